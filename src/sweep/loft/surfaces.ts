// The surface through one arc of each section, with t along the arcs and s across them, each from 0 to 1.
import { onCommonKnots } from '../../approx/compatible.js';
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { fitCurve } from '../../approx/fit-curves.js';
import { curveForm } from '../../geom/analytic-form.js';
import { Line } from '../../geom/curves/line.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { ReversedEvaluator } from '../../geom/evaluators/mapped.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { transposed, type Patch, type Points, type Spline } from '../../geom/splines/spline.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { Rotation } from '../legs/rotation.js';
import { axesOf, Translation } from '../legs/translation.js';
import { refuse } from '../refusal.js';
import { slackNear, splineSide, type LateralSurface } from '../sides.js';
import { pieceOf, pointOnArc, type Arc } from './section.js';

/** What a side passes through at one section: an arc, or the point that the section is. */
export type Rib = Arc | Pnt;

/** A lesser weight, where those at the corners are 1, would pull a side out of shape. */
const LEAST_WEIGHT = 0.25;

/** The point at a share of the way along a rib. */
export function pointOnRib(rib: Rib, share: number): Pnt {
  return rib instanceof Pnt ? rib : pointOnArc(rib, share);
}

/** Shares of the way along a rib, so close that it turns little from one to the next. */
export function sharesAlong(rib: Rib): number[] {
  if (rib instanceof Pnt) return [0, 1];
  const { curve, first, last } = pieceOf(rib);
  return sampleCurve(curve.evaluator, first, last).map((t) => (t - rib.from) / (rib.to - rib.from));
}

/** The cylinder, cone or extrusion between two ribs, if the ruled surface is one. */
export function exactSide(a: Rib, b: Rib): LateralSurface | undefined {
  const [start, end] = [pointOnRib(a, 0), pointOnRib(b, 0)];
  const ruling = new Vec(start, end);
  const length = ruling.Magnitude();
  const arc = (a instanceof Pnt ? b : a) as Arc;
  const form = curveForm(arc.edge.curve.evaluator);
  if (form.type === 'line' || length <= CONFUSION) return undefined;
  const slack = slackNear(start);
  const follows = (rib: Rib, pointAt: (share: number) => Pnt): boolean =>
    [...sharesAlong(arc), ...sharesAlong(rib)].every(
      (share) => pointOnRib(rib, share).Distance(pointAt(share)) <= slack,
    );
  const span = arc.to - arc.from;

  if (form.type === 'circle') {
    const axis = axesOf(form).Axis();
    const [other, from] = arc === a ? [b, end] : [a, start];
    if (Math.abs(ruling.Dot(axis.direction)) > slack && follows(other, (share) => from.Rotated(axis, share * span))) {
      const { surface, uvAt } = new Rotation(axis, span).side({
        curve: new Line(start, new Dir(ruling)),
        first: 0,
        last: length,
      });
      const turns = Math.floor(Math.min(0, span) / (2 * Math.PI));
      return uvAt && { surface, uvAt: (t, s) => uvAt(s * length, t * span - 2 * Math.PI * turns) };
    }
  }
  if (arc !== a || !follows(b, (share) => pointOnArc(arc, share).Translated(ruling))) return undefined;
  const { surface, uvAt } = new Translation(new Dir(ruling), length).side(pieceOf(arc));
  return uvAt && { surface, uvAt: (t, s) => uvAt(arc.from + t * span, s * length) };
}

/** The side through some ribs. `across` makes the spline in s through rows of poles, one for each rib. */
export function skin(ribs: readonly Rib[], across: (rows: Points) => Spline): LateralSurface {
  const exact = patchThrough(ribs, across, splineOfArc);
  const isSound = exact.stride === 3 || exact.values.every((value, at) => at % 4 < 3 || value > LEAST_WEIGHT);
  if (isSound) return splineSide(exact);
  // Weights overshoot between unlike sections. Polynomials fitted to those have none, and keep their parameters.
  return { ...splineSide(patchThrough(ribs, across, fittedSplineOf)), isSpline: false };
}

function patchThrough(ribs: readonly Rib[], across: (rows: Points) => Spline, splineOf: (arc: Arc) => Spline): Patch {
  const curves = onCommonKnots(ribs.flatMap((rib) => (rib instanceof Pnt ? [] : splineOf(rib))));
  const { knots, stride, values: { length: width } } = curves[0]; // prettier-ignore
  const rows = new Float64Array(ribs.length * width);
  const skipped = ribs[0] instanceof Pnt ? 1 : 0;
  ribs.forEach((rib, i) => {
    const { values } = curves[Math.max(0, Math.min(curves.length - 1, i - skipped))];
    rows.set(values, i * width);
    // A point has the weights of the section beside it.
    for (let at = 0; rib instanceof Pnt && at < width; at += stride) {
      rows.set(
        rib.Coord().map((x) => (stride === 4 ? x * values[at + 3] : x)),
        i * width + at,
      );
    }
  });
  const spline = across({ values: rows, stride });
  return { knots: [knots, spline.knots], values: transposed(spline, spline.knots.poleCount), stride };
}

/** The curve of an arc, run the way of that. */
function directed({ edge, from, to }: Arc): [curve: CurveEvaluator, first: number, last: number] {
  const { evaluator } = edge.curve;
  return from < to ? [evaluator, from, to] : [new ReversedEvaluator(evaluator), -from, -to];
}

/** An arc as a spline with the weight 1 at both ends, so that the sides which meet there have one polynomial rail. */
function splineOfArc(arc: Arc): Spline {
  const [curve, first, last] = directed(arc);
  const spline = curveToSpline(curve, { first, last, period: 0 }, slackNear(pointOnArc(arc, 0)));
  const { values, stride } = spline;
  if (stride === 3) return spline;
  const isEven = Math.abs(values.at(-1)! / values[3] - 1) <= ROUNDING_NOISE;
  return isEven ? { ...spline, values: values.map((x) => x / values[3]) } : fittedSplineOf(arc);
}

function fittedSplineOf(arc: Arc): Spline {
  const slack = slackNear(pointOnArc(arc, 0));
  const { splines, error } = fitCurve(...directed(arc), slack);
  return error <= slack ? splines[0] : refuse('a section cannot be followed', pointOnArc(arc, 0.5), 'not-converged');
}
