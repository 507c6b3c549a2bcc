// The curves of a surface along which one parameter is constant.
import { Circle } from '../geom/curves/conics.js';
import { CurveOnSurface } from '../geom/curves/curve-view.js';
import type { Curve } from '../geom/curves/curve.js';
import { RectangularTrimmedSurface } from '../geom/surfaces/derived-surface.js';
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { KnotVector } from '../geom/splines/knot-vector.js';
import type { Way } from '../geom/evaluators/surface-evaluator.js';
import { PlaneEvaluator, RevolvedEvaluator } from '../geom/evaluators/swept.js';
import type { Range } from '../geom/geometry.js';
import { Line, Line2d } from '../geom/curves/line.js';
import { BSplineCurve } from '../geom/curves/spline-curve.js';
import { SplineSurface } from '../geom/surfaces/spline-surface.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../geom/surfaces/swept-surface.js';
import { Ax2 } from '../gp/3d/ax2.js';
import { Dir } from '../gp/3d/dir.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { toleranceNear } from './assembler.js';
import { line2d } from './frames.js';
import { jetBeside } from '../geom/evaluators/sampling.js';

/** How often a piece of a fitted curve may be halved. */
const MAX_HALVINGS = 12;

/** The line in (u, v) along which the parameter `way` runs and the other is `level`. */
export function isoLine(way: Way, level: number): Lin2d {
  return way === 0 ? line2d(0, level, 1, 0) : line2d(level, 0, 0, 1);
}

/** That line in space, known by its values alone. */
export function isoView(surface: Surface, way: Way, level: number): Curve {
  return new CurveOnSurface(new Line2d(isoLine(way, level)), surface);
}

/**
 * That line in space, with the same parameters, as a curve that a file can hold. It is exact where there is such a
 * curve, and on the offset of a free-form surface a spline fitted from `first` to `last`, off by `error` at most.
 */
export function isoCurve(surface: Surface, way: Way, level: number, range: Range): [curve: Curve, error: number] {
  const curve = exactIsoCurve(surface, way, level);
  return curve ? [curve, 0] : fitCubics(isoView(surface, way, level), range);
}

function exactIsoCurve(surface: Surface, way: Way, level: number): Curve | undefined {
  if (surface instanceof RectangularTrimmedSurface) return exactIsoCurve(surface.BasisSurface(), way, level);
  if (surface instanceof SplineSurface) return splineIsoCurve(surface, way, level);
  if (surface instanceof SurfaceOfRevolution && way === 1) return surface.BasisCurve().Rotated(surface.Axis(), level);
  if (surface instanceof SurfaceOfLinearExtrusion && way === 0) {
    return surface.BasisCurve().Translated(new Vec(surface.Direction()).Multiplied(level));
  }
  // By evaluator, which the offsets of elementary surfaces share with them.
  const { evaluator } = surface;
  const profile = evaluator instanceof RevolvedEvaluator ? evaluator.profile : undefined;
  const isCircle = profile && (way === 0 || (profile instanceof ConicEvaluator && isRound(profile)));
  const isLine =
    surface instanceof SurfaceOfLinearExtrusion ||
    evaluator instanceof PlaneEvaluator ||
    profile instanceof LineEvaluator;
  if (!isCircle && !isLine) return undefined;
  const { point, d1, d2 } = isoView(surface, way, level).D2(0);
  if (!isCircle) return new Line(point, new Dir(d1));
  // At unit angular speed, the second derivative reaches from the point to the centre.
  return new Circle(new Ax2(point.Translated(d2), new Dir(d1.Crossed(d2)), new Dir(d2.Reversed())), d1.Magnitude());
}

function isRound({ kind, frame }: ConicEvaluator): boolean {
  return kind === 'elliptic' && Math.hypot(...frame.slice(3, 6)) === Math.hypot(...frame.slice(6, 9));
}

/** Each of its poles is the point at `level` of a row of the surface's poles, and its weight that of the row's weights. */
function splineIsoCurve(surface: SplineSurface, way: Way, level: number): Curve {
  const { uKnots, vKnots } = surface.evaluator;
  const [along, across] = way === 0 ? [uKnots, vKnots] : [vKnots, uKnots];
  const spline = ({ knots, multiplicities, degree, periodic }: KnotVector, poles: Pnt[], weights?: number[]): Curve =>
    new BSplineCurve({ poles, weights, knots, multiplicities, degree, periodic });
  const rows = <T>(grid: T[][]): T[][] => (way === 0 ? grid : grid[0].map((_, j) => grid.map((row) => row[j])));
  const weights = rows(surface.Weights());
  const poles = rows(surface.Poles()).map((row, i) => spline(across, row, weights[i]).Value(level));
  const blend = (row: number[]): number =>
    spline(
      across,
      row.map((weight) => new Pnt(weight, 0, 0)),
    ).Value(level).x;
  return spline(along, poles, weights.map(blend));
}

/** Hermite's cubics, each halved until it is within a tenth of the modelling tolerance. */
function fitCubics(curve: Curve, { first, last }: Range): [curve: Curve, error: number] {
  const poleOf = (t: number, step: number, reach = step): Pnt => {
    const [x, y, z, dx, dy, dz] = jetBeside(curve.evaluator, t, t + step);
    return new Pnt(x + reach * dx, y + reach * dy, z + reach * dz);
  };
  const knots = [first];
  const poles = [curve.Value(first)];
  let error = 0;
  const fit = (from: number, to: number, halvings: number): void => {
    const third = (to - from) / 3;
    const piece = [poles.at(-1)!, poleOf(from, third), poleOf(to, -third), curve.Value(to)];
    const cubic = new BSplineCurve({ poles: piece, knots: [from, to], multiplicities: [4, 4], degree: 3 });
    const stops = [0.25, 0.5, 0.75].map((share) => from + share * (to - from));
    const miss = Math.max(...stops.map((t) => cubic.Value(t).Distance(curve.Value(t))));
    if (miss > toleranceNear(piece[0]) / 10 && halvings < MAX_HALVINGS) {
      fit(from, stops[1], halvings + 1);
      return fit(stops[1], to, halvings + 1);
    }
    // The offset of a creased surface is torn, and an end of the piece may be on the far side.
    const tears = [piece[0].Distance(poleOf(from, third, 0)), piece[3].Distance(poleOf(to, -third, 0))];
    // Twice what the samples show, to cover what lies between them.
    error = Math.max(error, 2 * Math.max(miss, ...tears));
    knots.push(to);
    poles.push(...piece.slice(1));
  };
  for (const to of [...curve.evaluator.breaks(first, last, Infinity), last]) fit(knots.at(-1)!, to, 0);
  const multiplicities = knots.map((_, i) => (i === 0 || i === knots.length - 1 ? 4 : 3));
  return [new BSplineCurve({ poles, knots, multiplicities, degree: 3 }), error];
}
