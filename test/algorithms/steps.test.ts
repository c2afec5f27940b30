// Steps whose exact values are known.
import { describe, expect, test } from "vitest";
import { algorithms, findAlgorithm } from "../../dist/algorithms/index.js";
import { plannedGenerations } from "../../dist/algorithms/lshade-cnepsin.js";
import { originBiasOf } from "../../dist/algorithms/origin-bias.js";
import { EigenCrossover } from "../../dist/algorithms/shared/eigen-crossover.js";
import { shrink } from "../../dist/algorithms/shared/shrinking.js";
import { drawRank } from "../../dist/algorithms/shared/success-history.js";
import { landscapes } from "../../dist/checks/landscapes.js";
import { probe } from "../../dist/checks/probe.js";
import { checkSettings } from "../../dist/parameters/check-settings.js";
import { buildProblem } from "../../dist/problems/index.js";
import { runSearch } from "../../dist/search/driver.js";

/** Calls `body` with the context of a search on [−100, 100]^dimension. */
async function withContext(dimension, body) {
  const algorithm = {
    name: "test",
    parameters: {},
    *search(context) {
      body(context);
      yield context.rows.scatter(context.allocate(1));
    },
  };
  await runSearch({
    algorithm,
    problem: buildProblem({ name: "sphere", dimension }),
    budget: { evaluations: 1 },
    seed: 1,
  });
}

test.each([
  [10, 2163],
  [30, 2745],
  [50, 3022],
  [100, 3401],
])("lshade-cnepsin counts the generations that its authors' program holds for D = %i", (dimension, generations) => {
  const clock = { progress: 18 / 10_000, nominalEvaluations: 10_000 * dimension };
  expect(plannedGenerations(clock, 18 * dimension, 4)).toBe(generations);
});

test("shrinking deletes the worst members, and keeps the order of the others", () =>
  withContext(1, ({ allocate }) => {
    const members = allocate(6);
    members.costs.set([5, 1, 3, Infinity, 3, 2]);
    for (let i = 0; i < 6; i++) members.set(i, 0, i);
    shrink(members, 3);
    expect([0, 1, 2].map((i) => members.get(i, 0))).toEqual([1, 2, 5]);
    expect(members.size).toBe(3);
  }));

test("a rank is drawn with an exponential weight", () =>
  withContext(1, ({ random }) => {
    const counts = [0, 0, 0, 0, 0];
    for (let draw = 0; draw < 40_000; draw++) counts[drawRank(random, 5, 3, 1)]++;
    const weights = [0, ...[1, 2, 3, 4].map((rank) => Math.exp((-3 * rank) / 5))];
    const total = weights.reduce((sum, weight) => sum + weight);
    counts.forEach((count, rank) => expect(Math.abs(count / 40_000 - weights[rank] / total)).toBeLessThan(0.01));
  }));

test("crossover along learnt axes takes whole axes of the neighbourhood from the mutant", () =>
  withContext(2, (context) => {
    // The members lie along (3, 4), so the axes are (3, 4) / 5 and (−4, 3) / 5. The step (−1, 7) is 5 of each.
    const [members, mutants] = [20, 20].map(context.allocate);
    for (let i = 0; i < 20; i++) {
      members.point(i).set([3 * i, 4 * i]);
      mutants.point(i).set([3 * i - 1, 4 * i + 7]);
    }
    const crossover = new EigenCrossover(context, members);
    crossover.fit(10);
    crossover.cross(mutants, new Float64Array(20));
    const step = (i) => [0, 1].map((j) => Number((mutants.get(i, j) - members.get(i, j)).toFixed(9))).join();
    expect(new Set(Array.from({ length: 20 }, (_, i) => step(i)))).toEqual(new Set(["3,4", "-4,3"]));
  }));

describe("the swarm operators", () => {
  test("addDistance and encircle follow their formulas", () =>
    withContext(3, ({ allocate, swarmRows }) => {
      const rows = allocate(5);
      [
        [1, 2, 3],
        [4, -5, 6],
        [7, 8, -9],
        [0, 0, 0],
      ].forEach((point, i) => rows.point(i).set(point));
      const [base, a, b, zeros, out] = [0, 1, 2, 3, 4].map((i) => rows.row(i));
      swarmRows.addDistance(out, base, -2, 3, a, 0.5, b);
      expect([...rows.point(4)]).toEqual([1 - 2 * 8.5, 2 - 2 * 19, 3 - 2 * 22.5]);
      swarmRows.encircle(out, base, 0.5, a, zeros, b);
      expect([...rows.point(4)]).toEqual([1 + 14, 2 - 20, 3 + 27]);
    }));

  test("simulated binary crossover crosses half of the coordinates, with Deb and Agrawal's spread", () =>
    withContext(4001, ({ allocate, swarmRows }) => {
      const pair = allocate(2);
      pair.point(0).fill(-0.5);
      pair.point(1).fill(0.5);
      swarmRows.crossBinary(pair.row(0), pair.row(1), 2);
      const crossed = [...pair.point(1)].filter((x) => x !== 0.5);
      const share = (holds) => crossed.filter(holds).length / crossed.length;
      expect(Math.abs(crossed.length / 4001 - 0.5)).toBeLessThan(0.03);
      expect(Math.abs(share((x) => x > 0) - 0.5)).toBeLessThan(0.04);
      // Far from the bounds, the spread is below β with chance β³ / 2 up to 1, and 1 − β⁻³ / 2 beyond.
      for (const [beta, chance] of [
        [0.5, 1 / 16],
        [1, 0.5],
        [2, 15 / 16],
      ]) {
        expect(Math.abs(share((x) => 2 * Math.abs(x) < beta) - chance)).toBeLessThan(0.03);
      }
      pair.point(0).forEach((x, j) => expect(x + pair.get(1, j)).toBeCloseTo(0, 9));
    }));

  test("near a bound it keeps children inside, without piling them up on it", () =>
    withContext(4000, ({ allocate, swarmRows }) => {
      const pair = allocate(2);
      pair.point(0).fill(50);
      pair.point(1).fill(99);
      swarmRows.crossBinary(pair.row(0), pair.row(1), 0);
      expect(Math.max(...pair.point(0), ...pair.point(1))).toBeLessThan(100);
    }));
});

test("bipop-cma-es without small populations is cma-es, and ipop-cma-es is its other name", async () => {
  const occasion = { landscape: landscapes.ripples, budget: { evaluations: 10_000 } };
  const ipop = await probe(findAlgorithm("ipop-cma-es"), occasion);
  expect(await probe(findAlgorithm("bipop-cma-es"), { ...occasion, params: { smallShare: 0 } })).toBe(ipop);
});

test.each(["clamp", "random", "midpoint"])(
  "abc asks for the same points in batches as one by one, under %s",
  async (repair) => {
    const rastrigin = buildProblem({ name: "rastrigin", dimension: 4 });
    const batchesOf = async (record) => {
      const batches = [];
      const bind = (...trial) => {
        const evaluator = rastrigin.bind(...trial);
        const evaluate = (batch, count) => {
          batches.push(Array.from(batch.coordinates.subarray(0, count * batch.stride)));
          evaluator.evaluate(batch, count);
        };
        return { evaluate };
      };
      const request = { params: { repair, limit: 5 }, budget: { evaluations: 3000 }, seed: 1, record };
      await runSearch({ ...request, algorithm: findAlgorithm("abc"), problem: { ...rastrigin, bind } });
      return batches;
    };
    const [together, alone] = [await batchesOf(), await batchesOf(["diversity"])];
    expect(together.flat()).toEqual(alone.flat());
    expect(alone).toHaveLength(1 + 3000 - 50);
    expect(together.length).toBeLessThan(alone.length / 5);
  },
);

test("sa holds one point, so no dimension is too large for it", () => {
  expect(() => checkSettings(findAlgorithm("sa"), {}, 10_000, { evaluations: 100 })).not.toThrow();
});

test("l-srtde ends under any rank pressure", async () => {
  const occasion = { landscape: landscapes.bowl, budget: { evaluations: 2000 }, params: { rankPressure: 1e6 } };
  await expect(probe(findAlgorithm("l-srtde"), occasion)).resolves.toBeTypeOf("string");
});

describe("a covariance that would not fit in memory", () => {
  const check = (name, dimension, params = {}) =>
    checkSettings(findAlgorithm(name), params, dimension, { evaluations: 100 });

  test.each(["cma-es", "bipop-cma-es"])("is refused at once by %s, with the limit", (name) => {
    expect(() => check(name, 10_000)).toThrow(`${name} needs dimension <= 8000, but dimension is 10000`);
    expect(() => check(name, 8000, { population: 1000 })).toThrow("dimension * (dimension + population) <= 66000000");
    expect(() => check(name, 8000)).not.toThrow();
  });

  test("is not needed by sep-cma-es", async () => {
    const request = {
      problem: buildProblem({ name: "sphere", dimension: 10_000 }),
      budget: { evaluations: 100 },
      seed: 1,
    };
    expect(await runSearch({ ...request, algorithm: findAlgorithm("sep-cma-es") })).toMatchObject({ status: "ok" });
  });
});

test("the bias of every algorithm's present revision has been measured", () => {
  const unmeasured = algorithms.filter((algorithm) => originBiasOf(algorithm) === undefined).map(({ name }) => name);
  expect(unmeasured, "build, and run node scripts/measure-origin-bias.js").toEqual([]);
});
