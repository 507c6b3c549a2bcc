// The plane of a profile, and the way from space into it.
import { reachOf } from '../../build/make-wire.js';
import { curveForm, surfaceForm, type CurveForm } from '../../geom/analytic-form.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { sampleCurve, subdivide } from '../../geom/evaluators/sampling.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { norm } from '../../gp/numbers.js';
import { ConstructionError } from '../../standard/errors.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { placedCurve } from '../../topo/edge-geometry.js';
import { faceSurface } from '../../topo/face-geometry.js';
import { placed } from '../../topo/location.js';
import type { Edge, Face } from '../../topo/shape.js';
import { TopExp } from '../../topo/top-exp.js';
import { circleAbout, describePoint, Segment } from './segment.js';

/** An edge's curve where the edge is. Throws a `ConstructionError` if it has none, or is unbounded. */
export function boundedCurve(edge: Edge): NonNullable<ReturnType<typeof placedCurve>> {
  const found = placedCurve(edge);
  if (found && Number.isFinite(found.last - found.first)) return found;
  throw new ConstructionError(
    `each edge of shape must have a bounded curve, but one ${found ? 'is unbounded' : 'has none'}`,
  );
}

/** The frame of a face on a plane, in which its wires have it on their left. */
export function frameOfFace(face: Face): Ax2 {
  const local = faceSurface(face);
  const form = local && surfaceForm(placed(local.surface, local.location).evaluator);
  if (form?.type !== 'plane') {
    throw new ConstructionError(`shape must be on a plane, but is on a surface of type ${form?.type ?? 'none'}`);
  }
  const f = form.frame;
  const x = new Dir(f[3], f[4], f[5]);
  const normal = x.Crossed(new Dir(f[6], f[7], f[8]));
  return new Ax2(new Pnt(f[0], f[1], f[2]), face.orientation === 'reversed' ? normal.Reversed() : normal, x);
}

/**
 * The frame of the plane that holds some edges. Unless it is given, the normal is Z where that will do, and else has its
 * largest coordinate positive. The origin and X are as near to those of space as the plane allows. Throws a
 * `ConstructionError` that names a point if there is no such plane.
 */
export function frameThrough(edges: readonly Edge[], given?: Dir): Ax2 {
  const points: Pnt[] = [];
  let tolerance = CONFUSION;
  for (const edge of edges) {
    const { curve, first, last } = boundedCurve(edge);
    const form = curveForm(curve.evaluator);
    const stops = form.type === 'circle' ? subdivide([first, last], 5, 1) : sampleCurve(form, first, last);
    for (const t of stops) points.push(curve.Value(t));
    const { first: start, last: end } = TopExp.Vertices(edge);
    for (const vertex of [start, end]) if (vertex) tolerance = Math.max(tolerance, reachOf(vertex));
  }
  const origin = points[0] ?? new Pnt(0, 0, 0);
  const spokes = points.map((point) => new Vec(origin, point));
  const farthestBy = (measure: (spoke: Vec) => number): [spoke: Vec, value: number] => {
    let best: [Vec, number] = [new Vec(0, 0, 0), 0];
    for (const spoke of spokes) if (measure(spoke) > best[1]) best = [spoke, measure(spoke)];
    return best;
  };
  const [base, size] = farthestBy((spoke) => spoke.Magnitude());
  tolerance = 2 * tolerance + ROUNDING_NOISE * (size + norm(origin.x, origin.y, origin.z));

  let normal = given ?? new Dir(0, 0, 1);
  if (!given && farthestBy(({ z }) => Math.abs(z))[1] > tolerance) {
    const [apex, area] = farthestBy((spoke) => base.Crossed(spoke).Magnitude());
    // A straight line lies in many planes: take the one that is nearest to level.
    const found = area > tolerance * size ? base.Crossed(apex) : new Vec(new Ax2(origin, new Dir(base)).yDirection);
    const level = base.Crossed(new Vec(0, 0, 1)).Crossed(base);
    const { x, y, z } = area <= tolerance * size && level.Magnitude() > tolerance * size ? level : found;
    const sign = Math.sign(
      [y, x].reduce((most, value) => (Math.abs(value) > 1.000001 * Math.abs(most) ? value : most), z),
    );
    normal = new Dir(sign * x, sign * y, sign * z);
  }
  const [worst, height] = farthestBy((spoke) => Math.abs(spoke.Dot(normal)));
  if (height > tolerance) {
    const place = describePoint(origin.Translated(worst));
    throw new ConstructionError(
      `shape must lie in one plane${given ? ' across the given normal' : ''}, but is ${height.toPrecision(3)} from it at ${place}`,
    );
  }
  const level = origin.x * normal.x + origin.y * normal.y + origin.z * normal.z;
  const xDirection = Math.abs(normal.x) > 0.9 ? new Dir(0, 1, 0) : new Dir(1, 0, 0);
  return new Ax2(new Pnt(level * normal.x, level * normal.y, level * normal.z), normal, xDirection);
}

/** The 3×4 matrix that takes a point of space to its x and y in a frame, and drops its height. */
export function projectionOnto({ location: o, xDirection: a, yDirection: b }: Ax2): number[] {
  const along = ({ x, y, z }: Dir): number => -(o.x * x + o.y * y + o.z * z);
  return [a.x, a.y, a.z, along(a), b.x, b.y, b.z, along(b), 0, 0, 0, 0];
}

/** An edge as it runs in its wire, under a projection. It has the parameters of the placed curve, negated if reversed. */
export function segmentOf(edge: Edge, projection: readonly number[]): Segment {
  const { curve, first, last } = boundedCurve(edge);
  const form = curveForm(curve.evaluator);
  const flat = curveForm(mapped(form, projection));
  const sign = edge.orientation === 'reversed' ? -1 : 1;
  let directed: CurveForm;
  if (flat.type === 'line') {
    const f = flat.frame;
    directed = sign > 0 ? flat : new LineEvaluator([f[0], f[1], 0, -f[3], -f[4], 0]);
  } else if (form.type === 'circle' && (flat.type === 'circle' || flat.type === 'ellipse')) {
    // Rounding, or a tilt within the tolerance, must not make an ellipse of it.
    const f = flat.frame;
    const scale = form.radius() / norm(f[3], f[4]);
    directed = circleAbout(f[0], f[1], scale * f[3], scale * f[4], sign * Math.sign(f[3] * f[7] - f[4] * f[6]));
  } else {
    const segment = new Segment(flat, first, last);
    return sign > 0 ? segment : segment.reversed();
  }
  return sign > 0 ? new Segment(directed, first, last) : new Segment(directed, -last, -first);
}
