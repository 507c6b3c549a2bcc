// Lines and circles with each other, in closed form.
import type { ConicEvaluator, LineEvaluator } from '../../geom/evaluators/analytic.js';
import { dotAt, norm, TWO_PI } from '../../gp/numbers.js';
import { ANGULAR, ROUNDING_NOISE } from '../../standard/precision.js';
import type { CurvePart } from '../curve-part.js';
import { TANGENT_SINE } from '../gap.js';
import type { CurveContacts, CurveOverlap, CurvePoint } from './contacts.js';
import { clamp, clampAngle, SegmentPair } from '../segments.js';

type Part = CurvePart & { readonly curve: LineEvaluator | ConicEvaluator };

const NOTHING: CurveContacts = { points: [], overlaps: [] };

const p = /* @__PURE__ */ new Float64Array(6);
const q = /* @__PURE__ */ new Float64Array(6);
const nearest = /* @__PURE__ */ new SegmentPair();

/**
 * What two parts of lines or circles have in common. It is `undefined` for other curves, and for a circle and a curve
 * that passes through its plane, unless that is a line which plainly hits or misses it. The candidates are the crossings of the whole curves, and the ends of the parts.
 */
export function meetLinesAndCircles(a: CurvePart, b: CurvePart, given: number): CurveContacts | undefined {
  if (!isSimple(a) || !isSimple(b)) return undefined;
  const noise = ROUNDING_NOISE * (sizeOf(a) + sizeOf(b));
  const tolerance = Math.max(given, noise);
  const points: CurvePoint[] = [];
  if (a.curve.type === 'line' && b.curve.type === 'line') {
    const f = a.curve.frame, g = b.curve.frame; // prettier-ignore
    const isParallel = sineOf(f, g) <= ANGULAR;
    nearest.first(f[3], f[4], f[5], a.first, a.last).second(g[3], g[4], g[5], b.first, b.last);
    nearest.apart(f[0] - g[0], f[1] - g[1], f[2] - g[2]).solve();
    const gap = nearest.distance();
    if (isParallel && !a.isBounded() && !b.isBounded()) return meetRays(a, b, tolerance);
    if (gap > tolerance + ROUNDING_NOISE * Math.abs(nearest.s) * norm(f[3], f[4], f[5])) return NOTHING;
    points.push(pointOf(a, nearest.s, b, nearest.t, false));
  } else {
    const isSwapped = b.curve.type === 'line';
    const [other, circle] = isSwapped ? [b, a] : [a, b];
    const [low, high] = heightsOver(other, circle.curve.frame);
    if (low > tolerance || high < -tolerance) return NOTHING;
    const isCoplanar = Math.max(-low, high) <= Math.max(noise, tolerance / 32);
    const solve = isCoplanar ? crossingsWithCircle : piercings;
    const found = solve(other.curve, circle.curve as ConicEvaluator, tolerance);
    if (!found) return undefined;
    for (const parameter of found) {
      const s = inRange(other, parameter);
      const t = footOf(other, s, circle, tolerance);
      const isTangent = isCoplanar && found.length === 1;
      if (t !== undefined) points.push(isSwapped ? pointOf(a, t, b, s, isTangent) : pointOf(a, s, b, t, isTangent));
    }
  }
  const ends = endsOnEachOther(a, b, tolerance);
  if (ends.length === 0 && points.length < 2) return { points, overlaps: [] };
  const overlaps = overlapsBetween(a, b, ends, tolerance);
  const kept: CurvePoint[] = [];
  for (const point of points.concat(ends)) {
    const isJoined = (t: number): boolean => areJoined(a, point.onFirst, t, b, tolerance);
    const isKnown =
      kept.some((other) => isJoined(other.onFirst)) ||
      overlaps.some(
        ({ onFirst: [from, to] }) => isJoined(clamp(point.onFirst, from, to)) || isJoined(from) || isJoined(to),
      );
    if (!isKnown) kept.push(point);
  }
  return { points: kept.sort((s, t) => s.onFirst - t.onFirst), overlaps };
}

function isSimple(part: CurvePart): part is Part {
  const { curve } = part;
  if (curve.type !== 'line' && curve.type !== 'circle') return false;
  const isWound = curve.type === 'circle' && part.last - part.first > TWO_PI + 1e-9;
  return !isWound && norm(curve.frame[3], curve.frame[4], curve.frame[5]) > 0;
}

function sizeOf({ curve, first, last }: Part): number {
  const f = curve.frame;
  const reach = curve.type !== 'line' ? 1 : last - first < Infinity ? Math.max(-first, last) : 0;
  return norm(f[0], f[1], f[2]) + reach * norm(f[3], f[4], f[5]);
}

/** The sine of the angle between the vectors that start at index 3. */
function sineOf(f: ArrayLike<number>, g: ArrayLike<number>): number {
  const area = norm(f[4] * g[5] - f[5] * g[4], f[5] * g[3] - f[3] * g[5], f[3] * g[4] - f[4] * g[3]);
  return area / (norm(f[3], f[4], f[5]) * norm(g[3], g[4], g[5]));
}

/** The least and greatest heights over a circle's plane of a part of a line, or of a whole circle. */
function heightsOver({ curve, first, last }: Part, g: readonly number[]): [number, number] {
  const f = curve.frame;
  const square = dotAt(g, 3, g, 3);
  const n = normalOf(g);
  const height = (f[0] - g[0]) * n[0] + (f[1] - g[1]) * n[1] + (f[2] - g[2]) * n[2];
  const rate = dotAt(f, 3, n, 0);
  if (curve.type !== 'line') {
    const swing = norm(rate, dotAt(f, 6, n, 0));
    return [height - swing, height + swing];
  }
  // Only the stretch that is beside the circle matters.
  const speed = norm(f[3], f[4], f[5]);
  const foot = (dotAt(g, 0, f, 3) - dotAt(f, 0, f, 3)) / (speed * speed);
  const from = height + rate * clamp(foot - (2 * Math.sqrt(square)) / speed, first, last);
  const to = height + rate * clamp(foot + (2 * Math.sqrt(square)) / speed, first, last);
  return from < to ? [from, to] : [to, from];
}

/** The parameters at which a line or circle meets a circle in its plane: two, or one if they are tangent. */
function crossingsWithCircle(
  curve: LineEvaluator | ConicEvaluator,
  circle: ConicEvaluator,
  tolerance: number,
): number[] {
  const f = curve.frame, g = circle.frame; // prettier-ignore
  const radius = circle.radius();
  const w = [g[0] - f[0], g[1] - f[1], g[2] - f[2]];
  const size = norm(f[3], f[4], f[5]);
  if (curve.type === 'line') {
    const foot = dotAt(w, 0, f, 3) / (size * size);
    const distance = norm(w[0] - foot * f[3], w[1] - foot * f[4], w[2] - foot * f[5]);
    if (distance >= radius - tolerance) return distance > radius + tolerance ? [] : [foot];
    const half = Math.sqrt((radius - distance) * (radius + distance)) / size;
    return [foot - half, foot + half];
  }
  const distance = norm(w[0], w[1], w[2]);
  const toward = Math.atan2(dotAt(w, 0, f, 6), dotAt(w, 0, f, 3));
  // How deep each of the three tangencies is passed: outside, round the other circle, and inside it.
  const outer = size + radius - distance, round = distance + radius - size, inner = distance + size - radius; // prettier-ignore
  const least = Math.min(outer, round, inner);
  if (least <= tolerance) return least < -tolerance ? [] : [least === inner ? toward + Math.PI : toward];
  const half = 2 * Math.atan(Math.sqrt((outer * round) / (inner * (size + radius + distance))));
  return [toward - half, toward + half];
}

/** The parameter at which a line goes steeply through a circle; none if it misses, and `undefined` if neither is plain. */
function piercings(
  curve: LineEvaluator | ConicEvaluator,
  circle: ConicEvaluator,
  tolerance: number,
): number[] | undefined {
  if (curve.type !== 'line') return undefined;
  const f = curve.frame, n = normalOf(circle.frame); // prettier-ignore
  const w = [0, 1, 2].map((i) => circle.frame[i] - f[i]);
  const t = dotAt(w, 0, n, 0) / dotAt(f, 3, n, 0);
  const sine = Math.abs(dotAt(f, 3, n, 0)) / norm(f[3], f[4], f[5]);
  const miss = Math.abs(norm(t * f[3] - w[0], t * f[4] - w[1], t * f[5] - w[2]) - circle.radius());
  if (miss * sine > 2 * tolerance) return [];
  return sine > 0.3 && miss <= tolerance / 32 ? [t] : undefined;
}

/** The unit normal of a circle's plane. */
function normalOf(g: readonly number[]): number[] {
  const square = dotAt(g, 3, g, 3);
  return [
    (g[4] * g[8] - g[5] * g[7]) / square,
    (g[5] * g[6] - g[3] * g[8]) / square,
    (g[3] * g[7] - g[4] * g[6]) / square,
  ];
}

/** The parameter of a part that is nearest to one of its whole curve. */
function inRange({ curve, first, last }: Part, t: number): number {
  return curve.type === 'line' ? clamp(t, first, last) : clampAngle(t, first, last);
}

/** The parameter on `onto` of the point at `t`, if that is within the tolerance of it. */
function footOf(part: Part, t: number, onto: Part, tolerance: number): number | undefined {
  part.curve.evaluate(t, 0, p);
  const g = onto.curve.frame;
  const x = p[0] - g[0], y = p[1] - g[1], z = p[2] - g[2]; // prettier-ignore
  const along = x * g[3] + y * g[4] + z * g[5];
  const free =
    onto.curve.type === 'line' ? along / dotAt(g, 3, g, 3) : Math.atan2(x * g[6] + y * g[7] + z * g[8], along);
  const foot = inRange(onto, free);
  onto.curve.evaluate(foot, 0, q);
  return norm(p[0] - q[0], p[1] - q[1], p[2] - q[2]) <= tolerance ? foot : undefined;
}

function pointOf(a: Part, onFirst: number, b: Part, onSecond: number, isTangent: boolean): CurvePoint {
  a.curve.evaluate(onFirst, 1, p);
  b.curve.evaluate(onSecond, 1, q);
  return { onFirst, onSecond, x: p[0], y: p[1], z: p[2], isTangent: isTangent || sineOf(p, q) <= TANGENT_SINE };
}

/** The ends of each part that lie on the other, ascending on the first. */
function endsOnEachOther(a: Part, b: Part, tolerance: number): CurvePoint[] {
  const ends: CurvePoint[] = [];
  for (let i = 0; i < 4; i++) {
    const part = i < 2 ? a : b;
    const end = i % 2 === 0 ? part.first : part.last;
    const foot = Number.isFinite(end) ? footOf(part, end, i < 2 ? b : a, tolerance) : undefined;
    if (foot !== undefined) ends.push(i < 2 ? pointOf(a, end, b, foot, false) : pointOf(a, foot, b, end, false));
  }
  return ends.sort((s, t) => s.onFirst - t.onFirst);
}

function staysOn(a: Part, from: number, to: number, b: Part, tolerance: number): boolean {
  return [0.5, 0.2, 0.8].every((share) => footOf(a, from + share * (to - from), b, tolerance) !== undefined);
}

/** Whether `a` stays on `b` from one parameter to another, the short way round if it is a whole circle. */
function areJoined(a: Part, from: number, to: number, b: Part, tolerance: number): boolean {
  const isAcrossSeam =
    a.curve.type === 'circle' && Math.abs(to - from) > Math.PI && lengthOf(a, TWO_PI - a.last + a.first) <= tolerance;
  return from === to || staysOn(a, from, isAcrossSeam ? to - Math.sign(to - from) * TWO_PI : to, b, 1.001 * tolerance);
}

function lengthOf({ curve: { frame } }: Part, step: number): number {
  return step * norm(frame[3], frame[4], frame[5]);
}

/** The stretches between neighbouring ends on which the parts stay together. */
function overlapsBetween(a: Part, b: Part, ends: readonly CurvePoint[], tolerance: number): CurveOverlap[] {
  const overlaps: CurveOverlap[] = [];
  for (let i = 1; i < ends.length; i++) {
    const from = ends[i - 1].onFirst, to = ends[i].onFirst; // prettier-ignore
    if (lengthOf(a, to - from) <= 2 * tolerance || !staysOn(a, from, to, b, tolerance)) continue;
    const middle = footOf(a, from + 0.5 * (to - from), b, tolerance)!;
    pointOf(a, (from + to) / 2, b, middle, false);
    const sense = p[3] * q[3] + p[4] * q[4] + p[5] * q[5] > 0 ? 1 : -1;
    // At the seam of a whole circle, an end has the parameter on the side of the middle.
    const side = (u: number, towards: number): number =>
      (u - middle) * towards > 0 ? u : clamp(u + towards * TWO_PI, b.first, b.last);
    overlaps.push({
      onFirst: [from, to],
      onSecond: [side(ends[i - 1].onSecond, -sense), side(ends[i].onSecond, sense)],
    });
  }
  return overlaps;
}

/** Parallel lines that are both unbounded. */
function meetRays(a: Part, b: Part, tolerance: number): CurveContacts {
  const f = a.curve.frame, g = b.curve.frame; // prettier-ignore
  const w = [g[0] - f[0], g[1] - f[1], g[2] - f[2]];
  const start = dotAt(w, 0, f, 3) / dotAt(f, 3, f, 3);
  const rate = dotAt(g, 3, f, 3) / dotAt(f, 3, f, 3);
  if (norm(w[0] - start * f[3], w[1] - start * f[4], w[2] - start * f[5]) > tolerance) return NOTHING;
  const from = Math.max(a.first, start + rate * (rate > 0 ? b.first : b.last));
  const to = Math.min(a.last, start + rate * (rate > 0 ? b.last : b.first));
  const onSecond = (t: number): number => clamp((t - start) / rate, b.first, b.last);
  if (lengthOf(a, to - from) <= 2 * tolerance)
    return { points: endsOnEachOther(a, b, tolerance).slice(0, 1), overlaps: [] };
  return { points: [], overlaps: [{ onFirst: [from, to], onSecond: [onSecond(from), onSecond(to)] }] };
}
