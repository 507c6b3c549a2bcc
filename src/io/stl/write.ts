// Triangles as STL. A file is made in chunks, so that neither its text nor a list of its lines is ever on the heap.
import { facetNormal } from '../../mesh/output/face-mesh.js';
import { MAX_TRIANGLES } from '../../mesh/limits.js';
import { reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';
import { FACET_SIZE, HEADER_SIZE, MAX_TEXT_TRIANGLES, TITLE_SIZE } from './format.js';

/** Triangles to write. The `Mesh` of an `IncrementalMesh` is one. */
export interface StlTriangles {
  /** x, y and z of each node. */
  readonly positions: ArrayLike<number>;
  /** Three nodes to a triangle, counted from 0, anticlockwise as seen from outside. */
  readonly indices: ArrayLike<number>;
}

type Bytes = Uint8Array<ArrayBuffer>;

const FACETS_PER_CHUNK = 4096;

/** The most triangles that a file of one kind may be written with. */
export function triangleLimit(ascii: boolean): number {
  return ascii ? MAX_TEXT_TRIANGLES : MAX_TRIANGLES;
}

/** The bytes of a file, a megabyte or less at a time. */
export function* stlChunks(triangles: StlTriangles, ascii: boolean): Generator<Bytes> {
  const count = triangles.indices.length / 3;
  yield ascii ? encoded('solid shape\n') : binaryHeader(count);
  for (let from = 0; from < count; from += FACETS_PER_CHUNK) {
    yield (ascii ? textFacets : binaryFacets)(triangles, from, Math.min(count, from + FACETS_PER_CHUNK));
  }
  if (ascii) yield encoded('endsolid shape\n');
}

/** The bytes of a whole file. */
export function stlBytes(triangles: StlTriangles, ascii: boolean): Bytes {
  // Only the size of text is not known beforehand.
  const chunks = ascii ? [...stlChunks(triangles, true)] : undefined;
  const bytes = new Uint8Array(
    chunks?.reduce((sum, chunk) => sum + chunk.length, 0) ?? HEADER_SIZE + (FACET_SIZE * triangles.indices.length) / 3,
  );
  let at = 0;
  for (const chunk of chunks ?? stlChunks(triangles, false)) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

function encoded(text: string): Bytes {
  return new TextEncoder().encode(text);
}

function binaryHeader(count: number): Bytes {
  // Readers take a file that starts with "solid" for text.
  const header = encoded('binary STL'.padEnd(HEADER_SIZE));
  new DataView(header.buffer, header.byteOffset).setUint32(TITLE_SIZE, count, true);
  return header;
}

function binaryFacets({ positions, indices }: StlTriangles, from: number, to: number): Bytes {
  const view = new DataView(new ArrayBuffer(FACET_SIZE * (to - from)));
  const normal = new Float64Array(3);
  for (let i = 3 * from, at = 0; i < 3 * to; i += 3, at += 2) {
    facetNormal(positions, indices, i, normal);
    for (let k = -1; k < 3; k++) {
      for (let d = 0; d < 3; d++, at += 4) {
        const value = k < 0 ? normal[d] : positions[3 * indices[i + k] + d];
        if (!Number.isFinite(Math.fround(value))) {
          reject('a coordinate', value, 'within single precision', OutOfRangeError);
        }
        view.setFloat32(at, value, true);
      }
    }
  }
  return new Uint8Array(view.buffer);
}

function textFacets({ positions, indices }: StlTriangles, from: number, to: number): Bytes {
  const normal = new Float64Array(3);
  const direction = (d: number): number => Math.round(normal[d] * 1e6) / 1e6;
  const vertex = (node: number): string =>
    `vertex ${positions[3 * node]} ${positions[3 * node + 1]} ${positions[3 * node + 2]}\n`;
  let text = '';
  for (let i = 3 * from; i < 3 * to; i += 3) {
    facetNormal(positions, indices, i, normal);
    text += `facet normal ${direction(0)} ${direction(1)} ${direction(2)}\nouter loop\n`;
    text += `${vertex(indices[i])}${vertex(indices[i + 1])}${vertex(indices[i + 2])}endloop\nendfacet\n`;
  }
  return encoded(text);
}
