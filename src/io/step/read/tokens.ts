// The first pass over a file (ISO 10303-21). It copies the bytes without what carries no meaning, so that nothing later
// need think of spaces, comments or line breaks, which may come anywhere, even within a number.
/* eslint-disable @typescript-eslint/no-unsafe-enum-comparison -- These enums only name numbers. */
import { FormatError } from '../../../standard/errors.js';

/** The bytes of the copy. What ends a number is a control character there, as the reader of decimals wants it. */
export const enum Byte {
  Comma = 1,
  Close = 2,
  /** At both ends of a string, which holds its apostrophes undoubled. */
  Quote = 3,
  /** Between two words that only a space parts, which is a fault. */
  Gap = 4,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Hash = 35,
  Dollar = 36,
  Apostrophe = 39,
  Open = 40,
  Star = 42,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
}

/** The bytes after the copy, into which a reader may look ahead. */
const PADDING = 16;

/** What each byte becomes outside strings, or 0 if it takes more thought. */
let plain: Uint8Array | undefined;

function plainBytes(): Uint8Array {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => (byte <= 32 || byte > 126 ? 0 : byte > 96 && byte < 123 ? byte - 32 : byte)); // prettier-ignore
  table[Byte.Apostrophe] = table[Byte.Slash] = table[Byte.Semicolon] = table[Byte.Less] = 0;
  table[44] = Byte.Comma;
  table[41] = Byte.Close;
  return table;
}

/** Takes each statement: from `start` up to its semicolon at `end` in the copy. It returns whether to go on. */
export type OnStatement = (start: number, end: number, line: number) => boolean;

/** Cuts a file into statements. */
export class Tokenizer {
  readonly copy: Uint8Array;
  line = 1;
  private at = 0;
  private length = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.copy = new Uint8Array(bytes.length + PADDING);
  }

  /** Goes through the file from a position, and says whether `onStatement` stopped it before the end. */
  run(from: number, onStatement: OnStatement): boolean {
    const { bytes, copy } = this;
    const table = (plain ??= plainBytes());
    const size = bytes.length;
    while (this.at < from) this.take();
    let at = from | 0, length = 0, start = 0, line = this.line; // prettier-ignore
    while (at < size) {
      const byte = bytes[at++];
      const mapped = table[byte];
      if (mapped !== 0) {
        copy[length++] = mapped;
      } else if (byte === Byte.Space || byte === Byte.Tab) {
        if ((copy[length - 1] - Byte.Zero) >>> 0 <= 9 && (bytes[at] - Byte.Zero) >>> 0 <= 9) copy[length++] = Byte.Gap;
      } else if (byte === Byte.Semicolon) {
        copy[length] = byte;
        if (!onStatement(start, length++, line)) return true;
        start = length;
        line = this.line;
      } else if (byte === Byte.Apostrophe || byte === Byte.Less || byte === Byte.Slash) {
        this.at = at;
        this.length = length;
        if (byte === Byte.Slash) this.comment();
        else this.string(byte === Byte.Less);
        ({ at, length } = this);
        if (length === start) line = this.line;
      } else if (byte === Byte.LineFeed || (byte === Byte.Return && bytes[at] !== Byte.LineFeed)) {
        this.line++;
        if (length === start) line = this.line;
      }
    }
    return false;
  }

  private take(): number {
    const byte = this.bytes[this.at++];
    if (byte === Byte.LineFeed || (byte === Byte.Return && this.bytes[this.at] !== Byte.LineFeed)) this.line++;
    return byte;
  }

  private comment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== Byte.Star) {
      this.copy[this.length++] = Byte.Slash;
      return;
    }
    this.at++;
    while (this.at < bytes.length && !(this.take() === Byte.Star && bytes[this.at] === Byte.Slash));
    this.at++;
  }

  /** Some writers do not double an apostrophe. One ends its string only if what follows could follow a string. */
  private string(isAddress: boolean): void {
    const { bytes, copy, line } = this;
    let isIrregular = false;
    copy[this.length++] = Byte.Quote;
    while (this.at < bytes.length) {
      const byte = this.take();
      if (byte === (isAddress ? Byte.Greater : Byte.Apostrophe)) {
        let next = this.at;
        while (bytes[next] === Byte.LineFeed || bytes[next] === Byte.Return) next++;
        if (bytes[next] === Byte.Apostrophe && !isAddress) {
          while (this.at <= next) this.take();
        } else {
          while (bytes[next] <= Byte.Space || bytes[next] === 0xa0 || bytes[next] === 0xc2) next++;
          const after = bytes[next];
          if (isAddress || next >= bytes.length || after === 44 || after === 41 || after === Byte.Semicolon || after === Byte.Slash) break; // prettier-ignore
          isIrregular = true;
        }
      } else if (byte === Byte.Semicolon && (isIrregular || isAddress)) {
        throw new FormatError(`line ${line}: a string has no end`);
      }
      if (byte >= Byte.Space || byte === Byte.Tab) copy[this.length++] = byte;
    }
    copy[this.length++] = Byte.Quote;
  }
}
