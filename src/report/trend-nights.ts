// How a night is shown: its date and commit in words, its place on a chart's axis, and its row in the table of nights.
import { firstOutOfOrder, type Origin } from "../analysis/nightly/origin.js";
import type { Trend } from "../analysis/nightly/trend.js";
import { formatCount } from "../base/numbers.js";
import { type Axis, categoryAxis, type Tick } from "./charts/axis.js";
import { numberCell, numberColumn, table } from "./page/blocks.js";
import type { Table, TableCell } from "./page/model.js";

/** The URL of a night's report, by the night's index. Undefined if it has none. */
export type LinkTo = (night: number) => string | undefined;

/** Nights that are closer than this share of the mean gap would be drawn on top of each other. */
const leastGap = 0.1;
/** About as many slanted labels as fit under a chart. */
const mostLabels = 14;

/** Such as `2027-01-31 01:00`, in UTC. */
export function dateText(date: string): string {
  return date.slice(0, 16).replace("T", " ");
}

/** Marked as `git describe --dirty` does. */
export function commitText({ commit, dirty }: { readonly commit: string; readonly dirty?: boolean }): string {
  return commit.slice(0, 7) + (dirty ? "-dirty" : "");
}

/** A value on it is a night's index. */
export function nightAxis({ nights, origins }: Trend): Axis & { readonly isByDate: boolean } {
  // A day in a folder's name is the user's own, and may be a day off the one in UTC.
  const days = origins.map(({ date }, night) => /\d{4}-\d\d-\d\d/.exec(nights[night])?.[0] ?? date?.slice(0, 10));
  const daysDiffer = days.every((day, night) => day === undefined || days.indexOf(day) === night);
  const labels = origins.map(({ git }, night) =>
    [(daysDiffer && days[night]) || nights[night], git?.commit.slice(0, 7)].filter(Boolean).join(" "),
  );
  const places = placesByDate(origins);
  if (places === undefined) return { ...categoryAxis("", labels), isByDate: false };
  // From the last night backwards, as that is the one that a reader looks for.
  const ticks: Tick[] = [];
  for (const [night, at] of [...places.entries()].reverse()) {
    if (ticks.length === 0 || ticks[0].at - at >= 1 / mostLabels) ticks.unshift({ at, label: labels[night] });
  }
  return { title: "", ticks, place: (night) => places[night], write: (night) => labels[night], isByDate: true };
}

function placesByDate(origins: readonly Origin[]): number[] | undefined {
  const times = origins.map(({ date }) => Date.parse(date ?? ""));
  const span = times[times.length - 1] - times[0];
  if (times.some(Number.isNaN) || !(span > 0) || firstOutOfOrder(origins)) return undefined;
  const meanGap = span / (times.length - 1);
  if (times.some((time, night) => night > 0 && time - times[night - 1] < leastGap * meanGap)) return undefined;
  return times.map((time) => (time - times[0] + meanGap / 2) / (span + meanGap));
}

export function nightCell({ nights }: Trend, night: number, linkTo?: LinkTo): TableCell {
  return { text: nights[night], value: night, href: linkTo?.(night) };
}

export function nightsTable(trend: Trend, linkTo?: LinkTo): Table[] {
  const { nights, origins, changes, reused } = trend;
  const count = (night: number, verdict: string, tone: TableCell["tone"]): TableCell => {
    const found = changes.filter((change) => change.to === nights[night] && change.verdict === verdict).length;
    return { ...numberCell(night === 0 ? null : found, formatCount), tone: found > 0 ? tone : undefined };
  };
  const isDirty = origins.some(({ git }) => git?.dirty);
  return table({
    id: "nights",
    title: "Each night",
    caption:
      "Worse and better count the cells that changed since the night before. Reused runs were computed before their night." +
      (isDirty ? " Dirty means that there were uncommitted changes." : ""),
    columns: [
      ...["Night", "Date (UTC)", "Commit"].map((title) => ({ title })),
      ...["Worse", "Better", "Reused runs"].map((title) => numberColumn(title)),
      { title: "Processor" },
    ],
    rows: origins.map(({ date, git, machine }, night) => [
      nightCell(trend, night, linkTo),
      { text: date ? dateText(date) : "–" },
      { text: git ? commitText(git) : "–" },
      count(night, "worse", "bad"),
      count(night, "better", "good"),
      numberCell(reused[night], formatCount),
      { text: machine?.processor ?? "–" },
    ]),
  });
}
