import { readFileSync } from 'node:fs';
import * as K from 'tscade';
import {
  BadQualifierError,
  Circ2d2TanOn,
  Circ2d2TanRad,
  Circ2d3Tan,
  Circ2dTanCen,
  Circ2dTanOnRad,
  DomainError,
  GccEnt,
  Lin2d2Tan,
  Lin2dTanObl,
  Lin2dTanPar,
  Lin2dTanPer,
  NegativeValueError,
  NotDoneError,
  OutOfRangeError,
} from 'tscade';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { circle, expectSolutions, expectTangent, line, point, row } from './support.js';

const { Enclosed, Enclosing, Outside } = GccEnt;
const { PI, SQRT2, sqrt } = Math;
const xAxis = line(0, 0, 1, 0);
const yAxis = line(0, 0, 0, 1);

test('figures on a grid have the solutions that exact arithmetic gives', () => {
  const made = (each) => (each.point ? point(...each.point) : each.line ? line(...each.line) : circle(...each.circle));
  const qualified = (each) =>
    each.point ? made(each) : GccEnt[each.q.replace(/./, (c) => c.toUpperCase())](made(each));
  for (const text of readFileSync(new URL('exact.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')) {
    const { algo, args, on, solutions } = JSON.parse(text);
    expectSolutions(new K[algo](...args.map(qualified), ...(on ? [made(on)] : [])), solutions, 1e-9);
  }
});

describe('three tangents', () => {
  test('a 3-4-5 triangle has its incircle and three excircles', () => {
    expectSolutions(new Circ2d3Tan(xAxis, yAxis, line(4, 0, -4, 3)), [[1, 1, 1], [6, 6, 6], [-2, 2, 2], [3, -3, 3]]); // prettier-ignore
  });

  test("three touching circles have Descartes' two circles, and themselves", () => {
    const result = new Circ2d3Tan(circle(0, 0, 1), circle(3, 0, 2), circle(0, 4, 3));
    expectNear(Array.from(result, ({ radius }) => radius).sort(), [6 / 23, 1, 2, 3, 6]);
    const own = result.FindNearest(circle(3, 0, 2));
    expect([result.IsTheSame1(own), result.IsTheSame2(own), result.IsTheSame3(own)]).toEqual([false, true, false]);
  });

  test('straight lines and points are not solutions', () => {
    expectSolutions(new Circ2d3Tan(point(0, 0), point(0.1, 0.3), point(0.3, 0.9)), []);
    expectSolutions(new Circ2d3Tan(xAxis, yAxis, line(0, 0, 1, 1)), []);
    expectSolutions(new Circ2d3Tan(point(-1, 1), point(1, 1), xAxis), [[0, 1, 1]]);
    expectSolutions(new Circ2d3Tan(...[0, 3, 7].map((x) => Outside(circle(x, 0, 1)))), []);
  });

  test('a circle that is only nearly straight is one', () => {
    const rise = 2 ** -20;
    const radius = (1 + rise * rise) / (2 * rise);
    expectSolutions(new Circ2d3Tan(point(-1, 0), point(0, rise), point(1, 0)), [[0, rise - radius, radius]]);
    expect(new Circ2d3Tan(point(-1, 1), point(1, 1 + 1e-5), xAxis).NbSolutions()).toBe(2);
  });

  test('a small figure beside a huge circle keeps its digits', () => {
    const touched = [circle(0, -1e7, 1e7), circle(-2, 3, 1), circle(2, 5, 2)];
    const result = new Circ2d3Tan(Outside(touched[0]), touched[1], touched[2]);
    expect(result.NbSolutions()).toBe(8);
    expectTangent(result, touched, 1e-8);
  });
});

describe('a centre on a curve', () => {
  const [focus, directrix] = [point(0, 1), line(0, -1, 1, 0)];

  test('a parabola and a circle can have four common points, two double ones, or a fourfold one', () => {
    const mirrored = (...rows) => rows.flatMap(([x, y]) => [x, -x].map((each) => [each, y, y + 1]));
    expectSolutions(new Circ2d2TanOn(focus, directrix, circle(0, 7, 5)), mirrored([4, 4], [sqrt(24), 6]));
    expectSolutions(new Circ2d2TanOn(focus, directrix, circle(0, 5, 4)), mirrored([sqrt(12), 3]));
    expectSolutions(new Circ2d2TanOn(focus, directrix, circle(0, 2, 2)), [[0, 0, 1]]);
  });

  test('a circle of curvature gives its threefold point once', () => {
    const result = new Circ2d2TanOn(focus, directrix, circle(-2, 5, 4 * SQRT2));
    expectSolutions(result, [[2, 1, 2], [-6, 9, 10]], 1e-10); // prettier-ignore
  });

  test('CenterOn3 gives the parameter of the centre', () => {
    expect(new Circ2d2TanOn(point(2, 1), point(4, 1), line(1, 0, 1, 0)).CenterOn3(1)).toEqual({
      parArg: 2,
      point: point(3, 0),
    });
    const onClockwise = new Circ2dTanOnRad(Enclosed(xAxis), circle(0, 0, 2).Reversed(), 2);
    expectNear(onClockwise.CenterOn3(1).parArg, 1.5 * PI);
  });

  test('a given centre', () => {
    expectSolutions(new Circ2dTanCen(circle(0, 0, 2), point(3, 4)), [[3, 4, 3], [3, 4, 7]]); // prettier-ignore
    expectSolutions(new Circ2dTanCen(Outside(xAxis), point(3, 4)), []);
    const concentric = new Circ2dTanCen(circle(1, 1, 2), point(1, 1));
    expectSolutions(concentric, [[1, 1, 2]]);
    expect(concentric.IsTheSame1(1)).toBe(true);
  });
});

describe('families', () => {
  const unit = circle(0, 0, 1);

  test.each([
    ['a radius that just fits between parallels', () => new Circ2d2TanRad(xAxis, line(0, 2, 1, 0), 1)],
    ['a radius that just fits a ring', () => new Circ2d2TanRad(unit, circle(0, 0, 3), 1)],
    ['an argument given twice', () => new Circ2d3Tan(unit, point(3, 0), unit)],
    ['a line given both ways', () => new Circ2d3Tan(xAxis, xAxis.Reversed(), yAxis)],
    ['three things that touch at one point', () => new Circ2d3Tan(circle(0, 1, 1), xAxis, point(0, 0))],
    ['centres on the axis of symmetry', () => new Circ2d2TanOn(circle(-2, 0, 1), circle(2, 0, 1), yAxis)],
    ['centres on the common normal', () => new Circ2d2TanOn(unit, point(1, 0), xAxis)],
    ['centres in the middle of a ring', () => new Circ2d2TanOn(unit, circle(0, 0, 3), circle(0, 0, 2))],
    ['centres on the offset', () => new Circ2dTanOnRad(unit, circle(0, 0, 3), 2)],
    ['lines through one point', () => new Lin2d2Tan(point(1, 1), point(1, 1))],
    ['lines through a centre', () => new Lin2dTanPer(point(0, 0), unit)],
  ])('%s', (_, solve) => {
    expect(solve().Status()).toBe('infinite-solutions');
    expect(() => solve().NbSolutions()).toThrow(NotDoneError);
  });

  test('qualifiers can leave one of a family, or none', () => {
    expectSolutions(new Circ2d3Tan(Enclosed(unit), Enclosing(unit), point(1, 0)), [[0, 0, 1]]);
    expectSolutions(new Circ2d3Tan(Enclosed(unit), Enclosed(unit), point(3, 0)), []);
    expectSolutions(new Circ2d3Tan(Enclosed(circle(1, 0, 1)), Enclosing(circle(2, 0, 2)), point(0, 0)), []);
    expectSolutions(new Circ2d3Tan(line(-2, 2, 1, -1), Enclosed(line(0, 0, 1, -1)), line(-3, 2, 1, -1)), []);
    expectSolutions(new Circ2d2TanOn(Enclosed(unit), Enclosed(unit), line(0, 5, 1, 0)), []);
    expectSolutions(new Circ2d2TanOn(Outside(unit), Outside(circle(0, 0, 3)), circle(0, 0, 2)), []);
  });
});

describe('lines', () => {
  test('a line encloses what is on its left, and runs from the first argument to the second', () => {
    const [a, b] = [circle(0, 0, 1), circle(4, 0, 1)];
    expectSolutions(new Lin2d2Tan(Enclosing(a), Enclosing(b)), [[0, -1, 1, 0]]);
    expectSolutions(new Lin2d2Tan(Outside(a), Enclosing(b)), [[0.5, sqrt(0.75), sqrt(0.75), -0.5]]);
  });

  test('two circles have 4, 3, 2, 1 or 0 common tangents', () => {
    const counts = [4, 3, 2, 1, 0.5, 0].map((x) => new Lin2d2Tan(circle(0, 0, 2), circle(x, 0, 1)).NbSolutions());
    expect(counts).toEqual([4, 3, 2, 1, 0, 0]);
  });

  test('a given direction', () => {
    const round = circle(5, 3, 1);
    expectNear([...new Lin2dTanPar(round, xAxis)].map(row), [[5, 4, 1, 0], [5, 2, 1, 0]]); // prettier-ignore
    expect(new Lin2dTanPer(Outside(round), xAxis).Intersection2(1)).toEqual({
      parSol: -3,
      parArg: 4,
      point: point(4, 0),
    });
    expectNear(Object.values(new Lin2dTanObl(point(5, 3), xAxis, PI / 4).Intersection2(1)), [-3 * SQRT2, 2, 2, 0]);
    expectNear(Object.values(new Lin2dTanPer(point(0, 5), circle(0, 0, 2)).Intersection2(1)), [3, PI / 2, 0, 2]);
    expect(() => new Lin2dTanObl(round, xAxis, PI).Intersection2(1)).toThrow(/parallel/);
  });
});

describe('choosing a solution', () => {
  const fillets = new Circ2d2TanRad(xAxis, yAxis, 1);

  test('by a point or an earlier solution', () => {
    expect(row(fillets.ThisSolution(fillets.FindNearest(point(-3, 2))))).toEqual([-1, 1, 1]);
    expect(row(fillets.ThisSolution(fillets.FindNearest(circle(0.9, -1.2, 1.1))))).toEqual([1, -1, 1]);
    const tangents = new Lin2d2Tan(circle(0, 0, 1), circle(4, 0, 1));
    expect(tangents.BranchKey(tangents.FindNearest(line(9, -1.1, 1, 0.01)))).toBe('ii1');
    expect(new Circ2d2TanRad(point(0, 0), point(9, 0), 1).FindNearest(point(0, 0))).toBeUndefined();
  });

  test('by a key, of which a double root has two', () => {
    expect(row(fillets.ThisSolution(fillets.FindBranch('io1')))).toEqual([1, 1, 1]);
    expect(fillets.FindBranch('io2')).toBeUndefined();
    const double = new Circ2d2TanRad(point(0, 0), point(2, 0), 1);
    expect([double.FindBranch('pp1'), double.FindBranch('pp2')]).toEqual([1, 1]);
  });

  test('solutions that vanish as a circle crosses a line do not hand their keys to those that appear', () => {
    const [clear, cutting] = [1.001, 0.999].map(
      (y) => new Circ2d2TanOn(Enclosed(xAxis), circle(0, y, 1), circle(0, 1.2, 0.7)),
    );
    const keys = Array.from(clear, (_, i) => clear.BranchKey(i + 1)).filter((key) => key.startsWith('ii'));
    expect(keys.map((key) => cutting.FindBranch(key))).toEqual([undefined, undefined]);
    expect(
      Array.from(cutting, (_, i) => cutting.WhichQualifier(i + 1)[1]).filter((each) => each === 'enclosed'),
    ).toHaveLength(2);
  });

  test('the tolerance decides what touches', () => {
    const count = (gap, tolerance) =>
      new Circ2d3Tan(Outside(circle(0, 0, 1)), point(1 + gap, 0), point(3, 1), tolerance).NbSolutions();
    expect([count(1e-4, 1e-7), count(1e-4, 1e-3), count(-1e-4, 1e-3), count(-1e-4, 1e-7)]).toEqual([2, 1, 1, 0]);
  });
});

test.each([
  [() => new Circ2d2TanRad(xAxis, yAxis, -1), NegativeValueError, /radius .* -1/],
  [() => new Circ2d2TanRad(xAxis, yAxis, '1'), DomainError, /radius .* "1"/],
  [() => new Circ2d3Tan(xAxis, yAxis), DomainError, /third .* undefined/],
  [() => new Circ2d3Tan(xAxis, yAxis, xAxis, NaN), DomainError, /tolerance .* NaN/],
  [() => new Circ2d2TanOn(xAxis, yAxis, point(0, 0)), DomainError, /on must be a Lin2d or Circ2d/],
  [() => new Circ2dTanCen(xAxis, circle(0, 0, 1)), DomainError, /centre must be a Pnt2d/],
  [() => new Lin2d2Tan(xAxis, point(0, 1)), DomainError, /first must be a Pnt2d/],
  [() => new Lin2dTanObl(point(0, 1), xAxis), DomainError, /angle/],
  [() => new Lin2dTanPar(Enclosed(circle(0, 0, 1)), xAxis), BadQualifierError, /touched/],
  [() => Enclosing(xAxis), BadQualifierError, /enclosing/],
  [() => Outside(point(0, 0)), DomainError, /curve/],
  [() => new Circ2d2TanRad(xAxis, yAxis, 1).Tangency2(5), OutOfRangeError, /from 1 to 4/],
  [() => new Circ2d2TanRad(xAxis, yAxis, 1).FindBranch('ooo1'), DomainError, /key/],
  [() => new Circ2d2TanRad(xAxis, yAxis, 1).FindNearest(xAxis), DomainError, /target/],
])('bad input %# is named', (call, Kind, message) => {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
});
