import fc from 'fast-check';
import { Ax2, BezierCurve, BRepBuilder, BSplineCurve, Dir, Location, Pnt, Vec } from 'tscade';
import { pnt, uniform } from '../support/arbitraries.js';

export const XY = new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1), new Dir(1, 0, 0));

const toPoints = (rows) => rows.map(([x, y = 0, z = 0]) => new Pnt(x, y, z));
export const bezier = (...rows) => new BezierCurve(toPoints(rows));

/** A clamped spline with the knots 0, 1, 2 and so on. */
export function uniformSpline(degree, rows) {
  const knots = Array.from({ length: rows.length - degree + 1 }, (_, i) => i);
  const multiplicities = knots.map((i) => (i === 0 || i === knots.length - 1 ? degree + 1 : 1));
  return new BSplineCurve({ poles: toPoints(rows), knots, multiplicities, degree });
}

/** A cubic with a cusp at 1/2, and its signed length from there. */
export const cusp = bezier([0, 0], [1, 1], [0, 1], [1, 0]);
export const fromCusp = (u) => (Math.sign(u - 0.5) * Math.expm1(1.5 * Math.log1p((2 * u - 1) ** 2))) / 2;

/** The signed length of the parabola (u²/4f, u) from its vertex. */
export const alongParabola = (f, u) => (u / 2) * Math.hypot(1, u / (2 * f)) + f * Math.asinh(u / (2 * f));

/** The perimeter of an ellipse, by the arithmetic-geometric mean. */
export function perimeter(major, minor) {
  let [a, b, sum] = [major, minor, (major * major + minor * minor) / 2];
  for (let n = 0; n < 12; n++) [a, b, sum] = [(a + b) / 2, Math.sqrt(a * b), sum - 2 ** n * ((a - b) / 2) ** 2];
  return (2 * Math.PI * sum) / a;
}

/** A user's curve: the graph of a function with its slope. */
export const graph = (f, slope, first, last) => ({
  FirstParameter: () => first,
  LastParameter: () => last,
  Value: (u) => new Pnt(u, f(u), 0),
  D1: (u) => ({ point: new Pnt(u, f(u), 0), d1: new Vec(1, slope(u), 0) }),
});

/** Half of the unit circle as a graph, which has no slope at its ends. */
const height = (u) => Math.sqrt((1 - u) * (1 + u));
export const dome = graph(height, (u) => -u / height(u), -1, 1);

/** A user's helix of speed 5. */
export const helix = (last) => ({
  FirstParameter: () => 0,
  LastParameter: () => last,
  D1: (u) => ({
    point: new Pnt(3 * Math.cos(u), 3 * Math.sin(u), 4 * u),
    d1: new Vec(-3 * Math.sin(u), 3 * Math.cos(u), 4),
  }),
});

/** An edge on a range of a curve, moved by a transformation. */
export function edgeOn(curve, first, last, trsf) {
  const builder = new BRepBuilder();
  const edge = builder.MakeEdge(curve, new Location(trsf));
  builder.Range(edge, first, last);
  return edge;
}

/** Splines of any degree: some rational, some periodic, some with corners. */
export const spline = fc
  .record({
    degree: fc.constantFrom(1, 2, 3, 3, 4, 5, 8, 14, 25),
    spans: fc.array(fc.tuple(uniform(0.05, 1), fc.constantFrom(1, 1, 2, 25)), { minLength: 2, maxLength: 4 }),
    periodic: fc.boolean(),
    rational: fc.boolean(),
    stock: fc.array(fc.tuple(pnt, uniform(-2, 2)), { minLength: 101, maxLength: 101 }),
  })
  .map(({ degree, spans, periodic, rational, stock }) => {
    const knots = spans.reduce((all, [width]) => [...all, all.at(-1) + width], [0]);
    const end = periodic ? degree : degree + 1;
    const multiplicities = [end, ...spans.slice(1).map(([, copies]) => Math.min(copies, degree)), end];
    const used = stock.slice(0, multiplicities.reduce((a, b) => a + b) - end);
    const weights = rational ? used.map(([, log]) => Math.exp(log)) : undefined;
    return new BSplineCurve({ poles: used.map(([pole]) => pole), weights, knots, multiplicities, degree, periodic });
  });

/** How far the curve is from the chord between two parameters, by sampling each smooth piece. */
export function deviation(curve, from, to, samples = 40) {
  const start = curve.Value(from);
  const chord = new Vec(start, curve.Value(to));
  const inside = Array.from(curve.Intervals('CN')).filter((u) => u > from && u < to);
  const stops = [from, ...inside, to];
  let worst = 0;
  for (let i = 1; i < stops.length; i++) {
    for (let k = 0; k < samples; k++) {
      const offset = new Vec(start, curve.Value(stops[i - 1] + ((stops[i] - stops[i - 1]) * k) / samples));
      const along = Math.min(1, Math.max(0, offset.Dot(chord) / chord.Dot(chord) || 0));
      worst = Math.max(worst, offset.Subtracted(chord.Multiplied(along)).Magnitude());
    }
  }
  return worst;
}
