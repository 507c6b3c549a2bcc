// The blend along one edge, as cross-sections over the parameter of a spine.
import { contradiction, type Pave } from '../../boolean/model/graph.js';
import type { OperandEdge } from '../../boolean/model/operand.js';
import { isConic } from '../../geom/analytic-form.js';
import { Circle } from '../../geom/curves/conics.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { ElCLib } from '../../gp/elclib.js';
import { TWO_PI } from '../../gp/numbers.js';
import { CONFUSION } from '../../standard/precision.js';
import { normalsAt, placeOf, SMOOTH_ANGLE, turnAcross, type Support } from '../local/fans.js';
import { ballSection, chordSection, contactNear, type CrossSection } from '../local/sections.js';
import { SAMPLES, Spine } from '../local/spine.js';

/** The radius of a fillet, or the distances of a chamfer along the left face and the right one. */
export type Profile = { readonly radius: number } | { readonly distances: readonly [left: number, right: number] };

/** Within this share of its range from an end at which it fades, a fillet is taken to be a point. */
const AT_TIP = 1e-7;

/** The blend along one edge. Its sides are 0 for the left, seen from outside, and 1 for the right. */
export class Stripe extends Spine {
  /** 1 on a convex edge, and −1 on a concave one. */
  readonly convexity: number;
  /**
   * If one face is a cylinder of the fillet's own radius, the one ball there is, and the side of that face.
   * The spine is then the circle in which the two touch.
   */
  readonly fixed: { readonly section: CrossSection; readonly side: number } | undefined;
  /** For each side, the stops at the start and at the end. The corners set them. */
  readonly stops: [Pave[], Pave[]] = [[], []];
  /** Whether the start, and the end, goes on into another stripe. The corners set them. */
  readonly isSmooth = [false, false];
  private readonly fades: readonly boolean[];
  private readonly known = new Map<number, CrossSection>();

  constructor(
    edge: OperandEdge,
    readonly profile: Profile,
  ) {
    super(edge);
    this.convexity = Math.sign(turnAcross(edge));
    const side = this.supports.findIndex((support) => this.fillsCylinder(support));
    this.fades = [edge.start, edge.end].map(({ tolerance }, end) => {
      const [left, right] = normalsAt({ edge, isStart: end === 0 });
      const angle = left.Angle(right);
      return 'radius' in profile && side < 0 && angle < SMOOTH_ANGLE && angle * profile.radius <= 10 * tolerance;
    });
    this.curve = this.centresAlongMitre() ?? this.curve;
    if (side < 0) return;
    const circle = this.circleOfBall(side);
    const [from, to] = [edge.start, edge.end].map(({ point }) => ElCLib.Parameter(circle.Circ(), new Pnt(...point)));
    [this.curve, this.first, this.last] = [circle, from, to > from + CONFUSION ? to : to + TWO_PI];
    const contacts = this.hintsAt(from).map((hint, i) =>
      contactNear(hint, i === side ? circle.Value(from) : circle.Location()),
    );
    this.fixed = { side, section: { centre: circle.Location(), contacts: [contacts[0], contacts[1]] } };
  }

  /** The radius, or the greater distance. */
  size(): number {
    return 'radius' in this.profile ? this.profile.radius : Math.max(...this.profile.distances);
  }

  /** Whether it is a fillet that narrows to a point at its start or its end, where its faces become tangent. */
  fadesAt(isStart: boolean): boolean {
    return this.fades[isStart ? 0 : 1];
  }

  /** The cross-section at a parameter, which may be past the edge's ends. */
  section(t: number): CrossSection {
    let section = this.known.get(t);
    if (!section) this.known.set(t, (section = this.solve(t)));
    return section;
  }

  /** Whether the contact on one side is a single point. */
  isPointAt(side: number): boolean {
    if (this.fixed) return this.fixed.side === 1 - side;
    if (this.edge.part!.curve.type !== 'circle') return false;
    const pointAt = (share: number): Pnt => this.section(this.parameterAt(share)).contacts[side].point;
    return SAMPLES.every((share) => pointAt(share).Distance(pointAt(SAMPLES[0])) <= CONFUSION / 2);
  }

  private solve(t: number): CrossSection {
    const { profile, fixed } = this;
    const { point, d1 } = this.spineAt(t);
    const hints = this.hintsAt(t);
    if (fixed) {
      const [left, right] = fixed.section.contacts.map((contact, side) =>
        side === fixed.side ? contactNear(hints[side], point) : contact,
      );
      return { centre: fixed.section.centre, contacts: [left, right] };
    }
    if (!('radius' in profile)) return chordSection(hints, profile.distances, point, d1);
    const height = -this.convexity * profile.radius;
    const isAtTip = [this.first, this.last].some(
      (end, i) => this.fades[i] && Math.abs(t - end) <= AT_TIP * (this.last - this.first),
    );
    if (!isAtTip) return ballSection(hints, [height, height], point, d1);
    const [left, right] = hints.map((hint) => contactNear(hint, point));
    return { centre: left.point.Translated(left.normal.Multiplied(height)), contacts: [left, right] };
  }

  /**
   * In the mitre of two equal cylinders the ball's centre runs on the edge's ellipse, scaled. That is a better spine: the
   * planes square to the edge itself cross before they reach a ball of more than half the cylinders' radius.
   */
  private centresAlongMitre(): Curve | undefined {
    const { profile } = this;
    const form = this.edge.part!.curve;
    if (!('radius' in profile) || !isConic(form) || form.type !== 'ellipse') return undefined;
    if (this.supports.some(({ face }) => face.surface().GetType() !== 'cylinder')) return undefined;
    const centre = new Pnt(form.frame[0], form.frame[1], form.frame[2]);
    const t = this.parameterAt(0.5);
    const { point } = this.spineAt(t);
    const [left, right] = this.hintsAt(t).map((hint) => contactNear(hint, point).normal.Dot(new Vec(centre, point)));
    const scale = 1 - (this.convexity * profile.radius) / left;
    return Math.abs(left - right) <= CONFUSION && scale > CONFUSION
      ? this.curve.Transformed(Trsf.Scale(centre, scale))
      : undefined;
  }

  private fillsCylinder({ face, coedge }: Support): boolean {
    const { profile } = this;
    const { surface, distance } = face.part();
    if (!('radius' in profile) || surface.type !== 'cylinder' || this.edge.part!.curve.type === 'line') return false;
    if (Math.abs(Math.abs(distance!.radius) - profile.radius) > CONFUSION) return false;
    const [u, v] = placeOf({ face, coedge }, 0.5);
    const { point, normal } = contactNear({ face, u, v }, face.surface().Value(u, v));
    return distance!.at(...point.Translated(normal.Multiplied((-this.convexity * profile.radius) / 2)).Coord()) < 0;
  }

  /** The circle round a cylinder at the place on its axis where the ball touches the other face, the way the edge runs. */
  private circleOfBall(side: number): Circle {
    const radius = this.size();
    const [own, other] = [side, 1 - side].map((i) => this.hintsAt((this.first + this.last) / 2)[i]);
    const { point, d1 } = this.spineAt((this.first + this.last) / 2);
    const outward = contactNear(own, point).normal.Multiplied(this.convexity);
    const along = new Vec(...(own.face.part().distance!.form.frame.slice(9) as [number, number, number]));
    const axis = along.Multiplied(Math.sign(outward.Crossed(d1).Dot(along)));
    let centre = point.Translated(outward.Multiplied(-radius));
    for (let step = 0; step < 20; step++) {
      const { point: foot, normal } = contactNear(other, centre);
      const miss = normal.Dot(new Vec(foot, centre)) + this.convexity * radius;
      if (Math.abs(miss) <= CONFUSION / 1000) return new Circle(new Ax2(centre, axis, outward.Reversed()), radius);
      if (Math.abs(normal.Dot(axis)) < 1e-6) break;
      centre = centre.Translated(axis.Multiplied(-miss / normal.Dot(axis)));
    }
    return contradiction('the blend does not fit between the faces of its edge', point.Coord(), [own.face, other.face]);
  }
}
