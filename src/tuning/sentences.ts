import { mean } from "simple-statistics";
import { measureName } from "../analysis/cells/measure.js";
import { distinguished, statedP } from "../base/numbers.js";
import { shellWord } from "../base/shell.js";
import { counted, grouped, listed } from "../base/wording.js";
import { describeSettings, type Settings } from "../model/settings.js";
import type { TunedGroup, TuningComparison, TuningFigures } from "./result.js";
import type { Aggregate, Verdict } from "./types.js";

type ComparedProblem = TuningComparison["problems"][number];

const stopReasons = {
  budget: "The search ended because its runs were spent.",
  winner: "The search ended when one setting was left.",
  exhausted: "The search ended early, because no setting was left to try and one had won.",
  failed: "The search ended because no run gave a result.",
  stopped: "The search has not ended.",
};

export function tuningFindings(figures: TuningFigures): string[] {
  const { algorithm, best, sensitivity, provisional, measure, cutoff } = figures;
  const setting = describeTuned(figures, best.params, figures.settings[best.setting].varied) || "the default";
  return [
    verdictOf(figures),
    `The best setting ${provisional ? "so far" : "found"} for ${algorithm} is ${setting}.`,
    ...(sensitivity?.findings.slice(0, 1) ?? []),
    ...(best.command ? [`Its command line is: ${best.command.map(argumentOf).join(" ")}`] : []),
    effortOf(figures),
    ...(measure === "seconds" || cutoff
      ? [
          "Times differ from run to run, so tuning again in a new folder, or on another number of workers, may give another winner.",
        ]
      : []),
  ];
}

/** The parameters that were tuned and are active, without those that the entry fixes. */
export function tunedPart(
  { space }: Pick<TuningFigures, "space">,
  params: Settings,
  varied: Settings = params,
): Settings {
  const active = space.filter(({ name, parameter }) => Object.hasOwn(varied, name) || Object.hasOwn(varied, parameter));
  return Object.fromEntries(active.map(({ parameter }) => [parameter, params[parameter]]));
}

/** The tuned part in words, where an empty value has to be seen. */
export function describeTuned(...setting: Parameters<typeof tunedPart>): string {
  const shown = Object.entries(tunedPart(...setting)).map(([name, value]) => [name, value === "" ? '""' : value]);
  return describeSettings(Object.fromEntries(shown) as Settings);
}

/** A place that each trial fills in needs no quotes. */
function argumentOf(text: string): string {
  const bare = text.replace(/\{\w+\}/g, "x");
  return shellWord(bare) === bare ? text : shellWord(text);
}

export function verdictOf({ verdict, comparison, provisional, aggregate, runs, stoppedBy }: TuningFigures): string {
  if (provisional) {
    return `This answer is provisional: it rests on ${grouped(runs.races)} of ${counted(runs.budget, "run")}, and has not been tested against the default.`;
  }
  if (comparison === null) {
    const doubt = stoppedBy === "budget" ? " No setting was clearly ahead of it, but more runs may find one." : "";
    return `Tuning did not help: the default won the races, so keep it.${doubt}`;
  }
  const evidence = evidenceOf(comparison, "the default");
  const size = sizeOf(comparison, aggregate);
  if (verdict === "better") return `Tuning helped: ${evidence}. ${size}`;
  if (verdict === "worse") {
    return `Tuning did not help, and the winner is worse than the default: ${evidence}. ${size} Keep the default.`;
  }
  if (comparison.tie === "mixed") {
    return `The problems disagree on whether tuning helped: ${evidence}. ${size} Choose by the problems that matter to you.`;
  }
  return comparison.tie === "no-gain"
    ? `Tuning did not help: ${evidence}, which shows no gain${comparison.p === null ? "" : " and rules out a large one"}. Keep the default.`
    : `There are too few runs to tell whether tuning helped: ${evidence}. ${size} Give tuning more runs, or run tuned.yaml.`;
}

function evidenceOf({ wins, ties, losses, p, alpha, heldOut, problems }: TuningComparison, rival: string): string {
  const where = heldOut
    ? `on ${counted(problems.length, "held-out problem")}`
    : `${p === null ? "" : "with fresh seeds "}on the problems that it was tuned on`;
  const chance = p === null ? "repeats would give the same, so there is no p-value" : statedP(p, alpha);
  return `${where}, the winner beat ${rival} in ${grouped(wins)} of ${counted(wins + ties + losses, "run")} and lost ${grouped(losses)} (${chance})`;
}

/** The change in the problems' own terms: for each of a few, for those that disagree, or else over them all. */
function sizeOf({ problems }: TuningComparison, aggregate: Aggregate): string {
  const statistic = aggregate === "mean" ? "mean" : "median";
  const ends = (problem: ComparedProblem): [number, number] =>
    aggregate === "mean" ? [problem.defaultMean, problem.tunedMean] : [problem.defaultMedian, problem.tunedMedian];
  const fromTo = ([from, to]: readonly [number, number]): string =>
    `from ${distinguished(from, to)
      .join(" to ")
      .replace(/-?Infinity/g, "no result")}`;
  const changes = (some: readonly ComparedProblem[]): string =>
    listed(some.map((problem) => `${fromTo(ends(problem))} on ${problem.problem}`));
  const what = `${statistic} ${measureName(problems[0].measure)}`;
  const [better, worse] = (["better", "worse"] as const).map((side) =>
    problems.filter(({ verdict }) => verdict === side),
  );
  const isOneMeasure = problems.every(({ measure }) => measure === problems[0].measure);
  const subject = isOneMeasure ? what : `${statistic} result`;
  const overall = (side: 0 | 1): number =>
    mean(
      problems.flatMap((problem) =>
        Array<number>(problem.wins + problem.ties + problem.losses).fill(ends(problem)[side]),
      ),
    );
  const total =
    aggregate === "mean" && problems.length > 1
      ? `Over all runs the ${subject} went ${fromTo([overall(0), overall(1)])}.`
      : "";
  if (better.length > 0 && worse.length > 0) {
    return `${total} The ${subject} got better ${changes(better)}, but worse ${changes(worse)}.`.trim();
  }
  if (total !== "") return total;
  if (problems.length <= 4) return `The ${subject} went ${changes(problems)}.`;
  const factor = (problem: ComparedProblem): number => Math.log(Math.abs(ends(problem)[1] / ends(problem)[0])) || 0;
  const middle = problems.toSorted((a, b) => factor(a) - factor(b) || 0)[problems.length >> 1];
  return `On the problem with the middle change, the ${subject} went ${changes([middle])}.`;
}

export function effortOf({ runs, runsUsed, races, settings, stoppedBy, cutoff }: TuningFigures): string {
  const parts = [
    `${grouped(runs.races)} on ${counted(settings.length, "setting")} in ${counted(races.length, "race")}`,
    ...(runs.comparison > 0 ? [`${grouped(runs.comparison)} on the comparison`] : []),
    ...(runs.ablation > 0 ? [`${grouped(runs.ablation)} on the ablation`] : []),
  ];
  const capped = cutoff?.capped
    ? `, and capping stopped ${grouped(cutoff.capped)} sooner for being far slower than the leaders`
    : "";
  const cut = cutoff ? ` In the races, ${counted(cutoff.passed, "run")} passed the cutoff or failed${capped}.` : "";
  return `It used ${grouped(runsUsed)} of ${counted(runs.budget, "run")}: ${parts.join(", ")}.${cut} ${stopReasons[stoppedBy]}`;
}

export function groupFindings(figures: TuningFigures, groups: readonly TunedGroup[]): string[] {
  const [{ by }] = groups;
  const named = (side: Verdict): string[] => groups.filter(({ verdict }) => verdict === side).map(({ name }) => name);
  const [better, worse] = [named("better"), named("worse")];
  const gain =
    better.length > 0
      ? `beats the one for all problems in ${by} ${listed(better, 8)}`
      : `is not shown to beat the one for all problems in any ${by}`;
  return [
    `With as many runs in all, a winner for each ${by} ${gain}${worse.length > 0 ? `, and is worse in ${by} ${listed(worse, 8)}` : ""}.`,
    ...groups.map(({ name, best, comparison, verdict }) => {
      const setting = `For ${by} ${name} the best setting found is ${describeTuned(figures, best.params)}`;
      if (comparison === null) return `${setting}, which is the one for all.`;
      return `${setting}: ${evidenceOf(comparison, "the one for all")}.${verdict === "tie" ? "" : ` ${sizeOf(comparison, figures.aggregate)}`}`;
    }),
  ];
}
