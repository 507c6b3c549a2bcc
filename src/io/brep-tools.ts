// The members of the namespace `BRepTools`.
/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
import { checkBoolean, checkOneOf, checkOptions } from '../standard/checks.js';
import { withoutTriangles } from '../topo/copy.js';
import { refuseIf } from '../topo/refusals.js';
import { checkShape, type Shape } from '../topo/shape.js';
import { readBRep } from './brep/read.js';
import { BRepWriter, type WriteOptions } from './brep/write.js';
import type { FileContents } from './bytes.js';

export { outerWire as OuterWire, uvBounds as UVBounds } from '../brep/face-tools.js';

/**
 * The shape in a file of version 1, 2 or 3. Throws a `FormatError` that names the line and what was expected if the
 * file is damaged or past a limit, and one that names the format if it is of another.
 */
export function Read(data: FileContents): Shape {
  return readBRep(data);
}

/** A shape as text, in the fewest digits that read back to the same numbers. Scales and mirrors in locations are baked. */
export function Write(shape: Shape, options: WriteOptions = {}): string {
  checkShape('shape', shape);
  const { version = 3, triangles = true } = checkOptions('options', options, ['version', 'triangles']);
  checkOneOf('version', version, [1, 2, 3]);
  return new BRepWriter(checkBoolean('triangles', triangles) ? shape : withoutTriangles(shape), version).text();
}

/** A copy of a shape without its triangles and polygons, but for faces and edges that have nothing else. */
export function Clean<S extends Shape>(shape: S): S {
  refuseIf(arguments[1] === true, 'force', 'what has only triangles or polygons always keeps them');
  return withoutTriangles(checkShape('shape', shape) as S);
}
