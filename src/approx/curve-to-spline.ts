// Any bounded curve as a spline over the same range: exact where its form allows, and fitted elsewhere.
import { curveForm, isConic } from '../geom/analytic-form.js';
import type { ConicEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../geom/evaluators/sampling.js';
import type { Range } from '../geom/geometry.js';
import { allocate } from '../geom/splines/allocate.js';
import { segment } from '../geom/splines/editing.js';
import { KnotVector } from '../geom/splines/knot-vector.js';
import { clampedKnots, splineOf, type Spline } from '../geom/splines/spline.js';
import { checkInteger, reject } from '../standard/checks.js';
import { DomainError, NotDoneError } from '../standard/errors.js';
import { MAX_TURNS } from '../standard/limits.js';
import { fitCurve } from './fit-curves.js';

/** The longest span of an ellipse or a hyperbola: a third of a turn, and a margin for rounding. */
const MAX_CONIC_SPAN = 2.0944;

/** Checks that a range is bounded, and more than one parameter. */
export function checkBounded(name: string, range: Range): Range {
  const { first, last } = range;
  if (last - first > 0 && last - first < Infinity) return range;
  throw new DomainError(`${name} must be trimmed to a bounded range, but runs from ${first} to ${last}`);
}

/**
 * The spline of a curve, of stride 3 or 4. It has the curve's parameters, but an ellipse's or a hyperbola's only at its
 * knots. Throws a `NotDoneError` if the curve has to be fitted, and cannot be within the tolerance.
 */
export function curveToSpline(curve: CurveEvaluator, range: Range, tolerance: number): Spline {
  const form = curveForm(curve);
  const { first, last, period } = range;
  if (form.type === 'spline') {
    const whole = splineOf(form.knots, form.net);
    const own = form.knots.range;
    return first === own.first && last === own.last && period === own.period ? whole : segment(whole, range);
  }
  if (isConic(form)) return conicToSpline(form, range);
  if (form.type === 'line') {
    const values = allocate(6);
    form.evaluate(first, 0, values);
    form.evaluate(last, 0, values.subarray(3));
    return { knots: clampedKnots([first, last], 1, 1), values, stride: 3 };
  }
  const { splines, error, worstAt } = fitCurve(curve, first, last, tolerance);
  if (error <= tolerance) return splines[0];
  const cause = `a gap, noise or too much detail leaves an error of ${error.toPrecision(2)} near the parameter ${worstAt}`;
  throw new NotDoneError(`no spline is within ${tolerance} of the curve: ${cause}`);
}

/** Quadratic arcs. Where the tangents at the ends of one meet is its middle pole, of weight cos or cosh of half its span. */
function conicToSpline(conic: ConicEvaluator, { first, last, period }: Range): Spline {
  const { kind, frame } = conic;
  const count = kind === 'parabolic' ? 1 : Math.ceil((last - first) / MAX_CONIC_SPAN);
  const stops = subdivide([first, last], checkInteger('the number of arcs', count, 1, 3 * MAX_TURNS), 1);
  const half = (last - first) / count / 2;
  const weight = kind === 'elliptic' ? Math.cos(half) : kind === 'hyperbolic' ? Math.cosh(half) : 1;
  const knots =
    period > 0
      ? new KnotVector(
          stops,
          stops.map(() => 2),
          2,
          true,
        )
      : clampedKnots(stops, 2, 2);
  const values = allocate(4 * knots.poleCount);
  const point = allocate(3);
  for (let i = 0; i < knots.poleCount; i++) {
    const isMiddle = i % 2 === 1;
    conic.evaluate(stops[i >> 1] + (isMiddle ? half : 0), 0, point);
    for (let d = 0; d < 3; d++) {
      const pull = kind === 'parabolic' ? half * half * frame[3 + d] : (1 - weight) * frame[d];
      values[4 * i + d] = point[d] - (isMiddle ? pull : 0);
    }
    values[4 * i + 3] = isMiddle ? weight : 1;
  }
  if (!values.every(Number.isFinite)) reject('the range', `${first} to ${last}`, 'one on which the curve is finite');
  return { knots, values, stride: 4 };
}
