// Symmetric and upper triangular matrices, at half the work of square ones. All have `dimension` rows, of a point's
// length. Of a symmetric matrix only the diagonal and what lies right of it count.
import { add } from "./arithmetic";
import { multiply } from "./matrix";
import { onePair, oneRowTile, threeRowTile } from "./tiles";
import { both, minus, pair, times } from "./vector";

/** out = a · upper, for `size` rows. `upper` holds zeros left of its diagonal. */
export function multiplyUpper(out: usize, a: usize, upper: usize, size: usize, dimension: usize): void {
  const stride = (dimension + 1) & ~1;
  const bytes = stride << 3;
  if (bytes < 48 || size < 3) {
    multiply(out, a, stride, 1, upper, size, dimension, stride);
    return;
  }
  // From the right, so that the tile which overlaps its neighbour is the cheapest.
  for (let right = <isize>stride; right > 0; right -= 6) {
    const end = <usize>max(right, 6);
    const column = (end - 6) << 3;
    const upperEnd = upper + min(end, dimension) * bytes;
    for (let i: usize = 0; i < size; i += 3) {
      const row = min(i, size - 3) * bytes;
      threeRowTile(out + row + column, a + row, bytes, 8, upper + column, upperEnd, bytes);
    }
  }
}

/** symmetric = kept · symmetric + Σ a[k] b[k]ᵀ, over k < `count`. `scratch` holds four rows. */
export function updateSymmetric(
  symmetric: usize,
  kept: f64,
  a: usize,
  b: usize,
  count: usize,
  scratch: usize,
  dimension: usize,
): void {
  const stride = (dimension + 1) & ~1;
  const bytes = stride << 3;
  if (bytes < 48) {
    multiply(scratch, a, 1, stride, b, dimension, count, stride);
    add(symmetric, scratch, kept, symmetric, dimension * stride);
    return;
  }
  const bEnd = b + count * bytes;
  for (let i: usize = 0; i < dimension; i += 3) {
    const first = min(i, dimension - 3);
    const left = (i & ~1) << 3;
    for (let at = left; at < bytes; at += 48) {
      const column = min(at, bytes - 48);
      threeRowTile(scratch + column, a + (first << 3), 8, bytes, b + column, bEnd, bytes);
    }
    for (let k = i; k < first + 3; k++) {
      const row = symmetric + k * bytes + left;
      inline.always(add(row, scratch + (k - first) * bytes + left, kept, row, (bytes - left) >> 3));
    }
  }
}

/**
 * Cholesky's factor: symmetric = upperᵀ · upper. `upper` must hold zeros left of its diagonal, and `scratch` one row.
 * A matrix that is not positive definite leaves NaN on the diagonal.
 */
export function factorise(upper: usize, symmetric: usize, scratch: usize, dimension: usize): void {
  const bytes = ((dimension + 1) & ~1) << 3;
  for (let i: usize = 0; i < dimension; i++) {
    const row = upper + i * bytes;
    const source = symmetric + i * bytes;
    const diagonal = i << 3;
    const left = diagonal & ~15;
    // What the rows above already account for: Σ upper[k][i] · upper[k], over k < i.
    if (i > 0 && bytes >= 64) {
      for (let at = left; at < bytes; at += 64) {
        const column = min(at, bytes - 64);
        oneRowTile(scratch + column, upper + diagonal, bytes, upper + column, row, bytes);
      }
    } else {
      for (let at = left; at < bytes; at += 16) onePair(scratch + at, upper + diagonal, bytes, upper + at, row, bytes);
    }
    const inverse = both(1 / sqrt(load<f64>(source + diagonal) - load<f64>(scratch + diagonal)));
    for (let at = left; at < bytes; at += 16) {
      v128.store(row + at, times(minus(pair(source, at), pair(scratch, at)), inverse));
    }
    if (left < diagonal) store<f64>(row + left, 0);
  }
}
