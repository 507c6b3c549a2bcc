// The speed of a curve: the length of its first derivative.
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { ReversedEvaluator } from '../geom/evaluators/mapped.js';
import { SplineEvaluator } from '../geom/evaluators/spline.js';
import { norm } from '../gp/numbers.js';
import { DEGREE, NODES } from './chebyshev.js';

const jet = /* @__PURE__ */ new Float64Array(9);

/** The speed at a parameter. */
export function speedAt(curve: CurveEvaluator, u: number): number {
  curve.evaluate(u, 1, jet, u);
  return norm(jet[3], jet[4], jet[5]);
}

/** The conic that a curve is, whichever way it runs. */
export function conicOf(curve: CurveEvaluator): ConicEvaluator | undefined {
  if (curve instanceof ReversedEvaluator) return conicOf(curve.basis);
  return curve instanceof ConicEvaluator ? curve : undefined;
}

/** The speed of a line or a circle, which is the same everywhere. Other curves have none. */
export function steadySpeed(curve: CurveEvaluator): number | undefined {
  if (curve instanceof ReversedEvaluator) return steadySpeed(curve.basis);
  if (curve instanceof LineEvaluator) return norm(curve.frame[3], curve.frame[4], curve.frame[5]);
  if (!(curve instanceof ConicEvaluator) || curve.kind !== 'elliptic') return undefined;
  const f = curve.frame;
  const a = norm(f[3], f[4], f[5]);
  const b = norm(f[6], f[7], f[8]);
  const skew = (f[3] / a) * f[6] + (f[4] / a) * f[7] + (f[5] / a) * f[8];
  return Math.abs(a - b) + Math.abs(skew || 0) <= 1e-14 * a ? (a + b) / 2 : undefined;
}

/** Writes the speeds at the Chebyshev nodes of a part of the curve that has no break inside. */
export function sampleSpeed(curve: CurveEvaluator, from: number, to: number, out: Float64Array): void {
  if (curve instanceof SplineEvaluator && sampleSpline(curve, from, to, out)) return;
  const half = (to - from) / 2;
  if (curve instanceof ConicEvaluator) return sampleConic(curve, from + half, half, out);
  // The ends move in by a hair: at a corner that picks the side, and a user's curve may have no tangent at its end.
  const hair = Math.min(half, 1e-12 * half + 2 * Number.EPSILON * Math.max(-from, to));
  // A user's curve may itself measure curves, so nothing is written to `out` until it has been asked for the last time.
  const speeds: number[] = [];
  for (let j = 0; j <= DEGREE; j++) {
    speeds.push(speedAt(curve, Math.min(to - hair, Math.max(from + hair, from + half * (1 + NODES[j])))));
  }
  for (let j = 0; j <= DEGREE; j++) out[j] = speeds[j];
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

/** The same straight from a spline's polynomial, if a single one covers the part. */
function sampleSpline(spline: SplineEvaluator, from: number, to: number, out: Float64Array): boolean {
  const { knots } = spline;
  const { degree, stops } = knots;
  const half = (to - from) / 2;
  const shift = knots.shift(from + half);
  const piece = knots.locate(from + half - shift);
  const rate = 2 / (stops[piece + 1] - stops[piece]);
  const reach = half * rate;
  const middle = (from - shift - stops[piece]) * rate - 1 + reach;
  if (Math.abs(middle) + reach > 1.001) return false;
  const c = spline.coefficients(piece);
  const start = spline.startOf(piece);
  if (spline.net.weights) sampleRational(c, start, degree, middle, reach, rate, out);
  else if (degree === 3) sampleCubic(c, start, middle, reach, rate, out);
  else samplePolynomial(c, start, degree, middle, reach, rate, out);
  return true;
}

/** The commonest case. The velocity at middle ± δ is v ± 2h·δ + j·δ². */
function sampleCubic(
  c: Float64Array,
  at: number,
  middle: number,
  reach: number,
  rate: number,
  out: Float64Array,
): void {
  const jx = 3 * c[at + 9], jy = 3 * c[at + 10], jz = 3 * c[at + 11]; // prettier-ignore
  const hx = c[at + 6] + middle * jx, hy = c[at + 7] + middle * jy, hz = c[at + 8] + middle * jz; // prettier-ignore
  const vx = c[at + 3] + middle * (c[at + 6] + hx);
  const vy = c[at + 4] + middle * (c[at + 7] + hy);
  const vz = c[at + 5] + middle * (c[at + 8] + hz);
  const nodes = NODES;
  for (let low = 0, high = DEGREE; low <= high; low++, high--) {
    const delta = reach * nodes[low];
    const square = delta * delta;
    const twice = 2 * delta;
    const x = vx + jx * square, y = vy + jy * square, z = vz + jz * square; // prettier-ignore
    out[low] = rate * norm(x + hx * twice, y + hy * twice, z + hz * twice);
    out[high] = rate * norm(x - hx * twice, y - hy * twice, z - hz * twice);
  }
}

function samplePolynomial(
  c: Float64Array,
  start: number,
  degree: number,
  middle: number,
  reach: number,
  rate: number,
  out: Float64Array,
): void {
  const nodes = NODES;
  const top = start + 3 * degree;
  const topX = degree * c[top], topY = degree * c[top + 1], topZ = degree * c[top + 2]; // prettier-ignore
  // Two nodes at a time share the loads, and give the processor six chains to work on.
  for (let low = 0, high = DEGREE; low <= high; low++, high--) {
    const s = middle + reach * nodes[low];
    const t = middle - reach * nodes[low];
    let sx = topX, sy = topY, sz = topZ, tx = topX, ty = topY, tz = topZ; // prettier-ignore
    for (let k = degree - 1, at = top - 3; k > 0; k--, at -= 3) {
      const x = k * c[at], y = k * c[at + 1], z = k * c[at + 2]; // prettier-ignore
      sx = sx * s + x;
      sy = sy * s + y;
      sz = sz * s + z;
      tx = tx * t + x;
      ty = ty * t + y;
      tz = tz * t + z;
    }
    out[low] = rate * norm(sx, sy, sz);
    out[high] = rate * norm(tx, ty, tz);
  }
}

function sampleRational(
  c: Float64Array,
  start: number,
  degree: number,
  middle: number,
  reach: number,
  rate: number,
  out: Float64Array,
): void {
  for (let j = 0; j <= DEGREE; j++) {
    const t = middle + reach * NODES[j];
    let at = start + 4 * degree;
    let x = c[at], y = c[at + 1], z = c[at + 2], w = c[at + 3], dx = 0, dy = 0, dz = 0, dw = 0; // prettier-ignore
    for (at -= 4; at >= start; at -= 4) {
      dx = dx * t + x;
      dy = dy * t + y;
      dz = dz * t + z;
      dw = dw * t + w;
      x = x * t + c[at];
      y = y * t + c[at + 1];
      z = z * t + c[at + 2];
      w = w * t + c[at + 3];
    }
    const inverse = 1 / w;
    const growth = dw * inverse;
    out[j] = rate * inverse * norm(dx - x * growth, dy - y * growth, dz - z * growth);
  }
}
