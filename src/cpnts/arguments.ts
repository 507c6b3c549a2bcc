import { CurveView } from '../geom/curves/curve-view.js';
import type { ParametricCurve } from '../geom/curves/curve.js';
import { curveOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { heavyForm } from '../geom/evaluators/heavy-spline.js';
import { checkBound } from '../geom/geometry.js';
import type { Space, Space3d } from '../gp/space.js';
import { reject } from '../standard/checks.js';
import { isInfinite } from '../standard/precision.js';

/** What can be measured: a curve of the kernel, a curve of your own, a line or circle as a value or, in 3D, an edge. */
export type CurveLike<S extends Space = Space3d> = AnyCurve<S> | { ShapeType(): 'edge' };

/** A point of a curve with its parameter. */
export interface CurvePoint<S extends Space = Space3d> {
  readonly parameter: number;
  readonly point: S['point'];
}

/** A curve with its points from another evaluator. */
class Reevaluated<S extends Space> extends CurveView<S> {
  constructor(curve: ParametricCurve<S>, evaluator: CurveEvaluator) {
    super(curve.space, evaluator, curve.range);
  }
}

/** Any of those as a curve of the kernel, in the form that keeps its digits if it has extreme weights. */
export function takeCurve<S extends Space>(curve: CurveLike<S>): ParametricCurve<S> {
  const taken = curveOf('curve', curve as AnyCurve<S>);
  const heavy = heavyForm(taken.evaluator);
  return heavy ? new Reevaluated(taken, heavy) : taken;
}

/** The point at `u` as it is reached from lower parameters. At a gap of an offset that is not the one `Value` gives. */
export function pointBefore({ evaluator }: ParametricCurve<Space>, u: number, from: number): Float64Array {
  const point = new Float64Array(3);
  evaluator.evaluate(u, 0, point, u - Math.max(1e-12 * Math.min(u - from, 1), 2 * Number.EPSILON * Math.abs(u)));
  return point;
}

/** An end of a range. If it is left out it is the curve's own, which then must not be open. */
export function takeEnd(name: string, value: number | undefined, own: number): number {
  if (value === undefined) return isInfinite(own) ? reject(name, value, 'given, for the curve is unbounded') : own;
  return isInfinite(checkBound(name, value)) ? reject(name, value, 'a finite number') : value;
}
