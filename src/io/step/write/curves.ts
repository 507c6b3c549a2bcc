// Curves as the entities of ISO 10303-42. Each runs the way of the original, whose parameters it need not have.
import { curveToSpline } from '../../../approx/curve-to-spline.js';
import { curveForm, isConic } from '../../../geom/analytic-form.js';
import type { ConicEvaluator } from '../../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../../geom/evaluators/curve-evaluator.js';
import { netOf } from '../../../geom/splines/spline.js';
import { Vec } from '../../../gp/3d/vec.js';
import { ANGULAR, ROUNDING_NOISE } from '../../../standard/precision.js';
import { real, type Entities, type Matrix, type Ref } from './entities.js';
import { addSplineCurve, type Interval } from './splines.js';

/** A conic on its own axes, as its two vectors, and the parameter of the original at which it has the parameter 0. */
interface PrincipalForm {
  readonly origin: readonly number[];
  readonly a: Vec;
  readonly b: Vec;
  readonly start: number;
}

/** Moves the start of a conic to an apex, where its vectors are perpendicular. None if it is flat. */
function principalForm({ kind, type, frame }: ConicEvaluator): PrincipalForm | undefined {
  let origin = frame;
  let a = new Vec(frame[3], frame[4], frame[5]);
  let b = new Vec(frame[6], frame[7], frame[8]);
  let start = 0;
  const [aa, ab, bb] = [a.Dot(a), a.Dot(b), b.Dot(b)];
  if (!(a.Crossed(b).Magnitude() > ANGULAR * Math.sqrt(aa * bb))) return undefined;
  const mixed = (p: number, q: number): Vec => a.Multiplied(p).Added(b.Multiplied(q));
  if (type === 'circle' || (Math.abs(ab) <= ROUNDING_NOISE * Math.sqrt(aa * bb) && (kind !== 'elliptic' || aa >= bb))) {
    return { origin, a, b, start };
  } else if (kind === 'elliptic') {
    start = Math.atan2(2 * ab, aa - bb) / 2;
    [a, b] = [mixed(Math.cos(start), Math.sin(start)), mixed(-Math.sin(start), Math.cos(start))];
  } else if (kind === 'hyperbolic') {
    start = Math.atanh((-2 * ab) / (aa + bb)) / 2;
    [a, b] = [mixed(Math.cosh(start), Math.sinh(start)), mixed(Math.sinh(start), Math.cosh(start))];
  } else {
    start = -ab / (2 * aa);
    origin = mixed(start * start, start)
      .Coord()
      .map((x, i) => x + frame[i]);
    b = mixed(2 * start, 1);
  }
  return { origin, a, b, start };
}

function addConic(out: Entities, type: ConicEvaluator['type'], { origin, a, b }: PrincipalForm, m: Matrix): Ref {
  const position = out.placement(origin, a.Crossed(b).Coord(), a.Coord(), m);
  const [major, minor] = [a.Magnitude(), b.Magnitude()];
  const sizes = type === 'circle' ? [tidied(major)] : type === 'parabola' ? [(minor * minor) / (4 * major)] : [tidied(major), tidied(minor)]; // prettier-ignore
  return out.add(`${type.toUpperCase()}('',${position},${sizes.map((size) => out.length(size)).join()})`);
}

/** A radius that was measured from a vector, without the rounding of that if it is a short decimal: 5, not 5.000000000000001. */
export function tidied(radius: number): number {
  const short = Math.round(radius * 1e6) / 1e6;
  return Math.abs(short - radius) <= 4 * Number.EPSILON * radius ? short : radius;
}

/**
 * Adds a curve that holds the part of one in `range`: a whole line or conic, or else a spline of just that part. What
 * has no entity is fitted within the tolerance. So is an offset curve, since readers disagree about its side.
 */
export function addCurve(out: Entities, curve: CurveEvaluator, range: Interval, tolerance: number, m: Matrix): Ref {
  const form = curveForm(curve);
  if (form.type === 'line') {
    const vector = out.once(`VECTOR('',${out.direction(form.frame, 3, m)},1.)`);
    return out.add(`LINE('',${out.point(form.frame, 0, m)},${vector})`);
  }
  if (form.type === 'spline') return addSplineCurve(out, form.knots, form.net, range, m);
  const conic = isConic(form) && principalForm(form);
  if (conic) return addConic(out, form.type, conic, m);
  const spline = curveToSpline(form, { first: range.first, last: range.last, period: 0 }, tolerance);
  return addSplineCurve(out, spline.knots, netOf(spline), spline.knots, m);
}

/** As `addCurve`, but with a line or a conic trimmed to the range. */
export function addBoundedCurve(
  out: Entities,
  curve: CurveEvaluator,
  range: Interval,
  tolerance: number,
  m: Matrix,
): Ref {
  const basis = addCurve(out, curve, range, tolerance, m);
  const form = curveForm(curve);
  const conic = isConic(form) ? principalForm(form) : undefined;
  if (form.type !== 'line' && !conic) return basis;
  // The file's parameter is a length on a line, and on a parabola the height over twice the focal distance.
  const rate = form.type === 'line' ? Math.hypot(...form.frame.slice(3)) / out.unit : form.type === 'parabola' ? (2 * conic!.a.Magnitude()) / conic!.b.Magnitude() : 1; // prettier-ignore
  const point = new Float64Array(3);
  const trims = [range.first, range.last].map((t) => {
    form.evaluate(t, 0, point, t);
    return `(${out.point(point, 0, m)},PARAMETER_VALUE(${real(rate * (t - (conic?.start ?? 0)))}))`;
  });
  // Points cannot tell a whole turn from none. Elsewhere they are the surer, as readers differ over parameters.
  const master = form.type === 'circle' || form.type === 'ellipse' ? 'PARAMETER' : 'CARTESIAN';
  return out.add(`TRIMMED_CURVE('',${basis},${trims.join()},.T.,.${master}.)`);
}
