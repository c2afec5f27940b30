import type { SoFar } from "../../analysis/so-far.js";
import { commonDecimals, formatCount, twoDecimals } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import { describeSettings } from "../../model/settings.js";
import type { TuningFigures } from "../../tuning/result.js";
import { numberCell, numberColumn, paragraph, table } from "../page/blocks.js";
import type { Block, Section, Table, TableCell } from "../page/model.js";

const mostFailures = 20;
const mostSettings = 20;

/** The served template shows the section with this id first, and the browser renews it more often than the rest. */
function progressSection(blocks: readonly Block[]): Section {
  return { id: "progress", title: "Progress", blocks };
}

export function sweepProgress(soFar: SoFar, isRunning: boolean): Section {
  const { total, planned, failed } = soFar.runs;
  const counts = `${grouped(total)} of ${counted(planned ?? total, "run")} ${total === 1 ? "has" : "have"} ended`;
  const state = isRunning
    ? "The study is running, so everything on this page is provisional. The report below is renewed less often than this."
    : "No run is going on. Running the study again carries on.";
  return progressSection([
    paragraph(`${counts}${failed > 0 ? `, and ${grouped(failed)} failed` : ""}. ${state}`),
    ...standingsTable(soFar),
    ...cellsTable(soFar),
    ...failuresTable(soFar),
  ]);
}

/** `soFar` is of the runs of the search, where the folder has them. */
export function tuningProgress(entries: readonly TuningFigures[], soFar: SoFar | undefined): Section {
  const spent = entries.map(({ algorithm, runsUsed, runs }) => {
    return `${algorithm} has had ${grouped(runsUsed)} of its ${counted(runs.budget, "run")}.`;
  });
  const failed = soFar?.runs.failed ? [`${counted(soFar.runs.failed, "run")} failed.`] : [];
  return progressSection([
    paragraph(["The tuning has not ended, so everything on this page is provisional.", ...spent, ...failed].join(" ")),
    ...entries.flatMap(settingsTable),
    ...(soFar ? cellsTable(soFar) : []),
  ]);
}

function standingsTable({ standings, rankedProblems }: SoFar): Table[] {
  if (standings.length < 2) return [];
  const format = commonDecimals(standings.map(({ averageRank }) => averageRank));
  return table({
    id: "standings",
    title: "Standings so far (provisional)",
    caption: `The average rank of the mean, over the ${counted(rankedProblems, "problem")} that all of these have begun. Nothing here is tested, and it may still change.`,
    keys: 2,
    columns: [numberColumn("Place"), { title: "Configuration" }, numberColumn("Average rank"), numberColumn("Runs")],
    rows: standings.map(({ place, algorithm, averageRank, runs }) => [
      numberCell(place, String),
      { text: algorithm },
      numberCell(averageRank, format),
      numberCell(runs, formatCount),
    ]),
  });
}

function settingsTable({ algorithm, settings, best }: TuningFigures): Table[] {
  const tried = [...settings.entries()].filter(([, { runs }]) => runs > 0);
  const order = ([id, { meanRank, rejected }]: (typeof tried)[number]): number =>
    id === best.setting ? -1 : (meanRank ?? 1) + Number(rejected);
  return table({
    id: `standings-${algorithm}`,
    title: `The best settings of ${algorithm} so far (provisional)`,
    caption:
      "The leader is first. A mean rank goes from 0 (best) to 1. A setting with few runs can look better than the " +
      "leader by luck, which the search allows for.",
    columns: [numberColumn("Setting"), { title: "Parameters" }, numberColumn("Runs"), numberColumn("Mean rank")],
    rows: tried
      .sort((first, second) => order(first) - order(second))
      .slice(0, mostSettings)
      .map(([id, { varied, runs, meanRank, rejected }]) => [
        { text: `#${id}`, value: id, best: id === best.setting },
        { text: describeSettings(varied) + (rejected ? " (failed)" : "") },
        numberCell(runs, formatCount),
        numberCell(meanRank, twoDecimals),
      ]),
  });
}

function cellsTable({ problems, configurations, runsPerCell }: SoFar): Table[] {
  const count = (algorithm: string, problem: string, runs: number, failed: number): TableCell => ({
    text: `${runs}${runsPerCell === undefined ? "" : `/${runsPerCell}`}${failed > 0 ? ` (${failed} failed)` : ""}`,
    value: runs,
    tone: failed > 0 ? "bad" : runs === runsPerCell ? "good" : undefined,
    about: runs > 0 ? { algorithm, problem } : undefined,
  });
  return table({
    id: "progress",
    title: "Runs in each cell",
    caption: "The runs that have ended, for each configuration on each problem.",
    columns: [{ title: "Configuration" }, ...problems.map((problem) => numberColumn(problem))],
    rows: configurations.map(({ label, cells }) => [
      { text: label },
      ...cells.map(({ runs, failed }, index) => count(label, problems[index], runs, failed)),
    ]),
  });
}

function failuresTable({ failures }: SoFar): Table[] {
  return table({
    id: "failures-so-far",
    title: "Failures so far",
    caption: `Each message${failures.length > mostFailures ? `, of the ${mostFailures} commonest,` : ""} with the first cell that gave it.`,
    columns: [{ title: "First in" }, numberColumn("Runs"), { title: "Message" }],
    rows: failures
      .slice(0, mostFailures)
      .map(({ algorithm, problem, count, message }) => [
        { text: `${algorithm} on ${problem}`, about: { algorithm, problem } },
        numberCell(count, formatCount),
        { text: message },
      ]),
  });
}
