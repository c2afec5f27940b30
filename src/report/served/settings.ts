// The settings of a sweep, a sample or a tuning, as parallel coordinates.
import type { Analysis, Sweep } from "../../analysis/types.js";
import { counted } from "../../base/wording.js";
import { sweptSetting } from "../../model/results.js";
import { describeSetting, type Setting } from "../../model/settings.js";
import { parameterTitle } from "../../model/spelling.js";
import type { TuningFigures } from "../../tuning/result.js";
import { type Axis, categoryAxis, linearAxis, logAxis } from "../charts/axis.js";
import { parallelChart } from "../charts/parallel.js";
import { figure } from "../page/blocks.js";
import type { Figure } from "../page/model.js";

interface Parameter {
  readonly title: string;
  readonly log: boolean;
  /** One for each of the ranked settings; undefined where the parameter is inactive. */
  readonly settings: readonly (Setting | undefined)[];
}

interface Ranked {
  readonly label: string;
  readonly rank: number;
}

const mostLines = 2000;
/** So few values are spaced evenly, since 0, 0.001 and 0.1 would otherwise fall on one another. */
const mostEvenLevels = 12;
/** The place of "inactive", below an axis of numbers. */
const inactiveRoom = 0.1;

export function sweepSettingsFigure(
  { configurations }: Analysis,
  { group, kind, ranking, parameters }: Sweep,
): Figure[] {
  const byLabel = new Map(configurations.map((configuration) => [configuration.label, configuration]));
  const members = ranking.flatMap(({ algorithm }) => byLabel.get(algorithm) ?? []);
  return settingsFigure(
    group,
    {
      title: "Average rank",
      ranked: ranking.map(({ algorithm, averageRank }) => ({ label: algorithm, rank: averageRank })),
    },
    parameters.map((parameter) => ({
      title: parameterTitle(parameter),
      log: parameter.scale === "log",
      settings: members.map((member) => sweptSetting(member, parameter.name, kind)),
    })),
  );
}

export function tunedSettingsFigure({ algorithm, space, settings }: TuningFigures): Figure[] {
  const tried = settings
    .flatMap(({ meanRank, varied }, id) =>
      meanRank === null ? [] : { label: `${algorithm} #${id}`, rank: meanRank, varied },
    )
    .sort((first, second) => first.rank - second.rank);
  return settingsFigure(
    algorithm,
    { title: "Mean rank", ranked: tried },
    space.map((axis) => ({
      title: axis.name,
      log: "log" in axis && axis.log === true,
      settings: tried.map(({ varied }) => (Object.hasOwn(varied, axis.name) ? varied[axis.name] : undefined)),
    })),
  );
}

/** `ranked` is best first. */
function settingsFigure(
  name: string,
  { title, ranked }: { title: string; ranked: readonly Ranked[] },
  parameters: readonly Parameter[],
): Figure[] {
  if (ranked.length < 2 || parameters.length === 0) return [];
  const ranks = ranked.map(({ rank }) => rank);
  const columns = [...parameters.map(columnOf), { axis: upsideDown(linearAxis(title, ranks)), values: ranks }];
  const stride = Math.ceil(ranked.length / mostLines);
  const lastGood = ranks[Math.ceil(ranked.length / 10) - 1];
  const lines = [...ranked.entries()]
    .filter(([index]) => index % stride === 0)
    .map(([index, { label, rank }]) => ({
      label,
      values: columns.map(({ values }) => values[index]),
      standsOut: rank <= lastGood,
    }));
  return figure({
    id: `settings-${name}`,
    title: `The settings of ${name}, side by side`,
    caption:
      "Each line is one setting, and the best tenth are blue. The best rank is at the top of the last axis." +
      (stride > 1
        ? ` Of ${counted(ranked.length, "setting")}, one in ${stride} is drawn, in the order of their ranks.`
        : ""),
    panels: [parallelChart({ axes: columns.map(({ axis }) => axis), lines })],
  });
}

function columnOf({ title, log, settings }: Parameter): { axis: Axis; values: number[] } {
  const numbers = settings.filter((setting) => typeof setting === "number");
  const isNumeric = settings.every((setting) => setting === undefined || typeof setting === "number");
  if (isNumeric && new Set(numbers).size > mostEvenLevels) {
    const axis = { ...(log ? logAxis : linearAxis)(title, numbers), write: String };
    const values = settings.map((setting) => (typeof setting === "number" ? setting : NaN));
    return { axis: numbers.length < settings.length ? withInactive(axis) : axis, values };
  }
  const labelOf = (setting?: Setting): string => (setting === undefined ? "inactive" : describeSetting(setting));
  const others = settings.filter((setting) => setting !== undefined && typeof setting !== "number").map(labelOf);
  const inactive = settings.includes(undefined) ? [labelOf()] : [];
  const labels = [...new Set([...inactive, ...numbers.sort((a, b) => a - b).map(labelOf), ...others.sort()])];
  const levels = new Map(labels.map((label, index) => [label, index]));
  return { axis: categoryAxis(title, labels), values: settings.map((setting) => levels.get(labelOf(setting)) ?? 0) };
}

function withInactive(axis: Axis): Axis {
  const raised = (place: number): number => inactiveRoom + (1 - inactiveRoom) * place;
  return {
    ...axis,
    place: (value) => (Number.isNaN(value) ? 0 : raised(axis.place(value))),
    ticks: [{ at: 0, label: "inactive" }, ...axis.ticks.map((tick) => ({ ...tick, at: raised(tick.at) }))],
    write: (value) => (Number.isNaN(value) ? "inactive" : String(value)),
  };
}

function upsideDown(axis: Axis): Axis {
  const ticks = axis.ticks.map((tick) => ({ ...tick, at: 1 - tick.at }));
  return { ...axis, ticks, place: (value) => 1 - axis.place(value) };
}
