import { InputError } from "../../base/errors.js";
import { didYouMean } from "../../base/wording.js";
import { type ConfigurationInfo, errorOf, hasValue, type ResultSet, type Run } from "../../model/results.js";
import { resolveOptions } from "../options.js";
import { curveOfRun } from "../progress/convergence.js";
import type { MeasuredProblem } from "../types.js";
import type { CellSample } from "./cell.js";
import { readGrid } from "./grid.js";
import { costOf, flipIfMaximising, measured, statedCosts } from "./measure.js";

/** One cell, run by run. */
export interface Inspection {
  readonly configuration: ConfigurationInfo;
  readonly problem: MeasuredProblem;
  /** Absent if it has no runs. */
  readonly description?: CellSample["description"];
  /** The problem as the curves measure it: by value, or by error. */
  readonly drawn: MeasuredProblem;
  readonly runs: readonly InspectedRun[];
}

export interface InspectedRun extends Run {
  /** As the report's statistics take it. Absent if the run has none. */
  readonly result?: number;
  readonly isBest: boolean;
  readonly curve: readonly { readonly evaluations: number; readonly best: number }[];
}

export function inspectCell(results: ResultSet, labels: { algorithm: string; problem: string }): Inspection {
  const configuration = indexOf("configuration", labels.algorithm, results.configurations);
  const index = indexOf("problem", labels.problem, results.problems);
  const options = resolveOptions(results.analysis);
  // How a problem is measured depends on all of its cells.
  const row = { ...results, problems: [results.problems[index]], runs: (each: number) => results.runs(each, index) };
  const [{ problem, cells }] = readGrid(row, options, { runtimes: false }).rows;
  const runs = results.runs(configuration, index).toSorted((first, second) => first.run - second.run);
  const costs = Float64Array.from(runs, (run) => costOf(run, problem, options));
  const stated = statedCosts(costs, problem);
  const least = costs.reduce((best, cost) => Math.min(best, cost), Infinity);
  const drawn = measured(problem, cells[configuration]?.hasErrors ? "error" : "value");
  return {
    configuration: results.configurations[configuration],
    problem,
    description: cells[configuration]?.description,
    drawn,
    runs: runs.map((run, at) => ({
      ...run,
      error: hasValue(run) ? errorOf(run, problem) : undefined,
      result: Number.isFinite(costs[at]) ? flipIfMaximising(stated[at], problem) : undefined,
      isBest: Number.isFinite(least) && costs[at] === least,
      curve: curveOfRun(run, drawn, options),
    })),
  };
}

function indexOf(noun: string, label: string, items: readonly { readonly label: string }[]): number {
  const labels = items.map((item) => item.label);
  if (labels.includes(label)) return labels.indexOf(label);
  throw new InputError({ at: noun, problem: `no ${noun} here is called "${label}".`, hint: didYouMean(label, labels) });
}
