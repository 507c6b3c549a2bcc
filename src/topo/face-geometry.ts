// A face's surface, and the curves of edges on it.
import { PlacedCurve, projectOnPlane } from '../geom/curves/curve-view.js';
import type { Curve2d } from '../geom/curves/curve.js';
import type { OffsetSurface, RectangularTrimmedSurface } from '../geom/surfaces/derived-surface.js';
import type { Plane } from '../geom/surfaces/elementary-surface.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { edgeGeometry } from './edge-geometry.js';
import { trsfOf, type Location } from './location.js';
import { parameterScales, scaledPCurve } from './placed-parameters.js';
import type { Edge, Face } from './shape.js';

/** A surface with the location that places it. */
export interface LocalSurface {
  readonly surface: Surface;
  readonly location: Location;
}

/** A part of a curve in the (u, v) of a surface. */
export interface CurveInFace {
  readonly curve: Curve2d;
  readonly first: number;
  readonly last: number;
}

/** A face's surface as it is stored. None if the face has only triangles. */
export function faceSurface({ record, location }: Face): LocalSurface | undefined {
  return record.surface && { surface: record.surface, location: location.Multiplied(record.surfaceLocation) };
}

/** The plane whose (u, v) a surface has, if it is a plane however trimmed or offset. */
export function planeOf(surface: Surface): Plane | undefined {
  if ('BasisSurface' in surface) return planeOf((surface as RectangularTrimmedSurface | OffsetSurface).BasisSurface());
  return surface.GetType() === 'plane' ? (surface as Plane) : undefined;
}

/** An edge's curve on a placed surface: on a seam the one for its orientation, on a plane its projection if none is stored. */
export function curveOnSurface(edge: Edge, surface: Surface, location: Location): CurveInFace | undefined {
  const stored = edge.record.pcurves.get(surface, location.Predivided(edge.location));
  if (stored) {
    const curve = edge.orientation === 'reversed' ? (stored.reversedCurve ?? stored.curve) : stored.curve;
    return { curve, first: stored.first, last: stored.last };
  }
  const plane = planeOf(surface);
  const geometry = plane && edgeGeometry(edge);
  if (!geometry) return undefined;
  const { curve, first, last } = geometry;
  const trsf = trsfOf(geometry.location.Predivided(location));
  return { curve: projectOnPlane(trsf ? new PlacedCurve(curve, trsf, first, last) : curve, plane), first, last };
}

/** An edge's curve on a face, in the parameters of the placed edge and the placed surface. */
export function curveOnFace(edge: Edge, face: Face): CurveInFace | undefined {
  const local = faceSurface(face);
  if (!local) return undefined;
  const { surface, location } = local;
  const stored = curveOnSurface(face.orientation === 'reversed' ? edge.Reversed() : edge, surface, location);
  return stored && scaledPCurve(stored, parameterScales(edge, surface, location));
}
