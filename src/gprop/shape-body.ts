// From shapes to the integrator: which edges or faces count, about what origin, and in what form.
import { FaceBoundary } from '../brep/face-boundary.js';
import { somewhereIn } from '../geom/geometry.js';
import { SPACE_3D } from '../geom/space.js';
import type { Pln } from '../gp/3d/pln.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { DomainError } from '../standard/errors.js';
import { areFacesClosed } from '../topo/closure.js';
import { edgeGeometry, polylineOf, type Polyline } from '../topo/edge-geometry.js';
import { forEachShape } from '../topo/explorer.js';
import { faceSurface } from '../topo/face-geometry.js';
import { signOf } from '../topo/kinds.js';
import { IDENTITY, placed, trsfOf, type Location } from '../topo/location.js';
import type { ShapeRecord, VertexRecord } from '../topo/records/records.js';
import { firstSightings } from '../topo/shape-map.js';
import type { Edge, Face, Shape } from '../topo/shape.js';
import { Body } from './integrals/body.js';
import { checkBoundedFace } from './integrals/boundary.js';
import { addCurve, addPolyline } from './integrals/curve.js';
import type { Integrator } from './integrals/integrator.js';

/** Which parts of a shape count, and how. */
export interface Selection {
  readonly onlyClosed?: boolean;
  readonly skipShared?: boolean;
  readonly useTriangulation?: boolean;
  /** The plane that volumes reach to. */
  readonly plane?: Pln;
  readonly onProgress?: (fraction: number) => void;
}

/** What a measure sums over. The caller picks `EDGES` or `FACES`, so that a bundle need not hold both. */
export interface PartKind<P extends Edge | Face> {
  readonly type: 'edge' | 'face';
  readonly add: (body: Body, part: P, integrator: Integrator, selection: Selection) => void;
  /** Some point of a part that has no vertex. */
  readonly somePoint: (part: P) => Pnt | undefined;
}

/** The parts of a length. */
export const EDGES: PartKind<Edge> = { type: 'edge', add: addEdge, somePoint: pointOnEdge };

/** The parts of an area or a volume. */
export const FACES: PartKind<Face> = { type: 'face', add: addFace, somePoint: pointOnFace };

/** So many parts are enough to find an origin among them. */
const ORIGIN_SAMPLES = 8;

/**
 * The body of a shape. Each solid is measured about an origin of its own, in the frame of its record, and so only once
 * however often it is placed. What lies outside solids shares one origin, since open shells may close up between them.
 */
export function bodyOfShape<P extends Edge | Face>(
  shape: Shape,
  kind: PartKind<P>,
  integrator: Integrator,
  selection: Selection,
): Body {
  const { plane, onProgress } = selection;
  const isNew = selection.skipShared ? newnessTest(integrator.isVolume) : undefined;
  const whole = new Body(new Pnt(0, 0, 0));
  const known = new Map<ShapeRecord, Body>();
  let done = 0;

  const measure = (parts: readonly P[], instances: number): Body => {
    const body = new Body(originAmong(parts, kind, plane));
    parts.forEach((part, i) => {
      kind.add(body, part, integrator, selection);
      onProgress?.((done + (instances * (i + 1)) / parts.length) / shape.record.instances);
    });
    integrator.finish(body);
    return body;
  };

  const addSolid = (solid: Shape): void => {
    const { record, location, orientation } = solid;
    let body = isNew ? undefined : known.get(record);
    if (!body) {
      const all = partsOf(solid.with(IDENTITY, 'forward'), kind, selection);
      const parts = isNew ? all.filter((part) => isNew(part.within(solid))) : all;
      const isWhole = parts.length === all.length;
      body = (isWhole && known.get(record)) || measure(parts, record.instances);
      if (isWhole) known.set(record, body);
    }
    const trsf = trsfOf(location);
    whole.add(body, (integrator.isVolume ? signOf(orientation) : 1) * integrator.densityUnder(trsf), trsf);
    done += record.instances;
  };

  if (!plane) forEachShape(shape, 'solid', addSolid);
  const loose = partsOf(shape, kind, selection, plane ? undefined : 'solid');
  if (loose.length > 0) whole.add(measure(isNew ? loose.filter(isNew) : loose, shape.record.instances - done), 1);
  return whole;
}

function partsOf<P extends Edge | Face>(
  shape: Shape,
  { type }: PartKind<P>,
  { onlyClosed }: Selection,
  toAvoid?: 'solid',
): P[] {
  const parts: P[] = [];
  const gather = (holder: Shape): void => forEachShape(holder, type, (part) => parts.push(part as P), toAvoid);
  if (onlyClosed) forEachShape(shape, 'shell', (shell) => areFacesClosed([shell]) && gather(shell), toAvoid);
  else gather(shape);
  return parts;
}

/** A face between two solids bounds both, so for volumes its two orientations are different faces. */
function newnessTest(isVolume: boolean): (part: Shape) => boolean {
  const [isNew, isNewReversed] = [firstSightings(), firstSightings()];
  if (!isVolume) return isNew;
  return (part) =>
    part.orientation === 'forward' ? isNew(part) : part.orientation === 'reversed' && isNewReversed(part);
}

/** A point among the parts, or on the plane below them. */
export function originAmong<P extends Edge | Face>(parts: readonly P[], kind: PartKind<P>, plane?: Pln): Pnt {
  let x = 0, y = 0, z = 0, count = 0; // prettier-ignore
  for (let i = 0; i < parts.length; i += Math.ceil(parts.length / ORIGIN_SAMPLES)) {
    const point = firstVertexOf(parts[i]) ?? kind.somePoint(parts[i]);
    if (!point) continue;
    count++;
    x += (point.x - x) / count;
    y += (point.y - y) / count;
    z += (point.z - z) / count;
  }
  const mean = new Pnt(x, y, z);
  return plane ? mean.Translated(new Vec(plane.position.direction).Multiplied(-plane.position.heightOf(mean))) : mean;
}

function firstVertexOf(part: Edge | Face): Pnt | undefined {
  let { record, location }: { record: ShapeRecord; location: Location } = part;
  while (record.children.length > 0) {
    location = location.Multiplied(record.children[0].location);
    record = record.children[0].record;
  }
  return record.type === 'vertex' ? placed((record as VertexRecord).point, location) : undefined;
}

function pointOnEdge(edge: Edge): Pnt | undefined {
  const local = edgeGeometry(edge);
  if (local) return placed(local.curve.Value(somewhereIn(local)), local.location);
  const polyline = polylineOf(edge);
  return polyline?.points.length ? nodeOf(polyline, 0) : undefined;
}

function pointOnFace(face: Face): Pnt | undefined {
  const local = faceSurface(face);
  if (local) {
    const { surface, location } = local;
    return placed(surface.Value(somewhereIn(surface.uRange), somewhereIn(surface.vRange)), location);
  }
  const points = face.record.triangulation?.nodes;
  return points?.length ? nodeOf({ points, location: face.location }, 0) : undefined;
}

/** A placed point of a polyline, counted from 0. */
export function nodeOf({ points, location }: Polyline, index: number): Pnt {
  return placed(SPACE_3D.point(points, 3 * index), location);
}

function addEdge(body: Body, edge: Edge, integrator: Integrator, { useTriangulation }: Selection): void {
  if (edge.record.degenerated) return;
  const geometry = edgeGeometry(edge);
  const polyline = useTriangulation || !geometry ? polylineOf(edge) : undefined;
  const location = (polyline ?? geometry)?.location;
  if (!location) throw new DomainError('an edge has neither a curve nor a polygon');
  const trsf = trsfOf(location);
  integrator.enter(body, trsf);
  if (polyline) addPolyline(integrator, polyline.points);
  else if (geometry) addCurve(integrator, geometry.curve.evaluator, geometry.first, geometry.last);
  integrator.leave(body, trsf, 1);
}

function addFace(body: Body, face: Face, integrator: Integrator, { useTriangulation }: Selection): void {
  const sign = integrator.isVolume ? signOf(face.orientation) : 1;
  if (sign === 0) return;
  const { record, location } = face;
  const surface = useTriangulation && record.triangulation ? undefined : record.surface;
  const trsf = trsfOf(surface ? location.Multiplied(record.surfaceLocation) : location);
  integrator.enter(body, trsf);
  if (surface) {
    const outline = new FaceBoundary(record);
    if (outline.coedges().length === 0) checkBoundedFace(surface.Bounds());
    integrator.addFace(surface.evaluator, outline.boundary());
  } else if (record.triangulation) {
    integrator.addTriangles(record.triangulation);
  } else {
    throw new DomainError('a face has neither a surface nor triangles');
  }
  integrator.leave(body, trsf, sign);
}
