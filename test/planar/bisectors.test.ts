import fc from 'fast-check';
import * as K from 'tscade';
import { expect, test } from 'vitest';

const at = (x, y) => new K.Pnt2d(x, y);
const circle = (x, radius) => new K.Circ2d(at(x, 0), radius);
const typesOf = (found) => [...found].map((each) => each.ArcType()).join(' ');

test.each([
  [0, 1, 'circle circle'],
  [1, 1, 'ellipse ellipse'],
  [2, 1, 'line ellipse'],
  [3, 1, 'hyperbola hyperbola ellipse'],
  [4, 1, 'hyperbola hyperbola line'],
  [6, 1, 'hyperbola hyperbola hyperbola hyperbola'],
  [1, 3, 'line ellipse'],
  [6, 3, 'line line'],
  [9, 3, 'line hyperbola hyperbola'],
  [0, 0, 'circle'],
  [3, 0, 'line'],
])('a circle of radius 3 and one %d away of radius %d have the bisectors: %s', (x, radius, types) => {
  expect(typesOf(new K.Circ2dBisec(circle(0, 3), circle(x, radius)))).toBe(types);
});

test('the bisectors hold the centres of the tangent circles, and nothing else', () => {
  const whole = fc.integer({ min: -4, max: 4 });
  const point = fc.tuple(whole, whole).map(([x, y]) => at(x, y));
  const round = fc.tuple(point, fc.integer({ min: 1, max: 4 })).map(([centre, radius]) => new K.Circ2d(centre, radius));
  const line = fc.tuple(point, whole).map(([p, k]) => new K.Lin2d(p, new K.Dir2d(Math.cos(k), Math.sin(k))));
  const radiiAt = (each, p) =>
    each instanceof K.Circ2d ? [each.Distance(p), each.Location().Distance(p) + each.radius] : [each.Distance(p)];
  for (const [Kind, first, second] of [
    [K.Circ2dBisec, round, round],
    [K.CircLin2dBisec, round, line],
    [K.CircPnt2dBisec, round, point],
    [K.LinPnt2dBisec, line, point],
    [K.Lin2dBisec, line, line],
    [K.Pnt2dBisec, point, point],
  ]) {
    const property = fc.property(first, second, (a, b) => {
      const found = new Kind(a, b);
      fc.pre(found.IsDone());
      const curves = [...found].map((each) => (each instanceof K.Lin2d ? new K.Line2d(each) : each.Curve()));
      for (const p of curves.flatMap((curve) => [curve.Value(-1), curve.Value(0.4)])) {
        const misses = radiiAt(a, p).flatMap((r) => radiiAt(b, p).map((s) => Math.abs(r - s)));
        expect(Math.min(...misses)).toBeLessThan(1e-9);
      }
      for (const each of [0.7, 5.3].flatMap((radius) => [...new K.Circ2d2TanRad(a, b, radius)])) {
        const distances = curves.map((curve) => new K.ProjectPointOnCurve(each.Location(), curve).LowerDistance());
        expect(Math.min(...distances)).toBeLessThan(1e-7);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  }
});

test('arguments that coincide are a family', () => {
  const line = K.Lin2d.FromSlope(1, 2);
  expect(new K.Circ2dBisec(circle(1, 2), circle(1, 2)).Status()).toBe('infinite-solutions');
  expect(new K.Lin2dBisec(line, line.Reversed()).Status()).toBe('infinite-solutions');
  expect(new K.Pnt2dBisec(at(1, 2), at(1, 2)).HasSolution()).toBe(false);
});

test('the first bisector of two lines runs between their directions', () => {
  for (const angle of [1, 3, -1, -3]) {
    const found = new K.Lin2dBisec(
      K.Lin2d.FromSlope(0, 0),
      new K.Lin2d(at(2, 0), new K.Dir2d(Math.cos(angle), Math.sin(angle))),
    );
    const { x, y } = found.ThisSolution(1).Direction();
    expect(Math.atan2(y, x)).toBeCloseTo(angle / 2, 12);
    expect(found.Intersection1(2).parArg).toBeCloseTo(2, 12);
  }
});

test('a bisector refuses to be read as another kind', () => {
  const bisector = new K.LinPnt2dBisec(K.Lin2d.FromSlope(0, 0), at(0, 2)).ThisSolution();
  expect(bisector.Parabola().Focal()).toBe(1);
  expect(() => bisector.Line()).toThrow(K.DomainError);
});
