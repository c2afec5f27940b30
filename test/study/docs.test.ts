import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadStudy } from "../../src/study/load.js";
import { planStudy } from "../../src/study/plan.js";
import { checkModule } from "../../src/workflows/check.js";
import { scratchFolder } from "../support/cli.js";

function examples(page, language) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return [...text.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
}

test("the studies in the reference are valid", async () => {
  const plans = await Promise.all(
    examples("study-files.md", "yaml").map(async (text) => planStudy(await loadStudy(parse(text)), "")),
  );
  expect(plans.map(({ info, runs }) => info.configurations.length * info.problems.length * runs)).toEqual([
    1440,
    2 * 7 * 30,
  ]);
});

test("the modules in the page on users' own code pass their checks", async () => {
  const checked = examples("extending.md", "ts").map((code) =>
    checkModule(join(scratchFolder({ "m.ts": code }), "m.ts")),
  );
  expect(await Promise.all(checked)).toMatchObject([
    { kind: "algorithm", passed: true },
    { kind: "algorithm", passed: true },
    { kind: "problem", passed: true },
  ]);
});
