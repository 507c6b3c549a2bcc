// The boundary of a face as nodes and segments in (u, v), each node tied to the point that its edge gives it.
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import { DomainError } from '../../standard/errors.js';
import { areEqual, type Location } from '../../topo/location.js';
import { NOT_FINITE } from '../limits.js';
import { NODE, NX, U, V, X, type Nodes } from './nodes.js';
import type { Side } from './outline.js';
import type { SizeField } from './size-field.js';
import { evenly, wholeSteps } from '../spacing.js';
import type { End, Strand } from '../edges/strand.js';

/**
 * Nodes whose points belong to an edge or vertex with a location of its own. Placing them by way of the face would
 * round them differently in each face, so they are placed from their own coordinates.
 */
export interface Pins {
  /** Places the points in the face's record. */
  readonly location: Location;
  readonly nodes: number[];
  readonly points: number[];
}

/** A side that is a point in space still has so many segments in (u, v). */
const POLE_SEGMENTS = 4;
/** The bounds of a face come from samples. A node so many times their size away is on a spike in damaged data. */
const FARTHEST = 50;

const jet = /* @__PURE__ */ new Float64Array(9);

/** The nodes on a face's sides, which are its first. Each starts at most one segment. */
export class Boundary {
  /** The node at the end of each node's segment, or −1. */
  readonly next: number[] = [];
  /** The side that each node lies on. */
  readonly sides: Side[] = [];
  /** x, y and z of each node as its edge has them, in the frame of the surface. */
  readonly points: number[] = [];
  readonly pins: Pins[] = [];
  private readonly splits = new Map<Strand, number[]>();

  /** @param frame - The location of the surface in the face's record. */
  constructor(
    private readonly nodes: Nodes,
    sides: readonly Side[],
    private readonly frame: Location,
    private readonly field: SizeField | undefined,
    private readonly deflection: number,
  ) {
    for (const side of sides) this.addSide(side);
    for (const side of sides) this.close(side);
  }

  /** Asks for a node so far along the segment that starts at `node`, unless its edge cannot be split. */
  askToSplit(node: number, share: number): void {
    const { strand, base, count, isReversed } = this.sides[node];
    const index = node - base;
    if (!strand.curve || strand.isFixed || index >= count) return;
    const from = strand.parameters[isReversed ? count - index : index];
    const to = strand.parameters[isReversed ? count - index - 1 : index + 1];
    const t = from + share * (to - from);
    if (!this.splits.get(strand)?.push(t)) this.splits.set(strand, [t]);
  }

  /** Splits the edges as was asked. If that is at all, this boundary is out of date. */
  applySplits(): boolean {
    for (const [strand, parameters] of this.splits) strand.insert(parameters);
    return this.splits.size > 0;
  }

  /** How far a node's point lies above or below the surface. */
  gapAt(node: number): number {
    const { values } = this.nodes;
    let gap = 0;
    for (let d = 0; d < 3; d++)
      gap += (this.points[3 * node + d] - values[NODE * node + X + d]) * values[NODE * node + NX + d];
    return Math.abs(gap);
  }

  /** Moves the nodes from the surface to their edges, which may lie a tolerance away. */
  snap(): void {
    const { values } = this.nodes;
    for (let node = 0; node < this.next.length; node++) {
      for (let d = 0; d < 3; d++) values[NODE * node + X + d] = this.points[3 * node + d];
    }
  }

  private addSide(side: Side): void {
    const { strand, path, first, last, isReversed, location } = side;
    const parameters = strand.curve ? strand.parameters : this.poleParameters(side);
    const count = parameters.length - 1;
    side.base = this.nodes.count;
    side.count = count;
    this.addEnd(side, side.start, side.startU, side.startV, side.followsPole || !strand.curve);
    const rate = (last - first) / (strand.last - strand.first) || 0;
    const needsFitting = strand.curve && side.edge?.record.sameParameter === false;
    let before = isReversed ? last : first;
    for (let k = 1; k < count; k++) {
      const i = isReversed ? count - k : k;
      let t = first + (parameters[i] - strand.first) * rate;
      if (strand.curve)
        this.addPoint(side, location, strand.points[3 * i], strand.points[3 * i + 1], strand.points[3 * i + 2]);
      else this.addVertexPoint(side, side.start);
      if (needsFitting) t = before = this.fit(side, t, before, isReversed ? first : last);
      path.evaluate(t, 0, jet, t);
      const { u1, u2, v1, v2 } = this.nodes.bounds;
      const reach = Math.abs(jet[0] - u1) / (u2 - u1) + Math.abs(jet[1] - v1) / (v2 - v1);
      if (reach > FARTHEST) throw new DomainError(`an edge leaves the face for (${jet[0]}, ${jet[1]})`);
      this.nodes.add(jet[0], jet[1], !strand.curve);
    }
  }

  /** Enough nodes at a pole for each triangle there to find one with its own u, and so at an apex its own normal. */
  private poleParameters({ strand, startU, startV, endU, endV }: Side): number[] {
    const { meanU = 0, meanV = 0 } = this.field ?? {};
    const steps = Math.abs(endU - startU) * meanU + Math.abs(endV - startV) * meanV;
    const count = Math.max(POLE_SEGMENTS, wholeSteps(1.5 * steps));
    return evenly(strand.first, strand.last, count);
  }

  /** The parameter between `from` and `to` at which a side's path is nearest to the latest point. */
  private fit({ path }: Side, guess: number, from: number, to: number): number {
    const curve = new OnSurfaceEvaluator(path, this.nodes.surface);
    const [x, y, z] = this.points.slice(-3);
    const within = (t: number): number =>
      from + (to - from) * Math.max(1e-6, Math.min(1 - 1e-6, (t - from) / (to - from) || 0));
    let t = within(guess);
    for (let step = 0; step < 8; step++) {
      curve.evaluate(t, 1, jet, t);
      const miss = (x - jet[0]) * jet[3] + (y - jet[1]) * jet[4] + (z - jet[2]) * jet[5];
      t = within(t + (miss / (jet[3] ** 2 + jet[4] ** 2 + jet[5] ** 2) || 0));
    }
    return t;
  }

  /** Joins a side to the next. As a rule they share a node, but one that crosses a pole needs a segment to get there. */
  private close(side: Side): void {
    const { next, endU, endV } = side;
    const last = side.base + side.count - 1;
    if (next && this.meets(side, next)) {
      this.next[last] = side.endNode = next.base;
      return;
    }
    this.next[last] = side.endNode = this.addEnd(side, side.end, endU, endV, next !== undefined);
    this.next[side.endNode] = next ? next.base : -1;
  }

  /** Whether two sides meet in (u, v). If not, they must be joined along a pole. */
  private meets(side: Side, next: Side): boolean {
    const { surface, bounds, values } = this.nodes;
    const at = NODE * next.base;
    const du = side.endU - values[at + U], dv = side.endV - values[at + V]; // prettier-ignore
    const share = Math.abs(du) / (bounds.u2 - bounds.u1) + Math.abs(dv) / (bounds.v2 - bounds.v1);
    if (share < 1e-3) return true;
    let reach = 0;
    for (const along of [0.5, 1]) {
      surface.evaluate(values[at + U] + along * du, values[at + V] + along * dv, 0, jet);
      reach = Math.max(
        reach,
        Math.hypot(jet[0] - values[at + X], jet[1] - values[at + X + 1], jet[2] - values[at + X + 2]),
      );
    }
    const tolerance = Math.max(side.end.record.tolerance, next.start.record.tolerance);
    if (reach <= Math.max(this.deflection, 4 * tolerance)) return share < 0.05 || !this.field;
    throw new DomainError(`a wire is open at (${side.endU}, ${side.endV}) on the surface`);
  }

  private addEnd(side: Side, end: End, u: number, v: number, isPole: boolean): number {
    this.addVertexPoint(side, end);
    return this.nodes.add(u, v, isPole);
  }

  private addVertexPoint(side: Side, { record, location }: End): void {
    this.addPoint(side, side.location.Multiplied(location), record.point.x, record.point.y, record.point.z);
  }

  private addPoint(side: Side, location: Location, x: number, y: number, z: number): void {
    const node = this.next.length;
    if (!Number.isFinite(x + y + z)) throw new DomainError(NOT_FINITE);
    this.next.push(node + 1);
    this.sides.push(side);
    if (areEqual(location, this.frame)) {
      this.points.push(x, y, z);
      return;
    }
    let pins = this.pins.at(-1);
    if (!pins || !areEqual(pins.location, location)) this.pins.push((pins = { location, nodes: [], points: [] }));
    pins.nodes.push(node);
    pins.points.push(x, y, z);
    const point = [x, y, z];
    mapInPlace(pins.location.Predivided(this.frame).Transformation().m, point, 0);
    this.points.push(point[0], point[1], point[2]);
  }
}
