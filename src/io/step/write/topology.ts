// The faces, edges and vertices of one body.
import { FaceDomain } from '../../../brep/face-domain.js';
import { FaceBuilder } from '../../../build/face-builder.js';
import { surfaceForm } from '../../../geom/analytic-form.js';
import { DomainError } from '../../../standard/errors.js';
import { CONFUSION } from '../../../standard/precision.js';
import { edgeGeometry, polylineOf, type LocalCurve } from '../../../topo/edge-geometry.js';
import { signOf } from '../../../topo/kinds.js';
import { trsfOf, type Location } from '../../../topo/location.js';
import { PlacedMap } from '../../../topo/records/placed-map.js';
import type { ShapeRecord } from '../../../topo/records/records.js';
import { Wire, type Edge, type Face, type Vertex } from '../../../topo/shape.js';
import { addBoundedCurve, addCurve } from './curves.js';
import { flag, list, type Entities, type Matrix, type Ref } from './entities.js';
import { addSurface } from './surfaces.js';

/** An edge in the file, with its vertices. */
interface WrittenEdge {
  readonly ref: Ref;
  readonly start: Ref;
  readonly end: Ref;
}

/** One use of an edge, whose vertices are in the order of the use. */
interface Link extends WrittenEdge {
  readonly isForward: boolean;
}

/** The matrix of a location. */
export function matrixOf(location: Location): Matrix {
  return trsfOf(location)?.m;
}

/** Writes faces that share their edges and vertices, with each other but not with those of another `Topology`. */
export class Topology {
  /** The greatest tolerance of the edges so far. */
  tolerance = CONFUSION;
  private readonly vertices = new PlacedMap<ShapeRecord, Ref>();
  private readonly edges = new PlacedMap<ShapeRecord, WrittenEdge>();

  constructor(private readonly out: Entities) {}

  /** Adds a face that has a surface. */
  face(given: Face): Ref {
    const { out } = this;
    const face = withWires(given);
    const { record, location } = face;
    const domain = new FaceDomain(record);
    const surface = addSurface(out, domain.surface.evaluator, {
      bounds: () => domain.bounds(),
      tolerance: Math.max(record.tolerance, CONFUSION),
      matrix: matrixOf(location.Multiplied(domain.location)),
    });
    const isForward = face.orientation !== 'reversed';
    const loops = this.loops(face, domain);
    const bounds = loops.map((loop) => out.add(`FACE_${loops.length === 1 ? 'OUTER_' : ''}BOUND('',${loop},${flag(isForward)})`)); // prettier-ignore
    return out.add(`ADVANCED_FACE('',${list(bounds)},${surface.ref},${flag(isForward === surface.isSameSense)})`);
  }

  /** Adds an edge as a bounded curve, which runs the way of its parameter. */
  curve(edge: Edge): Ref {
    const { out } = this;
    const geometry = boundedGeometry(edge);
    if (geometry) return addBoundedCurve(out, geometry.curve.evaluator, geometry, this.toleranceOf(edge), matrixOf(geometry.location)); // prettier-ignore
    const polyline = polylineOf(edge);
    if (!polyline) throw new DomainError('each edge of shape must have a curve or a polygon, but one has neither');
    const points: Ref[] = [];
    for (let at = 0; at < polyline.points.length; at += 3) points.push(out.point(polyline.points, at, matrixOf(polyline.location))); // prettier-ignore
    return out.add(`POLYLINE('',${list(points)})`);
  }

  /** The loops of the forward face. The format has no degenerate edges: a pole is a vertex, or a loop of one. */
  private loops(face: Face, domain: FaceDomain): Ref[] {
    const { out } = this;
    const forward = { location: face.location, orientation: 'forward' } as const;
    const loops: Ref[] = [];
    const addLoop = (links: readonly Link[]): void => {
      const uses = links.map(({ ref, isForward }) => out.add(`ORIENTED_EDGE('',*,*,${ref},${flag(isForward)})`));
      loops.push(out.add(`EDGE_LOOP('',${list(uses)})`));
    };
    let cycles: Map<ShapeRecord, Edge[][]> | undefined;
    for (const child of face.record.children) {
      if (!(child instanceof Wire)) continue;
      const wire = child.within(forward);
      const edges = (wire.record.children as Edge[]).map((edge) => edge.within(wire)).filter(isBounding);
      const links = isWholeSphere(domain, edges) ? [] : this.links(edges);
      if (links.length === 0) {
        const pole = edges.at(0)?.Children().at(0);
        if (pole) loops.push(out.add(`VERTEX_LOOP('',${this.vertex(pole as Vertex)})`));
        continue;
      }
      const chain = chained(links);
      if (chain) addLoop(chain);
      else {
        // Where a wire meets itself, as along a seam, only (u, v) tells the way on.
        cycles ??= cyclesByWire(domain);
        for (const cycle of cycles.get(wire.record)?.splice(0) ?? []) {
          const ordered = this.links(cycle.map((edge) => edge.within(forward)));
          if (ordered.length > 0) addLoop(ordered);
        }
      }
    }
    return loops;
  }

  private links(edges: readonly Edge[]): Link[] {
    const links: Link[] = [];
    for (const edge of edges) {
      if (edge.record.degenerated) continue;
      const { ref, start, end } = this.edge(edge);
      const isForward = edge.orientation === 'forward';
      links.push({ ref, start: isForward ? start : end, end: isForward ? end : start, isForward });
    }
    return links;
  }

  private edge(edge: Edge): WrittenEdge {
    const { out } = this;
    const { record, location } = edge;
    let written = this.edges.get(record, location);
    if (written) return written;
    const geometry = boundedGeometry(edge);
    if (!geometry) throw new DomainError('each edge of a face with a surface must have a curve, but one has none');
    const m = matrixOf(geometry.location);
    const endAt = (orientation: 'forward' | 'reversed', t: number): Ref => {
      const vertex = record.children.find((child) => child.orientation === orientation);
      if (vertex) return this.vertex(vertex.within({ location, orientation: 'forward' }) as Vertex);
      return out.add(`VERTEX_POINT('',${out.point(geometry.curve.Value(t).Coord(), 0, m)})`);
    };
    const start = endAt('forward', geometry.first);
    const end = endAt('reversed', geometry.last);
    const curve = addCurve(out, geometry.curve.evaluator, geometry, this.toleranceOf(edge), m);
    written = { ref: out.add(`EDGE_CURVE('',${start},${end},${curve},.T.)`), start, end };
    this.edges.set(record, location, written);
    return written;
  }

  private vertex({ record, location }: Vertex): Ref {
    let ref = this.vertices.get(record, location);
    if (ref) return ref;
    ref = this.out.add(`VERTEX_POINT('',${this.out.point(record.point.Coord(), 0, matrixOf(location))})`);
    this.vertices.set(record, location, ref);
    return ref;
  }

  private toleranceOf({ record }: Edge): number {
    this.tolerance = Math.max(this.tolerance, record.tolerance);
    return Math.max(record.tolerance, CONFUSION);
  }
}

const isBounding = (edge: Edge): boolean => signOf(edge.orientation) !== 0;

/** Whether a wire is only the seam and the poles of a sphere. Other programs know that as a loop of one vertex. */
function isWholeSphere({ face, surface }: FaceDomain, edges: readonly Edge[]): boolean {
  if (edges.length !== 4 || face.children.length > 1 || surfaceForm(surface.evaluator).type !== 'sphere') return false;
  const sides = edges.filter(({ record }) => !record.degenerated);
  return sides.length === 2 && sides[0].IsSame(sides[1]);
}

function boundedGeometry(edge: Edge): LocalCurve | undefined {
  const geometry = edgeGeometry(edge);
  if (!geometry || Number.isFinite(geometry.last - geometry.first)) return geometry;
  throw new DomainError('shape must be bounded, but has an unbounded edge');
}

/** A face that is its whole surface, with edges round that. */
function withWires(face: Face): Face {
  const { children, surface, surfaceLocation } = face.record;
  if (children.some((wire) => (wire.record.children as Edge[]).some(isBounding))) return face;
  const { u1, u2, v1, v2 } = surface!.Bounds();
  if (!Number.isFinite(u2 - u1 + (v2 - v1))) throw new DomainError('shape must be bounded, but has an unbounded face');
  return new FaceBuilder(surface!).Face().Moved(surfaceLocation).within(face);
}

/** The links in the order of one cycle, if their vertices leave no choice. */
function chained(links: readonly Link[]): Link[] | undefined {
  const starting = new Map<Ref, Link>();
  for (const link of links) starting.set(link.start, link);
  if (starting.size < links.length) return undefined;
  const chain = [links[0]];
  for (let next = starting.get(links[0].end); next !== links[0]; next = starting.get(next.end)) {
    if (!next || chain.length === links.length) return undefined;
    chain.push(next);
  }
  return chain.length === links.length ? chain : undefined;
}

function cyclesByWire(domain: FaceDomain): Map<ShapeRecord, Edge[][]> {
  const cycles = new Map<ShapeRecord, Edge[][]>();
  for (const loop of domain.loops()) {
    const edges = loop.map(({ edge }) => edge);
    if (!cycles.get(loop[0].wire.record)?.push(edges)) cycles.set(loop[0].wire.record, [edges]);
  }
  return cycles;
}
