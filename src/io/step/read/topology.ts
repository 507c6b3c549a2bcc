// The vertices, edges and faces of one body, as drafts.
import { reversedUses } from '../../../build/seams/chains.js';
import { DraftEdge, DraftVertex, pointOf, type EdgeUse } from '../../../build/seams/drafts.js';
import { draftFaces, type DraftFace } from '../../../build/seams/face.js';
import { borderOf } from '../../../build/seams/layout.js';
import { distanceOf, type Coordinates } from '../../../extrema/minimum.js';
import { Line } from '../../../geom/curves/line.js';
import { SPACE_3D } from '../../../geom/space.js';
import { RectangularTrimmedSurface } from '../../../geom/surfaces/derived-surface.js';
import { Plane } from '../../../geom/surfaces/elementary-surface.js';
import type { Surface } from '../../../geom/surfaces/surface.js';
import { Dir } from '../../../gp/3d/dir.js';
import { Vec } from '../../../gp/3d/vec.js';
import { CONFUSION } from '../../../standard/precision.js';
import type { Context } from './context.js';
import type { Attributes, Entity } from './entity.js';
import { COMPOSITE_CURVES, CURVES, readCurve, readSurface, segmentsOf, type ReadSurface } from './geometry.js';
import { parameterOf, spanBetween, storable, type Span } from './spans.js';

/** The types of faces. */
export const FACES = ['ADVANCED_FACE', 'ORIENTED_FACE', 'FACE_SURFACE', 'FACE'];

const BOUNDS = ['FACE_BOUND', 'FACE_OUTER_BOUND'];
const LOOPS = ['EDGE_LOOP', 'POLY_LOOP', 'VERTEX_LOOP'];
const EDGES = ['ORIENTED_EDGE', 'EDGE_CURVE', 'SEAM_EDGE', 'SUBEDGE'];
const VERTEX = ['VERTEX_POINT'];

/** Reads the faces and edges of one body. What its faces share is read once. */
export class Topology {
  private readonly vertices = new Map<Entity | string, DraftVertex>();
  /** An edge of no length has no draft. */
  private readonly edges = new Map<Entity, EdgeUse | undefined>();
  /** The sides of polygons, by their two vertices. */
  private readonly sides = new Map<DraftVertex, Map<DraftVertex, EdgeUse>>();

  constructor(private readonly context: Context) {}

  /** The faces of a face entity: one, unless its loops lie apart. */
  faces(entity: Entity, isFlipped: boolean): DraftFace[] {
    const face = entity.read();
    if (entity.is('ORIENTED_FACE')) {
      return entity.file.nested(entity, () => this.faces(face.ref(2, FACES), isFlipped === face.flag(3)));
    }
    const loops = face.map(1, (bounds, i) => {
      const bound = bounds.follow(i, BOUNDS);
      const uses = this.loop(bound, 1);
      return bound.flag(2) === isFlipped ? reversedUses(uses) : uses;
    });
    if (!face.has(2, true)) return draftFaces(planeThrough(face, loops), loops, false, this.context.precision);
    const read = readSurface(this.context, face, 2);
    const hasEdges = loops.some((uses) => uses.length > 0);
    const surface = hasEdges ? read.surface : trimmed(read);
    // On an open surface, loops that have shrunk to points bound a point.
    if (!hasEdges && surface.vRange.last === Infinity && loops.length > 0) {
      entity.file.omit(entity, entity.error('the face is a point').message, true);
      return [];
    }
    return draftFaces(surface, loops, (face.flag(3) === isFlipped) !== read.isReversed, this.context.precision);
  }

  /** The faces of a surface that stands alone. An unbounded one is construction geometry, and has none. */
  patch(owner: Attributes, index: number): DraftFace[] {
    const { context } = this;
    const read = readSurface(context, owner, index);
    const surface = trimmed(read);
    const entity = owner.ref(index);
    if (!entity.is('CURVE_BOUNDED_SURFACE')) {
      const { u1, u2, v1, v2 } = surface.Bounds();
      return u2 - u1 + (v2 - v1) < Infinity ? draftFaces(surface, [], read.isReversed, context.precision) : [];
    }
    const bounded = entity.read();
    const loops = bounded.map(2, (list, i) => this.path(list, i));
    if (bounded.flag(3) && !bounded.refs(2).some((curve) => curve.is('OUTER_BOUNDARY_CURVE'))) {
      const border = borderOf(surface).flatMap(({ edge, from, to }) =>
        edge.curve ? { edge, isReversed: from.t > to.t } : [],
      );
      loops.push(read.isReversed ? reversedUses(border) : border);
    }
    return draftFaces(read.surface, loops, read.isReversed, context.precision);
  }

  /** The edges of a curve that stands alone, one for each segment. An unbounded one has none. */
  path(owner: Attributes, index: number): EdgeUse[] {
    const { context } = this;
    const entity = owner.ref(index, CURVES, 'a curve');
    const spans = entity.among(COMPOSITE_CURVES)
      ? segmentsOf(context, entity.read())
      : [readCurve(context, owner, index)];
    return this.chain(spans.filter(({ first, last }) => last > first && last - first < Infinity));
  }

  /** Edges on spans in a row, which share a vertex wherever they meet. */
  chain(spans: readonly Span[]): EdgeUse[] {
    let start: DraftVertex | undefined;
    let end: DraftVertex | undefined;
    const vertexAt = (point: Coordinates, known: DraftVertex | undefined): DraftVertex =>
      known && distanceOf(known.point, point) <= this.context.precision ? known : new DraftVertex(point);
    return spans.map((span, i) => {
      const { curve, first, last, isReversed } = storable(span);
      const from = vertexAt(pointOf(curve, isReversed ? last : first), end);
      start ??= from;
      end = vertexAt(pointOf(curve, isReversed ? first : last), i === spans.length - 1 ? start : undefined);
      return { edge: new DraftEdge(curve, first, last, isReversed ? end : from, isReversed ? from : end), isReversed };
    });
  }

  /** The edges of a loop. A loop of one vertex has none: a pole gets its edge when the face is laid out. */
  loop(owner: Attributes, index: number): EdgeUse[] {
    const loop = owner.follow(index, LOOPS, 'a loop');
    if (loop.entity.is('VERTEX_LOOP')) {
      this.vertex(loop, 1);
      return [];
    }
    if (loop.entity.is('EDGE_LOOP'))
      return loop.map(1, (list, i) => this.edge(list, i)).filter((use) => use !== undefined);
    const corners = loop.map(1, (list, i) => this.corner(list, i));
    return corners.flatMap((from, i) => this.side(from, corners[(i + 1) % corners.length]) ?? []);
  }

  /** The edge that an attribute refers to, as it is oriented there. */
  edge(owner: Attributes, index: number): EdgeUse | undefined {
    const entity = owner.ref(index, EDGES, 'an edge');
    if (entity.is('EDGE_CURVE') || entity.is('SUBEDGE')) {
      if (!this.edges.has(entity)) this.edges.set(entity, this.edgeOf(entity.read()));
      return this.edges.get(entity);
    }
    const oriented = entity.read();
    const use = oriented.ref(3).is('EDGE_CURVE')
      ? this.edge(oriented, 3)
      : entity.file.nested(entity, () => this.edge(oriented, 3));
    return oriented.flag(4) || !use ? use : { edge: use.edge, isReversed: !use.isReversed };
  }

  private edgeOf(edge: Attributes): EdgeUse | undefined {
    const { context } = this;
    const [from, to] = [this.vertex(edge, 1), this.vertex(edge, 2)];
    const parent = edge.entity.is('SUBEDGE') ? edge.follow(3, ['EDGE_CURVE']) : edge;
    if (!parent.has(3) && parent.has(3, true)) return this.side(from, to);
    const read = readCurve(context, parent, 3);
    const start = parameterOf(read.curve, from.point, context.precision);
    const end = from === to ? start : parameterOf(read.curve, to.point, context.precision);
    const span = spanBetween(read.curve, start, end, parent.flag(4) !== read.isReversed, context.precision);
    const gap = distanceOf(from.point, to.point);
    const reach = Math.max(CONFUSION, from === to ? context.precision : 0);
    if (
      span.first === span.last ||
      (gap <= reach && distanceOf(from.point, pointOf(span.curve, 0.6 * span.first + 0.4 * span.last)) <= reach)
    ) {
      if (gap > 1000 * context.precision)
        throw edge.entity.error('the two vertices of the edge are at one place of its curve');
      from.absorb(to);
      return undefined;
    }
    const { curve, first, last, isReversed } = storable(span);
    return { edge: new DraftEdge(curve, first, last, isReversed ? to : from, isReversed ? from : to), isReversed };
  }

  private vertex(owner: Attributes, index: number): DraftVertex {
    const entity = owner.ref(index, VERTEX);
    let vertex = this.vertices.get(entity);
    if (!vertex) this.vertices.set(entity, (vertex = new DraftVertex(this.context.coordinates(entity.read(), 1))));
    return vertex;
  }

  /** Polygons share a corner if they have the same coordinates there, in one entity or in two. */
  private corner(owner: Attributes, index: number): DraftVertex {
    const entity = owner.ref(index);
    let vertex = this.vertices.get(entity);
    if (vertex) return vertex;
    const point = this.context.coordinates(owner, index);
    const key = point.join();
    vertex = this.vertices.get(key) ?? new DraftVertex(point);
    this.vertices.set(key, vertex).set(entity, vertex);
    return vertex;
  }

  private side(from: DraftVertex, to: DraftVertex): EdgeUse | undefined {
    const known = this.sides.get(from)?.get(to);
    const length = distanceOf(from.point, to.point);
    if (length === 0) from.absorb(to);
    if (known || length === 0) return known;
    const origin = SPACE_3D.point(from.point, 0);
    const edge = new DraftEdge(
      new Line(origin, new Dir(new Vec(origin, SPACE_3D.point(to.point, 0)))),
      0,
      length,
      from,
      to,
    );
    if (!this.sides.has(to)) this.sides.set(to, new Map());
    this.sides.get(to)!.set(from, { edge, isReversed: true });
    return { edge, isReversed: false };
  }
}

/** A surface within its trims. A direction that they leave whole stays periodic. */
function trimmed({ surface, trims }: ReadSurface): Surface {
  [surface.uRange, surface.vRange].forEach(({ first, last, period }, uOrV) => {
    if (!trims) return;
    const [from, to] = trims.slice(2 * uOrV).map((t) => (period > 0 ? t : Math.min(Math.max(t, first), last)));
    if (Math.abs(Math.abs(to - from) / (last - first) - 1) > 1e-9) surface = new RectangularTrimmedSurface(surface, from, to, uOrV === 0); // prettier-ignore
  });
  return surface;
}

/** The plane of a face that names none, by Newell's sum over its loops. */
function planeThrough({ entity }: Attributes, loops: readonly EdgeUse[][]): Plane {
  const uses = loops.flat();
  if (uses.length < 3) throw entity.error('the face has no surface');
  const origin = SPACE_3D.point(uses[0].edge.start.point, 0);
  let normal = new Vec(0, 0, 0);
  for (const { edge, isReversed } of uses) {
    const [a, b] = [edge.start, edge.end].map(({ point }) => new Vec(origin, SPACE_3D.point(point, 0)));
    normal = normal.Added(isReversed ? b.Crossed(a) : a.Crossed(b));
  }
  return new Plane(origin, new Dir(normal));
}
