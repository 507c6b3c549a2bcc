// Newton's method on the distance from a point to a surface. On smooth ground nothing here allocates.
import type { Bounds, SurfaceEvaluator, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { countUpTo } from '../../math/search.js';
import { beside, clamp, distanceOf, FEW_ROUNDINGS, magnitudeOf, type Coordinates } from '../minimum.js';

/** A place on a surface with its distance from a point. A descent starts from one, and moves it. */
export class Foot {
  u = NaN;
  v = NaN;
  distance = NaN;

  constructor(u = NaN, v = NaN) {
    this.u = u;
    this.v = v;
  }
}

/** The steps after which a descent looks for creases, which it may be crossing to and fro. */
const QUICK_STEPS = 24;

const MAX_STEPS = 200;

/** How often a descent may go on over a crease, or off a pole. */
const MAX_RESTARTS = 1000;

/** After a step of Newton's that is this share of the one before, the next would be lost in rounding. */
const LAST_STEP = 1e-7;

/** The least eigenvalue of the Hessian, for tangents of unit length, that surely makes a minimum. */
const FIRM_BEND = 1e-4;

/** The directions in which a way down from a pole is sought. */
const POLE_DIRECTIONS = 24;

/** How a descent ended: at a sure minimum, on level ground, at a step that would not go down, or out of steps. */
type Ending = 'minimum' | 'level' | 'stuck' | 'unfinished';

const jet = /* @__PURE__ */ new Float64Array(18);

/** The bounds with the creases between them, for u and for v. */
export type Walls = readonly [readonly number[], readonly number[]];

/** The walls of a surface within bounds. */
export function wallsOf(surface: SurfaceEvaluator, { u1, u2, v1, v2 }: Bounds): Walls {
  return [
    [u1, ...surface.breaks(0, u1, u2, 1), u2],
    [v1, ...surface.breaks(1, v1, v2, 1), v2],
  ];
}

/** The distance at (u, v). */
export function distanceAt(surface: SurfaceEvaluator, point: Coordinates, u: number, v: number): number {
  surface.evaluate(u, v, 0, jet);
  return distanceOf(jet, point);
}

/**
 * Moves a foot downhill to a local minimum within bounds, and says whether it got there.
 * @param magnitude - The size of the coordinates that the surface's points are worked out from, if above their own.
 * @param walls - If they are given, no step leaps a crease.
 */
export function descend(
  surface: SurfaceEvaluator,
  point: Coordinates,
  bounds: Bounds,
  foot: Foot,
  magnitude = 0,
  walls?: Walls,
): boolean {
  foot.u = clamp(foot.u, bounds.u1, bounds.u2);
  foot.v = clamp(foot.v, bounds.v1, bounds.v2);
  const quickSteps = walls && walls[0].length + walls[1].length > 4 ? 0 : QUICK_STEPS;
  let ending = newton(surface, point, bounds, foot, magnitude, quickSteps);
  for (let i = 0; ending !== 'minimum' && i < MAX_RESTARTS; i++) {
    const noise = 4 * FEW_ROUNDINGS * (magnitude + magnitudeOf(point) + foot.distance);
    if (
      ending !== 'level' &&
      !descendOverCreases(surface, point, (walls ??= wallsOf(surface, bounds)), foot, magnitude, noise)
    )
      return false;
    if (!stepOff(surface, point, bounds, foot, noise)) return true;
    ending = newton(surface, point, bounds, foot, magnitude, quickSteps);
  }
  return ending === 'minimum';
}

/** The product of the gap in `jet` with one of its derivatives. */
function gapTimes(point: Coordinates, at: number): number {
  return (jet[0] - point[0]) * jet[at] + (jet[1] - point[1]) * jet[at + 1] + (jet[2] - point[2]) * jet[at + 2];
}

function dot(i: number, j: number): number {
  return jet[i] * jet[j] + jet[i + 1] * jet[j + 1] + jet[i + 2] * jet[j + 2];
}

/**
 * The step along an eigenvector of the Hessian. It goes downhill whatever the sign of the eigenvalue, and nowhere if
 * the slope is only rounding, so that a foot does not drift along a level valley.
 */
function stepAlong(slope: number, bend: number, noise: number): number {
  return Math.abs(slope) > noise ? -slope / Math.max(Math.abs(bend), Number.EPSILON) : 0;
}

/** The share of a step that stays from `low` to `high`. */
function shareWithin(t: number, step: number, low: number, high: number): number {
  return step === 0 ? 1 : Math.min(1, ((step > 0 ? high : low) - t) / step, (high - low) / (2 * Math.abs(step)));
}

/** A parameter after a step, and on the bound if it is there but for rounding. */
function moved(t: number, step: number, low: number, high: number): number {
  const slack = FEW_ROUNDINGS * Math.abs(step);
  return t + step <= low + slack ? low : t + step >= high - slack ? high : t + step;
}

/** Newton's method with a line search, in parameters that are scaled to unit speed. One that a bound stops is held. */
function newton(
  surface: SurfaceEvaluator,
  point: Coordinates,
  bounds: Bounds,
  foot: Foot,
  magnitude: number,
  steps: number,
): Ending {
  const { u1, u2, v1, v2 } = bounds;
  surface.evaluate(foot.u, foot.v, 2, jet);
  foot.distance = distanceOf(jet, point);
  for (let i = 0, before = 0; i < steps; i++) {
    const { u, v, distance } = foot;
    const noise = FEW_ROUNDINGS * (magnitude + magnitudeOf(jet) + distance);
    if (distance <= 0.1 * noise) return 'minimum';
    const uSpeed = Math.sqrt(dot(3, 3)), vSpeed = Math.sqrt(dot(6, 6)); // prettier-ignore
    // At a pole one parameter moves nothing, and its tangent is all rounding.
    const uMoves = uSpeed * Math.min(u2 - u1, 1e3) > 16 * noise, vMoves = vSpeed * Math.min(v2 - v1, 1e3) > 16 * noise; // prettier-ignore
    const su = uMoves ? 1 / uSpeed : 0, sv = vMoves ? 1 / vSpeed : 0; // prettier-ignore
    const gu = gapTimes(point, 3) * su, gv = gapTimes(point, 6) * sv, cosine = dot(3, 6) * su * sv; // prettier-ignore
    const huu = 1 + gapTimes(point, 9) * su * su, hvv = 1 + gapTimes(point, 15) * sv * sv; // prettier-ignore
    const huv = cosine + gapTimes(point, 12) * su * sv;
    let isUFree = uMoves && !(gu > noise ? u <= u1 : gu < -noise && u >= u2);
    let isVFree = vMoves && !(gv > noise ? v <= v1 : gv < -noise && v >= v2);

    // The eigenvalues are mean ± spread, and (c, s) is the eigenvector of the greater.
    const mean = (huu + hvv) / 2, spread = Math.sqrt(((huu - hvv) / 2) ** 2 + huv * huv); // prettier-ignore
    let c = huu >= hvv ? huu - mean + spread : huv, s = huu >= hvv ? huv : hvv - mean + spread; // prettier-ignore
    const length = Math.sqrt(c * c + s * s);
    c = length > 0 ? c / length : 1;
    s = length > 0 ? s / length : 0;
    let du = 0, dv = 0; // prettier-ignore
    let leastBend = isUFree && isVFree ? mean - spread : isUFree ? huu : isVFree ? hvv : 1;
    if (isUFree && isVFree) {
      const softSpeed = Math.sqrt(Math.abs(1 - 2 * c * s * cosine));
      const stiff = stepAlong(c * gu + s * gv, mean + spread, 0.1 * noise);
      const soft = stepAlong(c * gv - s * gu, mean - spread, 0.1 * noise * softSpeed + FEW_ROUNDINGS * distance);
      du = c * stiff - s * soft;
      dv = s * stiff + c * soft;
      const isUStopped = du < 0 ? u <= u1 : du > 0 && u >= u2, isVStopped = dv < 0 ? v <= v1 : dv > 0 && v >= v2; // prettier-ignore
      if (isUStopped && (!isVStopped || Math.abs(gu) < Math.abs(gv))) isUFree = false;
      else if (isVStopped) isVFree = false;
    }
    if (!isUFree || !isVFree) {
      du = isUFree ? stepAlong(gu, huu, 0.1 * noise) : 0;
      dv = isVFree ? stepAlong(gv, hvv, 0.1 * noise) : 0;
    }
    if (!uMoves || !vMoves) leastBend = 0;
    const stride = Math.abs(du) + Math.abs(dv);
    let share = Math.min(shareWithin(u, du * su, u1, u2), shareWithin(v, dv * sv, v1, v2));
    if (!(stride * share > 0) || (u + du * su === u && v + dv * sv === v))
      return leastBend > FIRM_BEND ? 'minimum' : 'level';

    for (; ; share /= 2) {
      let nextU = moved(u, share * du * su, u1, u2), nextV = moved(v, share * dv * sv, v1, v2); // prettier-ignore
      surface.evaluate(nextU, nextV, 2, jet);
      if (distanceOf(jet, point) > distance + noise && isUFree && isVFree && mean > 0) {
        // A straight step leaves a curved valley. One across the valley brings it back.
        const back = -(c * su * gapTimes(point, 3) + s * sv * gapTimes(point, 6)) / (mean + spread);
        if (Math.abs(back) < (share * stride) / 4) {
          nextU = clamp(nextU + back * c * su, u1, u2);
          nextV = clamp(nextV + back * s * sv, v1, v2);
          surface.evaluate(nextU, nextV, 2, jet);
        }
      }
      const reached = distanceOf(jet, point);
      // A whole step, or one onto a bound, is taken though its gain is lost in rounding.
      const hitsBound =
        (nextU !== u && (nextU === u1 || nextU === u2)) || (nextV !== v && (nextV === v1 || nextV === v2));
      if (share === 1 || hitsBound ? reached <= distance + noise : reached < distance) {
        foot.u = nextU;
        foot.v = nextV;
        foot.distance = reached;
        break;
      }
      if (!(share * stride > noise)) return 'stuck';
    }
    if (share === 1 && leastBend > FIRM_BEND && (stride < LAST_STEP * before || stride < 16 * noise)) return 'minimum';
    if (i >= QUICK_STEPS && foot.distance >= distance) return 'stuck';
    before = share === 1 && isUFree && isVFree ? stride : 0;
  }
  return 'unfinished';
}

/** Descends within one smooth region after another, for as long as that gains. */
function descendOverCreases(
  surface: SurfaceEvaluator,
  point: Coordinates,
  [us, vs]: Walls,
  foot: Foot,
  magnitude: number,
  noise: number,
): boolean {
  const within = (i: number, j: number, trial: Foot): boolean => {
    const [[u1, u2], [v1, v2]] = [regionOf(us, i), regionOf(vs, j)];
    trial.u = clamp(trial.u, u1, u2);
    trial.v = clamp(trial.v, v1, v2);
    return newton(surface, point, { u1, u2, v1, v2 }, trial, magnitude, MAX_STEPS) !== 'unfinished';
  };
  let [i, j] = [regionAt(us, foot.u), regionAt(vs, foot.v)];
  let isSettled = within(i, j, foot);
  for (let hop = 0; hop < MAX_RESTARTS; hop++) {
    const [di, dj] = [sideReached(us, i, foot.u), sideReached(vs, j, foot.v)];
    const hasGained = [
      [di, 0],
      [0, dj],
      [di * Math.abs(dj), dj * Math.abs(di)],
    ].some(([a, b]) => {
      if (a === 0 && b === 0) return false;
      const trial = new Foot(foot.u, foot.v);
      const hasEnded = within(i + a, j + b, trial);
      if (!(trial.distance < foot.distance - noise)) return false;
      Object.assign(foot, trial);
      [i, j, isSettled] = [i + a, j + b, hasEnded];
      return true;
    });
    if (!hasGained) return isSettled;
  }
  return false;
}

function regionAt(stops: readonly number[], t: number): number {
  return clamp(countUpTo(stops, t) - 1, 0, stops.length - 2);
}

/** The ends of a region, each just clear of its crease, for a surface takes no hint of the side. */
function regionOf(stops: readonly number[], i: number): [number, number] {
  const [low, high] = [stops[i], stops[i + 1]];
  return [i > 0 ? beside(low, high) : low, i + 2 < stops.length ? beside(high, low) : high];
}

/** −1 or 1 if a parameter is at the crease before or after its region, and else 0. */
function sideReached(stops: readonly number[], i: number, t: number): number {
  const [low, high] = regionOf(stops, i);
  return i > 0 && t <= low ? -1 : i + 2 < stops.length && t >= high ? 1 : 0;
}

/** Moves a foot off a saddle, a ridge or a pole, if there is lower ground close by, and says whether it did. */
function stepOff(surface: SurfaceEvaluator, point: Coordinates, bounds: Bounds, foot: Foot, noise: number): boolean {
  const { u1, u2, v1, v2 } = bounds;
  const { u, v, distance } = foot;
  if (distance <= noise) return false;
  const uRange = u2 - u1 < Infinity ? u2 - u1 : 1 + Math.abs(u), vRange = v2 - v1 < Infinity ? v2 - v1 : 1 + Math.abs(v); // prettier-ignore
  surface.evaluate(u, v, 1, jet);
  const here = [jet[0], jet[1], jet[2]];
  const [uSpeed, vSpeed] = [Math.sqrt(dot(3, 3)) * uRange, Math.sqrt(dot(6, 6)) * vRange];
  const attempt = (a: number, b: number): void => {
    const [nextU, nextV] = [clamp(a, u1, u2), clamp(b, v1, v2)];
    const reached = distanceAt(surface, point, nextU, nextV);
    if (reached < Math.min(distance - noise, foot.distance))
      Object.assign(foot, { u: nextU, v: nextV, distance: reached });
  };
  // All along the side that a pole is, the surface is at one point, and each place of it leads another way.
  const pole: ParametricDirection | undefined = uSpeed < 1e-9 * vSpeed ? 0 : vSpeed < 1e-9 * uSpeed ? 1 : undefined;
  for (let share = 1e-7; share < 1e-2 && foot.distance === distance; share *= 100) {
    const [du, dv] = [share * uRange, share * vRange];
    // Steps of one length in space, so that the diagonals follow the valley between two curves that run side by side.
    const ratio = uSpeed > 0 && vSpeed > 0 ? uSpeed / vSpeed : 1;
    for (let a = -1; a <= 1; a++) {
      for (let b = -1; b <= 1; b++)
        attempt(u + a * du * (b ? Math.min(1, 1 / ratio) : 1), v + b * dv * (a ? Math.min(1, ratio) : 1));
    }
    for (let k = 0; pole !== undefined && k <= POLE_DIRECTIONS; k++) {
      const [a, b] = pole === 0 ? [u1 + (k * uRange) / POLE_DIRECTIONS, v] : [u, v1 + (k * vRange) / POLE_DIRECTIONS];
      if (!Number.isFinite(a + b) || distanceAt(surface, here, a, b) > 1e-9 * (uSpeed + vSpeed)) continue;
      for (const sign of [-1, 1]) attempt(a + pole * sign * du, b + (1 - pole) * sign * dv);
    }
  }
  return foot.distance < distance;
}
