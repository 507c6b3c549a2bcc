import type { Space, Space2d, Space3d } from './space.js';
import { Trsf } from './3d/trsf.js';
import { Trsf2d } from './2d/trsf2d.js';

/** The ways to make a transformation in one space: the classes `Trsf` and `Trsf2d` themselves. */
export interface Motions<S extends Space> {
  check(trsf: unknown): S['trsf'];
  Translation(by: S['vector'] | S['point'], to?: S['point']): S['trsf'];
  Rotation(pivot: S['pivot'], angle: number): S['trsf'];
  Mirror(mirror: S['mirror']): S['trsf'];
  Scale(centre: S['point'], factor: number): S['trsf'];
}

/** Anything that has a place. Each motion gives a new object of the same class. */
export abstract class Transformable<S extends Space> {
  /** Lets the compiler tell the space from a value. It is never set. */
  declare protected readonly spaceType?: S;

  /** This under a transformation. */
  Transformed(trsf: S['trsf']): this {
    return this.transformedBy(this.motions.check(trsf)) as this;
  }

  /** This moved by a vector. */
  Translated(vector: S['vector']): this;
  /** This moved by the step from one point to another. */
  Translated(from: S['point'], to: S['point']): this;
  Translated(by: S['vector'] | S['point'], to?: S['point']): this {
    return this.Transformed(this.motions.Translation(by, to));
  }

  /** This turned about an axis, or in 2D about a point. */
  Rotated(pivot: S['pivot'], angle: number): this {
    return this.Transformed(this.motions.Rotation(pivot, angle));
  }

  /** This mirrored in a point, an axis, or the XY plane of a 3D frame. */
  Mirrored(mirror: S['mirror']): this {
    return this.Transformed(this.motions.Mirror(mirror));
  }

  /** This scaled about a point. */
  Scaled(centre: S['point'], factor: number): this {
    return this.Transformed(this.motions.Scale(centre, factor));
  }

  /** @internal */
  protected abstract get motions(): Motions<S>;

  /** @internal */
  protected abstract transformedBy(trsf: S['trsf']): Transformable<S>;
}

/** A value that has a place in space. */
export abstract class Transformable3d extends Transformable<Space3d> {
  /** @internal */
  protected get motions(): Motions<Space3d> {
    return Trsf;
  }
}

/** A value that has a place in the plane. */
export abstract class Transformable2d extends Transformable<Space2d> {
  /** @internal */
  protected get motions(): Motions<Space2d> {
    return Trsf2d;
  }
}
