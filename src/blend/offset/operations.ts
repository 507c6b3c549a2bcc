// The public offsets of solids. The faces are offset until they meet; where they have moved apart, that leaves a sharp
// edge whose fillet with the offset for a radius is the round that closes the gap.
import { Operand, type OperandFace } from '../../boolean/model/operand.js';
import type { History } from '../../brep/history.js';
import { checkFinite, checkOneOf, checkOptions, reject } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { checkShape, type Face, type Shape } from '../../topo/shape.js';
import { blendInRounds } from '../fillet/rounds.js';
import { checkClearance } from '../local/clearance.js';
import { isSharp, turnAcross } from '../local/fans.js';
import { LocalOperation, partsIn } from '../local/operation.js';
import { offsetSolid } from './offset-solid.js';
import { wallBetween } from './wall.js';

/** How a solid is offset. */
export interface SolidOffsetOptions {
  /** Whether faces that move apart are joined by a round, as by default, or carried on until they meet. */
  readonly join?: 'arc' | 'intersection';
}

function isRounded(offset: number, options: SolidOffsetOptions): boolean {
  if (Math.abs(checkFinite('offset', offset)) <= CONFUSION) reject('offset', offset, 'other than 0');
  const { join = 'arc' } = checkOptions('options', options, ['join']);
  return checkOneOf('join', join, ['arc', 'intersection']) === 'arc';
}

/** The offset of a solid. `steps` gets a history in which each face generates its offset, and each edge its round. */
function offsetOf(
  solid: Operand,
  offset: number,
  isOpen: (face: OperandFace) => boolean,
  hasRounds: boolean,
  steps: History[],
): Shape {
  const { solid: sharp, history, patches } = offsetSolid(solid, (face) => (isOpen(face) ? 0 : offset), hasRounds);
  checkClearance(sharp, patches);
  steps.push({ imagesOf: () => undefined, generatedBy: (part) => history.generatedBy!(part) });
  if (!hasRounds) return sharp;
  const gaps = new ShapeMap<Shape, true>();
  for (const edge of solid.edges) {
    if (!isSharp(edge) || turnAcross(edge) * offset < 0 || edge.faces.some(isOpen)) continue;
    for (const image of history.generatedBy!(edge.shape) ?? []) gaps.set(image, true);
  }
  if (gaps.size === 0) return sharp;
  const moved = new Operand('the offset', [sharp]);
  return blendInRounds(
    moved,
    new Map(moved.edges.filter(({ shape }) => gaps.has(shape)).map((edge) => [edge, { radius: Math.abs(offset) }])),
    steps,
  );
}

/** A solid grown by a distance all round, or shrunk if that is negative. Each face generates its offset. */
export class MakeOffsetShape extends LocalOperation {
  constructor(shape: Shape, offset: number, options: SolidOffsetOptions = {}) {
    checkShape('shape', shape);
    const hasRounds = isRounded(offset, options);
    super(shape, (solid, steps) => [offsetOf(solid, offset, () => false, hasRounds, steps)]);
  }
}

/** A solid hollowed to a wall: inward if `offset` is negative, and else outward. Each face generates the wall's other side. */
export class MakeThickSolid extends LocalOperation {
  /** @param openFaces - The faces that get no wall, but a rim. With none, the solid gets a void. */
  constructor(shape: Shape, openFaces: Face | readonly Face[], offset: number, options: SolidOffsetOptions = {}) {
    const given = partsIn(shape, 'face', openFaces, 0);
    const hasRounds = isRounded(offset, options);
    super(shape, (solid, steps, imageOf) => {
      const open = new ShapeMap<Shape, true>();
      for (const face of given) open.set(imageOf(face), true);
      const isOpen = (face: OperandFace): boolean => open.has(face.shape);
      if (solid.faces.every(isOpen)) throw new NotDoneError('every face is open, which leaves no wall');
      const count = steps.length;
      const other = offsetOf(solid, offset, isOpen, hasRounds, steps);
      const [moved, ...rounds] = steps.slice(count);
      const offsetsOf = ({ shape }: OperandFace): readonly Shape[] =>
        rounds.reduce(
          (faces, round) => faces.flatMap((face) => round.imagesOf(face) ?? face),
          moved.generatedBy!(shape) ?? [],
        );
      const mouths = new Map(solid.faces.filter(isOpen).map((face) => [face, offsetsOf(face)]));
      const { bodies, history } = wallBetween(solid, other, offset < 0, mouths);
      steps.push(history);
      return bodies;
    });
  }
}
