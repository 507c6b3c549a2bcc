// The words and numbers of a text STL file, straight from its bytes.
import { FormatError } from '../../standard/errors.js';
import { lineAt, textOf } from '../brep/source.js';

const LF = 10, CR = 13, END_OF_FILE = 26, SPACE = 32, HASH = 35, PLUS = 43, MINUS = 45, DOT = 46, SLASH = 47; // prettier-ignore
const ZERO = 48, SEMICOLON = 59, UNDERSCORE = 95, D = 100, E = 101, X = 120, NO_BREAK_SPACE = 0xa0; // prettier-ignore
/** Setting this bit makes a letter lower case. */
const LOWER_CASE = 32;
const LONGEST_NUMBER = 400;
/** So many digits are exact in a double, as are the powers of ten up to this one. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22]; // prettier-ignore

/** Whether a byte is white space or padding. */
export function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= CR) || byte === 0 || byte === END_OF_FILE;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 10;
}

/** A position in a text. Between calls it is at the start of a token, or at the end. */
export class Tokens {
  private at = 0;
  /** Where the space before the next token starts. */
  private spaceStart = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.moveTo(0);
  }

  /** Whether nothing but space is left. */
  isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** How many bytes are still to be read. */
  remaining(): number {
    return this.bytes.length - this.at;
  }

  /** Passes a lower-case keyword if it comes next, in any case. It need not end its word, as in "outerloop". */
  accept(keyword: string): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < keyword.length; i++) if ((bytes[at + i] | LOWER_CASE) !== keyword.charCodeAt(i)) return false;
    this.moveTo(at + keyword.length + (bytes[at + keyword.length] === UNDERSCORE ? 1 : 0));
    return true;
  }

  /** Passes "end" and a keyword if they come next, as one word or two. */
  acceptEnd(keyword: string): boolean {
    const { spaceStart } = this;
    if (this.accept('end') && this.accept(keyword)) return true;
    this.moveTo(spaceStart);
    return false;
  }

  /** What a test finds, without passing anything. */
  sees(test: () => boolean): boolean {
    const { spaceStart } = this;
    const isFound = test();
    this.moveTo(spaceStart);
    return isFound;
  }

  /** Passes whatever word comes next, unless it is not text. */
  skipWord(): void {
    const end = this.endOfWord();
    for (let at = this.at; at < end; at++) if (this.bytes[at] < SPACE) this.fail('expected text');
    this.moveTo(end);
  }

  /** Whether a comment comes next. */
  isAtComment(): boolean {
    return this.isComment(this.at);
  }

  /** Whether the next token is the first on its line. */
  startsLine(): boolean {
    const { bytes } = this;
    for (let at = this.spaceStart; at < this.at; at++) if (bytes[at] === LF || bytes[at] === CR) return true;
    return false;
  }

  /** The next word, or as much of it as a message needs. */
  word(): string {
    return textOf(this.bytes, this.at, Math.min(this.at + 40, this.endOfWord())).replace(/[^ -~]/g, '?');
  }

  /** Passes a number as C or Fortran writes it. If none comes next, stays and returns NaN. */
  number(): number {
    const { bytes } = this;
    let at = this.at;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    if (bytes[at] === ZERO && (bytes[at + 1] | LOWER_CASE) === X) return sign * this.hexadecimal(at);
    const start = at;
    let mantissa = 0;
    let point = -1;
    for (; isDigit(bytes[at]) || (bytes[at] === DOT && point < 0); at++) {
      if (bytes[at] === DOT) point = at;
      else mantissa = 10 * mantissa + (bytes[at] - ZERO);
    }
    const end = at;
    const digits = end - start - (point < 0 ? 0 : 1);
    let exponent = 0;
    if ((bytes[at] | LOWER_CASE) === E || (bytes[at] | LOWER_CASE) === D) {
      const step = bytes[++at] === MINUS ? -1 : 1;
      if (step < 0 || bytes[at] === PLUS) at++;
      if (!isDigit(bytes[at])) return NaN;
      for (; isDigit(bytes[at]); at++) exponent = 10 * exponent + step * (bytes[at] - ZERO);
    }
    // In columns of fixed width, a minus may take the place of the space.
    const isWhole = at >= bytes.length || this.spaceAt(at) > 0 || bytes[at] === MINUS || this.isComment(at);
    if (digits === 0 || digits > LONGEST_NUMBER || !isWhole) return NaN;
    this.moveTo(at);
    const power = exponent - (point < 0 ? 0 : end - point - 1);
    if (digits > EXACT_DIGITS || Math.abs(power) >= POWERS_OF_TEN.length) {
      return sign * Number(`${textOf(bytes, start, end)}e${exponent}`);
    }
    return sign * (power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power]);
  }

  /** Throws a `FormatError` that names the line, what is wrong and the word that comes next. */
  fail(problem: string): never {
    const found = this.isAtEnd() ? 'the file is cut short' : `found ${JSON.stringify(this.word())}`;
    throw new FormatError(`line ${lineAt(this.bytes, this.at)} of the STL file: ${problem}, but ${found}`);
  }

  private hexadecimal(start: number): number {
    const end = this.endOfWord();
    const text = textOf(this.bytes, start, Math.min(end, start + LONGEST_NUMBER));
    const parts = /^0x([\da-f]+)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i.exec(text);
    if (!parts) return NaN;
    const [, whole, fraction = '', exponent = '0'] = parts;
    this.moveTo(end);
    return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  }

  private endOfWord(): number {
    let { at } = this;
    while (at < this.bytes.length && this.spaceAt(at) === 0) at++;
    return at;
  }

  /** Goes to the first token from a position on. */
  private moveTo(at: number): void {
    this.spaceStart = at;
    for (let width = this.spaceAt(at); width > 0; width = this.spaceAt(at)) at += width;
    this.at = at;
  }

  /** "1.#INF" is no comment but a number that is not finite. */
  private isComment(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] === HASH) return bytes[at - 1] !== DOT;
    return bytes[at] === SEMICOLON || (bytes[at] === SLASH && bytes[at + 1] === SLASH);
  }

  /** How many bytes the space at a position takes, or 0: a blank, a no-break space, or a byte order mark. */
  private spaceAt(at: number): number {
    const { bytes } = this;
    const byte = bytes[at];
    if (byte < NO_BREAK_SPACE) return byte <= SPACE && isBlank(byte) ? 1 : 0;
    if (byte === 0xc2) return bytes[at + 1] === NO_BREAK_SPACE ? 2 : 0;
    if (byte === 0xef) return bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
    return byte === NO_BREAK_SPACE ? 1 : 0;
  }
}
