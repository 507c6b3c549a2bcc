// Curve with surface.
import { enlarge, type Box } from '../../bnd/box.js';
import { norm } from '../../gp/numbers.js';
import { ANGULAR } from '../../standard/precision.js';
import { resolvable, type CurvePart } from '../curve-part.js';
import { Findings } from '../findings.js';
import type { SurfaceContacts } from './contacts.js';
import { searchElementary } from './elementary.js';
import { searchFreeform } from './freeform.js';
import type { SurfacePart } from './surface-part.js';
import { Trim } from './trim.js';

/**
 * Where a curve comes within a tolerance of a surface. Each connected stretch of the curve on which it does is one
 * point or one overlap. Throws a `NotDoneError` if either is too erratic to follow.
 */
export function intersectCurveSurface(curve: CurvePart, surface: SurfacePart, given: number): SurfaceContacts {
  const part = curve.isBounded() ? curve : curve.within(boxOfInterest(curve, surface, given));
  const { distance } = surface;
  const root = distance ? undefined : surface.patchWithin(enlarge([...part.box()], given));
  const frame = distance?.form.frame;
  const tolerance = resolvable(
    resolvable(given, part.box()),
    frame ? [...frame.slice(0, 3), distance.radius, distance.major, 0] : root!.box,
  );
  const findings = new Findings(part, undefined, tolerance);
  if (distance) searchElementary(part, distance, tolerance, findings);
  else searchFreeform(part, root!, tolerance, findings);
  const { touches, stretches } = findings.assemble();

  const trim = new Trim(part, surface, tolerance);
  for (const touch of touches) trim.addPoint(touch);
  for (const stretch of stretches) trim.addStretch(stretch);
  return { points: trim.points.sort((p, q) => p.w - q.w), overlaps: trim.overlaps };
}

/** Where an unbounded curve is to be followed, if not out to the horizon. */
function boxOfInterest({ curve }: CurvePart, surface: SurfacePart, tolerance: number): Box | undefined {
  const box = surface.box();
  if (box) return enlarge([...box], 4 * resolvable(tolerance, box));
  if (curve.type !== 'line' || surface.surface.type !== 'plane') return undefined;
  const [f, distance] = [curve.frame, surface.distance!];
  const height = distance.at(f[0], f[1], f[2]);
  const rate = distance.nx * f[3] + distance.ny * f[4] + distance.nz * f[5];
  const sine = Math.abs(rate) / norm(f[3], f[4], f[5]);
  if (!(sine > ANGULAR)) return undefined;
  const crossing = [0, 1, 2, 0, 1, 2].map((i) => f[i] - (height / rate) * f[3 + i]);
  return enlarge(crossing, 1 + (4 * resolvable(tolerance, crossing)) / sine);
}
