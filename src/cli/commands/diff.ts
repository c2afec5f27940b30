import { type Command, InvalidArgumentError, Option } from "commander";
import type { DiffOptions } from "../../workflows/diff.js";
import { exitCodes } from "../exit-codes.js";
import { examples, printJson } from "../options.js";

export function register(program: Command): void {
  program
    .command("diff")
    .summary("say what got better or worse")
    .description(
      "Say what got significantly better or worse between two result folders, and which commits and files changed. Exits 3 on a regression.",
    )
    .argument("<old>", "the earlier results")
    .argument("<new>", "the later results")
    .option("--alpha <level>", "the significance level, after Holm's correction (default: 0.001)", level)
    .addOption(
      new Option("--effect <size>", "the least effect that counts; medium by default").choices([
        "negligible",
        "small",
        "medium",
        "large",
      ]),
    )
    .option(
      "--slower <factor>",
      "also exit 3 if a cell's processor time grew significantly, and by this factor",
      factor,
    )
    .option("--markdown <file>", "also write the Markdown summary to a file")
    .option("--json", "print every cell as JSON instead of the summary")
    .addHelpText(
      "after",
      examples("diff nights/monday nights/tuesday", "diff main branch --slower 1.5 --markdown comment.md"),
    )
    .action(async (old: string, current: string, options: DiffOptions & { json?: boolean }) => {
      const { diffFolders } = await import("../../workflows/diff.js");
      const { diff, summary } = await diffFolders(old, current, options);
      if (options.json) printJson(diff);
      else process.stdout.write(summary);
      // The summary says so in its heading, but whoever takes the JSON may look only at the exit code.
      if (options.json && diff.time && diff.time.checked < diff.cells.length) {
        const { checked } = diff.time;
        console.error(`warning: time was checked in ${checked} of ${diff.cells.length} cells; "warnings" says why.`);
      }
      if (diff.regressions > 0 || diff.time?.slowdowns) process.exitCode = exitCodes.regression;
    });
}

function level(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < 1)) throw new InvalidArgumentError("It must be a number between 0 and 1, such as 0.01.");
  return value;
}

function factor(text: string): number {
  const value = Number(text);
  if (!(value >= 1 && Number.isFinite(value)))
    throw new InvalidArgumentError("It must be a number of at least 1, such as 1.5 for 50% more time.");
  return value;
}
