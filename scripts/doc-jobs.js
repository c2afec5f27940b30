// Does what a page of the manual tells its reader to do. scripts/write-guide.js and the docs' tests both use it.
//
// Each `##` section is a job that starts in an empty folder. A listing whose first line names a file is saved as that
// file, and an `sh` listing is run. A `text` listing straight after it holds what it prints: all of it, or as many
// paragraphs as stand before or after a "…".
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const cliPath = fileURLToPath(new URL("../dist/bin/metasweep.js", import.meta.url));

const listing = /^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;
const fileName = /^(?:#|\/\/|%) (\S+\.\w+)\n/;
const progressLine = /^(\d+%, |Leader after |To watch it ).*\n/gm;

/** The sections of a page that run metasweep, as `{ title, text }`. */
export function jobsOf(page) {
  return page
    .split(/(?<=\n\n)(?=## )/)
    .filter((text) => [...text.matchAll(listing)].some(([, kind, code]) => kind === "sh" && /^metasweep /m.test(code)))
    .map((text) => ({ title: /^#+ (.*)/.exec(text)[1], text }));
}

/** Does a job in `home`/work, and gives its text with what the commands printed this time. */
export function doJob({ text }, home, path = process.env.PATH) {
  const [bin, cwd] = [join(home, "bin"), join(home, "work")];
  for (const folder of [bin, cwd]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(bin, "metasweep"), `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`, { mode: 0o755 });
  const env = { ...process.env, ...committer, PATH: bin + delimiter + path };

  return text.replace(listing, (whole, language, code, shown) => {
    if (language !== "sh") {
      const name = fileName.exec(code)?.[1];
      if (name !== undefined) writeFileSync(join(cwd, name), code);
      return whole;
    }
    const { status, stdout } = spawnSync("sh", ["-ec", `exec 2>&1\n${code}`], { cwd, env, encoding: "utf8" });
    if (status !== 0) throw new Error(`Exit code ${status} from:\n${code}\n${stdout}`);
    if (shown === undefined) return whole;
    return `\`\`\`sh\n${code}\`\`\`\n\n\`\`\`text\n${excerpt(stdout.replace(progressLine, ""), shown)}\n\`\`\`\n`;
  });
}

const committer = {
  GIT_AUTHOR_NAME: "metasweep",
  GIT_AUTHOR_EMAIL: "metasweep@example.org",
  GIT_COMMITTER_NAME: "metasweep",
  GIT_COMMITTER_EMAIL: "metasweep@example.org",
};

function excerpt(printed, shown) {
  const [now, before] = [printed, shown].map((text) => text.trim().split("\n\n"));
  const kept = before.length - 1;
  if (before.at(-1) === "…") return [...now.slice(0, kept), "…"].join("\n\n");
  return (before[0] === "…" ? ["…", ...now.slice(-kept)] : now).join("\n\n");
}
