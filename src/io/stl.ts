// STL files, binary and text. Nothing here meshes, so reading and writing files pulls in no triangulation library.
import { MAX_TRIANGLES } from '../mesh/limits.js';
import { facetNormal, MeshBuffers, storedFaceMesh } from '../mesh/output/face-mesh.js';
import { checkBoolean, checkOptions, copyFinite, reject } from '../standard/checks.js';
import { DomainError, FormatError, OutOfRangeError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { forEachShape } from '../topo/explorer.js';
import { IDENTITY } from '../topo/location.js';
import { copyIndices, inTriples, Triangulation } from '../topo/records/poly.js';
import { FaceRecord } from '../topo/records/records.js';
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
}

/** The triangles of one text file, which then still fits in a string. */
const MAX_TEXT_TRIANGLES = 1_500_000;
const HEADER = 84;
const FACET = 50;

/**
 * Reads and writes STL. The calls take and give a file's contents, so they work in a browser too.
 * @namespace
 */
export const StlAPI = {
  /** The bytes of a file for a mesh, or for a shape whose faces all carry triangles, as `IncrementalMesh.Shape` gives. */
  Write(source: StlTriangles | Shape, options: StlOptions = {}): Uint8Array<ArrayBuffer> {
    const { ascii = false } = checkOptions('options', options, ['ascii']);
    const limit = checkBoolean('ascii', ascii) ? MAX_TEXT_TRIANGLES : MAX_TRIANGLES;
    return (ascii ? writeText : writeBinary)(
      source instanceof Shape ? trianglesOf(source, limit) : checkTriangles(source, limit),
    );
  },

  /** The triangles of a binary or text file, as one face. Throws a `FormatError` if it is damaged or of another format. */
  Read(data: string | Uint8Array): Face {
    if (typeof data !== 'string' && !ArrayBuffer.isView(data)) reject('data', data, 'a string or a Uint8Array');
    const nodes = typeof data === 'string' ? readText(data) : readBytes(data);
    const bad = nodes.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new FormatError(`triangle ${Math.floor(bad / 9) + 1} has a corner that is not three numbers`);
    const record = new FaceRecord(CONFUSION);
    record.triangulation = new Triangulation({ nodes, triangles: new Uint32Array(nodes.length / 3).map((_, i) => i) });
    return new Face(record, IDENTITY, 'forward');
  },
} as const;

function checkTriangleCount(count: number, limit: number): void {
  if (count > limit) reject('the number of triangles', count, `at most ${limit} for this kind of STL`, OutOfRangeError);
}

function checkTriangles(source: StlTriangles, limit: number): StlTriangles {
  if (!source?.positions) reject('source', source, 'a Mesh or a Shape');
  checkTriangleCount(source.indices?.length / 3, limit);
  const positions = inTriples('positions', copyFinite('positions', source.positions));
  return { positions, indices: inTriples('indices', copyIndices('indices', source.indices, positions.length / 3)) };
}

/** The triangles that a shape carries, placed. */
function trianglesOf(shape: Shape, limit: number): StlTriangles {
  let faces = 0;
  let nodes = 0;
  let count = 0;
  forEachShape(shape, 'face', ({ record: { triangulation } }) => {
    faces++;
    if (!triangulation) throw new DomainError(`face ${faces} has no triangles: write the result of an IncrementalMesh`);
    nodes += Math.max(triangulation.NbNodes(), triangulation.triangles.length);
    checkTriangleCount((count += triangulation.NbTriangles()), limit);
  });
  const buffers = new MeshBuffers(nodes, count);
  forEachShape(shape, 'face', ({ record, location, orientation }) =>
    buffers.add(storedFaceMesh(record.triangulation!), location, orientation === 'reversed'),
  );
  return { positions: buffers.positions, indices: buffers.indices() };
}

function writeBinary({ positions, indices }: StlTriangles): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER + (FACET * indices.length) / 3);
  const view = new DataView(bytes.buffer);
  // Readers take a file that starts with "solid" for text.
  new TextEncoder().encodeInto('binary STL'.padEnd(80), bytes);
  view.setUint32(80, indices.length / 3, true);
  const normal = new Float64Array(3);
  for (let i = 0, at = HEADER; i < indices.length; i += 3, at += 2) {
    facetNormal(positions, indices, i, normal);
    for (let k = -1; k < 3; k++) {
      for (let d = 0; d < 3; d++, at += 4) {
        const value = k < 0 ? normal[d] : positions[3 * indices[i + k] + d];
        if (!Number.isFinite(Math.fround(value)))
          reject('a coordinate', value, 'within single precision', OutOfRangeError);
        view.setFloat32(at, value, true);
      }
    }
  }
  return bytes;
}

function writeText({ positions, indices }: StlTriangles): Uint8Array<ArrayBuffer> {
  const normal = new Float64Array(3);
  const vertex = (node: number): string =>
    `vertex ${positions[3 * node]} ${positions[3 * node + 1]} ${positions[3 * node + 2]}`;
  const facets = ['solid shape'];
  for (let i = 0; i < indices.length; i += 3) {
    facetNormal(positions, indices, i, normal);
    const direction = normal.map((value) => Math.round(value * 1e6) / 1e6).join(' ');
    const corners = [0, 1, 2].map((k) => vertex(indices[i + k]));
    facets.push([`facet normal ${direction}`, 'outer loop', ...corners, 'endloop', 'endfacet'].join('\n'));
  }
  facets.push('endsolid shape\n');
  return new TextEncoder().encode(facets.join('\n'));
}

/** x, y and z of each corner. Some binary files start with "solid" too, so the count in the header decides. */
function readBytes(bytes: Uint8Array): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = bytes.length < HEADER ? Infinity : view.getUint32(80, true);
  if (HEADER + FACET * count > bytes.length) {
    return readText(
      bytes.length > 350 * MAX_TEXT_TRIANGLES || bytes.subarray(0, HEADER).includes(0)
        ? ''
        : new TextDecoder().decode(bytes),
    );
  }
  checkTriangleCount(count, MAX_TRIANGLES);
  return new Float64Array(9 * count).map((_, i) =>
    view.getFloat32(HEADER + FACET * Math.floor(i / 9) + 12 + 4 * (i % 9), true),
  );
}

function readText(text: string): Float64Array {
  if (!/^\s*solid/i.test(text) || !/endsolid/i.test(text.slice(-1000))) {
    throw new FormatError('the data is not an STL file, or is cut short');
  }
  const corners: number[] = [];
  let facets = 0;
  for (const [, x, y, z] of text.matchAll(/^[ \t]*(?:vertex\s+(\S+)\s+(\S+)\s+(\S+)|endfacet)/gim)) {
    if (x) corners.push(+x, +y, +z);
    else if (corners.length !== 9 * ++facets) break;
  }
  if (corners.length !== 9 * facets) throw new FormatError(`triangle ${facets} does not have three corners`);
  return Float64Array.from(corners);
}
