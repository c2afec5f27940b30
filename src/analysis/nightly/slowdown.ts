import { groupBy } from "../../base/group-by.js";
import { counted, grouped, listed } from "../../base/wording.js";
import { type Costs, judge } from "../compare/two-samples.js";
import { canDetect, runsNeeded, testNights } from "./night-test.js";
import type { Match, Snapshot } from "./snapshot.js";
import { type TimeFigures, timeFigures, type Timing } from "./timing.js";

/** What `--slower` found over all cells. */
export interface TimeCheck {
  readonly factor: number;
  /** The cells in which a slowdown could have shown. The others passed without evidence. */
  readonly checked: number;
  readonly slowdowns: number;
}

export interface TimeChange {
  readonly old: TimeFigures | null;
  readonly new: TimeFigures | null;
  /** Which run stands for each night. These four are `null` where the times were not compared. */
  readonly basis: "fastest" | "median" | null;
  /** That run's new time over its old one. */
  readonly ratio: number | null;
  readonly p: number | null;
  readonly pAdjusted: number | null;
  readonly verdict: "slower" | "not-slower" | "unchecked";
}

interface TimeComparison {
  readonly time: TimeCheck;
  /** One for each match. */
  readonly changes: readonly TimeChange[];
  readonly warnings: readonly string[];
}

/** A core that is shared with other work runs at about half its speed, at worst. */
const machineSwing = 2;
/** Node compiles hot code while it runs. Work shorter than this may end before that, at half the speed. */
const warmUpSeconds = 0.25;

/** A cell is slower if its times are significantly longer, and have grown by `factor` or more. */
export function compareTimes(
  [old, current]: readonly [Snapshot, Snapshot],
  matches: readonly Match[],
  { alpha, factor }: { readonly alpha: number; readonly factor: number },
): TimeComparison {
  const unlike = unlikeProcessors(old, current);
  const family = (unlike === undefined ? matches : []).flatMap((match) => {
    if (isBrief(match.after.timing)) return [];
    const test = testNights(asCosts(match.after.timing), asCosts(match.before.timing));
    return test ? { ...test, match } : [];
  });
  const tests = new Map(judge(family, { correction: "holm", alpha }).map((test) => [test.match, test]));
  const changes = matches.map((match): TimeChange => {
    const [before, after] = [timeFigures(match.before.timing), timeFigures(match.after.timing)];
    const test = tests.get(match);
    if (!test || !before || !after)
      return { old: before, new: after, basis: null, ratio: null, p: null, pAdjusted: null, verdict: "unchecked" };
    const basis = basisOf(before, after);
    const ratio = after[basis] === before[basis] ? 1 : after[basis] / before[basis];
    const otherwise = canDetect(before.n, after.n, alpha / family.length) ? "not-slower" : "unchecked";
    const verdict = test.verdict === "worse" && ratio >= factor ? "slower" : otherwise;
    return { old: before, new: after, basis, ratio, p: test.p, pAdjusted: test.pAdjusted, verdict };
  });

  const unchecked = matches.filter((_, index) => changes[index].verdict === "unchecked");
  const needed = runsNeeded(alpha / Math.max(1, matches.length));
  const byCause = groupBy(unchecked, (match) => unlike ?? lackOfTimes([old, current], match, needed));
  const warnings = Array.from(byCause, ([cause, { length }]) => {
    const where = length === matches.length ? "" : ` in ${grouped(length)} of ${counted(matches.length, "cell")}`;
    return `Time was not checked${where}: ${cause}`;
  });
  const slowdowns = changes.filter(({ verdict }) => verdict === "slower").length;
  const disturbed = matches.filter((match, index) => {
    const { old: before, new: after, verdict } = changes[index];
    const hasGrown = before && after && after.median >= factor * before.median;
    return verdict === "not-slower" && hasGrown && tests.get(match)?.verdict === "worse";
  });
  if (disturbed.length > 0) {
    const cells = listed(disturbed.map(({ after: { name } }) => `${name.algorithm} on ${name.problem}`));
    warnings.push(
      `The median time of ${cells} grew by the factor, but that of the fastest run did not. A busy machine does that, so it is not counted as a slowdown.`,
    );
  }
  return { time: { factor, checked: matches.length - unchecked.length, slowdowns }, changes, warnings };
}

/**
 * A busy machine only ever adds time, so among runs of about equal work the fastest is the least disturbed. Runs that
 * differ by more than a machine can cause do unequal work, and then the fastest says little about the rest.
 */
function basisOf(...nights: TimeFigures[]): "fastest" | "median" {
  return nights.every(({ fastest, median }) => median <= machineSwing * fastest) ? "fastest" : "median";
}

/** Why no time of one night says anything about the other, if that is so. */
export function unlikeProcessors(old: Snapshot, current: Snapshot): string | undefined {
  const [first, second] = [old, current].map(({ origin }) => origin.machine?.processor);
  if (first !== undefined && second !== undefined) {
    const cause = `the two were run on different processors, ${first} and ${second}. Run both on one machine.`;
    return first === second ? undefined : cause;
  }
  const { name, origin } = first === undefined ? old : current;
  return origin.date === undefined
    ? `${name} does not record its processor, as it is from another tool or an earlier version of metasweep.`
    : `${name} has no one processor, as it was run through a queue or merged from unlike machines.`;
}

function lackOfTimes([old, current]: readonly [Snapshot, Snapshot], { before, after }: Match, needed: number): string {
  const sides = [
    { name: old.name, cell: before },
    { name: current.name, cell: after },
  ].filter(({ cell }) => cell.timing.seconds.length < needed);
  const reusing = sides.filter(({ cell }) => cell.timing.reused > 0).map(({ name }) => name);
  if (reusing.length > 0)
    return `${[...new Set(reusing)].join(" and ")} reused stored trials, which are no evidence on time. "run --fresh" computes them again.`;
  const untimed = sides.find(
    ({ cell: { timing, description } }) => timing.seconds.length < description.runs - description.failed,
  );
  if (untimed)
    return `the runs in ${untimed.name} have no processor time. It is kept only in results.db, and is unknown for a persistent command, or for any command outside Linux.`;
  return sides.length === 0 && isBrief(after.timing)
    ? `a cell's runs in ${current.name} took under ${warmUpSeconds} s together, which is too short to time.`
    : `there are too few completed runs. It takes at least ${needed} on each side.`;
}

/** Only the new night is asked: a cold old night can hide a slowdown, but cannot feign one. */
function isBrief({ seconds }: Timing): boolean {
  return seconds.reduce((sum, each) => sum + each, 0) < warmUpSeconds;
}

function asCosts({ seconds }: Timing): Costs {
  return { costs: seconds, runNumbers: seconds.map((_, index) => index) };
}
