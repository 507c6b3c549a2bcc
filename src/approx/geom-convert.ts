import { curveOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { ParametricCurve } from '../geom/curves/curve.js';
import {
  BezierCurve,
  BezierCurve2d,
  bsplineCurve,
  type BSplineCurve,
  type BSplineCurve2d,
} from '../geom/curves/spline-curve.js';
import { onKnots } from '../geom/splines/editing.js';
import { clampedKnots, editedPatch, netOf, type Spline } from '../geom/splines/spline.js';
import { BezierSurface, bsplineSurface, type BSplineSurface } from '../geom/surfaces/spline-surface.js';
import { checkSurface, type Surface } from '../geom/surfaces/surface.js';
import type { Space, Space2d } from '../gp/space.js';
import { checkArray, checkPositive } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { joined } from './compatible.js';
import { checkBounded, curveToSpline } from './curve-to-spline.js';
import { surfaceToPatch } from './surface-to-patch.js';

/**
 * A bounded curve as a B-spline over the same range. Lines, conics and splines are exact, however trimmed or placed, and
 * any other curve is within `tolerance`. Parameters are kept, but those of an ellipse or a hyperbola only at the knots.
 */
function CurveToBSplineCurve(curve: AnyCurve, tolerance?: number): BSplineCurve;
/** The same in the plane. */
function CurveToBSplineCurve(curve: AnyCurve<Space2d>, tolerance?: number): BSplineCurve2d;
function CurveToBSplineCurve(given: AnyCurve<Space>, tolerance = CONFUSION): BSplineCurve | BSplineCurve2d {
  const curve = curveOf('curve', given);
  return bsplineCurve(curve.space, splineFor('curve', curve, tolerance));
}

/** The Bézier curves of the spans of that B-spline, in order. */
function CurveToBezierCurves(curve: AnyCurve, tolerance?: number): BezierCurve[];
/** The same in the plane. */
function CurveToBezierCurves(curve: AnyCurve<Space2d>, tolerance?: number): BezierCurve2d[];
function CurveToBezierCurves(given: AnyCurve<Space>, tolerance = CONFUSION): (BezierCurve | BezierCurve2d)[] {
  const curve = curveOf('curve', given);
  const spline = inBezierForm(splineFor('curve', curve, tolerance));
  const { poles, weights } = netOf(spline);
  return spansOf(spline.knots).map(([from, to]) => {
    const [xyz, own] = [poles.subarray(3 * from, 3 * to), weights?.subarray(from, to)];
    return curve.Dimension() === 3
      ? new BezierCurve(xyz, own)
      : new BezierCurve2d(
          xyz.filter((_, i) => i % 3 < 2),
          own,
        );
  });
}

/**
 * One B-spline of curves that follow one another within `tolerance`, each reversed if it has to be. It is C1 where
 * polynomial curves are tangent.
 */
function JoinCurves(curves: readonly AnyCurve[], tolerance?: number): BSplineCurve;
/** The same in the plane. */
function JoinCurves(curves: readonly AnyCurve<Space2d>[], tolerance?: number): BSplineCurve2d;
function JoinCurves(given: readonly AnyCurve<Space>[], tolerance = CONFUSION): BSplineCurve | BSplineCurve2d {
  const { space } = curveOf('curves[0]', checkArray('curves', given, 1)[0]);
  const curves = Array.from(given, (curve, i) => curveOf(`curves[${i}]`, curve, space));
  checkPositive('tolerance', tolerance);
  const ends = curves.map((curve, i) => {
    const { first, last } = checkBounded(`curves[${i}]`, curve.range);
    return [first, last].map((u) => Array.from(curve.jet(u, 0).subarray(0, 3)));
  });
  const gaps = (point: number[], i: number): number[] =>
    ends[i].map((end) => Math.hypot(...end.map((x, d) => x - point[d])));
  const splines = curves.map((curve, i) => {
    // The first curve must end at the second, and any other start at the one before it.
    const [forward, backward] =
      i > 0 ? gaps(ends[i - 1][1], i) : [1, 0].map((end) => (ends[1] ? Math.min(...gaps(ends[0][end], 1)) : 0));
    const gap = Math.min(forward, backward);
    if (gap > tolerance) {
      const pair = `curves[${Math.max(i, 1) - 1}] and curves[${Math.max(i, 1)}]`;
      throw new ConstructionError(`${pair} must meet within ${tolerance}, but are ${gap} apart`);
    }
    if (forward > tolerance) ends[i].reverse();
    return splineFor(`curves[${i}]`, forward > tolerance ? curve.Reversed() : curve, tolerance);
  });
  return bsplineCurve(space, joined(splines, tolerance / 2));
}

/** A bounded surface as a B-spline over the same rectangle: exact, or within `tolerance`, as its iso-curves would be. */
function SurfaceToBSplineSurface(surface: Surface, tolerance = CONFUSION): BSplineSurface {
  return bsplineSurface(patchFor(surface, tolerance));
}

/** The Bézier surfaces of the cells of that B-spline: `[i][j]` is the i-th in u and the j-th in v. */
function SurfaceToBezierSurfaces(surface: Surface, tolerance = CONFUSION): BezierSurface[][] {
  const patch = editedPatch(editedPatch(patchFor(surface, tolerance), 0, inBezierForm), 1, inBezierForm);
  const whole = bsplineSurface(patch);
  const [poles, weights] = [whole.Poles(), whole.Weights()];
  const [us, vs] = patch.knots.map(spansOf);
  const cell = <T>(grid: T[][], u: number[], v: number[]): T[][] => grid.slice(...u).map((row) => row.slice(...v));
  return us.map((u) => vs.map((v) => new BezierSurface(cell(poles, u, v), cell(weights, u, v))));
}

function splineFor(name: string, curve: ParametricCurve<Space>, tolerance: number): Spline {
  return curveToSpline(curve.evaluator, checkBounded(name, curve.range), checkPositive('tolerance', tolerance));
}

function patchFor(surface: Surface, tolerance: number) {
  const { evaluator, uRange, vRange } = checkSurface('surface', surface);
  const [u, v] = [checkBounded('the u of surface', uRange), checkBounded('the v of surface', vRange)];
  return surfaceToPatch(evaluator, u, v, checkPositive('tolerance', tolerance));
}

function inBezierForm(spline: Spline): Spline {
  const { knots, first, last, degree } = spline.knots;
  return onKnots(
    spline,
    clampedKnots(
      knots.filter((knot) => knot >= first && knot <= last),
      degree,
      degree,
    ),
  );
}

/** For each span of knots in Bézier form, the index of its first pole and that past its last. */
function spansOf({ knots, degree }: Spline['knots']): number[][] {
  return knots.slice(1).map((_, i) => [i * degree, (i + 1) * degree + 1]);
}

/**
 * Turns curves and surfaces into splines, splits them and joins them. What has to be fitted is C1 wherever its source is,
 * and within 1e-7 by default; a gap in it, as the offset of a corner has, is a `NotDoneError`.
 * @namespace
 */
export const GeomConvert = {
  CurveToBSplineCurve,
  CurveToBezierCurves,
  JoinCurves,
  SurfaceToBSplineSurface,
  SurfaceToBezierSurfaces,
} as const;
