import type { ConicEvaluator, LineEvaluator } from './analytic.js';
import { Scratch, type CurveEvaluator } from './curve-evaluator.js';
import { slot, slotCount, type SurfaceEvaluator, type ParametricDirection } from './surface-evaluator.js';

/** origin + u · X + v · Y. */
export class PlaneEvaluator implements SurfaceEvaluator {
  readonly type = 'plane';

  /** @param frame - The origin and the orthonormal X, Y and Z, three numbers each. Z may be opposite to the normal, X × Y. */
  constructor(readonly frame: readonly number[]) {}

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const f = this.frame;
    for (let i = 0; i < 3; i++) out[i] = f[i] + u * f[3 + i] + v * f[6 + i];
    for (let i = 3, end = 3 * slotCount(order); i < end; i++) out[i] = i < 9 ? f[i] : 0;
  }

  breaks(): number[] {
    return [];
  }
}

/** profile(u) + v · direction. */
export class ExtrudedEvaluator implements SurfaceEvaluator {
  readonly type = 'extrusion';
  private readonly profileJet = new Scratch();

  constructor(
    readonly profile: CurveEvaluator,
    readonly direction: readonly number[],
  ) {}

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const jet = this.profileJet.take(3 * order + 3);
    this.profile.evaluate(u, order, jet, u);
    for (let i = 9, end = 3 * slotCount(order); i < end; i++) out[i] = 0;
    for (let d = 0; d < 3; d++) {
      for (let k = 0; k <= order; k++) out[3 * slot(k, 0) + d] = jet[3 * k + d];
      out[d] += v * this.direction[d];
      if (order > 0) out[6 + d] = this.direction[d];
    }
  }

  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[] {
    return uOrV === 0 ? this.profile.breaks(first, last, order) : [];
  }
}

/** profile(v) turned by the angle u about an axis: every cylinder, cone, sphere, torus and surface of revolution. */
export class RevolvedEvaluator implements SurfaceEvaluator {
  readonly type: 'cylinder' | 'cone' | 'sphere' | 'torus' | 'revolution';
  private readonly profileJet = new Scratch();

  /**
   * @param frame - The origin and the orthonormal X, Y and Z, three numbers each. The turn is about Z, from X toward Y;
   * the frame may be left-handed.
   * @param profile - The curve at u = 0, in the coordinates of that frame.
   */
  constructor(
    readonly frame: readonly number[],
    readonly profile: CurveEvaluator,
  ) {
    this.type = typeOfRevolved(profile);
  }

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const f = this.frame;
    const jet = this.profileJet.take(3 * order + 3);
    this.profile.evaluate(v, order, jet, v);
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    for (let j = 0; j <= order; j++) {
      let x = jet[3 * j] * cos - jet[3 * j + 1] * sin;
      let y = jet[3 * j] * sin + jet[3 * j + 1] * cos;
      let z = jet[3 * j + 2];
      // Each derivative in u is a quarter turn, and drops the height.
      for (let i = 0; i + j <= order; i++) {
        const at = 3 * slot(i, j);
        for (let d = 0; d < 3; d++) out[at + d] = x * f[3 + d] + y * f[6 + d] + z * f[9 + d];
        const turned = -y;
        y = x;
        x = turned;
        z = 0;
      }
    }
    for (let d = 0; d < 3; d++) out[d] += f[d];
  }

  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[] {
    return uOrV === 1 ? this.profile.breaks(first, last, order) : [];
  }
}

/** A line or a circle in the frame's XZ plane gives an elementary surface, but for a level line, whose plane is polar. */
function typeOfRevolved(profile: CurveEvaluator): RevolvedEvaluator['type'] {
  if (profile.type !== 'line' && profile.type !== 'circle') return 'revolution';
  const f = (profile as LineEvaluator | ConicEvaluator).frame;
  if (f[1] !== 0 || f[4] !== 0) return 'revolution';
  if (profile.type === 'line') return f[5] === 0 ? 'revolution' : f[3] === 0 ? 'cylinder' : 'cone';
  return f[7] !== 0 ? 'revolution' : f[0] === 0 ? 'sphere' : 'torus';
}
