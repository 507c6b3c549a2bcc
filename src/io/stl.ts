// STL files, binary and text. Nothing here meshes, so reading and writing files pulls in no triangulation library.
import { storedFaceMesh } from '../mesh/output/face-mesh.js';
import { MeshBuffers } from '../mesh/output/mesh-buffers.js';
import { asSkin } from '../mesh/shape/instances.js';
import { checkBoolean, checkOptions, copyFinite, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { forEachShape } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import { IDENTITY } from '../topo/location.js';
import { copyIndices, inTriples, Triangulation } from '../topo/records/poly.js';
import { FaceRecord } from '../topo/records/records.js';
import { Face, Shape } from '../topo/shape.js';
import { bytesOf, type FileContents, type FileBytes } from './bytes.js';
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
  Write(source: StlTriangles | Shape, options: StlOptions = {}): FileBytes {
    const { ascii = false } = checkOptions('options', options, ['ascii']);
    // eslint-disable-next-line prefer-rest-params -- OCCT has its flag for text here, which the types do not offer.
    const third: unknown = arguments[2];
    if (third !== undefined) reject('a third argument', third, 'left out (for text, pass { ascii: true })');
    const limit = triangleLimit(checkBoolean('ascii', ascii));
    return stlBytes(
      source instanceof Shape ? trianglesOf(asSkin(source), limit) : checkTriangles(source, limit),
      ascii,
    );
  },

  /** The triangles of a binary or text file, as one face. Throws a `FormatError` if it is damaged or of another format. */
  Read(data: FileContents): Face {
    const nodes = readCorners(bytesOf('data', data));
    const record = new FaceRecord(CONFUSION);
    record.triangulation = new Triangulation({ nodes, triangles: new Uint32Array(nodes.length / 3).map((_, i) => i) });
    return new Face(record, IDENTITY, 'forward');
  },
} as const;

function checkTriangles(source: StlTriangles, limit: number): StlTriangles {
  if (!source?.positions) reject('source', source, 'a Mesh or a Shape');
  checkTriangleCount(source.indices?.length / 3, limit);
  const positions = inTriples('positions', copyFinite('positions', source.positions));
  return { positions, indices: inTriples('indices', copyIndices('indices', source.indices, positions.length / 3)) };
}

/** The triangles of a shape's skin, placed. */
function trianglesOf(shape: Shape, limit: number): StlTriangles {
  let faces = 0;
  let nodes = 0;
  let count = 0;
  forEachShape(shape, 'face', ({ record: { triangulation }, orientation }) => {
    faces++;
    if (signOf(orientation) === 0) return;
    if (!triangulation) throw new DomainError(`face ${faces} has no triangles: write the result of an IncrementalMesh`);
    nodes += Math.max(triangulation.NbNodes(), triangulation.triangles.length);
    checkTriangleCount((count += triangulation.NbTriangles()), limit);
  });
  const buffers = new MeshBuffers(nodes, count);
  forEachShape(shape, 'face', ({ record, location, orientation }) => {
    if (signOf(orientation) !== 0)
      buffers.add(storedFaceMesh(record.triangulation!), location, orientation === 'reversed');
  });
  return { positions: buffers.positions, indices: buffers.indices() };
}
