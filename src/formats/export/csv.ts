import { join } from "node:path";
import { type ResultSet, type Run, targetErrors } from "../../model/results.js";
import { replaceFile } from "../../system/files.js";
import { numberField, textField } from "../csv-fields.js";
import { type DetailFile, detailFiles, runKeyColumns } from "../details.js";
import { writeRunsCsv } from "../runs-csv.js";
import type { Exported } from "./runs.js";

export interface CsvOptions {
  /** Adds traces.csv and targets.csv. */
  readonly traces?: boolean;
  /** Adds points.csv. */
  readonly points?: boolean;
}

const rowsOf: Readonly<Record<DetailFile, (run: Run) => number[][]>> = {
  "traces.csv": ({ trace }) =>
    Array.from(trace?.evaluations ?? [], (count, index) => [count, trace?.values[index] ?? NaN]),
  "targets.csv": ({ trace }) => Array.from(trace?.hits ?? [], (count, index) => [targetErrors[index], count]),
  "points.csv": ({ point }) => (point?.length ? [Array.from(point)] : []),
};

export async function exportCsv(results: ResultSet, folder: string, options: CsvOptions): Promise<Exported> {
  const files = [join(folder, "runs.csv")];
  const warnings: string[] = [];
  await writeRunsCsv(results, files[0]);
  for (const name of wantedDetails(options)) {
    if (!hasDetails(results, name)) {
      warnings.push(`the results hold nothing for ${name}.`);
      continue;
    }
    files.push(join(folder, name));
    await replaceFile(join(folder, name), detailCsv(results, name));
  }
  return { files, warnings };
}

export function wantedDetails({ traces, points }: CsvOptions): DetailFile[] {
  return [...(traces ? (["traces.csv", "targets.csv"] as const) : []), ...(points ? (["points.csv"] as const) : [])];
}

export function hasDetails(results: ResultSet, name: DetailFile): boolean {
  return !detailRows(results, name, 0).next().done;
}

/** The largest of any problem. */
export function dimensionOf({ problems }: ResultSet): number {
  return problems.reduce((most, problem) => Math.max(most, problem.dimension ?? 0), 1);
}

export function detailColumns(name: DetailFile, dimension: number): readonly string[] {
  return name === "points.csv" ? Array.from({ length: dimension }, (_, index) => `x${index + 1}`) : detailFiles[name];
}

export function detailHeader(columns: readonly string[]): string {
  return `${[...runKeyColumns, ...columns].join()}\n`;
}

function* detailCsv(results: ResultSet, name: DetailFile): Generator<string> {
  const columns = detailColumns(name, dimensionOf(results));
  yield detailHeader(columns);
  yield* detailRows(results, name, columns.length);
}

/** The rows of one cell after another. Each begins with `start`, and is filled up to `width` numbers. */
export function* detailRows(results: ResultSet, name: DetailFile, width: number, start = ""): Generator<string> {
  for (const [configuration, { label }] of results.configurations.entries()) {
    for (const [problem, info] of results.problems.entries()) {
      const labels = `${start}${textField(label)},${textField(info.label)}`;
      const lines = results
        .runs(configuration, problem)
        .flatMap((run) =>
          rowsOf[name](run).map(
            (row) =>
              `${labels},${run.run},${row.map(numberField).join()}${",".repeat(Math.max(0, width - row.length))}\n`,
          ),
        );
      if (lines.length > 0) yield lines.join("");
    }
  }
}
