// All of a shape that can be nearest to another, in one box tree.
import { diagonalOf, type Box } from '../../bnd/box.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { magnitudeOf, tieOf } from '../../extrema/minimum.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { Explorer, forEachShape } from '../../topo/explorer.js';
import type { Edge, Face, Shape, Vertex } from '../../topo/shape.js';
import { TopExp } from '../../topo/top-exp.js';
import { boxAt, EdgeElement, Elements, pointOf, type FaceElement } from '../classify/elements.js';
import { SolidRegion } from '../classify/solid-region.js';
import { Cell } from './cell.js';

/** A vertex; or an end of an edge, or a corner of a face, that has no vertex there. */
export interface PointElement {
  readonly kind: 'vertex';
  readonly shape: Vertex | Edge | Face;
  readonly point: Xyz;
  readonly box: Readonly<Box>;
  /** The stored parameters of the end or the corner. */
  readonly u: number;
  readonly v: number;
}

/** A point, a curve or a face of a shape. */
export type Element = PointElement | EdgeElement | FaceElement;

/** A shape made ready for distances. It keeps what it learns, so use one for many. */
export class ShapeIndex {
  readonly elements: Element[] = [];
  readonly tree: BoxTree;
  /** What its solids take up, if it has any. */
  readonly region: SolidRegion | undefined;
  private seeds: PointElement[] | undefined = undefined;
  private seedTree: BoxTree | undefined = undefined;
  private readonly cells = new Map<Element, Cell>();

  /** Throws a `DomainError` if a face or an edge has no exact geometry. */
  constructor(private readonly shape: Shape) {
    const elements = new Elements();
    for (const vertex of TopExp.MapShapes(shape, 'vertex')) this.addPoint(vertex, pointOf(vertex), NaN, NaN);
    for (const edge of TopExp.MapShapes(shape, 'edge')) {
      const element = elements.edge(edge);
      if (!element) continue;
      this.elements.push(element);
      const { part } = element;
      if (edge.NbChildren() < 2) {
        for (const t of [part.first, part.last].filter(Number.isFinite)) this.addPoint(edge, part.pointAt(t), t, NaN);
      }
    }
    for (const face of TopExp.MapShapes(shape, 'face')) {
      const element = elements.face(face);
      this.elements.push(element);
      if (element.edges.length === 0) this.addSides(element);
    }
    this.tree = new BoxTree(this.elements.map(({ box }) => box));
    const solids = [...new Explorer(shape, 'solid')];
    this.region = solids.length > 0 ? new SolidRegion(solids, elements) : undefined;
  }

  /** A point of each of its connected pieces, of those that may be within a solid of another shape. */
  seedsFor(other: ShapeIndex): readonly PointElement[] {
    if (!other.region) return [];
    const seeds = (this.seeds ??= this.findSeeds());
    if (seeds.length < 2 || other.region.holdsInfinity() || diagonalOf(other.tree.box()) === Infinity) return seeds;
    this.seedTree ??= new BoxTree(seeds.map(({ box }) => box));
    return this.seedTree.itemsNear(other.tree.box()).map((i) => seeds[i]);
  }

  /** The cell of a whole edge or face; of an unbounded one, a cell with all of it that is in a box. */
  cellOf(element: EdgeElement | FaceElement, within: Readonly<Box>): Cell {
    let cell = this.cells.get(element);
    if (cell) return cell;
    const isBounded = diagonalOf(element.box) < Infinity;
    if (element.kind === 'edge') {
      const { first, last } = element.part.within(within);
      cell = new Cell(element, { u1: first, u2: last, v1: 0, v2: 0 });
    } else {
      cell = new Cell(element, isBounded ? element.part.bounds : element.boundsWithin(within));
    }
    if (isBounded) this.cells.set(element, cell);
    return cell;
  }

  private findSeeds(): PointElement[] {
    const seeds = this.elements.filter(
      (e): e is PointElement => e.kind === 'vertex' && e.shape.ShapeType() !== 'vertex',
    );
    const addFirstVertex = (piece: Shape): void => {
      const walk = new Explorer(piece, 'vertex');
      if (walk.More()) seeds.push(pointElement(walk.Current(), pointOf(walk.Current()), NaN, NaN));
    };
    const kinds = ['shell', 'face', 'wire', 'edge', 'vertex'] as const;
    kinds.forEach((kind, i) => forEachShape(this.shape, kind, addFirstVertex, kinds[i - 1]));
    return seeds;
  }

  private addPoint(shape: PointElement['shape'], point: Xyz, u: number, v: number): void {
    this.elements.push(pointElement(shape, point, u, v));
  }

  /** A face that is its whole surface has the sides and corners of that for its boundary. */
  private addSides(face: FaceElement): void {
    const { u1, u2, v1, v2 } = face.part.bounds;
    const [us, vs] = [[u1, u2].filter(Number.isFinite), [v1, v2].filter(Number.isFinite)]; // prettier-ignore
    const addSide = (frame: number[], first: number, last: number): void => {
      const curve = mapped(new OnSurfaceEvaluator(new LineEvaluator(frame), face.form), face.matrix);
      const side = new EdgeElement(face.shape, new CurvePart(curve, first, last), frame);
      // A pole is left to the corners.
      if (diagonalOf(side.box) > tieOf(magnitudeOf(side.box), 0) || !side.part.isBounded()) this.elements.push(side);
    };
    for (const u of us) addSide([u, 0, 0, 0, 1, 0], v1, v2);
    for (const v of vs) addSide([0, v, 0, 1, 0, 0], u1, u2);
    for (const u of us) for (const v of vs) this.addPoint(face.shape, face.pointAt(u, v), u, v);
  }
}

function pointElement(shape: PointElement['shape'], point: Xyz, u: number, v: number): PointElement {
  return { kind: 'vertex', shape, point, box: boxAt(point), u, v };
}
