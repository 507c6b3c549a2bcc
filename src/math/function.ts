import { reject } from '../standard/checks.js';

/** A function of one number: a plain one, or an object with a `Value` method as in OCCT. */
export type RealFunction = ((x: number) => number) | { Value(x: number): number };

/** A function that knows its slope. */
export interface FunctionWithDerivative {
  Value(x: number): number;
  Derivative(x: number): number;
}

/** A user's function as a plain one that throws, naming the place, unless it gives a finite number. */
export function guarded(name: string, f: RealFunction): (x: number) => number {
  if (typeof f !== 'function' && typeof f?.Value !== 'function') {
    reject(name, f, 'a function, or an object with a Value method');
  }
  return (x) => {
    const value = typeof f === 'function' ? f(x) : f.Value(x);
    return Number.isFinite(value) ? value : reject(`${name}(${x})`, value, 'a finite number');
  };
}
