// Merging faces whose seams or poles do not line up. Only the edges round the group stay; the rest is laid out anew.
import { DraftEdge, DraftVertex } from '../../build/seams/drafts.js';
import { draftFaces } from '../../build/seams/face.js';
import { pointOf } from '../../check/edges.js';
import { CONFUSION } from '../../standard/precision.js';
import { placedCurve } from '../../topo/edge-geometry.js';
import { forEachShape } from '../../topo/explorer.js';
import type { LocalSurface } from '../../topo/face-geometry.js';
import type { ShapeRecord } from '../../topo/records/records.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { shapeOf, type Edge, type Vertex } from '../../topo/shape.js';
import type { Merger } from './in-chart.js';
import { loopsOf, type Side } from './sides.js';

/** The face within the outer sides of a group. Throws a `ConstructionError` if they bound nothing. */
export function mergeWithNewSeams({ surface, location }: LocalSurface, all: readonly Side[]): Merger | undefined {
  const sides = all.filter(({ twin, edge }) => !twin && !edge.record.degenerated);
  const loops = sides.every(({ edge }) => edge.record.curve) ? loopsOf(sides, () => true) : undefined;
  if (!loops) return undefined;
  const vertices = new ShapeMap<Vertex, DraftVertex>();
  const draftOf = (vertex: Vertex): DraftVertex =>
    vertices.get(vertex) ?? vertices.set(vertex, new DraftVertex(pointOf(vertex).Coord())).get(vertex)!;
  const drafts = new Map<Edge, DraftEdge>();
  const useOf = ({ edge, isReversed, from, to }: Side) => {
    const { curve, first, last } = placedCurve(edge)!;
    const [start, end] = (isReversed ? [to, from] : [from, to]).map(draftOf);
    drafts.set(edge, new DraftEdge(curve, first, last, start, end));
    return { edge: drafts.get(edge)!, isReversed };
  };
  const precision = sides.reduce((most, { edge }) => Math.max(most, edge.record.tolerance), CONFUSION);
  // A copy, on which no edge has a pcurve yet.
  const own = surface.Transformed(location.Transformation());
  const faces = draftFaces(own, loops.map((loop) => loop.map(useOf)), false, precision); // prettier-ignore
  if (faces.length !== 1 || faces[0].isReversed) return undefined;
  const face = faces[0].finish();

  // The drafts have made all vertices and edges anew. The old vertices come back, and so do the neighbours' pcurves.
  const originals = new Map<ShapeRecord, Vertex>([...vertices].map(([vertex, draft]) => [draft.finish(), vertex]));
  forEachShape(face, 'edge', ({ record: { children } }) => {
    children.forEach(({ record, orientation }, i) => (children[i] = originals.get(record)?.Oriented(orientation) ?? children[i])); // prettier-ignore
  });
  const edges = new ShapeMap<Edge, readonly Edge[]>();
  for (const [edge, draft] of drafts) {
    for (const record of draft.finish()) {
      const { first, last } = record;
      record.tolerance = Math.max(record.tolerance, edge.record.tolerance);
      for (const pcurve of edge.record.pcurves.items) {
        record.pcurves.set({ ...pcurve, location: edge.location.Multiplied(pcurve.location), first, last });
      }
    }
    edges.set(edge, draft.finish().map((record) => shapeOf(record) as Edge)); // prettier-ignore
  }
  return { face, edges };
}
