import { MakeShape, RecordedHistory } from '../brep/history.js';
import { reachOf } from '../build/make-wire.js';
import { toleranceNear } from '../build/assembler.js';
import { ConstructionError, NotDoneError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { signOf } from '../topo/kinds.js';
import { FaceRecord } from '../topo/records/records.js';
import { ShapeMap } from '../topo/shape-map.js';
import { Face, type Edge, type Vertex, type Wire } from '../topo/shape.js';
import { requestsOf, type Corner, type CornerSize, type Request } from './fillet/corners.js';
import { Misfit, planCuts, type Step } from './fillet/plan.js';
import { chainsOf, checkProfile, edgesOf, wiresOf, type Chain } from './profile/chain.js';
import { PlanarBuilder } from './profile/edges.js';
import { Obstacle } from './profile/parallel.js';
import { boundedCurve, frameOfFace, frameThrough, projectionOnto } from './profile/plane.js';
import { describePoint, gapBetween, type Segment, type Xy } from './profile/segment.js';

/**
 * Rounds or chamfers corners of a planar face or wire: OCCT's `BRepFilletAPI_MakeFillet2d`. `Shape()` is a face for a
 * face, and a wire for a wire. `Generated(vertex)` is the edge that takes a corner's place, and `Modified(edge)` what
 * is left of an edge. If a cut does not fit, the status is `'degenerate'`, and the message names the corner.
 */
export class MakeFillet2d extends MakeShape {
  /** Cuts every corner. Edges that are tangent make none. */
  constructor(shape: Face | Wire, size: CornerSize);
  /** Cuts the corners at some vertices. */
  constructor(shape: Face | Wire, vertices: readonly Vertex[], size: CornerSize);
  /** Cuts some corners, each in its own way. */
  constructor(shape: Face | Wire, corners: readonly Corner[]);
  constructor(shape: Face | Wire, which: unknown, size?: unknown) {
    super();
    checkProfile(shape, ['face', 'wire']);
    const requests = requestsOf(which, size);
    const face = shape instanceof Face ? shape : undefined;
    const build = new PlanarBuilder(face ? frameOfFace(face) : frameThrough(edgesOf(shape)));
    const projection = projectionOnto(build.frame);
    const wires = face ? wiresOf(face) : [shape as Wire];
    const groups = wires.map((wire) => chainsOf(wire, projection));
    const chains = groups.flat();
    if (requests instanceof ShapeMap) checkCorners(requests, chains);

    const describe = (point: Xy): string => describePoint(build.point(point));
    let plans;
    try {
      plans = planCuts(chains, requests, toleranceOf(chains, build), describe);
    } catch (error) {
      if (error instanceof Obstacle)
        this.fail(
          error instanceof Misfit ? 'degenerate' : 'not-converged',
          `${error.message} at ${describe(error.at)}`,
        );
      else if (error instanceof NotDoneError) this.fail('not-converged', error.message);
      else throw error;
      return;
    }

    const history = new RecordedHistory();
    let done = 0;
    const made = wires.map((wire, i) => {
      const own = plans.slice(done, (done += groups[i].length));
      if (!own.some((steps) => steps.some((step) => step.cut))) return wire;
      const edges = own.flatMap((steps, k) => cutEdges(steps, groups[i][k].isClosed, build, history));
      const others = (wire.Children() as Edge[]).filter((edge) => signOf(edge.orientation) === 0);
      const image = build.wire(
        [...edges, ...others],
        groups[i].every((chain) => chain.isClosed),
      );
      history.images.set(wire, [image]);
      return image;
    });
    const isChanged = made.some((wire, i) => wire !== wires[i]);
    const result = face && isChanged ? withWires(face, history) : (face ?? made[0]);
    if (face) history.images.set(face, [result]);
    this.finish(result, history);
  }
}

function checkCorners(requests: ShapeMap<Vertex, Request>, chains: readonly Chain[]): void {
  const corners = new ShapeMap<Vertex, true>();
  for (const { links, isClosed } of chains)
    for (const { to } of isClosed ? links : links.slice(0, -1)) corners.set(to!, true);
  for (const vertex of requests.keys()) {
    if (corners.has(vertex)) continue;
    throw new ConstructionError(
      `each vertex must be between two edges of shape, but the one at ${describePoint(BRepTool.Pnt(vertex))} is not`,
    );
  }
}

function toleranceOf(chains: readonly Chain[], build: PlanarBuilder): number {
  let tolerance = CONFUSION;
  for (const { links } of chains) {
    for (const { segment } of links)
      tolerance = Math.max(tolerance, toleranceNear(build.point(segment.end), 50 * segment.length()));
  }
  return tolerance;
}

/** The edges of a chain whose corners are cut. A vertex that is still where it was is kept. */
function cutEdges(steps: readonly Step[], isClosed: boolean, build: PlanarBuilder, history: RecordedHistory): Edge[] {
  interface Part {
    readonly step: Step;
    readonly segment: Segment;
    readonly isCut: boolean;
    /** The vertices of the source that are to stay at its ends. */
    readonly from: Vertex | undefined;
    readonly to: Vertex | undefined;
  }
  const parts = steps.flatMap((step, i) => {
    const { link, rest, cut } = step;
    const [previous, next] = [steps.at(i - 1)!, steps[(i + 1) % steps.length]];
    const from = previous.cut ? undefined : link.from;
    const row: Part[] = [];
    if (rest) row.push({ step, segment: rest, isCut: false, from, to: cut ? undefined : link.to });
    else history.images.set(link.edge, []);
    if (cut)
      row.push({
        step,
        segment: cut.segment,
        isCut: true,
        from: rest ? undefined : from,
        to: next.rest || next.cut ? undefined : next.link.to,
      });
    return row;
  });
  const vertexBetween = (before: Part | undefined, after: Part | undefined): Vertex => {
    const ends = [before?.segment.end ?? [], after?.segment.start ?? []].flat();
    const kept = before?.to ?? after?.from;
    if (!kept) return build.vertex(ends[0], gapBetween(ends[0], ends[ends.length - 1]));
    const gap = Math.max(...ends.map((end) => build.point(end).Distance(BRepTool.Pnt(kept))));
    const isShared = [before, after].some((part) => part && !part.isCut && part.segment === part.step.link.segment);
    if (gap <= reachOf(kept) || isShared) return kept.Oriented('forward');
    const wider = new BRepBuilder().MakeVertex(BRepTool.Pnt(kept), 1.001 * gap);
    history.images.set(kept, [wider]);
    return wider;
  };
  const vertices = parts.map((part, i) => vertexBetween(isClosed ? parts.at(i - 1) : parts[i - 1], part));
  vertices.push(isClosed ? vertices[0] : vertexBetween(parts.at(-1), undefined));

  return parts.map(({ step: { link }, segment, isCut }, i) => {
    const [start, end] = [vertices[i], vertices[i + 1]];
    if (isCut) {
      const edge = build.edge(segment, start, end);
      history.addGenerated(link.to!, edge);
      return edge;
    }
    if (segment === link.segment) return link.edge;
    const { curve } = boundedCurve(link.edge);
    const { first, last } = segment;
    const edge =
      link.edge.orientation === 'reversed'
        ? build.edgeOn(curve, -last, -first, end, start).Reversed()
        : build.edgeOn(curve, first, last, start, end);
    history.images.set(link.edge, [edge]);
    return edge;
  });
}

/** A face on the same surface as another, with the images of its wires. */
function withWires(face: Face, history: RecordedHistory): Face {
  const record = new FaceRecord(face.record.tolerance);
  record.surface = face.record.surface;
  record.surfaceLocation = face.record.surfaceLocation;
  const made = new Face(record, face.location, face.orientation);
  for (const part of face.Children()) new BRepBuilder().Add(made, history.imagesOf(part)?.[0] ?? part);
  return made;
}
