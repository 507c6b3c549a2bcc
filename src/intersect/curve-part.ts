import { BoxTree } from '../bnd/box-tree.js';
import { addBox, diagonalOf, emptyBox, type Box } from '../bnd/box.js';
import { curveForm, isConic, type CurveForm } from '../geom/analytic-form.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../geom/evaluators/sampling.js';
import type { Range } from '../geom/geometry.js';
import { jointsBetween } from '../geom/splines/knot-vector.js';
import { norm } from '../gp/numbers.js';
import { ROUNDING_NOISE } from '../standard/precision.js';
import { arcOf, type Arc } from './arc.js';

/** How far two unbounded things are followed at least. Much farther out, rounding passes the usual tolerance. */
const HORIZON = 1e6;

/** An open range is followed no farther than this parameter, even if its points stay near. */
const MAX_PARAMETER = 1e15;

/** Where a stretch is looked at to see that it makes no loop: at no simple fractions, against symmetry. */
const SHARES = [0.382, 0.854, 0.09];

/** x, y and z. */
export type Xyz = readonly [number, number, number];

const jet = /* @__PURE__ */ new Float64Array(3);

/** A range of a curve, which may be open. It keeps what is learnt of it, so use one object for many intersections. */
export class CurvePart {
  readonly curve: CurveForm;
  readonly first: number = NaN;
  readonly last: number = NaN;
  private pieces: readonly Arc[] | undefined = undefined;
  private hull: Readonly<Box> | undefined = undefined;
  private hierarchy: BoxTree | undefined = undefined;

  /** @param whole - The unbounded part that this one was cut from. */
  constructor(
    curve: CurveEvaluator,
    first: number,
    last: number,
    readonly whole?: CurvePart,
  ) {
    this.curve = curveForm(curve);
    this.first = first;
    this.last = last;
  }

  isBounded(): boolean {
    return this.last - this.first < Infinity;
  }

  pointAt(t: number): Xyz {
    this.curve.evaluate(t, 0, jet, t < this.last ? t : t - 1e-9 * Math.min(1, t - this.first));
    return [jet[0], jet[1], jet[2]];
  }

  /** The arcs of a bounded part, in order. */
  arcs(): readonly Arc[] {
    if (this.pieces) return this.pieces;
    const stops = this.stops();
    const arcs: Arc[] = [];
    for (let i = 1; i < stops.length; i++) arcs.push(arcOf(this.curve, stops[i - 1], stops[i]));
    return (this.pieces = arcs);
  }

  /** A box round a bounded part. */
  box(): Readonly<Box> {
    const arcs = this.arcs();
    return (this.hull ??=
      arcs.length === 1 ? arcs[0].box() : arcs.reduce((box, arc) => addBox(box, arc.box()), emptyBox()));
  }

  /** The tree of the arcs' boxes. */
  tree(): BoxTree {
    return (this.hierarchy ??= new BoxTree(this.arcs().map((arc) => arc.box())));
  }

  /** A bounded part that holds all of this one that is in a box; without a box, all that is within the horizon. */
  within(box: Readonly<Box> | undefined): CurvePart {
    if (this.isBounded()) return this;
    const { curve, first, last } = this;
    if (curve.type === 'line' && box) {
      const f = curve.frame;
      const speed = norm(f[3], f[4], f[5]);
      let foot = 0;
      for (let i = 0; i < 3; i++) foot += (((box[i] + box[i + 3]) / 2 - f[i]) * f[3 + i]) / (speed * speed);
      const reach = diagonalOf(box) / speed;
      const clamped = Math.min(Math.max(foot, first), last);
      return new CurvePart(curve, Math.max(first, clamped - reach), Math.min(last, clamped + reach), this);
    }
    const [from, to] = boundedRange(first, last, (t) => this.pointAt(t), box);
    return new CurvePart(curve, from, to, this);
  }

  /** The parameter itself, or the infinity for which it stands if the part was cut off there. */
  unclipped(t: number): number {
    return t === this.first ? (this.whole?.first ?? t) : t === this.last ? (this.whole?.last ?? t) : t;
  }

  /** Whether the curve stays in a ball between two parameters at which it is in that ball. */
  staysBetween(from: number, to: number, x: number, y: number, z: number, radius: number): boolean {
    return from === to || SHARES.every((share) => this.isNear(from + share * (to - from), x, y, z, radius));
  }

  /** The same, but the way may lead over the seam of a closed curve. */
  staysNear(from: number, to: number, x: number, y: number, z: number, radius: number): boolean {
    if (this.staysBetween(from, to, x, y, z, radius)) return true;
    const reaches = (end: number, t: number): boolean =>
      this.isNear(end, x, y, z, radius) && this.staysBetween(end, t, x, y, z, radius);
    return reaches(this.first, Math.min(from, to)) && reaches(this.last, Math.max(from, to));
  }

  private isNear(t: number, x: number, y: number, z: number, radius: number): boolean {
    const point = this.pointAt(t);
    return norm(point[0] - x, point[1] - y, point[2] - z) <= radius;
  }

  private stops(): number[] {
    const { curve, first, last } = this;
    if (curve.type === 'line') return [first, last];
    if (isConic(curve)) {
      return subdivide([first, last], curve.kind === 'elliptic' ? Math.ceil((last - first) / 1.6) || 1 : 1, 1);
    }
    if (curve.type === 'spline') {
      const { stops, range } = curve.knots;
      return stops.length === 2 && range.period === 0
        ? [first, last]
        : [first, ...jointsBetween(first, last, stops, range, () => true), last];
    }
    const stops = [first, ...curve.breaks(first, last, Infinity), last];
    if (!this.whole) return subdivide(stops, 2, 8);
    // What matters of an unbounded curve may be at any scale.
    for (let t = 1; t < Math.max(-first, last); t *= 2) stops.push(...[-t, t].filter((s) => s > first && s < last));
    return subdivide(
      [...new Set(stops)].sort((a, b) => a - b),
      2,
      8,
    );
  }
}

/** Closes the open ends of a range where its points have left a box for good, or have passed the horizon. */
export function boundedRange(
  first: number,
  last: number,
  pointAt: (t: number) => Xyz,
  box: Readonly<Box> | undefined,
): [number, number] {
  const start = Math.min(Math.max(0, first), last);
  const [x, y, z] = pointAt(start);
  const reach = box ? 2 * (norm(box[0] - x, box[1] - y, box[2] - z) + diagonalOf(box)) : HORIZON + 100 * norm(x, y, z);
  const end = (sign: number): number => {
    // Small steps, since a hyperbola's points go out exponentially.
    for (let step = 1 / 16; ; step *= step < 64 ? 1.125 : 2) {
      const point = pointAt(start + sign * step);
      if (step > MAX_PARAMETER || norm(point[0] - x, point[1] - y, point[2] - z) > reach) return start + sign * step;
    }
  };
  return [first > -Infinity ? first : end(-1), last < Infinity ? last : end(1)];
}

/** The tolerance, raised if need be to what rounding lets one tell within a box. */
export function resolvable(tolerance: number, box: Readonly<Box>): number {
  let size = 1e-100;
  for (let i = 0; i < 6; i++) size = Math.max(size, Math.abs(box[i]));
  return Math.max(tolerance, ROUNDING_NOISE * size);
}

/** The whole of a curve as a part. */
export function partOf({ evaluator, range }: { readonly evaluator: CurveEvaluator; readonly range: Range }): CurvePart {
  return new CurvePart(evaluator, range.first, range.last);
}
