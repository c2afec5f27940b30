import { InputError } from "../base/errors.js";
import { commandLine } from "../base/shell.js";
import { LocalPool } from "../engine/local/pool.js";
import { Stopped } from "../engine/stop.js";
import type { Provenance } from "../model/results.js";
import type { Scalar } from "../model/settings.js";
import type { Objective } from "../plugins/held-objective.js";
import { loadStudy } from "../study/load.js";
import type { Study } from "../study/types.js";
import { version } from "../system/package.js";
import type { FieldTuning, TunedGroup, Tuning, TuningForecast } from "../tuning/result.js";
import { groupFindings } from "../tuning/sentences.js";
import { checkRunOptions, refuseUnknownOptions } from "./shared/check-options.js";
import { type OnDemandOptions, type OnDemandRun, OnDemandTrials } from "./shared/on-demand.js";
import { describeTuning } from "./tune/describe.js";
import { fieldFindings, type FieldRanking, fieldWarnings, rankField } from "./tune/field.js";
import { type FunctionOptions, studyOfFunction } from "./tune/function-study.js";
import { groupsOf, type ProblemGroup, tuneGroup } from "./tune/groups.js";
import { type Answer, TuningOutput } from "./tune/output.js";
import { TuningRuns } from "./tune/runs.js";
import { beginTuning, budgetOf, finishTuning } from "./tune/steps.js";
import { chosenEntry, contestantOf, isTunable, subjectOf, type TuningSubject } from "./tune/subject.js";

export interface TuneOptions extends OnDemandOptions {
  /** The label of the entry to tune, where a study has several. */
  readonly algorithm?: string;
  /** Tunes every entry on as many runs, and ranks them untuned and tuned. */
  readonly all?: boolean;
  /** Also finds a winner for each group of problems. */
  readonly by?: "dimension" | "class";
  /** The budget of runs, in place of the study's `tuning.runs`. */
  readonly runs?: number;
  /** False leaves out the report, and writes the other files. */
  readonly report?: boolean;
}

/** As a record, so that an option that is missing here does not compile. */
const optionNames: Record<keyof TuneOptions, true> = {
  ...{
    algorithm: true,
    all: true,
    by: true,
    runs: true,
    report: true,
    out: true,
    workers: true,
    seed: true,
    store: true,
  },
  ...{
    timeLimit: true,
    trialTimeLimit: true,
    retryFailed: true,
    signal: true,
    onProgress: true,
    onNotice: true,
    onTrial: true,
  },
};

interface Written extends OnDemandRun {
  /** The path of the study that runs the winner. */
  readonly studyFile: string;
}

export interface TuneResult extends Tuning, Written {}

export interface FieldResult extends FieldTuning, Written {}

interface TuningPlan {
  readonly study: Study;
  readonly subjects: readonly TuningSubject[];
  readonly groups: readonly ProblemGroup[];
  readonly provenance: Provenance;
  readonly trials: number;
}

/** How far a tuning has come, and the work that takes it to its end. */
interface Work {
  answer(): Answer;
  finish(afterRace: () => Promise<void>): Promise<void>;
}

/**
 * Finds the best settings of a study's algorithm. `source` is a path, the name of a shipped study, or an object,
 * or else a function of `(params, trial)`, with its `space` among the options.
 * A time limit or a signal makes it reject, with an error whose `best` and `result` are the answer so far.
 */
export function tune<Params = Record<string, Scalar>>(
  objective: Objective<Params>,
  options: TuneOptions & FunctionOptions,
): Promise<TuneResult>;
export function tune(source: string | object, options: TuneOptions & { readonly all: true }): Promise<FieldResult>;
export function tune(source: string | object, options?: TuneOptions): Promise<TuneResult>;
export async function tune(source: string | object, options: TuneOptions = {}): Promise<TuneResult | FieldResult> {
  if (typeof source === "function") return tune(...studyOfFunction(source as Objective, options));
  refuseUnknownOptions(options, Object.keys(optionNames));
  checkRunOptions(options);
  const pool = new LocalPool(options.workers);
  try {
    return await carryOut(await pool.hosting(() => planTuning(source, options)), options, pool);
  } finally {
    await pool.close();
  }
}

async function carryOut(plan: TuningPlan, options: TuneOptions, pool: LocalPool): Promise<TuneResult | FieldResult> {
  const { study } = plan;
  const trialTimeLimit = options.trialTimeLimit ?? study.trialTimeLimit;
  const trials = new OnDemandTrials(
    { maker: "tune", name: study.name },
    plan.trials,
    { ...options, trialTimeLimit },
    pool,
  );
  const output = new TuningOutput(study, trials.out, options.report !== false);
  try {
    const work = options.all ? wholeField(plan, trials) : oneEntry(plan, trials);
    const conclude = async (): Promise<TuneResult | FieldResult> => {
      const answer = work.answer();
      await output.write(answer);
      return { ...answer.document, ...trials.summary, studyFile: output.studyFile };
    };
    try {
      await work.finish(() => output.writeIfDue(() => work.answer()));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      const result = await conclude();
      throw Object.assign(error, { result, provisional: true, best: "best" in result ? result.best : undefined });
    }
    return await conclude();
  } finally {
    await trials.close();
  }
}

export async function forecastTuning(source: string | object, options: TuneOptions = {}): Promise<TuningForecast> {
  const { study, subjects, trials } = await planTuning(source, options);
  const labels = (problems: Study["problems"]): string[] => problems.map(({ info }) => info.label);
  const entries = subjects.map((subject) => {
    const { races, pairs, ablation } = budgetOf(study, subject);
    const { entry, analysis, aggregate, space } = subject;
    const runs = { budget: subject.runs, races, comparison: 2 * pairs, ablation };
    return { algorithm: entry.label, measure: analysis.measure ?? "value", aggregate, space: space.axes, runs };
  });
  return { name: study.name, problems: labels(study.problems), holdout: labels(study.tuning.holdout), entries, trials };
}

/** Reads and checks all that a tuning depends on. It writes nothing. */
async function planTuning(source: string | object, options: TuneOptions): Promise<TuningPlan> {
  const { algorithm, all, by, runs, seed, trialTimeLimit } = options;
  if (all && (algorithm ?? by) !== undefined) {
    throw new InputError({
      at: "--all",
      problem: `it tunes every entry on all problems, so it cannot go with ${by ? "--by" : "--algorithm"}.`,
    });
  }
  const study = await loadStudy(source, { seed });
  const tunable = study.algorithms.filter(isTunable);
  // With nothing tunable, the first entry says why.
  const entries = !all ? [chosenEntry(study, algorithm)] : tunable.length > 0 ? tunable : study.algorithms;
  const subjects = entries.map((entry) => subjectOf(study, entry, runs));
  const groups = by === undefined ? [] : groupsOf(study, subjects[0], by);
  const flags = { algorithm, all, by, runs, seed, trialTimeLimit };
  const command = study.source
    ? commandLine(["tune", study.source.file], flags)
    : `tune(study, ${JSON.stringify(flags)})`;
  const compared = study.tuning.holdout.length || study.problems.length;
  const further = all
    ? 2 * study.algorithms.length * compared * study.runs
    : groups.reduce((sum, { races, pairs }) => sum + races + 2 * pairs, 0);
  const provenance = { version, command, study: study.source, seed: study.seed };
  return { study, subjects, groups, provenance, trials: subjects.length * subjects[0].runs + further };
}

function oneEntry({ study, subjects: [subject], groups, provenance }: TuningPlan, trials: OnDemandTrials): Work {
  const state = beginTuning(study, subject, trials);
  const tuned: TunedGroup[] = [];
  return {
    answer() {
      const { tuning, results } = describeTuning(state, provenance);
      const [verdict, best, ...others] = tuning.findings;
      const isWhole = tuned.length === groups.length;
      const ofGroups = !isWhole
        ? [`The winners for each ${groups[0].by} are still to be found.`]
        : tuned.length > 0
          ? groupFindings(tuning, tuned)
          : [];
      const document = {
        ...tuning,
        provisional: tuning.provisional || !isWhole,
        findings: [verdict, best, ...ofGroups, ...others],
        warnings: [...trials.warnings, ...tuning.warnings],
        groups: groups.length > 0 ? tuned : undefined,
      };
      const winner = { entry: subject.entry, params: tuning.best.params, measure: tuning.measure };
      const further = tuned.map(({ by, name, best }) => ({ ...winner, params: best.params, group: `${by} ${name}` }));
      return { document, results, winners: [winner, ...further] };
    },
    async finish(afterRace) {
      await finishTuning(state, trials, afterRace);
      for (const group of groups) {
        await afterRace();
        tuned.push(await tuneGroup(group, groups.length, state, trials));
      }
    },
  };
}

function wholeField({ study, subjects, provenance }: TuningPlan, trials: OnDemandTrials): Work {
  const states = new Map(
    subjects.map((subject) => [subject.entry, beginTuning(study, subject, trials, subjects.length)]),
  );
  const finished = new Map<unknown, Tuning>();
  const [first] = states.values();
  let ranking: FieldRanking | undefined;
  return {
    answer() {
      const tunings = study.algorithms.map((entry) => {
        const state = states.get(entry);
        return state && (finished.get(entry) ?? describeTuning(state, provenance).tuning);
      });
      const entries = study.algorithms.map(({ label, params }, index) => ({
        ...({ algorithm: label, best: { params }, verdict: "tie" } as const),
        ...tunings[index],
        ...{ formatVersion: undefined, name: undefined, provenance: undefined },
      }));
      const document: FieldTuning = {
        ...{ formatVersion: 1, name: study.name, provenance, provisional: ranking === undefined, entries },
        ranking: ranking?.tuned.ranking ?? [],
        defaultRanking: ranking?.untuned.ranking ?? [],
        findings: fieldFindings(entries, first.subject.runs, first.rules.heldOut, ranking),
        warnings: [...trials.warnings, ...fieldWarnings(entries)],
      };
      const { measure } = first.subject.analysis;
      const winners = study.algorithms.map((entry, index) => ({ entry, measure, params: tunings[index]?.best.params }));
      const results = ranking?.results ?? {
        name: study.name,
        provenance,
        configurations: [],
        problems: [],
        runs: () => [],
      };
      return { document, winners, results };
    },
    async finish(afterRace) {
      for (const [entry, state] of states) {
        await finishTuning(state, trials, afterRace);
        finished.set(entry, describeTuning(state, provenance).tuning);
      }
      const entrants = study.algorithms.map((entry) => ({
        runs: states.get(entry)?.runs ?? new TuningRuns(study, contestantOf(study, entry), trials),
        tuned: states.get(entry)?.search.leader.params ?? entry.params,
      }));
      ranking = await rankField(entrants, provenance);
    },
  };
}
