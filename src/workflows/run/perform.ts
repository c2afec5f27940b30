import { existsSync, realpathSync } from "node:fs";
import { PendingTrials } from "../../engine/dispatch/pending-trials.js";
import { type Assignment, type WorkOptions, runPending } from "../../engine/dispatch/run-pending.js";
import type { Runner } from "../../engine/runner.js";
import type { StopReason } from "../../engine/stop.js";
import { coverageOf } from "../../store/coverage.js";
import { trialIds } from "../../store/layout.js";
import { resultsOf } from "../../store/results.js";
import { Store, storeIn } from "../../store/store.js";
import { removeReport } from "../shared/output-folder.js";
import { publishResults } from "../shared/publish.js";
import type { PreparedStudy } from "./prepare.js";
import type { RunOptions, StudyRun } from "./types.js";

/** Wraps the computing of trials, the one stage that a signal can stop in good order. It is told their folders. */
export type Interruptible = <Result>(
  work: (signal?: AbortSignal) => Promise<Result>,
  folders: readonly string[],
) => Promise<Result>;

interface StudyInHand extends Assignment {
  readonly study: PreparedStudy;
  readonly store: Store;
  /** The output folder's own store. It is `store`, unless that is shared. */
  readonly home: Store;
}

/** Runs what the stores lack, closes the runner, and writes each study's output. */
export async function perform(
  studies: readonly PreparedStudy[],
  runner: Runner,
  options: RunOptions & Pick<WorkOptions, "deadline">,
  interruptible: Interruptible,
): Promise<StudyRun[]> {
  const stores: Store[] = [];
  const open = (file: string): Store => {
    const path = existsSync(file) ? realpathSync(file) : undefined;
    const known = stores.find((store) => realpathSync(store.file) === path);
    return known ?? stores[stores.push(Store.forWriting(file, (text) => options.onNotice?.(text))) - 1];
  };
  try {
    // Every lock is taken before anything changes.
    const opened = studies.map((study) => ({ study, store: open(study.storeFile), home: open(storeIn(study.out)) }));
    for (const each of opened) enrol(each, options);
    const claims = new Map(stores.map((store) => [store, new Map<string, number>()]));
    const inHand = opened.map(({ study, store, home }): StudyInHand => {
      const { plan, layout, trialTimeLimit } = study;
      const { shard, retryFailed } = options;
      const coverage = coverageOf(store, study, shard);
      // Equal trials may fall to different shards, and each shard must be whole by itself.
      const pendingOptions = { retryFailed, trialTimeLimit, claims: shard ? undefined : claims.get(store) };
      const pendingTrials = new PendingTrials(plan, layout, coverage, pendingOptions);
      return { study, store, home, stores: [...new Set([store, home])], pendingTrials };
    });
    const stop = await interruptible(
      (signal) => runPending(inHand, runner, { ...options, signal }),
      studies.map(({ out }) => out),
    );
    // The threads wind down while the output is written. Whoever made the runner waits for that.
    runner.close().catch(() => undefined);
    const runs: StudyRun[] = [];
    for (const each of inHand) runs.push(await conclude(each, stop, options));
    return runs;
  } finally {
    for (const store of stores) store.close();
  }
}

function enrol(
  { study, store, home }: Pick<StudyInHand, "study" | "store" | "home">,
  { fresh, shard }: RunOptions,
): void {
  const { info, layout } = study;
  // Discarding at the start lets a fresh run that is cut short be carried on without the flag.
  if (fresh) for (const each of new Set([store, home])) each.remove(trialIds(layout, shard));
  else if (store !== home) {
    store.copyFrom(home, trialIds(layout), () => false);
    // With its own copy, the folder can be watched, and outlives the shared store and whatever is pruned from it.
    home.copyFrom(store, trialIds(layout), () => true);
  }
  if (store !== home) store.recordUse(layout);
  home.recordUse(layout, info);
}

async function conclude(
  { study, store, home, pendingTrials }: StudyInHand,
  stop: StopReason | undefined,
  options: RunOptions,
): Promise<StudyRun> {
  const { info, layout, out } = study;
  // The store is asked again, so that the counts are of what was really saved.
  const { total, stored, failed, failures } = coverageOf(store, study, options.shard);
  const { executed } = pendingTrials;
  const trials = { total, executed, reused: stored - executed, failed, pending: total - stored };
  if (stop === "interrupted") return { name: info.name, out, status: stop, trials, failures };
  // A trial that several studies share was saved only in the folder of the one that ran it.
  if (store !== home) home.copyFrom(store, trialIds(layout), () => true);
  const report = options.report !== false && options.shard === undefined;
  if (!report) await removeReport(out);
  const analysis = await publishResults(resultsOf(home, study), out, { report, templates: options.templates });
  const status = stored === total && executed === pendingTrials.size ? "done" : (stop ?? "incomplete");
  return { name: info.name, out, status, trials, failures, ...(analysis && { analysis }) };
}
