import { Ax1, checkAx1, Directed3d } from '../../gp/3d/ax1.js';
import { Ax2d, checkAx2d, Directed2d } from '../../gp/2d/ax2d.js';
import type { Dir } from '../../gp/3d/dir.js';
import type { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin } from '../../gp/3d/lin.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import type { Pnt2d } from '../../gp/2d/pnt2d.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { ParametricCurve } from './curve.js';
import { LineEvaluator } from '../evaluators/analytic.js';
import { UNBOUNDED } from '../geometry.js';
import { SPACE_2D, SPACE_3D, zOf, type SpaceTools } from '../space.js';

/** What `Line` and `Line2d` share. The parameter is the signed distance from the axis' location. */
export abstract class LineIn<S extends Space> extends ParametricCurve<S> {
  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    private readonly position: S['axis'],
  ) {
    const { location: p, direction: d } = position;
    super(space, new LineEvaluator([p.x, p.y, zOf(p), d.x, d.y, zOf(d)]), UNBOUNDED);
  }

  GetType(): 'line' {
    return 'line';
  }

  /** The axis along which the line runs. */
  Position(): S['axis'] {
    return this.position;
  }

  /** The point at parameter 0. */
  Location(): S['point'] {
    return this.position.location;
  }

  /** The direction of rising parameters. */
  Direction(): S['direction'] {
    return this.position.direction;
  }

  Reversed(): this {
    return this.remade(this.position.Reversed());
  }

  /** @internal */
  override hasLengthParameter(): boolean {
    return true;
  }

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    return this.remade(this.space.transformed(this.position, trsf));
  }
}

/** An unbounded straight line. */
export class Line extends LineIn<Space3d> {
  /** Along an axis or a `Lin`. */
  constructor(position: Ax1 | Lin);
  /** Through a point, in a direction. */
  constructor(location: Pnt, direction: Dir);
  constructor(first: Ax1 | Lin | Pnt, direction?: Dir) {
    super(SPACE_3D, first instanceof Directed3d ? checkAx1('position', first) : new Ax1(first, direction as Dir));
  }

  /** The line as a value. */
  Lin(): Lin {
    return new Lin(this.Position());
  }
}

/** An unbounded straight line in the plane. */
export class Line2d extends LineIn<Space2d> {
  /** Along an axis or a `Lin2d`. */
  constructor(position: Ax2d | Lin2d);
  /** Through a point, in a direction. */
  constructor(location: Pnt2d, direction: Dir2d);
  constructor(first: Ax2d | Lin2d | Pnt2d, direction?: Dir2d) {
    super(SPACE_2D, first instanceof Directed2d ? checkAx2d('position', first) : new Ax2d(first, direction as Dir2d));
  }

  /** The line as a value. */
  Lin2d(): Lin2d {
    return new Lin2d(this.Position());
  }
}
