import { correctionNames } from "../../analysis/sentences/test-names.js";
import type { Cell, MeasuredProblem } from "../../analysis/types.js";
import { commonDecimals, commonFormat, commonNotation, digitsThroughout, formatCount } from "../../base/numbers.js";
import { numberCell, numberColumn, table } from "../page/blocks.js";
import type { Section, Table, TableCell } from "../page/model.js";
import { cellTable } from "./cell-table.js";
import { type Context, lookUp, measureNote, problemTitle, tallyCell, verdictMarks, verdictTone } from "./context.js";

/** Beyond this many cells the table of all statistics would run to dozens of pages. */
const mostDetailedCells = 1000;

export function resultsSection(context: Context): Section {
  return {
    id: "results",
    title: "Results",
    blocks: [...meansTable(context), ...ranksTable(context), ...failuresTable(context), ...statisticsTable(context)],
  };
}

/** A mean that falls short of the optimum should not print as the optimum, so formats take that into account. */
function meansOn(
  { cellsOn }: Context,
  { label, measure, optimum }: MeasuredProblem,
): { optimum?: number; bestFirst: (number | null)[] } {
  const ranked = cellsOn(label).toSorted((first, second) => first.rank - second.rank);
  return { optimum: measure === "value" ? optimum : undefined, bestFirst: ranked.map(({ mean }) => mean) };
}

function isBest({ labels }: Context, cell: Cell | undefined): boolean {
  return labels.length > 1 && cell?.rank === 1 && Number.isFinite(cell.mean);
}

function meansTable(context: Context): Table[] {
  const { analysis, labels, cell } = context;
  const { reference, pairwise, options, ranking, cells } = analysis;
  const comparison = lookUp(pairwise);
  const tallies = new Map(ranking.map(({ algorithm, tally }) => [algorithm, tally]));
  const tested = reference !== null && pairwise.length > 0;
  const hasSpread = cells.some(({ std }) => std !== null);
  const defiesMeans = pairwise.some(({ algorithm, problem, reference, verdict }) => {
    const gap = (cell(algorithm, problem)?.rank ?? 0) - (cell(reference, problem)?.rank ?? 0);
    return verdict === "better" ? gap > 0 : verdict === "worse" && gap < 0;
  });
  const notation = commonNotation(cells.flatMap(({ mean, std }) => [mean, std]));
  const digits = digitsThroughout(analysis.problems.map((problem) => meansOn(context, problem)));
  const format = (value: number): string => notation(value, digits);
  return cellTable(context, {
    id: "results",
    title: "Mean results",
    caption:
      `The mean${hasSpread ? " and standard deviation (SD)" : ""} of ${measureNote(analysis)}.` +
      (labels.length > 1 ? " The best mean of each problem, judged before rounding, is bold." : "") +
      (tested
        ? ` + and − mark results significantly better and worse than those of ${reference.algorithm}, and = the ` +
          `rest (Wilcoxon ${options.test} test, ${correctionNames[analysis.options.correction]}, α = ${options.alpha}).`
        : "") +
      (defiesMeans ? " The test compares the order of the runs, so a mark can go against the means." : "") +
      (cells.some(({ mean }) => mean !== null && !Number.isFinite(mean))
        ? " A mean is infinite where a run failed or found nothing feasible."
        : ""),
    summary: cells.length <= 400,
    labels,
    fields: hasSpread ? ["Mean", "SD"] : ["Mean"],
    cells: (problem) => {
      return (algorithm) => {
        const found = cell(algorithm, problem.label);
        const verdict = comparison(algorithm, problem.label)?.verdict;
        const mean: TableCell = {
          ...numberCell(found?.mean, format),
          best: isBest(context, found),
          mark: verdict && verdictMarks[verdict],
          tone: verdictTone(verdict),
        };
        return hasSpread ? [mean, numberCell(found?.std, format)] : [mean];
      };
    },
    totals: tested ? [{ title: "+/=/−", cell: (algorithm) => tallyCell(tallies.get(algorithm)) }] : [],
  });
}

function ranksTable(context: Context): Table[] {
  const { analysis, labels, cell } = context;
  if (labels.length < 2) return [];
  const standings = new Map(analysis.ranking.map((standing) => [standing.algorithm, standing]));
  const format = commonDecimals(analysis.ranking.map(({ averageRank }) => averageRank));
  const total = (algorithm: string, field: "averageRank" | "place", write: (value: number) => string): TableCell => ({
    ...numberCell(standings.get(algorithm)?.[field], write),
    best: standings.get(algorithm)?.place === 1,
  });
  const isPartial = analysis.rankedProblems.length < analysis.problems.length;
  return cellTable(context, {
    id: "ranks",
    title: "Ranks",
    caption:
      "The competition rank of each mean: equal means share the better rank, as in 1, 2, 2, 4." +
      (analysis.cells.some(({ mean }) => mean !== null && !Number.isFinite(mean))
        ? " Infinite means come last, by the share of runs with no result."
        : "") +
      (isPartial ? " The average covers only the problems that every configuration has run." : ""),

    labels,
    fields: ["Rank"],
    cells: ({ label: problem }) => {
      return (algorithm) => {
        const found = cell(algorithm, problem);
        return [{ ...numberCell(found?.rank, String), best: isBest(context, found) }];
      };
    },
    totals: [
      { title: "Average", cell: (algorithm) => total(algorithm, "averageRank", format) },
      { title: "Place", cell: (algorithm) => total(algorithm, "place", String) },
    ],
  });
}

function failuresTable({ analysis, nameCell }: Context): Table[] {
  const failing = analysis.cells.filter(({ failed }) => failed > 0);
  return table({
    id: "failures",
    title: "Failed runs",
    caption: "Where runs failed, the mean of the runs that did not, and what the first failure said.",
    keys: 2,
    columns: [
      { title: "Problem" },
      { title: "Configuration" },
      ...["Failed", "Runs", "Mean of the rest"].map((title) => numberColumn(title)),
      { title: "Message" },
    ],
    rows: failing.map(({ problem, algorithm, failed, runs, finite, mean, failure = "–" }) => [
      { text: problem },
      nameCell(algorithm),
      { ...numberCell(failed, formatCount), about: { algorithm, problem } },
      numberCell(runs, formatCount),
      numberCell(Number.isFinite(mean) ? mean : finite?.mean),
      { text: failure },
    ]),
  });
}

function statisticsTable(context: Context): Table[] {
  const { analysis, cellsOn, nameCell } = context;
  const isCut = context.crowded && analysis.cells.length > mostDetailedCells;
  const fields = ["best", "median", "mean", "worst"] as const;
  const notation = commonNotation(analysis.cells.map(({ mean }) => mean));
  const spreadFormat = commonNotation(analysis.cells.flatMap(({ mean, std }) => [mean, std]));
  return table({
    id: "statistics",
    title: "All statistics",
    caption:
      `Statistics of ${measureNote(analysis)}.` +
      (isCut ? " Only the leaders are listed; analysis.json holds every configuration." : ""),
    folded: true,
    keys: 2,
    columns: [
      { title: "Problem" },
      { title: "Configuration" },
      ...["Runs", "Best", "Median", "Mean", "Worst", "SD", "Rank"].map((title) => numberColumn(title)),
    ],
    rows: analysis.problems.flatMap((problem) => {
      // This is the table to look a difference up in, so each problem has the digits that it needs.
      const { optimum, bestFirst } = meansOn(context, problem);
      const format = commonFormat([optimum, ...bestFirst], { notation, leastDigits: 5 });
      return cellsOn(problem.label)
        .filter(({ algorithm }) => !isCut || analysis.leaders.includes(algorithm))
        .map((cell) => [
          { text: problemTitle(problem) },
          nameCell(cell.algorithm),
          { ...numberCell(cell.n, formatCount), about: { algorithm: cell.algorithm, problem: problem.label } },
          ...fields.map((field) => ({
            ...numberCell(cell[field], format),
            best: field === "mean" && isBest(context, cell),
          })),
          numberCell(cell.std, spreadFormat),
          numberCell(cell.rank, String),
        ]);
    }),
  });
}
