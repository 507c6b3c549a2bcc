// The conics, each written once for both dimensions. Their constructors are in conics.ts.
import type { Space } from '../../gp/space.js';
import { checkNonNegative, reject } from '../../standard/checks.js';
import { ConstructionError, DomainError } from '../../standard/errors.js';
import { ParametricCurve } from './curve.js';
import { ConicEvaluator, LineEvaluator, type ConicKind } from '../evaluators/analytic.js';
import { FULL_TURN, lengthScale, UNBOUNDED } from '../geometry.js';
import { zOf, type SpaceTools } from '../space.js';

/** A circle, ellipse, hyperbola or parabola, in the XY plane of its position. */
export abstract class Conic<S extends Space> extends ParametricCurve<S> {
  /** @internal The conic is a·f(u) along X and b·g(u) along Y; `sizes` are what its constructor takes. */
  protected constructor(
    space: SpaceTools<S>,
    private readonly position: S['frame'],
    kind: ConicKind,
    a: number,
    b: number,
    /** @internal */ protected readonly sizes: readonly number[],
  ) {
    const { location: p, xDirection: x, yDirection: y } = position;
    const frame = [p.x, p.y, zOf(p), a * x.x, a * x.y, a * zOf(x), b * y.x, b * y.y, b * zOf(y)];
    const isFlatParabola = kind === 'parabolic' && sizes[0] === 0;
    const evaluator = isFlatParabola
      ? new LineEvaluator([p.x, p.y, zOf(p), x.x, x.y, zOf(x)])
      : new ConicEvaluator(kind, frame);
    super(space, evaluator, kind === 'elliptic' ? FULL_TURN : UNBOUNDED);
  }

  /** The frame that places the conic. */
  Position(): S['frame'] {
    return this.position;
  }

  /** The centre, or a parabola's apex. */
  Location(): S['point'] {
    return this.position.location;
  }

  /** 0 for a circle, below 1 for an ellipse, 1 for a parabola, above 1 for a hyperbola. */
  abstract Eccentricity(): number;

  Reversed(): this {
    return this.remade(this.space.flipped(this.position), ...this.sizes);
  }

  /** @internal The point at this distance along the X axis. */
  protected onXAxis(distance: number): S['point'] {
    const { location: p, xDirection: x } = this.position;
    return this.space.point([p.x + distance * x.x, p.y + distance * x.y, zOf(p) + distance * zOf(x)], 0);
  }

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    const sizes = this.sizes.map((size) => size * lengthScale(trsf));
    return this.remade(this.space.transformed(this.position, trsf), ...sizes);
  }
}

/** What `Circle` and `Circle2d` share. */
export abstract class CircleIn<S extends Space> extends Conic<S> {
  /** @internal */
  protected constructor(space: SpaceTools<S>, position: S['frame'], radius: number) {
    super(space, position, 'elliptic', checkNonNegative('radius', radius), radius, [radius]);
  }

  GetType(): 'circle' {
    return 'circle';
  }

  /** The radius. */
  Radius(): number {
    return this.sizes[0];
  }

  Eccentricity(): number {
    return 0;
  }
}

/** What ellipses and hyperbolas share: two radii and two foci. */
export abstract class CentralConic<S extends Space> extends Conic<S> {
  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    position: S['frame'],
    private readonly kind: 'elliptic' | 'hyperbolic',
    major: number,
    minor: number,
  ) {
    checkNonNegative('majorRadius', major);
    checkNonNegative('minorRadius', minor);
    if (kind === 'elliptic' && minor > major) {
      reject('minorRadius', minor, `at most the major radius, ${major}`, ConstructionError);
    }
    super(space, position, kind, major, minor, [major, minor]);
  }

  GetType(): 'ellipse' | 'hyperbola' {
    return this.kind === 'elliptic' ? 'ellipse' : 'hyperbola';
  }

  /** The radius along X. */
  MajorRadius(): number {
    return this.sizes[0];
  }

  /** The radius along Y. */
  MinorRadius(): number {
    return this.sizes[1];
  }

  /** The distance between the foci. */
  Focal(): number {
    const [a, b] = this.sizes;
    return 2 * (this.kind === 'elliptic' ? Math.sqrt((a - b) * (a + b)) : Math.hypot(a, b));
  }

  /** The focus on the positive side of X. */
  Focus1(): S['point'] {
    return this.onXAxis(this.Focal() / 2);
  }

  /** The focus on the negative side of X. */
  Focus2(): S['point'] {
    return this.onXAxis(-this.Focal() / 2);
  }

  Eccentricity(): number {
    if (this.sizes[0] > 0) return this.Focal() / (2 * this.sizes[0]);
    if (this.kind === 'elliptic') return 0;
    throw new DomainError('a hyperbola whose major radius is 0 has no eccentricity');
  }
}

/** What `Parabola` and `Parabola2d` share. With a focal length of 0 it is its own X axis, (u, 0), as in OCCT. */
export abstract class ParabolaIn<S extends Space> extends Conic<S> {
  /** @internal */
  protected constructor(space: SpaceTools<S>, position: S['frame'], focal: number) {
    super(space, position, 'parabolic', 1 / (4 * checkNonNegative('focal', focal)), 1, [focal]);
  }

  GetType(): 'parabola' {
    return 'parabola';
  }

  /** The distance from the apex to the focus. */
  Focal(): number {
    return this.sizes[0];
  }

  /** The focus. */
  Focus(): S['point'] {
    return this.onXAxis(this.sizes[0]);
  }

  Eccentricity(): number {
    return 1;
  }

  override Reversed(): this {
    // Reversing Y would leave a flat one as it is.
    return this.Focal() > 0 ? super.Reversed() : this.Mirrored(this.Location());
  }

  /** @internal */
  override hasLengthParameter(): boolean {
    return true;
  }
}
