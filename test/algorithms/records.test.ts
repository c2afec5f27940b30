import { expect, test } from "vitest";
import { algorithms, findAlgorithm } from "../../dist/algorithms/index.js";
import { buildProblem } from "../../dist/problems/index.js";
import { runSearch } from "../../dist/search/driver.js";

const request = { problem: buildProblem({ name: "rastrigin", dimension: 4 }), budget: { evaluations: 2000 }, seed: 1 };
const seriesOf = async (name, ...record) =>
  (await runSearch({ ...request, algorithm: findAlgorithm(name), record })).series;
const finite = (values) => values.filter(Number.isFinite);

test.each(algorithms)("$name records what it declares, and that changes no result", async (algorithm) => {
  const declared = Object.keys(algorithm.records ?? {});
  const { series, ...outcome } = await runSearch({ ...request, algorithm, record: [...declared, "diversity"] });
  expect(outcome).toEqual(await runSearch({ ...request, algorithm }));
  for (const name of declared) expect(series[name].at(-1), name).toBeGreaterThanOrEqual(0);
  if ("population" in algorithm.parameters) {
    // Uniform points lie a quarter of the width from their median, and no set in the box further than half.
    expect(Math.max(...finite(series.diversity))).toBeGreaterThan(0.05);
    expect(Math.max(...finite(series.diversity))).toBeLessThanOrEqual(0.5);
  }
});

test("the diversity is that of the population, not of its trials", async () => {
  // With so large an F nearly every trial is redrawn in the box, while the members gather.
  const params = { population: 20, F: 2, CR: 1 };
  const problem = buildProblem({ name: "sphere", dimension: 2 });
  const budget = { evaluations: 200 };
  const { series } = await runSearch({
    algorithm: findAlgorithm("de"),
    params,
    problem,
    budget,
    seed: 1,
    record: ["diversity"],
  });
  expect(series.diversity.at(-1)).toBeLessThan(0.15);
});

test("l-shade's population falls from 18 D to 4, and its memory starts at 0.5", async () => {
  const { population, F } = await seriesOf("l-shade", "population", "F");
  expect([finite(population)[0], population.at(-1), finite(F)[0]]).toEqual([72, 4, 0.5]);
});

test.each(["cholesky", "eigen"])(
  "with %s, cma-es records the axis ratio of a rotated ellipsoid",
  async (decomposition) => {
    // The function's curvatures span 1e6, so its axes span 1000.
    const { series } = await runSearch({
      algorithm: findAlgorithm("cma-es"),
      params: { decomposition },
      problem: buildProblem({ name: "elliptic", dimension: 10, rotate: 1 }),
      budget: { evaluations: 10_000, target: 1e-8 },
      seed: 1,
      record: ["axisRatio"],
    });
    expect(series.axisRatio.at(-1)).toBeGreaterThan(700);
    expect(series.axisRatio.at(-1)).toBeLessThan(1500);
  },
);

test("the chances of sade's strategies add up to 1", async () => {
  const strategies = Object.keys(findAlgorithm("sade").records).filter((name) => name !== "CR");
  const series = await seriesOf("sade", ...strategies);
  expect(strategies.reduce((sum, name) => sum + series[name].at(-1), 0)).toBeCloseTo(1, 12);
});
