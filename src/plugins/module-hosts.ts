import type { ModuleSpec } from "../model/trial.js";

/**
 * Something that will run trials, and so has to load a study's Python and MATLAB modules. Importing a library such as
 * scikit-learn takes seconds, so a study that is read meanwhile asks it what a module declares, and loads none itself.
 */
export interface ModuleHost {
  /** What the module declares, or `undefined` if it could not be loaded there, for whatever reason. */
  load(spec: ModuleSpec): Promise<unknown>;
}

/** Those that are open in this process. */
export const moduleHosts = new Set<ModuleHost>();
