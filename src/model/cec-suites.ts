// What is known of a CEC function without evaluating it. Result files and scores need this as much as the problems do.

import { type CecSuiteName, cecSuiteNames } from "./choices.js";

const classes = ["unimodal", "multimodal", "hybrid", "composition"] as const;

export interface CecFunctionInfo {
  /** Such as `cec2017-f5`. */
  readonly name: string;
  readonly suite: CecSuiteName;
  /** As in the organisers' code and data files. */
  readonly number: number;
  readonly class: (typeof classes)[number];
  readonly optimum: number;
  /** The organisers dropped it from the competition, and it is no member of the suite. */
  readonly withdrawn: boolean;
}

interface SuiteFacts {
  /** The number of the last function of each class. */
  readonly classEnds: readonly number[];
  /** By default, function n has the least value 100n. */
  readonly optima?: readonly number[];
  readonly withdrawn?: number;
}

const facts: Readonly<Record<CecSuiteName, SuiteFacts>> = {
  cec2014: { classEnds: [3, 16, 22, 30] },
  cec2017: { classEnds: [3, 10, 20, 30], withdrawn: 2 },
  cec2022: { classEnds: [1, 5, 8, 12], optima: [300, 400, 600, 800, 900, 1800, 2000, 2200, 2300, 2400, 2600, 2700] },
};

/** In the order of their numbers, a withdrawn one included. */
export function cecFunctionsOf(suite: CecSuiteName): CecFunctionInfo[] {
  const { classEnds, optima, withdrawn } = facts[suite];
  return Array.from({ length: Math.max(...classEnds) }, (_, index) => {
    const number = index + 1;
    return {
      name: `${suite}-f${number}`,
      suite,
      number,
      class: classes[classEnds.findIndex((end) => number <= end)],
      optimum: optima?.[index] ?? 100 * number,
      withdrawn: number === withdrawn,
    };
  });
}

const byName = new Map(cecSuiteNames.flatMap(cecFunctionsOf).map((info) => [info.name, info]));

export function cecFunction(name = ""): CecFunctionInfo | undefined {
  return byName.get(name);
}

/**
 * CEC2017 has two numberings. The code's runs from 1 to 30 and skips the withdrawn F2. The compact one, of the report's
 * current edition and of the 2024 competition, closes the gap and ends at 29.
 */
export function compactNumber(code: number): number {
  return code > 2 ? code - 1 : code;
}

export function codeNumber(compact: number): number {
  return compact > 1 ? compact + 1 : compact;
}
