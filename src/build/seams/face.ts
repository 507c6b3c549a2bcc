// From a surface and loops of edges in space to a face that keeps the kernel's promises. It takes two steps, since a seam
// may cut edges that other faces share: first draft every face, and then finish them.
import { curveBox } from '../../geom/bounds/boxes.js';
import { footOnCircle } from '../../extrema/curve/closed-forms.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { curveForm } from '../../geom/analytic-form.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Vec } from '../../gp/3d/vec.js';
import { ConstructionError } from '../../standard/errors.js';
import { flattened } from '../../standard/lists.js';
import { CONFUSION } from '../../standard/precision.js';
import { IDENTITY } from '../../topo/location.js';
import { FaceRecord, FLAG, ShapeRecord } from '../../topo/records/records.js';
import { Edge, Face, Wire } from '../../topo/shape.js';
import { pcurveOf, shifted } from '../pcurves/pcurve.js';
import { polesOf } from '../pcurves/poles.js';
import { chainsOf } from './chains.js';
import { coverCorners } from './corners.js';
import { pointOf, type DraftEdge, type EdgeUse } from './drafts.js';
import { layOut } from './layout.js';
import { DraftCoedge, reversedLoop, type Loop } from './loops.js';
import { periodicSurface } from './periodic.js';

/** The pcurve of a free-form edge is fitted within this share of the edge's size. */
const FIT_SHARE = 5e-7;

/** A face that is laid out in (u, v), on edges that may still be cut. */
export class DraftFace {
  /** @param wires - The outer wire first. Each has the face on its left in (u, v). */
  constructor(
    readonly surface: Surface,
    readonly wires: readonly Loop[],
    public isReversed: boolean,
  ) {}

  /** The face. Every face that shares an edge with it must have been drafted. */
  finish(): Face {
    const record = new FaceRecord(CONFUSION);
    // An edge has one pcurve for each surface, so a neighbour on the same surface needs a copy of its own.
    const isTaken = ({ edge }: DraftCoedge): boolean =>
      edge.finish().some(({ pcurves }) => pcurves.get(this.surface, IDENTITY));
    const isPlane = this.surface.GetType() === 'plane';
    const surface =
      !isPlane && this.wires.some((loop) => loop.some(isTaken))
        ? this.surface.Translated(new Vec(0, 0, 0))
        : this.surface;
    record.surface = surface;
    for (const loop of this.wires) {
      const wire = new ShapeRecord('wire');
      wire.flags |= FLAG.closed;
      coverCorners(surface, loop);
      for (const coedge of loop) addCoedge(wire, coedge, isPlane ? undefined : surface);
      record.append(new Wire(wire, IDENTITY, 'forward'));
    }
    return new Face(record, IDENTITY, this.isReversed ? 'reversed' : 'forward');
  }
}

/** A plane is no `support`: as in OCCT, its pcurves are not stored, but projected when they are asked for. */
function addCoedge(
  wire: ShapeRecord,
  { edge, pcurve, shift, from, to }: DraftCoedge,
  support: Surface | undefined,
): void {
  const records = edge.finish();
  const moved = shifted(pcurve, shift[0], shift[1]);
  const isReversed = from.t > to.t;
  for (let i = edge.stops.indexOf(from); edge.stops[i] !== to; i += isReversed ? -1 : 1) {
    const record = records[isReversed ? i - 1 : i];
    wire.append(new Edge(record, IDENTITY, isReversed ? 'reversed' : 'forward'));
    if (!support) continue;
    const { first, last, pcurves } = record;
    const other = pcurves.get(support, IDENTITY)?.curve;
    const isSeam = other && distanceOf(pointOf(other, first), pointOf(moved, first)) > 0;
    const curve = isSeam && isReversed ? other : moved;
    const reversedCurve = isSeam ? (isReversed ? moved : other) : undefined;
    pcurves.set({ support, location: IDENTITY, curve, reversedCurve, continuity: 'C0', first, last });
  }
}

/**
 * The face that loops bound on a surface, with its pcurves, seams and degenerate edges. With no loops it is all of the
 * surface, and loops that lie apart give a face each. A closed spline is made periodic. Throws a `ConstructionError` that
 * says why if the loops bound nothing.
 *
 * @param loops - In any order, with the face on their left as seen from its outside. Where that cannot be so on the
 * side that `isReversed` names, the face comes out with the other orientation.
 * @param precision - The distance within which points are meant to be one.
 */
export function draftFaces(
  surface: Surface,
  loops: readonly (readonly EdgeUse[])[],
  isReversed: boolean,
  precision = CONFUSION,
): DraftFace[] {
  const chains = flattened(loops.map((uses) => chainsOf(uses, precision)));
  const deviations = chains.map((uses) => uses.map(({ edge }) => edge.deviation));
  try {
    return draftOn(periodicSurface(surface, precision), chains, isReversed, precision);
  } catch (error) {
    if (!(error instanceof ConstructionError)) throw error;
    // The given seams may be at fault, or a closure that is wider than the precision. Both can be made anew.
    chains.forEach((uses, i) => uses.forEach(({ edge }, k) => (edge.deviation = deviations[i][k])));
    const counts = new Map<DraftEdge, number>();
    for (const { edge } of chains.flat()) counts.set(edge, (counts.get(edge) ?? 0) + 1);
    const rest = chains.flatMap((uses) =>
      chainsOf(
        uses.filter(({ edge }) => counts.get(edge) === 1),
        precision,
      ),
    );
    return draftOn(periodicSurface(surface, Infinity), rest, isReversed, precision);
  }
}

function draftOn(
  surface: Surface,
  chains: readonly (readonly EdgeUse[])[],
  isReversed: boolean,
  precision: number,
): DraftFace[] {
  const given = chains.map((uses) => coedgesOf(surface, uses, precision));
  const loops = isReversed ? given.map(reversedLoop) : given;
  const regions = layOut(surface, loops, false);
  return (regions ?? layOut(surface, loops.map(reversedLoop), true)!).map(
    (wires) => new DraftFace(surface, wires, regions ? isReversed : !isReversed),
  );
}

/** The coedges of a chain, one for each part of an edge between its stops. */
function coedgesOf(surface: Surface, uses: readonly EdgeUse[], precision: number): Loop {
  const loop: Loop = [];
  const isFreeForm = surface.evaluator.type === 'spline' || surface.evaluator.type === 'offset';
  // The two uses of a seam share their pcurves, but for whole periods.
  const known = surface.uRange.period + surface.vRange.period > 0 ? new Map<object, Curve2d>() : undefined;
  let near: [number, number] | undefined;
  for (const { edge, isReversed } of uses) {
    const { stops } = edge;
    const { evaluator } = edge.curve!;
    if (!known?.has(stops[0])) cutAtPoles(surface, edge, precision);
    for (let k = 1; k < stops.length; k++) {
      const i = isReversed ? stops.length - k : k;
      const [low, high] = [stops[i - 1], stops[i]];
      let pcurve = known?.get(low);
      if (!pcurve) {
        const size =
          evaluator.type === 'spline' ? distanceOf(low.vertex.point, pointOf(edge.curve!, (low.t + high.t) / 2)) : 0;
        const options = { near: isFreeForm ? near : undefined, tolerance: Math.max(CONFUSION, 2 * FIT_SHARE * size) };
        const found = pcurveOf(evaluator, low.t, high.t, surface, options);
        edge.deviation = Math.max(edge.deviation, found.tolerance);
        known?.set(low, found.curve);
        pcurve = found.curve;
      }
      const coedge = isReversed ? new DraftCoedge(edge, pcurve, high, low) : new DraftCoedge(edge, pcurve, low, high);
      loop.push(coedge);
      if (isFreeForm) near = [coedge.tail[0], coedge.tail[1]];
    }
  }
  return loop;
}

/** No pcurve is continuous through a pole, so an edge needs a vertex there. */
function cutAtPoles(surface: Surface, edge: DraftEdge, precision: number): void {
  const { evaluator } = edge.curve!;
  const form = curveForm(evaluator);
  for (const { point, spread } of polesOf(surface)) {
    if (edge.stops.some(({ vertex }) => distanceOf(vertex.point, point) <= 10 * (precision + spread))) continue;
    const reach = Math.min(precision, 10 * CONFUSION) + spread;
    // Most edges here are circles that keep clear of the pole, which is quicker to see than their box.
    if (form.type === 'circle' && distanceOf(pointOf(edge.curve!, footOnCircle(form, point) || 0), point) > reach)
      continue;
    const box = curveBox(evaluator, edge.first, edge.last);
    if ([0, 1, 2].some((d) => point[d] < box[d] - reach || point[d] > box[3 + d] + reach)) continue;
    const { parameter, distance } = nearestOnCurve(evaluator, point, edge.first, edge.last);
    if (distance <= reach) edge.cutAt(parameter);
  }
}
