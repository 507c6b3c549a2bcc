import { FormatError } from '../../standard/errors.js';
import { MAX_POINTS } from '../../standard/limits.js';
import { isInfinite } from '../../standard/precision.js';
import { prepareDecimals, toDouble } from './decimal.js';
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

const FEW = /* @__PURE__ */ new Float64Array(12);

/** Room for the numbers of any usual record, which its constructor then copies. */
const POOL = /* @__PURE__ */ new Float64Array(8192);

/** The largest count or index: that of a 32-bit integer, as in the format. */
export const MAX_INTEGER = 2 ** 31 - 1;

/**
 * Reads the words and numbers of a file from its bytes. Any run of spaces and control characters parts them. Each method
 * takes a description of what it is to read, for the `FormatError` if that is not there.
 */
export class Scanner {
  private lent = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private position: number,
  ) {
    prepareDecimals();
  }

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
    const first = this.peek();
    for (let i = 0; i < words.length; i++) if (words[i].charCodeAt(0) === first && this.accept(words[i])) return i;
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
    return this.few(what, 1)[0];
  }

  /** Up to 12 finite numbers, at the start of an array that holds them until the next are read. */
  few(what: string, count: number): Float64Array {
    this.fill(what, FEW, count);
    return FEW;
  }

  /** So many finite numbers, in an array that holds them until `release`. */
  reals(what: string, count: number): Float64Array {
    const values = this.borrow(count);
    this.fill(what, values, count);
    return values;
  }

  /**
   * Room for so many numbers until `release`. A count is only a claim: there is no more room than the rest of the file
   * could fill, so that reading fails before the room runs out.
   */
  borrow(count: number): Float64Array {
    if (this.lent + count <= POOL.length) return POOL.subarray(this.lent, (this.lent += count));
    return new Float64Array(Math.min(count, (this.bytes.length >> 1) + 1));
  }

  /** Takes back all the room that was lent. */
  release(): void {
    this.lent = 0;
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

  /** Throws for the next word, or for that at a position. */
  expected(what: string, position = this.position): never {
    this.position = position;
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

  /** Nearly all of a file's bytes pass through this loop, which keeps to 32-bit integers until a number's last step. */
  private fill(what: string, values: Float64Array, count: number): void {
    const { bytes } = this;
    const length = bytes.length | 0;
    let at = this.position | 0;
    for (let i = 0; i < count; i++) {
      let byte = 0;
      while (at < length && (byte = bytes[at]) <= SPACE) at++;
      const word = at;
      const isNegative = byte === MINUS;
      const start = isNegative || byte === PLUS ? ++at : at;

      let head = 0;
      let pointAt = -1;
      for (; at < length; at++) {
        byte = bytes[at];
        if ((byte - ZERO) >>> 0 <= 9) {
          if (head >= 1e8) break;
          head = (Math.imul(head, 10) + byte - ZERO) | 0;
        } else if (byte === POINT && pointAt < 0) pointAt = at;
        else break;
      }
      if (byte <= SPACE && pointAt < 0 && at > start) {
        values[i] = isNegative ? -head : head;
        continue;
      }
      const tailAt = at;
      let tail = 0;
      let tailDigits = 0;
      let rest = 0;
      for (let unit = 1; at < length && ((byte = bytes[at]) - ZERO) >>> 0 <= 9; at++) {
        if (tailDigits < 9) {
          tail = (Math.imul(tail, 10) + byte - ZERO) | 0;
          tailDigits++;
        } else rest += (byte - ZERO) * (unit *= 0.1);
      }
      let isPlain = at > (pointAt < 0 ? start : start + 1) && at - start <= LONGEST_NUMBER;
      let exponent = (pointAt < 0 ? at : pointAt + 1) - tailAt - tailDigits;

      if ((byte | LOWER_CASE_BIT) === LOWER_E) {
        const sign = this.byteAt(++at);
        const first = sign === MINUS || sign === PLUS ? ++at : at;
        let power = 0;
        for (; at < first + 3 && (byte = this.byteAt(at)) >= ZERO && byte <= NINE; at++)
          power = power * 10 + byte - ZERO;
        byte = this.byteAt(at);
        isPlain &&= at > first;
        exponent = sign === MINUS ? exponent - power : exponent + power;
      }

      const value = isPlain && byte <= SPACE ? toDouble(head, tail, tailDigits, rest, 0 - exponent) : NaN;
      if (Number.isNaN(value)) {
        values[i] = this.unusualReal(what, word);
        at = this.position | 0;
      } else {
        values[i] = isNegative ? -value : value;
      }
    }
    this.position = at;
  }

  /** The slow way, for whatever `fill` is not sure of. */
  private unusualReal(what: string, start: number): number {
    let end = start;
    while (this.byteAt(end) > SPACE && end - start <= LONGEST_NUMBER) end++;
    const text = textOf(this.bytes, start, end);
    // The largest double, rounded up to the 15 digits that OCCT writes, is no longer one.
    const value = Number(text.replace(/^(-?)1\.79769313486232e\+308$/, '$11.7976931348623157e308'));
    if (!/^[-+.\de]+$/i.test(text) || text.length > LONGEST_NUMBER || !Number.isFinite(value))
      this.expected(what, start);
    this.position = end;
    return value;
  }
}
