// The parts of curves that edges and trims pick out by their end points.
import { fitCurve } from '../../../approx/fit-curves.js';
import { pointOf } from '../../../build/seams/drafts.js';
import { periodicCurve } from '../../../build/seams/periodic.js';
import { footOnCircle, footOnLine } from '../../../extrema/curve/closed-forms.js';
import { invertOnCurve, nearestOnCurve } from '../../../extrema/curve/nearest.js';
import { distanceOf, type Coordinates } from '../../../extrema/minimum.js';
import { curveForm } from '../../../geom/analytic-form.js';
import { Circle } from '../../../geom/curves/conics.js';
import { CurveView } from '../../../geom/curves/curve-view.js';
import type { Curve } from '../../../geom/curves/curve.js';
import { Line } from '../../../geom/curves/line.js';
import { bsplineCurve } from '../../../geom/curves/spline-curve.js';
import type { CurveEvaluator } from '../../../geom/evaluators/curve-evaluator.js';
import { somewhereIn, type Range } from '../../../geom/geometry.js';
import { SPACE_3D } from '../../../geom/space.js';
import { Ax2 } from '../../../gp/3d/ax2.js';
import { Dir } from '../../../gp/3d/dir.js';
import type { Space3d } from '../../../gp/space.js';
import { intervalOf } from '../../../math/search.js';
import { ConstructionError } from '../../../standard/errors.js';
import { CONFUSION } from '../../../standard/precision.js';

/** A part of a curve, with `first` below `last`, and the way in which it is run. */
export interface Span {
  readonly curve: Curve;
  readonly first: number;
  readonly last: number;
  readonly isReversed: boolean;
}

/** A point is taken to be at an end of a curve if it is within this share of the curve's size. */
const NEAR_END = 1e-4;

/** Two places on a closed curve are one if they differ by less than this share of its period. */
const SAME_PLACE = 1e-10;

/** A curve that the kernel has no class for: one on a surface, or several in a row. `storable` replaces it. */
export class ImplicitCurve extends CurveView<Space3d> {
  constructor(evaluator: CurveEvaluator, range: Range, basisDepth: number) {
    super(SPACE_3D, evaluator, range, basisDepth);
  }
}

/** A span on a curve that a shape can keep: exact if it is a line or a circle, and else fitted. */
export function storable(span: Span): Span {
  const { curve, first, last } = span;
  if (!(curve instanceof ImplicitCurve)) return span;
  const form = curveForm(curve.evaluator);
  if (form.type !== 'line' && form.type !== 'circle') {
    const { splines, error } = fitCurve(form, first, last, CONFUSION);
    if (!(error < Infinity)) throw new ConstructionError('the curve is not finite');
    return { ...span, curve: bsplineCurve(SPACE_3D, splines[0]) };
  }
  const [origin, x] = [SPACE_3D.point(form.frame, 0), SPACE_3D.vector(form.frame, 3)];
  const size = x.Magnitude();
  if (form.type === 'line')
    return { ...span, curve: new Line(origin, new Dir(x)), first: size * first, last: size * last };
  return {
    ...span,
    curve: new Circle(new Ax2(origin, new Dir(x.Crossed(SPACE_3D.vector(form.frame, 6))), new Dir(x)), size),
  };
}

/** The parameter of a point that is on a curve, or near it. */
export function parameterOf(curve: Curve, point: Coordinates, precision: number): number {
  const { evaluator, range } = curve;
  const form = curveForm(evaluator);
  if (form.type === 'line' && range.last === Infinity) return footOnLine(form, point);
  if (form.type === 'circle' && range.period > 0) return footOnCircle(form, point) || 0;
  if (range.last - range.first < Infinity) {
    const gaps = [range.first, range.last].map((t) => distanceOf(pointOf(curve, t), point));
    const [end, gap] = gaps[0] <= gaps[1] ? [range.first, gaps[0]] : [range.last, gaps[1]];
    if (gap <= Math.min(precision, CONFUSION)) return end;
    if (
      range.period === 0 &&
      Math.max(...gaps) > 100 * gap &&
      gap <= NEAR_END * distanceOf(pointOf(curve, somewhereIn(range)), point)
    ) {
      return invertOnCurve(form, point, end, range.first, range.last);
    }
  }
  return nearestOnCurve(form, point, range.first, range.last).parameter;
}

/**
 * The span from one parameter to another. On a closed curve `isForward` tells which way round, and equal ends mean all
 * of it. On an open one the parameters tell the way.
 */
export function spanBetween(given: Curve, from: number, to: number, isForward: boolean, precision: number): Span {
  let [first, last] = isForward ? [from, to] : [to, from];
  let curve = given;
  const { range } = given;
  if (
    range.period === 0 &&
    range.last - range.first < Infinity &&
    !(
      first < last &&
      (first === range.first || last === range.last) &&
      last - first > NEAR_END * (range.last - range.first)
    )
  ) {
    const [start, end, inside] = [range.first, range.last, somewhereIn(range)].map((t) => pointOf(given, t));
    const gap = distanceOf(start, end);
    if (gap <= Math.max(precision, NEAR_END * distanceOf(start, inside)) && gap < distanceOf(start, inside) / 100) {
      const isAtClosure = (t: number): boolean => distanceOf(pointOf(given, t), start) <= 2 * gap + precision;
      if (isAtClosure(first)) first = range.first;
      if (isAtClosure(last)) last = range.last;
      if (first >= last) curve = periodicCurve(given, Infinity);
    }
  }
  const { period } = curve.range;
  if (period > 0) {
    const start = first - period * Math.floor((first - range.first) / period + SAME_PLACE);
    const length = last - first - period * Math.floor((last - first) / period - SAME_PLACE);
    return { curve, first: start, last: start + Math.min(length, period), isReversed: !isForward };
  }
  return first <= last ? { curve, first, last, isReversed: !isForward } : { curve, first: last, last: first, isReversed: isForward }; // prettier-ignore
}

/** Spans in a row as one curve, whose parameter runs from 0 through their ranges. */
export function joined(spans: readonly Span[]): Curve {
  const stops = [0];
  for (const { first, last } of spans) stops.push(stops[stops.length - 1] + (last - first));
  const evaluator: CurveEvaluator = {
    type: 'other',
    evaluate(t, order, out, near) {
      const i = intervalOf(stops, near);
      const { curve, first, last, isReversed } = spans[i];
      const own = (s: number): number => (isReversed ? last - (s - stops[i]) : first + (s - stops[i]));
      curve.evaluator.evaluate(own(t), order, out, own(near));
      for (let k = 3; isReversed && k < 3 * order + 3; k++) if (k % 6 > 2) out[k] = -out[k];
    },
    breaks: (from, to, order) =>
      spans
        .flatMap(({ curve, first, last, isReversed }, i) => [
          stops[i],
          ...curve.evaluator.breaks(first, last, order).map((t) => stops[i] + (isReversed ? last - t : t - first)),
        ]) // prettier-ignore
        .filter((t) => t > from && t < to)
        .sort((a, b) => a - b),
  };
  const range = { first: 0, last: stops[spans.length], period: 0 };
  return storable({ ...range, curve: new ImplicitCurve(evaluator, range, 0), isReversed: false }).curve;
}
