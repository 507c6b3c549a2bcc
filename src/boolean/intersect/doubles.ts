// What both operands have whole, as two parts of one split do, or a shape and a changed copy of it. An operand does not
// cross itself, so such an edge or face meets nothing but its double. That saves the hardest intersections of all: those
// of neighbours that are tangent along their edge.
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import type { Neighbourhood, OperandEdge, OperandFace } from '../model/operand.js';
import { OFF_CENTRE } from '../model/graph.js';
import { interiorPoints } from '../model/interior.js';
import type { Tolerances } from '../model/tolerances.js';

const SAMPLES = [OFF_CENTRE, 0.03, 0.27, 0.71, 0.96];

/** The edges and faces that have a double, each with that double. The vertices that coincide must have been merged. */
export function doublesOf(
  { edges, faces }: Neighbourhood,
  tolerances: Tolerances,
  isSameSurface: (a: OperandFace, b: OperandFace) => boolean,
): Map<OperandEdge | OperandFace, OperandEdge | OperandFace> {
  const edgeDoubles = new Map<OperandEdge, OperandEdge>();
  for (const edge of edges) {
    const [start, end] = [edge.start.current(), edge.end.current()];
    if (start.vertices.length < 2 || end.vertices.length < 2) continue;
    const isDouble = (other: OperandEdge): boolean => {
      if (!other.part || other.faces[0].operand === edge.faces[0].operand) return false;
      const [from, to] = [other.start.current(), other.end.current()];
      if (!((from === start && to === end) || (from === end && to === start))) return false;
      const gapAt = (share: number): number =>
        nearestOnCurve(
          other.part!.curve,
          edge.part!.pointAt(edge.first + share * (edge.last - edge.first)),
          other.first,
          other.last,
        ).distance;
      return other.shape.IsSame(edge.shape) || SAMPLES.every((share) => gapAt(share) <= tolerances.betweenSurfaces());
    };
    const double = start.edges.find(isDouble);
    if (double) edgeDoubles.set(edge, double).set(double, edge);
  }

  const doubles = new Map<OperandEdge | OperandFace, OperandEdge | OperandFace>(edgeDoubles);
  const boundaryOf = ({ wires }: OperandFace): OperandEdge[] =>
    wires.flat().flatMap(({ edge }) => (edge.part ? edge : []));
  for (const face of edgeDoubles.size > 0 ? faces : []) {
    const others = boundaryOf(face).map((edge) => edgeDoubles.get(edge));
    if (others.includes(undefined)) continue;
    const isDouble = (other: OperandFace): boolean =>
      boundaryOf(other).length === others.length &&
      others.every((edge) => edge!.faces.includes(other)) &&
      (other.shape.IsSame(face.shape) || (isSameSurface(face, other) && overlap(face, other)));
    const double = others[0]!.faces.find(isDouble);
    if (double) doubles.set(face, double).set(double, face);
  }
  return doubles;
}

/** Whether two faces with one boundary on one surface are on the same side of it, as two halves of a ball are not. */
function overlap(face: OperandFace, other: OperandFace): boolean {
  const [place] = interiorPoints(face.domain.loops());
  const foot =
    place &&
    other.footOf(
      face
        .surface()
        .Value(...place)
        .Coord(),
    );
  return !!foot && foot.distance <= other.tolerance && other.domain.classify(foot.u, foot.v) === 'in';
}
