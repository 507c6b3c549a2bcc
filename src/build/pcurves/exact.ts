// The pcurves that have a closed form, and the measure of how far any pcurve is from its 3D curve.
import { distanceOf } from '../../extrema/minimum.js';
import { along } from '../../extrema/curve/closed-forms.js';
import { isConic, type CurveForm } from '../../geom/analytic-form.js';
import { Circle2d, Ellipse2d, Hyperbola2d, Parabola2d } from '../../geom/curves/conics.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { Line2d } from '../../geom/curves/line.js';
import { BSplineCurve2d } from '../../geom/curves/spline-curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { Ax22d } from '../../gp/2d/ax22d.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { dotAt, norm } from '../../gp/numbers.js';
import { ANGULAR } from '../../standard/precision.js';

/** What samples show of a deviation is multiplied by this, to cover what lies between them. */
export const MARGIN = 1.3;

const point = /* @__PURE__ */ new Float64Array(3);
const image = /* @__PURE__ */ new Float64Array(3);

/** The pcurve that is at (u, v) for the parameter `t`, and moves at the rates `du` and `dv`. */
export function straight(
  u: number,
  v: number,
  du: number,
  dv: number,
  t: number,
  first: number,
  last: number,
): Curve2d {
  if (Math.abs(norm(du, dv) - 1) <= ANGULAR) return new Line2d(new Pnt2d(u - t * du, v - t * dv), new Dir2d(du, dv));
  const poles = [u + (first - t) * du, v + (first - t) * dv, u + (last - t) * du, v + (last - t) * dv];
  return new BSplineCurve2d({ poles, knots: [first, last], multiplicities: [2, 2], degree: 1 });
}

/** A line, a conic or a spline in the coordinates of a plane's frame. A conic that is oblique to it comes out wrong. */
export function inPlane(form: CurveForm, first: number, last: number, plane: readonly number[]): Curve2d | undefined {
  if (form.type === 'spline') {
    const { knots, multiplicities, degree, periodic, poleCount } = form.knots;
    const poles: number[] = [];
    for (let i = 0; i < poleCount; i++) {
      for (let d = 0; d < 3; d++) point[d] = form.net.poles[3 * i + d];
      poles.push(along(plane, 3, point), along(plane, 6, point));
    }
    return new BSplineCurve2d({ poles, weights: form.net.weights, knots, multiplicities, degree, periodic });
  }
  if (form.type !== 'line' && !isConic(form)) return undefined;
  const f = form.frame;
  const u = along(plane, 3, f), v = along(plane, 6, f); // prettier-ignore
  const au = dotAt(f, 3, plane, 3), av = dotAt(f, 3, plane, 6); // prettier-ignore
  if (form.type === 'line') return straight(u, v, au, av, 0, first, last);
  const bu = dotAt(f, 6, plane, 3), bv = dotAt(f, 6, plane, 6); // prettier-ignore
  const a = norm(au, av), b = norm(bu, bv), turn = au * bv - av * bu; // prettier-ignore
  if (!(Math.abs(turn) > 0)) return undefined;
  const position = new Ax22d(new Pnt2d(u, v), new Dir2d(au, av), turn > 0);
  if (form.type === 'circle') return new Circle2d(position, form.radius());
  if (form.type === 'ellipse') return a >= b ? new Ellipse2d(position, a, b) : undefined;
  return form.type === 'hyperbola' ? new Hyperbola2d(position, a, b) : new Parabola2d(position, 1 / (4 * a));
}

/** Whether the foot of a point on a surface has no closed form. */
export function isFreeForm({ type }: SurfaceEvaluator): boolean {
  return type === 'spline' || type === 'offset' || type === 'extrusion' || type === 'revolution';
}

/**
 * The greatest distance between a curve and a pcurve's image at the same parameter, with a margin. Its samples follow
 * the knots of the curve and of the surface. It stops as soon as it is past `limit`.
 */
export function deviationOf(
  curve: CurveForm,
  first: number,
  last: number,
  pcurve: CurveEvaluator,
  surface: SurfaceEvaluator,
  limit = Infinity,
): number {
  // Between two lines the distance is greatest at an end, and between two conics it has two peaks at most.
  const least = isFreeForm(surface)
    ? 16
    : curve.type === 'line'
      ? surface.type === 'plane'
        ? 1
        : 2
      : isConic(curve)
        ? 5
        : 16;
  const knots = curve.breaks(first, last, Infinity).slice();
  if (isFreeForm(surface)) {
    pcurve.evaluate(first, 0, point, first);
    pcurve.evaluate(last, 0, image, last);
    for (const uOrV of [0, 1] as const) {
      const [from, to] = [point[uOrV], image[uOrV]];
      for (const knot of surface.breaks(uOrV, Math.min(from, to), Math.max(from, to), Infinity)) {
        knots.push(first + ((knot - from) / (to - from)) * (last - first));
      }
    }
    knots.sort((a, b) => a - b);
  }
  // What a fit of degree n leaves over swings about n times on each piece.
  const perPiece = curve.type === 'spline' ? Math.max(4, 3 * curve.knots.degree - 5) : 4;
  const stops = knots.length > 0 || perPiece > least ? subdivide([first, ...knots, last], perPiece, least) : undefined;
  const steps = stops ? stops.length - 1 : least;
  let deviation = 0;
  for (let i = 0; i <= steps && deviation <= limit; i++) {
    const t = stops ? stops[i] : first + (i * (last - first)) / steps;
    curve.evaluate(t, 0, point, t);
    pcurve.evaluate(t, 0, image, t);
    surface.evaluate(image[0], image[1], 0, image);
    deviation = Math.max(deviation, MARGIN * distanceOf(point, image));
  }
  return deviation >= 0 ? deviation : Infinity;
}
