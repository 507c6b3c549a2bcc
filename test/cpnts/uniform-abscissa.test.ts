import fc from 'fast-check';
import {
  AbscissaPoint,
  Circle,
  Circle2d,
  Ax2d,
  Dir2d,
  OutOfRangeError,
  Parabola,
  Pnt2d,
  UniformAbscissa,
} from 'tscade';
import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { bezier, cusp, fromCusp, helix, spline, XY } from './support.js';

test.each([2, 3, 10, 1001])('exactly %d points, equally far apart through a cusp', (count) => {
  const row = new UniformAbscissa(cusp, { count });
  const step = (2 * fromCusp(1)) / (count - 1);
  expectNear(row.Abscissa(), step, 1e-10);
  expectNear(
    row.Parameters().map(fromCusp),
    Array.from({ length: count }, (_, i) => fromCusp(0) + i * step),
    1e-9,
  );
  expect([row.Parameter(1), row.Parameter(row.NbPoints())]).toEqual([0, 1]);
});

test('the arcs between the points of any spline are equal, in either direction', () => {
  fc.assert(
    fc.property(spline, (curve) => {
      const length = AbscissaPoint.Length(curve);
      const u = new UniformAbscissa(curve, { count: 8 }).Parameters();
      for (let i = 1; i < 8; i++) expectNear(AbscissaPoint.Length(curve, u[i - 1], u[i]), length / 7, 1e-9 * length);
      const back = [...new UniformAbscissa(curve, { count: 8 }, curve.LastParameter(), 0)].reverse();
      expectNear(
        back.map(({ point }) => point),
        Array.from(u, (at) => curve.Value(at)),
        1e-9 * length,
      );
    }),
    { numRuns: 40 },
  );
});

test('a step leaves a short last one, but no sliver', () => {
  expectNear(new UniformAbscissa(helix(1), { step: 2 }).Parameters(), [0, 0.4, 0.8, 1]);
  expectNear(new UniformAbscissa(helix(1), { step: 2 }, 1, 0).Parameters(), [1, 0.6, 0.2, 0]);
  expect(new UniformAbscissa(helix(0.3), { step: 0.1 }).NbPoints()).toBe(16);
  expectNear(new UniformAbscissa(helix(1), { step: 100 }).Parameters(), [0, 1]);
});

test('the flat arrays have the dimension of the curve', () => {
  const flat = new Circle2d(new Ax2d(new Pnt2d(0, 0), new Dir2d(1, 0)), 2);
  expectNear(new UniformAbscissa(flat, { count: 3 }, 0, Math.PI).Coordinates(), [2, 0, 0, 2, -2, 0]);
  expectNear(new UniformAbscissa(new Circle(XY, 2), { count: 2 }, 0, Math.PI).Coordinates(), [2, 0, 0, -2, 0, 0]);
});

test('a curve or a range of no length is degenerate', () => {
  expect(new UniformAbscissa(bezier([1, 2], [1, 2]), { step: 1 }).Status()).toBe('degenerate');
  expect(() => new UniformAbscissa(cusp, { count: 5 }, 0.2, 0.2).Parameters()).toThrow(/degenerate/);
});

test('bad arguments are named', () => {
  expect(() => new UniformAbscissa(cusp, { count: 1 })).toThrow(/count/);
  expect(() => new UniformAbscissa(cusp, { count: 1e7 + 1 })).toThrow(OutOfRangeError);
  expect(() => new UniformAbscissa(cusp, { step: 0 })).toThrow(/step must be positive/);
  expect(() => new UniformAbscissa(cusp, { step: 1e-9 })).toThrow(/step must give at most 10000000 points/);
  for (const spacing of [5, {}, { count: 2, step: 1 }])
    expect(() => new UniformAbscissa(cusp, spacing)).toThrow(/spacing/);
  expect(() => new UniformAbscissa(new Parabola(XY, 1), { count: 2 }, 0)).toThrow(/u2/);
});
