// Who is next to whom: the two faces of an edge, and the edges and faces in order round a vertex.
import { contradiction, type Node } from '../../boolean/model/graph.js';
import type { OperandEdge, OperandFace } from '../../boolean/model/operand.js';
import { startOf, endOf, type Coedge } from '../../brep/coedge.js';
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

/** The supports of an edge, or nothing if it has not just two. */
export function supportsOf(edge: OperandEdge): Supports | undefined {
  const uses: Support[] = [];
  for (const face of edge.faces)
    for (const wire of face.wires)
      for (const use of wire) if (use.edge === edge) uses.push({ face, coedge: use.coedge });
  const left = uses.findIndex(({ face, coedge }) => coedge.isReversed === face.sense < 0);
  return edge.part && uses.length === 2 && left >= 0 ? [uses[left], uses[1 - left]] : undefined;
}

/** The (u, v) in a face of the point at a share of an edge's range. */
export function placeOf({ coedge, isOpposed }: Support, share: number): [u: number, v: number] {
  const [u, v] = coedge.pcurve.jet(coedge.first + (isOpposed ? 1 - share : share) * (coedge.last - coedge.first), 0);
  return [u, v];
}

/** The unit normal of a face, out of its solid. */
export function outwardAt(face: OperandFace, u: number, v: number): Vec {
  return face.normalAt(u, v).Multiplied(face.sense);
}

/** The angle by which the normal turns across an edge, at a share of its range: positive where the edge is convex. */
export function turnAcross(edge: OperandEdge, share = 0.5): number {
  const supports = supportsOf(edge);
  if (!supports) return 0;
  const [left, right] = supports.map((support) => outwardAt(support.face, ...placeOf(support, share)));
  const tangent = edge.curve().D1(edge.first + share * (edge.last - edge.first)).d1;
  return Math.sign(left.Crossed(right).Dot(tangent)) * left.Angle(right);
}

/** Whether the faces of an edge meet at an angle. */
export function isSharp(edge: OperandEdge): boolean {
  return [0.5, 0.13, 0.87].some((share) => Math.abs(turnAcross(edge, share)) > SMOOTH_ANGLE);
}

/** The parameter of an end. */
export function parameterOf({ edge, isStart }: End): number {
  return isStart ? edge.first : edge.last;
}

/** The unit direction in which an edge leaves its vertex. It is taken from a short chord, as the curve may stand still. */
export function directionOf(end: End): Vec {
  const { edge, isStart } = end;
  const [x, y, z] = edge.part!.pointAt(parameterOf(end));
  const [s, t, u] = edge.part!.pointAt(parameterOf(end) + (isStart ? 1e-6 : -1e-6) * (edge.last - edge.first));
  const length = Math.hypot(s - x, t - y, u - z) || 1;
  return new Vec((s - x) / length, (t - y) / length, (u - z) / length);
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

/** The ends at a vertex, in order round it. Throws a `NotDoneError` unless the faces there form one ring, with no pole. */
export function fanOf(node: Node): Spoke[] {
  const spokes: Spoke[] = [];
  const ends = node.edges.flatMap((edge) =>
    [true, false].flatMap((isStart) => ((isStart ? edge.start : edge.end) === node ? { edge, isStart } : [])),
  );
  const supports = new Map(node.edges.map((edge) => [edge, supportsOf(edge)]));
  if ([...supports.values()].includes(undefined))
    contradiction('a blend cannot end at a pole, or where solids touch,', node.point);
  const sideOf = (end: End, isRight: boolean): Support => supports.get(end.edge)![end.isStart === isRight ? 1 : 0];
  const placeIn = ({ coedge }: Support, { isStart }: End) => (isStart === coedge.isReversed ? endOf : startOf)(coedge);
  for (let end: End | undefined = ends.shift(); end;) {
    const support = sideOf(end, true);
    const [u, v] = placeIn(support, end);
    spokes.push({ ...end, face: support.face, place: [u, v] });
    // A seam gives its face two corners at one vertex, which only (u, v) tells apart.
    const gapTo = (other: End): number => {
      const beside = sideOf(other, false);
      const [s, t] = placeIn(beside, other);
      return beside.face === support.face ? Math.hypot(s - u, t - v) : Infinity;
    };
    ends.sort((a, b) => gapTo(a) - gapTo(b) || 0);
    if (ends.length > 0 && !(gapTo(ends[0]) < gapTo(spokes[0])))
      contradiction('a blend cannot end where solids touch,', node.point);
    end = ends.shift();
  }
  return spokes;
}
