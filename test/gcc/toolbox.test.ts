import fc from 'fast-check';
import { AnaIntersection, Circ2dGraph, Circ2dSegment, Circ2dTangentPoints, DomainError, ElCLib, Vec2d } from 'tscade';
import { describe, expect, test } from 'vitest';
import { pnt2d, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { anyCircle, anyCurve, circle, line, point } from './support.js';

const { PI, sqrt } = Math;

describe('AnaIntersection', () => {
  const pointsOf = (...args) => Array.from(new AnaIntersection(...args), (each) => each.point);

  test('points come in the documented order', () => {
    expect(pointsOf(circle(0, 0, 5), line(3, 0, 0, 1))).toEqual([point(3, -4), point(3, 4)]);
    expect(pointsOf(circle(0, 0, 5), circle(6, 0, 5))).toEqual([point(3, 4), point(3, -4)]);
    expect(pointsOf(line(0, 2, 1, 0), line(3, 0, 0, 1))).toEqual([point(3, 2)]);
  });

  test('curves that touch within the tolerance have one point', () => {
    expectNear(pointsOf(circle(0, 0, 0.1), circle(0.3, 0, 0.2)), [0.1, 0]);
    expectNear(pointsOf(circle(0, 0, 3), circle(1, 0, 2)), [3, 0]);
    expect([1e-7, 1e-3].map((gap) => pointsOf(circle(0, 0, 1), line(0, 0.9999, 1, 0), gap).length)).toEqual([2, 1]);
  });

  test('parallel, concentric and identical curves', () => {
    const flags = (a, b) =>
      ['IsEmpty', 'ParallelElements', 'IdenticalElements'].map((ask) => new AnaIntersection(a, b)[ask]());
    expect(flags(line(0, 0, 1, 1), line(0, 1, -1, -1))).toEqual([true, true, false]);
    expect(flags(line(0, 0, 1, 1), line(2, 2, -1, -1))).toEqual([false, true, true]);
    expect(flags(circle(1, 1, 1), circle(1, 1, 2))).toEqual([true, true, false]);
    expect(flags(circle(1, 1, 1), circle(1, 1, 1).Reversed())).toEqual([false, true, true]);
    expect(flags(circle(1, 1, 1), circle(5, 1, 1))).toEqual([true, false, false]);
  });

  test('each point is at its parameter on both curves', () => {
    const property = fc.property(anyCurve, anyCurve, (a, b) => {
      for (const { point: at, paramOnFirst, paramOnSecond } of new AnaIntersection(a, b)) {
        expectNear([ElCLib.Value(paramOnFirst, a), ElCLib.Value(paramOnSecond, b)], [at, at], 1e-9);
      }
    });
    fc.assert(property);
  });
});

describe('Circ2dSegment', () => {
  const area = (height) => new Circ2dSegment(circle(0, 0, 1), line(0, height, 1, 0)).Area();

  test('the area is that of the smaller part', () => {
    expectNear([0, 0.5, -0.5, 1, 2].map(area), [PI / 2, PI / 3 - sqrt(3) / 4, PI / 3 - sqrt(3) / 4, 0, 0], 1e-15);
    expectRelative(area(Math.cos(0.45)), (0.9 - Math.sin(0.9)) / 2, 1e-14);
    expect([...new Circ2dSegment(circle(0, 0, 5), line(0, 3, -1, 0))]).toEqual([point(4, 3), point(-4, 3)]);
  });

  test.each([20, 30, 50])('a segment 2^-%d deep loses no digits', (power) => {
    // The integral of 2·√(2s − s²) over the depth s, as a series.
    const s = 2 ** -power;
    expectRelative(area(1 - s), (4 / 3) * s * sqrt(2 * s) * (1 - (3 / 20) * s - (3 / 224) * s * s), 2e-15);
  });
});

describe('Circ2dTangentPoints', () => {
  test('a point outside, on and inside the circle', () => {
    const from = (x) => [...new Circ2dTangentPoints(circle(0, 0, 1), point(x, 0))];
    expectNear(from(2), [0.5, sqrt(0.75), 0.5, -sqrt(0.75)]);
    expect([from(1 + 1e-8), from(0.5), from(0)]).toEqual([[point(1 + 1e-8, 0)], [], []]);
    expect([...new Circ2dTangentPoints(circle(0, 0, 0), point(1, 0))]).toEqual([point(0, 0)]);
  });

  test('the tangent is perpendicular to the radius', () => {
    const property = fc.property(anyCircle, pnt2d, (round, from) => {
      const points = [...new Circ2dTangentPoints(round, from)];
      expect(points).toHaveLength(round.Location().Distance(from) > round.radius ? 2 : 0);
      for (const at of points)
        expectNear([round.Distance(at), new Vec2d(round.Location(), at).Dot(new Vec2d(at, from))], [0, 0]);
    });
    fc.assert(property);
  });
});

describe('Circ2dGraph', () => {
  const graph = new Circ2dGraph(circle(1, 2, 5));
  const both = (method, x) => [graph[method](x, 'upper'), graph[method](x, 'lower')];

  test('values and angles', () => {
    const slope = Math.atan(4 / 3);
    expect([...both('Y', 4), graph.Y(4, 'offset')]).toEqual([6, -2, 4]);
    expect(graph.YArray([-4, 1, 4], 'lower')).toEqual(Float64Array.of(2, -3, -2));
    expectNear([both('Angle', -2), both('PrincipalAngle', -2)], [PI - slope, PI + slope, -slope, slope]);
    expectNear([both('Angle', 6), both('PrincipalAngle', 1)], [0, 2 * PI, PI / 2, -PI / 2]);
  });

  test('the derivatives are those of Y', () => {
    const property = fc.property(uniform(-3, 5), fc.constantFrom('upper', 'lower'), (x, half) => {
      const slopeOf = (method) => (graph[method](x + 1e-5, half) - graph[method](x - 1e-5, half)) / 2e-5;
      expectNear([graph.DYDX(x, half), graph.D2YDX2(x, half)], [slopeOf('Y'), slopeOf('DYDX')], 1e-8);
    });
    fc.assert(property);
  });

  test('at the ends they are the infinities that they tend to', () => {
    expect([both('DYDX', -4), both('DYDX', 6 + 1e-8)].flat()).toEqual([Infinity, -Infinity, -Infinity, Infinity]);
    expect([both('D2YDX2', -4), both('D2YDX2', 6)].flat()).toEqual([-Infinity, Infinity, -Infinity, Infinity]);
    expect(new Circ2dGraph(circle(0.7, 0, 0.1)).DYDX(0.7 + 0.1, 'upper')).toBe(-Infinity);
  });

  test.each([
    [() => graph.Y(6.1, 'upper'), /x must be from -4 to 6/],
    [() => graph.YArray([0, 7], 'upper'), /xs\[1\]/],
    [() => graph.Y(NaN, 'upper'), /x .* NaN/],
    [() => graph.DYDX(0, 'offset'), /half/],
    [() => new Circ2dGraph(circle(0, 0, 0)), /radius/],
  ])('bad input %# is named', (call, message) => {
    expect(call).toThrow(DomainError);
    expect(call).toThrow(message);
  });
});
