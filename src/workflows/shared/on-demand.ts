import { dirname } from "node:path";
import { OnDemandRunner } from "../../engine/dispatch/on-demand.js";
import type { Progress } from "../../engine/dispatch/run-pending.js";
import type { LocalPool } from "../../engine/local/pool.js";
import type { Outcome } from "../../model/results.js";
import type { Trial } from "../../model/trial.js";
import { hasTimedOut } from "../../store/circumstances.js";
import { storeAt, storeIn } from "../../store/store.js";
import type { RunOptions, TrialCounts } from "../run/types.js";
import { checkRunOptions } from "./check-options.js";
import { checkIsFolder, checkOutputFolder, defaultFolder } from "./output-folder.js";

/** What `tune` and `audit` share with `runStudy`. A time limit or a signal makes them reject, with their trials stored. */
export type OnDemandOptions = Pick<
  RunOptions,
  | "out"
  | "workers"
  | "seed"
  | "store"
  | "timeLimit"
  | "trialTimeLimit"
  | "retryFailed"
  | "signal"
  | "onNotice"
  | "onTrial"
> & {
  /** A tuning also gives its best setting so far. */
  readonly onProgress?: (progress: Progress & { readonly leader?: string }) => void;
};

export interface OnDemandRun {
  readonly out: string;
  readonly trials: Omit<TrialCounts, "pending">;
}

/** Runs trials that are chosen as the work goes on, through the store in the output folder. */
export class OnDemandTrials {
  readonly out: string;
  /** Shown with the progress. */
  leader: string | undefined;
  /** Trials that were stopped at a time limit of their own, which is no failure. */
  private cutOff = 0;
  private readonly runner: OnDemandRunner;
  private readonly failures = new Map<string, number>();
  private readonly start = performance.now();

  /** It creates the folder, so everything else is checked first. `total` is the most trials that will be asked for. */
  constructor(
    { maker, name }: { maker: "tune" | "audit"; name: string },
    private readonly total: number,
    readonly options: OnDemandOptions & Pick<RunOptions, "report">,
    pool?: LocalPool,
  ) {
    checkRunOptions(options);
    this.out = options.out ?? defaultFolder(maker, name);
    checkOutputFolder(this.out, maker, options);
    const sharedStore = options.store === undefined ? undefined : storeAt(options.store);
    if (sharedStore !== undefined) checkIsFolder(dirname(sharedStore));
    this.runner = new OnDemandRunner({ ...options, pool, store: storeIn(this.out), sharedStore });
  }

  get summary(): OnDemandRun {
    const { executed, reused, failed } = this.runner.counts;
    return { out: this.out, trials: { total: executed + reused, executed, reused, failed: failed - this.cutOff } };
  }

  /** How many trials failed and the commonest reason, as a sentence. */
  get failure(): string | undefined {
    if (this.failures.size === 0) return undefined;
    const [[message]] = [...this.failures].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1));
    const { failed, total } = this.summary.trials;
    return `${failed} of ${total} runs failed, most often with: ${message}`;
  }

  get warnings(): string[] {
    return this.failure === undefined ? [] : [this.failure];
  }

  /** Of the trace, which would only fill memory, the outcome keeps the end and the times at which targets were hit. */
  async run(trial: Trial, timeLimit?: number): Promise<Outcome> {
    const { trace, ...rest } = await this.runner.run(trial, { timeLimit });
    const end = trace && { evaluations: [rest.evaluations ?? 0], values: [rest.value], hits: trace.hits };
    const outcome = { ...rest, trace: end, series: undefined };
    if (timeLimit !== undefined && hasTimedOut(outcome)) this.cutOff++;
    else if (outcome.status === "failed") {
      const message = outcome.message ?? "no message";
      if (this.failures.size === 0) this.options.onNotice?.(`a run failed, and the work goes on: ${message}`);
      this.failures.set(message, (this.failures.get(message) ?? 0) + 1);
    }
    const { executed, reused, failed } = this.summary.trials;
    const done = executed + reused;
    const secondsLeft =
      executed > 0 ? (((performance.now() - this.start) / 1000) * (this.total - done)) / executed : undefined;
    this.options.onProgress?.({ done, total: this.total, failed, secondsLeft, leader: this.leader });
    return outcome;
  }

  close(): Promise<void> {
    return this.runner.close();
  }
}
