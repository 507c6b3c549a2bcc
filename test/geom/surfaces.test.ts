import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { slope, surfaces, within } from './samples.js';

const xyz = new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1));
const { PI } = Math;

describe.each(Object.entries(surfaces))('%s', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const at = (s, t) => [within(u1, u2, s), within(v1, v2, t)];

  test('each derivative is the slope of one before it', () => {
    const [u, v] = at(0.41, 0.57);
    const derivative = (i, j, a, b) => (i + j ? surface.DN(a, b, i, j) : surface.Value(a, b));
    const named = { ...surface.D3(u, v), ...surface.D2(u, v), ...surface.D1(u, v) };
    const orders = {
      d1u: [1, 0],
      d1v: [0, 1],
      d2u: [2, 0],
      d2v: [0, 2],
      d2uv: [1, 1],
      d3u: [3, 0],
      d3v: [0, 3],
      d3uuv: [2, 1],
      d3uvv: [1, 2],
    };
    for (const [name, [i, j]] of Object.entries(orders)) {
      const estimate = i ? slope((x) => derivative(i - 1, j, x, v), u) : slope((y) => derivative(i, j - 1, u, y), v);
      expectNear(named[name], estimate, 1e-7 * (1 + named[name].Magnitude()));
    }
  });

  test('Transformed moves each point as it says', () => {
    fc.assert(
      fc.property(trsf, uniform(0, 1), uniform(0, 1), (by, s, t) => {
        const { u, v } = surface.TransformParameters(...at(s, t), by);
        expectNear(surface.Transformed(by).Value(u, v), surface.Value(...at(s, t)).Transformed(by), 1e-10);
      }),
      { numRuns: 10 },
    );
  });

  test('its offset lies along the normal', () => {
    const place = at(0.3, 0.8);
    const expected = surface.Value(...place).Translated(new K.Vec(surface.Normal(...place)).Multiplied(0.01));
    expectNear(new K.OffsetSurface(surface, 0.01).Value(...place), expected);
  });
});

test('elementary surfaces follow their formulas', () => {
  expectNear(new K.CylindricalSurface(xyz, 2).Value(PI / 2, 5), [0, 2, 5]);
  expectNear(new K.ConicalSurface(xyz, Math.asin(0.6), 3).Value(0, 5), [6, 0, 4]);
  expectNear(new K.ConicalSurface(xyz, PI / 4, 3).Apex(), [0, 0, -3]);
  expectNear(new K.SphericalSurface(xyz, 2).Value(PI, PI / 6), [-Math.sqrt(3), 0, 1]);
  expectNear(new K.ToroidalSurface(xyz, 5, 1).Value(PI / 2, PI / 2), [0, 5, 1]);
  expectNear(
    new K.SurfaceOfRevolution(new K.Line(new K.Pnt(1, 2, 0), xyz.direction), xyz.Axis()).Value(PI / 2, 3),
    [-2, 1, 3],
  );
});

test('the normal at a pole is its limit, and points inward in a left-handed frame', () => {
  expectNear(new K.SphericalSurface(xyz, 2).Normal(1, PI / 2), [0, 0, 1], 1e-7);
  expectNear(new K.CylindricalSurface(new K.Ax3(xyz).YReversed(), 2).Normal(0, 0), [-1, 0, 0]);
  const point = (x, y) => new K.Pnt(x, y, 0);
  const triangle = new K.BezierSurface([
    [point(0, 0), point(0, 0)],
    [point(1, 0), point(1, 1)],
  ]);
  expectNear(new K.OffsetSurface(triangle, 2).Value(0, 0.5), [0, 0, 2]);
});

test('bounds, periods, closure and continuity', () => {
  expect(surfaces.trimmed.Bounds()).toEqual({ u1: 5, u2: 1 + 2 * PI, v1: -1, v2: 3 });
  expect([surfaces.torus.VPeriod(), surfaces['periodic spline'].VPeriod()]).toEqual([2 * PI, 4]);
  expect(() => surfaces.sphere.VPeriod()).toThrow(K.DomainError);
  const tube = new K.RectangularTrimmedSurface(surfaces.cylinder, 0, 2 * PI, 0, Infinity);
  expect([tube.IsUClosed(), tube.IsVClosed(), surfaces.trimmed.IsUClosed(), surfaces.sphere.IsVClosed()]).toEqual([
    true,
    false,
    false,
    false,
  ]);
  const sheet = surfaces['rational spline'];
  expect([sheet.UIntervals('C2'), sheet.VIntervals('C1'), surfaces.offset.UIntervals('C2')]).toEqual([
    [0, 2.5, 4],
    [2, 3, 5],
    [0, 1, 2.5, 4],
  ]);
  expect([sheet, surfaces.revolution, surfaces.cone].map((s) => s.Continuity())).toEqual(['C0', 'C1', 'CN']);
});
