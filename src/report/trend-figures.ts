import type { CellFigures } from "../analysis/nightly/diff.js";
import type { CellHistory, Trend } from "../analysis/nightly/trend.js";
import { groupBy } from "../base/group-by.js";
import { formatCount, significant } from "../base/numbers.js";
import { counted } from "../base/wording.js";
import { type Axis, linearAxis, valueAxis } from "./charts/axis.js";
import { heightsOf, lineChart, type Series } from "./charts/lines.js";
import { styleAt } from "./charts/palette.js";
import { figure, paragraph } from "./page/blocks.js";
import type { Block, Panel } from "./page/model.js";
import { measureTitle } from "./sections/context.js";
import { nightAxis } from "./trend-nights.js";

const linesPerPanel = 6;
const mostPanels = 300;
/** With more nights than this, dots and bars would merge. */
const mostDots = 14;

/** Something that is drawn for each cell over the nights. */
interface Quantity {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  /** One for each night. */
  readonly values: (cell: CellHistory) => readonly (Pick<CellFigures, "median" | "q1" | "q3"> | null)[];
  readonly axis: (cell: CellHistory, heights: number[]) => Axis;
  /** Whether a night's value can be compared with that of the night before. */
  readonly continues: (night: number) => boolean;
}

export function resultFigures(trend: Trend): Block[] {
  return histories(trend, {
    id: "trend",
    title: "Median result",
    caption:
      "The median of each night's runs, with the quartiles. A night on which half the runs or more have no result has no point.",
    values: ({ points }) => points,
    axis: ({ measure, direction }, heights) => valueAxis(measureTitle({ measure, direction }), heights),
    continues: () => true,
  });
}

export function timeFigures(trend: Trend): Block[] {
  if (!trend.cells.some(({ times }) => times.some(Boolean))) {
    return [paragraph("No time is drawn: every run was reused, or its folder keeps no processor time.")];
  }
  const processors = trend.origins.map(({ machine }) => machine?.processor);
  return histories(trend, {
    id: "time",
    title: "Median processor time of a run",
    caption:
      "The median and quartiles of the runs that each night computed. Reused runs say nothing of a night's time, and are left out. A line joins only nights that are known to be from the same processor. Times are not tested here: diff --slower does that.",
    values: ({ times }) => times,
    axis: (_, heights) => timeAxis(heights),
    continues: (night) => processors[night] !== undefined && processors[night] === processors[night - 1],
  });
}

/** A linear axis starts at zero, or the noise of an unchanged cell would fill the chart. */
function timeAxis(seconds: number[]): Axis {
  const title = "Processor time";
  const sorted = Float64Array.from(seconds).sort();
  const write = (value: number): string =>
    value > 0 && value < 1 ? `${significant(1000 * value)} ms` : `${significant(value)} s`;
  const axis =
    sorted[sorted.length - 1] > 20 * sorted[0] ? valueAxis(title, seconds) : linearAxis(title, [0, ...seconds]);
  return { ...axis, write, ticks: axis.ticks.map((tick) => ({ ...tick, label: write(tick.value ?? 0) })) };
}

/** A figure for each few configurations, with a panel for each problem. */
function histories(trend: Trend, quantity: Quantity): Block[] {
  const { cells, changes, overall } = trend;
  const problems = new Set(cells.map(({ problem }) => problem));
  const room = linesPerPanel * Math.max(1, Math.floor(mostPanels / problems.size));
  const all = [...new Set(cells.map(({ algorithm }) => algorithm))];
  const changed = [...changes, ...overall].map(({ algorithm }) => algorithm);
  const drawn = [...new Set([...changed, ...all])].slice(0, room);
  const nights = nightAxis(trend);
  const blocks: Block[] = [];
  if (drawn.length < all.length) {
    const share = `${formatCount(drawn.length)} of ${counted(all.length, "configuration")}`;
    blocks.push(paragraph(`${share} are drawn, those whose results changed first. trend.json holds all.`));
  }
  for (let start = 0; start < drawn.length; start += linesPerPanel) {
    const labels = drawn.slice(start, start + linesPerPanel);
    const shown = cells.filter(({ algorithm }) => labels.includes(algorithm));
    const rows = [...groupBy(shown, ({ problem }) => problem).values()];
    const part = drawn.length > linesPerPanel ? `, part ${start / linesPerPanel + 1}` : "";
    blocks.push(
      ...figure({
        id: `${quantity.id}-${start + 1}`,
        title: quantity.title + part,
        caption: `${quantity.caption} Nights are spaced ${nights.isByDate ? "by their dates" : "evenly"}.`,
        legend: labels.map((label, index) => ({ label, ...styleAt(index) })),
        panels: rows.flatMap((row) => panel(row, labels, nights, quantity)),
      }),
    );
  }
  return blocks;
}

function panel(row: readonly CellHistory[], labels: readonly string[], nights: Axis, quantity: Quantity): Panel[] {
  const series = row.flatMap((cell) =>
    stretches(cell, quantity).map((points): Series => ({
      style: styleAt(labels.indexOf(cell.algorithm)),
      shape: cell.points.length > mostDots ? "line" : "joined",
      points,
    })),
  );
  if (series.length === 0) return [];
  return [lineChart({ title: row[0].problem, x: nights, y: quantity.axis(row[0], heightsOf(series)), series })];
}

/** A line breaks at a night with no median: joining across it would hide the gap. */
function stretches(cell: CellHistory, { values, continues }: Quantity): Series["points"][] {
  const found: Series["points"][number][][] = [[]];
  values(cell).forEach((point, night) => {
    const y = point?.median ?? Infinity;
    if (!Number.isFinite(y) || !continues(night)) found.push([]);
    if (Number.isFinite(y)) found[found.length - 1].push({ x: night, y, low: point?.q1 ?? y, high: point?.q3 ?? y });
  });
  return found.filter((stretch) => stretch.length > 0);
}
