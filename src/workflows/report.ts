import { createHash } from "node:crypto";
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Analysis } from "../analysis/types.js";
import { InputError } from "../base/errors.js";
import { fileStem } from "../base/file-names.js";
import { canonicalJson } from "../base/json.js";
import { shellWord } from "../base/shell.js";
import { answerTo, type Asked, type AskOptions, isQuestion, readAsked, withTablesFile } from "./shared/ask.js";
import { openResults } from "./shared/open-results.js";
import { checkOutputFolder } from "./shared/output-folder.js";
import { checkTemplates, publishResults } from "./shared/publish.js";

export interface ReportOptions extends AskOptions {
  readonly out?: string;
  /** A folder of templates that take the place of the built-in ones. */
  readonly templates?: string;
  /** A file whose `tables` and `figures` take the place of the study's. */
  readonly tables?: string;
  /** What the answer to a question gives as the way to make it again. */
  readonly command?: string;
}

const longestFolderName = 60;

/**
 * Writes a folder's output again from its store. It runs no trial, and needs no study file.
 * The answer to a question goes to a folder of its own, so that it never replaces the study's report.
 */
export async function renderReport(
  path: string,
  options: ReportOptions = {},
): Promise<{ out: string; analysis?: Analysis }> {
  const { templates, command = `metasweep report ${shellWord(path)}` } = options;
  const asked = await readAsked(options);
  await checkTemplates(templates);
  const results = openResults(path);
  try {
    const home = statSync(path).isDirectory() ? path : dirname(path);
    const out = options.out ?? (isQuestion(asked) ? join(home, "questions", folderOf(asked)) : home);
    const isHome = existsSync(out) && realpathSync(out) === realpathSync(home);
    if (isQuestion(asked) && isHome) {
      const problem = "the answer to a question would replace the study's own report here.";
      throw new InputError({ file: out, problem, hint: "Name another folder with --out, or leave --out out." });
    }
    checkOutputFolder(out, "run", { isCopy: !isHome });
    const answer = answerTo(await withTablesFile(results, options.tables), asked, command);
    return { out, analysis: await publishResults(answer, out, { templates }) };
  } finally {
    results.close();
  }
}

/** Such as `dimension-30-at-50pc`. Where the name cannot spell the question out, a hash keeps two questions apart. */
function folderOf({ question, analysis }: Asked): string {
  const parts = Object.entries({ ...question, ...analysis }).flatMap(([key, value]) => [key, value].flat().map(String));
  const words = parts.map((part) => part.replace(/^(\d+)%$/, "$1pc"));
  const name = fileStem(words.join(" ").toLowerCase()).slice(0, longestFolderName);
  if (name === words.join("-")) return name;
  return `${name.replace(/-$/, "")}-${createHash("sha256").update(canonicalJson(parts)).digest("hex").slice(0, 6)}`;
}
