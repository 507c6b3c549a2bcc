// The arguments of the constructions: checked, and put in the forms that gcc's solvers and the general ones take.
import { Qualification, QualifiedCirc, QualifiedLin } from '../../gcc/qualified.js';
import type { Position, QualifiedCurve, TangentArgument } from '../../gcc/qualified.js';
import { curveForm } from '../../geom/analytic-form.js';
import { curveOf, type AnyCurve } from '../../geom/curves/curve-like.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { ReversedEvaluator } from '../../geom/evaluators/mapped.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { SPACE_2D } from '../../geom/space.js';
import { Circ2d } from '../../gp/2d/circ2d.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { norm } from '../../gp/numbers.js';
import type { Space2d } from '../../gp/space.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { spiralsAround, spiralsOf, type Spiral } from './solvers/spirals.js';
import type { Track } from './solvers/track.js';

/** What a construction of `Geom2dGcc` can touch: a point, or any 2D curve with or without a qualifier. */
export type CurveArgument = Pnt2d | AnyCurve<Space2d> | QualifiedCurve | QualifiedLin | QualifiedCirc;

/** A range of a curve in the plane. */
export interface CurveRange {
  readonly evaluator: CurveEvaluator;
  readonly first: number;
  readonly last: number;
}

/** A point, or a range of a curve with a qualifier. The inside of the curve is its left. */
export class Operand {
  /** The line, circle or point that it lies on, if there is one. A circle runs counter-clockwise. */
  readonly support: Pnt2d | Lin2d | Circ2d | undefined;
  /** −1 on a clockwise circle, and else 1. */
  readonly sense: number = 1;

  /**
   * @param identity - What tells that two operands are one curve.
   * @param isDisc - Whether it is a `Circ2d`, whose inside is its disc whichever way it runs.
   */
  constructor(
    readonly geometry: Pnt2d | CurveRange,
    readonly position: Position,
    readonly identity: unknown = geometry,
    readonly isDisc = false,
  ) {
    if (geometry instanceof Pnt2d) {
      this.support = geometry;
      return;
    }
    const form = curveForm(geometry.evaluator);
    if (form.type === 'line' && norm(form.frame[3], form.frame[4]) > 0) {
      const [x, y, , dx, dy] = form.frame;
      this.support = new Lin2d(new Pnt2d(x, y), new Dir2d(dx, dy));
    } else if (form.type === 'circle') {
      const f = form.frame;
      this.support = new Circ2d(new Pnt2d(f[0], f[1]), form.radius());
      this.sense = f[3] * f[7] - f[4] * f[6] < 0 ? -1 : 1;
    }
  }

  /** Checks an argument. */
  static of(name: string, value: CurveArgument): Operand {
    if (value instanceof Pnt2d) return new Operand(value, 'noqualifier');
    const [given, position] = value instanceof Qualification ? [value.geometry, value.position] : [value];
    const { evaluator, range } = curveOf(name, given as AnyCurve<Space2d>, SPACE_2D);
    const geometry = { evaluator, first: range.first, last: range.last };
    return new Operand(geometry, position ?? 'unqualified', given, given instanceof Circ2d);
  }

  /** Whether its left is the outside of its circle. */
  isInsideOut(): boolean {
    return this.sense < 0 && !this.isDisc;
  }

  /** Whether it is less than all of its support. */
  isTrimmed(): boolean {
    const { geometry, support } = this;
    if (geometry instanceof Pnt2d) return false;
    const { first, last } = geometry;
    return support instanceof Circ2d
      ? last - first < 2 * Math.PI - ROUNDING_NOISE
      : first > -Infinity || last < Infinity;
  }

  /** The arguments for gcc whose circles together are those that the qualifier allows. */
  forCircles(): TangentArgument[] {
    const { support, position } = this;
    if (support instanceof Lin2d) return position === 'enclosing' ? [] : [new QualifiedLin(support, position)];
    if (!(support instanceof Circ2d)) return [support!];
    if (!this.isInsideOut() || position === 'unqualified') return [new QualifiedCirc(support, position)];
    const positions: Position[] =
      position === 'outside' ? ['enclosed', 'enclosing'] : position === 'enclosed' ? ['outside'] : [];
    return positions.map((each) => new QualifiedCirc(support, each));
  }

  /** The point at a parameter. */
  pointAt(t: number): Pnt2d {
    const { geometry } = this;
    if (geometry instanceof Pnt2d) return geometry;
    const jet = new Float64Array(3);
    geometry.evaluator.evaluate(t, 0, jet, t);
    return new Pnt2d(jet[0], jet[1]);
  }

  /** The parameter of a point of the support, or `undefined` if it is more than the tolerance past an end. */
  parameterOf({ x, y }: Pnt2d, tolerance: number): number | undefined {
    const { geometry } = this;
    if (geometry instanceof Pnt2d) return 0;
    const { first, last } = geometry;
    const form = curveForm(geometry.evaluator);
    if (form.type !== 'line' && form.type !== 'circle') return undefined;
    const f = form.frame;
    const speed = norm(f[3], f[4]);
    const along = (at: number): number => (x - f[0]) * f[at] + (y - f[1]) * f[at + 1];
    const slack = speed > 0 ? (tolerance + ROUNDING_NOISE * norm(x, y)) / speed : 0;
    let t = form.type === 'line' ? along(3) / (speed * speed) : Math.atan2(along(6), along(3));
    if (form.type === 'circle' && first > -Infinity) t -= 2 * Math.PI * Math.floor((t - first + slack) / (2 * Math.PI));
    return t >= first - slack && t <= last + slack ? Math.min(Math.max(t, first), last) : undefined;
  }

  /** Whether the solvers see it reversed, with its parameters negated, so that its disc is on its left. */
  isReversed(): boolean {
    return this.sense < 0 && this.isDisc;
  }

  /** Whether the solvers see it as a point, as they do a circle of no radius. */
  isPoint(): boolean {
    return this.support instanceof Pnt2d || (this.support instanceof Circ2d && this.support.radius === 0);
  }
}

/** The operands as the general solvers take them. */
export function tracksOf(operands: readonly Operand[]): Track[] {
  const known = new Map<unknown, Spiral[]>();
  return operands.map((operand) => {
    const { geometry, position, identity, support } = operand;
    if (geometry instanceof Pnt2d || operand.isPoint()) {
      const { x, y } = operand.pointAt(0);
      return { spirals: spiralsAround(x, y), position: 'noqualifier' };
    }
    const { evaluator, first, last } = geometry;
    const spirals =
      known.get(identity) ??
      (operand.isReversed()
        ? spiralsOf(new ReversedEvaluator(evaluator), -last, -first)
        : spiralsOf(evaluator, first, last));
    // No circle or line touches a line or a circle at just two places, so these, given twice, are two that coincide.
    if (!support) known.set(identity, spirals);
    return { spirals, position };
  });
}

/** The size of the figure. Of an unbounded curve, the part about the parameter 0 counts. */
export function sizeOf(operands: readonly Operand[]): number {
  const points = operands.flatMap((operand) => {
    const { geometry } = operand;
    if (geometry instanceof Pnt2d) return geometry;
    const { first, last } = geometry;
    const origin = Math.min(Math.max(0, first), last);
    const range = last - first < Infinity ? [first, last] : [Math.max(first, origin - 1), Math.min(last, origin + 1)];
    return subdivide(range, 7, 1).map((t) => operand.pointAt(t));
  });
  return Math.max(...points.map((point) => point.Distance(points[0])));
}
