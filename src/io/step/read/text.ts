// From what a caller hands in to the bytes of a STEP file, and from the bytes of a string in it to its text.
import { FormatError } from '../../../standard/errors.js';
import { checkFileSize, narrowed, textOf } from '../../brep/source.js';
import { bytesOf, type FileContents } from '../../bytes.js';

/** The bytes within which a file names its format. */
const LONGEST_HEAD = 4096;

/** Whether a file's contents start as a STEP file does. */
export function isStep(bytes: Uint8Array): boolean {
  return startOf(narrowed(bytes.subarray(0, LONGEST_HEAD))) >= 0;
}

function startOf(bytes: Uint8Array): number {
  return textOf(bytes, 0, LONGEST_HEAD)
    .replace(/\/\*.*?\*\//gs, (comment) => ' '.repeat(comment.length))
    .search(/ISO-10303-21\s*;/i);
}

/** The bytes of a file with ASCII as itself, and where its first word starts. */
export function openStep(data: FileContents): { bytes: Uint8Array; start: number } {
  if (typeof data === 'string') checkFileSize(data.length);
  const raw = bytesOf('data', data);
  checkFileSize(raw.length);
  let bytes = narrowed(raw);
  // Narrowing would lose the letters of names, which UTF-16 can keep.
  if (bytes.length === raw.length >> 1) {
    bytes = bytesOf('data', new TextDecoder(raw[0] === 0 || raw[0] === 0xfe ? 'utf-16be' : 'utf-16le').decode(raw));
  }
  const start = textOf(bytes, 0, 13) === 'ISO-10303-21;' ? 0 : startOf(bytes);
  if (start >= 0) return { bytes, start };
  const head = textOf(bytes, 0, 200)
    .replace(/^\xef\xbb\xbf/, '')
    .trim();
  if (head === '') throw new FormatError('the file is empty');
  if (head.startsWith('\x1f\x8b') || head.startsWith('PK\x03'))
    throw new FormatError('this is a compressed file; unpack it first');
  if (/^.+\.(ste?p|p21)$/i.test(head))
    throw new FormatError("this is a file's name; read the file and pass its contents");
  const found = JSON.stringify(/^.{0,40}/.exec(head)![0].replace(/[^ -~]/g, '?'));
  throw new FormatError(`line 1: expected a STEP file's header, "ISO-10303-21;", but found ${found}`);
}

/** A backslash, a choice of a part of ISO 8859, a letter from its upper half, or letters by their numbers. */
const ESCAPES = /\\(?:\\|P([A-I])\\|S\\(.)|X\\([\da-f]{2})|X([24])\\([\da-f]*)\\X0\\)/gis;

function decoded(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a string. Raw bytes are UTF-8 if they can be, and else Windows-1252. What is no escape stays as it is. */
export function decodeString(bytes: Uint8Array): string {
  const raw =
    decoded('utf-8', bytes) ??
    decoded('latin1', bytes) ??
    Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  let page = 1;
  const unescape = (
    all: string,
    letter?: string,
    low?: string,
    pair?: string,
    width?: string,
    digits?: string,
  ): string => {
    if (letter) page = parseInt(letter, 36) - 9;
    if (pair) return String.fromCharCode(parseInt(pair, 16));
    if (low) {
      const code = low.charCodeAt(0) + 128;
      return decoded(`iso-8859-${page}`, Uint8Array.of(code)) ?? String.fromCharCode(code);
    }
    if (!width) return letter ? '' : '\\';
    const size = 2 * Number(width);
    if (digits!.length % size !== 0) return all;
    return digits!.replace(size === 4 ? /..../g : /.{8}/g, (code) => String.fromCodePoint(parseInt(code, 16) > 0x10ffff ? 0xfffd : parseInt(code, 16))); // prettier-ignore
  };
  return raw.replace(ESCAPES, unescape);
}
