import { Heap } from '../math/heap.js';
import { addBox, boxDistance, boxesMeet, diagonalOf, emptyBox, type Box } from './box.js';

/** A box round one item, or round two nodes. */
interface Node {
  readonly box: Readonly<Box>;
  /** The item's index, or −1 if there are two nodes below. */
  readonly item: number;
  readonly left: Node | undefined;
  readonly right: Node | undefined;
}

/**
 * A bounding volume hierarchy over items that are known by their index in a list of boxes. Each node is halved at the
 * median of its longest side, so it takes n·log n to build and is log n deep. Empty boxes are left out.
 */
export class BoxTree {
  private readonly root: Node | undefined;

  constructor(boxes: readonly Readonly<Box>[]) {
    const items: number[] = [];
    for (let i = 0; i < boxes.length; i++) if (boxes[i][0] <= boxes[i][3]) items.push(i);
    this.root = items.length > 0 ? nodeOf(boxes, items, 0, items.length) : undefined;
  }

  /** The box round all items. */
  box(): Readonly<Box> {
    return this.root?.box ?? emptyBox();
  }

  /** Visits each item whose box passes a test, which any box that holds a passing one must pass too. */
  forEach(passes: (box: Readonly<Box>) => boolean, visit: (item: number) => void): void {
    const descend = (node: Node): void => {
      if (!passes(node.box)) return;
      if (node.item >= 0) return visit(node.item);
      descend(node.left!);
      descend(node.right!);
    };
    if (this.root) descend(this.root);
  }

  /** The items whose boxes come within `gap` of a box, ascending. */
  itemsNear(box: Readonly<Box>, gap = 0): number[] {
    const found: number[] = [];
    this.forEach(
      (other) => boxesMeet(box, other, gap),
      (item) => found.push(item),
    );
    return found.sort((a, b) => a - b);
  }

  /**
   * Visits each item of this tree with each of another whose box comes within `gap` of its own. Of a tree with itself,
   * it visits each pair of different items once, the lesser first.
   */
  forEachPair(other: BoxTree, gap: number, visit: (item: number, otherItem: number) => void): void {
    const descend = (a: Node, b: Node): void => {
      if (a === b) {
        if (a.item >= 0) return;
        descend(a.left!, a.left!);
        descend(a.left!, a.right!);
        descend(a.right!, a.right!);
      } else if (!boxesMeet(a.box, b.box, gap)) {
        return;
      } else if (a.item >= 0 && b.item >= 0) {
        if (other === this && a.item > b.item) visit(b.item, a.item);
        else visit(a.item, b.item);
      } else if (isToBeOpened(a, b)) {
        descend(a.left!, b);
        descend(a.right!, b);
      } else {
        descend(a, b.left!);
        descend(a, b.right!);
      }
    };
    if (this.root && other.root) descend(this.root, other.root);
  }

  /**
   * Visits the items by rising distance of their boxes from a box, which may be a point. `visit` returns the distance
   * past which nothing more is wanted.
   */
  forEachNearest(box: Readonly<Box>, visit: (item: number) => number): void {
    const queue = new Heap<Node>();
    const offer = (node: Node): void => queue.push(boxDistance(box, node.box), node);
    if (this.root) offer(this.root);
    for (let reach = Number.MAX_VALUE; queue.leastKey() <= reach;) {
      const node = queue.pop()!;
      if (node.item >= 0) reach = Math.min(reach, visit(node.item));
      else [node.left!, node.right!].forEach(offer);
    }
  }

  /** The same for pairs of an item of this tree and one of another. */
  forEachNearestPair(other: BoxTree, visit: (item: number, otherItem: number) => number): void {
    const queue = new Heap<readonly [Node, Node]>();
    const offer = (a: Node, b: Node): void => queue.push(boxDistance(a.box, b.box), [a, b]);
    if (this.root && other.root) offer(this.root, other.root);
    for (let reach = Number.MAX_VALUE; queue.leastKey() <= reach;) {
      const [a, b] = queue.pop()!;
      if (a.item >= 0 && b.item >= 0) reach = Math.min(reach, visit(a.item, b.item));
      else if (isToBeOpened(a, b)) for (const half of [a.left!, a.right!]) offer(half, b);
      else for (const half of [b.left!, b.right!]) offer(a, half);
    }
  }
}

/** Whether a descent into two nodes, not both leaves, goes on into the first: it opens the larger. */
function isToBeOpened(a: Node, b: Node): boolean {
  return b.item >= 0 || (a.item < 0 && diagonalOf(a.box) >= diagonalOf(b.box));
}

/** The node of `items` from `start` up to `end`, which it reorders. */
function nodeOf(boxes: readonly Readonly<Box>[], items: number[], start: number, end: number): Node {
  if (end - start === 1) return { box: boxes[items[start]], item: items[start], left: undefined, right: undefined };
  const box = emptyBox();
  for (let i = start; i < end; i++) addBox(box, boxes[items[i]]);
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  const middle = (start + end) >> 1;
  select(boxes, x >= y && x >= z ? 0 : y >= z ? 1 : 2, items, start, end - 1, middle);
  return { box, item: -1, left: nodeOf(boxes, items, start, middle), right: nodeOf(boxes, items, middle, end) };
}

/** Hoare's selection: reorders the items from `low` to `high` so that none before `rank` has its centre past one after. */
function select(
  boxes: readonly Readonly<Box>[],
  axis: number,
  items: number[],
  low: number,
  high: number,
  rank: number,
): void {
  // A box that is open at both ends has no centre, and counts as at 0.
  const centreAt = (at: number): number => boxes[items[at]][axis] + boxes[items[at]][axis + 3] || 0;
  while (low < high) {
    const pivot = centreAt(rank);
    let [i, j] = [low, high];
    while (i <= j) {
      while (centreAt(i) < pivot) i++;
      while (centreAt(j) > pivot) j--;
      if (i > j) break;
      const item = items[i];
      items[i++] = items[j];
      items[j--] = item;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
