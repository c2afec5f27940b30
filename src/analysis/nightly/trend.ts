import { sum } from "simple-statistics";
import { listed } from "../../base/wording.js";
import type { MeasuredProblem } from "../types.js";
import {
  type CellChange,
  type CellFigures,
  defaultGate,
  type Diff,
  diffSnapshots,
  figuresOf,
  type Gate,
} from "./diff.js";
import { firstOutOfOrder, type Origin } from "./origin.js";
import { type CellName, mismatches, type Snapshot } from "./snapshot.js";
import { type TimeFigures, timeFigures } from "./timing.js";

export interface Trend extends Gate {
  readonly formatVersion: 1;
  /** Oldest first. */
  readonly nights: readonly string[];
  /** One for each night. */
  readonly origins: readonly Origin[];
  /** How many of each night's runs were computed earlier; `null` where its folder does not tell. */
  readonly reused: readonly (number | null)[];
  readonly cells: readonly CellHistory[];
  /** What `diff` finds between each night and the one before. */
  readonly changes: readonly Change[];
  /** What it finds between the first night and the last, which shows a drift too slow for any one night. */
  readonly overall: readonly Change[];
  readonly warnings: readonly string[];
}

export interface CellHistory extends CellName, Pick<MeasuredProblem, "measure" | "direction"> {
  /** One for each night; `null` where the cell is absent, or its problem or measure is not that of its latest night. */
  readonly points: readonly (CellFigures | null)[];
  /** One for each night, from the runs that it computed itself; `null` where there are none, or no point. */
  readonly times: readonly (TimeFigures | null)[];
}

export interface Change extends CellChange {
  readonly from: string;
  readonly to: string;
}

export function trendOf(snapshots: readonly Snapshot[]): Trend {
  const steps = snapshots.slice(1).map((night, index) => diffSnapshots(snapshots[index], night, defaultGate));
  const ends = steps.length > 1 ? [diffSnapshots(snapshots[0], snapshots[steps.length], defaultGate)] : steps;
  const changesIn = (diffs: readonly Diff[]): Change[] =>
    diffs.flatMap(({ cells, old: from, new: to }) =>
      cells.filter(({ verdict }) => verdict !== "tie").map((cell) => ({ from, to, ...cell })),
    );
  const latest = new Map(snapshots.flatMap(({ cells }) => [...cells]));
  return {
    formatVersion: 1,
    ...defaultGate,
    nights: snapshots.map(({ name }) => name),
    origins: snapshots.map(({ origin }) => origin),
    reused: snapshots.map(({ origin, cells }) =>
      origin.date === undefined ? null : sum(Array.from(cells.values(), ({ timing }) => timing.reused)),
    ),
    cells: Array.from(latest, ([key, last]) => {
      const history = snapshots.map(({ cells }) => {
        const cell = cells.get(key);
        return cell && mismatches(cell, last).length === 0 ? cell : null;
      });
      return {
        ...last.name,
        measure: last.problem.measure,
        direction: last.problem.direction,
        points: history.map((cell) => cell && figuresOf(cell)),
        times: history.map((cell) => cell && timeFigures(cell.timing)),
      };
    }),
    changes: changesIn(steps),
    overall: changesIn(ends),
    warnings: [...wrongOrder(snapshots), ...datedWarnings(steps)],
  };
}

function wrongOrder(snapshots: readonly Snapshot[]): string[] {
  const pair = firstOutOfOrder(snapshots.map(({ origin }) => origin));
  if (pair === undefined) return [];
  const [first, second] = pair.map((night) => snapshots[night].name);
  return [
    `The nights are not in the order of their dates: ${first} was run after ${second}. They are compared in the order given, so name the oldest first.`,
  ];
}

/** Each warning once, with the nights whose comparison with the night before gave it. */
function datedWarnings(steps: readonly Diff[]): string[] {
  // Without this one, nights that share no cell would pass for nights without a change.
  const warningsOf = ({ cells, warnings }: Diff): readonly string[] =>
    cells.length === 0 ? ["No cell can be compared. Cells are matched by their labels.", ...warnings] : warnings;
  return [...new Set(steps.flatMap(warningsOf))].map((warning) => {
    const nights = steps.filter((step) => warningsOf(step).includes(warning)).map((step) => step.new);
    return nights.length === steps.length ? warning : `Comparing ${listed(nights)} with the night before: ${warning}`;
  });
}
