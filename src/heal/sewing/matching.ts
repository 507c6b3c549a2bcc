// Which borders are one edge. Where one runs along several, it is first cut at their corners:
//
//     ●───────────────●        ●──────●────────●
//     ●──────●────────●   →    ●──────●────────●
import { BoxTree } from '../../bnd/box-tree.js';
import { pointOf } from '../../check/edges.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { curveBox } from '../../geom/bounds/boxes.js';
import { boxRound, pointAlong, type Border, type Corner } from './borders.js';

/** Two borders that are to be one edge. */
export interface Match {
  readonly kept: Border;
  readonly dropped: Border;
  /** Whether their curves run opposite ways. */
  readonly isOpposed: boolean;
  /** How far apart they are seen to be. */
  readonly gap: number;
}

/** Where two borders are compared. Their ends are known to meet. */
const SHARES = [0.3, 0.62, 0.12, 0.85, 0.47];

/** The order in which curves are preferred for the common edge. */
const SIMPLEST = ['line', 'circle', 'ellipse', 'parabola', 'hyperbola', 'spline', 'offset', 'on-surface', 'other'];

/** The pairs among some borders that have the same corners and stay within the tolerance, the closest first. */
export function matchesOf(borders: readonly Border[], tolerance: number): Match[] {
  const bundles = new Map<string, Border[]>();
  for (const border of borders) {
    const [a, b] = [border.start.index, border.end.index];
    const key = a < b ? `${a} ${b}` : `${b} ${a}`;
    if (!bundles.get(key)?.push(border)) bundles.set(key, [border]);
  }
  return [...bundles.values()].flatMap((bundle) => {
    const candidates = bundle.flatMap((a, i) => bundle.slice(i + 1, i + MOST_RIVALS).flatMap((b) => compare(a, b, tolerance) ?? [])); // prettier-ignore
    const taken = new Set<Border>();
    return candidates
      .sort((p, q) => p.cost - q.cost)
      .filter(({ kept, dropped }) => !taken.has(kept) && !taken.has(dropped) && taken.add(kept).add(dropped));
  });
}

/** Of the borders between two corners, each is compared with this many others at most. */
const MOST_RIVALS = 256;

function compare(a: Border, b: Border, tolerance: number): (Match & { cost: number }) | undefined {
  const reach = Math.max(tolerance, a.edge.record.tolerance, b.edge.record.tolerance);
  const footOf = (from: Border, share: number, onto: Border) =>
    nearestOnCurve(onto.curve, pointAlong(from, share), onto.first, onto.last);
  const areLines = a.curve.type === 'line' && b.curve.type === 'line';
  let gap = 0;
  for (const share of areLines ? [0.5] : SHARES) {
    gap = Math.max(gap, footOf(a, share, b).distance, footOf(b, share, a).distance);
    if (!(gap <= reach)) return undefined;
  }
  const isOpposed =
    a.start === a.end ? footOf(a, 0.3, b).parameter > footOf(a, 0.62, b).parameter : a.start !== b.start;
  const [kept, dropped] = SIMPLEST.indexOf(b.curve.type) < SIMPLEST.indexOf(a.curve.type) ? [b, a] : [a, b];
  // Of equals, faces that agree as they are come first; and a face is sewn to itself last, lest a sliver close up.
  const runsAgainst = ({ face, isReversed }: Border): boolean => isReversed !== (face.orientation === 'reversed');
  const isClash = (runsAgainst(a) === runsAgainst(b)) !== isOpposed;
  return { kept, dropped, isOpposed, gap, cost: gap + reach * (a.face === b.face ? 2 : isClash ? 1e-3 : 0) };
}

/** Each border in parts, cut wherever a corner of another lies on it. */
export function cutAtCorners(borders: readonly Border[], tolerance: number): Border[][] {
  const corners = [...new Set(borders.flatMap(({ start, end }) => [start, end]))];
  const tree = new BoxTree(corners.map(({ vertices }) => boxRound(vertices[0], tolerance)));
  return borders.map((border) => {
    const { curve, first, last, start, end, edge } = border;
    const reach = Math.max(tolerance, edge.record.tolerance);
    const ends = [pointAlong(border, 0), pointAlong(border, 1)];
    const stops: [t: number, corner: Corner][] = [];
    for (const i of tree.itemsNear(curveBox(curve, first, last), 2 * reach)) {
      if (corners[i] === start || corners[i] === end) continue;
      const [vertex] = corners[i].vertices;
      const { parameter, distance } = nearestOnCurve(curve, pointOf(vertex).Coord(), first, last);
      const foot = pointAlong(border, (parameter - first) / (last - first));
      const isInside = ends.every((point) => distanceOf(point, foot) > Math.max(distance, edge.record.tolerance));
      if (isInside && distance <= Math.max(reach, vertex.record.tolerance)) stops.push([parameter, corners[i]]);
    }
    if (stops.length === 0) return [border];
    const all: typeof stops = [[first, start], ...stops.sort((a, b) => a[0] - b[0]), [last, end]];
    const distinct = all.filter(([t], i) => i === 0 || t > all[i - 1][0]);
    return distinct.slice(1).map(([t, corner], i) => ({ ...border, first: distinct[i][0], last: t, start: distinct[i][1], end: corner })); // prettier-ignore
  });
}
