import { diagonalOf, type Box } from '../../bnd/box.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { Xyz } from '../curve-part.js';
import type { Operand } from './operand.js';

/** Two surfaces whose boxes meet, with the region in which their curves matter and the lengths that judge them. */
export class Pair {
  /** The box that both have in common, and a ball round it. */
  readonly box: Readonly<Box>;
  readonly centre: Xyz;
  readonly radius: number = NaN;
  /** The size of the numbers from which points are worked out. */
  readonly magnitude: number = NaN;
  readonly tolerance: number = NaN;
  readonly accuracy: number = NaN;

  constructor(
    readonly a: Operand,
    readonly b: Operand,
    tolerance: number,
    accuracy: number,
  ) {
    const box = a.box.map((x, i) => (i < 3 ? Math.max(x, b.box[i]) - tolerance : Math.min(x, b.box[i]) + tolerance));
    this.box = box;
    this.centre = [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
    // Where the boxes barely meet, any two directions would pass for parallel.
    this.radius = Math.max(diagonalOf(box), Math.min(diagonalOf(a.box), diagonalOf(b.box)) / 8) / 2;
    let magnitude = this.radius;
    for (const { elementary } of [a, b]) {
      if (!elementary) continue;
      const { origin, radius, major } = elementary;
      for (let i = 0; i < 3; i++) magnitude = Math.max(magnitude, Math.abs(origin[i]) + Math.abs(radius) + major);
    }
    for (let i = 0; i < 6; i++) magnitude = Math.max(magnitude, Math.abs(box[i]));
    this.magnitude = magnitude;
    this.tolerance = Math.max(tolerance, ROUNDING_NOISE * magnitude);
    this.accuracy = Math.max(accuracy, ROUNDING_NOISE * magnitude);
  }
}
