// A search and the test of its winner, as the content of tuning.json and runs.csv.
import { readGrid } from "../../analysis/cells/grid.js";
import { resolveOptions } from "../../analysis/options.js";
import { analyzeSensitivity } from "../../analysis/sensitivity/index.js";
import { notesOfCell, runWarnings } from "../../analysis/sentences/run-notes.js";
import { groupBy } from "../../base/group-by.js";
import { counted } from "../../base/wording.js";
import type { Provenance, ResultSet } from "../../model/results.js";
import { withDefaults } from "../../parameters/live-parameters.js";
import { describeAxes } from "../../parameters/space/index.js";
import { statedInfo } from "../../study/plan.js";
import type { Pair } from "../../tuning/comparison.js";
import { varyingDefaults } from "../../tuning/default-point.js";
import { describeComparison, summaryOf } from "../../tuning/describe-comparison.js";
import type { TrialRules, WinnerTest } from "../../tuning/index.js";
import type { Candidate } from "../../tuning/ledger.js";
import { meanRanks } from "../../tuning/model.js";
import type { Tuning, TuningFigures } from "../../tuning/result.js";
import type { Search } from "../../tuning/search.js";
import { tuningFindings } from "../../tuning/sentences.js";
import type { RacingEnd } from "../../tuning/types.js";
import { edgeWarnings, meanAgainstRank, replacedDefaults } from "../../tuning/warnings.js";
import { commandOf } from "./command.js";
import { problemWarnings } from "./problem-warnings.js";
import type { TuningRuns } from "./runs.js";
import type { TuningSubject } from "./subject.js";

/** One entry's tuning, as far as it has come. */
export interface TuningState {
  readonly subject: TuningSubject;
  readonly runs: TuningRuns;
  readonly search: Search;
  readonly rules: TrialRules;
  stoppedBy: RacingEnd;
  /** Absent until the winner has been tested. */
  test?: WinnerTest;
}

export function describeTuning(state: TuningState, provenance: Provenance): { tuning: Tuning; results: ResultSet } {
  const { subject, runs, search, rules, test, stoppedBy } = state;
  const { entry, space, cutoff, aggregate, analysis } = subject;
  const { ledger, leader, races } = search;
  // Those after the last that ran were proposed for a race that the budget or a stop cut short.
  const tried = ledger.candidates.slice(
    0,
    Math.max(
      leader.id,
      ledger.candidates.findLastIndex(({ costs }) => costs.size > 0),
    ) + 1,
  );
  const results = resultsOf(state, tried, provenance);
  const spent = { races: ledger.runsUsed, comparison: 0, ablation: 0, ...test?.runs };
  const ranks = meanRanks(ledger);
  const passed = (cost: number): boolean => cutoff !== undefined && cost === cutoff.seconds * cutoff.penalty;
  const figures: TuningFigures = {
    ...{ formatVersion: 1, name: runs.study.name, algorithm: entry.label, provenance },
    best: { params: leader.params, setting: leader.id, command: commandOf(entry, leader.params, space) },
    provisional: test === undefined,
    measure: analysis.measure ?? "value",
    aggregate,
    cutoff: cutoff && {
      ...{ seconds: cutoff.seconds, penalty: cutoff.penalty },
      passed: tried.flatMap(({ costs }) => [...costs.values()].filter(passed)).length,
      capped: tried.filter(({ capped }) => capped).length,
    },
    defaults: withDefaults(entry.declaration, entry.params),
    verdict: test?.verdict ?? "tie",
    runsUsed: spent.races + spent.comparison + spent.ablation,
    runs: { budget: subject.runs, ...spent },
    stoppedBy,
    comparison: test
      ? describeComparison(
          test,
          runs.compared.map((problem) => runs.measured(problem)),
          rules,
        )
      : null,
    ablation: test?.ablation ?? { instances: 0, steps: [] },
    space: space.axes,
    races: [...races],
    settings: tried.map(({ id, varied, race, costs, rejected }) => ({
      varied,
      race,
      runs: costs.size,
      meanRank: ranks[id],
      rejected,
    })),
    progress: progressOf(state, ranks),
    // It takes a while, and a provisional answer is written often.
    sensitivity: test
      ? (analyzeSensitivity(results, readGrid(results, resolveOptions(results.analysis)), { raced: true }).at(0) ??
        null)
      : null,
  };
  return {
    tuning: {
      ...figures,
      findings: tuningFindings(figures),
      warnings: [...notedOf(results), ...warningsOf(state, figures)],
    },
    results,
  };
}

/** The races' runs, as the results of a sampled study. */
function resultsOf(
  { subject, runs, search }: TuningState,
  tried: readonly Candidate[],
  provenance: Provenance,
): ResultSet {
  const { entry, space, analysis } = subject;
  const cells = tried.map((candidate) => {
    const instances = [...candidate.costs.keys()].sort((a, b) => a - b).map((index) => search.ledger.instance(index));
    return groupBy(instances, ({ problem }) => problem);
  });
  return {
    name: runs.study.name,
    provenance,
    configurations: tried.map(({ id, params, varied }) => ({
      label: `${entry.label} #${id}`,
      group: entry.label,
      params,
      varied,
      revision: entry.revision,
    })),
    problems: runs.study.problems.map(statedInfo),
    sweeps: [{ group: entry.label, kind: "sample", parameters: describeAxes(space) }],
    analysis: { ...analysis, onFailure: "worst" },
    runs: (id, problem) =>
      (cells[id].get(problem) ?? []).flatMap((instance) => runs.racedRun(tried[id], instance) ?? []),
  };
}

/** Results on different problems have no common scale, unless the user has said that they add up. */
function progressOf(
  { subject, runs, search }: TuningState,
  ranks: readonly (number | null)[],
): TuningFigures["progress"] {
  const { problems } = runs.study;
  const of = subject.aggregate === "mean" ? "mean" : problems.length === 1 ? "median" : "rank";
  let spent = 0;
  const leaders = search.races.map(({ runs: count, leader }) => {
    const costs = [...search.ledger.candidates[leader].costs.values()];
    const result =
      of === "rank" || costs.length === 0 ? ranks[leader] : summaryOf(costs, runs.measured(problems[0]))[of];
    return { runs: (spent += count), result: Number.isFinite(result) ? result : null };
  });
  return { of, leaders };
}

/** What the driver noticed of a user's algorithm, as a report of `run` would say it. */
function notedOf(results: ResultSet): string[] {
  const cells = results.configurations.flatMap((configuration, id) =>
    results.problems.map((problem, index) => notesOfCell(results.runs(id, index), configuration, problem)),
  );
  return runWarnings(cells).map(({ message }) => message);
}

function warningsOf(state: TuningState, figures: TuningFigures): string[] {
  const { subject, runs, search } = state;
  const { entry, space, isDeterministic } = subject;
  const isSwept = entry.sweep !== undefined && entry.sweep.kind !== "sample";
  const dropped = figures.settings.filter(({ rejected }) => rejected).length;
  const passed = figures.cutoff?.passed ?? 0;
  const isSaturated = reachesGoalMostly(state);
  const applying: [applies: boolean, warning: string][] = [
    [isSwept, `The sweep and the cases of ${entry.label} are for run: tune ignored them and searched its space.`],
    [
      dropped > 0,
      `${counted(dropped, "setting")} of ${entry.label} could not win, having failed where another did not. If a failure means that time ran out, set tuning.cutoff, and it will cost a penalty instead.`,
    ],
    [
      passed > figures.runs.races / 2,
      `Most runs of ${entry.label} passed the cutoff or failed, so they say little. Raise tuning.cutoff, and see that the cost is a time in seconds.`,
    ],
    [
      isSaturated,
      `Most runs of ${entry.label} reached the target or the floor, so their ${figures.measure} hardly tells settings apart. To find the one that gets there soonest, give the budget a target and set analysis.measure: evaluations.`,
    ],
    [
      !isDeterministic && !isSaturated && search.ledger.repeatsAgree,
      `Every repeat of a setting of ${entry.label} gave the same result. If the seed does not matter to it, add deterministic: true to its entry, and no run will be spent on repeats.`,
    ],
  ];
  return [
    ...applying.flatMap(([applies, warning]) => (applies ? warning : [])),
    ...runs.unequalBudgets(figures.best.params),
    ...problemWarnings(runs.study),
    ...meanAgainstRank(figures, samplesOf(state)),
    ...replacedDefaults(figures, varyingDefaults(space)),
    ...edgeWarnings(figures, describeAxes(space)),
  ];
}

/** Whether the final result is tuned, although the winner always and the races mostly got it as good as is asked for. */
function reachesGoalMostly({ subject, runs, search }: TuningState): boolean {
  const { measure, floor = -Infinity } = subject.analysis;
  if (measure !== "value" && measure !== "error") return false;
  const reached = (candidate: Candidate): boolean[] =>
    [...candidate.costs.keys()].map((index) => {
      const instance = search.ledger.instance(index);
      const { target = -Infinity } = runs.study.problems[instance.problem].info.budget;
      return (runs.racedRun(candidate, instance)?.error ?? Infinity) <= Math.max(target, floor);
    });
  const count = search.ledger.candidates.flatMap(reached).filter(Boolean).length;
  return count > search.ledger.runsUsed / 2 && reached(search.leader).every(Boolean);
}

/** The winner's runs beside the default's, by problem. A rare very bad run may be in the races and not in the comparison. */
function samplesOf({ runs, search, test }: TuningState): Parameters<typeof meanAgainstRank>[1] {
  const { ledger, leader, untuned } = search;
  if (test === undefined) return [];
  const raced = [...leader.costs].flatMap(([index, tuned]): Pair | [] => {
    const other = untuned === leader ? undefined : untuned?.costs.get(index);
    return other === undefined ? [] : { problem: ledger.instance(index).problem, tuned, untuned: other };
  });
  const sets =
    runs.compared === runs.study.problems
      ? [{ problems: runs.compared, pairs: [...test.pairs, ...raced] }]
      : [
          { problems: runs.compared, pairs: test.pairs },
          { problems: runs.study.problems, pairs: raced },
        ];
  return sets.flatMap(({ problems, pairs }) =>
    [...groupBy(pairs, ({ problem }) => problem)].map(([index, own]) => ({
      problem: runs.measured(problems[index]),
      pairs: own,
    })),
  );
}
