// From the coordinates of a frame to those of space.
import {
  Circle,
  Circle2d,
  Ellipse,
  Ellipse2d,
  Hyperbola,
  Hyperbola2d,
  Parabola,
  Parabola2d,
} from '../geom/curves/conics.js';
import { CurveOnSurface } from '../geom/curves/curve-view.js';
import type { Curve, Curve2d } from '../geom/curves/curve.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { Line, Line2d } from '../geom/curves/line.js';
import { OffsetCurve, OffsetCurve2d } from '../geom/curves/offset-curve.js';
import { BezierCurve, BezierCurve2d, BSplineCurve, BSplineCurve2d } from '../geom/curves/spline-curve.js';
import { TrimmedCurve, TrimmedCurve2d } from '../geom/curves/trimmed-curve.js';
import { Ax2 } from '../gp/3d/ax2.js';
import type { Ax22d } from '../gp/2d/ax22d.js';
import type { Ax3 } from '../gp/3d/ax3.js';
import { Dir } from '../gp/3d/dir.js';
import { Dir2d } from '../gp/2d/dir2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';

/** The axes of space, moved to a point. */
export function standardAxes(location = new Pnt(0, 0, 0)): Ax2 {
  return new Ax2(location, new Dir(0, 0, 1), new Dir(1, 0, 0));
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
  return new Dir(x * a.x + y * b.x + z * c.x, x * a.y + y * b.y + z * c.y, x * a.z + y * b.z + z * c.z);
}

/** The half plane at an angle about a frame's Z axis: its X points away from that axis, and its Y along it. */
export function meridianPlane(frame: Ax2 | Ax3, angle: number): Ax2 {
  const radial = directionIn(frame, Math.cos(angle), Math.sin(angle), 0);
  return new Ax2(frame.location, radial.Crossed(frame.direction), radial);
}

/** The line through (x, y) along (dx, dy). */
export function line2d(x: number, y: number, dx: number, dy: number): Lin2d {
  return new Lin2d(new Pnt2d(x, y), new Dir2d(dx, dy));
}

/** A 2D curve drawn in the XY plane of a frame: the 3D curve of the same kind, with the same parameters. */
export function to3d(curve: Curve2d, frame: Ax2): Curve {
  const point = ({ x, y }: Pnt2d): Pnt => pointIn(frame, x, y, 0);
  const direction = ({ x, y }: Dir2d): Dir => directionIn(frame, x, y, 0);
  const axes = ({ location, xDirection: x, yDirection: y }: Ax22d): Ax2 =>
    new Ax2(point(location), x.Crossed(y) > 0 ? frame.direction : frame.direction.Reversed(), direction(x));

  if (curve instanceof Line2d) return new Line(point(curve.Location()), direction(curve.Direction()));
  if (curve instanceof Circle2d) return new Circle(axes(curve.Position()), curve.Radius());
  if (curve instanceof Ellipse2d) return new Ellipse(axes(curve.Position()), curve.MajorRadius(), curve.MinorRadius());
  if (curve instanceof Parabola2d) return new Parabola(axes(curve.Position()), curve.Focal());
  if (curve instanceof Hyperbola2d) {
    return new Hyperbola(axes(curve.Position()), curve.MajorRadius(), curve.MinorRadius());
  }
  if (curve instanceof BezierCurve2d) return new BezierCurve(curve.Poles().map(point), curve.Weights());
  if (curve instanceof BSplineCurve2d) {
    return new BSplineCurve({
      poles: curve.Poles().map(point),
      weights: curve.Weights(),
      knots: curve.Knots(),
      multiplicities: curve.Multiplicities(),
      degree: curve.Degree(),
      periodic: curve.IsPeriodic(),
    });
  }
  if (curve instanceof TrimmedCurve2d) {
    return new TrimmedCurve(to3d(curve.BasisCurve(), frame), curve.FirstParameter(), curve.LastParameter());
  }
  if (curve instanceof OffsetCurve2d) {
    return new OffsetCurve(to3d(curve.BasisCurve(), frame), curve.Offset(), frame.direction);
  }
  return new CurveOnSurface(curve, new Plane(frame));
}
