const collator = new Intl.Collator("en", { numeric: true });

/** On a narrower screen, or in more parts, a table is easier to read by scrolling. */
const splitting = { leastWidth: 640, mostParts: 8 };

/** The parts of a split table are sorted together. */
function sortByColumn(header) {
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const parts = header.closest("details") ?? header.closest("table");
  for (const other of parts.querySelectorAll("[aria-sort]")) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction === 1 ? "ascending" : "descending");

  const body = header.closest("table").tBodies[0];
  const entries = [...body.rows].map((row, index) => {
    const { dataset, textContent } = row.cells[header.cellIndex];
    return { index, value: Number(dataset.value), text: textContent };
  });
  entries.sort((first, second) => {
    // Cells with no number go last in either direction.
    if (Number.isNaN(first.value) !== Number.isNaN(second.value)) return Number.isNaN(first.value) ? 1 : -1;
    if (Number.isNaN(first.value)) return direction * collator.compare(first.text, second.text);
    return first.value === second.value ? 0 : direction * Math.sign(first.value - second.value);
  });
  for (const part of parts.querySelectorAll("tbody")) {
    const rows = [...part.rows];
    for (const { index } of entries) part.append(rows[index]);
  }
}

/** A table that is too wide is set closer, and then split into parts that each repeat the names of the rows. */
function showEveryColumn(frame) {
  const table = frame.querySelector("table");
  const overflows = () => frame.scrollWidth > frame.clientWidth;
  if (frame.clientWidth < splitting.leastWidth || !overflows()) return;
  table.classList.add("tight");
  if (!overflows()) return;

  const widths = [...table.tHead.lastElementChild.cells].map((cell) => cell.getBoundingClientRect().width);
  const keys = [...widths.keys()].slice(0, table.querySelector("tbody tr:not(.heading)").querySelectorAll("th").length);
  const widthOf = (columns) => columns.reduce((total, column) => total + widths[column], 0);
  const room = frame.clientWidth - widthOf(keys);
  // Columns under one heading stay together if they can.
  const blocks = columnsByCell(table.tHead.rows[0])
    .map((columns) => columns.filter((column) => column >= keys.length))
    .flatMap((columns) => (widthOf(columns) > room ? columns.map((column) => [column]) : [columns]));
  const fill = (limit) =>
    blocks.reduce(
      (parts, block) => {
        if (widthOf([...parts.at(-1), ...block]) > limit && parts.at(-1).length > 0) parts.push([]);
        parts.at(-1).push(...block);
        return parts;
      },
      [[]],
    );
  const count = fill(room).length;
  if (count > splitting.mostParts) return;
  // The narrowest limit that needs no more parts gives parts of about one width.
  let limit = room;
  while (limit > 0 && fill(limit - 10).length === count) limit -= 10;
  frame.replaceWith(...fill(limit).map((columns) => withColumns(frame, new Set([...keys, ...columns]))));
}

function columnsByCell(row) {
  let next = 0;
  return [...row.cells].map(({ colSpan }) => Array.from({ length: colSpan }, () => next++));
}

function withColumns(frame, kept) {
  const copy = frame.cloneNode(true);
  for (const row of copy.querySelectorAll("tr")) {
    const spans = columnsByCell(row).map((columns) => columns.filter((column) => kept.has(column)).length);
    [...row.cells].forEach((cell, index) => {
      if (spans[index] === 0) cell.remove();
      else if (cell.colSpan > 1) cell.colSpan = spans[index];
    });
  }
  return copy;
}

/** Opens every folded table and figure, and gives the function that folds them again. */
function unfoldAll(root) {
  const folded = root.querySelectorAll("details:not([open])");
  for (const details of folded) details.open = true;
  return () => folded.forEach((details) => (details.open = false));
}

function offerCopy(element) {
  const button = Object.assign(document.createElement("button"), { className: "copy", textContent: "Copy" });
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(element.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(element);
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  element.before(button);
}

/** Fades every series of a figure but the one of this colour; with none, shows them all. */
function highlight(figure, colour) {
  for (const mark of figure.querySelectorAll(".panels :is([stroke^='#'], [fill^='#'])")) {
    const isChosen = [mark.getAttribute("stroke"), mark.getAttribute("fill")].includes(colour);
    mark.classList.toggle("faded", colour !== undefined && !isChosen);
  }
}

/** A folded table may be very long, so it waits until it is opened. So does one that `view` marks as far. */
function fitTables(root) {
  const frames = [...root.querySelectorAll(".scroll:not([data-fitted], details:not([open]) *, .far *)")];
  for (const frame of frames) frame.dataset.fitted = "";
  // Measured in one pass, because each change makes the browser lay the page out again.
  frames.filter((frame) => frame.scrollWidth > frame.clientWidth).forEach(showEveryColumn);
}

function prepare(root) {
  fitTables(root);
  root.querySelectorAll("[data-copy]").forEach(offerCopy);
  for (const entry of root.querySelectorAll(".legend li")) {
    entry.addEventListener("pointerenter", () => highlight(entry.closest("details"), entry.dataset.colour));
    entry.addEventListener("pointerleave", () => highlight(entry.closest("details"), undefined));
  }
}

prepare(document);
addEventListener("toggle", ({ target }) => fitTables(target), { capture: true });
addEventListener("click", ({ target }) => {
  const header = target.closest("thead button")?.parentElement;
  if (header) sortByColumn(header);
});
// Under `metasweep view`, parts of the page are replaced.
addEventListener("content", ({ target }) => prepare(target));

addEventListener("beforeprint", () => {
  const fold = unfoldAll(document);
  fitTables(document);
  // Paper cannot scroll, so a table that is too wide for it shrinks.
  for (const table of document.querySelectorAll("table")) {
    table.style.setProperty("--fit", Math.min(0.8, 680 / table.offsetWidth));
  }
  addEventListener("afterprint", fold, { once: true });
});
