// About how large a shape is, and how far from the origin.
import { addBox, addPoint, diagonalOf, emptyBox, type Box } from '../../bnd/box.js';
import { FaceDomain } from '../../brep/face-domain.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import { curveBox, surfaceBox } from '../../geom/bounds/boxes.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { edgeGeometry } from '../../topo/edge-geometry.js';
import { IDENTITY, trsfOf, type Location } from '../../topo/location.js';
import { EdgeRecord, FaceRecord, type ShapeRecord } from '../../topo/records/records.js';
import { Edge, type Shape } from '../../topo/shape.js';
import { evenly } from '../edges/spacing.js';
import { unlessBroken } from '../limits.js';

const DEFAULT_SHARE_OF_SIZE = 1e-3;
const SPLINE_PARTS = 2;

/** The deflection for a shape in this box, if none is asked for. */
export function defaultDeflection(box: Box): number {
  return Math.min(DEFAULT_SHARE_OF_SIZE * diagonalOf(box) || DEFAULT_SHARE_OF_SIZE, Number.MAX_VALUE);
}

/**
 * A box that holds a shape's faces and free edges, but for those that are unbounded or broken. Each face is boxed once,
 * over its whole rectangle of (u, v), so this is quicker and looser than `BRepBndLib.Add`.
 */
export function shapeBox(shape: Shape): Box {
  const known = new Map<ShapeRecord, Box>();
  const boxOf = (record: ShapeRecord): Box => {
    let box = known.get(record);
    if (!box) known.set(record, (box = isLeaf(record) ? leafBox(record) : addParts(emptyBox(), record, IDENTITY)));
    return box;
  };
  const addParts = (box: Box, { children }: ShapeRecord, location: Location): Box => {
    for (const child of children) add(box, child.record, location.Multiplied(child.location));
    return box;
  };
  // A box that is turned grows, which must not happen again at each level of an assembly.
  const add = (box: Box, record: ShapeRecord, location: Location): Box =>
    isLeaf(record) || keepsAxes(location) ? addPlaced(box, boxOf(record), location) : addParts(box, record, location);
  return add(emptyBox(), shape.record, shape.location);
}

function isLeaf(record: ShapeRecord): record is FaceRecord | EdgeRecord {
  return record instanceof FaceRecord || record instanceof EdgeRecord;
}

function keepsAxes(location: Location): boolean {
  const m = trsfOf(location)?.m;
  return !m || [1, 2, 4, 6, 8, 9].every((i) => m[i] === 0);
}

function leafBox(record: FaceRecord | EdgeRecord): Box {
  return unlessBroken(() => (record instanceof FaceRecord ? faceBox(record) : edgeBox(record))) ?? emptyBox();
}

function faceBox(record: FaceRecord): Box {
  const box = emptyBox();
  if (record.surface) {
    const { evaluator } = record.surface;
    const { u1, u2, v1, v2 } = new FaceDomain(record).bounds();
    if (!Number.isFinite(u2 - u1 + (v2 - v1))) return box;
    const { type } = surfaceForm(evaluator);
    // The poles of a large span stand far off it, those of its parts much less.
    const parts = type === 'spline' || type === 'offset' ? SPLINE_PARTS : 1;
    const [us, vs] = [evenly(u1, u2, parts), evenly(v1, v2, parts)];
    const own = emptyBox();
    for (let i = 0; i < parts; i++) {
      for (let j = 0; j < parts; j++)
        addBox(own, surfaceBox(evaluator, { u1: us[i], u2: us[i + 1], v1: vs[j], v2: vs[j + 1] }));
    }
    return addPlaced(box, own, record.surfaceLocation);
  }
  const nodes = record.triangulation?.nodes ?? [];
  for (let at = 0; at < nodes.length; at += 3) addPoint(box, nodes[at], nodes[at + 1], nodes[at + 2]);
  return box;
}

function edgeBox(record: EdgeRecord): Box | undefined {
  const found = edgeGeometry(new Edge(record, IDENTITY, 'forward'));
  return found && addPlaced(emptyBox(), curveBox(found.curve.evaluator, found.first, found.last), found.location);
}

/** Widens a box to hold another at a location, if that one is finite and holds anything. */
function addPlaced(box: Box, other: Box, location: Location): Box {
  if (!other.every(Number.isFinite)) return box;
  const m = trsfOf(location)?.m;
  if (!m) return addBox(box, other);
  const centre = [(other[0] + other[3]) / 2, (other[1] + other[4]) / 2, (other[2] + other[5]) / 2];
  mapInPlace(m, centre, 0);
  for (let d = 0; d < 3; d++) {
    let reach = 0;
    for (let k = 0; k < 3; k++) reach += (Math.abs(m[4 * d + k]) * (other[k + 3] - other[k])) / 2;
    box[d] = Math.min(box[d], centre[d] - reach);
    box[d + 3] = Math.max(box[d + 3], centre[d] + reach);
  }
  return box;
}
