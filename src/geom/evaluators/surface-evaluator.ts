import { DomainError } from '../../standard/errors.js';

/** A parametric direction of a surface: 0 is u and 1 is v. */
export type ParametricDirection = 0 | 1;

/** The numbers behind a surface, for the kernel's inner loops: no checks and no allocation. */
export interface SurfaceEvaluator {
  /** What tells the members of `SurfaceForm` apart. Read it from what `surfaceForm` gives. */
  readonly type:
    'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'revolution' | 'extrusion' | 'spline' | 'offset' | 'other';

  /**
   * Writes the point and its derivatives up to a total of `order`, as x, y, z each, in the order
   * P, Du, Dv, Duu, Duv, Dvv, Duuu, …: see {@link slot}. Calls in a row with one `v` are the fastest.
   */
  evaluate(u: number, v: number, order: number, out: Float64Array): void;

  /** The values of u or v strictly between `first` and `last` along which some derivative up to `order` jumps. */
  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[];
}

/** The range of a surface's parameters. An open side is infinite. */
export interface Bounds {
  readonly u1: number;
  readonly u2: number;
  readonly v1: number;
  readonly v2: number;
}

/** The place in the row of derivatives of the one taken `i` times in u and `j` times in v. */
export function slot(i: number, j: number): number {
  return (((i + j) * (i + j + 1)) >> 1) + j;
}

/** How many derivatives there are up to a total order, the point included. */
export function slotCount(order: number): number {
  return slot(order + 1, 0);
}

/** Whether the tangents in `jet` span a plane, as far as rounding lets one tell. */
export function isRegular(jet: Float64Array): boolean {
  const uu = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5];
  const vv = jet[6] * jet[6] + jet[7] * jet[7] + jet[8] * jet[8];
  const x = jet[4] * jet[8] - jet[5] * jet[7];
  const y = jet[5] * jet[6] - jet[3] * jet[8];
  const z = jet[3] * jet[7] - jet[4] * jet[6];
  return x * x + y * y + z * z > 1e-24 * (uu + vv) * (uu + vv);
}

/**
 * Evaluates at the nearest regular point on the way from (u, v) to the middle of the bounds. At a pole or an apex that
 * gives the normal as a limit, to about 1e-8; its derivatives need a longer step to rise above the noise.
 */
export function evaluateBeside(
  surface: SurfaceEvaluator,
  bounds: Bounds,
  u: number,
  v: number,
  order: number,
  out: Float64Array,
): void {
  const inward = (x: number, low: number, high: number): number =>
    Number.isFinite(high - low) ? (low + high) / 2 - x : x >= high ? -1 : 1;
  const du = inward(u, bounds.u1, bounds.u2);
  const dv = inward(v, bounds.v1, bounds.v2);
  for (let step = order > 1 ? 1e-5 : 1e-8; step < 0.1; step *= 10) {
    surface.evaluate(u + step * du, v + step * dv, order, out);
    if (isRegular(out)) return;
  }
  throw new DomainError(`the surface has no normal at (${u}, ${v})`);
}
