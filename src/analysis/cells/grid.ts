import { mean, sum } from "simple-statistics";
import { InputError } from "../../base/errors.js";
import { didYouMean, listed } from "../../base/wording.js";
import { metricOf } from "../../model/analysis-options.js";
import { errorOf, hasFailed, hasValue, type ResultSet, type ResultsInfo, type Run } from "../../model/results.js";
import { type CellNotes, notesOfCell } from "../sentences/run-notes.js";
import type { MeasuredProblem, ResolvedOptions, RunCounts } from "../types.js";
import { type CellSample, sampleCell } from "./cell.js";
import { errorsAreKnown, isFinalValue, measured, measureProblem, needsHorizon, resultOf } from "./measure.js";
import { lengthOf, type Runtimes, stoppedAtTarget, summariseRuntimes } from "./runtimes.js";

export interface GridCell extends CellSample {
  /** Whether every run that has a value also has an error. */
  readonly hasErrors: boolean;
  /** Whether there are traces, and every run that did not fail has one. */
  readonly traced: boolean;
  readonly runtimes?: Runtimes;
  /** The mean evaluations of the runs that a target did not end early. */
  readonly budget?: number;
  readonly leastError: number;
  /** The runs that have a value, but not what the measure needs. */
  readonly unmeasured: number;
  readonly notes: CellNotes;
}

export interface ProblemRow {
  readonly problem: MeasuredProblem;
  /** The problem's index in the results. */
  readonly index: number;
  /** By index of configuration. A cell with no runs is undefined. */
  readonly cells: readonly (GridCell | undefined)[];
}

/** The results without their traces and points, which are too large to keep. */
export interface CellGrid {
  readonly labels: readonly string[];
  readonly rows: readonly ProblemRow[];
  readonly options: ResolvedOptions;
}

/** @param reading `runtimes: false` skips what only the anytime figures need. */
export function readGrid(results: ResultSet, options: ResolvedOptions, { runtimes = true } = {}): CellGrid {
  const rows = results.problems.map((info, index) => {
    const horizon = needsHorizon(options.measure) ? horizonOf(results, index) : undefined;
    const row = readRow(results, index, measureProblem(info, options, horizon), options, runtimes);
    const lacksErrors = row.problem.measure === "error" && row.cells.some((cell) => cell?.hasErrors === false);
    return lacksErrors ? readRow(results, index, measured(info, "value"), options, runtimes) : row;
  });
  refuseUnmeasured(results, rows, options);
  return { labels: results.configurations.map(({ label }) => label), rows, options };
}

/** The largest budget on a problem, or the longest run where that is longer or no budget is stated. */
function horizonOf(results: ResultSet, index: number): number {
  const { budget } = results.problems[index];
  const stated = budget && "evaluations" in budget ? budget.evaluations : 1;
  return results.configurations.reduce(
    (horizon, { budgetFactor = 1 }, configuration) =>
      results
        .runs(configuration, index)
        .reduce((most, run) => Math.max(most, lengthOf(run)), Math.max(horizon, Math.round(stated * budgetFactor))),
    1,
  );
}

/** A measure that no run has is a mistake. Where only some lack it, they rank last and the report warns. */
function refuseUnmeasured(results: ResultSet, rows: readonly ProblemRow[], { measure }: ResolvedOptions): void {
  const cells = rows.flatMap(cellsOf);
  if (cells.every(({ unmeasured }) => unmeasured === 0) || cells.some(({ costs }) => costs.some(Number.isFinite)))
    return;
  const metric = metricOf(measure);
  if (metric === undefined) {
    const needs = { area: "a trace and an error", evaluations: "an error and a count of evaluations" };
    const need = measure === "area" || measure === "evaluations" ? needs[measure] : "a time";
    throw new InputError({ at: "measure", problem: `${measure} needs ${need} for each run, and no run has that.` });
  }
  const known = new Set<string>();
  for (const { index } of rows) {
    for (const configuration of results.configurations.keys()) {
      for (const { metrics = {} } of results.runs(configuration, index)) {
        for (const name of Object.keys(metrics)) known.add(`metrics.${name}`);
      }
    }
  }
  const possible = known.size === 0 ? "The runs have no metrics" : `The runs have ${listed(known, 12)}`;
  const problem = `no run has the metric "${metric}". ${possible}.`;
  throw new InputError({ at: "measure", problem, hint: didYouMean(measure, known) });
}

function readRow(
  results: ResultSet,
  index: number,
  problem: MeasuredProblem,
  options: ResolvedOptions,
  withRuntimes: boolean,
): ProblemRow {
  const cells = results.configurations.map((info, configuration) => {
    const runs = results.runs(configuration, index);
    if (runs.length === 0) return undefined;
    return { notes: notesOfCell(runs, info, problem), ...readCell(runs, problem, options, withRuntimes) };
  });
  return { problem, index, cells };
}

function readCell(
  runs: readonly Run[],
  problem: MeasuredProblem,
  options: ResolvedOptions,
  withRuntimes: boolean,
): Omit<GridCell, "notes"> {
  const completed = runs.filter((run) => !hasFailed(run));
  const traced = completed.length > 0 && completed.every((run) => (run.trace?.evaluations.length ?? 0) > 0);
  const hasErrors = errorsAreKnown(runs, problem);
  const error = (run: Run): number => (hasValue(run) ? errorOf(run, problem) : undefined) ?? Infinity;
  const spent = completed.flatMap((run) => (!stoppedAtTarget(run, problem) && run.evaluations ? run.evaluations : []));
  const timed = options.onFailure === "drop" ? completed : runs;
  const hasTargets = problem.optimum !== undefined || (hasErrors && runs.some(hasValue));
  const hasRuntimes = (traced && hasTargets) || (completed.length === 0 && timed.length > 0);
  const sample = sampleCell(runs, problem, options);
  const areAllMeasured = isFinalValue(problem.measure) || !sample.costs.includes(Infinity);
  return {
    hasErrors,
    ...sample,
    traced,
    runtimes: withRuntimes && hasRuntimes ? summariseRuntimes(timed) : undefined,
    budget: spent.length === 0 ? undefined : mean(spent),
    leastError: runs.reduce((least, run) => Math.min(least, error(run)), Infinity),
    unmeasured: areAllMeasured ? 0 : runs.filter((run) => hasValue(run) && resultOf(run, problem) === undefined).length,
  };
}

export function cellsOf(row: ProblemRow): GridCell[] {
  return row.cells.filter((cell) => cell !== undefined);
}

export function countRuns({ provenance, configurations, problems }: ResultsInfo, { rows }: CellGrid): RunCounts {
  const cells = rows.flatMap(cellsOf).map(({ description }) => description);
  const total = sum(cells.map((cell) => cell.runs));
  const isPlanned = provenance.runs !== undefined && !provenance.sources?.length;
  const planned = isPlanned ? provenance.runs * configurations.length * problems.length : null;
  return {
    total,
    failed: sum(cells.map((cell) => cell.failed)),
    infeasible: sum(cells.map((cell) => cell.infeasible)),
    planned,
    partial: planned !== null && total < planned,
  };
}

/** Within 1%, two amounts of evaluations are one budget, give or take a generation. */
export function unequalBudgets(first: number, second: number): boolean {
  return Math.max(first, second) > 1.01 * Math.min(first, second);
}
