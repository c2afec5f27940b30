import type { Drawing, LegendEntry } from "../page/model.js";
import { escapeMarkup } from "../text.js";
import { fitLabels, widest } from "./font.js";
import { markerSvg } from "./markers.js";

const sampleWidth = 30;
const rowHeight = 17;

/** As many columns as fit `width`, centred. */
export function drawLegend(entries: readonly LegendEntry[], width: number, markers: boolean): Drawing {
  const labels = fitLabels(
    entries.map(({ label }) => label),
    width - sampleWidth - 24,
  );
  const columnWidth = Math.ceil(sampleWidth + widest(labels) + 20);
  const columns = Math.max(1, Math.min(entries.length, Math.floor(width / columnWidth)));
  const left = Math.round((width - columns * columnWidth) / 2) + 6;
  const content = entries.map((entry, index) => {
    const { colour, dash = "none" } = entry;
    const x = left + (index % columns) * columnWidth;
    const y = 12 + Math.floor(index / columns) * rowHeight;
    return (
      `<path d="M${x},${y}h${sampleWidth}" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/>` +
      (markers ? markerSvg(entry, x + sampleWidth / 2, y) : "") +
      `<text x="${x + sampleWidth + 6}" y="${y + 4}" text-anchor="start">${escapeMarkup(labels[index])}</text>`
    );
  });
  return {
    width,
    height: 8 + Math.ceil(entries.length / columns) * rowHeight,
    content: content.join(""),
  };
}

/** A figure's file stands alone in a paper, so it carries its own legend. */
export function withLegend(drawing: Drawing, entries: readonly LegendEntry[], markers: boolean): Drawing {
  const legend = drawLegend(entries, drawing.width, markers);
  return {
    ...drawing,
    height: drawing.height + legend.height,
    content: `${drawing.content}<g transform="translate(0,${drawing.height})">${legend.content}</g>`,
  };
}
