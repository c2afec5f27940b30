// The loops for terms that take one sine or cosine of each coordinate. They work as those of `loops.ts` do, but a term
// has two methods: `angle(x, constant)`, in half turns, and `end(wave, x, constant)`.
import { cosPi, sinPi } from "../math";
import { both, firstOnly, plus, times, total } from "../vector";
import { blockBytes, cosineAt, expandCosines, expandSines, setAngle, sineAt } from "../waves";
import { product, sums } from "./loops";

/** In a shorter row the passes cost more than they save. */
const leastForPasses: usize = 16;

export class Cosines {
  of(angle: v128): v128 {
    return cosPi(angle);
  }

  expand(bytes: usize): void {
    inline.always(expandCosines(bytes));
  }

  at(place: usize): v128 {
    return cosineAt(place);
  }
}

export class Sines {
  of(angle: v128): v128 {
    return sinPi(angle);
  }

  expand(bytes: usize): void {
    inline.always(expandSines(bytes));
  }

  at(place: usize): v128 {
    return sineAt(place);
  }
}

class InOnePass<Wave, Term> {
  at(x: usize, constant: usize): v128 {
    const angle = inline.always(changetype<Term>(0).angle(x, constant));
    return inline.always(changetype<Term>(0).end(inline.always(changetype<Wave>(0).of(angle)), x, constant));
  }
}

function prepare<Wave, Term>(row: usize, bytes: usize, table: usize): void {
  let at: usize = 0;
  do {
    inline.always(setAngle(at, inline.always(changetype<Term>(0).angle(row + at, table + at))));
    at += 16;
  } while (at < bytes);
  inline.always(changetype<Wave>(0).expand(bytes));
}

function termAt<Wave, Term>(row: usize, table: usize, at: usize): v128 {
  return inline.always(changetype<Term>(0).end(inline.always(changetype<Wave>(0).at(at)), row + at, table + at));
}

export function waveSums<Wave, Term>(row: usize, count: usize, table: usize): v128 {
  if (count < leastForPasses) return sums<InOnePass<Wave, Term>>(row, count, table);
  const end = row + (count << 3);
  let sum = both(0);
  let latest = sum;
  do {
    const bytes = min(blockBytes, end - row);
    inline.always(prepare<Wave, Term>(row, bytes, table));
    let at: usize = 0;
    do {
      sum = plus(sum, latest);
      latest = termAt<Wave, Term>(row, table, at);
      at += 16;
    } while (at < bytes);
    row += blockBytes;
    table += blockBytes;
  } while (row < end);
  return plus(sum, count & 1 ? firstOnly(latest) : latest);
}

/** The one product of all factors, in the first lane. */
export function waveProduct<Wave, Factor>(row: usize, count: usize, table: usize): v128 {
  if (count < leastForPasses) return product<InOnePass<Wave, Factor>>(row, count, table);
  const end = row + (count << 3);
  let partial = both(1);
  let latest = partial;
  do {
    const bytes = min(blockBytes, end - row);
    inline.always(prepare<Wave, Factor>(row, bytes, table));
    let at: usize = 0;
    do {
      partial = times(partial, latest);
      latest = termAt<Wave, Factor>(row, table, at);
      at += 16;
    } while (at < bytes);
    row += blockBytes;
    table += blockBytes;
  } while (row < end);
  partial = times(partial, count & 1 ? f64x2.replace_lane(latest, 1, 1) : latest);
  return times(partial, both(f64x2.extract_lane(partial, 1)));
}

export class WaveSum<Wave, Term> {
  of(row: usize, length: usize, table: usize): f64 {
    return total(waveSums<Wave, Term>(row, length, table));
  }
}
