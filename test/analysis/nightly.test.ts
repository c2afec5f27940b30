import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { defaultGate, diffSnapshots } from "../../src/analysis/nightly/diff.js";
import { takeSnapshot } from "../../src/analysis/nightly/snapshot.js";
import { trendOf } from "../../src/analysis/nightly/trend.js";
import { diffSummary } from "../../src/report/diff.js";
import { from, resultsOf } from "./results.js";

const night = (table, info = {}, name = "night") => takeSnapshot(name, resultsOf(table, info));
const diff = (old, current, oldInfo = {}, newInfo = oldInfo, gate = defaultGate) =>
  diffSnapshots(night(old, oldInfo), night(current, newInfo), gate);
const one = (runs) => ({ f: { a: runs } });
const seeded = (seed) => ({ provenance: { version: "1", command: "", seed } });

test("cells are matched by label, and corrected together", () => {
  const old = { f: { same: from(0), slower: from(0), gone: from(0) }, g: { same: from(50) } };
  const result = diff(old, { g: { same: from(0) }, f: { added: from(0), slower: from(50), same: from(0) } });
  expect(result.cells.map(({ verdict }) => verdict)).toEqual(["better", "tie", "worse"]);
  // Two of the C(20, 10) arrangements are as far apart, and there are three tests.
  expect(result.cells[2].pAdjusted).toBeCloseTo((3 * 2) / 184_756, 15);
  expect(result).toMatchObject({ regressions: 1, onlyOld: [{ algorithm: "gone" }], onlyNew: [{ algorithm: "added" }] });
});

test("a larger value is better when maximising", () => {
  expect(diff(one(from(0)), one(from(50)), { problem: { maximize: true } }).improvements).toBe(1);
});

test("a significant but small shift is no regression, unless the gate asks for it", () => {
  const [old, current] = [one(from(0, 1000)), one(from(100, 1000))];
  const [cell] = diff(old, current).cells;
  expect(cell.pAdjusted).toBeLessThan(1e-9);
  expect(cell).toMatchObject({ magnitude: "small", verdict: "tie" });
  expect(diff(old, current, {}, {}, { alpha: 0.001, effect: "small" }).regressions).toBe(1);
});

test("a first failure is a regression, but a cell that always failed at times may vary with the seed", () => {
  const failing = (count) => one([...Array(count).fill(NaN), ...from(0, 30 - count)]);
  expect(diff(failing(0), failing(1)).cells[0]).toMatchObject({ newlyFailing: true, verdict: "worse" });
  expect(diff(failing(2), failing(3), seeded(1), seeded(2)).regressions).toBe(0);
  expect(diff(failing(2), failing(3), seeded(1), seeded(1)).regressions).toBe(1);
  expect(diff(failing(2), failing(28), seeded(1), seeded(2)).regressions).toBe(1);
});

test("it says when no regression could be detected", () => {
  // 2 / C(12, 6) = 0.0022 and 2 / C(14, 7) = 0.00058.
  expect(diff(one(from(0, 6)), one(from(50, 6))).warnings).toEqual([expect.stringContaining("at least 7 runs")]);
  expect(diff(one(from(0, 7)), one(from(50, 7)))).toMatchObject({ regressions: 1, warnings: [] });
  expect(diff(one([1]), one([9])).cells[0]).toMatchObject({ p: null, verdict: "tie" });
});

test("it says when budgets or directions differ", () => {
  const spending = (evaluations) => one(from(1).map((value) => ({ value, evaluations })));
  expect(diff(spending(100), spending(50)).warnings).toEqual([expect.stringContaining("budgets differ on f")]);
  const flipped = diff(one(from(0)), one(from(50)), {}, { problem: { maximize: true } });
  expect(flipped).toMatchObject({ cells: [], warnings: [expect.stringContaining("direction")] });
});

const defined = (changes) => ({ problem: { definition: { name: "rastrigin", shift: 1, ...changes } } });

test.each([
  ["rotation", defined({}), defined({ rotate: 1 })],
  ["shift", defined({}), defined({ shift: 2 })],
  ["bounds", defined({}), defined({ bounds: [0, 1] })],
  ["instances", defined({ instances: [1] }), defined({ instances: [2] })],
  [
    "place of the optimum",
    ...[true, false].map((optimumAtOrigin) => ({ problem: { budget: { evaluations: 9 }, optimumAtOrigin } })),
  ],
])("problems that differ in %s under one label are not compared", (trait, old, current) => {
  expect(diff(one(from(0)), one(from(50)), old, current)).toMatchObject({
    regressions: 0,
    cells: [],
    warnings: [`Nothing is compared on f, where the two sides differ in ${trait}.`],
  });
});

test("a folder from before definitions were kept is still compared", () => {
  expect(diff(one(from(0)), one(from(50)), {}, defined({})).regressions).toBe(1);
});

test("a trend does not draw another problem's nights", () => {
  const nights = [{}, { rotate: 1 }, { rotate: 1 }].map((changes, n) =>
    night(one(from(50 * Math.min(n, 1))), defined(changes), `${n}`),
  );
  const { cells, changes, overall } = trendOf(nights);
  expect(cells[0].points.map((point) => point?.median)).toEqual([undefined, 54.5, 54.5]);
  expect([...changes, ...overall]).toEqual([]);
});

test("nights are compared by the measure, in its direction", () => {
  const measured = (analysis, run, problem) =>
    takeSnapshot("night", resultsOf(one(from(0).map(run)), { problem }), analysis);
  const change = (analysis, old, current) =>
    diffSnapshots(measured(analysis, old), measured(analysis, current), defaultGate).cells[0].verdict;
  const [low, high] = [1, 50].map((start) => (run) => ({
    value: run,
    processorSeconds: start + run,
    metrics: { accuracy: start + run },
  }));
  expect(change({}, low, high)).toBe("tie");
  expect(change({ measure: "seconds" }, low, high)).toBe("worse");
  expect(change({ measure: "metrics.accuracy" }, low, high)).toBe("worse");
  expect(change({ measure: "metrics.accuracy", maximize: true }, low, high)).toBe("better");

  // Every run misses the target by as much as before, but would count as twice the evaluations.
  const [short, long] = [100, 200].map((evaluations) =>
    measured({ measure: "evaluations" }, (run) => ({ value: run + 1, evaluations }), {
      optimum: 0,
      budget: { evaluations, target: 1e-8 },
    }),
  );
  expect(diffSnapshots(short, long, defaultGate)).toMatchObject({
    cells: [],
    warnings: [expect.stringContaining("budget")],
  });
});

test("noise trips the gate at no more than half its level", () => {
  const random = seedrandom.alea("nights");
  const runs = () => from(0, 15).map(() => random() ** 8);
  const noise = () => ({ f: { a: runs(), b: runs() }, g: { a: runs(), b: runs() } });
  const gate = { alpha: 0.05, effect: "medium" };
  const alarms = from(0, 2000).filter(() => diff(noise(), noise(), {}, {}, gate).regressions > 0).length;
  // At most 50 are expected, with a deviation of 7. Without the correction there would be about 180.
  expect(alarms).toBeLessThan(70);
  expect(alarms).toBeGreaterThan(20);
});

test("labels stay text in the summary", () => {
  const label = "a|b <img> *c*";
  expect(diffSummary(diff({ f: { [label]: from(0) } }, { f: { [label]: from(50) } }))).toContain(
    "| a\\|b &lt;img> \\*c\\* | f ",
  );
});

test("a trend's warning names its night", () => {
  const spending = (evaluations) => one(from(1).map((value) => ({ value, evaluations })));
  const nights = [100, 100, 50].map((evaluations, index) => night(spending(evaluations), {}, `night ${index}`));
  expect(trendOf(nights).warnings).toEqual([expect.stringMatching(/night 2 .* budgets differ/)]);
});

test("a trend says when two nights have no cell in common", () => {
  const nights = ["a", "a", "b"].map((label, index) => night({ f: { [label]: from(0) } }, {}, `night ${index}`));
  expect(trendOf(nights).warnings).toEqual([expect.stringMatching(/night 2 .* No cell can be compared/)]);
});

test("a trend shows gaps, sudden changes and slow drift", () => {
  const nights = from(0, 5).map((n) =>
    night({ f: { drift: from(3 * n), jump: from(n < 3 ? 0 : 50), gap: n === 1 ? [] : from(0) } }, {}, `night ${n}`),
  );
  const { cells, changes, overall } = trendOf(nights);
  expect(cells[2].points.map((point) => point?.median)).toEqual([4.5, undefined, 4.5, 4.5, 4.5]);
  expect(changes).toMatchObject([{ algorithm: "jump", from: "night 2", to: "night 3", verdict: "worse" }]);
  expect(overall.map(({ algorithm }) => algorithm)).toEqual(["drift", "jump"]);
});
