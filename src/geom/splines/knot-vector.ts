import { countUpTo, intervalOf } from '../../math/search.js';
import { checkArray, checkBoolean, checkFinite, checkInteger, checkLength, reject } from '../../standard/checks.js';
import { ConstructionError, OutOfRangeError } from '../../standard/errors.js';
import { MAX_DEGREE, MAX_POINTS, MAX_TURNS } from '../../standard/limits.js';
import type { Range } from '../geometry.js';

/** What the caller calls the four arguments, for messages. */
export type KnotNames = readonly [knots: string, multiplicities: string, degree: string, periodic: string];

const NAMES: KnotNames = ['knots', 'multiplicities', 'degree', 'periodic'];

const ROW = 32;

// Row r holds the r + 1 basis functions of degree r that live on a span.
const basis = /* @__PURE__ */ new Float64Array(1024);
const scales = /* @__PURE__ */ new Float64Array(ROW);

/** Bézier curves with one number of poles share their knots. */
const bezierKnots: KnotVector[] = [];

/**
 * One direction of a spline: its knots, and the way from the poles of a span to a polynomial.
 *
 * The domain is cut into pieces, and on each the spline is a polynomial in t from −1 to 1. A piece is a whole span
 * unless the degree n is high. With m pieces to a span, Horner's scheme magnifies rounding by at most (1 + 1/m)ⁿ:
 * that is 3·10⁷ at degree 25 with one piece, and never above 4,096 with the m chosen here.
 */
export class KnotVector {
  readonly knots: readonly number[];
  readonly multiplicities: readonly number[];
  readonly poleCount: number;
  readonly first: number = NaN;
  readonly last: number = NaN;
  readonly range: Range;
  /** The ends of the pieces, ascending. */
  readonly stops: readonly number[];
  /** Each knot as often as its multiplicity; a periodic sequence goes on for `degree` knots at both ends. */
  readonly flat: readonly number[];
  /** For each piece, the index in `flat` at which its span starts. */
  private readonly spans: readonly number[];
  private lastLocated = 0;

  constructor(
    knots: ArrayLike<number>,
    multiplicities: ArrayLike<number>,
    readonly degree: number,
    readonly periodic: boolean,
    names = NAMES,
  ) {
    checkInteger(names[2], degree, 1, MAX_DEGREE);
    checkBoolean(names[3], periodic);
    this.knots = copyKnots(names[0], knots);
    this.multiplicities = copyMultiplicities(names[1], multiplicities, knots.length, degree, periodic);
    const flat = flatten(this.knots, this.multiplicities, degree, periodic);
    const end = flat.length - degree - 1;
    if (end <= degree || flat[degree] === flat[end]) {
      throw new ConstructionError(`${names[0]} and ${names[1]} leave no span for a spline of degree ${degree}`);
    }
    this.flat = flat;
    this.poleCount = periodic ? end - degree : end;
    this.first = flat[degree];
    this.last = flat[end];
    this.range = { first: this.first, last: this.last, period: periodic ? this.last - this.first : 0 };

    const stops = [this.first];
    const spans: number[] = [];
    const cuts = degree <= 12 ? 1 : Math.ceil(degree / 8);
    for (let span = degree; span < end; span++) {
      for (let cut = cuts - 1; cut >= 0; cut--) {
        const stop = flat[span + 1] - ((flat[span + 1] - flat[span]) * cut) / cuts;
        if (stop <= stops[stops.length - 1]) continue;
        stops.push(stop);
        spans.push(span);
      }
    }
    this.stops = stops;
    this.spans = spans;
  }

  /** The knots of a Bézier curve with this many poles. */
  static bezier(name: string, poleCount: number): KnotVector {
    checkInteger(`the number of ${name}`, poleCount, 2, MAX_DEGREE + 1);
    return (bezierKnots[poleCount] ??= new KnotVector([0, 1], [poleCount, poleCount], poleCount - 1, false));
  }

  /** The whole periods to take off `u` to bring it into the domain; 0 unless periodic. */
  shift(u: number): number {
    const { first, last, period } = this.range;
    return period === 0 || (u >= first && u < last) ? 0 : period * Math.floor((u - first) / period);
  }

  /** The piece that holds `u`. The end pieces reach on past the domain. */
  locate(u: number): number {
    const stops = this.stops;
    // A walk along the curve mostly stays on a piece.
    if (u >= stops[this.lastLocated] && u < stops[this.lastLocated + 1]) return this.lastLocated;
    return (this.lastLocated = intervalOf(stops, u));
  }

  /** The index of the `j`-th of the `degree + 1` poles that shape a piece. */
  poleIndex(piece: number, j: number): number {
    const index = this.spans[piece] - this.degree + j;
    return index < this.poleCount ? index : index % this.poleCount;
  }

  /** The index in `flat` at which the span that holds `u` starts. Its poles are those from that index less `degree` on. */
  spanAt(u: number): number {
    return this.spans[this.locate(u)];
  }

  /** Writes the `degree + 1` basis functions that live at `u`, and returns the index of the first's pole, not wrapped. */
  basisAt(u: number, out: Float64Array): number {
    const { degree } = this;
    const within = u - this.shift(u);
    const span = this.spanAt(within);
    this.fillBasis(span, within);
    for (let j = 0; j <= degree; j++) out[j] = basis[degree * ROW + j];
    return span - degree;
  }

  /** The knots of the spline run backward, with u turned into `sum` − u. */
  reversed(sum: number): KnotVector {
    const { first, last } = this;
    // Where the range stays, its ends must not be rounded.
    const opposite = (knot: number): number => (knot === first ? last : knot === last ? first : sum - knot);
    const knots = this.knots.map((knot) => (sum === first + last ? opposite(knot) : sum - knot));
    return new KnotVector(knots.reverse(), [...this.multiplicities].reverse(), this.degree, this.periodic);
  }

  /**
   * Turns the poles of a piece into the coefficients of its polynomial, lowest power first, in place. They lie from
   * `start` on, `width` numbers each, and `count` such sets follow one another.
   *
   * The k-th derivative of a spline is a spline of degree n − k on the scaled differences of its poles. So k rounds of
   * differences, weighted by the basis of that degree at the middle, give the k-th Taylor coefficient.
   */
  toPolynomial(piece: number, values: Float64Array, start: number, width: number, count: number): void {
    const { degree: n, flat } = this;
    const span = this.spans[piece];
    const half = (this.stops[piece + 1] - this.stops[piece]) / 2;
    this.fillBasis(span, this.stops[piece] + half);
    for (let k = 0; k < n; k++) {
      const factor = (half * (n - k)) / (k + 1);
      for (let j = k + 1; j <= n; j++) scales[j] = factor / (flat[span + j - k] - flat[span + j - n]);
      // Places k to n hold the poles of the k-th derivative. The next round has one fewer, which frees place k.
      const row = (n - k) * ROW - k;
      for (let set = 0; set < count; set++) {
        for (let target = start + (set * (n + 1) + k) * width, end = target + width; target < end; target++) {
          let previous = values[target];
          let sum = basis[row + k] * previous;
          for (let j = k + 1, at = target + width; j <= n; j++, at += width) {
            const pole = values[at];
            sum += basis[row + j] * pole;
            values[at] = (pole - previous) * scales[j];
            previous = pole;
          }
          values[target] = sum;
        }
      }
    }
  }

  /**
   * Turns the poles of a piece, laid out as for `toPolynomial`, into the Bézier poles of its part from `from` to `to`,
   * in place. Those are the blossom's values at (from, …, from, to, …, to): two triangles of de Boor's algorithm.
   */
  toBezier(
    piece: number,
    from: number,
    to: number,
    values: Float64Array,
    start: number,
    width: number,
    count = 1,
  ): void {
    const { degree: n, flat } = this;
    const span = this.spans[piece];
    const mix = (target: number, other: number, share: number): void => {
      for (let set = 0, at = start + target * width; set < count; set++, at += (n + 1) * width) {
        const step = (other - target) * width;
        for (let i = at; i < at + width; i++) values[i] = (1 - share) * values[i] + share * values[i + step];
      }
    };
    // The end that leaves more of the span goes first, so that the second pass divides by no short length.
    const startsAtFrom = flat[span + 1] - from > to - flat[span];
    for (let pass = 0; pass < 2; pass++) {
      for (let r = 1; r <= n; r++) {
        if ((pass === 0) === startsAtFrom) {
          for (let j = 0; j <= n - r; j++) {
            const left = flat[span + j + r - n];
            const right = startsAtFrom ? flat[span + j + 1] : to;
            mix(j, j + 1, (from - left) / (right - left));
          }
        } else {
          for (let j = n; j >= r; j--) {
            const right = flat[span + j + 1 - r];
            const left = startsAtFrom ? from : flat[span + j - n];
            mix(j, j - 1, (right - to) / (right - left));
          }
        }
      }
    }
  }

  /** The knots strictly between `from` and `to`, in any period, at which a derivative up to `order` may jump. */
  breaks(from: number, to: number, order: number): number[] {
    return jointsBetween(from, to, this.knots, this.range, (i) => this.degree - this.multiplicities[i] < order);
  }

  /** The Cox-de Boor triangle at `u`. */
  private fillBasis(span: number, u: number): void {
    const flat = this.flat;
    basis[0] = 1;
    for (let r = 1, row = ROW; r <= this.degree; r++, row += ROW) {
      let carried = 0;
      for (let j = 0; j < r; j++) {
        const right = flat[span + j + 1];
        const left = flat[span + j + 1 - r];
        const share = basis[row - ROW + j] / (right - left);
        basis[row + j] = carried + (right - u) * share;
        carried = (u - left) * share;
      }
      basis[row + r] = carried;
    }
  }
}

/** Those of the ascending knots of a range that count, repeated in each period, strictly between `from` and `to`. */
export function jointsBetween(
  from: number,
  to: number,
  knots: readonly number[],
  { first, last, period }: Range,
  counts: (index: number) => boolean,
): number[] {
  const firstTurn = period && Math.floor((from - first) / period);
  const turns = period && Math.floor((to - first) / period) - firstTurn;
  if (turns > MAX_TURNS || turns * (knots.length - 1) > MAX_POINTS) {
    const limit = `${MAX_TURNS} turns or ${MAX_POINTS} spans`;
    throw new OutOfRangeError(`the range ${from} to ${to} covers more than the limit of ${limit}`);
  }
  const found: number[] = [];
  for (let turn = 0; turn <= turns; turn++) {
    const shift = (firstTurn + turn) * period;
    for (let i = Math.max(0, countUpTo(knots, from - shift) - 1); knots[i] < last && knots[i] + shift < to; i++) {
      if ((period > 0 || knots[i] > first) && knots[i] + shift > from && counts(i)) found.push(knots[i] + shift);
    }
  }
  return found;
}

function copyKnots(name: string, knots: ArrayLike<number>): number[] {
  const copy = new Array<number>(checkArray(name, knots, 2).length);
  for (let i = 0; i < copy.length; i++) {
    if (!Number.isFinite(knots[i])) checkFinite(`${name}[${i}]`, knots[i]);
    if (i > 0 && knots[i] <= knots[i - 1]) {
      reject(`${name}[${i}]`, knots[i], `above the knot before it, ${knots[i - 1]}`, ConstructionError);
    }
    copy[i] = knots[i];
  }
  return copy;
}

function copyMultiplicities(
  name: string,
  multiplicities: ArrayLike<number>,
  count: number,
  degree: number,
  periodic: boolean,
): number[] {
  checkLength(name, multiplicities, count, ConstructionError);
  const copy = new Array<number>(count);
  for (let i = 0; i < count; i++) {
    const most = !periodic && (i === 0 || i === count - 1) ? degree + 1 : degree;
    const value = multiplicities[i];
    if (!(Number.isInteger(value) && value >= 1 && value <= most)) {
      reject(`${name}[${i}]`, value, `an integer from 1 to ${most}`, ConstructionError);
    }
    copy[i] = value | 0;
  }
  if (periodic && copy[0] !== copy[count - 1]) {
    reject(
      `${name}[${count - 1}]`,
      copy[count - 1],
      `${copy[0]} like the first, on a periodic spline`,
      ConstructionError,
    );
  }
  return copy;
}

function flatten(knots: readonly number[], multiplicities: readonly number[], degree: number, periodic: boolean) {
  const flat: number[] = [];
  for (let i = 0; i < knots.length; i++) {
    for (let left = periodic && i === 0 ? degree + 1 : multiplicities[i]; left > 0; left--) flat.push(knots[i]);
  }
  if (!periodic) return flat;
  const count = flat.length - degree - 1;
  const period = knots[knots.length - 1] - knots[0];
  for (let i = degree - multiplicities[0]; i >= 0; i--) flat[i] = flat[i + count] - period;
  for (let i = 0; i < degree; i++) flat.push(flat[flat.length - count] + period);
  return flat;
}

/** As `basisAt`, with the derivatives of those functions. */
export function slopesAt(knots: KnotVector, u: number, out: Float64Array): number {
  const { degree, flat } = knots;
  const first = knots.basisAt(u, out);
  out.fill(0);
  for (let j = 0; j < degree; j++) {
    const slope = (degree * basis[(degree - 1) * ROW + j]) / (flat[first + j + degree + 1] - flat[first + j + 1]);
    out[j] -= slope;
    out[j + 1] += slope;
  }
  return first;
}
