import { type ChildProcess, fork } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { EnvironmentError } from "../../base/errors.js";
import type { ModuleSpec } from "../../model/trial.js";
import { failureStarts, outsideSignals } from "../../store/circumstances.js";
import { hasAddressLimit, lackOfMemory, smallReservations } from "../../system/machine-faults.js";
import { packagePath } from "../../system/package.js";
import { hasProcessGroups, killProcessGroup } from "../../system/process-group.js";
import type { Chunk, ChunkOutcomes } from "../runner.js";
import type { ChildReply, ChildRequest } from "./child-main.js";

/** The process died, and with it all that it had done of the chunk. */
export interface Crash {
  readonly crash: string;
  /** Its death may have had nothing to do with the trial in hand. */
  readonly isFromOutside?: boolean;
}

/** How V8 starts its account of running out of memory, which tells a user nothing more. */
const memoryDump = /\s*(<--- Last few GCs --->|FATAL ERROR: .* out of memory|#\s+Fatal JavaScript (invalid|out of))/;
/** How Node and V8 end when the system refuses them memory or a thread, whatever the heap holds. */
const refusal = /Fatal process (OOM|out of memory)[^\n]*|std::bad_alloc|Assertion[^\n]*uv_thread_create/;
const lastWordsMilliseconds = 500;

/**
 * A child process that runs chunks of users' code. A thread alone would not contain it: V8 ends the whole process
 * when one large allocation fails, and a thread that waits in a system call cannot be ended at all.
 */
export class TrialProcess {
  isUsable = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<Crash>;
  private settle: ((reply: ChildReply | Crash) => void) | undefined;
  private isOutOfMemory = false;
  private readonly isLimited = hasAddressLimit();
  private refused: string | undefined;

  constructor() {
    this.child = fork(packagePath("dist/bin/child.js"), {
      // In a process group of its own, so that whatever the user's code starts can be ended with it.
      detached: hasProcessGroups,
      execArgv: [
        ...process.execArgv.filter((flag) => /^--(max-old-space-size|stack-size)=/.test(flag)),
        ...(this.isLimited && process.allowedNodeEnvironmentFlags.has(smallReservations) ? [smallReservations] : []),
      ],
      serialization: "advanced",
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => this.print(text));
    }
    this.child.on("message", (reply: ChildReply) => this.settle?.(reply));
    this.ended = this.waitForEnd();
    void this.ended.then((crash) => this.settle?.(crash));
  }

  async run(chunk: Chunk): Promise<ChunkOutcomes | Crash> {
    const reply = (await this.ask(chunk)) as Exclude<ChildReply, { declared: unknown }> | Crash;
    if ("crash" in reply) return reply;
    if ("error" in reply) throw new EnvironmentError(reply.error);
    // What the lost thread had started may still be running.
    if (reply.lostThread) void this.close();
    return reply.outcomes;
  }

  /** Keeps a Python or MATLAB module loaded. It gives what that declares, or `undefined` if it fails. */
  async load(spec: ModuleSpec): Promise<unknown> {
    const reply = await this.ask(spec);
    return "declared" in reply ? reply.declared : undefined;
  }

  async close(): Promise<void> {
    this.kill();
    await this.ended;
  }

  private ask(request: ChildRequest): Promise<ChildReply | Crash> {
    return new Promise((resolve) => {
      this.settle = resolve;
      // If it cannot be sent, the process has ended, and that is reported.
      if (this.child.connected) this.child.send(request, () => undefined);
    });
  }

  private kill(): void {
    const { pid } = this.child;
    if (this.isUsable && pid !== undefined) killProcessGroup(pid);
    this.isUsable = false;
  }

  private async waitForEnd(): Promise<Crash> {
    const { child } = this;
    const closed = new Promise((resolve) => child.on("close", resolve));
    const end = await new Promise((resolve) => child.on("exit", resolve).on("error", resolve));
    this.kill();
    if (end instanceof Error) this.settle?.({ error: `cannot start a process for plug-ins: ${end.message}` });
    // A process that left the group could hold the pipes open for ever.
    await Promise.race([closed, setTimeout(lastWordsMilliseconds, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
    if (this.refused !== undefined) this.settle?.({ error: lackOfMemory(this.refused) });
    if (this.isOutOfMemory) return { crash: failureStarts.memory };
    const { signalCode: signal, exitCode } = child;
    const isFromOutside = signal !== null && outsideSignals.includes(signal);
    if (signal === "SIGKILL") return { crash: `${failureStarts.killed}, perhaps for lack of memory`, isFromOutside };
    return { crash: `the trial's process died with ${signal ?? `exit code ${exitCode}`}`, isFromOutside };
  }

  private print(text: string): void {
    if (this.isLimited) this.refused ??= refusal.exec(text)?.[0];
    if (this.isOutOfMemory) return;
    const dump = memoryDump.exec(text);
    this.isOutOfMemory = dump !== null;
    process.stderr.write(text.slice(0, dump?.index));
  }
}
