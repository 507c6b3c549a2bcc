import fc from 'fast-check';
import * as K from 'tscade';
import { expect, test } from 'vitest';

const { ElSLib } = K;
const real = (size) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * size) / 1000);
const point = fc.tuple(real(6), real(6), real(6)).map((xyz) => new K.Pnt(...xyz));
const frame = fc
  .tuple(point, real(2), real(2), fc.boolean())
  .map(([p, x, y, isDirect]) => new K.Ax3(p, new K.Dir(x, y, 1), undefined, isDirect));

/** The name of the kind, the sizes as ElSLib takes them, and the surface, whose evaluator is independent of it. */
const KINDS = [
  ['Plane', [], (at) => new K.Plane(at)],
  ['Cylinder', [2], (at) => new K.CylindricalSurface(at, 2)],
  ['Cone', [1, 0.7], (at) => new K.ConicalSurface(at, 0.7, 1)],
  ['Cone', [1, -0.4], (at) => new K.ConicalSurface(at, -0.4, 1)],
  ['Sphere', [2], (at) => new K.SphericalSurface(at, 2)],
  ['Torus', [3, 1], (at) => new K.ToroidalSurface(at, 3, 1)],
  ['Torus', [1, 4], (at) => new K.ToroidalSurface(at, 1, 4)],
];

function expectNear(record, wanted) {
  expect(Object.keys(record)).toEqual(Object.keys(wanted));
  for (const key in wanted)
    expect(Math.hypot(...wanted[key].Coord().map((x, i) => x - record[key].Coord(i + 1)))).toBeLessThan(1e-13);
}

test.each(KINDS)('%s %j has the derivatives of the surface', (kind, sizes, make) => {
  fc.assert(
    fc.property(frame, real(7), real(3), (at, u, v) => {
      const surface = make(at);
      expectNear(ElSLib.D3(u, v, surface), surface.D3(u, v));
      expectNear({ dn: ElSLib[`${kind}DN`](u, v, at, ...sizes, 3, 2) }, { dn: surface.DN(u, v, 3, 2) });
      for (const call of kind === 'Plane' ? ['Value', 'D1'] : ['Value', 'D1', 'D2', 'D3']) {
        expect(ElSLib[kind + call](u, v, at, ...sizes)).toEqual(ElSLib[call](u, v, surface));
      }
    }),
    { numRuns: 20 },
  );
});

test.each(KINDS)('%s %j gives the parameters of the nearest point', (kind, sizes, make) => {
  fc.assert(
    fc.property(frame, point, (at, p) => {
      const surface = make(at);
      const { u, v } = ElSLib.Parameters(surface, p);
      expect(ElSLib[`${kind}Parameters`](at, ...sizes, p)).toEqual({ u, v });
      const { u1, u2, v1, v2 } = surface.Bounds();
      expect(u >= u1 && u < u2 && v >= v1 && v <= v2).toBe(true);
      const { point: foot, d1u, d1v } = surface.D1(u, v);
      for (const tangent of [d1u, d1v]) expect(new K.Vec(foot, p).Dot(tangent)).toBeCloseTo(0, 11);
      let least = Infinity;
      for (let a = 0; a < 6.3; a += 0.3)
        for (let b = -8; b < 8; b += 0.3) least = Math.min(least, surface.Value(a, b).Distance(p));
      expect(foot.Distance(p)).toBeLessThan(least + 1e-12);
    }),
    { numRuns: 25 },
  );
});

test('takes a Pln, and refuses other surfaces', () => {
  expect(ElSLib.Value(1, 2, new K.Pln(K.gp.YOZ()))).toEqual(new K.Pnt(0, 1, 2));
  const patch = new K.RectangularTrimmedSurface(new K.Plane(K.gp.XOY()), 0, 1, 0, 1);
  expect(() => ElSLib.Value(0, 0, patch)).toThrow(/surface must be a Pln, or an untrimmed/);
});
