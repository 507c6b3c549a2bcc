// Cuts the curves of a raw offset wherever they meet, into the arcs of a planar graph.
import { boxesMeet, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import type { CurveContacts } from '../../intersect/curves/contacts.js';
import { intersectCurves, intersectSelf } from '../../intersect/curves/curve-curve.js';
import { gapBetween, type Segment, type Xy } from '../profile/segment.js';
import type { RawCurve } from './raw-offset.js';

/** A node of the graph, with the pieces that start and end there once they are linked. */
export interface Node extends Xy {
  readonly exits: Piece[];
  readonly entries: Piece[];
}

/** A part of a raw curve that meets no other but at its ends, or all along. */
export interface Piece {
  readonly curve: RawCurve;
  readonly first: number;
  readonly last: number;
  readonly from: Node;
  readonly to: Node;
}

/** Points within this many tolerances are one node. */
export const NODE_RADIUS = 3;

/** The side of a cell of the grid, in node radii: so large that few points are near a border. */
const CELL = 64;

/** Up to this many curves, trying all pairs costs less than a tree does. */
const FEW_CURVES = 96;

const FEW_CUTS = 16;

interface Cut {
  readonly t: number;
  readonly node: Node;
}

/** Finds the node near a point through a hashed grid. */
class NodeGrid {
  private readonly cells = new Map<number, Node[]>();

  constructor(private readonly radius: number) {}

  nodeAt(point: Xy): Node {
    const { x, y } = point;
    const { radius, cells } = this;
    const right = this.cellOf(x + radius), top = this.cellOf(y + radius); // prettier-ignore
    for (let i = this.cellOf(x - radius); i <= right; i++) {
      for (let j = this.cellOf(y - radius); j <= top; j++) {
        const cell = cells.get(keyOf(i, j));
        if (cell) for (const known of cell) if (gapBetween(known, point) <= radius) return known;
      }
    }
    const node = { x, y, exits: [], entries: [] };
    const key = keyOf(this.cellOf(x), this.cellOf(y));
    if (!cells.get(key)?.push(node)) cells.set(key, [node]);
    return node;
  }

  private cellOf(value: number): number {
    return Math.floor(value / (CELL * this.radius) + 0.382);
  }
}

function keyOf(i: number, j: number): number {
  return (Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b)) >> 2;
}

/** Adds a cut to a row. A short row is kept in order, which costs less than sorting it. */
function insert(row: Cut[], cut: Cut): void {
  let at = row.length;
  if (at < FEW_CUTS) for (; at > 0 && row[at - 1].t > cut.t; at--) row[at] = row[at - 1];
  row[at] = cut;
}

function forEachMeeting(boxes: readonly Box[], gap: number, visit: (i: number, j: number) => void): void {
  if (boxes.length > FEW_CURVES) {
    const tree = new BoxTree(boxes);
    return tree.forEachPair(tree, gap, visit);
  }
  for (let j = 1; j < boxes.length; j++)
    for (let i = 0; i < j; i++) if (boxesMeet(boxes[i], boxes[j], gap)) visit(i, j);
}

/** The pieces of some curves, in order along each. */
export function piecesOf(curves: readonly RawCurve[], tolerance: number): Piece[] {
  const grid = new NodeGrid(NODE_RADIUS * tolerance);
  const cuts = curves.map(({ segment }) => [
    { t: segment.first, node: grid.nodeAt(segment.start) },
    { t: segment.last, node: grid.nodeAt(segment.end) },
  ]);
  const cut = (i: number, t: number, j: number, u: number): void => {
    const node = grid.nodeAt(curves[i].segment.at(t));
    insert(cuts[i], { t, node });
    insert(cuts[j], { t: u, node });
  };
  const cutAt = (i: number, j: number, { points, overlaps }: CurveContacts): void => {
    for (const { onFirst, onSecond } of points) cut(i, onFirst, j, onSecond);
    for (const { onFirst, onSecond } of overlaps) for (const k of [0, 1]) cut(i, onFirst[k], j, onSecond[k]);
  };
  const boxes = curves.map(({ segment }) => segment.extent());
  forEachMeeting(boxes, tolerance, (i, j) => {
    const a = curves[i], b = curves[j]; // prettier-ignore
    // Lines and circles that are tangent meet nowhere else.
    if ((a.next === b || b.next === a) && !a.segment.isFreeForm() && !b.segment.isFreeForm()) return;
    cutAt(i, j, intersectCurves(a.segment, b.segment, tolerance));
  });

  const pieces: Piece[] = [];
  curves.forEach((curve, i) => {
    const { segment } = curve;
    if (segment.isFreeForm()) cutAt(i, i, intersectSelf(segment, tolerance));
    const row = cuts[i].length > FEW_CUTS ? cuts[i].sort((a, b) => a.t - b.t) : cuts[i];
    for (let k = 1; k < row.length; k++) {
      const { t: first, node: from } = row[k - 1];
      const { t: last, node: to } = row[k];
      if (from !== to || !isWithinNode(segment, first, last, tolerance)) pieces.push({ curve, first, last, from, to });
    }
  });
  return pieces;
}

/** Whether a stretch that starts and ends at one node is too short to be a loop. */
export function isWithinNode(segment: Segment, first: number, last: number, tolerance: number): boolean {
  return segment.length(first, last) <= 4 * NODE_RADIUS * tolerance;
}
