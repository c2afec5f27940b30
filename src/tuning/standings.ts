import { mean } from "simple-statistics";
import { groupBy } from "../base/group-by.js";
import type { Space } from "../parameters/space/types.js";
import { dot } from "../stats/cholesky.js";
import type { GaussianProcess } from "../stats/gaussian-process.js";
import type { Candidate, Ledger } from "./ledger.js";
import { positionsOf } from "./model.js";
import type { Aggregate } from "./types.js";

/** What the model believes of a setting that has run. */
export interface Standing {
  readonly candidate: Candidate;
  readonly mean: number;
  readonly deviation: number;
}

/** Only so many are looked at closely, since a deviation costs far more to work out than a mean. */
const mostStandings = 40;

/** The most promising contenders, best first, and those of `kept` wherever they stand. */
export function standingsOf(
  space: Space,
  model: GaussianProcess,
  contenders: readonly Candidate[],
  kept: readonly Candidate[],
): Standing[] {
  return contenders
    .map((candidate) => ({ candidate, mean: model.mean(positionsOf(space, candidate)) }))
    .sort((a, b) => a.mean - b.mean)
    .filter(({ candidate }, place) => place < mostStandings || kept.includes(candidate))
    .map(({ candidate, mean }) => {
      const positions = positionsOf(space, candidate);
      const explained = model.explained(positions);
      const variance = model.covariance(positions, positions) - dot(explained, explained);
      return { candidate, mean, deviation: Math.sqrt(Math.max(0, variance)) };
    });
}

/**
 * The setting that the model is surest is good. The best-looking of many is probably also lucky, so its doubt counts
 * against it. The default was not picked for its looks, and is taken at its word.
 *
 * The model borrows from a setting's neighbours, and so is too sure of one that has missed the problem where it fails.
 * To displace the default, a setting must therefore be ahead by at least the standard error of its own runs.
 * @param runDeviation The standard deviation of one run's score.
 */
export function surestOf(
  standings: readonly Standing[],
  untuned: Candidate | undefined,
  runDeviation: number,
): Candidate {
  const bound = ({ candidate, mean, deviation }: Standing): number => (candidate === untuned ? mean : mean + deviation);
  const toBeat = standings.find(({ candidate }) => candidate === untuned)?.mean ?? Infinity;
  const isProven = ({ candidate, mean, deviation }: Standing): boolean =>
    mean + Math.max(deviation, runDeviation / Math.sqrt(candidate.costs.size)) < toBeat;
  return standings
    .filter((standing) => standing.candidate === untuned || isProven(standing))
    .reduce((a, b) => (bound(b) < bound(a) ? b : a)).candidate;
}

/** The leader keeps taking on new instances, so a rival can never be expected to have run them all. */
const leastSharedRuns = 0.8;

/** Of the settings that have run nearly all of the leader's instances, the one that beats it by most on those, if any. */
export function bestOnSameRuns(leader: Candidate, ledger: Ledger, aggregate: Aggregate): Candidate {
  let best = { candidate: leader, gain: 0 };
  for (const candidate of ledger.contenders) {
    const { gain, share } = against(leader, candidate, ledger, aggregate);
    if (share >= leastSharedRuns && gain > best.gain) best = { candidate, gain };
  }
  return best.candidate;
}

/** By how much a setting is ahead of the leader on the instances that both have run, and the leader's share of those. */
export function against(
  leader: Candidate,
  rival: Candidate,
  ledger: Ledger,
  aggregate: Aggregate,
): { gain: number; share: number } {
  const own = [...leader.costs].filter(([, cost]) => cost < Infinity);
  const shared = own.filter(([index]) => rival.costs.has(index)).sort(([a], [b]) => a - b);
  if (shared.length === 0) return { gain: 0, share: 0 };
  const gainOn = ([index, cost]: [number, number]): number => {
    const gain = cost - (rival.costs.get(index) ?? Infinity);
    return aggregate === "mean" ? gain : Math.sign(gain);
  };
  // Each problem weighs the same, however many of its instances have come up.
  const byProblem = [...groupBy(shared, ([index]) => ledger.instance(index).problem).values()];
  return { gain: mean(byProblem.map((runs) => mean(runs.map(gainOn)))), share: shared.length / own.length };
}
