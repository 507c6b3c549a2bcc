// Roots of trigonometric polynomials, as those of ordinary ones in the tangent of the half angle.
import { product } from './polynomial-product.js';
import { signChanges } from './polynomial.js';

/** A wave has no root so near to its greatest sample that the tangent of the half angle would pass this. */
const MAX_TANGENT = 64;

/** By degree and sample, the polynomial that stands for the wave which is 1 at that sample and 0 at the others. */
const cardinals: number[][][] = [];

/** That wave is sin(n·δ/2) / (n·sin(δ/2)) at an angle δ from its sample: a product of sines of half angles. */
function cardinalsOf(degree: number): number[][] {
  const count = 2 * degree + 1;
  const halves = Array.from({ length: count }, (_, k) => Math.PI * (0.5 + k / count));
  return halves.map((own) =>
    halves.reduce(
      (result, other) =>
        other === own
          ? result
          : product(
              result,
              [-Math.sin(other), Math.cos(other)].map((x) => x / Math.sin(own - other)),
            ),
      [1],
    ),
  );
}

/**
 * The angles at which a trigonometric polynomial changes sign, given by its values. Then, as `signChanges` has them,
 * lists that hold its roots of the second order, of the third, and so on, and between which it has one root at most.
 */
export function waveRoots(wave: (angle: number) => number, degree: number): number[][] {
  const count = 2 * degree + 1;
  const step = (2 * Math.PI) / count;
  const values: number[] = [];
  const polynomial: number[] = [];
  let greatest = 0;
  for (let k = 0; k < count; k++) {
    values.push(wave(k * step));
    polynomial.push(0);
    if (Math.abs(values[k]) > Math.abs(values[greatest])) greatest = k;
  }
  const table = (cardinals[degree] ??= cardinalsOf(degree));
  for (let k = 0; k < count; k++) {
    for (let i = 0; i < count; i++) polynomial[i] += values[(greatest + k) % count] * table[k][i];
  }
  const start = greatest * step + Math.PI;
  return signChanges(polynomial, -MAX_TANGENT, MAX_TANGENT).map((roots) => roots.map((t) => start + 2 * Math.atan(t)));
}
