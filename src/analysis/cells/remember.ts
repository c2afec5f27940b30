import type { ResultSet, Run } from "../../model/results.js";

/** About 16 MB. */
const mostNumbers = 2_000_000;
/** What a run costs to keep beside its point and its trace, counted in numbers. */
const runOverhead = 60;

/** The cells that were read first, as far as they fit. */
export class RunMemory {
  private readonly kept = new Map<number, readonly Run[]>();

  /** @param room In numbers. */
  constructor(private room = mostNumbers) {}

  recall(cell: number, read: () => readonly Run[]): readonly Run[] {
    const known = this.kept.get(cell);
    if (known) return known;
    const runs = read();
    if (this.room > 0) this.room -= runs.reduce((total, run) => total + sizeOf(run), runOverhead);
    if (this.room > 0) this.kept.set(cell, runs);
    return runs;
  }
}

/** An analysis goes over the runs several times. */
export function rememberingRuns<Results extends ResultSet>(results: Results, memory = new RunMemory()): Results {
  const runs = (configuration: number, problem: number): readonly Run[] =>
    memory.recall(configuration * results.problems.length + problem, () => results.runs(configuration, problem));
  return { ...results, runs };
}

function sizeOf({ point, trace, series = {} }: Run): number {
  const lists = 2 + Object.keys(series).length;
  return runOverhead + (point?.length ?? 0) + (trace ? lists * trace.evaluations.length + trace.hits.length : 0);
}
