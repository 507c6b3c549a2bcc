// Wires from edges that meet, and from points.
import type { Pnt } from '../gp/pnt.js';
import type { Pnt2d } from '../gp/pnt2d.js';
import { checkArray, checkBoolean, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/builder.js';
import { emptyCopy } from '../topo/copy.js';
import { signOf } from '../topo/kinds.js';
import { Edge, Wire, type Vertex } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import { segment, toPnt, vertexAt } from './make-edge.js';

/** An end of an edge. Those of edge i are numbered 2i, at its first parameter, and 2i + 1. */
interface End {
  readonly vertex: Vertex;
  readonly point: Pnt;
  /** How far from the point the vertex reaches. */
  readonly reach: number;
}

/** The placed tolerance of a vertex. */
export function reachOf(vertex: Vertex): number {
  return vertex.record.tolerance * Math.abs(vertex.location.Transformation().ScaleFactor());
}

function wireOf(edges: readonly Edge[], isClosed: boolean): Wire {
  const builder = new BRepBuilder();
  const wire = builder.MakeWire();
  for (const edge of edges) builder.Add(wire, edge);
  builder.Closed(wire, isClosed);
  return wire;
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
  return wireOf(edges, isClosed);
}

/**
 * The wire of edges, or of other wires, that meet end to end. They may come in any order and direction: the wire runs
 * the way of the first. Ends within `tolerance`, or within that of their vertices, become one vertex; an edge that gets
 * a new vertex is copied, so none of those given changes.
 */
export function MakeWire(edges: readonly (Edge | Wire)[], tolerance = CONFUSION): Wire {
  checkNonNegative('tolerance', tolerance);
  const names: string[] = [];
  const list = Array.from(checkArray('edges', edges, 1)).flatMap((item, i) => {
    if (!(item instanceof Edge || item instanceof Wire)) reject(`edges[${i}]`, item, 'an edge or a wire');
    const own = item instanceof Edge ? [item] : (item.Children() as Edge[]);
    if (own.length === 0) reject(`the number of edges in edges[${i}]`, 0, 'at least 1');
    for (let k = 0; k < own.length; k++) names.push(`edges[${i}]`);
    return own;
  });
  const ends = list.flatMap((edge, i) => endsOf(names[i], edge));
  const joints = jointsOf(ends, tolerance);
  const path = pathFrom(list[0].orientation === 'reversed' ? 1 : 0, joints);
  if (path.length < list.length) throw strayError(path, ends, joints, names);

  const shared = new Map<readonly number[], Vertex>();
  for (const joint of joints) if (!shared.has(joint)) shared.set(joint, sharedVertex(joint.map((end) => ends[end])));
  const joined = path.map((start) => {
    const [first, last] = [start & ~1, start | 1].map((end) => shared.get(joints[end])!);
    const edge = withVertices(list[start >> 1].Oriented('forward'), first, last);
    return start & 1 ? edge.Reversed() : edge;
  });
  return wireOf(joined, joints[path[0]] === joints[path.at(-1)! ^ 1]);
}

function endsOf(name: string, edge: Edge): End[] {
  const { first, last } = TopExp.Vertices(edge);
  if (!first || !last) throw new ConstructionError(`${name} must have a vertex at each end, but is unbounded`);
  return [first, last].map((vertex) => ({ vertex, point: BRepTool.Pnt(vertex), reach: reachOf(vertex) }));
}

/** For each end, the list of all the ends that meet there, which they share. */
function jointsOf(ends: readonly End[], tolerance: number): number[][] {
  // Ends that meet are neighbours along any line. Along this one, few others are.
  const keys = ends.map(({ point: { x, y, z } }) => 0.7236 * x + 0.5257 * y + 0.4472 * z);
  const order = keys.map((_, end) => end).sort((a, b) => keys[a] - keys[b]);
  const window = ends.reduce((most, { reach }) => Math.max(most, reach), tolerance);
  const joints: number[][] = [];
  const leaders: number[] = [];
  for (const end of order) {
    const { point, reach } = ends[end];
    for (let i = leaders.length - 1; i >= 0 && !joints[end] && keys[end] - keys[leaders[i]] <= window; i--) {
      const leader = ends[leaders[i]];
      if (point.Distance(leader.point) <= Math.max(tolerance, reach, leader.reach)) joints[end] = joints[leaders[i]];
    }
    if (!joints[end]) leaders.push(end);
    (joints[end] ??= []).push(end);
  }
  for (const leader of leaders) joints[leader].sort((a, b) => b - a);
  return joints;
}

/** The end at which each edge starts, along the longest run through one. At a fork it takes the edge listed first. */
function pathFrom(start: number, joints: readonly (readonly number[])[]): number[] {
  const isTaken = new Set([start >> 1]);
  const untried = new Map<readonly number[], number[]>();
  const nextFrom = (end: number): number | undefined => {
    const choices = untried.get(joints[end]) ?? joints[end].slice();
    untried.set(joints[end], choices);
    while (choices.length > 0 && isTaken.has(choices.at(-1)! >> 1)) choices.pop();
    return choices.pop();
  };
  const runFrom = (end: number): number[] => {
    const run: number[] = [];
    for (let next = nextFrom(end); next !== undefined; next = nextFrom(next ^ 1)) {
      isTaken.add(next >> 1);
      run.push(next);
    }
    return run;
  };
  const onward = runFrom(start ^ 1);
  const back = runFrom(start).map((end) => end ^ 1);
  return [...back.reverse(), start, ...onward];
}

/** Names the edge that is nearest to carrying on a path that leaves some out. */
function strayError(path: number[], ends: End[], joints: number[][], names: string[]): ConstructionError {
  const isTaken = new Set(path.map((end) => end >> 1));
  const onPath = new Set(path.flatMap((end) => [joints[end], joints[end ^ 1]]));
  const tips = [path[0], path.at(-1)! ^ 1].map((end) => ends[end].point);
  let [stray, gap] = [0, Infinity];
  for (let end = 0; end < ends.length; end++) {
    if (isTaken.has(end >> 1)) continue;
    if (onPath.has(joints[end]))
      return new ConstructionError(`edges must make one run, but ${names[end >> 1]} branches off`);
    const distance = Math.min(...tips.map((tip) => tip.Distance(ends[end].point)));
    if (distance < gap) [stray, gap] = [end >> 1, distance];
  }
  return new ConstructionError(`edges must meet end to end, but ${names[stray]} is ${gap} from an end of the wire`);
}

/** The vertex of the earliest edge at a joint if it reaches the others' points, or else a new one that does. */
function sharedVertex(ends: readonly End[]): Vertex {
  const { vertex, point, reach } = ends.at(-1)!;
  const needed = ends.reduce((most, end) => {
    const gap = end.point.Distance(point);
    return Math.max(most, gap <= 1e-3 * reach ? end.reach : gap + end.reach);
  }, reach);
  return needed <= reach ? vertex : new BRepBuilder().MakeVertex(point, needed);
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
