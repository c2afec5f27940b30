import { existsSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { InputError } from "../../base/errors.js";
import { resultsOf, type StoredResults } from "../../store/results.js";
import { Store, storeAt, type StoredStudy } from "../../store/store.js";
import { makersOf } from "./output-folder.js";

export interface OpenResults extends StoredResults {
  close(): void;
}

/** The results in an output folder as they stand now, even while a run adds to them. Close them after use. */
export function openResults(directory: string): OpenResults {
  const { store, study } = openStoredStudy(directory);
  return { ...resultsOf(store, study), close: () => store.close() };
}

/** The store of an output folder, for reading, and the study that was last run into it. */
export function openStoredStudy(directory: string): { store: Store; study: StoredStudy } {
  const refusal = (problem: string): InputError =>
    new InputError({ file: directory, problem, hint: hintFor(directory) });
  if (!existsSync(directory)) throw refusal("there is no such folder.");
  const file = storeAt(directory);
  if (file === directory && !file.endsWith(".db")) throw refusal("this is a file, but a folder of results is needed.");
  const store = Store.forReading(file);
  if (store === undefined) throw refusal("this folder has no results.db with results in it.");
  try {
    const study = store.study();
    if (study === undefined) {
      const causes = "it is a shared one, or tune's or audit's";
      throw refusal(`this store describes no study: ${causes}.`);
    }
    return { store, study };
  } catch (error) {
    store.close();
    throw error;
  }
}

function hintFor(directory: string): string {
  const maker = makersOf(directory).find((each) => each !== "run");
  if (maker !== undefined) return `This folder is from ${maker}. To write its report again, repeat that command.`;
  return namesakeHint(directory) ?? "Name a folder that `metasweep run` wrote, such as reports/quickstart.";
}

/** For a study's name or file that was given in place of the folder of its results. */
export function namesakeHint(path: string): string | undefined {
  if (existsSync(path) && statSync(path).isDirectory()) return undefined;
  const namesake = [path, parse(path).name].map((name) => join("reports", name)).find((folder) => existsSync(folder));
  return namesake && `Did you mean "${namesake}"?`;
}
