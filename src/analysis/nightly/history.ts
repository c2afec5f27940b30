import { counted } from "../../base/wording.js";
import { firstOutOfOrder, type Origin } from "./origin.js";
import type { Snapshot } from "./snapshot.js";
import { changedFiles, type FileChange } from "./sources.js";

export interface Commit {
  readonly commit: string;
  readonly subject: string;
}

/** The commits that only the new night has, and those that only the old one has, newest first; or why they are unknown. */
export type Commits =
  | { readonly added: readonly Commit[]; readonly removed: readonly Commit[] }
  | { readonly unlisted: "not-recorded" | "no-git" | "no-repository" | "not-found" };

/** What was changed between two nights. */
export interface History {
  readonly old: Origin;
  readonly new: Origin;
  /** Newest first. Both are `null` if git cannot tell. */
  readonly commits: readonly Commit[] | null;
  /** Those that the old night has and the new one lacks. */
  readonly removedCommits: readonly Commit[] | null;
  readonly files: readonly FileChange[];
  /** What else changed, and what could not be told, in sentences. */
  readonly notes: readonly string[];
}

const whyUnlisted = {
  "no-git": "git is not installed.",
  "no-repository": "there is no repository here. Run diff inside the study's repository.",
  "not-found":
    "git did not find both in the repository here. It may be another repository or a shallow clone, or its history was rewritten.",
};

export function historyOf(old: Snapshot, current: Snapshot, commits: Commits): History {
  const files = changedFiles(old.sources, current.sources);
  return {
    old: old.origin,
    new: current.origin,
    commits: "added" in commits ? commits.added : null,
    removedCommits: "added" in commits ? commits.removed : null,
    files,
    notes: [
      ...(firstOutOfOrder([old.origin, current.origin])
        ? [`${old.name} was run after ${current.name}. If that is a slip, name the older folder first.`]
        : []),
      ...commitNotes(old, current, commits),
      ...fileNotes(old, current, files),
      ...differing("The version of metasweep", old.sources.version, current.sources.version),
      ...differing("The version of Node", old.origin.machine?.node, current.origin.machine?.node),
      ...differing("The processor", old.origin.machine?.processor, current.origin.machine?.processor),
      ...differing("The seed", old.seed, current.seed),
    ],
  };
}

function commitNotes(old: Snapshot, current: Snapshot, commits: Commits): string[] {
  const dirty = namesOf([old, current], ({ origin }) => origin.git?.dirty === true);
  const notes = dirty ? [`There were uncommitted changes in ${dirty}, which no commit shows.`] : [];
  if ("unlisted" in commits) {
    const lacking = namesOf([old, current], ({ origin }) => origin.git === undefined);
    const { unlisted } = commits;
    return [
      unlisted === "not-recorded"
        ? `No commit is recorded in ${lacking}.`
        : `The commits in between are not listed: ${whyUnlisted[unlisted]}`,
      ...notes,
    ];
  }
  const { added, removed } = commits;
  if (removed.length === 0) return added.length === 0 ? ["Both are from the same commit.", ...notes] : notes;
  return [
    added.length === 0
      ? `${current.name} is ${counted(removed.length, "commit")} behind ${old.name}.`
      : "The new commit does not descend from the old one: they are on different branches, the history was rewritten, or the clone is shallow.",
    ...notes,
  ];
}

function fileNotes(old: Snapshot, current: Snapshot, files: readonly FileChange[]): string[] {
  const noFiles = namesOf([old, current], ({ sources }) => sources.files === undefined);
  const noStudy = namesOf([old, current], ({ sources }) => sources.study === undefined);
  if (!noFiles && !noStudy) return files.length === 0 ? ["No file of the study changed."] : [];
  if (!noFiles) return [`The study itself is not compared, as no study file is recorded in ${noStudy}.`];
  if (noStudy) return [`The study's files are not compared, as they are not recorded in ${noFiles}.`];
  const study = files.length === 0 ? "The study file is unchanged. " : "";
  return [`${study}Modules and inputs are not compared, as they are not recorded in ${noFiles}.`];
}

function differing(what: string, old: string | number | undefined, current: typeof old): string[] {
  if (old === undefined || current === undefined || old === current) return [];
  return [`${what} changed from ${old} to ${current}.`];
}

/** Empty if there are none. */
function namesOf(nights: readonly Snapshot[], holds: (night: Snapshot) => boolean): string {
  return [...new Set(nights.filter(holds).map(({ name }) => name))].join(" and ");
}
