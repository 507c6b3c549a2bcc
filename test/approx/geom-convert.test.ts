import { expect, test } from 'vitest';
import * as K from 'tscade';
import { onCommonKnots } from '../../src/approx/compatible.js';
import { bsplineCurve } from '../../src/geom/curves/spline-curve.js';
import { SPACE_3D } from '../../src/geom/space.js';
import { curves, helix, surfaces, within } from '../geom/samples.js';

const { GeomConvert } = K;
const SHARES = Array.from({ length: 14 }, (_, i) => i / 13);
const at = (curve, share) => within(curve.FirstParameter(), curve.LastParameter(), share);
const bounded = (curve) =>
  Number.isFinite(curve.LastParameter())
    ? curve
    : new (curve.Dimension() === 3 ? K.TrimmedCurve : K.TrimmedCurve2d)(curve, -2, 3);
const away = (point, curve) => new K.ProjectPointOnCurve(point, curve).ThisSolution(1).distance;

test.each(Object.entries({ ...curves, helix: new K.UserCurve(helix) }))(
  'a %s as a B-spline, and as Béziers',
  (_, whole) => {
    const curve = bounded(whole);
    const limit = ['offset', 'other'].includes(curve.GetType()) ? 1e-7 : 1e-12;
    const spline = GeomConvert.CurveToBSplineCurve(curve);
    expect([spline.Dimension(), at(spline, 0), at(spline, 1)]).toEqual([curve.Dimension(), at(curve, 0), at(curve, 1)]);
    const knots = spline.Intervals('CN');
    const keepsParameters = !['circle', 'ellipse', 'hyperbola'].includes(curve.GetType());
    for (const u of keepsParameters ? SHARES.map((share) => at(curve, share)) : knots) {
      expect(spline.Value(u).Distance(curve.Value(u))).toBeLessThan(limit);
    }
    if (!keepsParameters)
      for (const share of SHARES) expect(away(spline.Value(at(spline, share)), curve)).toBeLessThan(limit);
    const beziers = GeomConvert.CurveToBezierCurves(curve);
    expect(beziers.length).toBe(knots.length - 1);
    beziers.forEach((bezier, i) => {
      expect(bezier.Value(0.3).Distance(spline.Value(within(knots[i], knots[i + 1], 0.3)))).toBeLessThan(1e-12);
    });
  },
);

test('a whole circle stays periodic, and an edge may be placed', () => {
  const spline = GeomConvert.CurveToBSplineCurve(new K.Circ2d(new K.Pnt2d(1, 2), 3));
  expect([spline.IsPeriodic(), spline.NbPoles(), spline.Degree()]).toEqual([true, 6, 2]);
  const edge = K.BRepBuilderAPI.MakeEdge(curves['rational spline']).Moved(
    new K.Location(K.Trsf.Translation(new K.Vec(0, 0, 5))),
  );
  const placed = GeomConvert.CurveToBSplineCurve(edge);
  expect(placed.NbPoles()).toBe(7);
  expect(placed.Value(1.5).z - curves['rational spline'].Value(1.5).z).toBeCloseTo(5, 12);
});

test('what no spline can stand for is refused', () => {
  expect(() => GeomConvert.CurveToBSplineCurve(curves.line)).toThrow('must be trimmed');
  expect(() => GeomConvert.SurfaceToBSplineSurface(surfaces.cylinder)).toThrow('the v of surface must be trimmed');
  expect(() => GeomConvert.SurfaceToBSplineSurface(surfaces.offset, 1e-3)).toThrow(/gap.* v = (3|2.9999)/);
  const corner = new K.BSplineCurve2d({
    poles: [0, 0, 1, 0, 1, 1],
    knots: [0, 1, 2],
    multiplicities: [2, 1, 2],
    degree: 1,
  });
  expect(() => GeomConvert.CurveToBSplineCurve(new K.OffsetCurve2d(corner, 0.1))).toThrow(/gap.* parameter 1$/);
});

test.each(Object.entries(surfaces))('a %s surface as a B-spline, and as Béziers', (name, whole) => {
  const { u1, u2, v1, v2 } = whole.Bounds();
  const [u, v] = [(s) => within(u1, u2, s), (s) => within(v1, v2, s)];
  const isFitted = name === 'offset';
  const isWhole = Number.isFinite(u2 + v2) && !isFitted;
  const surface = isWhole ? whole : new K.RectangularTrimmedSurface(whole, u(0.1), u(0.75), v(0.4), v(0.9));
  const spline = GeomConvert.SurfaceToBSplineSurface(surface, 1e-5);
  expect(spline.Bounds()).toEqual(surface.Bounds());
  const [us, vs] = [spline.UIntervals('CN'), spline.VIntervals('CN')];
  // The middle of an arc keeps its parameter too.
  const places = (stops) =>
    stops.slice(1).flatMap((to, i) => (isFitted ? [0.23, 0.9] : [0, 0.5, 1]).map((s) => within(stops[i], to, s)));
  const misses = places(us).flatMap((a) => places(vs).map((b) => spline.Value(a, b).Distance(surface.Value(a, b))));
  expect(Math.max(...misses)).toBeLessThan(isFitted ? 1e-5 : 1e-12);
  const cells = GeomConvert.SurfaceToBezierSurfaces(surface, 1e-5);
  expect([cells.length, cells[0].length]).toEqual([us.length - 1, vs.length - 1]);
  const inLast = spline.Value(within(us.at(-2), us.at(-1), 0.3), within(vs.at(-2), vs.at(-1), 0.8));
  expect(cells.at(-1).at(-1).Value(0.3, 0.8).Distance(inLast)).toBeLessThan(1e-12);
});

test('the pieces of a curve join up again, whichever way each runs', () => {
  const curve = curves['spline 2d'];
  const pieces = GeomConvert.CurveToBezierCurves(curve).map((piece, i) => (i === 1 ? piece : piece.Reversed()));
  const whole = GeomConvert.JoinCurves(pieces);
  expect([whole.Continuity(), whole.IsRational()]).toEqual(['C1', false]);
  for (const share of SHARES)
    expect(whole.Value(at(whole, share)).Distance(curve.Value(at(curve, share)))).toBeLessThan(1e-12);
  expect(() => GeomConvert.JoinCurves([pieces[0], pieces[2]])).toThrow('curves[0] and curves[1] must meet');
});

test('a line and an arc join into a curve of their length', () => {
  const arc = new K.TrimmedCurve2d(new K.Circle2d(new K.Circ2d(new K.Pnt2d(0, 0), 2)), 0, 4);
  const tangent = new K.BezierCurve2d([new K.Pnt2d(2, -3), new K.Pnt2d(2, 0)]);
  const spoke = new K.BezierCurve2d([new K.Pnt2d(0, 0), arc.EndPoint()]);
  expect(K.AbscissaPoint.Length(GeomConvert.JoinCurves([tangent, arc, spoke]))).toBeCloseTo(3 + 8 + 2, 9);
});

test('splines come onto common knots unchanged', () => {
  const given = ['bezier', 'rational spline', 'periodic spline', 'unclamped spline'].map((name) => curves[name]);
  const common = onCommonKnots(given.map((curve) => curve.spline()));
  common.forEach((spline, i) => {
    expect(spline.knots).toBe(common[0].knots);
    const curve = bsplineCurve(SPACE_3D, spline);
    for (const share of SHARES)
      expect(curve.Value(share).Distance(given[i].Value(at(given[i], share)))).toBeLessThan(1e-12);
  });
});
