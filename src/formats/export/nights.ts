// The tables of csv.ts for several nights at once: each row starts with its night, and the columns are those of all.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { ResultSet } from "../../model/results.js";
import { cannotWrite, replaceFile } from "../../system/files.js";
import { textField } from "../csv-fields.js";
import type { DetailFile } from "../details.js";
import { runRows, runsHeader, variedParameters } from "../runs-csv.js";
import {
  type CsvOptions,
  detailColumns,
  detailHeader,
  detailRows,
  dimensionOf,
  hasDetails,
  wantedDetails,
} from "./csv.js";
import type { Exported } from "./runs.js";

const nightColumns = ["night", "date", "commit"];

/** Calls `visit` with each night in turn, for all of them together may not fit in memory. */
export type Nights = (visit: (results: ResultSet, name: string) => Promise<void> | void) => Promise<void>;

interface NightsTable {
  readonly name: string;
  readonly header: string;
  readonly rows: (results: ResultSet, start: string) => Iterable<string>;
}

/** `folder` is a draft: a file in it is incomplete until the last night has been added. */
export async function exportNights(nights: Nights, folder: string, options: CsvOptions): Promise<Exported> {
  const wanted = wantedDetails(options);
  const { dimension, held, ...columns } = await survey(nights, wanted);
  const tables: NightsTable[] = [
    {
      name: "runs.csv",
      header: runsHeader(columns, nightColumns),
      rows: (results, start) => runRows(results, columns, { start }),
    },
    ...wanted
      .filter((name) => held.has(name))
      .map((name): NightsTable => {
        const own = detailColumns(name, dimension);
        return {
          name,
          header: detailHeader(own),
          rows: (results, start) => detailRows(results, name, own.length, start),
        };
      }),
  ];
  for (const { name, header } of tables) await replaceFile(join(folder, name), `${nightColumns.join()},${header}`);
  await nights(async (results, night) => {
    const { date = "", git } = results.provenance;
    const start = `${[night, date, git?.commit ?? ""].map(textField).join()},`;
    for (const { name, rows } of tables) await append(join(folder, name), rows(results, start));
  });
  const warnings = wanted.filter((name) => !held.has(name)).map((name) => `the results hold nothing for ${name}.`);
  return { files: tables.map(({ name }) => join(folder, name)), warnings };
}

/** What the headings depend on. */
async function survey(
  nights: Nights,
  wanted: readonly DetailFile[],
): Promise<{ parameters: string[]; metrics: string[]; dimension: number; held: Set<DetailFile> }> {
  const [parameters, metrics, held] = [new Set<string>(), new Set<string>(), new Set<DetailFile>()];
  let dimension = 1;
  await nights((results) => {
    for (const name of variedParameters(results)) parameters.add(name);
    for (const configuration of results.configurations.keys()) {
      for (const problem of results.problems.keys()) {
        for (const run of results.runs(configuration, problem)) for (const name in run.metrics) metrics.add(name);
      }
    }
    for (const name of wanted) if (!held.has(name) && hasDetails(results, name)) held.add(name);
    dimension = Math.max(dimension, dimensionOf(results));
  });
  return { parameters: [...parameters], metrics: [...metrics].sort(), dimension, held };
}

async function append(file: string, chunks: Iterable<string>): Promise<void> {
  try {
    await writeFile(file, chunks, { flag: "a" });
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? cannotWrite(file, error) : error;
  }
}
