// Pieces of a curve with what bounds their points and tangents. They are halved on demand, so they form a tree.
import { enlarge, type Box } from '../bnd/box.js';
import { isConic, type CurveForm } from '../geom/analytic-form.js';
import { bezierPoles } from '../geom/bounds/bezier-poles.js';
import type { SplineEvaluator } from '../geom/evaluators/spline.js';
import { Scratch } from '../geom/evaluators/curve-evaluator.js';
import { norm } from '../gp/numbers.js';
import { ROUNDING_NOISE } from '../standard/precision.js';

/** The greatest `spread` of an arc that is a graph of small slope over its chord. */
export const GENTLE = 0.15;

/** Where a curve that is known by its values alone is compared with its cubic: off the middle, against symmetry. */
const PROBES = [0.29, 0.68];

/** An array for each number of poles. Copying one is quicker than growing one. */
const blanks: number[][] = [];

const scratch = /* @__PURE__ */ new Scratch();

/** A smooth piece of a curve. It lies within `radius` of its chord, and its tangents within `spread` of that chord's. */
export class Arc {
  /** The start of the chord, its unit direction and its length. */
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly z: number = NaN;
  readonly dx: number = NaN;
  readonly dy: number = NaN;
  readonly dz: number = NaN;
  readonly length: number = NaN;
  readonly radius: number = NaN;
  /** The tangent of the greatest angle between the curve and its chord, or `Infinity` from a right angle on. */
  readonly spread: number = NaN;
  readonly first: number = NaN;
  readonly last: number = NaN;
  readonly middle: number = NaN;
  private parts: readonly [Arc, Arc] | undefined = undefined;
  private hull: Box | undefined = undefined;

  /**
   * @param poles - x, y, z and the weight of each pole of a Bézier curve.
   * @param slack - How far the curve may be from that one; its derivative, scaled to a side of the polygon, twice as far.
   */
  constructor(
    readonly curve: CurveForm,
    first: number,
    last: number,
    readonly poles: readonly number[],
    private readonly slack: number,
  ) {
    const end = poles.length - 4;
    const x = poles[0], y = poles[1], z = poles[2]; // prettier-ignore
    const length = norm(poles[end] - x, poles[end + 1] - y, poles[end + 2] - z);
    const dx = length > 0 ? (poles[end] - x) / length : 1;
    const dy = length > 0 ? (poles[end + 1] - y) / length : 0;
    const dz = length > 0 ? (poles[end + 2] - z) / length : 0;
    const noise = (ROUNDING_NOISE / 8) * (Math.abs(x) + Math.abs(y) + Math.abs(z) + length);
    let farthest = 0;
    let spread = length > 0 ? 0 : Infinity;
    // Each pole is split into its parts along the chord and aside of it; so, by differences, is each side.
    for (let i = 4, along0 = 0, x0 = 0, y0 = 0, z0 = 0; i <= end; i += 4) {
      const along = (poles[i] - x) * dx + (poles[i + 1] - y) * dy + (poles[i + 2] - z) * dz;
      const x1 = poles[i] - x - along * dx, y1 = poles[i + 1] - y - along * dy, z1 = poles[i + 2] - z - along * dz; // prettier-ignore
      const beyond = along < 0 ? along : along > length ? along - length : 0;
      const square = x1 * x1 + y1 * y1 + z1 * z1 + beyond * beyond;
      if (square > farthest) farthest = square;
      if (spread < Infinity) {
        const rise = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0) + (z1 - z0) * (z1 - z0)) + 2 * slack;
        const run = along - along0 - 2 * slack;
        if (rise > spread * run && rise + Math.abs(run) > noise) spread = run > 0 ? rise / run : Infinity;
      }
      along0 = along;
      x0 = x1;
      y0 = y1;
      z0 = z1;
    }
    this.x = x;
    this.y = y;
    this.z = z;
    this.dx = dx;
    this.dy = dy;
    this.dz = dz;
    this.length = length;
    this.radius = Math.sqrt(farthest) + slack;
    this.spread = spread;
    this.first = first;
    this.last = last;
    this.middle = (first + last) / 2;
  }

  /**
   * Writes the point and the derivative at a parameter of the arc. A spline's come from the poles at hand, by Horner's
   * scheme in Bernstein form, which spares it making its polynomials for a few values.
   */
  evaluate(t: number, jet: Float64Array): void {
    const { poles } = this;
    if (this.curve.type !== 'spline') return this.curve.evaluate(t, 1, jet, this.middle);
    const degree = poles.length / 4 - 1;
    const s = (t - this.first) / (this.last - this.first);
    const r = 1 - s;
    // The last two points of de Casteljau's algorithm, homogeneous and measured from the start.
    let x0 = 0, y0 = 0, z0 = 0, w0 = 0, x1 = 0, y1 = 0, z1 = 0, w1 = 0; // prettier-ignore
    for (let i = 0, at = 0, factor = 1; i < degree; factor *= (s * (degree - 1 - i)) / (i + 1), i++, at += 4) {
      const a = factor * poles[at + 3], b = factor * poles[at + 7]; // prettier-ignore
      x0 = r * x0 + a * (poles[at] - this.x);
      y0 = r * y0 + a * (poles[at + 1] - this.y);
      z0 = r * z0 + a * (poles[at + 2] - this.z);
      w0 = r * w0 + a;
      x1 = r * x1 + b * (poles[at + 4] - this.x);
      y1 = r * y1 + b * (poles[at + 5] - this.y);
      z1 = r * z1 + b * (poles[at + 6] - this.z);
      w1 = r * w1 + b;
    }
    const inverse = 1 / (r * w0 + s * w1);
    const rate = (degree * inverse * inverse) / (this.last - this.first);
    jet[0] = this.x + (r * x0 + s * x1) * inverse;
    jet[1] = this.y + (r * y0 + s * y1) * inverse;
    jet[2] = this.z + (r * z0 + s * z1) * inverse;
    jet[3] = (w0 * x1 - w1 * x0) * rate;
    jet[4] = (w0 * y1 - w1 * y0) * rate;
    jet[5] = (w0 * z1 - w1 * z0) * rate;
  }

  /** A box round the arc. */
  box(): Readonly<Box> {
    if (this.hull) return this.hull;
    const { poles, x, y, z } = this;
    const box = [x, y, z, x, y, z];
    for (let at = 4; at < poles.length; at += 4) {
      for (let i = 0; i < 3; i++) {
        if (poles[at + i] < box[i]) box[i] = poles[at + i];
        else if (poles[at + i] > box[i + 3]) box[i + 3] = poles[at + i];
      }
    }
    return (this.hull = this.slack > 0 ? enlarge(box, this.slack) : box);
  }

  /** Whether all of this arc is more than `gap` beyond all of another, along a vector that is not null. */
  isBeyond(other: Arc, { x, y, z }: { x: number; y: number; z: number }, gap: number): boolean {
    const own = this.poles;
    const others = other.poles;
    let limit = -Infinity;
    for (let i = 0; i < others.length; i += 4) {
      const height = others[i] * x + others[i + 1] * y + others[i + 2] * z;
      if (height > limit) limit = height;
    }
    limit += (gap + this.slack + other.slack) * Math.sqrt(x * x + y * y + z * z);
    for (let i = 0; i < own.length; i += 4) if (own[i] * x + own[i + 1] * y + own[i + 2] * z <= limit) return false;
    return true;
  }

  /** Whether the arc counts as a point: it is small beside the tolerance, or its parameters cannot be told apart. */
  isPoint(tolerance: number): boolean {
    return this.length + 2 * this.radius <= tolerance / 4 || !(this.first < this.middle && this.middle < this.last);
  }

  /** The two halves, by parameter. */
  halves(): readonly [Arc, Arc] {
    if (this.parts) return this.parts;
    const { curve, first, middle, last } = this;
    if (curve.type !== 'spline') return (this.parts = [arcOf(curve, first, middle), arcOf(curve, middle, last)]);
    // De Casteljau's algorithm, on points and weights.
    const left = this.poles.slice();
    const right = this.poles.slice();
    const isRational = curve.net.stride === 4;
    for (let end = right.length - 4, at = 4; end > 0; end -= 4, at += 4) {
      for (let i = 0; i < end; i += 4) {
        let share = 0.5;
        if (isRational) {
          right[i + 3] = (right[i + 3] + right[i + 7]) / 2;
          share *= right[i + 7] / right[i + 3];
        }
        right[i] += share * (right[i + 4] - right[i]);
        right[i + 1] += share * (right[i + 5] - right[i + 1]);
        right[i + 2] += share * (right[i + 6] - right[i + 2]);
      }
      for (let k = 0; k < 4; k++) left[at + k] = right[k];
    }
    return (this.parts = [new Arc(curve, first, middle, left, 0), new Arc(curve, middle, last, right, 0)]);
  }

  /** How far along the chord a point is. */
  abscissaOf(x: number, y: number, z: number): number {
    return (x - this.x) * this.dx + (y - this.y) * this.dy + (z - this.z) * this.dz;
  }

  /**
   * The parameter at which a gentle arc is this far along a chord, its own or that of one beside it, or else its nearer
   * end. It leaves the point and the derivative there in `jet`. This is Newton's method within a bracket.
   */
  parameterAt(abscissa: number, chord: Arc, jet: Float64Array): number {
    const start = chord.abscissaOf(this.x, this.y, this.z);
    const run = this.length * (this.dx * chord.dx + this.dy * chord.dy + this.dz * chord.dz);
    const share = (abscissa - start) / run;
    let low = this.first;
    let high = this.last;
    let t = share >= 1 ? high : share > 0 ? low + share * (high - low) : low;
    const noise = Number.EPSILON * (Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.z) + this.length);
    for (let step = 0; ; step++) {
      this.curve.evaluate(t, 1, jet, this.middle);
      const miss = chord.abscissaOf(jet[0], jet[1], jet[2]) - abscissa;
      if (!(share > 0 && share < 1) || Math.abs(miss) <= 2 * noise || step === 100) return t;
      if (miss * run > 0) high = t;
      else low = t;
      let next = t - miss / (jet[3] * chord.dx + jet[4] * chord.dy + jet[5] * chord.dz);
      if (next === t) return t;
      if (!(next > low && next < high)) next = (low + high) / 2;
      if (next === low || next === high) return t;
      t = next;
    }
  }
}

/** The arc over a smooth range, which on an ellipse is less than half a turn, and on a spline within one piece. */
export function arcOf(curve: CurveForm, first: number, last: number): Arc {
  if (curve.type === 'spline') return new Arc(curve, first, last, splinePoles(curve, first, last), 0);
  // A user's curve may call the kernel, so no shared buffer is held across its evaluations.
  const jet = curve.type === 'line' || isConic(curve) ? scratch.take(6) : new Float64Array(6);
  const [middle, step] = [(first + last) / 2, last - first];
  curve.evaluate(first, 1, jet, middle);
  const x = jet[0], y = jet[1], z = jet[2], dx = jet[3], dy = jet[4], dz = jet[5]; // prettier-ignore
  curve.evaluate(last, 1, jet, middle);
  if (curve.type === 'line') return new Arc(curve, first, last, [x, y, z, 1, jet[0], jet[1], jet[2], 1], 0);
  if (isConic(curve)) {
    // A conic lies in the triangle of its chord and its end tangents.
    const half = step / 2;
    const k = curve.kind === 'elliptic' ? Math.tan(half) : curve.kind === 'hyperbolic' ? Math.tanh(half) : half;
    const poles = [x, y, z, 1, x + k * dx, y + k * dy, z + k * dz, 1, jet[0], jet[1], jet[2], 1];
    return new Arc(curve, first, last, poles, 0);
  }
  // Any other curve is compared with the cubic that has its ends and end derivatives.
  const k = step / 3;
  // prettier-ignore
  const poles = [
    x, y, z, 1, x + k * dx, y + k * dy, z + k * dz, 1,
    jet[0] - k * jet[3], jet[1] - k * jet[4], jet[2] - k * jet[5], 1, jet[0], jet[1], jet[2], 1,
  ];
  let slack = 0;
  for (const s of PROBES) {
    curve.evaluate(first + s * step, 1, jet, middle);
    const r = 1 - s;
    for (let i = 0; i < 3; i++) {
      const a = poles[4 + i] - poles[i], b = poles[8 + i] - poles[4 + i], c = poles[12 + i] - poles[8 + i]; // prettier-ignore
      jet[i] -= poles[i] + (1 - r * r * r) * a + s * s * (3 - 2 * s) * b + s * s * s * c;
      jet[3 + i] = k * jet[3 + i] - (r * r * a + 2 * r * s * b + s * s * c);
    }
    slack = Math.max(slack, 2 * norm(jet[0], jet[1], jet[2]) + norm(jet[3], jet[4], jet[5]));
  }
  return new Arc(curve, first, last, poles, slack);
}

function splinePoles(curve: SplineEvaluator, first: number, last: number): number[] {
  const { knots } = curve;
  const { stride, poles: given, weights } = curve.net;
  const count = knots.degree + 1;
  const poles = (blanks[count] ??= Array.from({ length: 4 * count }, () => NaN)).slice();
  // A whole Bézier curve has them already.
  if (knots.knots.length === 2 && !knots.periodic && first === knots.first && last === knots.last) {
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < 3; k++) poles[4 * i + k] = given[3 * i + k];
      poles[4 * i + 3] = weights ? weights[i] : 1;
    }
    return poles;
  }
  const shift = knots.shift((first + last) / 2);
  const piece = knots.locate((first + last) / 2 - shift);
  const values = scratch.take(count * stride);
  bezierPoles(curve, { piece, from: first - shift, to: last - shift }, values);
  for (let i = 0; i < count; i++) {
    const weight = (poles[4 * i + 3] = weights ? values[4 * i + 3] : 1);
    for (let k = 0; k < 3; k++) poles[4 * i + k] = given[k] + values[stride * i + k] / weight;
  }
  return poles;
}
