import { findAlgorithm } from "../../dist/algorithms/index.js";
import { resolveSpace } from "../../dist/parameters/space/index.js";
import { buildProblem } from "../../dist/problems/index.js";
import { runSearch } from "../../dist/search/driver.js";
import { nearestToDefault } from "../../dist/tuning/default-point.js";

/** Each tunes an algorithm over its declared ranges, on one shifted instance of each function. */
export const scenarios = [
  { algorithm: "de", functions: ["sphere", "rosenbrock", "rastrigin", "ackley", "griewank"] },
  { algorithm: "pso", functions: ["schwefel-1.2", "rosenbrock", "rastrigin", "ackley", "griewank"], rotated: true },
  { algorithm: "bbo-cauchy", functions: ["sphere", "schwefel-2.21", "rastrigin", "ackley", "griewank"] },
  // Its default is hard to beat.
  { algorithm: "cma-es", functions: ["schwefel-1.2", "rosenbrock", "rastrigin", "ackley", "griewank"], rotated: true },
];

const floor = 1e-8;
const heldOut = { instances: [101, 102, 103, 104], seeds: 10 };

/** What every tuner is given: the space, and the cost of one run, which is log10 of its floored error. */
export function prepare({ algorithm: name, functions, rotated, dimension = 10, budget = { evaluations: 5000 } }) {
  const algorithm = findAlgorithm(name);
  const entries = (number) =>
    functions.map((name) => ({ name, dimension, shift: number, rotate: rotated ? number : 0 }));
  const training = entries(1).map((entry) => buildProblem(entry));
  const testing = heldOut.instances.flatMap(entries).map((entry) => buildProblem(entry));
  const space = resolveSpace({ algorithm, usages: [{ dimension, budget }] });
  const start = nearestToDefault(space);
  const costOn = async (problem, params, seed) => {
    const { error } = await runSearch({ algorithm, params, problem, budget, seed });
    return Math.log10(Math.max(error, floor));
  };
  return {
    name,
    identity: JSON.stringify([algorithm.revision, space.axes, start, entries(1), budget, heldOut]),
    study: { budget, problems: entries(1), algorithms: [name], analysis: { measure: "error", floor } },
    space,
    start,
    problems: training.length,
    cost: (params, problem, seed) => costOn(training[problem], params, seed),
    /**
     * The mean cost on instances and seeds that no tuner has seen. Each repetition has seeds of its own, or a tuner that
     * keeps the default would be given the same luck every time.
     */
    async judge(params, repetition) {
      const { seeds } = heldOut;
      const first = 2 ** 40 + 1e6 * repetition;
      let total = 0;
      for (const [index, problem] of testing.entries()) {
        for (let run = 0; run < seeds; run++) total += await costOn(problem, params, first + 1000 * index + run);
      }
      return total / (testing.length * seeds);
    },
  };
}
