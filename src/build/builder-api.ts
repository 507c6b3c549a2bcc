import { transformedCopy } from '../brep/transform.js';
import { Trsf } from '../gp/3d/trsf.js';
import type { Pnt } from '../gp/3d/pnt.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkArray, checkBoolean } from '../standard/checks.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { withoutTriangles } from '../topo/copy.js';
import { snappedScale } from '../topo/location.js';
import { checkShape, type Compound, type Shape, type Vertex } from '../topo/shape.js';
import { MakeArc, MakeEdge, toPnt, vertexAt } from './make-edge.js';
import { MakeFace } from './make-face.js';
import { MakeShell, MakeSolid } from './make-solid.js';
import { MakePolygon, MakeWire } from './make-wire.js';

/**
 * Makes finished shapes in one call each. 2D points and curves are drawn in the XY plane. No call changes the shapes
 * that it is given. To place a shape without copying it, use its `Moved`.
 * @namespace
 */
export const BRepBuilderAPI = {
  /** A vertex at a point. */
  MakeVertex: (point: Pnt | Pnt2d): Vertex => vertexAt(toPnt('point', point)),

  MakeEdge,
  MakeArc,
  MakeWire,
  MakePolygon,
  MakeFace,
  MakeShell,
  MakeSolid,

  /** A compound of shapes, which it shares. */
  MakeCompound(shapes: readonly Shape[]): Compound {
    const builder = new BRepBuilder();
    const compound = builder.MakeCompound();
    const parts = Array.from(checkArray('shapes', shapes), (shape, i) => checkShape(`shapes[${i}]`, shape));
    for (const part of parts) builder.Add(compound, part);
    return compound;
  },

  /**
   * A copy of a shape with any similarity baked into its geometry. The copy has no location, and those of its parts are
   * rigid. A mirrored solid keeps its inside.
   * @param copyGeometry - `false` leaves a rigid motion in the location, as `Moved` does.
   * @param copyMesh - `false` leaves the triangles out of a copy.
   */
  Transform<S extends Shape>(shape: S, trsf: Trsf, copyGeometry = true, copyMesh = true): S {
    checkShape('shape', shape);
    checkBoolean('copyMesh', copyMesh);
    const isRigid = snappedScale(Trsf.check(trsf)) === 1;
    if (!checkBoolean('copyGeometry', copyGeometry) && isRigid) return shape.Moved(trsf);
    return transformedCopy(copyMesh ? shape : withoutTriangles(shape), trsf).shape;
  },
} as const;
