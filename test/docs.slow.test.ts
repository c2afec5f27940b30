import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { doJob, jobsOf } from "../scripts/doc-jobs.js";
import { packagePath } from "../src/system/package.js";
import { scratchFolder } from "./support/cli.js";
import { findPython } from "./support/interpreters.js";
import { hasLatex } from "./support/latex.js";

const execute = promisify(execFile);
const read = (page) => readFileSync(packagePath(page), "utf8");
const listings = (text) =>
  [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
const pages = [
  "README.md",
  ...readdirSync(packagePath("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

describe.skipIf(process.platform === "win32")("the jobs of the README and the guide", () => {
  const python = findPython(["numpy"], "the jobs with Python");
  const path = [...(python ? [dirname(python)] : []), process.env.PATH].join(delimiter);
  const withoutCommitsAndDates = (text) => text.replace(/\b[0-9a-f]{7}\b|\d{4}-\d\d-\d\d \d\d:\d\d/g, "…");
  const jobs = ["README.md", "docs/guide.md"].flatMap((page) => jobsOf(read(page)));

  test("are all found", () => expect(jobs).toHaveLength(7));

  test.for(jobs)("$title: runs as written, and prints what the page shows", (job, { skip }) => {
    if ((/\.py\b/.test(job.text) && !python) || (job.text.includes("pdflatex") && !hasLatex)) skip();
    const done = doJob(job, scratchFolder(), path);
    expect(withoutCommitsAndDates(done), "run `node scripts/write-guide.js`").toBe(withoutCommitsAndDates(job.text));
  });
});

test("every picture is shown once", () => {
  const shown = pages.flatMap((page) => [...read(page).matchAll(/pictures\/([\w-]+\.png)/g)].map(([, name]) => name));
  expect(shown.sort()).toEqual(readdirSync(packagePath("docs/pictures")).sort());
});

test.each(listings(read("docs/library.md")).map(({ code }) => [/import \{ (\w+)/.exec(code)[1], code]))(
  "the library's example of %s prints what it says",
  async (_, code) => {
    const cwd = scratchFolder({ "example.mjs": code });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(packagePath("."), join(cwd, "node_modules/metasweep"));
    const { stdout } = await execute(process.execPath, ["example.mjs"], {
      cwd,
      env: { ...process.env, FORCE_COLOR: "0" },
    });
    expect(stdout.trim()).toBe(/; \/\/ (.*)\n$/.exec(code)[1]);
  },
);

test("the reference of the commands is current", async () => {
  const { stdout } = await execute(process.execPath, [packagePath("scripts/write-commands.js"), "--print"]);
  expect(read("docs/commands.md"), "run `npm run docs`").toBe(stdout);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const file = path === "" ? page : join(dirname(page), path);
    return !existsSync(packagePath(file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
