// Times our whole `run --workers 1 --no-report` beside pagmo's search loop and SciPy's, taking turns.
// Usage: npm run bench -- [--rounds N] [--processor-time] [WORD…], where the words pick workloads, as in `de rastrigin`.
// On a busy machine, --processor-time leaves out the time that each side waits for the core. It needs Linux.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { geometricMean, median, sum } from "simple-statistics";
import { openResults } from "../dist/workflows/shared/open-results.js";
import { workloads } from "./peers/workloads.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { values: flags, positionals: words } = parseArgs({
  options: { rounds: { type: "string", default: "3" }, "processor-time": { type: "boolean" } },
  allowPositionals: true,
});

const byProcessor = flags["processor-time"];
const pagmoProgram = compilePagmoDriver();
const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import scipy"]).status === 0);
// A Node process uses other cores to compile and to collect garbage; the comparison is of one core.
const oneCore = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

console.log(`${cpus()[0].model}, Node ${process.version}, ${oneCore.length ? "pinned to one core" : "not pinned"}`);
console.log(`By ${byProcessor ? "processor" : "elapsed"} time.`);
if (!python) console.log("SciPy is left out: no python3 imports it.");
console.log(
  "\n| workload | ours, ns | pagmo, ns | × pagmo (range) | trials alone | × SciPy | our median | pagmo's | SciPy's |",
);
console.log(`|${" --- |".repeat(9)}`);

const ratios = [];
for (const workload of workloads.filter(({ name }) => words.every((word) => name.split(" ").includes(word)))) {
  // Each round has its own seeds, so that the medians of the final values rest on the runs of all.
  const seeds = Array.from({ length: Number(flags.rounds) }, (_, round) => round + 1);
  const hasScipy = python && workload.hasScipyPeer;
  const rounds = seeds.map((seed) => ({
    ours: timeOurs(workload, seed),
    pagmo: timePagmo(workload, seed),
    scipy: hasScipy ? timeScipy(workload, seed) : undefined,
  }));
  const finalValue = (side) => Number(median(rounds.flatMap((round) => round[side].values)).toPrecision(4));
  const cost = (side) => median(rounds.map((round) => nanoseconds(round[side]))).toFixed(0);
  const against = (side) => rounds.map((round) => nanoseconds(round[side]) / nanoseconds(round.ours));
  const spread = against("pagmo");
  const alone = median(rounds.map((round) => nanoseconds(round.pagmo) / round.ours.nanosecondsInTrials));
  ratios.push({ workload, whole: median(spread), alone });
  const cells = [
    workload.name,
    cost("ours"),
    cost("pagmo"),
    `${median(spread).toFixed(1)} (${Math.min(...spread).toFixed(1)}–${Math.max(...spread).toFixed(1)})`,
    alone.toFixed(1),
    hasScipy ? median(against("scipy")).toFixed(0) : "",
    finalValue("ours"),
    workload.pagmo.problem === workload.problem ? finalValue("pagmo") : "",
    hasScipy ? finalValue("scipy") : "",
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
if (ratios.length === 0)
  throw new Error(`No workload matches. They are: ${workloads.map(({ name }) => name).join(", ")}.`);
// pagmo is so slow on f26 that this one ratio would carry the mean.
const typical = ratios.filter(({ workload }) => workload.problem !== "cec2014-f26");
printMean("without cec2014-f26", typical);
printMean(
  "with the same algorithm and a population of 50 on both sides",
  typical.filter(({ workload }) => !workload.atDefaults),
);

function printMean(which, rows) {
  if (rows.length === 0) return;
  const [whole, alone] = ["whole", "alone"].map((field) => rows.map((row) => row[field]));
  console.log(
    `\nThe ${rows.length} ${which}: geometric mean ${geometricMean(whole).toFixed(1)}× pagmo,`,
    `${geometricMean(alone).toFixed(1)}× for the trials alone; least ${Math.min(...whole).toFixed(1)}×.`,
  );
}

/** A reading in seconds. Linux counts the processor time of ended children in hundredths, in fields 16 and 17. */
function now() {
  if (!byProcessor) return performance.now() / 1000;
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

function nanoseconds({ seconds, evaluations }) {
  return (1e9 * seconds) / evaluations;
}

function execute(...command) {
  const [program, ...args] = [...oneCore, ...command.map(String)];
  return execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
}

function compilePagmoDriver() {
  const [source, program] = [path("peers/pagmo.cpp"), path("build/pagmo")];
  if (existsSync(program) && statSync(program).mtimeMs > statSync(source).mtimeMs) return program;
  mkdirSync(path("build"), { recursive: true });
  // No -march=native: Eigen would then align its matrices otherwise than the library, which does all the work.
  const options = ["-O3", "-std=c++17", "-I/usr/include/eigen3"];
  const { status } = spawnSync("g++", [...options, source, "-o", program, "-lpagmo", "-lboost_serialization"], {
    stdio: "inherit",
  });
  if (status === 0) return program;
  console.error("The peer did not compile. On Debian: apt-get install g++ libpagmo-dev libeigen3-dev python3-scipy");
  process.exit(1);
}

function timeOurs({ algorithm, params, problem, dimension, bounds, runs, evaluations }, seed) {
  const [study, out] = [path("build/peers.json"), path("build/peers")];
  const problems = [{ name: problem, dimension, bounds }];
  writeFileSync(
    study,
    JSON.stringify({ seed, runs, budget: { evaluations }, problems, algorithms: [{ name: algorithm, params }] }),
  );
  rmSync(out, { recursive: true, force: true });
  const start = now();
  execute(
    process.execPath,
    path("../dist/bin/metasweep.js"),
    "run",
    study,
    "--out",
    out,
    "--workers",
    1,
    "--no-report",
  );
  const seconds = now() - start;
  const results = openResults(out);
  const cell = results.runs(0, 0);
  results.close();
  const total = (field) => sum(cell.map((run) => run[field]));
  const nanosecondsInTrials = nanoseconds({
    seconds: total(byProcessor ? "processorSeconds" : "seconds"),
    evaluations: total("evaluations"),
  });
  return { seconds, values: cell.map(({ value }) => value), evaluations: total("evaluations"), nanosecondsInTrials };
}

function timePeer(...command) {
  const result = JSON.parse(execute(...command));
  return byProcessor ? { ...result, seconds: result.processorSeconds } : result;
}

function timePagmo({ dimension, evaluations, pagmo: { algorithm, problem, population, runs, offset } }, seed) {
  const result = timePeer(pagmoProgram, algorithm, problem, dimension, population, evaluations, runs, seed);
  return { ...result, values: result.values.map((value) => value - offset) };
}

/** One run is enough: only its search loop is timed. */
function timeScipy({ problem, dimension, params, evaluations, bounds }, seed) {
  return timePeer(
    python,
    path("peers/scipy_de.py"),
    problem,
    dimension,
    params.population,
    evaluations,
    seed,
    ...bounds,
  );
}
