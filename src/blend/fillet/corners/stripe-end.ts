// Round a vertex, a stripe's end has a face before it and one after it. Its cap is the row of edges that closes it, from
// the contact on the first of those to that on the second, and has the stripe on its left.
import type { Pave } from '../../../boolean/model/graph.js';
import { Circle } from '../../../geom/curves/conics.js';
import { Line } from '../../../geom/curves/line.js';
import { Ax2 } from '../../../gp/3d/ax2.js';
import type { Pnt } from '../../../gp/3d/pnt.js';
import { Vec } from '../../../gp/3d/vec.js';
import { pathOf, type Arc, type Path } from '../../local/meeting.js';
import type { Neighbour } from '../../local/surgery.js';
import type { Side } from '../../local/trimming.js';
import type { Blend } from '../band.js';
import type { Stripe } from '../stripe.js';

/** The side of a stripe's end that comes first round the vertex. */
export const BEFORE = 0;

/** The side that comes second. */
export const AFTER = 1;

/** Both sides, in order. */
export const TURNS = [BEFORE, AFTER] as const;

/** The end of a stripe at a vertex. */
export class StripeEnd {
  /** @param index - Its place in the fan. */
  constructor(
    readonly stripe: Stripe,
    readonly isStart: boolean,
    readonly index: number,
  ) {}

  /** The spine's parameter at the vertex. */
  parameter(): number {
    return this.isStart ? this.stripe.first : this.stripe.last;
  }

  /** The stripe's left or right. */
  sideAt(turn: number): number {
    return this.isStart ? turn : 1 - turn;
  }

  contact(turn: number): Path {
    const { stripe } = this;
    const pointAt = (t: number): Pnt => stripe.section(t).contacts[this.sideAt(turn)].point;
    return pathOf(pointAt, stripe, this.isStart);
  }

  stop(turn: number): Pave {
    return this.stripe.stops[this.sideAt(turn)][this.isStart ? 0 : 1];
  }

  setStop(turn: number, stop: Pave): void {
    this.stripe.stops[this.sideAt(turn)][this.isStart ? 0 : 1] = stop;
  }

  markAsSmooth(): void {
    this.stripe.isSmooth[this.isStart ? 0 : 1] = true;
  }

  /** The stripe's face, beside a cap that starts on one side, if it is known to. */
  neighbour({ band, face }: Blend, turn?: number): Neighbour {
    const t = (this.stop(BEFORE).t + this.stop(AFTER).t) / 2;
    return {
      face,
      middle: band.placeAt(t, 0.5),
      start: turn === undefined ? undefined : band.placeAt(t, this.sideAt(turn)),
    };
  }

  /** The stripe's face, as one of two that trim each other. */
  side(blend: Blend): Side {
    return { face: blend.face, place: this.neighbour(blend).middle, part: blend.part };
  }

  /** The cross-section at a parameter, between the stops. */
  crossSection(t = this.stop(this.stripe.isPointAt(this.sideAt(BEFORE)) ? AFTER : BEFORE).t): Arc {
    const section = this.stripe.section(t);
    const [from, to] = TURNS.map((turn) => section.contacts[this.sideAt(turn)].point);
    const { centre } = section;
    const toward = new Vec(centre ?? from, to);
    const radial = centre && new Vec(centre, from);
    const curve = radial
      ? new Circle(new Ax2(centre, radial.Crossed(toward), radial), this.stripe.size())
      : new Line(from, toward);
    const last = radial ? radial.Angle(toward) : toward.Magnitude();
    return {
      curve,
      from: { t: 0, node: this.stop(BEFORE).node },
      to: { t: last, node: this.stop(AFTER).node },
      error: 0,
    };
  }
}
