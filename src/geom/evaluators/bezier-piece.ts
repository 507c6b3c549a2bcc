// A piece of a spline in Bernstein form. A power series rounds in proportion to its largest term, which drowns a
// tangent that nears zero and a weight that is small beside its neighbours. Here each term keeps its own digits.
import { binomial } from '../../math/binomial.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { SplineEvaluator } from './spline.js';

/** Σ cᵢ·tⁱ·sⁿ⁻ⁱ, where s = 1 − t: Bernstein coefficients times their binomials. Products are then convolutions. */
export type ScaledBernstein = readonly number[];

/** The value at t. Its complement `s` is given too, since near 1 it has digits that t has lost. */
export function bernsteinValue(c: ScaledBernstein, t: number, s: number): number {
  let sum = 0;
  for (let i = 0, power = 1; i < c.length; i++, power *= t) sum = sum * s + c[i] * power;
  return sum;
}

/** The derivative by t. */
export function bernsteinDerivative(c: ScaledBernstein): number[] {
  return c.slice(1).map((next, i) => (i + 1) * next - (c.length - 1 - i) * c[i]);
}

/** A piece N/w of a spline, in t from 0 to 1, measured from the spline's first pole. */
export class BezierPiece {
  readonly from: number;
  readonly to: number;
  /** x, y and z of N. */
  readonly numerator: ScaledBernstein[];
  readonly weight: ScaledBernstein;
  /** x, y and z of N′·w − N·w′, which is w² times the derivative by t. */
  readonly hodograph: number[][];
  /** What rounding in the poles may have added to each coefficient of the hodograph. */
  readonly noise: number[];

  constructor({ knots, net }: SplineEvaluator, piece: number) {
    const { degree: n, stops } = knots;
    const { stride, poles: given } = net;
    [this.from, this.to] = [stops[piece], stops[piece + 1]];
    const values = new Float64Array((n + 1) * stride);
    for (let j = 0; j <= n; j++) net.load(knots.poleIndex(piece, j), values, j * stride);
    knots.toBezier(piece, this.from, this.to, values, 0, stride);

    const weights = Array.from({ length: n + 1 }, (_, i) => (net.weights ? values[4 * i + 3] : 1));
    const poles = [0, 1, 2].map((d) => weights.map((w, i) => values[stride * i + d] / w));
    const unit = Math.sqrt(Math.min(...weights)) * Math.sqrt(Math.max(...weights));
    const weight = (this.weight = weights.map((w, i) => (binomial(n, i) * w) / unit));
    this.numerator = poles.map((row) => row.map((x, i) => x * weight[i]));

    const size = Math.max(...poles.map((row, d) => Math.abs(given[d]) + Math.max(...row.map(Math.abs))));
    this.noise = new Array<number>(net.weights ? 2 * n - 1 : n).fill(0);
    this.hodograph = poles.map(() => this.noise.slice());
    const addLeg = (i: number, j: number, power: number, factor: number): void => {
      for (let d = 0; d < 3; d++) this.hodograph[d][power] += factor * (poles[d][j] - poles[d][i]);
      this.noise[power] += factor * ROUNDING_NOISE * size;
    };
    for (let i = 0; i < n; i++) {
      if (!net.weights) addLeg(i, i + 1, i, n * binomial(n - 1, i));
      else for (let j = i + 1; j <= n; j++) addLeg(i, j, i + j - 1, (j - i) * weight[i] * weight[j]);
    }
  }
}
