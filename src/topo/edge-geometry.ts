import { CurveOnSurface } from '../geom/curves/curve-view.js';
import type { Curve } from '../geom/curves/curve.js';
import { placed, type Location } from './location.js';
import { edgeScale } from './placed-parameters.js';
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

/** The same curve where the edge is, with the edge's placed range. */
export function placedCurve(edge: Edge): Omit<LocalCurve, 'location'> | undefined {
  const local = edgeGeometry(edge);
  const scale = edgeScale(edge);
  return local && { curve: placed(local.curve, local.location), first: scale * local.first, last: scale * local.last };
}

/** Points as x, y and z each, with the location that places them. */
export interface Polyline {
  readonly points: ArrayLike<number>;
  readonly location: Location;
}

/** An edge's own polygon, or else its nodes in a triangulation. */
export function polylineOf({ record, location }: Edge): Polyline | undefined {
  if (record.polygon) return { points: record.polygon.nodes, location: location.Multiplied(record.polygonLocation) };
  const found = record.polygons?.items.at(0);
  if (!found) return undefined;
  const points: number[] = [];
  const { nodes } = found.support;
  for (const node of found.polygon.nodes) points.push(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2]);
  return { points, location: location.Multiplied(found.location) };
}
