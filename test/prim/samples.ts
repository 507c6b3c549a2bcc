// Seeded random primitives, each with its volume in closed form or by Pappus's theorem.
import fc from 'fast-check';
import * as K from 'tscade';
import { ax2, uniform } from '../support/arbitraries.js';

const { PI, sin, cos } = Math;

export const standard = new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1), new K.Dir(1, 0, 0));

const size = uniform(0.5, 20);
const sizeOrZero = fc.oneof(size, fc.constant(0));
const turn = fc.oneof(uniform(0.05, 2 * PI - 0.05), fc.constantFrom(PI, 2 * PI, 2 * PI));

/** A uniform B-spline on points of the plane: clamped, or periodic. */
export function spline2d(points, degree, periodic = false, weights?) {
  const count = periodic ? points.length + 1 : points.length - degree + 1;
  const knots = Array.from({ length: count }, (_, i) => i);
  const multiplicities = knots.map((i) => (!periodic && (i === 0 || i === count - 1) ? degree + 1 : 1));
  const poles = points.map((xy) => new K.Pnt2d(...xy));
  return new K.BSplineCurve2d({ poles, weights, knots, multiplicities, degree, periodic });
}

/** Pappus: a turn of one radian sweeps the section's area times the radius of its centroid, which is ∮ x²/2 dy. */
function pappus(curve) {
  const { nodes, weights } = K.Quadrature.Gauss(30);
  let moment = 0;
  for (let span = curve.FirstParameter(); span < curve.LastParameter(); span++) {
    nodes.forEach((node, i) => {
      const { point, d1 } = curve.D1(span + (1 + node) / 2);
      moment += (weights[i] * point.X() ** 2 * d1.Y()) / 4;
    });
  }
  return Math.abs(moment);
}

/** The same for the arc of a circle about (major, 0), in closed form. */
function arcMoment(major, r, from, to) {
  const primitive = (v) => major ** 2 * sin(v) + major * r * (v + sin(v) * cos(v)) + r * r * (sin(v) - sin(v) ** 3 / 3);
  return Math.abs((r * (primitive(to) - primitive(from))) / 2);
}

function between(primitive, vMin, vMax) {
  primitive.SetVMin(vMin);
  primitive.SetVMax(vMax);
  return primitive;
}

/** `make` takes the axes and the sizes, and gives a primitive with the volume that it sweeps in one radian. */
const revolved = (sizes, make) =>
  fc.tuple(ax2, turn, ...sizes).map(([axes, angle, ...rest]) => {
    const [primitive, moment] = make(axes, ...rest);
    primitive.SetAngle(angle);
    return { solid: primitive.Solid(), volume: angle * moment };
  });

const radii = fc.array(uniform(1, 5), { minLength: 4, maxLength: 9 });
const degree = fc.integer({ min: 1, max: 3 });

export const randomSolids = {
  cylinder: revolved([size, size], (axes, r, h) => [new K.Cylinder(axes, r, h), (r * r * h) / 2]),
  cone: revolved([sizeOrZero, size, size, fc.boolean()], (axes, small, growth, h, widens) => {
    const [a, b] = widens ? [small, small + growth] : [small + growth, small];
    return [new K.Cone(axes, a, b, h), (h * (a * a + a * b + b * b)) / 6];
  }),
  sphere: revolved([size, uniform(-2.5, -0.1), uniform(0.1, 2.5)], (axes, r, low, high) => {
    const range = [Math.max(low, -PI / 2), Math.min(high, PI / 2)];
    return [between(new K.Sphere(axes, r), ...range), arcMoment(0, r, ...range)];
  }),
  torus: revolved([size, size], (axes, r, hole) => [new K.Torus(axes, r + hole, r), PI * r * r * (r + hole)]),
  'outer or inner part of a torus': revolved(
    [size, size, uniform(-1.5, -0.1), uniform(0.1, 1.5), fc.constantFrom(0, PI)],
    (axes, r, hole, low, high, side) => [
      between(new K.Torus(axes, r + hole, r), side + low, side + high),
      arcMoment(r + hole, r, side + low, side + high),
    ],
  ),
  'level part of a torus': revolved(
    [size, size, uniform(0.2, 3), fc.constantFrom(PI / 2, -PI / 2)],
    (axes, r, hole, half, middle) => [
      between(new K.Torus(axes, r + hole, r), middle - half, middle + half),
      arcMoment(r + hole, r, middle - half, middle + half),
    ],
  ),
  vase: revolved(
    [radii, degree, ...Array(4).fill(fc.boolean())],
    (axes, xs, n, isDownward, isTipped, isRational, isSpatial) => {
      const points = xs.map((x, i) => [isTipped && i === 0 ? 0 : x, isDownward ? -i : i]);
      const curve = spline2d(points, n, false, isRational ? xs.map((x) => 1 + 0.1 * x) : undefined);
      if (!isSpatial) return [new K.Revolution(axes, curve), pappus(curve)];
      const poles = points.map(([x, z]) => new K.Pnt(x, 0, z).Transformed(K.Trsf.Displacement(standard, axes)));
      const data = {
        weights: curve.Weights(),
        knots: curve.Knots(),
        multiplicities: curve.Multiplicities(),
        degree: n,
      };
      return [new K.Revolution(axes, new K.BSplineCurve({ poles, ...data })), pappus(curve)];
    },
  ),
  'spline ring': revolved([radii, degree, fc.constantFrom(1, -1)], (axes, rs, n, sense) => {
    const step = (sense * 2 * PI) / rs.length;
    const curve = spline2d(
      rs.map((r, i) => [6 + r * cos(i * step), r * sin(i * step)]),
      n,
      true,
    );
    return [new K.Revolution(axes, curve), pappus(curve)];
  }),
  // By the prismatoid formula: a sixth of the height, times the two ends and four times the middle section.
  wedge: fc
    .tuple(ax2, size, size, size, sizeOrZero, sizeOrZero, uniform(-9, 9), uniform(-9, 9))
    .map(([axes, dx, dy, dz, topX, topZ, x, z]) => ({
      solid: new K.Wedge(axes, 1, 2, 3, z, x, 1 + dx, 2 + dy, 3 + dz, z + topZ, x + topX).Solid(),
      volume: (dy * (dx * dz + (dx + topX) * (dz + topZ) + topX * topZ)) / 6,
    })),
};
