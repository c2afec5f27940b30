import { expect, test } from "vitest";
import { defaultGate, diffSnapshots } from "../../src/analysis/nightly/diff.js";
import { takeSnapshot } from "../../src/analysis/nightly/snapshot.js";
import { trendOf } from "../../src/analysis/nightly/trend.js";
import { diffSummary } from "../../src/report/diff.js";
import { nightAxis } from "../../src/report/trend-nights.js";
import { from, resultsOf } from "./results.js";

const machine = { processor: "Chip A", node: "22.0.0" };
/** Runs whose times have the median `seconds`. */
const taking = (seconds, count = 11, more = {}) =>
  from(0, count).map((run) => ({
    value: run,
    processorSeconds: seconds * (1 + (run - (count - 1) / 2) / 64),
    ...more,
  }));
const night = (name, cells, origin = {}, analysis = {}) => {
  const provenance = { version: "1", command: "", date: "2027-01-01T00:00:00Z", machine, ...origin };
  return takeSnapshot(name, resultsOf({ f: cells }, { provenance }), analysis);
};
const diff = (old, current, origin = {}) =>
  diffSnapshots(night("old", old), night("new", current, origin), defaultGate, 1.5);
const verdicts = ({ cells }) => cells.map(({ time }) => time.verdict);

test("a slowdown needs the factor as well as significance", () => {
  const old = { doubled: taking(1), atFactor: taking(1), under: taking(1), faster: taking(1) };
  const result = diff(old, { doubled: taking(2), atFactor: taking(1.5), under: taking(1.4), faster: taking(0.5) });
  expect(verdicts(result)).toEqual(["slower", "slower", "not-slower", "not-slower"]);
  expect(result).toMatchObject({ regressions: 0, time: { factor: 1.5, checked: 4, slowdowns: 2 }, warnings: [] });
  // Two of the C(22, 11) arrangements are as far apart, and there are four tests.
  expect(result.cells[0].time).toMatchObject({ ratio: 2, pAdjusted: expect.closeTo((4 * 2) / 705_432, 15) });
  expect(diffSummary(result)).toMatch(
    /^## 2 slowdowns\n[^]*\| doubled +\| f +\| fastest \| +0\.922 \| +1\.84 \| +2\.00 \|/,
  );
});

test("a busy machine that spares some runs is no slowdown, but code that is far slower on most runs is", () => {
  const mostly = (seconds) => [...taking(1.1, 3), ...taking(seconds, 17)];
  const result = diff({ busy: taking(1, 20), slow: taking(1, 20) }, { busy: mostly(1.8), slow: mostly(5) });
  expect(result.cells.map(({ time }) => time)).toMatchObject([
    { basis: "fastest", verdict: "not-slower" },
    { basis: "median", verdict: "slower" },
  ]);
  expect(result.warnings).toEqual([expect.stringContaining("median time of busy on f grew")]);
});

test("a busy old night does not hide a doubling, and one lucky old run does not feign one", () => {
  const old = { busy: [...taking(1, 3), ...taking(1.6, 17)], lucky: [...taking(0.1, 1), ...taking(1, 19)] };
  expect(verdicts(diff(old, { busy: taking(2.2, 20), lucky: taking(1.4, 20) }))).toEqual(["slower", "not-slower"]);
});

test("brief runs that have become long are a slowdown", () => {
  expect(verdicts(diff({ a: taking(0.001) }, { a: taking(0.1) }))).toEqual(["slower"]);
});

test("a median that grew by chance is no slowdown", () => {
  const [old, current] = [
    [...taking(1, 6), ...taking(9, 5)],
    [...taking(1, 5), ...taking(9, 6)],
  ];
  const result = diff({ a: old }, { a: current });
  expect(result.cells[0].time.ratio).toBeGreaterThan(8);
  expect(diffSummary(result)).toMatch(/^## No regression found, and no slowdown\n/);
});

test.each([
  ["reused trials", taking(9, 11, { reused: true }), {}, "new reused stored trials"],
  ["another processor", taking(9), { machine: { ...machine, processor: "Chip B" } }, "Chip A and Chip B"],
  ["a queue", taking(9), { machine: undefined }, "through a queue"],
  ["an earlier version", taking(9), { machine: undefined, date: undefined }, "does not record its processor"],
  ["runs without a time", from(0, 11), {}, "the runs in new have no processor time"],
  ["runs that end before Node has warmed up", taking(0.02), {}, "took under 0.25 s together"],
  ["too few runs", taking(9, 3), {}, "at least 7 on each side"],
])("with %s time is not checked, and the heading says so", (_, runs, origin, cause) => {
  const result = diff({ a: taking(1) }, { a: runs }, origin);
  expect(result.time).toMatchObject({ checked: 0, slowdowns: 0 });
  expect(result.warnings.at(-1)).toMatch(new RegExp(`^Time was not checked: .*${cause}`));
  expect(diffSummary(result)).toMatch(/^## No regression found, but time was not checked\n/);
});

test("only the runs that a night computed count, on either side", () => {
  const reused = (seconds) => taking(seconds, 30, { reused: true });
  const result = diff(
    { hidden: [...reused(2), ...taking(1)], feigned: taking(1), unknown: reused(1) },
    { hidden: taking(2), feigned: [...reused(9), ...taking(1)], unknown: taking(9) },
  );
  expect(verdicts(result)).toEqual(["slower", "not-slower", "unchecked"]);
  expect(result.warnings).toEqual([expect.stringContaining("not checked in 1 of 3 cells: old reused")]);
  const partly = diff({ a: taking(1), b: reused(1) }, { a: taking(1), b: taking(1) });
  expect(diffSummary(partly)).toMatch(/^## No regression found, but time was checked in only 1 of 2 cells\n/);
});

test("runs that fail at once do not hide a slowdown", () => {
  const failing = taking(0.01, 20, { value: NaN });
  expect(verdicts(diff({ a: [...taking(1), ...failing] }, { a: [...taking(2), ...failing] }))).toEqual(["slower"]);
});

test("without a factor, time is not looked at, unless it is the measure", () => {
  const other = { machine: { ...machine, processor: "Chip B" } };
  const compare = (analysis) =>
    diffSnapshots(
      night("old", { a: taking(1) }, {}, analysis),
      night("new", { a: taking(9) }, other, analysis),
      defaultGate,
    );
  expect(compare({})).not.toHaveProperty("time");
  expect(compare({}).warnings).toEqual([]);
  expect(compare({ measure: "seconds" }).warnings).toEqual([expect.stringContaining("different processors")]);
});

test("a trend has the times that each night computed", () => {
  const trend = trendOf([taking(1), taking(1, 11, { reused: true }), taking(3)].map((a, n) => night(`${n}`, { a })));
  expect(trend.cells[0].times.map((time) => time?.median)).toEqual([1, undefined, 3]);
  expect(trend.reused).toEqual([0, 11, 0]);
});

test("nights are placed and labelled by their dates, if those are known and in order", () => {
  const git = { commit: "abcdef01".repeat(5), dirty: false };
  const trend = (...days) =>
    trendOf(days.map((day, n) => night(`n${n}`, { a: taking(1) }, { git, date: day && `2027-01-0${day}T01:00:00Z` })));
  const gaps = ({ place }) => (place(2) - place(1)) / (place(1) - place(0));
  expect(gaps(nightAxis(trend(1, 2, 5)))).toBeCloseTo(3, 12);
  expect(nightAxis(trend(1, 2, 5)).ticks[2].label).toBe("2027-01-05 abcdef0");
  for (const days of [
    [1, undefined, 5],
    [2, 1, 5],
    [1, 1, 5],
  ])
    expect(gaps(nightAxis(trend(...days)))).toBeCloseTo(1, 12);
  expect(nightAxis(trend(1, 1, 5)).ticks[1].label).toBe("n1 abcdef0");
  expect(trend(2, undefined, 1).warnings).toEqual([expect.stringContaining("n0 was run after n2")]);
});
