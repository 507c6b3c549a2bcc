// Surface with surface.
import { boxesMeet } from '../../bnd/box.js';
import type { SurfacePart } from '../curve-surface/surface-part.js';
import { contactsOf, SAME, unresolved, type SurfaceContacts } from './contacts.js';
import { meetExactly } from './exact/exact.js';
import { operandOf, type Operand } from './operand.js';
import { Pair } from './pair.js';
import { elementaryClues } from './seeds/elementary-pair.js';
import { trace } from './trace/trace.js';

export type { SectionCurve, SurfaceContacts } from './contacts.js';

/** The elementary surfaces, from the simplest. */
const KINDS = ['plane', 'sphere', 'cylinder', 'cone', 'torus'];

/**
 * What two bounded parts of surfaces have in common. Curves reach the borders, and may run on past them. Throws a
 * `NotDoneError` that names the place if it cannot be sure.
 * @param tolerance - The gap within which surfaces coincide or touch.
 * @param accuracy - The goal for the error of a fitted curve.
 */
export function intersectSurfaces(
  a: SurfacePart,
  b: SurfacePart,
  tolerance: number,
  accuracy: number,
): SurfaceContacts {
  const [first, second] = [operandOf(a), operandOf(b)];
  if (!boxesMeet(first.box, second.box, tolerance)) return contactsOf();
  if (first.form === second.form) return SAME;
  const isInOrder = rankOf(first) >= rankOf(second);
  const pair = new Pair(isInOrder ? first : second, isInOrder ? second : first, tolerance, accuracy);
  const found = meetExactly(pair);
  if (found) return found;
  if (!pair.a.elementary) throw unresolved('the surfaces meet in no line or conic', pair.centre);
  return trace(elementaryClues(pair), 0);
}

function rankOf({ elementary }: Operand): number {
  return elementary ? KINDS.indexOf(elementary.type) : KINDS.length;
}
