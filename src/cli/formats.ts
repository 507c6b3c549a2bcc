// The formats of files: how each is named, and how it starts.
import { narrowed, textOf } from '../io/brep/source.js';
import { MAGIC } from '../io/gltf/glb.js';
import { isStep } from '../io/step/read/text.js';
import { HEAD_SIZE, startsAsStl } from '../io/stl/read.js';

/** What can be written. All but glTF can be read. */
export type Format = 'step' | 'brep' | 'stl' | 'glb';

interface Traits {
  readonly noun: string;
  readonly names: RegExp;
  /** Whether the first `HEAD_SIZE` bytes of a file of some size are of this format. */
  readonly starts: (head: Uint8Array, size: number) => boolean;
}

const headOf = (bytes: Uint8Array): string => textOf(narrowed(bytes.subarray(0, HEAD_SIZE)), 0, HEAD_SIZE);

/** The traits of each format. */
export const FORMATS: Readonly<Record<Format, Traits>> = {
  step: { noun: 'a STEP file', names: /\.(ste?p|p21)$/i, starts: isStep },
  brep: {
    noun: 'a .brep file',
    names: /\.(bre?p|rle)$/i,
    starts: (head) => /CASCADE\s+Topology\s+V\d/.test(headOf(head)),
  },
  stl: { noun: 'an STL file', names: /\.stl$/i, starts: startsAsStl },
  glb: { noun: 'a binary glTF file', names: /\.glb$/i, starts: (head) => textOf(head, 0, 4) === MAGIC },
};

/** The names of the formats. */
export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

/** The format that a file's name suggests. */
export function formatOfName(path: string): Format | undefined {
  return FORMAT_NAMES.find((format) => FORMATS[format].names.test(path));
}

/** The format of a file's contents. The title of a binary STL file may be any text, so that is tried first. */
export function formatOf(bytes: Uint8Array): Format | undefined {
  const head = bytes.subarray(0, HEAD_SIZE);
  const found = (['stl', 'brep', 'step', 'glb'] as const).find((format) => FORMATS[format].starts(format === 'step' ? bytes : head, bytes.length)); // prettier-ignore
  return found ?? (/^(\xef\xbb\xbf)?\s*solid\b/i.test(headOf(head)) ? 'stl' : undefined);
}
