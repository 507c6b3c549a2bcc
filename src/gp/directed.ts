import { checkInstance, checkNonNegative } from '../standard/checks.js';
import { ANGULAR, CONFUSION } from '../standard/precision.js';
import { isAngle } from './numbers.js';
import type { Space } from './space.js';
import { Transformable } from './transformable.js';

/** A point and a direction: what axes and lines share, in either dimension. */
export abstract class Directed<S extends Space> extends Transformable<S> {
  /** @internal */
  protected constructor(
    readonly location: S['point'],
    readonly direction: S['direction'],
  ) {
    super();
  }

  /** The origin. */
  Location(): S['point'] {
    return this.location;
  }

  /** The direction. */
  Direction(): S['direction'] {
    return this.direction;
  }

  /** The angle to another's direction: from 0 to π in space, and signed in the plane. */
  Angle(other: Directed<S>): number {
    checkInstance('other', other, Directed, 'an axis or a line');
    return (this.direction as { Angle(other: S['direction']): number }).Angle(other.direction);
  }

  /** Whether the directions are perpendicular, within a tolerance. */
  IsNormal(other: Directed<S>, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI / 2, angularTolerance);
  }

  /** Whether the directions are opposite, within a tolerance. */
  IsOpposite(other: Directed<S>, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI, angularTolerance);
  }

  /** Whether the directions are the same or opposite, within a tolerance. */
  IsParallel(other: Directed<S>, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), 0, angularTolerance) || this.IsOpposite(other, angularTolerance);
  }

  /** Whether the directions are the same and each origin lies on the other's line, within the tolerances. */
  IsCoaxial(other: Directed<S>, angularTolerance = ANGULAR, linearTolerance = CONFUSION): boolean {
    const isAligned = isAngle(this.Angle(other), 0, angularTolerance);
    const gap = Math.max(this.distanceTo(other.location), other.distanceTo(this.location));
    return gap <= checkNonNegative('linearTolerance', linearTolerance) && isAligned;
  }

  /** This with the opposite direction. */
  Reversed(): this {
    return this.at(this.location, this.direction.Reversed());
  }

  /** @internal The distance from the line to a point. */
  abstract distanceTo(point: S['point']): number;

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    const moved = <T>(value: T): T => (value as { Transformed(trsf: S['trsf']): T }).Transformed(trsf);
    return this.at(moved(this.location), moved(this.direction));
  }

  private at(location: S['point'], direction: S['direction']): this {
    return new (this.constructor as new (location: S['point'], direction: S['direction']) => this)(location, direction);
  }
}
