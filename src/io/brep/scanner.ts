/* eslint-disable @typescript-eslint/no-unsafe-enum-comparison -- These enums only name numbers. */
import { FormatError, KernelError } from '../../standard/errors.js';
import { MAX_POINTS } from '../../standard/limits.js';
import { isInfinite } from '../../standard/precision.js';
import { Ascii } from './ascii.js';
import { prepareDecimals, readDecimals, type Cursor } from './decimal.js';
import { lineAt, textOf, withPlainSpaces } from './source.js';

/** The characters of one number. Any double can be written exactly in fewer. */
const LONGEST_NUMBER = 1100;

const FEW = /* @__PURE__ */ new Float64Array(12);

/** Room, in bytes, for the numbers of any usual record, which its constructor then copies. */
const POOL_SIZE = 1 << 19;
const POOL = /* @__PURE__ */ new ArrayBuffer(POOL_SIZE);

/** The largest count or index: that of a 32-bit integer, as in the format. */
export const MAX_INTEGER = 2 ** 31 - 1;

/** Words that are all of one character or all of two, ready for `Scanner.choice`. */
export class Vocabulary<T> {
  /** The bytes of each word as one integer. */
  readonly codes: readonly number[];
  readonly width: number;

  constructor(
    readonly meanings: readonly T[],
    wordOf: (meaning: T) => string,
  ) {
    const words = meanings.map(wordOf);
    this.width = words[0].length;
    this.codes = words.map((word) => [...word].reduce((code, letter) => (code << 8) | letter.charCodeAt(0), 0));
  }
}

/**
 * Reads the words and numbers of a file from its bytes. Any run of spaces and control characters parts them. Each method
 * takes a description of what it is to read, for the `FormatError` if that is not there.
 */
export class Scanner implements Cursor {
  readonly text: DataView;
  readonly length: number;
  private lent = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public position: number,
  ) {
    this.text = new DataView(bytes.buffer, bytes.byteOffset, (this.length = bytes.length));
    prepareDecimals();
  }

  /** The next byte that is not a space, without taking it; −1 at the end. */
  peek(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= Ascii.Space) at++;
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

  /** Takes one character if it comes next. */
  acceptByte(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  /** Takes one of several words, and gives its meaning. */
  choice<T>({ codes, meanings, width }: Vocabulary<T>, what: string): T {
    const code = width === 1 ? this.peek() : (this.peek() << 8) | this.byteAt(this.position + 1);
    for (let i = 0; i < codes.length; i++) {
      if (codes[i] !== code) continue;
      this.position += width;
      return meanings[i];
    }
    return this.expected(what);
  }

  /** An integer from `min` to `max`. With `mayBeGlued`, a word may follow it with no space between. */
  integer(what: string, min: number, max: number, mayBeGlued = false): number {
    let byte = this.peek();
    const isNegative = byte === Ascii.Minus;
    const start = isNegative ? this.position + 1 : this.position;
    let at = start;
    let value = 0;
    if (isNegative) byte = this.byteAt(at);
    for (; (byte - Ascii.Zero) >>> 0 <= 9; byte = this.byteAt(++at)) value = value * 10 + (byte - Ascii.Zero);
    if (isNegative) value = 0 - value;
    if (at === start || (byte > Ascii.Space && !mayBeGlued) || value < min || value > max)
      this.expectedInteger(what, min, max);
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
      const bit = this.byteAt(this.position + i) - Ascii.Zero;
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

  /** So many numbers of nodes, from 1 to `max`, as indices from 0 in an array that holds them until `release`. */
  indices(what: string, count: number, max: number): Float64Array {
    const { bytes, length } = this;
    const values = this.borrow(count);
    let at = this.position;
    for (let i = 0; i < count; i++) {
      const start = at;
      let byte = 0;
      let value = 0;
      while (at < length && (byte = bytes[at]) <= Ascii.Space) at++;
      for (; (byte - Ascii.Zero) >>> 0 <= 9 && ++at < length; byte = bytes[at]) value = 10 * value + byte - Ascii.Zero;
      if (byte > Ascii.Space || value < 1 || value > max) {
        this.position = start;
        this.expectedInteger(what, 1, max);
      }
      values[i] = value - 1;
    }
    this.position = at;
    return values;
  }

  /**
   * So many items of `width` numbers, each with one more after it: poles with weights, or knots with multiplicities.
   * The two arrays hold them until `release`.
   */
  pairs(what: string, count: number, width: number): [firsts: Float64Array, seconds: Float64Array] {
    const values = this.reals(what, count * (width + 1));
    const firsts = this.borrow(count * width);
    const seconds = this.borrow(count);
    for (let i = 0, from = 0, to = 0; i < count; i++) {
      for (let d = 0; d < width; d++) firsts[to++] = values[from++];
      seconds[i] = values[from++];
    }
    return [firsts, seconds];
  }

  /**
   * Room for so many numbers until `release`. A count is only a claim: there is no more room than the rest of the file
   * could fill, so that reading fails before the room runs out.
   */
  private borrow(count: number): Float64Array {
    const start = this.lent;
    if (start + 8 * count <= POOL_SIZE) {
      this.lent += 8 * count;
      return new Float64Array(POOL, start, count);
    }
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
    while (at > 0 && this.bytes[at] <= Ascii.Space) at--;
    return new FormatError(`line ${lineAt(this.bytes, at)}: ${message}`);
  }

  private expectedInteger(what: string, min: number, max: number): never {
    this.expected(max === MAX_INTEGER ? what : `${what}, ${max < min ? 'of which there is none' : `${min} to ${max}`}`);
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : 0;
  }

  private fill(what: string, values: Float64Array, count: number): void {
    for (let i = 0; (i = readDecimals(this, values, i, count)) < count; i++) values[i] = this.unusualReal(what);
  }

  /** The slow way, for whatever `readDecimals` is not sure of. */
  private unusualReal(what: string): number {
    this.peek();
    const start = this.position;
    let end = start;
    while (this.byteAt(end) > Ascii.Space && end - start <= LONGEST_NUMBER) end++;
    const text = textOf(this.bytes, start, end);
    // The largest double, rounded up to the 15 digits that OCCT writes, is no longer one.
    const value = Number(text.replace(/^(-?)1\.79769313486232e\+308$/, '$11.7976931348623157e308'));
    if (!/^[-+.\de]+$/i.test(text) || text.length > LONGEST_NUMBER || !Number.isFinite(value)) this.expected(what);
    this.position = end;
    return value;
  }
}

/** What `read` makes of some bytes from `start` on. Whatever is wrong with them gives a `FormatError`. */
export function scan<T>(bytes: Uint8Array, start: number, read: (scanner: Scanner) => T): T {
  const scanner = new Scanner(bytes, start);
  try {
    return read(scanner);
  } catch (error) {
    // Looking for no-break spaces only now spares every other file a pass over its bytes.
    const plain = withPlainSpaces(bytes);
    if (plain) return scan(plain, start, read);
    // A constructor refused the values of the record just read.
    throw error instanceof KernelError && !(error instanceof FormatError) ? scanner.error(error.message) : error;
  }
}
