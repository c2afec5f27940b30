import { EnvironmentError } from "../../base/errors.js";
import type { Outcome } from "../../model/results.js";
import type { Trial } from "../../model/trial.js";
import { deservesAnotherTry, hasTimedOut } from "../../store/circumstances.js";
import { isVoid, type PackedOutcome, unpackOutcome } from "../../store/packing.js";
import { TwoStores } from "../../store/two-stores.js";
import { taskKey } from "../../study/identity.js";
import { LocalPool } from "../local/pool.js";
import { Stopped, watchForStop } from "../stop.js";
import { Dispatcher, type Finished, type Job } from "./dispatcher.js";
import { RecentFailures } from "./recent-failures.js";

interface OnDemandRunnerOptions {
  /** The store's file. It and its folder are created if need be. */
  readonly store: string;
  /** The file of a store that is shared between output folders. */
  readonly sharedStore?: string;
  readonly workers?: number;
  /** One that is open already, in place of a new one with `workers`. It is closed with this. */
  readonly pool?: LocalPool;
  /** Seconds from now, after which trials that are not stored reject with `Stopped`. */
  readonly timeLimit?: number;
  /** Seconds after which one trial counts as failed. */
  readonly trialTimeLimit?: number;
  readonly signal?: AbortSignal;
  readonly retryFailed?: boolean;
  readonly onNotice?: (text: string) => void;
}

interface AwaitedJob extends Job {
  readonly resolve: (outcome: PackedOutcome) => void;
  readonly reject: (cause: unknown) => void;
}

/** Gives the outcomes of trials that are chosen as the work goes on: from the store, or else from warm threads. */
export class OnDemandRunner {
  /** Calls of `run` that have had their answer. `failed` counts among both of the others. */
  readonly counts = { executed: 0, reused: 0, failed: 0 };
  private readonly store: TwoStores;
  private readonly recentFailures: RecentFailures;
  private readonly pool: LocalPool;
  private readonly dispatcher: Dispatcher<AwaitedJob>;
  private readonly endWatch: () => void;
  /** First in, first out: jobs arrive in `incoming`, which is reversed into `outgoing` when that runs out. */
  private readonly incoming: AwaitedJob[] = [];
  private readonly outgoing: AwaitedJob[] = [];
  private readonly unfinished = new Map<string, { job: AwaitedJob; outcome: Promise<PackedOutcome> }>();
  /** Trials that have failed in this command, and so get no other try, except with more time. */
  private readonly newlyFailed = new Set<string>();
  private interruption: Stopped | undefined;

  constructor(private readonly options: OnDemandRunnerOptions) {
    const { incoming, outgoing } = this;
    this.store = new TwoStores(options.store, options.sharedStore, (text) => options.onNotice?.(text));
    this.recentFailures = new RecentFailures(this.store);
    this.pool = options.pool ?? new LocalPool(options.workers);
    this.dispatcher = new Dispatcher(this.pool, {
      get waiting() {
        return incoming.length + outgoing.length;
      },
      take: () => {
        if (outgoing.length === 0) for (let job; (job = incoming.pop());) outgoing.push(job);
        return outgoing.pop();
      },
      finish: (finished) => this.finish(finished),
    });
    this.dispatcher.stopped.catch((cause: unknown) => this.unfinished.forEach(({ job }) => job.reject(cause)));
    const deadline = options.timeLimit === undefined ? undefined : performance.now() + 1000 * options.timeLimit;
    this.endWatch = watchForStop({ signal: options.signal, deadline }, (cause) => this.stop(cause));
  }

  /**
   * A failed trial resolves like any other. This rejects with `Stopped`, or if the store or the machine fails, or a
   * plug-in is edited. `timeLimit` shortens `trialTimeLimit` for this trial; a stored success may have taken longer.
   */
  async run(trial: Trial, { timeLimit }: { readonly timeLimit?: number } = {}): Promise<Outcome> {
    if (this.interruption) throw this.interruption;
    const id = { key: taskKey(trial.task), seed: trial.seed };
    const name = nameOf(id);
    const usualLimit = this.options.trialTimeLimit;
    const trialTimeLimit = timeLimit === undefined ? usualLimit : Math.min(timeLimit, usualLimit ?? Infinity);
    const inFlight = this.unfinished.get(name)?.outcome;
    const known = inFlight ?? this.reusable(name, this.store.find(id), trialTimeLimit);
    const outcome = unpackOutcome(await (known ?? this.enqueue(name, { ...trial, ...id, trialTimeLimit })));
    // Whoever asked first may have given it less time.
    if (inFlight && hasTimedOut(outcome) && deservesAnotherTry(outcome, trialTimeLimit)) {
      return this.run(trial, { timeLimit });
    }
    this.counts[known ? "reused" : "executed"]++;
    if (outcome.status === "failed") this.counts.failed++;
    return outcome;
  }

  /** Ends the threads and frees the store. Unfinished trials reject. */
  async close(): Promise<void> {
    this.endWatch();
    this.stop(new Stopped("interrupted"));
    try {
      if (this.options.signal?.aborted) this.recentFailures.takeBack();
    } finally {
      await this.pool.close().finally(() => this.store.close());
    }
  }

  private stop(cause: Stopped): void {
    if (cause.reason === "interrupted") this.interruption = cause;
    this.dispatcher.stop(cause);
  }

  private reusable(name: string, stored: PackedOutcome | undefined, limit?: number): PackedOutcome | undefined {
    const outcome = stored && unpackOutcome(stored, true);
    if (outcome?.status !== "failed") return stored;
    const isDue = this.newlyFailed.has(name)
      ? hasTimedOut(outcome) && deservesAnotherTry(outcome, limit)
      : this.options.retryFailed === true || deservesAnotherTry(outcome, limit);
    return isDue ? undefined : stored;
  }

  private enqueue(name: string, trial: Job): Promise<PackedOutcome> {
    if (this.dispatcher.isStopped) return this.dispatcher.stopped;
    let job!: AwaitedJob;
    const outcome = new Promise<PackedOutcome>((resolve, reject) => {
      job = { ...trial, resolve, reject };
    });
    this.unfinished.set(name, { job, outcome });
    // Waiting a moment lets a batch that is submitted in a loop go out in chunks.
    if (this.incoming.push(job) === 1) queueMicrotask(() => this.dispatcher.feed());
    return outcome;
  }

  private finish(finished: readonly Finished<AwaitedJob>[]): void {
    const sound = finished.filter(({ outcome }) => !isVoid(outcome));
    this.store.save(sound.map(({ job: { key, seed }, outcome }) => ({ key, seed, outcome })));
    const voided = finished.find(({ outcome }) => isVoid(outcome));
    if (voided) throw new EnvironmentError(unpackOutcome(voided.outcome).message);
    this.recentFailures.note(finished);
    for (const { job, outcome } of finished) {
      if (unpackOutcome(outcome, true).status === "failed") this.newlyFailed.add(nameOf(job));
      this.unfinished.delete(nameOf(job));
      job.resolve(outcome);
    }
  }
}

function nameOf({ key, seed }: Pick<Job, "key" | "seed">): string {
  return `${key} ${seed}`;
}
