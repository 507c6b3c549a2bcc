// The items of a shape representation as shapes: solids, shells, loose faces, free curves and triangles.
import { DraftVertex, type EdgeUse } from '../../../build/seams/drafts.js';
import type { DraftFace } from '../../../build/seams/face.js';
import { draftShells, mayHold, roughVolume, type DraftShell } from '../../../build/seams/shells.js';
import { areFacesClosed } from '../../../topo/closure.js';
import type { ShapeType } from '../../../topo/kinds.js';
import { IDENTITY } from '../../../topo/location.js';
import { flattened } from '../../../standard/lists.js';
import { FLAG, ShapeRecord } from '../../../topo/records/records.js';
import { shapeOf, type Face, type Shape } from '../../../topo/shape.js';
import type { Style } from '../../assembly.js';
import type { Context } from './context.js';
import type { Attributes, Entity } from './entity.js';
import { CURVES, polyline, SURFACES } from './geometry.js';
import type { Styles } from './styles.js';
import { readPolylines, readTriangles, TRIANGLES } from './tessellation.js';
import { FACES, Topology } from './topology.js';

/** The types of solids. */
export const SOLIDS = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP'];

/** The types of sets of shells. */
export const SHELL_MODELS = ['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL'];

const SHELLS = [
  'ORIENTED_CLOSED_SHELL',
  'ORIENTED_OPEN_SHELL',
  'CLOSED_SHELL',
  'OPEN_SHELL',
  'CONNECTED_FACE_SET',
  'CONNECTED_FACE_SUB_SET',
];

/** The items that only hold others, in their second attribute. */
const SETS = [
  'GEOMETRIC_SET',
  'GEOMETRIC_CURVE_SET',
  'EDGE_BASED_WIREFRAME_MODEL',
  'SHELL_BASED_WIREFRAME_MODEL',
  'TESSELLATED_GEOMETRIC_SET',
  'TESSELLATED_WIRE',
];

/** The items that are no shape: placements, annotations, views and values. */
const NO_SHAPE = /PLACEMENT|POINT|VERTEX|DIRECTION|VECTOR|OPERATOR|ANNOTATION|DRAUGHTING|CALLOUT|STYLED|CAMERA|LIGHT|TEXT|PLANAR_|COORDINATES|._REPRESENTATION_ITEM/; // prettier-ignore

/** The shapes of an item, and those of their faces that have a style other than the item's. */
export interface Body {
  readonly shapes: Shape[];
  readonly faceStyles: [Face, Style][];
}

/** A shape of some parts. */
export function shapeWith(type: ShapeType, parts: readonly Shape[], isClosed = false): Shape {
  const record = new ShapeRecord(type);
  if (isClosed) record.flags |= FLAG.closed;
  for (const part of parts) record.append(part);
  return shapeOf(record);
}

/** Reads one item of a representation. */
export class BodyReader implements Body {
  readonly shapes: Shape[] = [];
  readonly faceStyles: [Face, Style][] = [];
  private readonly topology: Topology;
  private readonly draftStyles = new Map<DraftFace, Style>();
  /** What makes the shapes, once no face can cut an edge any more. */
  private readonly pending: (() => Shape)[] = [];

  constructor(
    private readonly context: Context,
    private readonly styles: Styles,
    owner: Attributes,
    index: number,
  ) {
    this.topology = new Topology(context);
    this.item(owner, index, undefined, true);
    for (const make of this.pending) this.shapes.push(make());
  }

  private item(owner: Attributes, index: number, inherited: Style | undefined, isTop = false): void {
    const { context, topology, pending } = this;
    const entity = owner.ref(index);
    const style = isTop ? undefined : this.styles.of(entity, inherited);
    if (entity.among(SOLIDS)) this.solid(entity.read());
    else if (entity.among(SHELL_MODELS))
      this.loose(
        entity
          .read()
          .refs(1, SHELLS, 'a shell')
          .map((shell) => this.facesOf(shell, false, style)),
      );
    else if (entity.among(SHELLS)) this.loose([this.facesOf(entity, false, style)]);
    else if (entity.among(FACES) ?? entity.among(SURFACES)) {
      const faces = entity.among(FACES) ? topology.faces(entity, false) : topology.patch(owner, index);
      for (const face of this.styled(faces, style)) pending.push(() => this.finish(face));
    } else if (entity.among(CURVES)) this.wire(topology.path(owner, index));
    else if (entity.is('CONNECTED_EDGE_SET')) entity.read().map(1, (list, i) => this.wire([topology.edge(list, i)]));
    else if (entity.is('WIRE_SHELL')) entity.read().map(1, (list, i) => this.wire(topology.loop(list, i)));
    else if (entity.is('EDGE_CURVE')) this.wire([topology.edge(owner, index)]);
    else if (entity.among(SETS)) {
      entity.file.nested(entity, () => this.each(entity.read(), (list, i) => this.item(list, i, style)));
    } else if (entity.among(['TESSELLATED_SOLID', 'TESSELLATED_SHELL'])) {
      const faces = this.each(entity.read(), (list, i) => (list.ref(i).matches(/EDGE$|VERTEX$/) ? [] : this.triangles(list.ref(i, TRIANGLES), style))).flat(); // prettier-ignore
      const shell = shapeWith('shell', faces, areFacesClosed(faces));
      if (faces.length > 0) pending.push(() => (entity.is('TESSELLATED_SOLID') ? shapeWith('solid', [shell]) : shell));
    } else if (entity.among(TRIANGLES)) {
      for (const face of this.triangles(entity, style)) pending.push(() => face);
    } else if (entity.matches(/^TESSELLATED_(CURVE_SET|(CONNECTING_)?EDGE)$/)) {
      for (const curve of readPolylines(context, entity.read()).map(polyline)) {
        this.wire(topology.chain([{ ...curve.range, curve, isReversed: false }]));
      }
    } else if (entity.type === 'CARTESIAN_POINT' && !isTop) {
      const vertex = new DraftVertex(context.coordinates(owner, index));
      pending.push(() => shapeOf(vertex.finish()));
    } else if (
      entity.parts ? entity.matches(/SOLID|SURFACE|CURVE$/) && !entity.matches(/ANNOTATION/) : !entity.matches(NO_SHAPE)
    ) {
      throw owner.entity.error(`expected a kind of shape that can be read, but found ${entity.toString()}`);
    }
  }

  /** What can be built of the members of a set. */
  private each<T>(set: Attributes, build: (list: Attributes, i: number) => T): T[] {
    return set
      .map(1, (list, i) => set.entity.file.attempt(list.subject(i), () => build(list, i)))
      .filter((made) => made !== undefined);
  }

  private facesOf(entity: Entity, isFlipped: boolean, inherited: Style | undefined): DraftFace[] {
    const shell = entity.read();
    const style = this.styles.of(entity, inherited);
    if (entity.matches(/^ORIENTED/)) {
      return entity.file.nested(entity, () =>
        this.facesOf(shell.ref(2, SHELLS, 'a shell'), isFlipped === shell.flag(3), style),
      );
    }
    const listed = new Set<Entity>();
    const faces = this.each(shell, (list, i) => {
      const face = list.ref(i, FACES, 'a face');
      return listed.size < listed.add(face).size
        ? this.styled(this.topology.faces(face, isFlipped), this.styles.of(face, style))
        : [];
    });
    return flattened(faces);
  }

  private styled(faces: DraftFace[], style: Style | undefined): DraftFace[] {
    if (style) for (const face of faces) this.draftStyles.set(face, style);
    return faces;
  }

  private finish(draft: DraftFace): Face {
    const face = draft.finish();
    const style = this.draftStyles.get(draft);
    if (style) this.faceStyles.push([face, style]);
    return face;
  }

  private shell({ faces, isClosed }: DraftShell): Shape {
    return shapeWith(
      'shell',
      faces.map((face) => this.finish(face)),
      isClosed,
    );
  }

  private loose(shells: DraftFace[][]): void {
    for (const shell of shells.flatMap(draftShells)) this.pending.push(() => this.shell(shell));
  }

  /**
   * A shell that falls apart gives a solid for each piece, but a piece that faces the other way than the largest is a
   * void in that. What is not closed cannot be a solid, and stays a shell.
   */
  private solid(brep: Attributes): void {
    const entities = [
      brep.ref(1, SHELLS, 'a shell'),
      ...(brep.entity.is('BREP_WITH_VOIDS') ? brep.refs(2, SHELLS, 'a shell') : []),
    ];
    const pieces = entities
      .map((shell) => this.facesOf(shell, false, undefined))
      .flatMap((faces, i) =>
        draftShells(faces).map((shell) => ({ shell, isVoid: i > 0, volume: shell.isClosed ? roughVolume(shell) : 0 })),
      );
    if (pieces.length === 0) return;
    const main = pieces.reduce((a, b) =>
      b.shell.isClosed && !(Math.abs(b.volume) <= Math.abs(a.volume) && a.shell.isClosed) ? b : a,
    );
    const isWhole = pieces.every(({ shell, isVoid }) => isVoid || shell.isClosed);
    const isWithin = pieces.length > 1 && isWhole ? mayHold(main.shell) : undefined;
    const voids: DraftShell[] = [];
    for (const piece of pieces) {
      const { shell, volume } = piece;
      const isVoid =
        shell.isClosed && piece !== main && (piece.isVoid || volume * main.volume < 0) && !!isWithin?.(shell);
      if (volume !== 0 && volume < 0 !== isVoid) for (const face of shell.faces) face.isReversed = !face.isReversed;
      if (isVoid) voids.push(shell);
      else if (!shell.isClosed || (piece.isVoid && !isWhole)) this.pending.push(() => this.shell(shell));
      else
        this.pending.push(() =>
          shapeWith(
            'solid',
            [shell, ...(piece === main ? voids : [])].map((part) => this.shell(part)),
          ),
        );
    }
  }

  private wire(uses: readonly (EdgeUse | undefined)[]): void {
    if (!uses[0]) return;
    this.pending.push(() => {
      const edges = (uses as EdgeUse[]).flatMap(({ edge, isReversed }) => {
        const parts = edge.finish().map((record) => shapeOf(record, IDENTITY, isReversed ? 'reversed' : 'forward'));
        return isReversed ? parts.reverse() : parts;
      });
      return edges.length === 1 ? edges[0] : shapeWith('wire', edges);
    });
  }

  private triangles(entity: Entity, inherited: Style | undefined): Face[] {
    const face = readTriangles(this.context, entity.read());
    const style = this.styles.of(entity, inherited);
    if (face && style) this.faceStyles.push([face, style]);
    return face ? [face] : [];
  }
}
