// Why a sweep cannot be made, and where.
import type { Pnt } from '../gp/3d/pnt.js';
import { ConstructionError } from '../standard/errors.js';

/** Geometry of which no sound shape can be made. A function lets it through, and a class takes it for its status. */
export class Refusal extends ConstructionError {
  constructor(
    message: string,
    readonly status: 'degenerate' | 'not-converged',
  ) {
    super(message);
  }
}

/** Gives up, with the cause and its place. */
export function refuse(cause: string, point: Pnt, status: Refusal['status'] = 'degenerate'): never {
  const size = Math.abs(point.x) + Math.abs(point.y) + Math.abs(point.z);
  const coordinates = point.Coord().map((x) => (Math.abs(x) < 1e-12 * (1 + size) ? 0 : Number(x.toPrecision(7))));
  throw new Refusal(`${cause}, at (${coordinates.join(', ')})`, status);
}
