import fc from 'fast-check';
import { ConstructionError, NotDoneError, PLib } from 'tscade';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { polynomials, range, real, reals, termwise } from './support.js';

describe('EvalLagrange', () => {
  test('gives back a polynomial from its values, in any order', () => {
    const parameters = fc.shuffledSubarray([-1, -0.7, -0.2, 0, 0.3, 0.8, 1.1], { minLength: 7 });
    fc.assert(
      fc.property(
        polynomials(6),
        parameters,
        real(),
        fc.nat(7),
        ({ degree, dimension, coefficients }, at, u, order) => {
          const values = at.flatMap((t) => termwise(t, 0, dimension, coefficients));
          const expected = range(order + 1).flatMap((k) => termwise(u, k, dimension, coefficients));
          expectNear(PLib.EvalLagrange(u, order, degree, dimension, values, at), expected, 1e-9);
        },
      ),
    );
  });

  test('keeps its digits on 101 sorted Chebyshev nodes', () => {
    const nodes = range(101).map((i) => -Math.cos((Math.PI * i) / 100));
    for (const u of [-0.99, 0.1, 0.97]) {
      expectNear(PLib.EvalLagrange(u, 1, 100, 1, nodes.map(Math.exp), nodes), [Math.exp(u), Math.exp(u)], 1e-11);
    }
  });

  test('refuses equal parameters', () => {
    expect(() => PLib.EvalLagrange(0, 0, 2, 1, [1, 2, 3], [0, 1, 0])).toThrow(/parameters\[2\].*parameters\[0\]/);
    expect(() => PLib.EvalCubicHermite(0, 0, 1, [0, 1], [0, 0], [2, 2])).toThrow(ConstructionError);
  });
});

test('EvalCubicHermite gives back a cubic from its ends', () => {
  fc.assert(
    fc.property(reals(8), real(-2, -1), real(0, 2), real(), fc.boolean(), (cubic, a, b, u, isReversed) => {
      const ends = isReversed ? [b, a] : [a, b];
      const [values, slopes] = [0, 1].map((k) => ends.flatMap((t) => termwise(t, k, 2, cubic)));
      const expected = range(5).flatMap((k) => termwise(u, k, 2, cubic));
      expectNear(PLib.EvalCubicHermite(u, 4, 2, values, slopes, ends), expected, 1e-11);
    }),
  );
});

describe('HermiteCoefficients', () => {
  test('gives the cubic basis on [0, 1]', () => {
    expectNear(PLib.HermiteCoefficients(0, 1, 1, 1).ThisSolution(1), [
      [1, 0, -3, 2],
      [0, 1, -2, 1],
      [0, 0, 3, -2],
      [0, 0, -1, 1],
    ]);
  });

  test('gives rows that each meet one condition', () => {
    fc.assert(
      fc.property(real(-2, -0.5), real(0.5, 2), fc.nat(4), fc.nat(4), (a, b, m, n) => {
        const conditions = [...range(m + 1).map((k) => [a, k]), ...range(n + 1).map((k) => [b, k])];
        const [rows] = PLib.HermiteCoefficients(a, b, m, n);
        expectNear(
          rows.map((row) => conditions.map(([t, k]) => termwise(t, k, 1, row))),
          conditions.map((_, i) => conditions.map((_, j) => Number(i === j))),
          1e-7,
        );
      }),
    );
  });

  test.each([
    [0, 101, 'farther than 100'],
    [0, 0.001, 'within 0.01'],
    [50, 50.5, 'too short'],
    [1, 1, 'too short'],
  ])('fails on [%d, %d]', (first, last, cause) => {
    const basis = PLib.HermiteCoefficients(first, last, 1, 1);
    expect(basis.Status()).toBe('degenerate');
    expect(() => basis.ThisSolution(1)).toThrow(cause);
  });
});

describe('HermiteInterpolate', () => {
  test('gives back a polynomial from its ends', () => {
    fc.assert(
      fc.property(reals(16), real(-2, -0.5), real(0.5, 2), fc.nat(3), fc.nat(3), (all, a, b, m, n) => {
        const coefficients = all.slice(0, 2 * (m + n + 2));
        const at = (t, order) => [0, 1].map((d) => range(order + 1).map((k) => termwise(t, k, 2, coefficients)[d]));
        expectNear(PLib.HermiteInterpolate(2, a, b, m, n, at(a, m), at(b, n)).ThisSolution(1), coefficients, 1e-10);
      }),
    );
  });

  test.each([1e-6, 1e6])('works on [0, %d]', (last) => {
    const [step] = PLib.HermiteInterpolate(1, 0, last, 1, 1, [[0, 0]], [[1, 0]]);
    expectNear(termwise(last / 4, 0, 1, step), 5 / 32);
  });

  test('fails where powers cannot hold the result', () => {
    const step = (first, last) => PLib.HermiteInterpolate(1, first, last, 2, 2, [[0, 0, 0]], [[1, 0, 0]]);
    expect(() => step(1, 1).NbSolutions()).toThrow(NotDoneError);
    expect(step(1000, 1001).Status()).toBe('degenerate');
    expect(step(0, 1e-100).Status()).toBe('degenerate');
    expect(step(10, 11).IsDone()).toBe(true);
  });

  test('names a short row of constraints', () => {
    expect(() => PLib.HermiteInterpolate(1, 0, 1, 0, 1, [[0]], [[1]])).toThrow('lastConstraints[0] must be at least 2');
  });
});
