// One of each kind of curve and surface, in no special position.
import * as K from 'tscade';

const frame = new K.Ax2(new K.Pnt(1, -2, 3), new K.Dir(1, 2, 2), new K.Dir(2, -1, 1));
const flat = new K.Ax22d(new K.Pnt2d(1, -2), new K.Dir2d(3, 4), false);
const wavy = (n) => Array.from({ length: n }, (_, i) => new K.Pnt(2 + i, Math.sin(2 * i), Math.cos(i)));
const projection = (points) => points.map(({ x, y }) => new K.Pnt2d(x, y));
const weights = (n) => Array.from({ length: n }, (_, i) => 1 + 0.5 * Math.sin(3 * i));
const clamped = { knots: [0, 1, 2.5, 4], multiplicities: [4, 1, 2, 4], degree: 3 };
const periodic = { knots: [1, 2, 2.5, 4, 5], multiplicities: [2, 1, 1, 1, 2], degree: 3, periodic: true };
const unclamped = { knots: [0, 1, 2, 3, 5, 6, 7], multiplicities: [1, 1, 1, 2, 1, 1, 1], degree: 2 };

const spline = new K.BSplineCurve({ poles: wavy(7), weights: weights(7), ...clamped });
const spline2d = new K.BSplineCurve2d({ poles: projection(wavy(7)), ...clamped });

const grid = (n, m, at) => Array.from({ length: n }, (_, i) => Array.from({ length: m }, (_, j) => at(i, j)));
const hills = (n, m) => grid(n, m, (i, j) => new K.Pnt(i + 0.1 * j, j, 0.4 * Math.sin(i + 2 * j)));
const gridWeights = (n, m) => grid(n, m, (i, j) => 1 + 0.3 * Math.cos(2 * i + j));
const both = (u, v) => ({
  ...{ uKnots: u.knots, uMultiplicities: u.multiplicities, uDegree: u.degree, uPeriodic: u.periodic },
  ...{ vKnots: v.knots, vMultiplicities: v.multiplicities, vDegree: v.degree, vPeriodic: v.periodic },
});
const sheet = new K.BSplineSurface({ poles: hills(7, 5), weights: gridWeights(7, 5), ...both(clamped, unclamped) });
const leftHanded = new K.Ax3(frame).YReversed();

export const surfaces = {
  plane: new K.Plane(frame),
  cylinder: new K.CylindricalSurface(leftHanded, 2),
  cone: new K.ConicalSurface(frame, -0.3, 2),
  sphere: new K.SphericalSurface(frame, 2),
  torus: new K.ToroidalSurface(leftHanded, 3, 1),
  extrusion: new K.SurfaceOfLinearExtrusion(new K.Parabola(frame, 2), new K.Dir(1, 1, 1)),
  revolution: new K.SurfaceOfRevolution(spline, new K.Ax1(new K.Pnt(0, 5, 0), new K.Dir(1, 0, 0.2))),
  'revolved line': new K.SurfaceOfRevolution(
    new K.Line(frame.Axis()),
    new K.Ax1(new K.Pnt(9, 5, 0), new K.Dir(0, 0, 1)),
  ),
  bezier: new K.BezierSurface(hills(4, 3), gridWeights(4, 3)),
  'rational spline': sheet,
  'periodic spline': new K.BSplineSurface({ poles: hills(7, 5), ...both(clamped, periodic) }),
  trimmed: new K.RectangularTrimmedSurface(new K.CylindricalSurface(frame, 2), 5, 1, 3, -1),
  offset: new K.OffsetSurface(sheet, 0.1),
  'offset cone': new K.OffsetSurface(new K.ConicalSurface(leftHanded, 0.3, 2), 0.5),
};

export const helix = {
  FirstParameter: () => 0,
  LastParameter: () => 7,
  D1: (u) => ({ point: new K.Pnt(Math.cos(u), Math.sin(u), u), d1: new K.Vec(-Math.sin(u), Math.cos(u), 1) }),
};

export const curves = {
  line: new K.Line(frame.Axis()),
  circle: new K.Circle(frame, 2),
  ellipse: new K.Ellipse(frame, 3, 1),
  hyperbola: new K.Hyperbola(frame, 1, 2),
  parabola: new K.Parabola(frame, 0.7),
  bezier: new K.BezierCurve(wavy(5), weights(5)),
  'rational spline': spline,
  'periodic spline': new K.BSplineCurve({ poles: wavy(5), weights: weights(5), ...periodic }),
  'unclamped spline': new K.BSplineCurve({ poles: wavy(5), ...unclamped }),
  'trimmed circle': new K.TrimmedCurve(new K.Circle(frame, 2), 5, 1),
  'trimmed parabola': new K.TrimmedCurve(new K.Parabola(frame, 2), 3, -1),
  offset: new K.OffsetCurve(spline, 0.2, new K.Dir(0, 1, 3)),
  'on a surface': new K.CurveOnSurface(new K.Circle2d(new K.Circ2d(new K.Pnt2d(2, 3.5), 1.2)), sheet),
  'line 2d': new K.Line2d(flat.XAxis()),
  'circle 2d': new K.Circle2d(flat, 2),
  'ellipse 2d': new K.Ellipse2d(flat.XAxis(), 3, 1),
  'hyperbola 2d': new K.Hyperbola2d(flat, 2, 1),
  'parabola 2d': new K.Parabola2d(flat, 0.7),
  'bezier 2d': new K.BezierCurve2d(projection(wavy(4))),
  'spline 2d': spline2d,
  'trimmed 2d': new K.TrimmedCurve2d(spline2d, 0.5, 3, false),
  'offset 2d': new K.OffsetCurve2d(new K.Parabola2d(flat, 2), -0.5),
};

/** The parameter at a fraction of a range, or of −2 to 2 if that is unbounded. */
export const within = (first, last, fraction) =>
  Number.isFinite(last - first) ? first + fraction * (last - first) : 4 * fraction - 2;

/** The derivative of a function with array values, by a five-point rule. */
export function slope(f, x, h = 1e-4) {
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(x + k * h).Coord());
  return a.map((_, i) => (a[i] - 8 * b[i] + 8 * c[i] - d[i]) / (12 * h));
}
