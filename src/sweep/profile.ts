// A shape to be swept, read once into numbered vertices, edges and faces that are placed in space.
import { FaceDomain } from '../brep/face-domain.js';
import { bakeScales } from '../brep/transform.js';
import type { Curve, Curve2d } from '../geom/curves/curve.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { Dir } from '../gp/3d/dir.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { DomainError } from '../standard/errors.js';
import { placedCurve } from '../topo/edge-geometry.js';
import { planeOf } from '../topo/face-geometry.js';
import { signOf, type Orientation } from '../topo/kinds.js';
import { placed } from '../topo/location.js';
import { ShapeMap } from '../topo/shape-map.js';
import { checkShape, type Edge, type Face, type Shape, type Vertex } from '../topo/shape.js';
import type { Piece } from './drafts.js';

/** A vertex of a profile. Like its edges and faces, it has its `source` forward. */
export interface ProfileVertex {
  readonly source: Vertex;
  readonly point: Pnt;
  readonly tolerance: number;
}

/** An edge of a profile, with the numbers of its vertices. Without a curve it is degenerate. */
export interface ProfileEdge {
  readonly source: Edge;
  readonly curve: Curve | undefined;
  readonly first: number;
  readonly last: number;
  readonly start: number;
  readonly end: number;
  readonly tolerance: number;
}

/** The use of a numbered edge by a face. On a plane it has no pcurve. */
export interface ProfileCoedge {
  readonly edge: number;
  readonly isForward: boolean;
  readonly pcurve: Curve2d | undefined;
}

/** A face of a profile. */
export interface ProfileFace {
  readonly source: Face;
  readonly surface: Surface;
  readonly loops: readonly (readonly ProfileCoedge[])[];
  /** Those of all its loops. */
  readonly coedges: readonly ProfileCoedge[];
}

/** The parts of a shape, each once. Scales and mirrors are baked into their geometry. */
export class Profile {
  readonly shape: Shape;
  readonly vertices: ProfileVertex[] = [];
  readonly edges: ProfileEdge[] = [];
  readonly faces: ProfileFace[] = [];
  /** The edges that a face has on both sides. They would sweep walls within its solid. */
  readonly seams = new Set<number>();
  /** The part of `shape` that stands for a part of the argument. */
  readonly bakedOf: (part: Shape) => Shape;
  private readonly numbers = new ShapeMap<Shape, number>();

  /** Throws a `DomainError` for a shape that is empty or unbounded, holds a solid or lacks geometry. */
  constructor(
    private readonly name: string,
    shape: unknown,
  ) {
    const baked = bakeScales(checkShape(name, shape));
    this.shape = baked.shape;
    this.bakedOf = (part) => baked.imageOf(part);
    this.add(this.shape);
    if (this.vertices.length === 0) this.reject('have something in it, but is empty');
  }

  /** The place of a vertex, an edge or a face in its list. */
  numberOf(part: Shape): number | undefined {
    return this.numbers.get(part);
  }

  /** The edges that have a curve, of the whole or of one face. */
  pieces(face?: ProfileFace): (ProfileEdge & Piece)[] {
    const edges = face ? face.coedges.map(({ edge }) => this.edges[edge]) : this.edges;
    return edges.filter((edge): edge is ProfileEdge & Piece => edge.curve !== undefined);
  }

  /** The vertices, and points all along the edges. */
  points(): Pnt[] {
    return [...this.vertices.map(({ point }) => point), ...this.pieces().flatMap(pointsOn)];
  }

  private reject(fault: string): never {
    throw new DomainError(`${this.name} must ${fault}`);
  }

  private add(shape: Shape): number {
    const { type } = shape.record;
    if (type === 'solid' || type === 'compsolid') this.reject('be made of faces, edges or vertices, but has a solid');
    if (type === 'wire' || type === 'shell' || type === 'compound') {
      for (const part of partsOf(shape)) this.add(part);
      return -1;
    }
    let number = this.numbers.get(shape);
    if (number === undefined) {
      const source = shape.orientation === 'forward' ? shape : shape.Oriented('forward');
      if (type === 'vertex') number = this.addVertex(source as Vertex);
      else number = type === 'edge' ? this.addEdge(source as Edge) : this.addFace(source as Face);
      this.numbers.set(shape, number);
    }
    return number;
  }

  private addVertex(source: Vertex): number {
    const { point, tolerance } = source.record;
    return this.vertices.push({ source, point: placed(point, source.location), tolerance }) - 1;
  }

  private addEdge(source: Edge): number {
    const { record } = source;
    const endAt = (orientation: Orientation): number => {
      const vertex = record.children.find((child) => child.orientation === orientation);
      return vertex ? this.add(vertex.within(source)) : this.reject('be bounded, but has an edge with an open end');
    };
    const start = endAt('forward');
    const end = endAt('reversed');
    const { curve, first, last } = record.degenerated
      ? { curve: undefined, first: record.first, last: record.last }
      : (placedCurve(source) ?? this.reject('have curves, but has an edge with none'));
    return this.edges.push({ source, curve, first, last, start, end, tolerance: record.tolerance }) - 1;
  }

  private addFace(source: Face): number {
    if (!source.record.surface) this.reject('have surfaces, but has a face with only triangles');
    const domain = new FaceDomain(source.record);
    const surface = placed(domain.surface, source.location.Multiplied(domain.location));
    const coedge = (edge: Shape, pcurve?: Curve2d) => ({ edge: this.add(edge), isForward: edge.orientation === 'forward', pcurve }); // prettier-ignore
    const loops = planeOf(surface)
      ? partsOf(source).map((wire) => partsOf(wire).map((edge) => coedge(edge)))
      : domain.wires().map((wire) => wire.map(({ edge, pcurve }) => coedge(edge.within(source), pcurve)));
    const bounding = loops.filter((loop) => loop.length > 0);
    const coedges = ([] as ProfileCoedge[]).concat(...bounding);
    const seen = new Set<number>();
    for (const { edge } of coedges) (seen.has(edge) ? this.seams : seen).add(edge);
    if (bounding.length === 0) this.reject('be bounded by edges, but has a face with none');
    return this.faces.push({ source, surface, loops: bounding, coedges }) - 1;
  }
}

/** The direct parts of a shape that are swept: all of a compound's, and of any other those that bound it. */
export function partsOf(shape: Shape): Shape[] {
  const parts = shape.record.children.map((part) => part.within(shape));
  return shape.record.type === 'compound' ? parts : parts.filter((part) => signOf(part.orientation) !== 0);
}

/** Points along a piece, so close that it turns little from one to the next. */
export function pointsOn({ curve, first, last }: Piece): Pnt[] {
  return sampleCurve(curve.evaluator, first, last).map((t) => curve.Value(t));
}

/** The longest of some vectors. */
export function longest(vectors: readonly Vec[]): Vec {
  return vectors.reduce((a, b) => (b.SquareMagnitude() > a.SquareMagnitude() ? b : a));
}

/** The normal of a large triangle of some points, unless they are all in one line, and whether all are in its plane. */
export function planeThrough(points: readonly Pnt[], tolerance: number): { normal?: Dir; isFlat: boolean } {
  const spokes = points.map((point) => new Vec(points[0], point));
  const base = longest(spokes);
  const across = longest(spokes.map((spoke) => base.Crossed(spoke)));
  if (across.Magnitude() <= tolerance * base.Magnitude()) return { isFlat: false };
  const normal = new Dir(across);
  return { normal, isFlat: spokes.every((spoke) => Math.abs(spoke.Dot(normal)) <= tolerance) };
}
