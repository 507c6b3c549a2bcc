// The face that one edge sweeps. With t along that edge and s along the sweep, it faces the way of ∂/∂t × ∂/∂s:
//
//              top
//         s ┌───◀───┐
//      left ▼       ▲ right       A closed edge makes left and right one seam, and a closed sweep bottom and top.
//           └───▶───┘             Any of the four may be a single point.
//             bottom  t
import { fitCurves } from '../approx/fit-curves.js';
import { curveToSpline } from '../approx/curve-to-spline.js';
import { diagonalOf } from '../bnd/box.js';
import { toleranceNear } from '../build/assembler.js';
import { straight } from '../build/pcurves/exact.js';
import { pcurveOf } from '../build/pcurves/pcurve.js';
import { curveForm, isConic } from '../geom/analytic-form.js';
import { tightCurveBox } from '../geom/bounds/tight-box.js';
import type { Curve2d } from '../geom/curves/curve.js';
import { bsplineCurve } from '../geom/curves/spline-curve.js';
import { subdivide } from '../geom/evaluators/sampling.js';
import { SPACE_2D } from '../geom/space.js';
import type { Patch, Spline } from '../geom/splines/spline.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { bsplineSurface } from '../geom/surfaces/spline-surface.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { Pnt } from '../gp/3d/pnt.js';
import { norm } from '../gp/numbers.js';
import { CONFUSION } from '../standard/precision.js';
import { DraftEdge, DraftFace, type DraftCoedge, type DraftVertex, type Piece } from './drafts.js';
import { planeThrough } from './profile.js';
import { refuse } from './refusal.js';

/** A place on a surface, or in (t, s). */
export type UV = readonly [number, number];

/** The surface of a side face. */
export interface LateralSurface {
  readonly surface: Surface;
  /** The (u, v) of a (t, s), an affine map. A plane has none, and faces the right way. */
  readonly uvAt?: (t: number, s: number) => UV;
  /** Whether it is made of the `splineOfPiece` of its edges, so that `uvAt` holds for a conic only at its knots. */
  readonly isSpline?: boolean;
}

/** One of the four borders of a side, from one (t, s) to another as t or s rises. */
export interface Border {
  /** Its edge, or the vertex that it shrinks to. */
  readonly part: DraftEdge | DraftVertex;
  readonly from: UV;
  readonly to: UV;
  /** Whether the edge runs from `to` to `from`. */
  readonly isBackward?: boolean;
  /** Whether it is not straight in (t, s), as at a mitre. */
  readonly isOblique?: boolean;
}

/** Where tangents span less than this share of their squares, a side has no normal to go by. */
const FAINT = 1e-9;

/** How far geometry near a point may be from a plane, a cone or the like, and be taken for it. */
export function slackNear(point: Pnt): number {
  return toleranceNear(point) / 4;
}

/** A piece as a clamped spline over its own range. */
export function splineOfPiece({ curve, first, last }: Piece): Spline {
  return curveToSpline(curve.evaluator, { first, last, period: 0 }, slackNear(curve.Value(first)));
}

/** The face within four borders. */
export function sideFace(side: LateralSurface, bottom: Border, right: Border, top: Border, left: Border): DraftFace {
  const { surface, uvAt } = side;
  if (!uvAt) return flatFace(surface, [bottom, right, top, left]);
  const isDirect = keepsSense(uvAt);
  const loop = [bottom, right, top, left].map((border, i): DraftCoedge => {
    const { part, isBackward = false } = border;
    const start = isBackward ? border.to : border.from;
    const end = isBackward ? border.from : border.to;
    const from = uvAt(start[0], start[1]);
    const to = uvAt(end[0], end[1]);
    const edge =
      part instanceof DraftEdge
        ? part
        : new DraftEdge(undefined, 0, norm(to[0] - from[0], to[1] - from[1]), part, part);
    const pcurve = border.isOblique
      ? projected(edge, surface, from)
      : (side.isSpline && alongConic(edge, from, to)) || between(edge, from, to);
    return { edge, isForward: (i < 2 === isDirect) !== isBackward, pcurve };
  });
  return new DraftFace(surface, [isDirect ? loop : loop.reverse()], isDirect);
}

/** A plane has no degenerate edges and no seams. Without its seam a face is a disc or a ring, whose outer edge goes first. */
function flatFace(plane: Surface, borders: readonly Border[]): DraftFace {
  const loop: DraftCoedge[] = [];
  borders.forEach(({ part, isBackward = false }, i) => {
    const isOpen = part instanceof DraftEdge && part !== borders[i ^ 2].part;
    if (isOpen) loop.push({ edge: part, isForward: i < 2 !== isBackward, pcurve: undefined });
  });
  const isRing = loop.length === 2 && loop.every(({ edge }) => edge.start === edge.end);
  return new DraftFace(
    plane,
    isRing ? loop.sort((a, b) => girthOf(b.edge) - girthOf(a.edge)).map((rim) => [rim]) : [loop],
  );
}

function keepsSense(uvAt: (t: number, s: number) => UV): boolean {
  const o = uvAt(0, 0), a = uvAt(1, 0), b = uvAt(0, 1); // prettier-ignore
  return (a[0] - o[0]) * (b[1] - o[1]) > (a[1] - o[1]) * (b[0] - o[0]);
}

function girthOf({ curve, first, last }: DraftEdge): number {
  return diagonalOf(tightCurveBox(curve!.evaluator, first, last));
}

function between({ first, last }: DraftEdge, from: UV, to: UV): Curve2d {
  return straight(
    from[0],
    from[1],
    (to[0] - from[0]) / (last - first),
    (to[1] - from[1]) / (last - first),
    first,
    first,
    last,
  );
}

function projected(edge: DraftEdge, surface: Surface, near: UV): Curve2d {
  const { curve, tolerance } = pcurveOf(edge.curve!.evaluator, edge.first, edge.last, surface, { near });
  edge.widen(tolerance);
  return curve;
}

/**
 * The pcurve of an ellipse or a hyperbola along an iso-curve that is its rational spline. On a span from m − h to m + h,
 * the conic's point at t is the spline's at m + h·tan((t − m)/2)/tan(h/2), with tanh for a hyperbola.
 */
function alongConic(edge: DraftEdge, from: UV, to: UV): Curve2d | undefined {
  const { curve, first, last } = edge;
  const form = curve && curveForm(curve.evaluator);
  if (!form || !isConic(form) || form.kind === 'parabolic') return undefined;
  const { knots } = splineOfPiece({ curve, first, last }).knots;
  const half = (knots[1] - knots[0]) / 2;
  const tan = form.kind === 'elliptic' ? Math.tan : Math.tanh;
  const speed = Math.max(...[first, (first + last) / 2, last].map((t) => curve.DN(t, 1).Magnitude()), form.radius());
  const lengthPerU = (2 * speed * (last - first)) / Math.abs(to[0] - from[0]);
  const { splines, error } = fitCurves({
    dimensions: [2],
    first,
    last,
    joints: knots.slice(1, -1),
    tolerance: CONFUSION / lengthPerU,
    sample(t, out) {
      const middle = knots[Math.max(0, Math.min(knots.length - 2, Math.floor((t - first) / (2 * half))))] + half;
      const share = (middle + (half * tan((t - middle) / 2)) / tan(half / 2) - first) / (last - first);
      out[0] = from[0] + share * (to[0] - from[0]);
      out[1] = from[1];
    },
  });
  edge.widen(error * lengthPerU);
  return bsplineCurve(SPACE_2D, splines[0]);
}

/** The side on a patch whose u and v are t and s: a plane if the patch is flat, and then it must not fold. */
export function splineSide(patch: Patch): LateralSurface {
  const surface = bsplineSurface(patch);
  const { poles } = surface.evaluator.net;
  const points = Array.from(
    { length: poles.length / 3 },
    (_, i) => new Pnt(poles[3 * i], poles[3 * i + 1], poles[3 * i + 2]),
  );
  const { normal, isFlat } = planeThrough(points, slackNear(points[0]));
  if (!normal) refuse('a side has no area', points[0]);
  if (!isFlat) return { surface, uvAt: (t, s) => [t, s], isSpline: true };
  const [us, vs] = patch.knots.map(({ knots }) => subdivide(knots, 2, 4));
  let sense = 0;
  for (const v of vs) {
    for (const u of us) {
      const { point, d1u, d1v } = surface.D1(u, v);
      const area = normal.DotCross(d1u, d1v);
      if (Math.abs(area) <= FAINT * (d1u.SquareMagnitude() + d1v.SquareMagnitude())) continue;
      if (area * sense < 0) refuse('a side folds back on itself', point);
      sense = area;
    }
  }
  return { surface: new Plane(points[0], sense < 0 ? normal.Reversed() : normal) };
}
