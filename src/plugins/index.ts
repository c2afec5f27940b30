// How a thread gets at a user's code. The study has checked that code already, and fingerprints show it is the same.
// `modules` loads TypeScript into the thread, behind the checks of `checked-search`. Python and MATLAB files run in
// `interpreters`. Any other `program` exchanges lines of JSON, as a `command-algorithm` or a `command-problem`.
import type { ModuleSpec, UserProblemSpec } from "../model/trial.js";
import type { Algorithm } from "../search/algorithm.js";
import { withCheckedSearch } from "./checked-search.js";
import { commandProblem, type OpenProblem } from "./command-problem.js";
import { heldBy } from "./held.js";
import { loadInterpretedAlgorithm, openPythonProblem } from "./interpreters/index.js";
import { languageOf } from "./interpreters/languages.js";
import { loadModule } from "./modules.js";
import { functionProblem, type ProblemDefinition } from "./problem.js";

export { runCommand } from "./command-algorithm.js";
export { changedFile } from "./fingerprint.js";
export { runHeldObjective } from "./held-objective.js";
export { loadObjective, warmUp } from "./interpreters/index.js";

export async function loadAlgorithm(spec: ModuleSpec): Promise<Algorithm> {
  if (languageOf(spec.module)) return loadInterpretedAlgorithm(spec);
  return withCheckedSearch((heldBy(spec) ?? (await loadModule(spec))) as Algorithm);
}

/** Each call gives a problem of its own, to be closed after use. */
export async function openUserProblem(spec: UserProblemSpec): Promise<OpenProblem> {
  if ("command" in spec) return commandProblem(spec);
  if (languageOf(spec.module)) return openPythonProblem(spec);
  return functionProblem((heldBy(spec) ?? (await loadModule(spec))) as ProblemDefinition, spec);
}
