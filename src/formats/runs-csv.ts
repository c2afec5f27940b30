import type { ConfigurationInfo, ResultsInfo, Run } from "../model/results.js";
import { describeSetting } from "../model/settings.js";
import { replaceFile } from "../system/files.js";
import { numberField, textField } from "./csv-fields.js";

/** The columns of runs.csv. A column for each varied parameter follows, and then one for each metric. */
export const runsColumns: readonly string[] = [
  ...["algorithm", "problem", "run", "seed", "status", "value", "evaluations"],
  ...["dimension", "instance", "error", "feasible", "direction"],
];

/** A cell's runs are read one at a time, for there may be millions. */
type RunSource = ResultsInfo & { runs(configuration: number, problem: number): Iterable<Run> };

/** The names behind the columns that follow `runsColumns`. */
interface FurtherColumns {
  readonly parameters: readonly string[];
  readonly metrics: readonly string[];
}

const chunkLength = 1 << 16;

/** Writes a row for each run. It holds no timings, so equal results give equal bytes. */
export async function writeRunsCsv(results: RunSource, file: string): Promise<void> {
  // Only the runs tell which metrics there are. Most have none, and are then read once.
  const found = new Set<string>();
  function* lines(metrics: readonly string[]): Generator<string> {
    const columns = { parameters: variedParameters(results), metrics };
    yield runsHeader(columns);
    yield* runRows(results, columns, { found });
  }
  await replaceFile(file, lines([]));
  if (found.size > 0) await replaceFile(file, lines([...found].sort()));
}

export function variedParameters({ configurations }: ResultsInfo): string[] {
  return [...new Set(configurations.flatMap(({ varied }) => Object.keys(varied ?? {})))];
}

/** @param taken The caller's own headings, which a parameter must not have either. */
export function runsHeader({ parameters, metrics }: FurtherColumns, taken: readonly string[] = []): string {
  const reserved = [...runsColumns, ...taken];
  const headings = parameters.map((name) => (reserved.includes(name.toLowerCase()) ? `params.${name}` : name));
  return `${[...runsColumns, ...[...headings, ...metrics.map((name) => `metrics.${name}`)].map(textField)].join()}\n`;
}

/** Every row begins with `start`. The names of the runs' metrics are added to `found`. */
export function* runRows(
  results: RunSource,
  { parameters, metrics: metricNames }: FurtherColumns,
  { start = "", found }: { readonly start?: string; readonly found?: Set<string> },
): Generator<string> {
  for (const [configurationIndex, configuration] of results.configurations.entries()) {
    const settings = ["", ...settingFields(configuration, parameters)].join();
    for (const [problemIndex, problem] of results.problems.entries()) {
      const labels = `${start}${textField(configuration.label)},${textField(problem.label)}`;
      const direction = problem.maximize ? "maximize" : "minimize";
      let rows = "";
      for (const { run, seed, longSeed, status, value, evaluations, instance, error, design, metrics } of results.runs(
        configurationIndex,
        problemIndex,
      )) {
        const numbers = [value, evaluations, problem.dimension, instance, error].map(numberField).join();
        rows += `${labels},${run},${longSeed ?? numberField(seed)},${status},${numbers},${design?.feasible ?? ""},${direction}${settings}`;
        for (const name in metrics) found?.add(name);
        for (const name of metricNames)
          rows += `,${numberField(metrics && Object.hasOwn(metrics, name) ? metrics[name] : undefined)}`;
        rows += "\n";
        if (rows.length < chunkLength) continue;
        yield rows;
        rows = "";
      }
      yield rows;
    }
  }
}

function settingFields({ params, varied }: ConfigurationInfo, parameters: readonly string[]): string[] {
  const settings = new Map(Object.entries({ ...params, ...varied }));
  return parameters.map((name) => {
    const setting = settings.get(name);
    return setting === undefined ? "" : textField(describeSetting(setting));
  });
}
