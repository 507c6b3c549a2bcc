// STL files, binary and text. Nothing here meshes, so reading and writing files pulls in no triangulation library.
import { MeshBuffers, storedFaceMesh } from '../mesh/output/face-mesh.js';
import { checkBoolean, checkOptions, copyFinite, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { forEachShape } from '../topo/explorer.js';
import { IDENTITY } from '../topo/location.js';
import { copyIndices, inTriples, Triangulation } from '../topo/records/poly.js';
import { FaceRecord } from '../topo/records/records.js';
import { Face, Shape } from '../topo/shape.js';
import { checkTriangleCount } from './stl/format.js';
import { readCorners } from './stl/read.js';
import { stlBytes, triangleLimit, type StlTriangles } from './stl/write.js';

export type { StlTriangles };

/** How `StlAPI.Write` writes. */
export interface StlOptions {
  /** Whether to write text, which keeps every digit. Binary, the default, has single precision. */
  readonly ascii?: boolean;
}

/**
 * Reads and writes STL. The calls take and give a file's contents, so they work in a browser too.
 * @namespace
 */
export const StlAPI = {
  /** The bytes of a file for a mesh, or for a shape whose faces all carry triangles, as `IncrementalMesh.Shape` gives. */
  Write(source: StlTriangles | Shape, options: StlOptions = {}): Uint8Array<ArrayBuffer> {
    const { ascii = false } = checkOptions('options', options, ['ascii']);
    // eslint-disable-next-line prefer-rest-params -- OCCT has its flag for text here, which the types do not offer.
    const third: unknown = arguments[2];
    if (third !== undefined) reject('a third argument', third, 'left out (for text, pass { ascii: true })');
    const limit = triangleLimit(checkBoolean('ascii', ascii));
    return stlBytes(source instanceof Shape ? trianglesOf(source, limit) : checkTriangles(source, limit), ascii);
  },

  /** The triangles of a binary or text file, as one face. Throws a `FormatError` if it is damaged or of another format. */
  Read(data: string | Uint8Array | ArrayBuffer): Face {
    const nodes = readCorners(bytesOf(data));
    const record = new FaceRecord(CONFUSION);
    record.triangulation = new Triangulation({ nodes, triangles: new Uint32Array(nodes.length / 3).map((_, i) => i) });
    return new Face(record, IDENTITY, 'forward');
  },
} as const;

/** Not by `instanceof`, which an array from another realm would fail. */
function bytesOf(data: unknown): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data).endsWith('ArrayBuffer]')) return new Uint8Array(data as ArrayBuffer);
  return reject('data', data, 'a string, a Uint8Array or an ArrayBuffer');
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
