// The boundary of a face as nodes and segments in (u, v), each node tied to the point that its edge gives it.
import { curveForm } from '../../geom/analytic-form.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import { DomainError } from '../../standard/errors.js';
import { areEqual, type Location } from '../../topo/location.js';
import { NOT_FINITE } from '../limits.js';
import { NODE, NX, U, V, X, type Nodes } from './nodes.js';
import type { DiscreteCoedge } from './coedges.js';
import type { SizeField } from '../refinement/size-field.js';
import { evenly, wholeSteps } from '../edges/spacing.js';
import type { End, DiscreteEdge } from '../edges/discrete-edge.js';

/**
 * Nodes whose points belong to an edge or vertex with a location of its own. Placing them by way of the face would
 * round them differently in each face, so they are placed from their own coordinates.
 */
export interface LocatedNodes {
  /** Places the points in the face's record. */
  readonly location: Location;
  readonly nodes: number[];
  readonly points: number[];
}

/** A coedge that is a point in space still has so many segments in (u, v). */
const POLE_SEGMENTS = 4;

const jet = /* @__PURE__ */ new Float64Array(9);

/** The nodes on a face's coedges, which are its first. Each starts at most one segment. */
export class Boundary {
  /** The node at the end of each node's segment, or −1. */
  readonly next: number[] = [];
  /** The coedge that each node lies on. */
  readonly coedges: DiscreteCoedge[] = [];
  /** x, y and z of each node as its edge has them, in the frame of the surface. */
  readonly points: number[] = [];
  readonly located: LocatedNodes[] = [];
  private readonly splits = new Map<DiscreteEdge, number[]>();

  /** @param frame - The location of the surface in the face's record. */
  constructor(
    private readonly nodes: Nodes,
    coedges: readonly DiscreteCoedge[],
    private readonly frame: Location,
    private readonly field: SizeField | undefined,
    private readonly deflection: number,
  ) {
    for (const coedge of coedges) this.addCoedge(coedge);
    for (const coedge of coedges) this.close(coedge);
  }

  /** Asks for a node so far along the segment that starts at `node`, unless its edge cannot be split. */
  askToSplit(node: number, share: number): void {
    const { discrete, base, count, isReversed } = this.coedges[node];
    const index = node - base;
    if (!discrete.curve || discrete.isFixed || index >= count) return;
    const from = discrete.parameters[isReversed ? count - index : index];
    const to = discrete.parameters[isReversed ? count - index - 1 : index + 1];
    const t = from + share * (to - from);
    if (!this.splits.get(discrete)?.push(t)) this.splits.set(discrete, [t]);
  }

  /** Splits the edges as was asked. If that is at all, this boundary is out of date. */
  applySplits(): boolean {
    for (const [discrete, parameters] of this.splits) discrete.insert(parameters);
    return this.splits.size > 0;
  }

  /** Whether a node is on the boundary, and its segment is the chord of a curve. */
  isCurved(node: number): boolean {
    const curve = this.coedges.at(node)?.discrete.curve;
    return curve !== undefined && curveForm(curve.evaluator).type !== 'line';
  }

  /** The nodes of each closed loop, in order. */
  loops(): number[][] {
    const isTaken = this.coedges.map((coedge) => !coedge.next);
    const loops: number[][] = [];
    for (let start = 0; start < isTaken.length; start++) {
      const loop: number[] = [];
      for (let node = start; !isTaken[node]; node = this.next[node]) {
        isTaken[node] = true;
        loop.push(node);
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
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

  private addCoedge(coedge: DiscreteCoedge): void {
    const { discrete, pcurve, first, last, isReversed, location } = coedge;
    const parameters = discrete.curve ? discrete.parameters : this.poleParameters(coedge);
    const count = parameters.length - 1;
    coedge.base = this.nodes.count;
    coedge.count = count;
    this.addEnd(coedge, coedge.start, coedge.startU, coedge.startV, coedge.followsPole || !discrete.curve);
    const rate = (last - first) / (discrete.last - discrete.first) || 0;
    const needsFitting = discrete.curve && coedge.edge?.record.sameParameter === false;
    let before = isReversed ? last : first;
    for (let k = 1; k < count; k++) {
      const i = isReversed ? count - k : k;
      let t = first + (parameters[i] - discrete.first) * rate;
      if (discrete.curve)
        this.addPoint(coedge, location, discrete.points[3 * i], discrete.points[3 * i + 1], discrete.points[3 * i + 2]);
      else this.addVertexPoint(coedge, coedge.start);
      if (needsFitting) t = before = this.fit(coedge, t, before, isReversed ? first : last);
      pcurve.evaluate(t, 0, jet, t);
      this.nodes.add(jet[0], jet[1], !discrete.curve);
    }
  }

  /** Enough nodes at a pole for each triangle there to find one with its own u, and so at an apex its own normal. */
  private poleParameters({ discrete, startU, startV, endU, endV }: DiscreteCoedge): number[] {
    const { meanU = 0, meanV = 0 } = this.field ?? {};
    const steps = Math.abs(endU - startU) * meanU + Math.abs(endV - startV) * meanV;
    const count = Math.max(POLE_SEGMENTS, wholeSteps(1.5 * steps));
    return evenly(discrete.first, discrete.last, count);
  }

  /** The parameter between `from` and `to` at which a coedge's pcurve is nearest to the latest point. */
  private fit({ pcurve }: DiscreteCoedge, guess: number, from: number, to: number): number {
    const curve = new OnSurfaceEvaluator(pcurve, this.nodes.surface);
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

  /** Joins a coedge to the next. As a rule they share a node, but one that crosses a pole needs a segment to get there. */
  private close(coedge: DiscreteCoedge): void {
    const { next, endU, endV } = coedge;
    const last = coedge.base + coedge.count - 1;
    if (next && this.meets(coedge, next)) {
      this.next[last] = coedge.endNode = next.base;
      return;
    }
    this.next[last] = coedge.endNode = this.addEnd(coedge, coedge.end, endU, endV, next !== undefined);
    this.next[coedge.endNode] = next ? next.base : -1;
  }

  /** Whether two coedges meet in (u, v). If not, they must be joined along a pole. */
  private meets(coedge: DiscreteCoedge, next: DiscreteCoedge): boolean {
    const { surface, bounds, values } = this.nodes;
    const at = NODE * next.base;
    const du = coedge.endU - values[at + U], dv = coedge.endV - values[at + V]; // prettier-ignore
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
    const tolerance = Math.max(coedge.end.record.tolerance, next.start.record.tolerance);
    if (reach <= Math.max(this.deflection, 4 * tolerance)) return share < 0.05 || !this.field;
    throw new DomainError(`a wire is open at (${coedge.endU}, ${coedge.endV}) on the surface`);
  }

  private addEnd(coedge: DiscreteCoedge, end: End, u: number, v: number, isPole: boolean): number {
    this.addVertexPoint(coedge, end);
    return this.nodes.add(u, v, isPole);
  }

  private addVertexPoint(coedge: DiscreteCoedge, { record, location }: End): void {
    this.addPoint(coedge, coedge.location.Multiplied(location), record.point.x, record.point.y, record.point.z);
  }

  private addPoint(coedge: DiscreteCoedge, location: Location, x: number, y: number, z: number): void {
    const node = this.next.length;
    if (!Number.isFinite(x + y + z)) throw new DomainError(NOT_FINITE);
    this.next.push(node + 1);
    this.coedges.push(coedge);
    if (areEqual(location, this.frame)) {
      this.points.push(x, y, z);
      return;
    }
    let located = this.located.at(-1);
    if (!located || !areEqual(located.location, location))
      this.located.push((located = { location, nodes: [], points: [] }));
    located.nodes.push(node);
    located.points.push(x, y, z);
    const point = [x, y, z];
    mapInPlace(located.location.Predivided(this.frame).Transformation().m, point, 0);
    this.points.push(point[0], point[1], point[2]);
  }
}
