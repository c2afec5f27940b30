import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { InputError } from "../base/errors.js";
import { scoreRules } from "../model/choices.js";
import type { AskOptions } from "../workflows/shared/ask.js";
import { wholeNumber } from "./options.js";

/** The flags that `report` and `analyze` share. */
export function withQuestionFlags(command: Command): Command {
  const tables = "a file with the tables and figures blocks of a study, to use in place of its own";
  return withAskOptions(command.option("--tables <file>", tables));
}

/** Reads a question as `report` would. It takes no flag that names a file. */
export function readQuestionFlags(words: readonly string[]): AskOptions {
  const command = withAskOptions(new Command()).option("--maximize").helpOption(false);
  try {
    return command
      .exitOverride()
      .configureOutput({ writeErr: () => {} })
      .parse(words, { from: "user" })
      .opts();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new InputError({ problem: error.message.replace(/^error: /, "") });
  }
}

function withAskOptions(command: Command): Command {
  const dimension = (text: string, earlier: number[] = []): number[] => [
    ...earlier,
    ...text.split(",").map(wholeNumber(1)),
  ];
  const words = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(",")];
  const choice = (flags: string, description: string, ...choices: string[]): Option =>
    new Option(flags, description).choices(choices);
  return command
    .optionsGroup("Questions:")
    .option("--only <pattern...>", "keep these configurations or problems, by label; * is any text")
    .option("--without <pattern...>", "leave these configurations or problems out")
    .option("--class <name...>", "keep the problems of these classes, such as hybrid")
    .option("--dimension <n...>", "keep the problems of these dimensions", dimension)
    .option("--at <share-or-evaluations>", "take each run as it stood then, such as 50% or 10000")
    .optionsGroup("Analysis:")
    .option("--reference <name>", "the algorithm that the others are tested against")
    .option("--measure <what>", "value, error, area, evaluations, seconds or metrics.NAME (default: value)")
    .addOption(choice("--test <test>", "the test on each problem (default: rank-sum)", "rank-sum", "signed-rank"))
    .addOption(choice("--method <method>", "how p-values are computed", "auto", "exact", "asymptotic"))
    .addOption(
      choice(
        "--correction <name>",
        "for multiple comparisons (default: holm)",
        ...["holm", "bonferroni", "hochberg", "finner", "none"],
      ),
    )
    .addOption(
      choice("--omnibus <test>", "the test across problems (default: friedman)", "friedman", "aligned-ranks", "quade"),
    )
    .option("--alpha <level>", "the level of significance (default: 0.05)", number)
    .option("--floor <size>", "count smaller results as 0, such as 1e-8", number)
    .option("--digits <n>", "values that agree to this many digits tie", wholeNumber(1))
    .addOption(choice("--on-failure <rule>", "rank a failed run last, or leave it out", "worst", "drop"))
    .addOption(choice("--score <rule>", "also score the algorithms as a competition does", ...scoreRules))
    .option("--rope <size>", "add the Bayesian test, with differences up to this size as equal", number)
    .addOption(choice("--response <what>", "what a sweep's sensitivity explains", "rank", "log-error"))
    .option("--by <trait...>", "rank again within each dimension or class (default: both)", words);
}

function number(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}
