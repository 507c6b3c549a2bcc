// One round of blends on one solid. First each corner says where the contact curves stop, then each stripe gets its
// surface, and then each corner closes the ends.
import { contradiction, OFF_CENTRE } from '../../boolean/model/graph.js';
import type { Operand, OperandEdge } from '../../boolean/model/operand.js';
import { footFrom } from '../../build/pcurves/projection.js';
import type { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { bandOf, middleOf, type Band, type Blend } from './band.js';
import { cornerAt } from './corners/index.js';
import { nodesOf } from '../local/fans.js';
import { partAround } from '../local/meeting.js';
import { Stripe, type Profile } from './stripe.js';
import { Surgery, type Operated } from '../local/surgery.js';

/** Blends some edges of a solid, each with its own profile. Throws a `NotDoneError` that names the place if it cannot. */
export function blendEdges(solid: Operand, profiles: ReadonlyMap<OperandEdge, Profile>): Operated {
  const surgery = new Surgery(solid);
  const stripes = new Map([...profiles].map(([edge, profile]) => [edge, new Stripe(edge, profile)]));
  for (const edge of stripes.keys()) surgery.remove(edge);
  const closers = [...nodesOf(stripes.keys())].map((node) => cornerAt(node, stripes, surgery));
  const blends = new Map([...stripes.values()].map((stripe) => [stripe, blendOf(stripe, surgery)]));
  for (const close of closers) close(blends);
  return surgery.close();
}

function blendOf(stripe: Stripe, surgery: Surgery): Blend {
  stripe.stops.forEach(([from, to], side) => {
    if (to.t < from.t && from.node !== to.node) {
      contradiction('the blend does not fit: its edge is too short for the corners', from.node.point, [
        stripe.supports[side].face,
      ]);
    }
  });
  const band = bandOf(stripe, surgery.tolerances.accuracy);
  const middle = stripe.parameterAt(OFF_CENTRE);
  const section = stripe.section(middle);
  const { u, v } = footFrom(band.surface, middleOf(section).Coord(), ...band.placeAt(middle, 0.5));
  const outward = section.contacts[0].normal.Added(section.contacts[1].normal);
  const face = surgery.addFace(band.surface, Math.sign(outward.Dot(band.surface.Normal(u, v))), stripe.edge.shape);

  band.contacts.forEach((curve, side) => {
    const [from, to] = stripe.stops[side];
    if (!curve) return surgery.addPole(face, from.node);
    const t = from.t + OFF_CENTRE * (to.t - from.t);
    const contact = section.contacts[side];
    const support = { face: stripe.supports[side].face, middle: [contact.u, contact.v] as const };
    const own = {
      face,
      middle: band.placeAt(t, side),
      start: band.placeAt(from.t, side),
      pcurve: band.borders?.[side],
    };
    surgery.addEdge({
      curve,
      from,
      to,
      error: band.error,
      left: side === 0 ? support : own,
      right: side === 0 ? own : support,
    });
  });

  let part: SurfacePart | undefined;
  return { band, face, part: () => (part ??= partBetweenContacts(band)) };
}

function partBetweenContacts({ surface, contacts, first, last, placeAt }: Band): SurfacePart {
  const outline = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
    const t = first + share * (last - first);
    return contacts.flatMap((curve, side) => (curve ? { point: curve.Value(t), near: placeAt(t, side) } : []));
  });
  return partAround(surface, outline, 0.01);
}
