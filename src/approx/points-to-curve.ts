// B-spline curves through points, and near them.
import { bsplineCurve, type BSplineCurve, type BSplineCurve2d } from '../geom/curves/spline-curve.js';
import { zOf, type SpaceTools } from '../geom/space.js';
import type { Spline } from '../geom/splines/spline.js';
import { Dir2d } from '../gp/2d/dir2d.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import type { Vec2d } from '../gp/2d/vec2d.js';
import { Dir } from '../gp/3d/dir.js';
import type { Pnt } from '../gp/3d/pnt.js';
import type { Vec } from '../gp/3d/vec.js';
import type { Space } from '../gp/space.js';
import {
  checkArray,
  checkBoolean,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  reject,
} from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { MAX_DEGREE } from '../standard/limits.js';
import { CONFUSION, ROUNDING_NOISE } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import { interpolateRows } from './interpolation.js';
import { approximateRows } from './least-squares.js';
import {
  checkApart,
  chordsOf,
  coordinatesOf,
  copyParameters,
  lengthsAlong,
  spaceOf,
  TOO_UNEVEN,
} from './point-rows.js';

/** The B-spline curve that goes with a kind of point. */
export type CurveThrough<P extends Pnt | Pnt2d> = P extends Pnt ? BSplineCurve : BSplineCurve2d;

/** What `Interpolate` and `PointsToBSpline` share: one curve for a solution. */
export abstract class CurveFromPoints<P extends Pnt | Pnt2d> extends Algorithm<CurveThrough<P>> {
  private curve: CurveThrough<P> | undefined;

  /** The curve. Throws a `NotDoneError` that names the cause unless `IsDone()`. */
  Curve(): CurveThrough<P> {
    return this.ThisSolution(1);
  }

  /** @internal */
  protected finish(space: SpaceTools<Space>, spline: Spline | undefined): void {
    if (!spline) return this.fail('degenerate', TOO_UNEVEN);
    this.curve = bsplineCurve(space, spline) as CurveThrough<P>;
    this.succeed(1);
  }

  /** @internal */
  protected solutionAt(): CurveThrough<P> {
    return this.curve!;
  }
}

/** How `Interpolate` passes through its points. */
export interface InterpolateOptions<P extends Pnt | Pnt2d = Pnt> {
  /** Whether the curve comes back to the first point, which is not to be repeated. */
  readonly periodic?: boolean;
  /** One for each point, rising, and one more if periodic. By default the length along the chords. */
  readonly parameters?: ArrayLike<number>;
  /** One for each point, `undefined` where it is free; or two, for the first point and the last. */
  readonly tangents?: readonly ((P extends Pnt ? Vec | Dir : Vec2d | Dir2d) | undefined)[];
  /** With `false` the tangents are the very derivatives. By default only their directions count. */
  readonly scale?: boolean;
  /** The distance within which two points in a row are refused as one: 1e-7 by default. */
  readonly tolerance?: number;
}

const INTERPOLATE_KEYS = ['periodic', 'parameters', 'tangents', 'scale', 'tolerance'] as const;

/** The C2 cubic through 2D or 3D points. Two points alone give a line, and three a parabola. */
export class Interpolate<P extends Pnt | Pnt2d = Pnt> extends CurveFromPoints<P> {
  private readonly parameters: Float64Array;

  constructor(points: readonly P[], options: InterpolateOptions<P> = {}) {
    super();
    const space = spaceOf(points);
    const rows = coordinatesOf('points', points, space);
    const {
      periodic = false,
      parameters,
      tangents,
      scale = true,
      tolerance = CONFUSION,
    } = checkOptions('options', options, INTERPOLATE_KEYS);
    checkBoolean('scale', scale);
    const chords = chordsOf(rows, points.length, checkBoolean('periodic', periodic));
    checkApart(chords, points.length, checkNonNegative('tolerance', tolerance), (i) => `points[${i}]`);
    const at = parameters === undefined ? lengthsAlong(chords) : copyParameters(parameters, chords.length + 1);
    const speedAt = (i: number): number => {
      const sides = [i > 0 ? i - 1 : periodic ? chords.length - 1 : 0, Math.min(i, chords.length - 1)];
      return sides.reduce((sum, k) => sum + chords[k] / (at[k + 1] - at[k]) / 2, 0);
    };
    const derivatives =
      tangents === undefined ? [] : derivativesOf(tangents, points.length, space, scale ? speedAt : undefined);
    this.parameters = at;
    this.finish(space, interpolateRows(at, rows, { periodic, derivatives }));
  }

  /** The parameter of each point on the curve, and if that is periodic the one at which it is back at the first. */
  Parameters(): number[] {
    return Array.from(this.parameters);
  }
}

function derivativesOf(
  tangents: ArrayLike<unknown>,
  count: number,
  space: SpaceTools<Space>,
  speedAt: ((i: number) => number) | undefined,
): (number[] | undefined)[] {
  const { length } = checkArray('tangents', tangents);
  if (length !== 2 && length !== count) reject('the length of tangents', length, `2 or ${count}`, ConstructionError);
  const derivatives = new Array<number[] | undefined>(count).fill(undefined);
  for (let k = 0; k < length; k++) {
    const given = tangents[k];
    if (given === undefined || given === null) continue;
    const isDirection = given instanceof (space.dimension === 3 ? Dir : Dir2d);
    const tangent = isDirection ? given : space.checkVector(`tangents[${k}]`, given);
    const xyz = [tangent.x, tangent.y, zOf(tangent)];
    const size = Math.hypot(...xyz);
    if (size === 0) reject(`the length of tangents[${k}]`, size, 'positive', ConstructionError);
    const i = k === length - 1 ? count - 1 : k;
    derivatives[i] = speedAt ? xyz.map((x) => (x / size) * speedAt(i)) : xyz;
  }
  return derivatives;
}

/** How `PointsToBSpline` passes near its points. */
export interface PointsToBSplineOptions {
  /** The farthest that a point may be from the curve: 1e-3 by default. */
  readonly tolerance?: number;
  /** 3 by default, and less if there are too few points. All knots are simple, so a cubic is C2. */
  readonly degree?: number;
  /** One for each point, rising: where the curve must be near it. By default the curve runs from 0 to 1 by the chords. */
  readonly parameters?: ArrayLike<number>;
}

/** OCCT's default for the distance from a point to a fitted curve. */
const DEFAULT_TOLERANCE = 1e-3;

/** A B-spline with few poles from the first of some 2D or 3D points to the last, and within a tolerance of them all. */
export class PointsToBSpline<P extends Pnt | Pnt2d = Pnt> extends CurveFromPoints<P> {
  private readonly error: number = NaN;

  constructor(points: readonly P[], options: PointsToBSplineOptions = {}) {
    super();
    const space = spaceOf(points);
    let rows = coordinatesOf('points', points, space);
    const {
      tolerance = DEFAULT_TOLERANCE,
      degree = 3,
      parameters,
    } = checkOptions('options', options, ['tolerance', 'degree', 'parameters']);
    checkPositive('tolerance', tolerance);
    checkInteger('degree', degree, 1, MAX_DEGREE);
    let at: Float64Array;
    if (parameters === undefined) {
      const all = lengthsAlong(chordsOf(rows, points.length), true);
      if (Number.isNaN(all[0])) {
        this.fail('degenerate', 'all the points are at one place');
        return;
      }
      // A point that repeats the one before it asks nothing more of the curve.
      const isNew = (i: number): boolean => i === 0 || all[i] - all[i - 1] > ROUNDING_NOISE;
      at = all.filter((_, i) => isNew(i));
      at[at.length - 1] = 1;
      if (at.length < all.length) rows = { values: rows.values.filter((_, i) => isNew(Math.floor(i / 3))), stride: 3 };
    } else at = copyParameters(parameters, points.length);
    const found = approximateRows(at, rows, degree, tolerance, parameters === undefined);
    this.error = found?.error ?? NaN;
    if (this.error > tolerance) this.fail('not-converged', `rounding leaves a point ${this.error} from the curve`);
    else this.finish(space, found?.spline);
  }

  /** A bound on the distance from each point to the curve. */
  MaxError(): number {
    this.NbSolutions();
    return this.error;
  }
}
