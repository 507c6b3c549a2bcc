import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { uniform } from '../support/arbitraries.js';
import { curves, surfaces, within } from './samples.js';

const SHARES = Array.from({ length: 24 }, (_, i) => i / 23);

/** The largest distance between two curves at the parameters of the first. */
const apart = (a, b) =>
  Math.max(
    ...SHARES.map((s) => within(a.FirstParameter(), a.LastParameter(), s)).map((u) => a.Value(u).Distance(b.Value(u))),
  );

function surfacesApart(a, b) {
  const { u1, u2, v1, v2 } = a.Bounds();
  const at = (u, v) => a.Value(u, v).Distance(b.Value(u, v));
  return Math.max(...SHARES.flatMap((s) => SHARES.map((t) => at(within(u1, u2, s), within(v1, v2, t)))));
}

const spline = fc
  .record({
    degree: fc.integer({ min: 1, max: 7 }),
    kind: fc.constantFrom('clamped', 'unclamped', 'periodic'),
    rational: fc.boolean(),
    flat: fc.boolean(),
    steps: fc.array(fc.tuple(uniform(0.05, 2), fc.nat(8)), { minLength: 3, maxLength: 7 }),
    seed: uniform(1, 9),
  })
  .map(({ degree, kind, rational, flat, steps, seed }) => {
    const inner = steps.map(([step, m]) => [step, 1 + (m > 4 ? m % degree : 0)]);
    const outer = kind === 'unclamped' ? Array(degree).fill([0.7, 1]) : [];
    const all = [...outer, ...inner, ...outer];
    let knot = -seed;
    const knots = all.map(([step]) => (knot += step));
    const multiplicities = all.map(([, m]) => m);
    if (kind === 'clamped') multiplicities[0] = degree + 1;
    multiplicities[all.length - 1] = multiplicities[0];
    const periodic = kind === 'periodic';
    const length = multiplicities.reduce((a, b) => a + b) - (periodic ? multiplicities[0] : degree + 1);
    const poles = Array.from({ length: length * (flat ? 2 : 3) }, (_, i) => Math.sin(seed * i * i + 1));
    const weights = rational ? Array.from({ length }, (_, i) => 1.5 + Math.sin(seed * i)) : undefined;
    return new (flat ? K.BSplineCurve2d : K.BSplineCurve)({ poles, weights, knots, multiplicities, degree, periodic });
  });

test('a knot goes in and out again without moving the curve', () => {
  fc.assert(
    fc.property(spline, uniform(0.01, 0.99), fc.integer({ min: 1, max: 3 }), (curve, share, count) => {
      const u = within(curve.FirstParameter(), curve.LastParameter(), share);
      fc.pre(curve.Knots().every((knot) => Math.abs(knot - u) > 0.02));
      const finer = curve.InsertedKnot(u, count);
      expect(finer.NbPoles()).toBe(curve.NbPoles() + Math.min(count, curve.Degree()));
      expect(apart(curve, finer)).toBeLessThan(1e-11);
      const back = finer.RemovedKnot(finer.Knots().indexOf(u) + 1);
      expect(back.Knots()).toEqual(curve.Knots());
      expect(apart(curve, back)).toBeLessThan(1e-9);
    }),
    { numRuns: 400 },
  );
});

test('more of every knot, and a higher degree, leave the curve as it is', () => {
  fc.assert(
    fc.property(spline, fc.integer({ min: 1, max: 18 }), (curve, rise) => {
      const inside = curve.Knots().filter((u) => u >= curve.FirstParameter() && u <= curve.LastParameter());
      expect(apart(curve, curve.InsertedKnots(inside))).toBeLessThan(1e-11);
      const higher = curve.IncreasedDegree(curve.Degree() + rise);
      expect([higher.Degree(), higher.IsPeriodic()]).toEqual([curve.Degree() + rise, curve.IsPeriodic()]);
      expect(apart(curve, higher)).toBeLessThan(1e-11);
    }),
    { numRuns: 300 },
  );
});

test('a segment keeps its parameters, also across the seam', () => {
  fc.assert(
    fc.property(spline, uniform(0, 0.49), uniform(0.5, 1), fc.integer({ min: -2, max: 2 }), (curve, s, t, turns) => {
      const at = (share) => within(curve.FirstParameter(), curve.LastParameter(), share);
      const [a, b] = curve.IsPeriodic() ? [at(t + turns), at(1 + s + turns)] : [at(s), at(t)];
      const part = curve.Segmented(a, b);
      expect(part.FirstParameter()).toBe(a);
      expect(part.LastParameter()).toBeCloseTo(b, 12);
      expect(apart(part, curve)).toBeLessThan(1e-11);
    }),
    { numRuns: 300 },
  );
});

test('removing a knot moves the curve by no more than the tolerance', () => {
  let removals = 0;
  fc.assert(
    fc.property(spline, fc.nat(), uniform(0.01, 3), (curve, pick, tolerance) => {
      const index = 1 + (pick % curve.NbKnots());
      const u = curve.Knot(index);
      if (!curve.IsPeriodic() && (u <= curve.FirstParameter() || u >= curve.LastParameter())) return;
      const lighter = curve.RemovedKnot(index, curve.Multiplicity(index) - 1, tolerance);
      if (!lighter) return;
      removals++;
      expect(lighter.NbPoles()).toBe(curve.NbPoles() - 1);
      expect(apart(curve, lighter)).toBeLessThanOrEqual(tolerance);
    }),
    { numRuns: 400 },
  );
  expect(removals).toBeGreaterThan(30);
  expect(curves['spline 2d'].RemovedKnot(2)).toBeUndefined();
});

test('a Bézier curve stays one, from 0 to 1', () => {
  const { bezier } = curves;
  expect(apart(bezier, bezier.IncreasedDegree(25))).toBeLessThan(1e-12);
  const part = bezier.Segmented(0.8, 0.2);
  expect(part).toBeInstanceOf(K.BezierCurve);
  expect(part.Value(0.25).Distance(bezier.Value(0.65))).toBeLessThan(1e-14);
  expect(
    surfaces.bezier.Segmented(0.2, 0.6, 0, 0.5).Value(0.5, 1).Distance(surfaces.bezier.Value(0.4, 0.5)),
  ).toBeLessThan(1e-14);
});

test('edits refuse what the curve cannot take', () => {
  const curve = curves['rational spline'];
  expect(() => curve.InsertedKnot(5)).toThrow('u must be from 0 to 4, but is 5');
  expect(() => curve.IncreasedDegree(2)).toThrow('degree must be an integer from 3 to 25');
  expect(() => curve.RemovedKnot(1)).toThrow('a knot between the ends');
  expect(() => curve.Segmented(1, 1)).toThrow(K.ConstructionError);
});

test.each(['rational spline', 'periodic spline'])('edits leave a %s surface as it is', (name) => {
  const surface = surfaces[name];
  const finer = surface.InsertedUKnot(0.5, 2).InsertedVKnot(3.5);
  expect([finer.NbUPoles(), finer.NbVPoles()]).toEqual([9, 6]);
  const back = finer.RemovedUKnot(2).RemovedVKnot(finer.VKnots().indexOf(3.5) + 1);
  expect([back.NbUPoles(), back.NbVPoles()]).toEqual([7, 5]);
  expect(surface.RemovedUKnot(2)).toBeUndefined();
  for (const edited of [finer, back, surface.IncreasedDegree(5, 4), surface.Segmented(0.5, 3, 2.2, 4.5)]) {
    expect(surfacesApart(edited, surface)).toBeLessThan(1e-12);
  }
});

test.each(Object.entries(surfaces))('the iso-curves of a %s have its points and ranges', (_, surface) => {
  const { u1, u2, v1, v2 } = surface.Bounds();
  for (const share of [0, 0.3, 1]) {
    const [u, v] = [within(u1, u2, share), within(v1, v2, share)];
    const [alongV, alongU] = [surface.UIso(u), surface.VIso(v)];
    expect([alongU.FirstParameter(), alongU.LastParameter(), alongV.FirstParameter(), alongV.LastParameter()]).toEqual([
      u1,
      u2,
      v1,
      v2,
    ]);
    expect(apart(alongV, { Value: (t) => surface.Value(u, t) })).toBeLessThan(1e-12);
    expect(apart(alongU, { Value: (t) => surface.Value(t, v) })).toBeLessThan(1e-12);
  }
});

test('iso-curves are of the simplest kind', () => {
  const kinds = (name) => [surfaces[name].UIso(1).GetType(), surfaces[name].VIso(1).GetType()];
  expect(['cone', 'torus', 'extrusion', 'revolution', 'offset cone', 'offset'].map(kinds)).toEqual([
    ['line', 'circle'],
    ['circle', 'circle'],
    ['line', 'parabola'],
    ['bspline', 'circle'],
    ['line', 'circle'],
    ['other', 'other'],
  ]);
});
