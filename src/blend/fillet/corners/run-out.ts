// A stripe that ends alone runs on until the other faces of the vertex trim it. As a rule each contact stops at the next
// edge on its side, and the cap crosses every face between those two. Where an edge does not lead to its contact, one
// face takes the whole cap, and a new edge, the bridge, joins the vertex to where that contact pierces it.
//
//       vertex  +-----------          vertex  +-----------
//              /:                             :
//      edge   / :                     bridge  :
//            +--------- contact               +----------- contact
import type { Node } from '../../../boolean/model/graph.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { Vec } from '../../../gp/3d/vec.js';
import { TWO_PI } from '../../../gp/numbers.js';
import type { SurfacePart } from '../../../intersect/curve-surface/surface-part.js';
import { CONFUSION, P_CONFUSION } from '../../../standard/precision.js';
import { directionOf, goesOn, outwardAt, SMOOTH_ANGLE, type Sector, type Spoke } from '../../local/fans.js';
import { nearestOnPath, pathOf, piercingOf, piercingOfPath } from '../../local/meeting.js';
import { sectionBetween } from '../../local/trimming.js';
import type { Closer, Corner, Crossing } from './corner.js';
import { AFTER, BEFORE, TURNS, type StripeEnd } from './stripe-end.js';

/** How far a crossing with a loose edge may be moved, in that edge's tolerances. */
const LOOSE_REACH = 10;

/** Closes an end at a vertex of three or more edges. */
export function runOut(corner: Corner, end: StripeEnd): Closer {
  const crossings = TURNS.map((turn) => usableCrossing(corner, end, turn));
  if (corner.fan.length === 3) return onOneFace(corner, end, corner.spoke(end.index + 1), crossings);
  const [before, after] = crossings;
  if (before && after && crossesEveryEdge(corner, end)) return acrossFaces(corner, end, before, after);
  for (const turn of TURNS) {
    const sector = corner.spoke(end.index + (turn === BEFORE ? -2 : 1));
    if (crossings[turn] && hasBridgeTo(corner, end, 1 - turn, sector))
      return onOneFace(
        corner,
        end,
        sector,
        crossings.map((crossing, k) => (k === turn ? crossing : undefined)),
      );
  }
  return acrossFaces(corner, end, corner.crossing(end, BEFORE), corner.crossing(end, AFTER));
}

/** The crossing of a contact with the next edge, if that edge's curve reaches so far. */
function usableCrossing(corner: Corner, end: StripeEnd, turn: number): Crossing | undefined {
  const next = corner.spoke(end.index + (turn === BEFORE ? -1 : 1));
  if (corner.fan.length > 3 && goesOn(corner.spoke(end.index), next)) return undefined;
  const crossing = corner.findCrossing(end, turn);
  const { first, last, period } = next.edge.curve().range;
  return crossing && (period > 0 || (crossing.onEdge >= first - P_CONFUSION && crossing.onEdge <= last + P_CONFUSION))
    ? crossing
    : undefined;
}

/** The stripe's face on one side, at the vertex. */
function supportAt(corner: Corner, end: StripeEnd, turn: number): Sector {
  return corner.spoke(end.index + (turn === BEFORE ? -1 : 0));
}

/** Whether the tangent of each edge that is on neither of the stripe's faces runs through the wedge between those. */
function crossesEveryEdge(corner: Corner, end: StripeEnd): boolean {
  const normals = TURNS.map((turn) => supportAt(corner, end, turn)).map(({ face, place }) => outwardAt(face, ...place));
  for (let i = 2; i < corner.fan.length - 1; i++) {
    const [a, b] = normals.map((normal) => normal.Dot(directionOf(corner.spoke(end.index + i))));
    if (!(a * b > 0) || Math.min(Math.abs(a), Math.abs(b)) < SMOOTH_ANGLE) return false;
  }
  return true;
}

/** Whether a contact pierces the surface of a face at a point that its own face has a straight way to from the vertex. */
function hasBridgeTo(corner: Corner, end: StripeEnd, turn: number, sector: Sector): boolean {
  const t = piercingOfPath(end.contact(turn), sector);
  if (t === undefined) return false;
  const { face, place } = supportAt(corner, end, turn);
  const axis = outwardAt(face, ...place).Multiplied(turn === BEFORE ? 1 : -1);
  const own = directionOf(corner.spoke(end.index));
  const angleTo = (way: Vec): number => (Math.atan2(own.Crossed(way).Dot(axis), own.Dot(way)) + TWO_PI) % TWO_PI;
  const next = directionOf(corner.spoke(end.index + (turn === BEFORE ? -1 : 1)));
  return angleTo(new Vec(new Pnt(...corner.node.point), end.contact(turn).pointAt(t))) < angleTo(next) - SMOOTH_ANGLE;
}

/** A contact that has no crossing gets a bridge. */
function onOneFace(
  corner: Corner,
  end: StripeEnd,
  sector: Sector,
  crossings: readonly (Crossing | undefined)[],
): Closer {
  for (const turn of TURNS) {
    if (crossings[turn]) corner.stopAtEdge(end, turn, ontoFace(end, turn, crossings[turn], sector));
    else bridge(corner, end, turn, sector);
  }
  return (blends) => corner.capOn(end, blends.get(end.stripe)!, sector);
}

/** A loose edge is off its faces. The crossing is moved to where the cap really starts, or that would cross the contact. */
function ontoFace(end: StripeEnd, turn: number, crossing: Crossing, sector: Sector): Crossing {
  const { spoke, point, onContact, onEdge } = crossing;
  const { edge, isStart } = spoke;
  if (edge.tolerance <= CONFUSION) return crossing;
  const contact = { ...end.contact(turn), start: onContact };
  const t = piercingOfPath(contact, sector) ?? onContact;
  const moved = contact.pointAt(t);
  if (moved.Distance(point) > LOOSE_REACH * edge.tolerance) return crossing;
  const path = { ...pathOf((s) => edge.curve().Value(s), edge, isStart), start: onEdge };
  return { spoke, point: moved, onContact: t, onEdge: nearestOnPath(path, moved.Coord()) };
}

function bridge(corner: Corner, end: StripeEnd, turn: number, sector: Sector): void {
  const { surgery } = corner;
  const contact = end.contact(turn);
  const t = piercingOfPath(contact, sector) ?? corner.refuse('the blend does not fit: it misses the face at its end');
  const node = surgery.nodeAt(contact.pointAt(t));
  end.setStop(turn, { t, node });
  const own = supportAt(corner, end, turn);
  const sides = turn === BEFORE ? [own, sector] : [sector, own];
  const around = [contact.pointAt(t), end.contact(1 - turn).pointAt(t)];
  const [a, b] = sides.map((side) => corner.sideAround(side, around));
  const [left, right] = sides.map(({ face, place }) => ({ face, middle: place }));
  surgery.addEdge({ ...sectionBetween([a, b], corner.node, node, surgery.tolerances), left, right });
}

function acrossFaces(corner: Corner, end: StripeEnd, before: Crossing, after: Crossing): Closer {
  corner.stopAtEdge(end, BEFORE, before);
  corner.stopAtEdge(end, AFTER, after);
  return (blends) => {
    const blend = blends.get(end.stripe)!;
    let from = end.stop(BEFORE).node;
    for (let i = corner.fan.length - 2; i > 0; i--) {
      const spoke = corner.spoke(end.index + i);
      const to = i === 1 ? end.stop(AFTER).node : trimAtBand(corner, spoke, blend.part());
      corner.capOn(end, blend, spoke, from, to);
      from = to;
    }
  };
}

/** Trims or lengthens an edge to a band. */
function trimAtBand(corner: Corner, { edge, isStart }: Spoke, band: SurfacePart): Node {
  const curve = edge.curve();
  const { range } = curve;
  const length = edge.last - edge.first;
  const more = range.period > 0 ? Math.min(length, range.period - length) : length;
  const limit = (t: number): number => (range.period > 0 ? t : Math.min(Math.max(t, range.first), range.last));
  const [first, last] = isStart ? [limit(edge.first - more), edge.last] : [edge.first, limit(edge.last + more)];
  const t =
    piercingOf(curve, first, last, band, corner.node, edge.tolerance) ??
    corner.refuse('the blend misses an edge at its end');
  const node = corner.surgery.nodeAt(curve.Value(t));
  corner.surgery.moveEnd(edge, isStart, { t, node });
  return node;
}
