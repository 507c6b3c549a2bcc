// Cuts the curves of a raw offset wherever they meet, into the arcs of a planar graph.
import { BoxTree } from '../../bnd/box-tree.js';
import type { CurveContacts } from '../../intersect/curves/contacts.js';
import { intersectCurves, intersectSelf } from '../../intersect/curves/curve-curve.js';
import { gapBetween, type Xy } from '../profile/segment.js';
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

/** Finds the node near a point through a hashed grid. */
class NodeGrid {
  private readonly cells = new Map<number, Node[]>();

  constructor(private readonly radius: number) {}

  nodeAt(point: Xy): Node {
    const { x, y } = point;
    const { radius, cells } = this;
    for (let i = this.cellOf(x - radius); i <= this.cellOf(x + radius); i++) {
      for (let j = this.cellOf(y - radius); j <= this.cellOf(y + radius); j++) {
        const known = cells.get(keyOf(i, j))?.find((node) => gapBetween(node, point) <= radius);
        if (known) return known;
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

/** The pieces of some curves, in order along each. */
export function piecesOf(curves: readonly RawCurve[], tolerance: number): Piece[] {
  const grid = new NodeGrid(NODE_RADIUS * tolerance);
  const cuts = curves.map(({ segment }) => [
    { t: segment.first, node: grid.nodeAt(segment.start) },
    { t: segment.last, node: grid.nodeAt(segment.end) },
  ]);
  const cutAt = (i: number, j: number, { points, overlaps }: CurveContacts): void => {
    const cut = (t: number, u: number): void => {
      const node = grid.nodeAt(curves[i].segment.at(t));
      cuts[i].push({ t, node });
      cuts[j].push({ t: u, node });
    };
    for (const { onFirst, onSecond } of points) cut(onFirst, onSecond);
    for (const { onFirst, onSecond } of overlaps) for (const k of [0, 1]) cut(onFirst[k], onSecond[k]);
  };
  const tree = new BoxTree(curves.map(({ segment }) => segment.extent()));
  tree.forEachPair(tree, tolerance, (i, j) => {
    const a = curves[i], b = curves[j]; // prettier-ignore
    // Lines and circles that are tangent meet nowhere else.
    if ((a.next === b || b.next === a) && !a.segment.isFreeForm() && !b.segment.isFreeForm()) return;
    cutAt(i, j, intersectCurves(a.segment, b.segment, tolerance));
  });

  const pieces: Piece[] = [];
  curves.forEach((curve, i) => {
    const { segment } = curve;
    if (segment.isFreeForm()) cutAt(i, i, intersectSelf(segment, tolerance));
    const row = cuts[i].length > 2 ? cuts[i].sort((a, b) => a.t - b.t) : cuts[i];
    for (let k = 1; k < row.length; k++) {
      const { t: first, node: from } = row[k - 1];
      const { t: last, node: to } = row[k];
      if (from !== to || segment.length(first, last) > 4 * NODE_RADIUS * tolerance)
        pieces.push({ curve, first, last, from, to });
    }
  });
  return pieces;
}
