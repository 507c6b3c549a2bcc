// The offset of the surface of one face.
import { contradiction } from '../../boolean/model/graph.js';
import type { OperandFace } from '../../boolean/model/operand.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { OffsetSurface, RectangularTrimmedSurface } from '../../geom/surfaces/derived-surface.js';
import {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { TWO_PI } from '../../gp/numbers.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';

const ELEMENTARY: readonly string[] = ['plane', 'cylinder', 'cone', 'sphere', 'torus'];

/** Gives up an offset that would turn a face inside out, at a (u, v) or else at one of its vertices. */
export function refuseAsTooCurved(face: OperandFace, place?: readonly [u: number, v: number]): never {
  const point = place
    ? face
        .surface()
        .Value(...place)
        .Coord()
    : face.wires[0][0].edge.start.point;
  return contradiction('the offset is more than the radius of a face', point, [face]);
}

/**
 * The surface of a face moved out of its solid by a distance. An elementary surface stays one, and there is none if its
 * radius is used up. Throws a `NotDoneError` if it would fold within the face.
 */
export function offsetSurfaceOf(face: OperandFace, distance: number): Surface | undefined {
  const given = face.surface();
  const surface = given instanceof RectangularTrimmedSurface ? given.BasisSurface() : given;
  if (distance === 0) return surface;
  const along = face.sense * distance;
  const type = surface.GetType();
  if (!ELEMENTARY.includes(type)) return unfolded(face, surface, new OffsetSurface(surface, along));

  const frame = (surface as Plane).Position();
  const outward = frame.Direct() ? along : -along;
  const lifted = (height: number) => frame.Translated(new Vec(frame.direction).Multiplied(height));
  if (type === 'plane') return new Plane(lifted(outward));
  if (type === 'cone') {
    // A cone is itself again, slid along its axis.
    const cone = surface as ConicalSurface;
    return new ConicalSurface(lifted(-outward / Math.sin(cone.SemiAngle())), cone.SemiAngle(), cone.RefRadius());
  }
  const radius =
    outward + (type === 'torus' ? (surface as ToroidalSurface).MinorRadius() : (surface as SphericalSurface).Radius());
  if (radius <= CONFUSION) return undefined;
  if (type !== 'torus') return new (type === 'sphere' ? SphericalSurface : CylindricalSurface)(frame, radius);

  const major = (surface as ToroidalSurface).MajorRadius();
  const { u1, v1, v2 } = face.domain.bounds();
  const innermost = Math.PI + TWO_PI * Math.ceil((v1 - Math.PI) / TWO_PI);
  // Only the inner equator is tried: if a border crosses the axis, so does its edge, unless a neighbour trims it first.
  if (innermost < v2 && innermost > v1 && radius >= major) refuseAsTooCurved(face, [u1, innermost]);
  return new ToroidalSurface(frame, major, radius);
}

/** An offset surface, once it has been seen to run the way of its basis at a grid of points of the face. */
function unfolded(face: OperandFace, surface: Surface, offset: Surface): Surface {
  const { u1, u2, v1, v2 } = face.domain.bounds();
  const gridOf = (axis: 0 | 1, low: number, high: number) =>
    subdivide([low, ...surface.evaluator.breaks(axis, low, high, Infinity), high], 3, 12);
  const us = gridOf(0, u1, u2);
  for (const v of gridOf(1, v1, v2)) {
    for (const u of us) {
      const [before, after] = [surface.D1(u, v), offset.D1(u, v)];
      const turn = before.d1u.Crossed(before.d1v).Dot(after.d1u.Crossed(after.d1v));
      const isFolded = Math.min(before.d1u.Dot(after.d1u), before.d1v.Dot(after.d1v), turn) < -CONFUSION;
      if (isFolded && face.domain.classify(u, v) === 'in') refuseAsTooCurved(face, [u, v]);
    }
  }
  return offset;
}
