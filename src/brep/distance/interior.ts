// The minima of the distance between the inside of a face and the inside of an edge or another face.
//
// Pairs of cells are halved, nearest first. A pair is dropped if it is too far apart, or if no line could be normal to
// both cells. From each pair that is gentle a descent finds a minimum; it is halved a few more times all the same, and
// descended from again, in case the cells are so nearly parallel that they hold several.
import { boxDistance, type Box } from '../../bnd/box.js';
import { angleTo, coneOf, type DirectionCone } from '../../geom/bounds/cone.js';
import { Heap } from '../../math/heap.js';
import { NotDoneError } from '../../standard/errors.js';
import type { Cell, Frame } from './cell.js';
import { areOne, descend, type Descended } from './descent.js';
import { lengthOf } from './vectors.js';

/** How often a gentle pair is halved: twice for each unknown. */
const REFINEMENTS = 8;

/** How many such halvings one search makes. A valley of minima would take them all, and gain nothing. */
const MAX_REFINED = 400;

/** How many pairs one search looks at. */
const MAX_PAIRS = 2_000_000;

/** A gentle cell is halved before one that is not, if it is this many times the larger. */
const MUCH_LARGER = 4;

/** What rounding may add to the angle between two cones. */
const ANGLE_SLACK = 1e-7;

/** What a search reports to. */
export interface Goal {
  /** The distance past which no minimum is wanted. */
  reach(): number;
  /** Whether the crossings of the two are wanted too. */
  wantsCrossings(): boolean;
  offer(minimum: Descended): void;
}

interface Pair {
  readonly a: Cell;
  readonly b: Cell;
  /** How often it has been halved since it was gentle, or −1 if it is not. */
  readonly level: number;
}

/** Searches an edge's or a face's cell against a face's. What it offers may lie outside the faces. */
export function searchInterior(first: Cell, second: Cell, goal: Goal): void {
  const queue = new Heap<Pair>();
  const offer = (a: Cell, b: Cell, above: number): void => {
    const bound = lowerBound(a, b, goal);
    if (bound <= goal.reach()) queue.push(bound, { a, b, level: above >= 0 ? above + 1 : isGentle(a, b) ? 0 : -1 });
  };
  const found: Descended[] = [];
  offer(first, second, -1);
  for (let count = 0, refined = 0; queue.leastKey() <= Math.min(goal.reach(), Number.MAX_VALUE); count++) {
    if (count === MAX_PAIRS)
      throw new NotDoneError('two faces, or an edge and a face, run side by side too far to search');
    const { a, b, level } = queue.pop()!;
    const isLast = level >= 0 && (level === REFINEMENTS || ++refined > MAX_REFINED);
    if ((level === 0 || isLast) && !found.some(({ at }) => holds(a, at[0], at[1]) && holds(b, at[2], at[3]))) {
      const minimum = descend(a, b);
      const isKnown =
        minimum.isIsolated && found.some((other) => other.isIsolated && areOne(first, second, minimum, other));
      if (!minimum.isHeld && !isKnown && found.push(minimum) > MAX_REFINED) found.shift();
      goal.offer(isKnown ? { ...minimum, isIsolated: false } : minimum);
    }
    if (isLast) continue;
    if (level >= 0 ? a.size >= b.size : isToBeHalved(a, b)) for (const half of a.halves()) offer(half, b, level);
    else for (const half of b.halves()) offer(a, half, level);
  }
}

function holds({ bounds: { u1, u2, v1, v2 } }: Cell, u: number, v: number): boolean {
  return u >= u1 && u <= u2 && v >= v1 && v <= v2;
}

/** Whether a cell's size keeps a pair from being dropped. That of a flat one does not, but for what is trimmed off it. */
function isTooLarge(cell: Cell, other: Cell): boolean {
  return cell.size > MUCH_LARGER * other.size && (cell.isTrimmed || !cell.isFlat());
}

function isGentle(a: Cell, b: Cell): boolean {
  return a.isGentle && b.isGentle;
}

/** Whether a pair that is not gentle has its first cell halved. */
function isToBeHalved(a: Cell, b: Cell): boolean {
  if (a.isGentle) return isTooLarge(a, b);
  return b.isGentle ? !isTooLarge(b, a) : a.size >= b.size;
}

/** A distance that no wanted minimum between two cells is below. It is infinite if they have none. */
function lowerBound(a: Cell, b: Cell, goal: Goal): number {
  const coarse = boxDistance(a.box, b.box);
  if (coarse > goal.reach()) return coarse;
  const isFace = a.element.kind === 'face';
  const isSmooth = !a.isCreased && !b.isCreased;
  const isOblique = isSmooth && !(isFace ? mayBeParallel(a.cone, b.cone) : mayBeSquare(a.cone, b.cone));
  if (isOblique && (coarse > 0 || !goal.wantsCrossings())) return Infinity;

  const [larger, smaller] = isFace && a.size > b.size ? [a, b] : [b, a];
  const frame = larger.frame();
  const box = smaller.boxIn(frame.matrix);
  const bound = Math.max(coarse, boxDistance(frame.box, box));
  if (bound === 0) return 0;
  if (isOblique) return Infinity;
  const gaps = gapCone(frame, box);
  const isNormalTo = (cell: Cell): boolean =>
    cell.isCreased || (cell.element.kind === 'face' ? mayBeParallel(gaps, cell.cone) : mayBeSquare(gaps, cell.cone));
  return isNormalTo(a) && isNormalTo(b) ? bound : Infinity;
}

/** A cone in space that holds the vectors from a frame's box to another box in that frame. */
function gapCone({ matrix: m, box: from }: Frame, to: Readonly<Box>): DirectionCone {
  const [x, y, z] = [0, 1, 2].map((i) => (to[i] + to[i + 3] - from[i] - from[i + 3]) / 2);
  const radius = lengthOf([0, 1, 2].map((i) => (to[i + 3] - to[i] + from[i + 3] - from[i]) / 2));
  return coneOf([...[0, 1, 2].map((i) => x * m[i] + y * m[4 + i] + z * m[8 + i]), radius]);
}

function mayBeParallel(a: DirectionCone, b: DirectionCone): boolean {
  const angle = angleTo(a, b.x, b.y, b.z);
  return Math.min(angle, Math.PI - angle) <= a.angle + b.angle + ANGLE_SLACK;
}

function mayBeSquare(a: DirectionCone, b: DirectionCone): boolean {
  return Math.abs(angleTo(a, b.x, b.y, b.z) - Math.PI / 2) <= a.angle + b.angle + ANGLE_SLACK;
}
