// A range whose end is an expression is searched as the widest range that the expression can give, and a setting that
// lies beyond its own end is forbidden.
import { InputError } from "../../base/errors.js";
import { findParameter, type NumericParameter, type TuningRange, validRange } from "../../model/parameters.js";
import { isFormula, type Scalar } from "../../model/settings.js";
import { compileFormula } from "../formula.js";
import { parametersRead } from "./conditions.js";
import type { Range, SpaceDefinition, SpaceRequest } from "./types.js";

/** Each parameter that an end reads is tried at its own two ends and its middle. */
const mostRead = 6;

function hasMovingEnd(range: TuningRange): boolean {
  return typeof range.min === "string" || typeof range.max === "string";
}

/** The conditions under which a parameter lies beyond its ends. */
export function beyondEnds(name: string, { min, max }: TuningRange): string[] {
  return [
    ...(typeof min === "string" ? [`${name} < (${min})`] : []),
    ...(typeof max === "string" ? [`${name} > (${max})`] : []),
  ];
}

export function widestRange(
  name: string,
  space: SpaceDefinition,
  request: SpaceRequest,
  path: readonly string[] = [],
): Range {
  const { algorithm, fixed = {}, usages } = request;
  const table = algorithm.parameters;
  const entryOf = (wanted: string): SpaceDefinition[string] | undefined =>
    Object.entries(space).find(([typed]) => findParameter(table, typed) === wanted)?.[1];
  const range = entryOf(name) as TuningRange;
  const refuse = (problem: string): InputError => new InputError({ at: `space.${name}`, problem });
  if (path.includes(name)) throw refuse(`the ends of the ranges go round in a circle: ${[...path, name].join(" → ")}.`);

  const possible = (typed: string): readonly Scalar[] => {
    const read = findParameter(table, typed);
    if (read === undefined && typed.toLowerCase() === "dimension") return usages.map(({ dimension }) => dimension);
    const entry = read === undefined ? undefined : entryOf(read);
    if (read !== undefined && entry !== undefined && "min" in entry) {
      const { min, max } = widestRange(read, space, request, [...path, name]);
      return [min, (min + max) / 2, max];
    }
    const values =
      read === undefined || entry
        ? entry && "values" in entry
          ? entry.values
          : []
        : [fixed[read] ?? table[read].default];
    if (values.length > 0 && values.every((value) => typeof value !== "object")) return values;
    const kind = values.some(isFormula) ? "is an expression itself" : "changes during a run";
    throw refuse(`an end of the range of ${name} cannot follow ${typed}, which ${kind}.`);
  };
  const reach = (end: number | string): number[] => {
    if (typeof end === "number") return [end];
    parametersRead(table, end, `space.${name}`);
    const formula = compileFormula(end);
    if (formula.names.length > mostRead) throw refuse(`an end of a range may read at most ${mostRead} parameters.`);
    const corners = formula.names.reduce<Record<string, Scalar>[]>(
      (partial, typed) => partial.flatMap((known) => possible(typed).map((value) => ({ ...known, [typed]: value }))),
      [{}],
    );
    const ends = corners.map((corner) => Number(formula.evaluate((typed) => corner[typed])));
    if (ends.every(Number.isFinite)) return ends;
    throw refuse(
      `"${end}" must give a number for every setting, but can give ${ends.find((one) => !Number.isFinite(one))}.`,
    );
  };
  const declared = table[name] as NumericParameter;
  const valid = hasMovingEnd(range) ? validRange(declared) : {};
  const [min, max] = [
    Math.max(valid.min ?? -Infinity, Math.min(...reach(range.min))),
    Math.min(valid.max ?? Infinity, Math.max(...reach(range.max))),
  ];
  const isRounded = declared.type === "integer" && hasMovingEnd(range);
  return { min: isRounded ? Math.ceil(min) : min, max: isRounded ? Math.floor(max) : max, log: range.log };
}
