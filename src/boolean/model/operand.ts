// One side of a boolean: its faces and edges where they are in space, with their boxes and who is next to whom.
import { BoxTree } from '../../bnd/box-tree.js';
import { addBox, emptyBox, enlarge, type Box } from '../../bnd/box.js';
import type { Coedge } from '../../brep/coedge.js';
import { SolidRegion } from '../../brep/classify/solid-region.js';
import type { State } from '../../brep/region.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { holding } from '../assemble/rebuild.js';
import { isRuled } from '../../brep/face-box.js';
import { FaceDomain } from '../../brep/face-domain.js';
import { Foot, invertOnSurface, nearestOnSurface } from '../../extrema/surface/nearest.js';
import { curveBox, surfaceBox } from '../../geom/bounds/boxes.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Vec } from '../../gp/3d/vec.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { NotDoneError } from '../../standard/errors.js';
import { edgeGeometry } from '../../topo/edge-geometry.js';
import { signOf } from '../../topo/kinds.js';
import { placed, type Location } from '../../topo/location.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Edge, Face, Shape, Vertex } from '../../topo/shape.js';
import { Node, type Carrier, type Pave, type Segment, type Use } from './graph.js';

/** An edge of an operand. */
export class OperandEdge implements Carrier {
  readonly tolerance: number;
  readonly first: number;
  readonly last: number;
  readonly part: CurvePart | undefined;
  readonly box: Box;
  readonly faces: OperandFace[] = [];
  /** The nodes between its ends. */
  readonly paves: Pave[] = [];
  /** Its parts in order, once it has been cut at its paves. */
  segments: Segment[] = [];
  private readonly placed: Curve | undefined;

  /** @param shape - The edge, forward. */
  constructor(
    readonly shape: Edge,
    readonly start: Node,
    readonly end: Node,
  ) {
    const { record } = shape;
    const geometry = record.degenerated ? undefined : edgeGeometry(shape);
    this.tolerance = record.tolerance;
    this.first = geometry?.first ?? record.first;
    this.last = geometry?.last ?? record.last;
    this.placed = geometry && placed(geometry.curve, geometry.location);
    this.part = this.placed && new CurvePart(this.placed.evaluator, this.first, this.last);
    this.box = this.part ? enlarge(curveBox(this.part.curve, this.first, this.last), this.tolerance) : emptyBox();
  }

  curve(): Curve {
    return this.placed!;
  }

  /** The paves with those of the ends, in no order. */
  allPaves(): Pave[] {
    const all = [{ t: this.first, node: this.start }, { t: this.last, node: this.end }, ...this.paves];
    return all.map(({ t, node }) => ({ t, node: node.current() }));
  }
}

/** A face of an operand. */
export class OperandFace {
  readonly tolerance: number;
  readonly domain: FaceDomain;
  /** Places the stored surface in space. */
  readonly location: Location;
  /** The boundary as it is stored, wire by wire. */
  readonly wires: { readonly coedge: Coedge; readonly edge: OperandEdge }[][] = [];
  readonly box: Box = emptyBox();
  /** The nodes on it at which the operands meet. */
  readonly nodes = new Set<Node>();
  /** The segments of the other operand and the sections that lie inside it, each used forward. */
  readonly imprints: Use[] = [];
  /** The faces of the other operand that are on the same surface. */
  readonly coincident: OperandFace[] = [];
  private placed: Surface | undefined = undefined;
  private rectangle: SurfacePart | undefined = undefined;

  /**
   * @param shape - The face, forward.
   * @param sense - 1 if the surface's normal points out of the operand, −1 if into it, and 0 between two of its solids.
   */
  constructor(
    readonly operand: Operand,
    readonly body: Shape,
    readonly shape: Face,
    public sense: number,
  ) {
    this.tolerance = shape.record.tolerance;
    this.domain = new FaceDomain(shape.record);
    this.location = shape.location.Multiplied(shape.record.surfaceLocation);
  }

  /** The surface where it is in space. */
  surface(): Surface {
    return (this.placed ??= placed(this.domain.surface, this.location));
  }

  /** The surface within the face's (u, v) bounds. */
  part(): SurfacePart {
    return (this.rectangle ??= new SurfacePart(this.surface().evaluator, this.domain.bounds()));
  }

  /** The nearest point of that part of the surface. */
  footOf(point: Xyz): { readonly u: number; readonly v: number; readonly distance: number } {
    const { surface, bounds } = this.part();
    if (surface.type !== 'plane') return nearestOnSurface(surface, point, bounds);
    const foot = new Foot(0, 0);
    invertOnSurface(surface, point, bounds, foot);
    return foot;
  }

  /** The surface's unit normal. */
  normalAt(u: number, v: number): Vec {
    return new Vec(this.surface().Normal(u, v));
  }

  /** What a message calls it. */
  name(): string {
    return `a face of ${this.operand.name} (${this.domain.surface.GetType()})`;
  }
}

/** Solids that meet only in the faces and edges that they share, or faces that do so. All locations must be rigid. */
export class Operand {
  readonly faces: OperandFace[] = [];
  readonly edges: OperandEdge[] = [];
  readonly nodes: Node[] = [];
  readonly box: Box = emptyBox();
  /** Whether it has an inside. */
  readonly isSolid: boolean;
  private region: SolidRegion | undefined = undefined;
  private readonly edgeOf = new ShapeMap<Shape, OperandEdge>();
  private readonly nodeOf = new ShapeMap<Shape, Node>();

  /** @param bodies - Solids, or else faces and shells. */
  constructor(
    readonly name: string,
    readonly bodies: readonly Shape[],
  ) {
    this.isSolid = bodies.every((body) => body.record.type === 'solid');
    const faceOf = new ShapeMap<Shape, OperandFace>();
    const add = (shape: Shape, body: Shape): void => {
      const sense = signOf(shape.orientation);
      if (sense === 0) return;
      if (shape.record.type !== 'face') return shape.record.children.forEach((child) => add(child.within(shape), body));
      const known = faceOf.get(shape);
      if (known) known.sense = Math.sign(known.sense + sense);
      else faceOf.set(shape, this.addFace(body, shape as Face, sense));
    };
    for (const body of bodies) add(body, body);
  }

  /** The faces and edges whose boxes come within `gap` of a box, each with a tree of those boxes. */
  near(box: Readonly<Box>, gap: number): Neighbourhood {
    const reach = enlarge([...box], gap);
    const isNear = ({ box: own }: { box: Box }): boolean =>
      [0, 1, 2].every((d) => own[d] <= reach[d + 3] && own[d + 3] >= reach[d]);
    const [faces, edges] = [this.faces.filter(isNear), this.edges.filter(isNear)];
    const nodes = this.nodes.filter(({ point, tolerance }) =>
      isNear({ box: enlarge([...point, ...point], tolerance) }),
    );
    const [faceTree, edgeTree] = [faces, edges].map((items) => new BoxTree(items.map((item) => item.box)));
    return { faces, edges, nodes, faceTree, edgeTree };
  }

  /** Where a point is. It is on the operand only if rounding does not let one tell. */
  stateOf(point: Xyz): State {
    if (!this.isSolid) return 'out';
    const noise = 100 * ROUNDING_NOISE * Math.max(...this.box.map(Math.abs));
    return (this.region ??= new SolidRegion(holding('compound', this.bodies))).classify(point, noise);
  }

  private addFace(body: Shape, shape: Face, sense: number): OperandFace {
    if (!shape.record.surface) throw new NotDoneError(`a face of ${this.name} has only triangles, and no surface`);
    const face = new OperandFace(this, body, shape.with(shape.location, 'forward'), sense);
    for (const wire of face.domain.wires()) {
      face.wires.push(
        wire.map((coedge) => {
          const edge = this.addEdge(coedge.edge.with(shape.location.Multiplied(coedge.edge.location), 'forward'));
          if (!edge.faces.includes(face)) edge.faces.push(face);
          addBox(face.box, edge.box);
          return { coedge, edge };
        }),
      );
    }
    if (face.wires.length === 0) throw new NotDoneError(`${face.name()} has no edges: make it with FaceBuilder`);
    const { evaluator } = face.domain.surface;
    if (isRuled(evaluator)) {
      // An apex is on no edge that has a box.
      for (const wire of face.wires)
        for (const { edge } of wire)
          addBox(face.box, enlarge([...edge.start.point, ...edge.start.point], edge.start.tolerance));
    } else {
      addBox(
        face.box,
        enlarge(surfaceBox(evaluator, face.domain.bounds(), face.location.Transformation().m), face.tolerance),
      );
    }
    addBox(this.box, face.box);
    this.faces.push(face);
    return face;
  }

  private addEdge(shape: Edge): OperandEdge {
    let edge = this.edgeOf.get(shape);
    if (edge) return edge;
    const [start, end] = (['forward', 'reversed'] as const).map((orientation) => {
      const vertex = shape.record.children.find((child) => child.orientation === orientation);
      if (!vertex) throw new NotDoneError(`an edge of ${this.name} is unbounded, or lacks a vertex`);
      return this.addVertex(vertex.with(shape.location.Multiplied(vertex.location), 'forward') as Vertex);
    });
    this.edgeOf.set(shape, (edge = new OperandEdge(shape, start, end)));
    this.edges.push(edge);
    start.edges.push(edge);
    if (end !== start) end.edges.push(edge);
    return edge;
  }

  private addVertex(shape: Vertex): Node {
    let node = this.nodeOf.get(shape);
    if (node) return node;
    const { x, y, z } = placed(shape.record.point, shape.location);
    this.nodeOf.set(shape, (node = new Node([x, y, z], shape.record.tolerance)));
    node.vertices.push(shape);
    this.nodes.push(node);
    return node;
  }
}

/** The parts of an operand that may touch the other. */
export interface Neighbourhood {
  readonly faces: readonly OperandFace[];
  readonly edges: readonly OperandEdge[];
  readonly nodes: readonly Node[];
  readonly faceTree: BoxTree;
  readonly edgeTree: BoxTree;
}
