// The point test of a solid.
//
// A point that is not on the boundary is inside if the first face that a ray from it meets is met from behind. A ray
// counts only if that is beyond doubt: up to there it grazes no face and passes no edge. Else the next one is thrown.
import { diagonalOf, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { distanceOf, magnitudeOf, type Coordinates } from '../../extrema/minimum.js';
import { somewhereIn } from '../../geom/geometry.js';
import { TWO_PI } from '../../gp/numbers.js';
import type { Xyz } from '../../intersect/curve-part.js';
import { NotDoneError } from '../../standard/errors.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { Explorer, forEachShape } from '../../topo/explorer.js';
import { signOf } from '../../topo/kinds.js';
import type { Face, Shape } from '../../topo/shape.js';
import type { State } from '../region.js';
import { boxAt, Elements, type FaceElement } from './elements.js';
import { Gaps } from './gaps.js';
import { Ray } from './ray.js';

/** How many rays are thrown before a point is given up. It is rare for even one to be in doubt. */
const MAX_RAYS = 64;

/** How many of them may be lost to a surface that is too wild to follow, such as an offset that folds. */
const MAX_FAILURES = 4;

/** The cosine with the normal below which a ray grazes a face. */
const GRAZING = 1e-4;

/** What the rounding of an intersection may come to, in units of `ROUNDING_NOISE`. */
const BLUR = 4;

/** The share of a face's size by which a ray is followed past its first hit, so that it is never cut to a point. */
const OVERRUN = 1e-4;

/** Steps by these shares, from the plastic number, spread points evenly over a square and never repeat. */
const STEP_X = 0.7548776662466927;
const STEP_Y = 0.5698402909980532;

/** What a ray says of its origin. */
type Verdict = 'in' | 'out' | 'missed' | 'doubtful';

/**
 * The space that a solid, a closed shell or a compound of solids takes up. A solid may have voids, or be inside out;
 * solids may overlap. Faces that are in no solid bound one more together, and internal and external faces are ignored.
 * Nothing is worked out before the first question, and all is kept: hold on to a region while its shape stays as it is.
 */
export class SolidRegion {
  private bodies: Body[] | undefined = undefined;
  private tree: BoxTree | undefined = undefined;
  private endless: Body[] | undefined = undefined;

  constructor(
    private readonly shape: Shape | readonly Shape[],
    private readonly elements = new Elements(),
  ) {}

  /**
   * Where a point is. It is `'on'` within `tolerance` of the boundary, and in a gap that loose faces leave at an edge.
   * Throws a `NotDoneError` if every ray is in doubt, as among faces that lie on each other.
   */
  classify(point: ArrayLike<number>, tolerance: number): State {
    return this.locate(point, tolerance).state;
  }

  /** As `classify`, with a face that the point is on. */
  locate(point: ArrayLike<number>, tolerance: number): { readonly state: State; readonly face?: Face } {
    let face: Face | undefined;
    for (const body of this.bodiesAt(point, tolerance)) {
      const touched = body.faceAt(point, tolerance);
      if (!touched && body.holds(point)) return { state: 'in' };
      face ??= touched;
    }
    return face ? { state: 'on', face } : { state: 'out' };
  }

  /** Whether the region holds all that is far away, as a solid that is inside out does. */
  holdsInfinity(): boolean {
    return this.allBodies().some((body) => body.holdsInfinity());
  }

  private allBodies(): Body[] {
    if (this.bodies) return this.bodies;
    const shapes = [this.shape].flat();
    const groups: Face[][] = [shapes.flatMap((shape) => [...new Explorer(shape, 'face', 'solid')])];
    for (const shape of shapes) forEachShape(shape, 'solid', (solid) => groups.push([...new Explorer(solid, 'face')]));
    return (this.bodies = groups
      .map((faces) => faces.filter((face) => signOf(face.orientation) !== 0).map((face) => this.elements.face(face)))
      .filter((faces) => faces.length > 0)
      .map((faces) => new Body(faces)));
  }

  private bodiesAt(point: Coordinates, tolerance: number): Iterable<Body> {
    const bodies = this.allBodies();
    if (bodies.length < 2) return bodies;
    this.tree ??= new BoxTree(bodies.map((body) => body.box));
    this.endless ??= bodies.filter((body) => !body.isBounded || body.holdsInfinity());
    return new Set([...this.tree.itemsNear(boxAt(point), tolerance).map((i) => bodies[i]), ...this.endless]);
  }
}

/** What some faces bound together. */
class Body {
  readonly box: Readonly<Box>;
  readonly isBounded: boolean;
  private readonly tree: BoxTree;
  private readonly gaps: (Gaps | undefined)[] = [];
  /** How far past its box a face's gaps may reach. */
  private readonly slack: number;
  /** How many intersections have failed for the current question. */
  private failures = 0;
  private isInsideOut: boolean | undefined = undefined;

  constructor(private readonly faces: readonly FaceElement[]) {
    this.tree = new BoxTree(faces.map(({ box }) => box));
    this.box = this.tree.box();
    this.isBounded = diagonalOf(this.box) < Infinity;
    this.slack = 2 * faces.reduce((most, { tolerance }) => Math.max(most, tolerance), 0);
  }

  /** A face that is within the tolerance of a point, or so near that no ray could tell. */
  faceAt(point: Coordinates, tolerance: number): Face | undefined {
    const reach = Math.max(tolerance, 2 * BLUR * this.noiseAt(point));
    const near = this.tree.itemsNear(boxAt(point), reach + this.slack);
    const found = near.find((i) => this.faces[i].feetOf(point, reach).length > 0 || this.gapsOf(i).hold(point, reach));
    return found === undefined ? undefined : this.faces[found].shape;
  }

  /** Whether a point that is on no face is inside. */
  holds(point: Coordinates): boolean {
    this.failures = 0;
    const { box } = this;
    if (this.isBounded && [0, 1, 2].some((i) => point[i] < box[i] || point[i] > box[i + 3]))
      return this.holdsInfinity();
    for (let i = 1; i <= MAX_RAYS; i++) {
      const verdict = this.cast(new Ray(point, directionAt(i)));
      if (verdict === 'missed') return this.isBounded ? this.holdsInfinity() : this.holdsByAiming(() => point);
      if (verdict !== 'doubtful') return verdict === 'in';
    }
    return this.holdsByAiming(() => point);
  }

  /** For an unbounded body, this is so of some far points only. */
  holdsInfinity(): boolean {
    if (!this.isBounded) return false;
    const { box } = this;
    const size = diagonalOf(box);
    return (this.isInsideOut ??= this.holdsByAiming((i) =>
      directionAt(i).map((d, k) => (box[k] + box[k + 3]) / 2 + size * d),
    ));
  }

  /** Throws rays at points of the faces, from origins that are all on the same side of the boundary. */
  private holdsByAiming(originAt: (attempt: number) => Coordinates): boolean {
    const { faces } = this;
    for (let i = 1; i <= MAX_RAYS; i++) {
      const origin = originAt(i);
      const target = innerPointOf(faces[Math.floor(((i * STEP_Y) % 1) * faces.length)], (i * STEP_X) % 1);
      const length = distanceOf(origin, target);
      if (!(length > 0)) continue;
      const verdict = this.cast(
        new Ray(
          origin,
          target.map((x, k) => (x - origin[k]) / length),
        ),
      );
      if (verdict === 'in' || verdict === 'out') return verdict === 'in';
    }
    const place = Array.from(originAt(0)).slice(0, 3).join(', ');
    throw new NotDoneError(`no ray from (${place}) meets the boundary clearly: faces may lie on each other`);
  }

  /** A face that cannot be intersected leaves a ray in doubt. Each such failure is slow, so few are put up with. */
  private cast(ray: Ray): Verdict {
    try {
      return this.follow(ray);
    } catch (error) {
      if (!(error instanceof NotDoneError) || ++this.failures > MAX_FAILURES) throw error;
      return 'doubtful';
    }
  }

  private follow(ray: Ray): Verdict {
    const { faces } = this;
    const noise = this.noiseAt(ray.origin);
    const blur = BLUR * noise;
    const reach = this.slack + blur;
    const passed = ray.passages(this.tree, (i) => faces[i].box, reach);
    // How far along the ray it first leaves, first enters, and is first in doubt.
    const first = { in: Infinity, out: Infinity, doubtful: Infinity };
    const horizon = (): number => Math.min(first.in, first.out) + blur;
    // Free-form faces are dear, so they come last, and only for the way up to a hit that is known by then.
    for (const isElementary of [true, false]) {
      for (const { item, range, distance } of passed) {
        if (distance > horizon()) break;
        const face = faces[item];
        if ((face.part.distance !== undefined) !== isElementary) continue;
        const end = Math.min(range[1], horizon() + OVERRUN * diagonalOf(face.box));
        for (const [w, verdict] of hitsOn(face, ray, [range[0], end], noise))
          first[verdict] = Math.min(first[verdict], w);
      }
    }
    const last = horizon();
    if (Math.min(first.doubtful, Math.max(first.in, first.out)) < last) return 'doubtful';
    const path = new Ray(ray.origin, ray.direction, 0, last);
    if (passed.some(({ item, distance }) => distance <= last && this.gapsOf(item).meet(path, blur))) return 'doubtful';
    return last === Infinity ? 'missed' : first.in < first.out ? 'in' : 'out';
  }

  private gapsOf(item: number): Gaps {
    return (this.gaps[item] ??= new Gaps(this.faces[item]));
  }

  private noiseAt(point: Coordinates): number {
    const size = this.isBounded ? this.box.reduce((most, x) => Math.max(most, Math.abs(x)), 0) : 1 + magnitudeOf(point);
    return ROUNDING_NOISE * size;
  }
}

/** Where a ray meets a face, with what each place would say if it were the first. */
function hitsOn(
  face: FaceElement,
  ray: Ray,
  range: readonly [number, number],
  tolerance: number,
): (readonly [w: number, verdict: Exclude<Verdict, 'missed'>])[] {
  const { points, overlaps } = ray.contactsWith(face, range, tolerance);
  if (overlaps.length > 0) return [[range[0], 'doubtful']];
  return points.flatMap(({ w, u, v, isTangent }) => {
    const state = face.domain.classify(u, v, 0);
    if (state === 'out' && !isTangent) return [];
    const cosine =
      state === 'in' && !isTangent ? signOf(face.shape.orientation) * face.cosineAt(u, v, ray.direction) : 0;
    return [[w, cosine > GRAZING ? 'in' : cosine < -GRAZING ? 'out' : 'doubtful'] as const];
  });
}

/** One of an endless row of directions that spread evenly over the sphere, and follow no axis or diagonal. */
function directionAt(index: number): Xyz {
  const z = 2 * ((index * STEP_X) % 1) - 1;
  const [radius, angle] = [Math.sqrt(1 - z * z), TWO_PI * index * STEP_Y];
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
}

/** A point within a face, however thin that is: to the left of its boundary, at a place that `share` picks. */
function innerPointOf(face: FaceElement, share: number): Xyz {
  const { u1, u2, v1, v2 } = face.part.bounds;
  const coedges = face.domain.coedges();
  if (coedges.length === 0) {
    const pick = (first: number, last: number): number =>
      last - first < Infinity ? first + share * (last - first) : somewhereIn({ first, last }) + share;
    return face.pointAt(pick(u1, u2), pick(v1, v2));
  }
  const { pcurve, first, last, isReversed } = coedges[Math.floor(share * coedges.length)];
  const jet = new Float64Array(6);
  const t = first + (0.25 + share / 2) * (last - first);
  pcurve.evaluator.evaluate(t, 1, jet, t);
  const [u, v, , du, dv] = jet;
  const angle = Math.atan2(du / (u2 - u1), -dv / (v2 - v1)) + (isReversed ? Math.PI : 0);
  for (let step = 0.3; step > ROUNDING_NOISE; step /= 3) {
    const [s, r] = [u + step * (u2 - u1) * Math.cos(angle), v + step * (v2 - v1) * Math.sin(angle)];
    if (face.domain.classify(s, r, 0) === 'in') return face.pointAt(s, r);
  }
  return face.pointAt(u, v);
}
