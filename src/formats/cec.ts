import { cec2020Checkpoint } from "../model/checkpoints.js";
import type { CecYear } from "../model/choices.js";

/** Errors up to this count as solved. */
export const cecFloor = 1e-8;

/** Beside our own export: the labels and budgets that the files' names cannot hold. */
export const cecIndexFile = "cec-index.csv";

/** What a competition asks of its result files. */
export interface Competition {
  /** The figures of a run: its errors at the checkpoints, and in some years a count of evaluations. */
  readonly lengths: readonly number[];
  readonly functions: number;
  /** All at which its suite exists. */
  readonly dimensions: readonly number[];
  readonly budget: (dimension: number) => number | undefined;
}

const thirtyFunctions = { functions: 30, dimensions: [2, 10, 20, 30, 50, 100], budget: (d: number) => 1e4 * d };

export const competitions: Readonly<Record<CecYear, Competition>> = {
  2014: { ...thirtyFunctions, lengths: [14] },
  2017: { ...thirtyFunctions, lengths: [14] },
  2020: {
    lengths: [16],
    functions: 10,
    dimensions: [5, 10, 15, 20],
    budget: (d) => ({ 5: 5e4, 10: 1e6, 15: 3e6, 20: 1e7 })[d],
  },
  2022: { lengths: [17], functions: 12, dimensions: [2, 10, 20], budget: (d) => ({ 10: 2e5, 20: 1e6 })[d] },
  2024: { ...thirtyFunctions, lengths: [1000, 1001] },
};

/** The shares of the budget at which 2014 and 2017 keep the error. */
const cecPercentages: readonly number[] = [1, 2, 3, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

/** The evaluation counts of a competition's rows of errors. */
export function cecCheckpoints(year: CecYear, budget: number, dimension: number): number[] {
  const counts =
    year === 2024
      ? Array.from({ length: 1000 }, (_, k) => Math.round(((k + 1) * budget) / 1000))
      : year < 2020
        ? cecPercentages.map((percentage) => Math.round((percentage * budget) / 100))
        : Array.from({ length: 16 }, (_, k) => cec2020Checkpoint(k, budget, dimension));
  return counts.map((count) => Math.max(1, count));
}
