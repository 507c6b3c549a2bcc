// A boolean takes only valid arguments, and gives only what it has found valid.
import { firstFault } from '../check/validity.js';
import { NotDoneError } from '../standard/errors.js';
import type { FaceRecord } from '../topo/records/records.js';
import type { Face, Shape } from '../topo/shape.js';
import { holding } from './assemble/rebuild.js';

/** The faces that have passed, so that a chain of booleans checks each only once. */
const verified = /* @__PURE__ */ new WeakSet<FaceRecord>();

/** Throws a `NotDoneError` with the first fault of a solid or another body, if it has one. */
export function verifySolid(name: string, body: Shape): void {
  const fault = firstFault(body, { isTrusted: (face) => verified.has(face) });
  if (fault) throw new NotDoneError(`${name} is not valid: ${fault.message}`);
}

/** Throws a `NotDoneError` with the first fault of some new faces, if they have one. */
export function verifyFaces(faces: readonly Face[]): void {
  const fault = faces.length > 0 && firstFault(holding('compound', faces));
  if (fault) throw new NotDoneError(`the result would not be valid: ${fault.message}`);
  for (const { record } of faces) verified.add(record);
}
