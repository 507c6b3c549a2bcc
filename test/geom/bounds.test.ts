import fc from 'fast-check';
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { curveBox, surfaceBox } from '../../src/geom/bounds/boxes.js';
import { angleTo } from '../../src/geom/bounds/cone.js';
import { normalCone, surfaceTangentCone, tangentCone } from '../../src/geom/bounds/tangent-cones.js';
import { tightCurveBox } from '../../src/geom/bounds/tight-box.js';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { curves, helix, surfaces, within } from './samples.js';

const steps = (a, b, n) => Array.from({ length: n + 1 }, (_, i) => a + ((b - a) * i) / n);
const xyz = (p) => [p.x, p.y, p.z ?? 0];
const holds = (box, p) => xyz(p).every((x, d) => x >= box[d] - 1e-11 && x <= box[d + 3] + 1e-11);
const isIn = (cone, v) => angleTo(cone, ...xyz(v)) <= cone.angle + 1e-9;
const boxOf = (points) =>
  [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((d) => pick(...points.map((p) => xyz(p)[d]))));

/** A part of a range, from the whole of it down to a thousandth. */
const part = fc.tuple(uniform(0, 1), uniform(-3, 0)).map(([at, power]) => (first, last) => {
  const length = 10 ** power;
  return [at * (1 - length), at * (1 - length) + length].map((share) => within(first, last, share));
});

const allCurves = {
  ...curves,
  "a user's": new K.UserCurve(helix),
  'a reversed view': new K.CurveOnSurface(curves['spline 2d'], surfaces.torus).Reversed(),
};

test.each(Object.entries(allCurves))('the box and the cone of a part of the %s hold it', (_, curve) => {
  fc.assert(
    fc.property(part, (partOf) => {
      const [a, b] = partOf(curve.FirstParameter(), curve.LastParameter());
      const [box, cone] = [curveBox(curve.evaluator, a, b), tangentCone(curve.evaluator, a, b)];
      return steps(a, b, 20)
        .map((t) => curve.D1(t))
        .every(({ point, d1 }) => holds(box, point) && isIn(cone, d1));
    }),
  );
});

test.each(Object.entries(allCurves))('the tight box of the %s is that of its dense samples', (_, curve) => {
  const [a, b] = [0.05, 0.95].map((share) => within(curve.FirstParameter(), curve.LastParameter(), share));
  const points = [...steps(a, b, 20_000), ...curve.Intervals('CN').filter((t) => t > a && t < b)].map((t) =>
    curve.Value(t),
  );
  const box = tightCurveBox(curve.evaluator, a, b);
  expect(points.every((point) => holds(box, point))).toBe(true);
  expectNear(box, boxOf(points), 1e-5);
});

test.each(Object.entries(surfaces))('the box and the cones of a part of the %s hold it', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  fc.assert(
    fc.property(part, part, trsf, (uPart, vPart, motion) => {
      const [[a, b], [c, d]] = [uPart(u1, u2), vPart(v1, v2)];
      const bounds = { u1: a, u2: b, v1: c, v2: d };
      const box = surfaceBox(surface.evaluator, bounds, motion.m);
      const [inU, inV] = [0, 1].map((axis) => surfaceTangentCone(surface.evaluator, axis, bounds));
      const normals = normalCone(surface.evaluator, bounds);
      const samples = steps(a, b, 4).flatMap((u) => steps(c, d, 4).map((v) => surface.D1(u, v)));
      const areTangentsSure = surface.GetType() !== 'offset';
      return samples.every(
        ({ point, d1u, d1v }) =>
          holds(box, point.Transformed(motion)) &&
          (!areTangentsSure || (isIn(inU, d1u) && isIn(inV, d1v) && isIn(normals, d1u.Crossed(d1v)))),
      );
    }),
  );
});

test.each(Object.entries(surfaces))('the box and the normals of a small part of the %s are small', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const [u, v] = [within(u1, u2, 0.3), within(v1, v2, 0.7)];
  const bounds = { u1: u, u2: u + 1e-6, v1: v, v2: v + 1e-6 };
  expectNear(surfaceBox(surface.evaluator, bounds), boxOf([surface.Value(u, v)]), 1e-4);
  const cone = normalCone(surface.evaluator, bounds);
  expectNear([cone.x, cone.y, cone.z, cone.angle], [surface.Normal(u, v), 0], 1e-3);
});

test('an unbounded curve has a box that is open where the curve is', () => {
  const parabola = new K.Parabola2d(new K.Ax2d(new K.Pnt2d(1, 2), new K.Dir2d(1, 0)), 1);
  expect(curveBox(parabola.evaluator, -Infinity, Infinity)).toEqual([1, -Infinity, 0, Infinity, Infinity, 0]);
});
