import type { Command } from "commander";
import type { RunOptions } from "../../workflows/run/types.js";
import { duration, examples, shard, wholeNumber } from "../options.js";
import { guardingOutput, interruptibly } from "../guards.js";

interface Flags extends RunOptions {
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command("run")
    .summary("run a study's missing trials, then report")
    .description("Run the trials of a study that the store lacks, then report.")
    .argument("<study...>", "a study file, or the name of a shipped study")
    .option("--out <dir>", "the output folder (default: reports/<name>); with several studies, their parent folder")
    .option("--workers <n>", "threads to use (default: one for each core)", wholeNumber(1))
    .option("--runs <n>", "runs for each cell, in place of the study's", wholeNumber(1))
    .option("--seed <n>", "the seed, in place of the study's", wholeNumber(0))
    .option("--dry-run", "count the trials and estimate the time; write nothing")
    .option("--no-report", "write only runs.csv and the store")
    .option("--templates <dir>", "templates to use in place of the built-in ones")
    .option("--time-limit <time>", "stop within this time, such as 6h, and write a partial report", duration)
    .option("--trial-time-limit <time>", "fail any trial that computes for longer, such as 90s", duration)
    .option("--retry-failed", "run the stored trials that failed again")
    .option("--fresh", "discard the study's stored trials and run them all")
    .option("--store <file>", "a store to share between output folders")
    .option("--shard <i/n>", "run only the i-th of n equal parts, to be joined by merge", shard)
    .option("--queue <url>", "have the workers of this Redis queue compute the trials")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("run quickstart", "run study.yaml --time-limit 6h --out reports/tonight"))
    .action(run);
}

async function run(studies: string[], { dryRun, json, ...options }: Flags): Promise<void> {
  const [{ forecastStudies, runStudies }, { ProgressDisplay }, { printForecasts, printRuns, viewCommand }] =
    await Promise.all([import("../../workflows/run.js"), import("../progress.js"), import("../run-output.js")]);
  if (dryRun) return printForecasts(await guardingOutput(() => forecastStudies(studies, options)), json);
  const display = new ProgressDisplay();
  const watched: RunOptions = {
    ...options,
    onProgress: (progress) => display.update(progress),
    onNotice: (text) => display.notice(text),
  };
  // Outside the trials Ctrl-C keeps its usual effect, because a handler could not interrupt a long analysis.
  const runs = await guardingOutput(() =>
    runStudies(studies, watched, (work, folders) => {
      display.hintLater(`To watch it in a browser: ${viewCommand(folders)}`);
      return interruptibly(work).finally(() => display.end());
    }),
  );
  await printRuns(runs, performance.now() / 1000, { json, fresh: options.fresh });
}
