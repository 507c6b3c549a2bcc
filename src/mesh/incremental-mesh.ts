import { checkBoolean, checkFunction, checkOptions, checkPositive, reject } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { Algorithm } from '../standard/solutions.js';
import { meshedCopy, type FaceTriangles } from '../topo/copy.js';
import { forEachShape } from '../topo/explorer.js';
import { signOf } from '../topo/kinds.js';
import { IDENTITY } from '../topo/location.js';
import { PolygonOnTriangulation, Triangulation } from '../topo/records/poly.js';
import { checkShape, type Face, type Shape } from '../topo/shape.js';
import { checkCount } from './limits.js';
import { NODE } from './faces/nodes.js';
import { MeshBuffers } from './output/mesh-buffers.js';
import { polylinesOf } from './output/polylines.js';
import { ShapeMesher, type FaceJob } from './shape/shape-mesher.js';
import { asSkin } from './shape/instances.js';
import { defaultDeflection, shapeBox } from './shape/shape-box.js';
import { evenly } from './edges/spacing.js';

/** Triangles and polylines, in nothing but typed arrays, so that a worker can hand them over. */
export interface Mesh {
  /** x, y and z of each node. Faces share no nodes, but along an edge theirs have the very same coordinates. */
  readonly positions: Float64Array;
  /** x, y and z of the surface's outward unit normal at each node. */
  readonly normals: Float64Array;
  /** u and v of each node on its face's surface, as that is stored. */
  readonly uvs: Float64Array;
  /** Three nodes to a triangle, counted from 0, anticlockwise as seen from outside. */
  readonly indices: Uint32Array;
  /**
   * The faces in the order of an `Explorer`: face `i`, from 0, has the triangles from `faceOffsets[i]` up to
   * `faceOffsets[i + 1]`. An internal or external face has none, and a face of no area may have none.
   */
  readonly faceOffsets: Uint32Array;
  /** x, y and z of the points of the edges' polylines. */
  readonly edgePositions: Float64Array;
  /** The edges in the order of `TopExp.MapShapes`: edge `i`, from 0, has the points from `edgeOffsets[i]` up to `edgeOffsets[i + 1]`. */
  readonly edgeOffsets: Uint32Array;
}

/** How to mesh. */
export interface MeshOptions {
  /** How far a triangle may be from its surface: by default a thousandth of the shape's size. */
  readonly deflection?: number;
  /** How far a curve or surface may turn in one step, in radians: π/12 by default. More than π/2 counts as π/2. */
  readonly angle?: number;
  /** Called as the work goes on with how much of it is done, rising to 1. To give up, throw from it. */
  readonly onProgress?: (fraction: number) => void;
}

/** A face that could not be meshed. */
export interface MeshFailure {
  /** Its number, from 1, in the order of an `Explorer`. */
  readonly index: number;
  readonly face: Face;
  /** What is wrong with it. */
  readonly cause: string;
}

const DEFAULT_ANGLE = 0.2617993877991494;
/** The share of the progress that goes to meshing the records. The rest goes to placing them. */
const MESHING_SHARE = 0.8;
/** Progress is reported in steps of at least this. */
const PROGRESS_STEP = 0.001;

/**
 * Turns a shape into triangles, as OCCT's `BRepMesh_IncrementalMesh`, but leaves the shape as it is. The one solution is
 * the `Mesh`. If a face cannot be meshed it is not done: see `Failures` and `PartialMesh`.
 */
export class IncrementalMesh extends Algorithm<Mesh> {
  private readonly mesher: ShapeMesher;
  private readonly deflection: number;
  private readonly angle: number;
  private readonly failures: MeshFailure[] = [];
  private readonly mesh: Mesh;
  private meshedShape: Shape | undefined = undefined;

  /**
   * Throws an `OutOfRangeError` if the mesh would have more than 20 million triangles.
   * @param deflection - How far a triangle may be from its surface: by default a thousandth of the shape's size.
   * @param angle - How far a curve or surface may turn in one step, in radians: π/12 by default.
   */
  constructor(shape: Shape, deflection?: number, angle?: number);
  /** The same with options, among them one to follow the progress. */
  constructor(shape: Shape, options: MeshOptions);
  /**
   * The same with the arguments in OCCT's order.
   * @param isRelative - Must be false: the deflection is a length.
   * @param isInParallel - Must be false: the work is done on the calling thread.
   */
  constructor(shape: Shape, deflection: number, isRelative: false, angle?: number, isInParallel?: false);
  constructor(
    private readonly shape: Shape,
    ...args: unknown[]
  ) {
    super();
    checkShape('shape', shape);
    const options = optionsOf(args);
    const { deflection, angle = DEFAULT_ANGLE, onProgress } = options;
    if (deflection !== undefined) checkPositive('deflection', deflection);
    this.angle = Math.min(checkPositive('angle', angle), Math.PI / 2);
    const report = onProgress === undefined ? undefined : throttled(checkFunction('onProgress', onProgress));

    const mesher = (this.mesher = new ShapeMesher(asSkin(shape)));
    this.deflection = deflection ?? defaultDeflection(shapeBox(shape));
    mesher.run(this.deflection, this.angle, report && ((fraction) => report(MESHING_SHARE * fraction)));
    this.mesh = this.assemble(report);
    onProgress?.(1);
    if (this.failures.length === 0) this.succeed(1);
    else this.giveUp();
  }

  /** The deflection that was used. */
  Deflection(): number {
    return this.deflection;
  }

  /** The angle that was used. */
  Angle(): number {
    return this.angle;
  }

  /** The faces that could not be meshed. None if `IsDone()`. */
  Failures(): MeshFailure[] {
    return this.failures.slice();
  }

  /** The mesh, done or not. Each face in `Failures()` has an empty range of triangles. */
  PartialMesh(): Mesh {
    return this.mesh;
  }

  /**
   * A copy of the shape whose faces carry their triangles, and whose edges their nodes in them: to measure with
   * `useTriangulation`, or to write. Throws a `NotDoneError` unless `IsDone()`.
   */
  Shape(): Shape {
    this.NbSolutions();
    const { jobs } = this.mesher;
    return (this.meshedShape ??= meshedCopy(this.shape, (face) => trianglesOf(jobs.get(face)!, this.deflection)));
  }

  /** @internal */
  protected solutionAt(): Mesh {
    return this.mesh;
  }

  private assemble(report: ((fraction: number) => void) | undefined): Mesh {
    const { shape, jobs, faceCount } = this.mesher;
    let nodes = 0;
    let triangles = 0;
    for (const { faceMesh, instances } of jobs.values()) {
      nodes += faceMesh ? (instances.inSkin * faceMesh.nodes.length) / NODE : 0;
      triangles += faceMesh ? (instances.inSkin * faceMesh.triangles.length) / 3 : 0;
    }
    checkCount(Math.max(triangles, nodes / 3), 'triangles', this.deflection);
    const polylines = polylinesOf(this.mesher, this.deflection, this.angle);
    const buffers = new MeshBuffers(nodes, triangles);
    const faceOffsets = new Uint32Array(faceCount + 1);
    let index = 0;
    forEachShape(shape, 'face', (face) => {
      const { faceMesh, error } = jobs.get(face.record)!;
      if (signOf(face.orientation) !== 0) {
        if (faceMesh) buffers.add(faceMesh, face.location, face.orientation === 'reversed');
        else this.failures.push({ index: index + 1, face, cause: error!.message });
      }
      faceOffsets[++index] = buffers.triangleCount;
      report?.(MESHING_SHARE + ((1 - MESHING_SHARE) * (index - 1)) / faceCount);
    });
    const { positions, normals, uvs } = buffers;
    return { positions, normals, uvs, indices: buffers.indices(), faceOffsets, ...polylines };
  }

  private giveUp(): void {
    const { failures } = this;
    const causes = failures.slice(0, 3).map(({ index, cause }) => `face ${index}: ${cause}`);
    if (failures.length > 3) causes.push(`and ${failures.length - 3} more`);
    const isRough = failures.every(({ face }) => this.mesher.jobs.get(face.record)!.error instanceof NotDoneError);
    this.fail(
      isRough ? 'not-converged' : 'degenerate',
      `${failures.length} of ${this.mesher.faceCount} faces could not be meshed (${causes.join('; ')})`,
    );
  }
}

/** The options that the arguments after the shape come to. */
function optionsOf(args: readonly unknown[]): MeshOptions {
  const [second, third, fourth, isInParallel = false] = args;
  if (typeof second === 'object' && second !== null && args.slice(1).every((arg) => arg === undefined)) {
    return checkOptions<MeshOptions>('options', second, ['deflection', 'angle', 'onProgress']);
  }
  const hasFlag = typeof third === 'boolean' || fourth !== undefined || isInParallel !== false;
  if (hasFlag && third !== undefined && checkBoolean('isRelative', third)) {
    reject('isRelative', third, 'false, since the deflection is always a length');
  }
  if (checkBoolean('isInParallel', isInParallel)) {
    reject('isInParallel', isInParallel, 'false, since the work is done on the calling thread');
  }
  return { deflection: second, angle: hasFlag ? fourth : third } as MeshOptions;
}

function throttled(onProgress: (fraction: number) => void): (fraction: number) => void {
  let reported = 0;
  return (fraction) => {
    if (fraction >= reported + PROGRESS_STEP) onProgress((reported = fraction));
  };
}

/** A face's mesh as the triangulation of its record. Only a face that is no part of the skin may lack one. */
function trianglesOf({ faceMesh, coedges, instances }: FaceJob, whole: number): FaceTriangles | undefined {
  if (!faceMesh) return undefined;
  const buffers = new MeshBuffers(faceMesh.nodes.length / NODE, faceMesh.triangles.length / 3);
  buffers.add(faceMesh, IDENTITY, false);
  const deflection = whole / instances.scale;
  const { positions, normals, uvs } = buffers;
  const triangulation = new Triangulation({
    nodes: positions,
    triangles: buffers.indices(),
    uvNodes: uvs,
    normals,
    deflection,
  });
  const polygons = coedges.flatMap(({ edge, discrete, base, count, endNode, isReversed }) => {
    if (!edge) return [];
    const nodes = Array.from({ length: count + 1 }, (_, i) => (i < count ? base + i : endNode));
    const parameters = discrete.curve ? discrete.parameters : evenly(discrete.first, discrete.last, count);
    return {
      edge,
      polygon: new PolygonOnTriangulation({ nodes: isReversed ? nodes.reverse() : nodes, parameters, deflection }),
    };
  });
  return { triangulation, polygons };
}
