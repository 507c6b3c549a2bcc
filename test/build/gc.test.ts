import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, test } from 'vitest';

const { GC, GCE2d, gp } = K;
const HALF = Math.SQRT1_2;

/** The first, middle and last points. */
const trace = (curve) =>
  [0, 0.5, 1].flatMap((t) =>
    curve
      .Value((1 - t) * curve.FirstParameter() + t * curve.LastParameter())
      .Coord()
      .slice(0, 2),
  );
const near = (...numbers) => numbers.map((x) => expect.closeTo(x, 12));

describe.each([
  ['GC', GC, (x, y) => new K.Pnt(x, y, 0), (x, y) => new K.Vec(x, y, 0), new K.Lin(gp.OX()), new K.Circ(gp.XOY(), 1)],
  [
    'GCE2d',
    GCE2d,
    (x, y) => new K.Pnt2d(x, y),
    (x, y) => new K.Vec2d(x, y),
    new K.Lin2d(gp.OX2d()),
    new K.Circ2d(gp.OX2d(), 1),
  ],
])('%s', (_, { MakeSegment, MakeArcOfCircle }, at, vec, line, circle) => {
  test('segments run from the first end to the last', () => {
    expect(trace(MakeSegment(at(1, 1), at(4, 5)))).toEqual(near(1, 1, 2.5, 3, 4, 5));
    expect(trace(MakeSegment(line, 3, 1))).toEqual(near(3, 0, 2, 0, 1, 0));
    expect(trace(MakeSegment(line, at(0, 1), 2))).toEqual(near(0, 0, 1, 0, 2, 0));
    expect(trace(MakeSegment(line, at(1, 0), at(-1, 0)))).toEqual(near(1, 0, 0, 0, -1, 0));
  });

  test('the sense reverses an arc, and does not choose the other', () => {
    expect(trace(MakeArcOfCircle(circle, 0, Math.PI / 2))).toEqual(near(1, 0, HALF, HALF, 0, 1));
    expect(trace(MakeArcOfCircle(circle, at(1, 0), at(0, 1), false))).toEqual(near(0, 1, HALF, HALF, 1, 0));
    expect(trace(MakeArcOfCircle(circle, at(0, 2), 0, true))).toEqual(near(0, 1, -HALF, -HALF, 1, 0));
    expect(MakeArcOfCircle(circle, 0, 2 * Math.PI).IsClosed()).toBe(true);
  });

  test('an arc by three points, or by a tangent, is the one they were taken from', () => {
    const real = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
    fc.assert(
      fc.property(
        real(-9, 9),
        real(1, 9),
        real(0, 7),
        real(1, 6),
        fc.constantFrom(1, -1),
        (c, r, start, span, turn) => {
          const on = (t) => at(c + r * Math.cos(start + turn * span * t), r * Math.sin(start + turn * span * t) - c);
          const tangent = vec(-turn * r * Math.sin(start), turn * r * Math.cos(start));
          const wanted = [0, 0.5, 1].flatMap((t) => [on(t).X(), on(t).Y()]).map((x) => expect.closeTo(x, 10));
          expect(trace(MakeArcOfCircle(on(0), on(0.3), on(1)))).toEqual(wanted);
          expect(trace(MakeArcOfCircle(on(0), tangent, on(1)))).toEqual(wanted);
        },
      ),
    );
  });

  test('what makes no curve is refused', () => {
    expect(() => MakeSegment(at(1, 1), at(1, 1))).toThrow(/from and to must differ/);
    expect(() => MakeSegment(line, at(1, 1), 1)).toThrow(/first and last must differ/);
    expect(() => MakeArcOfCircle(at(0, 0), at(1, 1), at(2, 2))).toThrow(/not in a line/);
    expect(() => MakeArcOfCircle(at(0, 0), vec(1, 1), at(2, 2))).toThrow(/tangent must not lie in a line/);
  });
});

test('a segment along a direction ends at the projection of the second point', () => {
  expect(trace(GCE2d.MakeSegment(new K.Pnt2d(1, 0), gp.DY2d(), new K.Pnt2d(3, -4)))).toEqual(near(1, 0, 1, -2, 1, -4));
});

test('MakeEdge obeys parameters that follow the points, and checks the points', () => {
  const [circle, p] = [new K.Circle(gp.XOY(), 1), new K.Pnt(1, 0, 0)];
  expect(K.BRepTool.Range(K.BRepBuilderAPI.MakeEdge(circle, p, p, 0, 2 * Math.PI))).toEqual({
    first: 0,
    last: 2 * Math.PI,
  });
  expect(() => K.BRepBuilderAPI.MakeEdge(circle, p, p, 0, 1)).toThrow(/to must be on curve/);
});

test.each([
  [new K.Circle2d(gp.OY2d(), 2, false), 1, 4],
  [new K.Line2d(gp.OY2d()), -1, 4],
  [new K.Ellipse(gp.YOZ(), 3, 1), 5, 7],
  [new K.Hyperbola2d(gp.OY2d(), 1, 3), -1, 2],
  [new K.Parabola(gp.ZOX(), 2), -3, 2],
  [new K.TrimmedCurve(new K.Circle(gp.XOY(), 1), 5, 9), 7, 8],
])('MakeEdge finds two points on a line or a conic: %#', (curve, first, last) => {
  const range = K.BRepTool.Range(K.BRepBuilderAPI.MakeEdge(curve, curve.Value(first), curve.Value(last)));
  expect([range.first, range.last]).toEqual(near(first, last));
});
