// One span of a fit: a Bézier curve through the ends, with their derivatives, and least squares on the samples between.
// At Chebyshev's points that is close to the best polynomial there is, and it takes only products with fixed tables.
import { temporary } from '../geom/splines/allocate.js';
import { KnotVector } from '../geom/splines/knot-vector.js';
import { solve } from '../math/linear.js';
import { countUpTo } from '../math/search.js';

/** Curves that share a parameter, known by their values. */
export interface SampledCurves {
  /** The numbers to a point of each curve: `[3, 2, 2]` for a 3D curve and two pcurves. A row is all of them in turn. */
  readonly dimensions: readonly number[];
  /** Whether `sample` can give derivatives. The splines then have them at the ends, where they are finite. */
  readonly hasDerivatives?: boolean;
  /** Writes the row at `t` and, if `order` is 1, that of derivatives after it. At a break, `near` tells the side. */
  sample(t: number, out: Float64Array, near: number, order: 0 | 1): void;
  /**
   * How far a fitted row is from the sampled one; by default the largest distance between two of their points. It should
   * be 0 for equal rows: to judge a pcurve in space, compare the surface's points at both.
   */
  deviation?(t: number, fitted: Float64Array, sampled: Float64Array): number;
}

/** A fitted span. */
export interface Span {
  readonly from: number;
  readonly to: number;
  /** Whether it starts with the derivative that the span before it ends with. */
  readonly isSmooth: boolean;
  readonly samples: Float64Array;
  readonly endSlope: Float64Array;
  poles: Float64Array;
  error: number;
  /** Whether there are joints in it, so that it has been checked at more than its samples. */
  readonly hasJoints: boolean;
}

/** The degree of a span. At 1e-7 of a curve's size it takes a tenth of the poles of a cubic. */
export const DEGREE = 7;

/** The steps between the samples of a span. */
const STEPS = 14;

/** What the samples show is multiplied by this, to cover what lies between them. */
const MARGIN = 2;

/** The share of the tolerance within which a curve counts as a true line or parabola, whose tangents are then kept. */
const EXACT_SHARE = 1e-3;

interface Tables {
  /** The samples' places, from 0 to 1. */
  readonly nodes: number[];
  /** By degree and node, the Bernstein polynomials. */
  readonly bases: Float64Array[][];
  /** By node, its factor in the derivative at 0 of the polynomial through all samples. */
  readonly slope: number[];
  /** By node, its factor in each of the poles that the ends leave free. */
  readonly leastSquares: Float64Array[];
}

let tables: Tables | undefined;

function bernstein(degree: number, s: number): Float64Array {
  const basis = temporary(degree + 1);
  KnotVector.bezier('poles', degree + 1).basisAt(s, basis);
  return basis;
}

function makeTables(): Tables {
  const nodes = Array.from({ length: STEPS + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / STEPS)) / 2);
  const bases = Array.from({ length: DEGREE + 1 }, (_, degree) => nodes.map((s) => bernstein(degree || 1, s)));
  const slope = nodes.map((s, i) => (i === 0 ? 0 : ((i % 2 ? 2 : -2) * (i === STEPS ? 0.5 : 1)) / s));
  const free = bases[DEGREE].map((basis) => Array.from(basis.subarray(2, DEGREE - 1)));
  const normal = free[0].map((_, j) => free[0].map((_, k) => free.reduce((sum, row) => sum + row[j] * row[k], 0)));
  const leastSquares = free.map((row) => solve(normal.map((left, j) => [...left, row[j]]))!);
  return { nodes, bases, slope, leastSquares };
}

/** Fits spans to one set of curves. Its buffers are its own, so `sample` may itself run a fit. */
export class SpanFitter {
  /** The numbers to a row. */
  readonly width: number;
  private readonly tables = (tables ??= makeTables());
  private readonly jet: Float64Array;
  private readonly fitted: Float64Array;
  private readonly sampled: Float64Array;

  constructor(private readonly curves: SampledCurves) {
    this.width = curves.dimensions.reduce((sum, dimension) => sum + dimension, 0);
    // With room for an evaluator to write a z after a pcurve's derivative.
    this.jet = temporary(2 * this.width + 2);
    this.fitted = temporary(this.width);
    this.sampled = temporary(this.width);
  }

  /** The span that goes on smoothly from `before`. Its error is complete only if it is within the goal. */
  fit(from: number, to: number, before: Span | undefined, goal: number, joints: readonly number[]): Span {
    const { width, jet, curves } = this;
    const { nodes } = this.tables;
    const samples = temporary((STEPS + 1) * width);
    // A derivative that stays NaN, or is given as not finite, is taken from the samples.
    const startSlope = before?.endSlope ?? temporary(width).fill(NaN);
    const endSlope = temporary(width).fill(NaN);
    if (before) for (let d = 0; d < width; d++) samples[d] = before.samples[STEPS * width + d];
    for (let i = before ? 1 : 0; i <= STEPS; i++) {
      const t = i === STEPS ? to : from + nodes[i] * (to - from);
      const slope = i === 0 ? startSlope : i === STEPS ? endSlope : undefined;
      const near = slope ? from + nodes[i === 0 ? 1 : STEPS - 1] * (to - from) : t;
      const order = slope && curves.hasDerivatives ? 1 : 0;
      curves.sample(t, jet, near, order);
      for (let d = 0; d < width; d++) samples[i * width + d] = jet[d];
      if (order === 1) for (let d = 0; d < width; d++) slope![d] = jet[width + d];
    }
    const poles = this.polesOf(samples, startSlope, endSlope, to - from);
    const hasJoints = joints[countUpTo(joints, from)] < to;
    const span = { from, to, isSmooth: before !== undefined, samples, endSlope, poles, error: 0, hasJoints };
    span.error = this.errorAtSamples(span, poles, DEGREE, Infinity);
    if (hasJoints && span.error <= goal) span.error = Math.max(span.error, this.errorAtJoints(span, joints));
    return span;
  }

  /** Takes all spans from `degree` to the one below, if that keeps them within the tolerance. */
  lower(spans: readonly Span[], degree: number, tolerance: number): boolean {
    const { width } = this;
    const goal = degree > 3 ? tolerance : EXACT_SHARE * tolerance;
    const lowered: [Float64Array, number][] = [];
    for (const span of spans) {
      if (degree <= 3 && span.isSmooth) return false;
      // The formula for raising the degree, solved from each end up to the middle.
      const poles = temporary(degree * width);
      for (let d = 0; d < width; d++) {
        for (let i = 0, left = 0, right = 0; 2 * i < degree; i++) {
          const [low, high] = [span.poles[i * width + d], span.poles[(degree - i) * width + d]];
          left = low + (i * (low - left)) / (degree - i);
          right = high + (i * (high - right)) / (degree - i);
          poles[i * width + d] = left;
          poles[(degree - 1 - i) * width + d] = 2 * i + 1 === degree ? (left + right) / 2 : right;
        }
      }
      const error = this.errorAtSamples(span, poles, degree - 1, goal) + (span.hasJoints ? span.error : 0);
      if (!(error <= goal)) return false;
      lowered.push([poles, error]);
    }
    spans.forEach((span, i) => ([span.poles, span.error] = lowered[i]));
    return true;
  }

  /** The gap between the end of a span and the start of the next. */
  gap(span: Span, next: Span): number {
    this.fitted.set(span.samples.subarray(STEPS * this.width));
    this.sampled.set(next.samples.subarray(0, this.width));
    return this.deviation(next.from);
  }

  private polesOf(samples: Float64Array, startSlope: Float64Array, endSlope: Float64Array, length: number) {
    const { width } = this;
    const { bases, slope, leastSquares } = this.tables;
    const poles = temporary((DEGREE + 1) * width);
    for (let d = 0; d < width; d++) {
      const start = samples[d];
      const end = samples[STEPS * width + d];
      let leaving = 0;
      let arriving = 0;
      for (let i = 1; i <= STEPS; i++) {
        leaving += slope[i] * (samples[i * width + d] - start);
        arriving -= slope[i] * (samples[(STEPS - i) * width + d] - end);
      }
      if (!Number.isFinite(startSlope[d])) startSlope[d] = leaving / length;
      if (!Number.isFinite(endSlope[d])) endSlope[d] = arriving / length;
      // Measured from the start, so that a curve far from the origin loses no digits, and a constant stays one.
      const second = (startSlope[d] * length) / DEGREE;
      const lastButOne = end - start - (endSlope[d] * length) / DEGREE;
      for (let i = 1; i < STEPS; i++) {
        const basis = bases[DEGREE][i];
        const known = basis[1] * second + basis[DEGREE - 1] * lastButOne + basis[DEGREE] * (end - start);
        const rest = samples[i * width + d] - start - known;
        for (let j = 2; j < DEGREE - 1; j++) poles[j * width + d] += leastSquares[i][j - 2] * rest;
      }
      poles[width + d] = second;
      poles[(DEGREE - 1) * width + d] = lastButOne;
      for (let j = 0; j < DEGREE; j++) poles[j * width + d] += start;
      poles[DEGREE * width + d] = end;
    }
    return poles;
  }

  /** Stops as soon as the error is past `limit`. */
  private errorAtSamples({ from, to, samples }: Span, poles: Float64Array, degree: number, limit: number): number {
    const { width, sampled } = this;
    const { nodes, bases } = this.tables;
    let error = 0;
    for (let i = 1; i < STEPS && error <= limit; i++) {
      this.evaluate(poles, bases[degree][i]);
      for (let d = 0; d < width; d++) sampled[d] = samples[i * width + d];
      error = Math.max(error, MARGIN * this.deviation(from + nodes[i] * (to - from)));
    }
    return error;
  }

  /** A span over many pieces may have no sample on some, so this looks at the end and the thirds of each. */
  private errorAtJoints({ from, to, poles }: Span, joints: readonly number[]): number {
    let error = 0;
    for (let k = countUpTo(joints, from), low = from; low < to; k++) {
      const high = joints[k] < to ? joints[k] : to;
      for (let third = high < to ? 0 : 1; third < 3; third++) {
        const t = high - (third * (high - low)) / 3;
        this.curves.sample(t, this.jet, t, 0);
        for (let d = 0; d < this.width; d++) this.sampled[d] = this.jet[d];
        this.evaluate(poles, bernstein(DEGREE, (t - from) / (to - from)));
        error = Math.max(error, MARGIN * this.deviation(t));
      }
      low = high;
    }
    return error;
  }

  private evaluate(poles: Float64Array, basis: Float64Array): void {
    const { width, fitted } = this;
    for (let d = 0; d < width; d++) {
      let sum = 0;
      for (let j = 1; j < basis.length; j++) sum += basis[j] * (poles[j * width + d] - poles[d]);
      fitted[d] = poles[d] + sum;
    }
  }

  /** How far `fitted` is from `sampled`; never NaN. */
  private deviation(t: number): number {
    const { curves, fitted, sampled } = this;
    let largest = 0;
    for (let k = 0, d = 0; k < curves.dimensions.length; k++) {
      let square = 0;
      for (const end = d + curves.dimensions[k]; d < end; d++) square += (fitted[d] - sampled[d]) ** 2;
      largest = Math.max(largest, square);
    }
    if (!(largest < Infinity)) return Infinity;
    const deviation = curves.deviation ? curves.deviation(t, fitted, sampled) : Math.sqrt(largest);
    return deviation >= 0 ? deviation : Infinity;
  }
}
