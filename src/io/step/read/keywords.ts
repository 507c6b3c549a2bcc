// The names of types and of the members of enumerations. They are a third of a file's bytes, so go four at a time.
/* eslint-disable @typescript-eslint/no-unsafe-enum-comparison -- These enums only name numbers. */
import type { Cursor } from '../../brep/decimal.js';
import { textOf } from '../../brep/source.js';
import { longName } from './short-names.js';
import { Byte } from './tokens.js';

/** The characters of a keyword or a number. */
export const LONGEST_WORD = 400;

/** The bit that letters and the underscore have, in each of four bytes. */
const LETTERS = 0x40404040;

/** The keywords that are remembered from file to file. The schemas have about two thousand. */
const MAX_KNOWN = 4096;

interface Keyword {
  readonly length: number;
  /** Its bytes in fours. */
  readonly words: readonly number[];
  readonly name: string;
}

/** By the hash of its bytes, each keyword so far. */
const known = /* @__PURE__ */ new Map<number, Keyword>();

/** Four bytes of a text, with zeros for those from `end` on. */
function wordAt(text: DataView, at: number, end: number): number {
  const word = text.getInt32(at, true);
  return end - at >= 4 ? word : word & ((1 << (8 * (end - at))) - 1);
}

/** Takes a keyword from the tokenizer's copy, and gives its full name, which is empty if there is none. */
export function readKeyword(cursor: Cursor, bytes: Uint8Array): string {
  const { text, position: start } = cursor;
  let end = start, hash = 0; // prettier-ignore
  for (let word; ((word = text.getInt32(end, true)) & LETTERS) === LETTERS; end += 4) hash = (Math.imul(hash, 31) + word) | 0; // prettier-ignore
  for (let byte; ((byte = bytes[end]) >= Byte.Zero && byte !== Byte.Semicolon) || byte === 33; end++) hash = (Math.imul(hash, 31) + byte) | 0; // prettier-ignore
  cursor.position = end;
  hash = (hash ^ (hash >>> 16)) & 0x3fffffff;
  const keyword = known.get(hash);
  if (keyword?.length === end - start) {
    let at = start;
    for (let i = 0; at < end && keyword.words[i] === wordAt(text, at, end); i++) at += 4;
    if (at >= end) return keyword.name;
  }
  return learn(text, bytes, start, Math.min(end, start + LONGEST_WORD), hash);
}

function learn(text: DataView, bytes: Uint8Array, start: number, end: number, hash: number): string {
  // As the key of an object it is interned, and so compares at once.
  const [name] = Object.keys({ [longName(textOf(bytes, start, end))]: 0 });
  const words: number[] = [];
  for (let at = start; at < end; at += 4) words.push(wordAt(text, at, end));
  if (known.size === MAX_KNOWN) known.clear();
  known.set(hash, { length: end - start, words, name });
  return name;
}
