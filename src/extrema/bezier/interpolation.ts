// Bézier stand-ins for geometry that has no poles. A search finds its way on them, and ends on the geometry itself.
import { curveForm, isRevolved, surfaceForm } from '../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { basisAt } from './bernstein.js';

/** The degree of a stand-in. An eighth of a circle is then met to 12 digits. */
export const STAND_IN_DEGREE = 8;

/** How a stand-in is made and checked. */
interface Scheme {
  /** Where the geometry is sampled: Chebyshev's points from 0 to 1. */
  readonly nodes: readonly number[];
  /** For each pole, the share of each sample in it. */
  readonly shares: readonly (readonly number[])[];
  /** Places midway between nodes, where the error is greatest, with the basis there. */
  readonly checks: readonly { readonly at: number; readonly basis: readonly number[] }[];
}

let scheme: Scheme | undefined;

/** The one scheme, made on first use. */
export function interpolationScheme(): Scheme {
  if (scheme) return scheme;
  const n = STAND_IN_DEGREE;
  const node = (k: number): number => (1 - Math.cos((Math.PI * k) / n)) / 2;
  const nodes = Array.from({ length: n + 1 }, (_, k) => node(k));
  // The poles of Lagrange's polynomials, which are built up one linear factor at a time.
  const cardinals = nodes.map((own) =>
    nodes.reduce(
      (poles, other) =>
        other === own
          ? poles
          : [...poles, 0].map(
              (pole, k) =>
                (k * (poles[k - 1] ?? 0) * (1 - other) - (poles.length - k) * pole * other) /
                (poles.length * (own - other)),
            ),
      [1],
    ),
  );
  const shares = nodes.map((_, pole) => cardinals.map((cardinal) => cardinal[pole]));
  const checks = [0.5, 3.5, 4.5, n - 0.5].map((k) => ({ at: node(k), basis: basisAt(n, node(k)) }));
  return (scheme = { nodes, shares, checks });
}

/** Turns the samples at the nodes, which lie `step` numbers apart from `start` on, into poles, in place. */
export function interpolate(values: number[], start: number, step: number): void {
  const { shares } = interpolationScheme();
  for (let at = start; at < start + 3; at++) {
    // Measured from the first sample, so that the shares magnify no more rounding than they must.
    const origin = values[at];
    const samples = shares.map((_, k) => values[at + k * step] - origin);
    for (let pole = 1; pole < STAND_IN_DEGREE; pole++) {
      let sum = 0;
      for (let k = 1; k <= STAND_IN_DEGREE; k++) sum += shares[pole][k] * samples[k];
      values[at + pole * step] = origin + sum;
    }
  }
}

/** The sum of the poles that lie `step` numbers apart from `start` on, each times its value of a basis. */
export function combine(poles: readonly number[], start: number, step: number, basis: readonly number[]): number[] {
  const sum = [0, 0, 0];
  for (let k = 0; k < basis.length; k++) for (let d = 0; d < 3; d++) sum[d] += basis[k] * poles[start + k * step + d];
  return sum;
}

/** Whether a curve is the kernel's own throughout. One that rests on a user's code may change, so nothing of it is kept. */
export function isFixed(curve: CurveEvaluator): boolean {
  const form = curveForm(curve);
  if (form.type === 'on-surface') return isFixed(form.path) && isFixedSurface(form.surface);
  return 'basis' in form ? isFixed(form.basis) : form.type !== 'other';
}

/** The same of a surface. */
export function isFixedSurface(surface: SurfaceEvaluator): boolean {
  const form = surfaceForm(surface);
  if (form.type === 'offset') return isFixedSurface(form.basis);
  return form.type === 'extrusion' || isRevolved(form) ? isFixed(form.profile) : form.type !== 'other';
}
