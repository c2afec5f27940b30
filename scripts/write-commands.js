// Writes docs/commands.md from the commands' own help. With --print it writes to standard output instead.
import { writeFileSync } from "node:fs";
import { createProgram } from "../dist/cli/program.js";

const pages = {
  init: "study-files",
  run: "running",
  report: "reports",
  view: "view",
  tune: "tuning",
  audit: "audit",
  analyze: "results-files",
  export: "results-files",
  diff: "nights",
  trend: "nights",
  list: "catalogue",
  describe: "catalogue",
  check: "extending",
  import: "irace",
  data: "problems",
  worker: "running",
  merge: "running",
  prune: "nights",
};

const introduction = `# Commands

This page is made from \`--help\` by \`npm run docs\`. Results go to standard output, and progress and warnings to standard error. With \`--json\`, standard output is one JSON document.

| Exit code | Meaning                                                            |
| --------- | ------------------------------------------------------------------ |
| 0         | Done.                                                              |
| 1         | A trial or a check failed, or something else did, such as a write. |
| 2         | Bad input. Nothing was run.                                        |
| 3         | \`diff\` found a regression.                                         |
| 4         | Stopped by \`--time-limit\`.                                         |
| 130       | Interrupted.                                                       |
`;

function section(command) {
  const shown = command.commands[0] ?? command;
  let help = "";
  shown.configureOutput({
    writeOut: (text) => (help += text),
    getOutHelpWidth: () => 110,
    getOutHasColors: () => false,
  });
  shown.outputHelp();
  const page = `${pages[command.name()]}.md`;
  return `## ${command.name()}\n\nMore in [${page}](${page}).\n\n\`\`\`text\n${help.trim()}\n\`\`\`\n`;
}

const text = [introduction, ...createProgram().commands.map(section)].join("\n");
if (process.argv.includes("--print")) process.stdout.write(text);
else writeFileSync(new URL("../docs/commands.md", import.meta.url), text);
