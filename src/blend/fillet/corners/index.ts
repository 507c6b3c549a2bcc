// What happens at a vertex, by how many of its edges are blended.
//
//     one                    the blend runs on until the other faces there trim it                   run-out.ts
//     two that go straight   they share a cross-section                                              joint.ts
//     two at an angle        they meet in a mitre, from where they cross on the face between them    mitre.ts
//     all, three or more     fillets meet in the ball that they share, and chamfers in a triangle    patch.ts
//
// A fillet whose faces become tangent at the vertex narrows to a point there, whatever else meets it.
import type { Node } from '../../../boolean/model/graph.js';
import type { OperandEdge } from '../../../boolean/model/operand.js';
import { goesOn } from '../../local/fans.js';
import type { Surgery } from '../../local/surgery.js';
import type { Stripe } from '../stripe.js';
import { Corner, type Closer } from './corner.js';
import { joint } from './joint.js';
import { mitre } from './mitre.js';
import { patch } from './patch.js';
import { runOut } from './run-out.js';
import { StripeEnd, TURNS } from './stripe-end.js';

/** Sets the stops of the stripes at a vertex, and trims the other edges there. */
export function cornerAt(node: Node, stripes: ReadonlyMap<OperandEdge, Stripe>, surgery: Surgery): Closer {
  const corner = new Corner(node, surgery);
  const { fan } = corner;
  const ends: StripeEnd[] = [];
  fan.forEach(({ edge, isStart }, i) => stripes.has(edge) && ends.push(new StripeEnd(stripes.get(edge)!, isStart, i)));
  const [a, b] = ends;
  if (ends.every((end) => end.stripe.fadesAt(end.isStart))) return fadeOut(corner, ends);
  // The blends cut off a pole with its vertex.
  for (const edge of node.edges) if (!edge.part) surgery.remove(edge);
  if (ends.length === 2 && goesOn(fan[a.index], fan[b.index])) return joint(corner, a, b);
  if (ends.length === 1 && fan.length >= 3) return runOut(corner, a);
  if (ends.length === 2 && fan.length === 3) return b.index === a.index + 1 ? mitre(corner, a, b) : mitre(corner, b, a);
  if (ends.length === fan.length && ends.length >= 3) return patch(corner, ends);
  return corner.refuse(`blending ${ends.length} of the ${fan.length} edges of a vertex is not handled`);
}

function fadeOut({ node, surgery }: Corner, ends: readonly StripeEnd[]): Closer {
  for (const end of ends) {
    end.markAsSmooth();
    for (const turn of TURNS) end.setStop(turn, { t: end.parameter(), node });
  }
  return (blends) => ends.forEach(({ stripe }) => surgery.addPole(blends.get(stripe)!.face, node));
}
