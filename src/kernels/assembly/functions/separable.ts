// Sums of a term for each coordinate.
import { cosPi, exp, logOfMagnitude, sin } from "../math";
import { both, minus, pair, plus, squared, times, where } from "../vector";
import { eachRow, StagedSum, Sum } from "./loops";
import { Excess, Magnitude, Square, Weighted } from "./terms";
import { Cosines, Sines, WaveSum } from "./wave-loops";

export function evaluateSquares(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Square>>(job, rows, count);
}

export function evaluateWeightedSquares(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Weighted<Square>>>(job, rows, count);
}

class Quartic {
  at(x: usize, _: usize): v128 {
    return squared(squared(pair(x, 0)));
  }
}

export function evaluateWeightedQuartics(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Weighted<Quartic>>>(job, rows, count);
}

export function evaluateWeightedMagnitudes(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Weighted<Magnitude>>>(job, rows, count);
}

class Ramp {
  at(x: usize, _: usize): v128 {
    return times(both(0.5), plus(pair(x, 0), f64x2.abs(pair(x, 0))));
  }
}

/** Σ w max(0, x). */
export function evaluateWeightedRamps(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Weighted<Ramp>>>(job, rows, count);
}

class Power {
  begin(x: usize, exponent: usize): v128 {
    return times(minus(pair(exponent, 0), both(2)), logOfMagnitude(pair(x, 0)));
  }

  end(logarithm: v128, x: usize, _: usize): v128 {
    return times(squared(pair(x, 0)), exp(logarithm));
  }
}

/** Σ |x|^p, with an exponent p of at least 2 for each coordinate. */
export function evaluatePowers(job: usize, rows: usize, count: usize): void {
  eachRow<StagedSum<Power>>(job, rows, count);
}

export function evaluateExcess(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Excess>>(job, rows, count);
}

class Step {
  at(x: usize, _: usize): v128 {
    return squared(f64x2.floor(plus(pair(x, 0), both(0.5))));
  }
}

export function evaluateStep(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Step>>(job, rows, count);
}

/** In this order the term is exactly 0 within about 1e-9 of the optimum, as in published tables. */
function rastrigin(x: v128, cosine: v128): v128 {
  return plus(minus(squared(x), times(both(10), cosine)), both(10));
}

class Rastrigin {
  angle(x: usize, _: usize): v128 {
    return plus(pair(x, 0), pair(x, 0));
  }

  end(cosine: v128, x: usize, _: usize): v128 {
    return rastrigin(pair(x, 0), cosine);
  }
}

export function evaluateRastrigin(job: usize, rows: usize, count: usize): void {
  eachRow<WaveSum<Cosines, Rastrigin>>(job, rows, count);
}

class SteppedRastrigin {
  begin(x: usize, _: usize): v128 {
    // The term is even, so rounding the magnitude up rounds halves away from zero.
    const size = f64x2.abs(pair(x, 0));
    const stepped = times(both(0.5), f64x2.floor(plus(plus(size, size), both(0.5))));
    return where(f64x2.lt(size, both(0.5)), size, stepped);
  }

  end(stepped: v128, _x: usize, _: usize): v128 {
    return rastrigin(stepped, cosPi(plus(stepped, stepped)));
  }
}

export function evaluateSteppedRastrigin(job: usize, rows: usize, count: usize): void {
  eachRow<StagedSum<SteppedRastrigin>>(job, rows, count);
}

class Ripple {
  at(x: usize, _: usize): v128 {
    return minus(both(1), cosPi(times(both(2), pair(x, 0))));
  }
}

/** Σ 1 − cos 2πx. */
export function evaluateRipples(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Ripple>>(job, rows, count);
}

/** In half turns. */
function schwefelAngle(x: v128): v128 {
  return times(f64x2.sqrt(f64x2.abs(x)), both(-1 / Math.PI));
}

class Schwefel {
  angle(x: usize, _: usize): v128 {
    return schwefelAngle(pair(x, 0));
  }

  end(sine: v128, x: usize, _: usize): v128 {
    return times(pair(x, 0), sine);
  }
}

export function evaluateSchwefel(job: usize, rows: usize, count: usize): void {
  eachRow<WaveSum<Sines, Schwefel>>(job, rows, count);
}

function folded(x: v128): v128 {
  const size = f64x2.abs(x);
  const nextMultiple = times(both(500), plus(f64x2.floor(times(size, both(1.0 / 500))), both(1)));
  return v128.xor(v128.xor(x, size), where(f64x2.gt(size, both(500)), minus(nextMultiple, size), size));
}

class FoldedSchwefel {
  angle(x: usize, _: usize): v128 {
    return schwefelAngle(folded(pair(x, 0)));
  }

  end(sine: v128, x: usize, weight: usize): v128 {
    const beyond = f64x2.pmax(minus(f64x2.abs(pair(x, 0)), both(500)), both(0));
    return plus(times(folded(pair(x, 0)), sine), times(pair(weight, 0), squared(beyond)));
  }
}

/** Beyond ±500 a coordinate is folded back, and the square of its excess is added with the table's weight. */
export function evaluateFoldedSchwefel(job: usize, rows: usize, count: usize): void {
  eachRow<WaveSum<Sines, FoldedSchwefel>>(job, rows, count);
}

class Alpine {
  at(x: usize, _: usize): v128 {
    return f64x2.abs(plus(times(pair(x, 0), sin(pair(x, 0))), times(both(0.1), pair(x, 0))));
  }
}

export function evaluateAlpine(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<Alpine>>(job, rows, count);
}
