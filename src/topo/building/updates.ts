// What the calls of `BRepBuilder` do to records.
import { checkCurve, ParametricCurve, type Curve, type Curve2d } from '../../geom/curves/curve.js';
import { checkBound } from '../../geom/geometry.js';
import { SPACE_2D, SPACE_3D } from '../../geom/space.js';
import { checkSurface, Surface } from '../../geom/surfaces/surface.js';
import { checkInstance, checkNonNegative, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { endOf, supportOf } from '../brep-tool.js';
import type { LocalSurface } from '../face-geometry.js';
import { areEqual, checkLocation, IDENTITY, Location } from '../location.js';
import { Polygon3D, PolygonOnTriangulation, Triangulation } from '../records/poly.js';
import { EdgeRecord, VertexRecord, type VertexParameters } from '../records/records.js';
import { refuseIf } from '../refusals.js';
import { checkShape, Edge, Face, Vertex } from '../shape.js';
import type { Shape } from '../shape.js';

/** A tolerance, raised to another if that is given. */
export function raised(tolerance: number, to: unknown): number {
  return to === undefined ? tolerance : Math.max(tolerance, checkNonNegative('tolerance', to));
}

/** A component as the record of a shape would hold it. */
export function relativeTo(shape: Shape, component: Shape): Shape {
  checkShape('component', component);
  const oriented = shape.orientation === 'reversed' ? component.Reversed() : component;
  return shape.location.IsIdentity() ? oriented : oriented.Moved(shape.location.Inverted());
}

/** A location that the caller may leave out, as the record of a shape would hold it. */
function locationIn(shape: Shape, location: unknown = IDENTITY): Location {
  return checkLocation('location', location).Predivided(shape.location);
}

/** The ends of a range, which may be open. */
export function checkRange(from: unknown, to: unknown): { first: number; last: number } {
  const first = checkBound('first', from);
  const last = checkBound('last', to);
  if (last < first) reject('last', last, `at least first, ${first}`, ConstructionError);
  return { first, last };
}

/** Sets one end of an edge's range or both, on all its curves or on the 3D one. */
export function setRange(record: EdgeRecord, range: { first?: number; last?: number }, only3d: boolean): void {
  record.first = range.first ?? record.first;
  record.last = range.last ?? record.last;
  if (!only3d) for (const pcurve of record.pcurves.items) record.pcurves.set({ ...pcurve, ...range });
}

/** Sets a vertex's parameter on each curve of an edge, or that end of the edge's range. */
export function setParameterOnEdge(vertex: Vertex, u: number, edge: Edge): void {
  const end = endOf(vertex, edge);
  if (end) return setRange(edge.record, end === 'first' ? { first: u } : { last: u }, false);
  const { curve, curveLocation, pcurves } = edge.record;
  const toVertex = edge.location.Predivided(vertex.location);
  if (curve) setParameters(vertex.record, { on: 'curve', u, curve, location: toVertex.Multiplied(curveLocation) });
  for (const { curve, support: surface, location } of pcurves.items) {
    setParameters(vertex.record, { on: 'pcurve', u, curve, surface, location: toVertex.Multiplied(location) });
  }
}

/** Gives a vertex parameters, in place of any on the same curve or surface. */
export function setParameters(record: VertexRecord, parameters: VertexParameters): void {
  const carrier = (at: VertexParameters): unknown => (at.on === 'surface' ? at.surface : at.curve);
  const isOther = (at: VertexParameters): boolean =>
    carrier(at) !== carrier(parameters) || !areEqual(at.location, parameters.location);
  record.parameters = [...(record.parameters ?? []).filter(isOther), parameters];
}

/** Gives a face the geometry in the arguments of `MakeFace` or `UpdateFace`. */
export function updateFace(face: Face, args: readonly unknown[]): void {
  const { record } = face;
  if (args[0] instanceof Triangulation) {
    refuseIf(args[1] === false, 'toReset', 'a face has only one triangulation');
    record.triangulation = args[0];
    return;
  }
  const surface = checkSurface('surface', args[0]);
  const isPlaced = args[1] instanceof Location;
  const location = locationIn(face, isPlaced ? args[1] : IDENTITY);
  const tolerance = args[isPlaced ? 2 : 1];
  if (tolerance !== undefined) record.tolerance = checkNonNegative('tolerance', tolerance);
  record.surface = surface;
  record.surfaceLocation = location;
}

/** Gives an edge the geometry in the arguments of `MakeEdge` or `UpdateEdge`. */
export function updateEdge(edge: Edge, args: readonly unknown[]): void {
  const geometry = args[0];
  if (geometry instanceof ParametricCurve && geometry.space === SPACE_2D) setPCurve(edge, geometry as Curve2d, args);
  else if (geometry instanceof PolygonOnTriangulation) setNodes(edge, geometry, args);
  else if (geometry instanceof Polygon3D) {
    edge.record.polygonLocation = locationIn(edge, args[1]);
    edge.record.polygon = geometry;
  } else setCurve(edge, checkCurve('curve', geometry, SPACE_3D), args);
}

function setCurve(edge: Edge, curve: Curve, args: readonly unknown[]): void {
  const { record } = edge;
  const isPlaced = args[1] instanceof Location;
  const location = locationIn(edge, isPlaced ? args[1] : IDENTITY);
  record.tolerance = raised(record.tolerance, args[isPlaced ? 2 : 1]);
  record.curve = curve;
  record.curveLocation = location;
  adoptRange(record, curve);
}

function setPCurve(edge: Edge, curve: Curve2d, args: readonly unknown[]): void {
  const { record } = edge;
  let at = 1;
  const reversedCurve = args[at] instanceof ParametricCurve ? checkCurve('curve2', args[at++], SPACE_2D) : undefined;
  const on = args[at++];
  const { surface, location }: LocalSurface =
    on instanceof Surface ? { surface: on, location: locationIn(edge, args[at++]) } : supportOf(edge, on as Face);
  refuseIf(args[at + 1] !== undefined, 'the (u, v) of the ends', 'the curve gives them');
  record.tolerance = raised(record.tolerance, args[at]);
  adoptRange(record, curve);
  const { first, last } = record;
  record.pcurves.set({ support: surface, location, curve, reversedCurve, continuity: 'C0', first, last });
}

function setNodes(edge: Edge, polygon: PolygonOnTriangulation, args: readonly unknown[]): void {
  const second = args[1] instanceof PolygonOnTriangulation ? args[1] : undefined;
  const support = checkInstance('triangulation', args[second ? 2 : 1], Triangulation, 'a Triangulation');
  const location = locationIn(edge, args[second ? 3 : 2]);
  edge.record.setPolygon({
    support,
    location,
    polygon: polygon.checkOn(support),
    reversedPolygon: second?.checkOn(support),
  });
}

/** An end of an edge's range that is not yet known, or is still open, becomes that of a new curve. */
function adoptRange(record: EdgeRecord, { range }: Curve | Curve2d): void {
  if (!Number.isFinite(record.first)) record.first = range.first;
  if (!Number.isFinite(record.last)) record.last = range.last;
}
