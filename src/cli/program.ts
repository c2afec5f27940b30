import { Command } from "commander";
import { version } from "../system/package.js";
import { register as analyze } from "./commands/analyze.js";
import { register as audit } from "./commands/audit.js";
import { register as check } from "./commands/check.js";
import { register as data } from "./commands/data.js";
import { register as describe } from "./commands/describe.js";
import { register as diff } from "./commands/diff.js";
import { register as exportCommand } from "./commands/export.js";
import { register as importCommand } from "./commands/import.js";
import { register as init } from "./commands/init.js";
import { register as list } from "./commands/list.js";
import { register as merge } from "./commands/merge.js";
import { register as prune } from "./commands/prune.js";
import { register as report } from "./commands/report.js";
import { register as run } from "./commands/run.js";
import { register as trend } from "./commands/trend.js";
import { register as tune } from "./commands/tune.js";
import { register as view } from "./commands/view.js";
import { register as worker } from "./commands/worker.js";
import { examples } from "./options.js";

const groups = {
  "Studies:": [init, importCommand, run, report, tune, audit],
  "Results:": [view, analyze, exportCommand, diff, trend],
  "Looking around:": [list, describe, check],
  "Data and machines:": [data, worker, merge, prune],
};

export function createProgram(): Command {
  const program = new Command("metasweep")
    .description("Tune and study stochastic optimisers.")
    .version(version)
    .helpCommand(true)
    .configureHelp({
      subcommandTerm: (command) => command.name(),
      // `help` works, but needs no group of its own beside --help.
      visibleCommands: (command) => [...command.commands],
    })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", examples("run quickstart", "init", "run --help"))
    .exitOverride();
  for (const [heading, commands] of Object.entries(groups)) {
    program.commandsGroup(heading);
    for (const register of commands) register(program);
  }
  return program;
}
