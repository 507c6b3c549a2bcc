// Two stripes of one chain meet in a cross-section: where a contact passes from one face to the next, if it does.
import { distanceOf } from '../../../extrema/minimum.js';
import { nearestOnPath } from '../../local/meeting.js';
import type { Closer, Corner } from './corner.js';
import { AFTER, BEFORE, TURNS, type StripeEnd } from './stripe-end.js';

/** Joins two ends whose edges go straight on into each other. */
export function joint(corner: Corner, a: StripeEnd, b: StripeEnd): Closer {
  const { fan, surgery } = corner;
  // The sides are named as `a` has them. For `b` they are the other way round.
  const edgesBetween = [a.index - b.index, b.index - a.index].map((step) => (step + fan.length - 1) % fan.length);
  if (Math.max(...edgesBetween) > 1) corner.refuse('a blend cannot pass a vertex with several edges on one side');
  const moving = TURNS.filter((turn) => !a.stripe.isPointAt(a.sideAt(turn)));
  let t = a.parameter();
  for (const turn of moving) if (edgesBetween[turn] > 0) t = corner.stopAtEdge(a, turn).t;
  for (const turn of TURNS) {
    const point = a.contact(turn).pointAt(t);
    if (!a.stop(turn)) a.setStop(turn, { t, node: surgery.nodeAt(point) });
    const { node } = a.stop(turn);
    if (distanceOf(node.point, point.Coord()) > surgery.tolerances.most)
      corner.refuse('a blend cannot pass from face to face at two places of one vertex');
    // Real faces are only nearly tangent, so the other contact only comes near the node.
    const isPoint = b.stripe.isPointAt(b.sideAt(1 - turn));
    b.setStop(1 - turn, { t: isPoint ? b.parameter() : nearestOnPath(b.contact(1 - turn), node.point), node });
  }
  a.markAsSmooth();
  b.markAsSmooth();
  const arc = a.crossSection(t);
  return (blends) =>
    surgery.addEdge({
      ...arc,
      left: a.neighbour(blends.get(a.stripe)!, BEFORE),
      right: b.neighbour(blends.get(b.stripe)!, AFTER),
    });
}
