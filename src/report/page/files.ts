import { join } from "node:path";
import { replaceFile } from "../../system/files.js";
import { FileList, refuseForeignFiles, removeFile, startOf } from "../../system/written-files.js";

/** Writing a small file is mostly waiting for the system, and a report has hundreds. */
const filesAtOnce = 16;

/** The files at the top of a folder that any page may have. Its tables and figures are known only once it is made. */
function mainFiles(name: string): string[] {
  return ["html", "tex", "md", "bib"].map((extension) => `${name}.${extension}`);
}

/**
 * The files that an earlier page of this name left. Its list is hidden, and so is lost by `cp *` and by CI artefacts:
 * a page that says that we made it then vouches for the `wanted` files.
 */
function earlierFiles(directory: string, name: string, wanted: readonly string[]): readonly string[] {
  const { files } = new FileList(directory, name);
  // The lists of version 0.1 name only tables and figures.
  if (files) return files.includes(`${name}.html`) ? files : [...files, ...mainFiles(name)];
  return startOf(join(directory, `${name}.html`)).includes('<meta name="generator" content="metasweep') ? wanted : [];
}

/** Refuses, before the work that leads to a page is done, a folder where it would replace a file of the user's. */
export function checkPageFiles(directory: string, name: string, files: readonly string[] = mainFiles(name)): void {
  refuseForeignFiles(directory, files, earlierFiles(directory, name, files));
}

/**
 * Writes a page's files, each in one step, and removes those of an earlier page that this one lacks. It changes
 * nothing if a file of the user's is in the way.
 */
export async function replaceFiles(
  directory: string,
  name: string,
  files: ReadonlyMap<string, string | Buffer>,
): Promise<void> {
  const wanted = [...files.keys()];
  const earlier = earlierFiles(directory, name, wanted);
  refuseForeignFiles(directory, wanted, earlier);
  const stale = earlier.filter((file) => !files.has(file));
  for (const file of stale) await removeFile(join(directory, file));
  // Listed before they exist, so that an interruption leaves no file unaccounted for. A lone page needs no list.
  await new FileList(directory, name).save(wanted.length > 1 ? wanted : []);
  const entries = [...files];
  for (let start = 0; start < entries.length; start += filesAtOnce) {
    const writes = entries
      .slice(start, start + filesAtOnce)
      .map(([file, contents]) => replaceFile(join(directory, file), contents));
    // All end before a failure is passed on, so that none leaves its draft behind.
    await Promise.allSettled(writes);
    for (const write of writes) await write;
  }
}

/** Removes an earlier page, and nothing of the user's. */
export async function removePage(directory: string, name: string): Promise<void> {
  for (const file of earlierFiles(directory, name, mainFiles(name))) await removeFile(join(directory, file));
  await new FileList(directory, name).save([]);
}
