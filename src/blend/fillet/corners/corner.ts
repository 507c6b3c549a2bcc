// The steps that the kinds of corner share.
import { contradiction, type Node, type Pave } from '../../../boolean/model/graph.js';
import { footFrom } from '../../../build/pcurves/projection.js';
import { distanceOf } from '../../../extrema/minimum.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { CONFUSION } from '../../../standard/precision.js';
import { directionOf, fanOf, type Sector, type Spoke } from '../../local/fans.js';
import { advanced, crossingOf, partAround, pathOf } from '../../local/meeting.js';
import type { Surgery } from '../../local/surgery.js';
import { sectionBetween, type Side } from '../../local/trimming.js';
import { middleOf, type Blend } from '../band.js';
import type { Stripe } from '../stripe.js';
import { AFTER, BEFORE, type StripeEnd } from './stripe-end.js';

/** Edges that leave a vertex at an angle with a greater cosine than this form a cusp. */
const CUSP_COSINE = 0.99;

/** Puts in the edges and faces that close the ends at a vertex, once the stripes have their surfaces. */
export type Closer = (blends: ReadonlyMap<Stripe, Blend>) => void;

/** Where a contact crosses an edge. */
export interface Crossing {
  readonly spoke: Spoke;
  readonly point: Pnt;
  readonly onContact: number;
  readonly onEdge: number;
}

/** A vertex at which stripes end. */
export class Corner {
  readonly fan: readonly Spoke[];

  constructor(
    readonly node: Node,
    readonly surgery: Surgery,
  ) {
    this.fan = fanOf(node);
  }

  refuse(reason: string): never {
    return contradiction(`${reason},`, this.node.point);
  }

  /** The spoke at a place in the fan, counted on round it either way. */
  spoke(index: number): Spoke {
    return this.fan.at(index % this.fan.length)!;
  }

  /** Where a contact crosses the next edge round the vertex on its side, or that edge's curve beyond the vertex. */
  findCrossing(end: StripeEnd, turn: number): Crossing | undefined {
    const spoke = this.spoke(end.index + (turn === BEFORE ? -1 : 1));
    const { edge, isStart } = spoke;
    const paths = [end.contact(turn), pathOf((t) => edge.curve().Value(t), edge, isStart)];
    // In a cusp the two start out parallel, so the search starts farther in.
    const isCusp = directionOf(spoke).Dot(directionOf(this.spoke(end.index))) > CUSP_COSINE;
    const [contact, path] = isCusp ? paths.map((one) => advanced(one, end.stripe.size())) : paths;
    const found = crossingOf(contact, path, this.surgery.tolerances.most);
    return found && { spoke, point: contact.pointAt(found[0]), onContact: found[0], onEdge: found[1] };
  }

  /** The same, where there must be one. */
  crossing(end: StripeEnd, turn: number): Crossing {
    return this.findCrossing(end, turn) ?? this.refuse('the blend does not fit: it misses the next edge');
  }

  /** Stops a contact and the edge that it crosses at that place. */
  stopAtEdge(end: StripeEnd, turn: number, { spoke, point, onContact, onEdge } = this.crossing(end, turn)): Pave {
    const node = this.surgery.nodeAt(point);
    end.setStop(turn, { t: onContact, node });
    this.surgery.moveEnd(spoke.edge, spoke.isStart, { t: onEdge, node });
    return end.stop(turn);
  }

  /** Stops the contacts of two stripes on the face between them where they cross. */
  stopAtEachOther(a: StripeEnd, b: StripeEnd): Node {
    const [s, t] =
      crossingOf(a.contact(AFTER), b.contact(BEFORE), this.surgery.tolerances.most) ??
      this.refuse('the blends do not meet');
    const node = this.surgery.nodeAt(a.contact(AFTER).pointAt(s));
    a.setStop(AFTER, { t: s, node });
    b.setStop(BEFORE, { t, node });
    return node;
  }

  /** A face round the vertex and some points, as one of two that trim each other. */
  sideAround({ face, place }: Sector, points: readonly Pnt[]): Side {
    const places = [new Pnt(...this.node.point), ...points].map((point) => ({ point, near: place }));
    return { face, place, part: () => partAround(face.surface(), places, 1) };
  }

  /** Closes a stripe's end on a face, from one node to another. */
  capOn(end: StripeEnd, blend: Blend, sector: Sector, from = end.stop(BEFORE).node, to = end.stop(AFTER).node): void {
    const { face, place } = sector;
    const section = end.stripe.section(end.stop(BEFORE).t);
    const middle = middleOf(section);
    const isSquare =
      from === end.stop(BEFORE).node &&
      to === end.stop(AFTER).node &&
      distanceOf(section.contacts[end.sideAt(AFTER)].point.Coord(), to.point) <= CONFUSION &&
      footFrom(face.surface(), middle.Coord(), ...place).distance <= CONFUSION;
    const right = { face, middle: place };
    if (isSquare) return this.surgery.addEdge({ ...end.crossSection(), left: end.neighbour(blend, BEFORE), right });
    const other = this.sideAround(sector, [new Pnt(...from.point), new Pnt(...to.point), middle]);
    const arc = sectionBetween([end.side(blend), other], from, to, this.surgery.tolerances);
    this.surgery.addEdge({ ...arc, left: end.neighbour(blend), right });
  }
}
