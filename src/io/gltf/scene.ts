// An assembly as a tree of nodes. The triangles of a product are stored once, however often and in whatever colours it occurs.
import { addPoint, diagonalOf, emptyBox } from '../../bnd/box.js';
import { NODE } from '../../mesh/faces/nodes.js';
import { MeshBuffers } from '../../mesh/output/mesh-buffers.js';
import { polylinesOf } from '../../mesh/output/polylines.js';
import { ShapeMesher } from '../../mesh/shape/shape-mesher.js';
import { forEachShape } from '../../topo/explorer.js';
import { signOf } from '../../topo/kinds.js';
import { IDENTITY, type Location } from '../../topo/location.js';
import { ShapeRecord } from '../../topo/records/records.js';
import type { ShapeMap } from '../../topo/shape-map.js';
import { shapeOf, type Face, type Shape } from '../../topo/shape.js';
import { merged, type Assembly, type Product, type Style } from '../assembly.js';
import { faceStylesOf, isGroup, keyOf, repeatedIn } from '../sharing.js';
import type { Axes } from './axes.js';
import type { Glb, GltfNode, Primitive } from './glb.js';

/** What a shape looks like, in its own frame. */
interface Body {
  /** Each with the style of its faces, which may leave something to the instance. */
  readonly primitives: readonly (readonly [Primitive, Style])[];
  /** The point from which they are measured. */
  readonly origin: readonly number[];
  /** What is repeated within the shape. */
  readonly copies: readonly (readonly [Body, Location])[];
  /** By the style of the instance. */
  readonly meshes: Map<string, number>;
}

/** Triangles with their normals, or segments. */
interface Piece {
  readonly positions: Float64Array;
  readonly normals?: Float64Array;
  readonly indices: Uint32Array;
  readonly style: Style;
}

/** How finely the faces have been meshed, and the free edges are to be. */
export interface Fineness {
  readonly deflection: number;
  readonly angle: number;
}

/** Points that lie off the origin are measured from their middle once single precision would take this share of the deflection. */
const ROUNDING_SHARE = 1e-3;

/** Writes the nodes of one assembly, whose faces have all been meshed. */
export class SceneWriter {
  private readonly bodies = new Map<Product, Body>();

  constructor(
    private readonly out: Glb,
    private readonly axes: Axes,
    private readonly mesher: ShapeMesher,
    private readonly fineness: Fineness,
  ) {}

  /** Adds the node of an instance. Its style is found as `Assembly.Parts` finds it. */
  instance(
    { product, location, instanceName, override }: Assembly,
    imposed: Style = {},
    inherited: Style = {},
  ): number {
    const [forced, style] = [merged(imposed, override), merged(product, inherited)];
    const name = product.name || undefined;
    const children = product.children.map((child) => this.instance(child, forced, style));
    const own = product.shape ? this.contents(this.bodyOf(product), merged(forced, style), name) : {};
    const all = [...(own.children ?? []), ...children];
    return this.out.node({
      name: instanceName ?? name,
      mesh: own.mesh,
      children: all.length > 0 ? all : undefined,
      ...this.axes.placement(location),
    });
  }

  /** What a node holds to show a body. */
  private contents(body: Body, style: Style, name: string | undefined): Pick<GltfNode, 'mesh' | 'children'> {
    const { out, axes } = this;
    const key = keyOf(style);
    if (body.primitives.length > 0 && !body.meshes.has(key)) {
      const primitives = body.primitives.map(([primitive, own]) => ({ ...primitive, material: out.material(merged(own, style)) })); // prettier-ignore
      body.meshes.set(key, out.mesh(name, primitives));
    }
    const [mesh, translation] = [body.meshes.get(key), axes.translation(body.origin)];
    const children = body.copies.map(([copy, location]) => out.node({ ...this.contents(copy, style, name), ...axes.placement(location) })); // prettier-ignore
    if (translation) children.push(out.node({ mesh, translation }));
    return { mesh: translation ? undefined : mesh, children: children.length > 0 ? children : undefined };
  }

  private bodyOf(product: Product): Body {
    const { shape } = product;
    let body = this.bodies.get(product);
    if (!body) this.bodies.set(product, (body = this.body(shape!, faceStylesOf(product), repeatedIn(shape!, product))));
    return body;
  }

  private body(whole: Shape, faceStyles: ShapeMap<Face, Style>, repeated: Map<ShapeRecord, Map<string, Body>>): Body {
    const copies: [Body, Location][] = [];
    const groups = new Map<string, [Style, Face[]]>();
    const edges = new ShapeRecord('compound');
    const note = (face: Face): void => {
      if (signOf(face.orientation) === 0) return;
      const style = faceStyles.get(face) ?? {};
      if (!groups.get(keyOf(style))?.[1].push(face)) groups.set(keyOf(style), [style, [face]]);
    };
    const visit = (shape: Shape): void => {
      const known = shape === whole ? undefined : repeated.get(shape.record);
      const { orientation, location, record } = shape;
      if (known) {
        if (!known.has(orientation)) known.set(orientation, this.body(shape.Located(IDENTITY), faceStyles, repeated));
        copies.push([known.get(orientation)!, location]);
      } else if (isGroup(record)) shape.Children().forEach(visit);
      else if (record.type === 'wire' || record.type === 'edge') edges.append(shape);
      else forEachShape(shape, 'face', note);
    };
    visit(whole);
    const pieces = [...groups.values()].map(([style, faces]) => this.triangles(faces, style));
    if (edges.children.length > 0) pieces.push(this.segments(shapeOf(edges)));
    const shown = pieces.filter(({ indices }) => indices.length > 0);
    const origin = this.originOf(shown);
    return { primitives: shown.map((piece) => [this.primitive(piece, origin), piece.style]), origin, copies, meshes: new Map() }; // prettier-ignore
  }

  private triangles(faces: readonly Face[], style: Style): Piece {
    const meshes = faces.map(({ record }) => this.mesher.jobs.get(record)!.faceMesh!);
    const buffers = new MeshBuffers(
      meshes.reduce((sum, { nodes }) => sum + nodes.length / NODE, 0),
      meshes.reduce((sum, { triangles }) => sum + triangles.length / 3, 0),
    );
    faces.forEach(({ location, orientation }, i) => buffers.add(meshes[i], location, orientation === 'reversed'));
    return { positions: buffers.positions, normals: buffers.normals, indices: buffers.indices(), style };
  }

  private segments(edges: Shape): Piece {
    const { deflection, angle } = this.fineness;
    const { edgePositions, edgeOffsets } = polylinesOf(new ShapeMesher(edges), deflection, angle);
    const ends: number[] = [];
    edgeOffsets.forEach((first, edge) => {
      for (let i = first + 1; i < edgeOffsets[edge + 1]; i++) ends.push(i - 1, i);
    });
    return { positions: edgePositions, indices: Uint32Array.from(ends), style: {} };
  }

  private originOf(pieces: readonly Piece[]): number[] {
    const box = emptyBox();
    for (const { positions: p } of pieces) for (let at = 0; at < p.length; at += 3) addPoint(box, p[at], p[at + 1], p[at + 2]); // prettier-ignore
    const middle = [0, 1, 2].map((i) => (box[i] + box[i + 3]) / 2);
    const distance = Math.hypot(...middle);
    return distance > diagonalOf(box) && 2 ** -24 * distance > ROUNDING_SHARE * this.fineness.deflection
      ? middle
      : [0, 0, 0];
  }

  private primitive({ positions, normals, indices }: Piece, origin: readonly number[]): Primitive {
    const { out, axes } = this;
    const POSITION = out.vectors(axes.points(positions, origin));
    const ends = out.indices(indices, positions.length / 3);
    if (!normals) return { attributes: { POSITION }, indices: ends, mode: 1 };
    return { attributes: { POSITION, NORMAL: out.vectors(axes.normals(normals)) }, indices: ends };
  }
}
