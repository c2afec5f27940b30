import type { FinishedTrial } from "../../model/results.js";
import { cellPosition } from "../../store/layout.js";
import { isVoid, unpackOutcome } from "../../store/packing.js";
import type { Store } from "../../store/store.js";
import type { Runner } from "../runner.js";
import { type StopOptions, Stopped, type StopReason, watchForStop } from "../stop.js";
import { Dispatcher, type Finished, type JobSource } from "./dispatcher.js";
import { FailureAlarm } from "./failure-alarm.js";
import type { CellJob, PendingTrials } from "./pending-trials.js";
import { RecentFailures } from "./recent-failures.js";

/** Counts of the trials that this command has to run. Those that it reuses are not among them. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly failed: number;
  /** Absent until a trial has been timed. */
  readonly secondsLeft?: number;
}

export interface Assignment {
  readonly pendingTrials: PendingTrials;
  /** Each outcome is saved in all of them. */
  readonly stores: readonly Store[];
}

export interface WorkOptions extends StopOptions {
  readonly onProgress?: (progress: Progress) => void;
  readonly onNotice?: (text: string) => void;
  readonly onTrial?: (trial: FinishedTrial) => void;
}

interface Lane extends Assignment {
  readonly jobs: Iterator<CellJob, undefined>;
  readonly alarm: FailureAlarm;
  readonly recentFailures: RecentFailures;
  taken: number;
}

type LaneJob = CellJob & { readonly lane: Lane };

const progressMilliseconds = 200;

/** Runs the studies side by side, and saves outcomes as they arrive. Gives the reason if it stopped before the end. */
export async function runPending(
  assignments: readonly Assignment[],
  runner: Runner,
  options: WorkOptions,
): Promise<StopReason | undefined> {
  // Under a time limit any round may be the last, so each is finished before the next.
  const closingRounds = options.deadline === undefined ? 2 * runner.capacity : 1;
  const source = new PendingSource(
    assignments.map(({ pendingTrials, stores }) => ({
      pendingTrials,
      stores,
      jobs: pendingTrials.jobs(closingRounds),
      alarm: new FailureAlarm((text) => options.onNotice?.(text)),
      recentFailures: new RecentFailures({ remove: (trials) => stores.forEach((store) => store.remove(trials)) }),
      taken: 0,
    })),
    options.onTrial,
  );
  const dispatcher = new Dispatcher(runner, source);
  const endWatch = watchForStop(options, (cause) => dispatcher.stop(cause));
  const showProgress = (): void => options.onProgress?.(source.progress());
  const timer = setInterval(showProgress, progressMilliseconds);
  try {
    showProgress();
    await dispatcher.drain();
    return undefined;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    if (error.reason === "interrupted") source.takeBackRecentFailures();
    return error.reason;
  } finally {
    clearInterval(timer);
    endWatch();
    showProgress();
  }
}

class PendingSource implements JobSource<LaneJob> {
  waiting: number;
  private readonly counts: { done: number; total: number; failed: number };
  private readonly start = performance.now();
  /** The seconds of computing so far, and how long it took to get them. */
  private readonly pace = { work: 0, elapsed: 0 };

  constructor(
    private readonly lanes: readonly Lane[],
    private readonly onTrial: WorkOptions["onTrial"],
  ) {
    this.waiting = lanes.reduce((sum, { pendingTrials }) => sum + pendingTrials.size, 0);
    this.counts = { done: 0, total: this.waiting, failed: 0 };
  }

  /** From the study that is furthest behind, so that a time limit treats all alike. */
  take(): LaneJob | undefined {
    const share = ({ taken, pendingTrials }: Lane): number =>
      taken < pendingTrials.size ? taken / pendingTrials.size : 1;
    const lane = this.lanes.reduce((a, b) => (share(b) < share(a) ? b : a));
    const job = lane.jobs.next().value;
    if (job === undefined) return undefined;
    lane.taken++;
    this.waiting--;
    return Object.assign(job, { lane });
  }

  finish(finished: readonly Finished<LaneJob>[]): void {
    for (const lane of this.lanes) {
      const own = finished.filter(({ job }) => job.lane === lane);
      if (own.length === 0) continue;
      const sound = own.filter(({ outcome }) => !isVoid(outcome));
      const savedAt = Date.now();
      const trials = sound.map(({ job: { key, seed }, outcome }) => ({ key, seed, outcome, savedAt }));
      for (const store of lane.stores) store.save(trials);
      lane.recentFailures.note(sound);
      for (const trial of sound) this.record(trial);
      for (const { outcome } of own) if (isVoid(outcome)) lane.alarm.announce(unpackOutcome(outcome).message ?? "");
      this.counts.total -= own.length - sound.length;
    }
    this.pace.elapsed = (performance.now() - this.start) / 1000;
  }

  takeBackRecentFailures(): void {
    for (const { pendingTrials, recentFailures } of this.lanes) pendingTrials.executed -= recentFailures.takeBack();
  }

  progress(): Progress {
    const { work, elapsed } = this.pace;
    if (work === 0) return { ...this.counts };
    const workLeft = this.lanes.reduce(
      (sum, { pendingTrials }) => sum + pendingTrials.workLeft(work / this.counts.done),
      0,
    );
    const sinceLastTrial = (performance.now() - this.start) / 1000 - elapsed;
    return { ...this.counts, secondsLeft: Math.max(0, (workLeft * elapsed) / work - sinceLastTrial) };
  }

  private record({ job: { lane, cell, task, seed }, outcome: packed }: Finished<LaneJob>): void {
    const { pendingTrials, alarm } = lane;
    const outcome = unpackOutcome(packed, true);
    pendingTrials.record(cell, outcome);
    this.pace.work += outcome.seconds ?? 0;
    this.counts.done++;
    if (outcome.status === "failed") this.counts.failed++;
    const [configuration, problem] = cellPosition(pendingTrials.layout, cell);
    alarm.observe("of", pendingTrials.plan.info.configurations[configuration], outcome);
    alarm.observe("on", pendingTrials.plan.info.problems[problem], outcome);
    const { configurations, problems } = pendingTrials.plan.info;
    this.onTrial?.({
      ...unpackOutcome(packed),
      algorithm: configurations[configuration].label,
      problem: problems[problem].label,
      params: task.params,
      seed,
    });
  }
}
