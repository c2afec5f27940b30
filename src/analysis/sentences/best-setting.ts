import { distinguished, percent, statedP } from "../../base/numbers.js";
import { counted, grouped, listed } from "../../base/wording.js";
import { symbolAmong } from "../../model/spelling.js";
import type { Analysis, NamedSetting, Part, Sweep, SweepGroup } from "../types.js";

type Rankings = Pick<Analysis, "ranking" | "sensitivity">;

/** A sweep's one best setting, and its one count of settings that are as good. */
function bestSettingSentence(sweep: Sweep): string {
  const { group, ranking, rivals } = sweep;
  const others = ranking.length - 1;
  if (others === 0) return `Only one setting of ${group} has results: ${briefSetting(sweep)}.`;
  const equals = ranking.filter(({ place }) => place === 1).length - 1;
  if (equals === others) return `None of the ${grouped(ranking.length)} settings of ${group} ranks ahead of another.`;
  const tied = equals === 0 ? "" : `, level in rank with ${counted(equals, "other")}`;
  const sentence = `The best of ${grouped(ranking.length)} settings of ${group} is ${briefSetting(sweep)}${tied}`;
  if (rivals === null) return `${sentence}, but the runs are too few to test that.`;
  if (rivals.length === 0) return `${sentence}; ${others === 1 ? "the" : "every"} other is significantly worse.`;
  if (rivals.length === others) return `${sentence}, but no other is significantly worse.`;
  return `${sentence}; ${counted(rivals.length, "other")} ${rivals.length === 1 ? "is" : "are"} not significantly worse.`;
}

/** Such as `ρ = 0.9`. Only in a grid does a label spell out its settings, so elsewhere a reader needs both. */
export function briefSetting({ kind, best }: Pick<Sweep, "kind"> & { best: NamedSetting }): string {
  return kind === "grid" || best.title === best.algorithm ? best.title : `"${best.algorithm}" (${best.title})`;
}

/** The best setting, then a note for each other rule of the report that puts another first. */
export function bestSettingFindings({ ranking, sensitivity }: Rankings, sweep: Sweep): string[] {
  if (sweep.ranking.length < 2) return [];
  return [bestSettingSentence(sweep), ...byOverallRanking(ranking, sweep), ...byRuns(sensitivity, sweep)];
}

function byOverallRanking(overall: Rankings["ranking"], { group, ranking }: Sweep): string[] {
  const places = new Map(ranking.map(({ algorithm, place }) => [algorithm, place]));
  const standings = overall.filter(({ algorithm }) => places.has(algorithm));
  const ahead = standings.filter(({ place }) => place === standings[0].place).map(({ algorithm }) => algorithm);
  if (ahead.length === 0 || ahead.includes(ranking[0].algorithm)) return [];
  return [
    `The overall ranking puts "${ahead[0]}" first of ${group}'s settings instead, because there the other configurations also take up ranks.`,
  ];
}

function byRuns(sensitivities: Rankings["sensitivity"], { group, kind }: Sweep): string[] {
  const sensitivity = sensitivities.find((entry) => entry.group === group);
  if (!sensitivity?.otherBest) return [];
  const { response, otherBest } = sensitivity;
  const rule = response === "rank" ? "the ranks of single runs" : "the mean log error";
  const consequence = otherBest.significant
    ? "Its runs are significantly better, so the choice depends on whether the mean or the typical run matters to you"
    : "Its runs are not significantly better, so either is a fair choice";
  return [
    `By ${rule} rather than the ranks of the means, ${briefSetting({ kind, best: otherBest })} comes first. ${consequence}.`,
  ];
}

/** For each way of grouping the problems, whether a group needs a setting of its own. */
export function groupFindings({ kind, best, byGroup }: Sweep): string[] {
  return [...new Set(byGroup.map(({ by }) => by))].map((way) => {
    const groups = byGroup.filter(({ by }) => by === way);
    const others = groups.filter((group) => group.best.algorithm !== best.algorithm);
    if (others.length === 0) return `The same setting is best for every ${way}.`;
    const mattering = others.filter(({ matters }) => matters);
    if (mattering.length > 0) {
      const clauses = mattering.map((group, index) => {
        const claim = index === 0 ? " is significantly better than the overall best" : "";
        return `${briefSetting({ kind, best: group.best })}${claim} ${whereIn(group)}`;
      });
      return `The ${way} matters: ${clauses[0]}${clauses.length > 1 ? `, as ${clauses.length > 2 ? "are" : "is"} ${listed(clauses.slice(1), 5)}` : ""}.`;
    }
    const evidence = others.every(({ matters }) => matters === null)
      ? "the runs are too few to test that"
      : "the overall best is not significantly worse there";
    return `Another setting ranks first ${listed(others.map(whereIn), 5)}, but ${evidence}.`;
  });
}

function whereIn({ by, name }: SweepGroup): string {
  return by === "dimension" ? `at D = ${name}` : `on the ${name} problems`;
}

/** What one flag of an ablation gains or loses. */
export function partSentence({ parameters }: Sweep, { parameter, effect }: Part, alpha: number): string {
  const part = symbolAmong(parameters, parameter);
  if (effect === null) return `No two settings differ in ${part} alone, so its effect cannot be told from the others'.`;
  const { verdict, tally, rankWith, rankWithout, winProbability, pAdjusted } = effect;
  const outcome = {
    better: `${part} helps`,
    worse: `${part} does harm`,
    tie: `${part} shows no significant gain or loss${tally.better + tally.worse > 0 ? " overall" : ""}`,
  }[verdict];
  const [before, after] = distinguished(rankWithout, rankWith);
  const ranks =
    before === after ? `leaves the average rank at ${before}` : `takes the average rank from ${before} to ${after}`;
  const sentence = `${outcome} (${statedP(pAdjusted, alpha)}): switching it on ${ranks}, and a run with it beats one without it ${percent(winProbability)} of the time.`;
  const problems = tally.better + tally.tie + tally.worse;
  if (problems === 1 || tally.tie === problems) return sentence;
  return `${sentence} It gains significantly on ${tally.better || "none"} of ${counted(problems, "problem")}, and loses on ${tally.worse || "none"}.`;
}
