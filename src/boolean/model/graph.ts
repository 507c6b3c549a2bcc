// The vertices and edges of both operands once they have been cut against each other. Each incidence is decided once, in
// space, and written down here. The later stages only read it.
import type { BoundaryCurve } from '../../brep/coedge.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { CurvePart, Xyz } from '../../intersect/curve-part.js';
import { NotDoneError } from '../../standard/errors.js';
import type { Shape, Vertex } from '../../topo/shape.js';
import type { OperandEdge, OperandFace } from './operand.js';

/** A vertex of an operand, or a point where the operands meet. */
export class Node {
  /** The vertices of the operands that it stands for. It has the point of the first. */
  readonly vertices: Vertex[] = [];
  /** The edges and faces whose meeting gave rise to it. */
  readonly origins: Shape[] = [];
  /** The edges that end at it or pass through it. */
  readonly edges: OperandEdge[] = [];
  /** The faces of both operands that it lies on. It is empty unless the operands meet here. */
  readonly faces = new Set<OperandFace>();
  /** The segments that end at it, where the operands meet at both of their ends. */
  readonly segments: Segment[] = [];
  /** The node that it has been merged into. */
  private successor: Node | undefined = undefined;

  constructor(
    readonly point: Xyz,
    public tolerance: number,
  ) {}

  /** The node that stands for this one now. */
  current(): Node {
    return this.successor ? (this.successor = this.successor.current()) : this;
  }

  /** Notes that the operands meet here, on a face. */
  putOn(face: OperandFace): void {
    this.faces.add(face);
    face.nodes.add(this);
  }

  /** Notes that the operands meet here, and so on each face that has one of this node's edges. */
  markAsContact(): void {
    for (const edge of this.edges) for (const face of edge.faces) this.putOn(face);
  }

  /** Takes the place of a node that is as good as the same point. */
  absorb(other: Node): void {
    if (other === this) return;
    other.successor = this;
    this.tolerance = Math.max(this.tolerance, other.tolerance);
    this.vertices.push(...other.vertices);
    this.origins.push(...other.origins);
    this.edges.push(...other.edges.filter((edge) => !this.edges.includes(edge)));
    for (const face of other.faces) {
      face.nodes.delete(other);
      this.putOn(face);
    }
    this.markAsContact();
  }
}

/** A node on a curve: OCCT's pave. */
export interface Pave {
  readonly t: number;
  readonly node: Node;
}

/** What segments are cut from: an edge of an operand, or a curve in which two faces meet. */
export interface Carrier {
  readonly tolerance: number;
  /** There is none on a degenerate edge. */
  readonly part: CurvePart | undefined;
  /** The curve where it is in space. */
  curve(): Curve;
}

/** A part of a curve between two nodes, with none between them: an edge that the result may have. */
export class Segment {
  /** The segment that stands for this one, where several coincide. */
  twin: Segment = this;
  /** Whether the twin runs the other way. */
  isOpposed = false;
  /** The faces that have it, or a segment that it stands for, on their boundary or inside. */
  readonly faces: OperandFace[] = [];
  /** Its uses in the pieces that the faces are split into. */
  readonly uses: Use[] = [];

  /** @param edge - The edge that it is a part of; none if it is a section. */
  constructor(
    readonly carrier: Carrier,
    readonly edge: OperandEdge | undefined,
    readonly first: number,
    readonly last: number,
    readonly start: Node,
    readonly end: Node,
  ) {}

  /** The parameter at a share of the range. */
  at(share: number): number {
    return this.first + share * (this.last - this.first);
  }

  /** The point at a share of the range. */
  pointAt(share: number): Xyz {
    return this.carrier.part?.pointAt(this.at(share)) ?? this.start.point;
  }
}

/** A share of a range that is near its middle, but not at it, where symmetry may have put a tangency. */
export const OFF_CENTRE = 0.4637;

/** One use of a segment in a face, as a coedge is of an edge. The pcurve has the segment's parameters. */
export interface Use extends BoundaryCurve {
  readonly segment: Segment;
  readonly face: OperandFace;
  pcurve: BoundaryCurve['pcurve'];
  /** How far the pcurve is from the segment, if it was made for this use, and not taken from the segment's edge. */
  error: number | undefined;
  piece: Piece | undefined;
}

/** Where a piece is: in or out of the other operand, or on it with the same or the opposite normal. */
export type Placement = 'in' | 'out' | 'same' | 'opposite';

/** A connected part of a face that the other operand does not cross: a face that the result may have. */
export interface Piece {
  readonly face: OperandFace;
  /** The wires. In a face that was split, the outer one is first. */
  readonly loops: readonly (readonly Use[])[];
  /** The uses in all the wires. */
  readonly uses: readonly Use[];
  placement: Placement | undefined;
  /** The face of the other operand that it lies on, if it does. */
  twin?: OperandFace;
}

/** A point as a message gives it. */
export function describePoint(point: ArrayLike<number>): string {
  return `(${[0, 1, 2].map((d) => Number(point[d].toPrecision(9))).join(', ')})`;
}

/** Gives up the attempt in hand, since its decisions contradict each other at a place. */
export function contradiction(what: string, point: Xyz, faces: Iterable<OperandFace> = []): never {
  const names = [...new Set(faces)].map((face) => face.name());
  throw new NotDoneError(`${what} at ${describePoint(point)}${names.length > 0 ? `, on ${names.join(' and ')}` : ''}`);
}
