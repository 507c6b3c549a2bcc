import { curveForm } from '../geom/analytic-form.js';
import { checkCurve, type Curve, type CurveD1 } from '../geom/curves/curve.js';
import { SPACE_3D } from '../geom/space.js';
import { toCurve, type CurveDefinition } from '../geom/curves/user-curve.js';
import type { Pnt } from '../gp/3d/pnt.js';
import type { Space3d } from '../gp/space.js';
import type { Continuity } from '../standard/continuity.js';
import { Edge } from '../topo/shape.js';
import { FULL_ORDER } from './orders.js';

/** An edge, a 3D curve of the kernel or one of your own. */
export type EdgeOrCurve = Edge | Curve | CurveDefinition;

/** Any of those as a curve of the kernel. */
export function curveOf(curve: EdgeOrCurve): Curve {
  return curve instanceof Edge ? curve.asCurve() : checkCurve('curve', toCurve('curve', curve), SPACE_3D);
}

/**
 * What it takes to integrate along an edge or a 3D curve.
 * @namespace
 */
export const EdgeTool = {
  /** The parameter of the start. */
  FirstParameter: (curve: EdgeOrCurve): number => curveOf(curve).FirstParameter(),
  /** The parameter of the end. */
  LastParameter: (curve: EdgeOrCurve): number => curveOf(curve).LastParameter(),
  /** The number of Gauss points that suits each of the `'CN'` intervals. It is exact on a line. */
  IntegrationOrder: (curve: EdgeOrCurve): number =>
    curveForm(curveOf(curve).evaluator).type === 'line' ? 2 : FULL_ORDER,
  /** The point at a parameter. */
  Value: (curve: EdgeOrCurve, u: number): Pnt => curveOf(curve).Value(u),
  /** The point and the first derivative. */
  D1: (curve: EdgeOrCurve, u: number): CurveD1<Space3d> => curveOf(curve).D1(u),
  /** The number of intervals on each of which the curve has this continuity. */
  NbIntervals: (curve: EdgeOrCurve, continuity: Continuity): number => curveOf(curve).NbIntervals(continuity),
  /** The ends of those intervals. */
  Intervals: (curve: EdgeOrCurve, continuity: Continuity): number[] => curveOf(curve).Intervals(continuity),
} as const;
