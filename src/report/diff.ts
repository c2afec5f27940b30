import type { CellChange, CellFigures, Diff, Gate } from "../analysis/nightly/diff.js";
import type { History } from "../analysis/nightly/history.js";
import type { TimeCheck } from "../analysis/nightly/slowdown.js";
import type { CellName } from "../analysis/nightly/snapshot.js";
import { commonFormat, formatCount, formatP, percent, plain } from "../base/numbers.js";
import { counted } from "../base/wording.js";
import { historyBlocks } from "./diff-history.js";
import { cellTable, markdownList } from "./diff-markdown.js";
import { escapeMarkdown } from "./text.js";

export const changeColumns = ["Old median", "New median", "New run wins", "Adjusted p", "Failed runs"] as const;

/** Markdown whose columns line up, so that it reads in a terminal too. */
export function diffSummary(diff: Diff, history?: History): string {
  const { cells, regressions, improvements, time } = diff;
  const unchanged = formatCount(cells.length - regressions - improvements);
  const counts = `${formatCount(regressions)} worse, ${formatCount(improvements)} better, ${unchanged} with no significant change`;
  const blocks = [
    `## ${headline(diff)}`,
    escapeMarkdown(`From ${diff.old} to ${diff.new}, of ${counted(cells.length, "cell")}: ${counts}.`),
    ...(time && time.checked > 0 ? [describeTimes(diff, time)] : []),
    ...diff.warnings.map((warning) => `**Warning.** ${escapeMarkdown(warning)}`),
    ...changeTable("Worse", diff, "worse"),
    ...slowdownTable(diff),
    ...changeTable("Better", diff, "better"),
    ...cellList("Only in the old results", diff.onlyOld),
    ...cellList("Only in the new results", diff.onlyNew),
    ...(history ? historyBlocks(history) : []),
    describeGate(diff) + (time ? ` ${describeTimeGate(diff, time)}` : ""),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Someone who reads only this line must not take a time that went unchecked for one that passed. */
function headline({ regressions, time, cells }: Diff): string {
  const results = regressions === 0 ? "No regression found" : counted(regressions, "regression");
  if (time === undefined) return results;
  const { slowdowns, checked } = time;
  if (slowdowns > 0) return (regressions === 0 ? "" : `${results} and `) + counted(slowdowns, "slowdown");
  if (checked === cells.length) return `${results}, and no slowdown`;
  const share = `checked in only ${formatCount(checked)} of ${counted(cells.length, "cell")}`;
  return `${results}, ${regressions === 0 ? "but" : "and"} time was ${checked === 0 ? "not checked" : share}`;
}

function describeTimes({ cells }: Diff, { checked, slowdowns }: TimeCheck): string {
  const ratios = cells.flatMap(({ time }) => (time?.verdict === "unchecked" ? [] : (time?.ratio ?? [])));
  const sorted = Float64Array.from(ratios).sort();
  const range = [...new Set([sorted[0], sorted[sorted.length - 1]].map((ratio) => plain(ratio, 3)))].join(" to ");
  return `Processor time was checked in ${counted(checked, "cell")}: ${formatCount(slowdowns)} slower. Runs took ${range} times as long as before.`;
}

function describeTimeGate({ alpha }: Gate, { factor }: TimeCheck): string {
  return `A slowdown needs p < ${alpha} in the same test of processor times, and runs at least ${factor} times as long. That is judged by the fastest run, or by the median where runs differ widely.`;
}

export function describeGate({ alpha, effect }: Gate): string {
  const size = effect === "negligible" ? "" : `, with at least a ${effect} effect`;
  return `A change needs p < ${alpha} in the rank-sum test after Holm's correction over all cells${size}. Newly failing runs always count as worse.`;
}

/** One text for each of `changeColumns`. */
export function describeChange(change: CellChange, alpha: number): string[] {
  const format = commonFormat([change.old.median, change.new.median]);
  const failures = ({ failed, n }: CellFigures): string => `${failed}/${n}`;
  return [
    ...[change.old, change.new].map(({ median }) => (median === null ? "–" : format(median))),
    change.winProbability === null ? "–" : percent(change.winProbability, "signs"),
    change.pAdjusted === null ? "–" : formatP(change.pAdjusted, alpha),
    change.old.failed + change.new.failed === 0 ? "0" : `${failures(change.old)} → ${failures(change.new)}`,
  ];
}

function changeTable(title: string, { cells, alpha }: Diff, verdict: CellChange["verdict"]): string[] {
  const rows = cells
    .filter((cell) => cell.verdict === verdict)
    .sort((a, b) => Number(b.newlyFailing) - Number(a.newlyFailing) || (a.p ?? 1) - (b.p ?? 1))
    .map((change) => [change.algorithm, change.problem, ...describeChange(change, alpha)]);
  return cellTable(`### ${title}`, changeColumns, rows);
}

function slowdownTable({ cells, alpha }: Diff): string[] {
  const rows = cells
    .flatMap(({ algorithm, problem, time }) => (time?.verdict === "slower" ? { algorithm, problem, ...time } : []))
    .sort((a, b) => (b.ratio ?? 0) - (a.ratio ?? 0))
    .map(({ algorithm, problem, old, new: current, basis, ratio, pAdjusted }) => [
      ...[algorithm, problem, basis ?? ""],
      ...[old, current].map((figures) => plain(figures && basis ? figures[basis] : NaN, 3)),
      plain(ratio ?? NaN, 3),
      formatP(pAdjusted ?? NaN, alpha),
    ]);
  return cellTable("### Slower", ["Run", "Old seconds", "New seconds", "Factor", "Adjusted p"], rows);
}

function cellList(title: string, cells: readonly CellName[]): string[] {
  return markdownList(
    `### ${title}`,
    cells.map(({ algorithm, problem }) => `${algorithm} on ${problem}`),
  );
}
