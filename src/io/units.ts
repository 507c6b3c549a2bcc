// The units of length that files and options name.
import { checkOneOf, checkPositive } from '../standard/checks.js';

/** A unit of length: by its name, or as its size in millimetres. */
export type LengthUnit =
  'nm' | 'um' | 'mm' | 'cm' | 'dm' | 'm' | 'km' | 'mil' | 'inch' | 'foot' | 'yard' | 'mile' | number;

type UnitName = Exclude<LengthUnit, number>;

// prettier-ignore
const MILLIMETRES: Record<UnitName, number> = {
  nm: 1e-6, um: 1e-3, mm: 1, cm: 10, dm: 100, m: 1e3, km: 1e6, mil: 0.0254, inch: 25.4, foot: 304.8, yard: 914.4, mile: 1609344,
};

/** The size of a unit in millimetres. It checks the unit as the argument `name`. */
export function millimetresIn(unit: LengthUnit, name = 'unit'): number {
  if (typeof unit === 'number') return checkPositive(name, unit);
  return MILLIMETRES[checkOneOf(name, unit, Object.keys(MILLIMETRES) as UnitName[])];
}

/** The unit of this many millimetres, by its name if it has one. */
export function unitOfSize(millimetres: number): LengthUnit {
  const names = Object.keys(MILLIMETRES) as UnitName[];
  return names.find((name) => Math.abs(MILLIMETRES[name] / millimetres - 1) < 1e-9) ?? millimetres;
}
