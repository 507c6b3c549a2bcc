// A solid with each face moved along its normal and carried on until it meets its neighbours. It has the same vertices,
// edges and faces as before, but for fillets that are used up. Where any other would vanish, there is no result.
import { fitCurves } from '../../approx/fit-curves.js';
import { contradiction, OFF_CENTRE, type Node } from '../../boolean/model/graph.js';
import type { Operand, OperandEdge, OperandFace } from '../../boolean/model/operand.js';
import { startOf } from '../../brep/coedge.js';
import { footFrom, turnsTo } from '../../build/pcurves/projection.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { Circle } from '../../geom/curves/conics.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Line } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import type { ConicalSurface } from '../../geom/surfaces/elementary-surface.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { intersectSurfaces } from '../../intersect/surfaces/surface-surface.js';
import { solve } from '../../math/linear.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { isSharp, outwardAt, placeOf, supportsOf } from '../local/fans.js';
import { partAround, type Arc } from '../local/meeting.js';
import { ballSection, contactNear, type Hint } from '../local/sections.js';
import { inMeridian, raised, SAMPLES, Spine } from '../local/spine.js';
import { Surgery, type Operated } from '../local/surgery.js';
import { roundApex } from './apex.js';
import { Collapse } from './collapse.js';
import { offsetSurfaceOf } from './surfaces.js';

const MAX_STEPS = 40;

/** Keeps a vertex where it is along any direction that its faces leave free. It is below the square of a sharp angle. */
const DAMPING = 1e-7;

/** Offsets a solid. In its history each face and edge generates its offset. */
export function offsetSolid(
  solid: Operand,
  distanceOf: (face: OperandFace) => number,
  roundsApexes: boolean,
): Operated {
  return new Offsetter(solid, distanceOf, roundsApexes).result();
}

class Offsetter {
  private readonly surgery: Surgery;
  private readonly collapse: Collapse;
  /** The offsets of the faces that have one. */
  private readonly faces = new Map<OperandFace, OperandFace>();
  private readonly spines = new Map<OperandEdge, Spine>();
  private readonly smooth = new Set<OperandEdge>();
  private readonly nodes = new Map<Node, Node>();
  /** The apexes that have got a round. */
  private readonly rounded = new Set<Node>();

  constructor(
    private readonly solid: Operand,
    private readonly distanceOf: (face: OperandFace) => number,
    private readonly roundsApexes: boolean,
  ) {
    this.surgery = new Surgery(solid);
    for (const face of solid.faces) {
      const surface = offsetSurfaceOf(face, distanceOf(face));
      if (surface) this.faces.set(face, this.surgery.addFace(surface, face.sense, face.shape));
    }
    this.collapse = new Collapse(new Set(solid.faces.filter((face) => !this.faces.has(face))), distanceOf);
    for (const edge of solid.edges) {
      this.surgery.remove(edge);
      if (!edge.part) continue;
      if (!supportsOf(edge)) contradiction('an edge with other than two faces cannot be offset,', edge.start.point);
      const isSmooth = !isSharp(edge);
      if (isSmooth && new Set(edge.faces.map(distanceOf)).size > 1)
        contradiction('an open face is tangent to a wall', edge.start.point, edge.faces);
      if (this.collapse.lost.has(edge)) continue;
      const merged = this.collapse.supports.get(edge);
      this.spines.set(edge, new Spine(edge, merged));
      if (isSmooth && !merged) this.smooth.add(edge);
    }
  }

  result(): Operated {
    const { surgery, faces, nodes } = this;
    for (const node of this.solid.nodes) {
      if (nodes.has(node)) continue;
      const pole = node.edges.find(({ part }) => !part);
      const face = pole && faces.get(pole.faces[0]);
      const group = this.collapse.groupOf(node);
      const isApex = face?.surface().GetType() === 'cone';
      const moved = isApex ? this.offsetApex(node, pole!.faces[0]) : surgery.nodeAt(this.pointOf(group));
      for (const member of group) nodes.set(member, moved);
    }
    for (const {
      part,
      faces: [face],
      start,
    } of this.solid.edges) {
      if (!part && faces.has(face) && !this.rounded.has(start)) surgery.addPole(faces.get(face)!, nodes.get(start)!);
    }
    for (const spine of this.spines.values()) {
      const arc = this.arcOf(spine);
      const middle = arc.curve.Value(arc.from.t + OFF_CENTRE * (arc.to.t - arc.from.t));
      const [left, right] = spine.hintsAt(spine.parameterAt(OFF_CENTRE)).map(({ face, u, v }, side) => {
        const offset = faces.get(face)!;
        const foot = footFrom(offset.surface(), middle.Coord(), u, v);
        const start = spine.hintsAt(arc.from.t < arc.to.t ? spine.first : spine.last)[side];
        return {
          face: offset,
          middle: [foot.u, foot.v] as const,
          start: offset.surface().GetType() === 'cone' ? undefined : ([start.u, start.v] as const),
        };
      });
      surgery.addEdge({ ...arc, left, right, source: spine.edge.shape });
    }
    return surgery.close();
  }

  /** The point at the right height over each face of some vertices, and straight over each smooth edge, by least squares. */
  private pointOf(group: readonly Node[]): Pnt {
    const [node] = group;
    const edges = [...new Set(group.flatMap(({ edges }) => edges))];
    const faces = [...new Set(edges.flatMap(({ faces }) => faces))].filter((face) => this.faces.has(face));
    const hints = faces.map((face): Hint => {
      const { coedge } = face.wires
        .flat()
        .find(({ coedge, edge }) => group.includes(coedge.isReversed ? edge.end : edge.start))!;
      const [u, v] = startOf(coedge);
      return { face, u, v };
    });
    const [{ face, u, v }] = hints;
    // Only a cone's offset has other parameters than its basis.
    if (edges.every((edge) => !edge.part || this.smooth.has(edge)) && face.surface().GetType() !== 'cone')
      return this.faces.get(face)!.surface().Value(u, v);
    const seams = edges.some(({ part }) => !part) ? [] : edges.filter((edge) => this.smooth.has(edge));
    let point = new Pnt(...node.point);
    for (let step = 0; ; step++) {
      const contacts = hints.map((hint) => contactNear(hint, point));
      const rows = contacts.map(({ point: foot, normal }, i): [Vec, number] => [
        normal,
        normal.Dot(new Vec(foot, point)) - this.distanceOf(hints[i].face),
      ]);
      for (const edge of seams) {
        const spine = this.spines.get(edge)!;
        const t = this.parameterNear(spine, point, group.includes(edge.start) ? spine.first : spine.last);
        const { point: foot, d1 } = spine.spineAt(t);
        const across = contactNear(spine.hintsAt(t)[0], foot).normal.Crossed(d1).Normalized();
        rows.push([across, across.Dot(new Vec(foot, point))]);
      }
      const matrix = [1, 2, 3].map((i) => [
        ...[1, 2, 3].map((j) =>
          rows.reduce((sum, [slope]) => sum + slope.Coord(i) * slope.Coord(j), i === j ? DAMPING : 0),
        ),
        rows.reduce((sum, [slope, miss]) => sum - slope.Coord(i) * miss, 0),
      ]);
      const [x, y, z] = solve(matrix)!;
      const miss = Math.max(...rows.map(([, value]) => Math.abs(value)));
      if (
        step === MAX_STEPS ||
        Math.hypot(x, y, z) <= ROUNDING_NOISE * (1 + Math.hypot(...node.point)) ||
        miss <= ROUNDING_NOISE
      ) {
        if (miss <= Math.max(node.tolerance, this.surgery.tolerances.most / 10)) return point;
        contradiction('the offsets of the faces round a vertex do not meet in one point,', node.point);
      }
      point = point.Translated(new Vec(x, y, z));
    }
  }

  /** The node at which the seam of a cone's offset ends: its apex, or the rim of the round that takes the place of that. */
  private offsetApex(node: Node, face: OperandFace): Node {
    const seams = node.edges.filter(({ part }) => part);
    if (seams.length > 1) contradiction('the apex of a cone that other faces meet cannot be offset,', node.point);
    const [offset, distance] = [this.faces.get(face)!, this.distanceOf(face)];
    const [apex, tip] = [new Pnt(...node.point), (offset.surface() as ConicalSurface).Apex()];
    const place = placeOf(supportsOf(seams[0])![0], 0.5);
    const opensGap = new Vec(apex, tip).Dot(new Vec(apex, face.surface().Value(...place))) < 0;
    if (!this.roundsApexes || !opensGap || distance === 0) return this.surgery.nodeAt(tip);
    const rim = this.surgery.nodeAt(apex.Translated(outwardAt(face, ...place).Multiplied(distance)));
    const { u1, u2 } = face.domain.bounds();
    roundApex(this.surgery, node, tip, rim, { face: offset, middle: [(u1 + u2) / 2, place[1]] }, distance);
    this.rounded.add(node);
    return rim;
  }

  /** The parameter at which the plane square to a spine holds a point. */
  private parameterNear(spine: Spine, point: Pnt, start: number): number {
    const ahead = (t: number): number => {
      const { point: foot, d1 } = spine.spineAt(t);
      return d1.Dot(new Vec(foot, point)) / d1.SquareMagnitude();
    };
    const length = spine.last - spine.first;
    let t = start;
    for (let step = 0; step < MAX_STEPS && Math.abs(ahead(t)) > ROUNDING_NOISE * length; step++) {
      t += (ahead(t) * 1e-6 * length) / (ahead(t) - ahead(t + 1e-6 * length));
    }
    return Number.isFinite(t) ? t : contradiction('the offset is more than the bend of an edge', point.Coord());
  }

  /** The point of an edge's offset, in the plane square to the edge. */
  private pointAt(spine: Spine, t: number): Pnt {
    const { point, d1 } = spine.spineAt(t);
    const hints = spine.hintsAt(t);
    const heights = hints.map(({ face }) => this.distanceOf(face));
    if (!this.smooth.has(spine.edge)) return ballSection(hints, heights, point, d1).centre!;
    const contact = contactNear(hints[0], point);
    return contact.point.Translated(contact.normal.Multiplied(heights[0]));
  }

  private arcOf(spine: Spine): Arc {
    const { edge } = spine;
    const [from, to] = [edge.start, edge.end].map((old, i) => {
      const node = this.nodes.get(old)!;
      return { t: this.parameterNear(spine, new Pnt(...node.point), i === 0 ? spine.first : spine.last), node };
    });
    const vanishes = (): never =>
      contradiction(
        'the offset is too large: an edge would vanish',
        spine.spineAt(spine.parameterAt(0.5)).point.Coord(),
        edge.faces,
      );
    if (!(to.t > from.t) || (from.node === to.node && edge.start !== edge.end)) vanishes();
    const pointsAt = (t: number): Pnt[] => [this.pointAt(spine, t)];
    const t = spine.parameterAt(SAMPLES[0]);
    const [direction, frame] = [spine.slideOf(pointsAt), spine.turnOf(pointsAt)];
    if (direction)
      return {
        curve: new Line(this.pointAt(spine, t).Translated(direction.Multiplied(-t)), direction),
        from,
        to,
        error: 0,
      };
    if (frame) {
      const [radius, height] = inMeridian(frame, this.pointAt(spine, t), t);
      return radius > CONFUSION ? { curve: new Circle(raised(frame, height), radius), from, to, error: 0 } : vanishes();
    }
    return this.conicOf(spine, from, to) ?? this.fittedArc(spine, from, to);
  }

  /** An ellipse or another conic in which two faces meet is one again, with other parameters. */
  private conicOf(spine: Spine, from: Arc['from'], to: Arc['to']): Arc | undefined {
    if (
      this.smooth.has(spine.edge) ||
      !['circle', 'ellipse', 'parabola', 'hyperbola'].includes(spine.edge.part!.curve.type)
    )
      return undefined;
    const ts = [0, 0.25, 0.5, 0.75, 1].map((share) => from.t + share * (to.t - from.t));
    const points = ts.map((t) => this.pointAt(spine, t));
    const [a, b] = spine.supports.map(({ face }, side) => {
      const places = points.map((point, i) => ({
        point,
        near: [spine.hintsAt(ts[i])[side].u, spine.hintsAt(ts[i])[side].v],
      }));
      return partAround(this.faces.get(face)!.surface(), places, 1);
    });
    const isThrough = (curve: Curve): number[] | undefined => {
      const feet = points.map((point) =>
        nearestOnCurve(curve.evaluator, point.Coord(), curve.range.first, curve.range.last),
      );
      return feet.every(({ distance }) => distance <= CONFUSION) ? feet.map(({ parameter }) => parameter) : undefined;
    };
    for (const { curve } of intersectSurfaces(a, b, CONFUSION, this.surgery.tolerances.accuracy).curves) {
      const feet = curve.GetType() === 'bspline' ? undefined : isThrough(curve);
      if (!feet) continue;
      const end = feet.reduce((before, t) => t + turnsTo(before, t, curve.range.period));
      return { curve, from: { t: feet[0], node: from.node }, to: { t: end, node: to.node }, error: 0 };
    }
    return undefined;
  }

  private fittedArc(spine: Spine, from: Arc['from'], to: Arc['to']): Arc {
    const { accuracy, most } = this.surgery.tolerances;
    const { splines, error, worstAt } = fitCurves({
      dimensions: [3],
      sample: (t, out) => out.set(this.pointAt(spine, t).Coord()),
      first: from.t,
      last: to.t,
      tolerance: accuracy,
      breaks: spine.breaks(from.t, to.t, 2),
      joints: spine.breaks(from.t, to.t, Infinity),
    });
    if (!(error <= most))
      contradiction('the offset of an edge cannot be fitted', spine.spineAt(worstAt || from.t).point.Coord());
    return { curve: bsplineCurve(SPACE_3D, splines[0]), from, to, error };
  }
}
