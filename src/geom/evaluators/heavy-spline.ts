import { norm } from '../../gp/numbers.js';
import { bernsteinForm, BernsteinSplineEvaluator } from './bernstein-spline.js';
import { bernsteinValue } from './bezier-piece.js';
import type { CurveEvaluator } from './curve-evaluator.js';

/** A spline in Bernstein form, with what only its length needs: the narrow peaks of speed that heavy weights cause. */
export class HeavySplineEvaluator extends BernsteinSplineEvaluator {
  /** The speed at a share of the way from `first` to `last`, on one piece. That place is not rounded to a parameter. */
  speedBetween(first: number, last: number, share: number): number {
    const middle = first + (last - first) / 2;
    const shift = this.knots.shift(middle);
    const { from, to, weight, hodograph: v } = this.pieceAt(middle - shift);
    const t = (first - shift - from + share * (last - first)) / (to - from);
    const s = (to - (last - shift) + (1 - share) * (last - first)) / (to - from);
    const w = bernsteinValue(weight, t, s);
    return (
      norm(bernsteinValue(v[0], t, s), bernsteinValue(v[1], t, s), bernsteinValue(v[2], t, s)) / w / w / (to - from)
    );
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
}

const known = /* @__PURE__ */ new WeakMap<BernsteinSplineEvaluator, HeavySplineEvaluator>();

/** As `bernsteinForm`, for measuring lengths. */
export function heavyForm(curve: CurveEvaluator): HeavySplineEvaluator | undefined {
  const form = bernsteinForm(curve);
  if (!form || form instanceof HeavySplineEvaluator) return form;
  if (!known.has(form)) known.set(form, new HeavySplineEvaluator(form, form.ratio));
  return known.get(form);
}
