/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
// Triangles and polylines that stand in for faces and edges: OCCT's Poly.
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { checkArray, checkInteger, checkNonNegative, checkOptions, copyFinite, reject } from '../../standard/checks.js';
import { ConstructionError, DomainError } from '../../standard/errors.js';
import { refuseIf } from '../refusals.js';

/** What makes a `Triangulation`. */
export interface TriangulationData {
  /** x, y and z of each node. */
  readonly nodes: ArrayLike<number>;
  /** Three indices of nodes to a triangle, counted from 0, anticlockwise about the forward face's normal. */
  readonly triangles: ArrayLike<number>;
  /** u and v of each node on the face's surface. */
  readonly uvNodes?: ArrayLike<number>;
  /** x, y and z of the normal at each node. */
  readonly normals?: ArrayLike<number>;
  /** How far the triangles may be from the surface. */
  readonly deflection?: number;
}

/** What makes a `Polygon3D` or a `PolygonOnTriangulation`. */
export interface PolygonData {
  /** x, y and z of each node; or, on a triangulation, the index there of each node, counted from 0. */
  readonly nodes: ArrayLike<number>;
  /** The parameter of each node on the edge. */
  readonly parameters?: ArrayLike<number>;
  /** How far the polygon may be from the curve. */
  readonly deflection?: number;
}

/** Checks that there are three values to each item. */
export function inTriples<T extends ArrayLike<number>>(name: string, values: T): T {
  if (values.length % 3 === 0) return values;
  return reject(`the length of ${name}`, values.length, 'a multiple of 3', ConstructionError);
}

function copyOptional(name: string, values: ArrayLike<number> | undefined, length: number): Float64Array | undefined {
  if (values === undefined) return undefined;
  if (checkArray(name, values).length === length) return copyFinite(name, values);
  return reject(`the length of ${name}`, values.length, `${length} for these nodes`, ConstructionError);
}

/** A checked copy of indices into `count` items. */
export function copyIndices(name: string, values: ArrayLike<number>, count: number): Uint32Array {
  const copy = new Uint32Array(checkArray(name, values).length);
  for (let i = 0; i < copy.length; i++) {
    const index = values[i];
    copy[i] = Number.isInteger(index) && index >= 0 && index < count ? index : checkInteger(`${name}[${i}]`, index, 0, count - 1); // prettier-ignore
  }
  return copy;
}

/** Where the item numbered `index`, from 1, starts among items of `width` numbers. */
function offsetIn(values: ArrayLike<number>, width: number, index: number): number {
  return width * (checkInteger('index', index, 1, values.length / width) - 1);
}

function pointIn(nodes: Float64Array, index: number): Pnt {
  const at = offsetIn(nodes, 3, index);
  return new Pnt(nodes[at], nodes[at + 1], nodes[at + 2]);
}

function present(values: Float64Array | undefined, what: string): Float64Array {
  if (values) return values;
  throw new DomainError(`the nodes have no ${what}`);
}

/** The triangles of a face. The arrays are laid out as in `TriangulationData`, and are not to be written to. */
export class Triangulation {
  /** x, y and z of each node. */
  readonly nodes: Float64Array;
  /** Three indices of nodes to a triangle, counted from 0. */
  readonly triangles: Uint32Array;
  /** u and v of each node. */
  readonly uvNodes: Float64Array | undefined;
  /** x, y and z of the normal at each node. */
  readonly normals: Float64Array | undefined;
  private readonly deflection: number;

  constructor(data: TriangulationData) {
    const { deflection = 0 } = checkOptions('data', data, ['nodes', 'triangles', 'uvNodes', 'normals', 'deflection']);
    this.nodes = inTriples('nodes', copyFinite('nodes', data.nodes));
    this.triangles = inTriples('triangles', copyIndices('triangles', data.triangles, this.NbNodes()));
    this.uvNodes = copyOptional('uvNodes', data.uvNodes, 2 * this.NbNodes());
    this.normals = copyOptional('normals', data.normals, 3 * this.NbNodes());
    this.deflection = checkNonNegative('deflection', deflection);
  }

  /** How far the triangles may be from the surface. */
  Deflection(): number {
    refuseIf(typeof arguments[0] === 'number', 'deflection', 'the constructor takes it');
    return this.deflection;
  }

  /** The number of nodes. */
  NbNodes(): number {
    return this.nodes.length / 3;
  }

  /** The number of triangles. */
  NbTriangles(): number {
    return this.triangles.length / 3;
  }

  /** The node numbered `index`, from 1. */
  Node(index: number): Pnt {
    return pointIn(this.nodes, index);
  }

  /** The numbers of the corners of the triangle numbered `index`, all from 1. */
  Triangle(index: number): [number, number, number] {
    const at = offsetIn(this.triangles, 3, index);
    return [this.triangles[at] + 1, this.triangles[at + 1] + 1, this.triangles[at + 2] + 1];
  }

  /** Whether the nodes have (u, v). */
  HasUVNodes(): boolean {
    return this.uvNodes !== undefined;
  }

  /** The (u, v) of the node numbered `index`. Throws a `DomainError` unless `HasUVNodes()`. */
  UVNode(index: number): Pnt2d {
    const uv = present(this.uvNodes, '(u, v)');
    const at = offsetIn(uv, 2, index);
    return new Pnt2d(uv[at], uv[at + 1]);
  }

  /** Whether the nodes have normals. */
  HasNormals(): boolean {
    return this.normals !== undefined;
  }

  /** The normal at the node numbered `index`. Throws a `DomainError` unless `HasNormals()`. */
  Normal(index: number): Dir {
    const { x, y, z } = pointIn(present(this.normals, 'normals'), index);
    return new Dir(x, y, z);
  }
}

/** What both kinds of polygon share. */
export abstract class Polygon {
  /** The parameter of each node on the edge. */
  readonly parameters: Float64Array | undefined;
  private readonly deflection: number;

  /** @internal */
  protected constructor(data: PolygonData, numbersPerNode: number) {
    const { nodes, parameters, deflection = 0 } = checkOptions('data', data, ['nodes', 'parameters', 'deflection']);
    this.parameters = copyOptional('parameters', parameters, checkArray('nodes', nodes).length / numbersPerNode);
    this.deflection = checkNonNegative('deflection', deflection);
  }

  /** The number of nodes. */
  abstract NbNodes(): number;

  /** How far the polygon may be from the curve. */
  Deflection(): number {
    refuseIf(typeof arguments[0] === 'number', 'deflection', 'the constructor takes it');
    return this.deflection;
  }

  /** Whether the nodes have parameters. */
  HasParameters(): boolean {
    return this.parameters !== undefined;
  }

  /** The parameter of the node numbered `index`, from 1. Throws a `DomainError` unless `HasParameters()`. */
  Parameter(index: number): number {
    const parameters = present(this.parameters, 'parameters');
    return parameters[offsetIn(parameters, 1, index)];
  }
}

/** An edge as a polyline in space. */
export class Polygon3D extends Polygon {
  /** x, y and z of each node. */
  readonly nodes: Float64Array;

  constructor(data: PolygonData) {
    super(data, 3);
    this.nodes = inTriples('nodes', copyFinite('nodes', data.nodes));
  }

  NbNodes(): number {
    return this.nodes.length / 3;
  }

  /** The node numbered `index`, from 1. */
  Node(index: number): Pnt {
    return pointIn(this.nodes, index);
  }
}

/** An edge as a row of nodes of a triangulation, in the order of the edge's parameter. */
export class PolygonOnTriangulation extends Polygon {
  /** The index of each node in the triangulation, counted from 0. */
  readonly nodes: Uint32Array;
  /** @internal How many nodes a triangulation must have to hold this polygon. */
  readonly nodesNeeded: number;

  constructor(data: PolygonData) {
    super(data, 1);
    this.nodes = copyIndices('nodes', data.nodes, 2 ** 31);
    let highest = -1;
    for (let i = 0; i < this.nodes.length; i++) highest = Math.max(highest, this.nodes[i]);
    this.nodesNeeded = highest + 1;
  }

  NbNodes(): number {
    return this.nodes.length;
  }

  /** The number in the triangulation of the node numbered `index`, both from 1. */
  Node(index: number): number {
    return this.nodes[offsetIn(this.nodes, 1, index)] + 1;
  }

  /** @internal Checks that a triangulation has all of these nodes. */
  checkOn(triangulation: Triangulation): this {
    if (this.nodesNeeded <= triangulation.NbNodes()) return this;
    throw new ConstructionError(
      `the polygon names node ${this.nodesNeeded} of a triangulation of ${triangulation.NbNodes()} nodes`,
    );
  }
}
