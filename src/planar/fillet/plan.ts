// Which corners of a profile are cut, what that leaves of its edges, and whether it all fits.
import { BoxTree } from '../../bnd/box-tree.js';
import { intersectCurves } from '../../intersect/curves/curve-curve.js';
import { ConstructionError } from '../../standard/errors.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Vertex } from '../../topo/shape.js';
import type { Chain, Link } from '../profile/chain.js';
import { Obstacle } from '../profile/parallel.js';
import { gapBetween, regionOf, turnBetween, type Segment, type Xy } from '../profile/segment.js';
import { chamferAtAngle, chamferBetween, filletBetween, reversedCut, type CornerCut } from './corner-cut.js';
import type { Request } from './corners.js';

/** Edges that meet at less than this angle make no corner. */
const SMOOTH_ANGLE = 1e-6;

/** An edge of the profile, and what becomes of it and of the corner at its end. */
export interface Step {
  readonly link: Link;
  /** None if the cuts use it up. */
  readonly rest: Segment | undefined;
  readonly cut: CornerCut | undefined;
}

/** A cut that cannot be made. The message is to be followed by the place. */
export class Misfit extends Obstacle {}

/** The steps of each chain. Throws a `Misfit` at the first corner whose cut does not fit. */
export function planCuts(
  chains: readonly Chain[],
  requests: Request | ShapeMap<Vertex, Request>,
  tolerance: number,
  describe: (point: Xy) => string,
): Step[][] {
  const plans = chains.map(({ links, isClosed }) => {
    const cuts = links.map((link, i) => {
      const next = isClosed ? links[(i + 1) % links.length] : links.at(i + 1);
      const isChosen = requests instanceof ShapeMap;
      const request = isChosen ? link.to && requests.get(link.to) : requests;
      if (!next || !request) return undefined;
      if (!(Math.abs(turnBetween(link.segment, next.segment)) < SMOOTH_ANGLE))
        return cutOf(link, next, request, tolerance);
      if (isChosen) throw new Misfit('the edges are tangent, and make no corner', link.segment.end);
      return undefined;
    });
    return links.map((link, i): Step => {
      const { segment } = link;
      const [before, cut] = [cuts.at(i - 1), cuts[i]];
      const [first, last] = [before?.onAfter ?? segment.first, cut?.onBefore ?? segment.last];
      if (!before && !cut) return { link, rest: segment, cut };
      if (segment.length(Math.min(first, last), Math.max(first, last)) <= tolerance)
        return { link, rest: undefined, cut };
      if (first < last) return { link, rest: segment.between(first, last), cut };
      throw new Misfit(
        `the edge is too short for the cuts of both the corner at ${describe(segment.start)} and the corner`,
        segment.end,
      );
    });
  });
  checkClearance(plans, chains, tolerance);
  return plans;
}

function cutOf(before: Link, after: Link, request: Request, tolerance: number): CornerCut {
  const { radius, chamfer = NaN, edge, otherChamfer = chamfer, angle } = request;
  const isAlongAfter = edge !== undefined && !edge.IsSame(before.edge);
  if (isAlongAfter && !edge.IsSame(after.edge))
    throw new ConstructionError('the edge of a corner must end at its vertex, but does not');
  const [a, b] = isAlongAfter ? [after.segment.reversed(), before.segment.reversed()] : [before.segment, after.segment];
  let cut;
  if (radius !== undefined) cut = filletBetween(a, b, radius, tolerance);
  else if (angle !== undefined) cut = chamferAtAngle(a, b, chamfer, angle, tolerance);
  else cut = chamferBetween(a, b, chamfer, otherChamfer, tolerance);
  if (cut) return isAlongAfter ? reversedCut(cut) : cut;
  throw new Misfit(
    `a ${radius === undefined ? `chamfer of ${chamfer}` : `fillet of radius ${radius}`} does not fit the corner`,
    before.segment.end,
  );
}

/** A cut may touch other edges, but neither cross one nor leave a wire behind in the corner that it takes off. */
function checkClearance(plans: readonly (readonly Step[])[], chains: readonly Chain[], tolerance: number): void {
  const parts = plans.flatMap((steps) => steps.flatMap(({ rest, cut }) => [rest ?? [], cut?.segment ?? []].flat()));
  const tree = new BoxTree(parts.map((part) => part.extent()));
  const marks = plans.map(([{ rest, cut, link }]) => {
    const part = rest ?? cut?.segment ?? link.segment;
    return part.at(0.47 * part.first + 0.53 * part.last);
  });
  const markTree = new BoxTree(marks.map(({ x, y }) => [x, y, 0, x, y, 0]));
  plans.forEach((steps, own) =>
    steps.forEach(({ link, cut }, i) => {
      if (!cut) return;
      const { segment } = cut;
      const isEnd = (point: Xy): boolean =>
        Math.min(gapBetween(point, segment.start), gapBetween(point, segment.end)) <= 4 * tolerance;
      for (const item of tree.itemsNear(segment.extent(), tolerance)) {
        if (parts[item] === segment) continue;
        const { points, overlaps } = intersectCurves(segment, parts[item], tolerance);
        const isCrossed = points.some((point) => !point.isTangent && !isEnd(point));
        const isShared = overlaps.some(({ onFirst: [from, to] }) => segment.length(from, to) > segment.length() / 2);
        if (isCrossed || isShared)
          throw new Misfit('another edge is in the way of cutting the corner', link.segment.end);
      }
      if (plans.length === 1) return;
      const [before, after] = [link.segment, chains[own].links[(i + 1) % steps.length].segment];
      const sides = [
        before.between(cut.onBefore, before.last),
        after.between(after.first, cut.onAfter),
        segment.reversed(),
      ];
      const corner = regionOf([sides]);
      for (const other of markTree.itemsNear(corner.box())) {
        const state = corner.classify(marks[other].x, marks[other].y, tolerance, tolerance);
        const isInside = state === (corner.isUnbounded ? 'out' : 'in');
        if (other !== own && isInside) throw new Misfit('another wire is in the way of cutting the corner', before.end);
      }
    }),
  );
}
