import { dirname, join } from "node:path";
import type { Analysis } from "../analysis/types.js";
import { describeDuration } from "../base/duration.js";
import { commandLine } from "../base/shell.js";
import { counted, grouped } from "../base/wording.js";
import { printable, printableLines } from "../report/text.js";
import type { StudyForecast, StudyRun, TrialCounts } from "../workflows/run/types.js";
import { exitCodes } from "./exit-codes.js";
import { printJson } from "./options.js";

type Result = Omit<StudyRun, "status">;

const mostFailuresShown = 5;
const earlyEnds = {
  interrupted: { cause: "Interrupted", code: exitCodes.interrupted },
  "time-limit": { cause: "Stopped by the time limit", code: exitCodes.timeLimit },
  incomplete: { cause: "Ended early", code: exitCodes.failed },
};

export async function printRuns(
  runs: readonly StudyRun[],
  seconds: number,
  { json, fresh }: { json?: boolean; fresh?: boolean },
): Promise<void> {
  const status = runs.find((run) => run.status !== "done")?.status ?? "done";
  const trials = totalOf(runs);
  if (json) printJson({ status, trials, seconds, studies: runs.map((run) => ({ ...run, analysis: undefined })) });
  for (const [index, run] of runs.entries()) {
    if (!json) await printResult(run, { isWritten: status !== "interrupted", isFirst: index === 0 });
    warnOfFailures(run, "--retry-failed runs them again.");
  }
  if (status !== "done") {
    const saved = `${grouped(trials.total - trials.pending)} of ${counted(trials.total, "trial")} saved`;
    const command = fresh ? "The same command without --fresh" : "The same command";
    console.error(`${earlyEnds[status].cause}, with ${saved}. ${command} carries on.`);
  }
  process.exitCode = status !== "done" ? earlyEnds[status].code : trials.failed > 0 ? exitCodes.failed : exitCodes.done;
}

export async function printMerge(merged: Result, json = false): Promise<void> {
  const { total, pending, failed } = merged.trials;
  if (json) printJson({ ...merged, analysis: undefined });
  else await printResult(merged, { isWritten: true, isFirst: true });
  warnOfFailures(merged, "`run --retry-failed` on the merged folder runs them again.");
  if (pending > 0) {
    console.error(
      `warning: the folders lack ${grouped(pending)} of ${counted(total, "trial")}: is a shard missing or unfinished?`,
    );
  }
  process.exitCode = pending > 0 || failed > 0 ? exitCodes.failed : exitCodes.done;
}

export function printForecasts(forecasts: readonly StudyForecast[], json = false): void {
  const times = forecasts.flatMap(({ estimatedSeconds }) => estimatedSeconds ?? []);
  const estimatedSeconds = times.length === forecasts.length ? times.reduce((sum, time) => sum + time) : null;
  if (json) return printJson({ status: "dry-run", trials: totalOf(forecasts), estimatedSeconds, studies: forecasts });
  for (const { name, configurations, problems, runs, trials, workers, estimatedSeconds: seconds } of forecasts) {
    const factors = [counted(configurations, "configuration"), counted(problems, "problem"), counted(runs, "run")];
    const time =
      seconds === null
        ? "unknown, as no trial succeeded in the few seconds spent measuring"
        : `${seconds < 1 ? "under a second" : `about ${describeDuration(seconds)}`} on ${counted(workers, "worker")}, without the report`;
    console.log(`${printable(name)}: ${factors.join(" × ")}`);
    console.log(
      `  ${counted(trials.total, "trial")}: ${grouped(trials.reused)} stored already, ${grouped(trials.pending)} to run`,
    );
    if (trials.pending > 0) console.log(`  Estimated time: ${time}`);
  }
}

/** The summary and the ranking, and where the report is. */
export async function printReport(analysis: Analysis, out: string, { hasStore = false } = {}): Promise<void> {
  const { terminalSummary } = await import("../report/terminal.js");
  const explore = hasStore ? `Explore: ${viewCommand([out])}\n` : "";
  console.log(`${terminalSummary(analysis, process.stdout.columns)}\n${explore}Report: ${join(out, "report.html")}`);
}

/** The folders of several studies have one parent. */
export function viewCommand(folders: readonly string[]): string {
  return commandLine(["view", folders.length === 1 ? folders[0] : dirname(folders[0])]);
}

async function printResult(
  { name, out, trials, analysis }: Result,
  { isWritten, isFirst }: { isWritten: boolean; isFirst: boolean },
): Promise<void> {
  const parts = (["executed", "reused", "failed", "pending"] as const).flatMap((kind) =>
    trials[kind] > 0 ? `${grouped(trials[kind])} ${kind}` : [],
  );
  console.log(
    `${isFirst ? "" : "\n"}${printable(name)}: ${counted(trials.total, "trial")}${parts.map((part) => `, ${part}`).join("")}`,
  );
  if (!isWritten) return;
  if (analysis) {
    console.log();
    return printReport(analysis, out, { hasStore: true });
  }
  console.log(`Results: ${join(out, "runs.csv")}`);
}

function warnOfFailures({ name, trials: { failed }, failures }: Result, advice: string): void {
  if (failed === 0) return;
  const shown = failures.toSorted((a, b) => b.count - a.count).slice(0, mostFailuresShown);
  console.error(`warning: ${counted(failed, "trial")} of ${printable(name)} failed. ${advice}`);
  for (const { algorithm, problem, run, message, count } of shown) {
    const others = count > 1 ? ` and ${grouped(count - 1)} more` : "";
    console.error(
      `  ${printable(`${algorithm} on ${problem}`)}, run ${run}${others}: ${printableLines(message).join("\n    ")}`,
    );
  }
  const rest = shown.reduce((left, { count }) => left - count, failed);
  if (rest > 0) console.error(`  and ${grouped(rest)} with other messages`);
}

function totalOf(studies: readonly { readonly trials: TrialCounts }[]): TrialCounts {
  const sum = (kind: keyof TrialCounts): number => studies.reduce((total, { trials }) => total + trials[kind], 0);
  return {
    total: sum("total"),
    executed: sum("executed"),
    reused: sum("reused"),
    failed: sum("failed"),
    pending: sum("pending"),
  };
}
