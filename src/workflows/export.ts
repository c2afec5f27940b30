import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { listed } from "../base/wording.js";
import { type CecExportOptions, exportCec } from "../formats/export/cec.js";
import { exportCoco } from "../formats/export/coco.js";
import { type CsvOptions, exportCsv } from "../formats/export/csv.js";
import { exportIoh } from "../formats/export/ioh.js";
import { exportNights, type Nights } from "../formats/export/nights.js";
import type { Exported } from "../formats/export/runs.js";
import { withResults } from "./shared/gather-results.js";
import { holdsResults, nightNames, refuseFolderOfNights, withFolder } from "./shared/nights.js";
import { writeExport } from "./shared/output-files.js";

const exporters = { csv: exportCsv, ioh: exportIoh, cec: exportCec, coco: exportCoco };

export interface ExportOptions extends CsvOptions, CecExportOptions {
  readonly format: keyof typeof exporters;
  /** Default: `export/<format>` inside the result folder, or `reports/export` for several. */
  readonly out?: string;
}

/** Writes the results in a folder that `run` or `analyze` wrote, for other tools to read. Several folders give one table. */
export async function exportResults(
  folders: string | readonly string[],
  options: ExportOptions,
): Promise<Exported & { out: string }> {
  const directories = [folders].flat();
  const isSingle = directories.length === 1;
  const { format, out = isSingle ? join(directories[0], "export", format) : join("reports", "export") } = options;
  if (format !== "csv" && (options.traces || options.points)) {
    throw new InputError({ problem: `--traces and --points are for csv; what ${format} holds is fixed.` });
  }
  if (format !== "cec" && options.cec !== undefined) throw new InputError({ problem: "--cec is for --format cec." });
  if (format !== "csv" && !isSingle) {
    const problem = `several folders can be exported only as csv, since ${format} has no place for a run's night.`;
    throw new InputError({ problem, hint: "Export them one at a time." });
  }
  directories.forEach(checkHoldsResults);
  const { files, warnings } = isSingle
    ? await withResults(directories, { command: "metasweep export" }, ({ results }) =>
        writeExport(out, (draft) => exporters[format](results, draft, options)),
      )
    : await exportAsOneTable(directories, out, options);
  const stale = leftovers(out, new Set(files));
  const warning = `${out} also holds results that this export did not write: ${listed(stale, 5)}.`;
  return { out, files, warnings: stale.length > 0 ? [...warnings, warning] : warnings };
}

function checkHoldsResults(directory: string): void {
  if (holdsResults(directory)) return;
  refuseFolderOfNights(directory);
  const problem = existsSync(directory) ? "this is not a folder of results." : "there is no such folder.";
  throw new InputError({ file: directory, problem, hint: "Name a folder that `metasweep run` or `analyze` wrote." });
}

function exportAsOneTable(directories: readonly string[], out: string, options: CsvOptions): Promise<Exported> {
  const names = nightNames(directories);
  const nights: Nights = async (visit) => {
    for (const [index, directory] of directories.entries()) {
      await withFolder(directory, (results) => visit(results, names[index]));
    }
  };
  return writeExport(out, (draft) => exportNights(nights, draft, options));
}

/** A tool that reads the whole folder would mix these in. Two levels reach all that an export writes of its own kind. */
function leftovers(folder: string, written: ReadonlySet<string>, depth = 2): string[] {
  if (depth === 0 || !existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return leftovers(path, written, depth - 1);
    return /^(IOHprofiler_.*\.json|bbobexp_.*\.info|.*_\d+_\d+\.txt|(traces|targets|points)\.csv)$/.test(entry.name) &&
      !written.has(path)
      ? [path]
      : [];
  });
}
