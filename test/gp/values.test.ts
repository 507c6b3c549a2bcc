import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Ax1,
  Ax2,
  Ax22d,
  Ax2d,
  Ax3,
  Circ,
  Circ2d,
  ConstructionError,
  Dir,
  Dir2d,
  DomainError,
  ElCLib,
  Lin,
  Lin2d,
  Mat,
  NegativeValueError,
  Pln,
  Pnt,
  Pnt2d,
  Vec,
  Vec2d,
} from 'tscade';
import { angle, ax2, ax22d, dir, pnt, pnt2d, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

const { PI, SQRT1_2 } = Math;
const origin = new Pnt(0, 0, 0);
const [X, Y, Z] = [new Dir(1, 0, 0), new Dir(0, 1, 0), new Dir(0, 0, 1)];

test('equal values pass toEqual, whatever the sign of zero', () => {
  expect(X.Reversed()).toEqual(new Dir(-2, 0, 0));
  expect(new Circ2d(new Pnt2d(-0, 1), 2)).toEqual(new Circ2d(new Ax2d(new Pnt2d(0, 1), new Dir2d(3, 0)), 2));
});

test('bad arguments throw at once and are named', () => {
  expect(() => new Pnt(1, NaN, 0)).toThrow(new DomainError('y must be a finite number, but is NaN'));
  expect(() => new Dir2d(0, 0)).toThrow(ConstructionError);
  expect(() => new Circ2d(new Pnt2d(0, 0), -1)).toThrow(NegativeValueError);
  expect(() => new Ax2(origin, Z, Z.Reversed())).toThrow(ConstructionError);
  expect(() => origin.Distance(new Pnt2d(0, 0))).toThrow('other must be a Pnt, but is an instance of Pnt2d');
});

describe('vectors', () => {
  test('products and angles', () => {
    const [a, b] = [new Vec(1, 2, 3), new Vec(new Pnt(1, 1, 1), new Pnt(5, 6, 7))];
    expect([a.Dot(b), a.Crossed(b), a.DotCross(b, Z)]).toEqual([32, new Vec(-3, 6, -3), -3]);
    expect(a.Added(b).Subtracted(a.Multiplied(2)).Divided(3)).toEqual(new Vec(1, 1, 1));
    expect([X.AngleWithRef(Y, Z), Y.AngleWithRef(X, Z)]).toEqual([PI / 2, -PI / 2]);
    expect([new Vec2d(2, 0).Angle(new Dir2d(0, -1)), new Vec2d(-1, 0).Angle(new Vec2d(1, 0))]).toEqual([-PI / 2, PI]);
  });

  test('a tiny angle keeps its digits', () => {
    const tilted = new Dir(1, 1e-10, 0);
    expectNear(X.Angle(tilted), 1e-10, 1e-25);
    expect([X.IsParallel(tilted), X.IsParallel(tilted.Reversed(), 1e-9), Y.IsNormal(tilted, 1e-9)]).toEqual([
      false,
      true,
      true,
    ]);
    expect([X.IsEqual(tilted, 1e-9), new Vec(2, 0, 0).IsEqual(tilted, 0.1, 0.1)]).toEqual([true, false]);
  });

  test('normalising neither overflows nor underflows', () => {
    for (const size of [1e-250, 1e250]) expectNear(new Dir(size, size, 0), [SQRT1_2, SQRT1_2, 0], 1e-15);
  });

  test('mirroring in a vector, an axis and a plane', () => {
    const v = new Vec(1, 2, 3);
    expect([Z, new Ax1(new Pnt(5, 5, 5), Z), new Ax2(origin, Z)].map((mirror) => v.Mirrored(mirror).Coord())).toEqual([
      [-1, -2, 3],
      [-1, -2, 3],
      [1, 2, -3],
    ]);
    expectNear(new Vec2d(1, 2).Mirrored(new Dir2d(1, 1)), [2, 1]);
    expectNear(new Vec2d(1, 2).Rotated(PI / 2), [-2, 1]);
  });
});

describe('frames', () => {
  test('are orthonormal, and rebuilding one from its parts changes no bit', () => {
    fc.assert(
      fc.property(pnt, dir, dir, (p, z, x) => {
        const frame = new Ax2(p, z, x);
        expectNear(
          [frame.xDirection.Dot(z), frame.direction.DotCross(frame.xDirection, frame.yDirection)],
          [0, 1],
          3e-15,
        );
        expect(new Ax2(p, new Dir(...z.Coord()), new Dir(...frame.xDirection.Coord()))).toEqual(frame);
      }),
    );
  });

  test("choose OCCT's X direction", () => {
    expect([X, Y, Z].map((z) => new Ax2(origin, z).XDirection())).toEqual([Z, Z, X]);
  });

  test('an Ax2 stays right-handed in a mirror, and an Ax3 does not', () => {
    const frame = new Ax2(origin, Z, X);
    const mirror = new Ax2(origin, Y);
    expect(frame.Mirrored(mirror)).toEqual(new Ax2(origin, Z.Reversed(), X));
    expect(new Ax3(frame).Mirrored(mirror)).toEqual(new Ax3(frame).YReversed());
    expect(new Ax3(frame).ZReversed().Ax2()).toEqual(frame);
    expect(new Ax3(frame).XReversed().YDirection()).toEqual(Y);
    expect([frame.IsCoplanar(new Ax1(new Pnt(3, 4, 0), Y)), frame.IsCoplanar(mirror)]).toEqual([true, false]);
  });

  test('an Ax22d takes its sense from the side of Y', () => {
    expect(new Ax22d(new Pnt2d(0, 0), new Dir2d(1, 0), new Dir2d(5, -1)).YDirection()).toEqual(new Dir2d(0, -1));
    expect(() => new Ax22d(new Pnt2d(0, 0))).toThrow(/xDirection must be a Dir2d or Vec2d, but is undefined/);
  });
});

test('distances to lines, circles and planes', () => {
  const line = new Lin(new Pnt(0, 0, 2), X);
  const others = [new Pnt(9, 3, 6), new Lin(new Pnt(0, 7, -1), new Dir(1, 1, 0)), new Lin(new Pnt(1, 0, 4), X)];
  expectNear(
    others.map((other) => line.Distance(other)),
    [5, 3, 2],
  );
  expect(line.Normal(new Pnt(4, 5, 2)).Direction()).toEqual(Y);
  expect([line.IsCoaxial(line.Translated(new Vec(5, 0, 0))), line.IsCoaxial(line.Reversed())]).toEqual([true, false]);
  expectNear(new Circ(new Ax2(origin, Z), 2).Distance(new Pnt(0, 5, 4)), 5);
  const plane = new Pln(0, 0, 2, -10);
  expectNear(
    [origin, line, new Lin(origin, Z), new Pln(origin, Z)].map((other) => plane.Distance(other)),
    [5, 3, 0, 5],
  );
  expect(plane.Coefficients()).toEqual({ a: 0, b: 0, c: 1, d: -5 });
  expect(plane.Contains(line.Translated(new Vec(0, 0, 3)))).toBe(true);
  const slope = Lin2d.FromSlope(0.75, 5);
  expectNear([slope.Distance(new Pnt2d(0, 0)), ...Object.values(slope.Coefficients())], [4, 0.6, -0.8, 4]);
});

test('Circ2d.FromPoints recovers a planted circle, and refuses equal or collinear points', () => {
  fc.assert(
    fc.property(pnt2d, uniform(0.1, 10), angle, (centre, radius, a) => {
      const circle = new Circ2d(centre, radius);
      const found = Circ2d.FromPoints(...[0, 1, 3].map((u) => ElCLib.Value(a + u, circle)));
      expectNear([found.Location(), found.Radius()], [centre, radius]);
    }),
  );
  const row = (...ts) => ts.map((t) => new Pnt2d(0.1 * t, 0.3 * t));
  expect(() => Circ2d.FromPoints(...row(0, 1, 7))).toThrow(/collinear/);
  expect(() => Circ2d.FromPoints(...row(1, 1, 1))).toThrow(/equal/);
});

test('Mat', () => {
  const m = new Mat(2, 0, 1, 1, 3, 0, 0, 1, 4);
  expect([m.Determinant(), m.Value(2, 1), m.Multiplied(new Vec(1, 1, 1))]).toEqual([25, 1, new Vec(3, 4, 5)]);
  expect(new Mat(m.Row(1), m.Row(2), m.Row(3))).toEqual(m.Transposed());
  expectNear(m.Multiplied(m).Multiplied(m.Inverted()).values, m.values);
  expect(() => m.Subtracted(m).Inverted()).toThrow(ConstructionError);
});

describe('ElCLib', () => {
  test('Parameter undoes Value, and To3d keeps both', () => {
    fc.assert(
      fc.property(ax22d, ax2, uniform(0.01, 6.28), (flat, frame, u) => {
        for (const curve of [new Circ2d(flat, 3), new Lin2d(flat.XAxis())]) {
          const lifted = ElCLib.To3d(frame, curve);
          const { point, d1 } = ElCLib.D1(u, curve);
          expectNear([ElCLib.Parameter(curve, point), ElCLib.Parameter(lifted, ElCLib.Value(u, lifted))], [u, u]);
          expectNear(Object.values(ElCLib.D1(u, lifted)), [ElCLib.To3d(frame, point), ElCLib.To3d(frame, d1)]);
        }
      }),
    );
  });

  test('derivatives of a clockwise circle', () => {
    const { point, d1, d2 } = ElCLib.D2(PI / 2, new Circ2d(new Pnt2d(1, 1), 2, false));
    expectNear([point, d1, d2], [1, -1, -2, 0, 0, 2]);
  });

  test('periods', () => {
    expect([-1, 4, 9, -1e-20].map((u) => ElCLib.InPeriod(u, 0, 4))).toEqual([3, 0, 1, 0]);
  });
});
