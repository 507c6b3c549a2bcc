// Who is next to whom: the two faces of an edge, and the edges and faces in order round a vertex.
import { contradiction, type Node } from '../../boolean/model/graph.js';
import type { OperandEdge, OperandFace } from '../../boolean/model/operand.js';
import { AT_ONE_PLACE } from '../../boolean/split/uses.js';
import { startOf, endOf, type Coedge } from '../../brep/coedge.js';
import { distanceOf } from '../../extrema/minimum.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import { Vec } from '../../gp/3d/vec.js';

/** Faces that meet at a smaller angle than this are tangent, and so are edges. */
export const SMOOTH_ANGLE = 0.01;

/** A face beside an edge, with its use of that edge. */
export interface Support {
  readonly face: OperandFace;
  readonly coedge: Coedge;
  /** Whether that use is of another edge, which runs alongside the other way. */
  readonly isOpposed?: boolean;
}

/** The faces on the left and the right of an edge, seen from outside. */
export type Supports = readonly [left: Support, right: Support];

/** One end of an edge. */
export interface End {
  readonly edge: OperandEdge;
  readonly isStart: boolean;
}

/** A face at one of its vertices. */
export interface Sector {
  readonly face: OperandFace;
  /** Where the face has the vertex. */
  readonly place: readonly [u: number, v: number];
}

/** An end at a vertex, and the face that comes after it round that vertex: on its right, seen from outside as it leaves. */
export type Spoke = End & Sector;

/** A function of an edge or a face that is worked out once for each. */
function remembered<K extends object, V>(find: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = find(key)));
    return value as V;
  };
}

/** The supports of an edge, or nothing if it has not just two. */
export const supportsOf = /* @__PURE__ */ remembered((edge: OperandEdge): Supports | undefined => {
  const uses: Support[] = [];
  for (const face of edge.faces)
    for (const wire of face.wires)
      for (const use of wire) if (use.edge === edge) uses.push({ face, coedge: use.coedge });
  const left = uses.findIndex(({ face, coedge }) => coedge.isReversed === face.sense < 0);
  return edge.part && uses.length === 2 && left >= 0 ? [uses[left], uses[1 - left]] : undefined;
});

/** The (u, v) in a face of the point at a share of an edge's range. */
export function placeOf({ coedge, isOpposed }: Support, share: number): [u: number, v: number] {
  const [u, v] = coedge.pcurve.jet(coedge.first + (isOpposed ? 1 - share : share) * (coedge.last - coedge.first), 0);
  return [u, v];
}

/** The unit normal of a face, out of its solid. */
export function outwardAt(face: OperandFace, u: number, v: number): Vec {
  return flatOf(face)?.normal ?? face.normalAt(u, v).Multiplied(face.sense);
}

/** The frame and the outward normal of a flat face. */
export const flatOf = /* @__PURE__ */ remembered((face: OperandFace) => {
  const form = surfaceForm(face.surface().evaluator);
  return form.type === 'plane' ? { frame: form.frame, normal: face.normalAt(0, 0).Multiplied(face.sense) } : undefined;
});

/** The angle by which the normal turns across an edge, at its middle: positive where the edge is convex. */
export const turnAcross = /* @__PURE__ */ remembered((edge: OperandEdge) => turnAt(edge, 0.5));

function turnAt(edge: OperandEdge, share: number): number {
  const supports = supportsOf(edge);
  if (!supports) return 0;
  const [left, right] = supports.map((support) => outwardAt(support.face, ...placeOf(support, share)));
  const tangent = edge.curve().D1(edge.first + share * (edge.last - edge.first)).d1;
  return Math.sign(left.Crossed(right).Dot(tangent)) * left.Angle(right);
}

/** Whether the faces of an edge meet at an angle. */
export const isSharp = /* @__PURE__ */ remembered(
  (edge: OperandEdge) =>
    Math.abs(turnAcross(edge)) > SMOOTH_ANGLE ||
    [0.13, 0.87].some((share) => Math.abs(turnAt(edge, share)) > SMOOTH_ANGLE),
);

/** The parameter of an end. */
export function parameterOf({ edge, isStart }: End): number {
  return isStart ? edge.first : edge.last;
}

/** The unit directions in which an edge leaves its start and its end, from short chords, as the curve may stand still. */
const directionsOf = /* @__PURE__ */ remembered(({ part, first, last }: OperandEdge) =>
  [
    [first, last],
    [last, first],
  ].map(([near, far]) => {
    const [p, q] = [part!.pointAt(near), part!.pointAt(near + 1e-6 * (far - near))];
    const length = distanceOf(p, q) || 1;
    return new Vec((q[0] - p[0]) / length, (q[1] - p[1]) / length, (q[2] - p[2]) / length);
  }),
);

/** The unit direction in which an edge leaves its vertex. */
export function directionOf({ edge, isStart }: End): Vec {
  return directionsOf(edge)[isStart ? 0 : 1];
}

/** Whether one edge goes straight on into another at a vertex. */
export function goesOn(a: End, b: End): boolean {
  const [p, q] = [directionOf(a), directionOf(b)];
  return p.Dot(q) < 0 && p.CrossMagnitude(q) < SMOOTH_ANGLE;
}

/** The outward normals of the faces on the left and the right of an end, as its edge leaves the vertex. */
export function normalsAt({ edge, isStart }: End): Vec[] {
  const normals = supportsOf(edge)!.map((support) => outwardAt(support.face, ...placeOf(support, isStart ? 0 : 1)));
  return isStart ? normals : normals.reverse();
}

/** The vertices of some edges. */
export function nodesOf(edges: Iterable<OperandEdge>): Set<Node> {
  const nodes = new Set<Node>();
  for (const { start, end } of edges) nodes.add(start).add(end);
  return nodes;
}

/** The ends at a vertex, in no order. A degenerate edge has none. */
export function endsAt(node: Node): End[] {
  const ends: End[] = [];
  for (const edge of node.edges) {
    if (!edge.part) continue;
    if (edge.start === node) ends.push({ edge, isStart: true });
    if (edge.end === node) ends.push({ edge, isStart: false });
  }
  return ends;
}

/** The face on the right or the left of an end, as its edge leaves the vertex. */
function sectorBeside({ edge, isStart }: End, isRight: boolean): Sector {
  const { face, coedge } = supportsOf(edge)![isStart === isRight ? 1 : 0];
  return { face, place: (isStart === coedge.isReversed ? endOf : startOf)(coedge) };
}

/** The other end of the degenerate edge that a face has at a place, or that place if it has none. */
function pastPole(node: Node, face: OperandFace, place: Sector['place']): Sector['place'] {
  if (node.edges.every(({ part }) => part)) return place;
  for (const { coedge, edge } of face.wires.flat()) {
    if (edge.part || edge.start !== node) continue;
    const ends = [startOf(coedge), endOf(coedge)];
    const at = ends.findIndex(([u, v]) => Math.hypot(u - place[0], v - place[1]) <= AT_ONE_PLACE);
    if (at >= 0) return ends[1 - at];
  }
  return place;
}

/** The ends at a vertex, in order round it. Throws a `NotDoneError` unless the faces there form one ring. */
export function fanOf(node: Node): Spoke[] {
  const refuse = (): never => contradiction('a blend cannot end where solids touch,', node.point);
  if (!node.edges.every((edge) => !edge.part || supportsOf(edge))) refuse();
  const ends = endsAt(node);
  const lefts = ends.map((end) => sectorBeside(end, false));
  const spokes: Spoke[] = [];
  let next = 0;
  do {
    const { edge, isStart } = ends[next];
    const { face, place } = sectorBeside(ends[next], true);
    spokes.push({ edge, isStart, face, place });
    const [u, v] = pastPole(node, face, place);
    // A seam gives its face two corners at one vertex, which only (u, v) tells apart.
    const gaps = lefts.map((left) =>
      left.face === face ? Math.hypot(left.place[0] - u, left.place[1] - v) : Infinity,
    );
    next = gaps.indexOf(Math.min(...gaps));
  } while (next !== 0 && spokes.length < ends.length);
  if (next !== 0 || spokes.length < ends.length) refuse();
  return spokes;
}
