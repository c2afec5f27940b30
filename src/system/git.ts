import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** A huge or stalled repository must not hold up a command. */
const gitMilliseconds = 10_000;

/** What git printed, or why it printed nothing. */
export type GitAnswer = { readonly output: string } | { readonly fault: "not-installed" | "failed" };

/** Runs git without a shell. `words` must be fixed: whatever comes from a file goes in `input`. */
export function askGit(directory: string, words: readonly string[], input = ""): Promise<GitAnswer> {
  // A partial clone would otherwise go to the network for a commit that it lacks.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const options = { cwd: directory, env, timeout: gitMilliseconds, maxBuffer: Infinity };
  return new Promise((done) => {
    const { stdin } = execFile("git", ["--no-optional-locks", ...words], options, (error, output) =>
      done(error ? { fault: error.code === "ENOENT" ? "not-installed" : "failed" } : { output }),
    );
    // git may end before it reads, which its exit code then tells.
    stdin?.on("error", () => undefined).end(input);
  });
}

/** The top folder of the repository that holds an absolute path. Looking is much quicker than starting git to ask. */
export function repositoryOf(path: string): string | undefined {
  if (existsSync(join(path, ".git"))) return path;
  return dirname(path) === path ? undefined : repositoryOf(dirname(path));
}
