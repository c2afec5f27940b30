import Handlebars from "handlebars";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { InputError, isInputError, messageOf } from "../../base/errors.js";
import { formatNumber, formatP } from "../../base/numbers.js";
import { didYouMean } from "../../base/wording.js";
import { packagePath } from "../../system/package.js";
import { escapeLatex } from "../latex/escape.js";
import { escapeMarkdown, escapeMarkdownCode, escapeMarkup } from "../text.js";

const escapes = { html: escapeMarkup, latex: escapeLatex, markdown: escapeMarkdown };

const servedFolder = "view/";

type Format = keyof typeof escapes;

export interface Templates {
  /** Fills `FORMAT/NAME.hbs`, in which the format's other templates are partials. */
  render(format: Format, name: string, data: object): string;
  /** The text of a file that is not a template, such as `html/style.css`. */
  asset(name: string): string;
}

interface Source {
  readonly file: string;
  readonly text: string;
  readonly isOverride: boolean;
}

/** The package's templates, each replaced by the file of the same name in `overrides` if there is one. */
export function loadTemplates(overrides?: string): Templates {
  return templatesOf(readSources(overrides));
}

/** With those of `view/` too, which are HTML and which users do not replace. */
export function loadServedTemplates(): Templates {
  const folder = packagePath("templates");
  return templatesOf(new Map(templateFiles(folder).map((name) => [name, readSource(folder, name, false)])));
}

function templatesOf(sources: ReadonlyMap<string, Source>): Templates {
  const environments = new Map<string, typeof Handlebars>();
  for (const format of Object.keys(escapes) as Format[]) environments.set(format, createEnvironment(format));
  for (const [name, source] of sources) {
    const environment = environments.get(name.startsWith(servedFolder) ? "html" : name.split("/")[0]);
    if (name.endsWith(".hbs")) environment?.registerPartial(basename(name, ".hbs"), compile(environment, source));
  }
  return {
    render: (format, name, data) => (environments.get(format)?.partials[name] as Handlebars.TemplateDelegate)(data),
    asset: (name) => sources.get(name)?.text ?? "",
  };
}

function readSource(folder: string, name: string, isOverride: boolean): Source {
  const file = join(folder, name);
  const text = readFileSync(file, "utf8")
    .replace(/^\ufeff/, "")
    .replaceAll("\r\n", "\n");
  return { file, text, isOverride };
}

function readSources(overrides: string | undefined): Map<string, Source> {
  const builtIn = packagePath("templates");
  const isReplaceable = (name: string): boolean => !name.startsWith(servedFolder);
  const known = templateFiles(builtIn).filter(isReplaceable);
  const sources = new Map(known.map((name) => [name, readSource(builtIn, name, false)]));
  if (overrides === undefined) return sources;

  const allowed = `The templates are ${known.join(", ")}.`;
  try {
    // A user may have begun with a copy of the whole folder.
    const names = templateFiles(overrides).filter(isReplaceable);
    if (names.length === 0) throw new InputError({ file: overrides, problem: "holds no template.", hint: allowed });
    for (const name of names) {
      if (!sources.has(name)) {
        const suggestion = didYouMean(name, known) ?? didYouMean(`html/${name}`, known);
        const hint = suggestion === undefined ? allowed : `${suggestion} ${allowed}`;
        throw new InputError({ file: join(overrides, name), problem: "no template has this name.", hint });
      }
      sources.set(name, readSource(overrides, name, true));
    }
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError({ file: overrides, problem: `cannot be read as a folder of templates: ${messageOf(error)}` });
  }
  return sources;
}

function templateFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => /\.(hbs|handlebars|css|js)$/i.test(name) && !/(^|\/)\./.test(name))
    .sort();
}

function createEnvironment(format: Format): typeof Handlebars {
  const environment = Handlebars.create();
  const numeric = (write: (value: number) => string) => (value: unknown) =>
    typeof value === "number" ? write(value) : "–";
  environment.registerHelper({
    escape: (value: string | number | boolean | null | undefined) => escapes[format](String(value ?? "")),
    code: (value: string) => (format === "markdown" ? escapeMarkdownCode : escapes[format])(value),
    equal: (first: unknown, second: unknown) => first === second,
    join: (items: readonly unknown[], separator: string) => items.join(separator),
    number: (value: unknown, digits: unknown) =>
      numeric((known) => formatNumber(known, typeof digits === "number" ? digits : undefined))(value),
    pValue: numeric(formatP),
  });
  return environment;
}

function compile(environment: typeof Handlebars, source: Source): Handlebars.TemplateDelegate {
  const program = blaming(source, () => environment.parseWithoutProcessing(source.text));
  new EscapeEveryValue().accept(program);
  new RequireFields().accept(program);
  // Strict, so that a misspelt field is an error and not a silent gap in someone's table.
  const template = environment.compile(program, { strict: true, preventIndent: true });
  return (data, options) => blaming(source, () => template(data, options));
}

/** Handlebars escapes only for HTML, so `{{value}}` is rewritten as `{{{escape value}}}` for the format's own rule. */
class EscapeEveryValue extends Handlebars.Visitor {
  override MustacheStatement(statement: hbs.AST.MustacheStatement): void {
    if (!statement.escaped) return;
    const { path, params, hash, loc } = statement;
    const value = params.length > 0 ? { type: "SubExpression", path, params, hash, loc } : path;
    const escape = { type: "PathExpression", data: false, depth: 0, parts: ["escape"], original: "escape", loc };
    Object.assign(statement, { escaped: false, path: escape, params: [value], hash: undefined });
  }
}

/** Strict mode spares a helper's arguments unless they are marked. Those of a condition may be absent. */
class RequireFields extends Handlebars.Visitor {
  override MustacheStatement({ params }: hbs.AST.MustacheStatement): void {
    params.forEach(markRequired);
  }

  override BlockStatement(block: hbs.AST.BlockStatement): void {
    if (block.path.original === "each") block.params.forEach(markRequired);
    super.BlockStatement(block);
  }
}

function markRequired(argument: hbs.AST.Expression): void {
  if (argument.type === "SubExpression") (argument as hbs.AST.SubExpression).params.forEach(markRequired);
  else Object.assign(argument, { strict: true });
}

function blaming<Result>({ file, isOverride }: Source, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (isInputError(error) || !isOverride) throw error;
    const message = messageOf(error);
    const line = /(?:on line | - )(\d+)[:.]/.exec(message)?.[1];
    const problem = message.replace(/ not defined in .*/s, " is not in the template's data.");
    const hint = "docs/reports.md describes the templates and their data.";
    throw new InputError({ file, line: line === undefined ? undefined : Number(line), problem, hint });
  }
}
