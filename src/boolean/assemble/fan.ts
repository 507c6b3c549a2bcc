// The faces round a segment, as seen along it.
//
//     outside  ↺          Looking against the segment's direction, angles rise anticlockwise. A face of a solid that
//         ⊙─────────      runs the segment forward has the outside anticlockwise from it, and its material clockwise.
//     material ↻          One that runs it backward has them the other way round.
import type { Vec } from '../../gp/3d/vec.js';
import { OFF_CENTRE, type Segment, type Use } from '../model/graph.js';

/** Where a face leaves a segment. */
export interface Blade {
  /** The surface's unit normal. */
  readonly normal: Vec;
  /** The unit vector into the face, square to the segment. */
  readonly inward: Vec;
  /** The angle of that vector about the segment, from that of the first face. */
  readonly angle: number;
}

/** The blades of some uses of a segment, at one point of it. */
export function bladesOf(segment: Segment, uses: readonly Use[]): Blade[] {
  const t = segment.at(OFF_CENTRE);
  const tangent = segment.carrier.curve().D1(t).d1.Normalized();
  let reference: Vec | undefined;
  return uses.map(({ face, pcurve, isReversed }) => {
    const [u, v] = pcurve.jet(t, 0);
    const normal = face.normalAt(u, v);
    const inward = isReversed ? tangent.Crossed(normal) : normal.Crossed(tangent);
    reference ??= inward;
    return { normal, inward, angle: Math.atan2(tangent.Dot(reference.Crossed(inward)), reference.Dot(inward)) };
  });
}

/**
 * The angles of some uses of a segment, a little way out from it. Tangent faces have parted by their curvatures there,
 * by a few times the tolerance, while faces that cross at a wider angle than the tolerance hides have kept their order.
 */
export function partedAngles(segment: Segment, uses: readonly Use[], tolerance: number): number[] {
  const blades = bladesOf(segment, uses);
  const bends = uses.map((use, i) => (use.isReversed ? -1 : 1) * curvatureAlong(use, blades[i]));
  const spread = Math.max(...bends) - Math.min(...bends);
  const step = spread > 0 ? Math.min(2 * Math.sqrt(tolerance / spread), 0.01 / Math.max(...bends.map(Math.abs))) : 0;
  return blades.map(({ angle }, i) => angle + step * bends[i]);
}

/** The normal curvature of a face in the direction of its blade. */
function curvatureAlong({ face, pcurve, segment }: Use, { normal, inward }: Blade): number {
  const [u, v] = pcurve.jet(segment.at(OFF_CENTRE), 0);
  const { d1u, d1v, d2u, d2uv, d2v } = face.surface().D2(u, v);
  const area = normal.Dot(d1u.Crossed(d1v));
  const [du, dv] = [normal.Dot(inward.Crossed(d1v)) / area, normal.Dot(d1u.Crossed(inward)) / area];
  return normal.Dot(d2u) * du * du + 2 * normal.Dot(d2uv) * du * dv + normal.Dot(d2v) * dv * dv;
}
