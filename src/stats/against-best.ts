import { rangeQuantile } from "./distributions.js";
import { countWhile } from "./ranks.js";
import { concatenate, type Sample } from "./values.js";

/** Costs that can be ranked together, such as one problem's: a sample for each member, which may be empty. */
export type Stratum = readonly Sample[];

/** A stratum's costs in ascending order, each with its member. */
interface Pooled {
  readonly costs: Float64Array;
  readonly owners: Uint32Array;
}

/** Each member's ranks in one stratum, scaled to lie between −1/2 and 1/2. */
interface RankSums {
  readonly counts: Float64Array;
  readonly totals: Float64Array;
  readonly squares: Float64Array;
  readonly variance: number;
  /** The distance between two neighbouring ranks. */
  readonly step: number;
}

/** Stopping early only keeps more members, and it bounds the work on a very large sweep. */
const mostRounds = 50;

/**
 * The other members that are not significantly worse than `best`, which may have been picked from these same costs.
 * Mean ranks are set against the studentised range of all members, which is how far the luckiest and the unluckiest
 * of so many fall apart by chance. Those that are worse leave, and the rest are ranked and tested again.
 * For two members in one stratum it is the asymptotic rank-sum test.
 */
export function notWorseThan(best: number, strata: readonly Stratum[], alpha: number): number[] {
  return eliminate(best, strata.map(pool), strata.at(0)?.length ?? 0, alpha, mostRounds);
}

function eliminate(best: number, pools: readonly Pooled[], size: number, alpha: number, rounds: number): number[] {
  let others = [...Array(size).keys()].filter((member) => member !== best);
  for (let round = 0; round < rounds && others.length > 0; round++) {
    const isLeft = new Uint8Array(size);
    for (const member of [best, ...others]) isLeft[member] = 1;
    const gaps = gapsBehind(best, pools, isLeft);
    const limit = rangeQuantile(alpha, others.length + 1) / Math.SQRT2;
    const kept = others.filter((member) => !(gaps[member] > limit));
    if (kept.length === others.length) break;
    others = kept;
  }
  return others;
}

/** Whether samples of these sizes could show any member to be worse than `best`, if they were as far apart as can be. */
export function canTellApart(best: number, strata: readonly Stratum[], alpha: number): boolean {
  const size = strata.at(0)?.length ?? 0;
  const separated = strata.map((stratum): Pooled => {
    const owners = ownersOf(stratum).sort((a, b) => Number(b === best) - Number(a === best));
    return { owners, costs: Float64Array.from(owners.keys()) };
  });
  return eliminate(best, separated, size, alpha, 1).length < size - 1;
}

function ownersOf(stratum: Stratum): Uint32Array {
  const owners = new Uint32Array(stratum.reduce((total, { length }) => total + length, 0));
  let end = 0;
  stratum.forEach(({ length }, member) => owners.fill(member, end, (end += length)));
  return owners;
}

function pool(stratum: Stratum): Pooled {
  const costs = concatenate(stratum);
  const [sorted, given] = [costs.toSorted(), ownersOf(stratum)];
  // Sorting the numbers alone and then looking each one up is several times faster than sorting by a comparator.
  const [owners, taken] = [0, 1].map(() => new Uint32Array(costs.length));
  for (let index = 0; index < costs.length; index++) {
    const first = countWhile(sorted, (cost) => cost < costs[index]);
    owners[first + taken[first]++] = given[index];
  }
  return { costs: sorted, owners };
}

/** How many standard errors each member's mean rank lies behind that of `best`. NaN where nothing compares them. */
function gapsBehind(best: number, pools: readonly Pooled[], isLeft: Uint8Array): Float64Array {
  const [gaps, ifAlike, asObserved, continuity] = [0, 1, 2, 3].map(() => new Float64Array(isLeft.length));
  for (const pooled of pools) {
    const { counts, totals, squares, variance, step } = rankSums(pooled, isLeft);
    if (counts[best] === 0 || !(variance > 0)) continue;
    const varianceOfMean = (member: number): number => {
      const count = counts[member];
      return (count > 1 ? (squares[member] - totals[member] ** 2 / count) / (count - 1) : variance) / count;
    };
    for (let member = 0; member < counts.length; member++) {
      if (counts[member] === 0) continue;
      const weight = 1 / (1 / counts[member] + 1 / counts[best]);
      gaps[member] += weight * (totals[member] / counts[member] - totals[best] / counts[best]);
      ifAlike[member] += weight * variance;
      asObserved[member] += weight ** 2 * (varianceOfMean(member) + varianceOfMean(best));
      continuity[member] = Math.max(continuity[member], step / 2);
    }
  }
  // Two members whose runs either succeed or fail outright scatter more than the pooled ranks do.
  return gaps.map(
    (gap, member) => (gap - continuity[member]) / Math.sqrt(Math.max(ifAlike[member], asObserved[member])),
  );
}

function rankSums({ costs, owners }: Pooled, isLeft: Uint8Array): RankSums {
  const [counts, totals, squares] = [0, 1, 2].map(() => new Float64Array(isLeft.length));
  let size = 0;
  for (let index = 0; index < owners.length; index++) size += isLeft[owners[index]];
  let allSquares = 0;
  for (let start = 0, end = 0, below = 0; start < costs.length; start = end) {
    let tied = 0;
    while (end < costs.length && costs[end] === costs[start]) tied += isLeft[owners[end++]];
    const score = (below + (tied - size) / 2) / (size + 1);
    for (let index = start; index < end; index++) {
      const member = owners[index];
      if (!isLeft[member]) continue;
      counts[member]++;
      totals[member] += score;
      squares[member] += score * score;
    }
    allSquares += tied * score * score;
    below += tied;
  }
  return { counts, totals, squares, variance: allSquares / (size - 1), step: 1 / (size + 1) };
}
