// What two nights were made from, compared by what their folders record. It needs neither git nor the files themselves.
import type { ResultsInfo } from "../../model/results.js";

export interface Sources {
  /** Of metasweep. Absent for a folder of `analyze`, whose runs another program made. */
  readonly version?: string;
  readonly study?: ResultsInfo["provenance"]["study"];
  readonly files?: ResultsInfo["files"];
}

export interface FileChange {
  /** Relative to the study's folder. */
  readonly file: string;
  /** `added` and `removed` say whether the study uses the file, not whether it exists. */
  readonly change: "changed" | "added" | "removed";
}

export function sourcesOf({ provenance: { version, study, sources }, files }: ResultsInfo): Sources {
  return { version: sources?.length ? undefined : version, study, files };
}

/** The study file comes first. What either side does not record is left out. */
export function changedFiles(old: Sources, current: Sources): FileChange[] {
  const changes = old.files && current.files ? changedDigests(old.files, current.files) : [];
  if (!old.study || !current.study || old.study.text === current.study.text) return changes;
  return [{ file: lastPart(current.study.file), change: "changed" }, ...changes];
}

function changedDigests(old: Readonly<Record<string, string>>, current: typeof old): FileChange[] {
  const [before, after] = [old, current].map((files) => new Map(Object.entries(files)));
  const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
  return [
    ...[...after]
      .filter(([file, digest]) => (before.get(file) ?? digest) !== digest)
      .map(([file]) => ({ file, change: "changed" as const })),
    ...withoutMoved(come, gone).map((file) => ({ file, change: "added" as const })),
    ...withoutMoved(gone, come).map((file) => ({ file, change: "removed" as const })),
  ];
}

type Entry = readonly [file: string, digest: string];

function onlyIn(files: ReadonlyMap<string, string>, other: typeof files): Entry[] {
  return [...files].filter(([file]) => !other.has(file));
}

/** The path to a file outside the study's folder changes when the study is moved, though the file is the same. */
function withoutMoved(files: readonly Entry[], others: readonly Entry[]): string[] {
  const isOutside = ([file]: Entry): boolean => /^(\.\.|[a-z]:)\//i.test(file);
  const identity = ([file, digest]: Entry): string => `${digest} ${lastPart(file)}`;
  const elsewhere = new Set(others.filter(isOutside).map(identity));
  return files.filter((entry) => !(isOutside(entry) && elsewhere.has(identity(entry)))).map(([file]) => file);
}

/** The path may be from another system. */
function lastPart(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}
