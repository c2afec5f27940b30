import type { ModuleSpec } from "../../model/trial.js";
import { usesHeld } from "../../plugins/held.js";
import { type ModuleHost, moduleHosts } from "../../plugins/module-hosts.js";
import { type PackedOutcome, packFailure } from "../../store/packing.js";
import { usableCores } from "../../system/processors.js";
import { type Chunk, type ChunkOutcomes, type Runner, usesPlugIn } from "../runner.js";
import type { Crash, TrialProcess } from "./child.js";
import { ThreadPool } from "./thread-pool.js";

/** How long the trials of a crashed chunk are tried one by one before the rest go back to be sent again. */
const inquestMilliseconds = 1000;
/** Built-ins make little garbage, so V8's usual 48 MB for new objects would be wasted on every core. */
const builtInLimits = { maxYoungGenerationSizeMb: 6 };

/** Runs chunks on this machine: built-ins on threads of this process, and users' code on threads of child processes. */
export class LocalPool implements Runner, ModuleHost {
  readonly chunkSeconds = 0.1;
  private readonly threads: ThreadPool;
  private readonly children = new Map<TrialProcess, "busy" | "idle">();
  private closing: Promise<void> | undefined;

  constructor(readonly capacity = usableCores()) {
    this.threads = new ThreadPool(capacity, builtInLimits);
  }

  /** Aborting the signal abandons the chunk. */
  async run(chunk: Chunk, signal?: AbortSignal): Promise<ChunkOutcomes> {
    if (!chunk.tasks.some(usesPlugIn)) return this.threads.run(chunk, signal);
    if (chunk.tasks.some(usesHeld)) {
      const { runOnCallingThread } = await import("./calling-thread.js");
      return runOnCallingThread(chunk, () => this.closing !== undefined || signal?.aborted === true);
    }
    let result = await this.runInChild(chunk, signal);
    // The system may have picked this process for another's greed, or for the time that earlier trials took.
    if ("crash" in result && result.isFromOutside && chunk.trials.length === 1) {
      result = await this.runInChild(chunk, signal);
    }
    if (!("crash" in result)) return result;
    return chunk.trials.length === 1 ? [packFailure(result.crash)] : this.runSingly(chunk, signal);
  }

  /** Reads studies. Their Python and MATLAB modules are loaded in this pool's processes, and stay there for the trials. */
  async hosting<Result>(read: () => Promise<Result>): Promise<Result> {
    moduleHosts.add(this);
    try {
      return await read();
    } finally {
      moduleHosts.delete(this);
    }
  }

  async load(spec: ModuleSpec): Promise<unknown> {
    const { TrialProcess } = await import("./child.js");
    if (this.closing) return undefined;
    const child = this.idleChild() ?? (this.children.size < this.capacity ? new TrialProcess() : undefined);
    if (child === undefined) return undefined;
    this.children.set(child, "busy");
    return child.load(spec).finally(() => this.children.set(child, "idle"));
  }

  close(): Promise<void> {
    const parts = [this.threads, ...this.children.keys()];
    return (this.closing ??= Promise.all(parts.map((part) => part.close())).then(() => undefined));
  }

  /** A crash does not say which trial caused it. */
  private async runSingly(chunk: Chunk, signal?: AbortSignal): Promise<ChunkOutcomes> {
    const outcomes: (PackedOutcome | undefined)[] = [];
    let end: number | undefined;
    for (const trial of chunk.trials) {
      const [outcome] = await this.run({ ...chunk, trials: [trial] }, signal);
      outcomes.push(outcome);
      if (performance.now() > (end ??= performance.now() + inquestMilliseconds)) break;
    }
    return outcomes;
  }

  private async runInChild(chunk: Chunk, signal?: AbortSignal): Promise<ChunkOutcomes | Crash> {
    const { TrialProcess } = await import("./child.js");
    if (this.closing || signal?.aborted) return [];
    const child = this.idleChild() ?? new TrialProcess();
    const abandon = (): void => void child.close();
    this.children.set(child, "busy");
    signal?.addEventListener("abort", abandon);
    try {
      const result = await child.run(chunk);
      return this.closing !== undefined || signal?.aborted ? [] : result;
    } finally {
      signal?.removeEventListener("abort", abandon);
      this.children.set(child, "idle");
    }
  }

  private idleChild(): TrialProcess | undefined {
    for (const [child, state] of this.children) {
      if (!child.isUsable) this.children.delete(child);
      else if (state === "idle") return child;
    }
    return undefined;
  }
}
