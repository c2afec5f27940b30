// What the served folder holds. Every path that the server reads has been through `Served.find`.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { InputError } from "../base/errors.js";
import { isBeingWritten } from "../store/lock.js";
import { storeIn } from "../store/store.js";
import { holdsResults } from "../workflows/shared/nights.js";
import { namesakeHint } from "../workflows/shared/open-results.js";
import { holdsStore, type Maker } from "../workflows/shared/output-folder.js";

export interface Folder {
  /** From the served folder down to this one. */
  readonly names: readonly string[];
  /** As the user would type it. */
  readonly path: string;
  /** Undefined for a folder that only holds others. */
  readonly maker?: Exclude<Maker, "trend">;
}

export interface FolderState {
  /** It changes whenever the folder's pages would. */
  readonly stamp: string;
  readonly isRunning: boolean;
}

/** All that is ever read from a folder of results. */
const resultFiles = [
  ...["results.db", "results.db-wal", "results.db-shm", "results.db-lock"],
  ...["runs.csv", "analysis.json", "tuning.json", "tuned.yaml", "audit.json", "report.html"],
];
/** Reading a store may make the last of these and an empty log, so they tell of no change. */
const stampedFiles = resultFiles.filter((name) => !/-(lock|shm)$/.test(name));
/** Enough for `reports/nightly/DATE/STUDY`. */
const deepest = 3;
const usualHint = "Name a folder that run, tune or analyze writes, or a folder of such folders.";
const naturalOrder = new Intl.Collator("en", { numeric: true });

export class Served {
  private readonly root: string;

  private constructor(private readonly path: string) {
    this.root = realpathSync(path);
  }

  /** Refuses a path that has nothing to show. */
  static at(path: string): Served {
    const refusal = (problem: string, hint = namesakeHint(path) ?? usualHint): InputError =>
      new InputError({ file: path, problem, hint });
    if (!existsSync(path)) throw refusal("there is no such folder.");
    if (!statSync(path).isDirectory()) throw refusal("this is a file, but a folder of results is needed.");
    const served = new Served(path);
    const folder = served.find([]);
    if (folder === undefined)
      throw refusal("a file of its results is a link that leads out of the folder.", "Copy that file in.");
    if (!folder.maker && served.resultsUnder(folder).length === 0)
      throw refusal("there are no results in this folder.");
    return served;
  }

  /** Undefined if there is no such folder, or if it or one of its files is a link that leads outside. */
  find(names: readonly string[]): Folder | undefined {
    if (!names.every(isPlainName)) return undefined;
    const path = join(this.path, ...names);
    try {
      if (!this.holds(path) || !statSync(path).isDirectory()) return undefined;
      const files = resultFiles.map((name) => join(path, name));
      return files.every((file) => !existsSync(file) || this.holds(file))
        ? { names, path, maker: makerOf(path) }
        : undefined;
    } catch {
      // It has just been removed, or may not be read.
      return undefined;
    }
  }

  /** The folders of results under one that holds none itself. A link, such as `latest`, would repeat another. */
  resultsUnder({ names, path }: Folder, depth = deepest): Folder[] {
    return subfolders(path).flatMap((name) => {
      const folder = this.find([...names, name]);
      if (folder === undefined) return [];
      return folder.maker ? [folder] : depth > 1 ? this.resultsUnder(folder, depth - 1) : [];
    });
  }

  stateOf(folder: Folder): FolderState {
    const folders = folder.maker ? [folder] : this.resultsUnder(folder);
    const running = folders.map(({ path }) => isBeingWritten(storeIn(path)));
    const files = folders.flatMap(({ path }) => stampedFiles.map((name) => describeFile(join(path, name))));
    const stamp = createHash("sha256")
      .update(JSON.stringify([running, files]))
      .digest("hex");
    return { stamp: stamp.slice(0, 16), isRunning: running.includes(true) };
  }

  private holds(path: string): boolean {
    return (realpathSync(path) + sep).startsWith(join(this.root, sep));
  }
}

function isPlainName(name: string): boolean {
  return name !== "" && !name.startsWith(".") && !/[/\\\0]/.test(name);
}

function makerOf(path: string): Folder["maker"] {
  if (existsSync(join(path, "tuning.json"))) return "tune";
  if (existsSync(join(path, "audit.json"))) return "audit";
  if (holdsStore(path)) return "run";
  return holdsResults(path) ? "analyze" : undefined;
}

function subfolders(path: string): string[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
      .map(({ name }) => name)
      .sort(naturalOrder.compare);
  } catch {
    return [];
  }
}

function describeFile(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.size ? `${file} ${stats.size} ${stats.mtimeMs}` : "";
}
