// What the checker finds, as the commands report it.
import { diagonalOf } from '../bnd/box.js';
import { DistShapeShape } from '../brep/distance/dist-shape-shape.js';
import { BRepBuilderAPI } from '../build/builder-api.js';
import type { Fault, FaultKind } from '../check/fault.js';
import { unlessBroken } from '../mesh/limits.js';
import { shapeBox } from '../mesh/shape/shape-box.js';
import type { Shape } from '../topo/shape.js';

/** The faults that leave the faces where they should be, and so the volume as it is. */
const HARMLESS: readonly FaultKind[] = [
  'empty',
  'no-geometry',
  'bad-range',
  'bad-tolerance',
  'vertex-off-edge',
  'bad-degenerate-edge',
  'disconnected',
];

/** An edge that is off its face by less than this share of its own size has only too tight a tolerance. */
const SLIGHT_GAP = 1e-4;

/** A fault as it goes into JSON. */
export interface FaultRecord {
  readonly kind: FaultKind;
  readonly message: string;
  readonly point: readonly number[] | null;
}

/** A fault without its shape. */
export function recordOf({ kind, message, point }: Fault): FaultRecord {
  return { kind, message, point: point?.Coord() ?? null };
}

/** Whether a volume can be believed in spite of a fault. Real files have many such. */
export function isHarmless({ kind, shape, point }: Fault): boolean {
  if (kind !== 'edge-off-face' || !point) return HARMLESS.includes(kind);
  const gap = unlessBroken(() => new DistShapeShape(BRepBuilderAPI.MakeVertex(point), shape).Value());
  return gap !== undefined && gap <= SLIGHT_GAP * sizeOf(shape);
}

const sizeOf = (shape: Shape): number => diagonalOf(shapeBox(shape));
