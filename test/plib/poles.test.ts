import fc from 'fast-check';
import { OutOfRangeError, PLib, Pnt, Pnt2d } from 'tscade';
import { describe, expect, test } from 'vitest';
import { coordinates, expectNear } from '../support/near.js';
import { casteljau, polynomials, range, real, reals, termwise } from './support.js';

const chunks = (values, size) => range(values.length / size).map((i) => [...values.slice(i * size, (i + 1) * size)]);

/** A surface of degrees 2 and 3, whose denominator stays positive on the unit square. */
const surfaces = fc.tuple(reals(36), reals(12)).map(([xyz, w]) => ({
  points: chunks(
    chunks(xyz, 3).map((p) => new Pnt(...p)),
    4,
  ),
  weights: chunks([20, ...w.slice(1)], 4),
}));
const onSurface = (u, v, grid) => {
  const dimension = coordinates(grid[0][0]).length;
  return termwise(
    u,
    0,
    dimension,
    grid.flatMap((row) => termwise(v, 0, dimension, coordinates(row))),
  );
};

describe('CoefficientsPoles', () => {
  test('gives the Bézier form of a polynomial', () => {
    fc.assert(
      fc.property(polynomials(25), real(0, 1), ({ dimension, coefficients }, t) => {
        const { poles, weights } = PLib.CoefficientsPoles(dimension, coefficients, PLib.NoWeights());
        expectNear(casteljau(t, chunks(poles, dimension)), termwise(t, 0, dimension, coefficients));
        expect(weights).toBeUndefined();
      }),
    );
  });

  test('gives a quarter circle from (1 − t², 2t) / (1 + t²)', () => {
    const points = (...xy) => chunks(xy, 2).map((p) => new Pnt2d(...p));
    expect(PLib.CoefficientsPoles(points(1, 0, 0, 2, -1, 0), [1, 0, 1])).toEqual({
      poles: points(1, 0, 1, 1, 0, 1),
      weights: Float64Array.of(1, 1, 2),
    });
  });

  test('takes points in space, and bare numbers', () => {
    const { poles } = PLib.CoefficientsPoles([new Pnt(1, 2, 3), new Pnt(1, 1, 1)]);
    expect(poles).toEqual([new Pnt(1, 2, 3), new Pnt(2, 3, 4)]);
    expectNear(PLib.CoefficientsPoles([0, 2, -1]).poles, [0, 1, 1]);
    expectNear(PLib.CoefficientsPoles([0, 2], [1, 1]).poles, [0, 1]);
  });

  test('gives the Bézier form of a surface, rational or not', () => {
    fc.assert(
      fc.property(surfaces, real(0, 1), real(0, 1), ({ points, weights }, u, v) => {
        const at = (net) =>
          casteljau(
            u,
            net.map((row) => casteljau(v, row)),
          );
        const plain = PLib.CoefficientsPoles(points, PLib.NoWeights2());
        expectNear(at(plain.poles.map((row) => row.map(coordinates))), onSurface(u, v, points));

        const { poles, weights: w } = PLib.CoefficientsPoles(points, weights);
        const lifted = poles.map((row, i) => row.map((pole, j) => [...coordinates(pole), 1].map((x) => x * w[i][j])));
        expectNear(at(lifted), [...onSurface(u, v, points), ...onSurface(u, v, weights)]);
      }),
    );
  });

  test('refuses what is no polynomial', () => {
    const point = new Pnt(0, 0, 0);
    expect(() => PLib.CoefficientsPoles(2, [1, 2, 3])).toThrow('a multiple of 2');
    expect(() => PLib.CoefficientsPoles([])).toThrow('coefficients must be at least 1');
    expect(() => PLib.CoefficientsPoles(1, new Float64Array(27))).toThrow(OutOfRangeError);
    expect(() => PLib.CoefficientsPoles([1, 2], [1])).toThrow('weights must be 2');
    expect(() => PLib.CoefficientsPoles([1, 2], [1, -1])).toThrow('the weight of pole 2');
    expect(() => PLib.CoefficientsPoles([point, new Pnt2d(0, 0)])).toThrow('coefficients[1] must be a Pnt');
    expect(() => PLib.CoefficientsPoles([[point, point], [point]])).toThrow('coefficients[1] must be 2');
  });
});

describe('trimming', () => {
  test('maps [0, 1] on the range, and leaves its argument alone', () => {
    fc.assert(
      fc.property(polynomials(), real(), real(), real(0, 1), ({ dimension, coefficients }, a, b, t) => {
        const given = Float64Array.from(coefficients);
        const trimmed = PLib.Trimming(a, b, dimension, given).coefficients;
        expectNear(termwise(t, 0, dimension, trimmed), termwise(a + (b - a) * t, 0, dimension, given), 1e-11);
        expect([...given]).toEqual(coefficients);
      }),
    );
  });

  test('gives back the form that it is given', () => {
    expect(PLib.Trimming(1, 3, [new Pnt2d(0, 1), new Pnt2d(1, 2)], [1, 1])).toEqual({
      coefficients: [new Pnt2d(1, 3), new Pnt2d(2, 4)],
      weights: Float64Array.of(2, 2),
    });
    expect(PLib.Trimming(1, 3, [new Pnt(0, 1, 2), new Pnt(1, 2, 3)]).coefficients).toEqual([
      new Pnt(1, 3, 5),
      new Pnt(2, 4, 6),
    ]);
    expect(PLib.Trimming(1, 3, [0, 0, 1]).coefficients).toEqual(Float64Array.of(1, 4, 4));
  });

  test('works on each parameter of a surface', () => {
    fc.assert(
      fc.property(surfaces, real(), real(), real(0, 1), real(), ({ points, weights }, a, b, t, other) => {
        const within = a + (b - a) * t;
        const inU = PLib.UTrimming(a, b, points, weights);
        expectNear(onSurface(t, other, inU.coefficients), onSurface(within, other, points));
        expectNear(onSurface(t, other, inU.weights), onSurface(within, other, weights));
        const inV = PLib.VTrimming(a, b, points, weights);
        expectNear(onSurface(other, t, inV.coefficients), onSurface(other, within, points));
        expectNear(onSurface(other, t, inV.weights), onSurface(other, within, weights));
      }),
    );
  });
});

describe('SetPoles and GetPoles', () => {
  const [inSpace, inPlane] = [
    [new Pnt(1, 2, 3), new Pnt(4, 5, 6)],
    [new Pnt2d(1, 2), new Pnt2d(4, 5)],
  ];

  test.each([
    [inSpace, 3, undefined, [1, 2, 3, 4, 5, 6]],
    [inSpace, 3, Float64Array.of(2, 10), [2, 4, 6, 2, 40, 50, 60, 10]],
    [inPlane, 2, undefined, [1, 2, 4, 5]],
    [inPlane, 2, Float64Array.of(2, 10), [2, 4, 2, 40, 50, 10]],
  ])('undo each other (%#)', (poles, dimension, weights, flat) => {
    expect([...PLib.SetPoles(poles, weights)]).toEqual(flat);
    expect(PLib.GetPoles(flat, dimension, weights !== undefined)).toEqual({ poles, weights });
  });

  test('refuse a part of a pole, and a zero weight', () => {
    expect(() => PLib.GetPoles([1, 2, 3, 4], 3)).toThrow('flat must be a multiple of 3');
    expect(() => PLib.GetPoles([1, 2, 0], 2, true)).toThrow('the weight of pole 1');
  });
});
