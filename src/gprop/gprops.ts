import { checkAx1, type Ax1 } from '../gp/3d/ax1.js';
import { Mat } from '../gp/3d/mat.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { checkInstance, checkPositive, reject } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { Algorithm } from '../standard/solutions.js';
import { Body } from './integrals/body.js';
import type { Moments } from './integrals/moments.js';
import { gyrationRadius, PrincipalProps } from './principal-props.js';

/** The one solution of a `GProps`. */
export interface MassProperties {
  readonly mass: number;
  readonly centre: Pnt;
  /** About the centre, with the products of inertia negated. */
  readonly inertia: Mat;
}

/** The highest degree of moment that was asked for: 0 for the mass alone, 1 with the centre, 2 with the inertia. */
export type Degree = 0 | 1 | 2;

/**
 * The mass, centre and inertia of a system, to which others can be added. At a density of 1 the mass is a length, an
 * area or a volume. If the status is `'not-converged'`, the accessors still give the best values that were found.
 */
export class GProps extends Algorithm<MassProperties> {
  private body = new Body(new Pnt(0, 0, 0));
  private degree: Degree = 2;
  /** @internal */
  protected location: Pnt | undefined;

  /** An empty system. `location` stands in for its centre while it has no mass; it is the origin by default. */
  constructor(location?: Pnt) {
    super();
    this.location = location === undefined ? undefined : checkPnt('location', location);
    this.succeed(1);
  }

  /** Adds another system, with its mass multiplied by `density`. */
  Add(item: GProps, density = 1): void {
    const { moments } = checkInstance('item', item, GProps, 'a GProps').known(0);
    if (!moments.isFinite(checkPositive('density', density)))
      reject('density', density, 'small enough for finite moments');
    if (!item.IsDone()) this.fail('not-converged', 'a part of the system did not reach its eps');
    else if (this.Status() === 'not-performed') this.succeed(1);
    this.body.add(item.body, density);
    if (item.degree < this.degree) this.degree = item.degree;
  }

  /** The mass. A solid that is inside out has a negative one. */
  Mass(): number {
    return this.known(0).moments.mass;
  }

  /** The centre of mass. */
  CentreOfMass(): Pnt {
    const { origin, moments: m } = this.known(1);
    if (m.mass === 0) return this.location ?? new Pnt(0, 0, 0);
    return new Pnt(origin.x + m.x / m.mass, origin.y + m.y / m.mass, origin.z + m.z / m.mass);
  }

  /** The matrix of inertia about the centre of mass, with the products of inertia negated. */
  MatrixOfInertia(): Mat {
    const m = this.known(2).about(this.body.origin);
    // By the offset itself: the centre's coordinates, far from the origin, would have lost its last digits.
    return inertiaOf(m.mass === 0 ? m : m.shift(-m.x / m.mass, -m.y / m.mass, -m.z / m.mass));
  }

  /** The first moments about the origin of the coordinates: the mass times the centre. */
  StaticMoments(): { readonly ix: number; readonly iy: number; readonly iz: number } {
    const { x, y, z } = this.known(1).about(new Pnt(0, 0, 0));
    return { ix: x, iy: y, iz: z };
  }

  /** The moment of inertia about an axis. */
  MomentOfInertia(axis: Ax1): number {
    const { location, direction } = checkAx1('axis', axis);
    const body = this.known(2);
    // About the point of the axis that is nearest, so that a far location on it costs no digits.
    const along = new Vec(location, body.origin).Dot(direction);
    const moments = body.about(location.Translated(new Vec(direction).Multiplied(along)));
    return inertiaOf(moments).Multiplied(direction).Dot(direction);
  }

  /** The radius of gyration about an axis. Throws a `DomainError` if there is no mass. */
  RadiusOfGyration(axis: Ax1): number {
    return gyrationRadius(this.MomentOfInertia(axis), this.Mass());
  }

  /** The principal axes and moments of inertia. */
  PrincipalProperties(): PrincipalProps {
    return new PrincipalProps(this.MatrixOfInertia(), this.Mass());
  }

  /** An estimate, from above, of the relative error of the mass, rounding included. It is 1 if no digit is sure. */
  GetEpsilon(): number {
    const { mass, error, noise } = this.known(0).moments;
    return error + noise === 0 ? 0 : Math.min(1, (error + noise) / Math.abs(mass));
  }

  /** @internal Takes a body for the whole system, and judges it by `eps`. */
  settle(body: Body, eps: number, degree: Degree = 2): this {
    const { mass, error, noise, extent, reach } = body.moments;
    // A flat shell encloses nothing. What rounding leaves of that has no centre, and no relative error to speak of.
    if (Math.abs(mass) <= noise && error + noise <= 1e-13 * extent * Math.sqrt(reach)) body.moments.clear();
    this.body = body;
    this.degree = degree;
    this.succeed(1);
    const reached = this.GetEpsilon();
    if (reached > eps)
      this.fail('not-converged', `the relative error is ${reached.toExponential(1)}, above eps = ${eps}`);
    return this;
  }

  /** @internal */
  protected solutionAt(): MassProperties {
    return { mass: this.Mass(), centre: this.CentreOfMass(), inertia: this.MatrixOfInertia() };
  }

  private known(degree: Degree): Body {
    if (this.Status() === 'not-performed') this.NbSolutions();
    if (degree > this.degree)
      throw new NotDoneError(`no result: the ${degree === 1 ? 'centre' : 'inertia'} was not asked for`);
    return this.body;
  }
}

/** The matrix of inertia about the origin of the moments. */
function inertiaOf({ xx, yy, zz, xy, xz, yz }: Moments): Mat {
  return new Mat(yy + zz, -xy, -xz, -xy, xx + zz, -yz, -xz, -yz, xx + yy);
}
