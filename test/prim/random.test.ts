import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { trsf } from '../support/arbitraries.js';
import { countsOf, expectSound, faultsOf, volumeOf } from '../support/invariants.js';
import { expectRelative } from '../support/near.js';
import { randomSolids, standard } from './samples.js';

describe.each(Object.entries(randomSolids))('a random %s', (_, solids) => {
  test('is sound and has the known volume', () => {
    const property = fc.property(solids, ({ solid, volume }) => {
      expectSound(solid);
      expect(K.BRepTool.IsClosed(solid)).toBe(true);
      expectRelative(volumeOf(solid), volume, 1e-9);
      expectRelative(K.BRepGProp.VolumeProperties(solid).Mass(), volume, 1e-9);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('stays so when moved, scaled or mirrored, and through a file', () => {
    const property = fc.property(solids, trsf, ({ solid, volume }, placement) => {
      const read = K.BRepTools.Read(K.BRepTools.Write(solid.Moved(placement)));
      expectSound(read);
      expect(countsOf(read)).toEqual(countsOf(solid));
      expectRelative(volumeOf(read), volume * Math.abs(placement.ScaleFactor()) ** 3, 1e-9);
    });
    fc.assert(property, { numRuns: 8 });
  });
});

test.each([
  [1e-5, 0],
  [1, 1e9],
  [1e10, 0],
])('primitives of size %d, %d from the origin, are sound', (size, distance) => {
  const axes = new K.Ax2(new K.Pnt(distance, -distance, distance), new K.Dir(1, 2, 3));
  const round = [new K.Cone(axes, size, 0, size), new K.Sphere(axes, size), new K.Torus(axes, 2 * size, size)];
  const vase = new K.BezierCurve2d([[1, 0], [3, 1], [1, 2], [0, 3]].map(([x, y]) => new K.Pnt2d(x * size, y * size))); // prettier-ignore
  for (const primitive of [...round, new K.Revolution(axes, vase)]) {
    primitive.SetAngle(2);
    expectSound(primitive.Solid());
  }
  expectSound(new K.Wedge(axes, size, size, size, size / 3).Solid());
});

describe('the checker finds', () => {
  const builder = new K.BRepBuilder();
  const shellOf = (faces) => {
    const shell = builder.MakeShell();
    for (const face of faces) builder.Add(shell, face);
    return shell;
  };
  const spoilt = (spoil) => {
    const cylinder = new K.Cylinder(standard, 1, 2);
    const solid = cylinder.Solid();
    return faultsOf(spoil(cylinder) ?? solid).join('; ');
  };

  test.each([
    ['is inside out', (c) => c.Solid().Reversed()],
    ['uses an edge', (c) => shellOf([c.LateralFace(), c.TopFace()])],
    ['reversed and reversed', (c) => shellOf([c.LateralFace(), c.TopFace().Reversed(), c.BottomFace()])],
    ['misses its first vertex', (c) => builder.UpdateVertex(c.TopStartVertex(), new K.Pnt(1, 0, 2.001))],
    [
      'from that in space',
      (c) => builder.UpdateEdge(c.TopEdge(), new K.Circle2d(new K.Circ2d(new K.Pnt2d(0, 0), 1.001)), c.TopFace()),
    ],
    ['has a boundary that stops', (c) => builder.Range(c.TopEdge(), c.TopFace(), 0, 6)],
    [
      'is on the right of its boundary',
      (c) => {
        const face = builder.MakeFace(K.BRepTool.Surface(c.TopFace()));
        builder.Add(face, c.TopWire().Reversed());
        return face;
      },
    ],
  ])('"%s"', (fault, spoil) => expect(spoilt(spoil)).toContain(fault));
});
