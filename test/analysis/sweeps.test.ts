import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { analyzeResults } from "../../src/analysis/index.js";
import { bestSettingFindings, groupFindings, partSentence } from "../../src/analysis/sentences/best-setting.js";
import { createContext } from "../../src/report/sections/context.js";
import { sweepSections } from "../../src/report/sections/sweeps.js";
import { from } from "./results.js";

const crossed = (axes) =>
  Object.entries(axes).reduce(
    (all, [name, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [name]: value }))),
    [{}],
  );

/** A sweep of `settings`, whose runs are `runsOf(setting, problem)`. `others` are further configurations, by label. */
function swept(settings, runsOf, { kind = "grid", problems = [{}], symbols = {}, others = {}, analysis } = {}) {
  const rivals = Object.entries(others);
  const result = analyzeResults({
    name: "study",
    provenance: { version: "1.0.0", command: "metasweep" },
    analysis,
    configurations: [
      ...settings.map((varied, index) => ({ label: `de${index}`, group: "de", varied })),
      ...rivals.map(([label]) => ({ label })),
    ],
    problems: problems.map((problem, index) => ({ label: `f${index}`, ...problem })),
    sweeps: [
      { group: "de", kind, parameters: Object.keys(settings[0]).map((name) => ({ name, symbol: symbols[name] })) },
    ],
    runs: (member, index) =>
      (member < settings.length
        ? runsOf(settings[member], { index, ...problems[index] })
        : rivals[member - settings.length][1](index)
      ).map((value, run) => ({ run: run + 1, status: "ok", ...(typeof value === "number" ? { value } : value) })),
  });
  const [sweep] = result.sweeps;
  const tables = () => sweepSections(createContext(result))[0].blocks.filter(({ kind }) => kind === "table");
  return {
    sweep,
    sensitivity: result.sensitivity[0],
    summary: result.summary,
    sentences: bestSettingFindings(result, sweep),
    table: (id) => {
      const { columns, rows } = tables().find((table) => table.id === id);
      return [columns.map(({ title }) => title), ...rows.map((row) => row.map(({ text, mark = "" }) => text + mark))];
    },
  };
}

describe("the best setting", () => {
  test("is ranked within the sweep, and results are pooled by level", () => {
    const settings = crossed({ F: [0.9, 0.5], B: [1, { linear: [1, 10] }] });
    const { sweep, sentences } = swept(settings, ({ F, B }) => from(100 * F + (B === 1 ? 1 : 0)), {
      others: { other: () => from(-99) },
    });
    expect(sweep).toMatchObject({ best: { algorithm: "de3", averageRank: 1 }, rivals: ["de2"] });
    expect(sweep.parameters).toMatchObject([
      {
        scale: "linear",
        levels: [{ value: 0.5, averageRank: 1.5, results: [{ mean: 55, median: 55 }] }, { value: 0.9 }],
      },
      { scale: "category", levels: [{ label: "1", averageRank: 3, bestRank: 2 }, { label: "linear 1→10" }] },
    ]);
    expect(sentences).toEqual([
      "The best of 4 settings of de is F = 0.5, B = linear 1→10; 1 other is not significantly worse.",
    ]);
  });

  test("is the same in the sensitivity, with the same settings as good, whatever the runs", () => {
    const random = seedrandom("one rule");
    const settings = crossed({ x: [1, 2, 3], y: [1, 2, 3] });
    for (let study = 0; study < 10; study++) {
      const { sweep, sensitivity } = swept(settings, ({ x }) => from(0).map(() => 10 ** (x + 6 * random())), {
        problems: [{}, {}, {}],
      });
      expect(sensitivity.overall.best.algorithm).toBe(sweep.best.algorithm);
      expect(sensitivity.overall.goodRegion.algorithms).toEqual([sweep.best.algorithm, ...sweep.rivals]);
    }
  });

  test("has a note where single runs favour another", () => {
    // F = 2 wins nine runs in ten, and one disaster ruins its mean.
    const settings = crossed({ F: [1, 2] });
    expect(swept(settings, ({ F }) => (F === 1 ? from(100) : [...from(0, 9), 1e6])).sentences).toEqual([
      "The best of 2 settings of de is F = 1, but no other is significantly worse.",
      expect.stringMatching(/^By the ranks of single runs .*, F = 2 comes first\. Its runs are significantly better/),
    ]);
    expect(swept(settings, ({ F }) => from(100 / F)).sentences).toHaveLength(1);
  });

  test("has a note where the overall ranking prefers another", () => {
    // F = 1 is ahead on two problems of three, but its ranks are 1, 1, 4 against 2, 2, 1.
    const { sentences } = swept(
      crossed({ F: [1, 2] }),
      ({ F }, { index }) => from(index < 2 ? 20 * (F - 1) : 60 * (2 - F)),
      {
        problems: [{}, {}, {}],
        others: { a: (index) => from(index < 2 ? 40 : 20), b: (index) => from(index < 2 ? 60 : 40) },
      },
    );
    expect(sentences[0]).toContain("is F = 1");
    expect(sentences[1]).toContain(`The overall ranking puts "de1" first of de's settings instead`);
  });

  test("says so where the runs are too few to test it", () => {
    expect(swept(crossed({ F: [1, 2] }), ({ F }) => from(10 * F, 3)).sentences[0]).toContain("too few to test");
  });

  test("stands out by paired runs where the study pairs them", () => {
    const runs = ({ F }) => from(0, 12).map((run) => 100 * run + F);
    expect(swept(crossed({ F: [1, 2] }), runs).sweep.rivals).toEqual(["de1"]);
    expect(swept(crossed({ F: [1, 2] }), runs, { analysis: { test: "signed-rank" } }).sweep.rivals).toEqual([]);
  });
});

describe("a sweep obeys the measure", () => {
  const settings = crossed({ F: [1, 2, 3] });

  test("a metric that is maximised", () => {
    const runs = ({ F }) => from(20 * F).map((value) => ({ value, metrics: { accuracy: value } }));
    const analysis = { measure: "metrics.accuracy", maximize: true, response: "log-error" };
    const { sweep, sensitivity } = swept(settings, runs, { analysis, problems: [{ optimum: 0 }] });
    expect(sweep).toMatchObject({ best: { title: "F = 3" }, rivals: [] });
    expect(sweep.parameters[0].levels[2].results[0].median).toBe(64.5);
    // The mean of the ranks 0 to 9 of 0 to 29.
    expect(sensitivity.overall.effects[0].means[2]).toBeCloseTo(4.5 / 29, 12);
    expect(sensitivity.warnings.at(-1)).toContain(
      "uses ranks, not log errors, because the measure is metrics.accuracy",
    );
  });

  test("evaluations, where a miss counts as the budget", () => {
    const runs = ({ F }) =>
      from(0).map((run) => (F === 1 ? { value: 1 + run, evaluations: 900 } : { value: 0, evaluations: 600 / F + run }));
    const problems = [{ optimum: 0, budget: { evaluations: 900, target: 1e-8 } }];
    const { sweep } = swept(settings, runs, { analysis: { measure: "evaluations" }, problems });
    expect(sweep.best.title).toBe("F = 3");
    expect(sweep.parameters[0].levels.map(({ results }) => results[0].mean)).toEqual([900, 304.5, 204.5]);
  });
});

test("a parameter goes by its symbol, and a number is spelled as in the label", () => {
  const settings = crossed({ rho: [0.3818181818182, 0.7], population: [50, 20] });
  const { sweep, sentences, sensitivity, table } = swept(
    settings,
    ({ rho, population }) => from(1000 * rho + population),
    {
      symbols: { rho: "ρ", population: "N" },
    },
  );
  expect(sweep.best).toMatchObject({
    description: "rho = 0.3818, population = 20",
    settings: { rho: 0.3818181818182 },
  });
  expect(sentences[0]).toContain("is ρ = 0.3818, N = 20;");
  expect(sensitivity.warnings[0]).toContain("has ρ = 0.3818, on the lower edge");
  expect(table("settings-de").slice(0, 3)).toEqual([
    ["Place", "Configuration", "Average rank", "ρ", "N (population)"],
    ["1", "de1", "1.00", "0.3818", "20"],
    ["2", "de0", "2.00−", "0.3818", "50"],
  ]);
});

test("the best of a sample keeps every digit that was run, and its numbers are grouped into ten levels", () => {
  const close = swept(crossed({ decay: [0.999912, 0.999987] }), ({ decay }) => [-decay], { kind: "sample" });
  expect(close.sweep.best.description).toBe("decay = 0.999987");
  const { levels } = swept(crossed({ F: from(1, 40) }), ({ F }) => from(F), { kind: "sample" }).sweep.parameters[0];
  expect(levels).toHaveLength(10);
  expect(levels[0]).toMatchObject({ value: 2.5, label: "1 to 4", configurations: 4, averageRank: 2.5 });
});

describe("the best setting of each group", () => {
  const problems = [10, 10, 10, 30, 30].map((dimension, index) => ({
    dimension,
    class: index % 3 ? "hybrid" : "unimodal",
  }));
  const settings = crossed({ F: [1, 2, 3] });
  const bestAt30 = (gap) =>
    swept(settings, ({ F }, { dimension }) => from(dimension === 10 ? 20 * F : gap * Math.abs(F - 2)), { problems });

  test("matters where the overall best is significantly worse", () => {
    const { sweep, table } = bestAt30(20);
    expect(sweep.best.title).toBe("F = 1");
    expect(table("best-by-group-de").slice(1)).toEqual([
      ["D = 10", "3", "F = 1", "1", "no"],
      ["D = 30", "2", "F = 2", "2", "yes"],
      ["unimodal", "2", "F = 1", "1", "no"],
      ["hybrid", "3", "F = 1", "1", "no"],
    ]);
    expect(groupFindings(sweep)).toEqual([
      "The dimension matters: F = 2 is significantly better than the overall best at D = 30.",
      "The same setting is best for every class.",
    ]);
  });

  test("does not matter where it only ranks first", () => {
    expect(groupFindings(bestAt30(0.5).sweep)[0]).toBe(
      "Another setting ranks first at D = 30, but the overall best is not significantly worse there.",
    );
  });
});

describe("a sweep of flags is an ablation", () => {
  const flags = crossed({ obl: [true, false], levy: [true, false], dlh: [true, false] });
  const sentencesOf = ({ sweep }) => sweep.parts.map((part) => partSentence(sweep, part, 0.05));

  test("with a tick and a sentence for each part", () => {
    const ablation = swept(flags, ({ obl, levy }) => from(20 * Number(levy) - 40 * Number(obl)), {
      problems: [{}, {}],
    });
    expect(ablation.table("ablation-de").slice(0, 4)).toEqual([
      ["obl", "levy", "dlh", "Average rank", "Place"],
      ["✓", "", "✓", "1.00", "1"],
      ["✓", "", "", "1.00=", "1"],
      ["✓", "✓", "✓", "3.00−", "3"],
    ]);
    expect(sentencesOf(ablation)).toEqual([
      expect.stringMatching(
        /^obl helps .* from 6 to 2, .* 100% of the time\. It gains significantly on 2 of 2 problems, and loses on none\.$/,
      ),
      expect.stringMatching(/^levy does harm .* from 3 to 5, .* 0% of the time/),
      expect.stringMatching(
        /^dlh shows no significant gain or loss \(p = 1\): switching it on leaves the average rank at 4, .* 50% of the time\.$/,
      ),
    ]);
  });

  test("parts that do nothing lend no evidence to another", () => {
    // obl wins seven runs and loses three, all by one rank, which the sign test gives 2 × 176/1024.
    const runs = ({ obl }) => from(0).map((run) => 10 * run + Number(obl === run < 3));
    const [alone, among] = [crossed({ obl: [true, false] }), flags].map(
      (settings) => swept(settings, runs).sweep.parts[0].effect,
    );
    expect([alone.p, among.p]).toEqual([0.34375, 0.34375]);
    expect(among).toMatchObject({ pairs: 4, verdict: "tie" });
  });

  test("a part that gains on one problem and loses on another is not called idle", () => {
    const ablation = swept(flags, ({ obl }, { index }) => from(obl === (index === 0) ? 0 : 20), { problems: [{}, {}] });
    expect(sentencesOf(ablation)[0]).toMatch(
      /no significant gain or loss overall .* on 1 of 2 problems, and loses on 1\.$/,
    );
  });

  test("of cases, each part is measured by the cases that differ in it alone", () => {
    const cases = [flags[0], flags[4], flags[3]];
    const ablation = swept(cases, ({ obl, levy }) => from(obl && levy ? 0 : 20), { kind: "cases" });
    expect(sentencesOf(ablation).slice(0, 2)).toEqual([
      expect.stringMatching(/^obl helps/),
      "No two settings differ in levy alone, so its effect cannot be told from the others'.",
    ]);
    expect(ablation.table("ablation-de")[1]).toEqual(["de0", "✓", "✓", "✓", "1.00", "1"]);
  });

  test("but a sweep that also varies a number is not", () => {
    expect(swept(crossed({ obl: [true, false], F: [1, 2] }), () => from(0)).sweep.parts).toBeUndefined();
  });
});

describe("the summary", () => {
  test("of a study that is one sweep says what matters, and what its symbol stands for", () => {
    const { summary } = swept(crossed({ population: [1, 2], CR: [1, 2] }), ({ population }) => from(100 * population), {
      symbols: { population: "N" },
    });
    expect(summary.at(-1)).toMatch(/^In de, N \(population\) matters most/);
  });

  test("says so where a sweep's best setting is not its first in the overall ranking", () => {
    const { summary } = swept(
      crossed({ F: [1, 2] }),
      ({ F }, { index }) => from(index < 2 ? 20 * (F - 1) : 60 * (2 - F)),
      {
        problems: [{}, {}, {}],
        others: {
          leader: () => from(-99),
          a: (index) => from(index < 2 ? 40 : 20),
          b: (index) => from(index < 2 ? 60 : 40),
        },
      },
    );
    expect(summary[0]).toMatch(/ for de1\.$/);
    expect(summary.at(-1)).toMatch(/^The best setting of de, when its settings are ranked by themselves, is F = 1/);
  });
});
