// Elementary functions on pairs. They use only exactly rounded operations, so every processor gives the same bits.
// The coefficients interpolate each function at Chebyshev points, and leave an error below the last place.
import { both, minus, over, plus, squared, times, where } from "./vector";

/** Adding this to a number below 2^51 rounds it to a whole one, which the low bits then hold. */
const wholeNumberShift: f64 = 6755399441055744.0;

const ln2High: f64 = 0.6931471803691238;
const ln2Low: f64 = 1.9082149292705877e-10;

// Coefficients, from the lowest power up, lie in memory: a load is one instruction, where a literal takes three.
export const cosTerms = memory.data<f64>([
  -4.934802200544679, 4.058712126416736, -1.335262768851874, 0.23533063027198495, -0.02580689002370475,
  0.0019295626385929477, -0.00010458281993357744, 4.1663456344652875e-6,
]);
export const sinTerms = memory.data<f64>([
  -5.16771278004997, 2.55016403987734, -0.5992645293203419, 0.08214588659672367, -0.0073704307192746345,
  0.00046630087181209095, -2.1906194400003934e-5, 7.725653764871911e-7,
]);
const expTerms = memory.data<f64>([
  0.5000000000000001, 0.16666666666666669, 0.041666666666624136, 0.008333333333330063, 0.001388888891720967,
  0.00019841269863050506, 2.4801521302241082e-5, 2.7557268464831627e-6, 2.7620085455018414e-7, 2.510038319586702e-8,
]);
const logTerms = memory.data<f64>([
  0.666666666666667, 0.3999999999989945, 0.28571428626001427, 0.22222211130560726, 0.18182889433757515,
  0.15331711346672997, 0.14616576421644387,
]);

/** low + x · high. Polynomials are built from halves (Estrin's scheme), which the processor can overlap. */
export function joined(low: v128, x: v128, high: v128): v128 {
  return plus(low, times(x, high));
}

function line(x: v128, terms: usize): v128 {
  return joined(v128.load64_splat(terms), x, v128.load64_splat(terms, 8));
}

function cubic(x: v128, x2: v128, terms: usize): v128 {
  return joined(line(x, terms), x2, line(x, terms + 16));
}

/** The polynomial of eight coefficients. */
function septic(x: v128, terms: usize): v128 {
  const x2 = squared(x);
  return joined(cubic(x, x2, terms), squared(x2), cubic(x, x2, terms + 32));
}

/** cos(π r) for |r| ≤ 1/2; exactly 1 wherever the true value rounds to it. */
function cosPiReduced(r: v128): v128 {
  const z = squared(r);
  return joined(both(1), z, septic(z, cosTerms));
}

/** sin(π r) for |r| ≤ 1/2. */
function sinPiReduced(r: v128): v128 {
  const z = squared(r);
  return times(r, joined(both(Math.PI), z, septic(z, sinTerms)));
}

/** The sign bit of (−1)^whole. */
export function signIfOdd(whole: v128): v128 {
  return i64x2.shl(plus(whole, both(wholeNumberShift)), 63);
}

function negatedIfOdd(value: v128, whole: v128): v128 {
  return v128.xor(value, signIfOdd(whole));
}

/** cos(π x). The reduction is exact, so this is both quicker and more accurate than `cos` of a product. */
export function cosPi(x: v128): v128 {
  const whole = f64x2.nearest(x);
  return negatedIfOdd(cosPiReduced(minus(x, whole)), whole);
}

export function sinPi(x: v128): v128 {
  const whole = f64x2.nearest(x);
  return negatedIfOdd(sinPiReduced(minus(x, whole)), whole);
}

/** x/π − whole, with π in three parts. Exact up to |x| = 4e8; beyond, as uncertain as the last place of x. */
function halfTurnsLeft(x: v128, whole: v128): v128 {
  const first = minus(x, times(whole, both(3.1415926218032837)));
  const second = minus(first, times(whole, both(3.1786509424591713e-8)));
  const left = times(minus(second, times(whole, both(1.2246467991473532e-16))), both(1 / Math.PI));
  // Keeps the result bounded for a huge x. In this order of arguments a NaN stays one.
  return f64x2.pmin(f64x2.pmax(left, both(-0.500001)), both(0.500001));
}

export function cos(x: v128): v128 {
  const whole = f64x2.nearest(times(x, both(1 / Math.PI)));
  return negatedIfOdd(cosPiReduced(halfTurnsLeft(x, whole)), whole);
}

export function sin(x: v128): v128 {
  const whole = f64x2.nearest(times(x, both(1 / Math.PI)));
  return negatedIfOdd(sinPiReduced(halfTurnsLeft(x, whole)), whole);
}

function twoToThe(whole: v128): v128 {
  return i64x2.shl(plus(whole, both(wholeNumberShift + 1023)), 52);
}

export function exp(x: v128): v128 {
  const held = f64x2.pmin(f64x2.pmax(x, both(-746)), both(710));
  const whole = f64x2.nearest(times(held, both(Math.LOG2E)));
  const r = minus(minus(held, times(whole, both(ln2High))), times(whole, both(ln2Low)));
  const r2 = squared(r);
  const r4 = squared(r2);
  const low = cubic(r, r2, expTerms);
  const middle = cubic(r, r2, expTerms + 32);
  const high = line(r, expTerms + 64);
  const reduced = plus(both(1), joined(r, r2, joined(low, r4, joined(middle, r4, high))));
  // Two factors, because one would leave the range of exponents just before the result does.
  const half = f64x2.floor(times(whole, both(0.5)));
  return times(times(reduced, twoToThe(half)), twoToThe(minus(whole, half)));
}

// A logarithm splits x into 2^exponent · (1 + f), with 1 + f between √½ and √2, and sums a series in s = f / (2 + f).

function biasedExponent(x: v128): v128 {
  return i64x2.shr_u(i64x2.add(x, i64x2.splat(0x00095f619980c433)), 52);
}

export function exponentOf(x: v128): v128 {
  return minus(v128.or(biasedExponent(x), both(wholeNumberShift)), both(wholeNumberShift + 1023));
}

/** 1 + f */
export function mantissaOf(x: v128): v128 {
  return i64x2.add(i64x2.sub(x, i64x2.shl(biasedExponent(x), 52)), both(1));
}

export function logSeries(s: v128): v128 {
  const z = squared(s);
  const z2 = squared(z);
  const low = cubic(z, z2, logTerms);
  const high = joined(line(z, logTerms + 32), z2, v128.load64_splat(logTerms, 48));
  return times(z, joined(low, squared(z2), high));
}

export function logFromParts(exponent: v128, f: v128, s: v128, series: v128): v128 {
  const logM = minus(f, times(s, minus(f, series)));
  return joined(joined(logM, exponent, both(ln2Low)), exponent, both(ln2High));
}

/** ln x for a finite x of at least 2.3e-308. */
export function logOfNormal(x: v128): v128 {
  const m = mantissaOf(x);
  const f = minus(m, both(1));
  const s = over(f, plus(m, both(1)));
  return logFromParts(exponentOf(x), f, s, logSeries(s));
}

/** ln |x|, or that of 1e-300 if it is less. It is finite even for a NaN. */
export function logOfMagnitude(x: v128): v128 {
  return logOfNormal(f64x2.pmax(f64x2.abs(x), both(1e-300)));
}

export function log(x: v128): v128 {
  const tiny = f64x2.lt(x, both(1e-300));
  const scaled = logOfNormal(times(x, where(tiny, both(18446744073709551616.0), both(1))));
  const ordinary = minus(scaled, v128.and(tiny, both(64 * Math.LN2)));
  const special = where(f64x2.eq(x, both(0)), both(-Infinity), where(f64x2.gt(x, both(0)), x, both(NaN)));
  return where(v128.and(f64x2.gt(x, both(0)), f64x2.lt(x, both(Infinity))), ordinary, special);
}
