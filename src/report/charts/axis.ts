import { formatNumber } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";

/** Places values between 0 and 1. Charts draw those places, so no scale meets a zero, 1e-300 or an infinity. */
export interface Axis {
  readonly title: string;
  readonly ticks: readonly Tick[];
  /** Values beyond the ends, infinities too, lie on them. */
  readonly place: (value: number) => number;
  /** Where a logarithmic axis jumps to its zero. */
  readonly breakAt?: number;
  /** The title without the offset that its ticks are counted from. */
  readonly quantity?: string;
  /** How a value reads, where it is no plain number. */
  readonly write?: (value: number) => string;
}

export interface Tick {
  readonly at: number;
  readonly label: string;
  /** The number that it stands for. A tick that names something has none. */
  readonly value?: number;
}

const margin = 0.03;
const writtenDigits = 6;

/** A value on an axis, more exactly than a tick tells it. */
export function written({ write }: Axis, value: number): string {
  if (write) return write(value);
  if (Number.isSafeInteger(value)) return grouped(value);
  return formatNumber(value, writtenDigits).replace(/(\.\d+?)0+(?=e|$)/, "$1");
}

/** Such as `Evaluations: 3,000`. */
export function stated(axis: Axis, value: number): string {
  return [axis.quantity ?? axis.title, written(axis, value)].filter(Boolean).join(": ");
}

/** Logarithmic where the values span orders of magnitude, and else linear. */
export function valueAxis(title: string, values: Iterable<number>, { logAbove = 20 } = {}): Axis {
  const range = rangeOf(values);
  const spread = range.largest / range.smallest;
  // Values of both signs pass close to zero by chance, so only a lopsided range calls for logarithms.
  const mixed = range.min < 0 && range.max > 0;
  const lopsided = mixed ? range.largest / Math.min(-range.min, range.max) > 100 : spread > logAbove;
  return lopsided ? signedLogAxis(title, range) : linearAxis(title, [range.min, range.max]);
}

/** Logarithmic in size, with a place of its own for exactly zero and negative values mirrored below that. */
export function logAxis(title: string, values: Iterable<number>): Axis {
  const range = rangeOf(values);
  const axis = range.largest > 3 * range.smallest ? signedLogAxis(title, range) : undefined;
  // A narrow range can hold a single round number, which gives no scale to read.
  return axis !== undefined && axis.ticks.length > 1 ? axis : linearAxis(title, [range.min, range.max]);
}

export function linearAxis(title: string, values: Iterable<number>, format?: (value: number) => string): Axis {
  const { min, max, largest } = rangeOf(values);
  if (min === max) {
    const place = (value: number): number => 0.5 + 0.5 * Math.sign(value - min);
    return { title, place, ticks: [{ at: 0.5, value: min, label: (format ?? tickLabel)(Number(min.toPrecision(6))) }] };
  }
  // Dividing first keeps the span finite and clear of the subnormal numbers.
  const span = max / largest - min / largest;
  const place = (value: number): number => padded((value / largest - min / largest) / span);
  // Ticks that differ only in their last digits are shown as distances from a round number.
  const offset = span < 1e-4 ? Number(min.toPrecision(Math.min(15, Math.floor(-Math.log10(span))))) : 0;
  const ticks = roundSteps(min - offset, max - offset).map((step) => ({
    at: place(step + offset),
    value: step + offset,
    label: (format ?? tickLabel)(step),
  }));
  const shift = offset === 0 ? "" : ` ${offset > 0 ? "−" : "+"} ${Math.abs(offset)}`;
  // Six digits would not tell such values apart.
  const write = offset === 0 ? undefined : String;
  return { title: title + shift, quantity: title, ticks, place, write };
}

/** From 0% to `most`. */
export function shareAxis(title: string, most = 1): Axis {
  const write = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;
  return { ...linearAxis(title, [0, most], write), write };
}

/** Evenly spaced labels; a value is an index into them. `numbers` are what the labels stand for, if they are numbers. */
export function categoryAxis(title: string, labels: readonly string[], numbers?: readonly number[]): Axis {
  const place = (index: number): number => (index + 0.5) / labels.length;
  const ticks = labels.map((label, index) => ({ at: place(index), label, value: numbers?.[index] }));
  return { title, place, ticks, write: (index) => labels[index] };
}

interface Range {
  readonly min: number;
  readonly max: number;
  /** The least and the greatest size, zeros aside. */
  readonly smallest: number;
  readonly largest: number;
}

function rangeOf(values: Iterable<number>): Range {
  let [min, max, smallest] = [Infinity, -Infinity, Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
    if (value !== 0) smallest = Math.min(smallest, Math.abs(value));
  }
  if (min > max) [min, max] = [0, 1];
  return { min, max, smallest, largest: Math.max(-min, max) };
}

function signedLogAxis(title: string, { min, max, smallest, largest }: Range): Axis {
  const [low, high] = [Math.log10(smallest), Math.log10(largest)];
  const reachesZero = min <= 0 && max >= 0;
  const gap = (high - low) / 8;
  const height = (value: number): number =>
    value === 0 ? 0 : Math.sign(value) * Math.max(Math.log10(Math.abs(value)) - low + gap, 0);
  const span = height(max) - height(min);
  const place = (value: number): number => padded((height(value) - height(min)) / span);

  const stride = [1, 2, 3, 5, 10, 20, 50, 100, 200].find((decades) => span / decades <= 6.5) ?? 200;
  const sizes: number[] = [];
  for (let exponent = Math.floor(low / stride) * stride; exponent <= high; exponent += stride) {
    for (const digit of span < 2.2 ? [1, 2, 5] : [1]) sizes.push(Number(`${digit}e${exponent}`));
  }
  const inRange = sizes.filter((size) => size >= smallest);
  const values = [...inRange.map((size) => -size).reverse(), ...(reachesZero ? [0] : []), ...inRange].filter(
    (value) => value >= min && value <= max,
  );
  const asPowers = inRange.some((size) => size < 1e-3 || size > 1e3);
  return {
    title,
    place,
    ticks: values.map((value) => ({ at: place(value), value, label: asPowers ? powerLabel(value) : tickLabel(value) })),
    breakAt: min === 0 ? padded(gap / 2 / span) : undefined,
  };
}

function padded(share: number): number {
  return Math.min(Math.max(margin + share * (1 - 2 * margin), 0), 1);
}

function roundSteps(from: number, to: number): number[] {
  const [mantissa, exponent] = (to / 5 - from / 5).toExponential().split("e").map(Number);
  const digit = [1, 2, 5, 10].find((candidate) => candidate >= 0.85 * mantissa) ?? 10;
  const step = Number(`${digit}e${exponent}`);
  if (!(to / 5 - from / 5 > 1e-322)) return [from, to];
  const steps: number[] = [];
  for (let count = Math.ceil(from / step - 1e-9); count <= to / step + 1e-9; count++) {
    steps.push(Number(`${count * digit}e${exponent}`));
  }
  return steps;
}

function tickLabel(value: number): string {
  const size = Math.abs(value);
  return size >= 1e-3 && size < 1e6 ? String(value).replace("-", "−") : powerLabel(value);
}

function powerLabel(value: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const raised = exponent
    .replace("+", "")
    .replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));
  return `${value < 0 ? "−" : ""}${mantissa === "1" ? "" : `${mantissa}×`}10${raised}`;
}
