// From what a caller may give for a curve or a surface to the kernel's own.
import { Circ2d } from '../../gp/2d/circ2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Circ } from '../../gp/3d/circ.js';
import { Lin } from '../../gp/3d/lin.js';
import { Pln } from '../../gp/3d/pln.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import type { Transformable } from '../../gp/transformable.js';
import { reject } from '../../standard/checks.js';
import type { SpaceTools } from '../space.js';
import { Plane } from '../surfaces/elementary-surface.js';
import { Surface } from '../surfaces/surface.js';
import { Circle, Circle2d } from './conics.js';
import { checkCurve, ParametricCurve } from './curve.js';
import { Line, Line2d } from './line.js';
import { toCurve, type CurveDefinition } from './user-curve.js';

/** A curve of the kernel, a curve of your own, a line or a circle as a value or, in 3D, an edge. */
export type AnyCurve<S extends Space = Space3d> =
  | ParametricCurve<S>
  | CurveDefinition<S> // `Transformable<S>` is what lets the compiler tell the space from a value.
  | (Transformable<S> & (S extends Space2d ? Lin2d | Circ2d : Lin | Circ))
  | (S extends Space2d ? never : { ShapeType(): 'edge' });

/** Any of those as a curve of the kernel. It must lie in `space`, if that is given. */
export function curveOf<S extends Space>(name: string, value: AnyCurve<S>, space?: SpaceTools<S>): ParametricCurve<S> {
  const curve = (value instanceof ParametricCurve ? value : wrapped(name, value)) as ParametricCurve<S>;
  return !space || curve.space === space ? curve : checkCurve(name, value, space);
}

function wrapped(name: string, value: unknown): unknown {
  if (value instanceof Lin) return new Line(value);
  if (value instanceof Circ) return new Circle(value);
  if (value instanceof Lin2d) return new Line2d(value);
  if (value instanceof Circ2d) return new Circle2d(value);
  const edge = value as { asCurve?(): unknown } | undefined;
  return typeof edge?.asCurve === 'function' ? edge.asCurve() : toCurve(name, value as CurveDefinition);
}

/** A surface as it is, and a `Pln` as a `Plane`. */
export function surfaceOf(name: string, value: Surface | Pln): Surface {
  if (value instanceof Surface) return value;
  return value instanceof Pln ? new Plane(value) : reject(name, value, 'a Surface or a Pln');
}
