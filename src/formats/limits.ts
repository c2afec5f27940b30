import { InputError } from "../base/errors.js";
import { grouped } from "../base/wording.js";

const megabyte = 1e6;

/** Beyond these, and the limit on any file, a file of results is refused at once. docs/limits.md lists them. */
export const readingLimits = {
  /** JSON and workbooks are held whole, at many times their size. */
  jsonBytes: 200 * megabyte,
  workbookBytes: 150 * megabyte,
  cellBytes: megabyte,
  archiveBytes: 1000 * megabyte,
  /** Rows times columns of a workbook or of JSON, empty fields included. */
  heldFields: 30_000_000,
  jsonDepth: 100,
  files: 200_000,
  columns: 100_000,
  labelLength: 2000,
  /** Algorithms times problems. */
  cells: 10_000_000,
} as const;

/** `subject` ends where the size is to follow, as in "it unpacks to". */
export function tooLarge(file: string, subject: string, limit: number, hint: string): InputError {
  return new InputError({ file, problem: `${subject} more than the limit of ${grouped(limit / megabyte)} MB.`, hint });
}
