import { resolve } from "node:path";
import type { Commit, Commits } from "../../analysis/nightly/history.js";
import { isCommitId, type Origin } from "../../analysis/nightly/origin.js";
import { askGit, repositoryOf } from "../../system/git.js";

/** A side, an id and a subject on each line. Unlike `log`, `rev-list` does not change with the user's settings. */
const listCommits = [
  "rev-list",
  "--left-right",
  "--topo-order",
  "--encoding=UTF-8",
  "--format=%m%x00%H%x00%s",
  "--stdin",
];

/**
 * The commits between two nights. Folders do not record where their repository is, since they may be moved, so it is
 * the first of those around `places` that has both commits.
 */
export async function commitsBetween(old: Origin, current: Origin, places: readonly string[]): Promise<Commits> {
  const [from, to] = [old.git?.commit, current.git?.commit];
  if (!isCommitId(from) || !isCommitId(to)) return { unlisted: "not-recorded" };
  if (from === to) return { added: [], removed: [] };
  const repositories = new Set(places.flatMap((place) => repositoryOf(resolve(place)) ?? []));
  for (const repository of repositories) {
    const answer = await askGit(repository, listCommits, `${from}...${to}\n`);
    if ("output" in answer) return { added: commitsOn(">", answer.output), removed: commitsOn("<", answer.output) };
    if (answer.fault === "not-installed") return { unlisted: "no-git" };
  }
  return { unlisted: repositories.size === 0 ? "no-repository" : "not-found" };
}

function commitsOn(wanted: "<" | ">", output: string): Commit[] {
  return output.split("\n").flatMap((line) => {
    const [side, commit, subject] = line.split("\0");
    return side === wanted ? { commit, subject } : [];
  });
}
