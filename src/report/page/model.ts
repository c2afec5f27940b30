import type { Citation } from "../../model/citation.js";
import type { FigureOptions } from "../../model/tables.js";

// What a page says, free of any format. Every string is plain text: each format escapes it as it renders.

export interface Page {
  readonly title: string;
  /** Names the study in the labels of its LaTeX floats. Default: the title. */
  readonly study?: string;
  readonly figureOptions?: FigureOptions;
  readonly description?: string;
  /** A few short facts under the title, such as `30 runs`. */
  readonly facts: readonly string[];
  readonly findings: readonly Statement[];
  /** A section with no blocks is left out. */
  readonly sections: readonly Section[];
  readonly references?: readonly Citation[];
}

interface Statement {
  readonly text: string;
  readonly warning?: boolean;
  /** Shown as code after the text. */
  readonly command?: string;
}

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly blocks: readonly Block[];
  /** Whether the Markdown summary holds its paragraphs and listings. */
  readonly summary?: boolean;
}

export type Block = Paragraph | Listing | Table | Figure;

export interface Paragraph extends Omit<Statement, "command"> {
  readonly kind: "paragraph";
  /** Meant for pasting elsewhere, so the browser offers to copy it. */
  readonly copy?: boolean;
  /** It follows the text, in the browser. */
  readonly link?: { readonly text: string; readonly href: string };
}

/** A command or the text of a file. */
export interface Listing {
  readonly kind: "listing";
  readonly title: string;
  readonly text: string;
}

export interface Table {
  readonly kind: "table";
  /** Names the file in `tables/`. Any text will do: it is made safe and unique. */
  readonly id: string;
  /** In LaTeX, the float's caption. */
  readonly title: string;
  /** How to read it. In LaTeX, a note beneath the table. */
  readonly caption: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly TableCell[])[];
  /** Totals, which stay at the bottom when the rows are sorted. */
  readonly footer?: readonly (readonly TableCell[])[];
  /** How many leading columns name a row; they are repeated when a wide table is split. Default 1. */
  readonly keys?: number;
  /** The browser shows only the title until it is opened. */
  readonly folded?: boolean;
  /** Whether the Markdown summary holds it. */
  readonly summary?: boolean;
  /** The study asked for it by this `id`. It is also written as CSV, and as a sheet of the workbook. */
  readonly declared?: boolean;
  /** Present if it was too large for a page: what is left of it, such as `500 of 900 rows`, and the whole as CSV. */
  readonly cut?: { readonly kept: string; readonly csv: string };
}

export interface Column {
  readonly title: string;
  readonly numeric?: boolean;
  /** A heading over neighbouring columns that share it. They stay together when a table is split. */
  readonly group?: string;
  /** It holds what the others are compared with, so every part of a split table repeats it. */
  readonly reference?: boolean;
}

export interface TableCell {
  readonly text: string;
  /** What the column sorts by, at full precision. */
  readonly value?: number;
  /** A URL that the text links to, in the browser. */
  readonly href?: string;
  /** It describes the runs of this configuration on this problem, which `view` opens on a click. */
  readonly about?: { readonly algorithm: string; readonly problem: string };
  readonly best?: boolean;
  /** A sign after a number, such as a test's verdict. */
  readonly mark?: string;
  /** A tint in the browser. It only repeats what the text or the mark says. */
  readonly tone?: "good" | "bad";
  readonly colour?: string;
  /** The spreadsheet format that shows `value` as `text`. */
  readonly format?: string;
  // The rest are said of a row, by its first cell.
  /** The row is a heading over those that follow. Its other cells are empty. */
  readonly heading?: boolean;
  /** The row is the first of several that belong together, such as one problem's. */
  readonly opensBlock?: boolean;
  /** The row holds what the others are compared with, so every part of a split table repeats it. */
  readonly reference?: boolean;
}

export interface Figure {
  readonly kind: "figure";
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  readonly panels: readonly Panel[];
  readonly legend?: readonly LegendEntry[];
  readonly folded?: boolean;
}

/** One chart. It becomes an SVG and a PDF file in `figures/`. */
export interface Panel {
  /** Tells it from the figure's other panels in its file name. */
  readonly name: string;
  /** Drawing is most of a page's cost, so it waits until the chart is shown or written. */
  readonly draw: (look: Look) => Drawing;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** The SVG elements, without the root. */
  readonly content: string;
  readonly spots?: () => Spot[];
}

/** A place in a chart, in its pixels, and the numbers that pointing there shows. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  /** The left and right end of a box or a bar. */
  readonly span?: readonly [number, number];
  /** The spots of one curve or box share this number. */
  readonly series: number;
  /** Of a curve that only the legend names. */
  readonly colour?: string;
  readonly lines: readonly string[];
}

/** How charts are drawn. */
export interface Look {
  /** The widths in pixels of an ordinary chart, and of one that needs room. */
  readonly narrow: number;
  readonly wide: number;
  readonly pointsPerPixel: number;
  readonly markers: boolean;
}

export interface Style {
  readonly colour: string;
  /** An SVG dash pattern, so that lines differ without their colour too. */
  readonly dash?: string;
  /** Which shape marks its curves, where the study asks for markers. */
  readonly marker?: number;
}

export interface LegendEntry extends Style {
  readonly label: string;
}
