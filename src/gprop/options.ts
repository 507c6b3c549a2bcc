// The options of the measuring calls.
import { checkBoolean, checkFunction, checkOptions, checkPositive } from '../standard/checks.js';
import type { Degree } from './gprops.js';

/** How to measure a length or an area. */
export interface MeasureOptions {
  /** The relative error to reach: 1e-9 by default. */
  readonly eps?: number;
  /** Count an edge or face once however often it occurs. For volumes, once in each orientation. */
  readonly skipShared?: boolean;
  /** Measure the stored triangles and polygons where there are any, and the exact geometry elsewhere. */
  readonly useTriangulation?: boolean;
  /** Called as the work goes on with how much of it is done, rising to 1. To give up, throw from it. */
  readonly onProgress?: (fraction: number) => void;
}

/** How to measure a volume. */
export interface VolumeOptions extends MeasureOptions {
  /** Count only the faces of closed shells. */
  readonly onlyClosed?: boolean;
}

/** What the Gauss-Kronrod calls work out beside the mass. Asking for what was turned off throws a `NotDoneError`. */
export interface MomentFlags {
  /** The centre of mass, OCCT's `CGFlag`. On by default, and whenever the inertia is. */
  readonly centre?: boolean;
  /** The inertia, OCCT's `IFlag`. On by default, unless the centre is turned off. */
  readonly inertia?: boolean;
}

/** How to measure a volume by Gauss-Kronrod rules. */
export interface VolumeOptionsGK extends Omit<VolumeOptions, 'useTriangulation'>, MomentFlags {
  /** Cut B-spline faces at their knots, as by default. Without that, many more samples are needed. */
  readonly useSpan?: boolean;
}

/** Checks an object of options and each of its values. */
export function checkMeasureOptions<T extends object>(
  options: T,
  keys: readonly (keyof T & string)[],
  name = 'options',
): T {
  for (const [key, value] of Object.entries(checkOptions(name, options, keys))) {
    if (value === undefined) continue;
    if (key === 'eps') checkPositive(key, value);
    else if (key === 'onProgress') checkFunction(key, value);
    else checkBoolean(key, value);
  }
  return options;
}

/** The highest degree of moment that the flags ask for. */
export function degreeOf({ centre = true, inertia = centre }: MomentFlags): Degree {
  return inertia ? 2 : centre ? 1 : 0;
}
