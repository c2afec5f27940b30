import { readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { limits } from "../base/limits.js";
import { shellWord } from "../base/shell.js";
import { didYouMean } from "../base/wording.js";
import { languageOf } from "../plugins/interpreters/languages.js";
import { describeModule, loadModule, moduleExtension } from "../plugins/modules.js";
import { statOf } from "../system/files.js";
import { packagePath } from "../system/package.js";
import { readText } from "../system/text-files.js";
import { Position } from "./position.js";
import { checkShape } from "./size.js";
import type { Study } from "./types.js";

/** A study as it was written, not yet checked. */
interface StudyDocument {
  readonly data: unknown;
  readonly position: Position;
  /** What its paths are relative to. */
  readonly directory: string;
  readonly defaultName: string;
  readonly source?: Study["source"];
}

const studyExtension = /\.(ya?ml|json)$/i;
const tableExtension = /\.(csv|tsv|xlsx)$/i;

/** Reads a study from a path, from the name of a shipped study, or from an object. */
export async function readDocument(study: string | object): Promise<StudyDocument> {
  const document = await readUnchecked(study);
  checkShape(document.data, document.position);
  return document;
}

async function readUnchecked(study: string | object): Promise<StudyDocument> {
  if (typeof study !== "string") {
    return { data: study, position: new Position(), directory: process.cwd(), defaultName: "study" };
  }
  const file = findStudyFile(study);
  if (file === undefined) throw missingStudy(study);
  if (tableExtension.test(file)) {
    const hint = `For results from another tool, use: metasweep analyze ${shellWord(study)}`;
    throw new InputError({ file, problem: "this is a table, but a study file is needed.", hint });
  }
  if (languageOf(file)) {
    const hint = `List it in a study, as in algorithms: [{ module: ${JSON.stringify(study)} }]`;
    throw new InputError({ file, problem: "this is a module, but a study file is needed.", hint });
  }
  const text = readStudyText(file);
  const located = {
    directory: dirname(resolve(file)),
    defaultName: basename(file, extname(file)),
    source: { file: study, text },
  };
  if (moduleExtension.test(file)) {
    return { ...located, data: await loadModule(await describeModule(resolve(file))), position: new Position(file) };
  }
  const { parseYaml } = await import("./yaml-text.js");
  return { ...located, ...parseYaml(text, file) };
}

/** The file that a path or the name of a shipped study stands for. */
export function findStudyFile(typed: string): string | undefined {
  const shipped = shippedStudies().find((name) => name === typed.toLowerCase());
  const candidates = [typed, ...(shipped === undefined ? [] : [packagePath(`studies/${shipped}.yaml`)])];
  return candidates.find((path) => statOf(path)?.isDirectory() === false);
}

export function shippedStudies(): string[] {
  const files = readdirSync(packagePath("studies")).filter((name) => name.endsWith(".yaml"));
  return files.map((name) => basename(name, ".yaml")).sort();
}

function readStudyText(file: string): string {
  const tooLarge = new InputError({ file, problem: "the file is over the limit of 1 MB for a study file." });
  // No encoding takes more than four bytes for a character, so a larger file need not be read.
  if (statSync(file).size > 4 * limits.studyFileBytes) throw tooLarge;
  const { text, encoding, guessed } = readText(file);
  if (Buffer.byteLength(text) > limits.studyFileBytes) throw tooLarge;
  if (guessed) console.error(`warning: ${file} is not UTF-8 and was read as ${encoding}: check its labels.`);
  return text;
}

function missingStudy(typed: string): InputError {
  if (statOf(typed)?.isDirectory()) {
    const hint = `If it holds results, this writes their report again: metasweep report ${shellWord(typed)}`;
    return new InputError({ file: typed, problem: "this is a folder, but a study file is needed.", hint });
  }
  const folder = dirname(typed);
  const neighbours = statOf(folder)?.isDirectory() ? readdirSync(folder).filter((n) => studyExtension.test(n)) : [];
  const nearby = didYouMean(basename(typed), [...neighbours, ...(folder === "." ? shippedStudies() : [])]);
  return new InputError({
    file: typed,
    problem: `there is no such file, and no shipped study of that name. The shipped ones are ${shippedStudies().join(", ")}.`,
    hint: nearby ?? `"metasweep init ${join(folder, basename(typed, extname(typed)))}.yaml" starts a new study.`,
  });
}
