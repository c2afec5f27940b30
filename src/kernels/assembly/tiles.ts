// Small blocks of a product a · b, each summed in registers over the rows of b up to `bEnd`. Steps are in bytes.
import { both, pair, plus, times } from "./vector";

/** Nine sums and the operands that feed them just fit in the registers. */
export function threeRowTile(
  out: usize,
  a: usize,
  down: usize,
  along: usize,
  b: usize,
  bEnd: usize,
  bytes: usize,
): void {
  let p0 = both(0);
  let p1 = p0;
  let p2 = p0;
  let q0 = p0;
  let q1 = p0;
  let q2 = p0;
  let r0 = p0;
  let r1 = p0;
  let r2 = p0;
  do {
    const b0 = v128.load(b);
    const b1 = v128.load(b, 16);
    const b2 = v128.load(b, 32);
    const p = v128.load64_splat(a);
    p0 = plus(p0, times(p, b0));
    p1 = plus(p1, times(p, b1));
    p2 = plus(p2, times(p, b2));
    const q = v128.load64_splat(a + down);
    q0 = plus(q0, times(q, b0));
    q1 = plus(q1, times(q, b1));
    q2 = plus(q2, times(q, b2));
    const r = v128.load64_splat(a + 2 * down);
    r0 = plus(r0, times(r, b0));
    r1 = plus(r1, times(r, b1));
    r2 = plus(r2, times(r, b2));
    a += along;
    b += bytes;
  } while (b < bEnd);
  storeThree(out, p0, p1, p2);
  storeThree(out + bytes, q0, q1, q2);
  storeThree(out + 2 * bytes, r0, r1, r2);
}

function storeThree(out: usize, first: v128, second: v128, third: v128): void {
  v128.store(out, first);
  v128.store(out, second, 16);
  v128.store(out, third, 32);
}

export function oneRowTile(out: usize, a: usize, along: usize, b: usize, bEnd: usize, bytes: usize): void {
  let s0 = both(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  do {
    const weight = v128.load64_splat(a);
    s0 = plus(s0, times(weight, v128.load(b)));
    s1 = plus(s1, times(weight, v128.load(b, 16)));
    s2 = plus(s2, times(weight, v128.load(b, 32)));
    s3 = plus(s3, times(weight, v128.load(b, 48)));
    a += along;
    b += bytes;
  } while (b < bEnd);
  storeThree(out, s0, s1, s2);
  v128.store(out, s3, 48);
}

export function onePair(out: usize, a: usize, along: usize, b: usize, bEnd: usize, bytes: usize): void {
  let sum = both(0);
  for (; b < bEnd; a += along, b += bytes) sum = plus(sum, times(v128.load64_splat(a), pair(b, 0)));
  v128.store(out, sum);
}
