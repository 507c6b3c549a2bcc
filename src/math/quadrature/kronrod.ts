import { gaussRule, type Rule } from './gauss.js';
import { legendreSlope, legendreValues } from './legendre.js';
import { bracketedRoot } from '../roots.js';

/** A Gauss rule with Kronrod's further nodes between and beside its own. */
export interface ExtendedRule extends Rule {
  /** The weights of the Gauss rule, with 0 at the further nodes. */
  readonly gaussWeights: Float64Array;
}

const rules: ExtendedRule[] = [];

/** The 2n + 1 point extension of the n-point Gauss rule, exact up to degree 3n + 1. It is shared, so leave it as it is. */
export function kronrodRule(n: number): ExtendedRule {
  return (rules[n] ??= computeRule(n));
}

/**
 * The further nodes are the roots of E = Σ aₖ·Pₙ₊₁₋₂ₖ, which is orthogonal to Pₙ·Pⱼ for all j ≤ n. Parity settles the
 * even j, and j = 2k − 1 involves only a₀ to aₖ, so each coefficient follows from those before it.
 */
function stieltjesCoefficients(n: number): number[] {
  // Adams' formula for ∫Pa·Pb·Pc, in terms of (2k choose k)/4ᵏ.
  const central = [1];
  for (let k = 1; k <= 2 * n + 1; k++) central.push((central[k - 1] * (2 * k - 1)) / (2 * k));
  const triple = (a: number, b: number, c: number): number => {
    const s = (a + b + c) / 2;
    return (2 * central[s - a] * central[s - b] * central[s - c]) / ((2 * s + 1) * central[s]);
  };
  const a = [1];
  for (let k = 1; 2 * k <= n + 1; k++) {
    const known = a.reduce((sum, value, i) => sum + value * triple(n, n + 1 - 2 * i, 2 * k - 1), 0);
    a.push(-known / triple(n, n + 1 - 2 * k, 2 * k - 1));
  }
  return a;
}

function computeRule(n: number): ExtendedRule {
  const gauss = gaussRule(n);
  const a = stieltjesCoefficients(n);
  const series = (term: (degree: number) => number): number => a.reduce((s, c, k) => s + c * term(n + 1 - 2 * k), 0);
  const stieltjes = (x: number): number => {
    const p = legendreValues(n + 1, x);
    return series((degree) => p[degree]);
  };
  const [nodes, weights, gaussWeights] = [0, 0, 0].map(() => new Float64Array(2 * n + 1));
  for (let i = 0; i <= n; i++) {
    const isGauss = i % 2 === 1;
    const low = i === 0 ? -1 : gauss.nodes[(i - 1) >> 1];
    const high = gauss.nodes[i >> 1];
    const x = i === n ? 0 : isGauss ? low : bracketedRoot(stieltjes, low, high, stieltjes(low), stieltjes(high), 0);
    const p = legendreValues(n + 1, x);
    // The slope of Pₙ·E at the node, where one factor vanishes.
    const slope = isGauss ? legendreSlope(n, x, p) * stieltjes(x) : p[n] * series((d) => legendreSlope(d, x, p));
    nodes[2 * n - i] = -x;
    nodes[i] = x;
    gaussWeights[i] = gaussWeights[2 * n - i] = isGauss ? gauss.weights[i >> 1] : 0;
    weights[i] = weights[2 * n - i] = gaussWeights[i] + 2 / ((n + 1) * slope);
  }
  return { nodes, weights, gaussWeights };
}
