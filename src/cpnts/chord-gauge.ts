import type { ParametricCurve } from '../geom/curve.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { countUpTo } from '../geom/evaluators/knot-vector.js';
import { SplineEvaluator } from '../geom/evaluators/spline.js';
import type { Space } from '../gp/space.js';
import { cubicErrorOf, type CubicError } from './cubic-error.js';

/** A curve with no proved bound is looked at in at least this many stretches, however straight it seems. */
const SAMPLED_STRETCHES = 64;

/** Where in a stretch it is compared with its cubic: at no simple fractions, which a wave could match. */
const SAMPLES = [0.2113, 0.5279, 0.8127];

/** What the error that the samples suggest is multiplied by, and how large it may then be to be believed. */
const SAMPLING_MARGIN = 4;
const MAX_SAMPLED_ERROR = 0.2;

/** How often one stretch may be halved for one chord. */
const MAX_HALVINGS = 200_000;

/** Halving this deep without an answer has found a jump, whose two sides are all there is to measure. */
const MAX_DEPTH = 100;

/** A deviation this large is not worth knowing better. */
const FAR = 16;

/**
 * Measures how far a curve strays from its chords, in units of the deflection.
 *
 * A smooth stretch lies within a known error of the cubic through its ends. The distance f to a segment is convex, so
 * on that cubic, f(Σ Bᵢ(t)·Pᵢ) ≤ Σ Bᵢ(t)·f(Pᵢ): a scalar cubic, whose peak has a closed form. The true distance at that
 * peak bounds the deviation from below. A stretch is halved until one bound or the other settles the matter.
 */
export class ChordGauge {
  /** The ends of the smooth stretches, from the start of the range to its end. */
  readonly stops: readonly number[];
  /** The places among them where the tangent may jump. */
  readonly corners: readonly number[];
  /** How far below 1 the deviation of a chord may be for it to be turned down all the same. */
  slack = NaN;
  private readonly curve: CurveEvaluator;
  private readonly error: CubicError | undefined;
  private readonly unit: number = NaN;
  /** The point, the tangent and the parameter at the start of the chord, at its end, and at places between. */
  private head: Float64Array = new Float64Array(7);
  private tail: Float64Array = new Float64Array(7);
  private readonly jets: Float64Array[] = [];
  private start = NaN;
  private end = NaN;
  private startStretch = 0;
  private endStretch = 0;
  /** The chord starts at (x, y, z) and runs along (dx, dy, dz), which is in units of the deflection. */
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private dx = NaN;
  private dy = NaN;
  private dz = NaN;
  private inverseSquare = NaN;
  private worst = NaN;
  private halvingsLeft = 0;

  constructor(
    private readonly owner: ParametricCurve<Space>,
    readonly first: number,
    readonly last: number,
    private readonly deflection: number,
  ) {
    this.curve = owner.evaluator;
    this.error = cubicErrorOf(this.curve);
    this.unit = 1 / deflection;
    const stops = [first, ...this.curve.breaks(first, last, Infinity), last];
    this.corners = stops.length > 2 ? this.curve.breaks(first, last, 1) : [];
    this.stops = this.error ? stops : subdivided(stops, (last - first) / SAMPLED_STRETCHES);
  }

  /** Makes the next chords start at `u`. */
  startAt(u: number): void {
    const { stops, head, tail } = this;
    if (u === this.end && u < stops[this.endStretch + 1]) {
      this.startStretch = this.endStretch;
      this.head = tail;
      this.tail = head;
    } else {
      this.startStretch = countUpTo(stops, u) - 1;
      this.evaluate(u, this.startStretch, head);
    }
    this.start = u;
    this.end = NaN;
    this.x = this.head[0];
    this.y = this.head[1];
    this.z = this.head[2];
  }

  /** Whether the verdicts are proved. The curve then has no jump. */
  get isProved(): boolean {
    return this.error !== undefined;
  }

  /** The start of the chords, as x, y and z from 0 on. */
  get startPoint(): Float64Array {
    return this.head;
  }

  /**
   * The deviation from the chord to `u`, or NaN if it cannot be found. It is an estimate, but is 1 or less only if the
   * true one is.
   */
  deviationTo(u: number): number {
    const { stops, tail } = this;
    const stretch = u <= stops[this.startStretch + 1] ? this.startStretch : stretchUpTo(stops, u, this.startStretch);
    this.evaluate(u, stretch, tail);
    this.end = u;
    this.endStretch = stretch;
    // An offset curve jumps at a corner, and the row of points has the side that `Value` gives.
    this.aimAt(!this.error && u === stops[stretch + 1] ? this.owner.jet(u, 0) : tail);
    this.worst = 0;
    if (u === this.last && this.start === this.first && this.holdsAllPoles()) return 0;
    if (stretch !== this.startStretch || !this.settleAtOnce()) this.measureStretches();
    return this.worst;
  }

  /** A spline lies in the hull of its poles, which shows at once that a straight one needs a single chord. */
  private holdsAllPoles(): boolean {
    const { curve, unit } = this;
    if (!(curve instanceof SplineEvaluator) || this.first < curve.knots.first || this.last > curve.knots.last)
      return false;
    const { poles } = curve.net;
    for (let at = 0; at < poles.length; at += 3) {
      const gap = this.distance(
        (poles[at] - this.x) * unit,
        (poles[at + 1] - this.y) * unit,
        (poles[at + 2] - this.z) * unit,
      );
      if (!(gap <= 1)) return false;
    }
    return true;
  }

  /**
   * Settles most chords, those within one stretch whose cubic is a simple bow. With p and q the parts of its end legs
   * across the chord, m = p − q and n = p + q, it is off the chord by ⅜·(1 − τ²)·|m − τ·n| for τ in [−1, 1].
   */
  private settleAtOnce(): boolean {
    const { head, tail, dx, dy, dz, inverseSquare } = this;
    if (!this.error) return false;
    const third = (this.end - this.start) * this.unit * (1 / 3);
    const px = third * head[3], py = third * head[4], pz = third * head[5]; // prettier-ignore
    const qx = third * tail[3], qy = third * tail[4], qz = third * tail[5]; // prettier-ignore
    const p = (px * dx + py * dy + pz * dz) * inverseSquare;
    const q = (qx * dx + qy * dy + qz * dz) * inverseSquare;
    if (!(p >= 0 && p <= 1 && q >= 0 && q <= 1)) return false;
    const mx = px - qx - (p - q) * dx, my = py - qy - (p - q) * dy, mz = pz - qz - (p - q) * dz; // prettier-ignore
    const nx = px + qx - (p + q) * dx, ny = py + qy - (p + q) * dy, nz = pz + qz - (p + q) * dz; // prettier-ignore
    const mm = mx * mx + my * my + mz * mz;
    const nn = nx * nx + ny * ny + nz * nz;
    if (nn > 0.16 * mm) return false;
    // (1 − τ²)·(|m| + τ·|n|) is at most |m| + nn/4|m|, whose square is then at most mm + 0.51·nn.
    const reached = 0.375 * Math.sqrt(mm);
    const bound = 0.375 * Math.sqrt(mm + 0.51 * nn);
    return this.settle(reached, bound, this.unit * this.error.on(this.start, this.end, this.roomFor(reached, bound)));
  }

  /** The largest error with which `settle` would succeed, as a length. */
  private roomFor(reached: number, bound: number): number {
    return this.deflection * (bound < 1 ? 1 - bound : reached - 1 + this.slack);
  }

  /** Takes in a cubic whose deviation is between `reached` and `bound`, if with its error that tells enough. */
  private settle(reached: number, bound: number, error: number): boolean {
    const holds = bound + error <= 1;
    if (!holds && !(reached - error > 1 - this.slack)) return false;
    const deviation = holds || reached > 1 ? reached : 1 + this.slack / 8;
    if (deviation > this.worst) this.worst = deviation;
    return true;
  }

  private measureStretches(): void {
    const { stops, corners, endStretch } = this;
    let jet = this.head;
    let corner = this.startStretch < endStretch ? countUpTo(corners, this.start) : 0;
    for (let stretch = this.startStretch; stretch <= endStretch && this.worst <= FAR; stretch++) {
      const to = stretch < endStretch ? stops[stretch + 1] : this.end;
      const next = stretch < endStretch ? this.evaluate(to, stretch, this.jet(stretch & 1)) : this.tail;
      this.halvingsLeft = MAX_HALVINGS;
      this.measure(jet, next, stretch, 2);
      const isCorner = stretch < endStretch && corner < corners.length && corners[corner] <= to;
      jet = isCorner ? this.evaluate(to, stretch + 1, next) : next;
      if (isCorner) corner++;
    }
  }

  private aimAt(point: Float64Array): void {
    const dx = (this.dx = (point[0] - this.x) * this.unit);
    const dy = (this.dy = (point[1] - this.y) * this.unit);
    const dz = (this.dz = (point[2] - this.z) * this.unit);
    this.inverseSquare = 1 / (dx * dx + dy * dy + dz * dz + 1e-300);
  }

  /** Takes a part of one stretch into `worst`. The jets from `free` on are not in use. */
  private measure(a: Float64Array, b: Float64Array, stretch: number, free: number): void {
    const from = a[6];
    const to = b[6];
    const { unit } = this;
    const third = ((to - from) / 3) * unit;
    const x0 = (a[0] - this.x) * unit, y0 = (a[1] - this.y) * unit, z0 = (a[2] - this.z) * unit; // prettier-ignore
    const x3 = (b[0] - this.x) * unit, y3 = (b[1] - this.y) * unit, z3 = (b[2] - this.z) * unit; // prettier-ignore
    const x1 = x0 + third * a[3], y1 = y0 + third * a[4], z1 = z0 + third * a[5]; // prettier-ignore
    const x2 = x3 - third * b[3], y2 = y3 - third * b[4], z2 = z3 - third * b[5]; // prettier-ignore
    const f0 = a === this.head ? 0 : this.distance(x0, y0, z0);
    const f1 = this.distance(x1, y1, z1);
    const f2 = this.distance(x2, y2, z2);
    const f3 = this.distance(x3, y3, z3);
    const t = peakOf(f1 - f0, f2 - f1, f3 - f2);
    const s = 1 - t;
    const b0 = s * s * s, b1 = 3 * s * s * t, b2 = 3 * s * t * t, b3 = t * t * t; // prettier-ignore
    const atPeak = this.distance(
      b0 * x0 + b1 * x1 + b2 * x2 + b3 * x3,
      b0 * y0 + b1 * y1 + b2 * y2 + b3 * y3,
      b0 * z0 + b1 * z1 + b2 * z2 + b3 * z3,
    );
    const atEnds = Math.max(f0, f3);
    const reached = Math.max(atEnds, atPeak);
    const bound = Math.max(atEnds, b0 * f0 + b1 * f1 + b2 * f2 + b3 * f3);
    // The ends are on the curve, so they can turn a chord down with no error to allow for.
    if (atEnds > 1) {
      this.worst = Math.max(this.worst, Math.min(reached, 4 * atEnds));
      return;
    }
    const error = this.error
      ? unit * this.error.on(from, to, this.roomFor(reached, bound))
      : this.sampledError(a, b, free);
    if (this.settle(reached, bound, error)) return;

    const middle = from + (to - from) / 2;
    if (middle === from || middle === to || free > MAX_DEPTH) {
      this.worst = Math.max(this.worst, this.error ? bound + error : atEnds);
    } else if (--this.halvingsLeft < 0) this.worst = NaN;
    else {
      const jet = this.evaluate(middle, stretch, this.jet(free));
      this.measure(a, jet, stretch, free + 1);
      if (this.worst <= FAR) this.measure(jet, b, stretch, free + 1);
    }
  }

  /** From the chord to a point that is measured from its start. */
  private distance(x: number, y: number, z: number): number {
    const { dx, dy, dz } = this;
    const along = (x * dx + y * dy + z * dz) * this.inverseSquare;
    const t = along < 0 ? 0 : along > 1 ? 1 : along;
    const ex = x - t * dx, ey = y - t * dy, ez = z - t * dz; // prettier-ignore
    return Math.sqrt(ex * ex + ey * ey + ez * ez);
  }

  /** An estimate of the cubic's error, which on a short stretch has the shape 16·s²·t². */
  private sampledError(a: Float64Array, b: Float64Array, free: number): number {
    const from = a[6];
    const to = b[6];
    const point = this.jet(free);
    const width = to - from;
    let error = 0;
    for (const sample of SAMPLES) {
      const u = from + sample * width;
      if (u === from || u === to) continue;
      this.curve.evaluate(u, 0, point, u);
      const t = (u - from) / width;
      const s = 1 - t;
      let square = 0;
      for (let d = 0; d < 3; d++) {
        const cubic = t * t * (1 + 2 * s) * (b[d] - a[d]) + width * s * t * (s * a[3 + d] - t * b[3 + d]);
        square += ((point[d] - a[d] - cubic) * this.unit) ** 2;
      }
      error = Math.max(error, Math.sqrt(square) / (16 * (s * t) ** 2));
    }
    return SAMPLING_MARGIN * error <= MAX_SAMPLED_ERROR ? SAMPLING_MARGIN * error : Infinity;
  }

  /** The point and the tangent at `u` on a stretch. */
  private evaluate(u: number, stretch: number, out: Float64Array): Float64Array {
    out[6] = u;
    return this.fill(stretch, out);
  }

  // A number that is passed to a function too large to inline gets allocated, so the parameter comes in the jet.
  private fill(stretch: number, out: Float64Array): Float64Array {
    const { curve, stops } = this;
    const u = out[6];
    const inward = (stops[stretch] + stops[stretch + 1]) / 2 - u;
    // A user's curve may have no tangent at its very end.
    const isOpenEnd = !this.error && (u === this.first || u === this.last);
    curve.evaluate(isOpenEnd ? u + 1e-9 * inward : u, 1, out, u + inward / 64);
    if (isOpenEnd) curve.evaluate(u, 0, out, u + inward / 64);
    return out;
  }

  private jet(index: number): Float64Array {
    while (this.jets.length <= index) this.jets.push(new Float64Array(7));
    return this.jets[index];
  }
}

/** The stretch that holds `u` or ends there, which is past the stretch `before`. */
function stretchUpTo(stops: readonly number[], u: number, before: number): number {
  let stretch = before + 1;
  if (u > stops[stretch + 1]) stretch = countUpTo(stops, u) - 1;
  return stops[stretch] === u ? stretch - 1 : stretch;
}

/** Where in [0, 1] a scalar cubic has its local maximum, if anywhere, from the differences of its Bézier coefficients. */
function peakOf(a: number, b: number, c: number): number {
  const root = Math.sqrt(Math.max(0, b * b - a * c));
  const t = b > a ? (b - a + root) / (2 * b - a - c) : a / (a - b + root);
  return t > 0 && t < 1 ? t : 0.5;
}

/** The stops, with more between them so that no two are farther apart than `width`. */
export function subdivided(stops: readonly number[], width: number): number[] {
  const all = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    const gap = stops[i] - stops[i - 1];
    for (let k = 1, parts = Math.ceil(gap / width); k < parts; k++) {
      const u = stops[i - 1] + (gap * k) / parts;
      if (u > all[all.length - 1] && u < stops[i]) all.push(u);
    }
    all.push(stops[i]);
  }
  return all;
}
