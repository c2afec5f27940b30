import { canonicalJson } from "../base/json.js";
import type { AnalysisOptions } from "./analysis-options.js";
import { tenToTenths } from "./checkpoints.js";
import type { Bounds } from "./bounds.js";
import type { Citation } from "./citation.js";
import type { ProtocolName } from "./protocols.js";
import type { PublishedTable } from "./published.js";
import type { Setting, Settings } from "./settings.js";
import type { PaperBlocks } from "./tables.js";
import type { Budget, BuiltInProblemSpec } from "./trial.js";

/** BBOB's 51 target errors, from 100 down to 1e-8. */
export const targetErrors: readonly number[] = Array.from({ length: 51 }, (_, k) => tenToTenths(20 - 2 * k));

/** The one series that the driver works out itself. */
export const diversitySeries = "diversity";

/** How a run got to its result. Values are in the problem's own sign. */
export interface Trace {
  /** Ascending evaluation counts. The last is the length of the run. */
  readonly evaluations: ArrayLike<number>;
  /** The best value after that many evaluations; not finite until there is one. */
  readonly values: ArrayLike<number>;
  /** `hits[k]` is the first evaluation to reach `targetErrors[k]`. It stops at the first target never reached. */
  readonly hits: ArrayLike<number>;
  /** Every improvement is listed, so the best value is known between the counts too. Never stored. */
  readonly stepwise?: true;
}

/** The design that a constrained run ends with: its best feasible one, or else the one that violates least. */
export interface Design {
  readonly feasible: boolean;
  /** The objective, with no penalty. */
  readonly cost: number;
  /** Each is satisfied at 0 or below. */
  readonly constraints: readonly number[];
}

/** What a trial gives. Results from other tools lack most of the optional parts. */
export interface Outcome {
  readonly status: "ok" | "failed";
  /** The best objective value in the problem's own sign; NaN if the run failed or found nothing feasible. */
  readonly value: number;
  /** How far `value` falls short of the optimum, where that is known. */
  readonly error?: number;
  readonly evaluations?: number;
  /** By the clock. */
  readonly seconds?: number;
  /** The time for which a processor worked on the run. Absent where the system does not tell. */
  readonly processorSeconds?: number;
  readonly point?: ArrayLike<number>;
  /** The evaluation that found `point`. */
  readonly foundAt?: number;
  readonly trace?: Trace;
  readonly design?: Design;
  /** Why the run failed. */
  readonly message?: string;
  /** Further numbers that a program gave with its result, or an objective with its best point. */
  readonly metrics?: Readonly<Record<string, number>>;
  /** What the study's `record` asks for: a value for each of `trace.evaluations`, and NaN until there is one. */
  readonly series?: Readonly<Record<string, ArrayLike<number>>>;
  readonly notes?: RunNotes;
  /** The fingerprints of the code that ran, where a `revision` stands in for them in the trial's identity. */
  readonly content?: { readonly algorithm?: string; readonly problem?: string };
}

/** What the driver noticed of a user's algorithm, short of failing it. A note that does not apply is absent. */
export interface RunNotes {
  /** Points outside the box, which were evaluated at the nearest one inside. */
  readonly clamped?: number;
  /** Points that had NaN for a coordinate. */
  readonly notANumber?: number;
  /** The generations made over those planned, t/T at the end, if the search read T and this is far from 1. */
  readonly generationShare?: number;
  /** 1 if a parameter had a schedule, but the search started no generation to move it on. */
  readonly stalledSchedule?: number;
  /** 1 if the search wrote to the bounds that it was given. */
  readonly changedBox?: number;
}

/** An entry's `revision`, and the fingerprint that its code had when the study was read. */
export interface Revision {
  readonly number: number;
  readonly fingerprint: string;
}

export interface Run extends Outcome {
  /** Counts from 1 in our own results. Runs with equal numbers are paired across configurations. */
  readonly run: number;
  readonly seed?: number;
  /** Another tool's seed, where a number cannot hold all its digits. */
  readonly longSeed?: string;
  readonly instance?: number;
  /** It was computed before `provenance.date`, so its times say nothing about that commit or machine. */
  readonly reused?: true;
}

/** What `onTrial` is told. */
export interface FinishedTrial extends Outcome {
  /** The labels of the configuration, or of the entry that is tuned, and of the problem. */
  readonly algorithm: string;
  readonly problem: string;
  /** Every parameter, defaults included. */
  readonly params: Settings;
  readonly seed: number;
}

export interface ConfigurationInfo {
  /** Unique among the configurations. */
  readonly label: string;
  /** The algorithm's name. */
  readonly algorithm?: string;
  /** The label of the study's entry that this came from; the configurations of one sweep share it. */
  readonly group?: string;
  /** Every parameter, defaults included. */
  readonly params?: Settings;
  /** What the entry's sweep, cases or sample set. `B.from` and `B.to` name the sampled ends of a schedule. */
  readonly varied?: Settings;
  /** The parameters that the entry fixes at other than their defaults. Absent where that is unknown. */
  readonly changed?: readonly string[];
  /** The parameters whose `when` is false, so that they have no effect. */
  readonly inactive?: readonly string[];
  readonly budgetFactor?: number;
  readonly revision?: Revision;
}

/** One entry of a study's `algorithms` that gave several configurations. */
export interface SweepInfo {
  readonly group: string;
  /** `grid` holds every combination of its parameters' values; `cases` and `sample` need not. */
  readonly kind: "grid" | "cases" | "sample";
  readonly parameters: readonly {
    readonly name: string;
    readonly symbol?: string;
    readonly log?: boolean;
    /** The least and greatest valid values: a best setting there cannot be bettered by a wider grid. */
    readonly valid?: { readonly min?: number; readonly max?: number };
  }[];
}

/** Which problem was run: the canonical spec of a built-in, or the name, bounds and options of a user's problem. */
export interface ProblemSetup extends Omit<BuiltInProblemSpec, "instance"> {
  /** The instances that the runs take in turn. */
  readonly instances?: readonly number[];
  readonly options?: unknown;
}

export interface ProblemInfo {
  /** Unique among the problems. */
  readonly label: string;
  readonly name?: string;
  /** Unknown for other tools' results, and in a store from before it was kept. */
  readonly definition?: ProblemSetup;
  /** The bounds of a built-in, which its definition leaves out where they are its own. */
  readonly box?: Bounds;
  readonly suite?: string;
  /** Such as `unimodal` or `hybrid`. */
  readonly class?: string;
  readonly revision?: Revision;
  readonly dimension?: number;
  readonly maximize?: boolean;
  /** The best possible value. Absent if unknown, or if the runs are on instances with different optima. */
  readonly optimum?: number;
  /** Runs take several instances in turn, so only their errors can be compared. */
  readonly pooled?: boolean;
  /** The optimum lies at the origin, or close to it compared with the box. */
  readonly optimumAtOrigin?: boolean;
  /** A generated stand-in for a suite's official data. */
  readonly generated?: boolean;
  readonly noisy?: boolean;
  readonly constrained?: boolean;
  /** Names of the variables of a design problem. */
  readonly variables?: readonly string[];
  readonly budget?: Budget;
}

/** Where results came from, so that a report can say how to make them again. */
export interface Provenance {
  readonly version: string;
  readonly command: string;
  /** The study file, with its text. */
  readonly study?: { readonly file: string; readonly text: string };
  readonly seed?: number;
  /** The runs planned for each cell. Cells hold fewer where a sweep is unfinished. */
  readonly runs?: number;
  /** When the command that last ran trials into these results began, in ISO 8601 and UTC. */
  readonly date?: string;
  /** What computed the trials of that command. Absent after a queue, or shards on unlike machines. */
  readonly machine?: { readonly processor: string; readonly node: string };
  /** The commit that the study's folder was at, and whether tracked files differed from it. */
  readonly git?: { readonly commit: string; readonly dirty: boolean };
  /** Imported files, each with what was understood of it. */
  readonly sources?: readonly { readonly file: string; readonly understood: string }[];
  /** What a reader of the report must know of the imported files together. */
  readonly warnings?: readonly string[];
}

/** Everything about a set of results but the runs. It is plain JSON. */
export interface ResultsInfo extends PaperBlocks {
  readonly name: string;
  readonly description?: string;
  readonly configurations: readonly ConfigurationInfo[];
  readonly problems: readonly ProblemInfo[];
  readonly sweeps?: readonly SweepInfo[];
  readonly analysis?: AnalysisOptions;
  /** The competition whose rules the study took its defaults from. */
  readonly protocol?: ProtocolName;
  /** The names of the series that the study asks for. */
  readonly record?: readonly string[];
  readonly published?: PublishedTable;
  readonly citations?: readonly Citation[];
  /** A digest of each module, import and input of the study, by its path from the study's folder. */
  readonly files?: Readonly<Record<string, string>>;
  readonly provenance: Provenance;
}

/** Results from the store or from other tools, read a cell at a time because traces may not fit in memory. */
export interface ResultSet extends ResultsInfo {
  /** The runs of one cell in order, by index into `configurations` and `problems`; none if it is missing. */
  runs(configuration: number, problem: number): readonly Run[];
}

export function isInfeasible(run: Outcome): boolean {
  return run.status === "ok" && run.design?.feasible === false;
}

export function hasValue(run: Outcome): boolean {
  return run.status === "ok" && !isInfeasible(run) && Number.isFinite(run.value);
}

export function hasFailed(run: Outcome): boolean {
  return !hasValue(run) && !isInfeasible(run);
}

/** How far a run that has a value falls short of the optimum, if that is known. */
export function errorOf(run: Outcome, problem: ProblemInfo): number | undefined {
  if (Number.isFinite(run.error)) return run.error;
  return problem.optimum === undefined ? undefined : shortfall(run.value, problem.optimum, problem);
}

export function shortfall(value: number, optimum: number, problem: Pick<ProblemInfo, "maximize">): number {
  return problem.maximize ? optimum - value : value - optimum;
}

/** A case that leaves a parameter alone has its default; a sample that does has it switched off. */
export function sweptSetting(
  { varied, params }: ConfigurationInfo,
  name: string,
  kind: SweepInfo["kind"],
): Setting | undefined {
  const sources = kind === "sample" ? [varied] : [varied, params];
  return sources.find((settings) => settings && Object.hasOwn(settings, name))?.[name];
}

/** The names of what two problems differ in, such as `rotation`. What is unknown of either is no difference. */
export function problemDifferences(a: ProblemInfo, b: ProblemInfo): string[] {
  const [first, second] = [traitsOf(a), traitsOf(b)];
  return Object.keys(first).filter(
    (trait) =>
      first[trait] !== undefined &&
      second[trait] !== undefined &&
      canonicalJson(first[trait]) !== canonicalJson(second[trait]),
  );
}

/** An undefined trait is unknown, and a null one is known to be absent. */
function traitsOf(problem: ProblemInfo): Record<string, unknown> {
  const { definition, name, dimension, optimum, maximize = false } = problem;
  const stated = (key: keyof ProblemSetup): unknown => definition && (definition[key] ?? null);
  // Only our own runs know these, and only they have a budget.
  const flag = (value = false): boolean | undefined => (problem.budget || definition || value ? value : undefined);
  return {
    function: name,
    dimension,
    direction: maximize,
    optimum,
    shift: definition && [stated("shift"), stated("displacement")],
    rotation: stated("rotate"),
    instances: stated("instances"),
    bounds: stated("bounds"),
    steps: stated("steps"),
    "handling of constraints": stated("constraints"),
    options: stated("options"),
    "place of the optimum": flag(problem.optimumAtOrigin),
    data: flag(problem.generated),
    pooling: flag(problem.pooled),
  };
}
