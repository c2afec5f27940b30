// Sets `tune` beside irace, Optuna and random search. Finished sessions are kept in bench/build/tuning.
// `--only NAME…` runs the sessions of those tuners alone, and shows what has been kept of the others.
import { parseArgs } from "node:util";
import { adjust, rankSum, summary } from "../../dist/stats/index.js";
import { metasweep } from "./ours.js";
import { gp, irace, noTuning, randomSearch, tpe } from "./peers.js";
import { prepare, scenarios } from "./scenarios.js";
import { session } from "./session.js";

const { values: flags } = parseArgs({
  options: {
    budgets: { type: "string", default: "100,400,1500" },
    repetitions: { type: "string", default: "10" },
    only: { type: "string", multiple: true },
  },
});
const repetitions = Array.from({ length: Number(flags.repetitions) }, (_, index) => index + 1);
const alpha = 0.05;

const versions = new Map([noTuning, randomSearch, tpe, gp, irace, metasweep].map((tuner) => [tuner, tuner.version()]));
const peers = [randomSearch, tpe, gp, irace].filter((peer) => versions.get(peer) !== undefined);
for (const peer of [tpe, gp, irace]) console.log(`${peer.name}: ${versions.get(peer) ?? "not installed, so left out"}`);

async function scoresOf(tuner, scenario, runs) {
  const keptOnly = flags.only !== undefined && tuner !== noTuning && !flags.only.includes(tuner.name);
  if (!keptOnly && runs > 0) console.error(`${tuner.name} on ${scenario.name} with ${runs} runs`);
  const scores = [];
  for (const repetition of repetitions) {
    const result = await session({ tuner, version: versions.get(tuner), scenario, runs, repetition, keptOnly });
    if (result !== undefined) scores.push(result.score);
  }
  return scores;
}

function describe(scores) {
  if (scores.length === 0) return "not run";
  const { mean, std } = summary(scores);
  const count = scores.length < repetitions.length ? ` (n = ${scores.length})` : "";
  return `${mean.toFixed(2)} ± ${(std ?? 0).toFixed(2)}${count}`.replace("-", "−");
}

/** For each of the others: whether `ours` is significantly better (+), worse (−) or neither (=). */
function marks(ours, others) {
  const tested = others.filter((other) => other.length > 0 && ours.length > 0);
  const tests = tested.map((other) => rankSum(ours, other));
  const { holm } = tests.length > 0 ? adjust(tests.map(({ p }) => p)) : {};
  return others.map((other) => {
    const index = tested.indexOf(other);
    if (index < 0) return "";
    return holm[index] >= alpha ? "=" : tests[index].u < (ours.length * other.length) / 2 ? "+" : "−";
  });
}

const rows = [
  ["Scenario", "Runs", "Default", ...peers.map(({ name }) => name), "metasweep", "metasweep, half the runs"],
];
rows.push(rows[0].map(() => "---"));
for (const scenario of scenarios.map(prepare)) {
  const untuned = describe(await scoresOf(noTuning, scenario, 0));
  for (const runs of flags.budgets.split(",").map(Number)) {
    const others = [];
    for (const peer of peers) others.push(await scoresOf(peer, scenario, runs));
    const ours = await scoresOf(metasweep, scenario, runs);
    const half = await scoresOf(metasweep, scenario, runs / 2);
    const signs = marks(ours, others);
    const [best] = others.filter((scores) => scores.length > 0).sort((a, b) => summary(a).mean - summary(b).mean);
    const againstBest = best ? ` ${marks(half, [best])}` : "";
    const cells = others.map((scores, index) => `${describe(scores)} ${signs[index]}`);
    rows.push([scenario.name, runs, untuned, ...cells, describe(ours), describe(half) + againstBest]);
  }
}

console.log(`\nMean log10 error on held-out instances ± its deviation over ${repetitions.length} repetitions.`);
console.log(
  "After a peer: metasweep is significantly better (+), worse (−) or neither (=), by Holm-corrected rank-sum tests.",
);
console.log("In the last column the sign is against the row's best peer with all the runs.\n");
for (const row of rows) console.log(`| ${row.join(" | ")} |`);
