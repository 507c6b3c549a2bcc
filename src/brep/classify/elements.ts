// The vertices, edges and faces of a shape, each with what queries need of it. All but a box is worked out on first use.
import { addBox, diagonalOf, emptyBox, enlarge, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { nearestOnCurve, UNRESOLVED } from '../../extrema/curve/nearest.js';
import type { Coordinates, SurfaceMinimum, Wanted } from '../../extrema/minimum.js';
import { surfaceMinima } from '../../extrema/surface/nearest.js';
import { surfaceForm, type SurfaceForm } from '../../geom/analytic-form.js';
import { curveBox, surfaceBox, UNMOVED } from '../../geom/bounds/boxes.js';
import { mapInPlace, mapped } from '../../geom/evaluators/mapped.js';
import { evaluateBeside, isRegular, type Bounds } from '../../geom/evaluators/surface-evaluator.js';
import type { Range } from '../../geom/geometry.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { DomainError, NotDoneError } from '../../standard/errors.js';
import { edgeGeometry } from '../../topo/edge-geometry.js';
import { signOf } from '../../topo/kinds.js';
import { placed, scaleOf, trsfOf } from '../../topo/location.js';
import { surfaceScales } from '../../topo/placed-parameters.js';
import type { FaceRecord } from '../../topo/records/records.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Edge, Face, Vertex } from '../../topo/shape.js';
import { FaceDomain } from '../face-domain.js';
import type { State } from '../region.js';

const jet = /* @__PURE__ */ new Float64Array(9);

/** The box of a point. */
export const boxAt = (p: Coordinates): Box => [p[0], p[1], p[2], p[0], p[1], p[2]];

/** A point under a 3×4 matrix. */
export function mappedPoint(matrix: readonly number[], point: Coordinates): Xyz {
  const image: [number, number, number] = [point[0], point[1], point[2]];
  if (matrix !== UNMOVED) mapInPlace(matrix, image, 0);
  return image;
}

/** Where a vertex is. */
export function pointOf({ record, location }: Vertex): Xyz {
  return placed(record.point, location).Coord();
}

/** The factors from a face's stored (u, v) to those of its placed surface. */
export function scalesOf({ record, location }: Face): { readonly u: number; readonly v: number } {
  return surfaceScales(record.surface!, scaleOf(location.Multiplied(record.surfaceLocation)));
}

/** A stored (u, v) of a face as that of its placed surface. */
export function placedParameters(face: Face, u: number, v: number): { readonly u: number; readonly v: number } {
  const scales = scalesOf(face);
  return { u: u * scales.u + 0, v: v * scales.v + 0 };
}

/** A curve where it is in space, with the parameters that it is stored with. */
export class EdgeElement {
  readonly kind = 'edge';
  readonly box: Readonly<Box>;

  /**
   * @param shape - The edge, or a face that has no edges, of which the curve is a side.
   * @param side - For such a side, the frame of its line in (u, v).
   */
  constructor(
    readonly shape: Edge | Face,
    readonly part: CurvePart,
    readonly side?: readonly number[],
  ) {
    this.box = curveBox(part.curve, part.first, part.last);
  }

  /** The curve's nearest point. */
  nearest(point: Coordinates): { readonly parameter: number; readonly distance: number } {
    return nearestOnCurve(this.part.curve, point, this.part.first, this.part.last);
  }
}

/** A face. Its surface stays as it is stored, and what meets it is carried there by `inverse`. */
export class FaceElement {
  readonly kind = 'face';
  readonly form: SurfaceForm;
  /** From the stored surface to space, and back. */
  readonly matrix: readonly number[];
  readonly inverse: readonly number[];
  /** The factor of `matrix` on lengths. */
  readonly scale: number;
  /** The edges that bound it, but the degenerate ones. */
  readonly edges: EdgeElement[] = [];
  /** The greatest tolerance of its edges and vertices. */
  readonly tolerance: number = 0;
  /** Holds the face with that tolerance. */
  readonly box: Readonly<Box>;
  private knownPart: SurfacePart | undefined = undefined;
  private knownTree: BoxTree | undefined = undefined;

  constructor(
    readonly shape: Face,
    readonly domain: FaceDomain,
    elements: Elements,
  ) {
    const location = shape.location.Multiplied(domain.location);
    const trsf = trsfOf(location);
    this.form = surfaceForm(domain.surface.evaluator);
    this.matrix = trsf?.m ?? UNMOVED;
    this.inverse = trsf?.Inverted().m ?? UNMOVED;
    this.scale = Math.abs(scaleOf(location));
    const box = emptyBox();
    for (const wire of shape.record.children) {
      for (const child of wire.record.children) {
        const edge = child.within(wire);
        if (edge.record.type !== 'edge' || signOf(edge.orientation) === 0) continue;
        const placedEdge = edge.within(shape) as Edge;
        this.tolerance = Math.max(this.tolerance, toleranceOf(placedEdge));
        const element = elements.edge(placedEdge);
        if (element) this.edges.push(element);
        if (element) addBox(box, element.box);
        else for (const vertex of placedEdge.Children()) addBox(box, boxAt(pointOf(vertex as Vertex)));
      }
    }
    // A straight line through each point of a face leads to its boundary both ways.
    const isWithinEdges = this.isRuled() && this.edges.length > 0;
    this.box = enlarge(
      isWithinEdges ? box : addBox(box, surfaceBox(this.form, this.part.bounds, this.matrix)),
      this.tolerance,
    );
  }

  /** The stored surface, within the bounds of the face. */
  get part(): SurfacePart {
    if (this.knownPart) return this.knownPart;
    const { uRange, vRange } = this.domain.surface;
    const { u1, u2, v1, v2 } = this.domain.bounds();
    const within = (x: number, { first, last, period }: Range): number =>
      period > 0 || this.form.type !== 'spline' ? x : Math.min(Math.max(x, first), last);
    const bounds = { u1: within(u1, uRange), u2: within(u2, uRange), v1: within(v1, vRange), v2: within(v2, vRange) };
    return (this.knownPart = new SurfacePart(this.form, bounds));
  }

  /** The tree of the boxes of `edges`. */
  get edgeTree(): BoxTree {
    return (this.knownTree ??= new BoxTree(this.edges.map(({ box }) => box)));
  }

  /** Finite bounds that hold all of an unbounded face that is in a box. */
  boundsWithin(box: Readonly<Box>): Bounds {
    const centre = mappedPoint(
      this.inverse,
      [0, 1, 2].map((i) => (box[i] + box[i + 3]) / 2),
    );
    return this.part.patchWithin(enlarge(boxAt(centre), diagonalOf(box) / this.scale)).bounds;
  }

  /** Whether the surface is a plane, or is swept by a line and has one normal all along that line. */
  isRuled(): boolean {
    const { type } = this.form;
    return type === 'plane' || type === 'cylinder' || type === 'cone' || type === 'extrusion';
  }

  /** The point in space at a stored (u, v). */
  pointAt(u: number, v: number): Xyz {
    this.form.evaluate(u, v, 0, jet);
    return mappedPoint(this.matrix, jet);
  }

  /** The cosine between a direction of space and the normal of the forward face. A mirror leaves that outward. */
  cosineAt(u: number, v: number, direction: Coordinates): number {
    this.form.evaluate(u, v, 1, jet);
    if (!isRegular(jet)) evaluateBeside(this.form, this.part.bounds, u, v, 1, jet);
    const [, , , a, b, c, d, e, f] = jet;
    const normal = [0, 0, 0, b * f - c * e, c * d - a * f, a * e - b * d];
    mapInPlace(this.matrix, normal, 1);
    const [, , , x, y, z] = normal;
    return (x * direction[0] + y * direction[1] + z * direction[2]) / Math.sqrt(x * x + y * y + z * z);
  }

  /**
   * The local minima within the face of the distance from a point, up to `reach`, nearest first. Where the face's
   * nearest point is none of them, it is on an edge.
   */
  feetOf(point: Coordinates, reach: number): SurfaceMinimum[] {
    const local = mappedPoint(this.inverse, point);
    const minimaOf = (wanted: Wanted): SurfaceMinimum[] => {
      const minima = surfaceMinima(this.form, local, this.part.bounds, wanted);
      if (minima.length === 0) throw new NotDoneError(`no nearest point of a face: ${UNRESOLVED}`);
      return minima
        .map((foot) => ({ ...foot, distance: foot.distance * this.scale }))
        .filter((foot) => foot.distance <= reach);
    };
    const isInFace = ({ u, v }: SurfaceMinimum): boolean => this.domain.classify(u, v, 0) !== 'out';
    const nearest = minimaOf('nearest');
    const feet = nearest.filter(isInFace);
    return feet.length === nearest.length || this.form.type === 'plane' ? feet : minimaOf('all').filter(isInFace);
  }

  /** Where a stored (u, v) is. It is on the boundary if its point in space is within a distance of an edge. */
  locate(u: number, v: number, tolerance: number): { readonly state: State; readonly u: number; readonly v: number } {
    const found = this.domain.locate(u, v, 0);
    const point = this.pointAt(u, v);
    if (this.edges.length > 0) return this.hasEdgeNear(point, tolerance) ? { ...found, state: 'on' } : found;
    const sides = this.part
      .borders()
      .map(({ part }) => nearestOnCurve(part.curve, mappedPoint(this.inverse, point), part.first, part.last));
    return sides.some(({ distance }) => distance * this.scale <= tolerance) ? { ...found, state: 'on' } : found;
  }

  /** Whether one of its edges comes within a distance of a point. */
  private hasEdgeNear(point: Coordinates, distance: number): boolean {
    return this.edgeTree
      .itemsNear(boxAt(point), distance)
      .some((i) => this.edges[i].nearest(point).distance <= distance);
  }
}

/** Makes the elements of one shape, so that faces share their edges, and the placements of a face its domain. */
export class Elements {
  private readonly edges = new ShapeMap<Edge, EdgeElement>();
  private readonly faces = new ShapeMap<Face, FaceElement>();
  private readonly domains = new Map<FaceRecord, FaceDomain>();

  /** None for a degenerate edge. Throws a `DomainError` if the edge has only polygons. */
  edge(edge: Edge): EdgeElement | undefined {
    if (edge.record.degenerated) return undefined;
    let element = this.edges.get(edge);
    if (element) return element;
    const geometry = edgeGeometry(edge);
    if (!geometry) throw new DomainError('each edge must have a curve, but one has none');
    const { curve, location, first, last } = geometry;
    const trsf = trsfOf(location);
    const evaluator = trsf ? mapped(curve.evaluator, trsf.m) : curve.evaluator;
    element = new EdgeElement(edge, new CurvePart(evaluator, Math.min(first, last), Math.max(first, last)));
    this.edges.set(edge, element);
    return element;
  }

  /** Throws a `DomainError` if the face has only triangles. */
  face(face: Face): FaceElement {
    let element = this.faces.get(face);
    if (element?.shape.orientation === face.orientation) return element;
    let domain = this.domains.get(face.record);
    if (!domain) this.domains.set(face.record, (domain = new FaceDomain(face.record)));
    this.faces.set(face, (element = new FaceElement(face, domain, this)));
    return element;
  }
}

/** The greatest tolerance of a placed edge and its vertices. */
function toleranceOf({ record, location }: Edge): number {
  let { tolerance } = record;
  for (const vertex of record.children as Vertex[]) tolerance = Math.max(tolerance, vertex.record.tolerance);
  return tolerance * Math.abs(scaleOf(location));
}
