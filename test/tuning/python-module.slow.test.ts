import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchFolder } from "../support/cli.js";
import { findPython } from "../support/interpreters.js";

const interpreter = findPython(["numpy"], "the tests of tuning a Python module");

const model = `with open("imports.log", "a") as log: log.write("x")
parameters = {"x": {"type": "real", "default": 0.9, "tune": {"min": 0, "max": 1}}}
def objective(params, trial): return params["x"]
`;

test.skipIf(!interpreter).each(["run", "tune"])("%s on one worker imports a module once", async (command) => {
  const algorithms = [{ module: "model.py", interpreter }];
  const study = { runs: 3, problems: [{ external: "p" }], algorithms, tuning: { runs: 20 } };
  const cwd = scratchFolder({ "model.py": model, "s.json": JSON.stringify(study) });
  const { code } = await runCli([command, "s.json", "--workers", "1", "--no-report"], { cwd });
  expect([code, readFileSync(join(cwd, "imports.log"), "utf8")]).toEqual([0, "x"]);
});
