import * as Plot from "@observablehq/plot";
import type { Drawing, Look, Panel } from "../page/model.js";
import { escapeMarkup } from "../text.js";
import type { Axis } from "./axis.js";
import { fontSize, widest } from "./font.js";
import { drawFramed } from "./frame.js";
import { shade } from "./palette.js";

interface Tile {
  readonly column: number;
  /** Counted from the bottom. */
  readonly row: number;
  readonly value: number;
  readonly outlined?: boolean;
}

interface HeatMap {
  /** Their tiles are evenly spaced. */
  readonly x: Axis;
  readonly y: Axis;
  readonly tiles: readonly Tile[];
  /** The values of the brightest and the darkest shade. */
  readonly range: readonly [number, number];
}

/** With more tiles than this along a side, their colours tell more than their numbers would. */
const mostLabelledTiles = 12;

/** Each tile shows its value if there is room; otherwise a key beneath explains the colours. */
export function heatMap(map: HeatMap): Panel {
  return { name: "", draw: (look) => drawHeatMap(map, look) };
}

function drawHeatMap({ x, y, tiles, range: [least, most] }: HeatMap, look: Look): Drawing {
  const [across, up] = (["column", "row"] as const).map((side) => Math.max(...tiles.map((tile) => tile[side])) + 1);
  const placed = tiles.map(({ column, row, value, outlined }) => ({
    x: (column + 0.5) / across,
    y: (row + 0.5) / up,
    x1: column / across,
    x2: (column + 1) / across,
    y1: row / up,
    y2: (row + 1) / up,
    text: value.toFixed(2),
    outlined,
    ...shade(most > least ? (value - least) / (most - least) : 0.5),
  }));
  const textSize = fontSize - 2;
  const tileWidth = (widest(placed.map(({ text }) => text)) * textSize) / fontSize + 5;
  const margins = widest(y.ticks.map(({ label }) => label)) + 45;
  const labelled = Math.max(across, up) <= mostLabelledTiles && margins + across * tileWidth <= look.wide;
  const needed = margins + (labelled ? across * tileWidth : 150);
  const corners = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  const chart = drawFramed(
    {
      x,
      y,
      wide: needed > look.narrow,
      height: up > mostLabelledTiles ? 230 : Math.max(up * 22, Math.min(up * 40, 150)),
      grid: "none",
      marks: [
        // Unlabelled tiles overlap a little, or seams would show between them.
        Plot.rect(placed, { ...corners, fill: "fill", inset: labelled ? 0.5 : -0.3 }),
        Plot.rect(placed, { ...corners, filter: "outlined", fill: "none", stroke: "ink", strokeWidth: 1.5, inset: 1 }),
        labelled ? Plot.text(placed, { x: "x", y: "y", text: "text", fill: "ink", fontSize: textSize }) : null,
      ],
    },
    look,
  );
  return labelled ? chart : withKey(chart, least.toFixed(2), most.toFixed(2));
}

function withKey(chart: Drawing, least: string, most: string): Drawing {
  const [steps, stepWidth] = [24, 6];
  const [left, top] = [(chart.width - steps * stepWidth) / 2, chart.height + 2];
  const swatches = Array.from({ length: steps }, (_, step) => {
    const { fill } = shade(step / (steps - 1));
    return `<rect x="${left + step * stepWidth}" y="${top}" width="${stepWidth + 0.5}" height="10" fill="${fill}"/>`;
  });
  const label = (text: string, x: number, anchor: string): string =>
    `<text x="${x}" y="${top + 9}" text-anchor="${anchor}">${escapeMarkup(text)}</text>`;
  const ends = label(least, left - 5, "end") + label(most, left + steps * stepWidth + 5, "start");
  return { ...chart, height: chart.height + 18, content: chart.content + swatches.join("") + ends };
}
