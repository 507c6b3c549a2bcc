import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as K from '../../src/index.js';

const { PI, sqrt } = Math;
const at = (x, y) => new K.Pnt2d(x, y);
const along = (angle) => new K.Dir2d(Math.cos(angle), Math.sin(angle));
const frame = (x = 0, y = 0, angle = 0, isDirect = true) => new K.Ax22d(at(x, y), along(angle), isDirect);
const line = (x, y, angle = 0) => new K.Line2d(at(x, y), along(angle));
const circle = (x, y, radius, angle = 0, isDirect = true) => new K.Circle2d(frame(x, y, angle, isDirect), radius);
const part = (curve, from, to) => new K.TrimmedCurve2d(curve, from, to);
const bezier = (...poles) => new K.BezierCurve2d(poles.map(([x, y]) => at(x, y)));
const close = (values, digits = 9) => values.map((x) => (Number.isFinite(x) ? expect.closeTo(x, digits) : x));
const firsts = (found) => [...found].map((s) => s.paramOnFirst);
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + (i / 1e6) * (max - min));

/** The graph of a function, as a user's curve. */
const graph = (f, slope, first, last) => ({
  FirstParameter: () => first,
  LastParameter: () => last,
  D1: (u) => ({ point: at(u, f(u)), d1: new K.Vec2d(1, slope(u)) }),
});

/** The same curve with its closed form hidden. */
const opaque = (curve) => ({
  FirstParameter: () => curve.FirstParameter(),
  LastParameter: () => curve.LastParameter(),
  D1: (u) => curve.D1(u),
});

describe('crossings', () => {
  it('takes lines and circles as values', () => {
    const found = new K.InterCurveCurve(new K.Lin2d(at(0, 3), along(0)), circle(0, 0, 5).Circ2d());
    expect(firsts(found)).toEqual(close([-4, 4]));
    expect(found.ThisSolution(2)).toMatchObject({
      paramOnSecond: expect.closeTo(Math.atan2(3, 4), 12),
      isTangent: false,
    });
    expect([found.NbPoints(), found.NbSegments(), found.Point(1).Y()]).toEqual([2, 0, 3]);
  });

  it('finds every root of a wave', () => {
    const wave = graph(
      (u) => Math.sin(40 * u),
      (u) => 40 * Math.cos(40 * u),
      0.01,
      10,
    );
    const roots = Array.from({ length: 127 }, (_, k) => ((k + 1) * PI) / 40);
    expect(firsts(new K.InterCurveCurve(wave, line(0, 0)))).toEqual(close(roots));
  });

  it('crosses an ellipse with a spline, in either order', () => {
    const [ellipse, arch] = [new K.Ellipse2d(frame(), 2, 1), bezier([-2, 4], [0, -4], [2, 4])];
    // The arch is y = x², so x² / 4 + x⁴ = 1.
    const x = sqrt((sqrt(65) - 1) / 8);
    expect(firsts(new K.InterCurveCurve(arch, ellipse))).toEqual(close([(2 - x) / 4, (2 + x) / 4], 13));
    expect(firsts(new K.InterCurveCurve(ellipse, arch))).toEqual(close([Math.acos(x / 2), Math.acos(-x / 2)], 13));
    expect(new K.InterCurveCurve(part(ellipse, 0, 1.5), arch).NbPoints()).toBe(1);
  });

  it('follows unbounded curves, and takes no asymptote for a crossing', () => {
    const [parabola, hyperbola] = [new K.Parabola2d(frame(), 0.25), new K.Hyperbola2d(frame(), 0.1, 0.1)];
    expect(firsts(new K.InterCurveCurve(parabola, line(0, 0, Math.atan(0.01))))).toEqual(close([0, 100], 7));
    expect(firsts(new K.InterCurveCurve(parabola, part(line(1e10, 0, PI / 2), 0, 2e5)))).toEqual(close([1e5], 6));
    expect(new K.InterCurveCurve(hyperbola, line(0, 0, PI / 4)).NbPoints()).toBe(0);
    expect(new K.InterCurveCurve(new K.OffsetCurve2d(parabola, 0.1), line(4, 0, PI / 2)).NbPoints()).toBe(2);
    expect(firsts(new K.InterCurveCurve(line(0, 0), line(0, 1, -1e-9)))).toEqual(close([1e9], 4));
  });

  it.each([0.9e-7, 1.1e-7])('counts an end that is %d short only within the tolerance', (gap) => {
    const stub = part(line(0.3, gap, 1), 0, 1);
    for (const other of [line(0, 0), bezier([0, 0], [0.1, 0], [1, 0]), circle(0.3, -2, 2)]) {
      expect(firsts(new K.InterCurveCurve(stub, other))).toEqual(gap < 1e-7 ? [0] : []);
    }
  });

  it('agrees on lines and arcs with the search that knows no closed form', () => {
    const whole = fc.integer({ min: -3, max: 3 });
    const quarter = fc.integer({ min: 0, max: 3 }).map((k) => (k * PI) / 2);
    // On a grid, tangencies, shared ends and overlaps are common.
    const piece = fc.oneof(
      fc.tuple(whole, whole, quarter, fc.integer({ min: 1, max: 6 })).map(
        ([x, y, a, l]) =>
          () =>
            part(line(x, y, a), 0, l),
      ),
      fc.tuple(fc.nat(2), fc.nat(1), fc.integer({ min: 1, max: 2 }), quarter, quarter, fc.boolean()).map(
        ([x, y, r, a, sweep, isDirect]) =>
          () =>
            part(circle(x, y, r, a, isDirect), 0, sweep + PI / 2),
      ),
    );
    const summary = (found) => [
      [...found]
        .map(({ point, isTangent }) => `${Math.round(point.X() * 1e5)} ${Math.round(point.Y() * 1e5)} ${isTangent}`)
        .sort(),
      found.Segments().map(({ onFirst, onSecond }) => [...onFirst, ...onSecond].map((u) => Math.round(u * 1e5) + 0)),
    ];
    fc.assert(
      fc.property(piece, piece, between(0, 6), (p, q, angle) => {
        const [a, b] = [p, q].map((make) => make().Rotated(at(7.1, -3.3), angle));
        expect(summary(new K.InterCurveCurve(a, b))).toEqual(summary(new K.InterCurveCurve(opaque(a), opaque(b))));
      }),
      { numRuns: 1500 },
    );
  });
});

describe('tangencies', () => {
  it.each([
    [-2e-7, 0],
    [-0.5e-7, 1],
    [0, 1],
    [0.5e-7, 1],
    [2e-7, 2],
  ])('a line that cuts %d deep gives %d points', (depth, count) => {
    for (const curve of [circle(0, 1, 1), new K.Ellipse2d(frame(0, 1), 3, 1), bezier([-1, 1], [0, -1], [1, 1])]) {
      const found = [...new K.InterCurveCurve(line(0, depth), curve)];
      expect(found.map((s) => s.isTangent)).toEqual(Array(count).fill(count === 1));
      if (count === 1) expect(found[0].paramOnFirst).toBeCloseTo(0, 10);
    }
  });

  it.each([3, 4, 5, 6])('a contact of order %d is one point, not an overlap', (k) => {
    const found = new K.InterCurveCurve(
      graph(
        (u) => u ** k,
        (u) => k * u ** (k - 1),
        -0.7,
        1,
      ),
      line(0, 0),
    );
    expect([...found]).toMatchObject([{ paramOnFirst: expect.closeTo(0, 6), isTangent: true }]);
    expect(found.NbSegments()).toBe(0);
  });

  it('an ellipse meets its osculating circle in one tangent point, and one more', () => {
    const [a, b, t] = [3, 2, 0.7];
    const [cos, sin, c] = [Math.cos(t), Math.sin(t), a * a - b * b];
    const osculating = circle((c / a) * cos ** 3, -(c / b) * sin ** 3, Math.hypot(a * sin, b * cos) ** 3 / (a * b));
    const found = new K.InterCurveCurve(new K.Ellipse2d(frame(), a, b), osculating);
    // The parameters of four points on one circle add up to whole turns.
    expect(firsts(found)).toEqual(close([t, 2 * PI - 3 * t], 7));
    expect([...found].map((s) => s.isTangent)).toEqual([true, false]);
  });

  it('a cubic touches its mirror image once, wherever it is and however large', () => {
    fc.assert(
      fc.property(between(0.05, 0.95), between(0, 6), between(-2, 4), (t, angle, power) => {
        const curve = bezier([0, 0], [1, 3], [4, 3], [5, 0])
          .Rotated(at(30, 9), angle)
          .Scaled(at(0, 0), 10 ** power);
        const { point, d1 } = curve.D1(t);
        const image = curve.Mirrored(new K.Ax2d(point, new K.Dir2d(d1.X(), d1.Y())));
        expect([...new K.InterCurveCurve(curve, image)]).toMatchObject([
          { paramOnFirst: expect.closeTo(t, 8), isTangent: true },
        ]);
      }),
    );
  });
});

describe('overlaps', () => {
  it('gives the ends on both curves, and each as a curve', () => {
    const curve = bezier([0, 0], [1, 3], [4, -3], [5, 0]);
    const found = new K.InterCurveCurve(part(curve, 0, 0.7), part(curve, 0.2, 1).Reversed());
    expect(found.NbPoints()).toBe(0);
    expect(found.Segments()).toEqual([{ onFirst: close([0.2, 0.7]), onSecond: close([0.8, 0.3]) }]);
    const { curve1, curve2 } = found.Segment(1);
    for (const c of [curve1, curve2])
      expect(c.Value(c.FirstParameter()).Distance(curve.Value(0.2))).toBeLessThan(1e-12);
    expect(() => found.Segment(2)).toThrow(K.OutOfRangeError);
  });

  it('is cut at the seam of a closed curve', () => {
    expect(new K.InterCurveCurve(circle(0, 0, 1), circle(0, 0, 1, 1)).Segments()).toEqual([
      { onFirst: close([0, 1]), onSecond: close([2 * PI - 1, 2 * PI]) },
      { onFirst: close([1, 2 * PI]), onSecond: close([0, 2 * PI - 1]) },
    ]);
  });

  it('goes on to infinity', () => {
    const parabola = new K.Parabola2d(frame(), 1);
    expect(new K.InterCurveCurve(line(0, 0), line(5, 0, PI)).Segments()).toEqual([
      { onFirst: [-Infinity, Infinity], onSecond: [Infinity, -Infinity] },
    ]);
    expect(new K.InterCurveCurve(parabola, part(parabola, 1, Infinity)).Segments()).toEqual([
      { onFirst: close([1, Infinity]), onSecond: close([1, Infinity]) },
    ]);
  });

  it('ends at the knot where two splines part smoothly', () => {
    const spline = (y) =>
      new K.BSplineCurve2d({
        poles: [0, 2, -1, 1, 0, y].map((height, i) => at(i, height)),
        knots: [0, 1, 2, 3],
        multiplicities: [4, 1, 1, 4],
        degree: 3,
      });
    const found = new K.InterCurveCurve(spline(0), spline(3));
    expect([found.NbPoints(), found.Segments()]).toEqual([0, [{ onFirst: close([0, 2]), onSecond: close([0, 2]) }]]);
  });

  it('runs through the cusps of an offset', () => {
    const offset = new K.OffsetCurve2d(new K.Ellipse2d(frame(), 3, 1), -0.6);
    const found = new K.InterCurveCurve(offset, offset);
    expect([found.NbPoints(), found.Segments()]).toEqual([
      0,
      [{ onFirst: close([0, 2 * PI]), onSecond: close([0, 2 * PI]) }],
    ]);
  });
});

describe('a curve with itself', () => {
  it('finds a loop', () => {
    // (t² − 1, t³ − t) for t from −2 to 2.
    const found = new K.InterCurveCurve(bezier([3, -6], [-7 / 3, 26 / 3], [-7 / 3, -26 / 3], [3, 6]), 1e-9);
    expect([...found]).toMatchObject([
      { paramOnFirst: expect.closeTo(0.25, 12), paramOnSecond: expect.closeTo(0.75, 12) },
    ]);
  });

  it('finds the swallowtails of an offset, but neither its cusps nor its seam', () => {
    const found = new K.InterCurveCurve(new K.OffsetCurve2d(new K.Ellipse2d(frame(), 3, 1), -0.6));
    // The offset by d of an ellipse meets its major axis at x² = (a² − b²)·(1 − d² / b²).
    expect([...found].map((s) => s.point.X())).toEqual(close([sqrt(8 * 0.64), -sqrt(8 * 0.64)]));
    expect(new K.InterCurveCurve(bezier([0, 0], [1, 1], [0, 1], [1, 0])).NbPoints()).toBe(0);
  });

  it('gives an overlap where the curve doubles back', () => {
    const found = new K.InterCurveCurve(bezier([0, 0], [2, 2], [0, 0]));
    expect(found.Segments()).toEqual([{ onFirst: close([0, 0.5], 3), onSecond: close([1, 0.5], 3) }]);
  });
});

describe('odd input', () => {
  it('takes a curve that is a point', () => {
    const dot = bezier([1, 0], [1, 0], [1, 0]);
    const counts = [line(0, 0), circle(0, 0, 1), dot, circle(1, 0, 0), line(0, 1), undefined].map((other) =>
      new K.InterCurveCurve(dot, other).NbPoints(),
    );
    expect(counts).toEqual([1, 1, 1, 1, 0, 0]);
  });

  it('gives up on endless crossings', () => {
    const found = new K.InterCurveCurve(
      graph(
        (u) => Math.sin(1e9 * u),
        (u) => 1e9 * Math.cos(1e9 * u),
        0,
        1,
      ),
      line(0, 0),
    );
    expect(found.Status()).toBe('not-converged');
    expect(() => found.Segments()).toThrow(/could not be told apart/);
  });

  it('refuses what is no 2D curve, and is not done before it has work', () => {
    expect(new K.InterCurveCurve().Status()).toBe('not-performed');
    expect(() => new K.InterCurveCurve(line(0, 0), new K.Line(new K.Pnt(0, 0, 0), new K.Dir(1, 0, 0)))).toThrow(
      /other must be a 2D curve/,
    );
    expect(() => new K.InterCurveCurve(line(0, 0), line(0, 1), -1)).toThrow(K.NegativeValueError);
  });
});
