// The test of one night's runs against another's, for their results and their times alike.
import { type Costs, separatedP, testCells, type TestResult } from "../compare/two-samples.js";
import { resolveOptions } from "../options.js";
import type { ResolvedOptions } from "../types.js";

/** Below this many runs the test is exact, so the false-alarm rate holds for small and tied samples too. */
const exactBelow = 50;
const defaults = resolveOptions({});

/** The rank-sum test; undefined if a side has fewer than two runs. */
export function testNights(current: Costs, old: Costs, options = defaults): TestResult | undefined {
  return testCells(current, old, withMethod(options, current.costs.length, old.costs.length));
}

/** Most cells have the same numbers of runs. */
const leastPValues = new Map<string, number>();

/** Whether `m` runs against `n` can give a p-value below `level` at all. */
export function canDetect(m: number, n: number, level: number): boolean {
  const key = `${m} ${n}`;
  const least = leastPValues.get(key) ?? separatedP(m, n, withMethod(defaults, m, n));
  leastPValues.set(key, least);
  return least < level;
}

/** The fewest runs on each side that can. */
export function runsNeeded(level: number): number {
  let runs = 2;
  while (!canDetect(runs, runs, level)) runs++;
  return runs;
}

function withMethod(options: ResolvedOptions, m: number, n: number): ResolvedOptions {
  return { ...options, method: Math.max(m, n) < exactBelow ? "exact" : "asymptotic" };
}
