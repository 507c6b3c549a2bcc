// Making the splines of several curves fit together: side by side, or end to end.
import { knotNoise, onKnots, segmentKnots } from '../geom/splines/editing.js';
import { KnotVector } from '../geom/splines/knot-vector.js';
import { clampedKnots, type Spline } from '../geom/splines/spline.js';

/** Knots of two splines that are nearer than this, on a range of 1, are taken as one. */
const KNOT_MERGE = 1e-11;

/** How much slower or faster than the first a joined curve may be made to run, for its derivative to match. */
const MAX_SPEED_RATIO = 100;

/** A spline with weights, if only of 1. */
export function withWeights(spline: Spline): Spline {
  const { knots, values, stride } = spline;
  if (stride === 4) return spline;
  const weighted = new Float64Array((4 * values.length) / stride).map((_, at) =>
    at % 4 === 3 ? 1 : at % 4 < stride ? values[stride * (at >> 2) + (at % 4)] : 0,
  );
  return { knots, values: weighted, stride: 4 };
}

/** The same curves, clamped and all of the highest degree among them. */
function ofOneDegree(splines: readonly Spline[]): Spline[] {
  const degree = splines.reduce((most, { knots }) => Math.max(most, knots.degree), 1);
  return splines.map((spline) =>
    onKnots(spline, segmentKnots(spline.knots, spline.knots.first, spline.knots.last, degree)),
  );
}

/** The same curves on one set of clamped knots from 0 to 1, and of one stride: the sections of a loft. */
export function onCommonKnots(splines: readonly Spline[]): Spline[] {
  const isMixed = splines.some(({ stride }) => stride !== splines[0].stride);
  const all = ofOneDegree(isMixed ? splines.map(withWeights) : splines);
  const { degree } = all[0].knots;
  const own = all.map(({ knots: { knots, first, last } }) => knots.map((knot) => (knot - first) / (last - first)));
  const inner = own.flatMap((knots, curve) => knots.slice(1, -1).map((at, i) => ({ at, curve, index: i + 1 })));
  const [stops, multiplicities] = [[0], [0]];
  for (const { at, curve, index } of inner.sort((a, b) => a.at - b.at)) {
    const stop = stops.at(-1)!;
    if (at - stop > KNOT_MERGE || own[curve][index - 1] === stop) stops.push(at);
    const place = stops.length - 1;
    own[curve][index] = stops[place];
    multiplicities[place] = Math.max(multiplicities[place] ?? 0, all[curve].knots.multiplicities[index]);
  }
  const common = clampedKnots([...stops, 1], degree, (i) => multiplicities[i]);
  return all.map((spline, curve) =>
    onKnots({ ...spline, knots: new KnotVector(own[curve], spline.knots.multiplicities, degree, false) }, common),
  );
}

/**
 * One spline of curves that follow one another, with the first one's parameters. Ends that meet become their midpoint.
 * Each curve is made to start as fast as the one before it ends; where that leaves the pole between them within
 * `tolerance` of having no effect, it is dropped, and the joint is C1.
 */
export function joined(splines: readonly Spline[], tolerance: number): Spline {
  const [head, ...rest] = ofOneDegree(splines.map(withWeights));
  const { degree } = head.knots;
  const knots = head.knots.knots.slice();
  const multiplicities = head.knots.multiplicities.slice();
  const poles = polesOf(head);
  const pace = (head.knots.last - head.knots.first) / polygonLength(poles);
  for (const spline of rest) {
    const own = spline.knots.knots;
    const end = poles.pop()!;
    const next = polesOf(spline, end[3] / spline.values[3]);
    const before = poles.at(-1)!;
    const joint = between(end, next[0], 0.5);
    const lastSpan = knots.at(-1)! - knots.at(-2)!;
    const even = (pace * polygonLength(next)) / (spline.knots.last - own[0]);
    const matching = ((leg(next[1], joint) / leg(before, joint)) * lastSpan) / (own[1] - own[0]);
    const isMatched = matching < even * MAX_SPEED_RATIO && matching > even / MAX_SPEED_RATIO;
    const scale = isMatched ? matching : even > 0 && even < Infinity ? even : 1;
    const implied = between(before, next[1], lastSpan / (lastSpan + scale * (own[1] - own[0])));
    const reweighting = Math.abs(implied[3] / joint[3] - 1) * (leg(before, joint) + leg(next[1], joint));
    const isSmooth = leg(implied, joint) / joint[3] + reweighting / joint[3] <= tolerance;
    multiplicities[multiplicities.length - 1] = isSmooth && degree > 1 ? degree - 1 : degree;
    if (!isSmooth || degree === 1) poles.push(joint);
    for (let i = 1; i < next.length; i++) poles.push(next[i]);
    for (let i = 1, start = knots.at(-1)!; i < own.length; i++) {
      const knot = start + scale * (own[i] - own[0]);
      knots.push(Math.max(knot, knots.at(-1)! + knotNoise({ first: start, last: knot })));
      multiplicities.push(spline.knots.multiplicities[i]);
    }
  }
  return {
    knots: new KnotVector(knots, multiplicities, degree, false),
    values: Float64Array.from(poles.flat()),
    stride: 4,
  };
}

function polesOf({ knots, values }: Spline, scale = 1): number[][] {
  return Array.from({ length: knots.poleCount }, (_, i) => [0, 1, 2, 3].map((d) => scale * values[4 * i + d]));
}

function between(a: number[], b: number[], share: number): number[] {
  return a.map((x, d) => x + share * (b[d] - x));
}

/** The distance between two poles times the weight of the first: in proportion to the speed at the second, if an end. */
function leg(pole: number[], from: number[]): number {
  return Math.hypot(...[0, 1, 2].map((d) => pole[d] - (from[d] / from[3]) * pole[3]));
}

function polygonLength(poles: number[][]): number {
  return poles.reduce((sum, pole, i) => (i > 0 ? sum + leg(pole, poles[i - 1]) / pole[3] : 0), 0);
}
