// Two stripes meet at an angle. Both stop at the third edge, unless one gets farther down it: the other then runs into
// that one, whose end is closed on the other's face for the rest of the way.
import { CONFUSION } from '../../../standard/precision.js';
import { parameterOf } from '../../local/fans.js';
import { piercingOf } from '../../local/meeting.js';
import { sectionBetween } from '../../local/trimming.js';
import type { Closer, Corner } from './corner.js';
import { AFTER, BEFORE, type StripeEnd } from './stripe-end.js';

/** Mitres two ends at a vertex of three edges. `b` comes next after `a`. */
export function mitre(corner: Corner, a: StripeEnd, b: StripeEnd): Closer {
  const { surgery } = corner;
  if (a.stripe.convexity !== b.stripe.convexity) corner.refuse('a convex and a concave blend do not meet in a mitre');
  const tip = corner.stopAtEachOther(a, b);
  const [deep, shallow] = (
    [
      [a, BEFORE],
      [b, AFTER],
    ] as const
  )
    .map(([end, turn]) => {
      const crossing = corner.crossing(end, turn);
      return { end, turn, crossing, depth: Math.abs(crossing.onEdge - parameterOf(crossing.spoke)) };
    })
    .sort((p, q) => q.depth - p.depth);
  const { node: foot } = corner.stopAtEdge(deep.end, deep.turn, deep.crossing);
  const stop = { t: shallow.crossing.onContact, node: surgery.nodeAt(shallow.crossing.point) };
  shallow.end.setStop(shallow.turn, stop);

  return (blends) => {
    const [ofA, ofB, ofDeep, ofShallow] = [a, b, deep.end, shallow.end].map(({ stripe }) => blends.get(stripe)!);
    if (stop.node !== foot) {
      const { contacts, first, last } = ofShallow.band;
      const curve = contacts[shallow.end.sideAt(shallow.turn)]!;
      // The contact's edge already holds this stop, so it is moved in place.
      stop.t =
        piercingOf(curve, first, last, ofDeep.part(), stop.node, CONFUSION) ?? corner.refuse('the blends do not meet');
      stop.node = surgery.nodeAt(curve.Value(stop.t));
      if (deep.end === a) corner.capOn(a, ofDeep, corner.spoke(b.index), foot, stop.node);
      else corner.capOn(b, ofDeep, corner.spoke(b.index + 1), stop.node, foot);
    }
    const arc = sectionBetween([a.side(ofA), b.side(ofB)], stop.node, tip, surgery.tolerances);
    surgery.addEdge({ ...arc, left: a.neighbour(ofA), right: b.neighbour(ofB) });
  };
}
