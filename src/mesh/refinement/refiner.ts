// Flips and splits the triangles of a curved face until all of them are close enough to the surface.
import { NotDoneError } from '../../standard/errors.js';
import type { Boundary } from '../faces/boundary.js';
import { DeviationEstimator } from './deviation.js';
import { nextHalfEdge, type HalfEdges } from '../delaunay/half-edges.js';
import { NODE, NX, U, V, X, type Nodes } from '../faces/nodes.js';
import type { SizeField } from './size-field.js';

/** The normals at the ends of a side may differ by this many times the angle, as across the diagonal of a cell. */
export const TURN_ALLOWANCE = 1.6;
/** So many rounds of splits may be for the angle alone. At a crease or a cusp no number would do. */
const SHADING_ROUNDS = 3;
/** After so many rounds, a triangle on a side that has never been split is no more than that side. */
const VAIN_ROUNDS = 12;
/** An edge's distance from the surface comes off the deflection, down to this share of it. */
const LEAST_SHARE = 0.5;
/** The cosine of the angle by which a triangle may tilt against the normals at its corners. */
const LEAST_FACING = 0.5;
const MAX_FLIP_SWEEPS = 8;

/** One run of refinement. */
export class Refiner {
  /** The nodes of the boundary whose segments stray too far, which only their edges can mend. */
  readonly coarseSegments: number[] = [];
  /** What the triangles may stray by if those segments stay, as they do beside a face that has only triangles. */
  private leastLimit = 0;
  /** Whether segments that are not fixed in that way stray by more than the deflection. */
  private isTooCoarse = false;
  private readonly estimator: DeviationEstimator;
  private readonly squareTurn: number;
  /** For each node of the boundary, the deviation that its triangles may have. */
  private readonly limits: number[];
  /** For each node added here, how many rounds of splits led to it. */
  private readonly rounds: number[] = [];
  private readonly firstAdded: number;
  /** How many more folds may be worked on. A surface that is itself folded would have no end of them. */
  private unfoldings: number;

  constructor(
    private readonly nodes: Nodes,
    private readonly mesh: HalfEdges,
    private readonly boundary: Boundary,
    private readonly field: SizeField,
    private readonly deflection: number,
    angle: number,
  ) {
    this.estimator = new DeviationEstimator(nodes, mesh, field, deflection);
    this.squareTurn = (2 * Math.sin((TURN_ALLOWANCE * angle) / 2)) ** 2;
    this.limits = boundary.next.map((_, node) => Math.max(LEAST_SHARE * deflection, deflection - boundary.gapAt(node)));
    this.firstAdded = this.unfoldings = nodes.count;
  }

  /** Makes the triangles Delaunay in the measure that the curvature gives each place, rather than in the average one. */
  align(): void {
    const { mesh, field } = this;
    const { values } = this.nodes;
    const consider = (halfEdge: number): void => {
      const twin = mesh.twins[halfEdge];
      if (twin < 0) return;
      // The middle of all four corners is the same for both diagonals, so a flip is not undone at once.
      const a = NODE * mesh.corners[halfEdge], b = NODE * mesh.corners[twin]; // prettier-ignore
      const c = NODE * mesh.apexOf(halfEdge), d = NODE * mesh.apexOf(twin); // prettier-ignore
      const u = (values[a + U] + values[b + U] + (values[c + U] + values[d + U])) / 4;
      const v = (values[a + V] + values[b + V] + (values[c + V] + values[d + V])) / 4;
      if (mesh.isIllegal(halfEdge, field.aspectAt(u, v))) mesh.flip(halfEdge);
    };
    for (let halfEdge = 0; halfEdge < mesh.length; halfEdge++) if (mesh.twins[halfEdge] > halfEdge) consider(halfEdge);
    for (let sweep = 0; sweep < MAX_FLIP_SWEEPS; sweep++) {
      for (const triangle of this.takeChanged()) for (let k = 0; k < 3; k++) consider(triangle + k);
    }
    mesh.changed = [];
  }

  /** Finds the segments of the boundary that stray too far. No split inside the face can make up for them. */
  checkBoundary(): void {
    const { mesh } = this;
    for (let halfEdge = 0; halfEdge < mesh.length; halfEdge++) {
      if (mesh.twins[halfEdge] >= 0) continue;
      const a = mesh.corners[halfEdge], b = mesh.corners[nextHalfEdge(halfEdge)]; // prettier-ignore
      const sag = Math.abs(this.estimator.sagOf(halfEdge));
      if (!(sag > Math.min(this.limitAt(a), this.limitAt(b)))) continue;
      this.noteCoarse(a, b);
      this.leastLimit = Math.max(this.leastLimit, 1.1 * sag);
      this.isTooCoarse ||=
        sag > this.deflection && ![a, b].some((node) => this.boundary.coedges[node]?.discrete.isFixed);
    }
  }

  /** Throws a `NotDoneError` if it would take more than `budget` nodes. */
  refine(budget: number): void {
    const { mesh } = this;
    if (this.isTooCoarse) throw new NotDoneError('an edge does not come within the deflection of the surface');
    for (let triangle = 0, end = mesh.length; triangle < end; triangle += 3) this.improve(triangle, budget);
    while (mesh.changed.length > 0) for (const triangle of this.takeChanged()) this.improve(triangle, budget);
  }

  private takeChanged(): Set<number> {
    const changed = new Set(this.mesh.changed);
    this.mesh.changed = [];
    return changed;
  }

  private improve(triangle: number, budget: number): void {
    const { mesh, nodes, estimator } = this;
    const a = mesh.corners[triangle], b = mesh.corners[triangle + 1], c = mesh.corners[triangle + 2]; // prettier-ignore
    if (nodes.singular[a] + nodes.singular[b] + nodes.singular[c] > 1 && this.isCollapsed(a, b, c)) return;
    if (nodes.count > budget) throw new NotDoneError('the surface is too rough to come within the deflection');
    const limit = Math.max(this.leastLimit, Math.min(this.limitAt(a), this.limitAt(b), this.limitAt(c)));
    if (estimator.deviation(triangle, limit) > limit && !this.isNegligible(a, b, c, limit)) {
      const { s, t } = estimator;
      const halfEdge = estimator.halfEdge < 0 ? this.stubbornSide(triangle) : estimator.halfEdge;
      if (halfEdge < 0) this.splitInside(triangle, s, t);
      else if (mesh.twins[halfEdge] < 0) this.noteCoarse(mesh.corners[halfEdge], mesh.corners[nextHalfEdge(halfEdge)]);
      else if (!this.flipIfBetter(halfEdge, limit)) this.split(halfEdge);
    } else if (Math.max(this.roundOf(a), this.roundOf(b), this.roundOf(c)) < SHADING_ROUNDS) {
      for (let halfEdge = triangle; halfEdge < triangle + 3; halfEdge++) {
        if (mesh.twins[halfEdge] < 0 || !this.turnsTooFar(mesh.corners[halfEdge], mesh.corners[nextHalfEdge(halfEdge)]))
          continue;
        if (!this.flipIfBetter(halfEdge, limit)) this.split(halfEdge);
        return;
      }
      const isOnCrease = nodes.isCreased && nodes.singular[a] + nodes.singular[b] + nodes.singular[c] > 0;
      if (!isOnCrease && nodes.facing(a, b, c) < LEAST_FACING) this.unfold(triangle, limit);
    }
  }

  /** A side on the boundary toward which the triangle has been split many times in vain, or −1. That side is at fault. */
  private stubbornSide(triangle: number): number {
    const { mesh } = this;
    const isStubborn = (side: number): boolean =>
      mesh.twins[side] < 0 && this.roundOf(mesh.apexOf(side)) >= VAIN_ROUNDS;
    return [triangle, triangle + 1, triangle + 2].find(isStubborn) ?? -1;
  }

  /** A sliver in (u, v) may lie on edge or upside down in space. Its longest side is the one that cuts the corner. */
  private unfold(triangle: number, limit: number): void {
    const { mesh, nodes } = this;
    const lengthOf = (halfEdge: number): number =>
      nodes.squareGap(mesh.corners[halfEdge], mesh.corners[nextHalfEdge(halfEdge)], X);
    const halfEdge = [triangle + 1, triangle + 2].reduce((p, q) => (lengthOf(q) > lengthOf(p) ? q : p), triangle);
    const twin = mesh.twins[halfEdge];
    const a = mesh.corners[halfEdge], b = mesh.corners[nextHalfEdge(halfEdge)], c = mesh.apexOf(halfEdge); // prettier-ignore
    if (twin < 0 || this.unfoldings-- <= 0) return;
    const d = mesh.apexOf(twin);
    const isCure = mesh.canFlip(halfEdge) && Math.min(nodes.facing(a, d, c), nodes.facing(b, c, d)) >= LEAST_FACING;
    if (isCure && !this.turnsTooFar(c, d) && Math.abs(this.estimator.sagBetween(c, d)) < 0.9 * limit)
      mesh.flip(halfEdge);
    else this.split(halfEdge);
  }

  private noteCoarse(a: number, b: number): void {
    const { next } = this.boundary;
    if (Math.min(a, b) < next.length) this.coarseSegments.push(next[b] === a || a >= next.length ? b : a);
  }

  private limitAt(node: number): number {
    return node < this.limits.length ? this.limits[node] : this.deflection;
  }

  private roundOf(node: number): number {
    return node < this.firstAdded ? 0 : this.rounds[node - this.firstAdded];
  }

  /** Whether two corners are one pole, so that the triangle will be dropped. */
  private isCollapsed(a: number, b: number, c: number): boolean {
    const { points } = this.boundary;
    const same = (i: number, j: number): boolean =>
      3 * Math.max(i, j) < points.length &&
      points[3 * i] === points[3 * j] &&
      points[3 * i + 1] === points[3 * j + 1] &&
      points[3 * i + 2] === points[3 * j + 2];
    return same(a, b) || same(b, c) || same(c, a);
  }

  /** Whether a triangle is so small that its corners alone keep it near the surface. */
  private isNegligible(a: number, b: number, c: number, limit: number): boolean {
    const { nodes } = this;
    const longest = Math.max(nodes.squareGap(a, b, X), nodes.squareGap(b, c, X), nodes.squareGap(c, a, X));
    return longest < limit * limit && Math.max(this.roundOf(a), this.roundOf(b), this.roundOf(c)) >= SHADING_ROUNDS;
  }

  private turnsTooFar(a: number, b: number): boolean {
    const { nodes } = this;
    return nodes.squareGap(a, b, NX) > this.squareTurn && !nodes.singular[a] && !nodes.singular[b];
  }

  /** Flips a bad side if the other diagonal is good, and less bent. That cannot go round in circles. */
  private flipIfBetter(halfEdge: number, limit: number): boolean {
    const { mesh } = this;
    if (!mesh.canFlip(halfEdge)) return false;
    const c = mesh.apexOf(halfEdge), d = mesh.apexOf(mesh.twins[halfEdge]); // prettier-ignore
    if (this.turnsTooFar(c, d)) return false;
    const sag = Math.abs(this.estimator.sagBetween(c, d));
    if (!(sag < 0.9 * Math.min(limit, Math.abs(mesh.sags[halfEdge])))) return false;
    mesh.flip(halfEdge);
    return true;
  }

  /** Splits a side in the middle, or on the crease nearest to that. */
  private split(halfEdge: number): void {
    const a = this.mesh.corners[halfEdge], b = this.mesh.corners[nextHalfEdge(halfEdge)]; // prettier-ignore
    const shares = [...this.estimator.crossings(a, b, 0), ...this.estimator.crossings(a, b, 1)];
    const [share = 0.5] = shares.sort((p, q) => Math.abs(p - 0.5) - Math.abs(q - 0.5));
    const node = this.addBetween(a, b, a, share, 0);
    this.mesh.splitEdge(halfEdge, node, this.aspectAt(node));
  }

  private splitInside(triangle: number, s: number, t: number): void {
    const { corners } = this.mesh;
    // Close to a side, the node would leave a sliver along it.
    if (Math.min(s, t, 1 - s - t) < 0.05) s = t = 1 / 3;
    const node = this.addBetween(corners[triangle], corners[triangle + 1], corners[triangle + 2], s, t);
    this.mesh.splitTriangle(triangle, node, this.aspectAt(node));
  }

  private addBetween(a: number, b: number, c: number, s: number, t: number): number {
    const { values } = this.nodes;
    const mix = (of: number): number =>
      values[NODE * a + of] +
      s * (values[NODE * b + of] - values[NODE * a + of]) +
      t * (values[NODE * c + of] - values[NODE * a + of]);
    this.rounds.push(1 + Math.max(this.roundOf(a), this.roundOf(b), this.roundOf(c)));
    return this.nodes.add(mix(U), mix(V), false);
  }

  private aspectAt(node: number): number {
    return this.field.aspectAt(this.nodes.values[NODE * node + U], this.nodes.values[NODE * node + V]);
  }
}
