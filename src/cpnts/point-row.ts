import type { ParametricCurve } from '../geom/curves/curve.js';
import type { Space } from '../gp/space.js';
import { OutOfRangeError } from '../standard/errors.js';
import { MAX_POINTS } from '../standard/limits.js';
import { Algorithm } from '../standard/solutions.js';
import type { CurvePoint } from './arguments.js';

/** What `UniformAbscissa` and `UniformDeflection` share: a row of points along a curve, from `u1` to `u2`. */
export abstract class PointRow<S extends Space> extends Algorithm<CurvePoint<S>> {
  private curve!: ParametricCurve<S>;
  private parameters: readonly number[] = [];
  private points: readonly number[] = [];

  /** The number of points, as `NbSolutions`. */
  NbPoints(): number {
    return this.NbSolutions();
  }

  /** The parameter of the point numbered `index`, from 1. */
  Parameter(index: number): number {
    return this.parameters[this.offsetOf(index)];
  }

  /** All the parameters, in a new array. */
  Parameters(): Float64Array {
    this.NbSolutions();
    return new Float64Array(this.parameters);
  }

  /** All the points, in a new array: x, y and z of each, or x and y in 2D. */
  Coordinates(): Float64Array {
    const count = this.NbSolutions();
    const { dimension } = this.curve.space;
    const coordinates = new Float64Array(count * dimension);
    for (let i = 0; i < count; i++) {
      const xyz = this.curve.jet(this.parameters[i], 0);
      for (let d = 0; d < dimension; d++) coordinates[i * dimension + d] = xyz[d] + 0;
    }
    return coordinates;
  }

  /** @internal */
  protected solutionAt(offset: number): CurvePoint<S> {
    const parameter = this.parameters[offset];
    const isKnown = 3 * offset < this.points.length;
    const xyz = isKnown ? this.points : this.curve.jet(parameter, 0);
    return { parameter, point: this.curve.space.point(xyz, isKnown ? 3 * offset : 0) };
  }

  /** @internal Ends the work with these parameters. `points` has x, y and z of the first so many, if they are known. */
  protected found(curve: ParametricCurve<S>, parameters: readonly number[], points: readonly number[] = []): void {
    this.points = points;
    this.curve = curve;
    this.parameters = parameters;
    this.succeed(parameters.length);
  }
}

/** Refuses an argument that would give more points than the limit. */
export function checkPointCount(name: string, value: number, count: number): number {
  if (count <= MAX_POINTS) return count;
  throw new OutOfRangeError(`${name} must give at most ${MAX_POINTS} points, but is ${value}, which gives more`);
}
