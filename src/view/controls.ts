import { checkMeasure } from "../analysis/cells/measure.js";
import { isInputError } from "../base/errors.js";
import { groupBy } from "../base/group-by.js";
import { findLabel } from "../base/labels.js";
import type { Measure } from "../model/analysis-options.js";
import type { ResultSet } from "../model/results.js";
import type { Flags } from "./question.js";

/** What templates/view/controls.hbs shows: the choices that some results allow, set to a question. */
export interface Controls {
  readonly pickers: readonly Picker[];
  readonly menus: readonly Menu[];
  /** Absent if the runs have no traces to cut. */
  readonly budget?: { readonly at: string; readonly percent: number };
}

interface Choice {
  /** The flag that it sets. */
  readonly name: string;
  readonly value: string;
  readonly text: string;
  readonly chosen: boolean;
}

interface Picker {
  readonly title: string;
  readonly choices: readonly Choice[];
  readonly searchable: boolean;
  /** The flags that take a typed pattern here. */
  readonly patterns: readonly string[];
}

interface Menu {
  readonly title: string;
  readonly name: string;
  readonly choices: readonly Choice[];
}

/** The others are reached by a pattern. */
const mostChoices = 1000;
const mostUnsearched = 12;
/** Runs of one entry have the same metrics, so a few cells tell them all. */
const mostCellsSampled = 50;

export function controlsOf(results: ResultSet, flags: Flags): Controls {
  const { configurations, problems, analysis = {} } = results;
  const given = (name: string): readonly string[] => flags.get(name) ?? [];
  const choicesOf = (name: string, values: readonly (string | number | undefined)[]): Choice[] => {
    const chosen = new Set(given(name));
    return [...new Set(values.flatMap((value) => (value === undefined ? [] : String(value))))]
      .filter((value, index) => index < mostChoices || chosen.has(value))
      .map((value) => ({ name, value, text: value, chosen: chosen.has(value) }));
  };
  const picker = (title: string, choices: readonly Choice[]): Picker[] =>
    choices.length < 2 ? [] : [{ title, choices, searchable: choices.length > mostUnsearched, patterns: [] }];
  const menu = (title: string, name: string, usual: string, values: readonly string[]): Menu => {
    const typed = given(name).at(0);
    const value = typed === undefined ? "" : (values[findLabel(typed, values) ?? -1] ?? typed);
    const choices = [...new Set(["", ...values.slice(0, mostChoices), value])];
    return {
      title,
      name,
      choices: choices.map((each) => ({ name, value: each, text: each || usual, chosen: each === value })),
    };
  };

  const labels = configurations.map(({ label }) => label);
  const sample = sampleOfRuns(results);
  const pickers = [
    ...picker("Configurations", choicesOf("only", labels)),
    ...picker(
      "Problems",
      choicesOf(
        "only",
        problems.map(({ label }) => label),
      ),
    ),
    ...picker(
      "Classes",
      choicesOf(
        "class",
        problems.map((problem) => problem.class),
      ),
    ),
    ...picker(
      "Dimensions",
      choicesOf(
        "dimension",
        problems.map(({ dimension }) => dimension),
      ),
    ),
  ];
  const metrics = new Set(sample.flatMap((run) => Object.keys(run.metrics ?? {})));
  const measures = (["value", "error", "area", "evaluations", "seconds"] as const).filter((measure) =>
    allows(results, measure),
  );
  const menus = [
    menu("Reference", "reference", analysis.reference ? `${analysis.reference} (default)` : "best ranked", labels),
    menu("Measure", "measure", `${analysis.measure ?? "value"} (default)`, [
      ...measures,
      ...Array.from(metrics, (name) => `metrics.${name}`),
    ]),
  ];
  const [at = ""] = given("at");
  const canCut = sample.length === 0 || sample.some(({ trace }) => trace !== undefined);
  const budget = canCut ? { at, percent: at.endsWith("%") ? parseFloat(at) || 100 : 100 } : undefined;

  // Whatever else the URL asks gets a box of its own, so that it stays in the question and can be taken out.
  const shown = new Set(
    [...pickers, ...menus].flatMap(({ choices }) => choices.map(({ name, value }) => `${name} ${value}`)),
  );
  const ownControl = ["reference", "measure", ...(budget ? ["at"] : [])];
  const others = [...flags]
    .filter(([name]) => !ownControl.includes(name))
    .flatMap(([name, values]) =>
      values.map((value) => ({ name, value: value || "true", text: `--${name} ${value}`, chosen: true })),
    )
    .filter(({ name, value }) => !shown.has(`${name} ${value}`));
  const maximize = { name: "maximize", value: "true", text: "A larger metric is better", chosen: false };
  const choices = metrics.size > 0 && !flags.has("maximize") ? [...others, maximize] : others;
  return {
    pickers: [...pickers, { title: "More", choices, searchable: false, patterns: ["only", "without"] }],
    menus,
    budget,
  };
}

function allows({ problems }: ResultSet, measure: Measure): boolean {
  return problems.some((problem) => {
    try {
      checkMeasure([problem], { measure });
      return true;
    } catch (error) {
      if (isInputError(error)) return false;
      throw error;
    }
  });
}

/** The first configuration of each entry on the first problem, and the very first on every problem. */
function sampleOfRuns(results: ResultSet): ReturnType<ResultSet["runs"]> {
  const { configurations, problems } = results;
  const entries = groupBy([...configurations.keys()], (index) => configurations[index].group ?? index);
  const cells = [
    ...Array.from(entries.values(), ([first]) => [first, 0]).slice(0, mostCellsSampled),
    ...[...problems.keys()].slice(1, mostCellsSampled).map((problem) => [0, problem]),
  ];
  return cells.flatMap(([configuration, problem]) => results.runs(configuration, problem).slice(0, 3));
}
