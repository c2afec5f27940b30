import { once } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import { interruptibly } from "../guards.js";
import { examples, wholeNumber } from "../options.js";
import { readQuestionFlags } from "../question-flags.js";

const highestPort = 65_535;

export function register(program: Command): void {
  program
    .command("view")
    .summary("explore results in a browser, also while they are made")
    .description(
      "Serve a folder's report to a browser on this machine, with controls for asking questions. It only reads.",
    )
    .argument("<dir>", "an output folder of run, tune or analyze, or a folder of such folders")
    .option("--port <n>", "the port to listen on (default: 7117, or a free one if that is taken)", port)
    .addHelpText("after", examples("view reports/quickstart", "view reports/nightly --port 8080"))
    .action(async (directory: string, options: { port?: number }) => {
      const { serveFolder } = await import("../../view/server.js");
      const viewer = await serveFolder(directory, readQuestionFlags, options.port);
      await interruptibly((signal) => {
        console.log(viewer.url);
        console.error("Open that address in a browser. Ctrl-C stops the server.");
        return once(signal, "abort");
      });
      viewer.close();
    });
}

function port(text: string): number {
  const number = wholeNumber(0)(text);
  if (number > highestPort) throw new InvalidArgumentError(`It must be at most ${highestPort}.`);
  return number;
}
