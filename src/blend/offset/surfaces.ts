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
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';

/**
 * The surface of a face moved out of its solid by a distance. An elementary surface stays one. Throws a `NotDoneError`
 * if it would shrink away or fold within the face.
 */
export function offsetSurfaceOf(face: OperandFace, distance: number): Surface {
  const given = face.surface();
  const surface = given instanceof RectangularTrimmedSurface ? given.BasisSurface() : given;
  if (distance === 0) return surface;
  const along = face.sense * distance;
  const tooThick = (u: number, v: number): never =>
    contradiction('the offset is more than the radius of a face', surface.Value(u, v).Coord(), [face]);
  const { u1, u2, v1, v2 } = face.domain.bounds();
  const type = surface.GetType();
  if (!['plane', 'cylinder', 'cone', 'sphere', 'torus'].includes(type)) {
    const offset = new OffsetSurface(surface, along);
    const [us, vs] = ([[0, u1, u2], [1, v1, v2]] as const).map(([axis, low, high]) => subdivide([low, ...surface.evaluator.breaks(axis, low, high, Infinity), high], 3, 12)); // prettier-ignore
    for (const v of vs) {
      for (const u of us) {
        const [before, after] = [surface.D1(u, v), offset.D1(u, v)];
        const isFolded =
          Math.min(
            before.d1u.Dot(after.d1u),
            before.d1v.Dot(after.d1v),
            before.d1u.Crossed(before.d1v).Dot(after.d1u.Crossed(after.d1v)),
          ) < -CONFUSION;
        if (isFolded && face.domain.classify(u, v) === 'in') tooThick(u, v);
      }
    }
    return offset;
  }

  const frame = (surface as Plane).Position();
  const outward = frame.Direct() ? along : -along;
  const lifted = (height: number) => frame.Translated(new Vec(frame.direction).Multiplied(height));
  const grown = (radius: number): number => (radius + outward > CONFUSION ? radius + outward : tooThick(u1, v1));
  if (type === 'plane') return new Plane(lifted(outward));
  if (type === 'cylinder') return new CylindricalSurface(frame, grown((surface as CylindricalSurface).Radius()));
  if (type === 'sphere') return new SphericalSurface(frame, grown((surface as SphericalSurface).Radius()));
  if (type === 'torus')
    return new ToroidalSurface(
      frame,
      (surface as ToroidalSurface).MajorRadius(),
      grown((surface as ToroidalSurface).MinorRadius()),
    );
  // A cone is itself again, slid along its axis.
  const cone = surface as ConicalSurface;
  const sine = Math.sin(cone.SemiAngle());
  return new ConicalSurface(lifted(-outward / sine), cone.SemiAngle(), cone.RefRadius());
}
