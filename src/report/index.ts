import type { Analysis } from "../analysis/types.js";
import { formatCount } from "../base/numbers.js";
import { counted } from "../base/wording.js";
import { declaredSection } from "./declared/index.js";
import type { Page } from "./page/model.js";
import { writePage } from "./page/write.js";
import { createContext } from "./sections/context.js";
import { designsSection } from "./sections/designs.js";
import { distributionsSection } from "./sections/distributions.js";
import { effortSection } from "./sections/effort.js";
import { methodsSection, reproductionSection } from "./sections/methods.js";
import { anytimeSection, convergenceSection } from "./sections/progress.js";
import { groupsSection } from "./sections/ranking-groups.js";
import { overviewSection } from "./sections/ranking-picture.js";
import { rankingSection } from "./sections/ranking.js";
import { replicationSection } from "./sections/replication.js";
import { resultsSection } from "./sections/results.js";
import { scoreSection } from "./sections/score.js";
import { seriesSection } from "./sections/series.js";
import { sweepSections } from "./sections/sweeps.js";
import { testsSection } from "./sections/tests.js";

/** Writes report.html, report.tex, report.md, report.bib, tables/ and figures/ into `directory`. */
export async function writeReport(
  analysis: Analysis,
  directory: string,
  options: { readonly templates?: string } = {},
): Promise<void> {
  await writePage(reportPage(analysis), directory, { templates: options.templates, data: { analysis } });
}

export function reportPage(analysis: Analysis): Page {
  const { name, description, configurations, problems, runs, question, summary, warnings, citations } = analysis;
  const context = createContext(analysis);
  return {
    title: runs.partial ? `${name} (partial)` : name,
    description: [description ?? [], question?.notes ?? []].flat().join(" ") || undefined,
    study: name,
    figureOptions: analysis.figures,
    facts: [
      counted(configurations.length, "configuration"),
      counted(problems.length, "problem"),
      runs.partial && runs.planned !== null
        ? `${formatCount(runs.total)} of ${counted(runs.planned, "run")}`
        : counted(runs.total, "run"),
    ],
    findings: [
      ...summary.map((text) => ({ text })),
      ...warnings.map(({ message, command }) => ({ text: message, command, warning: true })),
    ],
    sections: [
      overviewSection(context),
      scoreSection(context, analysis),
      rankingSection(context),
      groupsSection(context),
      declaredSection(context),
      replicationSection(context),
      ...sweepSections(context),
      resultsSection(context),
      designsSection(context),
      testsSection(context),
      convergenceSection(context),
      seriesSection(context),
      distributionsSection(context),
      anytimeSection(context),
      effortSection(context),
      methodsSection(context),
      reproductionSection(context),
    ],
    references: citations,
  };
}
