// The one sweep behind prisms, revolutions and pipes: the product of a profile and a path of legs between stations.
//
//                  at a station     along a leg
//      vertex      vertex           rail: an edge        What lies on the axis of a leg sweeps nothing,
//      edge        edge             side: a face         and is the same at the stations before and after it.
//      face        cap: a face      solid
import { UNMOVED } from '../geom/bounds/boxes.js';
import { tightCurveBox } from '../geom/bounds/tight-box.js';
import { diagonalOf, emptyBox } from '../bnd/box.js';
import { greatest } from '../brep/arcs.js';
import type { History } from '../brep/history.js';
import { Components } from '../check/components.js';
import type { Pnt } from '../gp/3d/pnt.js';
import type { Trsf } from '../gp/3d/trsf.js';
import { BRepTool } from '../topo/brep-tool.js';
import type { Shape, Solid } from '../topo/shape.js';
import { DraftEdge, DraftFace, DraftVertex, holding, sensed, type Piece } from './drafts.js';
import type { Leg } from './legs/leg.js';
import { partsOf, pointsOn, type Profile, type ProfileEdge } from './profile.js';
import { refuse } from './refusal.js';
import { sideFace, type Border, type UV } from './sides.js';

/** Where the rails of one point of the profile meet, with their parameters there. */
export interface Meeting {
  readonly point: Pnt;
  readonly before: number;
  readonly after: number;
  /** By how much the rails miss each other. */
  readonly gap: number;
}

/** How two legs are cut to meet at a corner. It takes points and pieces of the profile as that was given. */
export interface Mitre {
  meetingOf(point: Pnt): Meeting;
  edgeOf(piece: Piece): Piece;
}

/** Where a leg starts or ends. */
export interface Station {
  /** Takes the profile to the start of the leg that follows, or to the end of the last. None leaves it where it is. */
  readonly placement?: Trsf | undefined;
  readonly mitre?: Mitre | undefined;
  /** Without a mitre, how far from there the leg before leaves the profile. */
  readonly gap?: number;
}

/** Legs, with a station before each. The path is closed unless there is one more after the last. */
export interface Path {
  readonly legs: readonly Leg[];
  readonly stations: readonly Station[];
}

/** A measured gap is multiplied by this, to leave room for the rounding of whoever measures it again. */
const MARGIN = 1.5;

/** The profile as it is placed at a station. */
interface Section {
  readonly points: readonly Pnt[];
  readonly pieces: readonly (Piece | undefined)[];
}

/** A profile swept along a path. It throws a `Refusal` if that leaves nothing, or an edge has no sound side. */
export class Sweep implements History {
  readonly shape: Shape;
  private readonly isClosed: boolean;
  private readonly sections: readonly Section[];
  /** These are by the number of the profile's part, and then by station or by leg. */
  private readonly meetings: (Meeting | undefined)[][];
  private readonly vertices: DraftVertex[][];
  private readonly rails: (DraftEdge | undefined)[][];
  private readonly edges: DraftEdge[][];
  private readonly sides: (DraftFace | undefined)[][];
  /** The first and the last, which is the first again on a closed path. */
  private readonly caps: DraftFace[][];
  private readonly solids: Solid[] = [];

  /**
   * @param senses - For each face of the profile, whether it moves the way of its surface's normal.
   * @param isShared - Whether the result may hold the profile's own parts.
   */
  constructor(
    private readonly profile: Profile,
    private readonly path: Path,
    private readonly senses: readonly boolean[],
    private readonly isShared = true,
  ) {
    const { legs, stations } = path;
    this.isClosed = stations.length === legs.length;
    this.sections = stations.map(({ placement }) => ({
      points: profile.vertices.map(({ point }) => moved(point, placement)),
      pieces: profile.edges.map(({ curve, first, last }) => curve && { curve: moved(curve, placement), first, last }),
    }));
    this.meetings = profile.vertices.map(({ point }) => stations.map(({ mitre }) => mitre?.meetingOf(point)));
    [this.vertices, this.rails, this.edges, this.sides] = [[], [], [], []];
    profile.vertices.forEach((_, i) => this.sweepVertex(i));
    profile.edges.forEach((_, i) => this.sweepEdge(i));
    this.caps = profile.faces.map((_, i) => (this.isClosed ? [] : [this.cap(i, 0), this.cap(i, legs.length)]));
    this.shape = this.swept(profile.shape) ?? refuse('the profile lies on the axis', profile.vertices[0].point);
  }

  /** What a part of the profile is at the start or at the end. A closed sweep has no caps, but has their wires. */
  imageOf(part: Shape, isLast: boolean): Shape | undefined {
    const { type } = part.record;
    const station = isLast && !this.isClosed ? this.path.legs.length : 0;
    const number = this.profile.numberOf(part);
    if (type === 'vertex' || type === 'edge' || type === 'face') {
      if (number === undefined) return undefined;
      if (type === 'face' && this.isClosed) return part;
      const drafts = type === 'vertex' ? this.vertices : type === 'edge' ? this.edges : this.caps;
      return drafts[number][type === 'face' ? Number(isLast) : station].shape().Oriented(part.orientation);
    }
    const parts = partsOf(part);
    const images = parts.flatMap((child) => this.imageOf(child, isLast) ?? []);
    if (images.length === 0) return undefined;
    const isSame = images.length === parts.length && images.every((image, i) => image.IsSame(parts[i]));
    return isSame ? part : holding(type, images, part.Closed());
  }

  imagesOf(part: Shape): Shape[] | undefined {
    const baked = this.profile.bakedOf(part);
    return this.profile.numberOf(baked) === undefined ? undefined : [this.imageOf(baked, false)!];
  }

  generatedBy(part: Shape): Shape[] {
    const baked = this.profile.bakedOf(part);
    const number = this.profile.numberOf(baked);
    if (number === undefined) return baked.record.type === 'vertex' ? [] : this.generatedByParts(baked);
    if (baked.record.type === 'face') return [this.solids[number]];
    return shapesOf((baked.record.type === 'vertex' ? this.rails : this.sides)[number]);
  }

  private generatedByParts(group: Shape): Shape[] {
    const isGroup = group.record.type !== 'edge' && group.record.type !== 'face';
    return isGroup ? partsOf(group).flatMap((part) => this.generatedBy(part)) : [];
  }

  /** One draft for each station, but the same on both sides of a leg that leaves it where it is. */
  private atStations<T>(isFixed: readonly boolean[], make: (station: number, isOwn: boolean) => T): T[] {
    const drafts: T[] = [];
    const lastMoving = this.isClosed ? isFixed.lastIndexOf(false) : Infinity;
    this.path.stations.forEach((_, k) => {
      if (k > 0 && (isFixed[k - 1] || k > lastMoving)) drafts.push(drafts[k > lastMoving ? 0 : k - 1]);
      else drafts.push(make(k, this.isOwn(k)));
    });
    return drafts;
  }

  private isOwn(station: number): boolean {
    const { placement, mitre } = this.path.stations[station];
    return this.isShared && !placement && !mitre;
  }

  private after(leg: number): number {
    return (leg + 1) % this.path.stations.length;
  }

  /** The parameter at which a vertex starts along a leg. */
  private firstOf(vertex: number, leg: number): number {
    return this.meetings[vertex][leg]?.after ?? this.path.legs[leg].first;
  }

  /** That at which it ends. */
  private lastOf(vertex: number, leg: number): number {
    return this.meetings[vertex][this.after(leg)]?.before ?? this.path.legs[leg].last;
  }

  /** How far apart two legs are at a vertex. */
  private gapAt(vertex: number, station: number): number {
    return this.meetings[vertex][station]?.gap ?? this.path.stations[station].gap ?? 0;
  }

  private sweepVertex(i: number): void {
    const { legs } = this.path;
    const { source, tolerance } = this.profile.vertices[i];
    const reaches = legs.map((leg, k) => leg.reachOf(this.sections[k].points[i]));
    const isFixed = reaches.map((reach) => reach <= 2 * tolerance);
    const vertices = (this.vertices[i] = this.atStations(isFixed, (k, isOwn) => {
      const point = this.meetings[i][k]?.point ?? this.sections[k].points[i];
      return new DraftVertex(point, tolerance, isOwn ? source : undefined);
    }));
    this.rails[i] = legs.map((leg, k) => {
      const gap = this.gapAt(i, k);
      if (gap > 0) vertices[k].widen(tolerance + gap);
      if (isFixed[k]) return void vertices[k].widen(2 * reaches[k]);
      return new DraftEdge(
        leg.rail(this.sections[k].points[i]),
        this.firstOf(i, k),
        this.lastOf(i, k),
        vertices[k],
        vertices[this.after(k)],
      );
    });
  }

  private sweepEdge(i: number): void {
    const { legs, stations } = this.path;
    const edge = this.profile.edges[i];
    const { source, start, end, tolerance } = edge;
    const isSwept = edge.curve !== undefined && !this.profile.seams.has(i);
    const reaches = legs.map((leg, k) => {
      const piece = this.sections[k].pieces[i];
      if (this.rails[start][k] || this.rails[end][k]) return Infinity;
      return piece ? greatest(pointsOn(piece).map((point) => leg.reachOf(point))) : 0;
    });
    const limit = 2 * Math.max(this.profile.vertices[start].tolerance, this.profile.vertices[end].tolerance);
    const isFixed = reaches.map((reach) => reach <= limit);
    const edges = (this.edges[i] = this.atStations(isFixed, (k, isOwn) => {
      const { mitre, gap = 0 } = stations[k];
      const { curve, first, last } =
        (mitre && isSwept ? mitre.edgeOf(edge as Piece) : this.sections[k].pieces[i]) ?? edge;
      const { vertices } = this;
      const draft = new DraftEdge(
        curve,
        first,
        last,
        vertices[start][k],
        vertices[end][k],
        tolerance,
        isOwn ? source : undefined,
      );
      if (gap > 0) draft.widen(tolerance + gap);
      return draft;
    }));
    this.sides[i] = legs.map((_, k) => {
      if (isFixed[k]) edges[k].widen(2 * reaches[k]);
      return isFixed[k] || !isSwept ? undefined : this.side(i, edge, k);
    });
  }

  private side(i: number, { start, end, first, last }: ProfileEdge, k: number): DraftFace {
    const piece = this.sections[k].pieces[i]!;
    const left = this.alongRail(start, k, piece, first);
    const right = this.alongRail(end, k, piece, last);
    const bottom = this.alongEdge(i, k, left.from, right.from);
    const top = this.alongEdge(i, this.after(k), left.to, right.to);
    return sideFace(this.path.legs[k].side(piece), bottom, right, top, left);
  }

  private alongRail(vertex: number, k: number, { curve }: Piece, t: number): Border {
    const part = this.rails[vertex][k] ?? this.vertices[vertex][k];
    // A rail starts from the vertex, and the side from the end of the curve.
    part.widen(MARGIN * curve.Value(t).Distance(this.sections[k].points[vertex]));
    return { part, from: [t, this.firstOf(vertex, k)], to: [t, this.lastOf(vertex, k)], isOblique: false };
  }

  private alongEdge(edge: number, station: number, from: UV, to: UV): Border {
    return { part: this.edges[edge][station], from, to, isOblique: this.path.stations[station].mitre !== undefined };
  }

  private cap(i: number, station: number): DraftFace {
    const { source, surface, loops } = this.profile.faces[i];
    const coedges = loops.map((loop) =>
      loop.map(({ edge, isForward, pcurve }) => ({ edge: this.edges[edge][station], isForward, pcurve })),
    );
    const placed = moved(surface, this.path.stations[station].placement);
    return new DraftFace(placed, coedges, true, this.isOwn(station) ? source : undefined);
  }

  /** What a part of the profile sweeps, if anything. */
  private swept(part: Shape): Shape | undefined {
    const { type } = part.record;
    if (type === 'face') return this.solid(this.profile.numberOf(part)!);
    if (type === 'compound' || type === 'shell') {
      const made = partsOf(part).flatMap((child) => this.swept(child) ?? []);
      return made.length > 0 ? holding(type === 'shell' ? 'compsolid' : type, made) : undefined;
    }
    const made =
      type === 'vertex'
        ? shapesOf(this.rails[this.profile.numberOf(part)!])
        : (type === 'edge' ? [part] : partsOf(part)).flatMap((edge) =>
            shapesOf(this.sides[this.profile.numberOf(edge)!], edge.orientation !== 'reversed'),
          );
    if (made.length === 0 || (type !== 'wire' && this.path.legs.length === 1)) return made.at(0);
    if (type === 'vertex') return holding('wire', made, this.isClosed);
    const shell = holding('shell', made);
    return BRepTool.IsClosed(shell) ? holding('shell', made, true) : shell;
  }

  private solid(i: number): Solid {
    if (this.solids[i]) return this.solids[i];
    const sense = this.senses[i];

    const uses = new Map<number, boolean>();
    for (const { edge, isForward } of this.profile.faces[i].coedges) {
      if (this.sides[edge].some(Boolean)) uses.set(edge, isForward);
    }

    const caps = this.caps[i].map((cap, n) => sensed(cap.shape(), (n === 1) === sense));
    const groups = this.isClosed ? this.chainsOf([...uses.keys()]) : [[...uses.keys()]];
    const shells = groups.map((edges) => {
      const faces: Shape[] = [];
      for (const edge of edges) shapesOf(this.sides[edge], uses.get(edge) === sense, faces);
      return holding('shell', faces.concat(caps), true);
    });
    return (this.solids[i] = holding('solid', shells));
  }

  /** Edges in groups whose sides hang together, the outer one first. On a closed path each group makes a shell. */
  private chainsOf(edges: readonly number[]): number[][] {
    const { profile } = this;
    const components = new Components(edges.length);
    const edgeAt = new Map<number, number>();
    edges.forEach((edge, i) => {
      for (const vertex of [profile.edges[edge].start, profile.edges[edge].end]) {
        if (this.rails[vertex].some(Boolean)) components.join(i, edgeAt.get(vertex) ?? i);
        edgeAt.set(vertex, i);
      }
    });
    const groups = components.groups().map((group) => group.map((i) => edges[i]));
    if (groups.length === 1) return groups;
    const girths = new Map<number[], number>();
    for (const group of groups) {
      const box = emptyBox();
      for (const { curve, first, last } of group.map((edge) => profile.edges[edge])) {
        tightCurveBox(curve!.evaluator, first, last, UNMOVED, box);
      }
      girths.set(group, diagonalOf(box));
    }
    return groups.sort((a, b) => girths.get(b)! - girths.get(a)!);
  }
}

/** A point, curve or surface under a placement, if there is one. */
export function moved<T extends { Transformed(trsf: Trsf): T }>(value: T, placement: Trsf | undefined): T {
  return placement ? value.Transformed(placement) : value;
}

function shapesOf(
  drafts: readonly (DraftEdge | DraftFace | undefined)[],
  isForward = true,
  shapes: Shape[] = [],
): Shape[] {
  for (const draft of drafts) if (draft) shapes.push(sensed<Shape>(draft.shape(), isForward));
  return shapes;
}
