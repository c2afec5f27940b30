import * as Plot from "@observablehq/plot";
import { formatNumber } from "../../base/numbers.js";
import type { Drawing, Look, Panel } from "../page/model.js";
import { linearAxis } from "./axis.js";
import { fitLabels, textWidth, widest } from "./font.js";
import { plot } from "./frame.js";

interface Diagram {
  /** Best first. */
  readonly entries: readonly { label: string; rank: number; text: string; colour: string }[];
  /** The first and last index of each stretch of entries that cannot be told apart. */
  readonly cliques: readonly (readonly [number, number])[];
  readonly difference: number;
  /** Where the axis ends. Without it, the axis spans only the entries. */
  readonly worstRank?: number;
}

const axisLevel = 52;
const cliqueGap = 8;
const rowHeight = 19;

/** Demšar's diagram: the better half is named on the left of the axis of ranks, and the worse half on its right. */
export function criticalDifferenceDiagram(diagram: Diagram): Panel {
  return { name: "", draw: (look) => drawDiagram(diagram, look) };
}

function drawDiagram({ entries, cliques, difference, worstRank }: Diagram, look: Look): Drawing {
  const fullNames = entries.map(({ label }) => label);
  // Long names on both sides would leave no room for the axis, so they all go on the left.
  const half = widest(fullNames) > 0.31 * look.wide - 53 ? entries.length : Math.ceil(entries.length / 2);
  const names = fitLabels(fullNames, 0.55 * look.wide - 56);
  const labels = names.map((name, index) => `${name} (${entries[index].text})`);
  const width = entries.length <= 4 && widest(labels) < 0.265 * look.narrow ? look.narrow : look.wide;
  const [left, right] = [widest(labels.slice(0, half)) + 16, width - widest(labels.slice(half)) - 16];
  const first = worstRank === undefined ? Math.floor(entries[0].rank) : 1;
  const last = worstRank ?? Math.max(first + 1, Math.ceil(entries[entries.length - 1].rank));
  const axis = linearAxis("", [first, last]);
  const x = (rank: number): number => left + axis.place(rank) * (right - left);
  const ticks = [...new Set([first, ...axis.ticks.map(({ value = NaN }) => value).filter(Number.isInteger), last])]
    .map((rank) => ({ x: x(rank), text: String(rank) }))
    .filter((tick, index, all) => index === 0 || tick.x - all[index - 1].x > textWidth(tick.text) + 6);

  const bars = maximal(cliques).map(([from, to], index) => ({
    x1: x(entries[from].rank) - 4,
    x2: x(entries[to].rank) + 4,
    y: axisLevel + 12 + index * cliqueGap,
  }));
  const top = axisLevel + 24 + bars.length * cliqueGap;
  const height = top + half * rowHeight;
  const leads = entries.map(({ rank, colour }, index) => ({
    x: x(rank),
    y: top + rowHeight * (index < half ? index : entries.length - 1 - index),
    end: index < half ? left - 6 : right + 6,
    colour,
    text: labels[index],
  }));
  const fits = first + difference <= last;
  const ruler = fits ? [x(first), x(first + difference)] : [];
  const rulerText = `CD = ${formatNumber(difference)}${fits ? "" : ", longer than this axis"}`;
  const named = { x: "end", y: "y", text: "text" };
  return plot({
    width,
    height,
    margin: 0,
    x: { type: "identity", axis: null },
    y: { type: "identity", axis: null },
    marks: [
      Plot.ruleY(fits ? [19] : [], { x1: ruler[0], x2: ruler[1] }),
      Plot.ruleX(ruler, { y1: 16, y2: 22 }),
      Plot.text([rulerText], { x: () => x(first), y: () => 8, textAnchor: "start" }),
      Plot.ruleY([axisLevel], { x1: x(first), x2: x(last) }),
      Plot.ruleX(ticks, { x: "x", y1: axisLevel - 5, y2: axisLevel }),
      Plot.text(ticks, { x: "x", y: () => axisLevel - 14, text: "text" }),
      Plot.ruleX(leads, { x: "x", y1: axisLevel, y2: "y", stroke: "colour", strokeWidth: 1.4 }),
      Plot.ruleY(leads, { y: "y", x1: "x", x2: "end", stroke: "colour", strokeWidth: 1.4 }),
      Plot.dot(leads, { x: "x", y: () => axisLevel, r: 3, fill: "colour" }),
      Plot.ruleY(bars, { y: "y", x1: "x1", x2: "x2", strokeWidth: 3.5, strokeLinecap: "round" }),
      Plot.text(leads.slice(0, half), { ...named, textAnchor: "end", dx: -5 }),
      Plot.text(leads.slice(half), { ...named, textAnchor: "start", dx: 5 }),
    ],
  });
}

/** Leaving entries out can leave a stretch with fewer than two, or inside another. */
function maximal(cliques: Diagram["cliques"]): Diagram["cliques"] {
  const proper = [...new Map(cliques.map((clique) => [clique.join(), clique])).values()].filter(
    ([from, to]) => from >= 0 && to > from,
  );
  return proper.filter(
    (clique) => !proper.some((other) => other !== clique && other[0] <= clique[0] && other[1] >= clique[1]),
  );
}
