// xoshiro256+ (Blackman and Vigna), four generators side by side: two vectors of two lanes, 128 bytes of state.
import { cosPi, exp, exponentOf, logFromParts, logOfNormal, logSeries, mantissaOf } from "./math";
import { both, minus, over, pair, plus, times } from "./vector";
import { blockBytes, cosineAt, expandCosines, expandSines, setAngle, sineAt } from "./waves";

function splitMix(counter: u64): u64 {
  let z = (counter ^ (counter >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

export function seedRandom(state: usize, seed: f64, stream: i32): void {
  let counter = splitMix(splitMix(<u64>seed) + <u64>stream);
  for (let at: usize = 0; at < 128; at += 8) {
    counter += 0x9e3779b97f4a7c15;
    store<u64>(state + at, splitMix(counter));
  }
}

export function rotated(x: v128): v128 {
  return v128.or(i64x2.shl(x, 45), i64x2.shr_u(x, 19));
}

/** 128 random bits from the first two generators. A loop that needs many keeps the state in registers instead. */
export function nextBits(state: usize): v128 {
  const s0 = pair(state, 0);
  const s1 = pair(state, 16);
  const s3 = pair(state, 48);
  const t2 = v128.xor(pair(state, 32), s0);
  const t3 = v128.xor(s3, s1);
  v128.store(state, v128.xor(s0, t3));
  v128.store(state, v128.xor(s1, t2), 16);
  v128.store(state, v128.xor(t2, i64x2.shl(s1, 17)), 32);
  v128.store(state, rotated(t3), 48);
  return i64x2.add(s0, s3);
}

/** The top 52 bits of each lane, as a number strictly between 0 and 1. */
export function toUniform(bits: v128): v128 {
  return minus(v128.or(i64x2.shr_u(bits, 12), both(1)), both(0.9999999999999999));
}

/** `count` is even, as in the other fills. */
export function fillUniform(state: usize, out: usize, count: usize): void {
  const end = out + ((count & ~3) << 3);
  if (count & 2) v128.store(end, toUniform(nextBits(state)));
  if (out === end) return;
  let a0 = pair(state, 0);
  let a1 = pair(state, 16);
  let a2 = pair(state, 32);
  let a3 = pair(state, 48);
  let b0 = pair(state, 64);
  let b1 = pair(state, 80);
  let b2 = pair(state, 96);
  let b3 = pair(state, 112);
  do {
    v128.store(out, toUniform(i64x2.add(a0, a3)));
    v128.store(out, toUniform(i64x2.add(b0, b3)), 16);
    const a = i64x2.shl(a1, 17);
    a2 = v128.xor(a2, a0);
    a3 = v128.xor(a3, a1);
    a1 = v128.xor(a1, a2);
    a0 = v128.xor(a0, a3);
    a2 = v128.xor(a2, a);
    a3 = rotated(a3);
    const b = i64x2.shl(b1, 17);
    b2 = v128.xor(b2, b0);
    b3 = v128.xor(b3, b1);
    b1 = v128.xor(b1, b2);
    b0 = v128.xor(b0, b3);
    b2 = v128.xor(b2, b);
    b3 = rotated(b3);
    out += 32;
  } while (out < end);
  v128.store(state, a0);
  v128.store(state, a1, 16);
  v128.store(state, a2, 32);
  v128.store(state, a3, 48);
  v128.store(state, b0, 64);
  v128.store(state, b1, 80);
  v128.store(state, b2, 96);
  v128.store(state, b3, 112);
}

function radius(logOfUniform: v128): v128 {
  return f64x2.sqrt(times(both(-2), logOfUniform));
}

const fractions = memory.data(1024, 16);
const ratios = memory.data(1024, 16);
const seriesSums = memory.data(1024, 16);

/** Box and Muller's method, which has no branch. Of every two pairs, the first gives radii and the second angles. */
export function fillNormal(state: usize, out: usize, count: usize): void {
  fillUniform(state, out, count);
  const end = out + ((count & ~3) << 3);
  for (; out < end; out += 2 * blockBytes) {
    const bytes = min(blockBytes, (end - out) >> 1);
    makeRadii(out, bytes);
    for (let at: usize = 0; at < bytes; at += 16) {
      inline.always(setAngle(at, times(both(2), v128.load(out + 2 * at, 16))));
    }
    expandCosines(bytes);
    expandSines(bytes);
    for (let at: usize = 0; at < bytes; at += 16) {
      const length = v128.load(out + 2 * at);
      v128.store(out + 2 * at, times(length, cosineAt(at)));
      v128.store(out + 2 * at, times(length, sineAt(at)), 16);
    }
  }
  if (count & 2) v128.store(end, times(radius(logOfNormal(v128.load(end))), cosPi(toUniform(nextBits(state)))));
}

/** Replaces every second pair. The logarithm is cut into passes, for the reason that `waves.ts` gives. */
function makeRadii(block: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const uniform = v128.load(block + 2 * at);
    const m = mantissaOf(uniform);
    const f = minus(m, both(1));
    v128.store(at, f, fractions);
    v128.store(at, over(f, plus(m, both(1))), ratios);
    v128.store(block + 2 * at, exponentOf(uniform));
  }
  for (let at: usize = 0; at < bytes; at += 16) v128.store(at, logSeries(v128.load(at, ratios)), seriesSums);
  for (let at: usize = 0; at < bytes; at += 16) {
    const exponent = v128.load(block + 2 * at);
    const log = logFromParts(exponent, v128.load(at, fractions), v128.load(at, ratios), v128.load(at, seriesSums));
    v128.store(block + 2 * at, radius(log));
  }
}

/** ln Γ(x) for x > 0: Stirling's series, once the argument is large enough for it. */
function logGamma(x: f64): f64 {
  let product: f64 = 1;
  for (; x < 20; x += 1) product *= x;
  const y = 1 / (x * x);
  const series = (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

const divisorCount: usize = 256;
const divisors = memory.data(2048, 16);
let latestBeta: f64 = 0;
let latestLogSigma: f64 = 0;

/** Mantegna's σ Z / |Z′|^(1/β). */
export function fillLevy(state: usize, out: usize, count: usize, beta: f64): void {
  if (beta !== latestBeta) {
    const logGammas = logGamma(1 + beta) - logGamma((1 + beta) / 2);
    latestLogSigma = (logGammas + Math.log(Math.sin((Math.PI * beta) / 2) / beta) - (Math.LN2 * (beta - 1)) / 2) / beta;
    latestBeta = beta;
  }
  const logSigma = both(latestLogSigma);
  const power = both(1 / beta);
  fillNormal(state, out, count);
  for (let done: usize = 0; done < count; done += divisorCount) {
    const bytes = min(divisorCount, count - done) << 3;
    const block = out + (done << 3);
    fillNormal(state, divisors, bytes >> 3);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(divisors + at, logOfNormal(f64x2.abs(pair(divisors, at))));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(block + at, times(pair(block, at), exp(minus(logSigma, times(power, pair(divisors, at))))));
    }
  }
}
