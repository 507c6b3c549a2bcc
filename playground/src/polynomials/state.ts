import { choice, magnitude, number, whole, type StateOf } from '../shell/fields.js';
import { COLOURS, type Report } from '../shell/report.js';
import type { Area, Plot } from './plot.js';

/** What the view can show. */
export const TOPICS = { basis: 'Basis', reduce: 'Degree reduction' };

/** The bases, by the names of their classes. */
export const FAMILIES = { JacobiPolynomial: 'Jacobi', HermitJacobi: 'Hermite-Jacobi' };

/** What is held at the ends. */
export const ORDERS = { C0: 'C0', C1: 'C1', C2: 'C2' };

/** Functions to approximate. Each is 0 at both ends with two derivatives, so it needs no Hermite terms. */
export const SHAPES = {
  wave: { title: 'Wave', code: 'Math.sin(7 * t + 1)', at: (t: number) => Math.sin(7 * t + 1) },
  peak: { title: 'Peak', code: '1 / (1 + 16 * (t - 0.2) ** 2)', at: (t: number) => 1 / (1 + 16 * (t - 0.2) ** 2) },
  kink: { title: 'Kink', code: 'Math.abs(t - 0.2)', at: (t: number) => Math.abs(t - 0.2) },
};

/** The state of the view. */
export const fields = {
  topic: choice('basis', TOPICS),
  family: choice('HermitJacobi', FAMILIES),
  order: choice('C1', ORDERS),
  terms: whole(4, 1, 12),
  derivative: whole(0, 0, 3),
  /** The one function to show, from 1, or 0 for all. */
  only: whole(0, 0, COLOURS),
  t: number(0.3, -1, 1, 0.01),
  shape: choice('wave', SHAPES),
  tolerance: magnitude(0.1, 1e-8, 1),
};

/** The state of the view. */
export type State = StateOf<typeof fields>;

/** An answer, and its graphs for a stage of some size. */
export interface Graphs extends Report {
  draw(area: Area): Plot[];
}

/** How many terms of a basis settle the ends. */
export function heldTerms(order: State['order']): number {
  return 2 * Number(order[1]) + 2;
}
