import type { ParametricDirection } from '../geom/evaluators/surface-evaluator.js';
import { trimRange, type Range } from '../geom/geometry.js';
import { isoLine, isoView } from '../geom/surfaces/iso-curve.js';
import { checkSurface, type Surface } from '../geom/surfaces/surface.js';
import { checkInteger, reject } from '../standard/checks.js';
import { ConstructionError, NotDoneError } from '../standard/errors.js';
import { BRepBuilder } from '../topo/building/builder.js';
import type { Edge, Face, Vertex } from '../topo/shape.js';
import { Assembler, toleranceNear } from './assembler.js';
import { isoCurve } from './iso-curve.js';
import { staysNear } from './make-edge.js';
import { PrimBuilder } from './prim-builder.js';

interface Patch {
  readonly face: Face;
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vertex[];
}

/** The bounds of a rectangle in (u, v), or none for those of the surface. */
export type FaceBounds = [] | [uMin: number, uMax: number, vMin: number, vMax: number];

/**
 * Builds the face on a rectangle in the (u, v) of any surface. Two sides that meet are one seam, a side that is a
 * single point is a degenerate edge, and corners that meet are one vertex: all of a sphere makes a closed face.
 */
export class FaceBuilder {
  #patch: Patch | undefined;

  /** With no face until `Init`. */
  constructor();
  /** The face on a rectangle, or on all of a bounded surface. */
  constructor(surface: Surface, ...bounds: FaceBounds);
  /** The same, with the builder that is to make the parts. */
  constructor(builder: BRepBuilder, surface: Surface, ...bounds: FaceBounds);
  constructor(...args: unknown[]) {
    if (args.length > 0) this.#patch = patchFrom(args);
  }

  /** Builds another face, on a rectangle or on all of a bounded surface. */
  Init(surface: Surface, ...bounds: FaceBounds): void;
  /** The same, with the builder that is to make the parts. */
  Init(builder: BRepBuilder, surface: Surface, ...bounds: FaceBounds): void;
  Init(...args: unknown[]): void {
    this.#patch = patchFrom(args);
  }

  /** The face, whose normal is that of the surface. */
  Face(): Face {
    return this.#built().face;
  }

  /** The edge at 1 `vMin`, 2 `uMax`, 3 `vMax` or 4 `uMin`. It has the surface's parameter, and runs the way that rises. */
  Edge(index: number): Edge {
    return this.#built().edges[checkInteger('index', index, 1, 4) - 1];
  }

  /** The vertex at 1 (`uMin`, `vMin`), 2 (`uMax`, `vMin`), 3 (`uMax`, `vMax`) or 4 (`uMin`, `vMax`). */
  Vertex(index: number): Vertex {
    return this.#built().vertices[checkInteger('index', index, 1, 4) - 1];
  }

  #built(): Patch {
    if (!this.#patch) throw new NotDoneError('the FaceBuilder has no face: call Init first');
    return this.#patch;
  }
}

function sideRange(name: string, range: Range, bounds: unknown[]): Range {
  const [min, max] = bounds as number[];
  const side = trimRange(range, `${name}Min`, min, `${name}Max`, max);
  if (range.period === 0 && max < min) reject(`${name}Max`, max, `more than ${name}Min, ${min}`, ConstructionError);
  if (side.first === -Infinity) reject(`${name}Min`, min, 'given and finite');
  if (side.last === Infinity) reject(`${name}Max`, max, 'given and finite');
  return side;
}

function patchFrom(args: unknown[]): Patch {
  const shapes = args[0] instanceof BRepBuilder ? (args.shift() as BRepBuilder) : new BRepBuilder();
  const builder = new PrimBuilder(shapes);
  const surface = checkSurface('surface', args.shift());
  const [u, v] = [surface.uRange, surface.vRange].map((range, uOrV) =>
    sideRange('uv'[uOrV], range, args.length > 0 ? args.slice(2 * uOrV) : [range.first, range.last]),
  );
  const corners = [u.first, u.last, u.last, u.first].map((at, i) => surface.Value(at, i < 2 ? v.first : v.last));
  const tolerance = Math.max(...corners.map((point) => toleranceNear(point)));
  const make = new Assembler(builder, tolerance);
  const vertices: Vertex[] = [];
  for (const point of corners) {
    vertices.push(vertices.find(({ record }) => record.point.Distance(point) <= tolerance) ?? make.vertex(point));
  }
  const [a, b, c, d] = vertices;
  const face = shapes.MakeFace(surface);

  /** The edge along one way at a level. It is `opposite`, as a seam, if it meets that one all along. */
  const side = (uOrV: ParametricDirection, level: number, start: Vertex, end: Vertex, opposite?: Edge): Edge => {
    const range = uOrV === 0 ? u : v;
    const { first, last } = range;
    const view = isoView(surface, uOrV, level);
    const line = isoLine(uOrV, level);
    const across = uOrV === 0 ? v.first : u.last;
    let edge: Edge;
    if (start === end && staysNear(view, range, () => start.record.point, tolerance)) {
      edge = builder.MakeDegeneratedEdge();
    } else if (
      opposite &&
      staysNear(view, range, (t) => (uOrV === 0 ? surface.Value(t, across) : surface.Value(across, t)), tolerance)
    ) {
      builder.SetPCurve(opposite, face, isoLine(uOrV, across), line);
      return opposite;
    } else {
      const [curve, error] = isoCurve(surface, uOrV, level, range);
      for (const vertex of [start, end]) shapes.UpdateVertex(vertex, error);
      edge = shapes.MakeEdge(curve, error);
    }
    builder.SetPCurve(make.edge(edge, start, first, end, last), face, line);
    return edge;
  };
  const bottom = side(0, v.first, a, b);
  const right = side(1, u.last, b, c);
  const top = side(0, v.last, d, c, a === d && b === c ? bottom : undefined);
  const left = side(1, u.first, a, d, a === b && c === d ? right : undefined);
  const wire = make.wire([bottom, right, top.Reversed(), left.Reversed()], true);
  return { face: make.face(face, [wire]), edges: [bottom, right, top, left], vertices };
}
