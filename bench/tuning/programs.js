// What `tune` costs on real programs: a scikit-learn model beside Optuna, and minisat with and without capping.
// Name `model` or `minisat` to run one alone.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { mean, median } from "simple-statistics";
import { beside, python } from "./peers.js";

const cwd = mkdtempSync(join(tmpdir(), "metasweep-"));
const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
const run = (program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const cli = [process.execPath, beside("../../dist/bin/metasweep.js")];
const metasweep = (...args) => run(...cli, ...args);
const write = (name, text, mode) => writeFileSync(join(cwd, name), text, { mode });

function timesOf(...command) {
  const start = performance.now();
  const processor = Number(run(python, beside("processor_time.py"), ...command));
  return { processor, wall: (performance.now() - start) / 1000 };
}

function model() {
  const algorithms = [{ module: beside("tree.py"), interpreter: python }];
  write("tree.json", JSON.stringify({ problems: [{ external: "digits", maximize: true }], algorithms }));
  const rounds = [1, 2, 3].map((round) => ({
    ours: timesOf(...cli, "tune", "tree.json", "--runs", "100", "--workers", "1", "--out", `tree-${round}`),
    optuna: timesOf(python, beside("tree.py")),
  }));
  console.log("100 trials of a decision tree, on one worker and with the report:");
  for (const clock of ["processor", "wall"]) {
    const [ours, optuna] = ["ours", "optuna"].map((side) => median(rounds.map((round) => round[side][clock])));
    const ratios = rounds.map((round) => (round.ours[clock] / round.optuna[clock]).toFixed(2)).join(", ");
    console.log(`${ours.toFixed(1)} s of ${clock} time, against Optuna's ${optuna.toFixed(1)} s. Ratios: ${ratios}.`);
  }
}

/** Random 3-SAT at the ratio of clauses where it is hardest. */
function formula(key, variables = 220) {
  const random = seedrandom(key);
  const literal = () => (random() < 0.5 ? -1 : 1) * (1 + Math.floor(variables * random()));
  const clauses = Array.from(
    { length: Math.round(4.26 * variables) },
    () => `${literal()} ${literal()} ${literal()} 0\n`,
  );
  return `p cnf ${variables} ${clauses.length}\n${clauses.join("")}`;
}

// It counts and bounds processor time, which other work on the machine disturbs far less than the clock's.
const runner = `#!/usr/bin/perl
use Time::HiRes qw(setitimer ITIMER_PROF);
my (undef, undef, $seed, $instance, $bound, @switches) = @ARGV;
if (!fork) {
  open STDOUT, ">/dev/null";
  setitimer(ITIMER_PROF, $bound);
  exec "minisat", "-verb=0", "-rnd-seed=$seed", @switches, $instance or exit 1;
}
wait;
my $seconds = $? & 127 ? $bound : (times)[2] + (times)[3];
exit 1 if $? >> 8 == 1;
open my $log, ">>", $ENV{LOG};
print $log "$seconds\\n";
print "$seconds $seconds\\n";
`;

const parameters = `restarts  "-"            c     (luby, no-luby)
rfirst    "-rfirst="     i,log (10, 2000)
rinc      "-rinc="       r     (1.1, 4)
varDecay  "-var-decay="  r     (0.6, 0.999)
claDecay  "-cla-decay="  r     (0.9, 0.9999)
rndFreq   "-rnd-freq="   r     (0, 0.3)
phase     "-phase-saving=" o   (0, 1, 2)
ccmin     "-ccmin-mode=" o     (0, 1, 2)
`;

function minisat() {
  for (const part of ["train", "test"]) {
    mkdirSync(join(cwd, part));
    for (let index = 0; index < 30; index++) write(`${part}/${index}.cnf`, formula(`${part} ${index}`));
  }
  write("target-runner", runner, 0o755);
  write("parameters.txt", parameters);
  write("default.txt", "restarts rfirst rinc varDecay claDecay rndFreq phase ccmin\nluby 100 2 0.95 0.999 0 2 2\n");
  const folders = 'trainInstancesDir = "train"\ntestInstancesDir = "test"\nconfigurationsFile = "default.txt"';
  write(
    "scenario.txt",
    `${folders}\nmaxExperiments = 300\ncapping = 1\nboundMax = 4\nboundPar = 10\nboundDigits = 2\n`,
  );
  metasweep("import", "scenario.txt");
  // Without {bound} among its arguments, every run gets the whole cutoff.
  write("uncapped.yaml", readFileSync(join(cwd, "study.yaml"), "utf8").replace(/"\{bound\}"/, '"4"'));
  for (const [name, study] of [
    ["With capping", "study.yaml"],
    ["Without", "uncapped.yaml"],
  ]) {
    env.LOG = join(cwd, `${study}.log`);
    const { best, comparison, cutoff, runs } = JSON.parse(
      metasweep("tune", study, "--workers", "1", "--no-report", "--json"),
    );
    const seconds = readFileSync(env.LOG, "utf8")
      .trim()
      .split("\n")
      .slice(0, runs.races)
      .reduce((sum, line) => sum + Number(line), 0);
    const [untuned, tuned] = ["defaultMean", "tunedMean"].map((side) =>
      mean((comparison?.problems ?? [{}]).map((problem) => problem[side])),
    );
    const gain = comparison
      ? `${untuned.toFixed(3)} s by default, ${tuned.toFixed(3)} s tuned (${comparison.wins} wins and ${comparison.losses} losses, p = ${comparison.p.toPrecision(2)})`
      : "the default won";
    console.log(
      `${name}: ${runs.races} runs of search took ${seconds.toFixed(0)} s, and ${cutoff.capped} were capped. Mean time on held-out formulas: ${gain}.`,
    );
    console.log(`  ${best.command.slice(6).join(" ")}`);
  }
}

try {
  const asked = process.argv.slice(2);
  for (const [name, part] of Object.entries({ model, minisat })) if (asked.length === 0 || asked.includes(name)) part();
} finally {
  rmSync(cwd, { recursive: true });
}
