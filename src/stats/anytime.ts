import { sum } from "simple-statistics";
import { countWhile } from "./ranks.js";
import type { Sample } from "./values.js";

export interface RunningTime {
  /** Infinity if no run succeeded. */
  readonly ert: number;
  readonly successes: number;
}

/**
 * The expected evaluations to reach a target if unsuccessful runs are restarted.
 * @param runtimes For each run, the evaluation that first reached the target, or Infinity.
 * @param spent For each run, all the evaluations it used.
 */
export function expectedRunningTime(runtimes: Sample, spent: Sample): RunningTime {
  const times = checkedRuntimes(runtimes);
  if (spent.length !== times.length) {
    throw new RangeError(`There are ${times.length} runtimes, but evaluations for ${spent.length} runs.`);
  }
  const successes = times.filter(Number.isFinite).length;
  const total = sum(times.map((time, run) => (time === Infinity ? spent[run] : time)));
  return { ert: successes === 0 ? Infinity : total / successes, successes };
}

/** For each budget, the share of the runtimes that are within it. Infinite ones stay in the denominator. */
export function ecdf(runtimes: Sample, budgets: Sample): number[] {
  const reached = Float64Array.from(checkedRuntimes(runtimes).filter(Number.isFinite)).sort();
  return Array.from(budgets, (budget) => countWhile(reached, (time) => time <= budget) / runtimes.length);
}

/** The exact area under the ECDF over log evaluations from 1 to `budget`, as a share of the most possible. */
export function ecdfArea(runtimes: Sample, budget: number): number {
  if (!(budget >= 1 && budget < Infinity)) throw new RangeError(`budget must be at least 1, but is ${budget}.`);
  const reached = checkedRuntimes(runtimes).filter((time) => time <= budget);
  const span = Math.log(budget);
  return sum(reached.map((time) => (time === 1 ? 1 : 1 - Math.log(time) / span))) / runtimes.length;
}

function checkedRuntimes(runtimes: Sample): number[] {
  const times = Array.from(runtimes);
  if (times.length === 0) throw new RangeError("There are no runtimes.");
  const invalid = times.findIndex((time) => !(time >= 1));
  if (invalid >= 0) {
    throw new RangeError(
      `Runtime ${invalid} must be at least 1 (Infinity if never reached), but is ${times[invalid]}.`,
    );
  }
  return times;
}
