/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
import { outerWire, uvBounds } from '../brep/face-tools.js';
import { checkBoolean, checkOneOf, checkOptions } from '../standard/checks.js';
import { withoutTriangles } from '../topo/copy.js';
import { refuseIf } from '../topo/refusals.js';
import { checkShape, type Shape } from '../topo/shape.js';
import type { BRepVersion } from './brep/format.js';
import { readBRep } from './brep/read.js';
import { BRepWriter } from './brep/write.js';
import type { FileContents } from './bytes.js';

/** How `BRepTools.Write` writes. */
export interface WriteOptions {
  /** 3 by default. OCCT before 7.6 reads only 1 and 2, which leave out the normals of triangulations. */
  readonly version?: BRepVersion;
  /** Whether to write the triangles that the shape has. True by default. Faces that have nothing else keep theirs. */
  readonly triangles?: boolean;
}

/**
 * Reads and writes OCCT's text .brep format. The calls take and give a file's contents, so they work in a browser too.
 * @namespace
 */
export const BRepTools = {
  /**
   * The shape in a file of version 1, 2 or 3. Throws a `FormatError` that names the line and what was expected if the
   * file is damaged or past a limit, and one that names the format if it is of another.
   */
  Read: (data: FileContents): Shape => readBRep(data),

  /** A shape as text, in the fewest digits that read back to the same numbers. Scales and mirrors in locations are baked. */
  Write(shape: Shape, options: WriteOptions = {}): string {
    checkShape('shape', shape);
    const { version = 3, triangles = true } = checkOptions('options', options, ['version', 'triangles']);
    checkOneOf('version', version, [1, 2, 3]);
    return new BRepWriter(checkBoolean('triangles', triangles) ? shape : withoutTriangles(shape), version).text();
  },

  /** A copy of a shape without its triangles and polygons, but for faces and edges that have nothing else. */
  Clean<S extends Shape>(shape: S): S {
    refuseIf(arguments[1] === true, 'force', 'what has only triangles or polygons always keeps them');
    return withoutTriangles(checkShape('shape', shape) as S);
  },

  /** The wire of a face that holds the others, placed and oriented as in the face. None if the face has no wires. */
  OuterWire: outerWire,

  /**
   * The least rectangle in the (u, v) of `BRepTool.Surface(face)` that holds a face, or one of its wires or edges. An
   * open side is infinite.
   */
  UVBounds: uvBounds,
} as const;
