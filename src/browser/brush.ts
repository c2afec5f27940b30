// Parallel coordinates: dragging along an axis, or moving its two sliders, keeps the lines that cross that stretch.
import { all, create } from "./dom.js";

/** As shares of an axis, from its foot. */
type Stretch = readonly [from: number, to: number];

const whole: Stretch = [0, 1];
/** A shorter drag is a click, which lets go of the axis. */
const shortest = 0.015;
const mostNamed = 12;

/** By figure and axis, so that they outlast a renewal of the page. */
const stretches = new Map<string, Stretch>();

/** They hold for one set of axes only. */
export function forgetBrushes(): void {
  stretches.clear();
}

export function offerBrush(chart: SVGSVGElement, figure: string): void {
  const lines = all<SVGPathElement>(chart, "[data-places]").reverse();
  const chosenText = create("span", { ariaLive: "polite" });
  const keep = create("a", { className: "question" }, "Report on these alone");
  const axes = all<SVGRectElement>(chart, "[data-axis]").map((axis) =>
    brushOf(chart, axis, `${figure} ${axis.dataset.axis}`, update),
  );
  const sliders = create("details", {}, create("summary", {}, "Sliders"), ...axes.map(({ sliders }) => sliders));
  chart.after(create("div", { className: "brushed" }, create("p", {}, chosenText, " ", keep), sliders));
  sliders.open = stretches.has(`${figure} open`);
  sliders.ontoggle = () => (sliders.open ? stretches.set(`${figure} open`, whole) : stretches.delete(`${figure} open`));
  update();

  function update(): void {
    const kept = axes.map(({ stretch }) => stretch());
    const chosen = lines.filter((line) => {
      const places = (line.dataset.places ?? "").split(",").map(Number);
      const isInside = kept.every(([from, to], axis) => places[axis] >= from && places[axis] <= to);
      line.classList.toggle("faded", !isInside);
      return isInside;
    });
    const labels = chosen.map(({ dataset }) => dataset.label ?? "");
    const isBrushed = kept.some(([from, to]) => from > 0 || to < 1);
    const names = labels.slice(0, mostNamed).join("; ") + (labels.length > mostNamed ? "; …" : "");
    chosenText.textContent = isBrushed
      ? `${labels.length} of ${lines.length} lines${labels.length > 0 ? `, the best first: ${names}` : ""}`
      : "Drag along an axis to pick lines. A click on the axis lets go of them.";
    const form = document.querySelector("form");
    keep.hidden = !isBrushed || labels.length === 0 || form === null;
    if (!keep.hidden && form) keep.href = withOnly(labels, form);
  }
}

/** The page's question, with these configurations in place of those that it keeps. */
function withOnly(labels: readonly string[], form: HTMLFormElement): string {
  const problems = all<HTMLInputElement>(form, "[aria-label=Problems] input").map(({ value }) => value);
  const asked = [...new URLSearchParams(location.search)];
  const rest = asked.filter(([name, value]) =>
    name === "only" ? problems.includes(value) || !problems.length : name !== "reference" || labels.includes(value),
  );
  return `./?${new URLSearchParams([...labels.map((label) => ["only", label]), ...rest]).toString()}`;
}

function brushOf(
  chart: SVGSVGElement,
  axis: SVGRectElement,
  key: string,
  onChange: () => void,
): { stretch: () => Stretch; sliders: HTMLElement } {
  const [top, height] = [axis.y.baseVal.value, axis.height.baseVal.value];
  const band = chart.insertBefore(axis.cloneNode() as SVGRectElement, axis);
  band.removeAttribute("data-axis");
  band.classList.add("band");
  const ends = ["from", "to"].map((end) =>
    create("input", { type: "range", ariaLabel: `${axis.dataset.axis} ${end}` }),
  );
  const stretch = (): Stretch => stretches.get(key) ?? whole;
  const show = ([from, to]: Stretch): void => {
    band.setAttribute("y", String(top + (1 - to) * height));
    band.setAttribute("height", String(to - from < 1 ? (to - from) * height : 0));
    [ends[0].value, ends[1].value] = [String(100 * from), String(100 * to)];
  };
  const set = (first: number, second: number): void => {
    stretches.set(key, [Math.min(first, second), Math.max(first, second)]);
    show(stretch());
    onChange();
  };
  show(stretch());
  for (const end of ends) end.oninput = () => set(ends[0].valueAsNumber / 100, ends[1].valueAsNumber / 100);

  const placeOf = ({ clientX, clientY }: PointerEvent): number => {
    const { y } = new DOMPoint(clientX, clientY).matrixTransform(chart.getScreenCTM()?.inverse());
    return Math.min(Math.max(1 - (y - top) / height, 0), 1);
  };
  let start = 0;
  axis.onpointerdown = (event) => {
    event.preventDefault();
    axis.setPointerCapture(event.pointerId);
    start = placeOf(event);
  };
  axis.onpointermove = (event) => axis.hasPointerCapture(event.pointerId) && set(start, placeOf(event));
  axis.onpointerup = (event) => Math.abs(placeOf(event) - start) < shortest && set(...whole);
  // Browsers ignore touch-action on a shape, and would scroll the page.
  axis.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  return { stretch, sliders: create("div", {}, create("span", {}, axis.dataset.axis ?? ""), ...ends) };
}
