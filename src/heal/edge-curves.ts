// The curves of edges that move to another surface or range, and their tolerances.
import { deviationOf, MARGIN } from '../build/pcurves/exact.js';
import { pcurveOf } from '../build/pcurves/pcurve.js';
import { CurveView } from '../geom/curves/curve-view.js';
import { curveForm, surfaceForm } from '../geom/analytic-form.js';
import type { Curve2d } from '../geom/curves/curve.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapped } from '../geom/evaluators/mapped.js';
import type { LocalSurface } from '../topo/face-geometry.js';
import { trsfOf, type Location } from '../topo/location.js';
import type { Edge } from '../topo/shape.js';

/** The 3D curve of an edge in the frame that a location places. */
export function curveIn(frame: Location, { record, location }: Edge): CurveEvaluator {
  const trsf = trsfOf(location.Multiplied(record.curveLocation).Predivided(frame));
  return trsf ? mapped(record.curve!.evaluator, trsf.m) : record.curve!.evaluator;
}

/** The tolerance that an edge needs for a pcurve: the one that it has, unless the gap is seen to be wider. */
export function gapOnSurface(
  edge: Edge,
  pcurve: Curve2d,
  { surface, location }: LocalSurface,
  tolerance: number,
): number {
  const { curve, first, last } = edge.record;
  if (!curve) return tolerance;
  const gap = deviationOf(
    curveForm(curveIn(location, edge)),
    first,
    last,
    pcurve.evaluator,
    surfaceForm(surface.evaluator),
  );
  return gap <= MARGIN * tolerance ? tolerance : gap;
}

/** A pcurve that an edge can store. One that only stands in for a missing pcurve on a plane cannot be written to a file. */
export function storable(pcurve: Curve2d, edge: Edge, { surface, location }: LocalSurface): Curve2d {
  const { curve, first, last } = edge.record;
  return pcurve instanceof CurveView && curve ? pcurveOf(curveIn(location, edge), first, last, surface).curve : pcurve;
}
