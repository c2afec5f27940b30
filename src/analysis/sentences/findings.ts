// The findings in full. summary.ts says less, and the report shows these in their sections.
import { median } from "simple-statistics";
import { distinguished, percent, significant, statedP } from "../../base/numbers.js";
import { counted, grouped, listed } from "../../base/wording.js";
import { isFinalValue, measureName } from "../cells/measure.js";
import { chanceOfMarks } from "../compare/chance.js";
import { between, tallyOf } from "../compare/pairwise.js";
import type { Analysis, Cell, Comparison, Friedman, Lead, Sweep } from "../types.js";
import { bestSettingFindings } from "./best-setting.js";
import { holdingFindings } from "./holding.js";
import { correctionNames, testNames } from "./test-names.js";

/** The numbers that the sentences are made from. */
export interface Figures extends Omit<
  Analysis,
  "lead" | "summary" | "findings" | "warnings" | "methods" | "citations"
> {
  readonly lead: Omit<Lead, "findings"> | null;
}

/** @param ofRanking What `rankingFindings` gave. */
export function findingsOf(figures: Figures, ofRanking: readonly string[]): string[] {
  const nothing = nothingToCompare(figures);
  if (nothing !== undefined) return [nothing];
  if (figures.ranking.length === 1) return [alone(figures), ...againstPublished(figures)];
  return [
    ...ofRanking,
    ...holdingFindings(figures),
    ...figures.sweeps.flatMap((sweep) => [...bestSettingFindings(figures, sweep), whatMatters(figures, sweep)]),
    ...againstPublished(figures),
  ].filter((sentence) => sentence !== undefined);
}

/** @param comparisons Every pair of the leaders. */
export function rankingFindings(figures: Figures, comparisons: readonly Comparison[]): string[] {
  const { ranking, reference } = figures;
  if (ranking.length < 2 || nothingToCompare(figures) !== undefined) return [];
  const [leader, second] = ranking;
  const opponents = new Set([second.algorithm, reference?.algorithm ?? second.algorithm]);
  opponents.delete(leader.algorithm);
  return [
    `${placing(figures)}.${firstPlaces(figures)}`,
    ...[...opponents].map((opponent) => duel(figures, comparisons, opponent)),
    acrossProblems(figures),
  ].filter((sentence) => sentence !== undefined);
}

export function nothingToCompare({ runs }: Figures): string | undefined {
  if (runs.total === 0) return "No run has finished yet.";
  return runs.failed + runs.infeasible === runs.total ? "No run gave a result, so nothing can be compared." : undefined;
}

function alone(figures: Figures): string {
  const result = onlyMean(figures);
  return `Only ${figures.ranking[0].algorithm} has results, so nothing is compared.${result ? ` Its ${result}.` : ""}`;
}

/** Words that follow "its", if there is just one cell. */
export function onlyMean({ cells, problems }: Figures): string | undefined {
  const [{ problem, mean, n }] = cells;
  if (cells.length > 1 || mean === null || !Number.isFinite(mean)) return undefined;
  return `mean ${measureOn(problems, problem)} on ${problem} is ${significant(mean, 6)}, from ${counted(n, "run")}`;
}

function measureOn(problems: Figures["problems"], label: string): string {
  return measureName(problems.find((problem) => problem.label === label)?.measure ?? "value");
}

export function cellsOfRanked({ cells, rankedProblems }: Figures, algorithm: string): Cell[] {
  const ranked = new Set(rankedProblems);
  return cells.filter((cell) => cell.algorithm === algorithm && ranked.has(cell.problem));
}

/** Who is first and who is next, as a sentence without its full stop. */
export function placing(figures: Figures): string {
  const { ranking, rankedProblems, lead, options } = figures;
  const [only] = rankedProblems;
  const where = rankedProblems.length === 1 ? `on ${only}` : `over ${counted(rankedProblems.length, "problem")}`;
  if (!lead) {
    const ranked = new Set(rankedProblems);
    const isFull = figures.cells.filter(({ problem }) => ranked.has(problem)).length === ranked.size * ranking.length;
    return isFull
      ? `No configuration ranks ahead of another ${where}`
      : "No problem has been run by every configuration, so the ranking names no leader";
  }
  const [leader, next] = [ranking[0], ranking[lead.algorithms.length]];
  const who = lead.algorithms.length === 1 ? `${leader.algorithm} has` : `${listed(lead.algorithms)} share`;
  if (rankedProblems.length > 1) {
    const [best, other] = distinguished(leader.averageRank, next.averageRank);
    const by = isFinalValue(options.measure) ? "" : ` by ${measureName(options.measure)}`;
    return `${who} the best average rank${by} ${where}: ${best}, against ${other} for ${next.algorithm}`;
  }
  const [ahead, behind] = [leader, next].map(({ algorithm }) => cellsOfRanked(figures, algorithm)[0].mean ?? NaN);
  if (!Number.isFinite(ahead)) return `${who} first place ${where}, but every configuration has runs without a result`;
  if (ahead === behind) {
    return `${who} first place ${where}, level with ${next.algorithm} in evaluations but closer to the target where runs miss it`;
  }
  const [best, other] = distinguished(ahead, behind);
  const against = Number.isFinite(behind) ? `, against ${other} for ${next.algorithm}` : "";
  return `${who} the best mean ${measureOn(figures.problems, only)} ${where}: ${best}${against}`;
}

function firstPlaces(figures: Figures): string {
  const { lead, rankedProblems } = figures;
  if (lead?.algorithms.length !== 1 || rankedProblems.length === 1) return "";
  const won = cellsOfRanked(figures, lead.algorithms[0]).filter(({ rank }) => rank === 1);
  const firsts = won.filter(({ mean }) => Number.isFinite(mean)).length;
  if (firsts === 0) return "";
  // The ranking counts these as first places too.
  const more =
    won.length > firsts ? ` It also ranks first on ${grouped(won.length - firsts)} where no mean is finite.` : "";
  return ` Its mean is the best, alone or tied, on ${firsts === rankedProblems.length ? "all" : grouped(firsts)} of them.${more}`;
}

/** The leader against one other, problem by problem. A count of wins comes first only if the runs as a whole back it. */
function duel(figures: Figures, comparisons: readonly Comparison[], opponent: string): string | undefined {
  const { test, correction, alpha } = figures.options;
  const leader = figures.ranking[0].algorithm;
  const tests = between(comparisons, leader, opponent);
  if (tests.length === 0) return undefined;
  const { better, tie, worse } = tallyOf(tests);
  const isFirstDuel = opponent === figures.ranking[1].algorithm;
  const other = opponent === figures.reference?.algorithm ? `the reference, ${opponent},` : opponent;
  const method = `${testNames[test]} with ${correctionNames[correction]}`;
  const chance = percent(median(tests.map(({ winProbability }) => winProbability)));
  const wins = `a run of the first beats a run of the second ${chance} of the time, counting ties as half`;
  if (tests.length === 1) {
    const outcome = tie ? "does not differ significantly from" : `is significantly ${tests[0].verdict} than`;
    const picking = tests[0].withheld ? ", which picking the best of many can explain" : "";
    const evidence = `${isFirstDuel ? `${method}, ` : ""}${statedP(tests[0].pAdjusted, alpha)}${picking}`;
    const where = figures.problems.length > 1 ? `On ${tests[0].problem}, the only problem tested, ` : "";
    return `${where}${leader} ${outcome} ${other.replace(/,$/, "")} (${evidence}); ${wins}.`;
  }
  const evidence = isFirstDuel ? ` (${method}, α = ${alpha})` : "";
  const problems = counted(tests.length, "problem");
  if (tie === tests.length) {
    return `${leader} does not differ significantly from ${other} on any of the ${problems}${evidence}.`;
  }
  const counts = `on ${better || "none"} of ${problems} and worse on ${worse || "none"}${evidence}`;
  const outcome =
    figures.lead?.asGood?.includes(opponent) === false
      ? `${leader} is significantly better than ${other} ${counts}.`
      : `Over all their runs, ${leader} is not significantly better than ${other.replace(/,$/, "")}. Taken one at a time, the tests mark it better ${counts}.`;
  const caveat =
    isFirstDuel || tallyOf(between(comparisons, leader, figures.ranking[1].algorithm)).tie === tests.length;
  return `${outcome}${caveat ? ` ${chanceOfMarks(tests.length, figures.options)}` : ""} On the median problem, ${wins}.`;
}

function acrossProblems({ friedman, omnibus, options }: Figures): string | undefined {
  const test = omnibus ?? friedman;
  if (!friedman || !test) return undefined;
  const problems = counted(friedman.problems, "problem");
  const evidence = `${testNames[omnibus?.test ?? "friedman"]}, ${statedP(test.p, options.alpha)}`;
  if (!test.significant) {
    const shuffled =
      test.pShuffled === undefined
        ? ""
        : `, but ${statedP(test.pShuffled, options.alpha)} by a permutation, which is more exact`;
    return `Across the ${problems}, the differences are not significant (${evidence}${shuffled}), so the order may not hold on other problems.`;
  }
  const differ = `Across the ${problems}, the configurations differ (${evidence})`;
  if (omnibus || friedman.order.length === 2) return `${differ}.`;
  const first = friedman.order[0].algorithm;
  const close = nemenyiRivals(friedman, first);
  if (close.length === 0) return `${differ}, and the Nemenyi test puts ${first} ahead of every other.`;
  const rivals = close.length > 2 ? `${grouped(close.length)} others` : listed(close);
  return `${differ}, but the Nemenyi test cannot separate ${first} from ${rivals}.`;
}

/** The others that the Nemenyi test does not put behind a configuration. */
export function nemenyiRivals({ order, nemenyi }: Friedman, label: string): string[] {
  const own = order.find(({ algorithm }) => algorithm === label)?.meanRank ?? NaN;
  return order.flatMap(({ algorithm, meanRank }) =>
    algorithm !== label && meanRank - own < nemenyi.cd ? algorithm : [],
  );
}

/** Its later sentences, on the good region, stay in their own section. */
export function whatMatters({ sensitivity }: Figures, sweep: Sweep): string | undefined {
  return sensitivity.find(({ group }) => group === sweep.group)?.findings[0];
}

function againstPublished({ replication }: Figures): string[] {
  if (!replication || replication.cells.length === 0) return [];
  const { source, cells, counts, faults, notCompared, byChance } = replication;
  const skipped = notCompared.reduce((total, { cells: count }) => total + count, 0);
  const omitted = skipped === 0 ? "" : ` Another ${grouped(skipped)} could not be compared.`;
  const verdicts = `agree with ${grouped(counts.agrees)}, are better than ${grouped(counts.better)} and are worse than ${grouped(counts.worse)}`;
  const doubt =
    faults.length === 0 ? "" : ` Checks of the printed figures themselves found ${counted(faults.length, "fault")}.`;
  const chance = counts.agrees === cells.length ? "" : ` Chance alone may mark ${significant(byChance, 2)} on average.`;
  return [
    `Of ${counted(cells.length, "published result")} (${source}), these runs ${verdicts}.${chance}${omitted}${doubt}`,
  ];
}
