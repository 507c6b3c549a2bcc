// Decimal digits to the nearest double, as `Number()` gives it, without making a string.

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** While an integer is below this, another digit leaves it exact. */
export const ROOM_FOR_A_DIGIT = 9e14;

/** a·b − `product`, exactly, where `product` is a·b rounded. Dekker's method: halves of 26 bits multiply exactly. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, or NaN where this method cannot be sure of it.
 *
 * If the digits and the power of ten are each exact in a double, one operation rounds rightly (Clinger). Otherwise each
 * is exact in a sum of two doubles, and a quotient plus the quotient of its remainder is right to some 100 bits. That
 * settles the rounding unless the value is all but halfway between two doubles.
 */
export function toDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  }
  if (tailDigits > 15 || exponent > 0 || exponent < -44) return NaN;

  const shifted = head * EXACT_POWERS[tailDigits];
  const digits = shifted + tail;
  const digitsLow = productError(head, EXACT_POWERS[tailDigits], shifted) + (tail - (digits - shifted));

  const factor = EXACT_POWERS[Math.min(-exponent, 22)];
  const cofactor = EXACT_POWERS[Math.max(-exponent - 22, 0)];
  const power = factor * cofactor;
  const powerLow = cofactor === 1 ? 0 : productError(factor, cofactor, power);

  const quotient = digits / power;
  const product = quotient * power;
  const remainder = digits - product - productError(quotient, power, product) + digitsLow - quotient * powerLow;
  const correction = remainder / power;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}
