// From what a caller hands in to the ASCII bytes of a text .brep file, or to an error that says what it is instead.
import { FormatError } from '../../standard/errors.js';
import { bytesOf, type FileContents } from '../bytes.js';
import { MAX_FILE_SIZE, type BRepVersion } from './format.js';

/** The text of a file, and where its first section starts. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly version: BRepVersion;
}

/** The header is on one of the first lines. So many bytes hold it as a rule, and so many at most. */
const USUAL_HEAD = 72;
const LONGEST_HEAD = 4096;

/** The binary form has the word "Open" before it. */
const HEADER = /(?<!Open\s+)CASCADE[\s\xc2]+Topology[\s\xc2]+V(\d+)[^\r\n]*(?=[\r\n])/;

/** Refuses a file of more bytes than the limit. */
export function checkFileSize(size: number): void {
  if (size > MAX_FILE_SIZE) throw new FormatError(`the file is larger than the limit of ${MAX_FILE_SIZE / 1e6} MB`);
}

/** Some bytes as text, one character each. */
export function textOf(bytes: Uint8Array, from: number, to: number): string {
  const codes = new Array<number>(Math.min(to, bytes.length) - from);
  for (let i = 0; i < codes.length; i++) codes[i] = bytes[from + i];
  return String.fromCharCode(...codes);
}

/** A copy of a file with plain spaces for its no-break ones, in UTF-8 or Latin-1. None if it has no such thing. */
export function withPlainSpaces(bytes: Uint8Array): Uint8Array | undefined {
  if (!bytes.includes(0xa0)) return undefined;
  return bytes.map((byte, i) => (byte === 0xa0 || (byte === 0xc2 && bytes[i + 1] === 0xa0) ? 32 : byte));
}

/** Finds the header of a text .brep file in any Unicode encoding. */
export function openSource(data: FileContents): Source {
  const raw = toBytes(data);
  const bytes = narrowed(raw);
  const header = HEADER.exec(textOf(bytes, 0, USUAL_HEAD)) ?? HEADER.exec(textOf(bytes, 0, LONGEST_HEAD));
  if (!header) throw new FormatError(diagnose(raw, bytes));
  const version = Number(header[1]);
  if (version !== 1 && version !== 2 && version !== 3) {
    throw new FormatError(`line ${lineAt(bytes, header.index)}: expected version V1, V2 or V3, but found V${version}`);
  }
  return { bytes, start: header.index + header[0].length, version };
}

/** Text in any Unicode encoding as one byte to a character, without a byte-order mark. */
export function plainText(data: FileContents): Uint8Array {
  const bytes = narrowed(toBytes(data));
  return textOf(bytes, 0, 3) === '\xef\xbb\xbf' ? bytes.subarray(3) : bytes;
}

/** The number of the line that holds a byte. Lines may end in LF, CRLF or CR. */
export function lineAt(bytes: Uint8Array, position: number): number {
  let line = 1;
  for (let i = 0; i < position; i++) {
    if (bytes[i] === 10 || (bytes[i] === 13 && bytes[i + 1] !== 10)) line++;
  }
  return line;
}

function toBytes(data: FileContents): Uint8Array {
  if (typeof data === 'string') checkFileSize(data.length);
  const bytes = bytesOf('data', data);
  checkFileSize(bytes.length);
  return bytes;
}

/** UTF-16 or UTF-32 as one byte to a character. A mark or the zeros of the first ASCII characters tell which it is. */
export function narrowed(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0 && bytes[1] !== 0 && bytes[0] < 0xfe) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const width of [4, 2]) {
    for (const isLittleEndian of [true, false]) {
      const unit = (i: number): number =>
        width === 4 ? view.getUint32(4 * i, isLittleEndian) : view.getUint16(2 * i, isLittleEndian);
      if (bytes.length < width || !(unit(0) === 0xfeff || (unit(0) > 0 && unit(0) < 0x80))) continue;
      const text = new Uint8Array(Math.floor(bytes.length / width));
      for (let i = 0; i < text.length; i++) {
        const code = unit(i);
        text[i] = code < 0x80 ? code : code === 0xfeff || code === 0xa0 ? 32 : 63;
      }
      return text;
    }
  }
  return bytes;
}

/** Says what a file without the header of a text .brep file is. */
function diagnose(raw: Uint8Array, bytes: Uint8Array): string {
  const head = textOf(bytes, 0, LONGEST_HEAD).replace(/^\xef\xbb\xbf/, '');
  const text = head.trim();
  if (/Open\s+CASCADE\s+Topology/.test(text)) return 'this is a binary .brep file; save it as text to read it';
  if (text === '' && bytes.length <= LONGEST_HEAD) return 'the file is empty';
  const isBinaryStl =
    raw.length >= 84 && raw.length === 84 + 50 * new DataView(raw.buffer, raw.byteOffset).getUint32(80, true);
  if (isBinaryStl || /^solid\b/i.test(text)) return 'this is an STL file, not a .brep file';
  if (/^ISO-10303-21/.test(text)) return 'this is a STEP file, not a .brep file';
  if (/^.{72}S[ 0]*1\s/.test(head)) return 'this is an IGES file, not a .brep file';
  if (head.startsWith('\x1f\x8b') || head.startsWith('PK\x03\x04')) return 'this is a compressed file; unpack it first';
  if (/^[^\r\n]+\.br(e?)p$/i.test(text)) return "this is a file's name; read the file and pass its contents";
  const found = JSON.stringify(
    text
      .slice(0, 40)
      .replace(/[\r\n].*/s, '')
      .replace(/[^ -~]/g, '?'),
  );
  return `line 1: expected a .brep file's header, "CASCADE Topology V1" to "V3", but found ${found}`;
}
