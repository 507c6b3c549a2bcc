import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from '../../src/index.js';
import { partOf } from '../../src/intersect/curve-part.js';
import { intersectCurves } from '../../src/intersect/curves/curve-curve.js';
import { SignedDistance } from '../../src/intersect/signed-distance.js';

const { PI, sqrt } = Math;
const at = (x, y, z) => new K.Pnt(x, y, z);
const [X, Y, Z] = [new K.Dir(1, 0, 0), new K.Dir(0, 1, 0), new K.Dir(0, 0, 1)];
const frame = new K.Ax3(at(0, 0, 0), Z, X);
const bezier = (...poles) => new K.BezierCurve(poles.map((pole) => at(...pole)));
const close = (values, digits = 9) => values.map((x) => (Number.isFinite(x) ? expect.closeTo(x, digits) : x));
const ws = (found) => [...found].map((s) => s.w);
const ranges = (found) => found.Segments().map((s) => s.onCurve);
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + (i / 1e6) * (max - min));

const plane = new K.Plane(frame);
const cylinder = new K.CylindricalSurface(frame, 2);
const cone = new K.ConicalSurface(frame, PI / 4, 1);
const sphere = new K.SphericalSurface(frame, 2);
const torus = new K.ToroidalSurface(frame, 3, 1);
const spindle = new K.ToroidalSurface(frame, 1, 2);
/** z = x² + y² over the square from −1 to 1. */
const bowl = new K.BezierSurface([-1, 0, 1].map((x) => [-1, 0, 1].map((y) => at(x, y, (x ? 1 : -1) + (y ? 1 : -1)))));
const profile = bezier([2, 0, -2], [5, 0, 0], [1, 0, 2]);
const surfaces = {
  plane,
  cylinder,
  cone,
  sphere,
  torus,
  spindle,
  bowl,
  revolution: new K.SurfaceOfRevolution(profile, new K.Ax1(at(0, 0, 0), Z)),
  extrusion: new K.SurfaceOfLinearExtrusion(profile, Y),
  offset: new K.OffsetSurface(bowl, 0.1),
};

describe('points', () => {
  it.each([
    ['cylinder', [-2, 2]],
    ['cone', [-1, 1]],
    ['torus', [-4, -2, 2, 4]],
    ['spindle', [-3, -1, 1, 3]],
    ['bowl', [0]],
    ['revolution', [-3.25, 3.25]],
    ['extrusion', [3.25]],
  ])('the X axis meets the %s', (name, wanted) => {
    const found = new K.IntCS(new K.Lin(at(0, 0, 0), X), surfaces[name]);
    expect(ws(found)).toEqual(close(wanted));
    wanted.forEach((_, i) => {
      const { u, v } = found.Parameters(i + 1);
      expect(surfaces[name].Value(u, v).Distance(found.Point(i + 1))).toBeLessThan(1e-9);
    });
  });

  it('meets conics in closed form', () => {
    const axes = new K.Ax2(at(0, 0, 0), Z, X);
    expect(new K.IntCS(new K.Ellipse(axes, 5, 1), torus).NbPoints()).toBe(8);
    const y = sqrt((sqrt(17) - 1) / 2);
    expect(ws(new K.IntCS(new K.Parabola(axes, 0.25), sphere))).toEqual(close([-y, y], 13));
    expect(ws(new K.IntCS(new K.Hyperbola(axes, 1, 1), cylinder))).toEqual(
      close(
        [-0.5, 0.5].map((k) => k * Math.acosh(4)),
        13,
      ),
    );
  });

  it('gives one point at a pole, an apex or a seam', () => {
    expect(ws(new K.IntCS(new K.Line(at(0, 0, 0), Z), sphere))).toEqual(close([-2, 2]));
    expect(ws(new K.IntCS(new K.Line(at(0, 0, 0), Z), cone))).toEqual(close([-1]));
    expect(ws(new K.IntCS(new K.Circle(new K.Ax2(at(0, 0, 0), Y, X), 1), plane))).toEqual(close([0, PI]));
  });

  it.each([
    [-2e-7, 0],
    [-0.5e-7, 1],
    [0.5e-7, 1],
    [2e-7, 2],
  ])('a curve that cuts %d deep gives %d points', (depth, count) => {
    const line = new K.Line(at(0, 0, depth), new K.Dir(3, 4, 0));
    const ball = sphere.Translated(new K.Vec(0, 0, 2));
    const arch = bezier([-1, 0, 1 - depth], [0, 0, -1 - depth], [1, 0, 1 - depth]);
    for (const found of [new K.IntCS(line, bowl), new K.IntCS(line, ball), new K.IntCS(arch, plane)]) {
      expect([...found].map((s) => s.isTangent)).toEqual(Array(count).fill(count === 1));
      if (count === 1) expect(found.Point(1).X()).toBeCloseTo(0, 9);
    }
  });

  it('keeps to the bounds, within the tolerance', () => {
    const square = new K.RectangularTrimmedSurface(plane, 0, 1, 0, 1);
    const count = (x, direction) => new K.IntCS(new K.Line(at(x, 0.5, 0), direction), square).NbPoints();
    const shallow = new K.Dir(1, 0, 1e-3);
    expect([count(1 + 0.5e-7, Z), count(1 + 2e-7, Z), count(1 + 0.5e-4, shallow), count(1 + 2e-4, shallow)]).toEqual([
      1, 0, 1, 0,
    ]);
  });

  it.each(Object.keys(surfaces))('finds a spline through any point of the %s', (name) => {
    const surface = surfaces[name].Rotated(new K.Ax1(at(9, 1, 4), new K.Dir(1, 2, 3)), 1);
    const curve = bezier([-3, 1, -4], [4, -2, 0], [-2, 3, 1], [1, 1, 5]);
    fc.assert(
      fc.property(between(0, 1), between(0, 1), between(0, 1), (u, v, w) => {
        const found = new K.IntCS(curve.Translated(new K.Vec(curve.Value(w), surface.Value(u, v))), surface);
        expect(ws(found).filter((x) => Math.abs(x - w) < 1e-6)).toHaveLength(1);
        for (const s of found) expect(surface.Value(s.u, s.v).Distance(s.point)).toBeLessThan(1.05e-7);
      }),
      { numRuns: 20 },
    );
  });
});

describe('segments', () => {
  it.each(Object.keys(surfaces))('a curve near the %s all along is one', (name) => {
    const path = new K.BezierCurve2d([new K.Pnt2d(0.1, 0.2), new K.Pnt2d(0.9, 0.1), new K.Pnt2d(0.6, 0.9)]);
    const curve = new K.CurveOnSurface(path, surfaces[name]).Translated(new K.Vec(3e-6, 4e-6, 5e-6));
    const found = new K.IntCS(curve, surfaces[name], 1e-5);
    expect([found.NbPoints(), ranges(found)]).toEqual([0, [[0, 1]]]);
    expect(Object.values(found.SegmentParameters(1))).toEqual(close([0.1, 0.2, 0.6, 0.9], 4));
  });

  it("knows rulings, and Villarceau's circle", () => {
    expect(ranges(new K.IntCS(new K.Line(at(0, 2, 0), Z), cylinder))).toEqual([[-Infinity, Infinity]]);
    expect(ranges(new K.IntCS(new K.Line(at(1, 0, 0), new K.Dir(1, 0, 1)), cone))).toEqual([[-Infinity, Infinity]]);
    expect(ranges(new K.IntCS(new K.Line(at(3.25, 0, 0), Y), surfaces.extrusion))).toEqual([[-Infinity, Infinity]]);
    const villarceau = new K.Circle(new K.Ax2(at(0, 1, 0), new K.Dir(-1, 0, sqrt(8)), Y), 3);
    expect(ranges(new K.IntCS(villarceau, torus))).toEqual([[0, 2 * PI]]);
  });

  it('ends at the borders, however little of the curve is outside', () => {
    const strip = new K.RectangularTrimmedSurface(plane, -2, 2, -2, 0.9999);
    const found = new K.IntCS(new K.Circle(new K.Ax2(at(0, 0, 0), Z, X), 1), strip);
    expect(ranges(found)).toEqual([close([0, Math.asin(0.9999)]), close([PI - Math.asin(0.9999), 2 * PI])]);
    expect(found.Segment(2).LastParameter()).toBeCloseTo(2 * PI, 12);
    const corner = new K.IntCS(new K.Line(at(2, -2, 0), new K.Dir(1, 1, 0)), strip);
    expect([ws(corner), ranges(corner)]).toEqual([close([0]), []]);
  });
});

describe('curve with curve in space', () => {
  const meet = (a, b, tolerance) => intersectCurves(partOf(a), partOf(b), tolerance);
  const twisted = bezier([0, 0, 0], [1, 2, 0], [3, 2, 2], [4, 0, 1]);
  const ring = new K.Circle(new K.Ax2(at(0, 0, 0), Z, X), 2);

  it.each([1e-7, 1e-5, 1e-3])('goes by a tolerance of %d', (tolerance) => {
    fc.assert(
      fc.property(
        fc.constantFrom(twisted, ring),
        between(0.1, 0.9),
        fc.constantFrom(0, 0.01, 0.3, 1.5),
        fc.constantFrom(0, 0.9, 1.1),
        (curve, t, angle, gap) => {
          const { point, d1, d2 } = curve.D2(t);
          const binormal = d1.Crossed(d2).Normalized();
          const skew = new K.Line(point, new K.Dir(d1.X(), d1.Y(), d1.Z()))
            .Rotated(new K.Ax1(point, new K.Dir(binormal.X(), binormal.Y(), binormal.Z())), angle)
            .Translated(binormal.Multiplied(gap * tolerance));
          const { points, overlaps } = meet(curve, new K.TrimmedCurve(skew, -0.005, 0.5), tolerance);
          const near = points.filter((p) => Math.abs(p.onFirst - t) < 0.003 + 20 * tolerance);
          expect([Math.min(near.length, tolerance < 1e-4 ? 9 : 1), overlaps.length]).toEqual([gap < 1 ? 1 : 0, 0]);
        },
      ),
    );
    const moved = new K.TrimmedCurve(twisted, 0.3, 0.8).Translated(new K.Vec(0, 0.5 * tolerance, 0.5 * tolerance));
    expect(meet(twisted, moved, tolerance)).toEqual({
      points: [],
      overlaps: [{ onFirst: close([0.3, 0.8], 3), onSecond: [0.3, 0.8] }],
    });
  });

  it.each([0, 0.9e-7, 1.1e-7, 1])('meets a circle with a line through its plane, %d away', (gap) => {
    const { points } = meet(new K.Line(at(0, 2 + gap, -3), Z), ring, 1e-7);
    expect(points.map((p) => [p.onFirst, p.onSecond, p.isTangent])).toEqual(
      gap < 1e-7 ? [[...close([3, PI / 2]), false]] : [],
    );
  });

  it('meets two great circles', () => {
    const { points } = meet(ring, ring.Rotated(new K.Ax1(at(0, 0, 0), X), 1), 1e-7);
    expect(points.map((p) => Math.abs(p.x))).toEqual(close([2, 2]));
  });
});

it.each(['plane', 'cylinder', 'cone', 'sphere', 'torus', 'spindle'])(
  'the signed distance grows along the normal of the %s',
  (name) => {
    const distance = new SignedDistance(surfaces[name].evaluator);
    fc.assert(
      fc.property(between(0, 6), between(-0.5, 1), between(-0.2, 0.2), (u, v, height) => {
        const { point, d1u, d1v } = surfaces[name].D1(u, v);
        const normal = d1u.Crossed(d1v).Normalized();
        const p = point.Translated(normal.Multiplied(height));
        expect([distance.at(p.X(), p.Y(), p.Z()), distance.nx, distance.ny, distance.nz]).toEqual(
          close([height, normal.X(), normal.Y(), normal.Z()]),
        );
      }),
    );
  },
);
