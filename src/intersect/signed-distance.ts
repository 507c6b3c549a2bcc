// The distance to a plane, a cylinder, a cone, a sphere or a torus, in closed form.
import type { SurfaceForm } from '../geom/analytic-form.js';
import { norm } from '../gp/numbers.js';

/** The form of a plane, a quadric of revolution or a torus. */
export type ElementaryForm = Extract<SurfaceForm, { type: 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' }>;

/** Whether a form has a `SignedDistance`. */
export function isElementary(form: SurfaceForm): form is ElementaryForm {
  const { type } = form;
  return type === 'plane' || type === 'cylinder' || type === 'cone' || type === 'sphere' || type === 'torus';
}

/**
 * The distance to the whole of an elementary surface: a cone has both nappes, and a torus that crosses its axis has its
 * inner part. It changes sign at the surface. It is positive far from the axis, and over a plane on the side of its Z.
 */
export class SignedDistance {
  /** The unit gradient at the point last measured. */
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** How far from that point the distance bends little: the least of the radii of curvature about it. */
  bendRadius = NaN;
  /**
   * The meridian, in the distance ρ from the axis and the height z: the line ρ = `radius` + `slope`·z, or the circle
   * of that radius about (`major`, `height`).
   */
  readonly radius: number = 0;
  readonly slope: number = 0;
  readonly major: number = 0;
  readonly height: number = 0;

  constructor(readonly form: ElementaryForm) {
    if (form.type === 'plane') return;
    const f = form.profile.frame;
    if (form.profile.type === 'line') {
      this.slope = f[3] / f[5];
      this.radius = f[0] - this.slope * f[2];
    } else {
      this.radius = form.profile.radius();
      this.major = Math.abs(f[0]);
      this.height = f[2];
    }
  }

  /** The distance of a point. It also sets the gradient and `bendRadius`. */
  at(px: number, py: number, pz: number): number {
    const { frame: f, type } = this.form;
    const wx = px - f[0], wy = py - f[1], wz = pz - f[2]; // prettier-ignore
    const z = wx * f[9] + wy * f[10] + wz * f[11];
    if (type === 'plane') return this.withGradient(z, 0, 0, 1, Infinity);
    const x = wx * f[3] + wy * f[4] + wz * f[5];
    const y = wx * f[6] + wy * f[7] + wz * f[8];
    const rho = norm(x, y);
    const cos = rho > 0 ? x / rho : 1;
    const sin = rho > 0 ? y / rho : 0;
    if (type === 'cylinder' || type === 'cone') {
      const radius = this.radius + this.slope * z;
      const out = 1 / norm(1, this.slope);
      const up = (radius < 0 ? out : -out) * this.slope;
      return this.withGradient((rho - Math.abs(radius)) * out, out * cos, out * sin, up, rho);
    }
    const { radius, major } = this;
    const h = z - this.height;
    // The circle across the axis is the nearer one only within a torus that crosses its axis.
    const near = norm(rho - major, h);
    const far = major > 0 && major < radius ? norm(rho + major, h) : Infinity;
    const isFar = Math.abs(far - radius) < Math.abs(near - radius);
    const reach = isFar ? far : near;
    const sign = isFar || far < radius ? -1 : 1;
    const out = reach > 0 ? (sign * (isFar ? rho + major : rho - major)) / reach : 1;
    const up = reach > 0 ? (sign * h) / reach : 0;
    return this.withGradient(
      sign * (reach - radius),
      out * cos,
      out * sin,
      up,
      major > 0 ? Math.min(rho, reach) : reach,
    );
  }

  private withGradient(distance: number, x: number, y: number, z: number, bendRadius: number): number {
    const f = this.form.frame;
    this.nx = x * f[3] + y * f[6] + z * f[9];
    this.ny = x * f[4] + y * f[7] + z * f[10];
    this.nz = x * f[5] + y * f[8] + z * f[11];
    this.bendRadius = bendRadius;
    return distance;
  }
}
