// Laying out every table can take longer than the analysis. So in a new page, those far from the window only hold the
// room of the tables that they replace, until the reader comes near.
import { all } from "./dom.js";

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting) continue;
      observer.unobserve(target);
      target.classList.remove("far");
      // The report's script fits a table when it hears this.
      target.dispatchEvent(new Event("toggle"));
    }
  },
  { rootMargin: "100%" },
);

export function deferFarTables(old: HTMLElement, fresh: HTMLElement): void {
  for (const table of all(old, ".far")) observer.unobserve(table);
  for (const table of all(fresh, "details[id^='table-']")) {
    const before = document.getElementById(table.id);
    if (before === null || isArranged(before)) continue;
    const { top, bottom, height } = before.getBoundingClientRect();
    if (bottom > -innerHeight && top < 2 * innerHeight) continue;
    table.classList.add("far");
    table.style.containIntrinsicHeight = `${height}px`;
    observer.observe(table);
  }
}

/** What the reader did to a table can only be repeated on one that is laid out. */
function isArranged(table: HTMLElement): boolean {
  const isScrolled = all(table, "[data-fitted]").some(({ scrollLeft, scrollTop }) => scrollLeft + scrollTop > 0);
  return isScrolled || table.querySelector("[aria-sort], :focus") !== null;
}
