// What shapes share: OCCT's TShapes. A record has no place or orientation of its own, and every location in it is
// relative to the record's frame.
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import type { Continuity } from '../../standard/continuity.js';
import { ConstructionError, OutOfRangeError } from '../../standard/errors.js';
import { MAX_SHAPE_NESTING } from '../../standard/limits.js';
import type { ShapeType } from '../kinds.js';
import { IDENTITY, type Location } from '../location.js';
import { appended } from './appended.js';
import { SupportList, type Supported } from './placed-map.js';
import type { Polygon3D, PolygonOnTriangulation, Triangulation } from './poly.js';
import type { Shape } from '../shape.js';

/** The faces, and the shapes that are not within one, that a shape places, each as often as it occurs. */
const MAX_INSTANCES = 20_000_000;

/** The same with the wires, edges and vertices within faces, which are a dozen or two to a face. */
const MAX_OCCURRENCES = 400_000_000;

/** The direct parts of one shape. Unlike instances, each of these takes memory. */
const MAX_COMPONENTS = 2_000_000;

/** OCCT's flags on a record, in the order of a .brep file. They are hints, on which nothing here relies. */
export const FLAG = { free: 64, modified: 32, checked: 16, orientable: 8, closed: 4, infinite: 2, convex: 1 } as const;

/** Whether a shape of one kind may be a part of one of another. */
function mayHold(whole: ShapeType, part: ShapeType): boolean {
  if (whole === 'compound') return true;
  switch (part) {
    case 'vertex':
      return whole === 'edge' || whole === 'face' || whole === 'solid';
    case 'edge':
      return whole === 'wire' || whole === 'solid';
    case 'wire':
      return whole === 'face';
    case 'face':
      return whole === 'shell';
    case 'shell':
      return whole === 'solid';
    case 'solid':
      return whole === 'compsolid';
    default:
      return false;
  }
}

function defaultFlags(type: ShapeType): number {
  if (type === 'vertex') return FLAG.modified | FLAG.orientable | FLAG.closed | FLAG.convex;
  return type === 'compound' || type === 'compsolid' || type === 'solid'
    ? FLAG.modified
    : FLAG.modified | FLAG.orientable;
}

/**
 * The record of a wire, shell, solid or compound, and the base of the others.
 *
 * Once a record is a part of another, its own parts are final. So there are no cycles, and each record knows how much
 * it places without a walk: the limits are held as shapes are put together, and no walk need check them.
 */
export class ShapeRecord {
  children: Shape[] = [];
  flags: number;
  isFrozen = false;
  depth = 1;
  /** What counts toward `MAX_INSTANCES`, this shape included. */
  instances = 1;
  /** What counts toward `MAX_OCCURRENCES`, this shape included. */
  occurrences = 1;

  constructor(readonly type: ShapeType) {
    this.flags = defaultFlags(type);
  }

  /** Adds a part, placed and oriented relative to this record. */
  append(child: Shape): void {
    const part = child.record;
    this.checkFree();
    if (part === this) throw new ConstructionError('a shape cannot be a component of itself');
    if (!mayHold(this.type, part.type)) {
      throw new ConstructionError(`a component of type ${part.type} cannot go into a shape of type ${this.type}`);
    }
    // A walk spends as much on each further factor of a location as on a shape.
    const factors = Math.max(0, child.location.factorCount - 1);
    const instances = this.type === 'face' ? 1 : this.instances + part.instances;
    const occurrences = this.occurrences + part.occurrences + factors;
    if (part.depth >= MAX_SHAPE_NESTING) {
      throw new OutOfRangeError(`shapes are nested deeper than the limit of ${MAX_SHAPE_NESTING}`);
    }
    if (this.children.length === MAX_COMPONENTS) {
      throw new OutOfRangeError(`the ${this.type} has more than the limit of ${MAX_COMPONENTS} components`);
    }
    if (instances > MAX_INSTANCES) {
      throw new OutOfRangeError(`the shape places more than the limit of ${MAX_INSTANCES} instances`);
    }
    if (occurrences > MAX_OCCURRENCES) {
      throw new OutOfRangeError(`the shape places more than the limit of ${MAX_OCCURRENCES} instances of sub-shapes`);
    }
    this.depth = Math.max(this.depth, part.depth + 1);
    this.instances = instances;
    this.occurrences = occurrences;
    this.children = appended(this.children, child);
    part.isFrozen = true;
  }

  /** Takes out the part at an index. */
  removeAt(index: number): void {
    this.checkFree();
    const kept = this.children.filter((_, i) => i !== index);
    this.children = [];
    this.depth = this.instances = this.occurrences = 1;
    for (const child of kept) this.append(child);
  }

  private checkFree(): void {
    if (!this.isFrozen) return;
    throw new ConstructionError(`the ${this.type} is frozen: finish a shape before adding it to another`);
  }
}

/** A vertex's parameters on a curve, on a curve on a surface, or on a surface. */
export type VertexParameters = { readonly u: number; readonly location: Location } & (
  | { readonly on: 'curve'; readonly curve: Curve }
  | { readonly on: 'pcurve'; readonly curve: Curve2d; readonly surface: Surface }
  | { readonly on: 'surface'; readonly v: number; readonly surface: Surface }
);

/** The record of a vertex. */
export class VertexRecord extends ShapeRecord {
  /** Needed only where the vertex is not an end of an edge. */
  parameters: VertexParameters[] | undefined = undefined;

  constructor(
    public point: Pnt,
    public tolerance: number,
  ) {
    super('vertex');
  }
}

/** An edge's curve in the (u, v) of a surface. */
export interface PCurve extends Supported<Surface> {
  readonly curve: Curve2d;
  /** On a seam, the curve of the reversed edge in the forward face. */
  readonly reversedCurve: Curve2d | undefined;
  /** How smooth the surface is across a seam. */
  readonly continuity: Continuity;
  readonly first: number;
  readonly last: number;
}

/** How smoothly two surfaces meet along an edge. */
export interface Regularity {
  readonly continuity: Continuity;
  readonly surface1: Surface;
  readonly location1: Location;
  readonly surface2: Surface;
  readonly location2: Location;
}

/** An edge's nodes in a triangulation. */
export interface EdgePolygon extends Supported<Triangulation> {
  readonly polygon: PolygonOnTriangulation;
  /** On a seam, the polygon of the reversed edge in the forward face. */
  readonly reversedPolygon: PolygonOnTriangulation | undefined;
}

/** The record of an edge. */
export class EdgeRecord extends ShapeRecord {
  curve: Curve | undefined = undefined;
  curveLocation = IDENTITY;
  /** The range on the 3D curve, or without one on the first curve on a surface. NaN until it is known. */
  first = NaN;
  last = NaN;
  readonly pcurves = new SupportList<Surface, PCurve>();
  regularities: Regularity[] | undefined = undefined;
  polygon: Polygon3D | undefined = undefined;
  polygonLocation = IDENTITY;
  polygons: SupportList<Triangulation, EdgePolygon> | undefined = undefined;
  sameParameter = true;
  sameRange = true;
  degenerated = false;

  constructor(public tolerance: number) {
    super('edge');
  }

  /** Adds or replaces the edge's nodes in one triangulation. */
  setPolygon(polygon: EdgePolygon): void {
    (this.polygons ??= new SupportList()).set(polygon);
  }
}

/** The record of a face. */
export class FaceRecord extends ShapeRecord {
  surface: Surface | undefined = undefined;
  surfaceLocation = IDENTITY;
  /** Its nodes are in the record's frame: `surfaceLocation` does not apply to them. */
  triangulation: Triangulation | undefined = undefined;
  naturalRestriction = false;

  constructor(public tolerance: number) {
    super('face');
  }
}
