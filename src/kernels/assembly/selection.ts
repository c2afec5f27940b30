import { copy } from "./memory";
import { both } from "./vector";

/** Up to this many members, counting for each those ahead of it beats sorting, because it has no branches. */
const mostToCount = 128;
/** More are ranked by counting in runs of this length, which are then merged. */
const firstRun = 64;

/** Ties go to the trial. Costs need only be 8-byte aligned, here and below. */
export function keepBetter(
  points: usize,
  costs: usize,
  trials: usize,
  trialCosts: usize,
  size: usize,
  stride: usize,
): void {
  for (let i: usize = 0; i < size; i++) {
    const cost = load<f64>(trialCosts + (i << 3));
    if (cost <= load<f64>(costs + (i << 3))) {
      store<f64>(costs + (i << 3), cost);
      copy(points + ((i * stride) << 3), trials + ((i * stride) << 3), stride);
    }
  }
}

/** Writes the indices by ascending cost, ties by index. `order` has room for twice as many. No cost is NaN. */
export function rank(order: usize, costs: usize, size: i32): void {
  if (size <= mostToCount) rankByCounting(order, costs, 0, size);
  else rankByMerging(order, costs, size);
}

/** Ranks the `size` members from `first` on among themselves. */
function rankByCounting(order: usize, costs: usize, first: i32, size: i32): void {
  order += first << 2;
  costs += first << 3;
  for (let i = 0; i < size; i++) {
    const own = load<f64>(costs + (i << 3));
    const cost = both(own);
    let ahead = i64x2.splat(0);
    let k = 0;
    for (; k + 1 < i; k += 2) ahead = i64x2.sub(ahead, f64x2.le(v128.load(costs + (k << 3)), cost));
    let place = <i32>(k < i && load<f64>(costs + (k << 3)) <= own);
    for (k = i + 1; k + 1 < size; k += 2) ahead = i64x2.sub(ahead, f64x2.lt(v128.load(costs + (k << 3)), cost));
    place += <i32>(k < size && load<f64>(costs + (k << 3)) < own);
    place += i32x4.extract_lane(ahead, 0) + i32x4.extract_lane(ahead, 2);
    store<i32>(order + (place << 2), first + i);
  }
}

function rankByMerging(order: usize, costs: usize, size: i32): void {
  let from = order;
  let to = order + (size << 2);
  for (let first = 0; first < size; first += firstRun) rankByCounting(from, costs, first, min(firstRun, size - first));
  for (let run = firstRun; run < size; run <<= 1) {
    for (let start = 0; start < size; start += run << 1) {
      merge(to, from, costs, start, min(start + run, size), min(start + (run << 1), size));
    }
    const filled = to;
    to = from;
    from = filled;
  }
  if (from !== order) memory.copy(order, from, size << 2);
}

function merge(to: usize, from: usize, costs: usize, start: i32, middle: i32, end: i32): void {
  let left = start;
  let right = middle;
  let next = start;
  while (left < middle && right < end) {
    const a = load<i32>(from + (left << 2));
    const b = load<i32>(from + (right << 2));
    const takeRight = <i32>(load<f64>(costs + (b << 3)) < load<f64>(costs + (a << 3)));
    store<i32>(to + (next++ << 2), a + (b - a) * takeRight);
    right += takeRight;
    left += 1 - takeRight;
  }
  while (left < middle) store<i32>(to + (next++ << 2), load<i32>(from + (left++ << 2)));
  while (right < end) store<i32>(to + (next++ << 2), load<i32>(from + (right++ << 2)));
}
