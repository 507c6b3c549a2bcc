import type { ParametricCurve } from '../../geom/curves/curve.js';
import { norm } from '../../gp/numbers.js';
import type { Space } from '../../gp/space.js';
import { cubicErrorOf, type CubicError } from './cubic-error.js';

/** A curve with no proved bound is looked at in at least this many parts, however straight it seems. */
const SAMPLED_PARTS = 64;

/** Where in a part it is compared with its cubic: at no simple fractions, which a wave could match. */
const SAMPLES = [0.2113, 0.5279, 0.8127];

/** How large the error that the samples suggest may be, to be believed. */
const MAX_SAMPLED_ERROR = 0.2;

/** How often one stretch may be halved for one chord. */
const MAX_HALVINGS = 200_000;

/** Halving this deep without an answer has found a jump, whose two sides are all there is to measure. */
const MAX_DEPTH = 100;

/** A deviation this large is not worth knowing better. */
const FAR = 16;

/** A place on the curve: the point, the tangent, and then the parameter. */
type Jet = Float64Array;

/**
 * Measures how far a curve strays from its chords, in units of the deflection.
 *
 * A smooth part lies within a known error of the cubic through its ends. The distance f to a segment is convex, so
 * on that cubic, f(Σ Bᵢ(t)·Pᵢ) ≤ Σ Bᵢ(t)·f(Pᵢ): a scalar cubic, whose peak has a closed form. The true distance at that
 * peak bounds the deviation from below. A part is halved until one bound or the other settles the matter.
 */
export class ChordDeviation {
  /** The ends of the smooth stretches, from the start of the range to its end. */
  readonly stops: readonly number[];
  /** The places among them where the tangent may jump. */
  readonly corners: readonly number[];
  /** The proved bound, if the curve has one. It then has no jump. */
  readonly error: CubicError | undefined;
  /** How far below 1 the deviation of a chord may be for it to be turned down all the same. */
  slack = NaN;
  /** The start of the chord, and its end. */
  head: Jet = new Float64Array(7);
  private tail: Jet = new Float64Array(7);
  /** The chord, in units of the deflection, and one over its squared length. */
  private dx = NaN;
  private dy = NaN;
  private dz = NaN;
  private inverse = NaN;
  /** Places between the ends, one for each depth of halving. */
  private readonly jets: Jet[] = [];
  /** The bound on each whole stretch, once it is needed. */
  private readonly errors: number[] = [];
  /** The stretch that is being looked at. */
  private stretch = 0;
  /** The window from `low` to `high`, and the bound on it. */
  private low = NaN;
  private high = NaN;
  private known = NaN;
  private worst = NaN;
  private halvingsLeft = 0;

  /** @param unit - One over the deflection. */
  constructor(
    private readonly curve: ParametricCurve<Space>,
    readonly first: number,
    readonly last: number,
    private readonly unit = NaN,
  ) {
    this.error = cubicErrorOf(curve.evaluator);
    this.stops = [first, ...curve.evaluator.breaks(first, last, Infinity), last];
    this.corners = this.stops.length > 2 ? curve.evaluator.breaks(first, last, 1) : [];
    this.head[6] = this.tail[6] = NaN;
  }

  /**
   * The deviation from the chord between two parameters, or NaN if it cannot be found. It is an estimate, but is 1 or
   * less only if the true one is.
   */
  between(from: number, to: number): number {
    // A number that goes to or from a function too large to inline gets allocated, so these travel in jets and fields.
    const { head, tail } = this;
    if (from === tail[6]) {
      this.head = tail;
      this.tail = head;
    } else if (from !== head[6]) {
      head[6] = from;
      this.locate(head);
      this.evaluate(head);
    }
    this.tail[6] = to;
    this.measureChord();
    return this.worst;
  }

  private measureChord(): void {
    const { stops, unit, head, tail } = this;
    const start = this.locate(head);
    const end = this.locate(tail);
    this.evaluate(tail);
    const dx = (this.dx = (tail[0] - head[0]) * unit);
    const dy = (this.dy = (tail[1] - head[1]) * unit);
    const dz = (this.dz = (tail[2] - head[2]) * unit);
    this.inverse = 1 / (dx * dx + dy * dy + dz * dz + 1e-300);

    this.worst = 0;
    if (start === end && this.error && this.settleArch()) return;
    for (let i = start, from = head; i <= end && this.worst <= FAR; i++) {
      this.stretch = i;
      this.halvingsLeft = MAX_HALVINGS;
      if (i > start && this.corners.length > 0) this.evaluate(from);
      const to = i < end ? this.place(stops[i + 1], this.jet(i & 1)) : tail;
      this.measure(from, to, 2);
      from = to;
    }
  }

  /** Goes to the stretch that holds a place, or starts there. */
  private locate(jet: Jet): number {
    const u = jet[6];
    const { stops } = this;
    let { stretch } = this;
    while (u < stops[stretch]) stretch--;
    while (u >= stops[stretch + 1] && stretch < stops.length - 2) stretch++;
    return (this.stretch = stretch);
  }

  /**
   * Settles most chords, those within one stretch whose cubic is a simple arch. With p and q the parts of its end legs
   * across the chord, m = p − q and n = p + q, it is off the chord by ⅜·(1 − τ²)·|m − τ·n| for τ in [−1, 1].
   */
  private settleArch(): boolean {
    const { head, tail, dx, dy, dz, inverse } = this;
    const third = (tail[6] - head[6]) * this.unit * (1 / 3);
    const px = third * head[3], py = third * head[4], pz = third * head[5]; // prettier-ignore
    const qx = third * tail[3], qy = third * tail[4], qz = third * tail[5]; // prettier-ignore
    const p = (px * dx + py * dy + pz * dz) * inverse;
    const q = (qx * dx + qy * dy + qz * dz) * inverse;
    const mx = px - qx - (p - q) * dx, my = py - qy - (p - q) * dy, mz = pz - qz - (p - q) * dz; // prettier-ignore
    const nx = px + qx - (p + q) * dx, ny = py + qy - (p + q) * dy, nz = pz + qz - (p + q) * dz; // prettier-ignore
    const mm = mx * mx + my * my + mz * mz;
    const nn = nx * nx + ny * ny + nz * nz;
    if (!(p >= 0 && p <= 1 && q >= 0 && q <= 1 && nn <= 0.16 * mm)) return false;
    // (1 − τ²)·(|m| + τ·|n|) is at most |m| + nn/4|m|, whose square is then at most mm + 0.51·nn.
    return this.settle(head, tail, 0.375 * Math.sqrt(mm), 0.375 * Math.sqrt(mm + 0.51 * nn));
  }

  /** Takes a part of the present stretch into `worst`. The jets from `depth` on are not in use. */
  private measure(a: Jet, b: Jet, depth: number): void {
    const { head, unit } = this;
    const from = a[6];
    const to = b[6];
    const third = (to - from) * unit * (1 / 3);
    const x0 = (a[0] - head[0]) * unit, y0 = (a[1] - head[1]) * unit, z0 = (a[2] - head[2]) * unit; // prettier-ignore
    const x3 = (b[0] - head[0]) * unit, y3 = (b[1] - head[1]) * unit, z3 = (b[2] - head[2]) * unit; // prettier-ignore
    const x1 = x0 + third * a[3], y1 = y0 + third * a[4], z1 = z0 + third * a[5]; // prettier-ignore
    const x2 = x3 - third * b[3], y2 = y3 - third * b[4], z2 = z3 - third * b[5]; // prettier-ignore
    const f0 = a === head ? 0 : this.distance(x0, y0, z0);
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
    if (atEnds > 1) return this.raise(Math.min(reached, 4 * atEnds));
    if (this.settle(a, b, reached, bound)) return;

    const middle = from + (to - from) / 2;
    if (middle === from || middle === to || depth > MAX_DEPTH) return this.raise(this.error ? FAR : atEnds);
    if (--this.halvingsLeft < 0) return this.raise(NaN);
    const jet = this.place(middle, this.jet(depth));
    this.measure(a, jet, depth + 1);
    if (this.worst <= FAR) this.measure(jet, b, depth + 1);
  }

  private raise(deviation: number): void {
    this.worst = Math.max(this.worst, deviation);
  }

  /** From the chord to a point that is measured from its start. */
  private distance(x: number, y: number, z: number): number {
    const { dx, dy, dz } = this;
    const along = (x * dx + y * dy + z * dz) * this.inverse;
    const t = along < 0 ? 0 : along > 1 ? 1 : along;
    const ex = x - t * dx, ey = y - t * dy, ez = z - t * dz; // prettier-ignore
    return Math.sqrt(ex * ex + ey * ey + ez * ez);
  }

  /** Takes in a part whose cubic deviates by between `reached` and `bound`, if with its error that tells enough. */
  private settle(a: Jet, b: Jet, reached: number, bound: number): boolean {
    const room = bound <= 1 ? 1 - bound : reached - 1 + this.slack;
    if (!(this.errorInWindow(a, b) <= room || (room >= 0 && this.errorOn(a, b, room) <= room))) return false;
    this.raise(bound <= 1 || reached > 1 ? reached : 1 + this.slack / 8);
    return true;
  }

  /** How far a part is from its cubic, as far as the window tells. */
  private errorInWindow(a: Jet, b: Jet): number {
    const share = (b[6] - a[6]) / (this.high - this.low);
    return a[6] >= this.low && b[6] <= this.high ? share * share * (share * share) * this.known : Infinity;
  }

  /** The same from a new window: the whole stretch if its bound is small `enough`, or else a few times the part. */
  private errorOn(a: Jet, b: Jet, enough: number): number {
    const { error, stops, stretch, unit } = this;
    if (!error) return this.sampledError(a, b);
    const width = b[6] - a[6];
    const low = (this.low = stops[stretch]);
    const high = (this.high = stops[stretch + 1]);
    this.known = this.errors[stretch] ??= unit * error(low, high);
    if (!(this.errorInWindow(a, b) <= enough) && enough < FAR && 5 * width < high - low) {
      this.low = Math.max(low, a[6] - width / 2);
      this.high = Math.min(high, b[6] + 3 * width);
      this.known = unit * error(this.low, this.high);
    }
    return this.errorInWindow(a, b);
  }

  /** Four times an estimate of the error, which on a short part has the shape 16·s²·t². */
  private sampledError(a: Jet, b: Jet): number {
    const miss = this.jet(MAX_DEPTH + 1);
    const from = a[6];
    const width = b[6] - from;
    if (width > (this.last - this.first) / SAMPLED_PARTS) return Infinity;
    let error = 0;
    for (const sample of SAMPLES) {
      const u = from + sample * width;
      if (u === from || u === b[6]) continue;
      this.curve.evaluator.evaluate(u, 0, miss, u);
      const t = (u - from) / width;
      const s = 1 - t;
      for (let d = 0; d < 3; d++) {
        miss[d] -= a[d] + t * t * (1 + 2 * s) * (b[d] - a[d]) + width * s * t * (s * a[3 + d] - t * b[3 + d]);
      }
      error = Math.max(error, (this.unit * norm(miss[0], miss[1], miss[2])) / (2 * s * t) ** 2);
    }
    return error <= MAX_SAMPLED_ERROR ? error : Infinity;
  }

  /** The place at `u` on the present stretch. */
  private place(u: number, out: Jet): Jet {
    out[6] = u;
    return this.evaluate(out);
  }

  private evaluate(out: Jet): Jet {
    const u = out[6];
    const { stops, stretch } = this;
    const { evaluator } = this.curve;
    const inward = (stops[stretch] + stops[stretch + 1]) / 2 - u;
    // A user's curve may have no tangent at its very end.
    const isOpenEnd = !this.error && (u === this.first || u === this.last);
    evaluator.evaluate(isOpenEnd ? u + 1e-9 * inward : u, 1, out, u + inward / 64);
    if (isOpenEnd) evaluator.evaluate(u, 0, out, u + inward / 64);
    return out;
  }

  private jet(depth: number): Jet {
    return (this.jets[depth] ??= new Float64Array(7));
  }
}

/** Where in [0, 1] a scalar cubic has its local maximum, if anywhere, from the differences of its Bézier coefficients. */
function peakOf(a: number, b: number, c: number): number {
  const root = Math.sqrt(Math.max(0, b * b - a * c));
  const t = b > a ? (b - a + root) / (2 * b - a - c) : a / (a - b + root);
  return t > 0 && t < 1 ? t : 0.5;
}
