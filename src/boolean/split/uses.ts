// The uses of segments in a face: parts of its own coedges, and pcurves that are made for segments from elsewhere.
import { endOf, startOf, type Coedge } from '../../brep/coedge.js';
import { pcurveOf, shifted } from '../../build/pcurves/pcurve.js';
import { turnsTo } from '../../build/pcurves/projection.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { OFF_CENTRE, Segment, type Use } from '../model/graph.js';
import type { OperandEdge, OperandFace } from '../model/operand.js';

/** Edges that come into a pole within this share of a turn of each other meet there in (u, v) too. */
export const AT_ONE_PLACE = 1e-5;

/**
 * A use with a new pcurve.
 * @param middle - The (u, v) at `OFF_CENTRE`, roughly. It picks the period.
 * @param start - The (u, v) at the segment's first parameter, if known. It picks the side of a seam.
 */
export function projectedUse(
  segment: Segment,
  face: OperandFace,
  isReversed: boolean,
  middle: { readonly u: number; readonly v: number },
  accuracy: number,
  start?: readonly [number, number],
): Use {
  const { first, last, carrier } = segment;
  const surface = face.surface();
  const { curve, tolerance } = pcurveOf(carrier.part!.curve, first, last, surface, {
    near: start,
    tolerance: 2 * accuracy,
  });
  const [u, v] = curve.jet(segment.at(OFF_CENTRE), 0);
  const [du, dv] = [turnsTo(middle.u, u, surface.uRange.period), turnsTo(middle.v, v, surface.vRange.period)];
  const pcurve = du === 0 && dv === 0 ? curve : shifted(curve, du, dv);
  return { segment, face, pcurve, first, last, isReversed, error: tolerance, piece: undefined };
}

/** The boundary of a face in segments, wire by wire. Its degenerate edges are cut where its imprints come into them. */
export function boundaryUses(face: OperandFace, accuracy: number): Use[][] {
  return face.wires.map((wire) =>
    wire.flatMap(({ coedge, edge }) => {
      const segments = edge.part ? edge.segments : cutPole(face, coedge, edge);
      const uses = segments.map((segment) => useOf(segment, face, coedge, accuracy));
      return coedge.isReversed ? uses.reverse() : uses;
    }),
  );
}

/** The use that a segment of an edge, or its twin, has for a coedge. */
export function useOf(segment: Segment, face: OperandFace, coedge: Coedge, accuracy: number): Use {
  const { pcurve, isReversed } = coedge;
  const { first, last, twin, isOpposed } = segment;
  const edge = segment.edge!;
  const isInStep = Math.abs(coedge.first - edge.first) + Math.abs(coedge.last - edge.last) <= P_CONFUSION;
  if (twin === segment && (!edge.part || (isInStep && edge.shape.record.sameParameter))) {
    return { segment, face, pcurve, first, last, isReversed, error: undefined, piece: undefined };
  }
  const placeAt = (share: number): [number, number] => {
    const t = segment.at(isOpposed ? 1 - share : share);
    const [u, v] = pcurve.jet(
      coedge.first + ((t - edge.first) * (coedge.last - coedge.first)) / (edge.last - edge.first),
      0,
    );
    return [u, v];
  };
  const [u, v] = placeAt(OFF_CENTRE);
  return projectedUse(twin, face, isReversed !== isOpposed, { u, v }, accuracy, placeAt(0));
}

/** A pole is one node, but a whole side in (u, v), which each imprint comes to at a place of its own. */
function cutPole(face: OperandFace, { pcurve, first, last }: Coedge, edge: OperandEdge): Segment[] {
  const node = edge.start.current();
  const places = face.imprints.flatMap((use) => [
    ...(use.segment.start === node ? [startOf(use)] : []),
    ...(use.segment.end === node ? [endOf(use)] : []),
  ]);
  const feet = places.map(([u, v]) => nearestOnCurve(pcurve.evaluator, [u, v, 0], first, last).parameter);
  const least = AT_ONE_PLACE * Math.max(last - first, face.domain.surface.uRange.period);
  const stops = [first];
  for (const t of feet.sort((a, b) => a - b))
    if (t - stops[stops.length - 1] > least && last - t > least) stops.push(t);
  return (edge.segments = stops.map((from, i) => new Segment(edge, edge, from, stops[i + 1] ?? last, node, node)));
}
