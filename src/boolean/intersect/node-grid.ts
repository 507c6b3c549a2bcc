import { distanceOf } from '../../extrema/minimum.js';
import type { Xyz } from '../../intersect/curve-part.js';
import { Node } from '../model/graph.js';
import type { Tolerances } from '../model/tolerances.js';

/** The side of a cell, in widest gaps. Most searches then look into one cell. */
const CELL = 64;

/** The nodes at which the operands may meet, hashed by place, so that no place gets two. */
export class NodeGrid {
  private readonly cells = new Map<number, Node[]>();
  private readonly reach: number;

  constructor(private readonly tolerances: Tolerances) {
    this.reach = tolerances.widest();
  }

  add(node: Node): void {
    const [x, y, z] = node.point.map((coordinate) => this.indexOf(coordinate));
    if (!this.cells.get(keyOf(x, y, z))?.push(node)) this.cells.set(keyOf(x, y, z), [node]);
  }

  /** The nodes that touch a point with a tolerance, nearest first. */
  near(point: Xyz, tolerance: number): Node[] {
    const { reach } = this;
    const found = new Set<Node>();
    for (let x = this.indexOf(point[0] - reach); x <= this.indexOf(point[0] + reach); x++) {
      for (let y = this.indexOf(point[1] - reach); y <= this.indexOf(point[1] + reach); y++) {
        for (let z = this.indexOf(point[2] - reach); z <= this.indexOf(point[2] + reach); z++) {
          for (const node of this.cells.get(keyOf(x, y, z)) ?? []) {
            if (distanceOf(node.point, point) <= this.tolerances.between(node, { tolerance }))
              found.add(node.current());
          }
        }
      }
    }
    return [...found].sort((a, b) => distanceOf(a.point, point) - distanceOf(b.point, point));
  }

  /** The node at a point, which is made if there is none. */
  nodeAt(point: Xyz, tolerance: number): Node {
    const known = this.near(point, tolerance).at(0);
    if (known) return known;
    const node = new Node(point, tolerance);
    this.add(node);
    return node;
  }

  /** The cells are offset, so that round numbers are not on their sides. */
  private indexOf(coordinate: number): number {
    return Math.floor(coordinate / (CELL * this.reach) + 0.382);
  }
}

function keyOf(x: number, y: number, z: number): number {
  return (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 1;
}
