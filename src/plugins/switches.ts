// What the braces in the arguments of an algorithm's program stand for.
import { createHash } from "node:crypto";
import { canonicalJson, isMapping } from "../base/json.js";
import type { AlgorithmDeclaration } from "../model/parameters.js";
import type { Scalar, Settings } from "../model/settings.js";
import type { CommandAlgorithmSpec, Task } from "../model/trial.js";
import { holds } from "../parameters/space/conditions.js";
import type { Usage } from "../parameters/space/types.js";

/** A placeholder stands for one value, or for any number of whole arguments. */
export type Filling = Scalar | readonly string[];

/** Each parameter under its name, and the active ones that have a switch under `switches`. */
export function parameterFillings(
  algorithm: AlgorithmDeclaration,
  values: Settings,
  usage: Usage,
): [string, Filling][] {
  const switches = Object.entries(algorithm.parameters).flatMap(([name, { switch: start, when }]) => {
    const isActive = when === undefined || holds({ algorithm, usages: [usage] }, when, values);
    return start !== undefined && isActive ? wordsOf(start + withoutExponent(values[name] as Scalar)) : [];
  });
  return [["switches", switches], ...(Object.entries(values) as [string, Scalar][])];
}

/**
 * The program without the arguments of switches that are off. Such a switch is a choice between "" and options, as in
 * `["", "--cache"]`. It stays before a positional argument, as any other empty value does: a script may count places.
 */
export function withoutIdleSwitches(spec: CommandAlgorithmSpec, params: Settings): CommandAlgorithmSpec {
  const switches = new Map(
    Object.entries(spec.parameters)
      .filter(([, parameter]) => parameter.type === "choice" && isSwitch(parameter.values))
      .map(([name]) => [`{${name}}`, params[name]]),
  );
  const command = spec.command.filter((part, index) => {
    if (switches.get(part) !== "") return true;
    const next = spec.command.slice(index).find((later) => !switches.has(later));
    return next !== undefined && next !== "{switches}" && !option.test(next);
  });
  return command.length === spec.command.length ? spec : { ...spec, command };
}

const option = /^--?\p{L}/u;

function isSwitch(values: readonly Scalar[]): boolean {
  const others = values.filter((value) => value !== "");
  return others.length > 0 && others.every((value) => option.test(String(value)));
}

/** Those that name a trial. A script may build the names of its temporary files from them and the seed. */
export function trialFillings({ params, problem, bound }: Task, problemName: string): [string, Filling][] {
  const options = "options" in problem && isMapping(problem.options) ? problem.options : {};
  return [
    ["settingId", numberFor(canonicalJson(params))],
    ["problemId", numberFor(canonicalJson([problemName, options]))],
    ["arguments", typeof options.arguments === "string" ? wordsOf(options.arguments) : []],
    ["bound", bound === undefined ? "" : withoutExponent(bound)],
  ];
}

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== "");
}

function numberFor(text: string): number {
  return 1 + (createHash("sha256").update(text).digest().readUInt32BE() % (2 ** 31 - 1));
}

/** Not every program reads 1e-7. */
function withoutExponent(value: Scalar): string {
  const parts = typeof value === "number" ? /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(String(value)) : null;
  if (parts === null) return String(value);
  const [, sign, first, rest, power] = parts;
  const exponent = Number(power);
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${first}${rest}` : first + rest.padEnd(exponent, "0"));
}
