import type { Circle2d, Ellipse2d, Hyperbola2d, Parabola2d } from '../../geom/curves/conics.js';
import type { Line2d } from '../../geom/curves/line.js';
import type { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import { DomainError } from '../../standard/errors.js';

/** The kinds of bisector, as OCCT's `GccInt_IType`. */
export type BisecType = 'line' | 'circle' | 'ellipse' | 'hyperbola' | 'parabola';

/** A line, a circle, an ellipse, a parabola or one branch of a hyperbola. */
export type BisecCurve = Line2d | Circle2d | Ellipse2d | Hyperbola2d | Parabola2d;

/** One bisector: OCCT's `GccInt_Bisec`. Each accessor for one kind throws a `DomainError` on any other. */
export class Bisec {
  /** @internal */
  constructor(private readonly curve: BisecCurve) {}

  /** What kind it is. */
  ArcType(): BisecType {
    return this.curve.GetType();
  }

  /** The curve, of whichever kind. */
  Curve(): BisecCurve {
    return this.curve;
  }

  /** The line. */
  Line(): Lin2d {
    return (this.as('line') as Line2d).Lin2d();
  }

  /** The circle. */
  Circle(): Circ2d {
    return (this.as('circle') as Circle2d).Circ2d();
  }

  /** The ellipse. */
  Ellipse(): Ellipse2d {
    return this.as('ellipse') as Ellipse2d;
  }

  /** The branch of a hyperbola. */
  Hyperbola(): Hyperbola2d {
    return this.as('hyperbola') as Hyperbola2d;
  }

  /** The parabola. */
  Parabola(): Parabola2d {
    return this.as('parabola') as Parabola2d;
  }

  private as(type: BisecType): BisecCurve {
    if (this.ArcType() !== type)
      throw new DomainError(`the bisector is of the type "${this.ArcType()}", not "${type}"`);
    return this.curve;
  }
}
