// The wall between a solid and its offset is the one less the other. Mostly the two meet only in flat open faces, one
// within the other, and the wall is put together from their faces as they are.
import { holding, oriented } from '../../boolean/assemble/rebuild.js';
import { combine, type Combined } from '../../boolean/combine.js';
import type { Operand, OperandFace } from '../../boolean/model/operand.js';
import { verifyFaces } from '../../boolean/verify.js';
import { RecordedHistory } from '../../brep/history.js';
import { Explorer } from '../../topo/explorer.js';
import { FaceRecord } from '../../topo/records/records.js';
import { shapeOf, type Face, type Shape } from '../../topo/shape.js';
import { flatOf, SMOOTH_ANGLE, turnAcross } from '../local/fans.js';

/** @param open - For each open face, the faces of the offset that lie on it. */
export function wallBetween(
  solid: Operand,
  offset: Shape,
  isInward: boolean,
  open: ReadonlyMap<OperandFace, readonly Shape[]>,
): Combined {
  const [body] = solid.bodies;
  const [outer, inner] = isInward ? [body, offset] : [offset, body];
  const hasPlainRim = ([face, images]: readonly [OperandFace, readonly Shape[]]): boolean =>
    flatOf(face) !== undefined &&
    [face.shape, ...images].every(({ record }) => record.children.length === 1) &&
    images.length === 1 &&
    face.wires[0].every(
      ({ edge }) => turnAcross(edge) > SMOOTH_ANGLE && edge.faces.every((one) => one === face || !open.has(one)),
    ) &&
    face.wires[0].every(({ edge }) => edge.start.edges.length <= 3);
  if (body.record.children.length > 1 || ![...open].every(hasPlainRim)) return combine('cut', [outer], [inner]);

  const history = new RecordedHistory();
  const rims = [...open].map(([face, [image]]) => {
    const rim = rimBetween(face.shape, oriented(image, true) as Face, isInward);
    history.images.set(face.shape, [rim]);
    history.images.set(image, []);
    return oriented(rim, face.sense > 0) as Face;
  });
  verifyFaces(rims);
  const [outside, inside] = [outer, inner.Reversed()].map((one) =>
    [...new Explorer(one, 'face')].filter((face) => !history.images.has(face)),
  );
  const shells = rims.length > 0 ? [[...outside, ...rims, ...inside]] : [outside, inside];
  const wall = holding(
    'solid',
    shells.map((faces) => holding('shell', faces)),
  );
  history.images.set(body, [wall]);
  return { bodies: [wall], history };
}

/** The face between the wires of two forward faces on one plane. */
function rimBetween(face: Face, image: Face, isInward: boolean): Shape {
  const record = new FaceRecord(face.record.tolerance);
  record.surface = image.record.surface;
  const [outer, inner] = (isInward ? [face, image] : [image, face]).map((one) => one.record.children[0].within(one));
  record.append(outer);
  record.append(inner.Reversed());
  return shapeOf(record);
}
