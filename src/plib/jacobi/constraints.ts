// How many derivatives an approximation holds at its ends, and the sizes to work with.
import { checkInteger, checkOneOf } from '../../standard/checks.js';

/** What an approximation holds at its ends: the point, also the first derivative, or also the second. */
export type EndContinuity = 'C0' | 'C1' | 'C2';

const CONSTRAINT_ORDERS: readonly EndContinuity[] = ['C0', 'C1', 'C2'];

/** The codes from the quickest to the most precise, and the number of Gauss points at which each starts. */
const CODES = [-5, -4, -3, -2, -1, 1, 2, 3, 4];
const GAUSS_POINTS = [8, 10, 15, 20, 25, 30, 40, 50, 61];

/** The highest derivative that a constraint order holds: 0, 1 or 2. */
export function NivConstr(constraintOrder: EndContinuity): number {
  return CONSTRAINT_ORDERS.indexOf(checkOneOf('constraintOrder', constraintOrder, CONSTRAINT_ORDERS));
}

/** The constraint order that holds derivatives up to `nivConstr`, which is 0, 1 or 2. */
export function ConstraintOrder(nivConstr: number): EndContinuity {
  return CONSTRAINT_ORDERS[checkInteger('nivConstr', nivConstr, 0, 2)];
}

/**
 * The degree at which to project, and the number of Gauss points to do it with, for a result of at most `maxDegree`.
 * `code` runs from −5, the quickest, to 4, the most precise, and is not 0.
 */
export function JacobiParameters(
  constraintOrder: EndContinuity,
  maxDegree: number,
  code: number,
): { readonly nbGaussPoints: number; readonly workDegree: number } {
  const leastDegree = 2 * NivConstr(constraintOrder) + 1;
  const start = CODES.indexOf(checkOneOf('code', code, CODES));
  const margin = code > 0 ? 9 : 6;
  const mostPoints = GAUSS_POINTS[GAUSS_POINTS.length - 1];
  const workDegree = checkInteger('maxDegree', maxDegree, leastDegree, mostPoints - 1 - margin) + margin;
  const enough = GAUSS_POINTS.findIndex((count) => count > workDegree);
  return { nbGaussPoints: GAUSS_POINTS[Math.max(start, enough)], workDegree };
}
