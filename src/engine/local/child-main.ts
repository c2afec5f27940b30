import { messageOf } from "../../base/errors.js";
import type { ModuleSpec } from "../../model/trial.js";
import { killProcessGroup } from "../../system/process-group.js";
import type { Chunk, ChunkOutcomes } from "../runner.js";
import { ThreadPool } from "./thread-pool.js";

// The program of a `TrialProcess`. Trials run on a thread, so this loop stays free to time them and to notice its parent's end.

/** A chunk to run, or a module to load. */
export type ChildRequest = Chunk | ModuleSpec;

export type ChildReply =
  | { readonly outcomes: ChunkOutcomes; readonly lostThread: boolean }
  | { readonly declared: unknown }
  | { readonly error: string };

const pool = new ThreadPool(1);
const reply = (message: ChildReply): unknown => process.send?.(message);
const leave = (): void => killProcessGroup(process.pid);

async function answer(request: ChildRequest): Promise<ChildReply> {
  if ("module" in request) return { declared: await pool.load(request) };
  return { outcomes: await pool.run(request), lostThread: pool.hasLostThread };
}

process.on("message", (request: ChildRequest) => {
  answer(request).then(reply, (error: unknown) => reply({ error: messageOf(error) }));
});
process.on("disconnect", leave);
if (!process.connected) leave();

// A scheduler signals every process of a job. Were this one to die first, its trial would be recorded as failed.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
