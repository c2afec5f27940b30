import type { Settings } from "../../model/settings.js";
import { LiveParameters } from "../../parameters/live-parameters.js";
import type { Space } from "../../parameters/space/types.js";
import { fillPlaceholders } from "../../plugins/command-line.js";
import { parameterFillings, withoutIdleSwitches } from "../../plugins/switches.js";
import type { StudyAlgorithm } from "../../study/types.js";

/** The arguments of a program with these parameters. What differs from trial to trial keeps its braces. */
export function commandOf(
  { spec, declaration }: StudyAlgorithm,
  params: Settings,
  { usages }: Space,
): string[] | undefined {
  if (!("command" in spec)) return undefined;
  const [{ dimension, budget }] = usages;
  const { values } = new LiveParameters(declaration, params, dimension, budget);
  const { command } = withoutIdleSwitches(spec, values);
  const filled = fillPlaceholders(command, new Map(parameterFillings(declaration, values, usages[0])));
  // A program that reads its parameters from its input has the same command line for all of them.
  return filled.join("\0") === spec.command.join("\0") ? undefined : filled;
}
