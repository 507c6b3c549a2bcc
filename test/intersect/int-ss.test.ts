import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from '../../src/index.js';
import { SignedDistance } from '../../src/intersect/signed-distance.js';

const { PI, sqrt, abs, hypot } = Math;
const at = (x, y, z) => new K.Pnt(x, y, z);
const [X, Y, Z] = [new K.Dir(1, 0, 0), new K.Dir(0, 1, 0), new K.Dir(0, 0, 1)];
const frame = (x = 0, y = 0, z = 0, axis = Z) => new K.Ax3(at(x, y, z), axis);
const plane = (...where) => new K.Plane(frame(...where));
const cylinder = (radius, ...where) => new K.CylindricalSurface(frame(...where), radius);
const sphere = (radius, ...where) => new K.SphericalSurface(frame(...where), radius);
const torus = (major, minor, ...where) => new K.ToroidalSurface(frame(...where), major, minor);
/** With its apex at the origin of its frame. */
const cone = (angle, ...where) => new K.ConicalSurface(frame(...where), angle, 0);
const turn = K.Trsf.Rotation(new K.Ax1(at(30, -20, 11), new K.Dir(1, 2, 3)), 0.7);

/** z = x² + sign·y² over the square from −1 to 1. */
const quadratic = (sign) =>
  new K.BezierSurface([-1, 0, 1].map((x) => [-1, 0, 1].map((y) => at(x, y, (x ? 1 : -1) + sign * (y ? 1 : -1)))));
const [bowl, saddle] = [quadratic(1), quadratic(-1)];

/** A rational spline round Z, from a profile of (radius, height, weight) with the knots 0, 1, … */
function lathed(profile, vDegree) {
  const ring = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]]; // prettier-ignore
  const vKnots = Array.from({ length: (profile.length - 1) / vDegree + 1 }, (_, i) => i);
  return new K.BSplineSurface({
    poles: ring.map(([x, y]) => profile.map(([r, z]) => at(r * x, r * y, z))),
    weights: ring.map((_, i) => profile.map(([, , w = 1]) => (i % 2 ? w * Math.SQRT1_2 : w))),
    uKnots: [0, 1, 2, 3, 4],
    uMultiplicities: [3, 2, 2, 2, 3],
    uDegree: 2,
    vKnots,
    vMultiplicities: vKnots.map((k) => (k === 0 || k === vKnots.length - 1 ? vDegree + 1 : vDegree)),
    vDegree,
  });
}
const splineBall = lathed([[0, -2], [2, -2, Math.SQRT1_2], [2, 0], [2, 2, Math.SQRT1_2], [0, 2]], 2); // prettier-ignore
const splineTube = lathed([[1, -3], [1, 3]], 1); // prettier-ignore

const halfBall = (u) => splineBall.Segmented(u, u + 2, 0, 2);
const between = (surface, v1, v2) => new K.RectangularTrimmedSurface(surface, v1, v2, false);

const distance = (point, surface) => new K.ProjectPointOnSurf(point, surface).ThisSolution(1).distance;
function pointsOf(curve, count) {
  const [first, last] = Number.isFinite(curve.FirstParameter())
    ? [curve.FirstParameter(), curve.LastParameter()]
    : [-3, 3];
  return Array.from({ length: count + 1 }, (_, i) => curve.Value(first + ((last - first) * i) / count));
}
const kindsOf = (found) =>
  [...found].map((curve, i) => (found.IsTangent(i + 1) ? 'tangent ' : '') + curve.GetType()).sort();
const times = (count, kind) => Array(count).fill(kind);
const totalLength = (found) => [...found].reduce((sum, curve) => sum + K.AbscissaPoint.Length(curve), 0);

// Each row: the surfaces, the kinds of their curves, and the number of singular points.
// prettier-ignore
const LAYOUTS = {
  'two planes': [plane(), plane(0, 0, 0, X), ['line'], 0],
  'parallel planes': [plane(), plane(0, 0, 1), [], 0],
  'a plane on a cylinder': [cylinder(2), plane(2, 0, 0, X), ['tangent line'], 0],
  'a plane along a cylinder': [cylinder(2), plane(1, 0, 0, X), times(2, 'line'), 0],
  'a slanted cut of a cylinder': [cylinder(2), plane(0, 0, 0, new K.Dir(1, 0, 1)), ['ellipse'], 0],
  'a parabola': [cone(PI / 4), plane(0, 0, 1, new K.Dir(1, 0, 1)), ['parabola'], 0],
  'a hyperbola': [cone(PI / 4), plane(1, 0, 0, X), times(2, 'hyperbola'), 0],
  'a plane through an apex': [cone(PI / 4), plane(0, 0, 0, X), times(2, 'line'), 1],
  'an apex on a plane': [cone(PI / 4), plane(), [], 1],
  'a ball on a plane': [sphere(2), plane(0, 0, 2), [], 1],
  'a ball in a pipe': [sphere(2), cylinder(2), ['tangent circle'], 0],
  'a torus on a plane': [torus(3, 1), plane(0, 0, 1), ['tangent circle'], 0],
  'a plane through the axis of a torus': [torus(3, 1), plane(0, 0, 0, X), times(2, 'circle'), 0],
  'equal pipes that cross': [cylinder(1), cylinder(1, 0, 0, 0, X), times(2, 'ellipse'), 2],
  'a cone and a pipe round one ball': [cone(PI / 6, 0, 0, -2), cylinder(1, 0, 0, 0, X), times(2, 'ellipse'), 2],
  'a thin pipe through a thick one': [cylinder(2), cylinder(1, 0, 0, 0, X), times(2, 'bspline'), 0],
  "Viviani's curve": [sphere(2), cylinder(1, 1, 0, 0), times(2, 'bspline'), 1],
  'a lemniscate': [torus(2, 1), plane(1, 0, 0, X), times(2, 'bspline'), 1],
  "Villarceau's circles": [torus(2, 1), plane(0, 0, 0, new K.Dir(1, 0, sqrt(3))), times(4, 'circle'), 2],
  'an elbow and its pipe': [torus(3, 1), cylinder(1, 3, 0, 0, Y), [...times(2, 'bspline'), 'tangent circle'], 2],
  'snug links of a chain': [torus(2, 1), torus(2, 1, 2, 0, 0, Y), times(2, 'tangent circle'), 1],
  'a saddle and its tangent plane': [saddle, plane(), times(4, 'line'), 1],
  'a bowl on a plane': [bowl, plane(), [], 1],
  'a tiny loop in a bowl': [bowl, plane(0, 0, 1e-5), ['circle'], 0],
  'a bowl cut at its corners': [bowl, plane(0, 0, 1.5), times(4, 'circle'), 0],
  'a plane through the poles of a spline': [splineBall, plane(0, 0, 0, new K.Dir(1, 2, 0)), times(2, 'circle'), 2],
  'a spline along which a plane lies': [splineTube, plane(0.6, 0.8, 0, new K.Dir(3, 4, 0)), ['tangent line'], 0],
  'a ball in a spline tube': [splineTube, sphere(1, 0, 0, 0.3), ['tangent circle'], 0],
  "Viviani's curve on splines": [splineBall.Rotated(K.gp.OX(), 0.4), splineTube.Translated(new K.Vec(1, 0, 0)), times(2, 'bspline'), 1],
  'a pipe that is tilted a little in a ring': [torus(3, 2), cylinder(1, 0, 0, 0, new K.Dir(1e-5, 0, 1)), ['tangent circle'], 0],
  'two halves of a ball': [halfBall(0), halfBall(2), times(2, 'tangent circle'), 2],
  'a slanted cut of an extruded spline': [new K.SurfaceOfLinearExtrusion(new K.BezierCurve([at(0, 0, 0), at(1, 2, 0), at(2, -1, 0), at(3, 0, 0)]), Z), plane(0, 0, 0, new K.Dir(1, 1, 1)), ['bspline'], 0],
  'a cone and a pipe that end at one height': [between(cylinder(2, -1, -1, 0), 0, 3), between(new K.ConicalSurface(frame(), -Math.atan2(2, 3), 3), 0, sqrt(13)), times(2, 'bspline'), 0],
  'a crease': [lathed([[1, -1], [2, 0], [1, 1]], 1), plane(1.5, 0, 0, X), times(2, 'bspline'), 2],
};

describe('IntSS', () => {
  it.each(Object.keys(LAYOUTS))('resolves %s, also turned and in either order', (name) => {
    const [first, second, kinds, pointCount] = LAYOUTS[name];
    for (const pair of [
      [first, second],
      [second.Transformed(turn), first.Transformed(turn)],
    ]) {
      const found = new K.IntSS(...pair);
      expect(kindsOf(found)).toEqual(kinds);
      expect(found.Points()).toHaveLength(pointCount);
      for (const point of [...found.Points(), ...[...found].flatMap((curve) => pointsOf(curve, 7))]) {
        for (const surface of pair) expect(distance(point, surface)).toBeLessThan(1e-7);
      }
    }
  });

  it("gives Viviani's curve its length, and its node exactly", () => {
    // The curve is (1 + cos t, sin t, 2·sin(t / 2)) for two turns, and the trapezoid rule is exact on a smooth period.
    let length = 0;
    for (let i = 0; i < 200; i++) length += (hypot(1, Math.cos((PI * i) / 100)) * PI) / 50;
    const found = new K.IntSS(sphere(2), cylinder(1, 1, 0, 0));
    expect(totalLength(found)).toBeCloseTo(length, 6);
    expect(found.Points()[0].Distance(at(2, 0, 0))).toBeLessThan(1e-14);
  });

  it.each([
    [-1e-3, 2, 0],
    [-1e-5, 2, 0],
    [-5e-8, 2, 1],
    [5e-8, 2, 1],
    [1e-5, 1, 0],
    [1e-3, 1, 0],
  ])('moves the cylinder of that curve out by %d', (gap, curveCount, pointCount) => {
    const found = new K.IntSS(sphere(2), cylinder(1, 1 + gap, 0, 0));
    expect([found.NbLines(), found.Points().length]).toEqual([curveCount, pointCount]);
    for (const curve of found) expect(curve.IsPeriodic()).toBe(pointCount === 0);
  });

  it('finds a tiny loop, closed and smooth', () => {
    const found = new K.IntSS(torus(3, 1), sphere(1, 5 - 1e-5, 0, 0));
    const [loop] = found;
    expect([found.NbLines(), loop.IsPeriodic()]).toEqual([1, true]);
    // The gap is (1 + 1)·z² / 2 + (1 + 1/4)·y² / 2 − 1e-5.
    expect(Math.max(...pointsOf(loop, 400).map((p) => p.Z()))).toBeCloseTo(sqrt(1e-5), 6);
    expect(Math.max(...pointsOf(loop, 400).map((p) => p.Y()))).toBeCloseTo(sqrt(1.6e-5), 6);
  });

  it('cuts curves at the bounds, and leaves unbounded ones whole', () => {
    const half = new K.RectangularTrimmedSurface(cylinder(2), -PI / 2, PI / 2, -1, 3);
    expect(totalLength(new K.IntSS(half, plane()))).toBeCloseTo(2 * PI, 9);
    expect(new K.IntSS(half, plane()).NbLines()).toBe(1);
    expect(totalLength(new K.IntSS(half, plane(0, 0, 0, new K.Dir(1, 1, 0))))).toBeCloseTo(4, 9);
    expect(new K.IntSS(half, plane(0, 0, 4)).NbLines()).toBe(0);
    const far = new K.IntSS(plane(), plane(0, 0, 1, new K.Dir(1e-6, 0, 1))).Line(1);
    expect([far.FirstParameter(), far.Value(0).X()]).toEqual([-Infinity, expect.closeTo(1e6, 3)]);
  });

  it('reports surfaces that coincide', () => {
    const flat = new K.BezierSurface([0, 1].map((x) => [0, 1].map((y) => at(x + y * y, y, 0))));
    const pairs = [
      [cylinder(2), cylinder(2, 0, 0, 5, Z.Reversed())],
      [splineBall, sphere(2, 0, 0, 0, X)],
      [flat, plane()],
      [bowl, bowl.Rotated(K.gp.OZ(), 1)],
    ];
    for (const pair of pairs) expect(new K.IntSS(...pair).Status()).toBe('infinite-solutions');
  });

  it('has the calls of OCCT', () => {
    const found = new K.IntSS();
    expect(found.Status()).toBe('not-performed');
    found.Perform(sphere(5), new K.Pln(at(0, 0, 3), Z), 1e-6);
    expect(found.Line(1).Radius()).toBeCloseTo(4, 12);
    expect(found.MaxError(1)).toBeLessThan(1e-14);
    expect(() => found.Line(2)).toThrow(K.OutOfRangeError);
  });

  it('has a curve wherever the gap changes sign, on a grid of layouts', () => {
    const whole = (min, max) => fc.integer({ min, max });
    const where = fc.tuple(whole(-2, 2), whole(-1, 1), whole(-1, 1), fc.constantFrom(X, Y, Z));
    const ring = fc.tuple(whole(2, 3), where).map(([major, place]) => torus(major, 1, ...place));
    const other = fc.oneof(
      ring,
      fc.tuple(fc.constantFrom(sphere, cylinder), whole(1, 3), where).map(([make, r, place]) => make(r, ...place)),
      where.map((place) => cone(PI / 4, ...place)),
    );
    const property = fc.property(ring, other, fc.boolean(), (a, b, isTurned) => {
      const [first, second] = isTurned ? [a.Transformed(turn), b.Transformed(turn)] : [a, b];
      const found = new K.IntSS(first, second);
      fc.pre(found.Status() !== 'infinite-solutions');
      const field = new SignedDistance(second.evaluator);
      const gapAt = (p) => field.at(p.X(), p.Y(), p.Z());
      for (const curve of found) for (const point of pointsOf(curve, 11)) expect(abs(gapAt(point))).toBeLessThan(2e-7);
      for (let u = 0.1; u < 2 * PI; u += 0.6) {
        for (let v = 0.05; v < 2 * PI; v += 0.3) {
          let [low, high] = [v, v + 0.3];
          const sign = gapAt(first.Value(u, low));
          if (sign * gapAt(first.Value(u, high)) >= 0) continue;
          while (high - low > 1e-9) {
            if (sign * gapAt(first.Value(u, (low + high) / 2)) > 0) low = (low + high) / 2;
            else high = (low + high) / 2;
          }
          const misses = [...found].map(
            (curve) => new K.ProjectPointOnCurve(first.Value(u, low), curve).ThisSolution(1).distance,
          );
          expect(Math.min(...misses)).toBeLessThan(1e-6);
        }
      }
    });
    fc.assert(property, { numRuns: 60 });
  });
});
