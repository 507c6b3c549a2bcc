// The surface of a stripe. Where its cross-section only slides along a line or turns about an axis, that is a cylinder,
// a plane, a torus, a cone or a sphere. Elsewhere it is a fitted spline that is exactly circular, or straight, across.
import { fitCurves } from '../../approx/fit-curves.js';
import { contradiction } from '../../boolean/model/graph.js';
import type { OperandFace } from '../../boolean/model/operand.js';
import { Circle } from '../../geom/curves/conics.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { Line, Line2d } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import { KnotVector } from '../../geom/splines/knot-vector.js';
import {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import { bsplineSurface } from '../../geom/surfaces/spline-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { TWO_PI } from '../../gp/numbers.js';
import type { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { CONFUSION } from '../../standard/precision.js';
import { unlessRefused } from '../local/refusal.js';
import type { CrossSection } from '../local/sections.js';
import { inMeridian, raised, SAMPLES } from '../local/spine.js';
import type { Stripe } from './stripe.js';

/** How far a stripe is carried past an end that is to be trimmed, in its own size. The less is tried if the more fails. */
const OVERRUNS = [2, 0.5, 0.1, 0.01];

/** Where a fitted band is tried for a fold, as shares of its edge. */
const BEND_SAMPLES = /* @__PURE__ */ Array.from({ length: 24 }, (_, i) => (i + 0.5) / 24);

/** The geometry of a stripe. The contact curves have the spine's parameter. */
export interface Band {
  readonly surface: Surface;
  /** The left and the right contact curve; none where that is a point. */
  readonly contacts: readonly (Curve | undefined)[];
  /** Their pcurves on a fitted surface, whose borders they are. */
  readonly borders?: readonly Curve2d[];
  /** How far they may be from the faces. */
  readonly error: number;
  /** The range of the parameter that it covers. */
  readonly first: number;
  readonly last: number;
  /** Roughly the (u, v) at a parameter and a share of the way from left to right, in the right period. */
  readonly placeAt: (t: number, share: number) => [u: number, v: number];
}

/** A stripe's band, and its face in the solid. */
export interface Blend {
  readonly band: Band;
  readonly face: OperandFace;
  /** The surface between the contact curves. */
  readonly part: () => SurfacePart;
}

/** The middle of a cross-section. */
export function middleOf({ centre, contacts: [left, right] }: CrossSection): Pnt {
  const middle = left.point.Translated(new Vec(left.point, right.point).Multiplied(0.5));
  return centre
    ? centre.Translated(new Vec(centre, middle).Normalized().Multiplied(centre.Distance(left.point)))
    : middle;
}

/** The band of a stripe whose stops are set. */
export function bandOf(stripe: Stripe, accuracy: number): Band {
  const [first, last] = [Math.min, Math.max].map((pick, end) => pick(...stripe.stops.map((stops) => stops[end].t)));
  const reaching = (overrun: number): [number, number] => {
    const [before, after] = [first, last].map((t, end) =>
      stripe.isSmooth[end] ? 0 : (overrun * stripe.size()) / stripe.spineAt(t).d1.Magnitude(),
    );
    return [first - before, last + after];
  };
  const exact = stripe.fixed ? aboutFixedBall(stripe) : (alongLine(stripe) ?? aboutAxis(stripe));
  if (exact) {
    const [from, to] = reaching(2 * OVERRUNS[0]);
    const excess =
      stripe.curve.IsPeriodic() || exact.contacts.some((curve) => curve?.IsPeriodic())
        ? Math.max(0, to - from - TWO_PI) / 2
        : 0;
    return { ...exact, error: 0, first: Math.min(first, from + excess), last: Math.max(last, to - excess) };
  }
  checkRunsForward(stripe, BEND_SAMPLES);
  for (const overrun of stripe.isSmooth.includes(false) ? OVERRUNS.slice(0, -1) : []) {
    const band = unlessRefused(() => fitted(stripe, ...reaching(overrun), accuracy));
    if (band) return band;
  }
  return fitted(stripe, ...reaching(OVERRUNS[OVERRUNS.length - 1]), accuracy);
}

type ExactBand = Pick<Band, 'surface' | 'contacts' | 'placeAt'>;

const contactsOf = (stripe: Stripe) => (t: number) => stripe.section(t).contacts.map(({ point }) => point);

/** A contact that runs backward has met a bend that is tighter than the blend. */
function checkRunsForward(stripe: Stripe, shares: readonly number[]): void {
  const step = 1e-4 * (stripe.last - stripe.first);
  const sides = [0, 1].filter((side) => !stripe.isPointAt(side));
  for (const t of shares.map((share) => stripe.parameterAt(share))) {
    const { point, d1 } = stripe.spineAt(t);
    for (const side of sides) {
      const [here, ahead] = [t, t + step].map((at) => stripe.section(at).contacts[side].point);
      if (!(new Vec(here, ahead).Dot(d1) > 0))
        contradiction('the blend is wider than the bend of its edge', point.Coord(), [stripe.supports[side].face]);
    }
  }
}

function alongLine(stripe: Stripe): ExactBand | undefined {
  const t = stripe.parameterAt(SAMPLES[0]);
  const d1 = stripe.slideOf(contactsOf(stripe));
  if (!d1) return undefined;
  const section = stripe.section(t);
  const [left, right, middle] = [...section.contacts.map(({ point }) => point), middleOf(section)].map((point) =>
    point.Translated(d1.Multiplied(-t)),
  );
  const contacts = [new Line(left, d1), new Line(right, d1)];
  if (!section.centre)
    return {
      surface: new Plane(new Ax2(left, new Vec(left, right).Crossed(d1), d1)),
      contacts,
      placeAt: (t) => [t, 0],
    };
  const centre = section.centre.Translated(d1.Multiplied(-t));
  return {
    surface: new CylindricalSurface(new Ax2(centre, d1, new Vec(middle, centre)), stripe.size()),
    contacts,
    placeAt: (t) => [Math.PI, t],
  };
}

function aboutAxis(stripe: Stripe): ExactBand | undefined {
  const axes = stripe.turnOf(contactsOf(stripe));
  if (!axes) return undefined;
  checkRunsForward(stripe, [SAMPLES[0]]);
  const t = stripe.parameterAt(SAMPLES[0]);
  const section = stripe.section(t);
  const [[r0, h0], [r1, h1]] = section.contacts.map(({ point }) => inMeridian(axes, point, t));
  const contacts = [
    [r0, h0],
    [r1, h1],
  ].map(([r, h], side) => (stripe.isPointAt(side) ? undefined : new Circle(raised(axes, h), r)));
  if (section.centre) {
    const [[major, height], [r, h]] = [inMeridian(axes, section.centre, t), inMeridian(axes, middleOf(section), t)];
    if (major < -CONFUSION) return undefined;
    const v = Math.atan2(h - height, r - major);
    const isSphere = major <= CONFUSION;
    const surface = isSphere
      ? new SphericalSurface(raised(axes, height), stripe.size())
      : new ToroidalSurface(raised(axes, height), major, stripe.size());
    return { surface, contacts, placeAt: (t) => [t, isSphere || v >= 0 ? v : v + TWO_PI] };
  }
  const [isLevel, isUpright] = [h1 - h0, r1 - r0].map((step) => Math.abs(step) <= CONFUSION);
  const frame = raised(axes, h0);
  const surface = isLevel
    ? new Plane(frame)
    : isUpright
      ? new CylindricalSurface(frame, r0)
      : new ConicalSurface(frame, Math.atan((r1 - r0) / (h1 - h0)), Math.max(r0, 0));
  return { surface, contacts, placeAt: (t) => [t, 0] };
}

/** The ball itself, with its north pole at the contact that is a point. */
function aboutFixedBall(stripe: Stripe): ExactBand {
  const { side, section } = stripe.fixed!;
  const centre = section.centre!;
  const north = new Vec(centre, section.contacts[1 - side].point);
  const middle = stripe.parameterAt(0.5);
  const { point, d1 } = stripe.spineAt(middle);
  const sense = Math.sign(new Vec(centre, point).Crossed(d1).Dot(north));
  return {
    surface: new SphericalSurface(new Ax2(centre, north, new Vec(point, centre)), stripe.size()),
    contacts: side === 0 ? [stripe.curve, undefined] : [undefined, stripe.curve],
    placeAt: (t) => [Math.PI + sense * (t - middle), 0.5],
  };
}

/**
 * An arc is a rational quadratic whose middle pole is where its end tangents meet, with the cosine of half its angle
 * for a weight. That pole is fitted in homogeneous form, from an origin nearby, and with its weight scaled to a length.
 */
function fitted(stripe: Stripe, first: number, last: number, accuracy: number): Band {
  if (!(last > first))
    contradiction('the blend does not fit: its edge is too short for the corners', stripe.edge.start.point);
  const isRound = 'radius' in stripe.profile;
  const origin = stripe.spineAt((first + last) / 2).point;
  const length =
    stripe.size() +
    Math.max(...[0, 0.25, 1].map((share) => origin.Distance(stripe.spineAt(first + share * (last - first)).point)));
  const sample = (t: number, out: Float64Array): void => {
    const {
      centre,
      contacts: [left, right],
    } = stripe.section(t);
    out.set([...left.point.Coord(), ...right.point.Coord()]);
    if (!centre) return;
    const toChord = new Vec(centre, left.point).Added(new Vec(centre, right.point)).Multiplied(0.5);
    const weight = toChord.Magnitude() / stripe.size();
    out.set(
      [
        ...new Vec(origin, centre)
          .Multiplied(weight)
          .Added(toChord.Multiplied(1 / weight))
          .Coord(),
        weight * length,
      ],
      6,
    );
  };
  const dimensions = isRound ? [3, 3, 4] : [3, 3];
  const { splines, error, worstAt } = fitCurves({
    dimensions,
    sample,
    first,
    last,
    tolerance: accuracy,
    breaks: stripe.breaks(first, last, 2),
    joints: stripe.breaks(first, last, Infinity),
  });
  if (!(error <= 100 * accuracy))
    contradiction('the blend cannot be fitted', stripe.spineAt(worstAt || first).point.Coord());

  const [left, right, middle] = splines;
  const values: number[] = [];
  for (let i = 0; i < left.knots.poleCount; i++) {
    const [a, b] = [left, right].map((spline) => [...spline.values.subarray(3 * i, 3 * i + 3), 1]);
    const weight = isRound ? middle.values[4 * i + 3] / length : NaN;
    values.push(
      ...a,
      ...(isRound ? [...origin.Coord().map((x, d) => middle.values[4 * i + d] + weight * x), weight] : []),
      ...b,
    );
  }
  const across = KnotVector.bezier('poles', isRound ? 3 : 2);
  return {
    surface: bsplineSurface({ knots: [left.knots, across], values: Float64Array.from(values), stride: 4 }),
    contacts: [left, right].map((spline) => bsplineCurve(SPACE_3D, spline)),
    borders: [0, 1].map((v) => new Line2d(new Pnt2d(0, v), new Dir2d(1, 0))),
    error,
    first,
    last,
    placeAt: (t, share) => [t, share],
  };
}
