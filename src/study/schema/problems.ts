import * as z from "zod";
import { limits } from "../../base/limits.js";
import { budget, revision } from "./study.js";
import {
  list,
  mapping,
  named,
  nonNegativeNumber,
  number,
  oneOrMore,
  pair,
  positiveNumber,
  text,
  truth,
  wholeNumber,
  word,
} from "./values.js";

export const dimension = wholeNumber(1, limits.dimension, ", the limit on the dimension");

const pick = wholeNumber(0, undefined, ", which picks one of the random ones");

const interval = pair("a pair [low, high]");

export const bounds = z
  .union([interval, list(interval)], "a pair [low, high], or a list of such pairs")
  .meta({ id: "bounds", description: "[low, high] for all variables, or one such pair for each." });

export const integers = z.union([truth, z.array(wholeNumber(0))], "true, or a list of indices counted from 0");

export const multipleOf = z.union(
  [nonNegativeNumber, list(nonNegativeNumber)],
  "a step of at least 0, or a list of one for each variable",
);

const steps = multipleOf
  .optional()
  .describe("Variables are rounded to multiples of these: one step for all, or one for each, with 0 for none.");

export const label = text.optional().describe("Its name in tables and figures.");

export const inputs = oneOrMore(text, "a path")
  .optional()
  .describe("Further files or folders that it reads. Editing one reruns its trials.");

export const command = z
  .array(
    z.preprocess((part) => (typeof part === "number" ? String(part) : part), z.string("text")),
    "a list of the program and its arguments, such as [python3, script.py]",
  )
  .min(1)
  .describe("A program and its arguments. No shell reads them.");

export const directory = text.optional().describe("The folder in which the program runs. Default: that of the study.");

const options = named(z.json(), "a mapping").optional().describe("Anything, handed to your code as it is.");

const shared = {
  label,
  dimension: oneOrMore(dimension, `a whole number from 1 to ${limits.dimension}`)
    .optional()
    .describe("The number of variables. A list gives one problem for each."),
  budget: budget.optional(),
  class: text.optional().describe("The kind of problem, such as multimodal. Reports group problems by it."),
};

const constraints = z
  .union([word("feasibility"), mapping({ penalty: positiveNumber })], "feasibility, or { penalty: weight }")
  .optional()
  .describe("How constraints steer the search: by Deb's feasibility rules, or by a weight on the violation.");

const variants = {
  shift: pick.optional().describe("Moves the optimum. The number picks the shift."),
  rotate: pick.optional().describe("Rotates the function about its optimum. The number picks the rotation."),
  instance: oneOrMore(wholeNumber(1), "a whole number of at least 1")
    .optional()
    .describe("An instance of a suite's function. Runs take those of a list in turn."),
  bounds: bounds.optional(),
  multipleOf: steps,
  constraints,
};

const traits = {
  maximize: truth.optional().describe("Higher values are better."),
  optimum: number.optional().describe("The best possible value."),
  noisy: truth.optional(),
};

/** Each kind of entry in `problems`, under the key that marks it. */
export const problemEntries = {
  suite: mapping({
    suite: text.describe("A set of built-in problems."),
    only: oneOrMore(z.string("a name, such as f1 or sphere").pipe(text), "a problem's name")
      .optional()
      .describe("The members to keep."),
    ...shared,
    class: oneOrMore(text, "a class's name")
      .optional()
      .describe("The classes to keep, such as hybrid. Where the members have no class, it gives them one."),
    ...variants,
  }),
  module: mapping({
    module: text.describe("A .ts, .js or .py file that holds a problem."),
    interpreter: text.optional().describe("The program that runs a .py file. Default: python3."),
    revision,
    ...shared,
    bounds: bounds.optional(),
    multipleOf: steps,
    constraints,
    options,
    inputs,
  }),
  command: mapping({
    command,
    directory,
    persistent: truth.optional().describe("The program is started once for each worker, not for each trial."),
    revision,
    name: text.optional(),
    ...shared,
    bounds,
    integers: integers.optional().describe("The variables that take whole numbers, counted from 0; true for all."),
    multipleOf: steps,
    ...traits,
    constraints,
    options,
    inputs,
  }),
  external: mapping({
    external: text.describe("The name of a problem that the algorithm's own program evaluates."),
    ...shared,
    ...traits,
    options,
    inputs,
  }),
  files: mapping({
    files: text.describe("A pattern such as train/*.cnf, or a folder. Each file becomes an external problem."),
    ...shared,
    ...traits,
    options,
    inputs,
  }),
  name: mapping({ name: text.describe("A built-in problem."), ...shared, ...variants }),
};

export type ProblemEntry<Kind extends keyof typeof problemEntries = keyof typeof problemEntries> = z.output<
  (typeof problemEntries)[Kind]
>;
