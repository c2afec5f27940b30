import { type Command, Option } from "commander";
import type { ExportOptions } from "../../workflows/export.js";
import { cecYear } from "../cec-year.js";
import { examples, printJson } from "../options.js";

export function register(program: Command): void {
  program
    .command("export")
    .summary("write results for other tools")
    .description("Write results for other tools. Several folders, such as one for each night, give one table.")
    .argument("<dir...>", "folders that run or analyze wrote")
    .addOption(
      new Option("--format <format>", "plain tables, or the layout of IOHprofiler, the CEC competitions or COCO")
        .choices(["csv", "ioh", "cec", "coco"])
        .default("csv"),
    )
    .option("--out <dir>", "where to write (default: <dir>/export/<format>, or reports/export for several)")
    .option("--traces", "with csv, add each run's progress and when it reached each target")
    .option("--points", "with csv, add each run's best point")
    .option("--cec <year>", "with cec, the year whose layout to write (default: the study's)", cecYear)
    .option("--json", "print the list of files as JSON")
    .addHelpText(
      "after",
      examples(
        "export reports/quickstart --format ioh",
        "export reports/quickstart --format csv --traces --points",
        "export nights/* --out all-nights",
      ),
    )
    .action(async (folders: string[], options: ExportOptions & { json?: boolean }) => {
      const { exportResults } = await import("../../workflows/export.js");
      const { counted } = await import("../../base/wording.js");
      const exported = await exportResults(folders, options);
      const { out, files, warnings } = exported;
      for (const warning of warnings) console.error(`warning: ${warning}`);
      if (options.json) printJson(exported);
      else console.log(`Wrote ${counted(files.length, "file")} to ${out}`);
    });
}
