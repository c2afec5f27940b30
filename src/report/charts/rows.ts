import * as Plot from "@observablehq/plot";
import type { BoxPlot } from "../../analysis/types.js";
import type { Panel, Spot } from "../page/model.js";
import { type Axis, categoryAxis, stated, written } from "./axis.js";
import { type ChartOptions, drawFramed } from "./frame.js";
import { neutral } from "./palette.js";

// Charts with a labelled row for each item, from the top down: long labels read best on the level.

interface Row {
  readonly label: string;
  readonly colour?: string;
}

interface RowChart<Item> extends ChartOptions {
  readonly x: Axis;
  readonly rows: readonly (Row & Item)[];
}

const rowHeight = 20;

/** Bars from zero, each with its interval if it has one. */
export function barChart(chart: RowChart<{ value: number; low?: number; high?: number }>): Panel {
  const { place } = chart.x;
  const rows = placeRows(chart.rows);
  const bounded = rows.flatMap(({ y, low, high }) =>
    low === undefined || high === undefined ? [] : [{ y, x1: place(low), x2: place(high) }],
  );
  const spots = (): Spot[] =>
    rows.map(({ label, y, value, low, high }, series) => ({
      ...{ x: place(value), y, series, span: [place(Math.min(0, value)), place(Math.max(0, value))] },
      lines: [
        label,
        stated(chart.x, value),
        ...(low === undefined || high === undefined ? [] : [`Interval: ${range(chart.x, low, high)}`]),
      ],
    }));
  return rowFrame(chart, spots, () => [
    Plot.rect(rows, { x1: place(0), x2: ({ value }: { value: number }) => place(value), ...band, fill: "colour" }),
    Plot.ruleY(bounded, { y: "y", x1: "x1", x2: "x2", strokeWidth: 1.4 }),
  ]);
}

/** A row with no box keeps its label. */
export function boxChart(chart: RowChart<{ box: BoxPlot | null }>): Panel {
  const { place } = chart.x;
  const rows = placeRows(chart.rows).flatMap(({ box, ...row }) => (box === null ? [] : [{ ...row, ...box }]));
  const at = (key: Exclude<keyof BoxPlot, "outliers">): number[] => rows.map((row) => place(row[key]));
  const outliers = rows.flatMap(({ outliers, y, colour }) =>
    [...new Set(outliers.map((value) => Number(place(value).toFixed(2))))].map((x) => ({ x, y, colour })),
  );
  const spots = (): Spot[] =>
    rows.flatMap(({ label, y, low, q1, median, q3, high, outliers }, series): Spot[] => [
      {
        ...{ x: place(median), y, series, span: [place(low), place(high)] },
        lines: [
          label,
          `Median: ${written(chart.x, median)}`,
          `Quartiles: ${range(chart.x, q1, q3)}`,
          `Whiskers: ${range(chart.x, low, high)}`,
        ],
      },
      ...outliers.map((value) => ({ x: place(value), y, series, lines: [label, stated(chart.x, value)] })),
    ]);
  return rowFrame(chart, spots, () => [
    Plot.ruleY(rows, { y: "y", x1: at("low"), x2: at("q1"), stroke: "colour", strokeWidth: 1.2 }),
    Plot.ruleY(rows, { y: "y", x1: at("q3"), x2: at("high"), stroke: "colour", strokeWidth: 1.2 }),
    Plot.rect(rows, { x1: at("q1"), x2: at("q3"), ...band, fill: "colour", fillOpacity: 0.35, stroke: "colour" }),
    Plot.ruleX(rows, { x: at("median"), ...band, stroke: "colour", strokeWidth: 2.6 }),
    Plot.dot(outliers, { x: "x", y: "y", r: 2, stroke: "colour", strokeWidth: 1 }),
  ]);
}

const band = { y1: "bottom", y2: "top" };

function placeRows<Item extends Row>(
  rows: readonly Item[],
): (Item & { colour: string; y: number; bottom: number; top: number })[] {
  return rows.map((row, index) => {
    const y = 1 - (index + 0.5) / rows.length;
    const half = 0.31 / rows.length;
    return { ...row, colour: row.colour ?? neutral.colour, y, bottom: y - half, top: y + half };
  });
}

function range(axis: Axis, from: number, to: number): string {
  return `${written(axis, from)} to ${written(axis, to)}`;
}

function rowFrame({ rows, ...frame }: RowChart<unknown>, spots: () => Spot[], marks: () => Plot.Markish[]): Panel {
  const y = categoryAxis("", rows.map(({ label }) => label).reverse());
  const height = rows.length * (rows.length < 4 ? 28 : rowHeight);
  return {
    name: frame.title ?? "",
    draw: (look) => drawFramed({ ...frame, y, height, grid: "x", marks: marks(), spots }, look),
  };
}
