import type { SplineEvaluator } from '../../geom/evaluators/spline.js';

/** What `expand` writes: x, y, z and the weight, if any, of each power. There is room past the highest degree. */
export const local = /* @__PURE__ */ new Float64Array(128);

/**
 * Writes to `local` the polynomial that a spline is from `from` to `to`, in a parameter that runs from −1 to 1 there.
 * Returns whether one piece covers that part. If not, it is the middle piece extended, which loses some digits.
 */
export function expand(spline: SplineEvaluator, from: number, to: number): boolean {
  const { knots, net } = spline;
  const half = (to - from) / 2;
  const shift = knots.shift(from + half);
  const piece = knots.locate(from + half - shift);
  const start = knots.stops[piece];
  const width = knots.stops[piece + 1] - start;
  const radius = (to - from) / width;
  const centre = (2 * (from - shift - start)) / width - 1 + radius;
  const c = spline.coefficients(piece);
  const a = local;
  const top = 4 * knots.degree;
  for (let at = 0, source = spline.startOf(piece); at <= top; at += 4, source += net.stride) {
    a[at] = c[source];
    a[at + 1] = c[source + 1];
    a[at + 2] = c[source + 2];
    a[at + 3] = net.weights ? c[source + 3] : 0;
  }
  if (centre === 0 && radius === 1) return true;
  // Each round of Horner's scheme leaves one more coefficient about the centre.
  for (let low = 0, scale = 1; low <= top; low += 4, scale *= radius) {
    let x = 0, y = 0, z = 0, w = 0; // prettier-ignore
    for (let at = top; at >= low; at -= 4) {
      a[at] = x = x * centre + a[at];
      a[at + 1] = y = y * centre + a[at + 1];
      a[at + 2] = z = z * centre + a[at + 2];
      a[at + 3] = w = w * centre + a[at + 3];
    }
    a[low] = x * scale;
    a[low + 1] = y * scale;
    a[low + 2] = z * scale;
    a[low + 3] = w * scale;
  }
  return Math.abs(centre) + radius < 1.001;
}
