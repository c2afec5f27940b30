import type { Provenance } from "../../model/results.js";

/** When, on what and from which commit results were made. What is unknown is absent. */
export type Origin = Pick<Provenance, "date" | "machine" | "git">;

/** In full, by SHA-1 or SHA-256. */
const commitId = /^[0-9a-f]{40}([0-9a-f]{24})?$/;

export function isCommitId(value: unknown): value is string {
  return typeof value === "string" && commitId.test(value);
}

/** A folder may have been edited or sent by anyone, so a field that has the wrong form counts as unknown. */
export function checkedOrigin({ date, machine, git }: Origin): Origin {
  const time = typeof date === "string" ? Date.parse(date) : NaN;
  const isMachine = typeof machine?.processor === "string" && typeof machine.node === "string";
  return {
    ...(Number.isFinite(time) && { date: new Date(time).toISOString() }),
    ...(isMachine && { machine: { processor: machine.processor, node: machine.node } }),
    ...(git && isCommitId(git.commit) && { git: { commit: git.commit, dirty: git.dirty === true } }),
  };
}

/** The first two nights whose dates say that they were given in the wrong order, by index. */
export function firstOutOfOrder(origins: readonly Origin[]): [number, number] | undefined {
  const dated = origins.flatMap(({ date }, index) => (date === undefined ? [] : { index, time: Date.parse(date) }));
  const at = dated.findIndex(({ time }, position) => position > 0 && time < dated[position - 1].time);
  return at < 0 ? undefined : [dated[at - 1].index, dated[at].index];
}
