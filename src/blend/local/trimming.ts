// The edge in which two faces meet between two nodes. Both ends are known, so it is traced in the planes square to their
// chord, which also gets through an end at which the faces are tangent. Only a flat one, which may be a conic, or one
// that turns too far for that, is left to the general intersector.
import { fitCurves } from '../../approx/fit-curves.js';
import { contradiction, type Node } from '../../boolean/model/graph.js';
import type { Tolerances } from '../../boolean/model/tolerances.js';
import { isFreeForm } from '../../build/pcurves/exact.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { nearestOnSurface } from '../../extrema/surface/nearest.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import { Line } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import type { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { intersectSurfaces } from '../../intersect/surfaces/surface-surface.js';
import { CONFUSION } from '../../standard/precision.js';
import { flatOf, SMOOTH_ANGLE, type Sector } from './fans.js';
import type { Arc } from './meeting.js';
import { unlessRefused } from './refusal.js';
import { ballSection, contactNear, type CrossSection, type Hint } from './sections.js';

/** The number of steps of the polygon that guides the tracing. It is even. */
const GUIDE_STEPS = 8;

/** Within this share of the chord from an end at which the faces are tangent, the edge is taken to be at that end. */
const AT_END = 1e-7;

/** A face near the edge, and the part of its surface that the edge lies in. */
export interface Side extends Sector {
  readonly part: () => SurfacePart;
}

/** The edge from one node to another in which two faces meet. Of several, it is the shortest that stays on the first. */
export function sectionBetween(sides: readonly [Side, Side], from: Node, to: Node, tolerances: Tolerances): Arc {
  const refuse = (): never => contradiction('the blend cannot be trimmed at its end', from.point, [sides[1].face]);
  if (from === to) refuse();
  if (sides.every(({ face }) => flatOf(face))) return chordOf(from, to);
  const trace = unlessRefused(() => new Trace(sides, from, to));
  if (trace?.isStraight()) return chordOf(from, to);
  const isElementary = sides.every(({ face }) => !isFreeForm(surfaceForm(face.surface().evaluator)));
  const intersected = () => unlessRefused(() => intersection(sides, from, to, tolerances));
  const flat = isElementary && trace?.isFlat() ? intersected() : undefined;
  if (flat && flat.curve.GetType() !== 'bspline') return flat;
  return unlessRefused(() => trace?.fitted(tolerances)) ?? flat ?? intersected() ?? refuse();
}

function chordOf(from: Node, to: Node): Arc {
  const start = new Pnt(...from.point);
  const chord = new Vec(start, new Pnt(...to.point));
  return {
    curve: new Line(start, chord),
    from: { t: 0, node: from },
    to: { t: chord.Magnitude(), node: to },
    error: 0,
  };
}

class Trace {
  private readonly start: Pnt;
  private readonly chord: Vec;
  private readonly guide: CrossSection[] = [];
  private readonly isTangentAt = [false, false];

  constructor(
    private readonly sides: readonly Side[],
    private readonly from: Node,
    private readonly to: Node,
  ) {
    const { guide } = this;
    this.start = new Pnt(...from.point);
    this.chord = new Vec(this.start, new Pnt(...to.point));
    const half = GUIDE_STEPS / 2;
    const hints = sides.map(({ face, place: [u, v] }) => ({ face, u, v }));
    guide[half] = this.solve(0.5, hints, this.onChord(0.5));
    [from, to].forEach((node, end) => {
      const [point, way] = [new Pnt(...node.point), end === 0 ? -1 : 1];
      let last = guide[half];
      for (let i = half + way; i > 0 && i < GUIDE_STEPS; i += way) {
        const guess = between(last.centre!, point, 1 / (1 + half - Math.abs(i - half)));
        last = guide[i] = this.solve(i / GUIDE_STEPS, this.hintsOf(last), guess);
      }
      const [left, right] = this.hintsOf(last).map((hint) => contactNear(hint, point));
      guide[end * GUIDE_STEPS] = { centre: point, contacts: [left, right] };
      this.isTangentAt[end] = left.normal.CrossMagnitude(right.normal) < SMOOTH_ANGLE;
    });
  }

  isStraight(): boolean {
    return this.guide.every(({ centre }, i) => centre!.Distance(this.onChord(i / GUIDE_STEPS)) <= CONFUSION / 2);
  }

  /** Whether it lies in a plane, as far as the tolerances of its ends let one tell. */
  isFlat(): boolean {
    const [first, ...others] = this.guide.slice(1, -1).map(({ centre }) => centre!);
    const normal = new Vec(first, others[others.length - 1]).Crossed(new Vec(first, others[GUIDE_STEPS / 2 - 2]));
    return others.every((point) => Math.abs(normal.Dot(new Vec(first, point))) <= CONFUSION * normal.Magnitude());
  }

  fitted({ accuracy, most }: Tolerances): Arc | undefined {
    const length = this.chord.Magnitude();
    if ([0, 1].some((end) => this.pointAt(end).Distance(this.onChord(end)) > most)) return undefined;
    const sample = (t: number, out: Float64Array): void => out.set(this.pointAt(t / length).Coord());
    const { splines, error } = fitCurves({ dimensions: [3], sample, first: 0, last: length, tolerance: accuracy });
    if (!(error <= most / 10)) return undefined;
    const [from, to] = [
      { t: 0, node: this.from },
      { t: length, node: this.to },
    ];
    return { curve: bsplineCurve(SPACE_3D, splines[0]), from, to, error };
  }

  private pointAt(share: number): Pnt {
    const end = Math.round(share);
    if (this.isTangentAt[end] && Math.abs(share - end) <= AT_END) return this.onChord(end);
    const i = Math.min(Math.max(Math.floor(share * GUIDE_STEPS), 0), GUIDE_STEPS - 1);
    const guess = between(this.guide[i].centre!, this.guide[i + 1].centre!, share * GUIDE_STEPS - i);
    return this.solve(share, this.hintsOf(this.guide[i]), guess).centre!;
  }

  private onChord(share: number): Pnt {
    return this.start.Translated(this.chord.Multiplied(share));
  }

  private hintsOf({ contacts }: CrossSection): Hint[] {
    return contacts.map(({ u, v }, side) => ({ face: this.sides[side].face, u, v }));
  }

  /** A point of both faces is the centre of a ball of no size. */
  private solve(share: number, hints: readonly Hint[], guess: Pnt): CrossSection {
    return ballSection(hints, [0, 0], this.onChord(share), this.chord, guess);
  }
}

function between(a: Pnt, b: Pnt, share: number): Pnt {
  return a.Translated(new Vec(a, b).Multiplied(share));
}

function intersection(sides: readonly Side[], from: Node, to: Node, { accuracy, most }: Tolerances): Arc | undefined {
  const [own, other] = sides.map((side) => side.part());
  let [best, least]: [Arc | undefined, number] = [undefined, Infinity];
  for (const { curve, first, last, error } of intersectSurfaces(own, other, CONFUSION, accuracy).curves) {
    const [a, b] = [from, to].map(({ point }) => nearestOnCurve(curve.evaluator, point, first, last));
    if (Math.max(a.distance, b.distance) > most) continue;
    const turn = curve.range.period * Math.sign(a.parameter - b.parameter);
    for (const t of new Set([b.parameter, b.parameter + turn])) {
      const inner = [0.25, 0.5, 0.75].map((share) => curve.Value(a.parameter + share * (t - a.parameter)).Coord());
      const reach = distanceOf(from.point, inner[1]);
      if (reach >= least || inner.some((point) => nearestOnSurface(own.surface, point, own.bounds).distance > most))
        continue;
      [best, least] = [{ curve, from: { t: a.parameter, node: from }, to: { t, node: to }, error }, reach];
    }
  }
  return best;
}
