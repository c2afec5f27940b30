import type { Drawing, Look, Panel, Spot } from "../page/model.js";
import { escapeMarkup } from "../text.js";
import { type Axis, stated } from "./axis.js";
import { fitLabels, fitText, fontSize, textWidth, widest } from "./font.js";
import { neutral, styleAt } from "./palette.js";

interface Line {
  readonly label: string;
  /** One for each axis. */
  readonly values: readonly number[];
  readonly standsOut: boolean;
}

interface ParallelChart {
  readonly axes: readonly Axis[];
  /** The first is drawn on top. */
  readonly lines: readonly Line[];
}

const [top, height] = [28, 250];
const leastGap = 110;
const mostTicks = 16;

/** Parallel coordinates. `data-axis` and `data-places` are what the browser brushes by. */
export function parallelChart(chart: ParallelChart): Panel {
  return { name: "", draw: (look) => drawParallel(chart, look) };
}

function drawParallel({ axes, lines }: ParallelChart, look: Look): Drawing {
  const width = Math.max(look.wide, leastGap * axes.length);
  const [first, last] = [axes[0], axes[axes.length - 1]];
  const left = Math.min(
    Math.max(widest(first.ticks.map(({ label }) => label)), textWidth(first.title) / 2) + 14,
    1.3 * leastGap,
  );
  const gap = (width - left - textWidth(last.title) / 2 - 6) / (axes.length - 1);
  const x = (axis: number): number => Math.round(left + axis * gap);
  const y = (place: number): number => Number((top + (1 - place) * height).toFixed(1));
  const placesOf = ({ values }: Line): number[] => values.map((value, index) => axes[index].place(value));
  const faintness = Math.max(0.12, Math.min(0.9, 4 / Math.sqrt(lines.length))).toFixed(2);
  const paths = lines.toReversed().map((line) => {
    const places = placesOf(line);
    const stroke = line.standsOut
      ? `stroke="${styleAt(0).colour}" stroke-width="1.7"`
      : `stroke="${neutral.colour}" stroke-opacity="${faintness}"`;
    const data = `data-label="${escapeMarkup(line.label)}" data-places="${places.map((at) => at.toFixed(4)).join()}"`;
    return `<path d="M${places.map((at, axis) => `${x(axis)},${y(at)}`).join("L")}" fill="none" ${stroke} ${data}/>`;
  });
  const frames = axes.map(({ title, ticks }, axis) => {
    const shown = ticks.filter((_, index) => index % Math.ceil(ticks.length / mostTicks) === 0);
    const labels = fitLabels(
      shown.map(({ label }) => label),
      (axis === 0 ? left : gap) - 12,
    );
    const tickMarks = shown.map(
      ({ at }, index) =>
        `<path d="M${x(axis) - 4},${y(at)}h4" stroke="currentColor"/>` +
        `<text class="tick" x="${x(axis) - 6}" y="${y(at) + 4}" text-anchor="end" font-size="${fontSize - 1}">${escapeMarkup(labels[index])}</text>`,
    );
    return (
      `<text x="${x(axis)}" y="${fontSize + 2}">${escapeMarkup(fitText(title, gap - 6))}</text>` +
      `<path d="M${x(axis)},${top}v${height}" stroke="currentColor"/>${tickMarks.join("")}` +
      `<rect data-axis="${escapeMarkup(title)}" x="${x(axis) - 14}" y="${top}" width="28" height="${height}" fill="none"/>`
    );
  });
  const spots = (): Spot[] =>
    lines.map((line, series) => ({
      ...{ x: x(axes.length - 1), y: y(placesOf(line)[axes.length - 1]), series },
      lines: [line.label, ...line.values.map((value, axis) => stated(axes[axis], value))],
    }));
  return { width, height: top + height + 10, content: paths.join("") + frames.join(""), spots };
}
