import type { ParametricCurve } from '../geom/curves/curve.js';
import { mayChange } from '../geom/evaluators/composition.js';
import { mayJump } from '../geom/evaluators/offset-gaps.js';
import type { Space } from '../gp/space.js';
import { OutOfRangeError } from '../standard/errors.js';
import { MAX_POINTS } from '../standard/limits.js';
import { Algorithm } from '../standard/solutions.js';
import { pointBefore, type CurvePoint } from './arguments.js';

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
      const isKnown = 3 * i < this.points.length;
      const xyz = isKnown ? this.points : this.evaluate(i);
      for (let d = 0; d < dimension; d++) coordinates[i * dimension + d] = xyz[isKnown ? 3 * i + d : d] + 0;
    }
    return coordinates;
  }

  /** @internal */
  protected solutionAt(offset: number): CurvePoint<S> {
    const parameter = this.parameters[offset];
    const isKnown = 3 * offset < this.points.length;
    const xyz = isKnown ? this.points : this.evaluate(offset);
    return { parameter, point: this.curve.space.point(xyz, isKnown ? 3 * offset : 0) };
  }

  /** @internal Ends the work with these parameters. `points` has x, y and z of the first so many, if they are known. */
  protected found(curve: ParametricCurve<S>, parameters: readonly number[], points: readonly number[] = []): void {
    this.points = points;
    this.curve = curve;
    this.parameters = parameters;
    // A curve that may change is asked now, while its points still go with these parameters.
    if (mayChange(curve.evaluator)) this.points = parameters.flatMap((_, i) => [...this.evaluate(i).subarray(0, 3)]);
    this.succeed(parameters.length);
  }

  /** A row may end at a gap of an offset, and then has the point on its own side. */
  private evaluate(offset: number): Float64Array {
    const { curve, parameters } = this;
    const u = parameters[offset];
    const end = parameters.length - 1;
    const other = offset === 0 ? parameters[end] : offset === end ? parameters[0] : u;
    return other < u && mayJump(curve.evaluator) ? pointBefore(curve, u, other) : curve.jet(u, 0);
  }
}

/** Refuses an argument that would give more points than the limit. */
export function checkPointCount(name: string, value: number, count: number): number {
  if (count <= MAX_POINTS) return count;
  throw new OutOfRangeError(`${name} must give at most ${MAX_POINTS} points, but is ${value}, which gives more`);
}
