// Decimal digits to the nearest double, as `Number()` gives it, without making a string.

/** The most decimal places that the table serves. */
const MAX_PLACES = 100;

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** 10⁻ᵏ as the sum of the doubles at 2k and 2k + 1. */
const reciprocals = /* @__PURE__ */ new Float64Array(2 * MAX_PLACES + 2);

/** a·b − `product`, exactly, where `product` is a·b rounded. Dekker's method: halves of 26 bits multiply exactly. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Fills the table that `toDouble` needs, by long division. */
export function prepareDecimals(): void {
  if (reciprocals[0] === 1) return;
  reciprocals[0] = 1;
  for (let at = 2; at < reciprocals.length; at += 2) {
    const high = reciprocals[at - 2] / 10;
    const remainder = reciprocals[at - 2] - high * 10 - productError(high, 10, high * 10) + reciprocals[at - 1];
    reciprocals[at] = high + remainder / 10;
    reciprocals[at + 1] = high - reciprocals[at] + remainder / 10;
  }
}

/**
 * The double nearest to (head·10^tailDigits + tail + rest) / 10^places, or NaN where this method cannot be sure of it.
 * `head` and `tail` hold up to nine digits each, and `rest` any further ones as a fraction.
 *
 * head·10⁹ is head·5⁹·2⁹, which has 51 bits and is exact. So the digits are exact in a sum of two doubles, and their
 * product with the table is right to some 95 bits. That settles the rounding unless the value is all but halfway
 * between two doubles.
 */
export function toDouble(head: number, tail: number, tailDigits: number, rest: number, places: number): number {
  if (places < 0 || places > MAX_PLACES) return NaN;
  const shifted = head * POWERS_OF_TEN[tailDigits];
  const digits = shifted + tail;
  const scale = reciprocals[2 * places];
  const product = digits * scale;
  const correction =
    productError(digits, scale, product) +
    digits * reciprocals[2 * places + 1] +
    (shifted - digits + tail + rest) * scale;
  const value = product + correction * (1 + 1e-9);
  return value === product + correction * (1 - 1e-9) ? value : NaN;
}
