import { CurveOnSurface } from '../geom/curve-view.js';
import type { Curve } from '../geom/curve.js';
import type { Location } from './location.js';
import type { Edge } from './shape.js';

/** A part of a curve with the location that places it. */
export interface LocalCurve {
  readonly curve: Curve;
  readonly location: Location;
  readonly first: number;
  readonly last: number;
}

/** An edge's 3D curve as it is stored, or else its first curve on a surface. None if it has only polygons. */
export function edgeGeometry({ record, location }: Edge): LocalCurve | undefined {
  const { curve, first, last } = record;
  if (curve) return { curve, location: location.Multiplied(record.curveLocation), first, last };
  const pcurve = record.pcurves.items.at(0);
  if (!pcurve) return undefined;
  return {
    curve: new CurveOnSurface(pcurve.curve, pcurve.support),
    location: location.Multiplied(pcurve.location),
    first: pcurve.first,
    last: pcurve.last,
  };
}
