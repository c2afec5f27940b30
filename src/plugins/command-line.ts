import { resolve } from "node:path";
import { InputError, isInputError } from "../base/errors.js";
import { didYouMean } from "../base/wording.js";
import type { CommandSpec } from "../model/trial.js";
import { isFile } from "../system/files.js";
import { commandFiles, scriptName } from "./command-files.js";
import { checkExecutable } from "./executables.js";
import { fingerprintOf, type Input } from "./fingerprint.js";
import type { Filling } from "./switches.js";

/** What an algorithm's arguments may name in braces, besides its parameters. */
export const trialPlaceholders = [
  "seed",
  "problem",
  "dimension",
  "evaluations",
  "iterations",
  "switches",
  "bound",
  "settingId",
  "problemId",
  "arguments",
] as const;

/** These stand for any number of arguments. */
const listPlaceholders = ["switches", "arguments"];

/** A name in braces. A parameter's may have dots and dashes. */
const anyPlaceholder = /\{([\p{L}_][\p{L}\w.-]*)\}/gu;

/** Checks that a command can start, and fingerprints the files that it names. */
export function describeCommand(command: readonly string[], directory: string, inputs: readonly Input[]): CommandSpec {
  const [program, ...rest] = command;
  try {
    checkExecutable(program, directory);
  } catch (error) {
    throw isInputError(error) ? error.placed({ at: "command[0]" }) : error;
  }
  if (rest.length > 0 && scriptName.test(rest[0]) && !isFile(resolve(directory, rest[0]))) {
    throw new InputError({ at: "command[1]", problem: `there is no file ${resolve(directory, rest[0])}.` });
  }
  return { command, directory, ...fingerprintOf([...commandFiles(command, directory), ...inputs]) };
}

/** Refuses a misspelt placeholder. An argument with spaces may be source code, whose braces are its own. */
export function checkPlaceholders(command: readonly string[], parameters: readonly string[]): void {
  const known = [...parameters, ...trialPlaceholders];
  for (const [index, part] of command.entries()) {
    for (const [, name] of /\s/.test(part) ? [] : part.matchAll(anyPlaceholder)) {
      if (listPlaceholders.includes(name) && !parameters.includes(name) && part !== `{${name}}`) {
        throw new InputError({
          at: `command[${index}]`,
          problem: `{${name}} stands for several arguments, so it must be a whole one.`,
        });
      }
      // With a dot or a dash it may be the program's own syntax, unless it is close to a parameter's name.
      if (known.includes(name) || (/[.-]/.test(name) && didYouMean(name, parameters) === undefined)) continue;
      const problem = `{${name}} stands for nothing. An argument may use ${known.map((key) => `{${key}}`).join(", ")}.`;
      throw new InputError({ at: `command[${index}]`, problem, hint: didYouMean(name, known) });
    }
  }
}

/** A persistent program is started before its trials are known. */
export function refusePlaceholders(command: readonly string[], parameters: readonly string[]): void {
  const known = [...parameters, ...trialPlaceholders];
  for (const [index, part] of command.entries()) {
    const used = Array.from(part.matchAll(anyPlaceholder)).find(([, name]) => known.includes(name));
    if (used === undefined) continue;
    const problem = `a persistent program is started once for many trials, so its arguments cannot use ${used[0]}.`;
    throw new InputError({ at: `command[${index}]`, problem, hint: "Read it from the trial's line of input." });
  }
}

export function fillPlaceholders(command: readonly string[], values: ReadonlyMap<string, Filling>): string[] {
  return command.flatMap((part) => {
    const alone = /^\{.*\}$/.test(part) ? values.get(part.slice(1, -1)) : undefined;
    if (typeof alone === "object") return alone;
    return part.replace(anyPlaceholder, (whole, name: string) => {
      const value = values.get(name);
      return value === undefined || typeof value === "object" ? whole : String(value);
    });
  });
}
