// Copies of a shape's records that differ in their triangles, so that no shape changes behind its owner's back.
import type { PolygonOnTriangulation, Triangulation } from './records/poly.js';
import { EdgeRecord, FaceRecord, ShapeRecord, VertexRecord } from './records/records.js';
import { shapeOf, type Edge, type Shape } from './shape.js';

/** The triangles of one face, in the frame of its record. */
export interface FaceTriangles {
  readonly triangulation: Triangulation;
  /** Each use of an edge, as in the forward face at the identity, with its nodes in the order of the edge's parameter. */
  readonly polygons: readonly { readonly edge: Edge; readonly polygon: PolygonOnTriangulation }[];
}

/** Every distinct record of a shape, each after its parts. */
export function recordsOf(shape: Shape): Set<ShapeRecord> {
  const records = new Set<ShapeRecord>();
  const take = (record: ShapeRecord): void => {
    if (records.has(record)) return;
    for (const child of record.children) take(child.record);
    records.add(record);
  };
  take(shape.record);
  return records;
}

/**
 * A copy of a shape with the same sharing, locations and geometry, and new triangles. `trianglesOf` is asked once for
 * each record of a face on a surface; where it gives none, the copy has none. Faces that have only triangles keep them.
 */
export function meshedCopy<S extends Shape>(shape: S, trianglesOf: (face: FaceRecord) => FaceTriangles | undefined): S {
  const records = recordsOf(shape);
  const kept = new Set<Triangulation | undefined>();
  for (const record of records) if (record instanceof FaceRecord && !record.surface) kept.add(record.triangulation);

  const copies = new Map<ShapeRecord, ShapeRecord>();
  const copyOf = ({ record, location, orientation }: Shape): Shape =>
    shapeOf(copies.get(record)!, location, orientation);
  for (const record of records) {
    const copy = emptyCopy(record, kept);
    copy.flags = record.flags;
    for (const child of record.children) copy.append(copyOf(child));
    copies.set(record, copy);
    const triangles = record instanceof FaceRecord && record.surface && trianglesOf(record);
    if (!triangles) continue;
    const support = ((copy as FaceRecord).triangulation = triangles.triangulation);
    for (const { edge, polygon } of triangles.polygons) addPolygon(copyOf(edge) as Edge, polygon, support);
  }
  return copyOf(shape) as S;
}

/** A copy of a shape without its triangles and polygons, but for faces and edges that have nothing else. */
export function withoutTriangles<S extends Shape>(shape: S): S {
  return meshedCopy(shape, () => undefined);
}

/** The second polygon of one edge on one triangulation makes it a seam there. */
function addPolygon(edge: Edge, polygon: PolygonOnTriangulation, support: Triangulation): void {
  const location = edge.location.Inverted();
  const other = edge.record.polygons?.get(support, location)?.polygon;
  const [forward, reversedPolygon] = other && edge.orientation === 'reversed' ? [other, polygon] : [polygon, other];
  edge.record.setPolygon({ support, location, polygon: forward, reversedPolygon });
}

/** A record's own data without its parts, and with none but the `kept` triangulations. */
export function emptyCopy(record: ShapeRecord, kept?: ReadonlySet<Triangulation | undefined>): ShapeRecord {
  if (record instanceof VertexRecord) {
    return Object.assign(new VertexRecord(record.point, record.tolerance), { parameters: record.parameters?.slice() });
  }
  if (record instanceof FaceRecord) {
    const { surface, surfaceLocation, naturalRestriction } = record;
    const triangulation = surface ? undefined : record.triangulation;
    return Object.assign(new FaceRecord(record.tolerance), {
      surface,
      surfaceLocation,
      naturalRestriction,
      triangulation,
    });
  }
  if (!(record instanceof EdgeRecord)) return new ShapeRecord(record.type);
  const { curve, curveLocation, first, last, sameParameter, sameRange, degenerated } = record;
  const copy = new EdgeRecord(record.tolerance);
  Object.assign(copy, { curve, curveLocation, first, last, sameParameter, sameRange, degenerated });
  copy.regularities = record.regularities?.slice();
  for (const pcurve of record.pcurves.items) copy.pcurves.set(pcurve);
  for (const polygon of record.polygons?.items ?? []) if (kept?.has(polygon.support)) copy.setPolygon(polygon);
  if (!curve && record.pcurves.items.length === 0) {
    copy.polygon = record.polygon;
    copy.polygonLocation = record.polygonLocation;
  }
  return copy;
}
