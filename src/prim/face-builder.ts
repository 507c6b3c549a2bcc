import type { Way } from '../geom/evaluators/surface-evaluator.js';
import { trimRange, type Range } from '../geom/geometry.js';
import { checkSurface, type Surface } from '../geom/surface.js';
import { checkInteger, reject } from '../standard/checks.js';
import { ConstructionError, NotDoneError } from '../standard/errors.js';
import { BRepBuilder } from '../topo/builder.js';
import type { Edge, Face, Vertex } from '../topo/shape.js';
import { Assembler, toleranceNear } from './assembler.js';
import { isoCurve, isoLine, isoView } from './iso-curve.js';
import { staysAt } from './make-edge.js';
import { PrimBuilder } from './prim-builder.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';

/** The bounds of a rectangle in (u, v), or none for those of the surface. */
export type FaceBounds = [] | [uMin: number, uMax: number, vMin: number, vMax: number];

interface Patch {
  readonly face: Face;
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vertex[];
}

/**
 * Builds the face on a rectangle in the (u, v) of any surface. Two sides that meet are one seam, a side that is a
 * single point is a degenerate edge, and corners that meet are one vertex: all of a sphere makes a closed face.
 */
export class FaceBuilder {
  private patch: Patch | undefined = undefined;

  /** With no face until `Init`. */
  constructor();
  /** The face on a rectangle, or on all of a bounded surface. */
  constructor(surface: Surface, ...bounds: FaceBounds);
  /** The same, with the builder that is to make the parts. */
  constructor(builder: BRepBuilder, surface: Surface, ...bounds: FaceBounds);
  constructor(...args: unknown[]) {
    if (args.length > 0) this.patch = patchFrom(args);
  }

  /** Builds another face, on a rectangle or on all of a bounded surface. */
  Init(surface: Surface, ...bounds: FaceBounds): void;
  /** The same, with the builder that is to make the parts. */
  Init(builder: BRepBuilder, surface: Surface, ...bounds: FaceBounds): void;
  Init(...args: unknown[]): void {
    this.patch = patchFrom(args);
  }

  /** The face, whose normal is that of the surface. */
  Face(): Face {
    return this.built().face;
  }

  /** The edge at 1 `vMin`, 2 `uMax`, 3 `vMax` or 4 `uMin`. It has the surface's parameter, and runs the way that rises. */
  Edge(index: number): Edge {
    return this.built().edges[checkInteger('index', index, 1, 4) - 1];
  }

  /** The vertex at 1 (`uMin`, `vMin`), 2 (`uMax`, `vMin`), 3 (`uMax`, `vMax`) or 4 (`uMin`, `vMax`). */
  Vertex(index: number): Vertex {
    return this.built().vertices[checkInteger('index', index, 1, 4) - 1];
  }

  private built(): Patch {
    if (!this.patch) throw new NotDoneError('the FaceBuilder has no face: call Init first');
    return this.patch;
  }
}

function patchFrom(args: unknown[]): Patch {
  const builder = new PrimBuilder(args[0] instanceof BRepBuilder ? (args.shift() as BRepBuilder) : undefined);
  const surface = checkSurface('surface', args.shift());
  const { u1, u2, v1, v2 } = surface.Bounds();
  const [uMin, uMax, vMin, vMax] = args.length > 0 ? (args as number[]) : [u1, u2, v1, v2];
  return buildPatch(
    builder,
    surface,
    sideRange('u', surface.uRange, uMin, uMax),
    sideRange('v', surface.vRange, vMin, vMax),
  );
}

function sideRange(name: string, range: Range, min: number, max: number): Range {
  const side = trimRange(range, `${name}Min`, min, `${name}Max`, max);
  if (side.first === -Infinity) reject(`${name}Min`, side.first, 'given and finite, as the surface is unbounded');
  if (side.last === Infinity) reject(`${name}Max`, side.last, 'given and finite, as the surface is unbounded');
  if (range.period === 0 && max < min) reject(`${name}Max`, max, `more than ${name}Min, ${min}`, ConstructionError);
  return side;
}

function buildPatch(builder: PrimBuilder, surface: Surface, u: Range, v: Range): Patch {
  const corners = [[u.first, v.first], [u.last, v.first], [u.last, v.last], [u.first, v.last]].map(([s, t]) => surface.Value(s, t)); // prettier-ignore
  const tolerance = Math.max(...corners.map(toleranceNear));
  const make = new Assembler(builder, tolerance);
  const vertices: Vertex[] = [];
  for (const point of corners) {
    vertices.push(vertices.find(({ record }) => record.point.Distance(point) <= tolerance) ?? make.vertex(point));
  }
  const face = builder.Builder().MakeFace(surface);

  const side = (way: Way, level: number, start: Vertex, end: Vertex): Edge => {
    const { first, last } = way === 0 ? u : v;
    if (start === end && staysAt(isoView(surface, way, level), first, last, start.record.point, tolerance)) {
      return make.edge(builder.MakeDegeneratedEdge(), start, first, end, last);
    }
    const { curve, error } = isoCurve(surface, way, level, first, last);
    for (const vertex of [start, end]) builder.Builder().UpdateVertex(vertex, error);
    return make.edge(builder.Builder().MakeEdge(curve, error), start, first, end, last);
  };
  /** The two sides along one way: the one that the wire takes forward, and the one that it takes back. */
  const sides = (way: Way, levels: readonly number[], ends: readonly number[]): Edge[] => {
    const { first, last } = way === 0 ? u : v;
    const [a, b, c, d] = ends.map((corner) => vertices[corner]);
    const [here, there] = levels.map((level) => isoView(surface, way, level));
    const meet = (t: number): boolean => here.Value(t).Distance(there.Value(t)) <= tolerance;
    const [line, backLine] = levels.map((level) => isoLine(way, level));
    const edge = side(way, levels[0], a, b);
    if (a === c && b === d && !edge.record.degenerated && sampleCurve(here.evaluator, first, last).every(meet)) {
      builder.SetPCurve(edge, face, line, backLine);
      return [edge, edge];
    }
    const back = side(way, levels[1], c, d);
    builder.SetPCurve(edge, face, line);
    builder.SetPCurve(back, face, backLine);
    return [edge, back];
  };
  const [bottom, top] = sides(0, [v.first, v.last], [0, 1, 3, 2]);
  const [right, left] = sides(1, [u.last, u.first], [1, 2, 0, 3]);
  const edges = [bottom, right, top, left];
  const wire = make.wire(
    edges.map((edge, i) => [edge, i < 2]),
    true,
  );
  return { face: make.face(face, [wire], true), edges, vertices };
}
