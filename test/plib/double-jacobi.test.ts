import fc from 'fast-check';
import { DoubleJacobiPolynomial, HermitJacobi, JacobiPolynomial, PLib, Quadrature } from 'tscade';
import { expect, test } from 'vitest';
import { expectNear, expectRelative } from '../support/near.js';
import { range, real, reals, samples, sum } from './support.js';

const [inU, inV] = [new JacobiPolynomial(5, 'C0'), new JacobiPolynomial(6, 'C1')];
const basis = new DoubleJacobiPolynomial(inU, inV);

/** The degrees in u and v of the number at this place, in two dimensions. */
const degreesAt = (at) => [(at >> 1) % 6, Math.floor(at / 12)];
const decaying = reals(84).map((terms) => terms.map((c, at) => c * 0.2 ** sum(degreesAt(at))));
const keep = (terms, isKept) => terms.map((c, at) => (isKept(...degreesAt(at)) ? c : 0));

function termsAt(t, jacobi) {
  const q = jacobi.NivConstr();
  return [...range(2 * q + 2).map((n) => t ** n), ...jacobi.D0(t).map((value) => value * (1 - t * t) ** (q + 1))];
}

function valueAt(u, v, terms) {
  const [us, vs] = [termsAt(u, inU), termsAt(v, inV)];
  return [0, 1].map((d) => sum(range(42).map((n) => terms[2 * n + d] * us[n % 6] * vs[Math.floor(n / 6)])));
}

test('it keeps its two bases', () => {
  expect(basis.U()).toBe(inU);
  expect(basis.V()).toBe(inV);
  expect([basis.TabMaxU(), basis.TabMaxV()]).toEqual([inU.MaxValue(), inV.MaxValue()]);
  expect(() => new DoubleJacobiPolynomial(inU, new HermitJacobi(5, 'C0'))).toThrow('v must be a JacobiPolynomial');
});

test('WDoubleJacobiToCoefficients gives the same polynomial', () => {
  fc.assert(
    fc.property(reals(84), fc.nat(5), fc.nat(6), real(), real(), (terms, m, n, u, v) => {
      const powers = basis.WDoubleJacobiToCoefficients(2, m, n, terms);
      expect(powers).toHaveLength(2 * (m + 1) * (n + 1));
      expectNear(
        PLib.EvalPoly2Var(v, u, 0, 0, n, m, 2, powers),
        valueAt(
          u,
          v,
          keep(terms, (i, j) => i <= m && j <= n),
        ),
      );
    }),
  );
});

test('the errors add up the maxima of a line or a block, from the offset on', () => {
  const terms = [NaN, ...range(84).map((at) => (at % 2 ? 4 : -3))];
  const [[u0, u1, u2], [v0, v1, v2]] = [inU.MaxValue(), inV.MaxValue()];
  expectRelative(basis.MaxErrorU(2, 4, 6, 1, terms), 5 * (u0 + u1 + u2) * v2);
  expectRelative(basis.MaxErrorV(2, 3, 5, 1, terms), 5 * u1 * (v0 + v1));
  expectRelative(basis.MaxError(2, 3, 4, 5, 6, 1, terms), 5 * (u1 + u2) * (v1 + v2));
  expectRelative(basis.MaxError(2, 0, 0, 4, 4, 1, terms, 7), Math.hypot(5 * v0, 7));
  expect(basis.MaxError(2, 6, 5, 4, 6, 1, terms)).toBe(0);
  expect(() => basis.MaxErrorU(2, 4, 6, 2, terms)).toThrow('coefficients must be at least 86');
});

test('AverageError is the root mean square of the terms from either degree on', () => {
  const { nodes, weights } = Quadrature.Gauss(7);
  const mean = (f) => sum(Array.from(nodes, (t, i) => weights[i] * f(t))) / 2;
  fc.assert(
    fc.property(reals(84), fc.nat(5), fc.nat(6), (terms, m, n) => {
      const dropped = keep(terms, (i, j) => i >= 2 && j >= 4 && (i >= m || j >= n));
      const meanSquare = mean((u) => mean((v) => Math.hypot(...valueAt(u, v, dropped)) ** 2));
      expectNear(basis.AverageError(2, m, n, 0, terms), Math.sqrt(meanSquare));
    }),
    { numRuns: 30 },
  );
});

test('ReduceDegree bounds all that it drops, and stops only when neither degree can go lower', () => {
  fc.assert(
    fc.property(decaying, real(1, 6), (terms, digits) => {
      const tolerance = 10 ** -digits;
      const { newDegreeU: m, newDegreeV: n, maxError } = basis.ReduceDegree(2, 1, 5, 3, 6, 0, terms, tolerance);
      const dropped = keep(terms, (i, j) => i > m || j > n);
      const gaps = samples(12).flatMap((u) => samples(12).map((v) => Math.hypot(...valueAt(u, v, dropped))));
      expect(Math.max(...gaps)).toBeLessThanOrEqual(maxError * (1 + 1e-12));
      expect(maxError).toBeLessThanOrEqual(tolerance);
      const errorAt = (i, j) => basis.ReduceDegree(2, i, i, j, j, 0, terms, 0).maxError;
      expect(m === 1 || errorAt(m - 1, n) > tolerance).toBe(true);
      expect(n === 3 || errorAt(m, n - 1) > tolerance).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test('ReduceDegree stays within its degrees', () => {
  const ones = range(84).fill(1);
  expect(basis.ReduceDegree(2, 2, 5, 4, 6, 0, ones, 1e9)).toMatchObject({ newDegreeU: 2, newDegreeV: 4 });
  const capped = basis.ReduceDegree(2, 1, 4, 3, 6, 0, ones, 1e-9);
  expect(capped).toMatchObject({ newDegreeU: 4, newDegreeV: 6 });
  expectRelative(capped.maxError, basis.MaxError(2, 5, 5, 0, 6, 0, ones));
});
