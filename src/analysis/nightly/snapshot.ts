import type { AnalysisOptions } from "../../model/analysis-options.js";
import { problemDifferences, type ResultSet, type Run } from "../../model/results.js";
import { countRuns, type GridCell, readGrid } from "../cells/grid.js";
import { rankAmong } from "../compare/ranking.js";
import { resolveOptions } from "../options.js";
import { firstOf } from "../standings.js";
import type { MeasuredProblem, ResolvedOptions, RunCounts } from "../types.js";
import { checkedOrigin, type Origin } from "./origin.js";
import { type Sources, sourcesOf } from "./sources.js";
import { type Timing, timingOf } from "./timing.js";

/** One folder's results, reduced to what comparing it with another needs. */
export interface Snapshot {
  /** What to call the folder. */
  readonly name: string;
  readonly origin: Origin;
  readonly sources: Sources;
  readonly seed?: number;
  readonly runs: RunCounts;
  /** The labels in first place; none if no configuration leads. */
  readonly first: readonly string[];
  readonly options: ResolvedOptions;
  /** Keyed by their two labels, in the order of the results. */
  readonly cells: ReadonlyMap<string, SnapshotCell>;
}

export interface CellName {
  readonly algorithm: string;
  readonly problem: string;
}

export interface SnapshotCell extends GridCell {
  readonly name: CellName;
  readonly problem: MeasuredProblem;
  readonly timing: Timing;
}

/** One cell on two nights. */
export interface Match {
  readonly before: SnapshotCell;
  readonly after: SnapshotCell;
}

/** @param analysis The newest folder's options, so that all folders are measured alike. */
export function takeSnapshot(name: string, results: ResultSet, analysis: AnalysisOptions = {}): Snapshot {
  const { measure, maximize, floor, digits } = analysis;
  // Reading the runs is most of the work, so their times are noted as the grid reads them.
  const timings = results.problems.map((): Timing[] => []);
  const runs = (configuration: number, problem: number): readonly Run[] => {
    const found = results.runs(configuration, problem);
    timings[problem][configuration] ??= timingOf(found);
    return found;
  };
  const table = readGrid({ ...results, runs }, resolveOptions({ measure, maximize, floor, digits }));
  const cells = new Map<string, SnapshotCell>();
  for (const { problem, index: problemIndex, cells: row } of table.rows) {
    results.configurations.forEach(({ label }, index) => {
      const name = { algorithm: label, problem: problem.label };
      const timing = timings[problemIndex][index];
      if (row[index]) cells.set(JSON.stringify(name), { ...row[index], name, problem, timing });
    });
  }
  return {
    name,
    origin: checkedOrigin(results.provenance),
    sources: sourcesOf(results),
    seed: results.provenance.seed,
    runs: countRuns(results, table),
    first: firstOf(rankAmong(table, [...table.labels.keys()])).map((index) => table.labels[index]),
    options: table.options,
    cells,
  };
}

/** The cells of a row share one problem, so it is compared once for all of them. */
const knownMismatches = new WeakMap<MeasuredProblem, WeakMap<MeasuredProblem, string[]>>();

/** What keeps two cells from being compared: they were run on different problems, or are measured differently. */
export function mismatches({ problem: first }: SnapshotCell, { problem: second }: SnapshotCell): string[] {
  const known = knownMismatches.get(first) ?? new WeakMap<MeasuredProblem, string[]>();
  const found = known.get(second) ?? differences(first, second);
  knownMismatches.set(first, known.set(second, found));
  return found;
}

function differences(first: MeasuredProblem, second: MeasuredProblem): string[] {
  return [
    ...problemDifferences(first, second),
    ...(first.measure === second.measure ? [] : ["measure"]),
    // An area, and a miss of the target, are both counted up to the end of the budget.
    ...(first.horizon === second.horizon ? [] : ["budget, on which the measure depends"]),
  ];
}
