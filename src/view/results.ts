// The pages of a folder of `run` or `analyze`.
import { inspectCell } from "../analysis/cells/inspect.js";
import { analyzeResults } from "../analysis/index.js";
import { resolveOptions } from "../analysis/options.js";
import type { SelectedResults } from "../analysis/select.js";
import { soFarOf } from "../analysis/so-far.js";
import type { Analysis } from "../analysis/types.js";
import { InputError, isInputError } from "../base/errors.js";
import type { ResultSet } from "../model/results.js";
import { reportPage } from "../report/index.js";
import type { Section } from "../report/page/model.js";
import { cellPage } from "../report/served/cell.js";
import { sweepSettingsFigure } from "../report/served/settings.js";
import { sweepProgress } from "../report/served/so-far.js";
import { answerTo, readAsked } from "../workflows/shared/ask.js";
import { type Answer, barePage, type PageRequest } from "./answer.js";
import { controlsOf } from "./controls.js";
import { commandOf, type Flags, wordsOf } from "./question.js";
import { withRuns } from "./runs.js";

const importedNote =
  "A folder of analyze keeps only each run's final result, so there are no curves here. The report as it was written has them, if the files had.";

export function resultsReport(request: PageRequest): Promise<Answer> {
  const { folder, state, flags } = request;
  return withRuns(request, async (whole) => {
    const controls = controlsOf(whole, flags);
    try {
      const { results, command } = await askOf(whole, request);
      const analysis = analyzeResults(results);
      const page = reportPage(analysis);
      const progress = state.isRunning || analysis.runs.partial ? progressOf(results, request) : undefined;
      const isImported = folder.maker === "analyze";
      return {
        ...{ analysis, controls, command, bar: progress?.bar },
        page: {
          ...page,
          ...(state.isRunning && { title: `${analysis.name} (provisional)` }),
          ...(isImported && { description: `${page.description ?? ""} ${importedNote}`.trim() }),
          sections: [...(progress?.page.sections ?? []), ...page.sections.map((each) => withSettings(each, analysis))],
        },
        links: isImported ? [{ text: "The report as it was written", href: "report.html" }] : [],
      };
    } catch (error) {
      if (!isInputError(error)) throw error;
      return { page: barePage(whole.name), mistake: error.message, controls };
    }
  });
}

export function resultsProgress(request: PageRequest): Promise<Answer> {
  return withRuns(request, async (whole) => progressOf((await askOf(whole, request)).results, request));
}

export function resultsCell(request: PageRequest): Promise<Answer> {
  const flags = new Map(request.flags);
  const [algorithm, problem] = ["configuration", "problem"].map((name) => {
    const [label] = flags.get(name) ?? [];
    if (!flags.delete(name)) throw new InputError({ problem: "a cell is named by its configuration and its problem." });
    return label;
  });
  return withRuns(request, async (whole) => {
    const { results } = await askOf(whole, { ...request, flags });
    const notes = results.question?.cut ? results.question.notes.slice(-2) : [];
    return { page: cellPage(inspectCell(results, { algorithm, problem }), notes) };
  });
}

async function askOf(
  whole: ResultSet,
  { folder, flags, readFlags }: PageRequest,
): Promise<{ results: SelectedResults; command: string }> {
  const isRun = folder.maker === "run";
  // `analyze` does not read options from a folder, so its command states those that the folder was made with.
  const stated = isRun ? flags : new Map([...keptOptions(whole, flags), ...flags]);
  const command = commandOf(isRun ? "report" : "analyze", folder.path, stated);
  const asked = await readAsked(readFlags(wordsOf(stated)));
  const results = answerTo(isRun ? whole : { ...whole, analysis: undefined }, asked, command);
  return { results, command };
}

function keptOptions({ analysis = {} }: ResultSet, flags: Flags): Flags {
  const [own, usual] = [resolveOptions(analysis), resolveOptions({ test: analysis.test })];
  const kept = Object.entries(own).filter(
    ([key, value]) => value !== undefined && value !== false && value !== { ...usual, test: "rank-sum" }[key],
  );
  return new Map(
    kept
      .filter(([key]) => key !== "maximize" || !flags.has("measure"))
      .map(([key, value]) => [key.replace(/[A-Z]/g, "-$&").toLowerCase(), [String(value)]]),
  );
}

function progressOf(results: ResultSet, { state }: PageRequest): Answer {
  const soFar = soFarOf(results);
  const { total, planned } = soFar.runs;
  return {
    page: { ...barePage(results.name), sections: [sweepProgress(soFar, state.isRunning)] },
    bar: { done: total, total: planned ?? total },
  };
}

/** The plot of a sweep's settings follows its sentences. */
function withSettings(section: Section, analysis: Analysis): Section {
  const sweep = analysis.sweeps.find(({ group }) => section.id === `sweep-${group}`);
  if (sweep === undefined) return section;
  const place = section.blocks.findLastIndex((_, at) =>
    section.blocks.slice(0, at).every(({ kind }) => kind === "paragraph"),
  );
  return { ...section, blocks: section.blocks.toSpliced(place, 0, ...sweepSettingsFigure(analysis, sweep)) };
}
