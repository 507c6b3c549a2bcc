// A curve followed over a surface from foot to foot, and the spline through those feet.
import { fitCurves } from '../../approx/fit-curves.js';
import { along } from '../../extrema/curve/closed-forms.js';
import { clamp, distanceOf, type Coordinates } from '../../extrema/minimum.js';
import { Foot, invertOnSurface, surfaceMinima } from '../../extrema/surface/nearest.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { Range } from '../../geom/geometry.js';
import { SPACE_2D } from '../../geom/space.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { dotAt, norm } from '../../gp/numbers.js';
import { intervalOf } from '../../math/search.js';
import { isFreeForm, MARGIN } from './exact.js';
import { poleAt, type Pole } from './poles.js';

/** A step is halved while it covers more than this share of a period, since the turn that it ends in is then unsure. */
const LONGEST_STEP = 1 / 6;

/** The halvings of one step. Only a curve that grazes a pole takes many. */
const MAX_HALVINGS = 30;

/** How far from an end, as a share of the range, a curve is looked at to see from where it comes to a pole. */
const BESIDE_POLE = 1e-4;

/** The share of its own distance from the surface within which a curve is fitted: closer would only follow noise. */
const GAP_SHARE = 0.4;

/** The share of the tolerance within which a foot is found, and the steps in which a quick search must find it. */
const FOOT_SHARE = 2e-3;
const QUICK_STEPS = 6;

/** The rows and columns of the grid from which a lost foot is sought again. */
const GRID = 8;

const point = /* @__PURE__ */ new Float64Array(3);
const jet = /* @__PURE__ */ new Float64Array(9);
const bounds = { u1: NaN, u2: NaN, v1: NaN, v2: NaN };

/** The multiple of a period that brings a value nearest to another; 0 if there is no period. */
export function turnsTo(target: number, value: number, period: number): number {
  return period > 0 ? period * Math.round((target - value) / period) : 0;
}

/** The foot of a point, downhill from (u, v) and across seams. If that is farther than `trust`, all the surface is searched. */
export function footFrom(surface: Surface, target: Coordinates, u: number, v: number, trust = Infinity): Foot {
  const quick = cylinderFoot(surface, target, u);
  if (quick) return quick;
  const { evaluator, uRange, vRange } = surface;
  bounds.u1 = uRange.period > 0 ? u - uRange.period : uRange.first;
  bounds.u2 = uRange.period > 0 ? u + uRange.period : uRange.last;
  bounds.v1 = vRange.period > 0 ? v - vRange.period : vRange.first;
  bounds.v2 = vRange.period > 0 ? v + vRange.period : vRange.last;
  const foot = new Foot(u, v);
  if (!invertOnSurface(evaluator, target, bounds, foot)) foot.distance = Infinity;
  if (foot.distance > trust && isFreeForm(evaluator)) {
    // Two descents from far apart that end at the same small distance are proof enough, and cost a tenth of the search.
    const other = gridFoot(surface, target);
    const isSettled =
      other &&
      invertOnSurface(evaluator, target, surface.Bounds(), other) &&
      (other.distance <= trust ||
        (other.distance < 100 * trust && Math.abs(other.distance / foot.distance - 1) < 1e-3));
    const nearest = isSettled ? other : surfaceMinima(evaluator, target, surface.Bounds(), 'nearest').at(0);
    if (nearest && nearest.distance < foot.distance / 2) [foot.u, foot.v, foot.distance] = [nearest.u, nearest.v, nearest.distance]; // prettier-ignore
  }
  foot.u += turnsTo(u, foot.u, uRange.period);
  foot.v += turnsTo(v, foot.v, vRange.period);
  return foot;
}

/** The commonest foot, that of a point beside a whole cylinder, where neither bounds nor the axis need thought. */
function cylinderFoot({ evaluator, uRange, vRange }: Surface, target: Coordinates, u: number): Foot | undefined {
  if (evaluator.type !== 'cylinder' || uRange.period === 0) return undefined;
  const form = surfaceForm(evaluator);
  if (form.type !== 'cylinder') return undefined;
  const { frame } = form;
  const ruling = form.profile.frame;
  const x = along(frame, 3, target), y = along(frame, 6, target); // prettier-ignore
  const v = (along(frame, 9, target) - ruling[2]) / ruling[5];
  const distance = Math.abs(norm(x, y) - ruling[0]);
  if (!(distance < ruling[0] / 2 && v >= vRange.first && v <= vRange.last)) return undefined;
  const angle = Math.atan2(y, x);
  const foot = new Foot(angle + turnsTo(u, angle, uRange.period), v);
  foot.distance = distance;
  return foot;
}

/** The nearest to a point of a grid on a bounded surface. */
function gridFoot({ evaluator, uRange: u, vRange: v }: Surface, target: Coordinates): Foot | undefined {
  let best: Foot | undefined;
  for (let k = 0, least = Infinity; k < GRID * GRID && u.last - u.first + (v.last - v.first) < Infinity; k++) {
    const s = u.first + (((k % GRID) + 0.5) / GRID) * (u.last - u.first);
    const t = v.first + ((Math.floor(k / GRID) + 0.5) / GRID) * (v.last - v.first);
    evaluator.evaluate(s, t, 0, jet);
    if (distanceOf(jet, target) < least) [best, least] = [new Foot(s, t), distanceOf(jet, target)];
  }
  return best;
}

/**
 * The foot of a point that is all but on a free-form surface, from a close hint. There the curvature hardly matters, and
 * Gauss-Newton steps take a third of the time of a full descent. There is none unless they settle at once.
 */
function nearbyFoot({ evaluator, uRange, vRange }: Surface, u: number, v: number, accuracy: number): Foot | undefined {
  for (let i = 0, before = 0; i < QUICK_STEPS; i++) {
    evaluator.evaluate(u, v, 1, jet);
    for (let d = 0; d < 3; d++) jet[d] = point[d] - jet[d];
    const e = dotAt(jet, 3, jet, 3), f = dotAt(jet, 3, jet, 6), g = dotAt(jet, 6, jet, 6); // prettier-ignore
    const a = dotAt(jet, 0, jet, 3), b = dotAt(jet, 0, jet, 6), area = e * g - f * f; // prettier-ignore
    if (!(area > 1e-6 * e * g)) return undefined;
    // A parameter that a border stops is held, and the other makes the best of it.
    let dv = stepWithin(vRange, v, (b * e - a * f) / area);
    const du = stepWithin(uRange, u, (a - f * dv) / e);
    dv = stepWithin(vRange, v, (b - f * du) / g);
    const step = Math.sqrt(Math.abs(e * du * du + 2 * f * du * dv + g * dv * dv));
    if (i > 0 && !(step < before / 4)) return undefined;
    u += du;
    v += dv;
    if (step < accuracy || step * step < accuracy * before) {
      const foot = new Foot(u, v);
      for (let d = 0; d < 3; d++) jet[d] -= du * jet[3 + d] + dv * jet[6 + d];
      foot.distance = Math.sqrt(dotAt(jet, 0, jet, 0));
      return foot;
    }
    before = step;
  }
  return undefined;
}

function stepWithin({ first, last, period }: Range, t: number, step: number): number {
  return period > 0 ? clamp(step, -period / 4, period / 4) : clamp(step, first - t, last - t);
}

/** An end of a curve that is at a pole, with the step from it to that pole. */
interface PoleEnd {
  readonly pole: Pole;
  readonly step: readonly number[];
}

/** The feet of a part of a curve, so close together that each is a sure hint for the points beside it. */
export class Projection {
  /** The greatest distance seen between the curve and the surface. */
  gap = 0;
  private readonly stops: number[] = [];
  private readonly feet: Foot[] = [];
  private readonly joints: number[];
  private readonly ends: (PoleEnd | undefined)[];

  /**
   * It goes out both ways from the foot at the parameter `middle`, since the ends are where seams and poles are.
   * @param trust - The distance within which a foot is taken to be the nearest there is.
   */
  constructor(
    private readonly curve: CurveEvaluator,
    private readonly first: number,
    private readonly last: number,
    private readonly surface: Surface,
    middle: number,
    foot: Foot,
    private readonly tolerance: number,
    private readonly trust: number,
  ) {
    this.gap = foot.distance;
    this.joints = curve.breaks(first, last, Infinity);
    this.ends = [first, last].map((t) => {
      curve.evaluate(t, 0, point, t);
      const pole = poleAt(surface, point, 10 * tolerance + 4 * foot.distance);
      return pole && { pole, step: [0, 1, 2].map((d) => pole.point[d] - point[d]) };
    });
    const stops = subdivide([first, ...this.joints, last], 1, 8);
    this.stops.push(middle);
    this.feet.push(foot);
    for (let i = stops.length - 1; i >= 0; i--) if (stops[i] < middle) this.advance(stops[i], 0);
    this.stops.reverse();
    this.feet.reverse();
    for (const t of stops) if (t > middle) this.advance(t, 0);
  }

  /** The feet of the first point and the last. */
  endFeet(): [Foot, Foot] {
    return [this.feet[0], this.feet[this.feet.length - 1]];
  }

  /** The spline through the feet, and its deviation from the curve. There is none if a foot is not finite. */
  fit(): { curve: Curve2d; tolerance: number } | undefined {
    const { curve, first, last, surface, stops, feet, joints } = this;
    const miss = Math.max(...this.ends.map((end) => (end ? distanceOf(end.step, [0, 0, 0]) : 0)));
    const { splines, error } = fitCurves({
      dimensions: [2],
      first,
      last,
      joints,
      breaks: curve.breaks(first, last, 1),
      tolerance: Math.max(this.tolerance / 2, GAP_SHARE * this.gap, miss),
      sample: (t, out) => {
        const i = intervalOf(stops, t);
        const a = feet[i], b = feet[i + 1], share = (t - stops[i]) / (stops[i + 1] - stops[i]); // prettier-ignore
        const foot = share === 0 ? a : share === 1 ? b : this.footAt(t, a.u + share * (b.u - a.u), a.v + share * (b.v - a.v), 10 * this.gap + this.trust); // prettier-ignore
        this.gap = Math.max(this.gap, foot.distance);
        out[0] = foot.u;
        out[1] = foot.v;
      },
      deviation: (_t, fitted, sampled) => {
        surface.evaluator.evaluate(sampled[0], sampled[1], 1, jet);
        const du = fitted[0] - sampled[0], dv = fitted[1] - sampled[1]; // prettier-ignore
        return norm(du * jet[3] + dv * jet[6], du * jet[4] + dv * jet[7], du * jet[5] + dv * jet[8]);
      },
    });
    const tolerance = MARGIN * this.gap + error + miss;
    return tolerance < Infinity ? { curve: bsplineCurve(SPACE_2D, splines[0]), tolerance } : undefined;
  }

  /** Goes on from the latest foot to that at `t`. */
  private advance(t: number, halvings: number): void {
    const { stops, feet, surface } = this;
    const [from, before] = [stops[stops.length - 1], feet[feet.length - 1]];
    const trust = 4 * this.gap + this.trust;
    const end = t === this.first ? this.ends[0] : t === this.last ? this.ends[1] : undefined;
    const foot = end ? this.footAtPole(t, end.pole, before) : this.footAt(t, before.u, before.v, halvings > 1 ? trust : Infinity); // prettier-ignore
    const isLong =
      Math.abs(foot.u - before.u) > LONGEST_STEP * (surface.uRange.period || Infinity) ||
      Math.abs(foot.v - before.v) > LONGEST_STEP * (surface.vRange.period || Infinity);
    const half = (from + t) / 2;
    const mayHalve = half !== from && half !== t && stops.length < 1000 + 50 * this.joints.length;
    if (mayHalve && (isLong ? halvings < MAX_HALVINGS : foot.distance > trust && halvings < 2)) {
      this.advance(half, halvings + 1);
      this.advance(t, halvings + 1);
    } else {
      stops.push(t);
      feet.push(foot);
      this.gap = Math.max(this.gap, foot.distance);
    }
  }

  /** A curve that just misses a pole would swing round it at the last moment, so it is bent to end there. */
  private footAt(t: number, u: number, v: number, trust: number): Foot {
    this.curve.evaluate(t, 0, point, t);
    const share = (t - this.first) / (this.last - this.first);
    for (let i = 0; i < 2; i++) {
      const end = this.ends[i];
      if (end) for (let d = 0; d < 3; d++) point[d] += (i ? share : 1 - share) * end.step[d];
    }
    const { surface } = this;
    const foot = isFreeForm(surface.evaluator) ? nearbyFoot(surface, u, v, FOOT_SHARE * this.tolerance) : undefined;
    return foot && foot.distance <= Math.min(trust, 10 * this.gap + this.trust)
      ? foot
      : footFrom(surface, point, u, v, trust);
  }

  /** The parameter that a pole leaves open is the limit of its values along the curve. */
  private footAtPole(t: number, { uOrV, level, spread }: Pole, before: Foot): Foot {
    const { uRange, vRange } = this.surface;
    const step = BESIDE_POLE * (this.first + this.last - 2 * t);
    const far = this.footAt(t + 2 * step, before.u, before.v, Infinity);
    const near = this.footAt(t + step, far.u, far.v, Infinity);
    const [onPole, across] = uOrV === 0 ? [uRange, vRange] : [vRange, uRange];
    let limit = uOrV === 0 ? 2 * near.u - far.u : 2 * near.v - far.v;
    if (onPole.period === 0) limit = clamp(limit, onPole.first, onPole.last);
    level += turnsTo(uOrV === 0 ? near.v : near.u, level, across.period);
    const foot = uOrV === 0 ? new Foot(limit, level) : new Foot(level, limit);
    foot.distance = spread;
    return foot;
  }
}
