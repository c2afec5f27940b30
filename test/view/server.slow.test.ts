import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { cliPath, runCli, scratchFolder, sharedFolder } from "../support/cli.js";
import { startView } from "../support/view.js";

const hostile = "<img src=x onerror=alert(1)> & 'co' $HOME";
const study = {
  name: "small",
  runs: 6,
  budget: { evaluations: 500 },
  problems: [
    { name: "sphere", dimension: 2 },
    { name: "rastrigin", dimension: 3 },
    { module: "marked.js", label: "marked" },
  ],
  algorithms: [
    { name: "de", params: { population: 10 }, sweep: { F: [0.4, 0.9], CR: [0.1, 0.9] } },
    { name: "random-search", label: hostile },
    { name: "pso", label: "-minus" },
  ],
};
const marked = `import { writeFileSync } from "node:fs";
writeFileSync(new URL("loaded", import.meta.url), "");
export default { dimension: 2, bounds: [-1, 1], optimum: 0, evaluate: (x) => Math.abs(x[0]) + Math.abs(x[1]) };`;

const cwd = sharedFolder();
const stops = [];
let view;

const pageOf = async (path, server = view) => parseHTML((await server.get(path)).text).document;
const textsOf = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);
const partOf = async (path, part) => {
  const { parts } = (await pageOf(path)).querySelector("main").dataset;
  const { pathname, search } = new URL(parts + part, new URL(path, view.url));
  return view.get(pathname + search);
};
/** Runs the command that a page shows, through a shell as a reader would. */
const runShown = (page, more) => {
  const command = page
    .querySelector(".command pre")
    .textContent.replace(/^metasweep/, `"${process.execPath}" "${cliPath}"`);
  return execSync(`${command} ${more}`, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
};
const withoutOrigin = (json) => ({ ...JSON.parse(json), provenance: undefined });

beforeAll(async () => {
  writeFileSync(join(cwd, "study.json"), JSON.stringify(study));
  writeFileSync(join(cwd, "marked.js"), marked);
  expect((await runCli(["run", "study.json", "--out", "all/a b#", "--no-report"], { cwd })).code).toBe(0);
  const flags = ["--test", "signed-rank", "--floor", "1e-3", "--out", "all/imported"];
  expect((await runCli(["analyze", "all/a b#/runs.csv", ...flags], { cwd })).code).toBe(0);
  cpSync(fileURLToPath(new URL("../fixtures/folders-1", import.meta.url)), join(cwd, "all/old"), { recursive: true });
  view = await startView("all", { cwd, until: (stop) => stops.push(stop) });
});
afterAll(() => Promise.all(stops.map((stop) => stop())));

const folder = "/a%20b%23/";

describe("a question", () => {
  test.each([
    "dimension=2&reference=-minus",
    `only=de+F%3D0.4*&only=${encodeURIComponent(hostile)}&only=-minus&at=50%25&measure=area`,
    "class=multimodal&test=signed-rank&on-failure=drop&without=de*&alpha=",
  ])("%s has the analysis, tables and figures of the command that its page shows", async (query) => {
    const out = scratchFolder();
    const page = await pageOf(`${folder}?${query}`);
    const printed = runShown(page, `--json --out ${out}`);
    const served = (await view.get(`${folder}analysis.json?${query}`)).text;
    expect(withoutOrigin(served)).toEqual(withoutOrigin(printed));
    const written = parseHTML(readFileSync(join(out, "report.html"), "utf8")).document;
    expect(textsOf(page, "td, th, #findings li")).toEqual(textsOf(written, "td, th, #findings li"));
    const chart = readdirSync(join(out, "figures")).find((name) => /^convergence-.*(?<!legend)\.pdf$/.test(name));
    for (const file of ["tables/results.tex", `figures/${chart}`, `figures/${chart.replace(".pdf", ".svg")}`]) {
      expect((await partOf(`${folder}?${query}`, file)).bytes.equals(readFileSync(join(out, file))), file).toBe(true);
    }
  });

  test("of a folder of analyze keeps the options that the folder was made with", async () => {
    const served = (await view.get("/imported/analysis.json?dimension=3")).text;
    expect(JSON.parse(served).options).toMatchObject({ test: "signed-rank", method: "auto", floor: 1e-3 });
    const printed = runShown(await pageOf("/imported/?dimension=3"), `--json --out ${scratchFolder()}`);
    expect(withoutOrigin(served)).toEqual(withoutOrigin(printed));
  });

  test.each([
    ["dimension=7", "no problem has the dimension 7. Possible: 2, 3."],
    ["dimenson=2", "Did you mean --dimension?"],
    ["alpha=much", "It must be a number."],
    ["at=7%25", "no checkpoint at 7% of its budget"],
    ["reference=%3Cscript%3E", '"<script>"'],
    ["reference=a&reference=b", "reference: it takes one value, but is given 2."],
    ["measure=evaluations", "needs a target"],
    ["tables=study.json", "unknown option '--tables'"],
    ["out=elsewhere", "unknown option '--out'"],
  ])("%s gets a message on the page, beside the controls", async (query, message) => {
    expect((await view.get(`${folder}?${query}`)).status).toBe(400);
    const page = await pageOf(`${folder}?${query}`);
    expect(page.querySelector("[role=alert]").textContent).toContain(message);
    expect(page.querySelector("form")).not.toBeNull();
    expect(JSON.parse((await view.get(`${folder}analysis.json?${query}`)).text).error).toContain(message);
  });

  test("that no control stands for keeps a box of its own", async () => {
    const page = await pageOf(`${folder}?only=de*&only=sphere&alpha=0.01`);
    const ticked = [...page.querySelectorAll("input[checked]")].map(({ name, value }) => `${name}=${value}`);
    expect(ticked.sort()).toEqual(["alpha=0.01", "only=de*", "only=sphere"]);
  });
});

test("a cell lists the runs of runs.csv, and under a cut the runs as they stood", async () => {
  const path = `${folder}cell.html?configuration=-minus&problem=rastrigin`;
  const stored = readFileSync(join(cwd, "all/a b#/runs.csv"), "utf8")
    .split("\n")
    .map((line) => line.split(","));
  const values = stored
    .filter(([name, problem]) => name.endsWith("-minus") && problem === "rastrigin")
    .map((row) => Number(row[5]));
  const valuesOf = (page) =>
    [...page.querySelectorAll("#table-runs tbody td:nth-child(3)")].map(({ dataset }) => Number(dataset.value));
  const page = await pageOf(path);
  expect(values).toHaveLength(6);
  expect(valuesOf(page)).toEqual(values);
  const point = JSON.parse(page.querySelector("#cell-points pre").textContent);
  const rastrigin = point.reduce((sum, x) => sum + x * x - 10 * Math.cos(2 * Math.PI * x) + 10, 0);
  expect(rastrigin).toBeCloseTo(Math.min(...values), 9);
  const early = valuesOf(await pageOf(`${path}&at=10%25`));
  expect(early.every((value, run) => value >= values[run]) && early.some((value, run) => value > values[run])).toBe(
    true,
  );
  expect(textsOf(await pageOf(`${folder}cell.html?configuration=minus&problem=sphere`), "[role=alert]")[0]).toContain(
    '"-minus"?',
  );
});

test("labels stay text in the page, its controls, its charts and a copied table", async () => {
  const chart = JSON.parse((await partOf(folder, "figures/box.json")).text)[0].svg;
  const pasted = JSON.parse((await partOf(folder, "tables/ranking.json")).text);
  for (const html of [(await view.get(folder)).text, chart, pasted.html]) expect(html).not.toContain("<img");
  expect(pasted.text).toContain(`\t${hostile}\t`);
  expect([...(await pageOf(folder)).querySelectorAll("[name=only]")].map(({ value }) => value)).toContain(hostile);
});

test("the folders of version 0.1 open", async () => {
  for (const name of ["run", "analyze"]) {
    const stored = JSON.parse(readFileSync(join(cwd, "all/old", name, "analysis.json"), "utf8"));
    const means = ({ cells }) => cells.map(({ algorithm, problem, mean }) => [algorithm, problem, mean]);
    expect(means(JSON.parse((await view.get(`/old/${name}/analysis.json`)).text))).toEqual(means(stored));
  }
  const tuning = await view.get("/old/tune/");
  expect(tuning.text).toBe(readFileSync(join(cwd, "all/old/tune/report.html"), "utf8"));
  expect(tuning.headers["content-security-policy"]).toContain("sandbox");
});

describe("the server", () => {
  test("listens on loopback, and answers only to its own name and to reading", async () => {
    expect(view.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const statusFor = async (options) => (await view.get(folder, options)).status;
    for (const host of ["example.org", "127.0.0.1.example.org", "localhost.example.org:80"]) {
      expect(await statusFor({ headers: { host } })).toBe(403);
    }
    expect(await statusFor({ headers: { host: "localhost:9000" } })).toBe(200);
    for (const method of ["POST", "PUT", "DELETE"]) expect(await statusFor({ method })).toBe(405);
  });

  test("serves nothing outside its folder, and no file of the user's inside it", async () => {
    const outside = join(cwd, "outside");
    cpSync(join(cwd, "all/imported"), outside, { recursive: true });
    symlinkSync(outside, join(cwd, "all/linked"));
    mkdirSync(join(cwd, "all/half"));
    for (const name of ["runs.csv", "analysis.json", "report.html"])
      symlinkSync(join(outside, name), join(cwd, "all/half", name));
    writeFileSync(join(cwd, "all/notes.txt"), "private");
    const paths = [
      ...["/../outside/", "/%2e%2e/outside/", "/..%2foutside/", "/..%5coutside/", "/%00/", "/%zz/", "/../study.json"],
      ...["/linked/", "/linked/report.html", "/half/", "/half/report.html", "/notes.txt", `${folder}results.db`],
      ...[
        "/.scripts/..%2fcli%2fmain.js",
        `${folder}?part=tables/../../study.json`,
        `${folder}?part=tables/__proto__.tex`,
      ],
    ];
    for (const path of paths) expect([400, 404], path).toContain((await view.get(path)).status);
    expect(textsOf(await pageOf("/"), "th a")).toEqual(["a b#", "imported", "old/analyze", "old/run", "old/tune"]);
  });

  test("changes nothing in the folder, and runs none of the study's code", async () => {
    const copy = scratchFolder({ "marked.js": marked, "study.json": JSON.stringify(study) });
    cpSync(join(cwd, "all/a b#"), join(copy, "out"), { recursive: true });
    const listing = () =>
      readdirSync(join(copy, "out")).map((name) => [name, statSync(join(copy, "out", name)).mtimeMs]);
    const before = listing();
    const server = await startView("out", { cwd: copy });
    for (const path of ["/", "/?only=marked", "/cell.html?configuration=-minus&problem=marked", "/progress.html"]) {
      expect((await server.get(path)).status).toBe(200);
    }
    expect(await server.stop()).toMatchObject({ code: 0 });
    expect(listing()).toEqual(before);
    expect(existsSync(join(copy, "loaded"))).toBe(false);
  });

  test("says what is wrong with its folder or its port", async () => {
    const refusal = async (...args) => {
      const { code, stderr } = await runCli(["view", ...args], { cwd });
      return `${code} ${stderr}`;
    };
    expect(await refusal("nowhere")).toMatch(/^2 error: nowhere: there is no such folder/);
    expect(await refusal("study.json")).toMatch(/^2 error: study.json: this is a file/);
    mkdirSync(join(cwd, "reports/study"), { recursive: true });
    expect(await refusal("study.json")).toContain('Did you mean "reports/study"?');
    expect((await runCli(["report", "study.json"], { cwd })).stderr).toContain('Did you mean "reports/study"?');
    expect(await refusal(scratchFolder())).toMatch(/^2 .*there are no results in this folder/);
    expect(await refusal("all", "--port", "70000")).toMatch(/^2 .*at most 65535/);
    expect(await refusal("all", "--port", new URL(view.url).port)).toMatch(/^2 error: --port: \d+ cannot be used/);
  });
});

test("nights are listed by date with their commit, leader and regressions, and lead to their reports and trend", async () => {
  const repository = scratchFolder();
  const git = (words) =>
    execSync(`git -c user.name=test -c user.email=test@example.org ${words}`, { cwd: repository, encoding: "utf8" });
  git("init -q");
  const commits = [];
  // In the order of their names, the regression would be an improvement.
  for (const [night, name] of [
    ["wed", "de"],
    ["thu", "de"],
    ["fri", "random-search"],
  ]) {
    const algorithms = [
      { name, label: "mine" },
      { name: "de", params: { population: 200 }, label: "rival" },
    ];
    const nightly = { ...study, runs: 10, budget: { evaluations: 4000 }, problems: [study.problems[0]], algorithms };
    writeFileSync(join(repository, "study.json"), JSON.stringify(nightly));
    git("add study.json");
    git(`commit -q --allow-empty -m ${night}`);
    commits.unshift(git("rev-parse --short=7 HEAD").trim());
    await runCli(["run", "study.json", "--out", `nights/${night}`, "--no-report", "--workers", "1"], {
      cwd: repository,
    });
  }
  mkdirSync(join(repository, "nights/broken"));
  writeFileSync(join(repository, "nights/broken/results.db"), "not a database ".repeat(100));
  const server = await startView("nights", { cwd: repository });
  const page = await pageOf("/", server);
  const rows = [...page.querySelectorAll("#nights-small tbody tr")].map((row) => textsOf(row, "th, td"));
  expect(rows.map(([night, , commit, , leader, regressions]) => [night, commit, leader, regressions])).toEqual([
    ["fri", commits[0], "rival", "1"],
    ["thu", commits[1], "mine", "0"],
    ["wed", commits[2], "mine", "–"],
  ]);
  expect(rows[0][1]).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d$/);
  expect(textsOf(page, "#folders td").at(-1)).toContain("Cannot be read");
  const trend = await pageOf(`/${page.querySelector("#nights-small p a").getAttribute("href")}`, server);
  expect(textsOf(trend, ".command pre")).toEqual(["metasweep trend nights/wed nights/thu nights/fri"]);
  const report = await pageOf(trend.querySelector("#table-nights a").getAttribute("href").slice(1), server);
  expect(textsOf(report, ".command pre")).toEqual(["metasweep report nights/wed"]);
});
