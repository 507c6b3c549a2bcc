/**
 * A root of `f` between `a` and `b`, where it has the values `fa` and `fb` of opposite signs; with a tolerance of 0, to
 * the last digit. This is Chandrupatla's method: inverse quadratic interpolation where the last three points say that
 * it is safe, and bisection elsewhere.
 */
export function bracketedRoot(
  f: (x: number) => number,
  a: number,
  b: number,
  fa: number,
  fb: number,
  tolerance: number,
): number {
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  let t = Math.min(0.99, Math.max(0.01, fa / (fa - fb)));
  for (let step = 0; ; step++) {
    // The new point becomes a, b is the other end of the bracket, and c the end that was given up.
    const x = a * (1 - t) + b * t;
    const fx = f(x);
    const keepsB = fx > 0 === fa > 0;
    const c = keepsB ? a : b;
    const fc = keepsB ? fa : fb;
    if (!keepsB) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (Number.EPSILON * Math.abs(best) + tolerance / 2 + 1e-300) / Math.abs(b - a);
    if (fx === 0 || !(least < 0.5)) return best;
    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    // Falling back on bisection for good after so many steps makes sure of an end.
    const isSafe = step < 100 && rise * rise < along && (1 - rise) * (1 - rise) < 1 - along;
    t = isSafe ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb)) : 0.5;
    t = Math.min(1 - least, Math.max(least, t));
  }
}
