import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AbscissaPoint,
  Dir2d,
  Interpolate,
  Pnt,
  Pnt2d,
  PointsToBSpline,
  PointsToBSplineSurface,
  ProjectPointOnCurve,
  Vec,
} from 'tscade';
import { uniform } from '../support/arbitraries.js';

const row = (count, at) => Array.from({ length: count }, (_, i) => at(i));
const ring = (count) =>
  row(count, (i) => new Pnt2d(Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count)));

test('an interpolant is C2, and has its points and derivatives', () => {
  const stops = fc.array(fc.tuple(uniform(0.1, 2), fc.boolean()), { minLength: 2, maxLength: 14 });
  fc.assert(
    fc.property(stops, fc.boolean(), uniform(1, 5), (steps, periodic, seed) => {
      let t = -1;
      const parameters = [...steps.map(([step]) => (t += step)), ...(periodic ? [t + 1] : [])];
      const points = steps.map((_, i) => new Pnt(i, Math.sin(seed * i), Math.cos(i * i)));
      const tangents = steps.map(([, isSet], i) => (isSet ? new Vec(1, i, seed) : undefined));
      const curve = new Interpolate(points, { periodic, parameters, tangents, scale: false }).Curve();
      expect(['C2', 'CN']).toContain(curve.Continuity());
      expect([curve.FirstParameter(), curve.LastParameter(), curve.IsPeriodic()]).toEqual([
        parameters[0],
        parameters.at(-1),
        periodic,
      ]);
      points.forEach((point, i) => {
        const { point: found, d1 } = curve.D1(parameters[i]);
        expect(found.Distance(point)).toBeLessThan(1e-10);
        if (tangents[i]) expect(d1.Subtracted(tangents[i]).Magnitude()).toBeLessThan(1e-9);
      });
    }),
    { numRuns: 400 },
  );
});

test('a cubic is its own interpolant', () => {
  const cubic = (t) => new Pnt(t, t * t, t ** 3 - t);
  const parameters = [0, 0.2, 1, 1.1, 2, 3.5];
  expect(new Interpolate(parameters.map(cubic), { parameters }).Curve().Value(2.7).Distance(cubic(2.7))).toBeLessThan(
    1e-12,
  );
});

test('a ring of points gives a circle to the fourth order, and two tangents are those at the ends', () => {
  const curve = new Interpolate(ring(100), { periodic: true }).Curve();
  for (const u of [0.03, 1, 6.27])
    expect(Math.abs(Math.hypot(...curve.Value(u).Coord()) - 1)).toBeLessThan(((2 * Math.PI) / 100) ** 4 / 300);
  const open = new Interpolate(ring(5), { tangents: [new Dir2d(0, 1), new Dir2d(1, 0)] }).Curve();
  expect(open.D1(0).d1.Coord()).toEqual([expect.closeTo(0, 12), expect.closeTo(1, 12)]);
  expect(open.D1(open.LastParameter()).d1.Coord()).toEqual([expect.closeTo(1, 12), expect.closeTo(0, 12)]);
});

test('bad points are named', () => {
  const [a, b, c] = ring(3);
  expect(() => new Interpolate([a, b, b, c])).toThrow('points[1] and points[2] must be more than 1e-7 apart');
  expect(() => new Interpolate([a, b, c, a], { periodic: true })).toThrow('points[3] and points[0]');
  expect(() => new Interpolate([a, b, new Pnt(0, 0, 0)])).toThrow('points[2] must be a Pnt2d');
  expect(() => new Interpolate([a, b, c], { parameters: [0, 1, 1] })).toThrow('parameters[2] must be above');
  expect(new PointsToBSpline([a, a, a]).Status()).toBe('degenerate');
  expect(new PointsToBSpline([a, a, b, b, c, c]).Curve().EndPoint().Distance(c)).toBeLessThan(1e-14);
  expect(new PointsToBSpline(ring(50), { tolerance: 1e-20 }).Status()).toBe('not-converged');
});

test('a fit is within its tolerance of rough points, at any degree', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 80 }),
      fc.integer({ min: 1, max: 8 }),
      uniform(-6, 0),
      uniform(-5, -1),
      (count, degree, power, noise) => {
        const points = row(
          count,
          (i) => new Pnt(Math.sqrt(i), Math.abs(Math.sin(i / 9)), 10 ** noise * Math.sin(i ** 3)),
        );
        const fit = new PointsToBSpline(points, { tolerance: 10 ** power, degree });
        const curve = fit.Curve();
        expect(fit.MaxError()).toBeLessThanOrEqual(10 ** power);
        expect(curve.StartPoint().Distance(points[0]) + curve.EndPoint().Distance(points.at(-1))).toBeLessThan(1e-10);
        const farthest = Math.max(
          ...points.map((point) => new ProjectPointOnCurve(point, curve).ThisSolution(1).distance),
        );
        expect(farthest).toBeLessThan(fit.MaxError() + 1e-11);
      },
    ),
    { numRuns: 40 },
  );
});

test('a fit has about the poles that theory asks for', () => {
  // The best cubic with knots h apart is off a unit circle by about h⁴/720.
  const needed = (2 * Math.PI) / (720 * 1e-6) ** 0.25;
  expect(new PointsToBSpline(ring(5000), { tolerance: 1e-6 }).Curve().NbPoles()).toBeLessThan(1.4 * needed);
});

test.each([
  [{}, 1e-12, 1200],
  [{ degree: 5 }, 1e-12, 1200],
  [{ uPeriodic: true }, 1e-12, 1200],
  [{ tolerance: 1e-3 }, 1e-3, 400],
])('a surface with %o meets its points', (options, limit, most) => {
  const onBall = (a, b) => new Pnt(Math.cos(a) * Math.sin(b), 2 * Math.sin(a) * Math.sin(b), Math.cos(b));
  const points = row(40, (i) => row(30, (j) => onBall((i * Math.PI) / 20, j / 12)));
  const fit = new PointsToBSplineSurface(points, options);
  const [surface, { u, v }] = [fit.Surface(), fit.Parameters()];
  expect(
    Math.max(...points.flatMap((line, i) => line.map((p, j) => surface.Value(u[i], v[j]).Distance(p)))),
  ).toBeLessThan(limit);
  expect(surface.NbUPoles() * surface.NbVPoles()).toBeLessThanOrEqual(most);
  expect(surface.IsUPeriodic()).toBe('uPeriodic' in options);
  expect(() => new PointsToBSplineSurface([points[0], points[0]])).toThrow('points[0] and points[1]');
});

test('a fit does not swing wide between uneven points', () => {
  fc.assert(
    fc.property(
      fc.array(uniform(0, 1), { minLength: 6, maxLength: 60, size: 'max' }),
      uniform(-4, -1),
      (steps, power) => {
        let x = 0;
        const points = steps.map((step) => new Pnt2d((x += step ** 3 + 1e-4), Math.abs((x % 5) - 2.5)));
        const polygon = points.slice(1).reduce((sum, point, i) => sum + point.Distance(points[i]), 0);
        const curve = new PointsToBSpline(points, { tolerance: 10 ** power }).Curve();
        expect(AbscissaPoint.Length(curve)).toBeLessThan(1.25 * polygon);
      },
    ),
  );
});
