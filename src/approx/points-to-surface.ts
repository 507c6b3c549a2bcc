import type { ParametricDirection } from '../geom/evaluators/surface-evaluator.js';
import { SPACE_3D } from '../geom/space.js';
import { transposed, type Points, type Spline } from '../geom/splines/spline.js';
import { bsplineSurface, type BSplineSurface, type Grid } from '../geom/surfaces/spline-surface.js';
import type { Pnt } from '../gp/3d/pnt.js';
import {
  checkArray,
  checkBoolean,
  checkInteger,
  checkLength,
  checkOptions,
  checkPositive,
  reject,
} from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { MAX_DEGREE, MAX_POINTS } from '../standard/limits.js';
import { CONFUSION } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import { interpolateRows } from './interpolation.js';
import { approximateRows } from './least-squares.js';
import { checkApart, chordsOf, coordinatesOf, lengthsAlong, TOO_UNEVEN } from './point-rows.js';

/** How `PointsToBSplineSurface` meets its points. */
export interface PointsToBSplineSurfaceOptions {
  /** The farthest that a point may be from the surface. With none, the surface passes through the points. */
  readonly tolerance?: number;
  /** In both directions: 3 by default, and less where there are too few points. */
  readonly degree?: number;
  /** Whether a cubic through the points comes back to the first row, which is not to be repeated. */
  readonly uPeriodic?: boolean;
  /** Likewise for the first point of each row. */
  readonly vPeriodic?: boolean;
}

const KEYS = ['tolerance', 'degree', 'uPeriodic', 'vPeriodic'] as const;

/**
 * A B-spline surface through a grid of points, or with few poles near them. Its knots are simple, and its parameters run
 * from 0 to 1 by the mean chords: u from row to row, and v along a row.
 */
export class PointsToBSplineSurface extends Algorithm<BSplineSurface> {
  private readonly parameters: readonly Float64Array[];
  private readonly surface: BSplineSurface | undefined;

  constructor(points: Grid<Pnt>, options: PointsToBSplineSurfaceOptions = {}) {
    super();
    const grid = gridOf(points);
    const { tolerance, degree = 3, uPeriodic = false, vPeriodic = false } = checkOptions('options', options, KEYS);
    const periodic = [checkBoolean('uPeriodic', uPeriodic), checkBoolean('vPeriodic', vPeriodic)];
    checkInteger('degree', degree, 1, MAX_DEGREE);
    if (tolerance !== undefined) checkPositive('tolerance', tolerance);
    if (uPeriodic || vPeriodic) {
      if (degree !== 3) reject('degree', degree, '3 for a periodic surface');
      if (tolerance !== undefined) reject('tolerance', tolerance, 'left out for a periodic surface');
    }
    const turned = (rows: Points, count: number): Points => ({ values: transposed(rows, count), stride: 3 });
    this.parameters = [grid, turned(grid, points.length)].map((rows, uOrV) => {
      const count = uOrV === 0 ? points.length : points[0].length;
      const chords = chordsOf(rows, count, periodic[uOrV]);
      checkApart(chords, count, CONFUSION, (i) => (uOrV === 0 ? `points[${i}]` : `points[…][${i}]`));
      return lengthsAlong(chords, true);
    });

    // The second pass moves the poles of the first, and so the surface, by no more than its own error.
    let error = 0;
    const fit = (uOrV: ParametricDirection, rows: Points): Spline | undefined => {
      const at = this.parameters[uOrV];
      if (tolerance === undefined) return interpolateRows(at, rows, { degree, periodic: periodic[uOrV] });
      const found = approximateRows(at, rows, degree, Math.max(tolerance - error, tolerance / 2) / (2 - uOrV));
      error += found?.error ?? 0;
      return found?.spline;
    };
    const u = fit(0, grid);
    const v = u && fit(1, turned(u, u.knots.poleCount));
    if (!u || !v) this.fail('degenerate', TOO_UNEVEN);
    else if (error > (tolerance ?? 0)) this.fail('not-converged', `rounding leaves a point ${error} from the surface`);
    else {
      this.surface = bsplineSurface({ ...turned(v, v.knots.poleCount), knots: [u.knots, v.knots] });
      this.succeed(1);
    }
  }

  /** The surface. Throws a `NotDoneError` that names the cause unless `IsDone()`. */
  Surface(): BSplineSurface {
    return this.ThisSolution(1);
  }

  /** Where the surface is at, or near, the points: `points[i][j]` has `u[i]` and `v[j]`. */
  Parameters(): { readonly u: number[]; readonly v: number[] } {
    const [u, v] = this.parameters.map((values) => Array.from(values));
    return { u, v };
  }

  /** @internal */
  protected solutionAt(): BSplineSurface {
    return this.surface!;
  }
}

function gridOf(points: Grid<Pnt>): Points {
  const { length } = checkArray('points[0]', checkArray('points', points, 2)[0], 2);
  const values = new Float64Array(3 * checkInteger('the number of points', points.length * length, 4, MAX_POINTS));
  for (let i = 0; i < points.length; i++) {
    const row = checkLength(`points[${i}]`, points[i], length, ConstructionError);
    values.set(coordinatesOf(`points[${i}]`, row, SPACE_3D).values, 3 * i * length);
  }
  return { values, stride: 3 };
}
