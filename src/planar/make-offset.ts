import { diagonalOf } from '../bnd/box.js';
import { BoxTree } from '../bnd/box-tree.js';
import { Assembler } from '../build/assembler.js';
import { MakeFace } from '../build/make-face.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { checkDir, type Dir } from '../gp/3d/dir.js';
import { checkBoolean, checkFinite, checkOneOf, checkOptions, checkPositive, reject } from '../standard/checks.js';
import { ConstructionError, NotDoneError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { ShapeMap } from '../topo/shape-map.js';
import { checkShape, type Edge, type Face, type Shape, type Vertex, type Wire } from '../topo/shape.js';
import { segmentOf } from './offset/loops.js';
import type { Node, Piece } from './offset/noding.js';
import { offsetLoops } from './offset/offset.js';
import { Obstacle } from './profile/parallel.js';
import type { Leg } from './offset/raw-offset.js';
import { chainsOf, checkProfile, edgesOf, wiresOf, type Chain } from './profile/chain.js';
import { PlanarBuilder } from './profile/edges.js';
import { frameOfFace, frameThrough, projectionOnto } from './profile/plane.js';
import { describePoint, gapBetween, regionOf, Segment } from './profile/segment.js';

/** How to offset. */
export interface OffsetOptions {
  /** What closes the gap at a corner: an arc, by default, or the two tangents. OCCT's `GeomAbs_Arc` and `GeomAbs_Intersection`. */
  readonly join?: 'round' | 'mitre';
  /** How far from its corner a mitre may reach, in distances: 1 or more, and 4 by default. A longer one is cut square there. */
  readonly mitreLimit?: number;
  /** For an open wire: whether to give one side, the right for a positive distance, and not the outline round both. */
  readonly isOpenResult?: boolean;
  /** The normal of an open wire's plane, from which its right is seen. By default its largest coordinate is positive. */
  readonly normal?: Dir;
  /** How far the offset of a spline or a conic may be from the exact one. By default, and at least, it is 1e-7. */
  readonly tolerance?: number;
}

const DEFAULT_MITRE_LIMIT = 4;

/** Past this, a mitre at a cusp would reach beyond where rounding lets lines meet. */
const MAX_MITRE_LIMIT = 1e4;

/**
 * The offset of a planar face, wire or edge within its plane: OCCT's `BRepOffsetAPI_MakeOffset`. The solutions are
 * wires. Loops split, merge and vanish as the distance demands. Lines and arcs stay lines and arcs; other curves
 * become splines.
 */
export class MakeOffset extends Algorithm<Wire> {
  private readonly build: PlanarBuilder;
  private readonly wires: Wire[] = [];
  /** The segments of each wire, if the wires bound a region. */
  private readonly loops: Segment[][] | undefined;
  private readonly origins: [source: Shape, edge: Edge][] = [];
  private readonly isMirrored: boolean;
  private faces: Face[] | undefined = undefined;
  private generated: ShapeMap<Shape, Edge[]> | undefined = undefined;

  /**
   * A positive distance grows a face, or what a closed wire encloses, and a negative one shrinks it. Throws a
   * `ConstructionError` if the shape is not in one plane, or is a closed wire that crosses itself.
   */
  constructor(shape: Face | Wire | Edge, distance: number, options: OffsetOptions = {}) {
    super();
    checkProfile(shape, ['face', 'wire', 'edge']);
    checkFinite('distance', distance);
    const { mitreLimit, isOpenResult, normal, tolerance } = settingsOf(options);
    const face = shape.ShapeType() === 'face' ? (shape as Face) : faceWithin(shape as Wire | Edge);
    const frame = face ? frameOfFace(face) : frameThrough(edgesOf(shape), normal);
    if (face && normal) frameThrough(edgesOf(shape), normal);
    const projection = projectionOnto(frame);
    const chains = (face ? wiresOf(face) : [shape as Wire | Edge]).flatMap((wire) => chainsOf(wire, projection));
    if (chains.length === 0) throw new ConstructionError('shape must have an edge, but has none');
    if (face && !chains.every((chain) => chain.isClosed))
      throw new ConstructionError('each wire of shape must be closed, but one is open');
    const isOneSided = isOpenResult && !face;
    this.build = new PlanarBuilder(frame);
    this.loops = isOneSided ? undefined : [];
    this.isMirrored = face?.location.Transformation().IsNegative() ?? false;

    if (Math.abs(distance) <= CONFUSION) {
      if (face || isOneSided) this.keep(chains);
      else this.fail('degenerate', `the outline of an open wire at a distance of ${distance} encloses nothing`);
      return;
    }
    try {
      const style = { distance: face || isOneSided ? distance : Math.abs(distance), mitreLimit };
      const loops = offsetLoops(
        chains.map((chain) => legsOf(chain, !face)),
        style,
      );
      this.assemble(isOneSided ? loops.flatMap(outwardRuns) : loops, style.distance, tolerance);
    } catch (error) {
      if (error instanceof Obstacle)
        this.fail('not-converged', `${error.message} near ${describePoint(this.build.point(error.at))}`);
      else if (error instanceof NotDoneError) this.fail('not-converged', error.message);
      else throw error;
    }
  }

  /** The one wire, or else a compound of all, which may be empty. */
  Shape(): Shape {
    if (this.NbSolutions() === 1) return this.wires[0];
    const builder = new BRepBuilder();
    const compound = builder.MakeCompound();
    for (const wire of this.wires) builder.Add(compound, wire);
    return compound;
  }

  /** The region that the wires bound, as faces with their holes. There are none for one side of an open wire. */
  Faces(): Face[] {
    this.NbSolutions();
    return [...(this.faces ??= this.nestedFaces())];
  }

  /** The edges of the result that run along an edge of the source, or round one of its vertices. */
  Generated(shape: Shape): Edge[] {
    checkShape('shape', shape);
    this.NbSolutions();
    if (!this.generated) {
      const generated = (this.generated = new ShapeMap<Shape, Edge[]>());
      for (const [source, edge] of this.origins) if (!generated.get(source)?.push(edge)) generated.set(source, [edge]);
    }
    return [...(this.generated.get(shape) ?? [])];
  }

  /** @internal */
  protected solutionAt(offset: number): Wire {
    return this.wires[offset];
  }

  private keep(chains: readonly Chain[]): void {
    for (const { links, isClosed } of chains) {
      for (const { edge } of links) this.origins.push([edge, edge]);
      this.wires.push(
        this.build.wire(
          links.map((link) => link.edge),
          isClosed,
        ),
      );
      this.loops?.push(links.map((link) => link.segment));
    }
    this.succeed(chains.length);
  }

  private assemble(rows: readonly (readonly Piece[])[], distance: number, tolerance: number): void {
    const { build } = this;
    const segments = rows.map((row) => row.map(segmentOf));
    const gaps = new Map<Node, number>();
    rows.forEach((row, i) =>
      row.forEach(({ from, to }, k) => {
        gaps.set(from, Math.max(gaps.get(from) ?? 0, gapBetween(from, segments[i][k].start)));
        gaps.set(to, Math.max(gaps.get(to) ?? 0, gapBetween(to, segments[i][k].end)));
      }),
    );
    const vertices = new Map<Node, Vertex>();
    for (const [node, gap] of gaps) vertices.set(node, build.vertex(node, gap));
    rows.forEach((row, i) => {
      const edges = row.map(({ curve, first, last, from, to }, k) => {
        let segment = segments[i][k];
        // A looser tolerance is met by a new fit of the exact curve, with fewer poles.
        if (tolerance > CONFUSION && segment.isFreeForm())
          segment = new Segment(curve.basis!.offsetCurve(distance), first, last);
        const edge = build.edge(segment, vertices.get(from)!, vertices.get(to)!, tolerance);
        this.origins.push([curve.origin, edge]);
        return edge;
      });
      this.wires.push(build.wire(edges, row[0].from === row[row.length - 1].to));
      this.loops?.push(segments[i]);
    });
    this.succeed(rows.length);
  }

  /** Each hole goes to the smallest outline that holds it. */
  private nestedFaces(): Face[] {
    const { loops = [], wires } = this;
    const regions = loops.map((loop) => regionOf([loop]));
    const outlines = [...regions.keys()].filter((i) => !regions[i].isUnbounded);
    const tree = new BoxTree(outlines.map((i) => regions[i].box()));
    const groups = outlines.map((i) => [wires[i]]);
    regions.forEach((region, i) => {
      if (!region.isUnbounded) return;
      const longest = loops[i].reduce((a, b) => (b.length() > a.length() ? b : a));
      const { x, y } = longest.at(0.47 * longest.first + 0.53 * longest.last);
      const holders = tree
        .itemsNear([x, y, 0, x, y, 0])
        .filter((k) => regions[outlines[k]].classify(x, y, 0, 0) !== 'out');
      const [holder] = holders.sort(
        (a, b) => diagonalOf(regions[outlines[a]].box()) - diagonalOf(regions[outlines[b]].box()),
      );
      // Only a face that has no outline, and so is all of the plane but its holes, leaves holes that nothing holds.
      (groups[holder ?? outlines.length] ??= []).push(wires[i]);
    });
    const plane = new Plane(this.build.frame);
    return groups.map((group) => new Assembler().face(new BRepBuilder().MakeFace(plane), group, !this.isMirrored));
  }
}

function settingsOf(options: OffsetOptions): {
  mitreLimit: number | undefined;
  isOpenResult: boolean;
  normal: Dir | undefined;
  tolerance: number;
} {
  checkOptions('options', options, ['join', 'mitreLimit', 'isOpenResult', 'normal', 'tolerance']);
  const { join = 'round', mitreLimit, isOpenResult = false, normal, tolerance = CONFUSION } = options;
  const isMitred = checkOneOf('join', join, ['round', 'mitre']) === 'mitre';
  if (mitreLimit !== undefined) {
    if (!isMitred) reject('join', join, '"mitre" if there is a mitreLimit');
    const isInRange = checkFinite('mitreLimit', mitreLimit) >= 1 && mitreLimit <= MAX_MITRE_LIMIT;
    if (!isInRange) reject('mitreLimit', mitreLimit, `from 1 to ${MAX_MITRE_LIMIT}`);
  }
  if (checkPositive('tolerance', tolerance) < CONFUSION) reject('tolerance', tolerance, `${CONFUSION} or more`);
  return {
    mitreLimit: isMitred ? (mitreLimit ?? DEFAULT_MITRE_LIMIT) : undefined,
    isOpenResult: checkBoolean('isOpenResult', isOpenResult),
    normal: normal === undefined ? normal : checkDir('normal', normal),
    tolerance,
  };
}

/** The face that a wire or an edge encloses, if it is closed. */
function faceWithin(shape: Wire | Edge): Face | undefined {
  const edges = edgesOf(shape);
  if (edges.length === 0 || !BRepTool.IsClosed(shape)) return undefined;
  try {
    return MakeFace(shape);
  } catch (error) {
    if (!(error instanceof ConstructionError)) throw error;
    frameThrough(edges);
    throw new ConstructionError(error.message.replace(/^outer/, 'shape'));
  }
}

/** A chain as a closed path of smooth segments; with `isBothWays`, there and back. */
function legsOf({ links }: Chain, isBothWays: boolean): Leg[] {
  const legs: Leg[] = [];
  for (const { edge, segment: whole, to } of links) {
    for (const segment of whole.smoothParts()) {
      legs.push({ segment, edge, corner: (segment.last === whole.last && to) || edge, isReturn: false, isTip: false });
    }
  }
  if (!isBothWays) return legs;
  const back = legs.map(({ segment, edge }, i) => ({
    segment: segment.reversed(),
    edge,
    corner: legs[i - 1]?.corner ?? links[0].from ?? edge,
    isReturn: true,
    isTip: i === 0,
  }));
  legs[legs.length - 1] = { ...legs[legs.length - 1], isTip: true };
  return legs.concat(back.reverse());
}

/** The stretches of a loop round an open wire that are on the wanted side. */
function outwardRuns(loop: Piece[]): Piece[][] {
  const start = loop.findIndex((piece) => piece.curve.isReturn) + 1;
  const runs: Piece[][] = [[]];
  for (let i = 0; i < loop.length; i++) {
    const piece = loop[(start + i) % loop.length];
    if (piece.curve.isReturn) runs.push([]);
    else runs[runs.length - 1].push(piece);
  }
  return runs.filter((run) => run.length > 0);
}
