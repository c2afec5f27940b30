import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadStudy } from "../../src/study/load.js";
import { planStudy } from "../../src/study/plan.js";
import { scratchFolder } from "../support/cli.js";
import { base } from "./support.js";

async function refusal(text, name = "study.yaml") {
  const file = join(scratchFolder({ [name]: text }), name);
  const error = await loadStudy(file)
    .then((study) => planStudy(study, "test"))
    .catch((thrown) => thrown);
  expect(error.name).toBe("InputError");
  expect(error.details.file).toBe(file);
  return error;
}

const budget = "budget: { evaluations: 1000 }\n";
const sphere = "problems:\n  - { name: sphere, dimension: 5 }\n";
const valid = `${budget}${sphere}algorithms:\n  - de\n`;
const withAlgorithm = (entry) => `${budget}${sphere}algorithms:\n  - ${entry}\n`;
const withProblem = (entry) => `${budget}problems:\n  - ${entry}\nalgorithms: [de]\n`;

async function expectRefusal(text, line, parts) {
  const { details, message } = await refusal(text);
  expect(details.line).toBe(line);
  for (const part of parts) expect(message).toContain(part);
}

describe("a fault is placed on its line, with what was received and what is allowed", () => {
  test.each([
    ["rnus: 3", ['"rnus"', "seed, runs, budget", 'Did you mean "runs"?']],
    ["sweep: { F: [1] }", ["It goes in an entry of algorithms."]],
    ["dimension: 30", ["It goes in an entry of problems."]],
    ["runs: 2.5", ["whole number of at least 1", "2.5"]],
    ["tuning: { runs: 2.000 }", ["could be 2 or 2000"]],
    ["runs:", ["is empty"]],
    ["runs: 200,000", ["200,000", "2e5"]],
    ["budget: { iterations: 1 }", ['"budget" is given twice']],
    ["analysis: { reference: dee }", ['"dee"', 'Did you mean "de"?']],
    ["analysis: { test: ranksum }", ["rank-sum, signed-rank", 'Did you mean "rank-sum"?']],
    ["analysis: { alpha: 5 }", ["below 1", "is 5"]],
    ["trialTimeLimit: soon", ["90s", '"soon"']],
    ["published: { file: none.csv, runs: 3 }", ["no file", "none.csv"]],
    ["---\nruns: 2", ["second document"]],
    ["\truns: 2", ["not valid YAML"]],
    ["seed:\u00a02\nruns: 1", ["no-break"]],
    ['name: "a\\0"', ["control character"]],
    ["runs: *many", ["no anchor &many"]],
    ["runs: &a [*a]", ["inside its own anchor"]],
    ["  - DE", ['duplicate label "de"', "line 5"]],
  ])("%j at the top", (line, parts) => expectRefusal(valid + line, 6, parts));

  test.each([
    ["mamoo", ['Did you mean "mamo"?']],
    ["{ nmae: de }", ['Did you mean "name"?']],
    ["{ name: de, F: 1 }", ["goes under params"]],
    ["{ name: mamo, params: { rh: 1 } }", ['no parameter "rh"', 'Did you mean "rho"?']],
    ["{ name: de, params: { constructor: 1 } }", ['no parameter "constructor"']],
    ["{ name: de, params: { __proto__: 1 } }", ["__proto__"]],
    ["{ name: de, params: { F: 3 } }", ["above 0 and at most 2", "is 3"]],
    ["{ name: de, params: { F: .nan } }", ["NaN"]],
    ["{ name: de, params: { F: 0,5 } }", ["A comma ends a value"]],
    ["{ name: de, params: { F: [1, 2] } }", ["use sweep"]],
    ["{ name: de, params: { F: { liner: [1, 2] } } }", ['Did you mean "linear"?']],
    ["{ name: de, params: { F: { linear: [1, 3] } } }", ["gives 3 at progress 1"]],
    ["{ name: de, params: { population: { linear: [9, 5] } } }", ["cannot change during a run"]],
    ["{ name: de, params: { F: { expr: CR }, CR: { expr: F } } }", ["F → CR → F"]],
    ["{ name: mamo, params: { rho: 0.9, ρ: 0.8 } }", ["rho is given twice"]],
    ["{ name: ba, preset: quite }", ['Did you mean "quiet"?']],
    ["{ name: de, sweep: {} }", ["the sweep is empty"]],
    ["{ name: de, sweep: { F: [] } }", ["empty list"]],
    ["{ name: de, sweep: { F: [0.5, 0.50] } }", ["F = 0.5 twice"]],
    ["{ name: de, sweep: { F: { from: 0.1, to: 1 } } }", ["step, count"]],
    ["{ name: de, sweep: { F: { from: 1, to: 0.1, step: 0.1 } } }", ["the range is empty"]],
    ["{ name: de, sweep: { F: { from: 0, to: 1, count: 3, log: true } } }", ["neither of them 0"]],
    ["{ name: de, sweep: { CR: { from: 0, to: 2, step: 0.5 } } }", ["from 0 to 1", "is 1.5"]],
    ["{ name: de, params: { F: 1 }, sweep: { F: [0.5] } }", ["also set at algorithms[0].params.F"]],
    ["{ name: de, cases: [{ params: { F: 1 } }], sweep: { F: [0.5] } }", ["also set at algorithms[0].cases"]],
    ["{ name: de, cases: [{ label: a }, { label: a }] }", ['duplicate label "a"']],
    ["{ name: de, space: { F: { min: 0.1, mx: 1 } } }", ['Did you mean "max"?']],
    ["{ name: de, space: { F: { min: 0, max: 1, log: true } } }", ["space.F.min", "log range"]],
    ["{ name: de, space: { F: { min: 0.1, max: 1 } } }", ["sample", "tune"]],
    ["{ name: de, space: { F: [0.1, 0.9] }, sample: { size: 8 } }", ["a range or just those two", "values"]],
    [`{ name: de, forbidden: "strategy == 'best1bn'", sample: { size: 8 } }`, ['Did you mean "best1bin"?']],
    [`{ name: de, space: { CR: { min: 0, max: 1, when: "'Best1Bin' != strategy" } } }`, ['Did you mean "best1bin"?']],
    [`{ name: de, params: { F: { expr: "strategy == 'rand' ? 1 : 0.5" } } }`, ["params.F", "with 'rand'"]],
    [`{ name: de, sweep: { F: [0.2, 0.8] }, forbidden: F > CR }`, ["not of a sweep", "cases"]],
    [`{ name: de, sweep: { F: [0.2, 0.8] }, sample: { size: 8 } }`, ["algorithms[0].sample: F is varied"]],
    [
      `{ name: de, sweep: { F: [0.2, 0.8] }, space: { CR: { min: 0, max: 1, when: F > 0.6 } }, sample: { size: 8 } }`,
      ["space.CR", "cannot follow F"],
    ],
    [
      `{ name: de, cases: [{ params: { F: 1 } }], space: { CR: { min: 0, max: 1 } }, forbidden: F > CR, sample: { size: 8 } }`,
      ["forbidden[0]", "cannot follow F"],
    ],
    ["{ module: none.ts }", ["no file", "none.ts"]],
    ["{ command: sh run.sh }", ["list of the program and its arguments"]],
    ["{ command: [sh run.sh] }", ["No shell splits"]],
    ["{ command: [sh, run.sh] }", ["no file", "run.sh"]],
    ["{ command: [sh], inputs: data }", ["no file or folder"]],
    ["{ command: [echo, '--seed={sed}'] }", ['Did you mean "seed"?']],
    ["{ command: [echo], parameters: { a: { type: real, default: 1, max: 0 } } }", ["at most 0", "is 1"]],
  ])("algorithm %s", (entry, parts) => expectRefusal(withAlgorithm(entry), 5, parts));

  test.each([
    ["rastrign", ['Did you mean "rastrigin"?']],
    ["{ name: sphere, dim: 3 }", ['Did you mean "dimension"?']],
    ["{ name: foxholes, dimension: 3 }", ["must be 2", "is 3"]],
    ["{ name: sphere, dimension: [3, 3] }", ["duplicate label"]],
    ["{ name: sphere, budget: { evaluations: 200.000 } }", ["could be 200 or 200000"]],
    ["{ name: sphere, shift: 0.5 }", ["whole number", "0.5"]],
    ["{ name: sphere, bounds: [3, 1] }", ["[3, 1]"]],
    ["{ suite: classical, only: [sphre] }", ['Did you mean "sphere"?']],
    ["{ suite: design, shift: 1 }", ["takes no shift"]],
    ["{ external: digits }", ["de has no way to evaluate it"]],
    ["{ command: [cat], bounds: [0, 1] }", ["needs a dimension"]],
    ["BBOB", ["is a suite", "{ suite: bbob }"]],
    ["{ command: [cat], bounds: [[0, 1]], dimension: 2 }", ["1 variable,", "dimension is 2"]],
    ["{ command: [cat], bounds: [[0.2, 0.8]], integers: true }", ["none from 0.2 to 0.8"]],
    ["{ command: [cat], bounds: [[0, 1]], budget: { evaluations: 9, target: 0 } }", ["optimum is unknown"]],
  ])("problem %s", (entry, parts) => expectRefusal(withProblem(entry), 3, parts));

  test("a swept value on a line of its own", () =>
    expectRefusal(withAlgorithm("name: de\n    sweep:\n      F:\n        - 0.5\n        - 7"), 9, [
      "sweep.F[1]",
      "is 7",
    ]));

  test("a value behind an alias, at its anchor", () =>
    expectRefusal(withAlgorithm("{ name: de, params: &p { F: 1.5 } }\n  - { name: pso, params: *p }"), 5, ['"F"']));

  test("a setting that is invalid on only one of the problems", async () => {
    const algorithms = [{ name: "de", params: { CR: { expr: "dimension / 10" } } }];
    const study = { ...base, problems: [{ name: "sphere", dimension: [5, 20] }], algorithms };
    await expect(loadStudy(study)).rejects.toThrow("algorithms[0].params.CR: CR of de must be");
  });

  test("in JSON", async () => {
    const text = JSON.stringify({ ...base, algorithms: [{ name: "de", params: { CR: 7 } }] }, null, "\t");
    const { details } = await refusal(text, "study.json");
    expect(text.split("\n")[details.line - 1].trim()).toBe('"CR": 7');
    expect((await refusal('{\n"runs": 1\n"seed": 2}', "study.json")).message).toMatch(/:[23]: this is not valid JSON/);
  });

  test("no budget", () => expectRefusal(`${sphere}algorithms: [de]`, 2, ["has no budget"]));
  test("an empty file", () => expectRefusal("", 1, ["is empty"]));
});

describe("limits are refused by name, before anything is expanded", () => {
  test("trials", async () => {
    const sweep = "{ name: de, sweep: { F: { from: 0.1, to: 1, step: 1e-12 } } }";
    await expectRefusal(withAlgorithm(sweep), 5, ["900,000,000,001", "10 million trials"]);
    await expectRefusal(withAlgorithm("{ name: de, sample: { size: 1e9 } }"), 5, ["10 million trials"]);
    await expectRefusal(`${valid}runs: 10000001`, 6, ["10 million trials"]);
    await expect(loadStudy(base, { runs: 10_000_001 })).rejects.toThrow("10 million trials");
    expect(planStudy(await loadStudy(base, { runs: 10_000_000 }), "").runs).toBe(10_000_000);
  });

  test("configurations", () =>
    expectRefusal(`${withAlgorithm("{ name: de, sample: { size: 2e6 } }")}runs: 1`, 5, ["1 million configurations"]));

  test("dimension", () => expectRefusal(withProblem("{ name: sphere, dimension: 10001 }"), 3, ["10000", "limit"]));

  test("population", () =>
    expectRefusal(withAlgorithm("{ name: de, params: { population: 1e7 } }"), 5, ["numbers in a population"]));

  test("file size", async () => {
    expect((await refusal(`${valid}#${"x".repeat(1e6)}`)).message).toContain("1 MB");
  });

  test("file size once aliases are expanded", async () => {
    const levels = Array.from({ length: 20 }, (_, k) => `k${k + 1}: &k${k + 1} [${Array(9).fill(`*k${k}`)}]`);
    expect((await refusal(["k0: &k0 [1]", ...levels].join("\n"))).message).toMatch(/aliases expanded.*1 MB/);
  });
});

test("a missing study suggests a shipped one", async () => {
  await expect(loadStudy("quikstart")).rejects.toThrow('Did you mean "quickstart"?');
});

test("a table of results is pointed to analyze", async () => {
  const file = join(scratchFolder({ "results.csv": "algorithm,value\n" }), "results.csv");
  await expect(loadStudy(file)).rejects.toThrow("metasweep analyze");
});

test.each([
  ["*search() {}", "algorithms"],
  ["evaluate: () => 0", "problems"],
])("a module with %s is pointed to a study's %s", async (member, key) => {
  const file = join(scratchFolder({ "own.js": `export default { ${member} };` }), "own.js");
  await expect(loadStudy(file)).rejects.toThrow(`as ${key}: [{ module: `);
});

test("a budget that is a bare number, and a number for a suite's problem, are shown how to be written", async () => {
  await expectRefusal(withProblem("{ name: sphere, budget: 300 }"), 3, ["budget: { evaluations: 300 }"]);
  await expectRefusal(withProblem("{ suite: bbob, only: [1, 2] }"), 3, ["such as f1"]);
});
