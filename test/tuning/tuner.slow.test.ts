import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { choice, real } from "../../src/model/parameters.js";
import { resolveSpace } from "../../src/parameters/space/index.js";
import { shareOut } from "../../src/tuning/budget.js";
import { testWinner } from "../../src/tuning/index.js";
import { Search } from "../../src/tuning/search.js";

const range = real({ default: 0.9, min: 0, max: 1, tune: { min: 0, max: 1 }, doc: "" });
const parameters = {
  x: range,
  y: range,
  idle: range,
  kind: choice({ values: ["a", "b", "c"], default: "a", doc: "" }),
};
const defaults = { x: 0.9, y: 0.9, idle: 0.9, kind: "a" };
const planted = ({ x, y, kind }) => 8 * (x - 0.3) ** 2 + 3 * (y - 0.7) ** 2 + (kind === "c" ? 0 : 0.5);

/** Tunes `cost` plus noise. The problems differ in scale by many orders of magnitude. */
async function tuned(
  cost,
  { runs = 400, seed = 1, space: written, forbidden, pause, table = parameters, ...request } = {},
) {
  const calls = [];
  const evaluateIn =
    (stage) =>
    async (params, { problem, run }, bound = Infinity) => {
      const key = JSON.stringify([stage, params, problem, run, seed]);
      const scale = request.cutoff ? 1 : 1e20 ** problem;
      const result = scale * (cost({ ...defaults, ...params }) + 0.3 * seedrandom.alea(key)());
      calls.push({ key, params, stage, spent: Math.min(result, bound) });
      await pause?.();
      return result < bound ? result : Infinity;
    };
  const usages = [{ dimension: 2, budget: { evaluations: 10 } }];
  const space = resolveSpace({ algorithm: { name: "toy", parameters: table }, space: written, forbidden, usages });
  const common = { distinctRuns: [Infinity, Infinity, Infinity], aggregate: "rank", ...request };
  const evaluate = ({ params }, instance, bound) => evaluateIn("race")(params, instance, bound);
  const search = new Search({ space, seed, evaluate, ...common });
  const budget = shareOut(runs, space.axes.length, 3);
  const stoppedBy = await search.run(budget.races);
  const test = await testWinner(space, search, budget, { ...common, alpha: 0.05, evaluate: evaluateIn("unseen") });
  return { ...test, search, stoppedBy, calls, best: search.leader.params };
}

test.each([1, 2, 3])("a race finds a planted best setting, and the ablation its causes (seed %i)", async (seed) => {
  const { best, verdict, ablation } = await tuned(planted, { seed });
  expect(best.kind).toBe("c");
  expect(planted(best)).toBeLessThan(0.05);
  expect(verdict).toBe("better");
  expect(ablation.steps.slice(0, 3).flatMap(({ changes }) => Object.keys(changes))).toEqual(["x", "kind"]);
});

test.each([
  [42, { x: { min: 0, max: 1 } }],
  [43, { kind: { values: ["a", "b", "c"] } }],
  [97, { x: { min: 0, max: 1 }, y: { min: 0, max: 1, when: "x < 0.5" } }],
  [180, undefined],
  [333, undefined],
])("%i runs are never exceeded, and none is made twice", async (runs, space) => {
  const outcome = await tuned(planted, { runs, space });
  expect(outcome.calls.length).toBeLessThanOrEqual(runs);
  expect(outcome.calls.length).toBe(outcome.search.ledger.runsUsed + outcome.runs.comparison + outcome.runs.ablation);
  expect(new Set(outcome.calls.map(({ key }) => key)).size).toBe(outcome.calls.length);
  expect(outcome.verdict).toBe("better");
});

test("the order in which runs finish changes nothing, and many are under way at once", async () => {
  const random = seedrandom.alea("delays");
  const underWay = [];
  let pending = 0;
  const pause = async () => {
    pending++;
    for (let turn = 1 + 20 * random(); turn > 0; turn--) await new Promise(setImmediate);
    underWay.push(pending--);
  };
  const [plain, delayed] = [await tuned(planted, { runs: 250 }), await tuned(planted, { runs: 250, pause })];
  expect(delayed.calls).toEqual(plain.calls);
  expect(delayed.search.races).toEqual(plain.search.races);
  expect(underWay.filter((count) => count >= 4).length / underWay.length).toBeGreaterThan(0.7);
});

test("a small space is raced to its end, and the rest of the budget is left", async () => {
  const { best, stoppedBy, calls } = await tuned(planted, { runs: 2000, space: { kind: { values: ["a", "b", "c"] } } });
  expect([best.kind, stoppedBy]).toEqual(["c", "exhausted"]);
  expect(calls.length).toBeLessThan(500);
});

test("forbidden settings never run, and failing ones never win", async () => {
  const { best, calls } = await tuned((params) => (params.y < 0.8 ? Infinity : planted(params)), {
    forbidden: ["x < 0.5"],
  });
  expect(calls.filter(({ params }) => params.x < 0.5)).toEqual([]);
  expect(best.y).toBeGreaterThanOrEqual(0.8);
  expect(best.x).toBeLessThan(0.6);
});

test("where nothing matters, tuning is not said to have helped", async () => {
  const verdicts = [];
  for (let seed = 1; seed <= 10; seed++) verdicts.push((await tuned(() => 0, { runs: 180, seed })).verdict);
  expect(verdicts.filter((verdict) => verdict !== "tie").length).toBeLessThanOrEqual(2);
});

test("20 runs are enough to improve on a poor default", async () => {
  for (const seed of [1, 2, 3]) {
    const { best, calls } = await tuned(planted, { runs: 20, seed });
    expect(calls.length).toBeLessThanOrEqual(20);
    expect(planted(best)).toBeLessThan(planted(defaults) / 2);
  }
});

test("a larger budget makes every run of a smaller one's search", async () => {
  const searches = [];
  for (const runs of [37, 100, 230]) {
    searches.push((await tuned(planted, { runs })).calls.filter(({ stage }) => stage === "race").map(({ key }) => key));
  }
  expect(searches[1]).toEqual(expect.arrayContaining(searches[0]));
  expect(searches[2]).toEqual(expect.arrayContaining(searches[1]));
});

test("a default on a schedule races as it is, and wins where no constant can match it", async () => {
  const table = { ...parameters, x: real({ ...range, default: { linear: [1, 0] }, schedulable: true }) };
  const { best, pairs } = await tuned(({ x }) => (typeof x === "number" ? 1 : 0), {
    runs: 100,
    table,
    space: { x: { min: 0, max: 1 } },
  });
  expect([best, pairs]).toEqual([{ x: { linear: [1, 0] } }, []]);
});

test("capping finds as good a setting in much less time", async () => {
  const time = (params) => 1 + 100 * planted(params);
  const spent = [];
  for (const caps of [false, true]) {
    const { best, calls } = await tuned(time, {
      runs: 200,
      aggregate: "mean",
      cutoff: { seconds: 300, penalty: 10, caps },
    });
    expect(time(best)).toBeLessThan(1 + 100 * 0.05);
    spent.push(calls.filter(({ stage }) => stage === "race").reduce((sum, call) => sum + call.spent, 0));
  }
  expect(spent[1]).toBeLessThan(0.8 * spent[0]);
});

test("a default that is the best setting is seldom displaced by one with a lucky run or two", async () => {
  const cost = ({ x, y }) => 0.3 * (Math.abs(x - 0.9) + Math.abs(y - 0.9));
  const space = { x: { min: 0, max: 1 }, y: { min: 0, max: 1 } };
  let displaced = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const { search } = await tuned(cost, { runs: 100, seed, space });
    if (search.leader !== search.untuned) displaced++;
  }
  expect(displaced).toBeLessThanOrEqual(2);
});
