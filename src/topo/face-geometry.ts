// A face's surface and boundary as they are stored, for the algorithms that work in (u, v). Nothing is copied.
import { PlacedCurve, projectOnPlane } from '../geom/curves/curve-view.js';
import type { Curve2d } from '../geom/curves/curve.js';
import type { OffsetSurface, RectangularTrimmedSurface } from '../geom/surfaces/derived-surface.js';
import type { Plane } from '../geom/surfaces/elementary-surface.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry } from './edge-geometry.js';
import { signOf } from './kinds.js';
import { trsfOf, type Location } from './location.js';
import { parameterScales, scaledPCurve } from './placed-parameters.js';
import type { FaceRecord } from './records/records.js';
import type { Edge, Face, Wire } from './shape.js';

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

/** One use of an edge in a face. The curve runs from `first` to `last` whatever the edge's orientation. */
export interface BoundaryEdge extends CurveInFace {
  /** Placed and oriented in the face's record: as in the forward face at the identity. */
  readonly edge: Edge;
  /** The wire that holds the edge, likewise. */
  readonly wire: Wire;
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

/**
 * The edges that bound a face on a surface, wire by wire, with their curves in that surface's own (u, v). A seam comes
 * twice. Internal and external edges bound nothing and are left out. The list is empty if the face is its whole surface.
 * Throws a `DomainError` if an edge has no curve on the surface.
 */
export function faceBoundary({ children, surface, surfaceLocation }: FaceRecord): BoundaryEdge[] {
  const boundary: BoundaryEdge[] = [];
  if (!surface) return boundary;
  for (const wire of children) {
    for (const child of wire.record.children) {
      const edge = child.within(wire) as Edge;
      if (signOf(edge.orientation) === 0) continue;
      const found = curveOnSurface(edge, surface, surfaceLocation);
      if (found) boundary.push({ edge, wire: wire as Wire, curve: found.curve, first: found.first, last: found.last });
      // A point takes no room on a plane's boundary, but on other surfaces it may be a whole side.
      else if (!(edge.record.degenerated && planeOf(surface))) {
        throw new DomainError("an edge of the face has no curve on the face's surface");
      }
    }
  }
  return boundary;
}
