import type { MeasuredProblem } from "../../analysis/types.js";
import { paletteSize } from "../charts/palette.js";
import { tableParts } from "../latex/table.js";
import { numberColumn, table } from "../page/blocks.js";
import type { Table, TableCell } from "../page/model.js";
import { problemTitle, type Context } from "./context.js";
import { type Arranged, type Matrix, sideBySide, stacked } from "./matrix.js";

interface CellTable extends Pick<Table, "id" | "title" | "caption" | "folded" | "summary"> {
  readonly labels: readonly string[];
  /** The names of the numbers in each cell. One number needs no name. */
  readonly fields: readonly string[];
  /** Called once for each problem, so that its numbers can share a format. */
  readonly cells: (problem: MeasuredProblem) => (algorithm: string) => readonly TableCell[];
  readonly totals?: readonly { readonly title: string; readonly cell: (algorithm: string) => TableCell }[];
}

/** A table with more problems than this takes several pages however it is set out. */
const mostStackedProblems = 120;

/** Configurations by problems. A few configurations run across the page, as in papers; many run down it. */
export function cellTable(context: Context, { labels, fields, cells, totals = [], ...rest }: CellTable): Table[] {
  const problems = context.analysis.problems.filter(({ label }) => context.cellsOn(label).length > 0);
  const readers = problems.map((problem) => {
    const read = cells(problem);
    return (algorithm: string): readonly TableCell[] => {
      const [first, ...rest] = read(algorithm);
      return [
        { ...first, about: context.cell(algorithm, problem.label) && { algorithm, problem: problem.label } },
        ...rest,
      ];
    };
  });
  const isReference = (label: string): boolean => label === context.analysis.reference?.algorithm;
  if (context.labels.length <= paletteSize && problems.length > context.labels.length) {
    const matrix: Matrix = {
      ...{ corner: "Problem", fieldTitle: "", fields },
      columns: labels.map((title) => ({ title, reference: isReference(title) })),
      rows: problems.map((problem, at) => ({ name: { text: problemTitle(problem) }, cells: labels.map(readers[at]) })),
      footer: totals.map(({ title, cell }) => ({ title, cells: labels.map(cell) })),
    };
    const floats = (arranged: Arranged): number => tableParts({ ...rest, ...arranged }).length;
    const [wide, tall] = [sideBySide(matrix), stacked(matrix)];
    return table({ ...rest, ...(problems.length <= mostStackedProblems && floats(tall) < floats(wide) ? tall : wide) });
  }
  const { columns, rows } = sideBySide({
    ...{ corner: "Configuration", fieldTitle: "", fields, footer: [] },
    columns: problems.map((problem) => ({ title: problemTitle(problem) })),
    rows: labels.map((label) => ({
      name: { ...context.nameCell(label), reference: isReference(label) },
      cells: readers.map((read) => read(label)),
    })),
  });
  return table({
    ...rest,
    columns: [...columns, ...totals.map(({ title }) => numberColumn(title))],
    rows: rows.map((row, index) => [...row, ...totals.map(({ cell }) => cell(labels[index]))]),
  });
}
