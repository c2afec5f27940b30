import { describe, expect, test } from "vitest";
import { analyzeResults } from "../../src/analysis/index.js";
import { withPlannedRuns } from "../../src/analysis/cells/cut.js";
import { select } from "../../src/analysis/select.js";
import { matchesPattern } from "../../src/base/labels.js";
import { performTrial } from "../../src/engine/perform-trial.js";
import { loadStudy } from "../../src/study/load.js";
import { planStudy } from "../../src/study/plan.js";
import { resultsOf } from "./results.js";

/** Runs a study on this thread. Times are left out, because no two runs agree on them. */
async function run(study) {
  const plan = planStudy(await loadStudy({ name: "study", runs: 4, budget: { evaluations: 400 }, ...study }), "");
  const cells = new Map();
  for (const configuration of plan.info.configurations.keys()) {
    for (const problem of plan.info.problems.keys()) {
      const runs = [];
      for (let run = 1; run <= plan.runs; run++) {
        const outcome = await performTrial(plan.trial(configuration, problem, run));
        runs.push({ ...outcome, run, seconds: undefined, processorSeconds: undefined });
      }
      cells.set(`${configuration} ${problem}`, runs);
    }
  }
  return { ...plan.info, runs: (configuration, problem) => cells.get(`${configuration} ${problem}`) };
}

function figures(results, ...more) {
  const analysis = analyzeResults(results);
  const keys = ["cells", "ranking", "pairwise", "friedman", "signedRank", "sweeps", "anytime", "convergence", ...more];
  return Object.fromEntries(keys.map((key) => [key, analysis[key]]));
}

const de = { name: "de", params: { population: 10 }, sweep: { F: [0.4, 0.9] } };
const algorithms = [de, "random-search", { name: "cma-es" }];
const problem = (name, dimension, more = {}) => ({ name, dimension, label: `${name}-${dimension}`, ...more });
const [sphere2, sphere5, rastrigin2, rastrigin5] = ["sphere", "rastrigin"].flatMap((name) =>
  [2, 5].map((dimension) => problem(name, dimension)),
);
const problems = [sphere2, sphere5, rastrigin2, rastrigin5];
const whole = await run({ algorithms, problems });

describe("a subset equals the study run alone", () => {
  test.each([
    [{ dimension: [5] }, { problems: [sphere5, rastrigin5] }],
    [{ class: ["Multimodal"] }, { problems: [rastrigin2, rastrigin5] }],
    [{ only: ["de *", "CMA-ES"] }, { algorithms: [de, algorithms[2]] }],
    [{ only: ["sphere*"] }, { problems: [sphere2, sphere5] }],
    [
      { without: ["de*", "*-2"], only: ["*-*"] },
      { algorithms: algorithms.slice(1), problems: [sphere5, rastrigin5] },
    ],
  ])("%j", async (question, study) => {
    const alone = await run({ algorithms, problems, ...study });
    const more = ["summary", "groups", "sensitivity", "lead"];
    expect(figures(select(whole, question), ...more)).toEqual(figures(alone, ...more));
  });

  test("and says what it left out, the reference included", () => {
    const part = select({ ...whole, analysis: { reference: "cma-es" } }, { without: ["cma-es"], dimension: [2] });
    expect(analyzeResults(part)).toMatchObject({
      reference: { chosenByData: true },
      question: {
        notes: [
          "This leaves out 1 of 4 configurations (cma-es) and 2 of 4 problems (sphere-5 and rastrigin-5).",
          "The study's reference, cma-es, is among those left out.",
        ],
      },
    });
  });
});

describe("a cut equals the smaller budget, to the last digit", () => {
  const finals = ({ configurations, problems, runs }) =>
    configurations.flatMap((_, c) =>
      problems.flatMap((_, p) =>
        runs(c, p).map(({ status, value, error, evaluations, trace }) => [
          status,
          value,
          error,
          evaluations,
          trace.hits,
        ]),
      ),
    );
  const plain = [{ name: "de", params: { population: 10 } }, "random-search"];

  test.each([
    ["plain problems", { problems }],
    [
      "pooled instances, whose optima are not stored",
      { problems: [{ suite: "bbob", dimension: 2, instance: [1, 2, 3] }] },
    ],
    ["a design that is not yet feasible", { problems: ["speed-reducer", "welded-beam"] }],
    ["runs that a target ends", { problems: [sphere2], target: 1 }],
    ["a scaled budget", { problems: [sphere5], algorithms: [{ ...plain[0], budgetFactor: 2 }, plain[1]] }],
  ])("%s", async (_, { target, ...study }) => {
    const [full, half] = [
      await run({ algorithms: plain, ...study, budget: { evaluations: 400, target } }),
      await run({ algorithms: plain, ...study, budget: { evaluations: 200, target } }),
    ];
    const cut = select(full, { at: "50%" });
    expect(finals(cut)).toEqual(finals(half));
    const [ours, theirs] = [analyzeResults(cut), analyzeResults(half)];
    for (const key of ["ranking", "pairwise", "friedman", "anytime", "problems"])
      expect(ours[key]).toEqual(theirs[key]);
  });

  test("as a share, a percentage or a number of evaluations", () => {
    const expected = finals(select(whole, { at: "50%" }));
    for (const at of [0.5, 200, "200", " 50 %"]) expect(finals(select(whole, { at }))).toEqual(expected);
    expect(figures(select(whole, { at: "100%" }))).toEqual(figures(whole));
  });

  test("but it says that a schedule makes a difference, and gives no time", () => {
    const timed = { ...whole, runs: (c, p) => whole.runs(c, p).map((one) => ({ ...one, seconds: 1 })) };
    const { question, summary, ranking } = analyzeResults(select(timed, { at: "50%" }));
    expect(question.notes.join(" ")).toMatch(
      /at 50% of its budget.*schedule is then not a run with that smaller budget/,
    );
    expect(summary[0]).toMatch(/^With the runs cut at 50% of their budget, or 200 evaluations, /);
    expect(ranking.map(({ seconds }) => seconds)).toEqual([null, null, null, null]);
  });

  test("a budget of iterations is cut at the last checkpoint within the share", async () => {
    // 10 + 100 × 10 evaluations, with a checkpoint at each 20 and at 501.
    const full = await run({ algorithms: [plain[0]], problems: [sphere5], budget: { iterations: 100 } });
    const alone = await run({ algorithms: [plain[0]], problems: [sphere5], budget: { evaluations: 501 } });
    expect(finals(select(full, { at: "50%" }))).toEqual(finals(alone));
  });

  test("another tool's log of improvements can be cut anywhere, and its checkpoints only there", () => {
    const logged = (stepwise) => {
      const trace = { evaluations: [1, 30, 80, 100], values: [9, 5, 2, 2], hits: [], stepwise };
      return resultsOf({ f: { a: [{ value: 2, evaluations: 100, trace }] } });
    };
    expect(select(logged(true), { at: "50%" }).runs(0, 0)).toMatchObject([{ value: 5, evaluations: 50 }]);
    expect(() => select(logged(undefined), { at: "50%" })).toThrow("The nearest that all runs have: 1%, 30%, 80%.");
    expect(() => select(logged(true), { at: 101 })).toThrow("the longest has 100");
  });
});

test("each group equals the question that asks for it", () => {
  const { groups } = analyzeResults(whole);
  expect(groups.map(({ by, name }) => `${by} ${name}`)).toEqual([
    ...["dimension 2", "dimension 5", "class unimodal", "class multimodal"],
    ...["budget 10%", "budget 50%", "budget 100%"],
  ]);
  for (const { by, name, problems, ranking, friedman } of groups) {
    const asked = analyzeResults(select(whole, by === "budget" ? { at: name } : { [by]: [name] }));
    expect({ problems, ranking, friedman }).toEqual({
      problems: asked.rankedProblems,
      ranking: asked.ranking,
      friedman: asked.friedman,
    });
  }
});

test.each([
  [{ class: ["multimodel"] }, /^class: .*Possible: unimodal, multimodal\.\n {2}Did you mean "multimodal"\?/],
  [{ dimension: [2, 30] }, "no problem has the dimension 30. Possible: 2, 5."],
  [{ only: ["de"] }, /^only: "de" matches no label.*"cma-es".*"sphere-2".*\n {2}Did you mean "de\*"\?/],
  [{ without: ["sphere-2", "nothing*"] }, /^without: "nothing\*" matches no label/],
  [{ only: ["cma-es,sphere-2"] }, "as in --only cma-es sphere-2"],
  [{ without: ["*"] }, "leaves no configuration"],
  [{ only: ["sphere-2"], dimension: [5] }, "leaves no problem"],
  [
    { at: "33%" },
    /no checkpoint at 33% of its budget.*\n {2}The nearest that all runs have: 28%, 30%, 32%, 34%, 36%, 38%\./,
  ],
  [{ at: 203 }, /no checkpoint at 203 evaluations.*\n.*192, 200, 208/],
  [{ at: 401 }, "more than the budget of de F=0.4 on sphere-2, which is 400"],
  ...["0", "0%", "101%", "half", "1.5", "-3", "%", ""].map((at) => [{ at }, "such as 50%"]),
])("%j is refused with what is possible, also before any run", (question, message) => {
  expect(() => select(whole, question)).toThrow(message);
  expect(() => select(withPlannedRuns({ ...whole, runs: undefined }), question)).toThrow(message);
});

test("results without traces cannot be cut", () => {
  expect(() => select(resultsOf({ f: { a: [1] } }), { at: "50%" })).toThrow("the runs of a on f have no trace");
});

test("in a pattern only the star is special, and a label with a star can be named alone", () => {
  expect(matchesPattern("f(1).*", "f(1).x")).toBe(true);
  expect(matchesPattern("f.1", "fx1")).toBe(false);
  expect(matchesPattern("ab*ba", "aba")).toBe(false);
  const { configurations } = select(resultsOf({ f: { "A*": [1], ABC: [2] } }), { only: ["A*"] });
  expect(configurations).toEqual([{ label: "A*" }]);
});
