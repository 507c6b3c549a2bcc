import { diagonalOf } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { distanceOf, magnitudeOf, tieOf } from '../../extrema/minimum.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { checkNonNegative, reject } from '../../standard/checks.js';
import { DomainError, NotDoneError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { edgeScale } from '../../topo/placed-parameters.js';
import { checkShape, Edge, Face, type Shape, type Vertex } from '../../topo/shape.js';
import { boxAt, placedParameters } from '../classify/elements.js';
import { ContactSearch, dimensionOf, placeOf, type Contact, type Place } from './search.js';
import { ShapeIndex } from './shape-index.js';

/** The share of the smaller shape's size within which two solutions are one. Where shapes touch, the place is that vague. */
const SAME_PLACE = 1e-6;

/** The vertex, edge or face that a nearest point is on, with the point's parameters there. */
export type Support =
  | { readonly type: 'vertex'; readonly shape: Vertex }
  | { readonly type: 'edge'; readonly shape: Edge; readonly parameter: number }
  | { readonly type: 'face'; readonly shape: Face; readonly u: number; readonly v: number };

/** Two nearest points of two shapes. */
export interface ShapeDistance {
  readonly pointOnFirst: Pnt;
  readonly pointOnSecond: Pnt;
  readonly distance: number;
  /** For a point within a solid, both supports are the other shape's. */
  readonly supportOnFirst: Support;
  readonly supportOnSecond: Support;
}

/**
 * The least distance between two shapes of any kind, and where it is: OCCT's `BRepExtrema_DistShapeShape`. It is 0 if
 * they cross, or if one is within a solid of the other. What is learnt of a loaded shape is kept, so for many distances
 * from one shape, load only the other again.
 *
 * The solutions are the pairs of points at that distance. A whole stretch of them, as between parallel faces, is given by
 * the places where it has a vertex, or where two edges pass each other. They are sought when they are first asked for.
 */
export class DistShapeShape extends Algorithm<ShapeDistance> {
  private readonly shapes: (ShapeIndex | undefined)[] = [undefined, undefined];
  private deflection = CONFUSION;
  private contacts: readonly Contact[] = [];
  private distance = NaN;
  private isInner = false;
  /** The search for all solutions, until it is made. */
  private pending: (() => Contact[]) | undefined = undefined;

  /** With no work yet: call `LoadS1`, `LoadS2` and `Perform`. */
  constructor();
  /** @param deflection - By how much a solution's distance may pass the least: 1e-7 by default. */
  constructor(first: Shape, second: Shape, deflection?: number);
  constructor(...args: [Shape?, Shape?, number?, unknown?]) {
    super();
    if (args.length === 0) return;
    const [first, second] = [checkShape('first', args[0]), checkShape('second', args[1])];
    if (args[2] !== undefined) this.SetDeflection(args[2]);
    if (args[3] !== undefined) reject('flag', args[3], 'left out, since there is one method, and it seeks minima');
    this.LoadS1(first);
    this.LoadS2(second);
    this.Perform();
  }

  /** Sets by how much a solution's distance may pass the least, for the next `Perform`. */
  SetDeflection(deflection: number): void {
    this.deflection = checkNonNegative('deflection', deflection);
  }

  /** Takes the first shape. Throws a `DomainError` if a face of it has only triangles. */
  LoadS1(shape: Shape): void {
    this.load(0, shape);
  }

  /** Takes the second shape, likewise. */
  LoadS2(shape: Shape): void {
    this.load(1, shape);
  }

  /** Finds the distance between the loaded shapes, and returns `IsDone()`. If one is empty, that is `'degenerate'`. */
  Perform(): boolean {
    const [first, second] = this.shapes;
    this.reset();
    if (!first || !second) this.fail('not-performed', `the ${first ? 'second' : 'first'} shape has not been loaded`);
    else if (first.elements.length === 0 || second.elements.length === 0) this.fail('degenerate', 'a shape is empty');
    else this.attempt(() => this.search(first, second));
    return this.IsDone();
  }

  /** The least distance. */
  Value(): number {
    super.NbSolutions();
    return this.distance;
  }

  /** Whether the distance is 0 because a piece of one shape is within a solid of the other, clear of its boundary. */
  InnerSolution(): boolean {
    super.NbSolutions();
    return this.isInner;
  }

  override NbSolutions(): number {
    const { pending } = this;
    this.pending = undefined;
    if (pending) this.attempt(pending);
    return super.NbSolutions();
  }

  /** The number of solutions, by OCCT's name. */
  NbSolution(): number {
    return this.NbSolutions();
  }

  /** The first shape's point of the solution numbered `index`, from 1. */
  PointOnShape1(index: number): Pnt {
    return this.ThisSolution(index).pointOnFirst;
  }

  /** The second shape's point. */
  PointOnShape2(index: number): Pnt {
    return this.ThisSolution(index).pointOnSecond;
  }

  /** Whether the first shape's point is a vertex, within an edge or within a face. */
  SupportTypeShape1(index: number): Support['type'] {
    return this.ThisSolution(index).supportOnFirst.type;
  }

  /** The same for the second shape's point. */
  SupportTypeShape2(index: number): Support['type'] {
    return this.ThisSolution(index).supportOnSecond.type;
  }

  /** The vertex, edge or face that the first shape's point is on. */
  SupportOnShape1(index: number): Vertex | Edge | Face {
    return this.ThisSolution(index).supportOnFirst.shape;
  }

  /** The same for the second shape's point. */
  SupportOnShape2(index: number): Vertex | Edge | Face {
    return this.ThisSolution(index).supportOnSecond.shape;
  }

  /** The parameter of the first shape's point on its edge. Throws a `DomainError` if its support is no edge. */
  ParOnEdgeS1(index: number): number {
    return parameterOn(this.ThisSolution(index).supportOnFirst);
  }

  /** The same for the second shape's point. */
  ParOnEdgeS2(index: number): number {
    return parameterOn(this.ThisSolution(index).supportOnSecond);
  }

  /** The (u, v) of the first shape's point on its face. Throws a `DomainError` if its support is no face. */
  ParOnFaceS1(index: number): { readonly u: number; readonly v: number } {
    return parametersOn(this.ThisSolution(index).supportOnFirst);
  }

  /** The same for the second shape's point. */
  ParOnFaceS2(index: number): { readonly u: number; readonly v: number } {
    return parametersOn(this.ThisSolution(index).supportOnSecond);
  }

  /** @internal */
  protected override offsetOf(index: number): number {
    this.NbSolutions();
    return super.offsetOf(index);
  }

  /** @internal */
  protected solutionAt(offset: number): ShapeDistance {
    const { first, second, distance } = this.contacts[offset];
    return {
      pointOnFirst: new Pnt(...first.point),
      pointOnSecond: new Pnt(...second.point),
      distance,
      supportOnFirst: supportOf(first),
      supportOnSecond: supportOf(second),
    };
  }

  private load(side: 0 | 1, shape: Shape): void {
    this.shapes[side] = new ShapeIndex(checkShape('shape', shape));
    this.reset();
  }

  private reset(): void {
    this.pending = undefined;
    this.fail('not-performed', 'Perform has not been called since a shape was loaded');
  }

  private attempt(find: () => Contact[]): void {
    try {
      this.contacts = find();
      this.succeed(this.contacts.length);
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      this.fail('not-converged', error.message);
    }
  }

  private search(first: ShapeIndex, second: ShapeIndex): Contact[] {
    const nearest = new ContactSearch(first, second).contacts.at(0);
    if (!nearest) throw new NotDoneError('the shapes have no nearest points');
    const inner = nearest.distance > 0 ? (innerContact(first, second) ?? innerContact(second, first)) : undefined;
    this.isInner = inner !== undefined;
    this.distance = inner ? 0 : nearest.distance;
    if (inner) return [inner];
    const limit = nearest.distance + this.deflection + tieOf(magnitudeOf(nearest.first.point), nearest.distance);
    const size = Math.min(diagonalOf(first.tree.box()), diagonalOf(second.tree.box()));
    const gap = Math.max(CONFUSION, size < Infinity ? SAME_PLACE * size : 0);
    this.pending = () =>
      distinct([...new ContactSearch(first, second, limit).contacts, { ...nearest, isIsolated: false }], gap);
    return [nearest];
  }
}

/** A point of a shape that is within a solid of another, where their boundaries do not meet. */
function innerContact(holder: ShapeIndex, other: ShapeIndex): Contact | undefined {
  const seed = other.seedsFor(holder).find(({ point }) => holder.region!.classify(point, 0) === 'in');
  return seed && { first: placeOf(seed), second: placeOf(seed), distance: 0, isIsolated: true };
}

/** One contact for each place, on the simplest supports, nearest first. A stretch is left to its ends, if it has any. */
function distinct(found: readonly Contact[], gap: number): Contact[] {
  const rank = ({ first, second }: Contact): number => dimensionOf(first.element) + dimensionOf(second.element);
  const isolated = found.filter(({ isIsolated }) => isIsolated).sort((a, b) => rank(a) - rank(b));
  if (isolated.length === 0) return found.slice(-1);
  const tree = new BoxTree(isolated.map(({ first }) => boxAt(first.point)));
  const isTaken = isolated.map(() => false);
  return isolated
    .filter(({ first, second }, i) => {
      if (isTaken[i]) return false;
      for (const k of tree.itemsNear(boxAt(first.point), gap))
        isTaken[k] ||= distanceOf(isolated[k].second.point, second.point) <= gap;
      return true;
    })
    .sort((a, b) => a.distance - b.distance);
}

function supportOf({ element, u, v }: Place): Support {
  const { shape } = element;
  if (shape instanceof Edge) return { type: 'edge', shape, parameter: u * edgeScale(shape) };
  if (!(shape instanceof Face)) return { type: 'vertex', shape };
  const side = element.kind === 'edge' ? element.side : undefined;
  const [s, t] = side ? [side[0] + u * side[3], side[1] + u * side[4]] : [u, v];
  return { type: 'face', shape, ...placedParameters(shape, s, t) };
}

function parameterOn(support: Support): number {
  if (support.type !== 'edge') throw new DomainError(`the point's support must be an edge, but is a ${support.type}`);
  return support.parameter;
}

function parametersOn(support: Support): { readonly u: number; readonly v: number } {
  if (support.type !== 'face')
    throw new DomainError(`the point's support must be a face, but its type is '${support.type}'`);
  return { u: support.u, v: support.v };
}
