import type { ParametricCurve } from '../geom/curves/curve.js';
import { checkBound } from '../geom/geometry.js';
import { toCurve, type CurveDefinition } from '../geom/curves/user-curve.js';
import type { Space, Space3d } from '../gp/space.js';
import { reject } from '../standard/checks.js';
import { isInfinite } from '../standard/precision.js';

/** What can be measured: a curve of the kernel, a curve of your own or, in 3D, an edge. */
export type CurveLike<S extends Space = Space3d> = CurveDefinition<S> | ParametricCurve<S> | { ShapeType(): 'edge' };

/** A point of a curve with its parameter. */
export interface CurvePoint<S extends Space = Space3d> {
  readonly parameter: number;
  readonly point: S['point'];
}

/** Any of those as a curve of the kernel. */
export function takeCurve<S extends Space>(curve: CurveLike<S>): ParametricCurve<S> {
  const edge = curve as { asCurve?(): ParametricCurve<S> } | undefined;
  return typeof edge?.asCurve === 'function' ? edge.asCurve() : toCurve('curve', curve as CurveDefinition<S>);
}

/** An end of a range. If it is left out it is the curve's own, which then must not be open. */
export function takeEnd(name: string, value: number | undefined, own: number): number {
  if (value === undefined) return isInfinite(own) ? reject(name, value, 'given, for the curve is unbounded') : own;
  return isInfinite(checkBound(name, value)) ? reject(name, value, 'a finite number') : value;
}
