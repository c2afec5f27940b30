import { canonicalJson } from "../base/json.js";
import type { Settings } from "../model/settings.js";
import type { Budget, Task, Trial } from "../model/trial.js";
import { withDefaults } from "../parameters/live-parameters.js";
import type { Usage } from "../parameters/space/index.js";
import { withoutIdleSwitches } from "../plugins/switches.js";
import { instanceOf, trialSeed } from "./identity.js";
import type { StudyAlgorithm, StudyProblem } from "./types.js";

type Runnable = Pick<
  StudyAlgorithm,
  "spec" | "declaration" | "params" | "budgetFactor" | "outside" | "record" | "bound"
>;

/** What an algorithm may spend on a problem. */
export function budgetOf({ budgetFactor }: Pick<Runnable, "budgetFactor">, { info }: StudyProblem): Budget {
  const { budget } = info;
  const scaled = (amount: number): number => Math.max(1, Math.round(amount * budgetFactor));
  return "evaluations" in budget
    ? { ...budget, evaluations: scaled(budget.evaluations) }
    : { ...budget, iterations: scaled(budget.iterations) };
}

/** The task of a run. `settings` go on top of the entry's own `params`, and are not checked. */
export function makeTask(algorithm: Runnable, settings: Settings, problem: StudyProblem, run = 1): Task {
  const { spec } = algorithm;
  const params = withDefaults(algorithm.declaration, { ...algorithm.params, ...settings });
  return {
    // An argument is left out here, and not as the program starts, so that the trial's key says what was run.
    algorithm: "command" in spec ? withoutIdleSwitches(spec, params) : spec,
    algorithmRevision: algorithm.declaration.revision ?? 1,
    params,
    problem: instanceOf(problem, run).spec,
    problemRevision: problem.revision,
    budget: budgetOf(algorithm, problem),
    ...(algorithm.outside && { outside: algorithm.outside }),
    ...(algorithm.record && { record: algorithm.record }),
    ...(algorithm.bound !== undefined && { bound: algorithm.bound }),
  };
}

export function makeTrial(
  algorithm: Runnable,
  settings: Settings,
  problem: StudyProblem,
  studySeed: number,
  run: number,
): Trial {
  return { task: makeTask(algorithm, settings, problem, run), seed: trialSeed(studySeed, problem, run) };
}

/** Each distinct dimension and budget under which an algorithm runs on these problems. */
export function usagesOf(budgetFactor: number, problems: readonly StudyProblem[]): Usage[] {
  const usages = problems.map((problem) => {
    return { dimension: problem.info.dimension, budget: budgetOf({ budgetFactor }, problem) };
  });
  return [...new Map(usages.map((usage) => [canonicalJson(usage), usage])).values()];
}
