// Surface with surface.
import { boxesMeet } from '../../bnd/box.js';
import type { SurfacePart } from '../curve-surface/surface-part.js';
import { contactsOf, SAME, type SurfaceContacts } from './contacts.js';
import { elementaryClues } from './elementary/clues.js';
import { meetExactly } from './exact/exact.js';
import { meetFreeform } from './freeform/freeform.js';
import { operandOf, type Operand } from './operand.js';
import { Pair } from './pair.js';

import { trace } from './trace/trace.js';

export type { SectionCurve, SurfaceContacts } from './contacts.js';

/** Curves go on past the borders of a free-form surface by this share of the region's radius. */
const RUN_ON = 1e-4;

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
  return (
    meetExactly(pair) ??
    (pair.a.elementary ? trace(elementaryClues(pair), 0) : meetFreeform(pair, RUN_ON * pair.radius + 16 * tolerance))
  );
}

function rankOf({ elementary }: Operand): number {
  return elementary ? KINDS.indexOf(elementary.type) : KINDS.length;
}
