import { Trsf } from '../gp/3d/trsf.js';
import { checkInstance, checkInteger, reject } from '../standard/checks.js';
import { OutOfRangeError } from '../standard/errors.js';
import { ROUNDING_NOISE } from '../standard/precision.js';

/** The size of the power to which a location is raised. A pattern of a million copies stays within it. */
export const MAX_LOCATION_POWER = 1_000_000;

/** The factors of one location. Each level of an assembly adds one or two, and a power of a product repeats them all. */
const MAX_LOCATION_FACTORS = 10_000;

/** An elementary transformation. It equals only itself, whatever its values. */
export interface Datum {
  readonly trsf: Trsf;
  /** Spreads locations over a hash table. */
  readonly serial: number;
}

let lastSerial = 0;

/**
 * Where a shape is placed: a product of powers of elementary transformations, as OCCT's `TopLoc_Location`.
 *
 * Locations are compared by those factors and never by their values. So a location times its inverse is exactly the
 * identity, and two locations made from one `Trsf` differ.
 */
export class Location {
  // The product is rest · datum^power: a list, led by the factor that applies first, whose tails are shared.
  /** @internal None in the identity. */
  datum: Datum | undefined = undefined;
  /** @internal */
  power = 0;
  /** @internal */
  rest: Location = this;
  /** @internal */
  factorCount = 0;
  /** @internal The same for equal locations. */
  hash = 0;
  /** @internal Whether no factor scales or mirrors. */
  isRigid = true;
  private product: Trsf | undefined = undefined;

  /** The identity, or a new elementary location. Any similarity will do, a mirror too. */
  constructor(trsf?: Trsf) {
    if (trsf === undefined) return;
    lastSerial = (lastSerial + 1) | 0;
    this.link(IDENTITY, { trsf: checkInstance('trsf', trsf, Trsf, 'a Trsf'), serial: lastSerial }, 1);
    this.product = trsf;
  }

  /** Whether there are no factors. */
  IsIdentity(): boolean {
    return this.factorCount === 0;
  }

  /** The product of the factors. */
  Transformation(): Trsf {
    if (this.product) return this.product;
    if (this.factorCount === 0) return (this.product = new Trsf());
    const pending: Location[] = [this];
    let known = this.rest;
    for (; known.factorCount > 0 && !known.product; known = known.rest) pending.push(known);
    let product = known.factorCount > 0 ? known.product : undefined;
    for (const link of pending.reverse()) {
      const { trsf } = link.datum!;
      const factor = link.power === 1 ? trsf : trsf.Powered(link.power);
      product = link.product = product ? product.Multiplied(factor) : factor;
    }
    return product!;
  }

  /** This · `other`: `other` applies first. */
  Multiplied(other: Location): Location {
    if (checkLocation('other', other).factorCount === 0) return this;
    if (this.factorCount === 0) return other;
    if (other.factorCount === 1) return this.after(other.datum!, other.power);
    return other.factors().reduceRight<Location>((product, { datum, power }) => product.after(datum, power), this);
  }

  /** The location that undoes this one. */
  Inverted(): Location {
    if (this.factorCount === 0) return this;
    return this.factors().reduce((product, { datum, power }) => product.after(datum, -power), IDENTITY);
  }

  /** This · `other`⁻¹. */
  Divided(other: Location): Location {
    return this.Multiplied(checkLocation('other', other).Inverted());
  }

  /** `other`⁻¹ · this: this location as seen from `other`. */
  Predivided(other: Location): Location {
    return checkLocation('other', other).Inverted().Multiplied(this);
  }

  /** This applied `power` times; its inverse if that is negative. */
  Powered(power: number): Location {
    checkPower(power);
    if (power === 1 || this.factorCount === 0) return this;
    if (power === 0) return IDENTITY;
    if (this.factorCount === 1) return IDENTITY.after(this.datum!, this.power * power);
    if (power < 0) return this.Inverted().Powered(-power);
    const half = this.Powered(power >> 1);
    return half.Multiplied(half).Multiplied(power & 1 ? this : IDENTITY);
  }

  /** Whether both have the same factors with the same powers. */
  IsEqual(other: Location): boolean {
    return areEqual(this, checkLocation('other', other));
  }

  /** The opposite of `IsEqual`. */
  IsDifferent(other: Location): boolean {
    return !this.IsEqual(other);
  }

  /** @internal The factors in the order in which they apply. */
  factors(): { readonly datum: Datum; readonly power: number }[] {
    const factors = [];
    for (let { datum, power, rest } = this as Location; datum; { datum, power, rest } = rest) {
      factors.push({ datum, power });
    }
    return factors;
  }

  /** @internal This · datum^power, with neighbouring powers of one datum merged. */
  after(datum: Datum, power: number): Location {
    if (datum !== this.datum) return new Location().link(this, datum, power);
    return this.power + power === 0 ? this.rest : new Location().link(this.rest, datum, this.power + power);
  }

  private link(rest: Location, datum: Datum, power: number): this {
    this.datum = datum;
    this.power = checkPower(power);
    this.rest = rest;
    this.factorCount = checkFactorCount(rest.factorCount + 1);
    this.isRigid = rest.isRigid && snappedScale(datum.trsf) === 1;
    const mixed = Math.imul(Math.imul(rest.hash ^ datum.serial, 0x9e3779b1) + power, 0x85ebca6b);
    this.hash = (mixed ^ (mixed >>> 15)) & 0x3fffffff;
    return this;
  }
}

/** The location that moves nothing. */
export const IDENTITY = /* @__PURE__ */ new Location();

/** Refuses more factors than one location may have. */
export function checkFactorCount(count: number): number {
  if (count <= MAX_LOCATION_FACTORS) return count;
  throw new OutOfRangeError(`a location has more than the limit of ${MAX_LOCATION_FACTORS} factors`);
}

function checkPower(power: number): number {
  if (Math.abs(checkInteger('power', power, -Infinity, Infinity)) <= MAX_LOCATION_POWER) return power;
  throw new OutOfRangeError(`the power ${power} of a location is past the limit of ${MAX_LOCATION_POWER}`);
}

/** `a.IsEqual(b)`, unchecked. */
export function areEqual(a: Location, b: Location): boolean {
  for (; a !== b; a = a.rest, b = b.rest) {
    if (a.hash !== b.hash || a.datum !== b.datum || a.power !== b.power) return false;
    if (a.factorCount === 0) break;
  }
  return true;
}

/** Checks that a value is a location. */
export function checkLocation(name: string, value: unknown): Location {
  return value instanceof Location ? value : reject(name, value, 'a Location');
}

/** A location as it is, or a new one for a transformation. */
export function toLocation(name: string, value: unknown): Location {
  return value instanceof Trsf ? new Location(value) : checkInstance(name, value, Location, 'a Location or a Trsf');
}

/** A location's transformation, or none for the identity, so that callers can skip the arithmetic. */
export function trsfOf(location: Location): Trsf | undefined {
  return location.factorCount === 0 ? undefined : location.Transformation();
}

/** A transformation's scale factor, which is exactly 1 or −1 if it is so but for rounding. */
export function snappedScale(trsf: Trsf): number {
  const scale = trsf.ScaleFactor();
  return Math.abs(Math.abs(scale) - 1) <= ROUNDING_NOISE ? Math.sign(scale) : scale;
}

/** The factor of a location on lengths, negative if it mirrors. */
export function scaleOf(location: Location): number {
  return location.isRigid ? 1 : snappedScale(location.Transformation());
}

/** A point, curve or surface under a location. */
export function placed<T extends { Transformed(trsf: Trsf): T }>(value: T, location: Location): T {
  return location.factorCount === 0 ? value : value.Transformed(location.Transformation());
}
