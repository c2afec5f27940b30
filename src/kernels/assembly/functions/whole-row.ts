// Formulas that are more than one sum.
import { exp, sin, sinPi } from "../math";
import { both, minus, pair, plus, squared, times, total } from "../vector";
import { eachRow, product, Sum, sums } from "./loops";
import { Coordinate, Magnitude, Square, Weighted } from "./terms";
import { Cosines, waveProduct, waveSums } from "./wave-loops";

class SumAndProduct {
  of(row: usize, length: usize, _: usize): f64 {
    const multiplied = f64x2.extract_lane(product<Magnitude>(row, length, 0), 0);
    // A zero factor after an overflow gives NaN, where the product is 0.
    return total(sums<Magnitude>(row, length, 0)) + (isNaN(multiplied) ? 0 : multiplied);
  }
}

export function evaluateSumAndProduct(job: usize, rows: usize, count: usize): void {
  eachRow<SumAndProduct>(job, rows, count);
}

class SquaredPrefixes {
  of(row: usize, length: usize, _: usize): f64 {
    let prefix: f64 = 0;
    let sum: f64 = 0;
    for (let at = row; at < row + (length << 3); at += 8) {
      prefix += load<f64>(at);
      sum += prefix * prefix;
    }
    return sum;
  }
}

export function evaluateSquaredPrefixes(job: usize, rows: usize, count: usize): void {
  eachRow<SquaredPrefixes>(job, rows, count);
}

class LargestMagnitude {
  of(row: usize, length: usize, _: usize): f64 {
    const end = row + (length << 3);
    let largest = f64x2.abs(v128.load64_splat(end - 8));
    // The quick maximum drops a NaN, so a mask of all ones, itself a NaN, remembers it.
    let unordered = both(0);
    for (; row + 8 < end; row += 16) {
      const x = pair(row, 0);
      largest = f64x2.pmax(largest, f64x2.abs(x));
      unordered = v128.or(unordered, f64x2.ne(x, x));
    }
    largest = v128.or(largest, unordered);
    return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  }
}

export function evaluateLargestMagnitude(job: usize, rows: usize, count: usize): void {
  eachRow<LargestMagnitude>(job, rows, count);
}

class Cosine {
  angle(x: usize, _: usize): v128 {
    return plus(pair(x, 0), pair(x, 0));
  }

  end(cosine: v128, _x: usize, _: usize): v128 {
    return cosine;
  }
}

class Ackley {
  of(row: usize, length: usize, _: usize): f64 {
    const radius = sqrt(total(sums<Square>(row, length, 0)) / <f64>length);
    const powers = exp(f64x2(-0.2 * radius, total(waveSums<Cosines, Cosine>(row, length, 0)) / <f64>length));
    // This order gives the floor of 4.4e-16, and the step to 4e-15 above it, that papers print.
    return -20 * f64x2.extract_lane(powers, 0) - f64x2.extract_lane(powers, 1) + 20 + Math.E;
  }
}

export function evaluateAckley(job: usize, rows: usize, count: usize): void {
  eachRow<Ackley>(job, rows, count);
}

class ScaledCosine {
  angle(x: usize, scale: usize): v128 {
    return times(pair(x, 0), pair(scale, 0));
  }

  end(cosine: v128, _x: usize, _: usize): v128 {
    return cosine;
  }
}

class Griewank {
  of(row: usize, length: usize, scales: usize): f64 {
    const waves = f64x2.extract_lane(waveProduct<Cosines, ScaledCosine>(row, length, scales), 0);
    return total(sums<Square>(row, length, 0)) / 4000 - waves + 1;
  }
}

/** The table holds 1 / (π √i). */
export function evaluateGriewank(job: usize, rows: usize, count: usize): void {
  eachRow<Griewank>(job, rows, count);
}

class Zakharov {
  of(row: usize, length: usize, weights: usize): f64 {
    const sum = total(sums<Weighted<Coordinate>>(row, length, weights));
    const square = sum * sum;
    return total(sums<Square>(row, length, 0)) + square + square * square;
  }
}

export function evaluateZakharov(job: usize, rows: usize, count: usize): void {
  eachRow<Zakharov>(job, rows, count);
}

class StyblinskiTangTerm {
  at(x: usize, _: usize): v128 {
    const square = squared(pair(x, 0));
    return plus(minus(squared(square), times(both(16), square)), times(both(5), pair(x, 0)));
  }
}

class StyblinskiTang {
  of(row: usize, length: usize, _: usize): f64 {
    return total(sums<StyblinskiTangTerm>(row, length, 0)) / <f64>length;
  }
}

export function evaluateStyblinskiTang(job: usize, rows: usize, count: usize): void {
  eachRow<StyblinskiTang>(job, rows, count);
}

class SchafferF6 {
  of(row: usize, length: usize, _: usize): f64 {
    const q = total(sums<Square>(row, length, 0));
    const wave = f64x2.extract_lane(sin(both(sqrt(q))), 0);
    const damping = 1 + 0.001 * q;
    return 0.5 + (wave * wave - 0.5) / (damping * damping);
  }
}

export function evaluateSchafferF6(job: usize, rows: usize, count: usize): void {
  eachRow<SchafferF6>(job, rows, count);
}

class HappyCat {
  of(row: usize, length: usize, _: usize): f64 {
    const r = total(sums<Square>(row, length, 0));
    const s = total(sums<Coordinate>(row, length, 0));
    return sqrt(sqrt(abs(r - <f64>length))) + (0.5 * r + s) / <f64>length + 0.5;
  }
}

export function evaluateHappyCat(job: usize, rows: usize, count: usize): void {
  eachRow<HappyCat>(job, rows, count);
}

class HgBat {
  of(row: usize, length: usize, _: usize): f64 {
    const r = total(sums<Square>(row, length, 0));
    const s = total(sums<Coordinate>(row, length, 0));
    return sqrt(abs(r * r - s * s)) + (0.5 * r + s) / <f64>length + 0.5;
  }
}

export function evaluateHgBat(job: usize, rows: usize, count: usize): void {
  eachRow<HgBat>(job, rows, count);
}

class LevyTerm {
  at(x: usize, _: usize): v128 {
    const wave = squared(sinPi(plus(pair(x, 0), both(1 / Math.PI))));
    return times(squared(minus(pair(x, 0), both(1))), plus(both(1), times(both(10), wave)));
  }
}

class Levy {
  of(row: usize, length: usize, _: usize): f64 {
    const last = load<f64>(row + ((length - 1) << 3));
    const waves = squared(sinPi(f64x2(load<f64>(row), 2 * last)));
    const ends = f64x2.extract_lane(waves, 0) + (last - 1) * (last - 1) * (1 + f64x2.extract_lane(waves, 1));
    return ends + total(sums<LevyTerm>(row, length - 1, 0));
  }
}

/** Of at least two coordinates w, and least where all are 1. */
export function evaluateLevy(job: usize, rows: usize, count: usize): void {
  eachRow<Levy>(job, rows, count);
}

class SquaredGap {
  at(x: usize, centre: usize): v128 {
    return squared(minus(pair(x, 0), pair(centre, 0)));
  }
}

/** The squared distance from the point in the table. */
export function evaluateSquaredGaps(job: usize, rows: usize, count: usize): void {
  eachRow<Sum<SquaredGap>>(job, rows, count);
}

class Nearness {
  of(row: usize, length: usize, table: usize): f64 {
    const distance = total(sums<SquaredGap>(row, length, table));
    const fading = f64x2.extract_lane(exp(both(-distance * load<f64>(table + (length << 3)))), 0);
    return distance === 0 ? 1e99 : fading / sqrt(distance);
  }
}

/** The weight of one component of a composition. The table holds its centre, and then how fast the weight fades. */
export function evaluateNearness(job: usize, rows: usize, count: usize): void {
  eachRow<Nearness>(job, rows, count);
}
