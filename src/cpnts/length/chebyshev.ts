// Polynomial interpolation of a function on [−1, 1] at the extrema of a Chebyshev polynomial, and its integral.

/** The degree of the interpolant. The nodes are one more, and include both ends. */
export const DEGREE = 24;

/** The index of the middle node, and the number of nodes up to it. */
const HALF = 12;
const ROW = 13;

/** The nodes, ascending. */
export const NODES = /* @__PURE__ */ new Float64Array(25);

/**
 * Row k turns the values into the coefficient of T_k. T_k is even or odd, so a row need only reach the middle node.
 * One more row is Clenshaw and Curtis' rule for the mean, which for an even T_k is 1/(1 − k²).
 */
const TRANSFORM = /* @__PURE__ */ new Float64Array(338);

/** Fills the tables if they are still empty. Call it before anything else here is used. */
export function prepareTables(): void {
  if (NODES[0] !== 0) return;
  for (let k = 0; k <= DEGREE; k++) {
    NODES[k] = Math.sin((Math.PI * (k - HALF)) / DEGREE);
    for (let j = 0; j <= HALF; j++) {
      const share = (k % DEGREE === 0 ? 0.5 : 1) * (j % HALF === 0 ? 0.5 : 1);
      const entry = (share * Math.cos((Math.PI * ((k * j) % (2 * DEGREE))) / DEGREE)) / HALF;
      TRANSFORM[k * ROW + j] = entry;
      if (k % 2 === 0) TRANSFORM[(DEGREE + 1) * ROW + j] += entry / (1 - k * k);
    }
  }
}

/** The mean of the interpolant, and the size of its last three coefficients, which is about its error. */
export function summaryOf(values: Float64Array): { mean: number; tail: number } {
  const table = TRANSFORM;
  let mean = 0, a = 0, b = 0, c = 0; // prettier-ignore
  for (let low = 0, high = DEGREE, at = DEGREE * ROW; low <= high; low++, high--, at++) {
    const even = values[high] + values[low];
    mean += table[at + ROW] * even;
    a += table[at - 2 * ROW] * even;
    b += table[at - ROW] * (values[high] - values[low]);
    c += table[at] * even;
  }
  return { mean, tail: Math.abs(a) + Math.abs(b) + Math.abs(c) };
}

const coefficients = /* @__PURE__ */ new Float64Array(28);

/** The Chebyshev series of `scale` times the integral of the interpolant from −1, less the terms lost in rounding. */
export function integralOf(values: Float64Array, scale: number): number[] {
  const c = coefficients;
  for (let k = 0; k <= DEGREE; k += 2) {
    let even = 0;
    let odd = 0;
    for (let j = 0, at = k * ROW; j <= HALF; j++, at++) {
      even += TRANSFORM[at] * (values[DEGREE - j] + values[j]);
      if (k < DEGREE) odd += TRANSFORM[at + ROW] * (values[DEGREE - j] - values[j]);
    }
    c[k] = even;
    c[k + 1] = odd;
  }
  let top = DEGREE;
  while (top > 0 && Math.abs(c[top]) <= 2e-15 * c[0]) c[top--] = 0;
  c[0] *= 2;
  const series = [NaN];
  let atStart = 0;
  for (let k = 1; k <= top + 1; k++) {
    const term = (scale * (c[k - 1] - c[k + 1])) / (2 * k);
    series.push(term);
    atStart += k & 1 ? -term : term;
  }
  series[0] = -atStart;
  return series;
}

/** A place on a rising Chebyshev series, with the value and two derivatives there. */
export class SeriesCursor {
  value = NaN;
  private t = NaN;
  private slope = NaN;
  private bend = NaN;

  /** Goes to `t`, by Clenshaw's recurrence. */
  moveTo(series: readonly number[], t: number): void {
    const twice = 2 * t;
    let f = 0, f1 = 0, g = 0, g1 = 0, h = 0, h1 = 0; // prettier-ignore
    for (let k = series.length - 1; k > 0; k--) {
      const nextH = g - h1 + twice * h;
      const nextG = f - g1 + twice * g;
      const nextF = series[k] - f1 + twice * f;
      h1 = h;
      h = nextH;
      g1 = g;
      g = nextG;
      f1 = f;
      f = nextF;
    }
    // g and h are the first two Taylor coefficients of f in 2t.
    this.t = t;
    this.value = series[0] + t * f - f1;
    this.slope = f + 2 * (t * g - g1);
    this.bend = 4 * g + 8 * (t * h - h1);
  }

  /** Where the series has the value `target`: Halley's method from the present place, kept in a bracket. */
  solve(series: readonly number[], target: number): number {
    for (let low = -1, high = 1, steps = 0; ; steps++) {
      const { t, slope } = this;
      const miss = target - this.value;
      if (miss === 0) return t;
      if (miss > 0) low = t;
      else high = t;
      const newton = miss / slope;
      const correction = (0.5 * newton * this.bend) / slope;
      const next = t + newton / (1 + Math.max(correction, -0.5));
      // The error that is left goes with the cube of the step.
      if (Math.abs(newton) < 1e-5 && Math.abs(correction) < 1e-4) return Math.min(high, Math.max(low, next));
      if (high - low < 1e-15) return t;
      this.moveTo(series, next > low && next < high && steps < 20 ? next : (low + high) / 2);
    }
  }
}
