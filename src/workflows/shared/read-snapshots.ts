import { type Snapshot, takeSnapshot } from "../../analysis/nightly/snapshot.js";
import type { AnalysisOptions } from "../../model/analysis-options.js";
import { withFolder } from "./nights.js";

/** Reads folders of `run` or `analyze` one at a time, all by the analysis options of the last. */
export async function readSnapshots(directories: readonly string[], names = directories): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  let options: AnalysisOptions | undefined;
  for (let index = directories.length - 1; index >= 0; index--) {
    const snapshot = await withFolder(directories[index], (results) => {
      options ??= results.analysis ?? {};
      return takeSnapshot(names[index], results, options);
    });
    snapshots.unshift(snapshot);
  }
  return snapshots;
}
