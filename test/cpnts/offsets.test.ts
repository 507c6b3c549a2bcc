// An offset by d of a plane curve that turns left by θ in all is longer by d·θ, while it has no cusp.
import fc from 'fast-check';
import {
  AbscissaPoint,
  BezierCurve,
  BezierCurve2d,
  BRepBuilder,
  BRepGProp,
  BRepTools,
  BSplineCurve2d,
  Circle,
  Cinert,
  ConstructionError,
  Dir,
  Ellipse,
  OffsetCurve,
  OffsetCurve2d,
  Pnt,
  TrimmedCurve2d,
  UniformAbscissa,
  UniformDeflection,
  UserCurve,
  Vec,
} from 'tscade';
import { describe, expect, test } from 'vitest';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { cusp, deviation, edgeOn, fromCusp, graph, uniformSpline, XY } from './support.js';

const { Length } = AbscissaPoint;
const Z = new Dir(0, 0, 1);
const rowsOn = (curve, ...range) => [
  new UniformAbscissa(curve, { count: 9 }, ...range),
  new UniformDeflection(curve, 1e-3, ...range),
];

describe('an offset of a curve that comes to rest', () => {
  test('at repeated end poles, rational or not, anywhere in space', () => {
    const copies = fc.integer({ min: 1, max: 5 });
    const weights = fc.option(fc.array(uniform(0.3, 3), { minLength: 11, maxLength: 11 }), { nil: undefined });
    const holds = (before, after, stock, d, motion) => {
      const poles = [...Array(before).fill([0, 0]), [10, 0], ...Array(after).fill([10, 10])].map(
        ([x, y]) => new Pnt(x, y, 0),
      );
      const basis = new BezierCurve(poles, stock?.slice(0, poles.length));
      const offset = new OffsetCurve(basis, d, Z);
      const length = Length(basis) + (d * Math.PI) / 2;
      const scale = Math.abs(motion.ScaleFactor());
      expectRelative(Length(offset.Reversed()), length, 1e-10);
      expectRelative(Length(offset.Transformed(motion)), scale * length, 1e-10);
      expectRelative(Length(edgeOn(offset, 0, 1, motion)), scale * length, 1e-10);
      expectRelative(new Cinert(offset).Mass(), length, 1e-9);
      const [even, chords] = rowsOn(offset).map((row) => row.Parameters());
      expectRelative(Length(offset, 0, even[2]), length / 4, 1e-9);
      for (let i = 1; i < chords.length; i++) expect(deviation(offset, chords[i - 1], chords[i], 6)).toBeLessThan(1e-3);
    };
    fc.assert(fc.property(copies, copies, weights, uniform(0.1, 2), trsf, holds), { numRuns: 20 });
  });

  test('inside a span, at a knot, or for a whole span', () => {
    // 8·(u − ½)³ along a line.
    expectRelative(Length(new OffsetCurve2d(new BezierCurve2d([-1, 0, 1, 0, -1, 0, 1, 0]), 1)), 2, 1e-10);
    for (const [degree, copies] of [
      [1, 2],
      [2, 2],
      [2, 3],
      [3, 3],
      [3, 5],
    ]) {
      // prettier-ignore
      const basis = uniformSpline(degree, [[0, 0], [1, 1], ...Array(copies).fill([2, 2]), [4, 4], [5, 5]]); // prettier-ignore
      expectRelative(Length(new OffsetCurve(basis, 1, Z)), 5 * Math.SQRT2, 1e-10);
    }
    const poles = [0, 0, 1.3, 0, 1.3, 0, 1.3, 0, 7, 0];
    const weights = [1, 0.7, 1.9, 0.3, 1];
    const rational = new BSplineCurve2d({
      poles,
      weights,
      knots: [0, 1, 2, 3],
      multiplicities: [3, 1, 1, 3],
      degree: 2,
    });
    expectRelative(Length(new OffsetCurve2d(rational, 1)), 7, 1e-10);
  });
});

test('an offset that shrinks to a point has no length', () => {
  const r = Math.SQRT1_2;
  const arc = new BezierCurve([new Pnt(3, 0, 0), new Pnt(3, 3, 0), new Pnt(0, 3, 0)], [1, r, 1]);
  for (const basis of [arc, new Circle(XY, 3), new OffsetCurve(new OffsetCurve(arc, 1, Z), -1, Z)]) {
    const point = new OffsetCurve(basis, -3, Z);
    expect([Length(point), new Cinert(point).Mass()]).toEqual([0, 0]);
    for (const row of [...rowsOn(point), new AbscissaPoint(point, 1, 0)]) expect(row.Status()).toBe('degenerate');
  }
  expectNear(Length(new OffsetCurve(arc, -2.999999, Z)), (1e-6 * Math.PI) / 2, 1e-13);
});

describe('an offset of a curve with a corner', () => {
  const polyline = (poles, more) =>
    new BSplineCurve2d({ poles, knots: [0, 1, 2], multiplicities: [2, 1, 2], degree: 1, ...more });
  const elbow = polyline([0, 0, 1, 0, 1, 1]);
  const offset = new OffsetCurve2d(elbow, 0.5);

  test('is not measured across its gap', () => {
    const roof = new UserCurve(graph(Math.abs, (u) => (u < 0 ? -1 : 1), -1, 2));
    const swallowtail = new OffsetCurve(new Ellipse(XY, 3, 1), -0.6, Z);
    const others = [cusp, roof, swallowtail].map((basis) => new OffsetCurve(basis, 0.1, Z));
    for (const curve of [offset, offset.Reversed(), new OffsetCurve2d(offset, 1), ...others]) {
      expect(() => Length(curve)).toThrow(/gap at the parameter/);
      for (const row of rowsOn(curve)) expect(() => row.NbPoints()).toThrow(/gap at the parameter/);
    }
    expect(() => new AbscissaPoint(offset, 1.5, 0).Parameter()).toThrow(/gap at the parameter 1,/);
  });

  test('nor across one at its seam', () => {
    const triangle = polyline([0, 0, 1, 0, 0, 1], {
      knots: [0, 1, 2, 3],
      multiplicities: [1, 1, 1, 1],
      periodic: true,
    });
    expect(() => Length(new OffsetCurve2d(triangle, 1), 2.5, 3.5)).toThrow(/gap at the parameter 3,/);
  });

  test('is measured on each side, up to the gap', () => {
    expectNear([Length(offset, 0, 1), Length(new TrimmedCurve2d(offset, 1, 2))], [1, 1]);
    expectNear(new AbscissaPoint(offset, 0.5, 0).Parameter(), 0.5);
    for (const row of rowsOn(offset, 0, 1)) expectNear([...row].at(-1).point, [1, -0.5]);
    for (const row of rowsOn(offset, 1, 0)) expectNear([...row.Coordinates().subarray(0, 2)], [1, -0.5]);
    for (const row of rowsOn(offset, 1, 2)) expectNear([...row][0].point, [1.5, 0]);
    expectRelative(Length(new OffsetCurve(cusp, 1e-9, Z), 0, 0.5), fromCusp(1), 1e-8);
  });

  test('is refused at once on request, but not where only the speed jumps', () => {
    expect(() => new OffsetCurve2d(elbow, 0.5, false)).toThrow(ConstructionError);
    expectNear(Length(new OffsetCurve2d(polyline([0, 0, 1, 0, 3, 0]), 0.5, false)), 3);
  });

  test('still opens from a file', () => {
    const curve = new OffsetCurve(uniformSpline(1, [[0, 0], [1, 0], [1, 1]]), 0.5, Z); // prettier-ignore
    const edge = BRepTools.Read(BRepTools.Write(new BRepBuilder().MakeEdge(curve)));
    expectNear(Length(edge, 0, 1), 1);
    expect(() => BRepGProp.LinearProperties(edge)).toThrow(/gap at the parameter 1,/);
  });
});

test("a user's curve that changes is measured anew, whatever is built on it", () => {
  let k = 1;
  const definition = {
    FirstParameter: () => 0,
    LastParameter: () => 1,
    D1: (u) => ({ point: new Pnt(k * u, 0, 0), d1: new Vec(k, 0, 0) }),
  };
  const own = new UserCurve(definition);
  const moved = own.Translated(new Vec(1, 2, 3));
  for (const curve of [definition, own, moved, new OffsetCurve(moved, 1, Z), new BRepBuilder().MakeEdge(own)]) {
    const finder = new AbscissaPoint();
    finder.Init(curve);
    for (k of [1e20, 2, 4]) {
      finder.Perform(0.5, 0);
      expectRelative(finder.Parameter(), 0.5 / k, 1e-9);
      expectRelative(new AbscissaPoint(curve, 0.5, 0).Parameter(), 0.5 / k, 1e-9);
    }
  }
  const rows = rowsOn(own);
  k = 1;
  for (const row of rows) expectNear([...row].at(-1).point, [4, 0, 0]);
});
