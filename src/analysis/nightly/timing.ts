import { hasFailed, type Run } from "../../model/results.js";
import { quartiles } from "../../stats/summary.js";

/** What a cell's runs say of the processor time that their night's code takes. */
export interface Timing {
  /** Of the runs that were computed on that night and did not fail, in ascending order. */
  readonly seconds: Float64Array;
  /** How many runs were computed earlier, perhaps from other code or on another machine. */
  readonly reused: number;
}

/** In processor seconds. */
export interface TimeFigures {
  readonly n: number;
  readonly fastest: number;
  readonly median: number;
  readonly q1: number;
  readonly q3: number;
}

export function timingOf(runs: readonly Run[]): Timing {
  const computed = runs.filter((run) => !run.reused);
  const seconds = computed.flatMap((run) => (hasFailed(run) ? [] : (run.processorSeconds ?? [])));
  return { seconds: Float64Array.from(seconds).sort(), reused: runs.length - computed.length };
}

export function timeFigures({ seconds }: Timing): TimeFigures | null {
  if (seconds.length === 0) return null;
  const [q1, median, q3] = quartiles(seconds);
  return { n: seconds.length, fastest: seconds[0], median, q1, q3 };
}
