// The kinds of value that a view's state is made of, and how each stands in the address.
import { clamp, roundTo, type XY } from './numbers.js';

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

/** The numbers that a slider offers. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** How far from the origin a point may lie, along each axis. */
export const REACH = 1000;

/** The finest step of a coordinate that is typed into the address. */
export const FINEST = 1e-4;

/** Numbers between commas, or `undefined` if any is damaged or out of reach. */
export function readNumbers(text: string): number[] | undefined {
  const values = text.split(',').map((word) => (word.trim() === '' ? NaN : Number(word)));
  return values.every((value) => Math.abs(value) <= REACH) ? values.map((value) => roundTo(value, FINEST)) : undefined;
}

/** A number in a range. One outside it is brought in. */
export function number(initial: number, min: number, max: number, step = 1): Field<number> & Range {
  const read = (text: string): number | undefined =>
    text.trim() !== '' && Number.isFinite(Number(text)) ? roundTo(clamp(Number(text), min, max), step) : undefined;
  return { initial, min, max, step, read, write: String };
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
  return { initial, min, max, step: 1, read, write: String };
}

/** One point. */
export function point(initial: XY): Field<XY> {
  const list = points([initial], 1, 1);
  return { initial, read: (text) => list.read(text)?.[0], write: String };
}
