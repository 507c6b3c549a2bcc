import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, test } from 'vitest';

const { Geom2dGcc, GccEnt } = K;
const at = (x, y) => new K.Pnt2d(x, y);
const axis = (x = 0, y = 0, angle = 0) => new K.Ax2d(at(x, y), new K.Dir2d(Math.cos(angle), Math.sin(angle)));
const bezier = (...poles) => new K.BezierCurve2d(poles.map(([x, y]) => at(x, y)));
const asSpline = (each) => (each instanceof K.Circ2d ? K.GeomConvert.CurveToBSplineCurve(new K.Circle2d(each)) : each);
const ellipse = new K.Ellipse2d(axis(), 5, 3);
const floor = K.Lin2d.FromSlope(0, 0);

function expectCircles(found, expected) {
  expect(found.NbSolutions()).toBe(expected.length);
  for (const [x, y, radius] of expected) {
    const misses = [...found].map((each) => each.Location().Distance(at(x, y)) + Math.abs(each.radius - radius));
    expect(Math.min(...misses)).toBeLessThan(1e-6 * (1 + radius));
  }
}

describe('circles', () => {
  test('of a radius touch one ellipse twice', () => {
    // A circle about (x, 0) touches twice if x² = (a² − b²)(1 − r²/b²), and likewise about (0, y).
    const x = Math.sqrt(16 * (1 - 4 / 9));
    expectCircles(new Geom2dGcc.Circ2d2TanRad(ellipse, ellipse, 2), [
      [x, 0, 2],
      [-x, 0, 2],
    ]);
    const y = Math.sqrt(16 * (36 / 25 - 1));
    const round = Geom2dGcc.Enclosing(ellipse);
    expectCircles(new Geom2dGcc.Circ2d2TanRad(round, round, 6), [
      [0, y, 6],
      [0, -y, 6],
    ]);
    expect(new Geom2dGcc.Circ2d2TanRad(GccEnt.Enclosed(ellipse), ellipse, 6).NbSolutions()).toBe(0);
  });

  test('round the corners of a polyline, and fit a triangle', () => {
    const poles = [at(0, 0), at(4, 0), at(0, 3), at(0, 0)];
    const triangle = new K.BSplineCurve2d({ poles, knots: [0, 1, 2, 3], multiplicities: [2, 1, 1, 2], degree: 1 });
    expectCircles(new Geom2dGcc.Circ2d2TanRad(triangle, triangle, 0.5), [
      [0.5, 0.5, 0.5],
      [2.5, 0.5, 0.5],
      [0.5, 2, 0.5],
    ]);
    expectCircles(new Geom2dGcc.Circ2d3Tan(triangle, triangle, triangle), [[1, 1, 1]]);
  });

  test('touch an unbounded curve, and tell where and how', () => {
    const parabola = new K.Parabola2d(axis(), 1);
    const found = new Geom2dGcc.Circ2d2TanRad(parabola, parabola, 4);
    expectCircles(found, [[5, 0, 4]]);
    expect(found.Tangency1(1).parArg).toBeCloseTo(-Math.sqrt(12), 9);
    expect(found.Tangency2(1).parSol).toBeCloseTo((2 * Math.PI) / 3, 9);
    expect(found.WhichQualifier(1)).toEqual(['outside', 'outside']);
  });

  test('have the left of a curve for its inside, but the disc of a Circ2d', () => {
    const clockwise = new K.Circle2d(axis(), 5, false);
    for (const curve of [clockwise, K.GeomConvert.CurveToBSplineCurve(clockwise)]) {
      expect(new Geom2dGcc.Circ2d2TanRad(GccEnt.Outside(curve), at(4, 0), 1).NbSolutions()).toBe(2);
      expect(new Geom2dGcc.Circ2d2TanRad(GccEnt.Enclosed(curve), at(4, 0), 1).NbSolutions()).toBe(0);
    }
    const found = new Geom2dGcc.Circ2d2TanRad(GccEnt.Enclosed(clockwise.Circ2d()), bezier([-9, 0], [9, 0]), 1);
    expect(found.NbSolutions()).toBe(4);
    for (let i = 1; i <= 4; i++) {
      const { parArg, point } = found.Tangency1(i);
      expect(clockwise.Value(parArg).Distance(point)).toBeLessThan(1e-12);
    }
  });

  test('keep to trimmed lines and circles', () => {
    const segment = (y, from, to) => new K.TrimmedCurve2d(new K.Line2d(axis(0, y)), from, to);
    const arc = new K.TrimmedCurve2d(new K.Circle2d(axis(0, 8), 10), -1, 1);
    expectCircles(new Geom2dGcc.Circ2d2TanRad(GccEnt.Enclosed(segment(0, -20, 20)), GccEnt.Outside(arc), 3), [
      [12, 3, 3],
    ]);
    const between = (from) => new Geom2dGcc.Circ2d2TanRad(segment(0, 0, 1), segment(2, from, 3), 1);
    expect(between(0.5).Status()).toBe('infinite-solutions');
    expectCircles(between(1), [[1, 1, 1]]);
    expectCircles(between(2), []);
  });

  test('are a family on curves that coincide or are parallel', () => {
    const copy = K.GeomConvert.CurveToBSplineCurve(ellipse);
    expect(new Geom2dGcc.Circ2d2TanRad(ellipse, copy, 1).Status()).toBe('infinite-solutions');
    expect(new Geom2dGcc.Circ2d2TanRad(ellipse, new K.OffsetCurve2d(ellipse, 2), 1).Status()).toBe(
      'infinite-solutions',
    );
    expect(new Geom2dGcc.Circ2d3Tan(ellipse, copy, at(9, 1)).Status()).toBe('infinite-solutions');
  });

  test('are found where two curves all but coincide', () => {
    const moved = ellipse.Translated(new K.Vec2d(1e-5, 0));
    const centres = [4, 2, -2, -4].map((y) => [5e-6, y, 1]);
    expectCircles(new Geom2dGcc.Circ2d2TanRad(ellipse, moved, 1), centres);
  });

  test('on one round spline, thrice, are its own circle', () => {
    const round = asSpline(new K.Circ2d(at(0, 0), 2));
    expectCircles(new Geom2dGcc.Circ2d3Tan(round, round, round), [[0, 0, 2]]);
  });

  test('do not touch a curve that is one point', () => {
    expectCircles(new Geom2dGcc.Circ2d2TanRad(bezier([1, 1], [1, 1], [1, 1]), ellipse, 2), []);
  });

  test('on splines are those of gcc on circles, also where these touch', () => {
    const whole = fc.integer({ min: -3, max: 3 });
    const circle = fc.tuple(whole, whole, fc.integer({ min: 1, max: 3 })).map(([x, y, r]) => new K.Circ2d(at(x, y), r));
    const compare = (exact, found) => {
      expect(found.Status()).toBe(exact.Status());
      if (exact.IsDone())
        expectCircles(
          found,
          [...exact].map((each) => [...each.Location().Coord(), each.radius]),
        );
    };
    const property = fc.property(circle, circle, circle, (a, b, c) => {
      const [p, q, r] = [a, b, c].map(asSpline);
      compare(new K.Circ2d2TanRad(a, b, c.radius), new Geom2dGcc.Circ2d2TanRad(p, q, c.radius));
      compare(new K.Circ2d3Tan(a, b, c), new Geom2dGcc.Circ2d3Tan(p, q, r));
      const [exact, found] = [new K.Lin2d2Tan(a, b), new Geom2dGcc.Lin2d2Tan(p, q)];
      expect(found.IsDone() && found.NbSolutions()).toBe(exact.IsDone() && exact.NbSolutions());
    });
    fc.assert(property, { seed: 1, numRuns: 25 });

    // Double roots at no radius and at an infinite one, round which all circles touch within the tolerance.
    for (const circles of [
      [
        [-3, 1, 2],
        [-3, 2, 3],
        [0, -1, 3],
      ],
      [
        [0, 2, 2],
        [0, -2, 2],
        [-1, 2, 3],
      ],
      [
        [2, 1, 2],
        [3, 2, 2],
        [-1, -2, 2],
      ],
    ]) {
      const exact = circles.map(([x, y, r]) => new K.Circ2d(at(x, y), r));
      compare(new K.Circ2d3Tan(...exact), new Geom2dGcc.Circ2d3Tan(...exact.map(asSpline)));
    }
  });

  test('include the one round which three curves were laid, and starting parameters pick it', () => {
    const cusped = bezier([0, 0], [4, 4], [0, 4], [4, 0]);
    const parameters = [0.3, 1, 0.7];
    const [a, b, c] = [cusped, new K.OffsetCurve2d(ellipse, -2), new K.Hyperbola2d(axis(), 1, 2)].map((curve, i) => {
      const { point, d1 } = curve.D1(parameters[i]);
      const turned = curve.Transformed(K.Trsf2d.Rotation(point, 2 * i + Math.PI / 2 - Math.atan2(d1.y, d1.x)));
      return turned.Translated(new K.Vec2d(3 * Math.cos(2 * i) - point.x, 3 * Math.sin(2 * i) - point.y));
    });
    const own = { FirstParameter: () => 0, LastParameter: () => 1, D1: (u) => a.D1(u) };
    expectCircles(new Geom2dGcc.Circ2d3Tan(own, b, c, 1e-7, ...parameters), [[0, 0, 3]]);
    expect(() => new Geom2dGcc.Circ2d3Tan(a, b, c, 1e-7, 0.3)).toThrow(/param2/);
    expect(() => new Geom2dGcc.Circ2d3Tan(a, b, at(0, 3), 1e-7, 0.3, 1, 1)).toThrow(/param3/);
  });
});

describe('lines', () => {
  test('from a point touch an ellipse on its polar, or at the point itself', () => {
    const found = new Geom2dGcc.Lin2d2Tan(at(10, 0), ellipse);
    expect([1, 2].map((i) => found.Tangency2(i).point.x)).toEqual([expect.closeTo(2.5, 9), expect.closeTo(2.5, 9)]);
    expect([1, 2].map((i) => found.WhichQualifier(i)[1])).toEqual(['enclosing', 'outside']);
    expect(new Geom2dGcc.Lin2d2Tan(ellipse.Value(1), ellipse).NbSolutions()).toBe(1);
    expect(new Geom2dGcc.Lin2d2Tan(at(1, 1), ellipse).NbSolutions()).toBe(0);
    expect(() => new Geom2dGcc.Lin2d2Tan(at(1, 1), GccEnt.Enclosed(ellipse))).toThrow(K.BadQualifierError);
  });

  test('touch one curve twice, but not at an inflection', () => {
    // y = (x² − 1)² from −2 to 2.
    const quartic = bezier([-2, 9], [-1, -15], [0, 59 / 3], [1, -15], [2, 9]);
    const found = new Geom2dGcc.Lin2d2Tan(quartic, quartic);
    expect(found.NbSolutions()).toBe(1);
    expect(found.Tangency1(1).point.Distance(at(-1, 0))).toBeLessThan(1e-9);
    expect(new Geom2dGcc.Lin2dTanObl(quartic, floor, 0).NbSolutions()).toBe(2);
  });

  test('at an angle touch an ellipse, and not a hyperbola along its asymptote', () => {
    const found = new Geom2dGcc.Lin2dTanObl(GccEnt.Enclosing(ellipse), floor, Math.PI / 4);
    expect(found.NbSolutions()).toBe(1);
    expect(found.Intersection2(1).point.x).toBeCloseTo(Math.sqrt(34), 9);
    const near = new Geom2dGcc.Lin2dTanObl(ellipse, floor, 1e-9, 1.5, 0);
    expect([...near].map((line) => line.Location().y)).toEqual([expect.closeTo(3, 9)]);
    expect(new Geom2dGcc.Lin2dTanObl(new K.Hyperbola2d(axis(), 1, 1), floor, Math.PI / 4).NbSolutions()).toBe(0);
    expect(() => new Geom2dGcc.Lin2dTanObl(ellipse, floor, 0.5, 1e-7)).toThrow(/before the angle/);
  });
});

test('each bad argument is named', () => {
  for (const [Kind, good] of [
    [Geom2dGcc.Circ2d2TanRad, { first: ellipse, second: floor, radius: 1, tolerance: 1e-7 }],
    [Geom2dGcc.Circ2d3Tan, { first: ellipse, second: floor, third: at(0, 9), tolerance: 1e-7, param1: 0, param2: 0 }],
    [Geom2dGcc.Lin2d2Tan, { first: ellipse, second: at(0, 9), tolerance: 1e-7, param1: 0 }],
    [Geom2dGcc.Lin2dTanObl, { touched: ellipse, line: floor, tolerance: 1e-9, param1: 0, angle: 1 }],
  ]) {
    for (const name of Object.keys(good)) {
      for (const bad of [NaN, Infinity, null, '1', new K.Line(K.gp.OX())]) {
        expect(() => new Kind(...Object.values({ ...good, [name]: bad }))).toThrow(new RegExp(`^${name} `));
      }
    }
  }
});
