// The lists and tables of a diff's summary. They take plain text, and give no block where there is nothing to show.
import { formatCount } from "../base/numbers.js";
import { escapeMarkdown } from "./text.js";

/** A pull request's comment holds 65,536 characters. */
const mostRows = 40;
const labelColumns = ["Configuration", "Problem"];

export function markdownList(heading: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, mostRows).map((item) => `- ${escapeMarkdown(item)}`);
  return [heading, lines.join("\n"), ...remainder(items.length)];
}

/** Each row holds a cell's two labels, and then a number for each of `columns`. They line up in a terminal too. */
export function cellTable(heading: string, columns: readonly string[], all: readonly (readonly string[])[]): string[] {
  if (all.length === 0) return [];
  const header = [...labelColumns, ...columns];
  const rows = all.slice(0, mostRows).map((row) => row.map(escapeMarkdown));
  const widths = header.map((text, column) => Math.max(text.length, ...rows.map((row) => row[column].length)));
  const isLabel = (column: number): boolean => column < labelColumns.length;
  const line = (row: readonly string[]): string =>
    `| ${row.map((text, column) => (isLabel(column) ? text.padEnd(widths[column]) : text.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => (isLabel(column) ? ":".padEnd(width, "-") : ":".padStart(width, "-")));
  return [heading, [header, rule, ...rows].map(line).join("\n"), ...remainder(all.length)];
}

function remainder(count: number): string[] {
  return count > mostRows ? [`And ${formatCount(count - mostRows)} more; \`--json\` lists all.`] : [];
}
