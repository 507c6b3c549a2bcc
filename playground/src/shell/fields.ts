// The kinds of value that a view's state is made of, and how each stands in the address.
import { clamp, powerOfTen, roundTo, type XY } from './numbers.js';

/** One value of a view's state. */
export interface Field<T> {
  readonly initial: T;
  /** The value that a text stands for, or `undefined` if the text is damaged. */
  read(text: string): T | undefined;
  write(value: T): string;
}

/** The fields that make up a state. */
export type Fields<S> = { readonly [K in keyof S]: Field<S[K]> };

/** The state that fields make up. */
export type StateOf<F> = { readonly [K in keyof F]: F[K] extends Field<infer T> ? T : never };

/** The least and the greatest of some numbers. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A number that has a slider. */
export interface NumberField extends Field<number>, Range {
  /** The step of the slider. A number that is typed need not be a multiple of it. */
  readonly step: number;
  /** Whether the slider, and so its step, is in powers of ten. */
  readonly isLogarithmic?: boolean;
}

/** How far from the origin a point may lie, along each axis. */
export const REACH = 1000;

/** The range of a coordinate. */
export const PLANE: Range = { min: -REACH, max: REACH };

/** The finest step of a coordinate that is typed. */
export const FINEST = 1e-4;

/** Numbers between commas, or `undefined` if any is damaged or out of reach. */
export function readNumbers(text: string): number[] | undefined {
  const values = text.split(',').map((word) => (word.trim() === '' ? NaN : Number(word)));
  return values.every((value) => Math.abs(value) <= REACH) ? values.map((value) => roundTo(value, FINEST)) : undefined;
}

function readNumber(text: string, settle: (value: number) => number): number | undefined {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? settle(Number(text)) + 0 : undefined;
}

/** A number in a range. One outside it is brought in. */
export function number(initial: number, min: number, max: number, step: number): NumberField {
  return {
    initial,
    min,
    max,
    step,
    read: (text) => readNumber(text, (value) => clamp(value, min, max)),
    write: String,
  };
}

/** A whole number in a range. */
export function whole(initial: number, min: number, max: number): NumberField {
  const settle = (value: number): number => Math.round(clamp(value, min, max));
  return { ...number(initial, min, max, 1), read: (text) => readNumber(text, settle) };
}

/** A positive number in a range of many magnitudes. A link may also give it as a power of ten that is not above 0. */
export function magnitude(initial: number, min: number, max: number): NumberField {
  const settle = (value: number): number => clamp(value > 0 ? value : powerOfTen(value), min, max);
  return { ...number(initial, min, max, 0.1), isLogarithmic: true, read: (text) => readNumber(text, settle) };
}

/** One of the keys of a table. */
export function choice<T extends string>(initial: NoInfer<T>, table: Record<T, unknown>): Field<T> {
  return { initial, read: (text) => (Object.hasOwn(table, text) ? (text as T) : undefined), write: String };
}

/** On or off. */
export function flag(initial: boolean): Field<boolean> {
  return { initial, read: (text) => (/^[01]$/.test(text) ? text === '1' : undefined), write: (on) => (on ? '1' : '0') };
}

/** From `min` to `max` points. */
export function points(initial: readonly XY[], min: number, max: number): Field<readonly XY[]> & Range {
  const read = (text: string): XY[] | undefined => {
    const values = readNumbers(text) ?? [NaN];
    const count = values.length / 2;
    if (!Number.isInteger(count) || count < min || count > max) return undefined;
    return Array.from({ length: count }, (_, i) => [values[2 * i], values[2 * i + 1]]);
  };
  return { initial, min, max, read, write: String };
}

/** One point. */
export function point(initial: XY): Field<XY> {
  const list = points([initial], 1, 1);
  return { initial, read: (text) => list.read(text)?.[0], write: String };
}
