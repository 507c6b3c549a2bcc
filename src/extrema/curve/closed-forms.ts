// The feet of a point on whole lines and conics.
import type { ConicEvaluator, LineEvaluator } from '../../geom/evaluators/analytic.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { clamp, magnitudeOf, type Coordinates } from '../minimum.js';

/** Enough for a triple root, which each step nears by a third. */
const MAX_STEPS = 200;

/** The product of the vector from a frame's origin to a point with the vector of the frame that starts at `at`. */
export function along(frame: readonly number[], at: number, point: Coordinates): number {
  return (
    (point[0] - frame[0]) * frame[at] + (point[1] - frame[1]) * frame[at + 1] + (point[2] - frame[2]) * frame[at + 2]
  );
}

/** The product of two vectors of a frame. */
function dot(frame: readonly number[], i: number, j: number): number {
  return frame[i] * frame[j] + frame[i + 1] * frame[j + 1] + frame[i + 2] * frame[j + 2];
}

/** Whether the vectors of a conic are not its axes, as after a projection. */
export function isSkew({ frame }: ConicEvaluator): boolean {
  return Math.abs(dot(frame, 3, 6)) > ROUNDING_NOISE * magnitudeOf(frame, 3) * magnitudeOf(frame, 6);
}

/** The parameter of the foot on a line; 0 if the line is a point. */
export function footOnLine({ frame }: LineEvaluator, point: Coordinates): number {
  return along(frame, 3, point) / dot(frame, 3, 3) || 0;
}

/** The angle of the foot on a circle, from −π to π. It is NaN if the point is on the axis, but for rounding. */
export function footOnCircle({ frame }: ConicEvaluator, point: Coordinates): number {
  const x = along(frame, 3, point);
  const y = along(frame, 6, point);
  const size = magnitudeOf(frame, 3);
  const noise = ROUNDING_NOISE * size * (magnitudeOf(frame) + magnitudeOf(point) + size);
  return Math.abs(x) + Math.abs(y) > noise ? Math.atan2(y, x) : NaN;
}

/**
 * The nearest point of an ellipse, a hyperbola or a parabola for a `side` of 1, and for −1 the other local minimum,
 * across the axis, or NaN if there is none. With the parameter measured from a vertex, the
 * half axes a and b, and the point at (x, y), the slope of the distance has the sign of φ(τ) − by, where
 *
 *     ellipse     τ = tan t     φ = ax·τ − (a² − b²)·τ/√(1 + τ²)     on the half where x·cos t > 0
 *     hyperbola   τ = sinh t    φ = (a² + b²)·τ − ax·τ/√(1 + τ²)
 *     parabola    τ = t         φ = 2a²·τ³ + (b² − 2ax)·τ
 *
 * Each φ is odd, and rises but for one dip about 0. The minima are where it rises through by.
 */
export function footOnConic({ kind, frame }: ConicEvaluator, point: Coordinates, side: 1 | -1): number {
  const aa = dot(frame, 3, 3), ab = dot(frame, 3, 6), bb = dot(frame, 6, 6); // prettier-ignore
  const pa = along(frame, 3, point), pb = along(frame, 6, point); // prettier-ignore
  if (kind === 'parabolic') {
    if (aa === 0) return side > 0 ? pb / bb || 0 : NaN;
    const vertex = -ab / (2 * aa);
    const linear = bb - 2 * pa - (1.5 * (ab * ab)) / aa;
    const level = pb + 2 * vertex * pa - vertex * (bb + vertex * (3 * ab + 2 * aa * vertex));
    return vertex + risingRoot(2 * aa, linear, 0, level, side);
  }
  if (kind === 'hyperbolic') {
    const vertex = Math.atanh(clamp((-2 * ab) / (aa + bb) || 0, Number.EPSILON - 1, 1 - Number.EPSILON)) / 2;
    const cosh = Math.cosh(vertex), sinh = Math.sinh(vertex); // prettier-ignore
    const sum = (aa + bb) / Math.cosh(2 * vertex);
    if (sum === 0) return side > 0 ? 0 : NaN;
    return vertex + Math.asinh(risingRoot(0, sum, cosh * pa + sinh * pb, sinh * pa + cosh * pb, side));
  }
  let vertex = Math.atan2(2 * ab, aa - bb) / 2;
  const cos = Math.cos(vertex), sin = Math.sin(vertex); // prettier-ignore
  let ax = cos * pa + sin * pb;
  let by = cos * pb - sin * pa;
  if (ax < 0) {
    vertex += Math.PI;
    ax = -ax;
    by = -by;
  }
  const difference = Math.sqrt((aa - bb) ** 2 + 4 * ab * ab);
  // On the minor axis τ would be infinite.
  ax = Math.max(ax, 1e-30 * (difference + Math.abs(by)));
  return vertex + Math.atan(risingRoot(0, ax, difference, by, side));
}

/** Where cubic·τ³ + linear·τ − bounded·τ/√(1 + τ²) rises through a level. Either `cubic` or `bounded` is 0. */
function risingRoot(cubic: number, linear: number, bounded: number, level: number, side: 1 | -1): number {
  const sign = level < 0 ? -side : side;
  const height = Math.abs(level);
  if (side > 0) return sign * lastRoot(cubic, linear, bounded, height);
  if (linear >= bounded) return NaN;
  const dip = Math.sqrt(cubic > 0 ? -linear / (3 * cubic) : Math.cbrt(bounded / linear) ** 2 - 1);
  const depth = dip * (bounded / Math.sqrt(1 + dip * dip) - linear - cubic * dip * dip);
  return depth > height ? sign * lastRoot(cubic, linear, bounded, -height) : NaN;
}

/** For τ > 0 the function curves one way only, so Newton's method nears the root from one side, and needs no guard. */
function lastRoot(cubic: number, linear: number, bounded: number, level: number): number {
  const isConvex = bounded >= 0;
  let t = isConvex ? (level + bounded) / linear : 0;
  if (cubic > 0) {
    const far = Math.cbrt(Math.abs(level) / cubic) + Math.sqrt(Math.max(0, -linear) / cubic);
    t = linear > 0 ? Math.min(t, far) : far;
  }
  for (let i = 0; i < MAX_STEPS; i++) {
    const cos = 1 / Math.sqrt(1 + t * t);
    const value = t * (cubic * t * t + linear - bounded * cos) - level;
    const next = t - value / (3 * cubic * t * t + linear - bounded * cos * cos * cos);
    if (!(isConvex ? next < t && value > 0 : next > t)) break;
    t = Math.max(0, next);
  }
  return t;
}
