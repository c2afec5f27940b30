// The answer in at most five sentences: who leads and at what budget, by how much, how surely, and whether it holds.
import { max, min } from "simple-statistics";
import { distinguished, percent, significant, statedP } from "../../base/numbers.js";
import { counted, grouped, listed } from "../../base/wording.js";
import { protocols } from "../../model/protocols.js";
import { measureName } from "../cells/measure.js";
import { scoreSentence } from "../scores/sentence.js";
import type { Cell, MeasuredProblem, Sweep } from "../types.js";
import { briefSetting } from "./best-setting.js";
import {
  onlyMean,
  cellsOfRanked,
  type Figures,
  nemenyiRivals,
  nothingToCompare,
  placing,
  whatMatters,
} from "./findings.js";
import { holdingSentence, ordinal } from "./holding.js";
import { testNames } from "./test-names.js";

const mostSentences = 5;

export function summaryOf(figures: Figures): string[] {
  const nothing = nothingToCompare(figures);
  if (nothing !== undefined) return [nothing];
  const sentences =
    figures.ranking.length === 1
      ? [`Only ${figures.ranking[0].algorithm} has results, so nothing is compared.`, onlyResult(figures)]
      : [whoLeads(figures), sizeOfLead(figures), certainty(figures), holdingSentence(figures)];
  const chosen = figures.reference?.chosenByData ? undefined : figures.reference?.algorithm;
  const asked = [scoreSentence(figures.score, chosen), againstPublished(figures), bestSettings(figures)];
  const onlySweep = figures.sweeps.find(({ ranking }) => ranking.length === figures.ranking.length);
  return [...sentences, ...asked, onlySweep && whatMatters(figures, onlySweep)]
    .filter((sentence) => sentence !== undefined)
    .slice(0, mostSentences);
}

function onlyResult(figures: Figures): string | undefined {
  const [budget, result] = [budgetPhrase(figures), onlyMean(figures)];
  if (budget === undefined) return result && `Its ${result}.`;
  return result ? `${budget}, its ${result}.` : `${budget}, it made ${counted(figures.runs.total, "run")}.`;
}

function whoLeads(figures: Figures): string {
  const { ranking, reference, lead } = figures;
  const budget = budgetPhrase(figures);
  const next = ranking.at(lead?.algorithms.length ?? 0);
  const standing = ranking.find(({ algorithm }) => algorithm === reference?.algorithm);
  const yardstick =
    lead && standing && standing.place > 1 && standing !== next
      ? `; the reference, ${standing.algorithm}, is ${ordinal(standing.place)} of ${grouped(ranking.length)}`
      : "";
  const clause = placing(figures) + yardstick;
  if (budget === undefined) return `${clause}.`;
  // With no leader the clause starts with a word of ours, and otherwise with a label.
  return `${budget}, ${lead ? clause : clause[0].toLowerCase() + clause.slice(1)}.`;
}

function budgetPhrase(figures: Figures): string | undefined {
  const { question, configurations } = figures;
  const amount = budgetOf(figures);
  const cut = question?.cut;
  if (cut && "evaluations" in cut) return `With the runs cut at ${counted(cut.evaluations, "evaluation")}`;
  const scaled = configurations.some(({ budgetFactor = 1 }) => budgetFactor !== 1) ? " (scaled for some)" : "";
  if (cut) {
    const size = amount?.unit === "evaluation" ? `, or ${amount.text}${scaled}` : "";
    return `With the runs cut at ${cut.percent}% of their budget${size}`;
  }
  return amount && `With a budget of ${amount.text}${scaled || shareOfSuiteBudget(figures)}`;
}

/** Readers take a result on a competition's suite to be at the competition's budget, so a smaller one is pointed out. */
function shareOfSuiteBudget({ problems }: Figures): string {
  const shares = problems.map(({ suite, dimension = NaN, budget }) => {
    const rules = Object.values(protocols).find((protocol) => protocol.suite === suite && !protocol.hasFreeBudget);
    return budget && "evaluations" in budget ? budget.evaluations / (rules?.evaluationsAt(dimension) ?? NaN) : NaN;
  });
  if (!shares.every((share) => share < 1)) return "";
  return ` (${min(shares) < max(shares) ? "at most " : ""}${percent(max(shares))} of the suite's own)`;
}

/** Where no budget is stated, as in other tools' results, it is what the longest runs spent. */
function budgetOf({ problems, cells }: Figures): { text: string; unit: string } | undefined {
  const longest = new Map<string, number>();
  for (const { problem, evaluations } of cells) {
    if (evaluations) longest.set(problem, Math.max(longest.get(problem) ?? 0, evaluations.max));
  }
  const inIterations = problems.every(({ budget }) => budget && "iterations" in budget);
  const amounts = problems.flatMap(({ label, budget, dimension }) => {
    const stated = budget && ("evaluations" in budget ? budget.evaluations : inIterations && budget.iterations);
    const amount = stated || longest.get(label);
    return amount ? { amount, perDimension: amount / (dimension ?? NaN) } : [];
  });
  if (amounts.length === 0) return undefined;
  const unit = inIterations ? "iteration" : "evaluation";
  const [least, most] = [min, max].map((pick) => pick(amounts.map(({ amount }) => amount)));
  const [{ perDimension }] = amounts;
  if (least === most) return { unit, text: counted(most, unit) };
  const isProportional = Number.isInteger(perDimension) && amounts.every((one) => one.perDimension === perDimension);
  return {
    unit,
    text: `${isProportional ? `${grouped(perDimension)} × D` : `${grouped(least)} to ${grouped(most)}`} ${unit}s`,
  };
}

interface Gap {
  readonly problem: MeasuredProblem;
  /** The leader's mean and the runner-up's, as errors wherever the optimum is known. */
  readonly means: readonly [number, number];
  readonly isError: boolean;
  /** Whether a run of either missed the target that the measure counts evaluations to. */
  readonly missed: boolean;
  /** From −1 to 1, and positive where the leader is ahead. */
  readonly relative: number;
}

/** An average rank hides how much is at stake, so this gives the two means on the problem with the median gap. */
function sizeOfLead(figures: Figures): string | undefined {
  const { lead, ranking, problems } = figures;
  const next = lead && ranking.at(lead.algorithms.length);
  if (!lead || !next) return undefined;
  const theirs = new Map(cellsOfRanked(figures, next.algorithm).map((cell) => [cell.problem, cell]));
  const byLabel = new Map(problems.map((problem) => [problem.label, problem]));
  const gaps = cellsOfRanked(figures, lead.algorithms[0])
    .flatMap((cell) => gapOf(byLabel.get(cell.problem), cell, theirs.get(cell.problem)) ?? [])
    .sort((a, b) => a.relative - b.relative);
  if (gaps.length === 0) return undefined;
  // Of two in the middle it takes the smaller lead.
  const gap = gaps[(gaps.length - 1) >> 1];
  const what = `mean ${gap.isError ? "error" : measureName(gap.problem.measure)}`;
  const whose = lead.algorithms.length === 1 ? `its ${what}` : `the ${what} of ${lead.algorithms[0]}`;
  const [own, other] = distinguished(...gap.means);
  const caveat = gap.missed ? ", with the whole budget counted for a run that misses it" : "";
  if (figures.rankedProblems.length === 1) {
    const figuresToo = gap.isError && gap.problem.measure === "value" && gap.problem.optimum !== 0;
    const detail = figuresToo ? `: ${own} against ${other}` : "";
    return `${whose[0].toUpperCase()}${whose.slice(1)} is ${comparison(gap)} the runner-up's${detail}${caveat}.`;
  }
  const among = gaps.length < figures.rankedProblems.length ? " of those where both have a mean" : "";
  return `On ${gap.problem.label}, the problem with the median gap${among}, ${whose} is ${comparison(gap)} the runner-up's: ${own} against ${other}${caveat}.`;
}

function gapOf(problem: MeasuredProblem | undefined, own: Cell, other: Cell | undefined): Gap | undefined {
  const [first, second] = [own.mean ?? NaN, other?.mean ?? NaN];
  if (!problem || !Number.isFinite(first) || !Number.isFinite(second)) return undefined;
  const { measure, optimum, direction } = problem;
  const fromOptimum = measure === "value" && optimum !== undefined;
  const sign = direction === "max" ? -1 : 1;
  const means = fromOptimum
    ? ([sign * (first - optimum), sign * (second - optimum)] as const)
    : ([first, second] as const);
  const scale = Math.abs(means[0]) / 2 + Math.abs(means[1]) / 2;
  const relative = first === second || scale === 0 ? 0 : (sign * (second / 2 - first / 2)) / scale;
  return {
    problem,
    means,
    relative,
    missed: Boolean(own.missed || other?.missed),
    isError: fromOptimum || measure === "error",
  };
}

/** Such as `18% lower than`. A ratio means something only between two positive numbers. */
function comparison({ means: [own, other] }: Gap): string {
  if (own === other) return "the same as";
  const side = own < other ? "lower" : "higher";
  const ratio = Math.max(own, other) / Math.min(own, other);
  if (own <= 0 || other <= 0 || ratio === Infinity) return `${significant(Math.abs(own - other))} ${side} than`;
  if (ratio < 2) return `${percent(Math.abs(own - other) / other)} ${side} than`;
  return `${significant(ratio, 2)} times ${side} than`;
}

function certainty(figures: Figures): string | undefined {
  const { lead, rankedProblems, options } = figures;
  if (!lead) return undefined;
  const { asGood, algorithms } = lead;
  const it = algorithms.length === 1 ? "it" : algorithms[0];
  const opening = rankedProblems.length > 1 ? "On these problems the runs" : "The runs";
  const byRuns =
    asGood === null
      ? `${opening} are too few to test the lead`
      : asGood.length === 0
        ? `${opening} put ${it} significantly ahead of ${everyOther(figures)}`
        : `${opening} do not separate ${it} from ${named(figures, asGood)}`;
  const general = generality(figures, it, asGood?.length === 0);
  return general ? `${byRuns}${general}.` : `${byRuns} (α = ${options.alpha}).`;
}

/** The runs speak only of these problems. Whether the order carries over to others is a test across problems. */
function generality(figures: Figures, it: string, isAhead: boolean): string | undefined {
  const { friedman, omnibus, options, lead } = figures;
  const test = omnibus ?? friedman;
  if (!test || !friedman || !lead) return undefined;
  const name = testNames[omnibus?.test ?? "friedman"];
  const shuffled = test.pShuffled !== undefined && !test.significant;
  const evidence = `${name}${shuffled ? " by permutation" : ""}, ${statedP(shuffled ? test.pShuffled : test.p, options.alpha)}`;
  if (!test.significant) return `, ${isAhead ? "but" : "and"} the order may not hold on other problems (${evidence})`;
  const differ = `; across problems the configurations differ (${evidence})`;
  if (omnibus || friedman.order.length === 2) return differ;
  const rivals = nemenyiRivals(friedman, lead.algorithms[0]);
  return rivals.length === 0
    ? `${differ}, and the Nemenyi test puts ${it} ahead of every other`
    : `${differ}, but the Nemenyi test cannot separate ${it} from ${named(figures, rivals)}`;
}

function everyOther({ ranking }: Figures): string {
  return ranking.length === 2 ? ranking[1].algorithm : "every other";
}

function named(figures: Figures, labels: readonly string[]): string {
  if (labels.length > 2)
    return `${labels.length === figures.ranking.length - 1 ? "any of the " : ""}${grouped(labels.length)} others`;
  return listed(labels);
}

function againstPublished({ replication }: Figures): string | undefined {
  if (!replication || replication.cells.length === 0) return undefined;
  const { cells, counts, byChance } = replication;
  const marked = counts.better + counts.worse;
  const rest = `, are better than ${grouped(counts.better)} and are worse than ${grouped(counts.worse)}, where chance alone may mark ${significant(byChance, 2)}`;
  const total = counted(cells.length, "published result");
  return marked === 0
    ? `These runs agree with all of ${total}.`
    : `Of ${total}, these runs agree with ${grouped(counts.agrees)}${rest}.`;
}

/** A sweep that the overall leader belongs to, and is not the best of, is left to its section, which says why. */
function bestSettings({ sweeps, lead, ranking }: Figures): string | undefined {
  const leads = ({ ranking: own }: Sweep): boolean => own.some(({ algorithm }) => algorithm === lead?.algorithms[0]);
  const decided = sweeps.filter(
    (sweep) =>
      sweep.ranking.some(({ place }) => place > 1) &&
      (!leads(sweep) || lead?.algorithms.includes(sweep.best.algorithm)),
  );
  const isWholeStudy = decided.length === 1 && decided[0].ranking.length === ranking.length;
  // There the first sentences have said it all, unless the label hides the setting.
  if (decided.length === 0 || (isWholeStudy && decided[0].kind === "grid")) return undefined;
  const parts = decided.map((sweep) => {
    const { group, rivals } = sweep;
    const doubt =
      rivals?.length && !isWholeStudy ? ` (${counted(rivals.length, "other")} not significantly worse)` : "";
    // The ranking beside the summary may put another first, because there the other entries also take up ranks.
    const own = new Set(sweep.ranking.map(({ algorithm }) => algorithm));
    const standings = ranking.filter(({ algorithm }) => own.has(algorithm));
    const place = standings.find(({ algorithm }) => algorithm === sweep.best.algorithm)?.place;
    const rule = place === standings[0]?.place ? "" : ", when its settings are ranked by themselves,";
    return `of ${group}${rule} is ${briefSetting(sweep)}${doubt}`;
  });
  const more = parts.length > 3 ? "; the rest are in their sections" : "";
  return `The best setting ${parts.slice(0, 3).join("; ")}${more}.`;
}
