// The kernel's one fitter of sampled curves. It walks along the range as a solver of differential equations does: it
// tries a span, takes it if it is within the tolerance, and sizes the next by the error of the last.
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { allocate, temporary } from '../geom/splines/allocate.js';
import { knotNoise } from '../geom/splines/editing.js';
import { clampedKnots, type Spline } from '../geom/splines/spline.js';
import { countUpTo } from '../math/search.js';
import { DEGREE, SpanFitter, type SampledCurves, type Span } from './fit-span.js';

/** What to fit, and how well. */
export interface FitRequest extends SampledCurves {
  readonly first: number;
  readonly last: number;
  readonly tolerance: number;
  /** Ascending parameters strictly inside the range at which a curve has a corner, or even a gap. */
  readonly breaks?: readonly number[];
  /** Likewise those at which only a higher derivative jumps, such as knots. They save poles and samples. */
  readonly joints?: readonly number[];
}

/** Splines that stand for sampled curves, with their parameters. */
export interface Fit {
  /** One for each curve, on the same knots: of degree 7 at most, through the ends, and C1 but at the breaks. */
  readonly splines: Spline[];
  /**
   * The largest deviation measured, with a margin for what lies between the samples. It is above the tolerance if that
   * cannot be met, for noise or a gap, and `Infinity` if a sample is not finite: then the poles are of no use.
   */
  readonly error: number;
  /** Where that error is: at a gap, or in the middle of its span. */
  readonly worstAt: number;
}

/** The shortest span, as a share of the stretch between two breaks. */
const MIN_STEP = 1e-12;

/** The spans, beyond one for each joint, after which the rest of the range gets no more than as many again. */
const MAX_SPANS = 20_000;

/** Fits splines to one or more curves that share a parameter. It always ends. Samples come span by span, ascending. */
export function fitCurves(request: FitRequest): Fit {
  const { first, last, breaks = [], joints = [] } = request;
  const fitter = new SpanFitter(request);
  const noise = knotNoise(request);
  const spans: Span[] = [];
  let goal = request.tolerance;
  let from = first;
  for (const end of [...breaks, last]) {
    if (end < last && Math.min(end - from, last - end) <= noise) continue;
    let shortest = Math.max(MIN_STEP * (end - from), noise);
    let step = end - from;
    let before: Span | undefined;
    while (from < end) {
      if (spans.length === MAX_SPANS + joints.length + breaks.length) shortest = (last - first) / MAX_SPANS;
      let span: Span;
      for (let tried = step, failures = 0; ; failures++) {
        const to = endOfSpan(from, end, Math.max(tried, shortest), shortest, joints);
        span = fitter.fit(from, to, before, goal, joints);
        if (span.error <= goal) break;
        if (to - from > 2 * shortest) {
          tried = (to - from) * Math.max(0.2, Math.min(failures > 1 ? 0.5 : 0.85, stepRatio(span.error, goal)));
        } else {
          // No span is short enough, so what is left is noise or a gap. Settle for that, and go on with long spans.
          goal = 4 * span.error;
          tried = step;
        }
      }
      step = (span.to - from) * Math.max(1.05, Math.min(4, stepRatio(span.error, goal)));
      spans.push((before = span));
      from = span.to;
    }
  }
  let degree = DEGREE;
  while (degree > 1 && fitter.lower(spans, degree, request.tolerance)) degree--;
  return assemble(spans, degree, fitter, request.dimensions);
}

/** Fits a spline of stride 3 to a part of one of the kernel's curves. */
export function fitCurve(curve: CurveEvaluator, first: number, last: number, tolerance: number): Fit {
  return fitCurves({
    dimensions: [3],
    hasDerivatives: true,
    sample: (t, out, near, order) => curve.evaluate(t, order, out, near),
    first,
    last,
    tolerance,
    breaks: curve.breaks(first, last, 1),
    joints: curve.breaks(first, last, Infinity),
  });
}

/** By how much a span with this error could be longer, and still pass with some room. */
function stepRatio(error: number, goal: number): number {
  return error > 0 ? 0.92 * (goal / error) ** (1 / (DEGREE + 1)) || 0 : Infinity;
}

/** Where a span of at most `step` should end: at a joint if it reaches one, and so that no sliver is left over. */
function endOfSpan(from: number, end: number, step: number, shortest: number, joints: readonly number[]): number {
  if (from + step + shortest / 2 >= end) return end;
  const joint = joints[countUpTo(joints, from + step) - 1];
  if (joint > from + shortest / 2) return joint;
  const next = Math.min(end, joints[countUpTo(joints, from + step)] ?? end);
  return from + Math.max(Math.min(step, (next - from) / 2), shortest / 2);
}

/** Chains the spans. Two that share a derivative need no pole between them, and two at a break share one. */
function assemble(spans: readonly Span[], degree: number, fitter: SpanFitter, dimensions: readonly number[]): Fit {
  const { width } = fitter;
  const stops = [spans[0].from, ...spans.map((span) => span.to)];
  const knots = clampedKnots(stops, degree, (i) => (spans[i].isSmooth ? degree - 1 : degree));
  const rows = temporary(knots.poleCount * width);
  let [error, worstAt, gap, at] = [-1, NaN, 0, 0];
  spans.forEach((span, i) => {
    const { poles, isSmooth } = span;
    const nextGap = spans[i + 1]?.isSmooth === false ? fitter.gap(span, spans[i + 1]) : 0;
    const spanError = span.error + Math.max(gap, nextGap) / 2;
    const place = nextGap > span.error ? span.to : gap > span.error ? span.from : (span.from + span.to) / 2;
    if (spanError > error) [error, worstAt] = [spanError, place];
    gap = nextGap;
    if (i === 0) for (let d = 0; d < width; d++) rows[at++] = poles[d];
    else if (isSmooth) at -= width;
    else for (let d = 0; d < width; d++) rows[at - width + d] = (rows[at - width + d] + poles[d]) / 2;
    for (let k = width; k < (degree + 1) * width; k++) rows[at++] = poles[k];
  });
  let offset = 0;
  const splines = dimensions.map((stride) => {
    const values = allocate(knots.poleCount * stride);
    for (let i = 0; i < knots.poleCount; i++) {
      for (let d = 0; d < stride; d++) values[i * stride + d] = rows[i * width + offset + d];
    }
    offset += stride;
    return { knots, values, stride };
  });
  return { splines, error, worstAt };
}
