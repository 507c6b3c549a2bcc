import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from 'tscade';
import { pcurveOf } from '../../src/build/pcurves/pcurve.js';

const { PI } = Math;
const frame = new K.Ax3(new K.Pnt(1, -2, 3), new K.Dir(1, 2, 2), new K.Dir(2, 1, -2));
const cylinder = new K.CylindricalSurface(frame, 2);
const cone = new K.ConicalSurface(frame, 0.4, 2);
const sphere = new K.SphericalSurface(frame, 2);
const torus = new K.ToroidalSurface(frame, 5, 2);
const patch = new K.BezierSurface(
  [0, 1, 2].map((i) => [0, 1, 2].map((j) => new K.Pnt(i + 0.2 * j * j, j, (i * j) % 2))),
);

/** Finds a pcurve, and holds its tolerance against dense samples. */
function project(curve, first, last, surface, options?) {
  const found = pcurveOf(curve.evaluator, first, last, surface, options);
  let worst = 0;
  for (let i = 0; i <= 400; i++) {
    const t = first + (i * (last - first)) / 400;
    worst = Math.max(worst, surface.Value(...found.curve.Value(t).Coord()).Distance(curve.Value(t)));
  }
  expect(worst).toBeLessThanOrEqual(found.tolerance + 1e-13);
  return found;
}

describe('pcurveOf', () => {
  it('gives lines for the iso-curves of elementary surfaces', () => {
    for (const surface of [cylinder, cone, sphere, torus]) {
      for (const curve of [surface.UIso(2), surface.VIso(0.5), surface.VIso(-1).Reversed()]) {
        const found = project(curve, -1, 1.2, surface);
        expect(found.curve.GetType()).toBe('line');
        expect(found.tolerance).toBeLessThan(1e-13);
      }
    }
  });

  it('keeps the kind of a curve in a plane', () => {
    const axes = new K.Ax2(frame.Location(), frame.Direction().Reversed(), new K.Dir(0, 1, -1));
    const curves = [
      new K.Circle(axes, 2),
      new K.Ellipse(axes, 3, 1),
      new K.Hyperbola(axes, 1, 2),
      new K.Parabola(axes, 2),
    ];
    for (const curve of curves) {
      const found = project(curve, -1, 2, new K.Plane(frame));
      expect([found.curve.GetType(), found.tolerance < 1e-13]).toEqual([curve.GetType(), true]);
    }
  });

  it('recovers a path that crosses seams, on the period that is asked for', () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const check = (surface, u, v, du, dv) => {
      const path = new K.BezierCurve2d([u, v, u + du, v + 0.3, u + du + 1, v + dv]);
      const found = project(new K.CurveOnSurface(path, surface), 0, 1, surface, { near: [u + 0.5, v] });
      expect(found.tolerance).toBeLessThan(1e-7);
      for (const t of [0, 0.3, 1]) expect(found.curve.Value(t).Distance(path.Value(t))).toBeLessThan(1e-6);
    };
    const surfaces = fc.constantFrom(cylinder, cone, sphere, torus);
    fc.assert(fc.property(surfaces, real(-20, 20), real(-0.7, 0.7), real(-9, 9), real(-0.7, 0.7), check), {
      numRuns: 30,
    });
  });

  it('ends at a pole with the longitude from which it comes', () => {
    const path = new K.BezierCurve2d([1, 0, 3, 1, 2, PI / 2]);
    const found = project(new K.CurveOnSurface(path, sphere), 0, 1, sphere);
    expect(found.tolerance).toBeLessThan(1e-7);
    expect(found.curve.Value(1).Distance(new K.Pnt2d(2, PI / 2))).toBeLessThan(1e-5);
  });

  it('follows a curve on a spline, and measures one that is off it', () => {
    const curve = new K.CurveOnSurface(new K.BezierCurve2d([0, 0.1, 0.9, 0.2, 0.5, 1]), patch);
    expect(project(curve, 0, 1, patch).tolerance).toBeLessThan(1e-7);
    expect(project(patch.UIso(0.25), 0, 1, patch).curve.GetType()).toBe('line');
    expect(project(curve.Translated(new K.Vec(0, 0, 1e-3)), 0.1, 0.9, patch).tolerance).toBeLessThan(2e-3);
  });
});
