// Which faces each edge bounds, and which edges end at each vertex, in some shapes that are placed in one frame.
import { signOf } from '../../topo/kinds.js';
import { PlacedMap } from '../../topo/records/placed-map.js';
import type { ShapeRecord } from '../../topo/records/records.js';
import type { Edge, Face, Shape, Vertex } from '../../topo/shape.js';
import { forward } from '../substitution.js';

/** A face, forward. */
export interface FaceNode {
  readonly shape: Face;
  /** The numbers of the solids that have it, or else of the shells; 0 stands for none. */
  readonly owners: number[];
  /** One for each use. */
  readonly edges: EdgeNode[];
  /** Whether it has more than a surface and a boundary, or is only a wall within its solid. */
  isFixed: boolean;
}

/** An edge, forward. */
export interface EdgeNode {
  readonly shape: Edge;
  /** One for each use, so twice the same on a seam. */
  readonly faces: FaceNode[];
  /** The edge as each of those has it. */
  readonly uses: Edge[];
  /** The numbers of the wires that have it, one for each use. 0 stands for a use in no wire. */
  readonly wires: number[];
  first: VertexNode | undefined;
  last: VertexNode | undefined;
  /** Whether it must stay. */
  isFixed: boolean;
}

/** A vertex, forward. */
export interface VertexNode {
  readonly shape: Vertex;
  /** One for each end, so twice the same on a closed edge. */
  readonly edges: EdgeNode[];
  isFixed: boolean;
}

/** The faces, edges and vertices of some shapes, each once, in the order of a walk. */
export class Incidence {
  readonly faces: FaceNode[] = [];
  readonly edges: EdgeNode[] = [];
  readonly vertices: VertexNode[] = [];
  private readonly nodes = new PlacedMap<ShapeRecord, FaceNode | EdgeNode | VertexNode>();
  private holders = 0;

  /** @param kept - Edges and vertices that must stay. */
  constructor(shapes: readonly Shape[], kept: readonly Shape[]) {
    for (const shape of shapes) this.add(shape, 0);
    for (const { record, location } of kept) {
      const node = this.nodes.get(record, location);
      if (node) node.isFixed = true;
    }
  }

  private add(shape: Shape, owner: number): void {
    const { type, children } = shape.record;
    if (type === 'face') return this.addFace(shape as Face, owner);
    if (type === 'wire') return this.addWire(shape, undefined);
    if (type === 'edge') return void this.edgeNode(shape as Edge).wires.push(0);
    if (type === 'vertex') return void (this.vertexNode(shape as Vertex).isFixed = true);
    if (type === 'solid' || (type === 'shell' && owner === 0)) owner = ++this.holders;
    for (const child of children) this.add(child.within(shape), owner);
  }

  private addFace(face: Face, owner: number): void {
    const { record, location } = face;
    const known = this.nodes.get(record, location) as FaceNode | undefined;
    if (known) return void known.owners.push(owner);
    const isFixed = !record.surface || signOf(face.orientation) === 0;
    const node = { shape: forward(face), owners: [owner], edges: [], isFixed };
    this.nodes.set(record, location, node);
    this.faces.push(node);
    for (const child of record.children) {
      if (child.record.type === 'wire') this.addWire(child.within(node.shape), node);
      else node.isFixed = this.vertexNode(child.within(node.shape) as Vertex).isFixed = true;
    }
  }

  private addWire(wire: Shape, face: FaceNode | undefined): void {
    const number = ++this.holders;
    for (const child of wire.record.children) {
      const edge = child.within(wire) as Edge;
      const node = this.edgeNode(edge);
      node.wires.push(number);
      if (!face) continue;
      node.faces.push(face);
      node.uses.push(edge);
      face.edges.push(node);
      if (signOf(edge.orientation) === 0) face.isFixed = node.isFixed = true;
    }
  }

  private edgeNode(edge: Edge): EdgeNode {
    const { record, location } = edge;
    let node = this.nodes.get(record, location) as EdgeNode | undefined;
    if (node) return node;
    node = { shape: forward(edge), faces: [], uses: [], wires: [], first: undefined, last: undefined, isFixed: false };
    this.nodes.set(record, location, node);
    this.edges.push(node);
    for (const child of record.children) {
      const vertex = this.vertexNode(child.within(node.shape) as Vertex);
      vertex.edges.push(node);
      if (child.orientation === 'forward') node.first = vertex;
      else if (child.orientation === 'reversed') node.last = vertex;
      else node.isFixed = vertex.isFixed = true;
    }
    return node;
  }

  private vertexNode(vertex: Vertex): VertexNode {
    const { record, location } = vertex;
    let node = this.nodes.get(record, location) as VertexNode | undefined;
    if (node) return node;
    this.nodes.set(record, location, (node = { shape: forward(vertex), edges: [], isFixed: false }));
    this.vertices.push(node);
    return node;
  }
}

/** Whether two lists of numbers are the same. Those of a walk come in order. */
export function areAlike(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((number, i) => number === b[i]);
}
