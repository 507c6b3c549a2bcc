// A boolean takes only valid arguments, and gives only what it has found valid.
import { faultsOf, firstFault } from '../check/validity.js';
import type { Xyz } from '../intersect/curve-part.js';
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

/** The failure of new faces, with the points at which their wires touch, cross or leave them away from a vertex. */
export class InvalidFaces extends NotDoneError {
  constructor(
    reason: string,
    readonly touches: readonly Xyz[],
  ) {
    super(`the result would not be valid: ${reason}`);
  }
}

/** Throws `InvalidFaces` unless some new faces are valid. */
export function verifyFaces(faces: readonly Face[]): void {
  const faults = faces.length > 0 ? faultsOf(holding('compound', faces)) : [];
  const touches = faults.filter(({ kind }) => ['self-crossing-wire', 'crossing-wires', 'edge-off-face'].includes(kind));
  if (faults.length > 0)
    throw new InvalidFaces(
      faults[0].message,
      touches.flatMap(({ point }) => (point ? [point.Coord()] : [])),
    );
  for (const { record } of faces) verified.add(record);
}
