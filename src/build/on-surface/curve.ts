// The curve in space of a curve that is drawn on a surface.
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { fitCurve } from '../../approx/fit-curves.js';
import { turningValues } from '../../brep/arcs.js';
import { curveForm } from '../../geom/analytic-form.js';
import { Circle, Ellipse } from '../../geom/curves/conics.js';
import { CurveOnSurface } from '../../geom/curves/curve-view.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { Line } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import { Plane } from '../../geom/surfaces/elementary-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { ConstructionError, NotDoneError } from '../../standard/errors.js';
import { ANGULAR, P_CONFUSION } from '../../standard/precision.js';
import { toleranceNear } from '../assembler.js';
import { to3d } from '../frames.js';

/** The 3D curve of a part of a pcurve, with its parameters: exact if that has a closed form, and else fitted. */
export function curveInSpace(
  pcurve: Curve2d,
  first: number,
  last: number,
  surface: Surface,
): { curve: Curve; tolerance: number } {
  if (surface instanceof Plane) return { curve: to3d(pcurve, surface.Position().Ax2()), tolerance: 0 };
  const view = new CurveOnSurface(pcurve, surface);
  const form = curveForm(view.evaluator);
  const isBounded = Number.isFinite(last - first);
  if (isBounded) checkWithin(pcurve, first, last, surface);
  if (form.type === 'line' || form.type === 'circle' || form.type === 'ellipse') {
    const f = form.frame;
    const [origin, a] = [new Pnt(f[0], f[1], f[2]), new Vec(f[3], f[4], f[5])];
    if (form.type === 'line') {
      if (Math.abs(a.Magnitude() - 1) <= ANGULAR) return { curve: new Line(origin, new Dir(a)), tolerance: 0 };
    } else {
      const b = new Vec(f[6], f[7], f[8]);
      const axes = new Ax2(origin, new Dir(a.Crossed(b)), new Dir(a));
      if (form.type === 'circle') return { curve: new Circle(axes, form.radius()), tolerance: 0 };
      const isOnAxes = a.IsNormal(b) && a.Magnitude() > b.Magnitude();
      if (isOnAxes) return { curve: new Ellipse(axes, a.Magnitude(), b.Magnitude()), tolerance: 0 };
    }
  }
  if (!isBounded)
    throw new ConstructionError(`curve must be bounded on this surface, but runs from ${first} to ${last}`);
  const tolerance = Math.max(
    ...[first, (first + last) / 2, last].map((t) =>
      toleranceNear(view.Value(t), 1e3 * view.Value(t).Distance(view.Value(first))),
    ),
  );
  if (form.type === 'line' || form.type === 'spline') {
    return { curve: bsplineCurve(SPACE_3D, curveToSpline(form, { first, last, period: 0 }, tolerance)), tolerance: 0 };
  }
  const { splines, error, worstAt } = fitCurve(form, first, last, tolerance);
  if (!(error <= 100 * tolerance))
    throw new NotDoneError(`curve cannot be followed on surface near the parameter ${worstAt}`);
  return { curve: bsplineCurve(SPACE_3D, splines[0]), tolerance: error };
}

function checkWithin(pcurve: Curve2d, first: number, last: number, surface: Surface): void {
  [surface.uRange, surface.vRange].forEach((range, uOrV) => {
    if (range.period > 0) return;
    const isOutside = (value: number): boolean => value < range.first - P_CONFUSION || value > range.last + P_CONFUSION;
    const stray = turningValues(curveForm(pcurve.evaluator), uOrV, first, last).find(isOutside);
    if (stray === undefined) return;
    const bounds = `${'uv'[uOrV]} from ${range.first} to ${range.last}`;
    throw new ConstructionError(`curve must stay on surface, which has ${bounds}, but reaches ${stray}`);
  });
}
