import { version } from "../../system/package.js";
import { lookOf } from "../charts/look.js";
import { toPdf } from "../charts/pdf.js";
import { toSvg } from "../charts/svg.js";
import { replaceFiles } from "./files.js";
import type { Page } from "./model.js";
import { tableCsv } from "./sheets.js";
import { loadTemplates } from "./templates.js";
import { viewPage } from "./view.js";

export interface PageOptions {
  /** The stem of the files' names. Default `report`. */
  readonly name?: string;
  /** A folder of templates that replace the package's own. */
  readonly templates?: string;
  /** Writes the HTML file and nothing else. */
  readonly htmlOnly?: boolean;
  /** More fields for users' templates. */
  readonly data?: object;
}

// A `Page` (model.ts) is built from blocks.ts and says nothing of formats. bounds.ts cuts what is too large, view.ts and
// figure-view.ts work out what the templates need, and sheets.ts and workbook.ts give tables to spreadsheets.

/** Writes a page as HTML, LaTeX and Markdown. All is rendered first, so a broken template changes no file. */
export async function writePage(page: Page, directory: string, options: PageOptions = {}): Promise<void> {
  const { name = "report" } = options;
  const templates = loadTemplates(options.templates);
  const view = viewPage(page);
  const data = { ...options.data, ...view, version };
  const files = new Map<string, string | Buffer>();
  if (!options.htmlOnly) {
    for (const [id, table] of Object.entries(view.tables)) {
      files.set(`tables/${id}.tex`, templates.render("latex", "table", table));
      if (table.cut || table.declared) files.set(`tables/${id}.csv`, table.cut?.csv ?? tableCsv(table));
    }
    const declared = Object.values(view.tables).filter((table) => table.declared);
    if (declared.length > 0) files.set("tables.xlsx", await (await import("./workbook.js")).workbookOf(declared));
    const { pointsPerPixel } = lookOf(page.figureOptions);
    for (const [id, figure] of Object.entries(view.figures)) {
      files.set(`figures/${id}.tex`, templates.render("latex", "figure", figure));
      for (const [file, panel] of figure.drawings) {
        files.set(`figures/${file}.svg`, toSvg(panel, figure.title, page.figureOptions && pointsPerPixel));
        files.set(`figures/${file}.pdf`, await toPdf(panel, pointsPerPixel));
      }
    }
    if (view.references.length > 0) files.set(`${name}.bib`, templates.render("latex", "bibliography", data));
    files.set(`${name}.tex`, templates.render("latex", "report", data));
    files.set(`${name}.md`, templates.render("markdown", "report", data));
  }
  const assets = { style: templates.asset("html/style.css"), script: templates.asset("html/script.js") };
  files.set(`${name}.html`, templates.render("html", "report", { ...data, ...assets }));
  await replaceFiles(directory, name, files);
}
