// A snapshot (snapshot.ts) is what is kept of one night's folder. `diffSnapshots` tests each of its cells against the same
// cell of another night: here by its results, and in slowdown.ts by its time. trend.ts repeats that over many nights.
// history.ts says what was changed in between. Nothing in this folder runs git: it is handed the commits.
import { groupBy } from "../../base/group-by.js";
import { counted, grouped, listed } from "../../base/wording.js";
import { unequalBudgets } from "../cells/grid.js";
import { judge, type TestResult } from "../compare/two-samples.js";
import type { Comparison } from "../types.js";
import { canDetect, runsNeeded, testNights } from "./night-test.js";
import { compareTimes, type TimeChange, type TimeCheck, unlikeProcessors } from "./slowdown.js";
import { type CellName, type Match, mismatches, type Snapshot, type SnapshotCell } from "./snapshot.js";

const magnitudes: readonly Comparison["magnitude"][] = ["negligible", "small", "medium", "large"];

/** What a difference must pass to count as a change. */
export interface Gate {
  readonly alpha: number;
  readonly effect: Comparison["magnitude"];
}

export const defaultGate: Gate = { alpha: 0.001, effect: "medium" };

export interface Diff extends Gate {
  readonly formatVersion: 1;
  readonly old: string;
  readonly new: string;
  readonly regressions: number;
  readonly improvements: number;
  /** Present if time was to be checked. A slowdown is not counted among `regressions`. */
  readonly time?: TimeCheck;
  /** Every cell that both folders have, on the same problem and measured alike. */
  readonly cells: readonly CellChange[];
  readonly onlyOld: readonly CellName[];
  readonly onlyNew: readonly CellName[];
  readonly warnings: readonly string[];
}

export interface CellChange extends CellName {
  readonly old: CellFigures;
  readonly new: CellFigures;
  /** These four are `null` where a side has a single run. */
  readonly p: number | null;
  readonly pAdjusted: number | null;
  /** The chance that a new run beats an old one, with half for a tie. */
  readonly winProbability: number | null;
  readonly magnitude: Comparison["magnitude"] | null;
  readonly newlyFailing: boolean;
  /** Said of new against old. `worse` is a regression. */
  readonly verdict: "better" | "worse" | "tie";
  readonly time?: TimeChange;
}

export type CellFigures = Pick<SnapshotCell["description"], "n" | "failed" | "mean" | "median" | "q1" | "q3">;

/** @param slower The factor by which a cell's processor time may not grow. Without it, time is not looked at. */
export function diffSnapshots(old: Snapshot, current: Snapshot, gate: Gate, slower?: number): Diff {
  const shared = [...current.cells].flatMap(([key, after]) => {
    const before = old.cells.get(key);
    return before ? { before, after } : [];
  });
  const matches = shared.filter(({ before, after }) => mismatches(before, after).length === 0);
  const family = matches.flatMap((match) => {
    const test = testNights(match.after, match.before, current.options);
    return test ? { ...test, match } : [];
  });
  const tests = new Map(judge(family, { correction: "holm", alpha: gate.alpha }).map((test) => [test.match, test]));
  const sameSeeds = old.seed !== undefined && old.seed === current.seed;
  const cells = matches.map((match) => changeOf(match, tests.get(match), gate, isNewlyFailing(match, sameSeeds)));
  const timed =
    slower === undefined ? undefined : compareTimes([old, current], matches, { alpha: gate.alpha, factor: slower });
  const absentFrom = (other: Snapshot, { cells }: Snapshot): CellName[] =>
    [...cells].filter(([key]) => !other.cells.has(key)).map(([, { name }]) => name);
  return {
    formatVersion: 1,
    old: old.name,
    new: current.name,
    ...gate,
    regressions: cells.filter(({ verdict }) => verdict === "worse").length,
    improvements: cells.filter(({ verdict }) => verdict === "better").length,
    ...(timed && { time: timed.time }),
    cells: timed ? cells.map((cell, index) => ({ ...cell, time: timed.changes[index] })) : cells,
    onlyOld: absentFrom(current, old),
    onlyNew: absentFrom(old, current),
    warnings: [
      ...notCompared(shared),
      ...[old, current].flatMap(({ name, runs }) => (runs.partial ? `The results in ${name} are partial.` : [])),
      ...tooFewRuns(matches, family.length, gate),
      ...changedBudgets(matches),
      ...(current.options.measure === "seconds" ? doubtfulSeconds(old, current) : []),
      ...(timed?.warnings ?? []),
    ],
  };
}

/** Where runs failed before, other seeds alone can make more of them fail; that is left to the test. */
function isNewlyFailing(
  { before: { description: old }, after: { description: now } }: Match,
  sameSeeds: boolean,
): boolean {
  return now.failed > old.failed && (old.failed === 0 || (sameSeeds && now.runs === old.runs));
}

function changeOf(
  { before, after }: Match,
  test: (Omit<TestResult, "ahead"> & Pick<Comparison, "pAdjusted" | "verdict">) | undefined,
  gate: Gate,
  newlyFailing: boolean,
): CellChange {
  const matters = test && magnitudes.indexOf(test.magnitude) >= magnitudes.indexOf(gate.effect);
  return {
    ...after.name,
    old: figuresOf(before),
    new: figuresOf(after),
    p: test?.p ?? null,
    pAdjusted: test?.pAdjusted ?? null,
    winProbability: test?.winProbability ?? null,
    magnitude: test?.magnitude ?? null,
    newlyFailing,
    verdict: newlyFailing ? "worse" : matters ? test.verdict : "tie",
  };
}

export function figuresOf({ description: { n, failed, mean, median, q1, q3 } }: SnapshotCell): CellFigures {
  return { n, failed, mean, median, q1, q3 };
}

/** A gate that cannot close must not pass for one that found nothing. */
function tooFewRuns(matches: readonly Match[], tested: number, { alpha }: Gate): string[] {
  const level = alpha / (tested || 1);
  const blind = matches.filter(({ before, after }) => !canDetect(before.costs.length, after.costs.length, level));
  if (blind.length === 0) return [];
  const needed = runsNeeded(alpha / matches.length);
  const where =
    blind.length === matches.length ? "" : ` in ${grouped(blind.length)} of ${counted(matches.length, "cell")}`;
  return [
    `There are too few runs to detect a regression${where}, even if every new run were worse than every old one. It takes at least ${needed} runs on each side.`,
  ];
}

/** Under the measure `seconds` the results are times, and every run counts, wherever and whenever it was made. */
function doubtfulSeconds(old: Snapshot, current: Snapshot): string[] {
  const unlike = unlikeProcessors(old, current);
  const reusing = [old, current].filter(({ cells }) => [...cells.values()].some(({ timing }) => timing.reused > 0));
  return [
    ...(unlike === undefined ? [] : [`The measure is a time, which may not be comparable: ${unlike}`]),
    ...reusing.map(({ name }) => `The measure is a time, but ${name} reused trials that were timed earlier.`),
  ];
}

function problemsOf(matches: readonly Match[]): string {
  return listed(new Set(matches.map(({ after }) => after.name.problem)));
}

/** A change of the problem would pass for a change of the algorithm. */
function notCompared(shared: readonly Match[]): string[] {
  const byCause = groupBy(shared, ({ before, after }) => listed(mismatches(before, after), 12));
  byCause.delete("");
  return Array.from(
    byCause,
    ([cause, own]) => `Nothing is compared on ${problemsOf(own)}, where the two sides differ in ${cause}.`,
  );
}

function changedBudgets(matches: readonly Match[]): string[] {
  const changed = matches.filter(budgetsDiffer);
  return changed.length === 0 ? [] : [`The budgets differ on ${problemsOf(changed)}, which may explain a change.`];
}

function budgetsDiffer({ before, after }: Match): boolean {
  const spent =
    before.budget !== undefined && after.budget !== undefined && unequalBudgets(before.budget, after.budget);
  return spent || before.problem.budget?.target !== after.problem.budget?.target;
}
