// Shapes whose properties are known in closed form, each of a given size in a given frame.
import {
  Ax2,
  BezierSurface,
  BRepBuilder,
  BSplineSurface,
  Cone,
  Cylinder,
  Dir,
  Pnt,
  Sphere,
  Torus,
  Trsf,
  Vec,
  Wedge,
} from 'tscade';

const { PI, SQRT1_2 } = Math;
export const XYZ = new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1), new Dir(1, 0, 0));

export function compound(...shapes) {
  const builder = new BRepBuilder();
  const whole = builder.MakeCompound();
  for (const shape of shapes) builder.Add(whole, shape);
  return whole;
}

/** An ellipsoid as one rational spline face, with both poles collapsed. */
export function ellipsoid(a, b, c, trsf = Trsf.Translation(new Vec(0, 0, 0))) {
  const round = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]]; // prettier-ignore
  const meridian = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
  const weight = (i) => (i % 2 ? SQRT1_2 : 1);
  const surface = new BSplineSurface({
    poles: round.map(([x, y]) => meridian.map(([r, z]) => new Pnt(a * r * x, b * r * y, c * z).Transformed(trsf))),
    weights: round.map((_, i) => meridian.map((_, j) => weight(i) * weight(j))),
    uKnots: [0, 1, 2, 3, 4],
    vKnots: [0, 1, 2],
    uMultiplicities: [3, 2, 2, 2, 3],
    vMultiplicities: [3, 2, 3],
    uDegree: 2,
    vDegree: 2,
  });
  return new BRepBuilder().MakeFace(surface);
}

/** The sheet z = x² over the unit square. */
export function trough() {
  const row = (x, z) => [new Pnt(x, 0, z), new Pnt(x, 1, z)];
  return new BRepBuilder().MakeFace(new BezierSurface([row(0, 0), row(0.5, 0), row(1, 1)]));
}

/** The length of (t², t³) from its cusp to t: (s³ − 8) / 27 with s² = 4 + 9t², in a form that does not cancel. */
export function fromCusp(t) {
  const s = Math.sqrt(4 + 9 * t * t);
  return (t * t * (s * s + 2 * s + 4)) / (3 * (s + 2));
}

/** At size 1 in `XYZ`: the volume, the area, the centre, and the moments about it for a mass of 1. */
export const SOLIDS = {
  box: {
    make: (axes, s) => new Wedge(axes, s, 2 * s, 3 * s).Solid(),
    volume: 6,
    area: 22,
    centre: [0.5, 1, 1.5],
    moments: [13 / 12, 10 / 12, 5 / 12],
  },
  cylinder: {
    make: (axes, s) => new Cylinder(axes, s, 3 * s).Solid(),
    volume: 3 * PI,
    area: 8 * PI,
    centre: [0, 0, 1.5],
    moments: [1, 1, 0.5],
  },
  cone: {
    make: (axes, s) => new Cone(axes, 3 * s, 0, 4 * s).Solid(),
    volume: 12 * PI,
    area: 24 * PI,
    centre: [0, 0, 1],
    moments: [1.95, 1.95, 2.7],
  },
  sphere: {
    make: (axes, s) => new Sphere(axes, s).Solid(),
    volume: (4 / 3) * PI,
    area: 4 * PI,
    centre: [0, 0, 0],
    moments: [0.4, 0.4, 0.4],
  },
  torus: {
    make: (axes, s) => new Torus(axes, 2 * s, s).Solid(),
    volume: 4 * PI * PI,
    area: 8 * PI * PI,
    centre: [0, 0, 0],
    moments: [21 / 8, 21 / 8, 19 / 4],
  },
  'prolate spheroid': {
    make: (axes, s) => ellipsoid(3 * s, 3 * s, 5 * s, Trsf.Displacement(XYZ, axes)),
    volume: 60 * PI,
    area: 18 * PI * (1 + (5 / (3 * 0.8)) * Math.asin(0.8)),
    centre: [0, 0, 0],
    moments: [34 / 5, 34 / 5, 18 / 5],
  },
};
