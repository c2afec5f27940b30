import { EnvironmentError } from "../../base/errors.js";
import type { Study } from "../../study/types.js";
import { type RunBudget, shareOut } from "../../tuning/budget.js";
import { testWinner } from "../../tuning/index.js";
import { Search } from "../../tuning/search.js";
import { describeTuned } from "../../tuning/sentences.js";
import type { OnDemandTrials } from "../shared/on-demand.js";
import type { TuningState } from "./describe.js";
import { TuningRuns } from "./runs.js";
import type { TuningSubject } from "./subject.js";

/** A tuning that has made no run yet. `verdicts` is how many share the level of significance. */
export function beginTuning(study: Study, subject: TuningSubject, trials: OnDemandTrials, verdicts = 1): TuningState {
  const runs = new TuningRuns(study, subject, trials);
  const { space, start, aggregate, cutoff } = subject;
  const search = new Search({
    ...{ space, start, aggregate, cutoff, seed: study.seed },
    distinctRuns: runs.distinctRuns(study.problems),
    evaluate: (candidate, instance, bound) => runs.inRace(candidate, instance, bound),
  });
  return { subject, runs, search, rules: runs.rules(verdicts), stoppedBy: "stopped" };
}

export function budgetOf(study: Study, { runs, space, isDeterministic }: TuningSubject): RunBudget {
  const compared = study.tuning.holdout.length > 0 ? study.tuning.holdout : study.problems;
  const instances = isDeterministic ? compared.reduce((sum, { instances }) => sum + instances.length, 0) : Infinity;
  return shareOut(runs, space.axes.length, compared.length, instances);
}

/** Holds the races of a tuning, and shows its leader as it goes. */
export async function holdRaces(
  state: TuningState,
  runs: number,
  trials: OnDemandTrials,
  afterRace: () => Promise<void>,
): Promise<void> {
  const { search, subject } = state;
  const end = await search.run(runs, () => {
    const { params, varied } = search.leader;
    trials.leader = `${subject.entry.label} ${describeTuned({ space: subject.space.axes }, params, varied)}`;
    return afterRace();
  });
  if (end === "failed") {
    const cause = trials.failure ?? (subject.cutoff ? "All of them passed the cutoff." : "");
    throw new EnvironmentError(
      `there is nothing to tune on, as none of the first ${search.ledger.runsUsed} runs of ${subject.entry.label} gave a result. ${cause}`.trim(),
    );
  }
  state.stoppedBy = end;
}

/** Searches, and then tests the winner against the default. */
export async function finishTuning(
  state: TuningState,
  trials: OnDemandTrials,
  afterRace: () => Promise<void>,
): Promise<void> {
  const budget = budgetOf(state.runs.study, state.subject);
  await holdRaces(state, budget.races, trials, afterRace);
  state.test = await testWinner(state.subject.space, state.search, budget, state.rules);
}
