import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkedOrigin } from "../../src/analysis/nightly/origin.js";
import { changedFiles } from "../../src/analysis/nightly/sources.js";
import { packagePath } from "../../src/system/package.js";
import { diffFolders } from "../../src/workflows/diff.js";
import { exportResults } from "../../src/workflows/export.js";
import { commitsBetween } from "../../src/workflows/shared/commits.js";
import { drawTrend } from "../../src/workflows/trend.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { repository, write } from "../support/project.js";
import { linesOf, smallStudy } from "../support/runs.js";

const released = packagePath("test/fixtures/folders-1");
const study = { runs: 2, budget: { evaluations: 5 }, algorithms: ["random-search"] };
const ownCode = {
  "study.json": JSON.stringify({ ...study, problems: [{ module: "problem.mjs", inputs: ["data"] }] }),
  "problem.mjs": `import { f } from "./lib/f.mjs";
    export default { name: "p", dimension: 1, bounds: [0, 1], evaluate: f };`,
  "lib/f.mjs": "export const f = ([x]) => x;",
  "data/a.txt": "a",
};

async function runNight(cwd, out, ...flags) {
  const { code, stderr } = await runCli(["run", "study.json", "--out", out, "--workers", "1", ...flags], { cwd });
  expect(code, stderr).toBe(0);
  return join(cwd, out);
}

test("diff names the commits and files between two nights, and says what it cannot know", async () => {
  const cwd = scratchFolder();
  const { git, commit } = repository(cwd);
  const first = commit("Start", ownCode);
  const monday = await runNight(cwd, "monday", "--no-report");
  const note = commit("Add <b>notes</b> for @all", { "notes.txt": "" });
  const edit = commit("Edit", { "lib/f.mjs": "export const f = ([x]) => +x;", "data/b.txt": "b" });
  write(cwd, { "study.json": `${ownCode["study.json"]}\n` });
  const tuesday = await runNight(cwd, "tuesday", "--no-report");
  const history = async (...folders) => (await diffFolders(folders[0], folders[1])).diff.history;
  const files = [
    { file: "study.json", change: "changed" },
    { file: "lib/f.mjs", change: "changed" },
    { file: "data/b.txt", change: "added" },
  ];

  const { diff, summary } = await diffFolders(monday, tuesday);
  expect(diff.history).toMatchObject({
    old: { git: { commit: first, dirty: false } },
    commits: [{ commit: edit, subject: "Edit" }, { commit: note }],
    removedCommits: [],
    files,
    notes: [expect.stringContaining("uncommitted changes")],
  });
  expect(summary).toContain(`- ${note.slice(0, 7)} Add &lt;b>notes&lt;/b> for @&#8203;all\n`);
  expect((await history(tuesday, monday)).notes.join()).toMatch(/was run after.*2 commits behind/);

  const elsewhere = scratchFolder();
  const moved = [monday, tuesday].map((night, index) => join(elsewhere, `${index}`));
  [monday, tuesday].forEach((night, index) => cpSync(night, moved[index], { recursive: true }));
  expect(await history(...moved)).toMatchObject({ commits: null, files });
  expect((await runCli(["diff", ...moved], { cwd })).stdout).toContain("2 commits since");
  expect((await runCli(["diff", ...moved], { cwd: elsewhere })).stdout).toContain("there is no repository here");

  const amended = commit("Edit again", { "notes.txt": "!" }, "--amend");
  const wednesday = await runNight(cwd, "wednesday", "--no-report");
  expect(await history(tuesday, wednesday)).toMatchObject({
    commits: [{ commit: amended }],
    removedCommits: [{ commit: edit }],
    files: [],
    notes: expect.arrayContaining([expect.stringContaining("rewritten"), "No file of the study changed."]),
  });
  git("reflog", "expire", "--expire=now", "--all");
  git("gc", "--prune=now");
  expect((await history(tuesday, wednesday)).notes[0]).toContain("git did not find both");

  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("PATH", elsewhere);
  expect(await history(monday, tuesday)).toMatchObject({
    commits: null,
    files,
    notes: expect.arrayContaining([expect.stringContaining("git is not installed")]),
  });
});

test.skipIf(process.platform === "win32")(
  "a study that was moved, or reached by a link, has the same files",
  async () => {
    const [here, there] = [scratchFolder(ownCode), scratchFolder()];
    cpSync(here, join(there, "copy"), { recursive: true });
    symlinkSync("copy", join(there, "link"));
    await runCli(["run", "link/study.json", "--out", "new", "--no-report"], { cwd: there });
    const { diff } = await diffFolders(await runNight(here, "old", "--no-report"), join(there, "new"));
    expect(diff.history.notes).toContain("No file of the study changed.");

    const data = (path, digest) => ({ files: { [path]: digest } });
    expect(changedFiles(data("../data/x", "1"), data("../../data/x", "1"))).toEqual([]);
    expect(changedFiles(data("cats/x", "1"), data("dogs/x", "1"))).toHaveLength(2);
  },
);

test.each(["--output=written", "HEAD", "abc", `${"a".repeat(40)}\n--all`])(
  "%j is not taken for a commit",
  async (commit) => {
    const cwd = scratchFolder();
    const sound = { git: { commit: repository(cwd).commit("Start", { a: "" }), dirty: false } };
    const odd = { git: { commit, dirty: false } };
    expect(checkedOrigin({ ...odd, date: "some day" })).toEqual({});
    expect(await commitsBetween(odd, sound, [cwd])).toEqual({ unlisted: "not-recorded" });
    expect(existsSync(join(cwd, "written"))).toBe(false);
  },
);

test("folders of the last release are compared, but not by time", async () => {
  const cwd = scratchFolder();
  cpSync(released, cwd, { recursive: true });
  for (const folder of ["run", "analyze"]) {
    const { code, stdout, stderr } = await runCli(["diff", folder, folder, "--slower", "2", "--json"], { cwd });
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ time: { checked: 0 }, history: { commits: null, files: [] } });
    expect(stderr).toContain("time was checked in 0 of");
  }
});

test.each(["0.5", "fast", "50%", "Infinity", ""])("--slower %j is refused", async (factor) => {
  const { code, stderr } = await runCli(["diff", "a", "b", "--slower", factor]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("at least 1, such as 1.5")]);
});

test("several nights are exported as one table, and the trend links to those with a report", async () => {
  const cwd = scratchFolder();
  const sweeping = (sweep, params = {}) => ({
    "study.json": JSON.stringify(smallStudy({ algorithms: [{ name: "de", label: "de", sweep, params }] })),
  });
  const { commit } = repository(cwd);
  const first = commit("Start", sweeping({ F: [0.5, 0.9] }));
  const nights = [await runNight(cwd, "nights/=a #1")];
  const second = commit("Sweep another", sweeping({ CR: [0.1, 0.2] }, { F: 0.5 }));
  nights.push(await runNight(cwd, "nights/b", "--no-report"));

  const out = join(cwd, "all");
  const { files } = await exportResults(nights, { format: "csv", out, traces: true, points: true });
  expect(files).toHaveLength(4);
  const [header, ...rows] = linesOf(out, "runs.csv");
  const own = nights.map((night) => linesOf(night, "runs.csv"));
  expect(header).toBe(`night,date,commit,${own[0][0]},CR`);
  const { date } = JSON.parse(readFileSync(join(nights[0], "analysis.json"), "utf8")).provenance;
  expect(rows.slice(0, 12)).toEqual(own[0].slice(1).map((row) => `'=a #1,${date},${first},${row},0.9`));
  expect(rows.slice(12).map((row) => row.replace(/,20.*?Z,/, ","))).toEqual(
    own[1].slice(1).map((row) => `b,${second},${row.replace(/,[^,]*$/, ",0.5$&")}`),
  );
  const alone = await exportResults([nights[1]], { format: "csv", traces: true, points: true });
  for (const name of ["traces.csv", "targets.csv", "points.csv"]) {
    const lines = linesOf(out, name).filter((line) => /^(night|b),/.test(line));
    expect(lines.map((line) => line.split(",").slice(3).join())).toEqual(linesOf(alone.out, name));
  }
  await expect(exportResults(nights, { format: "ioh" })).rejects.toThrow("only as csv");
  await expect(exportResults([join(cwd, "nights")], { format: "csv" })).rejects.toThrow("Name the folders in it");

  // What is left of a night whose store was not kept still has its date and commit.
  rmSync(join(nights[0], "results.db"));
  const { trend } = await drawTrend(nights, join(cwd, "trend"));
  expect(trend.origins.map(({ git }) => git.commit)).toEqual([first, second]);
  const page = readFileSync(join(cwd, "trend/trend.html"), "utf8");
  expect(page.match(/href="\.\.[^"]*"/g)).toEqual(['href="../nights/%3Da%20%231/report.html"']);
  expect(page).toContain("Median processor time");
});
