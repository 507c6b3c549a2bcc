import { legendreSlope, legendreValues } from './legendre.js';

/** A quadrature rule on [−1, 1], with its nodes ascending. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The most points of a Gauss rule. Computing one takes time in the square of that number. */
export const MAX_GAUSS_POINTS = 1000;

const rules: Rule[] = [];

/** The n-point Gauss-Legendre rule, exact up to degree 2n − 1. It is shared, so leave it as it is. */
export function gaussRule(n: number): Rule {
  return (rules[n] ??= computeRule(n));
}

function computeRule(n: number): Rule {
  const nodes = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; 2 * i < n; i++) {
    // This guess is good to three digits for the i-th largest root of Pₙ, so five Newton steps are plenty.
    let x = 2 * i + 1 === n ? 0 : Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = NaN;
    for (let step = 0; step < 6; step++) {
      const values = legendreValues(n, x);
      slope = legendreSlope(n, x, values);
      x -= values[n] / slope;
    }
    nodes[i] = -x;
    nodes[n - 1 - i] = x;
    weights[i] = weights[n - 1 - i] = 2 / ((1 - x) * (1 + x) * slope * slope);
  }
  return { nodes, weights };
}
