import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchFolder } from "../support/cli.js";

async function inCase(name, ...args) {
  const cwd = scratchFolder();
  cpSync(join(import.meta.dirname, "../fixtures/tune", name), cwd, { recursive: true });
  const { code, stdout, stderr } = await runCli([...args, "--json", "--no-report", "--out", "out"], { cwd });
  return { code, stderr, ...(stdout && JSON.parse(stdout)), read: (file) => readFileSync(join(cwd, file), "utf8") };
}

test.each(["dashed", "dotted"])("a %s parameter reaches its program", async (kind) => {
  const { best } = await inCase("placeholder", "tune", `${kind}.yaml`);
  expect(Object.values(best.params)[0]).toBeCloseTo(0.7, 1);
});

test("a misspelt placeholder is refused", async () => {
  expect(await inCase("placeholder", "tune", "typo.yaml")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"decay"'),
  });
});

test.each(["declared", "space"])("inactivity passes down a chain of conditions (%s)", async (kind) => {
  const calls = (await inCase("chain", "run", `${kind}.yaml`)).read("calls.log").split("\n");
  expect(calls.filter((call) => call.includes("a=off1")).map((call) => call.replace(/ seed.*/, ""))).toEqual([
    "a=off1 b=yes1 c=0",
  ]);
});

test("a choice that is text equals the number that it spells", async () => {
  expect((await inCase("string-condition", "tune", "study.yaml")).best.params).toEqual({
    ls: expect.stringMatching(/1|2/),
    nnls: 5,
  });
});

test("an empty value is no argument", async () => {
  const rows = (await inCase("empty-arg", "run", "study.yaml")).read("out/runs.csv").trim().split("\n");
  expect(rows.slice(1).map((row) => row.split(",")[5])).toEqual(["0", "1"]);
});

test("a program is told its bound, and slow settings are capped", async () => {
  const cwd = scratchFolder({
    "solve.sh": `echo "$2" >> bounds.log; awk "BEGIN { t = 1 + 50 * $1; print (t < $2 ? t : $2) }"`,
    "s.yaml": `problems: [{ external: p }]
algorithms: [{ command: [sh, solve.sh, "{x}", "{bound}"], parameters: { x: { type: real, default: 0.1, tune: { min: 0, max: 1 } } } }]
tuning: { runs: 24, cutoff: 60, boundDigits: 0, aggregate: mean }`,
  });
  const { best, cutoff } = JSON.parse((await runCli(["tune", "s.yaml", "--json", "--no-report"], { cwd })).stdout);
  expect([best.params.x < 0.1, cutoff.capped > 0, cutoff.passed]).toEqual([true, true, 0]);
  // The default takes 6 s, so the first challengers get twice that.
  expect(readFileSync(join(cwd, "bounds.log"), "utf8")).toMatch(/^60\n60\n12\n(\d+\n)+$/);
});

test("where most runs reach the floor, it points to the evaluations and not to determinism", async () => {
  const cwd = scratchFolder({
    "s.yaml": `budget: { evaluations: 8000 }
problems: [{ name: sphere, dimension: 2 }]
algorithms: [{ name: de, space: { population: { min: 15, max: 30 } }, params: { F: 0.5 } }]
analysis: { measure: error, floor: 1e-8 }`,
  });
  const { stdout } = await runCli(["tune", "s.yaml", "--runs", "30", "--json", "--no-report"], { cwd });
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining("analysis.measure: evaluations")]);
});
