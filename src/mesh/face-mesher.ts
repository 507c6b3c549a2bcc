// One face from its sides to its triangles.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { SurfaceEvaluator } from '../geom/evaluators/surface-evaluator.js';
import { DomainError } from '../standard/errors.js';
import type { Location } from '../topo/location.js';
import { Boundary } from './boundary.js';
import { triangulate } from './constrained.js';
import { HalfEdges } from './half-edges.js';
import { MAX_TRIANGLES } from './limits.js';
import { NODE, Nodes, NX, U, V, X } from './nodes.js';
import type { Extent, Side } from './outline.js';
import type { Patch } from './patch.js';
import { Refiner, TURN_ALLOWANCE } from './refine.js';
import { addSeeds } from './seeds.js';
import { isStraightInV, type SizeField } from './size-field.js';
import type { Strand } from './strand.js';

/** A face that is ready to be meshed. */
export interface FacePlan {
  readonly surface: SurfaceEvaluator;
  /** The location of the surface in the face's record. */
  readonly frame: Location;
  readonly sides: readonly Side[];
  readonly extent: Extent;
  /** None on a plane. */
  readonly field: SizeField | undefined;
  /** In the frame of the surface. */
  readonly deflection: number;
}

/** A segment of the boundary that is more than so many steps of the face long is split. */
const LONGEST_SEGMENT = 2;

/** Meshes faces one after another in the same space. */
export class FaceMesher {
  private readonly nodes = new Nodes();
  private readonly mesh = new HalfEdges(this.nodes);
  /** The chords that the face at hand wants split, and into how many parts. */
  private readonly splits = new Map<Strand, Map<number, number>>();

  constructor(private readonly angle: number) {}

  /**
   * The triangles of a face; or none if it has had to split some chords of its edges first, and is to be tried again.
   * @param attempt - How often that has happened.
   * @param maySplit - If not, the face makes do with its edges as they are.
   */
  run(plan: FacePlan, attempt: number, maySplit: boolean): Patch | undefined {
    const { nodes, mesh } = this;
    const { field, deflection } = plan;
    this.splits.clear();
    nodes.reset(plan.surface, plan.extent);
    const boundary = new Boundary(nodes, plan.sides, plan.frame, field, deflection);
    const needsSeeds = field && !isStraightInV(plan.surface);
    if (needsSeeds && maySplit && attempt === 0) {
      this.matchSteps(boundary, field);
      if (this.applySplits()) return undefined;
    }
    if (needsSeeds) addSeeds(nodes, boundary, field);

    const { segments, fillers } = triangulate(nodes, boundary, field ? field.meanU / field.meanV : 1, mesh);
    if (maySplit) {
      const suspects = mesh.length > 0 ? segments : boundary.next.keys();
      for (const node of suspects) this.askToSplit(boundary, node, 2);
      if (this.applySplits()) return undefined;
    }
    if (fillers.length > 0) this.checkFillers(fillers, plan);

    if (field) {
      const refiner = new Refiner(nodes, mesh, boundary, field, deflection, this.angle);
      if (needsSeeds) refiner.align();
      refiner.refine(Math.min(MAX_TRIANGLES / 2, 10 * nodes.count + (40 * field.size) / deflection));
      const coarse = refiner.coarseSegments;
      for (let i = 0; i < coarse.length && maySplit; i += 2) {
        this.askToSplit(boundary, boundary.next[coarse[i]] === coarse[i + 1] ? coarse[i] : coarse[i + 1], 2);
      }
      if (this.applySplits()) return undefined;
    }
    boundary.snap();
    return {
      nodes: nodes.values.slice(0, NODE * nodes.count),
      triangles: this.gather(fillers),
      frame: plan.frame,
      pins: boundary.pins,
    };
  }

  /** An edge may be straight where the surface beside it twists or bends, and then it needs nodes for the surface's sake. */
  private matchSteps(boundary: Boundary, field: SizeField): void {
    const { values, singular } = this.nodes;
    boundary.next.forEach((to, from) => {
      if (to < 0) return;
      const steps = field.stepsAlong(
        values[NODE * from + U],
        values[NODE * from + V],
        values[NODE * to + U],
        values[NODE * to + V],
      );
      const turns = singular[from] || singular[to] ? 0 : Math.sqrt(this.nodes.squareGap(from, to, NX)) / this.angle;
      if (steps > LONGEST_SEGMENT || turns > TURN_ALLOWANCE)
        this.askToSplit(boundary, from, Math.ceil(Math.max(steps / 1.2, turns)), true);
    });
  }

  private askToSplit(boundary: Boundary, node: number, parts: number, evenIfStraight = false): void {
    const chord = node < boundary.next.length ? boundary.chordAt(node) : -1;
    if (chord < 0) return;
    const { strand } = boundary.sides[node];
    if (strand.curve instanceof LineEvaluator && !evenIfStraight) return;
    const chords = this.splits.get(strand) ?? new Map<number, number>();
    this.splits.set(strand, chords.set(chord, Math.max(parts, chords.get(chord) ?? 0)));
  }

  private applySplits(): boolean {
    for (const [strand, chords] of this.splits) strand.split(chords);
    return this.splits.size > 0;
  }

  /** Fillers may mend a boundary that strays by its tolerance, but not one that is simply wrong. */
  private checkFillers(fillers: readonly number[], { deflection, sides }: FacePlan): void {
    const { nodes } = this;
    const tolerance = sides.reduce((most, side) => Math.max(most, side.start.record.tolerance), 0);
    for (let i = 0; i < fillers.length; i += 3) {
      const [c, b, a] = [0, 1, 2]
        .map((k) => Math.sqrt(nodes.squareGap(fillers[i + k], fillers[i + ((k + 1) % 3)], X)))
        .sort((p, q) => p - q);
      // Heron's formula gives the height over the longest side.
      const height = Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)) / (2 * a);
      if (height > 2 * Math.max(deflection, 2 * tolerance, 1e-7 * a)) {
        throw new DomainError(this.mesh.length > 0 ? 'the boundary crosses itself' : 'the outer wire runs clockwise');
      }
    }
  }

  /** The triangles but for those with two corners at one point, whose other sides cancel. */
  private gather(fillers: readonly number[]): Int32Array {
    const { nodes, mesh } = this;
    for (let i = 0; i < fillers.length; i += 3) mesh.add(fillers[i], fillers[i + 1], fillers[i + 2]);
    const { corners } = mesh;
    let length = 0;
    for (let i = 0; i < mesh.length; i += 3) {
      const a = corners[i], b = corners[i + 1], c = corners[i + 2]; // prettier-ignore
      if (nodes.coincide(a, b) || nodes.coincide(b, c) || nodes.coincide(c, a)) continue;
      corners[length++] = a;
      corners[length++] = b;
      corners[length++] = c;
    }
    if (length === 0) throw new DomainError('the face has no area');
    return corners.slice(0, length);
  }
}
