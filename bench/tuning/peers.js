// The peers. Each starts from the default, as ours does, and may spend all of its runs on the search.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { sampleSpace } from "../../dist/parameters/space/index.js";

export const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
export const python = process.env.PYTHON ?? "python3";

export const irace = {
  name: "irace",
  version: () => output("Rscript", "-e", 'cat(format(packageVersion("irace")))'),
  sources: [beside("irace.R")],
  tune: (job) => converse(["Rscript", beside("irace.R")], job),
};

const optunaWith = (sampler, imports) => ({
  name: `Optuna ${sampler.toUpperCase()}`,
  version: () => output(python, "-c", `import ${imports}; print(optuna.__version__)`),
  sources: [beside("optuna_peer.py")],
  tune: (job) => converse([python, beside("optuna_peer.py"), sampler], job),
});

export const tpe = optunaWith("tpe", "optuna");
export const gp = optunaWith("gp", "optuna, scipy, torch");

export const noTuning = { name: "default", version: () => "1", sources: [], tune: () => ({}) };

/** Of trials that each run every problem once, those kept for running the best few again. */
const finalTrials = ({ runs, scenario }) => Math.round((0.15 * runs) / scenario.problems);

export const randomSearch = {
  name: "random search",
  version: () => "2",
  sources: [],
  async tune(job) {
    const { space, problems, start } = job.scenario;
    const total = async (params, number) => {
      let sum = 0;
      for (let problem = 0; problem < problems; problem++)
        sum += await job.cost(params, problem, job.seed * 1e6 + number);
      return sum;
    };
    const size = job.runs / problems - finalTrials(job) - 1;
    const trials = [];
    for (const { params } of [start, ...sampleSpace(space, { method: "random", size }, job.seed)]) {
      trials.push({ params, total: await total(params, trials.length) });
    }
    const bestFirst = (list) => list.sort((a, b) => a.total - b.total);
    const finalists = bestFirst(trials).slice(0, Math.min(5, finalTrials(job)));
    for (const trial of finalists) {
      for (let k = 1; k <= finalTrials(job) / finalists.length; k++) trial.total += await total(trial.params, 1e5 + k);
    }
    return bestFirst(finalists)[0].params;
  },
};

/** Undefined if the program is missing or fails. */
function output(command, ...args) {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Serves one tuning session over the peer's standard streams. The peer gets the budget, the seed, the number of
 * problems, `finalTrials` and a line for each axis as arguments.
 * It writes `run PROBLEM SEED VALUE…` for each run of a batch and then `go`, and
 * reads a line of costs. Its last line is `best VALUE…`. An inactive value is NA.
 */
async function converse([command, ...script], job) {
  const { scenario, runs, seed, cost } = job;
  const { axes, parameters } = scenario.space;
  const lines = axes.map((axis) => {
    const when = parameters.find(({ name }) => name === axis.name).declaredWhen ?? "";
    const domain = axis.type === "choice" ? axis.values : [axis.min, axis.max];
    return [
      axis.name,
      axis.type,
      axis.log ? "log" : "linear",
      domain.join(),
      scenario.start.varied[axis.name] ?? "NA",
      when,
    ].join(";");
  });
  const paramsOf = (texts) =>
    Object.fromEntries(
      axes.flatMap(({ name, values }, index) =>
        texts[index] === "NA"
          ? []
          : [[name, values?.find((value) => String(value) === texts[index]) ?? Number(texts[index])]],
      ),
    );
  const peer = spawn(command, [...script, runs, seed, scenario.problems, finalTrials(job), ...lines], {
    env: { ...process.env, OMP_NUM_THREADS: "1" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const closed = once(peer, "close");
  let costs = [];
  let best;
  for await (const line of createInterface({ input: peer.stdout })) {
    const [word, ...fields] = line.trim().split(/\s+/);
    if (word === "run") costs.push(await cost(paramsOf(fields.slice(2)), Number(fields[0]), Number(fields[1])));
    if (word === "best") best = paramsOf(fields);
    if (word === "go") {
      peer.stdin.write(`${costs.join(" ")}\n`);
      costs = [];
    }
  }
  await closed;
  if (best === undefined) throw new Error(`${script[0]} ended without a best setting.`);
  return best;
}
