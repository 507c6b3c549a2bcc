import { ReversedEvaluator } from '../geom/evaluators/mapped.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkInteger, checkOptions, checkPositive, reject } from '../standard/checks.js';
import { MAX_POINTS } from '../standard/limits.js';
import { gapBetween, isNoLength, POINT_ACCURACY, UNMEASURABLE, UNRESOLVED } from './length/arc-length.js';
import { ArcTable } from './length/arc-table.js';
import { takeCurve, takeEnd, type CurveLike } from './arguments.js';
import { checkPointCount, PointRow } from './point-row.js';

/** How to space points: so many in all, or so far apart along the curve. */
export type Spacing =
  { readonly count: number; readonly step?: undefined } | { readonly step: number; readonly count?: undefined };

/** Points at equal distances along a curve. The first is at `u1` and the last at `u2`, so a last step may be short. */
export class UniformAbscissa<S extends Space = Space3d> extends PointRow<S> {
  private readonly step: number = NaN;

  /**
   * @param u1 - With `u2`, the range, in either order. By default it is the whole curve.
   * @param tolerance - The error allowed along the curve. It is never more than 1e-9 of the length.
   */
  constructor(curve: CurveLike<S>, spacing: Spacing, u1?: number, u2?: number, tolerance?: number) {
    super();
    const taken = takeCurve(curve);
    const { count, step } = checkOptions('spacing', spacing, ['count', 'step']);
    if ((count === undefined) === (step === undefined)) reject('spacing', spacing, 'either { count } or { step }');
    if (step === undefined) checkInteger('count', count, 2, MAX_POINTS);
    else checkPositive('step', step);
    const from = takeEnd('u1', u1, taken.range.first);
    const to = takeEnd('u2', u2, taken.range.last);

    if (tolerance !== undefined) checkPositive('tolerance', tolerance);
    const gap = gapBetween(taken, Math.min(from, to), Math.max(from, to));
    if (gap) {
      this.fail('not-converged', gap);
      return;
    }
    const { evaluator } = taken;
    const measure = (allowed?: number): ArcTable =>
      from <= to
        ? new ArcTable(evaluator, from, to, allowed)
        : new ArcTable(new ReversedEvaluator(evaluator), -from, -to, allowed);
    let table = measure();
    if (tolerance !== undefined && tolerance < POINT_ACCURACY * table.length) table = measure(tolerance / 10);
    const { length } = table;
    if (!Number.isFinite(length)) this.fail('not-converged', UNMEASURABLE);
    else if (isNoLength(evaluator, from, length)) this.fail('degenerate', 'the curve has no length');
    else {
      this.step = step ?? length / (count - 1);
      // A step that fits a whole number of times, as far as the length is known, leaves no sliver at the end.
      const total = count ?? checkPointCount('step', step, 1 + Math.max(1, Math.ceil((length / step) * (1 - 1e-10))));
      const parameters = table.addParameters([table.first], this.step, total - 2);
      const isResolved = table.resolves(parameters, Math.min(tolerance ?? Infinity, POINT_ACCURACY * length));
      parameters.push(table.last);
      if (!isResolved) this.fail('not-converged', UNRESOLVED);
      else this.found(taken, from <= to ? parameters : parameters.map((u) => -u));
    }
  }

  /** The distance along the curve from each point to the next. */
  Abscissa(): number {
    this.NbSolutions();
    return this.step;
  }
}
