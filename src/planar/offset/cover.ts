// What an offset covers: the points that are nearer to the source than the distance, and the mitres.
import { addPoint, emptyBox, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { gapBetween, type Segment, type Xy } from '../profile/segment.js';

/** The point test of the band round some segments, and of anticlockwise convex polygons. */
export class Cover {
  private readonly tree: BoxTree;
  /** The item that covered the last point. It is likely to cover the next. */
  private witness = 0;

  constructor(
    private readonly sources: readonly Segment[],
    private readonly radius: number,
    private readonly mitres: readonly (readonly Xy[])[],
  ) {
    this.tree = new BoxTree([...sources.map((source) => source.extent()), ...mitres.map(boxOf)]);
  }

  /** Whether a point is covered, deeper than `depth`. */
  holds(point: Xy, depth: number): boolean {
    const reach = this.radius - depth;
    if (reach <= 0) return false;
    const { sources, mitres } = this;
    const { x, y } = point;
    const xyz = [x, y, 0];
    const isInReach = (box: Readonly<Box>): boolean =>
      Math.max(0, box[0] - x, x - box[3]) ** 2 + Math.max(0, box[1] - y, y - box[4]) ** 2 < reach * reach;
    const covers = (item: number): boolean => {
      if (item >= sources.length) return isWithin(mitres[item - sources.length], point, depth);
      const source = sources[item];
      if (gapBetween(source.start, point) < reach || gapBetween(source.end, point) < reach) return true;
      return (
        isInReach(source.extent()) && nearestOnCurve(source.curve, xyz, source.first, source.last).distance < reach
      );
    };
    const tried = this.witness;
    let isCovered = covers(tried);
    this.tree.forEach(
      (box) => !isCovered && isInReach(box),
      (item) => {
        isCovered = item !== tried && covers(item);
        if (isCovered) this.witness = item;
      },
    );
    return isCovered;
  }
}

function boxOf(corners: readonly Xy[]): Box {
  const box = emptyBox();
  for (const { x, y } of corners) addPoint(box, x, y, 0);
  return box;
}

function isWithin(corners: readonly Xy[], { x, y }: Xy, depth: number): boolean {
  return corners.every((to, i) => {
    const from = corners.at(i - 1)!;
    const length = gapBetween(from, to);
    // A side that is one point but for rounding has no direction.
    const isPoint = length <= 1e-6 * gapBetween(corners[0], corners[2]);
    return isPoint || (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x) > depth * length;
  });
}
