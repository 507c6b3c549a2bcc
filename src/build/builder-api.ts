import type { Pnt } from '../gp/3d/pnt.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkArray } from '../standard/checks.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { checkShape, type Compound, type Shape, type Vertex } from '../topo/shape.js';
import { MakeArc, MakeEdge, toPnt, vertexAt } from './make-edge.js';
import { MakeFace } from './make-face.js';
import { MakePolygon, MakeWire } from './make-wire.js';

/**
 * Makes finished shapes in one call each. 2D points and curves are drawn in the XY plane. No call changes the shapes
 * that it is given. To place a shape, use its `Moved`.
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

  /** A compound of shapes, which it shares. */
  MakeCompound(shapes: readonly Shape[]): Compound {
    const builder = new BRepBuilder();
    const compound = builder.MakeCompound();
    const parts = Array.from(checkArray('shapes', shapes), (shape, i) => checkShape(`shapes[${i}]`, shape));
    for (const part of parts) builder.Add(compound, part);
    return compound;
  },
} as const;
