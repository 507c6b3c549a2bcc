import { norm } from '../../gp/numbers.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { SmoothEvaluator } from './curve-evaluator.js';

/** origin + u · direction. */
export class LineEvaluator extends SmoothEvaluator {
  readonly type = 'line';

  /** @param frame - The origin and the direction, three numbers each. */
  constructor(readonly frame: readonly number[]) {
    super();
  }

  evaluate(u: number, order: number, out: Float64Array): void {
    const f = this.frame;
    for (let i = 0; i < 3; i++) {
      out[i] = f[i] + u * f[3 + i];
      if (order > 0) out[3 + i] = f[3 + i];
    }
    for (let i = 6; i < 3 * order + 3; i++) out[i] = 0;
  }
}

/** The pair of functions that a conic is made of: (cos, sin), (cosh, sinh) or (u², u). */
export type ConicKind = 'elliptic' | 'hyperbolic' | 'parabolic';

/** origin + f(u) · A + g(u) · B. The vectors A and B carry the radii, and need not be perpendicular. */
export class ConicEvaluator extends SmoothEvaluator {
  /** A circle has A and B perpendicular and of one length, but for rounding. */
  readonly type: 'circle' | 'ellipse' | 'hyperbola' | 'parabola';

  /** @param frame - The origin, A and B, three numbers each. */
  constructor(
    readonly kind: ConicKind,
    readonly frame: readonly number[],
  ) {
    super();
    if (kind === 'elliptic') this.type = isRound(frame) ? 'circle' : 'ellipse';
    else this.type = kind === 'hyperbolic' ? 'hyperbola' : 'parabola';
  }

  /** The radius, if this is a circle. */
  radius(): number {
    const f = this.frame;
    return (norm(f[3], f[4], f[5]) + norm(f[6], f[7], f[8])) / 2;
  }

  evaluate(u: number, order: number, out: Float64Array): void {
    const { kind, frame } = this;
    let f = kind === 'elliptic' ? Math.cos(u) : kind === 'hyperbolic' ? Math.cosh(u) : u * u;
    let g = kind === 'elliptic' ? Math.sin(u) : kind === 'hyperbolic' ? Math.sinh(u) : u;
    for (let k = 0; k <= order; k++) {
      out[3 * k] = f * frame[3] + g * frame[6];
      out[3 * k + 1] = f * frame[4] + g * frame[7];
      out[3 * k + 2] = f * frame[5] + g * frame[8];
      const df = kind === 'elliptic' ? -g : kind === 'hyperbolic' ? g : 2 * g;
      g = kind !== 'parabolic' ? f : k === 0 ? 1 : 0;
      f = df;
    }
    out[0] += frame[0];
    out[1] += frame[1];
    out[2] += frame[2];
  }
}

function isRound(f: readonly number[]): boolean {
  const a = norm(f[3], f[4], f[5]);
  const skew = (f[3] / a) * f[6] + (f[4] / a) * f[7] + (f[5] / a) * f[8];
  return Math.abs(a - norm(f[6], f[7], f[8])) + Math.abs(skew || 0) <= ROUNDING_NOISE * a;
}
