// What an offset covers: the points that are nearer to the source than the distance, and the mitres.
import { addPoint, emptyBox, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { norm } from '../../gp/numbers.js';
import { gapBetween, type Segment, type Xy } from '../profile/segment.js';
import type { Mitre } from './raw-offset.js';

/** Up to this many items, trying them all costs less than a tree does. */
const FEW_ITEMS = 64;

/** The point test of the band round some segments, and of mitres. */
export class Cover {
  /** Those of the sources, and then those of the mitres. */
  private readonly boxes: readonly Box[];
  private readonly tree: BoxTree | undefined;
  /** The item that covered the last point. It is likely to cover the next. */
  private witness = 0;

  constructor(
    private readonly sources: readonly Segment[],
    private readonly radius: number,
    private readonly mitres: readonly Mitre[],
  ) {
    this.boxes = sources.map((source) => source.extent()).concat(mitres.map(boxOf));
    this.tree = this.boxes.length > FEW_ITEMS ? new BoxTree(this.boxes) : undefined;
  }

  /** Whether a point is covered, deeper than `depth`. */
  holds(point: Xy, depth: number): boolean {
    const reach = this.radius - depth;
    if (reach <= 0) return false;
    const { boxes, tree, witness } = this;
    if (!tree) {
      for (let i = 0; i < boxes.length; i++) if (this.covers((witness + i) % boxes.length, point, depth)) return true;
      return false;
    }
    let isCovered = this.covers(witness, point, depth);
    tree.forEach(
      (box) => !isCovered && isInReach(box, point, reach),
      (item) => (isCovered = item !== witness && this.covers(item, point, depth)),
    );
    return isCovered;
  }

  private covers(item: number, point: Xy, depth: number): boolean {
    const { sources, mitres } = this;
    const reach = this.radius - depth;
    if (!isInReach(this.boxes[item], point, reach)) return false;
    const isCovered =
      item < sources.length
        ? isNear(sources[item], point, reach)
        : isWithin(mitres[item - sources.length], point, depth);
    if (isCovered) this.witness = item;
    return isCovered;
  }
}

function isInReach(box: Readonly<Box>, { x, y }: Xy, reach: number): boolean {
  const dx = Math.max(0, box[0] - x, x - box[3]), dy = Math.max(0, box[1] - y, y - box[4]); // prettier-ignore
  return dx * dx + dy * dy < reach * reach;
}

function isNear({ curve, first, last, start, end }: Segment, point: Xy, reach: number): boolean {
  const { x, y } = point;
  // A point that is clear of the whole line or circle is clear of the segment.
  if (curve.type === 'line' && Math.abs((x - start.x) * start.dy - (y - start.y) * start.dx) >= reach) return false;
  if (curve.type === 'circle' && Math.abs(norm(x - curve.frame[0], y - curve.frame[1]) - curve.radius()) >= reach)
    return false;
  if (gapBetween(start, point) < reach || gapBetween(end, point) < reach) return true;
  return nearestOnCurve(curve, [x, y, 0], first, last).distance < reach;
}

function boxOf({ corners }: Mitre): Box {
  const box = emptyBox();
  for (const { x, y } of corners) addPoint(box, x, y, 0);
  return box;
}

function isWithin({ corners: [apex], sides }: Mitre, point: Xy, depth: number): boolean {
  return sides.every(({ x, y, level }) => x * (point.x - apex.x) + y * (point.y - apex.y) < level - depth);
}
