// A view of a curve that has a closed form, as a curve of the class that the format has a record for.
import { curveForm, isConic } from '../../geom/analytic-form.js';
import {
  Circle,
  Circle2d,
  Ellipse,
  Ellipse2d,
  Hyperbola,
  Hyperbola2d,
  Parabola,
  Parabola2d,
} from '../../geom/curves/conics.js';
import { CurveView } from '../../geom/curves/curve-view.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { Line, Line2d } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { TrimmedCurve, TrimmedCurve2d } from '../../geom/curves/trimmed-curve.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { SPACE_3D, type SpaceTools } from '../../geom/space.js';
import { clampedKnots, splineOf, type Spline } from '../../geom/splines/spline.js';
import { Ax22d } from '../../gp/2d/ax22d.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import type { Space } from '../../gp/space.js';
import { DomainError } from '../../standard/errors.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';

type AnyCurve = Curve | Curve2d;

function hasRecord(curve: AnyCurve): boolean {
  return 'BasisCurve' in curve ? hasRecord((curve as TrimmedCurve).BasisCurve()) : !(curve instanceof CurveView);
}

/** A curve with a record, and the same points at the same parameters. Throws a `DomainError` if there is none. */
export function withRecord(curve: AnyCurve): AnyCurve {
  if (hasRecord(curve)) return curve;
  const { first, last, period } = curve.range;
  const exact = exactCurve(curve);
  if (!exact) {
    throw new DomainError(
      'geometry must have a closed form, but has a curve known only by its values: GeomConvert makes a B-spline of it',
    );
  }
  if (exact.range.first === first && exact.range.last === last && exact.range.period === period) return exact;
  return exact.Dimension() === 3
    ? new TrimmedCurve(exact as Curve, first, last)
    : new TrimmedCurve2d(exact as Curve2d, first, last);
}

function splineIn({ space }: AnyCurve, spline: Spline): AnyCurve {
  return bsplineCurve(space as SpaceTools<Space>, spline);
}

function exactCurve(curve: AnyCurve): AnyCurve | undefined {
  const { first, last } = curve.range;
  const form = curveForm(curve.evaluator);
  const is3d = curve.Dimension() === 3;
  if (form.type === 'spline') return splineIn(curve, splineOf(form.knots, form.net));
  if (isConic(form)) return exactConic(form, is3d);
  if (form.type !== 'line') return undefined;
  const [x, y, , dx, dy, dz] = form.frame;
  if (Math.abs(Math.hypot(dx, dy, dz) - 1) <= ROUNDING_NOISE) {
    return is3d
      ? new Line(SPACE_3D.point(form.frame, 0), new Dir(dx, dy, dz))
      : new Line2d(new Pnt2d(x, y), new Dir2d(dx, dy));
  }
  if (!(first < last && Number.isFinite(last - first))) return undefined;
  const values = Float64Array.from(
    [first, last].flatMap((t) => [0, 1, 2].map((i) => form.frame[i] + t * form.frame[3 + i])),
  );
  return splineIn(curve, { knots: clampedKnots([first, last], 1, 1), values, stride: 3 });
}

/** None unless the conic's parameter is the usual one, which starts on its major axis. */
function exactConic({ type, frame }: ConicEvaluator, is3d: boolean): AnyCurve | undefined {
  const [x, y] = [SPACE_3D.vector(frame, 3), SPACE_3D.vector(frame, 6)];
  const [a, b] = [x.Magnitude(), y.Magnitude()];
  if (!(Math.abs(x.Dot(y)) < ROUNDING_NOISE * a * b)) return undefined;
  if (type === 'ellipse' ? a < b : type === 'parabola' && Math.abs(b - 1) > ROUNDING_NOISE) return undefined;
  if (is3d) {
    const position = new Ax2(SPACE_3D.point(frame, 0), new Dir(x).Crossed(new Dir(y)), new Dir(x));
    if (type === 'circle') return new Circle(position, a);
    return type === 'parabola'
      ? new Parabola(position, 1 / (4 * a))
      : new (type === 'ellipse' ? Ellipse : Hyperbola)(position, a, b);
  }
  const position = new Ax22d(new Pnt2d(frame[0], frame[1]), new Dir2d(x.x, x.y), new Dir2d(y.x, y.y));
  if (type === 'circle') return new Circle2d(position, a);
  return type === 'parabola'
    ? new Parabola2d(position, 1 / (4 * a))
    : new (type === 'ellipse' ? Ellipse2d : Hyperbola2d)(position, a, b);
}
