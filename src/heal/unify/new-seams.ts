// Merging faces whose seams or poles do not line up. Only the edges round the group stay; the rest is laid out anew.
import { pcurveOf } from '../../build/pcurves/pcurve.js';
import { DraftEdge, DraftVertex } from '../../build/seams/drafts.js';
import { DraftFace, draftFaces } from '../../build/seams/face.js';
import { layOut } from '../../build/seams/layout.js';
import { DraftCoedge } from '../../build/seams/loops.js';
import { pointOf } from '../../check/edges.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { CONFUSION } from '../../standard/precision.js';
import { placedCurve } from '../../topo/edge-geometry.js';
import { forEachShape } from '../../topo/explorer.js';
import type { LocalSurface } from '../../topo/face-geometry.js';
import { IDENTITY } from '../../topo/location.js';
import type { ShapeRecord } from '../../topo/records/records.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { shapeOf, type Edge, type Vertex } from '../../topo/shape.js';
import { gapOnSurface, storable } from '../edge-curves.js';
import type { Merger } from './in-chart.js';
import { ROOM } from './settings.js';
import { loopsOf, type DirectedUse } from './sides.js';

/** A new pcurve that needs this many times its edge's tolerance has met a pole. */
const LOOSER = 10;

/** The face within the outer sides of a group. Throws a `ConstructionError` if they bound nothing. */
export function mergeWithNewSeams(
  { surface, location }: LocalSurface,
  all: readonly DirectedUse[],
): Merger | undefined {
  const sides = all.filter(({ twin, edge }) => !twin && !edge.record.degenerated);
  const loops = sides.every(({ edge }) => edge.record.curve) ? loopsOf(sides, () => true) : undefined;
  if (!loops) return undefined;
  const vertices = new ShapeMap<Vertex, DraftVertex>();
  const draftOf = (vertex: Vertex): DraftVertex =>
    vertices.get(vertex) ?? vertices.set(vertex, new DraftVertex(pointOf(vertex).Coord())).get(vertex)!;
  const drafts = new Map<Edge, DraftEdge>();
  const useOf = ({ edge, isReversed, from, to }: DirectedUse) => {
    const { curve, first, last } = placedCurve(edge)!;
    const [start, end] = (isReversed ? [to, from] : [from, to]).map(draftOf);
    drafts.set(edge, new DraftEdge(curve, first, last, start, end));
    return { edge: drafts.get(edge)!, isReversed };
  };
  const precision = sides.reduce((most, { edge }) => Math.max(most, edge.record.tolerance), CONFUSION);
  // A copy, on which no edge has a pcurve yet.
  const own = surface.Transformed(location.Transformation());
  const uses = loops.map((loop) => loop.map(useOf));
  const coedges = loops.map((loop, i) => loop.map((side, k) => coedgeOf(side, uses[i][k].edge, own)));
  const isContinuous = coedges.every((loop): loop is DraftCoedge[] => !loop.includes(undefined));
  const regions = isContinuous ? layOut(own, coedges, false) : undefined;
  if (!regions) for (const draft of drafts.values()) draft.deviation = 0;
  const faces = regions?.map((wires) => new DraftFace(own, wires, false)) ?? draftFaces(own, uses, false, precision);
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

/** A side with the pcurve that it has, or else with one as tight. None if it must first be cut, as at a pole. */
function coedgeOf(
  { edge, pcurve, isReversed }: DirectedUse,
  draft: DraftEdge,
  surface: Surface,
): DraftCoedge | undefined {
  const { tolerance } = edge.record;
  const curve = pcurve ?? pcurveOf(draft.curve!.evaluator, draft.first, draft.last, surface, { tolerance }).curve;
  const needed = gapOnSurface(edge, curve, { surface, location: IDENTITY }, tolerance);
  if (needed > LOOSER * tolerance) return undefined;
  // The drafts add their own room to what they are told.
  draft.deviation = needed > tolerance ? needed : tolerance / ROOM;
  const [start, end] = draft.stops;
  const stored = storable(curve, edge, { surface, location: IDENTITY });
  return isReversed ? new DraftCoedge(draft, stored, end, start) : new DraftCoedge(draft, stored, start, end);
}
