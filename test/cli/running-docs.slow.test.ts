import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { docsBlock, project } from "../support/project.js";
import { pointStudy, runsCsv, smallStudy } from "../support/runs.js";

const block = (text) => docsBlock("nights.md", text) ?? docsBlock("running.md", text);
const study = (evaluations) =>
  JSON.stringify(smallStudy({ runs: 15, budget: { evaluations }, problems: [{ name: "sphere", dimension: 3 }] }));

describe.skipIf(process.platform === "win32")("the commands of docs/nights.md and docs/running.md", () => {
  test("the workflow passes on the first night, and fails when the results get worse", () => {
    const { cwd, shell } = project({ "study.yaml": study(2000) });
    const steps = parse(block("runs-on")).jobs.study.steps.filter(({ run, name }) => run && name !== "Install");
    const night = () => steps.map(({ run }) => shell(run, { GITHUB_STEP_SUMMARY: "summary.md" }));
    expect(night()).toEqual([0, 0, 0]);
    const good = runsCsv(cwd, "tonight");
    writeFileSync(join(cwd, "study.yaml"), study(20));
    expect(night()).toEqual([0, 3, 0]);
    expect(readFileSync(join(cwd, "summary.md"), "utf8")).toContain("sphere");
    expect(runsCsv(cwd, "nightly/good")).toBe(good);
  });

  test("the workflow passes a night that runs out of time, unless a trial failed", () => {
    const { cwd, shell } = project({ "study.yaml": study(2000) });
    const step = parse(block("runs-on")).jobs.study.steps.find(({ name }) => name === "Run the study");
    const files = pointStudy('if (process.env.BROKEN) throw new Error("boom"); await sleep(600_000)', { runs: 2 });
    writeFileSync(join(cwd, "study.yaml"), files["study.json"]);
    writeFileSync(join(cwd, "problem.js"), files["problem.js"]);
    const night = (flags, env = {}) => {
      const code = shell(step.run.replace("5h", `${flags} --workers 1 --no-report`), env);
      return [code, JSON.parse(readFileSync(join(cwd, "run.json"), "utf8")).status];
    };
    expect(night("100ms")).toEqual([0, "time-limit"]);
    expect(night("5h --runs 1", { BROKEN: "1" })).toEqual([1, "done"]);
    expect(night("100ms")).toEqual([1, "time-limit"]);
  });

  test("the cron lines leave a night's folder, and the SLURM script's shards merge to the same runs", () => {
    const { cwd, shell } = project({ "study.yaml": study(2000) });
    const commands = block("0 1 * * * cd").trim().split("\n");
    expect(commands.map((line) => shell(line.split(" ").slice(5).join(" ").replaceAll("\\%", "%")))).toEqual([0, 0]);
    const [night] = readdirSync(join(cwd, "nights"));
    expect(night).toMatch(/^\d{4}-\d\d-\d\d$/);

    const script = block("#SBATCH").replace("/16", "/2");
    for (const task of ["1", "2"])
      expect(shell(script, { SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_PER_TASK: "1" })).toBe(0);
    expect(shell(`${/--wrap '(.*)'/.exec(block("--wrap"))[1]} --no-report`)).toBe(0);
    expect(runsCsv(cwd, "reports/study")).toBe(runsCsv(cwd, "nights", night));
  });
});
