// Runs as they stood at an earlier moment, read from their traces. `select` and the groups by budget both cut here.
import { InputError } from "../../base/errors.js";
import { counted, grouped } from "../../base/wording.js";
import { checkpointsOf } from "../../model/checkpoints.js";
import { type Cut, cutAtShare } from "../../model/question.js";
import {
  hasFailed,
  type ProblemInfo,
  type ResultSet,
  type ResultsInfo,
  type Run,
  shortfall,
  type Trace,
} from "../../model/results.js";
import { countWhile } from "../../stats/ranks.js";
import { lengthOf, stoppedAtTarget } from "./runtimes.js";

/** Gives a cell's runs at a cut, or undefined if the traces do not tell where they stood. */
type Cutter = (runs: readonly Run[], configuration: number, problem: number, cut: Cut) => Run[] | undefined;

const mostSuggested = 6;

/** Undefined for 100%, which cuts nothing. */
export function parseCut(at: string | number): Cut | undefined {
  const text = String(at).trim();
  const isPercentage = text.endsWith("%");
  const figure = Number(isPercentage ? text.slice(0, -1) : text.replace(/[,_](?=\d{3}(\D|$))/g, ""));
  if (isPercentage && figure > 0 && figure <= 100) return figure < 100 ? { percent: figure } : undefined;
  if (!isPercentage && figure > 0 && figure < 1) return cutAtShare(figure);
  if (!isPercentage && figure >= 1 && Number.isSafeInteger(figure)) return { evaluations: figure };
  throw new InputError({
    at: "at",
    problem: `it must be a share of the budget up to 100%, such as 50%, or a number of evaluations, but is "${text}".`,
  });
}

export function describeCut(cut: Cut): string {
  return "percent" in cut ? `${cut.percent}% of its budget` : counted(cut.evaluations, "evaluation");
}

/** A cell that cannot be cut has no runs here. `checkCut` refuses such results beforehand. */
export function cutResults(results: ResultSet, cut: Cut): ResultSet {
  const cutCell = cutterOf(results);
  const budgetsAreCut = results.problems.every(({ budget }) => budget && "evaluations" in budget);
  return {
    ...results,
    // Published figures are for the whole budget.
    published: undefined,
    configurations:
      "evaluations" in cut && budgetsAreCut
        ? results.configurations.map((configuration) => ({ ...configuration, budgetFactor: undefined }))
        : results.configurations,
    problems: results.problems.map((problem) => {
      const { budget } = problem;
      if (!budget || !("evaluations" in budget)) return problem;
      return { ...problem, budget: { ...budget, evaluations: evaluationsAt(cut, budget.evaluations) } };
    }),
    runs: (configuration, problem) => cutCell(results.runs(configuration, problem), configuration, problem, cut) ?? [],
  };
}

/** Refuses a cut that is not exact for every run, and names the nearest that are. */
export function checkCut(results: ResultSet, cut: Cut): void {
  const cutCell = cutterOf(results);
  let longest = 0;
  for (const { runs, configuration, problem } of eachCell(results)) {
    if (!cutCell(runs, configuration, problem, cut)) throw refusal(results, cut, configuration, problem);
    longest = Math.max(longest, longestOf(runs));
  }
  const isBudgeted = results.problems.every(({ budget }) => budget && "evaluations" in budget);
  if (!isBudgeted && "evaluations" in cut && longest > 0 && cut.evaluations > longest) {
    const problem = `no run gets to ${describeCut(cut)}: the longest has ${grouped(longest)}.`;
    throw new InputError({ at: "at", problem });
  }
}

function refusal(results: ResultSet, cut: Cut, configuration: number, problem: number): InputError {
  const cell = `${results.configurations[configuration].label} on ${results.problems[problem].label}`;
  const runs = results.runs(configuration, problem).filter((run) => !hasFailed(run));
  const budget = statedBudget(results, configuration, problem);
  const refuse = (cause: string, hint?: string): InputError => new InputError({ at: "at", problem: cause, hint });
  if (runs.some(({ trace }) => !trace?.evaluations.length)) {
    return refuse(`the runs of ${cell} have no trace, so only their final results are known.`);
  }
  if ("evaluations" in cut && budget !== undefined && cut.evaluations > budget) {
    return refuse(`${describeCut(cut)} are more than the budget of ${cell}, which is ${grouped(budget)}.`);
  }
  const longest = runs.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const checkpoints = Array.from(longest.trace?.evaluations ?? [], (evaluations) => ({ evaluations }));
  const percentages = Array.from({ length: 99 }, (_, index) => ({ percent: index + 1 }));
  const possible = exactCuts(results, [...percentages, ...checkpoints]);
  const alike = possible.filter((other) => "percent" in other === "percent" in cut);
  const size = (other: Cut): number => ("percent" in other ? other.percent : other.evaluations);
  const nearest = (alike.length > 0 ? alike : possible)
    .toSorted((a, b) => Math.abs(size(a) - size(cut)) - Math.abs(size(b) - size(cut)))
    .slice(0, mostSuggested)
    .sort((a, b) => size(a) - size(b))
    .map((other) => ("percent" in other ? `${other.percent}%` : String(other.evaluations)));
  return refuse(
    `a run of ${cell} has no checkpoint at ${describeCut(cut)}, so its result there is unknown.`,
    nearest.length > 0 ? `The nearest that all runs have: ${nearest.join(", ")}.` : "The runs share no checkpoint.",
  );
}

function exactCuts(results: ResultSet, candidates: readonly Cut[]): readonly Cut[] {
  const cutCell = cutterOf(results);
  let left = candidates;
  for (const { runs, configuration, problem } of eachCell(results)) {
    left = left.filter((cut) => cutCell(runs, configuration, problem, cut));
  }
  return left;
}

function* eachCell(results: ResultSet): Generator<{ runs: readonly Run[]; configuration: number; problem: number }> {
  for (const problem of results.problems.keys()) {
    for (const configuration of results.configurations.keys()) {
      yield { runs: results.runs(configuration, problem), configuration, problem };
    }
  }
}

/** Rounded as the checkpoints are. */
function evaluationsAt(cut: Cut, budget: number): number {
  return "percent" in cut ? Math.round((cut.percent * budget) / 100) : cut.evaluations;
}

/** Stands in for the runs of a study that has not been run, so that a cut can be checked against its budgets. */
export function withPlannedRuns(info: ResultsInfo): ResultSet {
  const planned = new Map<string, Run[]>();
  const runs = (configuration: number, problem: number): Run[] => {
    const budget = statedBudget(info, configuration, problem);
    if (budget === undefined) return [];
    const { dimension = 1 } = info.problems[problem];
    const key = `${budget} ${dimension}`;
    if (!planned.has(key)) {
      const evaluations = [...checkpointsOf(budget, dimension).filter((count) => count < budget), budget];
      const trace = { evaluations, values: evaluations.map(() => Number.MAX_VALUE), hits: [] };
      planned.set(key, [{ run: 1, status: "ok", value: Number.MAX_VALUE, trace }]);
    }
    return planned.get(key) ?? [];
  };
  return { ...info, runs };
}

function statedBudget(results: ResultsInfo, configuration: number, problem: number): number | undefined {
  const { budget } = results.problems[problem];
  const { budgetFactor = 1 } = results.configurations[configuration];
  return budget && "evaluations" in budget ? Math.max(1, Math.round(budget.evaluations * budgetFactor)) : undefined;
}

function longestOf(runs: readonly Run[]): number {
  return runs.reduce((most, run) => (hasFailed(run) ? most : Math.max(most, lengthOf(run))), 0);
}

function cutterOf(results: ResultSet): Cutter {
  const longestByDimension = new Map<number | undefined, number>();
  const longestAt = (dimension: number | undefined): number => {
    if (longestByDimension.size === 0) {
      for (const { runs, problem } of eachCell(results)) {
        const own = results.problems[problem].dimension;
        longestByDimension.set(own, Math.max(longestByDimension.get(own) ?? 0, longestOf(runs)));
      }
    }
    return longestByDimension.get(dimension) ?? 0;
  };

  /** Where no number of evaluations is stated, the budget is what the runs spent that no target ended. */
  const spentBudget = (runs: readonly Run[], problem: ProblemInfo): number => {
    const spent = longestOf(runs.filter((run) => !stoppedAtTarget(run, problem)));
    // What an iteration costs differs between algorithms, so only other tools' runs can borrow a budget.
    return spent > 0 || problem.budget ? spent : longestAt(problem.dimension);
  };

  return (runs, configuration, index, cut) => {
    const problem = results.problems[index];
    const stated = statedBudget(results, configuration, index);
    const budget = stated ?? ("percent" in cut ? spentBudget(runs, problem) : Infinity);
    const wanted = evaluationsAt(cut, budget);
    // A share of a budget of iterations seldom falls on a checkpoint, so it goes back to the last one.
    const roundsDown = "percent" in cut && stated === undefined && problem.budget !== undefined;
    const stood: Run[] = [];
    for (const run of runs) {
      const earlier = hasFailed(run) ? run : wanted <= budget && cutRun(run, problem, wanted, roundsDown);
      if (!earlier) return undefined;
      stood.push(earlier);
    }
    return stood;
  };
}

/** Times, metrics and notes are known only for a whole run, so no cut run has them. */
function cutRun(whole: Run, problem: ProblemInfo, wanted: number, roundsDown: boolean): Run | undefined {
  const { run, seed, instance, trace, foundAt, series } = whole;
  if (!trace?.evaluations.length || wanted < 1) return undefined;
  if (wanted >= lengthOf(whole)) {
    return { ...whole, seconds: undefined, processorSeconds: undefined, metrics: undefined, notes: undefined };
  }
  const passed = countWhile(trace.evaluations, (checkpoint) => checkpoint <= wanted);
  const evaluations = roundsDown ? trace.evaluations[passed - 1] : wanted;
  if (passed === 0 || (trace.evaluations[passed - 1] !== evaluations && !trace.stepwise)) return undefined;
  const value = trace.values[passed - 1];
  const isFinal = foundAt !== undefined && foundAt <= evaluations && Number.isFinite(value);
  // One literal, because spreading made this a quarter of a large analysis.
  const earlier: Run = {
    run,
    seed,
    instance,
    evaluations,
    status: "ok",
    value: value + 0,
    error: Number.isFinite(value) ? errorAt(value, whole, problem) : undefined,
    trace: cutTrace(trace, passed, evaluations),
    series: series && Object.fromEntries(Object.entries(series).map(([name, own]) => [name, first(own, passed)])),
    foundAt: isFinal ? foundAt : undefined,
    point: isFinal ? whole.point : undefined,
    design: isFinal ? whole.design : undefined,
  };
  if (Number.isFinite(value)) return earlier;
  return problem.constrained || whole.design
    ? { ...earlier, value: NaN, design: { feasible: false, cost: NaN, constraints: [] } }
    : { ...earlier, status: "failed", value: NaN, trace: undefined, message: "no evaluation gave a finite value" };
}

function cutTrace(trace: Trace, passed: number, end: number): Trace {
  const [evaluations, values] = [first(trace.evaluations, passed), first(trace.values, passed)];
  if (evaluations[passed - 1] < end) {
    evaluations.push(end);
    values.push(values[passed - 1]);
  }
  const reached = countWhile(trace.hits, (hit) => hit <= end);
  return { evaluations, values, hits: first(trace.hits, reached), stepwise: trace.stepwise };
}

function first(numbers: ArrayLike<number>, count: number): number[] {
  return Array.prototype.slice.call(numbers, 0, count) as number[];
}

/** The error that the run would have given had it ended at `value`, to the last digit. */
function errorAt(value: number, whole: Run, problem: ProblemInfo): number | undefined {
  const { error } = whole;
  if (error === undefined || value === whole.value) return error;
  const fits = (optimum: number): boolean => shortfall(whole.value, optimum, problem) === error;
  if (problem.optimum !== undefined && fits(problem.optimum)) return shortfall(value, problem.optimum, problem);
  // A pooled run's own optimum is not stored. It is the shortest decimal that gives the run's final error.
  const rough = problem.maximize ? whole.value + error : whole.value - error;
  for (let digits = 1; digits <= 17; digits++) {
    const optimum = Number(rough.toPrecision(digits));
    if (fits(optimum)) return shortfall(value, optimum, problem);
  }
  return error + shortfall(value, whole.value, problem);
}
