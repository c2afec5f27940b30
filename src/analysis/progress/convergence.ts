import { errorOf, hasFailed, hasValue, type ResultSet, type Run, shortfall } from "../../model/results.js";
import { countWhile } from "../../stats/ranks.js";
import { quartiles } from "../../stats/summary.js";
import { type CellGrid, cellsOf, type ProblemRow } from "../cells/grid.js";
import { flipIfMaximising, floored, measured, resultQuartiles } from "../cells/measure.js";
import { lengthOf } from "../cells/runtimes.js";
import type { Convergence, Curve, MeasuredProblem, ResolvedOptions } from "../types.js";

/** This many points are spaced evenly, and as many again on a log scale, so that either axis is smooth. */
const pointsPerSpacing = 50;

export function convergenceByProblem(results: ResultSet, table: CellGrid, leaders: readonly number[]): Convergence[] {
  const { labels, options } = table;
  return table.rows.flatMap((row) => {
    const drawn = leaders.filter((leader) => row.cells[leader]?.traced);
    if (drawn.length === 0) return [];
    const measure = hasErrors(row) ? "error" : "value";
    const problem = measured(row.problem, measure);
    const samples = drawn.map((leader) =>
      results.runs(leader, row.index).filter((run) => options.onFailure === "worst" || !hasFailed(run)),
    );
    const evaluations = commonGrid(samples);
    const curves = samples.map((runs, index) => ({
      algorithm: labels[drawn[index]],
      ...curveOf(runs, evaluations, problem, options, results.figures?.curve === "mean"),
    }));
    return { problem: problem.label, measure, evaluations, curves };
  });
}

/** One run's best result at each of its own checkpoints, from the first at which it has one. */
export function curveOfRun(
  run: Run,
  problem: MeasuredProblem,
  options: ResolvedOptions,
): { evaluations: number; best: number }[] {
  return Array.from(run.trace?.evaluations ?? [], (evaluations) => ({
    evaluations,
    best: flipIfMaximising(costAfter(evaluations, run, problem, options), problem),
  })).filter(({ best }) => Number.isFinite(best));
}

function hasErrors(row: ProblemRow): boolean {
  return cellsOf(row).every((cell) => cell.hasErrors) && cellsOf(row).some((cell) => cell.leastError < Infinity);
}

/** Picked from the traces' own checkpoints, where the best value is known exactly. */
function commonGrid(samples: readonly (readonly Run[])[]): number[] {
  const seen = new Set<number>();
  for (const run of samples.flat()) {
    const checkpoints = run.trace?.evaluations ?? [];
    for (let index = 0; index < checkpoints.length; index++) seen.add(checkpoints[index]);
  }
  const checkpoints = Float64Array.from(seen).sort();
  const grid = new Set(samples.map(endOf));
  const [first, last] = [checkpoints[0], Math.max(...grid)];
  for (let step = 0; step <= pointsPerSpacing; step++) {
    const share = step / pointsPerSpacing;
    for (const wanted of [last * share, last ** share]) {
      grid.add(checkpoints[countWhile(checkpoints, (checkpoint) => checkpoint <= wanted) - 1] ?? first);
    }
  }
  return [...grid].sort((a, b) => a - b);
}

function endOf(runs: readonly Run[]): number {
  return runs.reduce((end, run) => Math.max(end, lengthOf(run)), 1);
}

function curveOf(
  runs: readonly Run[],
  grid: readonly number[],
  problem: MeasuredProblem,
  options: ResolvedOptions,
  withMean: boolean,
): Omit<Curve, "algorithm"> {
  const end = endOf(runs);
  const points = grid.map((evaluations) => {
    if (evaluations > end) return undefined;
    const costs = Float64Array.from(runs.map((run) => costAfter(evaluations, run, problem, options)));
    const mean = flipIfMaximising(
      costs.reduce((sum, cost) => sum + cost / costs.length, 0),
      problem,
    );
    return { mean, ...resultQuartiles(quartiles(costs.sort()), problem) };
  });
  const line = (name: "median" | "q1" | "q3" | "mean"): (number | null)[] =>
    points.map((point) => (point && Number.isFinite(point[name]) ? point[name] : null));
  return { median: line("median"), q1: line("q1"), q3: line("q3"), ...(withMean && { mean: line("mean") }) };
}

/** A run that ended early keeps its last value. */
function costAfter(evaluations: number, run: Run, problem: MeasuredProblem, options: ResolvedOptions): number {
  if (!hasValue(run) || !run.trace) return Infinity;
  const value = run.trace.values[countWhile(run.trace.evaluations, (checkpoint) => checkpoint <= evaluations) - 1];
  if (!Number.isFinite(value)) return Infinity;
  if (problem.measure === "value") return flipIfMaximising(floored(value, problem, options), problem);
  // Counted from the run's own end, because pooled runs each have their own optimum.
  const error = (errorOf(run, problem) ?? Infinity) + shortfall(value, run.value, problem);
  // Rounding can put a value just past the optimum, which a log axis could not show.
  return floored(Math.max(error, 0), problem, options);
}
