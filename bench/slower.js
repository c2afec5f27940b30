// Does `diff --slower 1.5` keep quiet on unchanged code, and catch a doubling? Each night is a `run` of its own.
// Usage: node bench/slower.js [RUNS] [FOLDER]. A folder keeps the nights, and those that it has are not run again.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultGate, diffSnapshots } from "../dist/analysis/nightly/diff.js";
import { readSnapshots } from "../dist/workflows/shared/read-snapshots.js";

const factor = 1.5;
const counts = { unchanged: 21, doubled: 5 };
const cli = fileURLToPath(new URL("../dist/bin/metasweep.js", import.meta.url));
const [runs = "30", kept] = process.argv.slice(2);
const folder = kept ?? mkdtempSync(join(tmpdir(), "metasweep-"));

/** Runs of several lengths. With `work` at 2, the built-in problems get twice the budget, and the module computes twice. */
function files(work) {
  const builtIn = (label, evaluations) => ({
    name: "rastrigin",
    label,
    dimension: 10,
    budget: { evaluations: work * evaluations },
  });
  const study = {
    runs: Number(runs),
    problems: [
      builtIn("tiny", 2000),
      builtIn("short", 20_000),
      builtIn("long", 150_000),
      { module: "./own.mjs", budget: { evaluations: 2000 } },
    ],
    algorithms: ["de", "pso"],
  };
  const own = `export default {
    name: "own", dimension: 10, bounds: [-5, 5],
    evaluate(x) {
      let total = 0;
      for (let k = 0; k < ${40 * work}; k++) for (const value of x) total += Math.sin(value + (k % 40));
      return Math.round((1e6 * total) / ${work});
    },
  };`;
  return { "study.json": JSON.stringify(study), "own.mjs": own };
}

const loads = [];

function runNight(name, work) {
  const out = join(folder, name);
  if (existsSync(out)) return out;
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files(work))) writeFileSync(join(folder, file), text);
  execFileSync(process.execPath, [cli, "run", "study.json", "--out", name, "--no-report"], {
    cwd: folder,
    stdio: "pipe",
  });
  loads.push(loadavg()[0]);
  return out;
}

function tally(title, pairs) {
  const diffs = pairs.map(([old, current]) => diffSnapshots(old, current, defaultGate, factor));
  console.log(`\n${title}: ${diffs.filter(({ time }) => time.slowdowns > 0).length} alarms in ${diffs.length}`);
  const rows = diffs[0].cells.map(({ algorithm, problem }, index) => {
    const times = diffs.map(({ cells }) => cells[index].time);
    const sorted = (read) => Float64Array.from(times, read).sort();
    const [seconds, ratios] = [sorted(({ old }) => old.median), sorted(({ ratio }) => ratio)];
    const count = (wanted) => times.filter(({ verdict }) => verdict === wanted).length;
    return {
      cell: `${algorithm} on ${problem}`,
      "ms a run": Number((1000 * seconds[seconds.length >> 1]).toPrecision(2)),
      factors: count("unchecked") > 0 ? "" : `${ratios[0].toFixed(2)} to ${ratios.at(-1).toFixed(2)}`,
      slower: count("slower"),
      unchecked: count("unchecked"),
    };
  });
  console.table(rows);
}

try {
  const nights = (name, work) => Array.from({ length: counts[name] }, (_, night) => runNight(`${name}-${night}`, work));
  const unchanged = await readSnapshots(nights("unchanged", 1));
  const doubled = await readSnapshots(nights("doubled", 2));
  const load = loads.length > 0 ? `, load ${Math.min(...loads).toFixed(1)} to ${Math.max(...loads).toFixed(1)}` : "";
  console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}${load}`);
  const pairs = (olds, news) =>
    olds.flatMap((old) => news.filter((night) => night !== old).map((night) => [old, night]));
  tally(
    "Unchanged, each night against the one before",
    unchanged.slice(1).map((night, index) => [unchanged[index], night]),
  );
  tally("Unchanged, each night against every other", pairs(unchanged, unchanged));
  tally("Doubled, against each unchanged night", pairs(unchanged, doubled));
} finally {
  if (kept === undefined) rmSync(folder, { recursive: true, force: true });
}
