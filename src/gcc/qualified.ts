import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkOneOf, reject } from '../standard/checks.js';
import { BadQualifierError } from '../standard/errors.js';
import { checkCirc2d, checkCurve, checkLin2d } from './curves.js';
import { cyclesAt, cyclesOf, type Cycle } from './solvers/cycle.js';

/**
 * How a solution lies to an argument: it is `'enclosing'` the argument, `'enclosed'` by it, or each is `'outside'` the
 * other. The inside of a line is its left. `'unqualified'` allows all three, and a point has `'noqualifier'`.
 */
export type Position = 'unqualified' | 'enclosing' | 'enclosed' | 'outside' | 'noqualifier';

/** What a solution can be made to touch. A bare line or circle is unqualified. */
export type TangentArgument = Pnt2d | Lin2d | Circ2d | QualifiedLin | QualifiedCirc;

/** What gcc needs to know of a 2D curve, the kernel's or your own, to qualify it for `Geom2dGcc`. */
export interface QualifiableCurve {
  FirstParameter(): number;
  D1(u: number): { readonly point: Pnt2d };
}

/** Geometry, with the position that solutions must have to it. */
export class Qualification<T> {
  /** @internal */
  constructor(
    readonly geometry: T,
    readonly position: Position,
  ) {
    checkOneOf('qualifier', position, ['unqualified', 'enclosing', 'enclosed', 'outside']);
  }

  /** The geometry. */
  Qualified(): T {
    return this.geometry;
  }

  /** The position that is asked for. */
  Qualifier(): Position {
    return this.position;
  }

  /** Whether any position will do. */
  IsUnqualified(): boolean {
    return this.position === 'unqualified';
  }

  /** Whether solutions must enclose it. */
  IsEnclosing(): boolean {
    return this.position === 'enclosing';
  }

  /** Whether solutions must lie within it. */
  IsEnclosed(): boolean {
    return this.position === 'enclosed';
  }

  /** Whether solutions and it must lie outside each other. */
  IsOutside(): boolean {
    return this.position === 'outside';
  }
}

/** A line or a circle, with the position that solutions must have to it. */
export class Qualified<T extends Lin2d | Circ2d = Lin2d | Circ2d> extends Qualification<T> {
  // Hidden, so that the value prints and compares as its two public fields.
  readonly #cycles: readonly Cycle[];

  /** @internal */
  constructor(geometry: T, position: Position) {
    super(geometry, position);
    this.#cycles = cyclesOf(geometry, position);
  }

  /** @internal The sides that may be touched, the outer one first. */
  get cycles(): readonly Cycle[] {
    return this.#cycles;
  }
}

/** A circle, with the position that solutions must have to it. `GccEnt` makes these. */
export class QualifiedCirc extends Qualified<Circ2d> {
  constructor(circle: Circ2d, qualifier: Position) {
    super(checkCirc2d('circle', circle), qualifier);
  }
}

/** A line, with the side that solutions must be on: `'enclosed'` is its left, `'outside'` its right. */
export class QualifiedLin extends Qualified<Lin2d> {
  constructor(line: Lin2d, qualifier: Position) {
    super(checkLin2d('line', line), qualifier);
    if (qualifier === 'enclosing')
      reject('qualifier', qualifier, '"enclosed", "outside" or "unqualified" for a line', BadQualifierError);
  }
}

/** Any 2D curve, with the position that the solutions of `Geom2dGcc` must have to it. Its inside is its left. */
export class QualifiedCurve<T extends QualifiableCurve = QualifiableCurve> extends Qualification<T> {
  constructor(curve: T, qualifier: Position) {
    super(curve, qualifier);
    if (typeof curve?.D1 !== 'function' || (curve as { Dimension?(): number }).Dimension?.() === 3)
      reject('curve', curve, 'a 2D curve');
  }
}

/** Checks an argument of a construction, and gives the sides of it that may be touched, the outer one first. */
export function sidesOf(name: string, value: unknown): readonly Cycle[] {
  if (value instanceof Qualified) return value.cycles;
  return value instanceof Pnt2d ? cyclesAt(value) : bothSidesOf(name, value);
}

function bothSidesOf(name: string, value: unknown): readonly Cycle[] {
  if (value instanceof Circ2d || value instanceof Lin2d) return cyclesOf(value, 'unqualified');
  return reject(name, value, 'a Pnt2d, or a Lin2d or Circ2d with or without a qualifier');
}

/** Checks an argument that must be a bare line or circle, and gives the one cycle for points that lie on it. */
export function locusOf(name: string, value: unknown): readonly Cycle[] {
  return cyclesOf(checkCurve(name, value), 'outside').map((c) => ({ ...c, rate: 0 }));
}

/** An argument without its qualifier. */
export function geometryOf(argument: TangentArgument): Pnt2d | Lin2d | Circ2d {
  return argument instanceof Qualified ? argument.geometry : argument;
}

/** The qualified form of a line, a circle or another curve. */
export type QualifiedOf<T extends Lin2d | Circ2d | QualifiableCurve> = T extends Circ2d
  ? QualifiedCirc
  : T extends QualifiableCurve
    ? QualifiedCurve<T>
    : QualifiedLin;

function qualified<T extends Lin2d | Circ2d | QualifiableCurve>(curve: T, position: Position): QualifiedOf<T> {
  if (curve instanceof Circ2d) return new QualifiedCirc(curve, position) as QualifiedOf<T>;
  const made = curve instanceof Lin2d ? new QualifiedLin(curve, position) : new QualifiedCurve(curve, position);
  return made as QualifiedOf<T>;
}

/**
 * Says how the solutions of a construction must lie to a line or a circle or, for `Geom2dGcc`, to any 2D curve.
 * @namespace
 */
export const GccEnt = {
  /** In any way. */
  Unqualified: <T extends Lin2d | Circ2d | QualifiableCurve>(curve: T): QualifiedOf<T> =>
    qualified(curve, 'unqualified'),
  /** Round the circle, or on the left of the curve and less bent. Nothing encloses a `Lin2d`: that throws a `BadQualifierError`. */
  Enclosing: <T extends Lin2d | Circ2d | QualifiableCurve>(curve: T): QualifiedOf<T> => qualified(curve, 'enclosing'),
  /** Within the circle, or on the left of the line or curve. */
  Enclosed: <T extends Lin2d | Circ2d | QualifiableCurve>(curve: T): QualifiedOf<T> => qualified(curve, 'enclosed'),
  /** Outside the circle and not round it, or on the right of the line or curve. */
  Outside: <T extends Lin2d | Circ2d | QualifiableCurve>(curve: T): QualifiedOf<T> => qualified(curve, 'outside'),
} as const;
