import { norm } from '../../gp/numbers.js';
import { curveForm } from '../analytic-form.js';
import { isWrapper } from './composition.js';
import type { CurveEvaluator } from './curve-evaluator.js';
import { bernsteinValue, BezierPiece } from './bezier-piece.js';
import { SplineEvaluator } from './spline.js';

/** Weights that differ by a larger factor cost a power series digits that a length needs. */
const HEAVY_RATIO = 300;

/** So few weights are quicker to look through than to look up. */
const FEW_WEIGHTS = 64;

/** A spline with weights of very different sizes, whose points and tangents come from the Bernstein form. */
export class HeavySplineEvaluator extends SplineEvaluator {
  private readonly pieces: (BezierPiece | undefined)[] = [];

  /** @param ratio - The greatest weight over the least. */
  constructor(
    { knots, net }: SplineEvaluator,
    readonly ratio: number,
  ) {
    super(knots, net);
  }

  override evaluate(u: number, order: number, out: Float64Array, near: number): void {
    if (order > 1) super.evaluate(u, order, out, near);
    const shift = this.knots.shift(near);
    const { from, to, numerator, weight, hodograph } = this.pieceAt(near - shift);
    const t = (u - shift - from) / (to - from);
    const s = (to - (u - shift)) / (to - from);
    const w = bernsteinValue(weight, t, s);
    for (let d = 0; d < 3; d++) {
      out[d] = bernsteinValue(numerator[d], t, s) / w;
      if (order > 0) out[3 + d] = bernsteinValue(hodograph[d], t, s) / w / w / (to - from);
    }
    this.net.restore(out);
  }

  /** The speed at a share of the way from `first` to `last`, on one piece. That place is not rounded to a parameter. */
  speedBetween(first: number, last: number, share: number): number {
    const middle = first + (last - first) / 2;
    const shift = this.knots.shift(middle);
    const { from, to, weight, hodograph: v } = this.pieceAt(middle - shift);
    const t = (first - shift - from + share * (last - first)) / (to - from);
    const s = (to - (last - shift) + (1 - share) * (last - first)) / (to - from);
    const w = bernsteinValue(weight, t, s);
    return norm(bernsteinValue(v[0], t, s), bernsteinValue(v[1], t, s), bernsteinValue(v[2], t, s)) / w / w / (to - from);
  }

  /**
   * Parameters between `first` and `last` that leave no peak of the speed hidden between two of them, or none if a peak
   * is narrower than rounding. The peaks are at the zeros of w, which crowd toward the ends of a piece; so do the cuts.
   */
  gradedCuts(first: number, last: number): number[] | undefined {
    const { knots } = this;
    const cuts = new Set<number>();
    const spans = [first, ...this.breaks(first, last, Infinity), last];
    for (let i = 1; i < spans.length; i++) {
      const shift = knots.shift((spans[i - 1] + spans[i]) / 2);
      cuts.add(spans[i]);
      for (let piece = knots.locate(spans[i - 1] - shift); piece <= knots.locate(spans[i] - shift); piece++) {
        const { from, to, weight } = this.pieceAt(knots.stops[piece]);
        for (const [end, reach, w] of [
          [from + shift, to - from, weight],
          [to + shift, from - to, weight.toReversed()],
        ] as const) {
          // No zero is nearer to the end than half of this, by Fujiwara's bound.
          const nearest = Math.min(...w.slice(1).map((c, k) => (w[0] / c) ** (1 / (k + 1))));
          const isResolved = Math.abs(nearest * reach) > 8 * Number.EPSILON * Math.abs(end) && nearest > 1e-100;
          if (!isResolved && end >= first && end <= last) return undefined;
          cuts.add(end);
          for (let share = 0.25; share > nearest; share /= 4) cuts.add(end + share * reach);
        }
      }
    }
    return [...cuts].filter((u) => u > first && u < last).sort((a, b) => a - b);
  }

  private pieceAt(u: number): BezierPiece {
    const piece = this.knots.locate(u);
    return (this.pieces[piece] ??= new BezierPiece(this, piece));
  }
}

const known = /* @__PURE__ */ new WeakMap<SplineEvaluator, HeavySplineEvaluator | undefined>();

/** The same curve in Bernstein form, if it is a spline, however placed, whose weights call for that. */
export function heavyForm(curve: CurveEvaluator): HeavySplineEvaluator | undefined {
  if (isWrapper(curve)) return heavyForm(curve.basis) && heavyForm(curveForm(curve));
  if (curve.type !== 'spline') return undefined;
  const spline = curve as SplineEvaluator;
  const { weights } = spline.net;
  if (!weights) return undefined;
  if (spline instanceof HeavySplineEvaluator) return spline;
  if (weights.length > FEW_WEIGHTS && known.has(spline)) return known.get(spline);
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < weights.length; i++) {
    least = Math.min(least, weights[i]);
    most = Math.max(most, weights[i]);
  }
  const isHeavy = most > HEAVY_RATIO * least;
  const form = isHeavy ? (known.get(spline) ?? new HeavySplineEvaluator(spline, most / least)) : undefined;
  if (isHeavy || weights.length > FEW_WEIGHTS) known.set(spline, form);
  return form;
}
