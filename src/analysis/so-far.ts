import { groupBy } from "../base/group-by.js";
import { hasFailed, type ResultSet } from "../model/results.js";
import { countRuns, readGrid } from "./cells/grid.js";
import { rankAmong, standingOf } from "./compare/ranking.js";
import { resolveOptions } from "./options.js";
import type { RunCounts, Standing } from "./types.js";

/** How far a sweep has got. It makes no test, and so costs a small part of an analysis. */
export interface SoFar {
  readonly runs: RunCounts;
  /** Unknown where cells are not meant to be alike. */
  readonly runsPerCell?: number;
  readonly problems: readonly string[];
  readonly configurations: readonly {
    readonly label: string;
    /** One for each problem. */
    readonly cells: readonly { readonly runs: number; readonly failed: number }[];
  }[];
  /** The commonest first. The configuration and the problem are those of the first run that gave the message. */
  readonly failures: readonly (Failure & { readonly count: number })[];
  /** Empty until the configurations that have begun have a problem in common. */
  readonly standings: readonly Standing[];
  readonly rankedProblems: number;
}

interface Failure {
  readonly algorithm: string;
  readonly problem: string;
  readonly message: string;
}

export function soFarOf(results: ResultSet): SoFar {
  const problems = results.problems.map(({ label }) => label);
  // The grid may read a cell twice.
  const failed = new Map<string, Failure[]>();
  const runs: ResultSet["runs"] = (configuration, problem) => {
    const found = results.runs(configuration, problem);
    const cell = { algorithm: results.configurations[configuration].label, problem: problems[problem] };
    const failures = found.filter(hasFailed).map(({ message = "–" }) => ({ ...cell, message }));
    if (failures.length > 0) failed.set(`${configuration} ${problem}`, failures);
    return found;
  };
  const table = readGrid({ ...results, runs }, resolveOptions(results.analysis), { runtimes: false });
  const { placed, rows } = rankAmong(table, [...table.labels.keys()]);
  const areComparable = placed.every(({ ranks }) => ranks.length === rows.length);
  const counts = countRuns(results, table);
  const byMessage = groupBy([...failed.values()].flat(), ({ message }) => message);
  return {
    runs: counts,
    runsPerCell: counts.planned === null ? undefined : results.provenance.runs,
    problems,
    configurations: table.labels.map((label, index) => ({
      label,
      cells: table.rows.map(({ cells }) => {
        const { runs = 0, failed = 0 } = cells[index]?.description ?? {};
        return { runs, failed };
      }),
    })),
    failures: Array.from(byMessage.values(), (alike) => ({ ...alike[0], count: alike.length })).sort(
      (first, second) => second.count - first.count,
    ),
    standings: areComparable ? placed.map((each) => standingOf(table, each, null)) : [],
    rankedProblems: rows.length,
  };
}
