// Pointing at a chart, or moving in it with the arrow keys, shows the numbers there.
import type { Spot } from "../report/page/model.js";
import { all, create, on } from "./dom.js";
import { fetchJson } from "./requests.js";

const charts = "svg[data-spots]";
/** In the chart's pixels. */
const reach = 25;

const spotsByChart = new WeakMap<Element, Promise<Spot[] | undefined>>();
const tip = create("div", { className: "tip", role: "tooltip", ariaLive: "polite" });
const dot = create("div", { className: "dot" });
let pointed: { chart: SVGSVGElement; spot?: Spot } | undefined;

export function listenForPointing(): void {
  for (const type of ["pointermove", "pointerdown"] as const) {
    document.addEventListener(type, (event) => {
      const chart = event.target instanceof Element ? event.target.closest<SVGSVGElement>(charts) : null;
      if (chart === null || (event.buttons > 0 && event.target instanceof SVGRectElement && event.target.dataset.axis))
        return hide();
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM()?.inverse());
      const label = event.target instanceof SVGElement ? event.target.dataset.label : undefined;
      void point(chart, (spots) => spots.find(({ lines }) => lines[0] === label) ?? nearest(spots, x, y, reach));
    });
  }
  on<"keydown", SVGSVGElement>("keydown", charts, (chart, event) => {
    if (event.key === "Escape") return hide();
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const from = pointed?.chart === chart ? pointed.spot : undefined;
    void point(chart, (spots) => (from ? step(spots, from, event.key) : spots[0]));
  });
  on("focusout", charts, hide);
  addEventListener("scroll", hide, { capture: true, passive: true });
}

function nearest(spots: readonly Spot[], x: number, y: number, within = Infinity): Spot | undefined {
  let found: Spot | undefined;
  for (const spot of spots) {
    const [left, right] = spot.span ?? [spot.x, spot.x];
    const distance = Math.hypot(Math.max(left - x, x - right, 0), spot.y - y);
    if (distance < within) [found, within] = [spot, distance];
  }
  return found;
}

/** Left and right go along a curve, and up and down to another. */
function step(spots: readonly Spot[], from: Spot, key: string): Spot {
  const way = key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const next = spots[spots.indexOf(from) + way] as Spot | undefined;
    return next?.series === from.series ? next : from;
  }
  const series = [...new Set(spots.map((spot) => spot.series))];
  const others = spots.filter((spot) => spot.series === series[series.indexOf(from.series) + way]);
  return (
    others.find(({ span }) => span) ??
    others.toSorted((a, b) => Math.abs(a.x - from.x) - Math.abs(b.x - from.x))[0] ??
    from
  );
}

async function point(chart: SVGSVGElement, choose: (spots: readonly Spot[]) => Spot | undefined): Promise<void> {
  const mine: typeof pointed = { chart };
  pointed = mine;
  if (!spotsByChart.has(chart)) spotsByChart.set(chart, fetchJson(chart.dataset.spots ?? ""));
  const spot = choose((await spotsByChart.get(chart)) ?? []);
  if (pointed !== mine) return;
  if (spot === undefined) return hide();
  mine.spot = spot;
  const legend = all(chart.closest("details") ?? chart, ".legend li");
  const name = legend.find(({ dataset }) => dataset.colour === spot.colour)?.textContent;
  tip.replaceChildren(...[...(name ? [name] : []), ...spot.lines].map((line) => create("div", {}, line)));
  // A dialog lies over all else, so its tip must be inside it.
  (chart.closest("dialog") ?? document.body).append(dot, tip);
  const { x, y } = new DOMPoint(spot.x, spot.y).matrixTransform(chart.getScreenCTM() ?? undefined);
  const left = Math.max(
    4,
    Math.min(x - tip.offsetWidth / 2, document.documentElement.clientWidth - tip.offsetWidth - 4),
  );
  const top = y > tip.offsetHeight + 70 ? y - tip.offsetHeight - 12 : y + 14;
  Object.assign(dot.style, { left: `${x}px`, top: `${y}px` });
  Object.assign(tip.style, { left: `${left}px`, top: `${top}px` });
}

function hide(): void {
  pointed = undefined;
  tip.remove();
  dot.remove();
}
