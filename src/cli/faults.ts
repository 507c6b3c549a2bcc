// What the checker finds, as the commands report it.
import { diagonalOf } from '../bnd/box.js';
import { DistShapeShape } from '../brep/distance/dist-shape-shape.js';
import { FaceDomain } from '../brep/face-domain.js';
import { BRepBuilderAPI } from '../build/builder-api.js';
import type { Fault, FaultKind } from '../check/fault.js';
import { faultsOf } from '../check/validity.js';
import { unlessBroken } from '../mesh/limits.js';
import { shapeBox } from '../mesh/shape/shape-box.js';
import { edgeGeometry } from '../topo/edge-geometry.js';
import { placed } from '../topo/location.js';
import type { FaceRecord } from '../topo/records/records.js';
import type { Shape } from '../topo/shape.js';

/** The faults that leave the faces closed up, so that they still have a volume. */
const HARMLESS: readonly FaultKind[] = [
  'empty',
  'no-geometry',
  'bad-range',
  'bad-tolerance',
  'vertex-off-edge',
  'bad-degenerate-edge',
  'disconnected',
  'self-crossing-wire',
  'crossing-wires',
];

/** An edge that is off its face by less than this share of its own size has only too tight a tolerance. */
const SLIGHT_GAP = 1e-4;

/** The distinct faces that `quickFaultsOf` checks in full. That takes as long as reading and measuring them. */
const FULLY_CHECKED = 1000;

/** A fault as it goes into JSON. */
export interface FaultRecord {
  readonly kind: FaultKind;
  readonly message: string;
  readonly point: readonly number[] | null;
}

/** The faults of a shape. Of a large one, most faces are looked at further only if they seem to be off their edges. */
export function quickFaultsOf(shape: Shape): Fault[] {
  let count = 0;
  return faultsOf(shape, {
    isTrusted: (face) => ++count > FULLY_CHECKED && unlessBroken(() => meetsEdges(face)) === true,
  });
}

/** Whether a face has the middle of each of its edges on it. */
function meetsEdges(face: FaceRecord): boolean {
  const domain = new FaceDomain(face);
  return domain.coedges().every(({ edge, pcurve, first, last }) => {
    const geometry = edgeGeometry(edge);
    if (!geometry || edge.record.degenerated) return true;
    const { x, y } = pcurve.Value((first + last) / 2);
    const onEdge = placed(geometry.curve.Value((geometry.first + geometry.last) / 2), geometry.location);
    return onEdge.Distance(placed(domain.surface.Value(x, y), domain.location)) <= edge.record.tolerance;
  });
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
