import fc from 'fast-check';
import { HermitJacobi, JacobiPolynomial, OutOfRangeError, PLib, PLibBase, Quadrature } from 'tscade';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative } from '../support/near.js';
import { ORDERS, range, real, reals, samples, sum, termwise } from './support.js';

const { nodes, weights } = Quadrature.Gauss(40);
const integral = (f) => sum(Array.from(nodes, (t, i) => weights[i] * f(t, i)));
const dot = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));

test('NivConstr and ConstraintOrder undo each other', () => {
  expect(ORDERS.map(PLib.NivConstr)).toEqual([0, 1, 2]);
  expect([0, 1, 2].map(PLib.ConstraintOrder)).toEqual(ORDERS);
  expect(() => PLib.NivConstr('G1')).toThrow('constraintOrder');
  expect(() => PLib.ConstraintOrder(3)).toThrow('nivConstr');
});

test('JacobiParameters gives more points than the work degree', () => {
  expect(PLib.JacobiParameters('C0', 1, -5)).toEqual({ nbGaussPoints: 8, workDegree: 7 });
  expect(PLib.JacobiParameters('C0', 2, -5)).toEqual({ nbGaussPoints: 10, workDegree: 8 });
  expect(PLib.JacobiParameters('C1', 3, 2)).toEqual({ nbGaussPoints: 40, workDegree: 12 });
  expect(PLib.JacobiParameters('C2', 51, 1)).toEqual({ nbGaussPoints: 61, workDegree: 60 });
  expect(() => PLib.JacobiParameters('C2', 52, 1)).toThrow('maxDegree');
  expect(() => PLib.JacobiParameters('C2', 4, 1)).toThrow('maxDegree');
  expect(() => PLib.JacobiParameters('C0', 9, 0)).toThrow('code');
});

test('PLibBase is abstract', () => {
  expect(new HermitJacobi(5, 'C0')).toBeInstanceOf(PLibBase);
  expect(() => new PLibBase(5, 'C0')).toThrow('abstract');
});

describe.each(ORDERS)('with %s ends', (order) => {
  const q = ORDERS.indexOf(order);
  const held = 2 * q + 2;
  const highest = new JacobiPolynomial(held + 30, order);
  const weighted = (t) => highest.D0(t).map((value) => value * (1 - t * t) ** (q + 1));
  const identity = range(31).map((j) => range(31).map((k) => Number(j === k)));

  test('the W·J_k are orthonormal, and positive next to 1', () => {
    const values = Array.from(nodes, weighted);
    expectNear(
      range(31).map((j) => range(31).map((k) => integral((_, i) => values[i][j] * values[i][k]))),
      identity,
    );
    expect(Math.min(...highest.D0(1))).toBeGreaterThan(0);
  });

  test("the derivatives obey Jacobi's differential equation", () => {
    for (const t of samples(7)) {
      const { values, d1, d2, d3 } = highest.D3(t);
      for (const k of range(31)) {
        const [slope, eigenvalue] = [2 * held + 2, k * (k + 2 * held + 1)];
        const tolerance = 1e-13 * (1 + Math.abs(d3[k]) + Math.abs(d2[k]) + Math.abs(d1[k]));
        expectNear((1 - t * t) * d2[k] - slope * t * d1[k] + eigenvalue * values[k], 0, tolerance);
        expectNear((1 - t * t) * d3[k] - (slope + 2) * t * d2[k] + (eigenvalue - slope) * d1[k], 0, 10 * tolerance);
      }
      expect(highest.D2(t)).toEqual({ values, d1, d2 });
      expect(highest.D1(t)).toEqual({ values, d1 });
    }
  });

  test('MaxValue is the greatest value anywhere', () => {
    const sampled = range(5001).map((i) => weighted(Math.sin((i * Math.PI) / 10000)));
    highest.MaxValue().forEach((maximum, k) => {
      const found = Math.max(...sampled.map((row) => Math.abs(row[k])));
      expect(maximum).toBeGreaterThan(found - 1e-14);
      expectRelative(maximum, found, 2e-5);
    });
  });

  test.each([40, 61])('%d Points and Weights project each W·J_k on itself', (count) => {
    const [points, table] = [highest.Points(count), highest.Weights(count)];
    expect([points.length, table.length, table[1].length]).toEqual([(count >> 1) + 1, (count >> 1) + 1, held + 31]);
    const values = Array.from(points, weighted);
    const project = (j, k) => sum(table.map((row, i) => row[k] * values[i][j] * (i === 0 ? 1 : 1 + (-1) ** (j + k))));
    expectNear(
      range(31).map((j) => range(31).map((k) => project(j, k))),
      identity,
    );
    expect(() => highest.Points(held + 30)).toThrow('nbGaussPoints');
  });

  test('each Hermite polynomial meets one end condition, and no W·J_k any', () => {
    const basis = new HermitJacobi(20, order);
    const rows = [-1, 1].flatMap((t) => Object.values(basis.D2(t)).slice(0, q + 1));
    expectNear(
      rows,
      range(held).map((i) => range(21).map((n) => Number(i === n))),
    );
    expectNear(basis.D0(0.3).subarray(held), weighted(0.3).subarray(0, 21 - held));
  });

  test('ToCoefficients gives the same polynomial', () => {
    fc.assert(
      fc.property(reals(26), real(), fc.integer({ min: held - 1, max: 12 }), (terms, t, degree) => {
        const columns = [0, 1].map((d) => range(degree + 1).map((n) => terms[2 * n + d]));
        const hermit = new HermitJacobi(12, order);
        const powers = hermit.ToCoefficients(2, degree, terms);
        Object.values(hermit.D3(t)).forEach((row, k) => {
          expectNear(
            termwise(t, k, 2, powers),
            columns.map((column) => dot(column, row)),
            1e-11 * 10 ** k,
          );
        });
        const row = [...range(held).map((n) => t ** n), ...weighted(t)];
        const plain = new JacobiPolynomial(12, order).ToCoefficients(2, degree, terms);
        expectNear(
          termwise(t, 0, 2, plain),
          columns.map((column) => dot(column, row)),
          1e-11,
        );
      }),
    );
  });

  describe.each([JacobiPolynomial, HermitJacobi])('$name', (Basis) => {
    const basis = new Basis(14, order);
    const decaying = reals(30).map((terms) => terms.map((c, i) => c * 0.3 ** (i >> 1)));

    test('MaxError bounds what is dropped, and AverageError is its root mean square', () => {
      fc.assert(
        fc.property(decaying, fc.integer({ min: held - 1, max: 14 }), (terms, degree) => {
          const dropped = basis.ToCoefficients(
            2,
            14,
            terms.map((c, i) => (i >> 1 > degree ? c : 0)),
          );
          const gap = (t) => Math.hypot(...PLib.EvalPolynomial(t, 0, 14, 2, dropped));
          expect(Math.max(...samples(100).map(gap))).toBeLessThanOrEqual(basis.MaxError(2, terms, degree) * (1 + 1e-9));
          expectRelative(basis.AverageError(2, terms, degree), Math.sqrt(integral((t) => gap(t) ** 2) / 2), 1e-9);
        }),
      );
    });

    test('ReduceDegree gives the least degree within the tolerance, but no more than maxDegree', () => {
      fc.assert(
        fc.property(decaying, fc.integer({ min: held - 1, max: 16 }), real(0, 9), (terms, maxDegree, digits) => {
          terms[2 * held - 1] = 1;
          const tolerance = 10 ** -digits;
          const least = range(15).find((n) => n >= held - 1 && basis.MaxError(2, terms, n) <= tolerance);
          const newDegree = Math.min(least, maxDegree);
          const maxError = basis.MaxError(2, terms, newDegree);
          expect(basis.ReduceDegree(2, maxDegree, tolerance, terms)).toEqual({ newDegree, maxError });
        }),
      );
    });

    test('the work degree runs from 2q + 1 to 2q + 32', () => {
      const lowest = new Basis(held - 1, order);
      expect([lowest.WorkDegree(), lowest.NivConstr()]).toEqual([held - 1, q]);
      expect(lowest.D1(0.5).d1).toHaveLength(Basis === HermitJacobi ? held : 0);
      expect(() => new Basis(held - 2, order)).toThrow(OutOfRangeError);
      expect(() => new Basis(held + 31, order)).toThrow('workDegree');
    });
  });
});

test('MaxError of one term is its coefficient times its maximum', () => {
  // W·J₀ = √15/4·(1 − t²).
  expectRelative(new JacobiPolynomial(2, 'C0').MaxError(2, [9, 9, 9, 9, 3, -4], 1), (5 * Math.sqrt(15)) / 4);
});

test('only powers that are zero go below degree 2q + 1', () => {
  const terms = [1, 1, 0, 0, 0, 0];
  expect(new JacobiPolynomial(5, 'C1').ReduceDegree(1, 5, 10, terms)).toEqual({ newDegree: 1, maxError: 0 });
  expect(new HermitJacobi(5, 'C1').ReduceDegree(1, 5, 10, terms)).toEqual({ newDegree: 3, maxError: 0 });
  expect(() => new HermitJacobi(5, 'C1').ReduceDegree(1, 2, 10, terms)).toThrow('maxDegree');
});

test('the evaluators fill out, and no result is shared', () => {
  const basis = new JacobiPolynomial(4, 'C0');
  const out = { values: new Float64Array(3), d1: new Float64Array(3) };
  expect(basis.D1(0.5, out)).toBe(out);
  expect(out).toEqual(basis.D1(0.5));
  expect(basis.D0(0.2, out.values)).toBe(out.values);
  expect(out.values).toEqual(basis.D0(0.2));
  expect(() => basis.D2(0.5, out)).toThrow('out.d2');
  basis.Points(8).fill(0);
  expectNear(basis.Points(8).subarray(1), Quadrature.Gauss(8).nodes.subarray(4));
  expect(basis.Points(8)[1]).toBeGreaterThan(0);
});
