// The edges of a shape as polylines, with the very points that the faces have along them.
import { polylineOf, type Polyline } from '../../topo/edge-geometry.js';
import { forEachShape } from '../../topo/explorer.js';
import { IDENTITY, trsfOf, type Location } from '../../topo/location.js';
import { PlacedSet } from '../../topo/records/placed-set.js';
import type { EdgeRecord } from '../../topo/records/records.js';
import { Edge, type Shape } from '../../topo/shape.js';
import { checkCount, unlessBroken } from '../limits.js';
import { placePoint } from './mesh-buffers.js';
import { scaleOf } from '../shape/instances.js';
import type { ShapeMesher } from '../shape/shape-mesher.js';
import { DiscreteEdge, type End } from '../edges/discrete-edge.js';

/** Polylines one after another. */
export interface Polylines {
  readonly edgePositions: Float64Array;
  readonly edgeOffsets: Uint32Array;
}

/** Where the points of an edge's record come from, and at how many different locations it is. */
interface Instances {
  source: DiscreteEdge | Polyline | undefined;
  count: number;
}

/** Past so many distinct edges, keeping them and their locations for a second look takes too much of the heap. */
const MAX_KEPT = 100_000;

/** A polyline for each distinct edge, in the order of `TopExp.MapShapes`. It is empty if the edge is a point or is broken. */
export function polylinesOf(mesher: ShapeMesher, deflection: number, angle: number): Polylines {
  const records = new Map<EdgeRecord, Instances>();
  const kept: Edge[] = [];
  let edgeCount = 0;
  forEachDistinctEdge(mesher.shape, (edge) => {
    const { record, location } = edge;
    checkCount(2 * ++edgeCount, 'points on edges', deflection);
    if (edgeCount <= MAX_KEPT) kept.push(edge);
    let instances = records.get(record);
    if (!instances) records.set(record, (instances = { source: sourceOf(record, mesher), count: 0 }));
    instances.count++;
    const { source } = instances;
    if (isUnsampled(source)) source.deflection = Math.min(source.deflection, deflection / scaleOf(location));
  });

  let estimate = 0;
  for (const instances of records.values()) {
    const { source } = instances;
    if (!isUnsampled(source)) continue;
    const chords = unlessBroken(() => source.estimate(angle));
    if (chords === undefined) instances.source = undefined;
    else checkCount((estimate += instances.count * chords), 'points on edges', deflection);
  }
  let total = 0;
  for (const { source, count } of records.values()) {
    if (source instanceof DiscreteEdge) source.sample();
    total += (count * (source?.points.length ?? 0)) / 3;
  }
  checkCount(total, 'points on edges', deflection);

  const edgeOffsets = new Uint32Array(edgeCount + 1);
  const edgePositions = new Float64Array(3 * total);
  let index = 0;
  const place = ({ record, location }: Edge): void => {
    const { source } = records.get(record)!;
    const start = edgeOffsets[index];
    edgeOffsets[++index] = start + (source?.points.length ?? 0) / 3;
    if (source) placePolyline(source, location, edgePositions, 3 * start);
  };
  if (kept.length === edgeCount) kept.forEach(place);
  else forEachDistinctEdge(mesher.shape, place);
  return { edgePositions, edgeOffsets };
}

function forEachDistinctEdge(shape: Shape, visit: (edge: Edge) => void): void {
  const seen = new PlacedSet<EdgeRecord>();
  forEachShape(shape, 'edge', (edge) => seen.add(edge.record, edge.location) && visit(edge));
}

/** No face has asked for the points of a free edge. */
function isUnsampled(source: Instances['source']): source is DiscreteEdge {
  return source instanceof DiscreteEdge && source.points.length === 0;
}

function placePolyline(source: DiscreteEdge | Polyline, edge: Location, out: Float64Array, start: number): void {
  const { points } = source;
  const m = trsfOf(source instanceof DiscreteEdge ? edge : edge.Multiplied(source.location))?.m;
  for (let k = 0; k < points.length; k += 3) placePoint(m, points[k], points[k + 1], points[k + 2], out, start + k);
  if (!(source instanceof DiscreteEdge)) return;
  const placeEnd = ({ record: { point }, location }: End, at: number): void =>
    placePoint(trsfOf(edge.Multiplied(location))?.m, point.x, point.y, point.z, out, at);
  placeEnd(source.start, start);
  placeEnd(source.end, start + points.length - 3);
}

function sourceOf(record: EdgeRecord, mesher: ShapeMesher): DiscreteEdge | Polyline | undefined {
  if (record.degenerated) return undefined;
  if (record.curve || record.pcurves.items.length > 0) return unlessBroken(() => mesher.discreteEdgeOf(record));
  return polylineOf(new Edge(record, IDENTITY, 'forward'));
}
