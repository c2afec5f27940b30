import type { Task, Trial } from "../../model/trial.js";
import type { TrialId } from "../../store/layout.js";
import { type PackedOutcome, unpackOutcome } from "../../store/packing.js";
import type { Chunk, ChunkOutcomes, Runner } from "../runner.js";

/** A trial that waits to be run. */
export interface Job extends Trial, TrialId {
  readonly trialTimeLimit?: number;
}

export interface Finished<Kind extends Job> {
  readonly job: Kind;
  readonly outcome: PackedOutcome;
}

/** Where jobs come from, and where their outcomes go. */
export interface JobSource<Kind extends Job> {
  /** How many jobs `take` has left to give. */
  readonly waiting: number;
  take(): Kind | undefined;
  /** Called once for each chunk. If it throws, dispatching ends. */
  finish(finished: readonly Finished<Kind>[]): void;
}

const mostTrialsInChunk = 1000;

/** Keeps a runner busy with chunks sized by measured time, until every job has an outcome or it is stopped. */
export class Dispatcher<Kind extends Job> {
  /** Rejects when dispatching ends early: with what `stop` was given, or with the runner's or the source's error. */
  readonly stopped: Promise<never>;
  isStopped = false;
  private reject: (cause: unknown) => void = () => undefined;
  private onIdle: (() => void) | undefined;
  private readonly timings = new Timings();
  /** Jobs that were taken from the source but not run. The last is the next to go. */
  private readonly returned: Kind[] = [];
  private inFlight = 0;

  constructor(
    private readonly runner: Runner,
    private readonly source: JobSource<Kind>,
  ) {
    this.stopped = new Promise((_, reject) => (this.reject = reject));
    this.stopped.catch(() => undefined);
    runner.onCapacity = () => this.feed();
  }

  /** Runs all that the source has. */
  async drain(): Promise<void> {
    const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
    this.feed();
    if (this.waiting > 0 || this.inFlight > 0) await Promise.race([idle, this.stopped]);
  }

  /** Sends chunks while there is room. Call it when the source has new jobs. */
  feed(): void {
    while (!this.isStopped && this.inFlight < this.runner.capacity && this.waiting > 0) {
      const jobs = this.nextJobs();
      this.inFlight++;
      this.runner
        .run(chunkOf(jobs, this.runner.chunkSeconds))
        .then((outcomes) => this.receive(jobs, outcomes))
        .catch((error: unknown) => this.stop(error));
    }
  }

  /** From now on nothing is sent, and nothing that arrives is passed on. */
  stop(cause: unknown): void {
    this.isStopped = true;
    this.reject(cause);
  }

  private get waiting(): number {
    return this.returned.length + this.source.waiting;
  }

  private nextJobs(): Kind[] {
    // Chunks shrink towards the end, so that all threads finish together.
    const most = Math.min(mostTrialsInChunk, Math.ceil(this.waiting / (2 * this.runner.capacity)));
    const jobs: Kind[] = [];
    for (let seconds = 0; jobs.length < most;) {
      const job = this.returned.pop() ?? this.source.take();
      if (job === undefined) break;
      seconds += this.timings.expected(job.task);
      if (jobs.length > 0 && (seconds > this.runner.chunkSeconds || job.trialTimeLimit !== jobs[0].trialTimeLimit)) {
        this.returned.push(job);
        break;
      }
      jobs.push(job);
    }
    return jobs;
  }

  private receive(jobs: readonly Kind[], outcomes: ChunkOutcomes): void {
    if (this.isStopped) return;
    this.inFlight--;
    const finished: Finished<Kind>[] = [];
    for (const [index, job] of jobs.entries()) {
      const outcome = outcomes[index];
      if (outcome === undefined) continue;
      finished.push({ job, outcome });
      const { status, seconds = 0 } = unpackOutcome(outcome, true);
      // A quick failure says nothing about how long the next trial will take.
      if (status === "ok" || seconds > this.runner.chunkSeconds) this.timings.record(job.task, seconds);
    }
    this.returned.push(...jobs.filter((_, index) => outcomes[index] === undefined).reverse());
    // The thread gets its next chunk first, so that it does not wait for the store.
    this.feed();
    if (finished.length > 0) this.source.finish(finished);
    if (this.inFlight === 0 && this.waiting === 0) this.onIdle?.();
  }
}

function chunkOf(jobs: readonly Job[], seconds: number): Chunk {
  const indices = new Map<Task, number>();
  const trials = jobs.map(({ task, seed }) => {
    const index = indices.get(task) ?? indices.size;
    indices.set(task, index);
    return { task: index, seed };
  });
  return { tasks: [...indices.keys()], trials, seconds, trialTimeLimit: jobs[0].trialTimeLimit };
}

/** How much of a long trial's time is still remembered after each shorter one. */
const memory = 0.7;

/** Foretells how long a trial takes from those that have finished, erring on the long side. */
class Timings {
  private readonly byTask = new WeakMap<Task, number>();
  /** For a task that has not been timed: the same algorithm, problem and budget with other parameters. */
  private readonly byKind = new Map<string, number>();

  /** Infinity if nothing like it has been timed. */
  expected(task: Task): number {
    return this.byTask.get(task) ?? this.byKind.get(kindOf(task)) ?? Infinity;
  }

  record(task: Task, seconds: number): void {
    const earlier = this.byTask.get(task);
    this.byTask.set(task, blend(earlier, seconds));
    if (earlier !== undefined) return;
    const kind = kindOf(task);
    this.byKind.set(kind, blend(this.byKind.get(kind), seconds));
  }
}

function blend(earlier = 0, seconds: number): number {
  return Math.max(seconds, memory * earlier + (1 - memory) * seconds);
}

function kindOf({ algorithm, problem, budget }: Task): string {
  return JSON.stringify([algorithm, problem, budget]);
}
