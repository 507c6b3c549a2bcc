// Faces on any surface, within wires that lie on it.
import { greatest } from '../../brep/arcs.js';
import { endOf, startOf } from '../../brep/coedge.js';
import { FaceDomain } from '../../brep/face-domain.js';
import { bakeScales } from '../../brep/transform.js';
import { curveBox } from '../../geom/bounds/boxes.js';
import { diagonalOf } from '../../bnd/box.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { ConstructionError } from '../../standard/errors.js';
import { BRepTool } from '../../topo/brep-tool.js';
import { BRepBuilder } from '../../topo/building/builder.js';
import { placedCurve } from '../../topo/edge-geometry.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Edge, Face, Vertex, Wire } from '../../topo/shape.js';
import { TopExp } from '../../topo/top-exp.js';
import { connectedEdges } from '../../topo/wire-explorer.js';
import { Assembler } from '../assembler.js';
import { standardAxes } from '../frames.js';
import { arrangeLoops, type LoopNesting } from '../loops.js';
import { endsOf, reachOf } from '../make-wire.js';
import { reversedUses } from '../seams/chains.js';
import { DraftEdge, DraftVertex, type EdgeUse } from '../seams/drafts.js';
import { draftFaces, type DraftFace } from '../seams/face.js';

/** An edge is on a surface if it is within its tolerance of it, or within this share of its size. */
const ON_SURFACE = 1e-5;

/** Wires may miss or overlap each other by this share of the face's size in (u, v). */
const UV_SLACK = 1e-6;

function refuse(index: number, fault: string): never {
  throw new ConstructionError(`wires[${index}] must ${fault}`);
}

/** The face within closed wires on a surface, with the normal of that. */
export function faceOnSurface(surface: Surface, given: readonly Wire[]): Face {
  const wires = given.map((wire, i) =>
    BRepTool.IsClosed(wire) ? bakeScales(wire).shape : refuse(i, 'be closed, but is open'),
  );
  return fromPCurves(surface, wires) ?? fromCurves(surface, wires);
}

/** Wires that were drawn on the surface, and close in its (u, v), are shared as they are. They may wind round it. */
function fromPCurves(surface: Surface, wires: readonly Wire[]): Face | undefined {
  const isDrawn = (edge: Edge): boolean => edge.record.pcurves.get(surface, edge.location.Inverted()) !== undefined;
  if (!wires.every((wire) => wire.NbChildren() > 0 && (wire.Children() as Edge[]).every(isDrawn))) return undefined;
  const faceOf = (loops: readonly Wire[]): Face => new Assembler().face(new BRepBuilder().MakeFace(surface), loops);
  const nestings = nestingsOf(faceOf(wires));
  if (nestings?.length !== wires.length) return undefined;
  return faceOf(
    wires.map((wire, i) => (nestings[i].isCounterClockwise === nestings[i].isHole ? wire.Reversed() : wire)),
  );
}

const SEVERAL_FACES = 'wires must bound one face, but bound several';

/** The nesting of a face's loops in (u, v), unless one is open there. Throws if they cross or lie apart. */
function nestingsOf(face: Face): LoopNesting[] | undefined {
  const domain = new FaceDomain(face.record);
  const { u1, u2, v1, v2 } = domain.bounds();
  const slack = UV_SLACK * Math.hypot(u2 - u1, v2 - v1);
  let widest = 0;
  const loops = domain.loops().map((loop) => {
    const corners = loop.map((coedge) => new Pnt(...startOf(coedge), 0));
    return loop.map((coedge, i) => {
      const { pcurve, first, last, isReversed } = coedge;
      const ends = [corners[i], corners[(i + 1) % loop.length]];
      widest = Math.max(widest, ends[1].Distance(new Pnt(...endOf(coedge), 0)));
      return { curve: pcurve.evaluator, first, last, isForward: !isReversed, ends: isReversed ? ends.reverse() : ends };
    });
  });
  if (widest > 1e3 * slack) return undefined;
  const nestings = arrangeLoops(loops, standardAxes(), slack + widest, () => {
    throw new ConstructionError('wires must not cross themselves or each other, but do');
  });
  if (nestings.filter(({ isHole }) => !isHole).length > 1) throw new ConstructionError(SEVERAL_FACES);
  return nestings;
}

/** Any other wires are copied, and get pcurves, seams and degenerate edges. */
function fromCurves(surface: Surface, wires: readonly Wire[]): Face {
  const precision = greatest(wires.flatMap((wire) => TopExp.MapShapes(wire, 'vertex').map(reachOf)));
  /** The one face that the wires of these numbers bound, some of them reversed. Drafting cuts edges, so each try has its own. */
  const draft = (senses: readonly (readonly [index: number, isReversed: boolean])[]): DraftFace => {
    const vertices = new ShapeMap<Vertex, DraftVertex>();
    const loops = senses.map(([i, isReversed]) => {
      const uses = usesOf(wires[i], i, vertices);
      return isReversed ? reversedUses(uses) : uses;
    });
    const faces = draftFaces(surface, loops, false, precision);
    loops.forEach((uses, k) => uses.forEach(({ edge }) => checkOnSurface(edge, senses[k][0], precision)));
    if (faces.length !== 1) throw new ConstructionError(SEVERAL_FACES);
    return faces[0];
  };
  const goesWithFirst = (i: number, isReversed: boolean): boolean => {
    try {
      return draft([[0, false], [i, isReversed]]).wires.length > 0; // prettier-ignore
    } catch (error) {
      if (error instanceof ConstructionError) return false;
      throw error;
    }
  };
  const senses = wires.map((_, i) => [i, i > 0 && !goesWithFirst(i, false) && goesWithFirst(i, true)] as const);
  const face = draft(senses).finish().Oriented('forward');
  nestingsOf(face);
  return face;
}

function usesOf(wire: Wire, index: number, vertices: ShapeMap<Vertex, DraftVertex>): EdgeUse[] {
  const draftOf = (vertex: Vertex): DraftVertex =>
    vertices.get(vertex) ?? vertices.set(vertex, new DraftVertex(BRepTool.Pnt(vertex).Coord())).get(vertex)!;
  const edges = new ShapeMap<Edge, DraftEdge>();
  const uses = connectedEdges(wire).flatMap((use) => {
    if (use.record.degenerated) return [];
    if (!edges.has(use)) {
      const { curve, first, last } = placedCurve(use) ?? refuse(index, 'have curves, but has an edge with none');
      const [start, end] = endsOf(`wires[${index}]`, use).map(draftOf);
      edges.set(use, new DraftEdge(curve, first, last, start, end));
    }
    return { edge: edges.get(use)!, isReversed: use.orientation === 'reversed' };
  });
  return uses.length > 0 ? uses : refuse(index, 'enclose some area, but is a single point');
}

function checkOnSurface({ curve, first, last, deviation }: DraftEdge, index: number, precision: number): void {
  const limit = Math.max(2 * precision, ON_SURFACE * diagonalOf(curveBox(curve!.evaluator, first, last)));
  if (!(deviation <= limit)) refuse(index, `lie on surface, but is up to ${deviation.toPrecision(2)} from it`);
}
