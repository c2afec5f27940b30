import { all } from "./dom.js";
import { deferFarTables } from "./far-tables.js";
import { carryCharts, drawWhenNear } from "./figures.js";
import { notePlace } from "./place.js";
import { offerCopies } from "./tables.js";

export function mainOf(page: Document = document): HTMLElement {
  return page.querySelector("main") as HTMLElement;
}

export function enliven(root: HTMLElement): void {
  all(root, "details[id^='table-']").forEach(offerCopies);
  all(root, "details[id^='figure-']").forEach(drawWhenNear);
}

/** The report's own script hears of it too, and fits and sorts the tables. */
export function adopt(root: HTMLElement): void {
  root.dispatchEvent(new Event("content", { bubbles: true }));
  enliven(root);
}

/** The reader keeps their place, and what they had unfolded, sorted and scrolled. */
export function replace(old: HTMLElement, fresh: HTMLElement): void {
  const place = notePlace(old);
  deferFarTables(old, fresh);
  carryCharts(old, fresh);
  old.replaceWith(fresh);
  place.unfold();
  adopt(fresh);
  place.arrange();
}

/** All but the controls, which the reader may be using. */
export function showPage(page: Document): void {
  document.title = page.title;
  for (const part of ["body > header", "body > nav"]) {
    const [old, fresh] = [document.querySelector(part), page.querySelector(part)];
    if (old && fresh && !old.isEqualNode(fresh)) old.replaceWith(fresh);
  }
  replace(mainOf(), mainOf(page));
}
