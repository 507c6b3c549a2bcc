// The words of the text .brep format, for the reader and the writer alike.
import type { Orientation, ShapeType } from '../../topo/kinds.js';

/** A version of the format. V2 adds the (u, v) of the ends of edges; V3 drops those again, and adds normals. */
export type BRepVersion = 1 | 2 | 3;

/** The size of a file in bytes. It is about the longest string that JavaScript can hold. */
export const MAX_FILE_SIZE = 500_000_000;

/** The word that opens each kind of shape. */
export const SHAPE_WORDS: Readonly<Record<ShapeType, string>> = {
  vertex: 'Ve',
  edge: 'Ed',
  wire: 'Wi',
  face: 'Fa',
  shell: 'Sh',
  solid: 'So',
  compsolid: 'CS',
  compound: 'Co',
};

/** The sign before the number of a sub-shape. */
export const ORIENTATION_SIGNS: Readonly<Record<Orientation, string>> = {
  forward: '+',
  reversed: '-',
  internal: 'i',
  external: 'e',
};
