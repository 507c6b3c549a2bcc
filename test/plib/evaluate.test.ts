import fc from 'fast-check';
import { DomainError, OutOfRangeError, PLib } from 'tscade';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative } from '../support/near.js';
import { polynomials, power, range, real, reals, sum, termwise } from './support.js';

test("Bin is Pascal's triangle", () => {
  for (let n = 0, row = [1]; n <= 25; n++, row = [...row, 0].map((value, p) => value + (row[p - 1] ?? 0))) {
    expect(row.map((_, p) => PLib.Bin(n, p))).toEqual(row);
  }
  expect(() => PLib.Bin(26, 1)).toThrow(OutOfRangeError);
  expect(() => PLib.Bin(3, 4)).toThrow('p must be an integer from 0 to 3');
});

describe('EvalPolynomial', () => {
  test('agrees with the sum of the terms, also past the degree', () => {
    fc.assert(
      fc.property(polynomials(), real(), fc.nat(10), ({ degree, dimension, coefficients }, u, order) => {
        const expected = range(order + 1).flatMap((k) => termwise(u, k, dimension, coefficients));
        for (const given of [coefficients, Float64Array.from(coefficients)]) {
          const out = new Float64Array(expected.length).fill(NaN);
          expectNear(PLib.EvalPolynomial(u, order, degree, dimension, given, out), expected, 1e-9);
          expectNear(PLib.NoDerivativeEvalPolynomial(u, degree, dimension, given), expected.slice(0, dimension));
        }
      }),
      { numRuns: 500 },
    );
  });

  test('fills only the start of out, which may be the coefficients', () => {
    const out = new Float64Array(4).fill(7);
    expect(PLib.EvalPolynomial(2, 1, 2, 1, [1, 2, 3], out)).toBe(out);
    expect([...out]).toEqual([17, 14, 7, 7]);
    const both = new Float64Array(7).fill(1);
    expect([...PLib.EvalPolynomial(1, 6, 6, 1, both, both)]).toEqual([7, 21, 70, 210, 504, 840, 720]);
  });

  test('names a bad coefficient in any kind of array', () => {
    expect(() => PLib.EvalPolynomial(0, 0, 2, 1, Float64Array.of(1, 2, Infinity))).toThrow('coefficients[2]');
    expect(() => PLib.EvalPolynomial(0, 0, 1, 2, Float64Array.of(1, 2, 3, NaN))).toThrow('coefficients[3]');
    expect(() => PLib.EvalPolynomial(1, 0, 1, 1, ['1', 2])).toThrow('coefficients[0]');
    expect(() => PLib.EvalPolynomial(1, 0, 2, 2, new Float64Array(5))).toThrow('coefficients must be at least 6');
  });

  test('refuses a short out, a degree past the limit and an overflow', () => {
    expect(() => PLib.EvalPolynomial(1, 1, 1, 1, [1, 2], new Float64Array(1))).toThrow('out must be at least 2');
    expect(() => PLib.EvalPolynomial(1, 0, 101, 1, new Float64Array(102))).toThrow(OutOfRangeError);
    expect(() => PLib.EvalPolynomial(1e200, 0, 2, 1, [0, 0, 1])).toThrow(/overflows/);
    expect(() => PLib.EvalPolynomial(0, 2, 2, 1, Float64Array.of(0, 0, 1e308))).toThrow(/overflows/);
  });
});

test('EvalPoly2Var agrees with the sum of the terms', () => {
  fc.assert(
    fc.property(reals(24), real(), real(), fc.nat(3), fc.nat(4), (c, u, v, uOrder, vOrder) => {
      const term = (n, d) => c[2 * n + d] * power(u, n >> 2, uOrder) * power(v, n % 4, vOrder);
      const expected = [0, 1].map((d) => sum(range(12).map((n) => term(n, d))));
      expectNear(PLib.EvalPoly2Var(u, v, uOrder, vOrder, 2, 3, 2, c, Float64Array.of(9, 9)), expected);
    }),
  );
});

describe('rational derivatives', () => {
  // (1, t) / (1 + t) at t = 1. The k-th derivative of the first is (−1)ᵏ·k!/2ᵏ⁺¹, and the two add up to 1.
  const expected = [0.5, 0.5, -0.25, 0.25, 0.25, -0.25, -0.375, 0.375];
  const homogeneous = [1, 1, 2, 0, 1, 1];

  test('take those past the degree as zero', () => {
    expectNear(PLib.RationalDerivative(1, 3, 2, homogeneous), expected);
    expectNear(PLib.RationalDerivative(9, 1, 2, homogeneous), expected.slice(0, 4));
  });

  test('give one order alone', () => {
    expectNear(PLib.RationalDerivative(1, 3, 2, homogeneous, false), expected.slice(6));
  });

  test('may overwrite the numerator', () => {
    const poles = Float64Array.of(1, 1, 0, 1, 0, 0, 0, 0);
    PLib.RationalDerivatives(3, 2, poles, [2, 1, 0, 0], poles);
    expectNear(poles, expected);
  });

  test('refuse a zero weight', () => {
    expect(() => PLib.RationalDerivative(0, 0, 1, [1, 0])).toThrow(/derivatives\[1\].*other than zero/);
    expect(() => PLib.RationalDerivatives(0, 1, [1], [0])).toThrow(DomainError);
  });
});

describe('EvalLength', () => {
  const parabola = [0, 0, 1, 0, 0, 1];
  const arc = (u) => (2 * u * Math.hypot(1, 2 * u) + Math.asinh(2 * u)) / 4;

  test.each([1e-200, 1, 1e200])('measures a parabola of size %d, with a sign', (size) => {
    const scaled = parabola.map((c) => c * size);
    expectRelative(PLib.EvalLength(2, 2, scaled, -1, 30), size * (arc(30) - arc(-1)));
    expectRelative(PLib.EvalLength(2, 2, scaled, 1, 0), -size * arc(1));
  });

  test('is right wherever a cusp lies', () => {
    const fromCusp = (u) => (Math.sign(u) * ((4 + 9 * u * u) ** 1.5 - 8)) / 27;
    for (const u1 of [-1, -0.3, -1e-2, -1e-3, -1e-4, 0]) {
      expectRelative(PLib.EvalLength(3, 2, [0, 0, 0, 0, 1, 0, 0, 1], u1, 1), fromCusp(1) - fromCusp(u1));
    }
  });

  test("follows Chebyshev's T₇ as it doubles back six times", () => {
    expectRelative(PLib.EvalLength(7, 1, [0, -7, 0, 56, 0, -112, 0, 64], -1, 1), 14);
  });

  test.each([1, 1e-3, 1e-7, 1e-11])('meets a tolerance of %d', (tolerance) => {
    const { length, error } = PLib.EvalLength(2, 2, parabola, -3, 5, tolerance);
    expectNear(length, arc(5) - arc(-3), tolerance);
    expect(error).toBeLessThanOrEqual(tolerance);
  });

  test('owns up to a tolerance below rounding', () => {
    const { length, error } = PLib.EvalLength(2, 2, parabola, 0, 1, 1e-30);
    expectRelative(length, arc(1), 1e-14);
    expect(error).toBeGreaterThan(1e-30);
  });

  test('is zero for a point and for an empty range', () => {
    expect(PLib.EvalLength(0, 2, [1, 2], 0, 1)).toBe(0);
    expect(PLib.EvalLength(2, 2, parabola, 1, 1, 1e-9)).toEqual({ length: 0, error: 0 });
  });

  test('refuses a tolerance of zero and an overflow', () => {
    expect(() => PLib.EvalLength(2, 2, parabola, 0, 1, 0)).toThrow('tolerance must be positive');
    expect(() => PLib.EvalLength(2, 2, parabola, 0, 1e200)).toThrow(/overflows/);
  });
});
