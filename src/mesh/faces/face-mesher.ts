// One face from its coedges to its triangles.
import type { SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { DomainError, KernelError } from '../../standard/errors.js';
import type { Location } from '../../topo/location.js';
import { Boundary } from './boundary.js';
import { triangulate } from '../delaunay/constrained.js';
import { HalfEdges } from '../delaunay/half-edges.js';
import { MAX_TRIANGLES, SELF_CROSSING, unlessBroken } from '../limits.js';
import { NODE, Nodes, NX, X } from './nodes.js';
import type { DiscreteCoedge } from './coedges.js';
import { accurateArea, type Extent } from './extent.js';
import { closeSliver } from './sliver.js';
import type { FaceMesh } from '../output/face-mesh.js';
import { Refiner, TURN_ALLOWANCE } from '../refinement/refiner.js';
import { addSeeds, linesOf } from '../refinement/seeds.js';
import { isStraightInV, type SizeField } from '../refinement/size-field.js';

/** A face that is ready to be meshed. */
export interface FacePlan {
  readonly surface: SurfaceEvaluator;
  /** The location of the surface in the face's record. */
  readonly frame: Location;
  readonly coedges: readonly DiscreteCoedge[];
  readonly extent: Extent;
  /** None on a plane, or if the extent has no width. */
  readonly field: SizeField | undefined;
  /** In the frame of the surface. */
  readonly deflection: number;
}

/** A segment of the boundary that is more than so many steps of the face long is split. */
const LONGEST_SEGMENT = 2;
const MAX_PARTS = 10_000;
/** In so many attempts a face may split its edges to suit its own steps. Later ones only mend faults. */
const MATCHING_ATTEMPTS = 2;
/** After so many, a face with more than `FEW_FAULTS` left has the kind that halving only multiplies. */
const HALVING_ATTEMPTS = 4;
const FEW_FAULTS = 100;
/** A face that fills less than this share of its extent is a sliver. */
const SLIVER_SHARE = 1e-6;
const CREASE_STRETCH = 1e4;
/** Refinement adds a few nodes to a hundred as a rule. Far more than the curvature foretold means that it will not end. */
const SPARE_NODES = 10_000;
const NODES_PER_SEED = 10;

/** Meshes faces one after another in the same space. */
export class FaceMesher {
  private readonly nodes = new Nodes();
  private readonly mesh = new HalfEdges(this.nodes);
  private store = new ArrayBuffer(0);
  private used = 0;

  constructor(private readonly angle: number) {}

  /**
   * The triangles of a face; or none if it has had to split some chords of its edges first, and is to be tried again.
   * @param attempt - How often that has happened.
   * @param maySplit - If not, the face makes do with its edges as they are.
   */
  run(plan: FacePlan, attempt: number, maySplit: boolean): FaceMesh | undefined {
    try {
      return this.meshInDomain(plan, attempt, maySplit);
    } catch (error) {
      const sliver = error instanceof KernelError && unlessBroken(() => this.meshAsSliver(plan));
      if (!sliver) throw error;
      return sliver;
    }
  }

  private meshInDomain(plan: FacePlan, attempt: number, maySplit: boolean): FaceMesh | undefined {
    const { nodes, mesh } = this;
    const { field, deflection } = plan;
    nodes.reset(plan.surface, plan.extent);
    const boundary = new Boundary(nodes, plan.coedges, plan.frame, field, deflection);
    const isRuled = isStraightInV(plan.surface);
    if (field) {
      const mayMatch = maySplit && attempt < MATCHING_ATTEMPTS;
      if (mayMatch && !isRuled) this.matchSteps(boundary, field);
      if (boundary.applySplits()) return undefined;
      const columns = field.slenderness[0] > 1 ? linesOf(0, nodes, boundary, field, mayMatch) : undefined;
      const rows = isRuled ? undefined : linesOf(1, nodes, boundary, field, mayMatch);
      if (boundary.applySplits()) return undefined;
      if (rows) addSeeds(nodes, boundary, field, plan.extent, rows, columns);
    }

    const halve = (segments: readonly number[]): boolean => {
      const isWorthIt = maySplit && (attempt < HALVING_ATTEMPTS || segments.length <= FEW_FAULTS);
      for (const node of isWorthIt ? segments : []) boundary.askToSplit(node, 0.5);
      return boundary.applySplits();
    };
    // Creases show in no curvature, but triangles must follow them as they follow a tight bend.
    const stretch = isRuled && nodes.creases[0].length > 0 ? CREASE_STRETCH : 1;
    const { segments, fillers } = triangulate(nodes, boundary, field ? (stretch * field.meanU) / field.meanV : 1, mesh);
    if (halve(this.coarseChords(plan, boundary, segments, attempt))) return undefined;
    const wide = fillers.length > 0 ? this.nodesOfWideFillers(fillers, plan) : fillers;
    if (wide.length > 0) {
      // A chord that is close to its edge in space may still cut far across its pcurve.
      if (attempt < HALVING_ATTEMPTS && halve(wide.filter((node) => boundary.isCurved(node)))) return undefined;
      throw new DomainError(mesh.length > 0 ? SELF_CROSSING : 'the outer wire runs clockwise');
    }
    if (field) {
      const refiner = new Refiner(nodes, mesh, boundary, field, deflection, this.angle);
      refiner.checkBoundary();
      if (halve(refiner.coarseSegments)) return undefined;
      if (!isRuled) refiner.align();
      refiner.refine(Math.min(MAX_TRIANGLES / 2, SPARE_NODES + NODES_PER_SEED * (nodes.count + field.cellCount)));
      if (halve(refiner.coarseSegments)) return undefined;
    }
    return this.keep(plan, boundary, fillers);
  }

  /**
   * The segments to halve, so that a face as thin as the deflection neither folds over nor vanishes between the chords
   * of its edges. None on a sliver, where no number of chords would do.
   */
  private coarseChords(
    { extent, coedges }: FacePlan,
    boundary: Boundary,
    crossing: number[],
    attempt: number,
  ): number[] {
    const meshed = this.mesh.totalArea();
    const hasLostArea = (area: number): boolean => attempt < HALVING_ATTEMPTS && meshed < area / 2;
    const isCurved = (node: number): boolean => boundary.isCurved(node);
    if (crossing.length === 0 && !(hasLostArea(extent.area) && coedges.some(({ base }) => isCurved(base)))) return [];
    const area = accurateArea(coedges, extent);
    // Each halving leaves a quarter of the area between the chords and their curves.
    const isSliver =
      area <=
      Math.max(meshed / 4 ** HALVING_ATTEMPTS, SLIVER_SHARE * (extent.u2 - extent.u1) * (extent.v2 - extent.v1));
    return isSliver ? [] : (hasLostArea(area) ? [...boundary.next.keys()] : crossing).filter(isCurved);
  }

  /** None if the face is wider than the chords of its edges and their tolerances can make a face of no area. */
  private meshAsSliver(plan: FacePlan): FaceMesh | undefined {
    const { nodes } = this;
    nodes.reset(plan.surface, plan.extent, false);
    const boundary = new Boundary(nodes, plan.coedges, plan.frame, undefined, plan.deflection);
    const triangles = closeSliver(nodes, boundary, sliverWidth(plan), plan.deflection + 2 * toleranceOf(plan));
    this.mesh.reset();
    return triangles && this.keep(plan, boundary, triangles);
  }

  /**
   * Copies the result out, into buffers that double in size. With one for each face, the engine would collect garbage
   * again for every few megabytes of them, which makes the time grow faster than the shape.
   */
  private keep({ frame }: FacePlan, boundary: Boundary, fillers: readonly number[]): FaceMesh {
    boundary.snap();
    for (let i = 0; i < fillers.length; i += 3) this.mesh.add(fillers[i], fillers[i + 1], fillers[i + 2]);
    const copies = this.nodes.splitCreases(this.mesh.corners, this.mesh.length);
    const length = NODE * this.nodes.count;
    const bytes = 8 * (length + Math.ceil(this.mesh.length / 2));
    if (this.used + bytes > this.store.byteLength) {
      this.store = new ArrayBuffer(bytes + 2 * this.store.byteLength);
      this.used = 0;
    }
    const nodes = new Float64Array(this.store, this.used, length);
    const triangles = new Int32Array(this.store, this.used + 8 * length, this.mesh.length);
    nodes.set(this.nodes.values.subarray(0, length));
    triangles.set(this.mesh.corners.subarray(0, this.mesh.length));
    this.used += bytes;
    return { nodes, triangles, frame, located: boundary.located, copies };
  }

  /** An edge may be straight where the surface beside it twists or bends, and then it needs nodes for the surface's sake. */
  private matchSteps(boundary: Boundary, field: SizeField): void {
    const { nodes } = this;
    boundary.next.forEach((to, from) => {
      if (to < 0) return;
      const steps = field.stepsAlong(
        nodes.parameter(from, 0),
        nodes.parameter(from, 1),
        nodes.parameter(to, 0),
        nodes.parameter(to, 1),
      );
      const turns =
        nodes.singular[from] || nodes.singular[to] ? 0 : Math.sqrt(nodes.squareGap(from, to, NX)) / this.angle;
      if (steps <= LONGEST_SEGMENT && turns <= TURN_ALLOWANCE) return;
      const parts = Math.min(MAX_PARTS, Math.ceil(Math.max(steps / 1.2, turns)));
      for (let i = 1; i < parts; i++) boundary.askToSplit(from, i / parts);
    });
  }

  /** Fillers may mend a boundary that strays by its tolerance, but not one that is simply wrong. */
  private nodesOfWideFillers(fillers: readonly number[], plan: FacePlan): number[] {
    const wide = new Set<number>();
    const { nodes } = this;
    const width = sliverWidth(plan);
    for (let i = 0; i < fillers.length; i += 3) {
      const [c, b, a] = [0, 1, 2]
        .map((k) => Math.sqrt(nodes.squareGap(fillers[i + k], fillers[i + ((k + 1) % 3)], X)))
        .sort((p, q) => p - q);
      // Heron's formula gives the height over the longest side.
      const height = Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)) / (2 * a);
      if (height > Math.max(width, 2e-7 * a)) for (let k = 0; k < 3; k++) wide.add(fillers[i + k]);
    }
    return [...wide];
  }
}

function toleranceOf({ coedges }: FacePlan): number {
  return coedges.reduce((most, coedge) => Math.max(most, coedge.start.record.tolerance), 0);
}

/** How far apart the chords of two edges may be that are one line within their tolerances. */
function sliverWidth(plan: FacePlan): number {
  return 2 * Math.max(plan.deflection, 2 * toleranceOf(plan));
}
