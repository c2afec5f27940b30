// Sines and cosines of a block of angles, with the bits of `sinPi` and `cosPi` in less time. Each of those is one
// long chain of steps, of which the processor can overlap only a few. Here the chain is cut into passes: `setAngle`
// for each pair, then `expandCosines` or `expandSines`, then `cosineAt` or `sineAt` for each. Places are in bytes.
import { cosTerms, joined, signIfOdd, sinTerms } from "./math";
import { both, minus, plus, squared, times } from "./vector";

export const blockBytes: usize = 1024;

const remainders = memory.data(1024, 16);
const signs = memory.data(1024, 16);
const cosineSeries = memory.data(1024, 16);
const sineSeries = memory.data(1024, 16);

/** The angle is in half turns. */
export function setAngle(at: usize, angle: v128): void {
  const whole = f64x2.nearest(angle);
  v128.store(at, minus(angle, whole), remainders);
  v128.store(at, signIfOdd(whole), signs);
}

export function expandCosines(bytes: usize): void {
  inline.always(expand(cosineSeries, cosTerms, bytes));
}

export function expandSines(bytes: usize): void {
  inline.always(expand(sineSeries, sinTerms, bytes));
}

export function cosineAt(at: usize): v128 {
  return v128.xor(plus(both(1), v128.load(at, cosineSeries)), v128.load(at, signs));
}

export function sineAt(at: usize): v128 {
  const reduced = times(v128.load(at, remainders), plus(both(Math.PI), v128.load(at, sineSeries)));
  return v128.xor(reduced, v128.load(at, signs));
}

/** All of a series but its first term. A pass of its own has the registers to keep every coefficient. */
function expand(out: usize, terms: usize, bytes: usize): void {
  const c0 = v128.load64_splat(terms);
  const c1 = v128.load64_splat(terms, 8);
  const c2 = v128.load64_splat(terms, 16);
  const c3 = v128.load64_splat(terms, 24);
  const c4 = v128.load64_splat(terms, 32);
  const c5 = v128.load64_splat(terms, 40);
  const c6 = v128.load64_splat(terms, 48);
  const c7 = v128.load64_splat(terms, 56);
  let at: usize = 0;
  do {
    const z = squared(v128.load(at, remainders));
    const z2 = squared(z);
    const low = joined(joined(c0, z, c1), z2, joined(c2, z, c3));
    const high = joined(joined(c4, z, c5), z2, joined(c6, z, c7));
    v128.store(out + at, times(z, joined(low, squared(z2), high)));
    at += 16;
  } while (at < bytes);
}
