// The curves of a surface along which the parameter `uOrV` runs and the other is `level`.
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import { Vec } from '../../gp/3d/vec.js';
import { reject } from '../../standard/checks.js';
import { curveForm, surfaceForm } from '../analytic-form.js';
import { Circle } from '../curves/conics.js';
import { CurveOnSurface } from '../curves/curve-view.js';
import type { Curve } from '../curves/curve.js';
import { Line, Line2d } from '../curves/line.js';
import { bsplineCurve } from '../curves/spline-curve.js';
import { TrimmedCurve } from '../curves/trimmed-curve.js';
import type { ParametricDirection } from '../evaluators/surface-evaluator.js';
import { SPACE_3D } from '../space.js';
import { patchOf, rowAt, splineAlong } from '../splines/spline.js';
import type { RectangularTrimmedSurface } from './derived-surface.js';
import type { Surface } from './surface.js';
import type { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from './swept-surface.js';

/** The line in (u, v). */
export function isoLine(uOrV: ParametricDirection, level: number): Lin2d {
  return new Lin2d(uOrV === 0 ? new Pnt2d(0, level) : new Pnt2d(level, 0), new Dir2d(1 - uOrV, uOrV));
}

/** That line in space, known by its values alone. */
export function isoView(surface: Surface, uOrV: ParametricDirection, level: number): Curve {
  return new CurveOnSurface(new Line2d(isoLine(uOrV, level)), surface);
}

/** That line in space, over the surface's range: exact if it can be, else the view. */
export function boundedIsoCurve(surface: Surface, uOrV: ParametricDirection, level: number): Curve {
  const curve = exactIsoCurve(surface, uOrV, level) ?? isoView(surface, uOrV, level);
  const { first, last, period } = uOrV === 0 ? surface.uRange : surface.vRange;
  const isWhole = first === curve.range.first && last === curve.range.last && period === curve.range.period;
  return isWhole ? curve : new TrimmedCurve(curve, first, last);
}

/** That line in space as a curve that a file can hold, with the same parameters. A free-form offset has none. */
export function exactIsoCurve(surface: Surface, uOrV: ParametricDirection, level: number): Curve | undefined {
  const type = surface.GetType();
  // These classes extend `Surface`, which imports this file, so they are known by their types alone.
  const whole =
    type !== 'offset' && 'BasisSurface' in surface ? (surface as RectangularTrimmedSurface).BasisSurface() : surface;
  if (type === 'revolution' && uOrV === 1) {
    const revolution = whole as SurfaceOfRevolution;
    return revolution.BasisCurve().Rotated(revolution.Axis(), level);
  }
  if (type === 'extrusion' && uOrV === 0) {
    const extrusion = whole as SurfaceOfLinearExtrusion;
    return extrusion.BasisCurve().Translated(new Vec(extrusion.Direction()).Multiplied(level));
  }
  const form = surfaceForm(surface.evaluator);
  if (form.type === 'spline') {
    const patch = patchOf(form);
    const values = rowAt(splineAlong(patch, uOrV === 0 ? 1 : 0), level);
    if (patch.stride === 4 && values.some((value, i) => i % 4 === 3 && !(value > 0))) {
      reject('vu'[uOrV], level, 'a parameter at which the weights are positive');
    }
    return bsplineCurve(SPACE_3D, { knots: patch.knots[uOrV], values, stride: patch.stride });
  }
  const view = isoView(surface, uOrV, level);
  const iso = curveForm(view.evaluator);
  if (iso.type !== 'line' && iso.type !== 'circle') return undefined;
  const origin = SPACE_3D.point(iso.frame, 0);
  const x = SPACE_3D.vector(iso.frame, 3);
  if (iso.type === 'line') return new Line(origin, new Dir(x));
  const radius = iso.radius();
  if (radius > 0) {
    const y = new Dir(SPACE_3D.vector(iso.frame, 6));
    return new Circle(new Ax2(origin, new Dir(x).Crossed(y), new Dir(x)), radius);
  }
  return new Circle(new Ax2(origin, new Dir(0, 0, 1)), 0);
}
