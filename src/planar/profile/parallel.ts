// The curve at a distance from one smooth segment. It moves at 1 + distance·curvature times the speed of the segment.
// Where that is negative it runs backward, nearer to the segment's other points than the distance, and is left out.
import { fitCurve } from '../../approx/fit-curves.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { SplineEvaluator } from '../../geom/evaluators/spline.js';
import { netOf } from '../../geom/splines/spline.js';
import { norm } from '../../gp/numbers.js';
import { bracketedRoot } from '../../math/roots.js';
import { circleAbout, Segment, senseOf, type Xy } from './segment.js';

/** The steps in which the curvature is looked at: to a polynomial piece, and to a segment. */
const STEPS_PER_PIECE = 12;
const LEAST_STEPS = 32;

/** The steps of the search for a peak of curvature between samples. Each keeps two thirds. */
const PEAK_STEPS = 30;

const jet = /* @__PURE__ */ new Float64Array(9);

/** Why a computation in the plane gave up, and where. */
export class Obstacle extends Error {
  constructor(
    cause: string,
    readonly at: Xy,
  ) {
    super(cause);
  }
}

/**
 * The parts that run forward of the curve at a distance to the right of a smooth segment, with its parameters. Lines
 * and circles are exact, and the others are splines within a quarter of the tolerance. Throws an `Obstacle` if they cannot be.
 */
export function parallelsOf(segment: Segment, distance: number, tolerance: number): Segment[] {
  const { curve, first, last, start } = segment;
  if (curve.type === 'line') {
    const f = curve.frame;
    const line = new LineEvaluator([f[0] + distance * start.dy, f[1] - distance * start.dx, 0, f[3], f[4], 0]);
    return [new Segment(line, first, last)];
  }
  if (curve.type === 'circle') {
    const f = curve.frame;
    const sense = senseOf(curve);
    const radius = curve.radius() + sense * distance;
    const scale = radius / curve.radius();
    return radius > tolerance
      ? [new Segment(circleAbout(f[0], f[1], scale * f[3], scale * f[4], sense), first, last)]
      : [];
  }
  const exact = segment.offsetCurve(distance);
  return forwardRanges(segment, distance).flatMap(([from, to]) => {
    if (new Segment(exact, from, to).length() <= tolerance) return [];
    const { splines, error, worstAt } = fitCurve(exact, from, to, tolerance / 4);
    if (!(error <= tolerance / 2))
      throw new Obstacle('an edge has a cusp, or is too rough to follow', segment.at(worstAt));
    return new Segment(new SplineEvaluator(splines[0].knots, netOf(splines[0])), from, to);
  });
}

function forwardRanges({ curve, first, last }: Segment, distance: number): [number, number][] {
  const pieces = [first, ...curve.breaks(first, last, Infinity), last];
  const steps = Math.max(STEPS_PER_PIECE, Math.ceil(LEAST_STEPS / (pieces.length - 1)));
  const ranges: [number, number][] = [];
  const add = (from: number, to: number): void => {
    if (ranges.at(-1)?.[1] === from) ranges[ranges.length - 1][1] = to;
    else if (to > from) ranges.push([from, to]);
  };
  for (let i = 1; i < pieces.length; i++) {
    const [low, high] = [pieces[i - 1], pieces[i]];
    // The rate times the cube of the speed, which has no poles.
    const rate = (t: number): number => {
      curve.evaluate(t, 2, jet, (low + high) / 2);
      return norm(jet[3], jet[4]) ** 3 + distance * (jet[3] * jet[7] - jet[4] * jet[6]);
    };
    // A curve may be at rest at the end of a piece, where the rate then says nothing.
    const margin = 1e-6 * (high - low);
    const stops = withPeaks(rate, subdivide([low + margin, high - margin], steps, 1));
    let from = low;
    stops.forEach(([t, value], k) => {
      const [before, was] = stops[k - 1] ?? stops[0];
      if (value > 0 === was > 0) return;
      const root = bracketedRoot(rate, before, t, was, value, 0);
      if (was > 0) add(from, root);
      from = root;
    });
    if (stops[stops.length - 1][1] > 0) add(from, high);
  }
  return ranges;
}

/** The values of a function at some parameters, and at one more wherever it changes sign and back between them. */
function withPeaks(f: (t: number) => number, parameters: readonly number[]): [t: number, value: number][] {
  const stops = parameters.map((t): [number, number] => [t, f(t)]);
  for (let i = 0, count = stops.length; i < count; i++) {
    let [[low, before], [high, after]] = [stops[Math.max(i - 1, 0)], stops[Math.min(i + 1, count - 1)]];
    const sign = stops[i][1] > 0 ? 1 : -1;
    const size = sign * stops[i][1];
    [before, after] = [sign * before, sign * after];
    if (before < size || after < size || size > 2 * (before + after - 2 * size)) continue;
    for (let step = 0; step < PEAK_STEPS; step++) {
      const [a, b] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      const [fa, fb] = [sign * f(a), sign * f(b)];
      if (Math.min(fa, fb) < 0) {
        stops.push(fa < fb ? [a, sign * fa] : [b, sign * fb]);
        break;
      }
      if (fa < fb) high = b;
      else low = a;
    }
  }
  return stops.length > parameters.length ? stops.sort((a, b) => a[0] - b[0]) : stops;
}
