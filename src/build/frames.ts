// From the coordinates of a frame to those of space.
import {
  Circle,
  type Circle2d,
  Ellipse,
  type Ellipse2d,
  Hyperbola,
  type Hyperbola2d,
  Parabola,
  type Parabola2d,
} from '../geom/curves/conics.js';
import { CurveOnSurface, CurveView } from '../geom/curves/curve-view.js';
import type { Curve, Curve2d } from '../geom/curves/curve.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { Line, type Line2d } from '../geom/curves/line.js';
import { OffsetCurve, type OffsetCurve2d } from '../geom/curves/offset-curve.js';
import { BezierCurve, type BezierCurve2d, BSplineCurve, type BSplineCurve2d } from '../geom/curves/spline-curve.js';
import { TrimmedCurve, TrimmedCurve2d } from '../geom/curves/trimmed-curve.js';
import { Ax2 } from '../gp/3d/ax2.js';
import type { Ax22d } from '../gp/2d/ax22d.js';
import type { Ax3 } from '../gp/3d/ax3.js';
import { sharedDir, type Dir } from '../gp/3d/dir.js';
import { sharedDir2d, type Dir2d } from '../gp/2d/dir2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';

/** The axes of space, moved to a point. */
export function standardAxes(location = new Pnt(0, 0, 0)): Ax2 {
  return new Ax2(location, sharedDir(0, 0, 1), sharedDir(1, 0, 0));
}

/** The point with these coordinates in a frame. */
export function pointIn(frame: Ax2 | Ax3, x: number, y: number, z: number): Pnt {
  const { location: o, xDirection: a, yDirection: b, direction: c } = frame;
  return new Pnt(
    o.x + (x * a.x + y * b.x + z * c.x),
    o.y + (x * a.y + y * b.y + z * c.y),
    o.z + (x * a.z + y * b.z + z * c.z),
  );
}

/** The direction with these components in a frame. */
export function directionIn(frame: Ax2 | Ax3, x: number, y: number, z: number): Dir {
  const { xDirection: a, yDirection: b, direction: c } = frame;
  return sharedDir(x * a.x + y * b.x + z * c.x, x * a.y + y * b.y + z * c.y, x * a.z + y * b.z + z * c.z);
}

/** The half plane at an angle about a frame's Z axis: its X points away from that axis, and its Y along it. */
export function meridianPlane(frame: Ax2 | Ax3, angle: number): Ax2 {
  const radial = directionIn(frame, Math.cos(angle), Math.sin(angle), 0);
  return new Ax2(frame.location, radial.Crossed(frame.direction), radial);
}

/** The line through (x, y) along (dx, dy). */
export function line2d(x: number, y: number, dx: number, dy: number): Lin2d {
  return new Lin2d(new Pnt2d(x, y), sharedDir2d(dx, dy));
}

/** A 2D curve drawn in the XY plane of a frame: the 3D curve of the same kind, with the same parameters. */
export function to3d(curve: Curve2d, frame: Ax2): Curve {
  const point = ({ x, y }: Pnt2d): Pnt => pointIn(frame, x, y, 0);
  const direction = ({ x, y }: Dir2d): Dir => directionIn(frame, x, y, 0);
  const axes = ({ location, xDirection: x, yDirection: y }: Ax22d): Ax2 =>
    new Ax2(point(location), x.Crossed(y) > 0 ? frame.direction : frame.direction.Reversed(), direction(x));

  // A trimmed curve has the type of its basis, and a view the type of its form, without the accessors of either.
  if (curve instanceof TrimmedCurve2d) {
    return new TrimmedCurve(to3d(curve.BasisCurve(), frame), curve.FirstParameter(), curve.LastParameter());
  }
  const type = curve instanceof CurveView ? 'other' : curve.GetType();
  switch (type) {
    case 'line': {
      const line = curve as Line2d;
      return new Line(point(line.Location()), direction(line.Direction()));
    }
    case 'circle': {
      const circle = curve as Circle2d;
      return new Circle(axes(circle.Position()), circle.Radius());
    }
    case 'ellipse':
    case 'hyperbola': {
      const conic = curve as Ellipse2d | Hyperbola2d;
      const Kind = type === 'ellipse' ? Ellipse : Hyperbola;
      return new Kind(axes(conic.Position()), conic.MajorRadius(), conic.MinorRadius());
    }
    case 'parabola': {
      const parabola = curve as Parabola2d;
      return new Parabola(axes(parabola.Position()), parabola.Focal());
    }
    case 'bezier': {
      const bezier = curve as BezierCurve2d;
      return new BezierCurve(bezier.Poles().map(point), bezier.Weights());
    }
    case 'bspline': {
      const spline = curve as BSplineCurve2d;
      return new BSplineCurve({
        poles: spline.Poles().map(point),
        weights: spline.Weights(),
        knots: spline.Knots(),
        multiplicities: spline.Multiplicities(),
        degree: spline.Degree(),
        periodic: spline.IsPeriodic(),
      });
    }
    case 'offset': {
      const offset = curve as OffsetCurve2d;
      return new OffsetCurve(to3d(offset.BasisCurve(), frame), offset.Offset(), frame.direction);
    }
    case 'other':
      return new CurveOnSurface(curve, new Plane(frame));
  }
}
