import { checkMeasure } from "../../analysis/cells/measure.js";
import { InputError } from "../../base/errors.js";
import { limits } from "../../base/limits.js";
import { didYouMean, listed } from "../../base/wording.js";
import { type AnalysisOptions, metricOf } from "../../model/analysis-options.js";
import { findParameter } from "../../model/parameters.js";
import { describeSetting, type Settings } from "../../model/settings.js";
import { reportsResult } from "../../model/trial.js";
import { checkSettings } from "../../parameters/check-settings.js";
import { resolveSpace, type Space } from "../../parameters/space/index.js";
import { objectionTo } from "../../parameters/space/points.js";
import type { SpacePoint } from "../../parameters/space/types.js";
import type { Position } from "../../study/position.js";
import { readSettings } from "../../study/settings.js";
import { usagesOf } from "../../study/tasks.js";
import type { Study, StudyAlgorithm, StudyProblem } from "../../study/types.js";
import { leastRuns } from "../../tuning/budget.js";
import { nearestToDefault } from "../../tuning/default-point.js";
import type { Cutoff } from "../../tuning/race.js";
import type { Aggregate } from "../../tuning/types.js";

const defaultRuns = 1000;

/** An entry, and what its runs are judged by. */
export interface Contestant {
  readonly entry: StudyAlgorithm;
  /** The study's, with the measure that is tuned for. */
  readonly analysis: AnalysisOptions;
  readonly aggregate: Aggregate;
  readonly cutoff?: Cutoff;
  readonly isDeterministic: boolean;
}

/** What to tune, over what, and with how many runs. */
export interface TuningSubject extends Contestant {
  readonly space: Space;
  readonly start: readonly SpacePoint[];
  readonly runs: number;
}

export function subjectOf(study: Study, entry: StudyAlgorithm, givenRuns: number | undefined): TuningSubject {
  const { declaration, params, position } = entry;
  const usages = usagesOf(entry.budgetFactor, allProblems(study));
  const space = entry.space ?? position.check(() => resolveSpace({ algorithm: declaration, fixed: params, usages }));
  // The default is run as well, though no setting of the space need be like it.
  for (const { dimension, budget } of space.usages) {
    position.in("params").check(() => checkSettings(declaration, params, dimension, budget));
  }
  return { ...contestantOf(study, entry), space, start: startsOf(study, space), runs: runsOf(study, givenRuns) };
}

export function contestantOf(study: Study, entry: StudyAlgorithm): Contestant {
  const { aggregate = "rank", cutoff: seconds, penalty, position } = study.tuning;
  const { spec } = entry;
  const problems = allProblems(study);
  const measure = study.analysis.measure ?? impliedMeasure(study, entry);
  const analysis = { ...study.analysis, measure };
  position.check(() =>
    checkMeasure(
      problems.map(({ info }) => info),
      analysis,
    ),
  );
  if (seconds === undefined && penalty !== undefined) {
    throw position
      .in("penalty")
      .error("a penalty counts in cutoffs, but there is none.", "Add one, as in cutoff: 60s.");
  }
  if (seconds === undefined && study.tuning.boundDigits !== undefined) {
    throw position
      .in("boundDigits")
      .error("it rounds the bound that a cutoff sets, but there is none.", "Add one, as in cutoff: 60s.");
  }
  const mayBeTime =
    measure === "seconds" ||
    (metricOf(measure)
      ? !analysis.maximize
      : measure === "value" && reportsResult(spec) && !problems.some(({ info }) => info.maximize));
  if (seconds !== undefined && !mayBeTime) {
    throw position
      .in("cutoff")
      .error(
        `a cutoff is for tuning a time, but what is tuned here is ${measure === "value" ? "the problem's value" : measure}.`,
        "Set analysis: { measure: seconds }. To end runs that hang, use trialTimeLimit.",
      );
  }
  const caps = measure === "seconds" || entry.bound !== undefined;
  // A program that is given no seed, on problems that are said to have no noise, has nothing to vary by.
  const isSeedless = "command" in spec && reportsResult(spec) && !spec.command.some((part) => part.includes("{seed}"));
  const isDeterministic =
    entry.deterministic ?? (isSeedless && measure !== "seconds" && problems.every(({ info }) => info.noisy === false));
  const cutoff =
    seconds === undefined ? undefined : { seconds, penalty: penalty ?? 1, caps, digits: study.tuning.boundDigits };
  return { entry, analysis, aggregate, cutoff, isDeterministic };
}

/** Where runs end at a target, their values tie, and what tells settings apart is how soon they get there. */
function impliedMeasure(study: Study, { spec }: StudyAlgorithm): NonNullable<AnalysisOptions["measure"]> {
  if (reportsResult(spec)) return "value";
  if (study.tuning.cutoff !== undefined) return "seconds";
  const hasTargets = allProblems(study).every(
    ({ info: { budget } }) => budget.target !== undefined && "evaluations" in budget,
  );
  return hasTargets ? "evaluations" : "value";
}

function allProblems(study: Study): StudyProblem[] {
  return [...study.problems, ...study.tuning.holdout];
}

export function runsOf(study: Study, givenRuns: number | undefined): number {
  const runs = givenRuns ?? study.tuning.runs ?? defaultRuns;
  const place = givenRuns === undefined ? study.tuning.position.in("runs").place : { at: "--runs" };
  if (!(Number.isInteger(runs) && runs >= leastRuns)) {
    throw new InputError({ ...place, problem: `the budget must be at least ${leastRuns} runs, but is ${runs}.` });
  }
  if (runs > limits.trials) {
    throw new InputError({ ...place, problem: `${runs} is over the limit of 10 million trials in a study.` });
  }
  return runs;
}

/** Of a study with several algorithms, a start is for those that have all of its parameters. */
function startsOf({ tuning, algorithms }: Study, space: Space): SpacePoint[] {
  const suits = (written: Settings, { parameters }: Space["algorithm"]): boolean =>
    Object.keys(written).every((typed) => findParameter(parameters, typed) !== undefined);
  return (tuning.start ?? []).flatMap((written, index) => {
    const isForOthers =
      !suits(written, space.algorithm) && algorithms.some(({ declaration }) => suits(written, declaration));
    return isForOthers ? [] : startOf(written, space, tuning.position.in("start", index));
  });
}

function startOf(written: Settings, space: Space, position: Position): SpacePoint {
  const { settings, positions } = readSettings(space.algorithm, written, position);
  let point: SpacePoint;
  try {
    point = nearestToDefault(space, settings);
  } catch (error) {
    throw position.blame(error, (name) => positions.get(name));
  }
  for (const [name, setting] of Object.entries(settings)) {
    const axes = space.axes.filter(({ parameter }) => parameter === name);
    // The value of a parameter that is inactive in this setting does not matter.
    if (axes.length > 0 && !axes.some((axis) => Object.hasOwn(point.varied, axis.name))) continue;
    const reached = point.params[name] ?? space.algorithm.parameters[name].default;
    if (JSON.stringify(reached) === JSON.stringify(setting)) continue;
    const problem =
      axes.length === 0
        ? `${name} is not tuned, so every setting has ${describeSetting(reached)}.`
        : `${name} is ${describeSetting(setting)}, which is outside the space: the nearest in it is ${describeSetting(reached)}.`;
    throw (positions.get(name) ?? position).error(problem, "Change this setting, or the entry's space.");
  }
  const objection = objectionTo(space, point);
  if (objection) throw position.error(`this setting cannot run: ${objection.details.problem}`);
  return point;
}

/** Whether an entry has a space of its own, or a parameter with a tuning range that it does not fix. */
export function isTunable({ space, declaration, params }: StudyAlgorithm): boolean {
  const free = Object.entries(declaration.parameters).filter(([name]) => !Object.hasOwn(params, name));
  return (
    space !== undefined ||
    free.some(([, one]) =>
      one.type === "choice" ? one.tune !== false && one.values.length > 1 : one.tune !== undefined,
    )
  );
}

/** The entry with that label; or else the only entry, or the only one with a space. */
export function chosenEntry({ algorithms, source }: Study, label: string | undefined): StudyAlgorithm {
  const labels = algorithms.map((entry) => entry.label);
  const choices = algorithms.filter((entry) =>
    label === undefined ? algorithms.length === 1 || entry.space : entry.label === label,
  );
  if (choices.length === 1) return choices[0];
  const all = listed(
    labels.map((known) => `"${known}"`),
    12,
  );
  if (label !== undefined) {
    throw new InputError({
      at: "--algorithm",
      problem: `"${label}" is not one of the study's algorithms, which are ${all}.`,
      hint: didYouMean(label, labels),
    });
  }
  const hint = `Choose one, as in --algorithm "${labels[0]}", or tune them all with --all.`;
  throw new InputError({
    file: source?.file,
    at: "algorithms",
    problem: `tune takes one algorithm at a time, but the study has ${all}.`,
    hint,
  });
}
