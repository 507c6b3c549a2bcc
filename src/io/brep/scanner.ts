import { FormatError } from '../../standard/errors.js';
import { MAX_POINTS } from '../../standard/limits.js';
import { isInfinite } from '../../standard/precision.js';
import { ROOM_FOR_A_DIGIT, toDouble } from './decimal.js';
import { lineAt, textOf } from './source.js';

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** The characters of one number. Any double can be written exactly in fewer. */
const LONGEST_NUMBER = 1100;

/** The largest count or index: that of a 32-bit integer, as in the format. */
export const MAX_INTEGER = 2 ** 31 - 1;

/**
 * Reads the words and numbers of a file from its bytes. Any run of spaces and control characters parts them. Each method
 * takes a description of what it is to read, for the `FormatError` if that is not there.
 */
export class Scanner {
  constructor(
    private readonly bytes: Uint8Array,
    private position: number,
  ) {}

  /** The next byte that is not a space, without taking it; −1 at the end. */
  peek(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.position = at;
    return at < bytes.length ? bytes[at] : -1;
  }

  /** Takes these characters if they come next. */
  accept(text: string): boolean {
    if (this.peek() !== text.charCodeAt(0)) return false;
    for (let i = 1; i < text.length; i++) if (this.bytes[this.position + i] !== text.charCodeAt(i)) return false;
    this.position += text.length;
    return true;
  }

  /** Takes one of several words, and gives its index. */
  choice(words: readonly string[], what: string): number {
    for (let i = 0; i < words.length; i++) if (this.accept(words[i])) return i;
    return this.expected(what);
  }

  /** An integer from `min` to `max`. With `mayBeGlued`, a word may follow it with no space between. */
  integer(what: string, min: number, max: number, mayBeGlued = false): number {
    const { bytes } = this;
    const isNegative = this.peek() === MINUS;
    const start = isNegative ? this.position + 1 : this.position;
    let at = start;
    let value = 0;
    let byte = this.byteAt(at);
    for (; byte >= ZERO && byte <= NINE; byte = ++at < bytes.length ? bytes[at] : 0) value = value * 10 + (byte - ZERO);
    if (isNegative) value = 0 - value;
    if (at === start || (byte > SPACE && !mayBeGlued) || value < min || value > max) {
      this.expected(
        max === MAX_INTEGER ? what : `${what}, ${max < min ? 'of which there is none' : `${min} to ${max}`}`,
      );
    }
    this.position = at;
    return value;
  }

  /** 0 or 1. */
  flag(what: string): boolean {
    return this.integer(what, 0, 1) === 1;
  }

  /** A word of so many flags, as the bits of an integer. */
  bits(what: string, count: number): number {
    this.peek();
    let value = 0;
    for (let i = 0; i < count; i++) {
      const bit = this.byteAt(this.position + i) - ZERO;
      if (bit !== 0 && bit !== 1) this.expected(what);
      value = 2 * value + bit;
    }
    this.position += count;
    return value;
  }

  /** The number of the poles, knots, nodes or triangles of one record, or of each of its `rows`. */
  size(what: string, rows = 1): number {
    const size = this.integer(what, 0, MAX_INTEGER);
    if (size * rows <= MAX_POINTS) return size;
    throw this.error(`expected ${what} within the limit of ${MAX_POINTS}, but found ${size * rows}`);
  }

  /** The item of a table that a number from 1 names. */
  item<T>(what: string, table: readonly T[]): T {
    return table[this.integer(what, 1, table.length) - 1];
  }

  /** The same, or none for the number 0. */
  optionalItem<T>(what: string, table: readonly T[]): T | undefined {
    const number = this.integer(what, 0, table.length);
    return number === 0 ? undefined : table[number - 1];
  }

  /** A finite number. */
  real(what: string): number {
    const { bytes } = this;
    const { length } = bytes;
    const sign = this.peek();
    const start = sign === MINUS || sign === PLUS ? this.position + 1 : this.position;
    let at = start;
    let pointAt = -1;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let byte = 0;
    for (; at < length; at++) {
      byte = bytes[at];
      if (byte < ZERO || byte > NINE) {
        if (byte !== POINT || pointAt >= 0) break;
        pointAt = at;
      } else if (head < ROOM_FOR_A_DIGIT) {
        head = head * 10 + (byte - ZERO);
      } else {
        tail = tail * 10 + (byte - ZERO);
        tailDigits++;
      }
    }
    if (at === (pointAt < 0 ? start : start + 1)) this.expected(what);

    let exponent = pointAt < 0 ? 0 : pointAt + 1 - at;
    if ((byte | LOWER_CASE_BIT) === LOWER_E) {
      const exponentSign = this.byteAt(++at);
      if (exponentSign === MINUS || exponentSign === PLUS) at++;
      const first = at;
      let power = 0;
      for (; (byte = this.byteAt(at)) >= ZERO && byte <= NINE; at++)
        power = Math.min(power * 10 + (byte - ZERO), 1e6) | 0;
      if (at === first) this.expected(what);
      exponent += exponentSign === MINUS ? -power : power;
    }
    if (this.byteAt(at) > SPACE || at - start > LONGEST_NUMBER) this.expected(what);

    let value = toDouble(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) value = this.unusualReal(what, start, at);
    this.position = at;
    return sign === MINUS ? -value : value;
  }

  /** So many finite numbers. The array grows with what is there, and not by what a count claims. */
  reals(what: string, count: number): number[] {
    const values: number[] = [];
    for (let i = 0; i < count; i++) values.push(this.real(what));
    return values;
  }

  /** An end of a range, which is infinite if it is open. */
  bound(what: string): number {
    const value = this.real(what);
    return isInfinite(value) ? value * Infinity : value;
  }

  /** Goes on to the next place where these characters come, if there is one. */
  seek(text: string): boolean {
    for (; this.peek() >= 0; this.position++) if (this.accept(text)) return true;
    return false;
  }

  /** Throws for the next word. */
  expected(what: string): never {
    if (this.peek() < 0) throw this.error(`expected ${what}, but the file ends`);
    const word = /[!-\xff]*/.exec(textOf(this.bytes, this.position, this.position + 30))![0];
    this.position++;
    throw this.error(`expected ${what}, but found ${JSON.stringify(word.replace(/[^!-~]+/g, '?'))}`);
  }

  /** An error on the line of the last word read. */
  error(message: string): FormatError {
    let at = this.position - 1;
    while (at > 0 && this.bytes[at] <= SPACE) at--;
    return new FormatError(`line ${lineAt(this.bytes, at)}: ${message}`);
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : 0;
  }

  private unusualReal(what: string, start: number, end: number): number {
    const text = textOf(this.bytes, start, end);
    const value = Number(text);
    if (value < Infinity) return value;
    // The largest double, rounded up to the 15 digits that OCCT writes, is no longer one.
    return /^1\.797693134862\d*e\+?308$/i.test(text) ? Number.MAX_VALUE : this.expected(what);
  }
}
