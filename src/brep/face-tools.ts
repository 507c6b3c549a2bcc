// Questions about a placed face that its domain answers.
import type { Bounds } from '../geom/evaluators/surface-evaluator.js';
import { reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { curveOnSurface } from '../topo/face-geometry.js';
import { scaleOf } from '../topo/location.js';
import { surfaceScales } from '../topo/placed-parameters.js';
import { checkShapeOf, Edge, Wire, type Face } from '../topo/shape.js';
import type { BoundaryCurve } from './coedge.js';
import { boundsOf, FaceDomain } from './face-domain.js';

/** The wire of a face whose bounds in (u, v) are the widest, which are those of the wire round the others. */
export function outerWire(face: Face): Wire | undefined {
  const wires = checkShapeOf('face', face).record.children.filter((child) => child instanceof Wire);
  let [outer, widest] = [wires.at(0), -Infinity];
  for (const coedges of wires.length > 1 ? new FaceDomain(face.record).wires() : []) {
    const { u1, u2, v1, v2 } = boundsOf(coedges);
    const width = u2 - u1 + (v2 - v1);
    if (width > widest) [outer, widest] = [coedges[0].wire, width];
  }
  return outer?.within(face);
}

/** The bounds of a face, or of a wire or edge in it, in the (u, v) of its placed surface. */
export function uvBounds(face: Face, part?: Wire | Edge): Bounds {
  const domain = new FaceDomain(checkShapeOf('face', face).record);
  const location = face.location.Multiplied(domain.location);
  const pcurveOf = (edge: Edge): BoundaryCurve => {
    const found = curveOnSurface(face.orientation === 'reversed' ? edge.Reversed() : edge, domain.surface, location);
    if (!found) throw new DomainError('each edge of part must have a curve on face, but one has none');
    return { pcurve: found.curve, first: found.first, last: found.last, isReversed: false };
  };
  const { u1, u2, v1, v2 } = part === undefined ? domain.bounds() : boundsOf(edgesOf(part).map(pcurveOf));
  const { u, v } = surfaceScales(domain.surface, scaleOf(location));
  return { u1: u * u1, u2: u * u2, v1: v * v1, v2: v * v2 };
}

function edgesOf(part: Wire | Edge): Edge[] {
  if (part instanceof Edge) return [part];
  if (part instanceof Wire && part.NbChildren() > 0) return part.Children() as Edge[];
  return reject('part', part, 'an edge or a wire with edges');
}
