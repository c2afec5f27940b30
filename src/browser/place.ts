import { all } from "./dom.js";

const focusable = "a, button, summary, input, [tabindex]";
const named = "section[id], details[id]";

/** Notes how the reader has arranged `old`. The two functions do the same to what replaces it, in this order. */
export function notePlace(old: HTMLElement): { unfold: () => void; arrange: () => void } {
  const blocks = all<HTMLDetailsElement>(old, "details[id]").map((details) => {
    const header = details.querySelector<HTMLElement>("[aria-sort]");
    return {
      ...{ id: details.id, open: details.open },
      sorted: header && {
        text: header.textContent,
        at: all(details, "thead th").indexOf(header),
        way: header.ariaSort,
      },
      // Asking a table that has never been shown would lay it out.
      scrolls: all(details, "[data-fitted]").map(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]),
    };
  });
  const holder = old.contains(document.activeElement) ? document.activeElement?.closest(named) : undefined;
  const focus = holder && {
    id: holder.id,
    at: all<Element>(holder, focusable).findIndex((each) => each === document.activeElement),
  };
  // The last that begins above the middle of the window, and those before it in case it goes.
  const anchors = all(document, `main :is(${named})`)
    .map((element) => ({ id: element.id, top: element.getBoundingClientRect().top }))
    .filter(({ top }) => scrollY > 0 && top < innerHeight / 2)
    .reverse();

  const each = (act: (details: HTMLDetailsElement, block: (typeof blocks)[number]) => void): void => {
    for (const block of blocks) {
      const details = document.getElementById(block.id);
      if (details instanceof HTMLDetailsElement) act(details, block);
    }
  };
  return {
    unfold: () => each((details, { open }) => (details.open = open)),
    arrange: () => {
      each((details, { sorted, scrolls }) => {
        const header = sorted && all(details, "thead th").at(sorted.at);
        const clicks = sorted && header?.textContent === sorted.text ? (sorted.way === "ascending" ? 1 : 2) : 0;
        for (let click = 0; click < clicks; click++) header?.querySelector("button")?.click();
        all(details, ".scroll").forEach((frame, index) => {
          const [left = 0, top = 0] = scrolls.at(index) ?? [];
          if (left > 0 || top > 0) frame.scrollTo(left, top);
        });
      });
      const focused = focus && document.getElementById(focus.id);
      if (focus && focused) all(focused, focusable).at(focus.at)?.focus({ preventScroll: true });
      const anchor = anchors.find(({ id }) => document.getElementById(id));
      if (anchor) scrollBy(0, (document.getElementById(anchor.id)?.getBoundingClientRect().top ?? 0) - anchor.top);
    },
  };
}
