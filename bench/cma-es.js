// Compares the expected running times of cma-es, or of a relative, with those of its preset revision-1 on all of BBOB.
// With --speed it compares their time for an evaluation of Rosenbrock's function instead.
// Usage: node bench/cma-es.js [--algorithm NAME] [--instances N] [--speed] [DIMENSION…]
import { parseArgs } from "node:util";
import { geometricMean, median, quantile } from "simple-statistics";
import seedrandom from "seedrandom";
import { findAlgorithm } from "../dist/algorithms/index.js";
import { targetErrors } from "../dist/model/results.js";
import { buildProblem } from "../dist/problems/index.js";
import { runSearch } from "../dist/search/driver.js";
import { adjust, expectedRunningTime, rankSum } from "../dist/stats/index.js";
import { vanElteren } from "../dist/stats/van-elteren.js";

const evaluationsPerDimension = 10_000;
const resamples = 2000;

const { values: flags, positionals } = parseArgs({
  options: {
    algorithm: { type: "string", default: "cma-es" },
    instances: { type: "string", default: "15" },
    speed: { type: "boolean" },
  },
  allowPositionals: true,
});
const algorithm = findAlgorithm(flags.algorithm);
const uniform = seedrandom("bootstrap");

const usual = flags.speed ? [10, 30, 100] : [5, 10, 20];
for (const dimension of positionals.length > 0 ? positionals.map(Number) : usual) {
  await (flags.speed ? compareSpeeds : compareRunningTimes)(dimension);
}

async function compareSpeeds(dimension) {
  const problem = buildProblem({ name: "rosenbrock", dimension });
  const nanoseconds = async (params, seed) => {
    const start = performance.now();
    const { evaluations } = await runSearch({ algorithm, params, problem, budget: { evaluations: 20_000 }, seed });
    return (1e6 * (performance.now() - start)) / evaluations;
  };
  const rounds = [];
  for (let seed = 1; seed <= 9; seed++) {
    rounds.push([await nanoseconds({}, seed), await nanoseconds(algorithm.presets["revision-1"], seed)]);
  }
  const [now, before] = [0, 1].map((side) => median(rounds.map((round) => round[side])).toFixed(0));
  const gain = median(rounds.map(([quick, slow]) => slow / quick)).toFixed(1);
  console.log(`D = ${dimension}: ${now} ns against ${before} for revision-1. Median ratio: ${gain}.`);
}

async function compareRunningTimes(dimension) {
  const rows = [];
  for (let n = 1; n <= 24; n++) rows.push(await compareOn(`bbob-f${n}`, dimension));
  print(dimension, rows);
}

async function compareOn(name, dimension) {
  const outcomes = [await runAll(name, dimension, {}), await runAll(name, dimension, algorithm.presets["revision-1"])];
  // The hardest target that half of all the runs reach. Neither side has more say in it than the other.
  const reached = outcomes.flat().map(({ trace }) => trace.hits.length);
  const target = Math.max(0, reached.sort((a, b) => b - a)[reached.length / 2 - 1] - 1);
  const [now, before] = outcomes.map((side) =>
    side.map(({ trace, evaluations }) => ({ time: trace.hits[target] ?? Infinity, evaluations })),
  );
  return { name, target: targetErrors[target], now, before };
}

async function runAll(name, dimension, params) {
  const budget = { evaluations: evaluationsPerDimension * dimension, target: 1e-8 };
  const outcomes = [];
  for (let instance = 1; instance <= Number(flags.instances); instance++) {
    // The tests take the runs to be independent, so no two share a seed.
    const seed = Math.floor(seedrandom(JSON.stringify([name, dimension, instance, params]))() * 2 ** 48);
    const problem = buildProblem({ name, dimension, instance });
    outcomes.push(await runSearch({ algorithm, params, problem, budget, seed }));
  }
  return outcomes;
}

function print(dimension, rows) {
  const samples = rows.map(({ now, before }) => [timesOf(now), timesOf(before)]);
  const p = samples.map(([now, before]) => rankSum(now, before).p);
  const { holm } = adjust(p);
  console.log(`\n${algorithm.name} at D = ${dimension}, on ${flags.instances} instances\n`);
  console.log("| function | target | ERT (successes) | of revision-1 | ratio | rank-sum p | Holm's p |");
  console.log(`| --- |${" ---: |".repeat(6)}`);
  rows.forEach(({ name, target, now, before }, k) => {
    const times = [now, before].map(runningTime).map(({ ert, successes }) => `${ert.toFixed(0)} (${successes})`);
    const figures = [ratio(now, before).toFixed(2), p[k].toFixed(3), holm[k].toFixed(2)];
    console.log(`| ${[name, target.toExponential(0), ...times, ...figures].join(" | ")} |`);
  });

  const comparable = rows.filter(({ now, before }) => Number.isFinite(Math.log(ratio(now, before))));
  const overall = (pick) => geometricMean(comparable.map(({ now, before }) => ratio(pick(now), pick(before))));
  const means = Array.from({ length: resamples }, () => overall(resample));
  const [low, high] = quantile(means, [0.025, 0.975]).map((end) => end.toFixed(2));
  const pooled = vanElteren(samples);
  const slower = rows.filter(({ now, before }, k) => holm[k] < 0.05 && ratio(now, before) > 1).length;
  console.log(
    `\nGeometric mean of ${comparable.length} ratios: ${overall((runs) => runs).toFixed(2)}, 95% bootstrap interval ${low} to ${high}.`,
    `\nSlower on ${slower} and faster on ${holm.filter((value) => value < 0.05).length - slower}, by Holm's p < 0.05.`,
    `\nVan Elteren's test over all: z = ${pooled.z.toFixed(2)}, which is negative if it is faster, p = ${pooled.p.toFixed(2)}.`,
  );
}

function timesOf(runs) {
  return runs.map(({ time }) => time);
}

function runningTime(runs) {
  return expectedRunningTime(
    timesOf(runs),
    runs.map(({ evaluations }) => evaluations),
  );
}

function ratio(now, before) {
  return runningTime(now).ert / runningTime(before).ert;
}

/** Drawn again if no run in it succeeded, which would leave it without a running time. */
function resample(runs) {
  const drawn = runs.map(() => runs[Math.floor(uniform() * runs.length)]);
  return timesOf(drawn).some(Number.isFinite) ? drawn : resample(runs);
}
