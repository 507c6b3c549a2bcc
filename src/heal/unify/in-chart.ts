// Merging faces in (u, v): the edges with a face on both sides go, and the others keep their pcurves. An edge whose two
// sides are a period apart stays, as a seam.
//
//     ┌─────┬─────┐      ┌─────·─────┐
//     s  A  │  B  s  →   s    A+B    s
//     └─────┴─────┘      └─────·─────┘
import { boundsOf } from '../../brep/face-domain.js';
import { endOf, startOf, type BoundaryCurve } from '../../brep/coedge.js';
import { straight } from '../../build/pcurves/exact.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Vec } from '../../gp/3d/vec.js';
import { norm } from '../../gp/numbers.js';
import type { LocalSurface } from '../../topo/face-geometry.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { EdgeRecord, FaceRecord } from '../../topo/records/records.js';
import { shapeOf, type Edge, type Face } from '../../topo/shape.js';
import { between, holding, withParts } from '../substitution.js';
import { gapOnSurface, storable } from '../edge-curves.js';
import { loopsOf, type DirectedUse } from './sides.js';

/** At a pole, two places in (u, v) are one if they are this near. Elsewhere they are one, or a period apart. */
const AT_POLE = 1e-5;

/** A face that is to stand for a group, with the edges that are to stand for those round it. */
export interface Merger {
  readonly face: Face;
  readonly edges: ShapeMap<Edge, readonly Edge[]>;
}

function curveOf({ pcurve, edge: { record }, isReversed }: DirectedUse): BoundaryCurve {
  return { pcurve: pcurve!, first: record.first, last: record.last, isReversed };
}

/** The face of some sides that all have pcurves. None if they do not close, or if its seam would not be straight. */
export function mergeInChart(target: LocalSurface, all: readonly DirectedUse[], tolerance: number): Merger | undefined {
  const { uRange, vRange } = target.surface;
  const spans = [uRange, vRange].map(({ first, last, period }) => period || last - first);
  const isFlat = target.surface.evaluator.type === 'plane';
  const poles = all.filter(({ edge }) => edge.record.degenerated);
  const follows = (side: DirectedUse, before: DirectedUse): boolean => {
    if (isFlat) return true;
    const [start, end] = [startOf(curveOf(side)), endOf(curveOf(before))];
    const isPole = poles.some(({ from }) => from.IsSame(side.from));
    return spans.every((span, uOrV) => Math.abs(start[uOrV] - end[uOrV]) <= (isPole ? AT_POLE : span / 2));
  };
  const sides = all.filter((side) => !side.twin || !follows(side.twin, side));
  const loops = loopsOf(sides, follows)?.map((loop) => (poles.length > 1 ? withWholePoles(loop) : loop));
  if (!loops || loops.length === 0) return undefined;
  if (loops.length > 1 || sides.some(({ twin }) => twin)) {
    const bounds = loops.map((loop) => boundsOf(loop.map(curveOf)));
    const sizeOf = ({ u1, u2, v1, v2 }: Bounds): number => (u2 - u1) * (v2 - v1);
    const outer = bounds.reduce((best, box, i) => (sizeOf(box) > sizeOf(bounds[best]) ? i : best), 0);
    const { u1, u2, v1, v2 } = bounds[outer];
    const isStepped = u2 - u1 > (1 + AT_POLE) * spans[0] || v2 - v1 > (1 + AT_POLE) * spans[1];
    if (isStepped && sides.some(({ twin }) => twin)) return undefined;
    loops.unshift(...loops.splice(outer, 1));
  }
  return faceOf(target, loops, tolerance);
}

/** A loop with one degenerate edge in place of each run of them. */
function withWholePoles(loop: readonly DirectedUse[]): DirectedUse[] {
  const isPole = ({ edge }: DirectedUse): boolean => edge.record.degenerated;
  const start = Math.max(0, loop.findIndex((side) => !isPole(side))); // prettier-ignore
  const sides: DirectedUse[] = [];
  for (const side of [...loop.slice(start), ...loop.slice(0, start)]) {
    const before = sides.at(-1);
    if (!before || !isPole(before) || !isPole(side)) {
      sides.push(side);
      continue;
    }
    const [[u, v], end] = [startOf(curveOf(before)), endOf(curveOf(side))];
    const length = norm(end[0] - u, end[1] - v);
    const record = new EdgeRecord(Math.max(before.edge.record.tolerance, side.edge.record.tolerance));
    Object.assign(record, { first: 0, last: length, degenerated: true });
    const edge = between(shapeOf(record) as Edge, side.from, side.to);
    const pcurve = straight(u, v, (end[0] - u) / length, (end[1] - v) / length, 0, 0, length);
    sides[sides.length - 1] = { ...side, edge, isReversed: false, pcurve, isStored: false };
  }
  return sides;
}

function faceOf(target: LocalSurface, loops: readonly (readonly DirectedUse[])[], tolerance: number): Merger {
  const { location } = target;
  const storedOn = (surface: Surface, { record, location: own }: Edge) =>
    record.pcurves.get(surface, location.Predivided(own));
  // An edge has one pcurve for each surface, which a face outside the group may need as it is.
  const isTaken = (side: DirectedUse): boolean => !side.isStored && !side.twin && !!storedOn(target.surface, side.edge);
  const mustCopy = loops.some((loop) => loop.some(isTaken));
  const surface = mustCopy ? target.surface.Translated(new Vec(0, 0, 0)) : target.surface;
  const edges = new ShapeMap<Edge, readonly Edge[]>();
  const edgeOf = (side: DirectedUse): Edge => {
    const { edge, twin } = side;
    if (!mustCopy && side.isStored && (!twin || twin.isStored)) return edge;
    const known = edges.get(edge);
    if (known) return known[0];
    const copy = withParts(edge, edge.Children());
    const { record } = copy;
    const { first, last } = record;
    const [ahead, back] = twin && side.isReversed ? [twin, side] : [side, twin];
    const [curve, reversedCurve] = [storable(ahead.pcurve!, edge, target), back?.pcurve];
    record.pcurves.set({ support: surface, location: location.Predivided(edge.location), curve, reversedCurve, continuity: 'C0', first, last }); // prettier-ignore
    for (const use of [ahead, back]) {
      if (use && !use.isStored) record.tolerance = gapOnSurface(copy, use.pcurve!, target, record.tolerance);
    }
    edges.set(edge, [copy]);
    return copy;
  };
  const record = new FaceRecord(tolerance);
  record.surface = surface;
  record.surfaceLocation = location;
  for (const loop of loops) {
    record.append(holding('wire', loop.map((side) => (side.isReversed ? edgeOf(side).Reversed() : edgeOf(side))), true)); // prettier-ignore
  }
  return { face: shapeOf(record) as Face, edges };
}
