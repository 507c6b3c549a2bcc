// Stage 1: every point at which the operands meet becomes a node, and is put on the edges and faces that it lies on.
//
// The best-defined points go first: vertices, then the singular points of the surfaces' intersections, then crossings of
// two edges, and last those of an edge and a face. A later point that is part of the same contact as an earlier one
// gives way to it. So a tangency, whose place is ill-conditioned, gets one node however it is found.
import { enlarge, boxesMeet, type Box } from '../../bnd/box.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { intersectCurveSurface } from '../../intersect/curve-surface/curve-surface.js';
import { intersectCurves } from '../../intersect/curves/curve-curve.js';
import {
  intersectSurfaces,
  type SectionCurve,
  type SurfaceContacts,
} from '../../intersect/surfaces/surface-surface.js';
import { CONFUSION } from '../../standard/precision.js';
import { OFF_CENTRE, type Node } from '../model/graph.js';
import type { Neighbourhood, OperandEdge, OperandFace } from '../model/operand.js';
import type { Tolerances } from '../model/tolerances.js';
import { doublesOf } from './doubles.js';
import { NodeGrid } from './node-grid.js';

/** Two faces, one of each operand, with the curves in which their surfaces meet. */
export interface FacePair {
  readonly faces: readonly [OperandFace, OperandFace];
  readonly curves: readonly SectionCurve[];
}

/** A node at which an edge goes through the inside of a face at a clear angle. */
export interface Piercing {
  readonly node: Node;
  readonly edge: OperandEdge;
  readonly face: OperandFace;
}

/** The sine of an angle between an edge and a face at which the edge surely goes through. */
const CLEAR_SLOPE = 0.02;

/** Finds the nodes. */
export class NodeFinder {
  readonly grid: NodeGrid;
  readonly pairs: FacePair[] = [];
  readonly piercings: Piercing[] = [];

  /**
   * @param touches - Points that are to be nodes in any case.
   * @param tick - Is told the share of the work that is done.
   */
  constructor(
    private readonly sides: readonly [Neighbourhood, Neighbourhood],
    private readonly tolerances: Tolerances,
    touches: readonly Xyz[],
    tick: (share: number) => void,
  ) {
    this.grid = new NodeGrid(tolerances);
    const [a, b] = sides;
    this.mergeVertices();
    const doubles = doublesOf(a, tolerances, (first, second) => this.sectionsOf(first, second).isSame);
    const steps: (() => void)[] = [];
    const both = [sides, [b, a]];
    for (const [own, other] of both) {
      for (const node of own.nodes) {
        if (node.current().edges.some((edge) => edge.part && !doubles.has(edge)))
          steps.push(() => this.locate(node.current(), other));
      }
    }
    for (const point of touches)
      steps.push(() => sides.forEach((side) => this.locate(this.grid.nodeAt(point, CONFUSION), side)));
    const gap = tolerances.fuzzy;
    a.faceTree.forEachPair(b.faceTree, gap, (i, j) => {
      const [first, second] = [a.faces[i], b.faces[j]];
      if (doubles.get(first) === second) markAsCoincident(first, second);
      else if (!doubles.has(first) && !doubles.has(second)) steps.push(() => this.meetFaces(first, second));
    });
    a.edgeTree.forEachPair(b.edgeTree, gap, (i, j) => {
      if (!doubles.has(a.edges[i]) && !doubles.has(b.edges[j]))
        steps.push(() => this.crossEdges(a.edges[i], b.edges[j]));
    });
    for (const [{ edges, edgeTree }, { faces, faceTree }] of both) {
      edgeTree.forEachPair(faceTree, gap, (i, j) => {
        if (!doubles.has(edges[i]) && !doubles.has(faces[j])) steps.push(() => this.pierce(edges[i], faces[j]));
      });
    }
    steps.forEach((step, i) => (tick(i / steps.length), step()));
  }

  /**
   * Puts the nodes within edges on all the faces that they touch. That adds something only where an operand touches
   * itself: a node that one of its faces gave may then lie on another.
   */
  locateOnAllFaces(): void {
    const paves = this.sides.flatMap(({ edges }) => edges).flatMap((edge) => edge.paves);
    for (const node of new Set(paves.map((pave) => pave.node.current())))
      for (const side of this.sides) this.locateOnFaces(node, side);
  }

  /** A vertex that is at the very point of another takes just that one, and else all that it touches. */
  private mergeVertices(): void {
    const [a, b] = this.sides;
    for (const node of a.nodes) this.grid.add(node);
    const twins = b.nodes.map(({ point, tolerance }) => {
      const near = this.grid.near(point, tolerance);
      const same = near.filter((node) => distanceOf(node.point, point) <= this.tolerances.betweenSurfaces());
      return same.length > 0 ? same : near;
    });
    b.nodes.forEach((node, i) => {
      if (twins[i].length === 0) return this.grid.add(node);
      for (const twin of [...twins[i], node]) twins[i][0].current().absorb(twin.current());
    });
  }

  private sectionsOf(first: OperandFace, second: OperandFace): SurfaceContacts {
    return intersectSurfaces(first.part(), second.part(), this.tolerances.betweenSurfaces(), this.tolerances.accuracy);
  }

  /** Puts a node on the edges and faces of one operand that it touches. */
  private locate(node: Node, side: Neighbourhood): void {
    const { tolerances } = this;
    const { edges, edgeTree } = side;
    for (const edge of edgeTree.itemsNear(this.boxOf(node)).map((i) => edges[i])) {
      if (node.edges.includes(edge)) continue;
      const { parameter, distance } = nearestOnCurve(edge.part!.curve, node.point, edge.first, edge.last);
      if (distance <= tolerances.between(node, edge)) this.putOnEdge(node, edge, parameter);
    }
    this.locateOnFaces(node, side);
  }

  private locateOnFaces(node: Node, { faces, faceTree }: Neighbourhood): void {
    for (const face of faceTree.itemsNear(this.boxOf(node)).map((i) => faces[i])) {
      if (node.faces.has(face) || !this.isOnFace(node, face)) continue;
      node.putOn(face);
      node.markAsContact();
    }
  }

  private boxOf(node: Node): Box {
    return enlarge([...node.point, ...node.point], this.tolerances.between(node, node));
  }

  private isOnFace(node: Pick<Node, 'point' | 'tolerance'>, face: OperandFace): boolean {
    const reach = this.tolerances.between(node, face);
    const { distance: exact } = face.part();
    if (exact && Math.abs(exact.at(...node.point)) > reach) return false;
    const { u, v, distance } = face.footOf(node.point);
    return distance <= reach && face.domain.classify(u, v) !== 'out';
  }

  private putOnEdge(node: Node, edge: OperandEdge, t: number): void {
    if (!node.edges.includes(edge)) {
      node.edges.push(edge);
      edge.paves.push({ t, node });
    }
    node.markAsContact();
  }

  private meetFaces(first: OperandFace, second: OperandFace): void {
    const { tolerances } = this;
    const faces = [first, second] as const;
    const found = this.sectionsOf(first, second);
    if (found.isSame) markAsCoincident(first, second);
    if (found.curves.length === 0) return;
    this.pairs.push({ faces, curves: found.curves });
    const points = [...found.points];
    // An edge only grazes the other surface where it crosses a line of tangency, but it crosses that line cleanly.
    for (const { curve, first: from, last: to, error, isTangent } of found.curves) {
      if (!isTangent) continue;
      const part = new CurvePart(curve.evaluator, from, to);
      for (const edge of new Set(faces.flatMap(({ wires }) => wires.flat().map((use) => use.edge)))) {
        const reach = tolerances.between(edge, { tolerance: error });
        if (!edge.part || !boxesMeet(edge.box, part.box(), reach)) continue;
        for (const { x, y, z } of intersectCurves(edge.part, part, reach).points) points.push([x, y, z]);
      }
    }
    const tolerance = Math.max(first.tolerance, second.tolerance);
    for (const point of points) {
      const isOn = (face: OperandFace, side: Neighbourhood): boolean =>
        this.isOnFace({ point, tolerance }, face) || this.isOnBoundary(point, tolerance, face, side);
      if (!isOn(first, this.sides[0]) || !isOn(second, this.sides[1])) continue;
      const node = this.grid.nodeAt(point, tolerance);
      for (const face of faces) node.putOn(face);
      node.markAsContact();
      for (const side of this.sides) this.locate(node, side);
    }
  }

  private isOnBoundary(point: Xyz, tolerance: number, face: OperandFace, { edges, edgeTree }: Neighbourhood): boolean {
    return edgeTree.itemsNear([...point, ...point], this.tolerances.widest()).some((i) => {
      const { faces, part, first, last } = edges[i];
      return (
        faces.includes(face) &&
        nearestOnCurve(part!.curve, point, first, last).distance <= this.tolerances.between(edges[i], { tolerance })
      );
    });
  }

  private crossEdges(first: OperandEdge, second: OperandEdge): void {
    const reach = this.tolerances.between(first, second);
    const { points, overlaps } = intersectCurves(first.part!, second.part!, reach);
    const places = points.map(({ onFirst, onSecond }) => [onFirst, onSecond]);
    for (const { onFirst, onSecond } of overlaps) places.push([onFirst[0], onSecond[0]], [onFirst[1], onSecond[1]]);
    const gapTo = (point: Xyz): number => nearestOnCurve(second.part!.curve, point, second.first, second.last).distance;
    for (const [s, t] of places) {
      if (isPartOfContact(first, s, (node) => node.edges.includes(second), gapTo, reach)) continue;
      // The node goes nearer to the edge that is the better known.
      const [p, q] = [first.part!.pointAt(s), second.part!.pointAt(t)];
      const share = first.tolerance / (first.tolerance + second.tolerance) || 0;
      const point: Xyz = [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1]), p[2] + share * (q[2] - p[2])];
      const node = this.grid.nodeAt(point, Math.max(first.tolerance, second.tolerance));
      node.origins.push(first.shape, second.shape);
      this.putOnEdge(node, first, s);
      this.putOnEdge(node, second, t);
    }
  }

  private pierce(edge: OperandEdge, face: OperandFace): void {
    if (edge.faces.some(({ coincident }) => coincident.includes(face))) return;
    const reach = this.tolerances.between(edge, face);
    const { points, overlaps } = intersectCurveSurface(edge.part!, face.part(), reach);
    const gapTo = (point: Xyz): number => Math.abs(face.part().distance?.at(...point) ?? face.footOf(point).distance);
    for (const { w, u, v } of [...points, ...overlaps.flatMap(({ from, to }) => [from, to])]) {
      if (isPartOfContact(edge, w, (node) => node.faces.has(face), gapTo, reach)) continue;
      if (face.domain.classify(u, v) === 'out') continue;
      const node = this.grid.nodeAt(edge.part!.pointAt(w), Math.max(edge.tolerance, face.tolerance));
      node.origins.push(edge.shape, face.shape);
      node.putOn(face);
      this.putOnEdge(node, edge, w);
      if (slopeOf(edge, w, face, u, v) > CLEAR_SLOPE) this.piercings.push({ node, edge, face });
    }
  }
}

/** The sine of the angle between an edge and a face, or NaN where either has no tangent. */
function slopeOf(edge: OperandEdge, t: number, face: OperandFace, u: number, v: number): number {
  const { d1u, d1v } = face.surface().D1(u, v);
  const [normal, tangent] = [d1u.Crossed(d1v), edge.curve().D1(t).d1];
  return Math.abs(normal.Dot(tangent)) / (normal.Magnitude() * tangent.Magnitude());
}

function markAsCoincident(first: OperandFace, second: OperandFace): void {
  first.coincident.push(second);
  second.coincident.push(first);
}

/** Whether an edge stays within reach of something from a parameter to the next node either way that is on it. */
function isPartOfContact(
  edge: OperandEdge,
  at: number,
  isOnIt: (node: Node) => boolean,
  gapTo: (point: Xyz) => number,
  reach: number,
): boolean {
  const part = edge.part!;
  const point = part.pointAt(at);
  const paves = edge.allPaves().filter(({ node }) => isOnIt(node));
  if (paves.some(({ node }) => distanceOf(node.point, point) <= reach)) return true;
  const before = Math.max(...paves.map(({ t }) => (t <= at ? t : -Infinity)));
  const after = Math.min(...paves.map(({ t }) => (t >= at ? t : Infinity)));
  const staysNear = (t: number): boolean =>
    Number.isFinite(t) &&
    [OFF_CENTRE, 0.2, 0.8].every((share) => gapTo(part.pointAt(at + share * (t - at))) <= 2 * reach);
  return staysNear(before) || staysNear(after);
}
