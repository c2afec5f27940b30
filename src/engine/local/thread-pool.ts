import type { ResourceLimits } from "node:worker_threads";
import { Piscina } from "piscina";
import { describeDuration } from "../../base/duration.js";
import { EnvironmentError, messageOf } from "../../base/errors.js";
import type { ModuleSpec } from "../../model/trial.js";
import { failureStarts } from "../../store/circumstances.js";
import { type PackedOutcome, packFailure, packVoid } from "../../store/packing.js";
import { describeMachineFault, lackOfMemory } from "../../system/machine-faults.js";
import { packagePath } from "../../system/package.js";
import { type Chunk, type ChunkOutcomes, usesPlugIn } from "../runner.js";
import type { ThreadRequest } from "./thread-main.js";
import { TrialMonitor } from "./trial-monitor.js";

/** Started at once, to warm up while a study is read. The others start when there is work for them. */
const eagerThreads = 4;
const watchMilliseconds = 50;
/** A thread may die between trials from what an earlier one left behind. So many in a row cannot be that. */
const mostBlamelessDeaths = 5;

/** Runs chunks on Piscina threads. A trial that hangs or takes its thread down fails alone. */
export class ThreadPool {
  /** Whether a trial has hung or taken its thread down. */
  hasLostThread = false;
  private readonly piscina: Piscina<ThreadRequest | ModuleSpec, unknown>;
  private readonly idleMonitors: TrialMonitor[] = [];
  private closing: Promise<void> | undefined;

  constructor(capacity: number, resourceLimits?: ResourceLimits) {
    this.piscina = new Piscina({
      filename: packagePath("dist/bin/thread.js"),
      minThreads: Math.min(capacity, eagerThreads),
      maxThreads: capacity,
      idleTimeout: Infinity,
      atomics: "disabled",
      recordTiming: false,
      resourceLimits,
      // The flags of a program that uses the library, such as --input-type, are not meant for our threads.
      execArgv: [],
    });
    // An idle thread that dies takes no trial with it, and Piscina starts another.
    this.piscina.on("error", () => undefined);
  }

  /** Aborting the signal ends the chunk's thread, and gives no outcomes. */
  async run(chunk: Chunk, signal?: AbortSignal): Promise<ChunkOutcomes> {
    for (let deaths = 1; !this.closing && !signal?.aborted; deaths++) {
      try {
        return await this.attempt(chunk, signal);
      } catch (error) {
        if (deaths < mostBlamelessDeaths) continue;
        throw new EnvironmentError(`cannot start a worker thread: ${messageOf(error)}`, { cause: error });
      }
    }
    return [];
  }

  /** Has a thread load a Python or MATLAB module. It gives what that declares, or `undefined` if it fails. */
  load(spec: ModuleSpec): Promise<unknown> {
    return this.piscina.run(spec, { name: "loadModule" }).catch(() => undefined);
  }

  close(): Promise<void> {
    return (this.closing ??= this.piscina.destroy());
  }

  private async attempt(chunk: Chunk, signal?: AbortSignal): Promise<ChunkOutcomes> {
    const monitor = this.idleMonitors.pop() ?? new TrialMonitor();
    monitor.turnTo(undefined);
    const watch = chunk.trialTimeLimit === undefined ? undefined : watchTime(monitor, chunk.trialTimeLimit);
    const either = signal && watch ? AbortSignal.any([signal, watch.signal]) : (signal ?? watch?.signal);
    try {
      const outcomes = await this.piscina.run({ chunk, monitor: monitor.memory }, { signal: either });
      this.idleMonitors.push(monitor);
      return outcomes as PackedOutcome[];
    } catch (error) {
      if (this.closing || signal?.aborted) return [];
      this.hasLostThread = true;
      const overrun = watch?.signal.reason as Fault | undefined;
      const { trial, message, seconds } = overrun ?? {
        trial: monitor.trial,
        seconds: monitor.seconds,
        message: causeOfDeath(error),
      };
      if (trial === undefined) throw error;
      // A built-in leaks nothing, so if it finds no memory, that is the machine's fault.
      const isStarved = message === failureStarts.memory && !usesPlugIn(chunk.tasks[chunk.trials[trial].task]);
      const fault = isStarved ? lackOfMemory("a thread's heap is full") : describeMachineFault(error);
      const outcome = fault === undefined ? packFailure(message, seconds) : packVoid(fault);
      return chunk.trials.map((_, index) => (index === trial ? outcome : undefined));
    } finally {
      watch?.stop();
    }
  }
}

interface Fault {
  readonly trial: number | undefined;
  readonly message: string;
  readonly seconds: number;
}

/** Aborts, with a `Fault` as the reason, when one trial has computed for longer than `limit` seconds. */
function watchTime(monitor: TrialMonitor, limit: number): { signal: AbortSignal; stop: () => void } {
  const controller = new AbortController();
  const timer = setInterval(() => {
    const { trial, seconds } = monitor;
    // The thread may have moved on between the two readings.
    if (seconds <= limit || trial !== monitor.trial) return;
    const note = monitor.note.trim();
    const lastWords = note === "" ? "" : `. Its standard error ends:\n${note}`;
    const message = `${failureStarts.timeout}${describeDuration(limit)}${lastWords}`;
    controller.abort({ trial, message, seconds } satisfies Fault);
  }, watchMilliseconds);
  return { signal: controller.signal, stop: () => clearInterval(timer) };
}

function causeOfDeath(error: unknown): string {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return failureStarts.memory;
  if (code === "METASWEEP_STUCK") return "the trial waits for a promise that nothing is left to settle";
  const exitCode = /^worker exited with code: (\d+)$/.exec(messageOf(error))?.[1];
  if (exitCode !== undefined) return `the trial ended its thread with exit code ${exitCode}`;
  return `an error that nothing caught ended the trial's thread: ${messageOf(error)}`;
}
