import { diagonalOf } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { Ax1 } from '../../gp/3d/ax1.js';
import { Lin } from '../../gp/3d/lin.js';
import { Pnt } from '../../gp/3d/pnt.js';
import type { SurfacePoint } from '../../intersect/curve-surface/contacts.js';
import { checkNonNegative, checkNumber, reject } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION, isInfinite } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { checkShape, type Face, type Shape } from '../../topo/shape.js';
import { Explorer } from '../../topo/explorer.js';
import { Elements, placedParameters, type FaceElement } from './elements.js';
import { Gaps } from './gaps.js';
import { Ray } from './ray.js';

/** How a line passes a face: into the material, against the face's normal; out of it; or along the face. */
export type Transition = 'in' | 'out' | 'tangent';

/** A point at which a line meets a face. */
export interface ShapeHit {
  /** The point of the line. That of the face is within the tolerance. */
  readonly point: Pnt;
  /** The parameter on the line: the signed distance from its origin. */
  readonly w: number;
  readonly face: Face;
  /** The parameters on the face's placed surface. */
  readonly u: number;
  readonly v: number;
  readonly transition: Transition;
  /** Whether the point is within the face, or on its boundary. */
  readonly state: 'in' | 'on';
}

/**
 * Where a line or a ray meets the faces of a shape, in order along it: OCCT's `IntCurvesFace_ShapeIntersector`. Through an
 * edge it meets each face of that edge. It has no hit on a face whose surface it lies in. What is learnt of the shape is
 * kept, so use one for many lines.
 */
export class ShapeIntersector extends Algorithm<ShapeHit> {
  private faces: readonly FaceElement[] = [];
  private tree: BoxTree | undefined = undefined;
  private tolerance = CONFUSION;
  private hits: readonly ShapeHit[] = [];

  /** With no shape yet: call `Load`. */
  constructor();
  /** As `Load`. */
  constructor(shape: Shape, tolerance?: number);
  constructor(...args: [Shape?, number?]) {
    super();
    if (args.length > 0) this.Load(args[0]!, args[1]);
  }

  /** Starts again, on another shape. The tolerance is the length within which a line meets it, 1e-7 by default. */
  Load(shape: Shape, tolerance = CONFUSION): void {
    checkShape('shape', shape);
    checkNonNegative('tolerance', tolerance);
    const elements = new Elements();
    this.faces = [...new Explorer(shape, 'face')].map((face) => elements.face(face));
    this.tree = new BoxTree(this.faces.map(({ box }) => box));
    this.tolerance = tolerance;
    this.fail('not-performed', 'it has been given no line yet');
  }

  /** Finds all hits between two parameters of a line, which are open by default. A ray has 0 for the first. */
  Perform(line: Lin | Ax1, first = -Infinity, last = Infinity): void {
    this.search(rayOf(line, first, last), false);
  }

  /** Finds only the hit that is nearest to the line's origin, if there is any. */
  PerformNearest(line: Lin | Ax1, first = -Infinity, last = Infinity): void {
    this.search(rayOf(line, first, last), true);
  }

  /** The number of hits: the same as `NbSolutions()`. */
  NbPnt(): number {
    return this.NbSolutions();
  }

  /** The point of the hit numbered `index`, from 1. */
  Pnt(index: number): Pnt {
    return this.ThisSolution(index).point;
  }

  /** Its parameter on the line. */
  WParameter(index: number): number {
    return this.ThisSolution(index).w;
  }

  /** Its u on the face. */
  UParameter(index: number): number {
    return this.ThisSolution(index).u;
  }

  /** Its v on the face. */
  VParameter(index: number): number {
    return this.ThisSolution(index).v;
  }

  /** Its face. */
  Face(index: number): Face {
    return this.ThisSolution(index).face;
  }

  /** How the line passes the face there. */
  Transition(index: number): Transition {
    return this.ThisSolution(index).transition;
  }

  /** Whether it is within the face, or on its boundary. */
  State(index: number): 'in' | 'on' {
    return this.ThisSolution(index).state;
  }

  /** @internal */
  protected solutionAt(offset: number): ShapeHit {
    return this.hits[offset];
  }

  private search(ray: Ray, isNearest: boolean): void {
    const { faces, tree, tolerance } = this;
    if (!tree) throw new NotDoneError('no shape has been loaded');
    const hits: ShapeHit[] = [];
    let nearest = Infinity;
    try {
      for (const { item, range, distance } of ray.passages(tree, (i) => faces[i].box, 2 * tolerance)) {
        if (isNearest && distance > nearest) break;
        for (const hit of hitsOn(faces[item], ray, range, tolerance)) {
          hits.push(hit);
          nearest = Math.min(nearest, Math.abs(hit.w));
        }
      }
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      return this.fail('not-converged', error.message);
    }
    hits.sort((a, b) => a.w - b.w);
    this.hits = isNearest ? hits.filter(({ w }) => Math.abs(w) === nearest).slice(0, 1) : hits;
    this.succeed(this.hits.length);
  }
}

function rayOf(line: Lin | Ax1, first: number, last: number): Ray {
  if (!(line instanceof Lin || line instanceof Ax1)) reject('line', line, 'a Lin or an Ax1');
  const [from, to] = [checkNumber('first', first), checkNumber('last', last)].map((w) =>
    isInfinite(w) ? w * Infinity : w,
  );
  if (from === Infinity) reject('first', first, 'below Infinity');
  if (to < from || to === -Infinity) reject('last', last, `above −Infinity, and at least ${first}`);
  return new Ray(line.Location().Coord(), line.Direction().Coord(), from, to);
}

function hitsOn(element: FaceElement, ray: Ray, range: readonly [number, number], tolerance: number): ShapeHit[] {
  // The box may be so thin that the line, cut to it, would be no more than a point.
  const margin = diagonalOf(element.box);
  const wider = [Math.max(range[0] - margin, ray.first), Math.min(range[1] + margin, ray.last)] as const;
  const hits = ray.contactsWith(element, wider, tolerance).points.flatMap((contact) => {
    const { state, u, v } = element.locate(contact.u, contact.v, tolerance);
    return state === 'out' ? [] : hitAt(element, ray, { ...contact, u, v }, state);
  });
  const gaps = new Gaps(element);
  if (hits.length > 0 || element.tolerance <= tolerance || !gaps.meet(ray, 0)) return hits;
  // The line would slip through between loose faces.
  return ray
    .contactsWith(element, wider, element.tolerance)
    .points.filter(({ w }) => gaps.hold(ray.pointAt(w), 0))
    .map((contact) => hitAt(element, ray, contact, 'on'));
}

function hitAt(element: FaceElement, ray: Ray, { w, u, v, isTangent }: SurfacePoint, state: 'in' | 'on'): ShapeHit {
  const face = element.shape;
  const cosine = isTangent ? 0 : element.cosineAt(u, v, ray.direction) * (face.orientation === 'reversed' ? -1 : 1);
  const transition = cosine < 0 ? 'in' : cosine > 0 ? 'out' : 'tangent';
  return { point: new Pnt(...ray.pointAt(w)), w: w + 0, face, ...placedParameters(face, u, v), transition, state };
}
