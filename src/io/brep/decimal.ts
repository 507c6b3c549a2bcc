// Decimal digits to the nearest double, as `Number()` gives it, without making a string.
/* eslint-disable @typescript-eslint/no-unsafe-enum-comparison -- These enums only name numbers. */
import { Ascii } from './ascii.js';

const enum Limit {
  /** The most decimal places that the table serves. */
  Places = 100,
  /** The most characters of a number that is read here. */
  Length = 64,
  /** Below this, an integer is still exact in a double with four more digits. */
  RoomForFour = 9e11,
}

/** A place in a text. */
export interface Cursor {
  readonly text: DataView;
  readonly length: number;
  position: number;
}

const POWERS_OF_TEN = /* @__PURE__ */ new Float64Array([1, 10, 100, 1000, 10000]);

/** 10⁻ᵏ as the sum of the doubles at 2k and 2k + 1. */
const reciprocals = /* @__PURE__ */ new Float64Array(2 * Limit.Places + 2);

/** a·b − `product`, exactly, where `product` is a·b rounded. Dekker's method: halves of 26 bits multiply exactly. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Gets `readDecimals` ready, once: fills its table by long division. */
export function prepareDecimals(): void {
  if (reciprocals[0] === 1) return;
  reciprocals[0] = 1;
  for (let at = 2; at < reciprocals.length; at += 2) {
    const high = reciprocals[at - 2] / 10;
    const remainder = reciprocals[at - 2] - high * 10 - productError(high, 10, high * 10) + reciprocals[at - 1];
    reciprocals[at] = high + remainder / 10;
    reciprocals[at + 1] = high - reciprocals[at] + remainder / 10;
  }
  rehearse();
}

/**
 * Takes `readDecimals` down each of its paths before it is compiled. When a file takes a new one later, V8 drops the
 * compiled function, and one time in five never compiles it whole again: all reading then goes at half the speed.
 */
function rehearse(): void {
  const bytes = new TextEncoder().encode(
    ` -0 1.5 2E+0 3e0 -4.1234567890123456789e-5 123456789.12345 1e-999${' '.repeat(16)}`,
  );
  const text = new DataView(bytes.buffer);
  for (let i = 0; i < 8; i++) readDecimals({ text, length: bytes.length, position: 0 }, new Float64Array(7), 0, 7);
}

/**
 * The double nearest to (digits + rest) / 10^places, or NaN where this method cannot be sure of it. `digits` is an exact
 * integer, and `rest` a fraction that is 0 unless that integer has twelve digits or more.
 *
 * The product with the table is right to some 90 bits. That settles the rounding unless the value is all but halfway
 * between two doubles.
 */
function toDouble(digits: number, rest: number, places: number): number {
  if (places < 0 || places > Limit.Places) return NaN;
  const scale = reciprocals[2 * places];
  const product = digits * scale;
  const correction = productError(digits, scale, product) + digits * reciprocals[2 * places + 1] + rest * scale;
  const value = product + correction * (1 + 1e-9);
  return value === product + correction * (1 - 1e-9) ? value : NaN;
}

/** Four characters as the bytes of a word, the first in the lowest, with each digit as its value. */
function digitsAt(text: DataView, at: number): number {
  return text.getInt32(at, true) ^ 0x30303030;
}

/** The top bit of each byte that is more than 9. Only those up to the first such byte can be trusted. */
function notDigits(digits: number): number {
  return ((digits + 0x76767676) | digits) & 0x80808080;
}

/** The number that a word of four digits spells: pairs of digits, then the two pairs. */
function valueOfFour(digits: number): number {
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return Math.imul(pairs, (100 << 16) + 1) >>> 16;
}

/**
 * Reads numbers into `values`, from the index `from` up to `to`, and returns the index reached. It stops before any
 * word that is not plainly a number, and before the last few bytes of the text, so that it can look ahead unchecked.
 * Nearly all of a file passes through this loop.
 */
export function readDecimals(cursor: Cursor, values: Float64Array, from: number, to: number): number {
  const { text } = cursor;
  const end = (cursor.length - 12) | 0;
  let at = cursor.position | 0;
  let done = at;
  let i = from;
  for (; i < to && at < end; i++, done = at) {
    let byte = text.getUint8(at);
    while (byte <= Ascii.Space && at < end) byte = text.getUint8(++at);
    // By arithmetic, for no processor can guess a sign.
    const minus = +(byte === Ascii.Minus);
    const start = (at += minus);
    let whole = 0;
    for (
      byte = text.getUint8(at);
      (byte - Ascii.Zero) >>> 0 <= 9 && whole < 1e8 && at < end;
      byte = text.getUint8(++at)
    ) {
      whole = (Math.imul(whole, 10) + byte - Ascii.Zero) | 0;
    }
    if (at === start) break;
    if (byte <= Ascii.Space) {
      values[i] = (1 - 2 * minus) * whole;
      continue;
    }

    let digits = whole;
    let rest = 0;
    let places = 0;
    if (byte === Ascii.Point) {
      at++;
      if (whole < 1e4 && at < end) {
        const first = digitsAt(text, at);
        const second = digitsAt(text, at + 4);
        if ((notDigits(first) | notDigits(second)) === 0) {
          digits = digits * 1e8 + (Math.imul(valueOfFour(first), 1e4) + valueOfFour(second));
          places = 8;
          at += 8;
        }
      }
      for (let unit = 1, count = 4; count === 4 && at < end; at += count) {
        let word = digitsAt(text, at);
        const others = notDigits(word);
        if (others !== 0) {
          count = (31 - Math.clz32(others & -others)) >> 3;
          word = (word << (24 - 8 * count)) << 8;
        }
        if (digits < Limit.RoomForFour) {
          digits = digits * POWERS_OF_TEN[count] + valueOfFour(word);
          places += count;
        } else rest += valueOfFour(word) * (unit *= reciprocals[2 * count]);
      }
      byte = text.getUint8(at);
    }
    if ((byte === Ascii.LowerE || byte === Ascii.UpperE) && at < end) {
      const sign = text.getUint8(++at);
      const first = sign === Ascii.Minus || sign === Ascii.Plus ? ++at : at;
      let power = 0;
      for (; ((byte = text.getUint8(at)) - Ascii.Zero) >>> 0 <= 9 && at < first + 3; at++) {
        power = 10 * power + byte - Ascii.Zero;
      }
      if (at === first) break;
      places = sign === Ascii.Minus ? places + power : places - power;
    }
    const value = toDouble(digits, rest, places);
    if (byte > Ascii.Space || at - start > Limit.Length || Number.isNaN(value)) break;
    values[i] = (1 - 2 * minus) * value;
  }
  cursor.position = done;
  return i;
}
