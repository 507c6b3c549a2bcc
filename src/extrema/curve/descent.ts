// Newton's method on the distance from a point to a curve. Nothing here allocates.
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { beside, clamp, FEW_ROUNDINGS, magnitudeOf, type Coordinates } from '../minimum.js';

const MAX_STEPS = 200;

/** The step, as a share of the range, that is always allowed. It carries a descent over a place of no speed. */
const LEAST_REACH = 1e-3;

/** By how much the shortest look for lower ground is shorter than that. */
const SHORTEST_PROBE = 256;

const jet = /* @__PURE__ */ new Float64Array(9);

/** The distance from a point to a curve at one parameter, and how it changes there. */
class Gap {
  distance = NaN;
  /** The first and the second derivative of half its square. */
  slope = NaN;
  bend = NaN;
  speed = NaN;
  /** The rounding error of the distance. */
  noise = NaN;
}

const gap = /* @__PURE__ */ new Gap();

/** Measures the gap, into an object that the next call reuses. */
export function gapAt(curve: CurveEvaluator, point: Coordinates, t: number, near: number): Readonly<Gap> {
  curve.evaluate(t, 2, jet, near);
  const x = jet[0] - point[0], y = jet[1] - point[1], z = jet[2] - point[2]; // prettier-ignore
  const square = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5];
  gap.distance = Math.sqrt(x * x + y * y + z * z);
  gap.slope = x * jet[3] + y * jet[4] + z * jet[5];
  gap.bend = square + x * jet[6] + y * jet[7] + z * jet[8];
  gap.speed = Math.sqrt(square);
  gap.noise = FEW_ROUNDINGS * (magnitudeOf(jet) + gap.distance);
  return gap;
}

/** The distance alone. */
export function distanceAt(curve: CurveEvaluator, point: Coordinates, t: number): number {
  curve.evaluate(t, 0, jet, t);
  return Math.sqrt((jet[0] - point[0]) ** 2 + (jet[1] - point[1]) ** 2 + (jet[2] - point[2]) ** 2);
}

/** A minimum between `low`, after which the distance falls, and `high`, before which it rises. It may be a corner. */
export function settle(curve: CurveEvaluator, point: Coordinates, low: number, high: number, guess: number): number {
  const negligible = 0.01 * FEW_ROUNDINGS * (high - low);
  let t = guess;
  for (let i = 0, before = Infinity; i < MAX_STEPS; i++) {
    const { slope, bend, speed, noise } = gapAt(curve, point, t, t);
    if (bend > 0 && Math.abs(slope) <= 0.1 * noise * speed) break;
    if (slope < 0 || (slope === 0 && t === low)) low = t;
    else high = t;
    const step = Math.abs(slope / bend);
    const next = t - slope / bend;
    const isNewton = bend > 0 && next >= low && next <= high && step < before / 2;
    // Each step is about a constant times the square of the one before, which tells the size of the next.
    if (isNewton && (next === t || (before < Infinity && step * step * step < negligible * before * before)))
      return next;
    before = isNewton ? step : Infinity;
    t = isNewton ? next : (low + high) / 2;
    if (!isNewton && (t === low || t === high)) break;
  }
  return t;
}

/** Goes downhill from `start` to a local minimum from `first` to `last`. It is NaN if the steps run out. */
export function descend(curve: CurveEvaluator, point: Coordinates, start: number, first: number, last: number): number {
  const leastReach = LEAST_REACH * (last - first < Infinity ? last - first : 1 + Math.abs(start));
  const sideOfLast = last < Infinity ? beside(last, first) : last;
  let t = start;
  gapAt(curve, point, t, Math.min(t, sideOfLast));
  for (let i = 0; i < MAX_STEPS; i++) {
    const { distance, slope, bend, speed, noise } = gap;
    if (distance <= 0.1 * noise) return t;
    // A step turns the tangent by half a radian at most, so that it leaps no ridge.
    const turning = Math.max((0.5 * speed) / Math.sqrt(jet[6] ** 2 + jet[7] ** 2 + jet[8] ** 2) || 0, leastReach);
    const reach = Math.min(turning, (2 * distance) / speed, last - first, 1e3 * leastReach + distance / (speed || 1));
    const step = bend > 0 ? clamp(-slope / bend, -reach, reach) : -Math.sign(slope) * reach;
    let next = Math.abs(slope) > 0.1 * noise * speed ? clamp(t + step, first, last) : t;
    for (
      ;
      next !== t;
      next = Math.abs(next - t) * speed > 0.1 * noise && (t + next) / 2 !== next ? (t + next) / 2 : t
    ) {
      gapAt(curve, point, next, Math.min(next, sideOfLast));
      if (gap.distance > distance + noise) continue;
      if (gap.slope * slope >= 0) break;
      const guess = t + ((next - t) * slope) / (slope - gap.slope);
      const found = settle(curve, point, Math.min(t, next), Math.max(t, next), guess);
      // Over a ridge, the bracket may hold a minimum that is higher than the start.
      const reached = distanceAt(curve, point, found);
      if (reached > distance + 16 * noise) continue;
      next = lowerBeside(
        curve,
        point,
        found,
        reached - 16 * noise,
        leastReach / SHORTEST_PROBE,
        leastReach / SHORTEST_PROBE,
        first,
        last,
      );
      if (next === found) return found;
      gapAt(curve, point, next, Math.min(next, sideOfLast));
      break;
    }
    if (next === t) {
      // Level ground that curves up is a minimum, unless it ends in a corner. A maximum, an inflection or a halt of the
      // curve takes a longer step to leave.
      const isFirm = speed > 0 && bend > 0.01 * speed * speed && i < MAX_STEPS / 16;
      const shortest = leastReach / SHORTEST_PROBE;
      next = lowerBeside(curve, point, t, distance - 4 * noise, shortest, isFirm ? shortest : leastReach, first, last);
      if (next === t) return t;
      gapAt(curve, point, next, Math.min(next, sideOfLast));
    }
    t = next;
  }
  return NaN;
}

/** A parameter some way to either side of `t` at which the distance is below a level, or else `t`. */
function lowerBeside(
  curve: CurveEvaluator,
  point: Coordinates,
  t: number,
  level: number,
  shortest: number,
  longest: number,
  first: number,
  last: number,
): number {
  for (let step = shortest; level > 0 && step <= longest; step *= step > 0 ? -1 : -16) {
    const next = clamp(t + step, first, last);
    if (distanceAt(curve, point, next) < level) return next;
    if (step === 0) break;
  }
  return t;
}
