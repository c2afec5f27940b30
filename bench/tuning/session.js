import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const cache = new URL("../build/tuning/", import.meta.url);

/**
 * One tuning session and the judgement of its answer. It is kept on disk, so that a benchmark can be resumed. With
 * `keptOnly`, a session that is not there is left out.
 */
export async function session({ tuner, version, scenario, runs, repetition, keptOnly }) {
  const hash = createHash("sha256").update(`${version} ${scenario.identity}`);
  for (const source of tuner.sources) hash.update(readFileSync(source));
  const digest = hash.digest("hex").slice(0, 8);
  const file = new URL(
    `${[tuner.name, scenario.name, runs, repetition, digest].join("-").replaceAll(" ", "-")}.json`,
    cache,
  );
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  if (keptOnly) return undefined;
  let runsUsed = 0;
  const spend = (count) => (runsUsed += count);
  const cost = (...run) => {
    spend(1);
    return scenario.cost(...run);
  };
  const params = await tuner.tune({ scenario, runs, seed: repetition, cost, spend });
  if (runsUsed > runs) throw new Error(`${tuner.name} used ${runsUsed} of ${runs} runs.`);
  const result = { params, runsUsed, score: await scenario.judge(params, repetition) };
  mkdirSync(cache, { recursive: true });
  writeFileSync(file, JSON.stringify(result));
  return result;
}
