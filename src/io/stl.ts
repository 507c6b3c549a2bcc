// STL files, binary and text. Nothing here meshes, so reading and writing files pulls in no triangulation library.
import {
  checkArray,
  checkBoolean,
  checkInteger,
  checkOptions,
  copyFinite,
  describe,
  reject,
} from '../standard/checks.js';
import { DomainError, FormatError, OutOfRangeError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import { forEachShape } from '../topo/explorer.js';
import { facetNormal } from '../topo/facet.js';
import { IDENTITY, trsfOf } from '../topo/location.js';
import { Triangulation } from '../topo/poly.js';
import { FaceRecord } from '../topo/records.js';
import { Face, Shape } from '../topo/shape.js';

/** Triangles to write. The `Mesh` of an `IncrementalMesh` is one. */
export interface StlTriangles {
  /** x, y and z of each node. */
  readonly positions: ArrayLike<number>;
  /** Three nodes to a triangle, counted from 0, anticlockwise as seen from outside. */
  readonly indices: ArrayLike<number>;
}

/** How `StlAPI.Write` writes. */
export interface StlOptions {
  /** Whether to write text, which keeps every digit. Binary, the default, has single precision. */
  readonly ascii?: boolean;
  /** The name in the file's header: up to 64 printable ASCII characters. */
  readonly name?: string;
}

/** The triangles of one file: a gigabyte in binary, and about as much as text. */
const MAX_FACETS = 20_000_000;
const MAX_TEXT_FACETS = 4_000_000;
const HEADER = 84;
const FACET = 50;
const LARGEST_FLOAT = 3.4028234663852886e38;

/**
 * Reads and writes STL. The calls take and give a file's contents, so they work in a browser too.
 * @namespace
 */
export const StlAPI = {
  /** The bytes of a file for a mesh, or for a shape whose faces all carry triangles, as `IncrementalMesh.Shape` gives. */
  Write(source: StlTriangles | Shape, options: StlOptions = {}): Uint8Array<ArrayBuffer> {
    const { ascii = false, name = 'shape' } = checkOptions('options', options, ['ascii', 'name']);
    if (typeof name !== 'string' || !/^[ -~]{0,64}$/.test(name))
      reject('name', name, 'up to 64 printable ASCII characters');
    const limit = checkBoolean('ascii', ascii) ? MAX_TEXT_FACETS : MAX_FACETS;
    const triangles = source instanceof Shape ? trianglesOf(source, limit) : checkTriangles(source, limit);
    return ascii ? writeText(triangles, name) : writeBinary(triangles, name);
  },

  /**
   * The triangles of a binary or text file as one face, with equal corners made one node. Throws a `FormatError` if the
   * file is damaged or of another format.
   */
  Read(data: string | Uint8Array): Face {
    const isBytes = ArrayBuffer.isView(data) && data.BYTES_PER_ELEMENT === 1;
    if (typeof data !== 'string' && !isBytes) reject('data', data, "a file's contents as a string or a Uint8Array");
    const record = new FaceRecord(CONFUSION);
    record.triangulation = weld(readCorners(typeof data === 'string' ? new TextEncoder().encode(data) : data));
    return new Face(record, IDENTITY, 'forward');
  },
} as const;

function checkFacetCount(count: number, limit: number): void {
  if (count > limit)
    throw new OutOfRangeError(`${count} triangles are past the limit of ${limit} for this kind of STL file`);
}

function checkTriangles(source: StlTriangles, limit: number): StlTriangles {
  if (typeof source !== 'object' || source === null || !('positions' in source))
    reject('source', source, 'a Mesh or a Shape');
  const indices = checkArray('indices', source.indices);
  checkFacetCount(indices.length / 3, limit);
  const positions = copyFinite('positions', source.positions);
  if (positions.length % 3 !== 0) reject('the length of positions', positions.length, 'a multiple of 3');
  if (indices.length % 3 !== 0) reject('the length of indices', indices.length, 'a multiple of 3');
  for (let i = 0; i < indices.length; i++) {
    const isNode = Number.isInteger(indices[i]) && indices[i] >= 0 && 3 * indices[i] < positions.length;
    if (!isNode) checkInteger(`indices[${i}]`, indices[i], 0, positions.length / 3 - 1);
  }
  return { positions, indices };
}

/** The triangles that a shape carries, placed, and facing outward under a mirror too. */
function trianglesOf(shape: Shape, limit: number): StlTriangles {
  let faces = 0;
  let count = 0;
  forEachShape(shape, 'face', ({ record: { triangulation } }) => {
    faces++;
    if (!triangulation) throw new DomainError(`face ${faces} has no triangles: write the result of an IncrementalMesh`);
    count += triangulation.NbTriangles();
  });
  checkFacetCount(count, limit);
  const positions = new Float64Array(9 * count);
  const point = new Float64Array(3);
  let at = 0;
  forEachShape(shape, 'face', ({ record, location, orientation }) => {
    const { nodes, triangles } = record.triangulation!;
    const trsf = trsfOf(location);
    const isTurned = (orientation === 'reversed') !== (trsf?.IsNegative() ?? false);
    for (let i = 0; i < triangles.length; i++) {
      const node = triangles[isTurned ? i + 2 - 2 * (i % 3) : i];
      for (let d = 0; d < 3; d++) point[d] = nodes[3 * node + d];
      if (trsf) mapInPlace(trsf.m, point, 0);
      if (!Number.isFinite(point[0] + point[1] + point[2]))
        throw new DomainError('a node is not finite where it is placed');
      for (let d = 0; d < 3; d++) positions[at++] = point[d];
    }
  });
  return { positions, indices: new Uint32Array(3 * count).map((_, i) => i) };
}

function writeBinary({ positions, indices }: StlTriangles, name: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER + (FACET * indices.length) / 3);
  const view = new DataView(bytes.buffer);
  // Readers take a file that starts with "solid" for text.
  new TextEncoder().encodeInto(`binary STL ${name}`.padEnd(80), bytes);
  view.setUint32(80, indices.length / 3, true);
  const normal = new Float64Array(3);
  for (let i = 0, at = HEADER; i < indices.length; i += 3, at += 2) {
    facetNormal(positions, indices, i, normal);
    for (let d = 0; d < 3; d++, at += 4) view.setFloat32(at, normal[d], true);
    for (let k = 0; k < 3; k++) {
      for (let d = 0; d < 3; d++, at += 4) {
        const value = positions[3 * indices[i + k] + d];
        if (Math.abs(value) > LARGEST_FLOAT) reject('a coordinate', value, 'within single precision', OutOfRangeError);
        view.setFloat32(at, value, true);
      }
    }
  }
  return bytes;
}

function writeText({ positions, indices }: StlTriangles, name: string): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  const normal = new Float64Array(3);
  const vertex = (i: number): string =>
    `   vertex ${positions[3 * indices[i]]} ${positions[3 * indices[i] + 1]} ${positions[3 * indices[i] + 2]}\n`;
  const rounded = (d: number): number => Math.round(normal[d] * 1e7) / 1e7;
  let text = `solid ${name}\n`;
  for (let i = 0; i < indices.length; i += 3) {
    facetNormal(positions, indices, i, normal);
    text += ` facet normal ${rounded(0)} ${rounded(1)} ${rounded(2)}\n  outer loop\n`;
    text += `${vertex(i)}${vertex(i + 1)}${vertex(i + 2)}  endloop\n endfacet\n`;
    // A large file is longer than a string can be.
    if (text.length < 1 << 16) continue;
    chunks.push(encoder.encode(text));
    text = '';
  }
  chunks.push(encoder.encode(`${text}endsolid ${name}\n`));
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

/** x, y and z of each corner. Some binary files start with "solid" too, so their length tells them apart. */
function readCorners(bytes: Uint8Array): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = bytes.length >= HEADER ? view.getUint32(80, true) : Infinity;
  const length = HEADER + FACET * count;
  const start = bytes.subarray(0, 512);
  if (length !== bytes.length && !start.includes(0) && /^\s*solid/i.test(new TextDecoder().decode(start)))
    return readText(bytes);
  if (length > bytes.length) {
    throw new FormatError(
      'the data is not an STL file, or is cut short: it is neither text that starts with "solid" nor as long as a binary header says',
    );
  }
  checkFacetCount(count, MAX_FACETS);
  const corners = new Float64Array(9 * count);
  for (let i = 0; i < corners.length; i++) {
    const facet = Math.floor(i / 9);
    corners[i] = view.getFloat32(HEADER + FACET * facet + 12 + 4 * (i % 9), true);
    if (!Number.isFinite(corners[i])) throw new FormatError(`triangle ${facet + 1} has a corner that is not finite`);
  }
  return corners;
}

function readText(bytes: Uint8Array): Float64Array {
  let at = bytes[0] === 0xef ? 3 : 0;
  let line = 1;
  const word = (): string => {
    for (; bytes[at] <= 32; at++) if (bytes[at] === 10) line++;
    let text = '';
    while (bytes[at] > 32 && text.length < 400) text += String.fromCharCode(bytes[at++]);
    return text.toLowerCase();
  };
  const skipLine = (): void => {
    while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
  };
  const fail = (wanted: string, found: string): never => {
    throw new FormatError(
      `line ${line}: expected ${wanted}, but found ${found ? describe(found) : 'the end of the file'}`,
    );
  };
  const expect = (wanted: string, found = word()): void => void (found === wanted || fail(`"${wanted}"`, found));

  const corners: number[] = [];
  for (let first = word(); first; first = word()) {
    if (!first.startsWith('solid')) fail('"solid"', first);
    skipLine();
    for (let next = word(); !next.startsWith('endsolid'); next = word()) {
      expect('facet', next);
      expect('normal');
      // The order of the corners says the same, and writers put "nan" here for a triangle with no area.
      for (let d = 0; d < 3; d++) word();
      expect('outer');
      expect('loop');
      for (let i = 0; i < 9; i++) {
        if (i % 3 === 0) expect('vertex');
        const text = word();
        corners.push(text && Number.isFinite(+text) ? +text : fail('a number', text));
      }
      expect('endloop');
      expect('endfacet');
      checkFacetCount(corners.length / 9, MAX_TEXT_FACETS);
    }
    skipLine();
  }
  return Float64Array.from(corners);
}

/** Makes equal corners one node, through a hash table of their bits. The nodes take the place of the corners. */
function weld(corners: Float64Array): Triangulation {
  const triangles = new Uint32Array(corners.length / 3);
  const bits = new Int32Array(corners.buffer);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * triangles.length + 1))).fill(-1);
  const mask = table.length - 1;
  let count = 0;
  for (let i = 0; i < triangles.length; i++) {
    // Adding 0 turns −0 into 0.
    for (let d = 0; d < 3; d++) corners[3 * count + d] = corners[3 * i + d] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) {
      hash = Math.imul(hash ^ bits[6 * count + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const isSame = (node: number): boolean =>
      corners[3 * node] === corners[3 * count] &&
      corners[3 * node + 1] === corners[3 * count + 1] &&
      corners[3 * node + 2] === corners[3 * count + 2];
    let slot = hash & mask;
    while (table[slot] >= 0 && !isSame(table[slot])) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = count++;
    triangles[i] = table[slot];
  }
  return new Triangulation({ nodes: corners.subarray(0, 3 * count), triangles });
}
