/** A point or a vector of the plane. */
export type XY = readonly [x: number, y: number];

/** The nearest number within a range. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The nearest multiple of a step, without binary noise in its last digits. */
export function roundTo(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12)) + 0;
}

/** `count + 1` numbers in equal steps, from `first` to `last`. */
export function steps(first: number, last: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? last : first + ((last - first) * i) / count));
}

/** The least of 1, 2, 5, 10, 20… times a power of ten that is not below a size. */
export function niceStep(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= size) ?? 10);
}

/** The multiples of a step within a range. */
export function multiples(step: number, min: number, max: number): number[] {
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => roundTo((first + i) * step, step));
}

/** A number to some significant digits. Whatever is below `noise` is rounding error, and reads as 0. */
export function format(value: number, digits = 6, noise = 1e-12): string {
  if (Math.abs(value) < noise || value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 10 ** digits ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** A number to some significant digits, or to as many more as it takes to tell it from its limit. */
export function formatAgainst(limit: number, value: number, digits: number, noise?: number): string {
  const text = format(value, digits, noise);
  return Number(text) >= limit && value < limit && digits < 12 ? formatAgainst(limit, value, digits + 1, noise) : text;
}

/** A number for a column of a table, to three places. */
export function fixed(value: number): string {
  return Math.abs(value) < 1e4 ? roundTo(value, 0.001).toFixed(3) : value.toExponential(2).replace('+', '');
}

/** Such as "1 point" or "3 points". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Ten to a power, to two digits: the value of a slider that spans many magnitudes. */
export function powerOfTen(power: number): number {
  return Number((10 ** power).toPrecision(2));
}

/** An angle in degrees as radians. */
export function radians(angle: number): number {
  return (angle * Math.PI) / 180;
}

/** The code that gives the very same number as `radians`. */
export function radiansCode(angle: number): string {
  return `(${angle} * Math.PI) / 180`;
}
