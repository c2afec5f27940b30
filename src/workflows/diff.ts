import { defaultGate, type Diff, diffSnapshots, type Gate } from "../analysis/nightly/diff.js";
import { type History, historyOf } from "../analysis/nightly/history.js";
import type { Snapshot } from "../analysis/nightly/snapshot.js";
import { InputError } from "../base/errors.js";
import { diffSummary } from "../report/diff.js";
import { commitsBetween } from "./shared/commits.js";
import { writeNamedFile } from "./shared/output-files.js";
import { readSnapshots } from "./shared/read-snapshots.js";

export interface DiffOptions extends Partial<Gate> {
  /** Also looks for cells whose processor time grew by this factor. */
  readonly slower?: number;
  /** A file to write the summary to. */
  readonly markdown?: string;
}

/** How the summary of an earlier diff is known. */
const summaryStart = /^## .*\n\nFrom .* to .*, of [\d,]+ cell/;

/** Compares two result folders. The summary is Markdown. */
export async function diffFolders(
  oldDirectory: string,
  newDirectory: string,
  { alpha = defaultGate.alpha, effect = defaultGate.effect, slower, markdown }: DiffOptions = {},
): Promise<{ diff: Diff & { readonly history: History }; summary: string }> {
  const [old, current] = await readSnapshots([oldDirectory, newDirectory]);
  const diff = diffSnapshots(old, current, { alpha, effect }, slower);
  // Exit code 0 would tell a nightly job that all is well.
  if (diff.cells.length === 0) {
    const labelsMatch = diff.onlyNew.length < current.cells.size;
    const onLabels = labelsMatch ? [] : ["Cells are matched by their labels.", describe(old), describe(current)];
    throw new InputError({
      problem: `${oldDirectory} and ${newDirectory} have no cell that can be compared.`,
      hint: [...onLabels, ...diff.warnings].join(" "),
    });
  }
  const places = [".", newDirectory, oldDirectory, current.sources.study?.file ?? "."];
  const history = historyOf(old, current, await commitsBetween(old.origin, current.origin, places));
  const summary = diffSummary(diff, history);
  if (markdown !== undefined) await writeNamedFile(markdown, summary, summaryStart);
  return { diff: { ...diff, history }, summary };
}

function describe({ name, cells }: Snapshot): string {
  const [first] = cells.values();
  return first
    ? `The first in ${name} is "${first.name.algorithm}" on "${first.name.problem}".`
    : `${name} has no runs.`;
}
