// How far a smooth stretch of a curve strays from the cubic that has the same points and tangents at its ends.
// By Hermite's remainder that is at most M·h⁴/384, where h is the width and M bounds the fourth derivative.
import { curveForm, isConic } from '../../geom/analytic-form.js';
import { isWrapper } from '../../geom/evaluators/composition.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { SplineEvaluator } from '../../geom/evaluators/spline.js';
import { norm } from '../../gp/numbers.js';
import { expand, local } from '../length/local-polynomial.js';

/** M·h⁴/384 for a stretch with no break inside. For a share of the stretch it falls with the share's fourth power. */
export type CubicError = (from: number, to: number) => number;

/** The proved bound for a line, a conic or a spline, however placed. Other curves have none. */
export function cubicErrorOf(curve: CurveEvaluator): CubicError | undefined {
  // The form of a placed spline is a copy of all its poles, which a short range would not repay.
  if (isWrapper(curve)) {
    const error = cubicErrorOf(curve.basis);
    if (!curve.matrix) return error && ((from, to) => error(-to, -from));
    // A matrix stretches no vector by more than its Frobenius norm.
    const stretch = Math.hypot(...curve.matrix.filter((_, i) => i % 4 < 3));
    return error && ((from, to) => stretch * error(from, to));
  }
  const form = curveForm(curve);
  if (form.type === 'spline') return (from, to) => splineError(form, from, to);
  if (form.type === 'line' || form.type === 'parabola') return () => 0;
  if (!isConic(form)) return undefined;
  // The fourth derivative of an ellipse or a hyperbola is its radius vector.
  const f = form.frame;
  const radii = norm(f[3], f[4], f[5]) + norm(f[6], f[7], f[8]);
  return (from, to) =>
    (radii * (form.kind === 'elliptic' ? 1 : Math.cosh(Math.max(-from, to))) * ((to - from) ** 2) ** 2) / 384;
}

/**
 * On [−1, 1], h is 2, so M·h⁴/384 is the greatest fourth Taylor coefficient. For a series Σ cₖ·sᵏ that is at most
 * Σ C(k, 4)·|cₖ|. A rational spline is first written as a cubic plus R/w, where R has no power below the fourth.
 */
function splineError(spline: SplineEvaluator, from: number, to: number): number {
  const { degree } = spline.knots;
  const { weights } = spline.net;
  if (degree < 4 && !weights) return 0;
  expand(spline, from, to);
  const a = local;
  if (!weights) {
    let sum = 0;
    for (let k = 4, choose = 1; k <= degree; k++, choose *= k / (k - 4)) {
      sum += choose * norm(a[4 * k], a[4 * k + 1], a[4 * k + 2]);
    }
    return sum;
  }
  // Four rounds of long division, from the constant up, take off the cubic.
  for (let at = 4 * degree + 4; at < 4 * degree + 16; at++) a[at] = 0;
  for (let low = 0, inverse = 1 / a[3]; low < 16; low += 4) {
    const x = a[low] * inverse, y = a[low + 1] * inverse, z = a[low + 2] * inverse; // prettier-ignore
    for (let at = 4; at <= 4 * degree; at += 4) {
      a[low + at] -= x * a[at + 3];
      a[low + at + 1] -= y * a[at + 3];
      a[low + at + 2] -= z * a[at + 3];
    }
  }
  // Σ 2ᵏ·|cₖ| is at most rest/least, and C(k, 4) is at most 0.274 · 2ᵏ.
  let rest = 0;
  let least = 2 * Math.abs(a[3]);
  for (let at = 0, power = 1; at < 4 * degree + 16; at += 4, power *= 2) {
    if (at >= 16) rest += power * norm(a[at], a[at + 1], a[at + 2]);
    least -= power * Math.abs(a[at + 3]);
  }
  return least > 0 ? (0.274 * rest) / least : Infinity;
}
