// `tune --all`: every entry tuned on as many runs, and then ranked as it was and as it is.
import { analyzeResults } from "../../analysis/index.js";
import type { Analysis } from "../../analysis/types.js";
import { counted, listed } from "../../base/wording.js";
import type { Provenance, ResultSet, Run } from "../../model/results.js";
import type { Settings } from "../../model/settings.js";
import { statedInfo } from "../../study/plan.js";
import type { FieldTuning, TuningComparison } from "../../tuning/result.js";
import type { TuningRuns } from "./runs.js";

export interface Entrant {
  readonly runs: TuningRuns;
  readonly tuned: Settings;
}

export interface FieldRanking {
  readonly untuned: Analysis;
  readonly tuned: Analysis;
  /** Both sets of runs, for runs.csv. */
  readonly results: ResultSet;
}

/** Runs each entry's default and winner the study's `runs` times on each compared problem, with seeds that no race had. */
export async function rankField(entrants: readonly Entrant[], provenance: Provenance): Promise<FieldRanking> {
  const [{ study, compared, contestant }] = entrants.map(({ runs }) => runs);
  const cellsOf = ({ runs }: Entrant, params: Settings): Promise<Run[][]> =>
    Promise.all(
      runs.distinctRuns(compared).map((distinct, problem) =>
        Promise.all(
          Array.from({ length: Math.min(study.runs, distinct) }, async (_, index) => {
            const { run, cost } = await runs.unseen(params, { problem, run: index + 1 });
            // Under a cutoff the cost is the result, so that a run which passed it has its penalty.
            return contestant.cutoff ? { ...run, status: "ok" as const, value: cost, error: undefined } : run;
          }),
        ),
      ),
    );
  const [untuned, tuned] = await Promise.all([
    Promise.all(entrants.map((entrant) => cellsOf(entrant, entrant.runs.contestant.entry.params))),
    Promise.all(entrants.map((entrant) => cellsOf(entrant, entrant.tuned))),
  ]);
  const labels = entrants.map(({ runs }) => runs.contestant.entry.label);
  const { alpha, test, method, correction, omnibus, measure, maximize, floor, digits } = contestant.analysis;
  const options = { alpha, test, method, correction, omnibus, digits, by: [], at: [] };
  const resultsOf = (names: readonly string[], cells: readonly Run[][][]): ResultSet => ({
    name: study.name,
    provenance,
    configurations: names.map((label, index) => ({
      label,
      budgetFactor: entrants[index % entrants.length].runs.contestant.entry.budgetFactor,
    })),
    problems: compared.map((problem) => ({
      ...statedInfo(problem),
      ...(contestant.cutoff && { maximize: false, pooled: false, optimum: undefined }),
    })),
    analysis: contestant.cutoff ? options : { ...options, measure, maximize, floor },
    runs: (configuration, problem) => cells[configuration][problem],
  });
  const both = ["default", "tuned"].flatMap((kind) => labels.map((label) => `${label} ${kind}`));
  return {
    untuned: analyzeResults(resultsOf(labels, untuned)),
    tuned: analyzeResults(resultsOf(labels, tuned)),
    results: resultsOf(both, [...untuned, ...tuned]),
  };
}

export function fieldFindings(
  entries: FieldTuning["entries"],
  runs: number,
  heldOut: boolean,
  ranking?: FieldRanking,
): string[] {
  const named = (keep: (entry: (typeof entries)[number]) => boolean): string[] =>
    entries.filter(keep).map(({ algorithm }) => algorithm);
  if (ranking === undefined) {
    const done = named(({ provisional }) => provisional === false);
    return [
      `This answer is provisional: ${done.length === 0 ? "no entry has" : `only ${listed(done, 8)} ${done.length === 1 ? "has" : "have"}`} been tuned to the end, and nothing has been ranked.`,
    ];
  }
  const order = ({ ranking: standings }: Analysis): string =>
    listed(
      standings.map(({ place, algorithm }) => `${algorithm} (${place})`),
      8,
    );
  const [before, after] = [order(ranking.untuned), order(ranking.tuned)];
  const where = heldOut
    ? `On ${counted(ranking.tuned.problems.length, "held-out problem")}`
    : "With fresh seeds on the problems that they were tuned on";
  const tied = (why: TuningComparison["tie"]): string[] =>
    named(
      ({ verdict, runsUsed, comparison }) =>
        verdict === "tie" && runsUsed !== undefined && (comparison?.tie ?? "no-gain") === why,
    );
  const groups = [
    ["Tuning helped", named(({ verdict }) => verdict === "better")],
    ["The winner is worse than the default, so keep that, for", named(({ verdict }) => verdict === "worse")],
    ["The problems disagree on whether tuning helped", tied("mixed")],
    ["There are too few runs to tell whether tuning helped", tied("too-few-runs")],
    ["No gain was shown for", tied("no-gain")],
    ["There was nothing to tune in", named(({ runsUsed }) => runsUsed === undefined)],
  ] as const;
  return [
    before === after
      ? `${where}, the places by average rank are the same untuned and tuned: ${after}.`
      : `${where}, the places by average rank are ${before} untuned, and ${after} tuned.`,
    `Of the tuned entries: ${ranking.tuned.summary[0]}`,
    `Each entry had a budget of ${counted(runs, "run")}. ${groups.flatMap(([words, names]) => (names.length === 0 ? [] : `${words} ${listed(names, 8)}.`)).join(" ")}`,
  ];
}

/** Each warning once, after the labels of the entries that it is about, unless that is all of them. */
export function fieldWarnings(entries: FieldTuning["entries"]): string[] {
  const tuned = entries.filter(({ warnings }) => warnings !== undefined);
  return [...new Set(tuned.flatMap(({ warnings = [] }) => warnings))].map((warning) => {
    const labels = tuned.filter(({ warnings }) => warnings?.includes(warning)).map(({ algorithm }) => algorithm);
    return labels.length === tuned.length ? warning : `${listed(labels, 8)}: ${warning}`;
  });
}
