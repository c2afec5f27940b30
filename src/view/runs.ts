import { join } from "node:path";
import type { ResultSet } from "../model/results.js";
import { withResults } from "../workflows/shared/gather-results.js";
import { withFolder } from "../workflows/shared/nights.js";
import { rememberingRuns, RunMemory } from "../analysis/cells/remember.js";
import type { PageRequest } from "./answer.js";

/** About 400 MB. */
const mostNumbers = 50_000_000;

/** The cells of the folder that was asked about last. The next question is usually about it too. */
let latest: { readonly stamp: string; readonly memory: RunMemory } | undefined;

/** The store is open only while `use` lasts, because a reader keeps a running study's log from being emptied. */
export function withRuns<Result>(
  { folder, state }: PageRequest,
  use: (results: ResultSet) => Promise<Result>,
): Promise<Result> {
  const remembered = (results: ResultSet): Promise<Result> => {
    if (latest?.stamp !== state.stamp) latest = { stamp: state.stamp, memory: new RunMemory(mostNumbers) };
    return use(rememberingRuns(results, latest.memory));
  };
  if (folder.maker !== "tune") return withFolder(folder.path, remembered);
  return withResults([join(folder.path, "runs.csv")], { command: "metasweep view" }, ({ results }) =>
    remembered(results),
  );
}
