import { describe, expect, test } from 'vitest';
import { DomainError, GaussSingleIntegration, KronrodSingleIntegration, NotDoneError, Quadrature } from 'tscade';
import { expectNear, expectRelative } from '../support/near.js';

const sum = (nodes, weights, f) => nodes.reduce((total, x, i) => total + weights[i] * f(x), 0);

/** Checks a rule on the Chebyshev polynomials, which unlike powers stay of size 1 at every degree. */
function expectExact(nodes, weights, degree) {
  for (let k = 0; k <= degree; k++) {
    expectNear(
      sum(nodes, weights, (x) => Math.cos(k * Math.acos(x))),
      k % 2 ? 0 : 2 / (1 - k * k),
      1e-13,
    );
  }
  expect(nodes.every((x, i) => Math.abs(x) < 1 && (i === 0 || x > nodes[i - 1]))).toBe(true);
}

describe.each([1, 2, 3, 4, 7, 10, 15, 30, 61, 200])('the rules of order %i', (n) => {
  test('Gauss is exact up to degree 2n − 1', () => {
    const { nodes, weights } = Quadrature.Gauss(n);
    expect(nodes).toHaveLength(n);
    expectExact(nodes, weights, 2 * n - 1);
  });

  test('Kronrod is exact up to degree 3n + 1, and holds the Gauss rule', () => {
    const { nodes, weights, gaussWeights } = Quadrature.Kronrod(n);
    expect(nodes).toHaveLength(2 * n + 1);
    expectExact(nodes, weights, 3 * n + 1);
    expectExact(nodes, gaussWeights, 2 * n - 1);
  });
});

test('a caller cannot spoil the kept rules', () => {
  Quadrature.Gauss(2).nodes.fill(0);
  expectNear(Quadrature.Gauss(2).nodes, [-Math.sqrt(1 / 3), Math.sqrt(1 / 3)], 3e-16);
});

test('GaussSingleIntegration takes a function or an object, with or without a tolerance', () => {
  expectRelative(new GaussSingleIntegration((x) => x ** 5, 0, 2, 3).Value(), 64 / 6);
  expectRelative(new GaussSingleIntegration({ Value: Math.exp }, 1, 0, 10).ThisSolution(1), 1 - Math.E);
  expectRelative(new GaussSingleIntegration(Math.sqrt, 0, 1, 5, 1e-11).Value(), 2 / 3, 1e-11);
});

test.each([
  ['a peak', (x) => 1 / (1e-6 + x * x), -1, 1, 2000 * Math.atan(1000)],
  ['a kink', (x) => Math.abs(x - 0.3), 0, 1, 0.29],
  ['a singular end', Math.log, 0, 1, -1],
  ['a sum of nothing', Math.sin, -3, 3, 0],
  ['an empty range', Math.cos, 2, 2, 0],
])('KronrodSingleIntegration is within its own estimate on %s', (_, f, a, b, exact) => {
  const integral = new KronrodSingleIntegration(f, a, b);
  expect(integral.IsDone()).toBe(true);
  expect(integral.ErrorReached()).toBeLessThanOrEqual(1e-10);
  expectNear(integral.Value(), exact, integral.AbsolutError() + 1e-15 * Math.abs(exact));
});

test('an integral that runs out of steps is not done', () => {
  const integral = new KronrodSingleIntegration((x) => 1 / x, 0, 1, 15, 1e-10, 50);
  expect(integral.Status()).toBe('not-converged');
  expect(() => integral.ThisSolution(1)).toThrow(NotDoneError);
  expect(() => new KronrodSingleIntegration(Math.sqrt, -1, 1)).toThrow(DomainError);
});
