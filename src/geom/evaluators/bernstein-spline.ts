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
export class BernsteinSplineEvaluator extends SplineEvaluator {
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

  protected pieceAt(u: number): BezierPiece {
    const piece = this.knots.locate(u);
    return (this.pieces[piece] ??= new BezierPiece(this, piece));
  }
}

const known = /* @__PURE__ */ new WeakMap<SplineEvaluator, BernsteinSplineEvaluator | undefined>();

/** The same curve in Bernstein form, if it is a spline, however placed, whose weights call for that. */
export function bernsteinForm(curve: CurveEvaluator): BernsteinSplineEvaluator | undefined {
  if (isWrapper(curve)) return bernsteinForm(curve.basis) && bernsteinForm(curveForm(curve));
  if (curve.type !== 'spline') return undefined;
  const spline = curve as SplineEvaluator;
  const { weights } = spline.net;
  if (!weights) return undefined;
  if (spline instanceof BernsteinSplineEvaluator) return spline;
  if (weights.length > FEW_WEIGHTS && known.has(spline)) return known.get(spline);
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < weights.length; i++) {
    least = Math.min(least, weights[i]);
    most = Math.max(most, weights[i]);
  }
  const isHeavy = most > HEAVY_RATIO * least;
  const form = isHeavy ? (known.get(spline) ?? new BernsteinSplineEvaluator(spline, most / least)) : undefined;
  if (isHeavy || weights.length > FEW_WEIGHTS) known.set(spline, form);
  return form;
}
