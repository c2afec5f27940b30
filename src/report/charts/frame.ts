import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import type { Drawing, Look, Panel, Spot } from "../page/model.js";
import type { Axis, Tick } from "./axis.js";
import { fitLabels, fitText, fontSize, textWidth, widest } from "./font.js";

export interface ChartOptions {
  /** Drawn above the chart, and part of its file's name. */
  readonly title?: string;
  readonly wide?: boolean;
}

interface FrameOptions extends ChartOptions {
  readonly x: Axis;
  readonly y: Axis;
  /** The height of the plotting area. */
  readonly height?: number;
  readonly grid?: "x" | "y" | "none";
  /** Their coordinates are places on the axes, from 0 to 1. */
  readonly marks: readonly Plot.Markish[];
  /** Placed as the marks are. */
  readonly spots?: () => Spot[];
}

const lineHeight = fontSize + 4;
const slant = 35;
const { document } = parseHTML("<!doctype html><html><body></body></html>");

/** Draws marks between two axes, with margins measured so that no label is clipped or covers another. */
export function framedChart(options: FrameOptions): Panel {
  return { name: options.title ?? "", draw: (look) => drawFramed(options, look) };
}

export function drawFramed(
  { title, wide, x, y, grid = "y", marks, spots, ...options }: FrameOptions,
  look: Look,
): Drawing {
  const width = wide ? look.wide : look.narrow;
  const { height = plotHeight(width) } = options;
  const yTicks = thinned(fitTicks(y.ticks, 0.46 * width), height, () => fontSize + 1);
  const yLabelsEnd = widest(yTicks.map(({ label }) => label)) + (y.title === "" ? 2 : lineHeight + 4);
  const marginRight = 14;
  const bottom = bottomTicks(x, width - yLabelsEnd - 8 - marginRight);
  const marginLeft = Math.ceil(Math.max(yLabelsEnd + 8, bottom.overhang));
  const marginTop = title === undefined ? 8 : lineHeight + 10;
  const marginBottom = Math.ceil(bottom.depth + (x.title === "" ? 4 : lineHeight + 6));
  const innerWidth = width - marginLeft - marginRight;
  const faint = { strokeOpacity: 0.13, stroke: "currentColor" };
  const places = (ticks: readonly Tick[]): number[] => ticks.map(({ at }) => at);
  // A label may be wider than the plotting area, so it is centred on that only as far as the panel allows.
  const centred = (text: string): Plot.TextOptions & { text: string[] } => {
    const fitted = fitText(text, width - 8);
    return { text: [fitted], dx: Math.min(0, innerWidth / 2 + marginRight - 4 - textWidth(fitted) / 2) };
  };
  const drawing = plot({
    width,
    height: marginTop + height + marginBottom,
    marginLeft,
    marginRight,
    marginTop,
    marginBottom,
    marks: [
      grid === "y" ? Plot.ruleY(places(yTicks), faint) : null,
      grid === "x" ? Plot.ruleX(places(bottom.ticks), faint) : null,
      y.breakAt === undefined ? null : Plot.ruleY([y.breakAt], { strokeOpacity: 0.45, strokeDasharray: "1 3" }),
      x.breakAt === undefined ? null : Plot.ruleX([x.breakAt], { strokeOpacity: 0.45, strokeDasharray: "1 3" }),
      grid === "none" ? null : Plot.frame({ strokeOpacity: 0.4 }),
      grid === "y" ? Plot.ruleX(places(bottom.ticks), { y1: 0, y2: -4 / height, strokeOpacity: 0.4 }) : null,
      ...marks,
      Plot.text(yTicks, { y: "at", text: "label", frameAnchor: "left", textAnchor: "end", dx: -6 }),
      Plot.text(bottom.ticks, {
        x: "at",
        text: "label",
        frameAnchor: "bottom",
        lineAnchor: "middle",
        dy: 13,
        ...(bottom.slanted && { rotate: -slant, textAnchor: "end", dy: 10 }),
      }),
      Plot.text([0], { ...centred(x.title), frameAnchor: "bottom", dy: marginBottom - 6 }),
      Plot.text([0], { ...centred(title ?? ""), frameAnchor: "top", dy: 4 - marginTop }),
      Plot.text([fitText(y.title, height + 2 * Math.min(marginTop, marginBottom))], {
        frameAnchor: "left",
        textAnchor: "middle",
        rotate: -90,
        dx: 8 - marginLeft,
      }),
    ],
  });
  const across = (place: number): number => marginLeft + place * innerWidth;
  const inPixels = ({ x, y, span, ...rest }: Spot): Spot => ({
    ...rest,
    x: across(x),
    y: marginTop + (1 - y) * height,
    span: span && [across(span[0]), across(span[1])],
  });
  return { ...drawing, spots: spots && (() => spots().map(inPixels)) };
}

/** A small chart keeps its proportions, and a large one grows more in width than in height. */
function plotHeight(width: number): number {
  return Math.round(Math.min((190 * width) / 360, 120 + (70 * width) / 360));
}

/** Runs Plot with both scales from 0 to 1, no axes, and colours taken as given. */
export function plot(options: Plot.PlotOptions & { width: number; height: number }): Drawing {
  const unit = { type: "linear", domain: [0, 1], axis: null } as const;
  const svg = Plot.plot({ document, x: unit, y: unit, color: { type: "identity" }, ...options });
  svg.querySelector("style")?.remove();
  const content = svg.innerHTML
    // Only inside tags, as labels may hold anything. A tenth of a pixel is finer than print.
    .replace(/<[^>]+>/g, (tag) =>
      tag
        .replace(/ aria-label="[^"]*"/, "")
        .replace(/(?<!opacity="0)\.\d{2,}(?![\de])/g, (decimals) => decimals.slice(0, 2)),
    );
  return { width: options.width, height: options.height, content };
}

function fitTicks(ticks: readonly Tick[], width: number): Tick[] {
  const labels = ticks.map(({ label }) => label);
  return fitLabels(labels, width).map((label, index) => ({ ...ticks[index], label }));
}

/** Keeps every tick, or every second, third… one, so that labels do not touch. */
function thinned(ticks: readonly Tick[], length: number, size: (tick: Tick) => number): Tick[] {
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter((_, index) => index % stride === 0);
    const isClear = (tick: Tick, index: number): boolean =>
      index === 0 || Math.abs(tick.at - kept[index - 1].at) * length >= (size(tick) + size(kept[index - 1])) / 2;
    if (kept.every(isClear)) return kept;
  }
}

interface BottomTicks {
  readonly ticks: readonly Tick[];
  readonly slanted: boolean;
  readonly depth: number;
  /** How far the labels reach to the left of the plotting area. */
  readonly overhang: number;
}

/** Numbers that are left out can be read between their neighbours, but names cannot, so crowded names slant. */
function bottomTicks(axis: Axis, length: number): BottomTicks {
  const all = fitTicks(axis.ticks, 130);
  const level = thinned(all, length, ({ label }) => textWidth(label) + 6);
  const areNumbers = all.every(({ value }) => value !== undefined);
  if (level.length === all.length || areNumbers) {
    const inside = level.filter(({ at, label }) => textWidth(label) / 2 <= (1 - at) * length + 14);
    return { ticks: inside, slanted: false, depth: lineHeight + 4, overhang: 0 };
  }
  const [sine, cosine] = [Math.sin((slant * Math.PI) / 180), Math.cos((slant * Math.PI) / 180)];
  const ticks = thinned(all, length, () => (fontSize - 1) / sine);
  return {
    ticks,
    slanted: true,
    depth: widest(ticks.map(({ label }) => label)) * sine + lineHeight,
    overhang: Math.max(...ticks.map(({ at, label }) => textWidth(label) * cosine + 6 - at * 0.75 * length)),
  };
}
