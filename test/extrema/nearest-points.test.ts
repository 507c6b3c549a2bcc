import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { nearestOnSurface } from '../../src/extrema/surface/nearest.js';

const { PI, SQRT1_2, cos, sin, hypot, sqrt } = Math;
const p = (x, y, z = 0) => new K.Pnt(x, y, z);
const Z = new K.Dir(0, 0, 1);
const XY = new K.Ax2(p(0, 0), Z);
const axis = new K.Ax1(p(0, 0), Z);
const bezier = (...poles) => new K.BezierCurve(poles.map((pole) => p(...pole)));
const steps = (a, b, n) => Array.from({ length: n + 1 }, (_, i) => a + ((b - a) * i) / n);
const distances = (found) => [...found].map((s) => s.distance);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));
const polyline = (...poles) =>
  new K.BSplineCurve({
    degree: 1,
    poles: poles.map((pole) => p(...pole)),
    knots: poles.map((_, i) => i),
    multiplicities: poles.map((_, i) => (i % (poles.length - 1) ? 1 : 2)),
  });
const ring = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]]; // prettier-ignore
const ringWeight = (i) => (i % 2 ? SQRT1_2 : 1);
const splineCircle = new K.BSplineCurve({
  degree: 2,
  poles: ring.map(([x, y]) => p(x, y)),
  weights: ring.map((_, i) => ringWeight(i)),
  knots: [0, 1, 2, 3, 4],
  multiplicities: [3, 2, 2, 2, 3],
});
const meridian = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
const splineSphere = new K.BSplineSurface({
  uDegree: 2,
  vDegree: 2,
  poles: ring.map(([x, y]) => meridian.map(([r, z]) => p(r * x, r * y, z))),
  weights: ring.map((_, i) => meridian.map((_, j) => ringWeight(i) * ringWeight(j))),
  uKnots: [0, 1, 2, 3, 4],
  uMultiplicities: [3, 2, 2, 2, 3],
  vKnots: [0, 1, 2],
  vMultiplicities: [3, 2, 3],
});
const userCircle = (radius, last = 2 * PI) => ({
  FirstParameter: () => 0,
  LastParameter: () => last,
  D1: (t) => ({
    point: p(radius() * cos(t), radius() * sin(t)),
    d1: new K.Vec(-radius() * sin(t), radius() * cos(t), 0),
  }),
});

// Half the coordinates are whole, which makes doubled poles, cusps and ties.
const coordinate = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.integer({ min: -2e6, max: 2e6 }).map((n) => n / 1e6),
);
const point = fc.tuple(coordinate, coordinate, coordinate).map((xyz) => p(...xyz));
const points = (minLength, maxLength = minLength) => fc.array(point, { minLength, maxLength });
const anyCurve = fc.oneof(
  points(2, 7).map((poles) => new K.BezierCurve(poles)),
  points(4).map((poles) => new K.BezierCurve(poles, [1, 9, 0.2, 1])),
  points(6).map(
    (poles) =>
      new K.BSplineCurve({ degree: 3, periodic: true, poles, knots: steps(0, 6, 6), multiplicities: Array(7).fill(1) }),
  ),
  point.map((at) => new K.Ellipse(new K.Ax2(at, Z), 2, 0.5)),
  point.map((at) => new K.OffsetCurve(new K.Ellipse(new K.Ax2(at, Z), 2, 1), -0.8, Z)),
  point.map((at) => new K.TrimmedCurve(new K.Hyperbola(new K.Ax2(at, Z), 0.5, 1), -1, 2)),
  point.map((at) => new K.TrimmedCurve(new K.Parabola(new K.Ax2(at, Z), 0.2), -2, 1)),
);
const samples = (curve, n) => steps(curve.FirstParameter(), curve.LastParameter(), n).map((t) => curve.Value(t));
const least = (from, others) => Math.min(...others.map((other) => from.Distance(other)));

describe('ProjectPointOnCurve', () => {
  it.each([
    ['an ellipse', p(0, 1), new K.Ellipse(XY, 5, 3), [2, 4]],
    ['an ellipse from its centre', p(0, 0), new K.Ellipse(XY, 5, 3), [3, 3]],
    ['a parabola from its axis', p(5, 0), new K.Parabola(XY, 1), [4, 4]],
    ['a parabola from a centre of curvature', p(2, 0), new K.Parabola(XY, 1), [2]],
    ['a hyperbola', p(4, 0), new K.Hyperbola(XY, 1, 1), [sqrt(7), sqrt(7)]],
    ['an unbounded offset', p(5, 0), new K.OffsetCurve(new K.Parabola(XY, 1), -1, Z), [5, 5]],
    ['the ends of an arc', p(-2, 0), new K.TrimmedCurve(new K.Circle(XY, 1), -PI / 2, PI / 2), [sqrt(5), sqrt(5)]],
    ['a corner', p(0, 2), polyline([-1, 0], [0, 1], [1, 0]), [1]],
    ['a cusp', p(0.5, 2), bezier([0, 0], [1, 1], [0, 1], [1, 0]), [1.25]],
    ['a curve that halts and goes on', p(2, 1), bezier([0, 0], [1, 0], [0, 0], [1, 0]), [sqrt(2)]],
    ['a closed curve, beside its seam', p(3, 4), splineCircle, [4]],
    ['a closed curve, on its seam', p(3, 0), splineCircle, [2]],
    ['a curve that is a point', p(3, 4), bezier([0, 0], [0, 0], [0, 0]), [5]],
    ['a line as a value', p(3, 4, 7), new K.Lin(p(0, 0), Z), [5]],
    ['a circle in the plane', new K.Pnt2d(3, 4), new K.Circ2d(new K.Pnt2d(0, 0), 1), [4]],
  ])('finds each minimum on %s', (_, from, curve, wanted) => {
    expect(distances(new K.ProjectPointOnCurve(from, curve))).toEqual(closeTo(wanted));
  });

  it.each([[new K.Circle(XY, 1)], [splineCircle], [userCircle(() => 1)]])(
    'has infinitely many from an axis',
    (curve) => {
      const found = new K.ProjectPointOnCurve(p(0, 0, 1), curve);
      expect(found.Status()).toBe('infinite-solutions');
      expect(found.LowerDistance()).toBeCloseTo(sqrt(2), 12);
      expect(() => found.NbPoints()).toThrow(K.NotDoneError);
    },
  );

  it('keeps nothing of a curve that a user defines', () => {
    let radius = 1;
    const curve = new K.UserCurve(userCircle(() => radius));
    expect(new K.ProjectPointOnCurve(p(0, 3), curve).LowerDistance()).toBeCloseTo(2, 12);
    radius = -2;
    expect(new K.ProjectPointOnCurve(p(0, 3), curve).LowerDistance()).toBeCloseTo(1, 12);
  });

  it('is not done on an endless winding, and refuses bad arguments', () => {
    expect(
      new K.ProjectPointOnCurve(
        p(0, 0.1),
        userCircle(() => 1, Infinity),
      ).Status(),
    ).toBe('not-converged');
    expect(() => new K.ProjectPointOnCurve(new K.Pnt2d(0, 0), splineCircle)).toThrow(/point must be a Pnt/);
    expect(() => new K.ProjectPointOnCurve(p(0, 0), splineCircle, 0, 5)).toThrow(/u2 must be from 0 to 4/);
  });

  it('follows a hint round a corner at which one side is level', () => {
    expect(new K.LocateExtPC(p(1, 2), polyline([0, 0], [1, 0], [1, 1]), 0.5).LowerDistance()).toBeCloseTo(1, 12);
    const turn = K.Trsf.Rotation(new K.Ax1(p(9, 0), new K.Dir(1, 2, 3)), 1);
    const turned = polyline([0, 0], [1, 0], [1, 1]).Transformed(turn);
    for (const hint of steps(0, 0.9, 9))
      expect(new K.LocateExtPC(p(1, 2).Transformed(turn), turned, hint).LowerDistance()).toBeCloseTo(1, 12);
  });

  it('finds the tooth of a long zigzag', () => {
    const zigzag = polyline(...steps(0, 1000, 1000).map((x) => [x, x % 2]));
    const found = new K.ProjectPointOnCurve(p(777, 3), zigzag);
    expect([found.LowerDistanceParameter(), found.LowerDistance()]).toEqual(closeTo([777, 2]));
  });

  it('is never beaten by a sample, and a hint never leads uphill', () => {
    fc.assert(
      fc.property(anyCurve, point, (curve, from) => {
        const found = new K.ProjectPointOnCurve(from, curve);
        expect(found.LowerDistance()).toBeLessThanOrEqual(least(from, samples(curve, 300)) + 1e-12);
        expect(found.NearestPoint().Distance(from)).toBeCloseTo(found.LowerDistance(), 12);
        const local = new K.LocateExtPC(from, curve, 0.3).LowerDistance();
        expect(local).toBeLessThanOrEqual(curve.Value(0.3).Distance(from) + 1e-12);
        if (found.IsDone()) expect(distances(found)).toContainEqual(expect.closeTo(local, 7));
      }),
      { numRuns: 200 },
    );
  });
});

describe('ProjectPointOnSurf', () => {
  const wall = new K.SurfaceOfLinearExtrusion(new K.Ellipse(XY, 5, 3), Z);
  const skew = new K.Line(p(1, 0), new K.Dir(0, 1, 1));
  it.each([
    ['a sphere, at a pole', p(0, 0, 3), new K.SphericalSurface(XY, 1), [2]],
    ['a spline sphere, at a pole', p(0, 0, 3), splineSphere, [2]],
    ['a spline sphere, beside a pole', p(-1e-3, 2e-3, 3), splineSphere, [hypot(1e-3, 2e-3, 3) - 1]],
    ['a spline sphere, beside its seam', p(3, 4), splineSphere, [4]],
    ['the offset of a spline sphere', p(2, 3, 6), new K.OffsetSurface(splineSphere, 1), [5]],
    ['a torus', p(0, 8, 4), new K.ToroidalSurface(XY, 5, 1), [4]],
    ['both halves of a cone', p(3, 0, 1), new K.ConicalSurface(XY, PI / 4, 0), [sqrt(2), sqrt(8)]],
    ['an extrusion', p(0, 1, 7), wall, [2, 4]],
    ['the offset of an extrusion', p(0, 1, 7), new K.OffsetSurface(wall, 1), [3, 5]],
    ['a hyperboloid', p(0.3, 0.4), new K.SurfaceOfRevolution(skew, axis), [0.5]],
  ])('finds each minimum on %s', (_, from, surface, wanted) => {
    expect(distances(new K.ProjectPointOnSurf(from, surface))).toEqual(closeTo(wanted));
  });

  it.each([
    [p(0, 0, 9), new K.CylindricalSurface(XY, 1)],
    [p(0, 0), new K.SphericalSurface(XY, 1)],
    [p(0, 0), splineSphere],
    [p(3, 4), new K.ToroidalSurface(XY, 5, 1)],
    [p(0, 0, 2), new K.SurfaceOfLinearExtrusion(splineCircle, Z)],
  ])('has infinitely many from a centre', (from, surface) => {
    const found = new K.ProjectPointOnSurf(from, surface);
    expect(found.Status()).toBe('infinite-solutions');
    expect(found.LowerDistance()).toBeCloseTo(1, 12);
  });

  it('keeps within bounds', () => {
    const found = new K.ProjectPointOnSurf(p(1, -3, 6), new K.CylindricalSurface(XY, 1), { u1: 0, u2: 1, v2: 2 });
    expect([...found]).toEqual([{ u: 0, v: 2, point: p(1, 0, 2), distance: 5 }]);
  });

  it('searches a parabola that is extruded in its own plane', () => {
    const sheet = new K.SurfaceOfLinearExtrusion(new K.Parabola(XY, 1), new K.Dir(1, 0, 0));
    const turn = K.Trsf.Rotation(new K.Ax1(p(9, 0), new K.Dir(1, 2, 3)), 1);
    expect(new K.ProjectPointOnSurf(p(1, 3, 2).Transformed(turn), sheet.Transformed(turn)).LowerDistance()).toBeCloseTo(
      2,
      10,
    );
  });

  it('follows a hint across a seam, and keeps it at a pole', () => {
    const sphere = new K.SphericalSurface(XY, 1);
    expect(new K.GenLocateExtPS(p(2 * cos(7), 2 * sin(7)), sphere, 6, 1).Parameters(1).u).toBeCloseTo(7, 12);
    expect(new K.GenLocateExtPS(p(0, 0, 2), sphere, 4, 1).Parameters(1)).toEqual({ u: 4, v: PI / 2 });
    expect(new K.GenLocateExtPS(p(-3, 0, -4), splineSphere, 0, 0).LowerDistance()).toBeCloseTo(4, 12);
  });

  it('is never beaten by a sample', () => {
    const anySurface = fc.oneof(
      fc.array(points(3), { minLength: 2, maxLength: 4 }).map((poles) => new K.BezierSurface(poles)),
      anyCurve.map((curve) => new K.RectangularTrimmedSurface(new K.SurfaceOfRevolution(curve, axis), 1, 4, true)),
      anyCurve.map((curve) => new K.RectangularTrimmedSurface(new K.SurfaceOfLinearExtrusion(curve, Z), 0, 1, false)),
    );
    fc.assert(
      fc.property(anySurface, point, (surface, from) => {
        const { u1, u2, v1, v2 } = surface.Bounds();
        const grid = steps(u1, u2, 30).flatMap((u) => steps(v1, v2, 30).map((v) => surface.Value(u, v)));
        const found = new K.ProjectPointOnSurf(from, surface);
        expect(found.LowerDistance()).toBeLessThanOrEqual(least(from, grid) + 1e-10);
        expect(found.NearestPoint().Distance(from)).toBeCloseTo(found.LowerDistance(), 10);
      }),
      { numRuns: 100 },
    );
  });
});

describe('ExtremaCurveCurve', () => {
  const alongX = (y, z = 0) => new K.Lin(p(0, y, z), new K.Dir(1, 0, 0));
  const circle = new K.Circle(XY, 1);
  it.each([
    ['skew lines', alongX(3), new K.Lin(p(0, 0), Z), [3]],
    ['segments in a row', polyline([0, 0], [1, 0]), polyline([4, 4], [6, 4]), [5]],
    ['a line through a circle', alongX(0.5), circle, [0, 0]],
    ['a line that touches a circle', alongX(1), circle, [0]],
    ['a line over a circle', circle, alongX(0, 2), [2, 2]],
    ['closed curves', splineCircle, new K.Circle(new K.Ax2(p(3, 4), Z), 1), [3]],
    ['circles that are nearly concentric', splineCircle, new K.Circle(new K.Ax2(p(3e-5, 4e-5), Z), 2), [1 - 5e-5]],
    ['a corner and a line', polyline([-1, 0], [0, 1], [1, 0]), alongX(3), [2]],
    ['two parabolas', new K.Parabola(XY, 1), new K.Parabola(new K.Ax2(p(-3, 0), Z, new K.Dir(-1, 0, 0)), 2), [3]],
  ])('finds each minimum of %s', (_, first, second, wanted) => {
    expect(distances(new K.ExtremaCurveCurve(first, second))).toEqual(closeTo(wanted));
  });

  const wave = bezier([0, 0], [1, 2], [2, -2], [3, 0]);
  it.each([
    ['parallel lines', alongX(0), alongX(3, 4), 5],
    ['concentric circles', splineCircle, new K.Circle(XY, 3), 2],
    ['a circle and its axis', circle, new K.Lin(p(0, 0), Z), 1],
    ['a curve and a part of it', wave, new K.TrimmedCurve(wave, 0.2, 0.3), 0],
    ['a curve and its offset', wave, new K.OffsetCurve(wave, 0.1, Z), 0.1],
    ['a parabola and itself', new K.Parabola(XY, 1), new K.Parabola(XY, 1), 0],
  ])('has infinitely many for %s', (_, first, second, distance) => {
    const found = new K.ExtremaCurveCurve(first, second);
    expect(found.IsParallel()).toBe(true);
    expect(found.LowerDistance()).toBeCloseTo(distance, 10);
  });

  it('follows a hint', () => {
    const { paramOnFirst, paramOnSecond } = new K.LocateExtCC(circle, alongX(0.5), 6, 1).Parameters(1);
    expect([paramOnFirst, paramOnSecond]).toEqual(closeTo([2 * PI + PI / 6, sqrt(0.75)]));
  });

  it('is never beaten by two samples', () => {
    fc.assert(
      fc.property(anyCurve, anyCurve, (first, second) => {
        const found = new K.ExtremaCurveCurve(first, second);
        const others = samples(second, 60);
        const sampled = Math.min(...samples(first, 60).map((from) => least(from, others)));
        expect(found.LowerDistance()).toBeLessThanOrEqual(sampled + 1e-10);
        const { pointOnFirst, pointOnSecond } = found.NearestPoints();
        expect(pointOnFirst.Distance(pointOnSecond)).toBeCloseTo(found.LowerDistance(), 10);
      }),
      { numRuns: 40 },
    );
  });
});

describe('MakeEdge between points and vertices', () => {
  const { MakeEdge, MakeVertex } = K.BRepBuilderAPI;
  const arch = bezier([0, 0], [1, 2], [2, 0]);
  const rangeOf = (edge) => [K.BRepTool.Curve(edge).first, K.BRepTool.Curve(edge).last];
  const verticesOf = (edge) => [...K.TopExp.MapShapes(edge, 'vertex')];

  it('finds the ends on any curve', () => {
    expect(rangeOf(MakeEdge(arch, p(0.5, 0.75), p(1, 1)))).toEqual(closeTo([0.25, 0.5]));
    expect(MakeEdge(arch, p(1, 1), p(0, 0)).Orientation()).toBe('reversed');
    expect(rangeOf(MakeEdge(splineCircle, p(0, -1), p(1, 0)))).toEqual(closeTo([3, 4]));
    expect(() => MakeEdge(arch, p(0, 0), p(1, 2))).toThrow(/last must be on curve, but is 1 from it/);
  });

  it('shares the vertices that it is given, wherever they are placed', () => {
    const [a, b] = [MakeVertex(p(0, 0)), MakeVertex(p(0, 1)).Moved(K.Trsf.Translation(new K.Vec(1, 0, 0)))];
    for (const edge of [
      MakeEdge(a, b),
      MakeEdge(arch, a, b),
      MakeEdge(arch, b.Reversed(), a),
      MakeEdge(arch, a, b, 0, 0.5),
    ]) {
      expect(
        verticesOf(edge)
          .map((vertex) => [a, b].findIndex((own) => own.IsSame(vertex)))
          .sort(),
      ).toEqual([0, 1]);
    }
    expect(K.AbscissaPoint.Length(MakeEdge(a, b))).toBeCloseTo(sqrt(2), 12);
    expect(() => MakeEdge(arch, a, b, 0, 0.6)).toThrow(/to must be on curve/);
  });

  it('goes all the way round from a vertex to itself', () => {
    const vertex = MakeVertex(p(1, 0));
    for (const curve of [splineCircle, new K.Circle(XY, 1)]) {
      const edge = MakeEdge(curve, vertex, vertex);
      expect(K.AbscissaPoint.Length(edge)).toBeCloseTo(2 * PI, 9);
      expect(verticesOf(edge)).toHaveLength(1);
    }
  });
});

it('gives one of infinitely many nearest points', () => {
  const { point, distance } = new K.ProjectPointOnCurve(p(0, 0, 0), new K.Circle(XY, 2), 1, 2).ThisSolution(1);
  expect([distance, point.Distance(p(0, 0, 0))]).toEqual([expect.closeTo(2, 12), expect.closeTo(2, 12)]);
});

it('finds the nearest point on a border when the bounds overshoot the knots by a rounding', () => {
  const square = new K.BezierSurface([0, 1].map((x) => [0, 1].map((y) => p(x, y))));
  const bounds = { u1: -1e-13, u2: 1 + 1e-13, v1: -1e-13, v2: 1 + 1e-13 };
  expect(nearestOnSurface(square.evaluator, [-3, -4, 0], bounds).distance).toBeCloseTo(5, 11);
  expect(nearestOnSurface(square.evaluator, [4, 0.5, 4], bounds).distance).toBeCloseTo(5, 11);
});
