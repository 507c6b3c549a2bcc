// The coedges of a group of faces, seen from the surface that they are to share, and the loops that they form.
import { FaceDomain } from '../../brep/face-domain.js';
import { vertexAt } from '../../check/edges.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { Trsf2d } from '../../gp/2d/trsf2d.js';
import { PlacedMap } from '../../topo/records/placed-map.js';
import type { ShapeRecord } from '../../topo/records/records.js';
import type { Edge, Face, Vertex } from '../../topo/shape.js';
import { forward } from '../substitution.js';
import { IN_PLACE, type Placement } from './same-surface.js';

/** A use of an edge, with the merged face on its left in the (u, v) of the common surface. */
export interface DirectedUse {
  /** Forward. */
  readonly edge: Edge;
  readonly isReversed: boolean;
  readonly from: Vertex;
  readonly to: Vertex;
  /** None if its face's (u, v) have no simple map. */
  readonly pcurve: Curve2d | undefined;
  /** Whether the edge has that pcurve on the common surface already. */
  readonly isStored: boolean;
  /** The other use of the edge in the group. */
  twin: DirectedUse | undefined;
}

/** The sides of some faces. None if an edge lacks a vertex. */
export function sidesOf(members: readonly (readonly [Face, Placement])[]): DirectedUse[] | undefined {
  const sides: DirectedUse[] = [];
  const byEdge = new PlacedMap<ShapeRecord, DirectedUse>();
  for (const [face, placement] of members) {
    const { map, isOpposed } = placement;
    const isStored = placement === IN_PLACE;
    const trsf = map && !isStored ? Trsf2d.FromValues(map[0], map[1], map[2], map[3], map[4], map[5]) : undefined;
    for (const coedge of new FaceDomain(face.record).coedges()) {
      const edge = forward(coedge.edge.within(face));
      const isReversed = coedge.isReversed !== isOpposed;
      const [from, to] = [vertexAt(edge, !isReversed), vertexAt(edge, isReversed)];
      if (!from || !to) return undefined;
      const twin = byEdge.get(edge.record, edge.location);
      const pcurve = map && (trsf ? coedge.pcurve.Transformed(trsf) : coedge.pcurve);
      const side = { edge, isReversed, from, to, pcurve, isStored, twin };
      if (twin) twin.twin = side;
      else byEdge.set(edge.record, edge.location, side);
      sides.push(side);
    }
  }
  return sides;
}

/**
 * The loops of some sides, none of which comes twice to one place. None if they do not close. Loops round one region
 * never touch twice, so it does not matter which way the walk takes at a fork.
 * @param follows - Whether a side starts where another ends, given that it starts at the same vertex.
 */
export function loopsOf(
  sides: readonly DirectedUse[],
  follows: (side: DirectedUse, before: DirectedUse) => boolean,
): DirectedUse[][] | undefined {
  const starting = new PlacedMap<ShapeRecord, DirectedUse[]>();
  for (const side of sides) {
    const { record, location } = side.from;
    if (!starting.get(record, location)?.push(side)) starting.set(record, location, [side]);
  }
  const loops: DirectedUse[][] = [];
  /** The place of each side on the trail, or −1 once it is in a loop. */
  const places = new Map<DirectedUse, number>();
  const trail: DirectedUse[] = [];
  for (const start of sides) {
    for (let side: DirectedUse | undefined = places.has(start) ? undefined : start; side;) {
      places.set(side, trail.push(side) - 1);
      const before: DirectedUse = side;
      const onward: DirectedUse[] = (starting.get(side.to.record, side.to.location) ?? []).filter((next) =>
        follows(next, before),
      );
      const closing = onward.find((next) => (places.get(next) ?? -1) >= 0);
      if (closing) {
        loops.push(trail.splice(places.get(closing)!));
        for (const done of loops[loops.length - 1]) places.set(done, -1);
      }
      if (trail.length === 0) break;
      side = onward.find((next) => !places.has(next));
      if (!side) return undefined;
    }
  }
  return loops;
}
