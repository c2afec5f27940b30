import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openPage } from "../support/browser.js";
import { runCli, sharedFolder } from "../support/cli.js";

const cwd = sharedFolder();
const cli = (...args) => runCli(args, { cwd });
const read = (...file) => readFileSync(join(cwd, ...file), "utf8");

// The quickstart's shape at a small budget: long labels, and each function as published and shifted.
const study = {
  name: "study",
  description: "Three lines of text above the answer, as in the quickstart. ".repeat(5),
  runs: 6,
  budget: { evaluations: 2000 },
  problems: ["sphere", "rosenbrock", "rastrigin"].flatMap((name) =>
    [0, 1].map((shift) => ({ name, dimension: 8, shift })),
  ),
  algorithms: [
    { name: "de", params: { population: 20 } },
    { name: "mamo", sweep: { rho: [0.9, 0.99] } },
    { name: "mboa-bide", sweep: { B: [1, 5, { exponential: [1, 100] }], c1: [0.5, { linear: [1, 0] }], c2: [0.5, 1] } },
  ],
  analysis: { reference: "de" },
};

beforeAll(async () => {
  writeFileSync(join(cwd, "study.json"), JSON.stringify(study));
  expect((await cli("run", "study.json", "--out", "own", "--workers", "1")).code).toBe(0);
});

test("a question has a folder of its own, and analyze gives the same answer from exported files", async () => {
  const before = ["report.html", "analysis.json", "runs.csv"].map((file) => read("own", file));
  const question = ["--only", "de", "mamo*", "--class", "multimodal", "--at", "50%", "--measure", "error"];
  const { stdout } = await cli("report", "own", ...question);
  const [, folder] = /^Report: (own.questions.+).report\.html$/m.exec(stdout);
  const answer = JSON.parse(read(folder, "analysis.json"));
  expect(answer.cells).toHaveLength(3 * 2);
  expect(answer.provenance.command).toMatch(/^metasweep report own --only de 'mamo\*' /);
  for (const text of [stdout, read(folder, "report.html"), read(folder, "report.md")]) {
    expect(text.replace(/\s+/g, " ")).toContain("This leaves out 12 of 15 configurations");
  }
  expect(["report.html", "analysis.json", "runs.csv"].map((file) => read("own", file))).toEqual(before);

  await cli("export", "own", "--format", "csv", "--traces", "--out", "files");
  const imported = await cli("analyze", "files", ...question.toSpliced(3, 2, "rastrigin*"), "--json");
  const means = ({ cells }) => cells.map(({ algorithm, problem, mean }) => [algorithm, problem, mean]);
  expect(means(JSON.parse(imported.stdout))).toEqual(means(answer));
});

test.each([
  [["--dimension", "8", "--out", "own"], "would replace the study's own report"],
  [["--at", "33%", "--out", "refused"], "32%, 34%"],
  [["--measure", "metrics.loss", "--out", "refused"], "The runs have no metrics"],
  [["--measure", "seconds", "--at", "50%", "--out", "refused"], "known only for whole runs"],
  [["--without", "de", "--reference", "de", "--out", "refused"], "is not one of the configurations"],
])("report %j is refused, and writes nothing", async (flags, message) => {
  const before = readdirSync(join(cwd, "own"));
  expect(await cli("report", "own", ...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, "refused"))).toBe(false);
  expect(readdirSync(join(cwd, "own"))).toEqual(before);
});

describe.skipIf(!hasBrowser)("at 1,300 px", () => {
  test("the answer and its picture are on the first screen, and no column is hidden", async () => {
    const { page, complaints } = await openPage(join(cwd, "own/report.html"), {
      viewport: { width: 1300, height: 800 },
    });
    expect(await page.locator("#findings > ul > li").allTextContents()).toEqual(
      JSON.parse(read("own/analysis.json")).summary,
    );
    const { y, height } = await page.locator("#findings svg").boundingBox();
    expect(y + height).toBeLessThanOrEqual(800);

    const hidden = await page.evaluate(async () => {
      for (const details of document.querySelectorAll("details:not([open])")) {
        details.open = true;
        await new Promise((opened) => details.addEventListener("toggle", opened));
      }
      return [...document.querySelectorAll(".scroll")].filter((frame) => frame.scrollWidth > frame.clientWidth).length;
    });
    expect(hidden).toBe(0);

    const parts = page.locator("#table-results table");
    expect(await parts.count()).toBeGreaterThan(1);
    expect(await parts.getByRole("button", { name: "Mean" }).count()).toBe(6);
    await parts.last().getByRole("button", { name: "Mean" }).first().click();
    const names = (part) => part.locator("tbody th").allTextContents();
    expect(await names(parts.first())).toEqual(await names(parts.last()));
    expect(complaints).toEqual([]);
  });
});
