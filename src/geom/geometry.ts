import type { Space } from '../gp/space.js';
import { Transformable, type Motions } from '../gp/transformable.js';
import { checkFinite, checkNumber, checkOneOf, reject } from '../standard/checks.js';
import { CONTINUITIES, type Continuity } from '../standard/continuity.js';
import { ConstructionError, OutOfRangeError } from '../standard/errors.js';
import { MAX_GEOMETRY_NESTING } from '../standard/limits.js';
import { isInfinite } from '../standard/precision.js';
import type { SpaceTools } from './space.js';

/** What curves and surfaces share. They never change. Scaling one scales those parameters that are lengths. */
export abstract class Geometry<S extends Space> extends Transformable<S> {
  /** @internal How many curves and surfaces deep this one is built. */
  readonly depth: number;

  /** @internal */
  protected constructor(
    /** @internal */ readonly space: SpaceTools<S>,
    basisDepth = 0,
  ) {
    super();
    this.depth = basisDepth + 1;
    if (this.depth > MAX_GEOMETRY_NESTING) {
      throw new OutOfRangeError(`geometry is nested deeper than the limit of ${MAX_GEOMETRY_NESTING}`);
    }
  }

  /** @internal */
  protected get motions(): Motions<S> {
    return this.space.motions;
  }

  /** @internal A new object of this one's class, so that one method serves a 2D class and its 3D twin. */
  protected remade(...args: unknown[]): this {
    return new (this.constructor as new (...args: unknown[]) => this)(...args);
  }

  /** @internal A copy with some fields replaced, which are not checked again. */
  protected copyWith(fields: object): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this, fields);
  }
}

/** The factor by which a transformation multiplies lengths. */
export function lengthScale(trsf: Space['trsf']): number {
  return Math.abs(trsf.ScaleFactor());
}

/** The factor for an offset. It follows a cross product, which a mirror turns to the other side. */
export function offsetScale(trsf: Space['trsf']): number {
  return trsf.IsNegative() ? -lengthScale(trsf) : lengthScale(trsf);
}

const ORDERS: Record<Continuity, number> = { C0: 0, G1: 1, C1: 1, G2: 2, C2: 2, C3: 3, CN: Infinity };

/** The highest derivative that a continuity asks to be continuous. G1 and G2 are taken as C1 and C2. */
export function orderOf(continuity: Continuity): number {
  return ORDERS[checkOneOf('continuity', continuity, CONTINUITIES)];
}

/** The best continuity for whose order `hasBreaks` finds none. */
export function bestContinuity(hasBreaks: (order: number) => boolean): Continuity {
  return (['CN', 'C3', 'C2', 'C1'] as const).find((continuity) => !hasBreaks(ORDERS[continuity])) ?? 'C0';
}

/** A bound that may be open, with OCCT's 2e100 made a true infinity. */
export function checkBound(name: string, value: unknown): number {
  const bound = checkNumber(name, value);
  return isInfinite(bound) ? bound * Infinity : bound;
}

/** The range of one parameter. */
export interface Range {
  readonly first: number;
  readonly last: number;
  /** 0 if it is not periodic. */
  readonly period: number;
}

/**
 * The part of a range from `from` to `to`. On a periodic range it runs forward from `from`, for at most one period.
 * On any other the two are put in order, and may overrun the ends only by what files lose in rounding.
 */
export function trimRange(range: Range, fromName: string, from: number, toName: string, to: number): Range {
  const { first, last, period } = range;
  const check = period > 0 ? checkFinite : checkBound;
  const a = check(fromName, from);
  const b = check(toName, to);
  if (a === b) reject(toName, b, `other than ${fromName}`, ConstructionError);
  if (period > 0) {
    const end = b - period * (Math.ceil((b - a) / period - 1e-12) - 1);
    if (end > a && end < a + 2 * period) return { first: a, last: end, period: 0 };
    throw new ConstructionError(`${fromName} and ${toName} must be small enough to tell a turn, but are ${a} and ${b}`);
  }
  const slack = Number.isFinite(last - first) ? 1e-6 * (last - first) : 1e-9;
  if (a < first - slack || a > last + slack) reject(fromName, a, `from ${first} to ${last}`, ConstructionError);
  if (b < first - slack || b > last + slack) reject(toName, b, `from ${first} to ${last}`, ConstructionError);
  return { first: Math.min(a, b), last: Math.max(a, b), period: 0 };
}

/** Some ordinary parameter of a range, which may be open: not an end, nor the middle, where symmetry may put a cusp. */
export function somewhereIn({ first, last }: Pick<Range, 'first' | 'last'>): number {
  return Number.isFinite(last - first) ? first + 0.382 * (last - first) : Math.min(Math.max(0, first), last);
}

/** The range of a line's parameter. */
export const UNBOUNDED: Range = { first: -Infinity, last: Infinity, period: 0 };

/** The range of an angle, 0 to 2π. */
export const FULL_TURN: Range = { first: 0, last: 6.283185307179586, period: 6.283185307179586 };
