// Lines and conics as section curves: cut to the region that matters, and with their errors measured.
import { Circle, Ellipse, Hyperbola, Parabola } from '../../../geom/curves/conics.js';
import type { Curve } from '../../../geom/curves/curve.js';
import { Line } from '../../../geom/curves/line.js';
import { Ax2 } from '../../../gp/3d/ax2.js';
import { Dir } from '../../../gp/3d/dir.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { TWO_PI } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import type { SectionCurve } from '../contacts.js';
import type { Pair } from '../pair.js';
import { across, between, cross, dot, lengthOf, minus, plus, xyzAt } from '../vectors.js';

/** Open curves run on to this many radii of the region. */
const OVERRUN = 1.0625;

/** An ellipse that is this many times as long as the region is given as arcs. */
const LONG_ELLIPSE = 64;

/** Where an error is measured, as shares of a range. */
const SHARES = [0, 0.19, 0.41, 0.59, 0.81, 1];

const jet = /* @__PURE__ */ new Float64Array(3);

/** The plane of a conic, with its centre or apex and the direction of its axis. */
export interface Position {
  readonly origin: Xyz;
  readonly normal: Xyz;
  readonly x: Xyz;
}

/** A position as a frame. */
export function frameOf({ origin, normal, x }: Position): Ax2 {
  return new Ax2(new Pnt(...origin), new Dir(...normal), new Dir(...x));
}

/** Gathers those of some lines and conics that come into the region of a pair. */
export class ExactCurves {
  readonly curves: SectionCurve[] = [];
  private readonly reach: number = NaN;

  constructor(private readonly pair: Pair) {
    this.reach = OVERRUN * pair.radius;
  }

  /** @param error - What is known of its distance from a surface that is not elementary. */
  addLine(point: Xyz, direction: Xyz, isTangent: boolean, error = 0): void {
    const { centre } = this.pair;
    const foot = plus(point, direction, dot(minus(centre, point), direction));
    if (between(foot, centre) > this.reach) return;
    this.add(new Line(new Pnt(...foot), new Dir(...direction)), -this.reach, this.reach, isTangent, error);
  }

  addCircle(position: Position, radius: number, isTangent: boolean, error = 0): void {
    const offset = minus(this.pair.centre, position.origin);
    const aside = lengthOf(across(offset, position.normal)) - radius;
    if (aside ** 2 + dot(offset, position.normal) ** 2 > this.reach ** 2) return;
    this.add(new Circle(frameOf(position), radius), 0, TWO_PI, isTangent, error);
  }

  addEllipse(position: Position, major: number, minor: number): void {
    if (major - minor <= this.pair.tolerance / 16) return this.addCircle(position, minor, false);
    const curve = new Ellipse(frameOf(position), major, minor);
    if (major < LONG_ELLIPSE * this.reach) return this.add(curve, 0, TWO_PI);
    const [low, high] = this.extentAlong(position.origin, position.x).map((x) => x / major);
    if (low >= 1 || high <= -1) return;
    if (high >= 1) return this.add(curve, -Math.acos(low), Math.acos(low));
    if (low <= -1) return this.add(curve, Math.acos(high), TWO_PI - Math.acos(high));
    this.add(curve, Math.acos(high), Math.acos(low));
    this.add(curve, TWO_PI - Math.acos(low), TWO_PI - Math.acos(high));
  }

  /** The branch on the side of X. */
  addHyperbola(position: Position, major: number, minor: number): void {
    const [low, high] = this.extentAlong(position.origin, position.x).map((x) => Math.acosh(Math.max(1, x / major)));
    this.addOpen(new Hyperbola(frameOf(position), major, minor), position, low, high, (y) => Math.asinh(y / minor));
  }

  addParabola(position: Position, focal: number): void {
    const [low, high] = this.extentAlong(position.origin, position.x).map((x) => Math.sqrt(4 * focal * Math.max(0, x)));
    this.addOpen(new Parabola(frameOf(position), focal), position, low, high, (y) => y);
  }

  /** Adds the parts on which the size of the parameter is between `low` and `high`, as far as Y is in the region. */
  private addOpen(curve: Curve, at: Position, low: number, high: number, parameterAt: (y: number) => number): void {
    const [first, last] = this.extentAlong(at.origin, cross(at.normal, at.x)).map(parameterAt);
    const add = (from: number, to: number): void => {
      if (Math.max(from, first) < Math.min(to, last)) this.add(curve, Math.max(from, first), Math.min(to, last));
    };
    if (low === 0) return add(-high, high);
    add(-high, -low);
    add(low, high);
  }

  private extentAlong(origin: Xyz, direction: Xyz): [number, number] {
    const middle = dot(minus(this.pair.centre, origin), direction);
    return [middle - this.reach, middle + this.reach];
  }

  private add(curve: Curve, first: number, last: number, isTangent = false, error = 0): void {
    const { a, b } = this.pair;
    for (const share of SHARES) {
      curve.evaluator.evaluate(first + share * (last - first), 0, jet, first);
      const point = xyzAt(jet);
      error = Math.max(error, Math.abs(a.elementary?.gapAt(point) ?? 0), Math.abs(b.elementary?.gapAt(point) ?? 0));
    }
    // The peak of a wave may lie between the samples.
    this.curves.push({ curve, first, last, error: 1.25 * error, isTangent });
  }
}
