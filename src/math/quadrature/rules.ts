import { checkInteger } from '../../standard/checks.js';
import { gaussRule, MAX_GAUSS_POINTS, type Rule } from './gauss.js';
import { kronrodRule, type ExtendedRule } from './kronrod.js';

/**
 * Quadrature rules on [−1, 1]. Each is computed when first asked for, and then kept.
 * @namespace
 */
export const Quadrature = {
  /** The Gauss-Legendre rule of 1 to 1,000 points, exact up to degree 2·order − 1. */
  Gauss(order: number): Rule {
    const { nodes, weights } = gaussRule(checkInteger('order', order, 1, MAX_GAUSS_POINTS));
    return { nodes: nodes.slice(), weights: weights.slice() };
  },

  /** Kronrod's extension of that rule to 2·order + 1 points, exact up to degree 3·order + 1. */
  Kronrod(order: number): ExtendedRule {
    const { nodes, weights, gaussWeights } = kronrodRule(checkInteger('order', order, 1, MAX_GAUSS_POINTS));
    return { nodes: nodes.slice(), weights: weights.slice(), gaussWeights: gaussWeights.slice() };
  },
} as const;
