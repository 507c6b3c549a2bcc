// Baking a scale stretches the (u, v) of a cylinder one way only. A conic there then has parameters that no record of the
// format has, and a spline with the same parameters takes its place.
import { fitCurve } from '../../approx/fit-curves.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { SPACE_2D } from '../../geom/space.js';
import { DomainError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { ScaledPCurve } from '../../topo/placed-parameters.js';
import type { PCurve } from '../../topo/records/records.js';

/** The shares of a tolerance that a fit aims at, and that it may take up: an edge's other curves need the rest. */
const GOAL = 0.05;
const ALLOWANCE = 0.5;

/** One curve of an edge on a surface as it is to be written, within the edge's tolerance in space. */
export function writablePCurve(curve: Curve2d, use: PCurve, edgeTolerance: number): Curve2d {
  const { first, last } = use;
  if (!(curve instanceof ScaledPCurve && first < last && Number.isFinite(last - first))) return curve;
  const tolerance = Math.max(edgeTolerance, CONFUSION) / stretchAlong(curve, use);
  const { splines, error, worstAt } = fitCurve(curve.evaluator, first, last, GOAL * tolerance);
  if (error <= ALLOWANCE * tolerance) return bsplineCurve(SPACE_2D, splines[0]);
  throw new DomainError(`no spline fits a scaled curve of shape: it is ${error} away near the parameter ${worstAt}`);
}

/** How far a surface's point moves at most, along a pcurve, for a unit step in (u, v). */
function stretchAlong({ evaluator }: Curve2d, { first, last, support }: PCurve): number {
  const jet = new Float64Array(9);
  let stretch = CONFUSION;
  for (const t of sampleCurve(evaluator, first, last)) {
    evaluator.evaluate(t, 0, jet, t);
    support.evaluator.evaluate(jet[0], jet[1], 1, jet);
    stretch = Math.max(stretch, Math.hypot(...jet.subarray(3)) || 0);
  }
  return stretch;
}
