import { gaussRule } from './gauss.js';
import { kronrodRule, type ExtendedRule } from './kronrod.js';

/** The result of adaptive integration. */
export interface Integral {
  readonly value: number;
  /** An estimate of the absolute error. */
  readonly error: number;
  /** The integral of |f|, against which the error is relative. */
  readonly magnitude: number;
  readonly converged: boolean;
}

/** The integral of `f` by one Gauss rule. */
export function gaussIntegral(f: (x: number) => number, a: number, b: number, order: number): number {
  const { nodes, weights } = gaussRule(order);
  const half = (b - a) / 2;
  let sum = 0;
  for (let i = 0; i < order; i++) sum += weights[i] * f(a + half * (1 + nodes[i]));
  return sum * half;
}

interface Panel extends Omit<Integral, 'converged'> {
  readonly a: number;
  readonly b: number;
}

function panel(f: (x: number) => number, a: number, b: number, rule: ExtendedRule): Panel {
  const half = (b - a) / 2;
  let value = 0;
  let coarse = 0;
  let magnitude = 0;
  for (let i = 0; i < rule.nodes.length; i++) {
    const y = half * f(a + half * (1 + rule.nodes[i]));
    value += rule.weights[i] * y;
    coarse += rule.gaussWeights[i] * y;
    magnitude += rule.weights[i] * Math.abs(y);
  }
  return { a, b, value, magnitude, error: Math.max(Math.abs(value - coarse), Number.EPSILON * magnitude) };
}

/**
 * The integral of `f` to `tolerance` times that of |f|, by the Kronrod extension of a Gauss rule. The panel with the
 * largest error is halved, at most `maxSplits` times.
 */
export function adaptiveIntegral(
  f: (x: number) => number,
  a: number,
  b: number,
  tolerance: number,
  order = 10,
  maxSplits = 1000,
): Integral {
  const rule = kronrodRule(order);
  const panels = [panel(f, a, b, rule)];
  for (;;) {
    let [value, error, magnitude, worst] = [0, 0, 0, 0];
    panels.forEach((part, i) => {
      value += part.value;
      error += part.error;
      magnitude += part.magnitude;
      if (part.error > panels[worst].error) worst = i;
    });
    const converged = error <= tolerance * magnitude;
    const { a: from, b: to } = panels[worst];
    // Past this, the nodes of a half would fall on its ends, where f may be singular.
    const isTooNarrow = Math.abs(to - from) <= 1e-12 * Math.abs(from) + 1e-290;
    if (converged || isTooNarrow || panels.length > maxSplits) return { value, error, magnitude, converged };
    const middle = from + (to - from) / 2;
    panels[worst] = panel(f, from, middle, rule);
    panels.push(panel(f, middle, to, rule));
  }
}
