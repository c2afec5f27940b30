// What an evolution strategy does to every row of a sample, a whole sample to a call.
import { both, pair, plus, times } from "./vector";

/** points[i] = lower + (mean + sigma · steps[i]) · width. Says whether all are in the box. */
export function placeSteps(
  points: usize,
  mean: usize,
  sigma: f64,
  steps: usize,
  lower: usize,
  upper: usize,
  width: usize,
  size: usize,
  stride: usize,
): bool {
  const bytes = stride << 3;
  const end = size * bytes;
  let inside = i64x2.splat(-1);
  // Down the columns, so that the mean and the box stay in registers.
  for (let column: usize = 0; column < bytes; column += 16) {
    const centre = pair(mean, column);
    const low = pair(lower, column);
    const high = pair(upper, column);
    const span = pair(width, column);
    for (let at = column; at < end; at += bytes) {
      const x = plus(low, times(plus(centre, times(both(sigma), pair(steps, at))), span));
      v128.store(points + at, x);
      inside = v128.and(inside, v128.and(f64x2.le(low, x), f64x2.le(x, high)));
    }
  }
  return i64x2.all_true(inside);
}

/** out = Σ weights[k] · rows[ranking[k]], over k < `count` in that order. */
export function sumRanked(out: usize, weights: usize, rows: usize, ranking: usize, count: usize, stride: usize): void {
  const bytes = stride << 3;
  // Three pairs a turn stay in registers. Past the end of the row, they repeat its last pair.
  for (let first: usize = 0; first < bytes; first += 48) {
    const second = min(first + 16, bytes - 16);
    const third = min(first + 32, bytes - 16);
    let sum0 = both(0);
    let sum1 = sum0;
    let sum2 = sum0;
    for (let k: usize = 0; k < count; k++) {
      const row = rows + load<usize>(ranking + (k << 2)) * bytes;
      const weight = v128.load64_splat(weights + (k << 3));
      sum0 = plus(sum0, times(weight, pair(row, first)));
      sum1 = plus(sum1, times(weight, pair(row, second)));
      sum2 = plus(sum2, times(weight, pair(row, third)));
    }
    v128.store(out + first, sum0);
    v128.store(out + second, sum1);
    v128.store(out + third, sum2);
  }
}

/** Scales each of `rows` by √|weight|, and `signed` gets it times the weight's sign. Weights of 0 drop their rows. */
export function splitWeights(signed: usize, rows: usize, weights: usize, count: usize, stride: usize): usize {
  const bytes = stride << 3;
  let kept: usize = 0;
  for (let i: usize = 0; i < count; i++) {
    const weight = load<f64>(weights + (i << 3));
    if (weight === 0) continue;
    const root = both(sqrt(abs(weight)));
    const sign = both(copysign<f64>(0, weight));
    const from = rows + i * bytes;
    const to = kept++ * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      const scaled = times(root, pair(from, at));
      v128.store(rows + to + at, scaled);
      v128.store(signed + to + at, v128.xor(scaled, sign));
    }
  }
  return kept;
}
