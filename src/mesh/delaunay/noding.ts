// Noding: making segments that touch, overlap or cross meet only at their ends, as a triangulation needs them to.
import { BoxTree } from '../../bnd/box-tree.js';
import { DomainError } from '../../standard/errors.js';
import { SELF_CROSSING } from '../limits.js';

/** A boundary that crosses itself more often than this for each of its nodes is beyond mending. */
const MAX_CROSSINGS_PER_NODE = 4;

/** Where two segments cross: so far along the one that starts at `segment`. */
export interface Crossing {
  readonly segment: number;
  readonly other: number;
  readonly share: number;
}

/**
 * Snap noding of the segments from each node `i` to `next[i]`, where that is not −1. Nodes within the tolerance become
 * one, a segment goes through each node that is that near it, and segments that still cross get a new node there.
 */
export class Noding {
  /** x and y of the given nodes, and then of the new ones. */
  readonly xy: number[];
  /** For each node, the one that stands for it: itself as a rule. */
  readonly representatives: number[];
  /** What each new node is. */
  readonly crossings: Crossing[] = [];
  private readonly splits = new Map<number, Set<number>>();
  /** The representatives in each square of a grid as fine as the tolerance. */
  private readonly grid = new Map<string, number[]>();

  constructor(
    xy: ArrayLike<number>,
    private readonly next: readonly number[],
    private readonly tolerance: number,
  ) {
    this.xy = Array.from(xy);
    this.representatives = Array.from({ length: xy.length / 2 }, (_, node) =>
      node < next.length ? this.snap(xy[2 * node], xy[2 * node + 1], node) : node,
    );
    const segments = [...next.keys()].filter((node) => next[node] >= 0);
    const tree = new BoxTree(
      segments.map((segment) => {
        const [a, b] = this.endsOf(segment);
        const ax = xy[2 * a], ay = xy[2 * a + 1], bx = xy[2 * b], by = xy[2 * b + 1]; // prettier-ignore
        return [Math.min(ax, bx), Math.min(ay, by), 0, Math.max(ax, bx), Math.max(ay, by), 0];
      }),
    );
    tree.forEachPair(tree, tolerance, (i, j) => this.intersect(segments[i], segments[j]));
  }

  /** The representatives that a segment now runs through, from its start to its end. */
  pathOf(segment: number): number[] {
    const [a, b] = this.endsOf(segment);
    const between = [...(this.splits.get(segment) ?? [])].filter((node) => node !== a && node !== b);
    return a === b ? [a] : [a, ...between.sort((p, q) => this.along(a, b, p) - this.along(a, b, q)), b];
  }

  private endsOf(segment: number): [number, number] {
    return [this.representatives[segment], this.representatives[this.next[segment]]];
  }

  /** A representative within the tolerance of a point. If there is none, `node` becomes one. */
  private snap(x: number, y: number, node: number): number {
    const { xy, grid, tolerance } = this;
    const column = Math.round(x / tolerance), row = Math.round(y / tolerance); // prettier-ignore
    for (let k = 0; k < 9; k++) {
      for (const other of grid.get(`${column + (k % 3) - 1} ${row + Math.floor(k / 3) - 1}`) ?? []) {
        if (Math.hypot(xy[2 * other] - x, xy[2 * other + 1] - y) <= tolerance) return other;
      }
    }
    if (!grid.get(`${column} ${row}`)?.push(node)) grid.set(`${column} ${row}`, [node]);
    return node;
  }

  private intersect(segment: number, other: number): void {
    const [a, b] = this.endsOf(segment);
    const [c, d] = this.endsOf(other);
    if (a === b || c === d) return;
    const touches = [this.touch(segment, c), this.touch(segment, d), this.touch(other, a), this.touch(other, b)];
    if (touches.includes(true)) return;
    const from = this.across(c, d, a), to = this.across(c, d, b); // prettier-ignore
    if (!(from * to < 0 && this.across(a, b, c) * this.across(a, b, d) < 0)) return;

    const { xy, crossings, representatives } = this;
    const share = from / (from - to);
    const [x, y] = [0, 1].map((k) => xy[2 * a + k] + share * (xy[2 * b + k] - xy[2 * a + k]));
    const node = this.snap(x, y, representatives.length);
    if (node === representatives.length) {
      if (crossings.length > MAX_CROSSINGS_PER_NODE * this.next.length) throw new DomainError(SELF_CROSSING);
      xy.push(x, y);
      representatives.push(node);
      crossings.push({ segment, other, share });
    }
    this.split(segment, node);
    this.split(other, node);
  }

  /** Whether a node is on a segment, which is then split there. */
  private touch(segment: number, node: number): boolean {
    const [a, b] = this.endsOf(segment);
    if (node === a || node === b) return true;
    const share = this.along(a, b, node);
    const isOn = share > 0 && share < 1 && Math.abs(this.across(a, b, node)) <= this.tolerance;
    if (isOn) this.split(segment, node);
    return isOn;
  }

  private split(segment: number, node: number): void {
    this.splits.set(segment, (this.splits.get(segment) ?? new Set<number>()).add(node));
  }

  /** The share of the way from `a` to `b` at which a node's projection lies. */
  private along(a: number, b: number, node: number): number {
    const { xy } = this;
    const x = xy[2 * b] - xy[2 * a], y = xy[2 * b + 1] - xy[2 * a + 1]; // prettier-ignore
    return ((xy[2 * node] - xy[2 * a]) * x + (xy[2 * node + 1] - xy[2 * a + 1]) * y) / (x * x + y * y);
  }

  /** The signed distance of a node from the line through `a` and `b`. */
  private across(a: number, b: number, node: number): number {
    const { xy } = this;
    const x = xy[2 * b] - xy[2 * a], y = xy[2 * b + 1] - xy[2 * a + 1]; // prettier-ignore
    return ((xy[2 * node + 1] - xy[2 * a + 1]) * x - (xy[2 * node] - xy[2 * a]) * y) / Math.sqrt(x * x + y * y);
  }
}
