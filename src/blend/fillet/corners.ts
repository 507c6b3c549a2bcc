// What happens at a vertex, by how many of its edges are blended.
//
//     one                    the blend runs on until the other faces there trim it
//     two that go straight   they share a cross-section
//     two at an angle        they meet in a mitre, from where they cross on the face between them
//     all, three or more     fillets meet in the ball that they share, and three chamfers in a triangle
//
// Round a vertex, a stripe's end has a face before it and one after it. Its cap is the row of edges that closes it, from
// the contact on the first of those to that on the second, and has the stripe on its left.
import { contradiction, type Node } from '../../boolean/model/graph.js';
import type { OperandEdge, OperandFace } from '../../boolean/model/operand.js';
import { GC } from '../../build/gc.js';
import { footFrom } from '../../build/pcurves/projection.js';
import { distanceOf } from '../../extrema/minimum.js';
import { Plane, SphericalSurface } from '../../geom/surfaces/elementary-surface.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import type { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { CONFUSION } from '../../standard/precision.js';
import { middleOf } from './band.js';
import type { Blend } from './blender.js';
import { fanOf, goesOn, parameterOf, type Spoke } from '../local/fans.js';
import { crossingOf, partAround, piercingOf, sectionBetween, type Arc, type Path } from '../local/meeting.js';
import type { Stop, Stripe } from './stripe.js';
import type { Neighbour, Surgery } from '../local/surgery.js';

/** The step of a path's parameter for its derivative, as a share of its range. */
const STEP = 1e-6;

/** The sides of a stripe's end, round the vertex. */
const [BEFORE, AFTER] = [0, 1];

/** The end of a stripe at a vertex. */
class StripeEnd {
  constructor(
    readonly stripe: Stripe,
    readonly isStart: boolean,
    /** Its place in the fan. */
    readonly index: number,
  ) {}

  /** The stripe's left or right. */
  sideAt(turn: number): number {
    return this.isStart ? turn : 1 - turn;
  }

  contact(turn: number): Path {
    const { stripe } = this;
    const pointAt = (t: number): Pnt => stripe.section(t).contacts[this.sideAt(turn)].point;
    return { pointAt, start: stripe.endAt(this.isStart), step: STEP * (stripe.last - stripe.first) };
  }

  stop(turn: number): Stop {
    return this.stripe.stops[this.sideAt(turn)][this.isStart ? 0 : 1];
  }

  setStop(turn: number, stop: Stop): void {
    this.stripe.stops[this.sideAt(turn)][this.isStart ? 0 : 1] = stop;
  }

  markAsSmooth(): void {
    this.stripe.isSmooth[this.isStart ? 0 : 1] = true;
  }

  /** The stripe's face, beside its cap. */
  neighbour({ band, face }: Blend): Neighbour {
    const t = (this.stop(BEFORE).t + this.stop(AFTER).t) / 2;
    return { face, middle: band.placeAt(t, 0.5), start: band.placeAt(t, this.sideAt(BEFORE)) };
  }

  /** The cross-section at a parameter, between the stops. */
  crossSection(t = this.stop(this.stripe.isPointAt(this.sideAt(BEFORE)) ? AFTER : BEFORE).t): Arc {
    const section = this.stripe.section(t);
    const [from, to] = [BEFORE, AFTER].map((turn) => section.contacts[this.sideAt(turn)].point);
    const trimmed = section.centre ? GC.MakeArcOfCircle(from, middleOf(section), to) : GC.MakeSegment(from, to);
    const paves = [trimmed.FirstParameter(), trimmed.LastParameter()].map((t, turn) => ({
      t,
      node: this.stop(turn).node,
    }));
    return { curve: trimmed.BasisCurve(), from: paves[0], to: paves[1], error: 0 };
  }
}

/** Puts in the edges and faces that close the ends at a vertex, once the stripes have their surfaces. */
export type Closer = (blends: ReadonlyMap<Stripe, Blend>) => void;

/** Sets the stops of the stripes at a vertex, and trims the other edges there. */
export function cornerAt(node: Node, stripes: ReadonlyMap<OperandEdge, Stripe>, surgery: Surgery): Closer {
  const fan = fanOf(node);
  const ends = fan.flatMap(({ edge, isStart }, i) =>
    stripes.has(edge) ? new StripeEnd(stripes.get(edge)!, isStart, i) : [],
  );
  const corner = new Corner(node, fan, surgery);
  if (ends.length === 2 && goesOn(fan[ends[0].index], fan[ends[1].index])) return corner.joint(ends[0], ends[1]);
  if (ends.length === 1 && fan.length >= 3) return corner.runOut(ends[0]);
  if (ends.length === 2 && fan.length === 3) {
    return ends[1].index === ends[0].index + 1 ? corner.mitre(ends[0], ends[1]) : corner.mitre(ends[1], ends[0]);
  }
  if (ends.length === fan.length && ends.length >= 3) return corner.patch(ends);
  return corner.refuse(`blending ${ends.length} of the ${fan.length} edges of a vertex is not handled`);
}

class Corner {
  constructor(
    private readonly node: Node,
    private readonly fan: readonly Spoke[],
    private readonly surgery: Surgery,
  ) {}

  refuse(reason: string): never {
    return contradiction(`${reason},`, this.node.point);
  }

  runOut(end: StripeEnd): Closer {
    const { index, stripe } = end;
    this.stopAtEdge(end, BEFORE);
    this.stopAtEdge(end, AFTER);
    return (blends) => {
      const blend = blends.get(stripe)!;
      let from = end.stop(BEFORE).node;
      for (let i = index - 2; i > index - this.fan.length; i--) {
        const isLast = i === index - this.fan.length + 1;
        const to = isLast ? end.stop(AFTER).node : this.trimAtBand(this.spoke(i), blend.part());
        this.capOn(end, blend, this.spoke(i), from, to);
        from = to;
      }
    };
  }

  joint(a: StripeEnd, b: StripeEnd): Closer {
    const count = this.fan.length;
    const between = [(b.index - a.index + count - 1) % count, (a.index - b.index + count - 1) % count];
    if (Math.max(...between) > 1) this.refuse('a blend cannot pass a vertex with several edges on one side');
    const pairs = [[a, b], [b, a]]; // prettier-ignore
    // The cross-section is where a contact passes from one face to the next, if it does.
    const at = new Map([a, b].map((end) => [end, end.stripe.endAt(end.isStart)]));
    pairs.forEach(([first, second], k) => {
      first.markAsSmooth();
      if (between[k] === 0 || first.stripe.isPointAt(first.sideAt(AFTER))) return;
      at.set(first, this.stopAtEdge(first, AFTER).t);
      at.set(second, this.stopAtEdge(second, BEFORE).t);
    });
    pairs.forEach(([first, second], k) => {
      if (between[k] > 0 && first.stop(AFTER)) return;
      const node = this.surgery.nodeAt(first.contact(AFTER).pointAt(at.get(first)!));
      first.setStop(AFTER, { t: at.get(first)!, node });
      second.setStop(BEFORE, { t: at.get(second)!, node });
    });
    const arc = a.crossSection(at.get(a));
    const miss = Math.max(
      ...[a.stop(BEFORE), a.stop(AFTER)].map(({ node }, turn) =>
        distanceOf(node.point, a.contact(turn).pointAt(at.get(a)!).Coord()),
      ),
    );
    if (miss > this.surgery.tolerances.most)
      this.refuse('a blend cannot pass from face to face at two places of one vertex');
    return (blends) => {
      const right = b.neighbour(blends.get(b.stripe)!);
      const start = blends.get(b.stripe)!.band.placeAt(at.get(b)!, b.sideAt(AFTER));
      this.surgery.addEdge({ ...arc, left: a.neighbour(blends.get(a.stripe)!), right: { ...right, start } });
    };
  }

  /** `b` comes next after `a`. Both then stop at the third edge, unless one gets there first and the other runs into it. */
  mitre(a: StripeEnd, b: StripeEnd): Closer {
    if (a.stripe.convexity !== b.stripe.convexity)
      this.refuse('a convex and a concave blend meet only if the third edge is blended too');
    const tip = this.stopAtEachOther(a, b);
    const third = this.spoke(b.index + 1);
    const [onA, onB] = [this.crossEdge(a, BEFORE), this.crossEdge(b, AFTER)];
    const isEven = onA.stop.node === onB.stop.node;
    const isADeeper = Math.abs(onA.t - parameterOf(third)) > Math.abs(onB.t - parameterOf(third));
    const [deep, deepTurn, shallow, shallowTurn, reached] = isADeeper
      ? ([a, BEFORE, b, AFTER, onA] as const)
      : ([b, AFTER, a, BEFORE, onB] as const);
    a.setStop(BEFORE, onA.stop);
    b.setStop(AFTER, onB.stop);
    this.surgery.moveEnd(third.edge, third.isStart, { t: reached.t, node: deep.stop(deepTurn).node });
    return (blends) => {
      const [ofA, ofB, ofDeep] = [a, b, deep].map(({ stripe }) => blends.get(stripe)!);
      if (!isEven) {
        const { contacts, first, last } = blends.get(shallow.stripe)!.band;
        const curve = contacts[shallow.sideAt(shallowTurn)]!;
        const t =
          piercingOf(curve, first, last, ofDeep.part(), shallow.stop(shallowTurn).node, CONFUSION) ??
          this.refuse('the blends do not meet');
        const meeting = this.surgery.nodeAt(curve.Value(t));
        // The contact's edge holds this stop, so it is moved in place.
        Object.assign(shallow.stop(shallowTurn), { t, node: meeting });
        const [end, spoke] = [deep.stop(deepTurn).node, this.spoke(isADeeper ? b.index : b.index + 1)];
        this.capOn(deep, ofDeep, spoke, ...((isADeeper ? [end, meeting] : [meeting, end]) as [Node, Node]));
      }
      const arc = sectionBetween(
        ofA.part(),
        ofB.part(),
        shallow.stop(shallowTurn).node,
        tip,
        this.surgery.tolerances,
        [],
      );
      this.surgery.addEdge({
        ...arc,
        left: { ...a.neighbour(ofA), start: undefined },
        right: { ...b.neighbour(ofB), start: undefined },
      });
    };
  }

  patch(ends: readonly StripeEnd[]): Closer {
    const corners = ends.map((end, i) => new Pnt(...this.stopAtEachOther(end, ends[(i + 1) % ends.length]).point));
    const centres = ends.map((end) => end.stripe.section(end.stop(AFTER).t).centre);
    const [centre] = centres;
    const { surgery, node } = this;
    const source = node.vertices[0];
    if (!centre) {
      if (ends.length > 3) this.refuse('more than three chamfers do not meet in a plane');
      // The caps have the patch on their right, so from outside they go round it clockwise.
      const plane = new Plane(corners[0], new Vec(corners[0], corners[2]).Crossed(new Vec(corners[0], corners[1])));
      return (blends) => {
        const face = surgery.addFace(plane, 1, source);
        for (const end of ends)
          this.capOn(
            end,
            blends.get(end.stripe)!,
            { face, place: [0, 0] },
            end.stop(BEFORE).node,
            end.stop(AFTER).node,
          );
      };
    }
    if (centres.some((other) => other!.Distance(centre) > surgery.tolerances.most))
      this.refuse('the fillets share no ball');
    // The poles and the seam are kept clear of the patch.
    const toMiddle = corners.reduce((sum, corner) => sum.Added(new Vec(centre, corner)), new Vec(0, 0, 0));
    const sphere = new SphericalSurface(
      new Ax2(centre, toMiddle.Crossed(new Vec(centre, corners[0])), toMiddle.Reversed()),
      ends[0].stripe.size(),
    );
    for (const end of ends) end.markAsSmooth();
    return (blends) => {
      const face = surgery.addFace(sphere, ends[0].stripe.convexity, source);
      for (const end of ends)
        surgery.addEdge({
          ...end.crossSection(),
          left: end.neighbour(blends.get(end.stripe)!),
          right: { face, middle: [Math.PI, 0] },
        });
    };
  }

  private spoke(index: number): Spoke {
    return this.fan.at(index % this.fan.length)!;
  }

  /** Where a contact crosses the next edge round the vertex on its side, or that edge's curve beyond the vertex. */
  private crossEdge(end: StripeEnd, turn: number): { readonly stop: Stop; readonly t: number } {
    const spoke = this.spoke(end.index + (turn === BEFORE ? -1 : 1));
    const { edge } = spoke;
    const path = {
      pointAt: (t: number) => edge.curve().Value(t),
      start: parameterOf(spoke),
      step: STEP * (edge.last - edge.first),
    };
    const contact = end.contact(turn);
    const [s, t] =
      crossingOf(contact, path, this.surgery.tolerances.most) ??
      this.refuse('the blend does not fit: it misses the next edge');
    return { stop: { t: s, node: this.surgery.nodeAt(contact.pointAt(s)) }, t };
  }

  private stopAtEdge(end: StripeEnd, turn: number): Stop {
    const { edge, isStart } = this.spoke(end.index + (turn === BEFORE ? -1 : 1));
    const { stop, t } = this.crossEdge(end, turn);
    end.setStop(turn, stop);
    this.surgery.moveEnd(edge, isStart, { t, node: stop.node });
    return stop;
  }

  /** Stops the contacts of two stripes on the face between them where they cross. */
  private stopAtEachOther(a: StripeEnd, b: StripeEnd): Node {
    const [s, t] =
      crossingOf(a.contact(AFTER), b.contact(BEFORE), this.surgery.tolerances.most) ??
      this.refuse('the blends do not meet');
    const node = this.surgery.nodeAt(a.contact(AFTER).pointAt(s));
    a.setStop(AFTER, { t: s, node });
    b.setStop(BEFORE, { t, node });
    return node;
  }

  /** Trims or lengthens an edge to a band. */
  private trimAtBand({ edge, isStart }: Spoke, band: SurfacePart): Node {
    const curve = edge.curve();
    const length = Math.min(
      edge.last - edge.first,
      curve.range.period > 0 ? curve.range.period - (edge.last - edge.first) : Infinity,
    );
    const limit = (t: number): number =>
      curve.IsPeriodic() ? t : Math.min(Math.max(t, curve.range.first), curve.range.last);
    const [first, last] = isStart ? [limit(edge.first - length), edge.last] : [edge.first, limit(edge.last + length)];
    const t =
      piercingOf(curve, first, last, band, this.node, edge.tolerance) ??
      this.refuse('the blend misses an edge at its end');
    const node = this.surgery.nodeAt(curve.Value(t));
    this.surgery.moveEnd(edge, isStart, { t, node });
    return node;
  }

  /** Closes a stripe's end on a face, from one node to another. */
  private capOn(
    end: StripeEnd,
    blend: Blend,
    { face, place }: { face: OperandFace; place: readonly [number, number] },
    from: Node,
    to: Node,
  ): void {
    const surface = face.surface();
    const isOnFace = (point: Pnt): boolean => footFrom(surface, point.Coord(), ...place).distance <= CONFUSION;
    const section = end.stripe.section(end.stop(BEFORE).t);
    const isWhole = from === end.stop(BEFORE).node && to === end.stop(AFTER).node;
    const isSquare =
      isWhole &&
      distanceOf(section.contacts[end.sideAt(AFTER)].point.Coord(), to.point) <= CONFUSION &&
      isOnFace(middleOf(section));
    const left = end.neighbour(blend);
    if (isSquare) return this.surgery.addEdge({ ...end.crossSection(), left, right: { face, middle: place } });
    const around = [new Pnt(...from.point), new Pnt(...to.point), new Pnt(...this.node.point), middleOf(section)].map(
      (point) => ({ point, near: place }),
    );
    const arc = sectionBetween(blend.part(), partAround(surface, around, 1), from, to, this.surgery.tolerances, [face]);
    this.surgery.addEdge({ ...arc, left: { ...left, start: undefined }, right: { face, middle: place } });
  }
}
