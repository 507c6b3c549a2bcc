import type { Circ2d } from '../../gp/2d/circ2d.js';
import { TWO_PI } from '../../gp/numbers.js';
import { checkFinite, checkOneOf, checkPositive, copyFinite, reject } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { checkCirc2d } from '../curves.js';
import { usableTolerance } from '../solvers/findings.js';

/** The half of a circle above its centre, or the half below. */
export type CircleHalf = 'upper' | 'lower';

function signOf(half: CircleHalf): number {
  return checkOneOf('half', half, ['upper', 'lower']) === 'upper' ? 1 : -1;
}

/** A circle as the graph of two functions y(x), whatever its frame. An x beside the circle throws a `DomainError`. */
export class Circ2dGraph {
  private readonly x: number;
  private readonly y: number;
  private readonly radius: number;
  private readonly tolerance: number;

  /** @param tolerance - How far beside the circle an x may lie and count as its end. */
  constructor(circle: Circ2d, tolerance = CONFUSION) {
    ({ x: this.x, y: this.y } = checkCirc2d('circle', circle).Location());
    this.radius = checkPositive('the radius of circle', circle.radius);
    this.tolerance = usableTolerance(tolerance, Math.max(Math.abs(this.x), this.radius));
  }

  /** The y of one half, or with `'offset'` its distance from the centre's y. */
  Y(x: number, half: CircleHalf | 'offset'): number {
    return this.graphOf(half)(x);
  }

  /** `Y` for each of many x. */
  YArray(xs: ArrayLike<number>, half: CircleHalf | 'offset'): Float64Array {
    const graph = this.graphOf(half);
    return copyFinite('xs', xs).map(graph);
  }

  /** The angle of the radius, counter-clockwise from the X direction: 0 to π on the upper half, π to 2π on the lower. */
  Angle(x: number, half: CircleHalf): number {
    const angle = Math.atan2(this.rise(x), x - this.x);
    return signOf(half) > 0 ? angle : TWO_PI - angle;
  }

  /** The arctangent of the slope of the radius, from −π/2 to π/2. */
  PrincipalAngle(x: number, half: CircleHalf): number {
    return Math.atan((signOf(half) * this.rise(x)) / (x - this.x + 0)) + 0;
  }

  /** The slope. At an end of the circle it is the infinity that it tends to. */
  DYDX(x: number, half: CircleHalf): number {
    const rise = this.rise(x);
    return (signOf(half) * (this.x - x)) / rise + 0;
  }

  /** The second derivative: negative on the upper half, positive on the lower, and infinite at the ends. */
  D2YDX2(x: number, half: CircleHalf): number {
    const rise = this.rise(x);
    return (-signOf(half) * (this.radius / rise) ** 2) / rise;
  }

  private graphOf(half: CircleHalf | 'offset'): (x: number, index?: number) => number {
    checkOneOf('half', half, ['upper', 'lower', 'offset']);
    const [base, sign] = half === 'offset' ? [0, 1] : [this.y, signOf(half)];
    return (x, index) => base + sign * this.rise(x, index);
  }

  /** The height of the upper half over the centre. `index` is that of x in `xs`, for the message. */
  private rise(x: number, index?: number): number {
    const { radius } = this;
    const [left, right] = [this.x - radius, this.x + radius];
    if (checkFinite('x', x) < left - this.tolerance || x > right + this.tolerance) {
      reject(index === undefined ? 'x' : `xs[${index}]`, x, `from ${left} to ${right}`);
    }
    const run = Math.abs(x - this.x);
    if (x <= left || x >= right || run >= radius) return 0;
    const square = (radius - run) * (radius + run);
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.sqrt(radius - run) * Math.sqrt(radius + run);
  }
}
