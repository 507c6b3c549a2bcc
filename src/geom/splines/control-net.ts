import { copyFinite } from '../../standard/checks.js';
import { mapInPlace } from '../evaluators/mapped.js';

/** The poles and weights of a spline curve or surface. */
export class ControlNet {
  /** Numbers to a coefficient of the spline's polynomials: x, y, z, and the weight if there is one. */
  readonly stride: 3 | 4;

  /**
   * @param poles - x, y and z of each pole; z is 0 in 2D.
   * @param weights - One a pole, or none if the spline is not rational.
   */
  constructor(
    readonly poles: Float64Array,
    readonly weights: Float64Array | undefined,
  ) {
    this.stride = weights ? 4 : 3;
  }

  /**
   * Writes a pole in homogeneous form, measured from the first pole. Measured from the origin, a rational spline far
   * from it would lose the digits of its derivatives in the quotient rule.
   */
  load(index: number, out: Float64Array, at: number): void {
    const { poles, weights } = this;
    const weight = weights ? weights[index] : 1;
    out[at] = (poles[3 * index] - poles[0]) * weight;
    out[at + 1] = (poles[3 * index + 1] - poles[1]) * weight;
    out[at + 2] = (poles[3 * index + 2] - poles[2]) * weight;
    if (weights) out[at + 3] = weight;
  }

  /** Takes a point that is measured from the first pole back to the origin. */
  restore(point: Float64Array): void {
    point[0] += this.poles[0];
    point[1] += this.poles[1];
    point[2] += this.poles[2];
  }

  /** The net of a curve, taken backward from the pole at `start` and round. */
  reversedFrom(start: number): ControlNet {
    const count = this.poles.length / 3;
    const source = (i: number): number => (start - i + count) % count;
    const poles = this.poles.map((_, i, all) => all[3 * source(Math.floor(i / 3)) + (i % 3)]);
    return new ControlNet(
      poles,
      this.weights?.map((_, i, all) => all[source(i)]),
    );
  }

  /** The net under a 3×4 matrix. */
  mapped(matrix: readonly number[]): ControlNet {
    const poles = this.poles.slice();
    for (let i = 0; i < poles.length; i += 3) mapInPlace(matrix, poles.subarray(i, i + 3), 0);
    return new ControlNet(copyFinite('poles', poles), this.weights);
  }
}
