/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
import type { Curve } from '../geom/curves/curve.js';
import { Surface } from '../geom/surfaces/surface.js';
import type { Dir } from '../gp/3d/dir.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkFinite, checkInstance, reject } from '../standard/checks.js';
import type { Continuity } from '../standard/continuity.js';
import { DomainError } from '../standard/errors.js';
import { areFacesClosed, boundaryOf } from './closure.js';
import { edgeGeometry, placedCurve, type LocalCurve } from './edge-geometry.js';
import { Explorer } from './explorer.js';
import { curveOnFace, curveOnSurface, faceSurface, type CurveInFace, type LocalSurface } from './face-geometry.js';
import { areEqual, checkLocation, IDENTITY, placed, scaleOf, type Location } from './location.js';
import { edgeScale, surfaceScales } from './placed-parameters.js';
import { Triangulation, type Polygon3D, type PolygonOnTriangulation } from './records/poly.js';
import type { PCurve, Regularity } from './records/records.js';
import { refuseLocation } from './refusals.js';
import { checkShape, checkShapeOf, Edge, Face, Vertex, type Shape } from './shape.js';

/** A range of an edge's parameter. */
export interface EdgeRange {
  readonly first: number;
  readonly last: number;
}

/** The surface of a face, with its location as an edge or vertex stores it. Throws if the face has no surface. */
export function supportOf(part: Shape, face: Face, name = 'face'): LocalSurface {
  const local = faceSurface(checkShapeOf('face', face, name));
  if (!local) throw new DomainError(`${name} must have a surface, but has none`);
  return { surface: local.surface, location: local.location.Predivided(part.location) };
}

/** The curve that an edge stores for a face. */
export function storedPCurve(edge: Edge, face: Face): PCurve | undefined {
  checkShapeOf('edge', edge);
  if (!checkShapeOf('face', face).record.surface) return undefined;
  const { surface, location } = supportOf(edge, face);
  return edge.record.pcurves.get(surface, location);
}

/** Whether a regularity is that between two surfaces, in either order. */
export function isBetween(regularity: Regularity, a: LocalSurface, b: LocalSurface): boolean {
  const { surface1, location1, surface2, location2 } = regularity;
  const matches = (one: LocalSurface, two: LocalSurface): boolean =>
    surface1 === one.surface &&
    surface2 === two.surface &&
    areEqual(location1, one.location) &&
    areEqual(location2, two.location);
  return matches(a, b) || matches(b, a);
}

/** Which end of an edge a vertex is, if either. On a closed edge the vertex's orientation tells. */
export function endOf(vertex: Vertex, edge: Edge): 'first' | 'last' | undefined {
  checkShapeOf('vertex', vertex);
  const { children } = checkShapeOf('edge', edge).record;
  let use: Shape | undefined;
  for (let i = 0; i < children.length; i++) {
    const seen = children[i].within(edge);
    if (!seen.IsSame(vertex)) continue;
    use = seen.orientation === vertex.orientation ? children[i] : (use ?? children[i]);
  }
  return use?.orientation === 'forward' ? 'first' : use?.orientation === 'reversed' ? 'last' : undefined;
}

function localCurve(edge: Edge): LocalCurve | undefined {
  return checkShapeOf('edge', edge).record.curve && edgeGeometry(edge);
}

/**
 * An edge's curve in the (u, v) of `Surface(face)`, with the edge's range on it. A seam has one for each orientation.
 * On a plane, an edge that stores none gets the projection of its 3D curve.
 */
function CurveOnSurface(edge: Edge, face: Face): CurveInFace | undefined;
/** The same as it is stored, on a surface at a location: in the parameters of `LocalSurface` and `LocalCurve`. */
function CurveOnSurface(edge: Edge, surface: Surface, location?: Location): CurveInFace | undefined;
function CurveOnSurface(edge: Edge, on: Face | Surface, location = IDENTITY): CurveInFace | undefined {
  checkShapeOf('edge', edge);
  if (on instanceof Surface) return curveOnSurface(edge, on, checkLocation('location', location));
  return curveOnFace(edge, checkShapeOf('face', on));
}

function requireCurveOn(edge: Edge, face: Face): CurveInFace {
  const found = CurveOnSurface(edge, checkShapeOf('face', face));
  if (!found) throw new DomainError('edge must have a curve on face, but has none');
  return found;
}

function Range(edge: Edge, face?: Face): EdgeRange {
  const { first, last } = face === undefined ? checkShapeOf('edge', edge).record : requireCurveOn(edge, face);
  if (Number.isNaN(first) || Number.isNaN(last)) throw new DomainError('edge must have a range, but has no curve');
  const scale = face === undefined ? edgeScale(edge) : 1;
  return { first: scale * first, last: scale * last };
}

function Parameter(vertex: Vertex, edge: Edge, face?: Face): number {
  const end = endOf(vertex, edge);
  if (end) return Range(edge, face)[end];
  const { curve, curveLocation, pcurves } = edge.record;
  const toEdge = vertex.location.Predivided(edge.location);
  const stored = vertex.record.parameters?.find((at) => {
    const location = toEdge.Multiplied(at.location);
    if (at.on === 'curve') return at.curve === curve && areEqual(location, curveLocation);
    const pcurve = at.on === 'pcurve' ? pcurves.get(at.surface, location) : undefined;
    return at.on === 'pcurve' && (at.curve === pcurve?.curve || at.curve === pcurve?.reversedCurve);
  });
  if (!stored) throw new DomainError('vertex must have a parameter on edge, but has none');
  return edgeScale(edge) * stored.u;
}

function regularityOf(edge: Edge, face1: Face, face2: Face): Continuity | undefined {
  const { regularities, pcurves } = checkShapeOf('edge', edge).record;
  const [a, b] = [supportOf(edge, face1, 'face1'), supportOf(edge, face2, 'face2')];
  const own = a.surface === b.surface && areEqual(a.location, b.location) && pcurves.get(a.surface, a.location);
  return (own && own.reversedCurve ? own : regularities?.find((found) => isBetween(found, a, b)))?.continuity;
}

/**
 * Whether a shape has no boundary: an edge or wire no free end, and anything else faces that enclose a volume, with
 * each edge that is not degenerate used as often forward as reversed.
 */
function IsClosed(shape: Shape): boolean;
/** Whether an edge is a seam of a face. */
function IsClosed(edge: Edge, face: Face): boolean;
function IsClosed(shape: Shape, face?: Face): boolean {
  if (face !== undefined) return storedPCurve(shape as Edge, face)?.reversedCurve !== undefined;
  const { type } = checkShape('shape', shape).record;
  if (type !== 'edge' && type !== 'wire') return type === 'vertex' || areFacesClosed([shape]);
  return new Explorer(shape, 'vertex').More() && boundaryOf(shape, 'vertex').length === 0;
}

/**
 * The geometry of vertices, edges and faces. Where OCCT gives a null handle, these give `undefined`.
 * @namespace
 */
export const BRepTool = {
  /** The placed point of a vertex. */
  Pnt: (vertex: Vertex): Pnt => placed(checkShapeOf('vertex', vertex).record.point, vertex.location),

  /** How far apart the descriptions of a vertex, edge or face may be, before any scaling by its location. */
  Tolerance(shape: Vertex | Edge | Face): number {
    if (shape instanceof Vertex || shape instanceof Edge || shape instanceof Face) return shape.record.tolerance;
    return reject('shape', shape, 'a vertex, an edge or a face');
  },

  /** The placed 3D curve of an edge, with the edge's range on it. A location that scales changes a line's parameters. */
  Curve(edge: Edge): ({ readonly curve: Curve } & EdgeRange) | undefined {
    refuseLocation(arguments[1], 'LocalCurve gives the stored curve with its location');
    return checkShapeOf('edge', edge).record.curve && placedCurve(edge);
  },

  /** The 3D curve of an edge as it is stored, with its location and range: OCCT's `Curve(E, L, First, Last)`. */
  LocalCurve: localCurve,

  /** The placed surface of a face. A location that scales changes parameters that are lengths, such as a plane's. */
  Surface(face: Face): Surface | undefined {
    refuseLocation(arguments[1], 'LocalSurface gives the stored surface with its location');
    const local = faceSurface(checkShapeOf('face', face));
    return local && placed(local.surface, local.location);
  },

  /** The surface of a face as it is stored, with its location: OCCT's `Surface(F, L)`. */
  LocalSurface: (face: Face): LocalSurface | undefined => faceSurface(checkShapeOf('face', face)),

  /**
   * The unit normal of a face at the (u, v) of `Surface(face)`. It points out of the material, however the face is
   * oriented and placed. At a pole or an apex it is the limit from within the surface's bounds.
   */
  Normal(face: Face, u: number, v: number): Dir {
    const local = faceSurface(checkShapeOf('face', face));
    if (!local) throw new DomainError('face must have a surface, but has none');
    const scales = surfaceScales(local.surface, scaleOf(local.location));
    const normal = local.surface.Normal(checkFinite('u', u) / scales.u, checkFinite('v', v) / scales.v);
    return placed(face.orientation === 'reversed' ? normal.Reversed() : normal, local.location);
  },

  CurveOnSurface,

  /** The range of an edge on its placed 3D curve, or on its curve on a face. */
  Range,

  /** The (u, v) in a face of an edge's first and last parameters. */
  UVPoints(edge: Edge, face: Face): { readonly first: Pnt2d; readonly last: Pnt2d } {
    const { curve, first, last } = requireCurveOn(edge, face);
    return { first: curve.Value(first), last: curve.Value(last) };
  },

  /** The parameter of a vertex on an edge, or on its curve on a face. On a closed edge the vertex's orientation tells the end. */
  Parameter,

  /** The (u, v) of a vertex in a face. */
  Parameters(vertex: Vertex, face: Face): Pnt2d {
    const { surface, location } = supportOf(checkShapeOf('vertex', vertex), face);
    const scales = surfaceScales(surface, scaleOf(vertex.location.Multiplied(location)));
    for (const at of vertex.record.parameters ?? []) {
      if (at.on === 'surface' && at.surface === surface && areEqual(at.location, location))
        return new Pnt2d(scales.u * at.u, scales.v * at.v);
    }
    for (const edge of new Explorer(face, 'edge')) {
      const use = edge.Children().find((child) => child.IsSame(vertex));
      if (use) return requireCurveOn(edge, face).curve.Value(Parameter(use as Vertex, edge, face));
    }
    throw new DomainError('vertex must be in face, but is not');
  },

  /** The triangles of a face, with the location that places them. */
  Triangulation(face: Face): { readonly triangulation: Triangulation; readonly location: Location } | undefined {
    refuseLocation(arguments[1], 'it comes with the result');
    const { triangulation } = checkShapeOf('face', face).record;
    return triangulation && { triangulation, location: face.location };
  },

  /** The polyline of an edge, with the location that places it. */
  Polygon3D(edge: Edge): { readonly polygon: Polygon3D; readonly location: Location } | undefined {
    refuseLocation(arguments[1], 'it comes with the result');
    const { polygon, polygonLocation } = checkShapeOf('edge', edge).record;
    return polygon && { polygon, location: edge.location.Multiplied(polygonLocation) };
  },

  /** The nodes of an edge in a triangulation at a location. A seam has one polygon for each orientation. */
  PolygonOnTriangulation(
    edge: Edge,
    triangulation: Triangulation,
    location: Location = IDENTITY,
  ): PolygonOnTriangulation | undefined {
    const relative = checkLocation('location', location).Predivided(checkShapeOf('edge', edge).location);
    checkInstance('triangulation', triangulation, Triangulation, 'a Triangulation');
    const found = edge.record.polygons?.get(triangulation, relative);
    return (edge.orientation === 'reversed' ? found?.reversedPolygon : undefined) ?? found?.polygon;
  },

  /** Whether an edge has a curve, in 3D or on a surface; or a face has a surface. */
  IsGeometric(shape: Edge | Face): boolean {
    if (shape instanceof Face) return shape.record.surface !== undefined;
    return edgeGeometry(checkInstance('shape', shape, Edge, 'an edge or a face')) !== undefined;
  },

  /** Whether an edge is a single point in space, as at the pole of a sphere. */
  Degenerated: (edge: Edge): boolean => checkShapeOf('edge', edge).record.degenerated,

  /** Whether all of an edge's curves give the same point at the same parameter. */
  SameParameter: (edge: Edge): boolean => checkShapeOf('edge', edge).record.sameParameter,

  /** Whether an edge has the same range on all of its curves. */
  SameRange: (edge: Edge): boolean => checkShapeOf('edge', edge).record.sameRange,

  /** Whether a face is marked as the whole of its surface. */
  NaturalRestriction: (face: Face): boolean => checkShapeOf('face', face).record.naturalRestriction,

  /** Whether an edge records how smoothly two faces meet along it. */
  HasContinuity: (edge: Edge, face1: Face, face2: Face): boolean => regularityOf(edge, face1, face2) !== undefined,

  /** How smoothly two faces meet along an edge: `'C0'` unless it records more. */
  Continuity: (edge: Edge, face1: Face, face2: Face): Continuity => regularityOf(edge, face1, face2) ?? 'C0',

  IsClosed,
} as const;
