// A URL's query is read as the flags of `report`, by the parser of that command, so the two cannot differ.
import { InputError } from "../base/errors.js";
import { groupBy } from "../base/group-by.js";
import { shellWord } from "../base/shell.js";
import type { AskOptions } from "../workflows/shared/ask.js";

/** Parses the words of a command line. It throws an `InputError` for any but the flags of a question. */
export type FlagReader = (words: readonly string[]) => AskOptions;

/** Flags by name, each with the values that it is given. */
export type Flags = ReadonlyMap<string, readonly string[]>;

const takesSeveral = ["only", "without", "class", "dimension", "by"];

/** An empty value is how a form says nothing. */
export function flagsOf(query: URLSearchParams): Flags {
  const given = [...query].filter(([name, value]) => (name === "maximize" ? value !== "false" : value !== ""));
  const byName = groupBy(given, ([name]) => name);
  return new Map(Array.from(byName, ([name, pairs]) => [name, [...new Set(pairs.map(([, value]) => value))]]));
}

export function wordsOf(flags: Flags): string[] {
  return [...flags].flatMap(([name, values]) => {
    if (name === "maximize" && values.every((value) => value === "" || value === "true")) return ["--maximize"];
    if (values.length > 1 && !takesSeveral.includes(name)) {
      throw new InputError({ at: name, problem: `it takes one value, but is given ${values.length}.` });
    }
    // As a word of its own, such a value would be taken for a flag.
    if (values.some((value) => value.startsWith("-"))) return values.map((value) => `--${name}=${value}`);
    return [`--${name}`, ...values];
  });
}

export function commandOf(command: string, folder: string, flags: Flags): string {
  const path = folder.startsWith("-") ? `./${folder}` : folder;
  return ["metasweep", command, path, ...wordsOf(flags)].map(shellWord).join(" ");
}
