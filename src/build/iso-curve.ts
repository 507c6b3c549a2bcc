import { fitCurve } from '../approx/fit-curves.js';
import type { Curve } from '../geom/curves/curve.js';
import { bsplineCurve } from '../geom/curves/spline-curve.js';
import type { ParametricDirection } from '../geom/evaluators/surface-evaluator.js';
import type { Range } from '../geom/geometry.js';
import { SPACE_3D } from '../geom/space.js';
import { exactIsoCurve, isoView } from '../geom/surfaces/iso-curve.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { toleranceNear } from './assembler.js';

/**
 * An iso-curve with the surface's parameters, as a curve that a file can hold. It is exact where there is such a curve,
 * and on the offset of a free-form surface a spline fitted from `first` to `last`, off by `error` at most.
 */
export function isoCurve(
  surface: Surface,
  uOrV: ParametricDirection,
  level: number,
  range: Range,
): [curve: Curve, error: number] {
  const exact = exactIsoCurve(surface, uOrV, level);
  if (exact) return [exact, 0];
  const view = isoView(surface, uOrV, level);
  const { splines, error } = fitCurve(
    view.evaluator,
    range.first,
    range.last,
    toleranceNear(view.Value(range.first)) / 5,
  );
  return [bsplineCurve(SPACE_3D, splines[0]), error];
}
