// The edges of a shape as polylines, with the very points that the faces have along them.
import { KernelError } from '../../standard/errors.js';
import { polylineOf, type Polyline } from '../../topo/edge-geometry.js';
import { forEachShape } from '../../topo/explorer.js';
import { IDENTITY, trsfOf, type Location } from '../../topo/location.js';
import type { EdgeRecord } from '../../topo/records/records.js';
import { firstSightings } from '../../topo/shape-map.js';
import { Edge } from '../../topo/shape.js';
import { checkCount } from '../limits.js';
import { placePoint } from './face-mesh.js';
import { scaleOf, type ShapeMesher } from '../shape/shape-mesher.js';
import { DiscreteEdge, type End } from '../edges/discrete-edge.js';

/** Polylines one after another. */
export interface Polylines {
  readonly edgePositions: Float64Array;
  readonly edgeOffsets: Uint32Array;
}

/** A polyline for each distinct edge, in the order of `TopExp.MapShapes`. It is empty if the edge is a point or is broken. */
export function polylinesOf(mesher: ShapeMesher, deflection: number, angle: number): Polylines {
  const isNew = firstSightings();
  const sources = new Map<EdgeRecord, DiscreteEdge | Polyline | undefined>();
  const records: EdgeRecord[] = [];
  const locations: Location[] = [];
  forEachShape(mesher.shape, 'edge', (edge) => {
    if (!isNew(edge)) return;
    const { record, location } = edge;
    checkCount(2 * records.push(record), 'points on edges', deflection);
    locations.push(location);
    let source = sources.get(record);
    if (!source) sources.set(record, (source = sourceOf(record, mesher)));
    if (source instanceof DiscreteEdge) source.deflection = Math.min(source.deflection, deflection / scaleOf(location));
  });

  // Free edges have not been sampled yet.
  let estimate = 0;
  for (const record of records) {
    const source = sources.get(record);
    if (!(source instanceof DiscreteEdge) || source.points.length > 0) continue;
    const count = unlessBroken(() => source.estimate(angle));
    if (count === undefined) sources.set(record, undefined);
    else checkCount((estimate += count), 'points on edges', deflection);
  }
  for (const source of sources.values()) if (source instanceof DiscreteEdge) source.sample();

  const edgeOffsets = new Uint32Array(records.length + 1);
  let total = 0;
  records.forEach((record, i) => (edgeOffsets[i + 1] = total += (sources.get(record)?.points.length ?? 0) / 3));
  checkCount(total, 'points on edges', deflection);
  const edgePositions = new Float64Array(3 * total);
  const placeEnd = ({ record: { point }, location }: End, edge: Location, at: number): void =>
    placePoint(trsfOf(edge.Multiplied(location))?.m, point.x, point.y, point.z, edgePositions, at);
  records.forEach((record, i) => {
    const source = sources.get(record);
    if (!source) return;
    const { points } = source;
    const m = trsfOf(source instanceof DiscreteEdge ? locations[i] : locations[i].Multiplied(source.location))?.m;
    const start = 3 * edgeOffsets[i];
    for (let k = 0; k < points.length; k += 3)
      placePoint(m, points[k], points[k + 1], points[k + 2], edgePositions, start + k);
    if (!(source instanceof DiscreteEdge)) return;
    placeEnd(source.start, locations[i], start);
    placeEnd(source.end, locations[i], start + points.length - 3);
  });
  return { edgePositions, edgeOffsets };
}

function sourceOf(record: EdgeRecord, mesher: ShapeMesher): DiscreteEdge | Polyline | undefined {
  if (record.degenerated) return undefined;
  if (record.curve || record.pcurves.items.length > 0) return unlessBroken(() => mesher.discreteEdgeOf(record));
  return polylineOf(new Edge(record, IDENTITY, 'forward'));
}

function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}
