import { setImmediate } from "node:timers/promises";
import { MessagePort } from "node:worker_threads";
import { messageOf } from "../../base/errors.js";
import type { ModuleSpec, Trial } from "../../model/trial.js";
import { standardErrors } from "../../plugins/standard-errors.js";
import { type PackedOutcome, packOutcome, packVoid } from "../../store/packing.js";
import { loadTask, performTrial } from "../perform-trial.js";
import { type Chunk, usesPlugIn } from "../runner.js";
import { TrialMonitor } from "./trial-monitor.js";

export interface ThreadRequest {
  readonly chunk: Chunk;
  readonly monitor: SharedArrayBuffer;
}

let poolPorts: MessagePort[] | undefined;

/** What a thread of the pool does. It gives the outcomes of as many trials as it had time for, and at least one. */
export default async function runChunk({ chunk, monitor: memory }: ThreadRequest): Promise<PackedOutcome[]> {
  const monitor = new TrialMonitor(memory);
  if (!chunk.tasks.some(usesPlugIn)) return runTrials(chunk, monitor);
  // Without the pool's ports to keep it alive, the event loop runs dry when a promise is left that nothing can settle.
  poolPorts ??= openPorts();
  for (const port of poolPorts) port.unref();
  process.on("beforeExit", failAsStuck);
  const note = (text: unknown): void => void (monitor.note = String(text));
  standardErrors.subscribe(note);
  try {
    return await runTrials(chunk, monitor);
  } finally {
    standardErrors.unsubscribe(note);
    process.off("beforeExit", failAsStuck);
    for (const port of poolPorts) port.ref();
    // The thread may be ended as soon as it answers, and what it printed would be lost.
    for (const stream of [process.stdout, process.stderr]) {
      if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
    }
  }
}

/** Keeps a Python or MATLAB module loaded for this thread's trials, and gives what it declares. */
export async function loadModule(spec: ModuleSpec): Promise<unknown> {
  const { warmUp } = await import("../../plugins/index.js");
  return warmUp(spec);
}

async function runTrials(chunk: Chunk, monitor: TrialMonitor): Promise<PackedOutcome[]> {
  const { tasks, trials, seconds } = chunk;
  const end = performance.now() + 2000 * seconds;
  const outcomes: PackedOutcome[] = [];
  for (const [index, { task: taskIndex, seed }] of trials.entries()) {
    const task = tasks[taskIndex];
    monitor.turnTo(index);
    outcomes.push(await runTrial({ task, seed }, chunk, monitor));
    // A rejection that nobody handles ends the thread on the next turn of the loop, and must do so in its own trial.
    if (usesPlugIn(task)) await setImmediate();
    if (performance.now() > end) break;
  }
  return outcomes;
}

async function runTrial(
  trial: Trial,
  { trialTimeLimit, voidsUnloadable }: Chunk,
  monitor: TrialMonitor,
): Promise<PackedOutcome> {
  try {
    // Loading comes first, so that it does not count against the time limit.
    if (trialTimeLimit !== undefined || voidsUnloadable) await loadTask(trial.task);
  } catch (error) {
    // Otherwise it fails again in the trial, which records why.
    if (voidsUnloadable) return packVoid(messageOf(error));
  }
  monitor.startClock();
  const outcome = await performTrial(trial);
  return outcome.stale ? packVoid(outcome.message ?? "") : packOutcome(outcome);
}

function failAsStuck(): never {
  throw Object.assign(new Error("stuck"), { code: "METASWEEP_STUCK" });
}

/** Piscina does not show a handler its ports, and Node lists them in no other way. */
function openPorts(): MessagePort[] {
  const handles = (process as { _getActiveHandles?: () => unknown[] })._getActiveHandles?.() ?? [];
  return handles.filter((handle) => handle instanceof MessagePort);
}
