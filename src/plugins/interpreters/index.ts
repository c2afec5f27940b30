// Modules in Python and MATLAB. A thread keeps an `interpreter` for each (`warm`), which has loaded the module once and
// forks for every trial. They exchange binary `frames` over `pipes`. `python-algorithm` and `matlab-algorithm` relay
// the frames as an ordinary search, so the driver owns the budget as always. The other ends are python/ and octave/.
import { basename, extname } from "node:path";
import type { AlgorithmDeclaration } from "../../model/parameters.js";
import type { Outcome } from "../../model/results.js";
import type { ModuleSpec, ProblemTraits, Trial } from "../../model/trial.js";
import type { Algorithm } from "../../search/algorithm.js";
import type { Problem } from "../../search/problem.js";
import type { OpenProblem } from "../command-problem.js";
import { moduleHosts } from "../module-hosts.js";
import { describeProblem } from "../results.js";
import { languageOf } from "./languages.js";
import { matlabAlgorithm } from "./matlab-algorithm.js";
import { pythonAlgorithm } from "./python-algorithm.js";
import { objectiveTrial } from "./python-objective.js";
import { pythonProblem } from "./python-problem.js";
import { keyOf, startInterpreter, take, warmUp } from "./warm.js";

export { IgnoredIterations } from "./python-algorithm.js";
export { coolDown, warmUp } from "./warm.js";

/** What an interpreter finds in a module. */
export interface Declared {
  /** Python: the functions and the values that have names of ours. */
  readonly functions?: readonly string[];
  readonly values?: Readonly<Record<string, unknown>>;
  /** MATLAB: the number of arguments, or minus one more than that if `varargin` follows. */
  readonly inputs?: number;
}

const declaredByModule = new Map<string, Declared>();

/** Loads a module to see what it declares, if possible in a process that will go on to run its trials. */
export async function readDeclared(spec: ModuleSpec): Promise<Declared> {
  let declared = declaredByModule.get(keyOf(spec));
  if (declared === undefined) {
    declared = ((await [...moduleHosts].at(-1)?.load(spec)) ?? (await loadAndDiscard(spec))) as Declared;
    declaredByModule.set(keyOf(spec), declared);
  }
  return declared;
}

/** A module that a host could not load comes here too, where its fault becomes an error with a place and a hint. */
async function loadAndDiscard(spec: ModuleSpec): Promise<unknown> {
  const interpreter = await startInterpreter(spec);
  interpreter.discard();
  return interpreter.declared;
}

export function moduleName(spec: ModuleSpec): string {
  return basename(spec.module, extname(spec.module));
}

export async function loadInterpretedAlgorithm(spec: ModuleSpec): Promise<Algorithm> {
  return interpretedAlgorithm(spec, await loadDeclaration(spec));
}

export function interpretedAlgorithm(spec: ModuleSpec, declaration: AlgorithmDeclaration): Algorithm {
  return (languageOf(spec.module)?.name === "Python" ? pythonAlgorithm : matlabAlgorithm)(spec, declaration);
}

export async function openPythonProblem(spec: ModuleSpec & ProblemTraits): Promise<OpenProblem> {
  await loadDeclaration(spec);
  return pythonProblem(spec);
}

/** Gives the means to run a trial of a program to tune. `problem` is absent where the trial's is external. */
export async function loadObjective(
  spec: ModuleSpec,
): Promise<(trial: Trial, problem: Problem | undefined) => Promise<Outcome>> {
  const declaration = await loadDeclaration(spec);
  return async (trial, problem) => take(objectiveTrial(spec, declaration, trial, describeProblem(trial.task, problem)));
}

/** The study has checked what the module declares, and its fingerprint shows that it is the same. */
async function loadDeclaration(spec: ModuleSpec): Promise<AlgorithmDeclaration> {
  const { values } = (await warmUp(spec)) as Declared;
  return { name: moduleName(spec), parameters: {}, ...values, ...spec.signature };
}
