import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cliPath, scratchFolder } from "./cli.js";

/** The first code block of a page of the docs that holds `text`. */
export function docsBlock(page, text) {
  const parts = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8").split(/^```\w*\n/m);
  return parts.find((part, index) => index % 2 === 1 && part.includes(text));
}

/** A user's project, with `metasweep` on the path of its shell. `shell` gives the exit code, and `run` all of the result. */
export function project(files = {}) {
  const home = scratchFolder({ "bin/metasweep": `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n` });
  chmodSync(join(home, "bin/metasweep"), 0o755);
  const cwd = join(home, "optimiser");
  write(cwd, files);
  const env = { ...process.env, HOME: home, TMPDIR: home, PATH: join(home, "bin") + delimiter + process.env.PATH };
  const run = (script, more = {}) =>
    spawnSync("sh", ["-ec", script], { cwd, env: { ...env, ...more }, encoding: "utf8" });
  return { cwd, run, shell: (script, more = {}) => run(script, more).status };
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), String(text));
  }
}

/** Makes a folder a repository. `commit` writes and commits the given files, and gives the commit's id. */
export function repository(cwd) {
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgSign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  const git = (...words) =>
    execFileSync("git", [...settings, ...words], { cwd, encoding: "utf8", stdio: "pipe" }).trim();
  git("init");
  const commit = (subject, files, ...flags) => {
    write(cwd, files);
    git("add", ...Object.keys(files));
    git("commit", "-m", subject, ...flags);
    return git("rev-parse", "HEAD");
  };
  return { git, commit };
}
