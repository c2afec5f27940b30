import type { DeclaredTable, TableAlgorithm, TableRow } from "../../analysis/tables/types.js";
import { groupBy } from "../../base/group-by.js";
import { numberColumn } from "../page/blocks.js";
import type { Table, TableCell } from "../page/model.js";
import { type Arranged, blockRows, type Matrix, sideBySide, stacked } from "../sections/matrix.js";
import type { Printer } from "./cells.js";

/** Sets a declared table's cells out in rows and columns. */
export function arrange(table: DeclaredTable, printer: Printer): Arranged {
  const { algorithms, reference, layout, footer } = table;
  const { fields, heading } = printer;
  const isReference = ({ label }: TableAlgorithm): boolean => label === reference?.algorithm;
  const hasOnlyComparisons = fields.every(({ isComparison }) => isComparison) && algorithms.length > 1;
  const isRanked = footer.some((total) => total !== "tally");
  const shown = [...algorithms.entries()].filter(([, own]) => !(hasOnlyComparisons && !isRanked && isReference(own)));
  const matrix: Matrix = {
    corner: heading("problem"),
    fieldTitle: heading("statistic"),
    fields: fields.map(({ title }) => title),
    columns: shown.map(([, algorithm]) => ({ title: printer.algorithm(algorithm), reference: isReference(algorithm) })),
    rows: namedRows(table, printer).map(({ row, name, group }) => ({
      name: { text: name },
      group,
      cells: shown.map(([column, { label, published }]) => {
        const about = row.cells[column] && !published ? { algorithm: label, problem: row.problem } : undefined;
        return fields.map(({ cell }, field) => ({
          ...cell(row.cells[column]),
          about: field === 0 ? about : undefined,
        }));
      }),
    })),
    footer: footer.flatMap((total) => [
      { title: heading(total), cells: shown.map(([, algorithm]) => printer.total(total, algorithm)) },
      ...(total === "friedman" ? [{ title: "Friedman p", cells: [printer.pValue(table.friedmanP)], whole: true }] : []),
    ]),
  };
  if (layout === "rows") return rowForEachAlgorithm(matrix, heading("algorithm"));
  return layout === "stacked" ? stacked(matrix) : sideBySide(matrix);
}

/** In the order of their groups. Where two problems of a group have one name, their dimensions tell them apart. */
function namedRows(table: DeclaredTable, { name }: Printer): { row: TableRow; name: string; group?: string }[] {
  const groupOf = (row: TableRow): string | undefined => {
    if (table.groupBy === undefined) return undefined;
    if (row[table.groupBy] === undefined) return "Other";
    if (table.groupBy === "dimension") return `D = ${row.dimension}`;
    const own = row.class ?? "";
    return name(own) === own ? own.replace(/^./, (letter) => letter.toUpperCase()) : name(own);
  };
  const byDimension = (a: TableRow, b: TableRow): number => (a.dimension ?? Infinity) - (b.dimension ?? Infinity) || 0;
  const ordered = table.groupBy === "dimension" ? table.rows.toSorted(byDimension) : table.rows;
  return [...groupBy(ordered, groupOf)].flatMap(([group, rows]) => {
    const namesakes = groupBy(rows, ({ problem }) => name(problem));
    return rows.map((row) => {
      const own = name(row.problem);
      return { row, group, name: namesakes.get(own)?.length === 1 ? own : `${own} (D = ${row.dimension})` };
    });
  });
}

function rowForEachAlgorithm(matrix: Matrix, title: string): Arranged {
  const { corner, fields, columns, rows, footer } = matrix;
  const padded = (cells: readonly TableCell[]): TableCell[] => fields.map((_, index) => cells[index] ?? { text: "" });
  const footerRows: Table["rows"] = footer.flatMap(({ title, cells, whole }) =>
    cells.map((cell, index) => [
      { text: index === 0 ? title : "" },
      { text: whole ? "" : columns[index].title },
      ...padded([cell]),
    ]),
  );
  return {
    keys: 2,
    columns: [{ title: corner }, { title }, ...fields.map((field) => numberColumn(field))],
    rows: blockRows(rows, ({ cells }) => cells.map((own, index) => [{ text: columns[index].title }, ...own])),
    footer: footerRows,
  };
}
