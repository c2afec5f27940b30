// A point outside the box is evaluated where it is clipped to, and ranked with a penalty on how far outside it was.
import type { Population } from "../../../search/population.js";
import type { Distribution } from "./distribution.js";

/** How far a sampled point lies outside the unit cube, in the distribution's own variances. */
export function excessOf({ m, y, sigma, C }: Distribution, i: number): number {
  const { dimension } = m;
  let sum = 0;
  for (let j = 0; j < dimension; j++) {
    const beyond = Math.abs(m.get(0, j) + sigma * y.get(i, j) - 0.5) - 0.5;
    if (beyond > 0) sum += (beyond * beyond) / (sigma * sigma * C.variance(j));
  }
  return sum / dimension;
}

/** Ranks by cost plus the excess times the costs' interquartile range, and ties by the excess. */
export function penalisedRanking(points: Population, excess: Float64Array): Int32Array {
  const { costs, size } = points;
  const ranking = points.ranking();
  const spread = costs[ranking[Math.floor((3 * size) / 4)]] - costs[ranking[Math.floor(size / 4)]];
  const weight = Number.isFinite(spread) ? spread : 0;
  const penalised = (i: number): number => costs[i] + weight * excess[i];
  return ranking.subarray(0, size).sort((a, b) => penalised(a) - penalised(b) || excess[a] - excess[b] || a - b);
}
