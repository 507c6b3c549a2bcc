import { isConic, type CurveForm } from '../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { heavyForm, type HeavySplineEvaluator } from '../../geom/evaluators/heavy-spline.js';
import { speedAt, speedNoise } from '../../geom/evaluators/speed.js';
import { intervalOf } from '../../math/search.js';
import { DEGREE, integralOf, NODES, prepareTables, SeriesCursor, summaryOf } from './chebyshev.js';
import { sampleHeavySpeed, sampleSpeed, speedForm, steadySpeed } from './speed.js';

/** The relative error allowed in the interpolated speed. Integration gains a digit or more on it. */
const ACCURACY = 1e-10;

/**
 * What will do for the length alone of a spline or a conic. Their speed is analytic unless it comes near zero, and the
 * integral over a whole piece then gains two digits or more.
 */
const LENGTH_ACCURACY = 4e-9;

/** The least that rounding lets one ask for. */
const BEST_ACCURACY = 1e-14;

/** How often the smooth spans of one range may be split, beyond a few times each. */
const MAX_SPLITS = 200_000;

/** A split of an offset counts as so many, for its samples take longer. */
const OFFSET_SPLIT_COST = 20;

const speeds = /* @__PURE__ */ new Float64Array(25);

/**
 * The arc length along a range of a curve, and its inverse.
 *
 * The range is cut at the curve's breaks, and then further until on each piece one Chebyshev interpolant matches the
 * speed. Only the ends and lengths of the pieces are kept; the series of a piece is made when a point in it is asked for.
 */
export class ArcTable {
  /** The length of the range. It is not finite if the curve overflows, or is too rough or too long to measure. */
  readonly length: number = NaN;
  /** The ends of the pieces, and the lengths up to them. */
  private readonly stops: number[];
  private readonly lengths = [0];
  private readonly series: (number[] | undefined)[] = [];
  /** What is left of the work allowed. */
  splitsLeft = MAX_SPLITS;
  private sum = 0;
  private lostInSum = 0;
  /** The length in pieces that were split almost down to rounding. If that is much, the curve runs to infinity there. */
  private singular = 0;
  /** How much of the length may be noise. */
  private noise = 0;
  private readonly curve: CurveForm;
  private readonly heavy: HeavySplineEvaluator | undefined;
  private readonly accuracy: number = NaN;

  /** @param tolerance - The absolute error allowed in place of the relative default. */
  constructor(
    given: CurveEvaluator,
    readonly first: number,
    readonly last: number,
    private readonly tolerance?: number,
    isLengthOnly = false,
  ) {
    prepareTables();
    const curve = (this.curve = speedForm(given));
    const heavy = (this.heavy = heavyForm(curve));
    this.accuracy = isLengthOnly && !heavy && (curve.type === 'spline' || isConic(curve)) ? LENGTH_ACCURACY : ACCURACY;
    this.stops = [first];
    const speed = first === last ? 0 : steadySpeed(curve);
    if (speed !== undefined) {
      this.append(last, speed * (last - first));
      this.series[0] = [this.sum / 2, this.sum / 2];
    } else {
      const breaks = heavy ? heavy.gradedCuts(first, last) : curve.breaks(first, last, Infinity);
      if (!breaks) this.append(last, NaN);
      for (let i = 0; breaks && i <= breaks.length && this.sum < Infinity; i++) {
        this.splitsLeft += curve.type === 'offset' ? 100 * OFFSET_SPLIT_COST : 100;
        this.measure(i > 0 ? breaks[i - 1] : first, i < breaks.length ? breaks[i] : last, 0, 0);
      }
    }
    this.length = this.singular > 0.01 * this.sum ? NaN : this.sum <= this.noise ? 0 : this.sum;
  }

  /** The length of a range, where no point in it will be asked for. */
  static lengthOf(curve: CurveEvaluator, first: number, last: number, tolerance?: number): number {
    return new ArcTable(curve, first, last, tolerance, true).length;
  }

  /** The length from the start of the range to `u`. */
  lengthAt(u: number): number {
    const { stops, lengths } = this;
    if (u <= this.first || u >= this.last) return u <= this.first ? 0 : this.length;
    const piece = intervalOf(stops, u);
    const cursor = new SeriesCursor();
    cursor.moveTo(this.seriesOf(piece), (2 * (u - stops[piece])) / (stops[piece + 1] - stops[piece]) - 1);
    return lengths[piece] + cursor.value;
  }

  /** The parameter at which the length from the start is `s`. */
  parameterAt(s: number): number {
    return s <= 0 ? this.first : s >= this.length ? this.last : this.addParameters([], s, 1)[0];
  }

  /** Adds to `parameters` those at the lengths `step`, 2·`step` and so on, `count` in all. */
  addParameters(parameters: number[], step: number, count: number): number[] {
    const { stops, lengths } = this;
    const cursor = new SeriesCursor();
    for (let i = 1; i <= count;) {
      const piece = intervalOf(lengths, i * step);
      const series = this.seriesOf(piece);
      const { [piece]: before, [piece + 1]: after } = lengths;
      const { [piece]: from, [piece + 1]: to } = stops;
      cursor.moveTo(series, Math.min(1, (2 * (i * step - before)) / (after - before) - 1));
      do parameters.push(Math.min(to, from + ((to - from) * (1 + cursor.solve(series, i * step - before))) / 2));
      while (++i <= count && i * step < after);
    }
    return parameters;
  }

  /** A bound on what rounding and interpolation add to `lengthAt(u)`, and do not cancel between near places. */
  errorAt(u: number): number {
    const piece = intervalOf(this.stops, u);
    const { [piece]: before, [piece + 1]: after } = this.lengths;
    return (ACCURACY / 10) * (after - before) + 4 * Number.EPSILON * after;
  }

  /** Whether parameters have the digits to place their points within `allowed`. With extreme weights they may not. */
  resolves(parameters: readonly number[], allowed: number): boolean {
    const { heavy, first } = this;
    return (
      !heavy || parameters.every((u) => u === first || speedAt(heavy, u) * Math.abs(u) * Number.EPSILON <= 2 * allowed)
    );
  }

  private sample(from: number, to: number): void {
    if (this.heavy) sampleHeavySpeed(this.heavy, from, to, speeds);
    else sampleSpeed(this.curve, from, to, speeds);
  }

  private measure(from: number, to: number, depth: number, spanLength: number): void {
    const noise = this.curve.type === 'spline' ? 0 : speedNoise(this.curve, from + (to - from) / 2);
    this.sample(from, to);
    const width = to - from;
    const { mean, tail } = summaryOf(speeds);
    const length = mean * width;
    // The nodes are rounded to parameters, so the speeds are only as good as their change over one rounding.
    const grain = (Number.EPSILON * Math.max(-from, to)) / width;
    const change = Math.abs(speeds[0] - mean) + Math.abs(speeds[DEGREE] - mean);
    const nearsRest = Math.min(speeds[0], speeds[DEGREE]) < 1e-4 * mean;
    const allowed =
      this.tolerance === undefined
        ? (nearsRest ? ACCURACY : this.accuracy) * mean
        : Math.min(1e-4 * mean, Math.max(BEST_ACCURACY * mean, this.tolerance / (this.last - this.first)));
    // At a singularity or in noise the relative error never falls, but the piece's share of the span does.
    const negligible = (0.01 * Math.min(allowed, ACCURACY * mean) * spanLength) / length;
    const limit = allowed + noise + (this.heavy ? 0 : 4 * grain * change) + (negligible || 0);
    const isGood = tail <= limit && hiddenDip(speeds) <= limit;
    if (isGood || grain > (this.heavy ? 0.4 : 0.01) || !(length < Infinity)) {
      this.noise += noise * width;
      if (this.heavy && !isGood) return this.append(to, NaN);
      if (grain > 1e-6 && width < 1e-8 * (this.last - this.first) && depth > 8) this.singular += length;
      return this.append(to, length);
    }
    this.splitsLeft -= this.curve.type === 'offset' ? OFFSET_SPLIT_COST : 1;
    if (this.splitsLeft < 0 || depth > 500) return this.append(to, NaN);
    const cut = from + (width / 2) * (1 + cutOf(speeds));
    const middle = cut > from && cut < to ? cut : from + width / 2;
    // A node that falls near a peak overrates the span, and the next try shows that.
    const whole = depth < 3 ? length : spanLength;
    this.measure(from, middle, depth + 1, whole);
    if (this.sum < Infinity) this.measure(middle, to, depth + 1, whole);
  }

  /** Adds a piece, by Kahan's summation. */
  private append(to: number, length: number): void {
    const term = length + this.lostInSum;
    const sum = this.sum + term;
    this.lostInSum = term - (sum - this.sum);
    this.sum = sum;
    this.stops.push(to);
    this.lengths.push(sum);
  }

  /** The length within a piece as a series in t from −1 to 1. */
  private seriesOf(piece: number): number[] {
    const { stops, series } = this;
    if (series[piece]) return series[piece];
    this.sample(stops[piece], stops[piece + 1]);
    return (series[piece] = integralOf(speeds, (stops[piece + 1] - stops[piece]) / 2));
  }
}

/**
 * What the mean of the speeds may miss between two nodes. A curve that runs back for a moment has a speed |p|, with p
 * below zero between the nodes only, and the interpolant fits p perfectly.
 */
function hiddenDip(speeds: Float64Array): number {
  let dip =
    dipAtEnd(speeds[0], speeds[1], speeds[2]) + dipAtEnd(speeds[DEGREE], speeds[DEGREE - 1], speeds[DEGREE - 2]);
  for (let j = 2, end = DEGREE, before = speeds[0], here = speeds[1]; j <= end; j++) {
    const after = speeds[j];
    if (3 * here < before + after && here <= before && here <= after) dip += before + after;
    before = here;
    here = after;
  }
  return dip;
}

/** The same next to an end, where the nodes are close enough to trust the parabola through three of them. */
function dipAtEnd(first: number, second: number, third: number): number {
  if (2 * first > third) return 0;
  const slope = (second - first) / (NODES[1] + 1);
  const bend = ((third - second) / (NODES[2] - NODES[1]) - slope) / (NODES[2] + 1);
  const vertex = (NODES[1] + 1 - slope / bend) / 2;
  const reach = Math.sqrt(vertex * vertex - first / bend);
  return bend > 0 && vertex > 0 && reach > 0 ? (4 / 3) * bend * reach ** 3 : 0;
}

/**
 * Where in (−1, 1) to cut a piece that one interpolant does not fit. The trouble is a zero of the squared speed, at a
 * cusp or just off the real axis, and an interpolant bears it far better near an end than inside. The parabola through
 * the least three samples shows where it is.
 */
function cutOf(speeds: Float64Array): number {
  let least = 0;
  for (let j = 1; j <= DEGREE; j++) if (speeds[j] < speeds[least]) least = j;
  const j = Math.max(1, Math.min(DEGREE - 1, least));
  const before = (speeds[j] ** 2 - speeds[j - 1] ** 2) / (NODES[j] - NODES[j - 1]);
  const after = (speeds[j + 1] ** 2 - speeds[j] ** 2) / (NODES[j + 1] - NODES[j]);
  const bend = (after - before) / (NODES[j + 1] - NODES[j - 1]);
  const vertex = (NODES[j - 1] + NODES[j] - before / bend) / 2;
  const offAxis = Math.sqrt(Math.abs(speeds[j] ** 2 / bend - (NODES[j] - vertex) ** 2));
  if (!(bend > 0 && offAxis < 0.5)) return 0;
  const inside = 1 - Math.abs(vertex);
  if (inside > 2 * offAxis || inside > 0.4) return vertex;
  // Already at an end: pieces that shrink fivefold toward it each keep their distance.
  return Math.abs(inside) + offAxis < 0.15 ? 0.6 * Math.sign(vertex) : 0;
}
