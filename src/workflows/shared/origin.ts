import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Origin } from "../../analysis/nightly/origin.js";
import { packagePath } from "../../system/package.js";

/** A huge or stalled repository must not hold up a run. */
const gitMilliseconds = 10_000;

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
  if (directory === resolve(packagePath("studies")) || !isInRepository(directory)) return undefined;
  // Untracked files do not count, because the results themselves are usually among them.
  const words = ["--no-optional-locks", "status", "--porcelain=v2", "--branch", "--untracked-files=no"];
  const options = { cwd: directory, timeout: gitMilliseconds, maxBuffer: Infinity };
  const status = await new Promise<string>((done) =>
    execFile("git", words, options, (error, output) => done(error ? "" : output)),
  );
  const commit = /^# branch\.oid ([0-9a-f]+)$/m.exec(status)?.[1];
  return commit === undefined ? undefined : { commit, dirty: /^[^#\n]/m.test(status) };
}

/** Looking is much quicker than starting git to ask. */
function isInRepository(directory: string): boolean {
  if (existsSync(join(directory, ".git"))) return true;
  return dirname(directory) !== directory && isInRepository(dirname(directory));
}
