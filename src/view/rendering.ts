// An answer as HTML, and the parts of it that the browser asks for later: charts, their numbers, and copies of tables.
import { lookOf } from "../report/charts/look.js";
import { toPdf } from "../report/charts/pdf.js";
import { toSvg } from "../report/charts/svg.js";
import { type FigureView, type NamedFigure, viewFigure } from "../report/page/figure-view.js";
import type { Page, Table, TableCell } from "../report/page/model.js";
import { printedRows, printedText, tableCsv } from "../report/page/sheets.js";
import type { Templates } from "../report/page/templates.js";
import { outlinePage, type PageView } from "../report/page/view.js";
import type { DrawnFigure, PastedTable } from "../report/served/parts.js";
import { version } from "../system/package.js";
import type { Answer } from "./answer.js";

export interface Part {
  readonly type: string;
  readonly body: string | Buffer;
  /** The name under which the browser saves it. */
  readonly file?: string;
}

export class Rendering {
  private readonly view: PageView<NamedFigure>;
  private readonly drawn = new Map<string, FigureView>();

  constructor(
    readonly answer: Answer,
    private readonly templates: Templates,
  ) {
    this.view = outlinePage(withCellLinks(answer.page));
  }

  /** @param frame What the template needs of the request. */
  html(frame: object): string {
    const { answer, templates, view } = this;
    const style = templates.asset("html/style.css") + templates.asset("view/style.css");
    return templates.render("html", "report", { ...view, version, style, served: { ...answer, ...frame } });
  }

  /** Files have the names that `report` gives them. */
  async part(name: string): Promise<Part | undefined> {
    const [, folder, stem, extension] = /^(tables|figures|spots)\/(.+)\.(\w+)$/.exec(name) ?? [];
    if (folder === "tables") return this.tablePart(stem, extension);
    const figures = Object.values(this.view.figures);
    const isWhole = folder === "figures" && extension === "json";
    const named = figures.find(({ id, panels }) => (isWhole ? id === stem : panels.some(({ file }) => file === stem)));
    if (named === undefined) return undefined;
    const { figureOptions } = this.view;
    const look = lookOf(figureOptions);
    const figure = this.drawn.get(named.id) ?? viewFigure(named, look);
    this.drawn.set(named.id, figure);
    if (isWhole) {
      const panels: DrawnFigure = figure.panels.map(({ file, svg, wide, spots }) => ({
        file,
        svg,
        wide,
        hasSpots: !!spots,
      }));
      return json(panels);
    }
    if (folder === "spots") return json(figure.panels.find(({ file }) => file === stem)?.spots?.() ?? []);
    const drawing = figure.drawings.get(stem);
    const file = `${stem}.${extension}`;
    if (drawing && extension === "pdf")
      return { file, type: "application/pdf", body: await toPdf(drawing, look.pointsPerPixel) };
    if (!drawing || extension !== "svg") return undefined;
    return { file, type: "image/svg+xml", body: toSvg(drawing, figure.title, figureOptions && look.pointsPerPixel) };
  }

  private tablePart(id: string, extension: string): Part | undefined {
    if (!Object.hasOwn(this.view.tables, id)) return undefined;
    const table = this.view.tables[id];
    const file = `${id}.${extension}`;
    if (extension === "tex")
      return { file, type: "text/plain; charset=utf-8", body: this.templates.render("latex", "table", table) };
    if (extension === "csv") return { file, type: "text/csv; charset=utf-8", body: table.cut?.csv ?? tableCsv(table) };
    if (extension !== "json") return undefined;
    const text = printedRows(table).map((row) => `${row.map(printedText).join("\t")}\n`);
    const pasted: PastedTable = { html: this.templates.render("html", "pasted-table", table), text: text.join("") };
    return json(pasted);
  }
}

function json(value: unknown): Part {
  return { type: "application/json", body: JSON.stringify(value) };
}

/** The browser adds the question to a link as it is used, since a long one would be repeated for every cell. */
function withCellLinks(page: Page): Page {
  const linked = (cell: TableCell): TableCell => {
    if (cell.about === undefined) return cell;
    const { algorithm, problem } = cell.about;
    const query = new URLSearchParams({ configuration: algorithm, problem });
    return { ...cell, href: `cell.html?${query.toString()}` };
  };
  const withLinks = (table: Table): Table => ({ ...table, rows: table.rows.map((row) => row.map(linked)) });
  const sections = page.sections.map((section) => ({
    ...section,
    blocks: section.blocks.map((block) => (block.kind === "table" ? withLinks(block) : block)),
  }));
  return { ...page, sections };
}
