import { describe, expect, test } from "vitest";
import { findAlgorithm } from "../../dist/algorithms/index.js";
import { compare, readRecord } from "./compare.js";
import { algorithmCases, measureAll, mathDigest } from "./measure.js";

test("no built-in algorithm or problem gives new results under an old revision", async () => {
  const { unrevised, unrecorded } = compare(readRecord(), await measureAll());
  const refresh = "build, and run node scripts/refresh-golden.js";
  expect(unrevised, `stored trials would be reused wrongly: raise each revision, ${refresh}`).toEqual([]);
  expect(unrecorded, `the record is out of date: ${refresh}`).toEqual([]);
});

// This record is never refreshed: it is what these algorithms gave when they were at revision 1.
test.each(["cma-es", "bipop-cma-es"])("the preset revision-1 of %s gives what that revision gave", async (name) => {
  const { math, entries } = readRecord(new URL("../fixtures/golden-revision-1.json", import.meta.url));
  const algorithm = findAlgorithm(name);
  const cases = await algorithmCases(algorithm, algorithm.presets["revision-1"]);
  expect(Object.keys(cases)).toEqual(expect.arrayContaining(Object.keys(entries[name].cases)));
  const current = { math: mathDigest(), entries: { [name]: { revision: 1, cases } } };
  expect(compare({ math, entries }, current).unrevised).toEqual([]);
});

describe("against a record", () => {
  const record = (math, revision, cases) => ({ math, entries: { de: { revision, cases } } });
  const recorded = record("here", 2, { plain: ["a", 100] });

  test.each([
    ["the same results", record("here", 2, { plain: ["a", 100] }), [], []],
    ["a changed last bit", record("here", 2, { plain: ["b", 100] }), ["de"], []],
    ["a changed last bit where Math differs", record("there", 2, { plain: ["b", 100 + 1e-12] }), [], []],
    ["a changed figure where Math differs", record("there", 2, { plain: ["b", 100.001] }), ["de"], []],
    ["a figure that became NaN", record("there", 2, { plain: ["b", NaN] }), ["de"], []],
    ["a change with a raised revision", record("here", 3, { plain: ["b", 7] }), [], ["de"]],
    ["a lowered revision", record("here", 1, { plain: ["a", 100] }), ["de"], []],
    ["a new case", record("here", 2, { plain: ["a", 100], preset: ["c", 1] }), [], ["de"]],
    ["a removed entry", { math: "here", entries: {} }, [], ["de"]],
  ])("%s", (_, current, unrevised, unrecorded) => {
    expect(compare(recorded, current)).toEqual({ unrevised, unrecorded });
  });
});
