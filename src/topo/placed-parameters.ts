// What a location that scales does to parameters. Those that are lengths, on a line or a plane or along a cylinder,
// scale with the geometry, and the others stay. An edge's placed parameter is that of its placed 3D curve, and each
// placed pcurve follows both that and the placed surface.
import { curveForm } from '../geom/analytic-form.js';
import { CurveView } from '../geom/curves/curve-view.js';
import type { Curve2d } from '../geom/curves/curve.js';
import { Line2d } from '../geom/curves/line.js';
import { BSplineCurve2d } from '../geom/curves/spline-curve.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { SPACE_2D } from '../geom/space.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { Dir2d } from '../gp/2d/dir2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { Trsf2d } from '../gp/2d/trsf2d.js';
import type { Space2d } from '../gp/space.js';
import { ROUNDING_NOISE } from '../standard/precision.js';
import type { CurveInFace } from './face-geometry.js';
import { scaleOf, type Location } from './location.js';
import type { Edge } from './shape.js';

/** The factors on an edge's parameter t, and on a surface's u and v. */
export interface ParameterScales {
  readonly t: number;
  readonly u: number;
  readonly v: number;
}

/** The factor from an edge's stored parameter to its placed one. */
export function edgeScale({ record, location }: Edge): number {
  return record.curve?.hasLengthParameter() ? Math.abs(scaleOf(location.Multiplied(record.curveLocation))) : 1;
}

/** The factors on u and v when a surface is scaled. */
export function surfaceScales(surface: Surface, scale: number): { readonly u: number; readonly v: number } {
  const size = Math.abs(scale);
  return { u: surface.hasLengthParameter(0) ? size : 1, v: surface.hasLengthParameter(1) ? size : 1 };
}

/** The factors from the stored parameters of an edge on a surface at a location to the placed ones. */
export function parameterScales(edge: Edge, surface: Surface, location: Location): ParameterScales {
  return { t: edgeScale(edge), ...surfaceScales(surface, scaleOf(location)) };
}

const isOne = (ratio: number): boolean => Math.abs(ratio - 1) <= ROUNDING_NOISE;

/** A pcurve in scaled parameters, exactly. It is a view only where no other class can hold it, as for a sheared conic. */
export function scaledPCurve(given: CurveInFace, scales: ParameterScales): CurveInFace {
  const { t, u, v } = scales;
  if (t === 1 && u === 1 && v === 1) return given;
  return { curve: scaledCurve(given, scales), first: t * given.first, last: t * given.last };
}

function scaledCurve({ curve, first, last }: CurveInFace, scales: ParameterScales): Curve2d {
  const { t, u, v } = scales;
  if (u === v && isOne((curve.hasLengthParameter() ? u : 1) / t)) {
    return curve.Transformed(Trsf2d.Scale(new Pnt2d(0, 0), u));
  }
  const form = curveForm(curve.evaluator);
  if (form.type === 'line') {
    const [x, y, , dx, dy] = form.frame;
    if (isOne(Math.hypot(u * dx, v * dy) / t)) return new Line2d(new Pnt2d(u * x, v * y), new Dir2d(u * dx, v * dy));
    if (first < last && Number.isFinite(last - first)) {
      const poles = [first, last].flatMap((end) => [u * (x + end * dx), v * (y + end * dy)]);
      return new BSplineCurve2d({ poles, knots: [t * first, t * last], multiplicities: [2, 2], degree: 1 });
    }
  }
  if (form.type !== 'spline') return new ScaledPCurve(curve, scales);
  const { knots, multiplicities, degree, periodic } = form.knots;
  const poles = form.net.poles.filter((_, i) => i % 3 < 2).map((value, i) => value * (i % 2 === 0 ? u : v));
  const { weights } = form.net;
  return new BSplineCurve2d({ poles, weights, knots: knots.map((knot) => t * knot), multiplicities, degree, periodic });
}

/** A pcurve in scaled parameters that no other class can hold. */
export class ScaledPCurve extends CurveView<Space2d> {
  constructor({ evaluator, range, depth }: Curve2d, { t, u, v }: ParameterScales) {
    const stretched = mapped(evaluator, [u, 0, 0, 0, 0, v, 0, 0, 0, 0, 0, 0]);
    const scaled = { first: t * range.first, last: t * range.last, period: t * range.period };
    super(SPACE_2D, t === 1 ? stretched : new RescaledEvaluator(stretched, t), scaled, depth - 1);
  }
}

/** Any curve with its parameter multiplied by a positive factor. */
class RescaledEvaluator implements CurveEvaluator {
  readonly type = 'other';

  constructor(
    private readonly basis: CurveEvaluator,
    private readonly factor: number,
  ) {}

  evaluate(t: number, order: number, out: Float64Array, near: number): void {
    const { basis, factor } = this;
    basis.evaluate(t / factor, order, out, near / factor);
    for (let i = 3; i < 3 * order + 3; i++) out[i] /= factor ** Math.floor(i / 3);
  }

  breaks(first: number, last: number, order: number): number[] {
    const { basis, factor } = this;
    const breaks = basis.breaks(first / factor, last / factor, order).map((t) => factor * t);
    return breaks.filter((t) => t > first && t < last);
  }
}
