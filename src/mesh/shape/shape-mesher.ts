// The distinct faces and edges of a shape, each meshed once in its own frame however often it is placed.
import { FaceDomain } from '../../brep/face-domain.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import { DomainError, KernelError } from '../../standard/errors.js';
import type { Triangulation } from '../../topo/records/poly.js';
import type { EdgeRecord, FaceRecord } from '../../topo/records/records.js';
import type { Shape } from '../../topo/shape.js';
import { FaceMesher, type FacePlan } from '../faces/face-mesher.js';
import { checkCount, NOT_FINITE } from '../limits.js';
import { coedgesOf, type DiscreteCoedge } from '../faces/coedges.js';
import { extentOf, type Extent } from '../faces/extent.js';
import { storedFaceMesh, type FaceMesh } from '../output/face-mesh.js';
import { isStraightInV, SizeField } from '../refinement/size-field.js';
import { discreteEdgeOf, type DiscreteEdge } from '../edges/discrete-edge.js';
import { faceInstances, scaleOf, type Instances } from './instances.js';

/** The share of the deflection that an edge may use. Beside it a face that is curved both ways needs the rest. */
const EDGE_SHARE = 0.97;
const EDGE_SHARE_IF_DOUBLY_CURVED = 0.55;
/** How often a face may have its edges split, and in how many passes over the shape. */
const MAX_ATTEMPTS = 10;
const MAX_PASSES = 8;

/** The work on one record of a face. It ends with a mesh or with an error. */
export class FaceJob {
  coedges: readonly DiscreteCoedge[] = [];
  extent: Extent | undefined = undefined;
  plan: FacePlan | undefined = undefined;
  /** About how many triangles it will have. */
  size = 0;
  attempts = 0;
  faceMesh: FaceMesh | undefined = undefined;
  error: KernelError | undefined = undefined;

  constructor(
    readonly record: FaceRecord,
    readonly instances: Instances,
  ) {}

  /** Does a step of the work unless an earlier one has failed. */
  attempt(step: () => void): void {
    if (this.error) return;
    try {
      step();
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      this.error = error;
      this.faceMesh = this.plan = undefined;
    }
  }
}

/** Meshes the records of a shape. All is planned before anything is sampled, so that too much work is refused at once. */
export class ShapeMesher {
  readonly jobs = new Map<FaceRecord, FaceJob>();
  /** How many faces occur. */
  readonly faceCount: number;
  /** The triangles of the faces that have nothing else. */
  private readonly kept = new Set<Triangulation>();
  private readonly discreteEdges = new Map<EdgeRecord, DiscreteEdge>();

  constructor(readonly shape: Shape) {
    let count = 0;
    for (const [record, instances] of faceInstances(shape)) {
      this.jobs.set(record, new FaceJob(record, instances));
      if (!record.surface && record.triangulation) this.kept.add(record.triangulation);
      count += instances.count;
    }
    this.faceCount = count;
    for (const job of this.jobs.values()) job.attempt(() => this.findBoundary(job));
  }

  /** The discretisation of an edge, which is made when it is first asked for. */
  readonly discreteEdgeOf = (edge: EdgeRecord): DiscreteEdge => {
    let discrete = this.discreteEdges.get(edge);
    if (!discrete) this.discreteEdges.set(edge, (discrete = discreteEdgeOf(edge, this.kept)));
    return discrete;
  };

  /** @param onProgress - Takes the share of the triangles that is done. */
  run(deflection: number, angle: number, onProgress: ((fraction: number) => void) | undefined): void {
    const jobs = [...this.jobs.values()];
    for (const job of jobs) job.attempt(() => this.plan(job, deflection, angle));
    let triangles = 0;
    let work = 0;
    for (const job of jobs) {
      job.attempt(() => (work += job.size = estimate(job, angle)));
      triangles += job.size * Math.max(1, job.instances.inSkin);
    }
    checkCount(triangles, 'triangles', deflection);

    // Curved faces are the ones that split edges, so with them first few faces need doing again.
    const mesher = new FaceMesher(angle);
    let pending = [...jobs.filter((job) => job.plan?.field), ...jobs.filter((job) => job.plan && !job.plan.field)];
    let done = 0;
    for (let pass = 1; pending.length > 0; pass++) {
      for (const job of pending) {
        job.attempt(() => this.mesh(job, mesher, pass < MAX_PASSES));
        if (pass === 1) onProgress?.(Math.min(1, (done += job.size) / work));
      }
      pending = jobs.filter(
        (job) =>
          job.plan &&
          job.coedges.some((coedge) => coedge.discrete.curve && coedge.count + 1 !== coedge.discrete.parameters.length),
      );
    }
    for (const job of jobs) job.plan = undefined;
  }

  private findBoundary(job: FaceJob): void {
    const { record } = job;
    if (record.surface) {
      const domain = new FaceDomain(record);
      job.coedges = coedgesOf(domain, this.discreteEdgeOf);
      job.extent = extentOf(domain, job.coedges);
    } else if (record.triangulation) {
      job.faceMesh = storedFaceMesh(record.triangulation);
    } else {
      throw new DomainError('the face has neither a surface nor triangles');
    }
  }

  private plan(job: FaceJob, whole: number, angle: number): void {
    const { record, coedges, extent } = job;
    const { scale } = job.instances;
    if (!extent) return;
    const surface = record.surface!.evaluator;
    const frame = record.surfaceLocation;
    const deflection = whole / (scale * scaleOf(frame));
    const isFlat = surfaceForm(surface).type === 'plane' || (extent.u2 - extent.u1) * (extent.v2 - extent.v1) === 0;
    const field = isFlat ? undefined : new SizeField(surface, extent, deflection, angle);
    const share = !field || isStraightInV(surface) ? EDGE_SHARE : EDGE_SHARE_IF_DOUBLY_CURVED;
    for (const { discrete, location } of coedges) {
      discrete.deflection = Math.min(discrete.deflection, (share * whole) / (scale * scaleOf(location)));
    }
    job.plan = { surface, frame, coedges, extent, field, deflection };
  }

  private mesh(job: FaceJob, mesher: FaceMesher, maySplit: boolean): void {
    for (const { discrete } of job.coedges) discrete.sample();
    while (!(job.faceMesh = mesher.run(job.plan!, job.attempts, maySplit && job.attempts < MAX_ATTEMPTS)))
      job.attempts++;
  }
}

/** About how many triangles a face will have: one for each node of its boundary, and those that curvature asks for. */
function estimate({ faceMesh, plan }: FaceJob, angle: number): number {
  if (!plan) return faceMesh!.triangles.length / 3;
  let count = -2;
  for (const { discrete } of plan.coedges) count += discrete.estimate(angle);
  const { field, extent } = plan;
  const width = extent.u2 - extent.u1;
  const height = extent.v2 - extent.v1;
  const inside = field
    ? Math.max((field.triangles * extent.area) / (width * height), field.meanU * width, field.meanV * height)
    : 0;
  if (Number.isNaN(count + inside)) throw new DomainError(NOT_FINITE);
  return Math.max(1, count, inside);
}
