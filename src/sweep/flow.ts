// Which way a sweep takes a face: the flow n·v, of its normal and its velocity. A solid is swept only while that keeps
// one sign all over the face. On a plane the flow is linear in the point, so it is least and greatest on the boundary.
import { turningParameters } from '../brep/arcs.js';
import { FaceDomain } from '../brep/face-domain.js';
import { curveForm } from '../geom/analytic-form.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { sampleCurve, subdivide } from '../geom/evaluators/sampling.js';
import { isRegular } from '../geom/evaluators/surface-evaluator.js';
import { Dir } from '../gp/3d/dir.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { planeOf } from '../topo/face-geometry.js';
import type { Piece } from './drafts.js';
import { velocityOf, type Screw } from './legs/leg.js';
import type { Profile, ProfileFace } from './profile.js';
import { refuse } from './refusal.js';

/** The flow at a point. */
export interface Flow {
  readonly value: number;
  readonly point: Pnt;
}

/** The least and the greatest flow. */
export type FlowRange = readonly [least: Flow, greatest: Flow];

/** The steps each way in which a curved face is looked at. */
const GRID = 16;

/** The range of some flows. */
export function rangeOf(flows: readonly Flow[]): FlowRange {
  return [flows.reduce((a, b) => (b.value < a.value ? b : a)), flows.reduce((a, b) => (b.value > a.value ? b : a))];
}

/** The flows along one direction of some curves. */
export function flowOfCurves(pieces: readonly Piece[], normal: Dir, screw: Screw): FlowRange {
  const gradient = screw.angular.Crossed(normal);
  const flowAt = (point: Pnt): Flow => ({ point, value: velocityOf(screw, point).Dot(normal) });
  if (gradient.SquareMagnitude() === 0) return rangeOf([flowAt(pieces[0].curve.Value(pieces[0].first))]);
  const matrix = [gradient.x, gradient.y, gradient.z, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const flows: Flow[] = [];
  for (const { curve, first, last } of pieces) {
    const form = curveForm(curve.evaluator);
    const stops =
      form.type === 'line' ? [first, last] : turningParameters(curveForm(mapped(form, matrix)), 0, first, last);
    for (const t of stops) flows.push(flowAt(curve.Value(t)));
  }
  return rangeOf(flows);
}

/** The flows through a forward face, as a function of the velocities: exact on a plane, and from samples elsewhere. */
export function flowThrough(profile: Profile, face: ProfileFace): (screw: Screw) => FlowRange {
  const plane = planeOf(face.surface);
  if (plane) {
    const { xDirection, yDirection } = plane.Position();
    const [pieces, normal] = [profile.pieces(face), xDirection.Crossed(yDirection)];
    return (screw) => flowOfCurves(pieces, normal, screw);
  }
  const samples = normalsOf(face);
  return (screw) =>
    rangeOf(samples.map(({ point, normal }) => ({ point, value: velocityOf(screw, point).Dot(normal) })));
}

function normalsOf({ source, surface }: ProfileFace): { point: Pnt; normal: Dir }[] {
  const domain = new FaceDomain(source.record);
  const places = domain
    .coedges()
    .flatMap(({ pcurve, first, last }) =>
      subdivide(sampleCurve(pcurve.evaluator, first, last), 1, GRID).map((t) => pcurve.Value(t).Coord()),
    );
  const { u1, u2, v1, v2 } = domain.bounds();
  const stops = (uOrV: 0 | 1, from: number, to: number): number[] =>
    subdivide([from, ...surface.evaluator.breaks(uOrV, from, to, Infinity), to], 2, GRID);
  for (const v of stops(1, v1, v2)) {
    for (const u of stops(0, u1, u2)) if (domain.classify(u, v) === 'in') places.push([u, v]);
  }
  const jet = new Float64Array(9);
  return places.flatMap(([u, v]) => {
    surface.evaluator.evaluate(u, v, 1, jet);
    if (!isRegular(jet)) return [];
    const normal = new Dir(new Vec(jet[3], jet[4], jet[5]).Crossed(new Vec(jet[6], jet[7], jet[8])));
    return { point: new Pnt(jet[0], jet[1], jet[2]), normal };
  });
}

/** The sign of all flows that are beyond `noise`: 0 if none is, and `undefined` if they have both. */
export function senseOf([least, greatest]: FlowRange, noise: number): number | undefined {
  const [isBackward, isForward] = [least.value < -noise, greatest.value > noise];
  return isBackward && isForward ? undefined : Number(isForward) - Number(isBackward);
}

/** Of the two ends of a range of both signs, the point on the lesser side: the one that is out of place. */
export function strayOf([least, greatest]: FlowRange): Pnt {
  return (greatest.value >= -least.value ? least : greatest).point;
}

/** Refuses a shell of which two faces lie on one side of their common edge, as seen along the sweep. */
export function checkShells(profile: Profile, senses: readonly boolean[], folded: string): void {
  if (profile.faces.length < 2) return;
  const sides = new Map<number, boolean>();
  profile.faces.forEach(({ coedges }, i) => {
    for (const { edge, isForward } of coedges) {
      const { curve, first, last } = profile.edges[edge];
      if (curve && sides.get(edge) === (isForward === senses[i])) refuse(folded, curve.Value((first + last) / 2));
      sides.set(edge, isForward === senses[i]);
    }
  });
}
