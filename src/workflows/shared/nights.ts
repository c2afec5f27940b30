// How `diff`, `trend` and `export` name and open the folders of several nights.
import { readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { checkedOrigin } from "../../analysis/nightly/origin.js";
import { InputError } from "../../base/errors.js";
import { isMapping } from "../../base/json.js";
import { isReportFolder } from "../../formats/import/folders.js";
import type { AnalysisOptions } from "../../model/analysis-options.js";
import type { Provenance, ResultSet } from "../../model/results.js";
import { statOf } from "../../system/files.js";
import { readText } from "../../system/text-files.js";
import { openResults } from "./open-results.js";
import { holdsStore, makersOf } from "./output-folder.js";

/** What is left of each path without the folders that all share at the start and at the end. */
export function nightNames(directories: readonly string[]): string[] {
  const paths = directories.map((directory) => resolve(directory));
  const repeated = directories.find((_, index) => paths.indexOf(paths[index]) < index);
  if (repeated !== undefined) throw new InputError({ file: repeated, problem: "is given twice." });
  let parts = paths.map((path) => path.split(sep));
  const allShare = (position: number): boolean =>
    parts.every((folders) => folders.length > 1 && folders.at(position) === parts[0].at(position));
  while (allShare(0)) parts = parts.map((folders) => folders.slice(1));
  while (allShare(-1)) parts = parts.map((folders) => folders.slice(0, -1));
  return parts.map((folders) => folders.join("/"));
}

/** Calls `use` with the results in a folder of `run` or `analyze`, and closes them after. */
export async function withFolder<Result>(
  directory: string,
  use: (results: ResultSet) => Result | Promise<Result>,
): Promise<Result> {
  if (!holdsStore(directory) && isReportFolder(directory)) {
    const { withResults } = await import("./gather-results.js");
    const { analysis, provenance } = recordIn(join(directory, "analysis.json"));
    return withResults([directory], { command: "metasweep analyze" }, async ({ results }) =>
      use({ ...results, analysis, provenance: { ...results.provenance, ...provenance } }),
    );
  }
  refuseFolderOfNights(directory);
  const results = openResults(directory);
  try {
    return await use(results);
  } finally {
    results.close();
  }
}

export function holdsResults(directory: string): boolean {
  return holdsStore(directory) || isReportFolder(directory);
}

export function refuseFolderOfNights(directory: string): void {
  if (
    holdsResults(directory) ||
    !statOf(directory)?.isDirectory() ||
    makersOf(directory).some((maker) => maker !== "trend")
  )
    return;
  const night = readdirSync(directory).find((name) => holdsResults(join(directory, name)));
  if (night === undefined) return;
  const hint = `Name the folders in it, such as ${join(directory, night)}. For trend and export, ${join(directory, "*")} names them all.`;
  throw new InputError({ file: directory, problem: "this folder has no results of its own.", hint });
}

/** Such a folder has no store, so how its runs were measured and where they came from stands only in its analysis. */
function recordIn(file: string): { analysis: AnalysisOptions; provenance: Partial<Provenance> } {
  const { text } = readText(file);
  try {
    const document: unknown = JSON.parse(text);
    if (isMapping(document) && isMapping(document.options))
      return {
        analysis: document.options,
        provenance: isMapping(document.provenance) ? keptOf(document.provenance) : {},
      };
  } catch {
    // Refused below.
  }
  throw new InputError({ file, problem: "this is not an analysis that can be read.", hint: "Run analyze again." });
}

function keptOf(provenance: Partial<Provenance>): Partial<Provenance> {
  const { study } = provenance;
  const hasStudy = typeof study?.file === "string" && typeof study.text === "string";
  return { ...checkedOrigin(provenance), ...(hasStudy && { study }) };
}
