import { cpus } from "node:os";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Origin } from "../../analysis/nightly/origin.js";
import { askGit, repositoryOf } from "../../system/git.js";
import { packagePath } from "../../system/package.js";

/** When, on what and from which commit results are being made. `directory` is the study's. */
export async function originOf(directory: string): Promise<Origin> {
  const processor = cpus().at(0)?.model.trim() || process.arch;
  const git = await commitOf(resolve(directory));
  return { date: new Date().toISOString(), machine: { processor, node: process.versions.node }, ...(git && { git }) };
}

/** Of results that were made in parts: the first date, and whatever else all parts agree on. */
export function commonOrigin(parts: readonly Origin[]): Origin {
  const agreed = <Key extends keyof Origin>(key: Key): Origin[Key] =>
    parts.every((part) => isDeepStrictEqual(part[key], parts[0][key])) ? parts[0][key] : undefined;
  const [date] = parts.flatMap((part) => part.date ?? []).sort();
  return { date, machine: agreed("machine"), git: agreed("git") };
}

/** Undefined outside a repository, without git, and for a shipped study, which no commit of the user's holds. */
async function commitOf(directory: string): Promise<Origin["git"]> {
  if (directory === resolve(packagePath("studies")) || repositoryOf(directory) === undefined) return undefined;
  // Untracked files do not count, because the results themselves are usually among them.
  const answer = await askGit(directory, ["status", "--porcelain=v2", "--branch", "--untracked-files=no"]);
  const status = "output" in answer ? answer.output : "";
  const commit = /^# branch\.oid ([0-9a-f]+)$/m.exec(status)?.[1];
  return commit === undefined ? undefined : { commit, dirty: /^[^#\n]/m.test(status) };
}
