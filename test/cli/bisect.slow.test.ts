import { expect, test } from "vitest";
import { docsBlock, project, repository } from "../support/project.js";

const study = (evaluations) => ({
  "study.yaml": JSON.stringify({
    runs: 9,
    budget: { evaluations },
    problems: [{ module: "problem.mjs" }],
    algorithms: ["random-search"],
  }),
});
// It works for a set processor time, so that how busy the machine is does not matter.
const problem = (milliseconds) => ({
  "problem.mjs": `export default { name: "p", dimension: 1, bounds: [0, 1], evaluate([x]) {
    const start = process.cpuUsage();
    for (let used = process.cpuUsage(start); used.user + used.system < ${1000 * milliseconds}; ) used = process.cpuUsage(start);
    return x;
  } };`,
});

test.skipIf(process.platform !== "linux")(
  "the recipe of docs/nights.md finds the commit that made a study slower",
  () => {
    const { cwd, run } = project({ "notes.txt": "" });
    const { git, commit } = repository(cwd);
    const good = commit("Start", { ...study(1), ...problem(30) });
    commit("Take a note", { "notes.txt": "a" });
    const broken = commit("Break the study", study(-1));
    commit("Mend it", study(1));
    const slow = commit("Work harder", problem(150));
    const bad = commit("Take another note", { "notes.txt": "b" });
    const branch = git("symbolic-ref", "HEAD");

    const recipe = docsBlock("nights.md", "git bisect run");
    const { status, stdout, stderr } = run(recipe.replace("git bisect reset", "git bisect log\n$&"), { good, bad });
    expect(status, stderr).toBe(0);
    expect(stdout).toContain(`${slow} is the first bad commit`);
    expect(stdout).toContain(`git bisect skip ${broken}`);
    expect(stdout).toContain("## 1 slowdown");
    expect([git("symbolic-ref", "HEAD"), git("status", "--porcelain")]).toEqual([branch, ""]);
  },
);
