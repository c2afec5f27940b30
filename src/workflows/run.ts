import { EnvironmentError, InputError, messageOf } from "../base/errors.js";
import { LocalPool } from "../engine/local/pool.js";
import type { Runner } from "../engine/runner.js";
import { usesHeld } from "../plugins/held.js";
import { failedAllocation, lackOfMemory } from "../system/machine-faults.js";
import type { Interruptible } from "./run/perform.js";
import type { PreparedStudy } from "./run/prepare.js";
import type { RunOptions, StudyForecast, StudyRun } from "./run/types.js";
import { checkRunOptions, refuseUnknownOptions } from "./shared/check-options.js";

// The rest is imported once the threads have been started, so that they warm up while it loads.

/** Of a time limit, what is kept back for writing the output. */
const reserve = { share: 0.05, mostSeconds: 300 };

/**
 * Runs the trials of a study that its store lacks, then writes runs.csv and the report. `study` is a path, the name
 * of a shipped study, or an object. Failed trials do not make it reject: they are counted in the result.
 */
export async function runStudy(study: string | object, options: RunOptions = {}): Promise<StudyRun> {
  refuseUnknownOptions(options);
  const [run] = await runStudies([study], options, (work) => work(options.signal));
  return run;
}

export async function runStudies(
  sources: readonly (string | object)[],
  options: RunOptions,
  interruptible: Interruptible,
): Promise<StudyRun[]> {
  checkRunOptions(options);
  const { timeLimit, queue, workers } = options;
  const seconds = timeLimit && timeLimit - Math.min(reserve.share * timeLimit, reserve.mostSeconds);
  const deadline = seconds && performance.now() + 1000 * seconds;
  const pool = queue === undefined ? new LocalPool(workers) : undefined;
  let runner: Runner | undefined = pool;
  try {
    const [{ prepareStudies }, { perform }] = await Promise.all([
      import("./run/prepare.js"),
      import("./run/perform.js"),
    ]);
    const prepare = (): Promise<PreparedStudy[]> => prepareStudies(sources, options);
    const studies = await (pool?.hosting(prepare) ?? prepare());
    if (queue !== undefined) refuseHeld(studies);
    runner ??= await connectToQueue(options);
    return await perform(studies, runner, { ...options, deadline }, interruptible);
  } catch (error) {
    // Checking a study and writing its report use the kernels on this thread too.
    if (!(error instanceof RangeError && failedAllocation.test(error.message))) throw error;
    throw new EnvironmentError(lackOfMemory(messageOf(error)), { cause: error });
  } finally {
    await runner?.close();
  }
}

/** What `runStudies` would do with the same options. The time is measured on this machine's threads. */
export async function forecastStudies(
  sources: readonly (string | object)[],
  options: RunOptions,
): Promise<StudyForecast[]> {
  checkRunOptions(options);
  const pool = new LocalPool(options.workers);
  try {
    const [{ prepareStudies }, { forecast }] = await Promise.all([
      import("./run/prepare.js"),
      import("./run/forecast.js"),
    ]);
    return await forecast(await pool.hosting(() => prepareStudies(sources, options)), pool, options);
  } finally {
    await pool.close();
  }
}

function refuseHeld(studies: readonly PreparedStudy[]): void {
  const hasHeld = ({ plan, info }: PreparedStudy): boolean =>
    info.configurations.some((_, index) => plan.tasks(index, 0).some(usesHeld)) ||
    info.problems.some((_, index) => plan.tasks(0, index).some(usesHeld));
  if (!studies.some(hasHeld)) return;
  const problem = "code that is passed as an object runs on the calling thread, and cannot be sent to a queue.";
  throw new InputError({ at: "queue", problem, hint: "Save it as a module." });
}

async function connectToQueue({ queue = "", onNotice }: RunOptions): Promise<Runner> {
  const { Coordinator } = await import("../engine/queue/coordinator.js");
  return Coordinator.connect(queue, (text) => onNotice?.(text));
}
