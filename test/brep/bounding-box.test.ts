import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { curves, surfaces, within } from '../geom/samples.js';
import { ax2, trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { standard } from '../prim/samples.js';

const { MakeCompound, MakeEdge } = K.BRepBuilderAPI;
const corners = (box) => [box.CornerMin().Coord(), box.CornerMax().Coord()];
const boxOf = (shape) => corners(K.BRepBndLib.Add(shape));

/** The box from how far a shape reaches from its frame's origin in a direction that has the part c along its axis. */
const fromReach = (axes, reach) =>
  [-1, 1].map((sign) =>
    axes
      .Location()
      .Coord()
      .map((at, i) => at + sign * reach(sign * axes.Direction().Coord()[i])),
  );
const across = (c) => Math.sqrt(1 - c * c);

test.each([
  ['sphere', (axes) => new K.Sphere(axes, 3), () => 3],
  ['torus', (axes) => new K.Torus(axes, 5, 2), (c) => 5 * across(c) + 2],
  ['cylinder', (axes) => new K.Cylinder(axes, 2, 5), (c) => 2 * across(c) + Math.max(0, 5 * c)],
  ['cone', (axes) => new K.Cone(axes, 2, 0, 5), (c) => Math.max(2 * across(c), 5 * c)],
  ['dome', (axes) => ((s) => (s.SetVMin(0), s))(new K.Sphere(axes, 3)), (c) => (c > 0 ? 3 : 3 * across(c))],
  [
    'spheroid',
    (axes) =>
      new K.Revolution(
        axes,
        -Math.PI / 2,
        Math.PI / 2,
        new K.Ellipse2d(new K.Ax2d(new K.Pnt2d(0, 0), new K.Dir2d(1, 0)), 4, 1),
      ),
    (c) => Math.hypot(4 * across(c), c),
  ],
])('the box of a %s is exact, whether it is built in place or moved there', (_, make, reach) => {
  const nearlyUpright = uniform(-0.02, 0.02).map((x) => new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(x, x * x * 50, 1)));
  const property = fc.property(fc.oneof(ax2, nearlyUpright), (axes) => {
    expectNear(boxOf(make(axes).Solid()), fromReach(axes, reach), 1e-9);
    expectNear(boxOf(make(standard).Solid().Moved(K.Trsf.Displacement(standard, axes))), fromReach(axes, reach), 1e-9);
  });
  fc.assert(property, { numRuns: 60 });
});

/** The box must hold all the points, and reach past them by no more than their spacing can hide. */
function expectSnug(shape, points, slack) {
  fc.assert(
    fc.property(trsf, (placement) => {
      const box = K.BRepBndLib.Add(shape.Moved(placement));
      const sampled = points.reduce((sum, point) => sum.Added(point.Transformed(placement)), new K.BndBox());
      expectNear(corners(box.Added(sampled)), corners(box), 1e-11);
      expectNear(corners(box), corners(sampled), slack * Math.sqrt(box.SquareExtent()));
    }),
    { numRuns: 8 },
  );
}

test.each(Object.entries(curves))('the box of an edge on a %s is snug', (_, curve) => {
  const at = (f) => within(curve.FirstParameter(), curve.LastParameter(), 0.05 + 0.9 * f);
  const edge = MakeEdge(curve, at(0), at(1));
  const placed = new K.EdgeCurve(edge);
  // A corner falls between evenly spaced points.
  const parameters = [...Array.from({ length: 2001 }, (_, i) => at(i / 2000)), ...placed.Intervals('C1')];
  const points = parameters.map((t) => placed.Value(t));
  expectSnug(edge, points, 1e-4);
});

test.each(Object.entries(surfaces))('the box of a face on a %s is snug', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const [u, v] = [(f) => within(u1, u2, 0.05 + 0.9 * f), (f) => within(v1, v2, 0.05 + 0.9 * f)];
  const points = Array.from({ length: 81 * 81 }, (_, i) => surface.Value(u((i % 81) / 80), v(Math.floor(i / 81) / 80)));
  expectSnug(new K.FaceBuilder(surface, u(0), u(1), v(0), v(1)).Face(), points, 3e-3);
});

test('a peak midway between a seam and the next node of the search is found', () => {
  const dome = new K.Sphere(new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0.05, 0, 1), new K.Dir(1, 0.19, 0)), 3);
  dome.SetVMin(0);
  expectNear(boxOf(dome.Solid())[1][0], 3);
});

test('a peak in a hole of a face is left out', () => {
  const builder = new K.BRepBuilder();
  const face = builder.MakeFace(new K.SphericalSurface(standard, 1));
  for (const radius of [1, 0.25]) {
    const [edge, wire] = [builder.MakeEdge(), builder.MakeWire()];
    builder.UpdateEdge(edge, new K.Circle2d(new K.Circ2d(new K.Pnt2d(0, 0), radius)), face);
    builder.Add(wire, radius === 1 ? edge : edge.Reversed());
    builder.Add(face, wire);
  }
  // x is cos u · cos v, which on a circle about (0, 0) is greatest where u = v.
  expectNear(boxOf(face)[1][0], Math.cos(0.25 / Math.SQRT2) ** 2);
});

test('faces with no wire, triangles and polylines have boxes', () => {
  const builder = new K.BRepBuilder();
  const nodes = [0, 0, 0, 1, 0, 5, 0, -2, 0];
  expectNear(boxOf(builder.MakeFace(new K.SphericalSurface(standard, 2))), [-2, -2, -2, 2, 2, 2]);
  expectNear(boxOf(builder.MakeFace(new K.Triangulation({ nodes, triangles: [0, 1, 2] }))), [0, -2, 0, 1, 0, 5]);
  expectNear(boxOf(builder.MakeEdge(new K.Polygon3D({ nodes }))), [0, -2, 0, 1, 0, 5]);
});

test('an assembly of millions of copies is boxed by its pattern', () => {
  let shape = new K.Sphere(1).Solid();
  for (let level = 0; level < 20; level++)
    shape = MakeCompound([shape, shape.Moved(K.Trsf.Translation(new K.Vec(2 ** level, 0, 0)))]);
  expectNear(boxOf(shape), [-1, -1, -1, 2 ** 20, 1, 1], 1e-9);
});

test('an empty shape has a void box, and an unbounded one none', () => {
  const box = K.BRepBndLib.AddOptimal(MakeCompound([]));
  expect([box.IsVoid(), box.SquareExtent(), box.Enlarged(1).IsVoid(), box.IsOut(new K.Pnt(0, 0, 0))]).toEqual([
    true,
    0,
    true,
    true,
  ]);
  expect(() => box.CornerMin()).toThrow(/void/);
  expect(() => K.BRepBndLib.Add(new K.Cylinder(1).Solid())).toThrow(/unbounded edge/);
  expect(() => K.BRepBndLib.Add(new K.BRepBuilder().MakeFace(surfaces.plane))).toThrow(/unbounded face/);
});

test('boxes are values', () => {
  const box = new K.BndBox(new K.Pnt(1, 0, 2), new K.Pnt(0, 2, 0));
  expect(box.Enlarged(1)).toEqual(new K.BndBox(new K.Pnt(-1, -1, -1), new K.Pnt(2, 3, 3)));
  expect(box.SquareExtent()).toBe(9);
  const far = new K.BndBox(new K.Pnt(2, 0, 0), new K.Pnt(3, 1, 1));
  expect([new K.Pnt(1, 1, 1), new K.Pnt(1, 1, -1), far, far.Enlarged(1)].map((other) => box.IsOut(other))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expectNear(corners(K.BRepBndLib.Add(new K.Sphere(1).Solid(), far)), [-1, -1, -1, 3, 1, 1]);
});

const limitsOf = (shape, ...more) => Object.values(K.BRepBndLib.AddOptimal(shape, undefined, ...more).Get());

test('heavy weights hide no peak between samples', () => {
  // Symmetric, so the top is at the middle: w·h / (1 + w).
  const arch = (w) => [
    [new K.Pnt(0, 0, 0), new K.Pnt(1, 5, 0), new K.Pnt(2, 0, 0)],
    [1e-6, 1e-3 * w, 1],
  ];
  for (const w of [0.01, 1, 1e6]) {
    const curve = new K.BezierCurve(...arch(w));
    expectNear(limitsOf(K.BRepBuilderAPI.MakeEdge(curve)), [0, 0, 0, 2, (5 * w) / (1 + w), 0], 1e-11);
    const rows = arch(w)[0].map(({ x, y }) => [0, 1, 2].map((z) => new K.Pnt(x, z === 1 ? y : 0, z)));
    const dome = new K.BezierSurface(
      rows,
      arch(w)[1].map((weight) => [weight, weight, weight]),
    );
    expectNear(limitsOf(new K.FaceBuilder(dome).Face()), [0, 0, 0, 2, (2.5 * w) / (1 + w), 2], 1e-11);
  }
});

test('a peak counts only if it is within the wires', () => {
  // The paraboloid z = 2 − x² − y² over −1 to 1, where u = (x + 1)/2 and v = (y + 1)/2.
  const poles = [0, 1, 2].map((i) => [0, 1, 2].map((j) => new K.Pnt(i - 1, j - 1, 2 * (i % 2) + 2 * (j % 2))));
  const surface = new K.BezierSurface(poles);
  const builder = new K.BRepBuilder();
  const ring = (x, radius) => {
    const edge = builder.MakeEdge();
    builder.UpdateEdge(
      edge,
      new K.Circle2d(new K.Circ2d(new K.Pnt2d((x + 1) / 2, 0.5), radius / 2)),
      surface,
      new K.Location(),
      1e-7,
    );
    builder.Range(edge, 0, 2 * Math.PI);
    const wire = builder.MakeWire();
    builder.Add(wire, edge);
    return wire;
  };
  const faceOf = (...wires) => {
    const face = builder.MakeFace(surface);
    for (const wire of wires) builder.Add(face, wire);
    return face;
  };
  expectNear(limitsOf(faceOf(ring(0.1, 0.8))), [-0.7, -0.8, 2 - 0.81, 0.9, 0.8, 2], 1e-9);
  expectNear(limitsOf(faceOf(ring(0.5, 0.499))), [0.001, -0.499, 2 - 0.999 ** 2, 0.999, 0.499, 2 - 1e-6], 1e-9);
  expectNear(limitsOf(faceOf(ring(0, 0.8), ring(0, 0.3).Reversed())), [-0.8, -0.8, 2 - 0.64, 0.8, 0.8, 2 - 0.09], 1e-9);
});

test('tolerances widen a box on request', () => {
  const builder = new K.BRepBuilder();
  const ends = MakeCompound([
    builder.MakeVertex(new K.Pnt(0, 0, 0), 0.5),
    builder.MakeVertex(new K.Pnt(4, 0, 0), 0.25),
  ]);
  expectNear(limitsOf(ends, true, true), [-0.5, -0.5, -0.5, 4.25, 0.5, 0.5]);
});

test('a box that was to be filled says where the result is', () => {
  const box = new K.BndBox();
  K.BRepBndLib.Add(new K.Sphere(1).Solid(), box);
  expect(() => box.Get()).toThrow(/BRepBndLib.Add or Added returns/);
});

test('a box is moved with its corners', () => {
  const box = new K.BndBox(new K.Pnt(0, 0, 0), new K.Pnt(1, 1, 1));
  const turn = K.Trsf.Rotation(new K.Ax1(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1)), Math.PI / 4);
  expectNear(Object.values(box.Transformed(turn).Get()), [-Math.SQRT1_2, 0, 0, Math.SQRT1_2, Math.SQRT2, 1]);
  expect([box.IsOut(box, turn), box.IsOut(box, K.Trsf.Translation(new K.Vec(2, 0, 0)))]).toEqual([false, true]);
});
