import { InputError } from "../../../base/errors.js";
import { counted } from "../../../base/wording.js";
import { type CecYear, cecYears } from "../../../model/choices.js";
import { competitions } from "../../cec.js";
import { NumberReader } from "../../table/number-reader.js";
import { parseWritten } from "../../table/numbers.js";
import { type Field, headingKey, headOf, isBlank, type Row, type Table } from "../../table/rows.js";
import { isNumeric, meaningOf } from "../headings.js";
import type { ImportOptions } from "../options.js";
import { Undecided } from "../undecided.js";
import { hasCecName } from "./names.js";

/** The figures of one file. */
export interface Matrix {
  readonly file: string;
  /** For each run, its figures in order. */
  readonly runs: readonly (readonly number[])[];
  /** The line of a run's figure. */
  readonly lineOf: (run: number, figure: number) => number;
  /** The evaluations at the checkpoints, where a column gives them. */
  readonly counts?: readonly number[];
  readonly warnings: readonly string[];
}

interface Frame {
  readonly hasHeader: boolean;
  /** A first column names the checkpoints. */
  readonly hasLabels: boolean;
}

const isRunName = (field: Field): boolean => /^(run|trial|r)?\d+$/.test(headingKey(field));

function yearsOfLength(length: number): CecYear[] {
  return cecYears.filter((year) => competitions[year].lengths.includes(length));
}

/** A file that is named as the competitions ask, and holds a bare matrix or one with a column for each run. */
export function isCecTable(table: Table): boolean {
  return hasCecName(table.file) && frameOf(withoutTitles(headOf(table))) !== undefined;
}

/** Short rows of text may stand above a header of runs. */
function withoutTitles(rows: readonly Row[]): readonly Row[] {
  const header = rows
    .slice(0, 10)
    .findIndex(({ fields }) => fields.filter((field) => /^\D/.test(`${field}`.trim()) && isRunName(field)).length > 2);
  const isTitle = ({ fields }: Row): boolean => !fields.slice(2).some(isNumeric);
  return header > 0 && rows.slice(0, header).every(isTitle) ? rows.slice(header) : rows;
}

function frameOf(head: readonly Row[]): Frame | undefined {
  if (head.length === 0) return undefined;
  const [first, ...others] = withoutEnd(head[0].fields);
  // As pandas writes a bare matrix.
  const isNumbered = others.length > 2 && others.every((field, at) => Number(field) === Number(others[0]) + at);
  const isPandas = isNumbered && Number(others[0]) <= 1 && [14, 16, 17].includes(head.length - 1) && head.length !== 17;
  if (!isPandas && [first, ...others].every((field) => isBlank(field) || isNumeric(field))) {
    return { hasHeader: false, hasLabels: head.length > 2 && countsOf(head) !== undefined };
  }
  if (others.length === 0 || !others.every(isRunName)) return undefined;
  const body = head.slice(1);
  const fitsYear = yearsOfLength(body.length).length > 0;
  if (isRunName(first)) return fitsYear ? { hasHeader: true, hasLabels: false } : undefined;
  const role = meaningOf(first)?.role;
  const namesCheckpoints =
    countsOf(body) ?? (fitsYear && body.slice(0, 14).every(({ fields }) => isNumeric(fields[0])));
  return namesCheckpoints && (role ?? "evaluations") === "evaluations"
    ? { hasHeader: true, hasLabels: true }
    : undefined;
}

/** Rising counts in the first column, bare or at the end of a phrase. The 17th row of 2022 is no checkpoint. */
function countsOf(rows: readonly Row[]): number[] | undefined {
  const all = rows.map(({ fields: [field] }) => parseWritten(`${field}`.replace(/^.*[=:]/s, ""))?.value ?? NaN);
  const counts = all.length === 17 && !(all[16] > all[15]) ? all.slice(0, 16) : all;
  const rises = counts.every((count, index) => Number.isInteger(count) && count > (counts[index - 1] ?? 0));
  return rises && counts[counts.length - 1] > 100 ? counts : undefined;
}

function withoutEnd(fields: readonly Field[]): Field[] {
  return fields.slice(0, fields.findLastIndex((field) => !isBlank(field)) + 1);
}

export function readMatrix(table: Table, { decimal, transpose }: ImportOptions): Matrix {
  const { file, warnings = [] } = table;
  const frame = frameOf(withoutTitles(headOf(table)));
  const numbers = new NumberReader(file, decimal && (decimal === "comma" ? "," : "."), table.commasLikely);
  const all: Row[] = [];
  table.forEachRow((row) => all.push(row));
  const body = withoutTitles(all).slice(frame?.hasHeader ? 1 : 0);
  const hasLabels = frame?.hasLabels === true && (frame.hasHeader || !transpose);
  const rows: number[][] = [];
  for (const { fields, line } of body) {
    const start = hasLabels ? 1 : fields.findIndex((field) => !isBlank(field));
    const filled = withoutEnd(fields).slice(start);
    if (filled.length !== (rows.at(0) ?? filled).length) {
      const problem = `this row has ${counted(filled.length, "number")}, but the first has ${rows[0].length}.`;
      throw new InputError({ file, line, problem });
    }
    rows.push(filled.map((field, index) => numbers.read(field, line, `column ${start + index + 1}`)));
  }
  numbers.confirm("Say which with --decimal point or --decimal comma.");
  // No entry has a thousand runs, so the files of 2024 show their own orientation.
  const [isTall, isFlat] = [rows.length, rows[0].length].map((length) => yearsOfLength(length).includes(2024));
  const isByRow = !frame?.hasHeader && (isTall === isFlat ? transpose === true : isFlat);
  return {
    file,
    runs: isByRow ? rows : transposed(rows),
    lineOf: (run, figure) => body[isByRow ? run : figure].line,
    counts: hasLabels ? countsOf(body) : undefined,
    warnings,
  };
}

function transposed(rows: readonly (readonly number[])[]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** The competitions whose files have this shape. Where a column gives the checkpoints, any number of them will do. */
export function yearsOf({ runs, counts }: Matrix, { cec }: ImportOptions): CecYear[] {
  const years = yearsOfLength(runs[0].length).filter((year) => year === (cec ?? year));
  return years.length === 0 && counts?.length === runs[0].length && cec !== undefined ? [cec] : years;
}

export function wrongShape({ file, runs }: Matrix, { cec, transpose }: ImportOptions): InputError {
  const shapes = cecYears
    .filter((year) => year === (cec ?? year))
    .map((year) => `${competitions[year].lengths.join(" or ")} (${year})`);
  const problem = `each run has ${counted(runs[0].length, "figure")}, but in a CEC file it has ${shapes.join(", ")}.`;
  const turn = transpose ? "Leave out --transpose if each column is a run." : "If each row is a run, pass --transpose.";
  return new InputError({ file, problem, hint: `The file may be cut off. ${turn}` });
}

/**
 * Some entries logged the current error, which may rise. That is let through while the runs still look like progress,
 * and the other orientation does not look more so. Gives the number of runs that rise.
 */
export function checkProgress(matrix: Matrix, errors: readonly (readonly number[])[], options: ImportOptions): number {
  const riseOf = (run: readonly number[]): number => run.findIndex((error, at) => error > run[at - 1]);
  const rising = errors.filter((run) => riseOf(run) > 0);
  if (rising.length === 0 || options.rows === "checkpoints") return rising.length;
  const steps = errors.flatMap((run) => run.slice(1).map((error, at) => Math.sign(error - run[at]) || 0));
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  const endsWorse = errors.filter((run) => run.some((error) => error < run[run.length - 1])).length;
  const fitsTurned =
    yearsOfLength(errors.length).length > 0 && transposed(errors).every((run) => riseOf(run.slice(0, 16)) < 0);
  if (!fitsTurned && (2 * rises < falls || 2 * endsWorse <= errors.length)) return rising.length;
  const run = errors.indexOf(rising[0]);
  const at = riseOf(errors[run]);
  throw new Undecided(
    {
      file: matrix.file,
      line: matrix.lineOf(run, at),
      problem: `the error of run ${run + 1} rises from ${errors[run][at - 1]} to ${errors[run][at]}, and the runs do not look like progress.`,
      hint: options.transpose ? "Leave out --transpose if each column is a run." : undefined,
    },
    [
      ...(options.transpose ? [] : [{ when: "If each row is a run", options: { transpose: true } }]),
      { when: "If they are checkpoints all the same", options: { rows: "checkpoints" } },
    ],
  );
}
