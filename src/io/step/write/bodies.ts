// A shape as the items of representations: solids, sets of shells, triangles and free curves.
import { shapeBox } from '../../../brep/shape-box.js';
import { DomainError } from '../../../standard/errors.js';
import { CONFUSION } from '../../../standard/precision.js';
import { areFacesClosed } from '../../../topo/closure.js';
import { signOf } from '../../../topo/kinds.js';
import { Edge, Face, Shell, Solid, Vertex, Wire, type Shape } from '../../../topo/shape.js';
import { TopExp } from '../../../topo/top-exp.js';
import { connectedEdges } from '../../../topo/wire-explorer.js';
import { flag, list, unitVector, type Entities, type Ref } from './entities.js';
import { matrixOf, Topology } from './topology.js';

/** The kinds of representation, each of which may hold only its own kind of item. */
export type RepresentationKind =
  'ADVANCED_BREP' | 'MANIFOLD_SURFACE' | 'TESSELLATED' | 'GEOMETRICALLY_BOUNDED_WIREFRAME';

/** A body in the file, with its faces. */
export interface Item {
  readonly kind: RepresentationKind;
  readonly ref: Ref;
  readonly faces: readonly (readonly [Face, Ref])[];
}

/** Writes the bodies of one shape, whose locations are rigid. */
export class Bodies {
  readonly items: Item[] = [];
  /** The greatest tolerance of their edges. */
  tolerance = CONFUSION;
  /** The faces of the body that is being written. */
  private faces: [Face, Ref][] = [];
  /** What is in no solid. */
  private readonly shells: Face[][] = [];
  private readonly wires: (Wire | Edge | Vertex)[] = [];

  /** @param shapes - Any but compounds. */
  constructor(
    private readonly out: Entities,
    shapes: readonly Shape[],
  ) {
    for (const shape of shapes) this.sort(shape);
    this.addShells();
    this.addWires();
  }

  private sort(shape: Shape): void {
    if (shape instanceof Solid) this.addSolid(shape);
    else if (shape instanceof Shell) this.shells.push(shape.Children() as Face[]);
    else if (shape instanceof Face) this.shells.push([shape]);
    else this.wires.push(shape as Wire | Edge | Vertex);
  }

  private finish(kind: RepresentationKind, entity: string, topology?: Topology): void {
    this.items.push({ kind, ref: this.out.add(entity), faces: this.faces });
    this.faces = [];
    this.tolerance = Math.max(this.tolerance, topology?.tolerance ?? 0);
  }

  /** A solid shares nothing with its neighbours. What lies within it and bounds nothing is written beside it. */
  private addSolid(solid: Solid): void {
    const { out } = this;
    const shells: [Shape, Face[]][] = [];
    for (const part of solid.Children()) {
      const faces = part instanceof Shell ? (part.Children() as Face[]) : [];
      const bounding = faces.filter((face) => signOf(face.orientation) !== 0);
      if (bounding.length > 0) shells.push([part, bounding]);
      if (part instanceof Shell) this.shells.push(faces.filter((face) => signOf(face.orientation) === 0));
      else this.sort(part);
    }
    const all = shells.flatMap(([, faces]) => faces);
    if (all.length === 0) return;
    if (!all.every(hasSurface)) return this.finish('TESSELLATED', `TESSELLATED_SOLID('',${this.triangles(all)},$)`);

    const topology = new Topology(out);
    const closed = (faces: readonly Face[], isTurned: boolean): Ref => out.add(`CLOSED_SHELL('',${this.exact(topology, faces, isTurned)})`); // prettier-ignore
    const [[, outer]] = shells.splice(indexOfWidest(shells.map(([shell]) => shell)), 1);
    const shell = closed(outer, false);
    // A void is a shell that faces outward, turned over.
    const voids = shells.map(([, faces]) => out.add(`ORIENTED_CLOSED_SHELL('',*,${closed(faces, true)},.F.)`));
    const entity =
      voids.length > 0 ? `BREP_WITH_VOIDS('',${shell},${list(voids)})` : `MANIFOLD_SOLID_BREP('',${shell})`;
    this.finish('ADVANCED_BREP', entity, topology);
  }

  private addShells(): void {
    for (const faces of this.shells) {
      if (faces.length === 0) continue;
      if (faces.every(hasSurface)) {
        const topology = new Topology(this.out);
        const kind = faces.every((face) => signOf(face.orientation) !== 0) && areFacesClosed(faces) ? 'CLOSED' : 'OPEN';
        const shell = this.out.add(`${kind}_SHELL('',${this.exact(topology, faces, false)})`);
        this.finish('MANIFOLD_SURFACE', `SHELL_BASED_SURFACE_MODEL('',(${shell}))`, topology);
      } else this.finish('TESSELLATED', `TESSELLATED_SHELL('',${this.triangles(faces)},$)`);
    }
  }

  private exact(topology: Topology, faces: readonly Face[], isTurned: boolean): string {
    return list(faces.map((face) => this.noted(face, topology.face(isTurned ? face.Reversed() : face))));
  }

  private noted(face: Face, ref: Ref): Ref {
    this.faces.push([face, ref]);
    return ref;
  }

  private triangles(faces: readonly Face[]): string {
    return list(faces.map((face) => this.noted(face, addTriangles(this.out, face))));
  }

  private addWires(): void {
    const { out } = this;
    const topology = new Topology(out);
    const members = this.wires.flatMap((shape) => {
      if (shape instanceof Vertex) return out.point(shape.record.point.Coord(), 0, matrixOf(shape.location));
      const edges = (shape instanceof Edge ? [shape] : (shape.Children() as Edge[])).filter(hasLength);
      const path = shape instanceof Wire && edges.length > 1 ? connectedEdges(shape).filter(hasLength) : [];
      const joins = path.map((edge, i) => {
        const [end, start] = [TopExp.LastVertex(edge, true), TopExp.FirstVertex(path[(i + 1) % path.length], true)];
        return !!start && !!end?.IsSame(start);
      });
      if (path.length !== edges.length || !joins.slice(0, -1).every(Boolean)) return edges.map((edge) => topology.curve(edge)); // prettier-ignore
      const segments = path.map((edge, i) => {
        const sense = flag(edge.orientation === 'forward');
        return out.add(
          `COMPOSITE_CURVE_SEGMENT(.${joins[i] ? '' : 'DIS'}CONTINUOUS.,${sense},${topology.curve(edge)})`,
        );
      });
      return segments.length > 0 ? out.add(`COMPOSITE_CURVE('',${list(segments)},.F.)`) : [];
    });
    if (members.length > 0) this.finish('GEOMETRICALLY_BOUNDED_WIREFRAME', `GEOMETRIC_CURVE_SET('',${list(members)})`, topology); // prettier-ignore
  }
}

const hasSurface = (face: Face): boolean => face.record.surface !== undefined;

const hasLength = (edge: Edge): boolean => !edge.record.degenerated;

/** The shell that is round the others. */
function indexOfWidest(shells: readonly Shape[]): number {
  if (shells.length === 1) return 0;
  const widths = shells.map((shell) => shapeBox(shell)).map((box) => box[3] - box[0] + (box[4] - box[1]) + (box[5] - box[2])); // prettier-ignore
  return widths.reduce((best, width, i) => (width > widths[best] ? i : best), 0);
}

/** Adds a face as its triangles. */
function addTriangles(out: Entities, { record, location, orientation }: Face): Ref {
  if (!record.triangulation) {
    const other = record.surface ? 'where another face of its shell has only triangles' : 'where it has no surface';
    throw new DomainError(`each face of shape must have triangles ${other}, but one has none`);
  }
  const { nodes, triangles, normals } = record.triangulation;
  const m = matrixOf(location);
  const sense = orientation === 'reversed' ? -1 : 1;
  const rows = (values: ArrayLike<number>, row: (at: number) => string): string =>
    `(${Array.from({ length: values.length / 3 }, (_, i) => row(3 * i)).join(',\n')})`;
  const count = nodes.length / 3;
  const points = out.add(`COORDINATES_LIST('',${count},${rows(nodes, (at) => out.coordinates(nodes, at, m))})`);
  const turned = normals?.every((_, i) => i % 3 > 0 || normals[i] || normals[i + 1] || normals[i + 2]) ? normals.map((x) => sense * x) : []; // prettier-ignore
  const corners = rows(triangles, (at) => `(${triangles[at + 1 - sense] + 1},${triangles[at + 1] + 1},${triangles[at + 1 + sense] + 1})`); // prettier-ignore
  return out.add(`TRIANGULATED_FACE('',${points},${count},${rows(turned, (at) => unitVector(turned, at, m))},$,(),${corners})`); // prettier-ignore
}
