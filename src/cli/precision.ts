// Binary STL has 24 bits to a coordinate. Far from the origin, rounding to those uses up a part of the deflection.
import type { Box } from '../bnd/box.js';

/** Rounding by less than this share of the deflection does not show in the three digits that are reported. */
const NEGLIGIBLE = 4e-4;

/** The part of a deflection to keep back for the rounding of points in a box: at most half. */
export function roundingAllowance(box: Box, deflection: number): number {
  const halfUlp = (d: number): number => 2 ** (Math.floor(Math.log2(Math.max(-box[d], box[d + 3], 0))) - 24);
  const most = Math.hypot(halfUlp(0), halfUlp(1), halfUlp(2));
  return most > NEGLIGIBLE * deflection ? Math.min(most, deflection / 2) : 0;
}

/** Throws if rounding moves a node by more than was allowed for. Round numbers may well stay where they are. */
export function checkRounding(positions: Float64Array, allowance: number, deflection: number): void {
  const error = (i: number): number => (Math.fround(positions[i]) - positions[i]) ** 2;
  let square = 0;
  for (let i = 0; i < positions.length; i += 3) square = Math.max(square, error(i) + error(i + 1) + error(i + 2));
  const most = Math.sqrt(square);
  if (most <= allowance + NEGLIGIBLE * deflection) return;
  const [moved, asked] = [most, deflection].map((length) => Number(length.toPrecision(3)));
  throw new Error(
    `the single precision of binary STL would move points by ${moved}, too much for a deflection of ${asked}; ` +
      'use --ascii or a larger --deflection, or move the part nearer to the origin',
  );
}
