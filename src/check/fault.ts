// What the checker finds, and where it collects that.
import type { Pnt } from '../gp/3d/pnt.js';
import { placed } from '../topo/location.js';
import type { Shape } from '../topo/shape.js';

/** The ways in which a shape can be invalid. */
export type FaultKind =
  | 'empty'
  | 'no-geometry'
  | 'bad-geometry'
  | 'bad-range'
  | 'bad-tolerance'
  | 'vertex-off-edge'
  | 'no-pcurve'
  | 'edge-off-face'
  | 'bad-degenerate-edge'
  | 'repeated'
  | 'disconnected'
  | 'open-wire'
  | 'self-crossing-wire'
  | 'crossing-wires'
  | 'reversed-wire'
  | 'misplaced-wire'
  | 'open-shell'
  | 'reversed-face'
  | 'inside-out'
  | 'misplaced-shell';

/** One thing that is wrong with a shape. */
export interface Fault {
  readonly kind: FaultKind;
  /** The part at fault, placed and oriented as it first occurs in the whole. */
  readonly shape: Shape;
  /** Where the fault is, if it has a place. */
  readonly point?: Pnt;
  /** What is wrong and where, in plain words. */
  readonly message: string;
}

/** Takes a fault of a part of some record, with the part and the point in the frame of that record. */
export type Report = (kind: FaultKind, part: Shape, point: Pnt | undefined, message: string) => void;

/** A length in a message. */
export function lengthText(length: number): string {
  return String(Number(length.toPrecision(3)));
}

/** A fault of a part of `holder`'s record, as seen from outside `holder`. */
export function faultWithin(holder: Shape, ...[kind, part, local, message]: Parameters<Report>): Fault {
  const shape = part.within(holder);
  if (!local) return { kind, shape, message };
  const point = placed(local, holder.location);
  const size = Math.abs(point.x) + Math.abs(point.y) + Math.abs(point.z);
  const coordinates = point.Coord().map((x) => (Math.abs(x) < 1e-12 * size ? 0 : Number(x.toPrecision(7))));
  return { kind, shape, point, message: `${message}, at (${coordinates.join(', ')})` };
}
