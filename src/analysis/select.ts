// The one place for subsets and smaller budgets. It gives another ResultSet, so nothing after it needs to know.
import { InputError, isInputError } from "../base/errors.js";
import { groupBy } from "../base/group-by.js";
import { findLabel, matchLabels } from "../base/labels.js";
import { shellWord } from "../base/shell.js";
import { counted, didYouMean, grouped, listed } from "../base/wording.js";
import type { PublishedTable } from "../model/published.js";
import { type AskedQuestion, asksAnything, type Cut, type Question } from "../model/question.js";
import type { ProblemInfo, ResultSet, ResultsInfo } from "../model/results.js";
import { checkCut, cutResults, describeCut, parseCut } from "./cells/cut.js";
import { Matcher } from "./replication/matching.js";

export type { Question };

export interface SelectedResults extends ResultSet {
  /** Absent from results that are whole. */
  readonly question?: AskedQuestion;
}

interface Labelled {
  readonly label: string;
}

const mostNamed = 8;

/** The results that a question asks about. A refusal is an `InputError` whose `at` is the question's key. */
export function select(results: SelectedResults, question: Question): SelectedResults {
  if (!asksAnything(question)) return results;
  const { only, without, class: classes, dimension, at } = question;
  const cut = at === undefined ? undefined : parseCut(at);
  const part = subset(results, ...membersOf(results, question));
  if (cut) checkCut(part, cut);
  const selected = cut ? cutResults(part, cut) : part;
  const notes = [...leftOut(results, selected), ...(cut ? cutNotes(part, cut) : [])];
  return {
    ...selected,
    question: {
      ...{ only, without, class: classes, dimension, at },
      cut: cut ?? results.question?.cut,
      notes: [...(results.question?.notes ?? []), ...notes],
    },
  };
}

/** The indices of the configurations and the problems that are kept, in their own order. */
function membersOf(info: ResultsInfo, question: Question): [configurations: number[], problems: number[]] {
  const [only, without] = [matched(info, "only", question.only), matched(info, "without", question.without)];
  const byLabel = (items: readonly Labelled[]): number[] => {
    const isNarrowed = items.some(({ label }) => only.has(label));
    return [...items.keys()].filter((i) => (!isNarrowed || only.has(items[i].label)) && !without.has(items[i].label));
  };
  const tests = [
    traitTest(info.problems, "class", question.class),
    traitTest(info.problems, "dimension", question.dimension),
  ];
  const configurations = byLabel(info.configurations);
  const problems = byLabel(info.problems).filter((index) => tests.every((test) => test(info.problems[index])));
  if (configurations.length > 0 && problems.length > 0) return [configurations, problems];
  const [noun, items] =
    configurations.length === 0 ? ["configuration", info.configurations] : ["problem", info.problems];
  throw new InputError({ problem: `the question leaves no ${noun}. The ${noun}s are ${quoted(items)}.` });
}

function matched(info: ResultsInfo, key: "only" | "without", patterns: readonly string[] = []): Set<string> {
  const labels = [...info.configurations, ...info.problems].map(({ label }) => label);
  return new Set(
    patterns.flatMap((pattern) => {
      const found = matchLabels(pattern, labels);
      if (found.length > 0) return found;
      // The name of a sweep or a suite is the start of its labels.
      const wider = [`${pattern}*`, `*${pattern}*`].find((other) => matchLabels(other, labels).length > 0);
      const parts = pattern.split(",").map((part) => part.trim());
      const isList = parts.every((part) => matchLabels(part, labels).length > 0);
      const advice = pattern && wider ? `Did you mean "${wider}"?` : didYouMean(pattern, labels);
      throw new InputError({
        at: key,
        problem: `"${pattern}" matches no label. The configurations are ${quoted(info.configurations)}. The problems are ${quoted(info.problems)}.`,
        hint: isList ? `Give each by itself, as in --${key} ${parts.map(shellWord).join(" ")}` : advice,
      });
    }),
  );
}

function traitTest(
  problems: readonly ProblemInfo[],
  trait: "class" | "dimension",
  wanted: readonly (string | number)[] = [],
): (problem: ProblemInfo) => boolean {
  const fold = (value: string | number): string => String(value).trim().toLowerCase();
  const known = [...new Set(problems.flatMap((problem) => problem[trait] ?? []))];
  const unknown = wanted.find((value) => !known.map(fold).includes(fold(value)));
  if (unknown !== undefined) {
    const possible =
      known.length === 0 ? `These results give no problem a ${trait}` : `Possible: ${known.slice(0, 30).join(", ")}`;
    throw new InputError({
      at: trait,
      problem: `no problem has the ${trait} ${JSON.stringify(unknown)}. ${possible}.`,
      hint: trait === "class" ? didYouMean(String(unknown), known.map(String)) : undefined,
    });
  }
  return ({ [trait]: own }) => wanted.length === 0 || (own !== undefined && wanted.map(fold).includes(fold(own)));
}

function quoted(items: readonly Labelled[]): string {
  return listed(
    items.map(({ label }) => `"${label}"`),
    mostNamed,
  );
}

function subset(results: ResultSet, configurations: readonly number[], problems: readonly number[]): ResultSet {
  // A store's other readers go by the old indices, so they must not come along.
  const plain = Object.entries(results).filter(([, field]) => typeof field !== "function");
  const kept = configurations.map((index) => results.configurations[index]);
  const entries = groupBy(kept, ({ group }) => group);
  const info: ResultsInfo = {
    ...(Object.fromEntries(plain) as ResultsInfo),
    configurations: kept,
    problems: problems.map((index) => results.problems[index]),
    sweeps: results.sweeps?.filter(({ group }) => (entries.get(group)?.length ?? 0) > 1),
  };
  const reference = referenceOf(results);
  const losesReference = reference !== undefined && !configurations.includes(reference);
  return {
    ...info,
    analysis: losesReference ? { ...info.analysis, reference: undefined } : info.analysis,
    published: publishedPart(results, info, problems),
    runs: (configuration, problem) => results.runs(configurations[configuration], problems[problem]),
  };
}

function referenceOf({ analysis, configurations }: ResultsInfo): number | undefined {
  const labels = configurations.map(({ label }) => label);
  return analysis?.reference === undefined ? undefined : findLabel(analysis.reference, labels);
}

/** The published figures for the problems that are kept, if any of them is still about these results. */
function publishedPart(whole: ResultsInfo, part: ResultsInfo, problems: readonly number[]): PublishedTable | undefined {
  if (!whole.published) return undefined;
  const matcher = new Matcher(whole, whole.published);
  const figures =
    problems.length === whole.problems.length
      ? whole.published.figures
      : whole.published.figures.filter((figure) => problems.includes(matcher.problem(figure) ?? -1));
  const published = { ...whole.published, figures };
  try {
    new Matcher(part, published).check();
    return published;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

function leftOut(whole: ResultsInfo, part: ResultsInfo): string[] {
  const lost = (noun: string, all: readonly Labelled[], kept: readonly Labelled[]): string[] => {
    const labels = new Set(kept.map(({ label }) => label));
    const gone = all.map(({ label }) => label).filter((label) => !labels.has(label));
    return gone.length === 0 ? [] : [`${grouped(gone.length)} of ${counted(all.length, noun)} (${listed(gone)})`];
  };
  const parts = [
    ...lost("configuration", whole.configurations, part.configurations),
    ...lost("problem", whole.problems, part.problems),
    ...(whole.published && !part.published ? ["the published table"] : []),
  ];
  const reference = part.analysis?.reference === undefined ? whole.analysis?.reference : undefined;
  return [
    ...(parts.length > 0 ? [`This leaves out ${parts.join(" and ")}.`] : []),
    ...(reference === undefined ? [] : [`The study's reference, ${reference}, is among those left out.`]),
  ];
}

function cutNotes({ problems }: ResultsInfo, cut: Cut): string[] {
  const isRounded = "percent" in cut && problems.some(({ budget }) => budget && "iterations" in budget);
  const rounding = isRounded
    ? ": under a budget of iterations, at the last checkpoint within that share of its evaluations"
    : "";
  return [
    `Each run is taken as it stood at ${describeCut(cut)}${rounding}.`,
    "A run that follows a schedule is then not a run with that smaller budget, because its schedule was spread over the whole one.",
  ];
}
