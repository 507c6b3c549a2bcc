// Wires from edges that meet, and from points.
import type { Pnt } from '../gp/3d/pnt.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkArray, checkBoolean, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { emptyCopy } from '../topo/copy.js';
import { signOf } from '../topo/kinds.js';
import { Edge, Wire, type Vertex } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import { greatest, least } from '../brep/arcs.js';
import { Assembler } from './assembler.js';
import { segment, toPnt, vertexAt } from './make-edge.js';

/** A place where ends of edges meet. Those of edge i are numbered 2i, at its first parameter, and 2i + 1. */
interface Joint {
  /** Of the first end that was found there, as is `reach`. */
  readonly point: Pnt;
  readonly reach: number;
  /** The earliest last. */
  readonly ends: number[];
}

/** The placed tolerance of a vertex. */
export function reachOf(vertex: Vertex): number {
  return vertex.record.tolerance * Math.abs(vertex.location.Transformation().ScaleFactor());
}

/** The first and the last vertex of an edge, which must have both. */
export function endsOf(name: string, edge: Edge): Vertex[] {
  const { first, last } = TopExp.Vertices(edge);
  if (!first || !last) throw new ConstructionError(`${name} must have a vertex at each end, but is unbounded`);
  return [first, last];
}

/** Straight edges through a row of points, and if `close` back to the first, which may then be given again as the last. */
export function MakePolygon(points: readonly (Pnt | Pnt2d)[], close = false): Wire {
  const vertices = Array.from(checkArray('points', points, 2), (point, i) => vertexAt(toPnt(`points[${i}]`, point)));
  const { point, tolerance } = vertices[0].record;
  const comesBack = vertices.length > 2 && point.Distance(vertices.at(-1)!.record.point) <= tolerance;
  if (comesBack) vertices.pop();
  const isClosed = checkBoolean('close', close) || comesBack;
  if (isClosed && vertices.length < 3) reject('the number of distinct points', vertices.length, 'at least 3 to close');
  if (isClosed) vertices.push(vertices[0]);
  const edges = vertices.slice(1).map((end, i) => segment(vertices[i], end, `points[${i + 1}]`));
  return new Assembler().wire(edges, isClosed);
}

/**
 * The wire of edges, or of other wires, that meet end to end. They may come in any order and direction: the wire runs
 * the way of the first. Ends within `tolerance`, or within that of their vertices, become one vertex; an edge that gets
 * a new vertex is copied, so none of those given changes.
 */
export function MakeWire(edges: readonly (Edge | Wire)[], tolerance = CONFUSION): Wire {
  checkNonNegative('tolerance', tolerance);
  const list = Array.from(checkArray('edges', edges, 1)).flatMap((item, i) => {
    const own = item instanceof Edge ? [item] : item instanceof Wire ? (item.Children() as Edge[]) : [];
    if (own.length === 0) reject(`edges[${i}]`, item, 'an edge or a wire with edges');
    return own.map((edge) => ({ edge, name: `edges[${i}]` }));
  });
  const vertices = list.flatMap(({ edge, name }) => endsOf(name, edge));
  const joints = jointsOf(vertices, tolerance);
  const shared = new Map([...new Set(joints)].map((joint) => [joint, merged(joint.ends.map((end) => vertices[end]))]));

  // The longest run through the first edge, as the end at which each edge starts. At a fork it takes the earliest.
  const left = new Set(list.keys());
  const runFrom = (end: number): number[] => {
    const run: number[] = [];
    for (let next; (next = joints[(run.at(-1) ?? end ^ 1) ^ 1].ends.pop()) !== undefined;) {
      if (left.delete(next >> 1)) run.push(next);
    }
    return run;
  };
  left.delete(0);
  const start = list[0].edge.orientation === 'reversed' ? 1 : 0;
  const onward = runFrom(start ^ 1);
  const path = [...runFrom(start).map((end) => end ^ 1).reverse(), start, ...onward]; // prettier-ignore
  const tips = [joints[path[0]], joints[path.at(-1)! ^ 1]];

  if (left.size > 0) {
    const onPath = new Set(path.map((end) => joints[end]));
    const strays = [...left].flatMap((i) => [2 * i, 2 * i + 1]);
    const branch = strays.find((end) => onPath.has(joints[end]));
    if (branch) throw new ConstructionError(`edges must meet end to end, but ${list[branch >> 1].name} branches off`);
    const gaps = strays.map((end) => least(tips.map(({ point }) => point.Distance(joints[end].point))));
    const gap = least(gaps);
    const { name } = list[strays[gaps.indexOf(gap)] >> 1];
    throw new ConstructionError(`edges must meet end to end, but ${name} is ${gap} from an end of the wire`);
  }
  const joined = path.map((end) => {
    const [first, last] = [end & ~1, end | 1].map((at) => shared.get(joints[at])!);
    const edge = withVertices(list[end >> 1].edge.Oriented('forward'), first, last);
    return end & 1 ? edge.Reversed() : edge;
  });
  return new Assembler().wire(joined, tips[0] === tips[1]);
}

/** The joint of each end. */
function jointsOf(vertices: readonly Vertex[], tolerance: number): Joint[] {
  // Ends that meet are neighbours along any line. Along this one, few others are.
  const keyOf = ({ point: { x, y, z } }: Joint): number => 0.72 * x + 0.53 * y + 0.44 * z;
  const joints = vertices.map((vertex, end) => ({
    point: BRepTool.Pnt(vertex),
    reach: Math.max(tolerance, reachOf(vertex)),
    ends: [end],
  }));
  const window = greatest(joints.map(({ reach }) => reach));
  const found: Joint[] = [];
  for (const own of joints.slice().sort((a, b) => keyOf(a) - keyOf(b))) {
    let joint: Joint = own;
    for (let i = found.length - 1; i >= 0 && joint === own && keyOf(own) - keyOf(found[i]) <= window; i--) {
      if (own.point.Distance(found[i].point) <= Math.max(own.reach, found[i].reach)) joint = found[i];
    }
    if (joint === own) found.push(own);
    else joint.ends.push(own.ends[0]);
    joints[own.ends[0]] = joint;
  }
  for (const { ends } of found) ends.sort((a, b) => b - a);
  return joints;
}

/** The last of some vertices if it reaches as far as the others, or else a new one that does. */
function merged(vertices: readonly Vertex[]): Vertex {
  const kept = vertices.at(-1)!;
  const [point, reach] = [BRepTool.Pnt(kept), reachOf(kept)];
  const needs = vertices.map((vertex) => {
    const gap = BRepTool.Pnt(vertex).Distance(point);
    return reachOf(vertex) + (gap <= 1e-3 * reach ? 0 : gap);
  });
  return greatest(needs) <= reach ? kept : new BRepBuilder().MakeVertex(point, greatest(needs));
}

/** A forward edge with these ends: itself if it has them, or else a copy. */
function withVertices(edge: Edge, first: Vertex, last: Vertex): Edge {
  const parts = edge.Children();
  const wanted = parts.map((part) => {
    const sign = signOf(part.orientation);
    return sign === 0 ? part : (sign > 0 ? first : last).Oriented(part.orientation);
  });
  if (wanted.every((part, i) => part.IsSame(parts[i]))) return edge;
  const builder = new BRepBuilder();
  const copy = new Edge(emptyCopy(edge.record), edge.location, 'forward');
  for (const part of wanted) builder.Add(copy, part);
  builder.Closed(copy, first.IsSame(last));
  return copy;
}
