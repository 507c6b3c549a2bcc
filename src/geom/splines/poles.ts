// From the poles and weights that a caller gives to the checked copy that a spline keeps.
import type { Space } from '../../gp/space.js';
import { checkArray, checkFinite, checkLength, checkPositive, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { allocate } from './allocate.js';
import { ControlNet } from './control-net.js';
import { zOf, type SpaceTools } from '../space.js';

/** A spline's poles: points, or their coordinates one after another. */
export type Poles<Point> = readonly Point[] | ArrayLike<number>;

function isFlat(poles: Poles<unknown>): poles is ArrayLike<number> {
  return typeof poles[0] === 'number';
}

/** How many poles there are. */
export function countPoles(poles: Poles<unknown>, dimension: number): number {
  const { length } = checkArray<unknown>('poles', poles);
  return isFlat(poles) ? length / dimension : length;
}

/** Checks and copies `count` poles and their weights. Weights that are all the same have no effect, and are dropped. */
export function controlNet<S extends Space>(
  space: SpaceTools<S>,
  count: number,
  poles: Poles<S['point']>,
  weights: ArrayLike<number> | undefined,
): ControlNet {
  const { dimension } = space;
  const given = countPoles(poles, dimension);
  if (given !== count) reject('the number of poles', given, `${count}`, ConstructionError);
  const xyz = allocate(3 * count);
  if (isFlat(poles)) {
    for (let i = 0, from = 0; i < count; i++) {
      for (let d = 0; d < dimension; d++, from++) {
        const value = poles[from];
        xyz[3 * i + d] = Number.isFinite(value) ? value : checkFinite(`poles[${from}]`, value);
      }
    }
  } else {
    for (let i = 0; i < count; i++) {
      const pole = space.checkPoint('each of poles', poles[i]);
      xyz[3 * i] = pole.x;
      xyz[3 * i + 1] = pole.y;
      xyz[3 * i + 2] = zOf(pole);
    }
  }
  return new ControlNet(xyz, weights === undefined ? undefined : copyWeights(weights, count));
}

function copyWeights(weights: ArrayLike<number>, count: number): Float64Array | undefined {
  checkLength('weights', weights, count, ConstructionError);
  let isRational = false;
  for (let i = 0; i < count; i++) {
    if (!(Number.isFinite(weights[i]) && weights[i] > 0)) checkPositive(`weights[${i}]`, weights[i]);
    isRational ||= weights[i] !== weights[0];
  }
  if (!isRational) return undefined;
  const copy = allocate(count);
  copy.set(weights);
  return copy;
}
