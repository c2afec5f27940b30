// What each built-in algorithm and problem gives today, in a few cases each.
import { createHash } from "node:crypto";
import { algorithms } from "../../dist/algorithms/index.js";
import { variantsOf } from "../../dist/checks/parameters.js";
import { probe } from "../../dist/checks/probe.js";
import { buildProblem, problems } from "../../dist/problems/index.js";
import { Population } from "../../dist/search/population.js";
import { Random } from "../../dist/search/random.js";
import { Workspace } from "../../dist/search/workspace.js";

// A function of their own keeps the algorithms' records apart from the problems'. Its optimum is near the bounds.
const bounds = [
  [-5, 5],
  [1, 2],
  [-300, 100],
  [0, 10],
  [-1, 1],
];

function cost(shares) {
  let sum = 0;
  for (let j = 0; j < shares.length; j++) {
    const offset = shares[j] - (j % 2 === 0 ? 0.93 : 0.11);
    sum += (j + 1) * offset * offset + Math.abs(offset * (((7 * shares[j]) % 1) - 0.5));
  }
  return sum;
}

/** Each case is a digest of every bit, then a figure that a difference in the last bits hardly moves. */
export async function measureAll() {
  const entries = {};
  for (const algorithm of algorithms) {
    entries[`algorithm ${algorithm.name}`] = { revision: algorithm.revision, cases: await algorithmCases(algorithm) };
  }
  for (const problem of problems) {
    entries[`problem ${problem.name}`] = { revision: problem.revision, cases: problemCases(problem) };
  }
  return { math: mathDigest(), entries };
}

/** `base` holds settings that every case starts from. */
export async function algorithmCases(algorithm, base = {}) {
  const searchCase = (request) => measureSearch(algorithm, { ...request, params: { ...base, ...request.params } });
  const short = { landscape: { bounds, cost }, budget: { evaluations: 1500 } };
  const cases = {
    "12 iterations": await searchCase({ budget: { iterations: 12 } }),
    // Long enough for restarts, scouts and learning periods.
    "30000 evaluations": await searchCase({ budget: { evaluations: 30_000 } }),
  };
  for (const params of variantsOf(algorithm, short)) {
    cases[JSON.stringify(params).replaceAll('"', "")] = await searchCase({ budget: short.budget, params });
  }
  return cases;
}

async function measureSearch(algorithm, request) {
  // Only the start of a run makes the figure, because a search magnifies a difference in the last bit.
  let evaluations = 0;
  let total = 0;
  const tallied = (shares) => {
    const value = cost(shares);
    if (evaluations++ < 400) total += value;
    return value;
  };
  const digest = await probe(algorithm, { ...request, landscape: { bounds, cost: tallied } });
  return [digest.slice(0, 12), total];
}

function problemCases({ name, dimensions, options }) {
  const dimension = dimensions.only?.[1] ?? Math.max(dimensions.min, Math.min(dimensions.max, 11));
  // CEC2014 is held by a generated instance, which needs no data.
  const plain = options.includes("instance") ? { instance: 1 } : {};
  const moved = options.includes("shift") ? [{ shift: 1 }, { shift: 2, rotate: 3 }] : [];
  const others = options.includes("instance") ? [{ instance: 7 }] : moved;
  const specs = [plain, ...others.map((other) => ({ dimension, ...other }))];
  return Object.fromEntries(
    specs.map((spec) => [JSON.stringify(spec).replaceAll('"', ""), problemCase(buildProblem({ name, ...spec }))]),
  );
}

function problemCase(problem) {
  const { dimension, lower, upper, optimum = 0, optimumPoint = lower } = problem;
  const workspace = Workspace.acquire();
  const evaluator = problem.bind(workspace, new Random(workspace, 1, 1, dimension));
  // From anywhere in the box to close by the optimum.
  const reaches = [1, 1, 0.1, 0.001];
  const batch = Population.allocate(workspace, reaches.length, dimension);
  reaches.forEach((reach, i) => {
    for (let j = 0; j < dimension; j++) {
      const anywhere = lower[j] + (((i * dimension + j + 1) * 0.6180339887) % 1) * (upper[j] - lower[j]);
      batch.set(i, j, optimumPoint[j] + reach * (anywhere - optimumPoint[j]));
    }
  });
  evaluator.evaluate(batch, batch.size);
  const constraints = reaches.flatMap((_, i) => Array.from(evaluator.constraintsOf?.(i) ?? []));
  const numbers = [...batch.costs, ...constraints, optimum, ...Array.from(lower), ...Array.from(upper)];
  workspace.release();
  return [digestOf(numbers), numbers.reduce((sum, number) => sum + Math.abs(Math.asinh(number)), 0)];
}

/** JavaScript leaves the last bit of these to the engine. `**` is left out: it does differ, so no result may use it. */
export function mathDigest() {
  const functions = "exp expm1 log log1p log2 log10 sin cos tan cbrt".split(" ");
  const places = Array.from({ length: 2000 }, (_, k) => 0.001 + k * 0.0173);
  return digestOf(places.flatMap((x) => [...functions.map((name) => Math[name](x)), Math.hypot(x, 3)]));
}

function digestOf(numbers) {
  return createHash("sha1").update(Float64Array.from(numbers)).digest("hex").slice(0, 12);
}
