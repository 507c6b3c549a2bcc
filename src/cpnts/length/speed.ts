// The speeds of a curve at the nodes of an interpolant, by the quickest way for its form.
import { curveForm, isConic, type CurveForm } from '../../geom/analytic-form.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { isWrapper } from '../../geom/evaluators/composition.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { HeavySplineEvaluator } from '../../geom/evaluators/heavy-spline.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { speedAt } from '../../geom/evaluators/speed.js';
import type { SplineEvaluator } from '../../geom/evaluators/spline.js';
import { norm } from '../../gp/numbers.js';
import { DEGREE, NODES } from './chebyshev.js';
import { expand, local } from './local-polynomial.js';

const jet = /* @__PURE__ */ new Float64Array(9);

/** The speed of a line or a circle, which is the same everywhere. Other curves have none. */
export function steadySpeed(curve: CurveEvaluator): number | undefined {
  if (isWrapper(curve) && curve.basis.type === 'spline') return undefined;
  const form = curveForm(curve);
  return form.type === 'line' ? speedAt(form, 0) : form.type === 'circle' ? form.radius() : undefined;
}

/** The simplest curve with the same speeds. A placement's shift is left out, as it would cost the poles digits. */
export function speedForm(curve: CurveEvaluator): CurveForm {
  if (!isWrapper(curve) || !curve.matrix) return curveForm(curve);
  return curveForm(
    mapped(
      curve.basis,
      curve.matrix.map((entry, i) => (i % 4 < 3 ? entry : 0)),
    ),
  );
}

/** Writes the speeds at the Chebyshev nodes of a part of the curve that has no break inside. */
export function sampleSpeed(curve: CurveForm, from: number, to: number, out: Float64Array): void {
  const half = (to - from) / 2;
  if (curve.type === 'spline' && expand(curve, from, to)) return sampleSpline(curve, half, out);
  if (isConic(curve)) return sampleConic(curve, from + half, half, out);
  // The ends move in a little: at a corner that picks the side, and a user's curve may have no tangent at its end.
  const margin = Math.min(half, 1e-12 * half + 2 * Number.EPSILON * Math.max(-from, to));
  // A user's curve may itself measure curves, so nothing is written to `out` until it has been asked for the last time.
  const speeds: number[] = [];
  for (let j = 0; j <= DEGREE; j++) {
    speeds.push(speedAt(curve, Math.min(to - margin, Math.max(from + margin, from + half * (1 + NODES[j])))));
  }
  for (let j = 0; j <= DEGREE; j++) out[j] = speeds[j];
}

/** The same for a spline with extreme weights. */
export function sampleHeavySpeed(curve: HeavySplineEvaluator, from: number, to: number, out: Float64Array): void {
  for (let j = 0; j <= DEGREE; j++) out[j] = curve.speedBetween(from, to, (1 + NODES[j]) / 2);
}

/** By the addition theorems, C′(u ± δ) = C′(u)·c ± C″(u)·s, where (c, s) is (cos δ, sin δ), (cosh δ, sinh δ) or (1, δ). */
function sampleConic(conic: ConicEvaluator, middle: number, half: number, out: Float64Array): void {
  conic.evaluate(middle, 2, jet);
  const isElliptic = conic.kind === 'elliptic';
  const isHyperbolic = conic.kind === 'hyperbolic';
  const vx = jet[3], vy = jet[4], vz = jet[5], ax = jet[6], ay = jet[7], az = jet[8]; // prettier-ignore
  for (let j = 0; 2 * j <= DEGREE; j++) {
    const delta = half * NODES[j];
    const s = isElliptic ? Math.sin(delta) : isHyperbolic ? Math.sinh(delta) : delta;
    const c = isElliptic ? Math.cos(delta) : isHyperbolic ? norm(1, s) : 1;
    out[j] = norm(vx * c + ax * s, vy * c + ay * s, vz * c + az * s);
    out[DEGREE - j] = norm(vx * c - ax * s, vy * c - ay * s, vz * c - az * s);
  }
}

/** x, y and z of each power of N′·w − N·w′, which is w² times the velocity of N/w. */
const velocity = /* @__PURE__ */ new Float64Array(160);

/** The same for a spline, from its polynomial in `local`. */
function sampleSpline({ knots: { degree }, net: { weights } }: SplineEvaluator, half: number, out: Float64Array): void {
  const a = local;
  const v = velocity;
  const nodes = NODES;
  const powers = weights ? 2 * degree : degree + (degree & 1);
  for (let at = 0; at < 3 * powers; at++) v[at] = 0;
  for (let j = 0; j <= (weights ? degree : 0); j++) {
    const weight = (weights ? a[4 * j + 3] / a[3] : 1) / half;
    for (let i = j > 0 ? 0 : 1; i <= degree; i++) {
      const factor = (i - j) * weight;
      const at = 3 * (i + j - 1);
      v[at] += factor * a[4 * i];
      v[at + 1] += factor * a[4 * i + 1];
      v[at + 2] += factor * a[4 * i + 2];
    }
  }
  // The nodes come in pairs ±t, which share the even and the odd part.
  for (let low = 0, high = DEGREE; low <= high; low++, high--) {
    const t = nodes[high];
    const square = t * t;
    let at = 3 * powers - 6;
    let x = v[at], y = v[at + 1], z = v[at + 2], oddX = v[at + 3], oddY = v[at + 4], oddZ = v[at + 5]; // prettier-ignore
    while ((at -= 6) >= 0) {
      x = x * square + v[at];
      y = y * square + v[at + 1];
      z = z * square + v[at + 2];
      oddX = oddX * square + v[at + 3];
      oddY = oddY * square + v[at + 4];
      oddZ = oddZ * square + v[at + 5];
    }
    out[low] = norm(x - t * oddX, y - t * oddY, z - t * oddZ);
    out[high] = norm(x + t * oddX, y + t * oddY, z + t * oddZ);
  }
  for (let j = 0; weights && j <= DEGREE; j++) {
    let w = 0;
    for (let at = 4 * degree + 3; at > 0; at -= 4) w = w * nodes[j] + a[at];
    out[j] *= Math.abs(a[3] / w / w);
  }
}
