import * as Plot from "@observablehq/plot";
import type { Drawing, Look, Panel, Spot, Style } from "../page/model.js";
import { type Axis, stated, written } from "./axis.js";
import { type ChartOptions, drawFramed } from "./frame.js";
import { markerSvg } from "./markers.js";

interface Point {
  readonly x: number;
  readonly y: number;
  /** The ends of a band or an interval around `y`. */
  readonly low?: number;
  readonly high?: number;
}

export interface Series {
  /** For a curve that no legend names. */
  readonly label?: string;
  readonly style: Style;
  readonly points: readonly Point[];
  /** `line` and `steps` show intervals as a band; `dots` and `joined` (dots on a line) as bars. Default `line`. */
  readonly shape?: "line" | "steps" | "dots" | "joined";
}

interface LineChart extends ChartOptions {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

const markersOnCurve = 5;
/** More than a chart has pixels across. */
const mostPointsOnCurve = 2000;

/** Every number that the vertical axis has to hold. */
export function heightsOf(series: readonly Series[]): number[] {
  return series.flatMap(({ points }) => points.flatMap(({ y, low = y, high = y }) => [low, y, high]));
}

/** Lines, steps or dots. A point whose `y` is not finite is left out. */
export function lineChart(chart: LineChart): Panel {
  return { name: chart.title ?? "", draw: (look) => drawLines(chart, look) };
}

function drawLines({ series, ...frame }: LineChart, look: Look): Drawing {
  const { x, y } = frame;
  const bandOpacity = series.length > 5 ? 0.09 : 0.16;
  const layers = series.map(({ style, points, shape = "line" }, index) => {
    const { colour, dash } = style;
    const placed = points
      .filter((point) => Number.isFinite(point.y))
      .map((point) => ({
        x: x.place(point.x),
        y: y.place(point.y),
        low: y.place(point.low ?? point.y),
        high: y.place(point.high ?? point.y),
      }));
    const hasDots = shape === "dots" || shape === "joined" || placed.length === 1;
    const shown = hasDots ? placed : thinned(withoutLevelPoints(placed));
    const curve = shape === "steps" ? "step-after" : "linear";
    const interval = { x: "x", y1: "low", y2: "high" };
    const spread = hasDots
      ? Plot.ruleX(shown, { ...interval, stroke: colour, strokeWidth: 1.2 })
      : Plot.areaY(shown, { ...interval, curve, fill: colour, fillOpacity: bandOpacity });
    const stroke = { stroke: colour, strokeWidth: 1.7, strokeDasharray: dash, strokeLinecap: "butt" };
    return {
      behind: shown.some(({ low, high }) => low !== high) ? spread : null,
      inFront: [
        shape === "dots" ? null : Plot.line(shown, { x: "x", y: "y", curve, ...stroke }),
        hasDots ? Plot.dot(shown, { x: "x", y: "y", r: shown.length > 40 ? 1.8 : 3, fill: colour }) : null,
        look.markers && !hasDots ? markers(spacedAlong(placed, (index + 0.5) / series.length), style) : null,
      ],
    };
  });
  // The first series is drawn last, on top.
  const marks = [...layers.map(({ behind }) => behind), ...layers.reverse().flatMap(({ inFront }) => inFront)];
  return drawFramed({ ...frame, marks, spots: () => spotsOf({ x, y, series }) }, look);
}

function spotsOf({ x, y, series }: LineChart): Spot[] {
  return series.flatMap(({ label, style: { colour }, points }, index) =>
    thinned(points.filter((point) => Number.isFinite(point.y))).map(({ low, high, ...point }) => ({
      ...{ x: x.place(point.x), y: y.place(point.y), series: index, colour },
      lines: [
        ...(label === undefined ? [] : [label]),
        stated(x, point.x),
        stated(y, point.y),
        ...(low === undefined || high === undefined ? [] : [`Spread: ${written(y, low)} to ${written(y, high)}`]),
      ],
    })),
  );
}

/** A few of a curve's points, evenly spaced. Each curve starts at its own `offset`, so that markers do not pile up. */
function spacedAlong(points: readonly Point[], offset: number): Point[] {
  const places = Array.from({ length: markersOnCurve }, (_, index) => (index + offset) / markersOnCurve);
  return [...new Set(places.flatMap((place) => points.find(({ x }) => x >= place) ?? []))];
}

function markers(points: readonly Point[], style: Style): Plot.RenderFunction {
  return (_index, { x, y }, _values, _dimensions, { document }) => {
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    group.innerHTML = points.map((point) => markerSvg(style, Number(x?.(point.x)), Number(y?.(point.y)))).join("");
    return group;
  };
}

/** Long level stretches are common in convergence curves, and their inner points only add to the file. */
function withoutLevelPoints(points: readonly Required<Point>[]): Required<Point>[] {
  const isLevel = (first: Required<Point>, second?: Required<Point>): boolean =>
    second !== undefined && first.y === second.y && first.low === second.low && first.high === second.high;
  return points.filter((point, index) => !isLevel(point, points[index - 1]) || !isLevel(point, points[index + 1]));
}

function thinned<Item>(points: readonly Item[]): Item[] {
  const stride = Math.ceil(points.length / mostPointsOnCurve);
  return points.filter((_, index) => index % stride === 0 || index === points.length - 1);
}
