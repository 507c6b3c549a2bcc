// Polynomials in Bernstein's basis on 0 to 1. One lies between its least and its greatest coefficient, and has no more
// roots than they have changes of sign.
import { binomial } from '../../math/binomial.js';

const binomialRows: number[][] = [];

/** The row of Pascal's triangle for a degree. */
export function binomials(degree: number): readonly number[] {
  return (binomialRows[degree] ??= Array.from({ length: degree + 1 }, (_, k) => binomial(degree, k)));
}

/**
 * De Casteljau's algorithm on `count` coefficients that lie `step` apart from `start` on. It leaves the part after `at`
 * in place, and writes the part before it to the same places of `before`.
 */
export function split(
  values: number[],
  before: number[],
  start: number,
  step: number,
  count: number,
  at: number,
): void {
  for (let end = start + (count - 1) * step, to = start; end >= start; end -= step, to += step) {
    before[to] = values[start];
    for (let i = start; i < end; i += step) values[i] = (1 - at) * values[i] + at * values[i + step];
  }
}

/** The values of the basis of a degree. */
export function basisAt(degree: number, t: number): number[] {
  return binomials(degree).map((factor, k) => factor * t ** k * (1 - t) ** (degree - k));
}

/** A polynomial in two variables: `rows` coefficients along the first, each a run of `columns` along the second. */
export class Net {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly values: number[] = new Array<number>(rows * columns).fill(0),
  ) {}

  /** Adds `factor` times the product of two polynomials, whose degrees add up to this one's. */
  addProduct(a: Net, b: Net, factor = 1): this {
    // With the binomials taken into the coefficients, a product is a convolution.
    const [left, right] = [a.withBinomials(), b.withBinomials()];
    const sum = new Array<number>(this.values.length).fill(0);
    for (let i = 0, from = 0; i < a.rows; i++) {
      for (let j = 0; j < a.columns; j++) {
        const value = factor * left[from++];
        for (let k = 0, other = 0; k < b.rows; k++) {
          for (let at = (i + k) * this.columns + j, end = at + b.columns; at < end; at++)
            sum[at] += value * right[other++];
        }
      }
    }
    const [down, across] = [binomials(this.rows - 1), binomials(this.columns - 1)];
    for (let i = 0, at = 0; i < this.rows; i++) {
      for (let j = 0; j < this.columns; j++, at++) this.values[at] += sum[at] / (down[i] * across[j]);
    }
    return this;
  }

  /** The derivative by the first or the second variable, raised again to this one's degree. */
  derivative(uOrV: 0 | 1): Net {
    const { rows, columns, values } = this;
    const [step, degree] = uOrV === 0 ? [columns, rows - 1] : [1, columns - 1];
    const result = values.slice();
    for (let i = 0, at = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, at++) {
        const k = uOrV === 0 ? i : j;
        const before = k > 0 ? k * (values[at] - values[at - step]) : 0;
        result[at] = k < degree ? before + (degree - k) * (values[at + step] - values[at]) : before;
      }
    }
    return new Net(rows, columns, result);
  }

  /** The parts before and after a value of the first or the second variable. */
  split(uOrV: 0 | 1, at: number): [Net, Net] {
    const { rows, columns } = this;
    const [before, after] = [this.values.slice(), this.values.slice()];
    if (uOrV === 0) for (let j = 0; j < columns; j++) split(after, before, j, columns, rows, at);
    else for (let i = 0; i < rows; i++) split(after, before, i * columns, 1, columns, at);
    return [new Net(rows, columns, before), new Net(rows, columns, after)];
  }

  /** The part between two values of the first or the second variable. */
  part(uOrV: 0 | 1, from: number, to: number): Net {
    const head = to === 1 ? this : this.split(uOrV, to)[0];
    return from === 0 ? head : head.split(uOrV, from / to)[1];
  }

  /** The coefficients along the side on which the first or the second variable is 0 or 1. */
  side(uOrV: 0 | 1, end: 0 | 1): number[] {
    const { rows, columns, values } = this;
    if (uOrV === 0) return values.slice(end * (rows - 1) * columns, (end * (rows - 1) + 1) * columns);
    return Array.from({ length: rows }, (_, i) => values[i * columns + end * (columns - 1)]);
  }

  private withBinomials(): number[] {
    const [down, across] = [binomials(this.rows - 1), binomials(this.columns - 1)];
    const scaled = this.values.slice();
    for (let i = 0, at = 0; i < this.rows; i++)
      for (let j = 0; j < this.columns; j++) scaled[at++] *= down[i] * across[j];
    return scaled;
  }
}
