import { isFinalValue } from "../../analysis/cells/measure.js";
import type { InspectedRun, Inspection } from "../../analysis/cells/inspect.js";
import { groupBy } from "../../base/group-by.js";
import { formatCount, formatNumber } from "../../base/numbers.js";
import { counted, listed } from "../../base/wording.js";
import { hasFailed, isInfeasible } from "../../model/results.js";
import { describeSettings } from "../../model/settings.js";
import { logAxis, valueAxis } from "../charts/axis.js";
import { heightsOf, lineChart } from "../charts/lines.js";
import { styleAt } from "../charts/palette.js";
import { figure, listing, numberCell, numberColumn, table } from "../page/blocks.js";
import type { Figure, Listing, Page, Table, TableCell } from "../page/model.js";
import { measureTitle, problemTitle } from "../sections/context.js";
import { evaluationsAxis } from "../sections/curves.js";

const mostCurves = 100;
const mostMessages = 20;

const sixDigits = (value: number): string => formatNumber(value, 6);

/** `notes` say what the question did to the runs. */
export function cellPage(cell: Inspection, notes: readonly string[]): Page {
  const { configuration, problem, description, runs } = cell;
  const figures = (["best", "median", "mean", "worst"] as const).flatMap((name) => {
    const value = description?.[name];
    return typeof value === "number" ? `${name} ${sixDigits(value)}` : [];
  });
  return {
    title: `${configuration.label} on ${problemTitle(problem)}`,
    description: [describeSettings(configuration.params ?? {}), ...notes].filter(Boolean).join(". ") || undefined,
    facts: [counted(runs.length, "run"), ...(description?.failed ? [`${description.failed} failed`] : []), ...figures],
    findings: [],
    sections: [
      { id: "cell-errors", title: "Error messages", blocks: messages(runs) },
      { id: "cell-runs", title: "Runs", blocks: [...curvesFigure(cell), ...runsTable(cell)] },
      { id: "cell-points", title: "Best points", blocks: [...bestPoint(runs), ...pointsTable(cell)] },
    ],
  };
}

function messages(runs: readonly InspectedRun[]): Listing[] {
  const byMessage = groupBy(
    runs.filter(({ message }) => message !== undefined),
    ({ message = "" }) => message,
  );
  return Array.from(byMessage, ([message, alike]) =>
    listing(`Run${alike.length > 1 ? "s" : ""} ${listed(alike.map(({ run }) => String(run)))}`, message),
  ).slice(0, mostMessages);
}

function curvesFigure({ runs, drawn }: Inspection): Figure[] {
  const traced = runs.filter(({ curve }) => curve.length > 0);
  const shown = traced.toSorted((first, second) => Number(second.isBest) - Number(first.isBest)).slice(0, mostCurves);
  const series = shown.map(({ run, curve }, index) => ({
    label: `Run ${run}`,
    style: { colour: styleAt(index === 0 ? 1 : 0).colour },
    points: curve.map(({ evaluations, best }) => ({ x: evaluations, y: best })),
  }));
  const x = evaluationsAxis(shown.flatMap(({ curve }) => curve.at(-1)?.evaluations ?? []));
  const y = (drawn.measure === "error" ? logAxis : valueAxis)(measureTitle(drawn), heightsOf(series));
  return figure({
    id: "run-curves",
    title: "The curve of each run",
    caption:
      "The best result so far. The best run is orange." +
      (shown.length < traced.length ? ` Of ${traced.length} runs, ${shown.length} are drawn.` : ""),
    panels: series.length === 0 ? [] : [lineChart({ wide: true, x, y, series })],
  });
}

function runsTable({ runs, problem }: Inspection): Table[] {
  type Field = readonly [title: string, read: (run: InspectedRun) => number | undefined, (value: number) => string];
  const metrics = [...new Set(runs.flatMap((run) => Object.keys(run.metrics ?? {})))];
  const other = problem.measure === "value" ? "error" : "value";
  const fields: Field[] = [
    [measureTitle(problem), ({ result }) => result, sixDigits],
    ...(isFinalValue(problem.measure) ? ([other] as const) : (["value", "error"] as const)).map((measure): Field => [
      measureTitle({ measure, direction: "min" }),
      (run) => run[measure],
      sixDigits,
    ]),
    ...metrics.map((name): Field => [`metrics.${name}`, (run) => run.metrics?.[name], sixDigits]),
    ["Evaluations", ({ evaluations }) => evaluations, formatCount],
    ["Found at", ({ foundAt }) => foundAt, formatCount],
    ["Seconds", ({ seconds }) => seconds, formatNumber],
    ["Instance", ({ instance }) => instance, String],
    ["Seed", ({ seed }) => seed, String],
  ];
  const known = fields.filter(([, read], index) => index === 0 || runs.some((run) => Number.isFinite(read(run))));
  return table({
    id: "runs",
    title: "Each run",
    caption: "The report's statistics are made of the column after Status. The best result in it is bold.",
    columns: [numberColumn("Run"), { title: "Status" }, ...known.map(([title]) => numberColumn(title))],
    rows: runs.map((run) => [
      numberCell(run.run, String),
      statusCell(run),
      ...known.map(([, read, write], index) => ({ ...numberCell(read(run), write), best: index === 0 && run.isBest })),
    ]),
  });
}

function statusCell(run: InspectedRun): TableCell {
  if (hasFailed(run)) return { text: "failed", tone: "bad" };
  return isInfeasible(run) ? { text: "infeasible", tone: "bad" } : { text: "ok" };
}

/** With every digit, so that it can be evaluated again. */
function bestPoint(runs: readonly InspectedRun[]): Listing[] {
  const best = runs.find(({ isBest }) => isBest);
  return best?.point?.length ? [listing(`The point of run ${best.run}`, `[${Array.from(best.point).join(", ")}]`)] : [];
}

function pointsTable({ runs, problem }: Inspection): Table[] {
  const found = runs.filter(({ point }) => point?.length);
  const coordinates = Array.from(found[0]?.point ?? [], (_, index) => problem.variables?.[index] ?? `x${index + 1}`);
  return table({
    id: "points",
    title: "The best point of each run",
    caption: "To six digits. The command metasweep export --format csv --points writes them in full.",
    folded: true,
    columns: ["Run", ...coordinates].map((title) => numberColumn(title)),
    rows: found.map(({ run, point }) => [
      numberCell(run, String),
      ...coordinates.map((_, index) => numberCell(point?.[index], sixDigits)),
    ]),
  });
}
