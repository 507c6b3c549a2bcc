import { binomial } from '../../math/binomial.js';
import { bracketedRoot } from '../../math/roots.js';
import { countUpTo } from '../../math/search.js';
import { LineEvaluator } from './analytic.js';
import { Scratch, type CurveEvaluator } from './curve-evaluator.js';
import { coordinateAt, subdivide } from './sampling.js';
import { slot, slotCount, type SurfaceEvaluator, type ParametricDirection } from './surface-evaluator.js';

/** A curve in the (u, v) of a surface, seen in space. */
export class OnSurfaceEvaluator implements CurveEvaluator {
  readonly type = 'on-surface';
  private readonly pathJet = new Scratch();
  private readonly surfaceJet = new Scratch();

  constructor(
    readonly path: CurveEvaluator,
    readonly surface: SurfaceEvaluator,
  ) {}

  evaluate(t: number, order: number, out: Float64Array, near: number): void {
    const path = this.pathJet.take(3 * order + 6);
    const surface = this.surfaceJet.take(3 * slotCount(order));
    this.path.evaluate(t, Math.max(order, 1), path, near);
    // A surface takes no hint of the side, so a step of a few roundings along the path gives it one.
    const step = 1e-14 * (near - t);
    this.surface.evaluate(path[0] + step * path[3], path[1] + step * path[4], order, surface);
    for (let d = 0; d < 3; d++) {
      out[d] = surface[d];
      if (order > 0) out[3 + d] = surface[3 + d] * path[3] + surface[6 + d] * path[4];
    }
    if (order < 2) return;
    const du = path[3], dv = path[4]; // prettier-ignore
    for (let d = 0; d < 3; d++) {
      const bend = surface[9 + d] * du * du + 2 * surface[12 + d] * du * dv + surface[15 + d] * dv * dv;
      out[6 + d] = bend + surface[3 + d] * path[6] + surface[6 + d] * path[7];
    }
    if (order > 2) chainRule(surface, path, order, out);
  }

  breaks(first: number, last: number, order: number): number[] {
    return splitAtKnots(this.path, this.surface, first, last, order).slice(1, -1);
  }
}

/** The derivatives from the third on of S(u + a, v + b) = Σ Sᵢⱼ · aⁱ/i! · bʲ/j!, where a and b are the path's steps. */
function chainRule(surface: Float64Array, path: Float64Array, order: number, out: Float64Array): void {
  const timesStep = (jet: number[], uOrV: ParametricDirection, divisor: number): number[] =>
    jet.map((_, k) => {
      let sum = 0;
      for (let m = 1; m <= k; m++) sum += binomial(k, m) * path[3 * m + uOrV] * jet[k - m];
      return sum / divisor;
    });
  out.fill(0, 9, 3 * order + 3);
  let inU = Array.from({ length: order + 1 }, (_, k): number => (k === 0 ? 1 : 0));
  for (let i = 0; i <= order; inU = timesStep(inU, 0, ++i)) {
    for (let j = 0, term = inU; i + j <= order; term = timesStep(term, 1, ++j)) {
      for (let k = 3; k <= order; k++) {
        for (let d = 0; d < 3; d++) out[3 * k + d] += term[k] * surface[3 * slot(i, j) + d];
      }
    }
  }
}

const point = /* @__PURE__ */ new Float64Array(3);

/**
 * Cuts a path in (u, v) into smooth runs: returns `first`, `last`, and between them the path's own breaks and the places
 * where it crosses a break of the surface. Crossings are found between samples, so one that turns back at once may be
 * missed; the run then has a slight kink.
 */
export function splitAtKnots(
  path: CurveEvaluator,
  surface: SurfaceEvaluator,
  first: number,
  last: number,
  order: number,
): number[] {
  const stops = [first, ...path.breaks(first, last, order), last];
  const pieces = order === Infinity ? stops : [first, ...path.breaks(first, last, Infinity), last];
  const times = subdivide(pieces, 1, path instanceof LineEvaluator ? 1 : 16);
  const samples: [number[], number[]] = [[], []];
  for (const t of times) {
    path.evaluate(t, 0, point, t);
    samples[0].push(point[0]);
    samples[1].push(point[1]);
  }

  const ownCount = stops.length;
  addCrossings(path, surface, 0, order, times, samples[0], stops);
  addCrossings(path, surface, 1, order, times, samples[1], stops);
  if (stops.length === ownCount) return stops;
  const resolution = 1e-13 * (last - first);
  stops.sort((a, b) => a - b);
  return [first, ...stops.filter((t, i) => i > 0 && t - stops[i - 1] > resolution && last - t > resolution), last];
}

/** A path that runs along a knot line strays across it by rounding; only a step over the line of more than this counts. */
function noiseOf(low: number, high: number): number {
  return 1e-13 * Math.max(Math.abs(low), Math.abs(high));
}

/** The breaks of a surface that lie clearly between `low` and `high`. */
export function innerKnots(
  surface: SurfaceEvaluator,
  uOrV: ParametricDirection,
  low: number,
  high: number,
  order: number,
): number[] {
  const margin = noiseOf(low, high);
  return high - low > 2 * margin ? surface.breaks(uOrV, low + margin, high - margin, order) : [];
}

function addCrossings(
  path: CurveEvaluator,
  surface: SurfaceEvaluator,
  uOrV: ParametricDirection,
  order: number,
  times: readonly number[],
  values: readonly number[],
  found: number[],
): void {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const margin = noiseOf(low, high);
  const lines = innerKnots(surface, uOrV, low, high, order);
  if (lines.length === 0) return;

  const crossing = (i: number, line: number): number => {
    const before = values[i - 1] - line;
    const after = values[i] - line;
    if (before * after >= 0) return times[i - 1];
    const miss = (t: number): number => coordinateAt(path, uOrV, t) - line;
    return bracketedRoot(miss, times[i - 1], times[i], before, after, 1e-13 * (times[i] - times[i - 1]));
  };
  let cell = countUpTo(lines, values[0]);
  for (let i = 1; i < values.length; i++) {
    while (cell < lines.length && values[i] > lines[cell] + margin) found.push(crossing(i, lines[cell++]));
    while (cell > 0 && values[i] < lines[cell - 1] - margin) found.push(crossing(i, lines[--cell]));
  }
}
