// A local minimum of the distance between two cells: Newton's method on half its square, damped as by Levenberg and
// Marquardt. The unknowns are u and v on the first and on the second; an edge's v has no room to move.
import { clamp, distanceOf, FEW_ROUNDINGS, magnitudeOf, tieOf } from '../../extrema/minimum.js';
import type { Cell } from './cell.js';
import { followValley } from './valley.js';
import { cross, lengthOf, unit } from './vectors.js';

const MAX_STEPS = 30;

/** The damping of the first step, and its limits. */
const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-14;
const MOST_DAMPING = 1e12;

/** A step shorter than this share of the cells' size is the last. */
const LAST_STEP = 1e-12;

/** The curvature of the squared distance, as a share of that between flat cells, below which a minimum is a valley. */
const LEVEL = 1e-9;

/** Below this curvature the steps in all unknowns at once are too short. */
const SHALLOW = 1e-3;

/** For surfaces that touch: the sine between their normals, and the share of their size by which they are drawn apart. */
const TOUCHING = 1e-3;

/** Where a descent ends. */
export interface Descended {
  /** u and v on the first cell, then on the second. */
  readonly at: readonly number[];
  readonly distance: number;
  /** Whether it has come to the end of the cells' surroundings, and so may be no minimum. */
  readonly isHeld: boolean;
  /** Whether the distance rises every way from there. */
  readonly isIsolated: boolean;
}

const jets = [/* @__PURE__ */ new Float64Array(18), /* @__PURE__ */ new Float64Array(18)];
const gradient = /* @__PURE__ */ new Float64Array(4);
const hessian = /* @__PURE__ */ new Float64Array(16);
const factor = /* @__PURE__ */ new Float64Array(16);

/** Descends from the middles of two cells. It stays near them, since what lies farther is reached from other cells. */
export function descend(a: Cell, b: Cell): Descended {
  const [p, q] = [a.surroundings(), b.surroundings()];
  const low = [p.u1, p.v1, q.u1, q.v1];
  const high = [p.u2, p.v2, q.u2, q.v2];
  const widths = [a, b].flatMap(({ bounds }) => [bounds.u2 - bounds.u1, bounds.v2 - bounds.v1]);
  const size = Math.min(a.size, b.size);
  const measure = (x: readonly number[]): number => {
    a.evaluate(x[0], x[1], jets[0]);
    b.evaluate(x[2], x[3], jets[1]);
    return distanceOf(jets[0], jets[1]);
  };
  const gap = (): number[] => [jets[0][0] - jets[1][0], jets[0][1] - jets[1][1], jets[0][2] - jets[1][2]];

  let at = [a, b].flatMap(({ bounds }) => [(bounds.u1 + bounds.u2) / 2, (bounds.v1 + bounds.v2) / 2]);
  let distance = measure(at);
  const noise = FEW_ROUNDINGS * (magnitudeOf(jets[0]) + magnitudeOf(jets[1]) + size);
  // The squared speeds at the start weigh the unknowns throughout, since at a pole one of them vanishes.
  const weights = widths.map((_, i) => dotOf(i >> 1, 1 + (i & 1), i >> 1, 1 + (i & 1)) || 1);
  differentiate(gap());
  for (
    let count = 0, damping = FIRST_DAMPING;
    count < MAX_STEPS && damping < MOST_DAMPING && distance > noise;
    count++
  ) {
    const isFree = at.map((x, i) => widths[i] > 0 && (gradient[i] > 0 ? x > low[i] : x < high[i]));
    if (!factorise(isFree, weights, damping)) {
      damping *= 10;
      continue;
    }
    const from = at;
    const next = solve(isFree).map((step, i) => clamp(from[i] - step, low[i], high[i]));
    const reached = measure(next);
    if (!(reached <= distance + noise)) {
      damping = Math.max(10 * damping, FIRST_DAMPING * LEVEL);
      continue;
    }
    const isLast =
      next.every((x, i) => Math.abs(x - from[i]) * Math.sqrt(weights[i]) <= LAST_STEP * size + noise) ||
      (reached > distance - noise && damping <= LEVEL);
    [at, distance, damping] = [next, reached, Math.max(damping / 30, LEAST_DAMPING)];
    if (isLast) break;
    differentiate(gap());
  }

  measure(at);
  const isFree = widths.map((width) => width > 0);
  const rises = (apart: readonly number[]): boolean => (differentiate(apart), factorise(isFree, weights, -LEVEL));
  differentiate(gap());
  const isAtLimit = (i: number): boolean => isFree[i] && (at[i] <= low[i] || at[i] >= high[i]);
  const isOnCrease = b.isCreased && [2, 3].some(isAtLimit);
  if (distance > noise && !isOnCrease && !factorise(isFree, weights, -SHALLOW)) {
    const end = followValley(a, b, at, noise);
    if (measure(end) < distance) at = end;
    distance = measure(at);
  }
  const isHeld = [0, 1, 2, 3].some(isAtLimit);
  if (isHeld) return { at, distance, isHeld, isIsolated: false };
  if (distance > LEVEL * size + noise || !isFree[1]) return { at, distance, isHeld, isIsolated: rises(gap()) };
  // Surfaces that meet do so in a point if they are tangent there, and have one minimum once they are drawn apart.
  const [m, n] = jets.map((jet) => unit(cross(jet.subarray(3, 6), jet.subarray(6, 9))));
  const isIsolated =
    lengthOf(cross(m, n)) < TOUCHING && [1, -1].some((side) => rises(n.map((x) => side * TOUCHING * size * x)));
  return { at, distance, isHeld, isIsolated };
}

/** Whether no ridge is halfway between two minima. Descents stop at different places in a minimum that is very flat. */
export function areOne(a: Cell, b: Cell, p: Descended, q: Descended): boolean {
  const middle = p.at.map((x, i) => (x + q.at[i]) / 2);
  a.evaluate(middle[0], middle[1], jets[0]);
  b.evaluate(middle[2], middle[3], jets[1]);
  const distance = distanceOf(jets[0], jets[1]);
  const tie = tieOf(magnitudeOf(jets[0]), distance);
  return [p, q].every((minimum) => Math.abs(distance - minimum.distance) <= tie);
}

/** The product of the vector in slot `i` of one jet with that in slot `j` of another. */
function dotOf(first: number, i: number, second: number, j: number): number {
  const [a, b] = [jets[first], jets[second]];
  return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
}

/** Sets the gradient and the lower half of the Hessian from the jets, for a gap from the second point to the first. */
function differentiate(gap: readonly number[]): void {
  const along = (side: number, slot: number): number => {
    const jet = jets[side];
    return (side === 0 ? 1 : -1) * (gap[0] * jet[3 * slot] + gap[1] * jet[3 * slot + 1] + gap[2] * jet[3 * slot + 2]);
  };
  for (let i = 0; i < 4; i++) {
    gradient[i] = along(i >> 1, 1 + (i & 1));
    for (let j = 0; j <= i; j++) {
      const product = dotOf(i >> 1, 1 + (i & 1), j >> 1, 1 + (j & 1));
      hessian[4 * i + j] = i >> 1 === j >> 1 ? product + along(i >> 1, 3 + (i & 1) + (j & 1)) : -product;
    }
  }
}

/** Cholesky's factor of the damped Hessian in the free unknowns. It has one only if it is positive definite. */
function factorise(isFree: readonly boolean[], weights: readonly number[], damping: number): boolean {
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = isFree[i] && isFree[j] ? hessian[4 * i + j] + (i === j ? damping * weights[i] : 0) : Number(i === j);
      for (let k = 0; k < j; k++) sum -= factor[4 * i + k] * factor[4 * j + k];
      if (i === j && !(sum > 0)) return false;
      factor[4 * i + j] = i === j ? Math.sqrt(sum) : sum / factor[5 * j];
    }
  }
  return true;
}

/** The gradient in the free unknowns, divided by the matrix last factorised. */
function solve(isFree: readonly boolean[]): number[] {
  const x = isFree.map((free, i) => (free ? gradient[i] : 0));
  for (let i = 0; i < 4; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[4 * i + k] * x[k];
    x[i] /= factor[5 * i];
  }
  for (let i = 3; i >= 0; i--) {
    for (let k = i + 1; k < 4; k++) x[i] -= factor[4 * k + i] * x[k];
    x[i] /= factor[5 * i];
  }
  return x;
}
