import * as K from 'tscade';
import { describe, expect, test } from 'vitest';

const { gp } = K;
const [p, p2] = [new K.Pnt(1, 2, 3), new K.Pnt2d(1, 2)];
const curve = new K.Circle(new K.Ax2(new K.Pnt(3, 0, 0), gp.DY()), 1);

test('gp names the global axes and planes', () => {
  const axesOf = (frame) =>
    [frame.XDirection(), frame.YDirection(), frame.Direction()].map((d) => d.Coord().indexOf(1));
  expect([gp.XOY(), gp.YOZ(), gp.ZOX()].map(axesOf)).toEqual([
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ]);
  expect([gp.OX(), gp.OY(), gp.OZ()].map((axis) => p.Mirrored(axis).Coord())).toEqual([
    [1, -2, -3],
    [-1, 2, -3],
    [-1, -2, 3],
  ]);
  expect([gp.OX2d(), gp.OY2d()].map((axis) => p2.Mirrored(axis).Coord())).toEqual([
    [1, -2],
    [-1, 2],
  ]);
  expect(gp.Resolution()).toBe(2 ** -1022);
});

describe('what compiles in the place of another type gives the same result', () => {
  test.each([
    (d) => new K.Ax1(p, d),
    (d) => new K.Ax2(p, d),
    (d) => new K.Ax3(p, gp.DX(), d),
    (d) => new K.Lin(p, d),
    (d) => new K.Pln(p, d),
    (d) => new K.Line(p, d).Lin(),
    (d) => new K.Plane(p, d).Pln(),
    (d) => new K.SurfaceOfLinearExtrusion(curve, d).Direction(),
  ])('a Vec for a Dir: %s', (make) => {
    expect(make(new K.Vec(0, 3, 4))).toStrictEqual(make(new K.Dir(0, 0.6, 0.8)));
    expect(() => make(new K.Vec(0, 0, 0))).toThrow(/irection must not be a null vector/);
  });

  test.each([
    (d) => new K.Ax2d(p2, d),
    (d) => new K.Lin2d(p2, d),
    (d) => new K.Ax22d(p2, d),
    (d) => new K.Line2d(p2, d).Lin2d(),
  ])('a Vec2d for a Dir2d: %s', (make) => expect(make(new K.Vec2d(3, 4))).toStrictEqual(make(new K.Dir2d(0.6, 0.8))));

  test.each([
    (a) => p.Rotated(a, 1),
    (a) => p.Mirrored(a),
    (a) => gp.DX().Mirrored(a),
    (a) => new K.Lin(a),
    (a) => gp.YOZ().IsCoplanar(a),
    (a) => new K.SurfaceOfRevolution(curve, a).Axis(),
  ])('a Lin for an Ax1: %s', (make) => expect(make(new K.Lin(gp.OZ()))).toStrictEqual(make(gp.OZ())));

  test.each([
    (a) => p2.Mirrored(a),
    (a) => K.Trsf2d.Transformation(a),
    (a) => new K.Ax22d(a),
    (a) => new K.Lin2d(a),
    (a) => new K.Circ2d(a, 1),
    (a) => new K.Ellipse2d(a, 2, 1).Position(),
  ])('a Lin2d for an Ax2d: %s', (make) => expect(make(new K.Lin2d(gp.OY2d()))).toStrictEqual(make(gp.OY2d())));

  test('a curve in a left-handed frame runs from its X to its Y', () => {
    const left = new K.Ax3(gp.XOY()).YReversed();
    const quarters = [
      K.ElCLib.Value(Math.PI / 2, new K.Circ(left, 2)),
      new K.Ellipse(left, 3, 2).Value(Math.PI / 2),
      K.ElCLib.To3d(left, new K.Pnt2d(0, 2)),
    ];
    for (const point of quarters) expect(point.Distance(new K.Pnt(0, -2, 0))).toBeLessThan(1e-15);
    expect(new K.Ax3(left)).toStrictEqual(left);
  });
});

describe("OCCT's further arguments", () => {
  test('Coord(i) counts from 1', () => {
    expect([p.Coord(2), new K.Vec(4, 5, 6).Coord(3), p2.Coord(1), gp.DY2d().Coord(2)]).toEqual([2, 6, 1, 1]);
    expect(() => p.Coord(0)).toThrow(K.OutOfRangeError);
    expect(() => p2.Coord(3)).toThrow(K.OutOfRangeError);
  });

  test.each([
    (axis, sense) => new K.Circle2d(axis, 2, sense),
    (axis, sense) => new K.Circle2d(new K.Circ2d(axis, 2, sense)),
    (axis, sense) => new K.Ellipse2d(axis, 2, 1, sense),
    (axis, sense) => new K.Hyperbola2d(axis, 2, 1, sense),
    (axis, sense) => new K.Parabola2d(axis, 2, sense),
  ])('the sense of a conic: %s', (make) => {
    for (const axis of [gp.OX2d(), new K.Ax22d(gp.OX2d())]) {
      expect([undefined, true, false].map((sense) => Math.sign(make(axis, sense).Value(1).Y()))).toEqual([1, 1, -1]);
    }
  });

  test('a transformation is copied', () => {
    expect(p.Transformed(new K.Trsf(K.Trsf.Scale(gp.Origin(), 2))).Coord()).toEqual([2, 4, 6]);
    expect(() => new K.Trsf(new K.Trsf2d())).toThrow(/other must be a Trsf/);
  });

  test('a line and a plane from their equations', () => {
    const { a, b, c } = new K.Lin2d(3, 4, 5).Coefficients();
    expect([a, b, c]).toEqual([0.6, 0.8, 1].map((x) => expect.closeTo(x, 14)));
    expect(new K.Plane(0, 0, 2, -6).Value(5, 7).Z()).toBe(3);
  });

  test('adjustPeriodic', () => {
    expect(new K.TrimmedCurve(curve, 7, 8, true, true).FirstParameter()).toBeCloseTo(7 - 2 * Math.PI, 14);
    expect(new K.TrimmedCurve(curve, 7, 8, true, false).FirstParameter()).toBe(7);
    expect(() => new K.TrimmedCurve(curve, 2, 1, true, false)).toThrow(/adjustPeriodic is false/);
  });

  test('a surface trimmed in one direction, and its senses', () => {
    const cylinder = new K.CylindricalSurface(gp.XOY(), 1);
    const band = new K.RectangularTrimmedSurface(cylinder, 1, 2, false).Scaled(p, 3);
    expect([band.IsUPeriodic(), band.Bounds()]).toEqual([true, { u1: 0, u2: 2 * Math.PI, v1: 3, v2: 6 }]);
    expect(new K.RectangularTrimmedSurface(band, 1, 2, true).Bounds()).toEqual({ u1: 1, u2: 2, v1: 3, v2: 6 });
    expect(() => new K.RectangularTrimmedSurface(cylinder, 1, 2, 3, 4, true, false)).toThrow(/vSense must be true/);
  });

  test('an offset surface checks its basis if asked', () => {
    const poles = [gp.Origin(), p, new K.Pnt(2, 0, 0)];
    const bent = new K.BSplineCurve({ poles, degree: 1, knots: [0, 1, 2], multiplicities: [2, 1, 2] });
    expect(() => new K.OffsetSurface(new K.SurfaceOfLinearExtrusion(bent, gp.DZ()), 1, false)).toThrow(/is C0/);
  });

  test('a Hermite interpolant with a free end is a Taylor polynomial', () => {
    // 1 + 2t + 3t² at t = 1.
    const at1 = [[6, 8, 6]];
    expect([...K.PLib.HermiteInterpolate(1, 0, 1, -1, 2, [], at1).ThisSolution(1)]).toEqual([1, 2, 3]);
    expect([...K.PLib.HermiteInterpolate(1, 1, 2, 2, -1, at1, []).ThisSolution(1)]).toEqual([1, 2, 3]);
    expect(() => K.PLib.HermiteInterpolate(1, 0, 1, -1, -1, [], [])).toThrow(/lastOrder/);
  });
});

describe('conics of zero size', () => {
  test('a parabola of focal length 0 is its X axis', () => {
    for (const flat of [new K.Parabola(gp.XOY(), 0), new K.Parabola2d(gp.OX2d(), 0)]) {
      expect([flat.GetType(), flat.Value(2).X(), flat.Value(2).Y(), flat.DN(2, 1).X()]).toEqual(['parabola', 2, 0, 1]);
      expect(flat.Reversed().Value(flat.ReversedParameter(2))).toEqual(flat.Value(2));
    }
  });

  test('an ellipse or hyperbola of no radii is a point', () => {
    const [ellipse, hyperbola] = [K.Ellipse, K.Hyperbola].map((Kind) => new Kind(new K.Ax2(p, gp.DZ()), 0, 0));
    expect([ellipse.Value(1), hyperbola.Value(1), ellipse.Eccentricity()]).toEqual([p, p, 0]);
    expect(() => hyperbola.Eccentricity()).toThrow(K.DomainError);
  });
});
