// Slow, plain ways to the same numbers, and random input.
import fc from 'fast-check';

/** A number from `min` to `max`, spread evenly rather than crowded about zero. */
export const real = (min = -1, max = 1) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);

export const reals = (length) => fc.array(real(), { minLength: length, maxLength: length });

export const range = (length) => Array.from({ length }, (_, i) => i);

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** `{ degree, dimension, coefficients }`. */
export const polynomials = (maxDegree = 8) =>
  fc
    .tuple(fc.nat(maxDegree), fc.integer({ min: 1, max: 5 }))
    .chain(([degree, dimension]) =>
      reals((degree + 1) * dimension).map((coefficients) => ({ degree, dimension, coefficients })),
    );

/** The derivative of this order of tⁿ. */
export const power = (t, n, order = 0) =>
  order > n ? 0 : range(order).reduce((product, i) => product * (n - i), t ** (n - order));

/** One derivative of a polynomial, term by term. */
export const termwise = (t, order, dimension, coefficients) =>
  range(dimension).map((d) =>
    sum(range(coefficients.length / dimension).map((n) => coefficients[n * dimension + d] * power(t, n, order))),
  );

/** The point of a Bézier curve, by de Casteljau's construction on arrays of coordinates. */
export const casteljau = (t, poles) =>
  poles.length === 1
    ? poles[0]
    : casteljau(
        t,
        poles.slice(1).map((pole, i) => pole.map((x, d) => (1 - t) * poles[i][d] + t * x)),
      );

/** `count + 1` evenly spaced parameters from −1 to 1. */
export const samples = (count) => range(count + 1).map((i) => (2 * i) / count - 1);

export const ORDERS = ['C0', 'C1', 'C2'] as const;
