import { Vec } from '../gp/3d/vec.js';
import { symmetricEigen3, type Triple } from '../math/eigen.js';
import { checkNonNegative } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import type { Mat } from '../gp/3d/mat.js';

/** How near two moments must be, relative to the larger, to count as equal by default. */
const SYMMETRY = 1e-8;

/** The radius at which a mass would have a moment of inertia. */
export function gyrationRadius(moment: number, mass: number): number {
  if (mass === 0) throw new DomainError('a system of no mass has no radius of gyration');
  return Math.sqrt(Math.max(0, moment / mass));
}

/** The axes through the centre of mass about which the products of inertia vanish, from the least moment to the greatest. */
export class PrincipalProps {
  private readonly moments: Triple;
  private readonly axes: Triple<Triple>;

  /** @internal */
  constructor(
    inertia: Mat,
    private readonly mass: number,
  ) {
    const [xx, xy, xz, , yy, yz, , , zz] = inertia.values;
    ({ values: this.moments, vectors: this.axes } = symmetricEigen3(xx, yy, zz, xy, xz, yz));
  }

  /** The moments of inertia about the first, second and third axis. */
  Moments(): { readonly ixx: number; readonly iyy: number; readonly izz: number } {
    const [ixx, iyy, izz] = this.moments;
    return { ixx, iyy, izz };
  }

  /** The radii of gyration about them. */
  RadiusOfGyration(): { readonly rxx: number; readonly ryy: number; readonly rzz: number } {
    const [rxx, ryy, rzz] = this.moments.map((moment) => gyrationRadius(moment, this.mass));
    return { rxx, ryy, rzz };
  }

  /** The unit vector of the axis with the least moment. The three are right-handed. */
  FirstAxisOfInertia(): Vec {
    return new Vec(...this.axes[0]);
  }

  /** The unit vector of the axis with the middle moment. */
  SecondAxisOfInertia(): Vec {
    return new Vec(...this.axes[1]);
  }

  /** The unit vector of the axis with the greatest moment. */
  ThirdAxisOfInertia(): Vec {
    return new Vec(...this.axes[2]);
  }

  /** Whether two moments are equal, within a relative tolerance of 1e-8 by default. */
  HasSymmetryAxis(tolerance = SYMMETRY): boolean {
    return this.areEqual(0, 1, tolerance) || this.areEqual(1, 2, tolerance);
  }

  /** Whether all three are. */
  HasSymmetryPoint(tolerance = SYMMETRY): boolean {
    return this.areEqual(0, 2, tolerance);
  }

  private areEqual(i: number, j: number, tolerance: number): boolean {
    const [a, b] = [this.moments[i], this.moments[j]];
    return b - a <= checkNonNegative('tolerance', tolerance) * Math.max(Math.abs(a), Math.abs(b));
  }
}
