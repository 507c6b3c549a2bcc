// A curve is cut into spirals: arcs whose curvature keeps its sign and only rises or only falls. The two ends of such an
// arc bound its directions and its curvatures, and no circle or line touches it twice (the Tait–Kneser theorem).
import { curveForm, type CurveForm } from '../../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../../../geom/evaluators/sampling.js';
import { norm } from '../../../gp/numbers.js';
import { CurvePart } from '../../../intersect/curve-part.js';
import { bracketedRoot } from '../../../math/roots.js';
import { NotDoneError } from '../../../standard/errors.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';

/** The most that a curve turns from one sample to the next, and along a spiral, in radians. */
const SAMPLE_TURN = 0.2;
const SPIRAL_TURN = 0.8;

/** The least steps in which curvature is looked at: to a piece of one formula, and to a curve. */
const STEPS_PER_PIECE = 8;
const LEAST_STEPS = 48;

/** A curve that needs more samples than this on one piece is too erratic to follow. */
const MAX_SAMPLES = 100_000;

/** A turn within this share of a piece's range is a cusp or a corner. */
const SHARP = 1e-6;

/** Curvatures that differ by less than this share are equal. A user's curve may give only ten digits of them. */
const LEVEL = 1e-8;

/** A point is a circle this small, so that it has a tangent in each direction. */
const POINT_RADIUS = 1e-100;

/** A point of a curve, with its unit tangent. */
export interface Sample {
  readonly t: number;
  readonly x: number;
  readonly y: number;
  readonly tx: number;
  readonly ty: number;
  readonly speed: number;
  /** Positive where the curve turns left. */
  readonly curvature: number;
}

/** An arc of monotone curvature and of one sense, which turns by less than a right angle. */
export interface Spiral {
  readonly start: Sample;
  readonly end: Sample;
  readonly at: (t: number) => Sample;
}

/** The angle from one tangent to another. */
export function turnBetween(a: Sample, b: Sample): number {
  return Math.atan2(a.tx * b.ty - a.ty * b.tx, a.tx * b.tx + a.ty * b.ty);
}

/** The distance between two points. */
export function distance(a: { x: number; y: number }, b: { x: number; y: number }): number {
  return norm(b.x - a.x, b.y - a.y);
}

/** The spirals of a point, which run counter-clockwise round it. */
export function spiralsAround(x: number, y: number): Spiral[] {
  const [speed, curvature] = [POINT_RADIUS, 1 / POINT_RADIUS];
  const at = (t: number): Sample => ({ t, x, y, tx: -Math.sin(t), ty: Math.cos(t), speed, curvature });
  return joined(subdivide([0, 2 * Math.PI], 9, 1).map(at), at);
}

/** The spirals of a range of a curve, in order. An open range is cut off far out, and what is at rest is left out. */
export function spiralsOf(evaluator: CurveEvaluator, first: number, last: number): Spiral[] {
  const curve = curveForm(evaluator);
  const part = new CurvePart(curve, first, last).within(undefined);
  let stops = [part.first, ...curve.breaks(part.first, part.last, Infinity), part.last];
  if (part.whole && curve.type !== 'line') {
    // What matters of an unbounded curve may be at any scale.
    const origin = Math.min(Math.max(0, first), last);
    for (let step = 1; step < part.last - part.first; step *= 4) stops.push(origin - step, origin + step);
    stops = [...new Set(stops)].filter((t) => t >= part.first && t <= part.last).sort((a, b) => a - b);
  }
  const perPiece = curve.type === 'spline' ? Math.max(STEPS_PER_PIECE, 4 * curve.knots.degree) : STEPS_PER_PIECE;
  const steps = curve.type === 'line' ? 1 : Math.max(perPiece, Math.ceil(LEAST_STEPS / (stops.length - 1)));
  const budget = { samples: 0 };
  return stops.slice(1).flatMap((to, i) => {
    budget.samples = MAX_SAMPLES;
    return spiralsOfPiece(curve, stops[i], to, steps, budget);
  });
}

function spiralsOfPiece(
  curve: CurveForm,
  low: number,
  high: number,
  steps: number,
  budget: { samples: number },
): Spiral[] {
  const at = sampler(curve, low, high);
  // The samples beside the ends show a peak of curvature in the first or the last step.
  const margin = (1e-3 * (high - low)) / steps;
  const rough = [low, ...subdivide([low + margin, high - margin], steps, 1), high].map(at);
  const noise = ROUNDING_NOISE * norm(rough[0].x, rough[0].y);
  if (rough.every((sample) => !(distance(sample, rough[0]) > noise))) return [];
  const samples = [rough[0]];
  const pending = rough.slice(1).reverse();
  while (pending.length > 0) {
    if (budget.samples-- < 0) throw new NotDoneError(`a curve is too erratic to follow near the parameter ${low}`);
    const [a, b] = [samples[samples.length - 1], pending[pending.length - 1]];
    if (isResolved(a, b)) samples.push(pending.pop()!);
    else if (b.t - a.t > SHARP * (high - low)) pending.push(at(a.t + 0.47 * (b.t - a.t)));
    else if (Math.abs(turnBetween(a, b)) <= SAMPLE_TURN) samples.push(pending.pop()!);
    else {
      const corner = cornerBetween(curve, a, b);
      const gap = ROUNDING_NOISE * (Math.abs(corner) + high - low);
      const sides = [
        [low, corner - gap],
        [corner + gap, high],
      ].filter(([from, to]) => to - from > SHARP * (high - low));
      budget.samples -= MAX_SAMPLES / 1000;
      return sides.flatMap(([from, to]) => spiralsOfPiece(curve, from, to, steps, budget));
    }
  }
  return joined(cutsAmong(samples, at), at);
}

function joined(cuts: readonly Sample[], at: Spiral['at']): Spiral[] {
  return cuts.slice(1).flatMap((end, i) => (end.t > cuts[i].t ? { start: cuts[i], end, at } : []));
}

/** Gives the samples of a smooth range. Where the curve is at rest at an end, its tangent is the limit from within. */
function sampler(curve: CurveForm, low: number, high: number): Spiral['at'] {
  const jet = new Float64Array(9);
  const [middle, range] = [(low + high) / 2, high - low];
  const plain = (t: number): Sample => {
    curve.evaluate(t, 2, jet, middle);
    const speed = norm(jet[3], jet[4]);
    const [tx, ty] = speed > 0 ? [jet[3] / speed, jet[4] / speed] : [1, 0];
    const curvature = speed > 0 ? (tx * jet[7] - ty * jet[6]) / speed / speed : 0;
    return { t, x: jet[0], y: jet[1], tx, ty, speed, curvature };
  };
  return (t) => {
    const sample = plain(t);
    if (Math.min(t - low, high - t) > SHARP * range) return sample;
    const step = Math.sign(middle - t) * 10 * SHARP * range;
    const { tx, ty, speed, curvature } = plain(t + step);
    if (sample.speed > speed / 8) return sample;
    const back = -step * speed * curvature;
    const [cos, sin] = [Math.cos(back), Math.sin(back)];
    return { t, x: sample.x, y: sample.y, tx: cos * tx - sin * ty, ty: sin * tx + cos * ty, speed, curvature };
  };
}

/** Whether the chord, the tangents and the curvatures at two samples fit a simple arc between them. */
function isResolved(a: Sample, b: Sample): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const chord = norm(dx, dy);
  const turn = turnBetween(a, b);
  const aside = Math.abs(a.tx * dy - a.ty * dx) - ROUNDING_NOISE * norm(a.x, a.y);
  const unexplained = Math.abs(turn - (chord * (a.curvature + b.curvature)) / 2);
  return Math.abs(turn) <= SAMPLE_TURN && aside <= SAMPLE_TURN * chord && unexplained <= SAMPLE_TURN / 20;
}

/** Where the derivative stops being more like one sample's than like the other's. */
function cornerBetween(curve: CurveForm, a: Sample, b: Sample): number {
  const jet = new Float64Array(6);
  let [low, high] = [a.t, b.t];
  for (let step = 0; step < 40; step++) {
    const t = (low + high) / 2;
    curve.evaluate(t, 1, jet, t);
    if (jet[3] * (a.tx - b.tx) + jet[4] * (a.ty - b.ty) > 0) low = t;
    else high = t;
  }
  return low;
}

/** The ends, the inflections, the peaks of curvature, and enough others that no spiral turns too far. */
function cutsAmong(samples: readonly Sample[], at: Spiral['at']): Sample[] {
  const length = samples.reduce((sum, sample, i) => sum + distance(samples[i - 1] ?? sample, sample), 0);
  const flat = (100 * ROUNDING_NOISE * (1 + norm(samples[0].x, samples[0].y) / length)) / length;
  const peaks: Sample[] = [];
  for (let i = 1, best = 0, sense = 0; i < samples.length; i++) {
    const rise = samples[i].curvature - samples[best].curvature;
    if (sense * rise > 0) best = i;
    else if (Math.abs(rise) > flat + LEVEL * Math.abs(samples[best].curvature)) {
      if (sense !== 0) peaks.push(peakBetween(samples[best - 1].t, samples[best + 1].t, sense, at));
      [best, sense] = [i, Math.sign(rise)];
    }
  }
  const all = [...samples, ...peaks].sort((a, b) => a.t - b.t);
  const cuts = [all[0]];
  let bent: Sample | undefined;
  let turn = 0;
  all.forEach((sample, i) => {
    if (Math.abs(sample.curvature) > flat) {
      if (bent && bent.curvature * sample.curvature < 0) {
        cuts.push(at(bracketedRoot((t) => at(t).curvature, bent.t, sample.t, bent.curvature, sample.curvature, 0)));
      }
      bent = sample;
    }
    turn += Math.abs(turnBetween(all[i - 1] ?? sample, sample));
    if (turn > SPIRAL_TURN - SAMPLE_TURN || i === all.length - 1 || peaks.includes(sample)) {
      cuts.push(sample);
      turn = 0;
    }
  });
  return cuts.sort((a, b) => a.t - b.t);
}

/** The greatest (`sense` 1) or least curvature within a bracket, by golden section. */
function peakBetween(low: number, high: number, sense: number, at: Spiral['at']): Sample {
  const share = (3 - Math.sqrt(5)) / 2;
  let best = at(low + share * (high - low));
  for (let step = 0; step < 28; step++) {
    const isBelow = best.t - low > high - best.t;
    const other = at(best.t + share * ((isBelow ? low : high) - best.t));
    const isBetter = sense * (other.curvature - best.curvature) > 0;
    const dropped = isBetter ? best.t : other.t;
    if (isBelow === isBetter) high = dropped;
    else low = dropped;
    if (isBetter) best = other;
  }
  return best;
}
