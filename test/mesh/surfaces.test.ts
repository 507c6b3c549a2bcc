import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  areaOf,
  builder,
  countOf,
  expectWithin,
  faceOn,
  keyAt,
  leastFacing,
  meshOf,
  openSides,
  rectangle,
  terrain,
  trianglesOf,
  vectorAt,
  volumeOf,
  xy,
} from './support.js';

const { PI, sin, cos } = Math;
const plane = new K.Plane(xy);
const hills = terrain(7, 3, (i, j) => sin(1.3 * i) * cos(0.9 * j));
const points = (...list) => list.map((xyz) => new K.Pnt(...xyz));
const profile = new K.BezierCurve(points([2, 0, 0], [5, 0, 1], [0, 0, 3], [3, 0, 5]));
const zigzag = new K.BSplineCurve({
  poles: points([1, 0, 0], [3, 0, 1], [2, 0, 2], [4, 0, 4]),
  knots: [0, 0.3, 0.7, 1],
  multiplicities: [2, 1, 1, 2],
  degree: 1,
});

describe.each([
  ['cylinder', new K.CylindricalSurface(xy, 3), 0, 5, 0, 8],
  ['cone', new K.ConicalSurface(xy, 0.5, 0.2), 0, 5, 0, 8],
  ['sphere', new K.SphericalSurface(xy, 4), 0, 5, -1.2, 1.5],
  ['torus', new K.ToroidalSurface(xy, 4, 1.5), 0, 5, 0, 6],
  ['extrusion', new K.SurfaceOfLinearExtrusion(profile, new K.Dir(0.3, 1, 0)), 0, 1, 0, 5],
  ['revolution', new K.SurfaceOfRevolution(profile, xy.Axis()), 0, 5, 0, 1],
  [
    'hyperboloid',
    new K.SurfaceOfRevolution(new K.Line(new K.Pnt(1, 0, 0), new K.Dir(0, 1, 1)), xy.Axis()),
    0,
    5,
    -3,
    3,
  ],
  ['twisted sheet', new K.BezierSurface([points([0, 0, 0], [0, 6, 4]), points([6, 0, 4], [6, 6, 0])]), 0, 1, 0, 1],
  [
    'rational patch',
    new K.BezierSurface(terrain(3, 2, (i, j) => i * j).Poles(), [
      [1, 3, 1],
      [0.4, 5, 1],
      [1, 1, 2],
    ]),
    0,
    1,
    0,
    1,
  ],
  ['B-spline', hills, 0, 1, 0, 1],
  ['flat B-spline with one bump', terrain(30, 3, (i, j) => (i === 11 && j === 17 ? 1 : 0)), 0, 1, 0, 1],
  ['creased B-spline', terrain(5, 1, (i, j) => sin(2 * i + j * j)), 0, 1, 0, 1],
  ['creased revolution', new K.SurfaceOfRevolution(zigzag, xy.Axis()), 0, 5, 0, 1],
  ['offset', new K.OffsetSurface(hills, 0.2), 0, 1, 0, 1],
])('a %s', (_, surface, u1, u2, v1, v2) => {
  const radius = Math.min(u2 - u1, v2 - v1) / 5;
  const face = faceOn(surface, [
    rectangle(u1, u2, v1, v2),
    { circle: [0.3 * u1 + 0.7 * u2, 0.7 * v1 + 0.3 * v2, -radius] },
  ]);

  test.each([0.1, 0.01])('with a hole keeps a deflection of %d', (deflection) => {
    const mesh = meshOf(face, deflection, 1);
    expectWithin(face, mesh, deflection);
    expect(leastFacing(mesh)).toBeGreaterThan(0);
    expectRelative(areaOf(mesh), K.BRepGProp.SurfaceProperties(face).Mass(), deflection);
  });

  test('has nodes on the surface, with its normals', () => {
    const { positions, normals, uvs } = meshOf(face);
    for (let node = 0; node < uvs.length / 2; node++) {
      expectNear(vectorAt(positions, node), surface.Value(uvs[2 * node], uvs[2 * node + 1]), 1e-9);
      if (surface.Continuity() !== 'C0')
        expectNear(vectorAt(normals, node), surface.Normal(uvs[2 * node], uvs[2 * node + 1]), 1e-9);
    }
  });
});

test('random terrain keeps the deflection', () => {
  const heights = fc.array(uniform(-1, 1), { minLength: 36, maxLength: 36 });
  const property = fc.property(heights, fc.integer({ min: 1, max: 5 }), uniform(0.01, 0.2), (z, degree, deflection) => {
    const face = builder.MakeFace(terrain(6, degree, (i, j) => z[6 * i + j]));
    expectWithin(face, meshOf(face, deflection, 1.5), deflection);
  });
  fc.assert(property, { numRuns: 25 });
});

test('each side of a crease has its own normals', () => {
  const sheet = faceOn(new K.SurfaceOfLinearExtrusion(zigzag, new K.Dir(0, 1, 0)), [rectangle(0, 1, 0, 9)]);
  const mesh = meshOf(sheet);
  expectNear([countOf(mesh), openSides(mesh).length, leastFacing(mesh)], [6, 8, 1]);
});

describe('a face without wires', () => {
  test.each([
    ['sphere', new K.SphericalSurface(xy, 2), (32 * PI) / 3, 16 * PI],
    ['torus', new K.ToroidalSurface(xy, 3, 1), 6 * PI * PI, 12 * PI * PI],
  ])('closes up as a %s', (_, surface, volume, area) => {
    const mesh = meshOf(builder.MakeFace(surface), 0.01);
    expect(openSides(mesh)).toEqual([]);
    expectNear(volumeOf(mesh), volume, 0.01 * area);
  });

  test('has the normal of a pole as its limit', () => {
    const { positions, normals } = meshOf(builder.MakeFace(new K.SphericalSurface(xy, 1)));
    expectNear(normals, positions, 1e-6);
  });
});

describe('triangles go only where there is curvature', () => {
  const innerNodes = (mesh) => {
    const onEdges = new Set(
      Array.from({ length: mesh.edgePositions.length / 3 }, (_, i) => keyAt(mesh.edgePositions, i)),
    );
    return trianglesOf(mesh)
      .flat()
      .filter((node) => !onEdges.has(keyAt(mesh.positions, node))).length;
  };
  const holes = [rectangle(0, 5, 0, 90), { circle: [1, 2, -0.7] }, { circle: [3, 40, -1.5] }];

  test.each([
    ['a plane', faceOn(plane, holes)],
    ['a drilled cylinder', faceOn(new K.CylindricalSurface(xy, 3), holes)],
    ['a cone', new K.Cone(2, 0, 5).Solid()],
    [
      'a flat B-spline',
      faceOn(
        terrain(6, 3, () => 0),
        [rectangle(0, 1, 0, 1)],
      ),
    ],
    ['a folded sheet', faceOn(new K.SurfaceOfLinearExtrusion(zigzag, new K.Dir(0, 1, 0)), [rectangle(0, 1, 0, 9)])],
  ])('none of the nodes of %s is inside it', (_, shape) => expect(innerNodes(meshOf(shape, 0.003))).toBe(0));

  test('a cylinder has four to a side of its polygon, however long', () => {
    for (const height of [0.01, 1, 1e4])
      expect(countOf(meshOf(new K.Cylinder(1, height).Solid(), 1, PI / 8))).toBe(4 * 16 - 4);
  });

  test('a sphere has under twice the fewest possible', () => {
    // Equilateral triangles with a circumradius of √(2rd) are the largest that keep the deflection.
    expect(countOf(meshOf(new K.Sphere(1).Solid(), 1e-3))).toBeLessThan((2 * 4 * PI) / (1.5 * Math.sqrt(3) * 1e-3));
  });
});

describe('the default angle', () => {
  test.each([1, 0.1, 1e-4])('keeps a tube of radius %d on a ring of 100 round and smooth', (radius) => {
    const mesh = meshOf(new K.Torus(100, radius).Solid());
    expectRelative(volumeOf(mesh), 200 * PI * PI * radius * radius, 0.02);
    expect(leastFacing(mesh)).toBeGreaterThan(0.9);
    expect(countOf(mesh)).toBeLessThan(10_000);
  });

  test('keeps a hole round that is far smaller than the deflection', () => {
    const { edgeOffsets } = meshOf(faceOn(plane, [rectangle(0, 1000, 0, 1000), { circle: [500, 500, -0.01] }]));
    expect(edgeOffsets[5] - edgeOffsets[4]).toBeGreaterThanOrEqual(25);
  });
});

describe('awkward boundaries', () => {
  const square = rectangle(0, 4, 0, 4);

  // prettier-ignore
  test.each([
    ['a ring thinner than the deflection', [{ circle: [0, 0, 1] }, { circle: [0.0004, 0.0007, -0.999] }], PI * (1 - 0.999 ** 2), 0.2],
    ['a hole that touches a corner', [square, [[0, 0], [1, 2], [2, 1]]], 14.5, 1e-12],
    ['a hole that touches a side', [square, [[2, 0], [1, 1], [3, 1]]], 15, 1e-12],
    ['holes that touch each other', [square, [[1, 1], [1, 2], [2, 2]], [[2, 2], [3, 3], [3, 2]]], 15, 1e-12],
    ['a circle tangent inside another', [{ circle: [0, 0, 2] }, { circle: [1, 0, -1] }], 3 * PI, 0.02],
    ['a slit', [[[0, 0], [2, 0], [2, 3], [2, 0], [4, 0], [4, 4], [0, 4]]], 16, 1e-12],
    ['two separate parts', [square, rectangle(5, 6, 0, 1)], 17, 1e-12],
  ])('are meshed: %s', (_, loops, area, tolerance) => {
    expectRelative(areaOf(meshOf(faceOn(plane, loops), 0.05)), area, tolerance);
  });

  test('a hole that crosses a side within the tolerance leaves no gap but the edges', () => {
    const mesh = meshOf(faceOn(plane, [square, [[2, -1e-4], [1, 1], [3, 1]]], 1e-3), 1e-5); // prettier-ignore
    expect(openSides(mesh)).toHaveLength(mesh.edgePositions.length / 3 - 7);
    expectRelative(areaOf(mesh), 15, 1e-3);
  });

  test('an edge inside a face runs along sides of its triangles', () => {
    const mesh = meshOf(faceOn(plane, [square, { internal: [[0, 0], [1, 3], [3.5, 3.5]] }])); // prettier-ignore
    const corners = trianglesOf(mesh).map((nodes) => nodes.map((node) => keyAt(mesh.positions, node)));
    expect(corners.filter((keys) => keys.includes('1 3 0') && keys.includes('3.5 3.5 0'))).toHaveLength(2);
    expectRelative(areaOf(mesh), 16);
  });

  test('random star polygons have their exact area and no more triangles than they need', () => {
    const property = fc.property(fc.array(uniform(0.01, 1), { minLength: 3, maxLength: 80 }), (radii) => {
      const step = (2 * PI) / radii.length;
      const mesh = meshOf(faceOn(plane, [radii.map((r, i) => [r * cos(i * step), r * sin(i * step)])]));
      expect(countOf(mesh)).toBe(radii.length - 2);
      expectRelative(
        areaOf(mesh),
        radii.reduce((sum, r, i) => sum + (r * radii.at(i - 1) * sin(step)) / 2, 0),
        1e-9,
      );
    });
    fc.assert(property);
  });

  test('a straight edge that is farther from its surface than the deflection is split for the surface', () => {
    const face = faceOn(new K.CylindricalSurface(xy, 1), [rectangle(0, 0.1, 0, 1)], 0.01);
    const edge = K.TopExp.MapShapes(face, 'edge').at(-1);
    builder.UpdateEdge(edge, new K.Line(new K.Pnt(1, 0, 0), new K.Dir(cos(0.1) - 1, sin(0.1), 0)), 0.01);
    builder.Range(edge, 0, 2 * sin(0.05), true);
    expectRelative(areaOf(meshOf(face, 1e-5)), 0.1, 0.01);
  });

  test('an edge whose curves differ in their parameters is fitted to the surface', () => {
    const face = faceOn(new K.CylindricalSurface(xy, 1), [rectangle(0, 2, 0, 1)]);
    const edge = K.TopExp.MapShapes(face, 'edge').at(-1);
    builder.UpdateEdge(edge, new K.Circle(xy, 1));
    builder.UpdateEdge(edge, new K.BezierCurve2d([0, 0.3, 2].map((u) => new K.Pnt2d(u, 0))), face);
    builder.Range(edge, face, 0, 1);
    builder.Range(edge, 0, 2, true);
    builder.SameParameter(edge, false);
    const { positions, uvs } = meshOf(face);
    for (let node = 0; node < uvs.length / 2; node++)
      expectNear(Math.atan2(positions[3 * node + 1], positions[3 * node]), uvs[2 * node], 1e-6);
  });
});
