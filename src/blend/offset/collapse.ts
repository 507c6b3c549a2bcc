// The fillets that an offset uses up. One whose radius is no more than the offset shrinks to the sharp edge in which
// the offsets of its two neighbours meet, and the ball at a corner to a vertex.
//
//      +--- rail ---+
//      |            |      →      +------------+
//      +--- rail ---+
import type { Node } from '../../boolean/model/graph.js';
import type { OperandEdge, OperandFace } from '../../boolean/model/operand.js';
import { isSharp, placeOf, supportsOf, turnAcross, type Support, type Supports } from '../local/fans.js';
import { refuseAsTooCurved } from './surfaces.js';

/** An edge along which the angle round a fillet changes by less than this is one of its rails. */
const ALONG = 1e-4;

/** What becomes of the edges and vertices of some faces that vanish. */
export class Collapse {
  /** The edges that get no offset. */
  readonly lost = new Set<OperandEdge>();
  /** For the one rail of each fillet that stands for both, the faces that then meet in it. */
  readonly supports = new Map<OperandEdge, Supports>();
  private readonly groups = new Map<Node, Node[]>();

  /** Throws a `NotDoneError` if one of the faces is not a fillet. */
  constructor(faces: ReadonlySet<OperandFace>, distanceOf: (face: OperandFace) => number) {
    const railsOf = new Map([...faces].map((face) => [face, this.shrinkAcross(face, distanceOf)]));
    for (const [face, rails] of railsOf) {
      // A fillet round the end of another that vanishes has no length left.
      if (rails.some((rail) => this.lost.has(rail))) rails.forEach((rail) => this.shrink(rail));
      else if (rails.length > 0) this.merge(face, rails, faces);
    }
  }

  /** The vertices that become one with a vertex, itself included. */
  groupOf(node: Node): readonly Node[] {
    return this.groups.get(node) ?? [node];
  }

  /** Shrinks the edges that run across a face, and gives the others. */
  private shrinkAcross(face: OperandFace, distanceOf: (face: OperandFace) => number): OperandEdge[] {
    const type = face.surface().GetType();
    const rails: OperandEdge[] = [];
    for (const { coedge, edge } of face.wires.flat()) {
      const [from, to] = [0, 1].map((share) => placeOf({ face, coedge }, share)[type === 'torus' ? 1 : 0]);
      const isRail = edge.part && type !== 'sphere' && Math.abs(to - from) < ALONG;
      const opensGap = turnAcross(edge) * distanceOf(face) > 0 && edge.faces.every((one) => distanceOf(one) !== 0);
      if (isSharp(edge) && (isRail || opensGap || type === 'sphere')) refuseAsTooCurved(face);
      if (isRail) rails.push(edge);
      else this.shrink(edge);
    }
    const isFillet =
      type === 'sphere' ? face.wires.flat().some(({ edge }) => edge.faces.length > 1) : new Set(rails).size === 2;
    return isFillet ? rails : refuseAsTooCurved(face);
  }

  private shrink(edge: OperandEdge): void {
    this.lost.add(edge);
    const group = [...new Set([...this.groupOf(edge.start), ...this.groupOf(edge.end)])];
    for (const node of group) this.groups.set(node, group);
  }

  private merge(face: OperandFace, [kept, other]: readonly OperandEdge[], vanishing: ReadonlySet<OperandFace>): void {
    const [own, far] = [kept, other].map((rail) => supportsOf(rail) ?? refuseAsTooCurved(face));
    const [side, farSide] = [own, far].map((supports) => supports.findIndex((support) => support.face === face));
    const beyond: Support = { ...far[1 - farSide], isOpposed: side === farSide };
    const supports: Supports = side === 0 ? [beyond, own[1]] : [own[0], beyond];
    if (supports.some((support) => vanishing.has(support.face))) refuseAsTooCurved(face);
    this.supports.set(kept, supports);
    this.lost.add(other);
  }
}
