import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  Ax1,
  Ax2,
  Ax2d,
  Circ,
  Circ2d,
  ConstructionError,
  Dir,
  Dir2d,
  ElCLib,
  Pnt,
  Pnt2d,
  Trsf,
  Trsf2d,
  Vec,
} from 'tscade';
import { angle, ax2, ax22d, pnt, pnt2d, trsf, trsf2d } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';

test('each motion of space', () => {
  const p = new Pnt(1, 2, 3);
  const pivot = new Pnt(1, 1, 1);
  const z = new Dir(0, 0, 1);
  expectNear(p.Rotated(new Ax1(pivot, z), Math.PI / 2), [0, 1, 3]);
  expectNear(
    [pivot, new Ax1(pivot, z), new Ax2(pivot, z)].map((m) => p.Mirrored(m)),
    [1, 0, -1, 1, 0, 3, 1, 2, -1],
  );
  expectNear([p.Scaled(pivot, 3), p.Translated(new Vec(1, 0, 0)), p.Translated(p, pivot)], [1, 4, 7, 2, 2, 3, 1, 1, 1]);
});

test('each motion of the plane', () => {
  const [p, pivot] = [new Pnt2d(3, 2), new Pnt2d(1, 1)];
  const moved = [
    p.Rotated(pivot, Math.PI / 2),
    p.Mirrored(pivot),
    p.Mirrored(new Ax2d(pivot, new Dir2d(1, 1))),
    p.Scaled(pivot, 2),
  ];
  expectNear(moved, [0, 3, -1, 0, 2, 3, 5, 3]);
  expectNear(p.Transformed(Trsf2d.Transformation(new Ax2d(pivot, new Dir2d(0, 1)))), [1, -2]);
});

test.each([
  ['Trsf', trsf, pnt, Trsf, 3],
  ['Trsf2d', trsf2d, pnt2d, Trsf2d, 2],
])('%s composes, inverts, and scales distances', (_, anyTrsf, anyPoint, Kind, size) => {
  fc.assert(
    fc.property(anyTrsf, anyTrsf, anyPoint, anyPoint, (a, b, p, q) => {
      expectNear(p.Transformed(a.Multiplied(b)), p.Transformed(b).Transformed(a), 1e-11);
      expect(b.PreMultiplied(a)).toEqual(a.Multiplied(b));
      expectNear(p.Transformed(a).Transformed(a).Transformed(a).Transformed(a.Powered(-3)), p, 1e-9);
      expectRelative(p.Transformed(a).Distance(q.Transformed(a)), Math.abs(a.ScaleFactor()) * p.Distance(q), 1e-10);
      expect(a.Multiplied(b).IsNegative()).toBe(a.IsNegative() !== b.IsNegative());
      const entries = Array.from({ length: size * (size + 1) }, (_, k) =>
        a.Value(1 + Math.floor(k / (size + 1)), 1 + (k % (size + 1))),
      );
      const copy = Kind.FromValues(...entries);
      expect([p.Transformed(copy), copy.IsNegative()]).toEqual([p.Transformed(a), a.IsNegative()]);
    }),
  );
});

test('Displacement carries a frame onto another, and Transformation gives coordinates in it', () => {
  fc.assert(
    fc.property(ax2, ax2, (from, to) => {
      const moved = from.Transformed(Trsf.Displacement(from, to));
      expectNear([moved.location, moved.xDirection, moved.direction], [to.location, to.xDirection, to.direction]);
      const p = ElCLib.To3d(to, new Pnt2d(2, 3));
      expectNear(p.Transformed(Trsf.Transformation(to)), [2, 3, 0]);
      expectNear(p.Transformed(Trsf.Transformation(from)).Transformed(Trsf.Transformation(from, to)), [2, 3, 0]);
    }),
  );
});

test('a transformed circle keeps the parameters of its points', () => {
  fc.assert(
    fc.property(ax2, trsf, ax22d, trsf2d, angle, (frame, t, flat, t2d, u) => {
      for (const [circle, by] of [
        [new Circ(frame, 2), t],
        [new Circ2d(flat, 2), t2d],
      ]) {
        expectNear(ElCLib.Value(u, circle.Transformed(by)), ElCLib.Value(u, circle).Transformed(by), 1e-11);
        expectNear(ElCLib.Value(-u, circle.Reversed()), ElCLib.Value(u, circle));
      }
    }),
  );
});

test('what is no similarity is refused', () => {
  expect(() => Trsf.FromValues(1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0)).toThrow(ConstructionError);
  expect(() => Trsf2d.FromValues(0, 0, 0, 0, 0, 0)).toThrow(ConstructionError);
  expect(() => Trsf.Scale(new Pnt(0, 0, 0), 0)).toThrow(ConstructionError);
});

test('powers of a turn add up its angle, and the plane and space do not mix', () => {
  const turn = Trsf2d.Rotation(new Pnt2d(1, 2), 1e-3);
  for (const n of [0, 1, 2, 7, -1000]) expectNear(turn.Powered(n).RotationPart(), n * 1e-3);
  expect(new Trsf2d().Powered(-(2 ** 31))).toEqual(new Trsf2d());
  expect(() => turn.Multiplied(new Trsf())).toThrow('other must be a Trsf2d');
});

test('Trsf2d.Transformation changes coordinates from one frame to another', () => {
  const [from, to] = [new Ax2d(new Pnt2d(1, 1), new Dir2d(0, 1)), new Ax2d(new Pnt2d(5, 0), new Dir2d(-1, 0))];
  expectNear(new Pnt2d(2, 3).Transformed(Trsf2d.Transformation(from, to)), [7, -3]);
});
