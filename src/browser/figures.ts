// A page comes without its charts. Each figure is fetched as it nears the window.
import type { DrawnFigure } from "../report/served/parts.js";
import { offerBrush } from "./brush.js";
import { all, create } from "./dom.js";
import { fetchJson, partUrl } from "./requests.js";

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const figure = target.closest("details");
      if (isIntersecting && figure?.open) void draw(figure, target);
    }
  },
  { rootMargin: "300px" },
);

export function drawWhenNear(figure: HTMLElement): void {
  const panels = figure.querySelector(".panels");
  if (panels === null) return;
  observer.observe(panels);
  figure.addEventListener("toggle", () => {
    if (!panels.matches(".stale, :has(.undrawn)")) return;
    // Observing it again makes the observer say anew where it is.
    observer.unobserve(panels);
    observer.observe(panels);
  });
}

/** The old charts hold the room of the new ones, faintly, so that the page does not jump. */
export function carryCharts(old: HTMLElement, fresh: HTMLElement): void {
  for (const panels of all(old, ".panels")) observer.unobserve(panels);
  for (const figure of all(fresh, "details[id^='figure-']")) {
    const [drawn, waiting] = [document.getElementById(figure.id), figure].map((each) => each?.querySelector(".panels"));
    if (!drawn?.querySelector("svg") || drawn.childElementCount !== waiting?.childElementCount) continue;
    drawn.classList.add("stale");
    waiting.replaceWith(drawn);
  }
}

async function draw(figure: HTMLDetailsElement, panels: Element): Promise<void> {
  observer.unobserve(panels);
  const drawn = await fetchJson<DrawnFigure>(partUrl(figure, `figures/${figure.id.slice("figure-".length)}.json`));
  if (drawn === undefined || !figure.contains(panels)) return;
  const focused = all<Element>(panels, "[tabindex], a, input, button").findIndex(
    (each) => each === document.activeElement,
  );
  panels.replaceChildren(
    ...drawn.map(({ file, svg, wide, hasSpots }) => {
      const save = (format: string): HTMLElement => {
        const href = partUrl(figure, `figures/${file}.${format.toLowerCase()}`);
        return create("a", { href, download: "", ariaLabel: `Save ${file} as ${format}` }, format);
      };
      const panel = create("div", { className: wide ? "wide" : "", innerHTML: svg });
      const chart = panel.firstElementChild as SVGSVGElement;
      if (hasSpots) {
        chart.tabIndex = 0;
        chart.dataset.spots = partUrl(figure, `spots/${file}.json`);
      }
      panel.append(create("p", { className: "tools" }, "Save as ", save("PDF"), " or ", save("SVG")));
      if (chart.querySelector("[data-axis]")) offerBrush(chart, figure.id);
      return panel;
    }),
  );
  panels.classList.remove("stale");
  if (focused >= 0) all(panels, "[tabindex], a, input, button").at(focused)?.focus({ preventScroll: true });
}
