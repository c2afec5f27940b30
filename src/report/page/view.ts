import { fileStem, nameGiver } from "../../base/file-names.js";
import { lookOf } from "../charts/look.js";
import { escapeLatex } from "../latex/escape.js";
import { tableParts, type TablePart } from "../latex/table.js";
import { escapeMarkup, printableLines, shorten, spelledForName } from "../text.js";
import { columnGroups, type ColumnGroup } from "./blocks.js";
import { boundedFigure, boundedTable, boundedText, boundedTitle } from "./bounds.js";
import { type FigureView, type NamedFigure, nameFigure, viewFigure } from "./figure-view.js";
import type { Block, Figure, Listing, Page, Section, Table } from "./model.js";
import { viewReference, type ReferenceView } from "./references.js";

// A page with everything that its templates need worked out. docs/reports.md describes it to their authors.

export interface PageView<Shown = FigureView> extends Omit<Page, "sections" | "references"> {
  readonly sections: readonly (Omit<Section, "blocks"> & { readonly blocks: readonly BlockView<Shown>[] })[];
  readonly references: readonly ReferenceView[];
  readonly tables: Readonly<Record<string, TableView>>;
  readonly figures: Readonly<Record<string, Shown>>;
}

type BlockView<Shown> = Exclude<Block, Table | Figure | Listing> | TableView | Shown | ListingView;

export interface TableView extends Table {
  /** Of its float in LaTeX. */
  readonly label: string;
  readonly groups: readonly ColumnGroup[];
  readonly parts: readonly TablePart[];
  readonly tall: boolean;
  /** Rows under a heading or in a block would lose their meaning in another order. */
  readonly sortable: boolean;
}

interface ListingView extends Listing {
  readonly html: string;
  readonly latex: string;
  readonly markdown: string;
}

/** Longer text may wrap in a table. */
const longestUnwrapped = { key: 60, other: 24 };
/** About as many rows as show before a table scrolls. */
const rowsInView = 18;
const mostPrintedLines = 300;
const longestPrintedLine = 2000;

export function viewPage(page: Page): PageView {
  return viewWith(page, (figure) => viewFigure(figure, lookOf(page.figureOptions)));
}

/** The same, but no chart is drawn yet. */
export function outlinePage(page: Page): PageView<NamedFigure> {
  return viewWith(page, (figure) => figure);
}

function viewWith<Shown extends NamedFigure>(page: Page, show: (figure: NamedFigure) => Shown): PageView<Shown> {
  const [nameTable, figureId, nameFile, nameSection] = [namer(), namer(), namer(), namer()];
  // Declared tables have first claim on their names.
  for (const { blocks } of page.sections) {
    for (const block of blocks) if (block.kind === "table" && block.declared) nameTable(block.id);
  }
  const study = fileStem(spelledForName(page.study ?? page.title));
  const look = lookOf(page.figureOptions);
  const viewBlock = (block: Block): BlockView<Shown> => {
    if (block.kind === "table") return viewTable(block.declared ? block : { ...block, id: nameTable(block.id) }, study);
    if (block.kind === "listing") return viewListing(block);
    if (block.kind === "paragraph") return { ...block, text: boundedText(block.text) };
    const id = figureId(block.id);
    return show(nameFigure(boundedFigure({ ...block, id }), `fig:${study}:${id}`, look, nameFile));
  };
  const sections = page.sections
    .filter(({ blocks }) => blocks.length > 0)
    .map(({ id, title, blocks, ...rest }) => ({
      ...rest,
      id: nameSection(id),
      title: boundedTitle(title),
      blocks: blocks.map(viewBlock),
    }));
  const blocks = sections.flatMap((section) => section.blocks);
  return {
    ...page,
    title: boundedTitle(page.title),
    description: page.description && boundedText(page.description),
    findings: page.findings.map((finding) => ({ ...finding, text: boundedText(finding.text) })),
    sections,
    references: (page.references ?? []).map(viewReference),
    tables: Object.fromEntries(blocks.flatMap((block) => (block.kind === "table" ? [[block.id, block]] : []))),
    figures: Object.fromEntries(blocks.flatMap((block) => (block.kind === "figure" ? [[block.id, block]] : []))),
  };
}

function namer(): (text: string) => string {
  const name = nameGiver();
  return (text) => name(spelledForName(text));
}

function viewTable(whole: Table, study: string): TableView {
  const table = boundedTable(whole);
  const { columns, keys = 1 } = table;
  const describe = (rows: Table["rows"]): Table["rows"] =>
    rows.map((row) =>
      row.map((cell, index) => ({
        ...cell,
        key: index < keys,
        numeric: columns[index].numeric,
        long: cell.text.length > longestUnwrapped[index < keys ? "key" : "other"],
      })),
    );
  return {
    ...table,
    label: `tab:${study}:${table.id}`,
    rows: describe(table.rows),
    footer: describe(table.footer ?? []),
    groups: columns.some(({ group }) => group !== undefined) ? columnGroups(columns) : [],
    parts: tableParts(table),
    tall: table.rows.length > rowsInView,
    sortable: !table.rows.some(([first]) => first.heading || first.opensBlock),
  };
}

function viewListing(listing: Listing): ListingView {
  const lines = printableLines(listing.text);
  const printed = lines.length > mostPrintedLines ? [...lines.slice(0, mostPrintedLines), "…"] : lines;
  const latexLine = (line: string): string =>
    `\\mbox{}${escapeLatex(shorten(line, longestPrintedLine))
      .replace(/ /g, "\\ ")
      .replace(/(?<!\\|\$)'/g, "\\textquotesingle{}")}\\par`;
  return {
    ...listing,
    html: lines.map(escapeMarkup).join("\n"),
    latex: printed.map(latexLine).join("\n"),
    // Unlike a fence, an indented block has no end mark that its text could hold.
    markdown: lines.map((line) => `    ${line}`).join("\n"),
  };
}
