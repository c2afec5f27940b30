import { percent } from "../../base/numbers.js";
import { counted, listed } from "../../base/wording.js";
import { parameterTitle, symbolAmong } from "../../model/spelling.js";
import type { SweepMembers } from "../sweeps/members.js";
import type { Effect, Sensitivity } from "./types.js";

type Figures = Omit<Sensitivity, "findings" | "warnings" | "methods">;

/** A larger share that does not stand out is unproven, which is not the same as absent. */
const smallShare = 0.03;
const largeShare = 0.2;

/** What matters, then where the good settings lie. */
export function findingsOf(figures: Figures): string[] {
  return [importanceSentence(figures), ...regionSentence(figures)];
}

/** The sweep's own sentence has their count. */
function regionSentence({ group, parameters, overall: { goodRegion } }: Figures): string[] {
  if (goodRegion === null || [1, goodRegion.outOf].includes(goodRegion.algorithms.length)) return [];
  const narrow = goodRegion.spans
    .filter(({ whole }) => !whole)
    .map(({ parameter, description }) => `${symbolAmong(parameters, parameter)} = ${description}`);
  const whole = goodRegion.spans
    .filter(({ whole }) => whole)
    .map(({ parameter }) => symbolAmong(parameters, parameter));
  const reach = `span the whole range tried of ${listed(whole, 5)}`;
  if (narrow.length === 0) return [`The good settings of ${group} ${reach}.`];
  return [`The good settings of ${group} have ${narrow.join("; ")}.${whole.length > 0 ? ` They ${reach}.` : ""}`];
}

function importanceSentence(figures: Figures): string {
  const { group, overall, byProblem } = figures;
  const { importance, withheld } = overall;
  if (importance === null) return `No claim is made on which parameters of ${group} matter: ${withheld}.`;
  const symbolOf = (name: string): string => symbolAmong(figures.parameters, name);
  const nameOf = ({ parameters }: Effect): string =>
    parameters.length === 1 ? symbolOf(parameters[0]) : `the ${parameters.map(symbolOf).join(" × ")} interaction`;
  // This sentence may stand alone in a summary, where nothing else says what a symbol such as N means.
  const titleOf = (effect: Effect): string => {
    const parameter = figures.parameters.find(({ symbol }) => symbol === nameOf(effect));
    return parameter ? parameterTitle(parameter) : nameOf(effect);
  };
  const { main, pairs, noise, problems, rest } = importance;
  const mattering = [...main, ...pairs].filter(({ matters }) => matters).sort((a, b) => b.share - a.share);
  const remainder = [
    ...(noise ? [`noise between runs is ${percent(noise.share)}`] : []),
    ...(problems &&
    problems.share >= 0.2 &&
    byProblem.some(({ importance }) => importance?.main.some(({ matters }) => matters))
      ? [`effects that differ between problems are ${percent(problems.share)}`]
      : []),
  ];
  const variance = `the variance in ${responseName(figures)}`;
  if (mattering.length === 0 && main[0].share >= largeShare && noise === null) {
    return `In ${group}, ${titleOf(main[0])} has the largest share of ${variance}, ${percent(main[0].share)}, but these runs are too few to be sure of it.`;
  }
  if (mattering.length === 0) {
    if (noise === null) return `These runs are too few to tell the effect of any parameter of ${group} from noise.`;
    const scope = byProblem.length > 0 ? ` over all ${counted(byProblem.length, "problem")}` : "";
    return `No parameter of ${group} has an effect that stands out from the noise${scope}. Of ${variance}, ${remainder.join(" and ")}.`;
  }
  const [first, ...others] = mattering;
  const followers =
    others.length > 0 ? `, then ${listed(others.map((effect) => `${nameOf(effect)} (${percent(effect.share)})`))}` : "";
  const rivals = [...main, ...pairs].filter(({ matters, share }) => !matters && share > first.share);
  const unproven = listed(rivals.map((effect) => `${nameOf(effect)} (${percent(effect.share)})`));
  // An effect may hide in a wide interval, in what is left unexplained, or by being opposite on two problems.
  const active = [overall, ...byProblem]
    .flatMap((scope) => [...(scope.importance?.main ?? []), ...(scope.importance?.pairs ?? [])])
    .flatMap(({ matters, parameters }) => (matters ? parameters : []));
  const idle = main
    .filter(({ share, interval }) => (interval?.[1] ?? share) < smallShare && rest.share < largeShare)
    .filter(({ parameters }) => !active.includes(parameters[0]))
    .map(nameOf);
  return (
    `In ${group}, ${titleOf(first)} ${main.length === 1 || rivals.length > 0 ? "explains" : "matters most, with"} ${percent(first.share)} of ${variance}${followers}` +
    (remainder.length > 0 ? `; ${remainder.join(" and ")}.` : ".") +
    (rivals.length > 0 ? ` More may be due to ${unproven}, but these runs are too few to be sure.` : "") +
    (idle.length > 0 ? ` Little or no effect was found of ${listed(idle)}.` : "")
  );
}

/** Where a parameter has no effect, the best setting lies on its edge by chance, and that calls for no advice. */
export function edgeWarnings({ group, parameters, overall }: Figures, sweep: SweepMembers): string[] {
  return overall.edges
    .filter(({ matters }) => matters)
    .map(({ parameter, side, value }) => {
      const [edge, beyond] = side === "lowest" ? ["lower", "lower"] : ["upper", "higher"];
      return `The best setting of ${group} has ${symbolAmong(parameters, parameter)} = ${sweep.spell(parameter, value)}, on the ${edge} edge of the values tried: ${beyond} values may be better still.`;
    });
}

export function methodsOf({ method, response }: Figures): string {
  const explained =
    response === "rank"
      ? "each run's rank among the sweep's runs on its problem, scaled from 0 to 1,"
      : "the base-10 logarithm of each run's floored error";
  const split =
    method === "grid"
      ? "split exactly into main effects and pairwise interactions, with 95% intervals from a bootstrap over runs; an effect counts if a Holm-corrected F test finds it and it holds at least 1% of the variance"
      : "split into main effects and pairwise interactions by functional ANOVA (Hutter, Hoos and Leyton-Brown, 2014) of a forest of boosted trees, with 95% intervals from its bootstrap samples";
  return `For sensitivity, the variance of ${explained} was ${split}.`;
}

function responseName({ response }: Figures): string {
  return response === "rank" ? "run rank" : "log error";
}
