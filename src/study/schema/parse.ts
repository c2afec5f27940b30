import type * as z from "zod";
import type { InputError } from "../../base/errors.js";
import { isMapping } from "../../base/json.js";
import { didYouMean, nearest } from "../../base/wording.js";
import { moduleExtension } from "../../plugins/modules.js";
import { describeValue } from "../../system/describe-value.js";
import type { Path, Position } from "../position.js";
import { keysIntroduction } from "./values.js";

type Issue = z.core.$ZodIssue;

/** Checks data against a schema, and explains the first fault in the user's own terms. */
export function parse<Output>(schema: z.ZodType<Output>, data: unknown, position: Position, noun: string): Output {
  // Each schema is used a few times at most, so compiling it would cost more than it saves.
  const result = schema.safeParse(data, { jitless: true });
  if (result.success) return result.data;
  const { issue, path } = mostTelling(result.error.issues, []);
  const received = path.reduce((value, step) => (value as Record<PropertyKey, unknown> | undefined)?.[step], data);
  const key = path.at(-1);
  const subject = key === undefined ? noun : typeof key === "number" ? "this entry" : String(key);
  throw explain(issue, position.in(...path), subject, received);
}

function explain(issue: Issue, position: Position, subject: string, received: unknown): InputError {
  if (issue.code === "unrecognized_keys") return unknownKey(issue.keys[0], issue.message, position);
  if (issue.code === "custom") return position.error(issue.message);
  if (received === undefined) return position.error(`${subject} is missing. It must be ${issue.message}.`);
  const problem = `${subject} must be ${issue.message}, but is ${describeValue(received)}.`;
  const bareBudget = subject === "budget" && typeof received === "number";
  if (bareBudget) return position.error(problem, `Say what it counts, as in budget: { evaluations: ${received} }.`);
  return position.error(problem, slipInKey(subject) ?? slipInValue(issue, received));
}

/** Keys that users write at the top of a study, and where each belongs. */
const homes: Readonly<Record<string, readonly string[]>> = {
  "in an entry of algorithms": ["params", "sweep", "cases", "space", "sample", "module"],
  "in an entry of problems": ["dimension", "shift", "rotate", "bounds", "suite"],
  "under budget": ["evaluations", "iterations", "target"],
  "under analysis": ["reference", "measure", "alpha"],
};

function unknownKey(key: string, allowed: string, position: Position): InputError {
  const keys = allowed.slice(keysIntroduction.length).split(", ");
  const misplaced = [
    keys.includes("params") && "A parameter goes under params.",
    keys.includes("step") && "A schedule or an expression is one value: put it in a list.",
  ].find((hint) => hint !== false);
  const home = keys.includes("algorithms") && Object.keys(homes).find((place) => homes[place].includes(key));
  const problem = `there is no key "${key}" here. The keys are ${keys.join(", ")}.`;
  const hint = home ? `It goes ${home}.` : (slipInKey(key) ?? didYouMean(key, keys) ?? misplaced);
  return position.in(key).error(problem, hint);
}

/** Between braces, YAML makes a key of whatever it cannot otherwise read. */
function slipInKey(key: string): string | undefined {
  if (/^\d+$/.test(key)) return "A comma ends a value: write numbers as 200000, 2e5 or 0.5.";
  return /\S(:\S|\s*=)/.test(key) ? 'Put a colon and a space after a key, as in "runs: 30".' : undefined;
}

function slipInValue(issue: Issue, received: unknown): string | undefined {
  if (issue.code === "invalid_value") return didYouMean(String(received), issue.values.map(String));
  if (typeof received === "string" && /^[+-]?\d+([, ]+\d+)+$/.test(received)) {
    return "Write numbers as 200000, 2e5 or 0.5, and a list as [10, 30].";
  }
  if (issue.message.startsWith("one value") && Array.isArray(received)) return "To try several values, use sweep.";
  return issue.message === "text" && isMapping(received) ? "Put quotes around text that holds { or :." : undefined;
}

/** A misspelt key also makes the right one missing, so it is told first. A union is judged by its nearest branch. */
function mostTelling(issues: readonly Issue[], base: Path): { issue: Issue; path: Path } {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...base, ...issue.path];
  if (issue.code !== "invalid_union") return { issue, path };
  const branches = issue.errors.filter((branch) => !branch.every(isOfAnotherKind));
  const closest = branches.sort((a, b) => distance(a) - distance(b)).at(0);
  return closest === undefined ? { issue, path } : mostTelling(closest, path);
}

function isOfAnotherKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.every((branch) => branch.every(isOfAnotherKind));
  return issue.code === "invalid_type" || issue.code === "invalid_value";
}

function distance(issues: readonly Issue[]): number {
  return issues.reduce((sum, issue) => sum + (issue.code === "unrecognized_keys" ? issue.keys.length : 1), 0);
}

/** Bare text is short for a mapping with a built-in's name or a module's path. */
export function spelledOut(entry: unknown): unknown {
  return typeof entry === "string" ? { [moduleExtension.test(entry) ? "module" : "name"]: entry } : entry;
}

/** Parses an entry by the first kind whose key it has. */
export function parseEntry<Kinds extends Record<string, z.ZodType>>(
  kinds: Kinds,
  entry: unknown,
  position: Position,
): z.output<Kinds[keyof Kinds]> {
  const data = spelledOut(entry);
  if (!isMapping(data)) {
    throw position.error(`this entry must be a name or a mapping such as { name: … }, but is ${describeValue(data)}.`);
  }
  const marks = Object.keys(kinds);
  const typed = Object.keys(data);
  // A misspelt mark should be corrected by its own kind's schema.
  const kind = marks.find((mark) => typed.includes(mark)) ?? marks.findLast((mark) => nearest(mark, typed)) ?? "name";
  return parse(kinds[kind], data, position, "this entry") as z.output<Kinds[keyof Kinds]>;
}
