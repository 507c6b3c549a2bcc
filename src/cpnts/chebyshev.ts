// Polynomial interpolation of a function on [−1, 1] at the extrema of a Chebyshev polynomial, and its integral.

/** The degree of the interpolant. The nodes are one more, and include both ends. */
export const DEGREE = 24;

const HALF = DEGREE / 2;

/** The nodes, ascending. */
export const NODES = /* @__PURE__ */ Float64Array.from({ length: DEGREE + 1 }, (_, j) =>
  Math.sin((Math.PI * (j - HALF)) / DEGREE),
);

// Row k turns the values into the coefficient of T_k. T_k is even or odd, so a row need only reach the middle node.
const TRANSFORM = /* @__PURE__ */ Float64Array.from({ length: (DEGREE + 1) * (HALF + 1) }, (_, at) => {
  const [k, j] = [Math.floor(at / (HALF + 1)), at % (HALF + 1)];
  const share = (k % DEGREE === 0 ? 0.5 : 1) * (j % HALF === 0 ? 0.5 : 1);
  return (share * Math.cos((Math.PI * ((k * j) % (2 * DEGREE))) / DEGREE)) / HALF;
});

// For each node up to the middle: its weight in Clenshaw and Curtis' rule for the mean, which for an even T_k is
// 1/(1 − k²), and its entries in the last three rows.
const SUMMARY = /* @__PURE__ */ Float64Array.from({ length: 4 * (HALF + 1) }, (_, at) => {
  const j = at >> 2;
  if (at % 4 > 0) return TRANSFORM[(DEGREE - 3 + (at % 4)) * (HALF + 1) + j];
  let sum = 0;
  for (let k = 0; k <= DEGREE; k += 2) sum += TRANSFORM[k * (HALF + 1) + j] / (1 - k * k);
  return sum;
});

/** The mean of the interpolant, and the size of its last three coefficients, which is about its error. */
export function summaryOf(values: Float64Array): { mean: number; tail: number } {
  const table = SUMMARY;
  let mean = 0, a = 0, b = 0, c = 0; // prettier-ignore
  for (let low = 0, high = DEGREE, at = 0; low <= high; low++, high--, at += 4) {
    const even = values[high] + values[low];
    mean += table[at] * even;
    a += table[at + 1] * even;
    b += table[at + 2] * (values[high] - values[low]);
    c += table[at + 3] * even;
  }
  return { mean, tail: Math.abs(a) + Math.abs(b) + Math.abs(c) };
}

const coefficients = /* @__PURE__ */ new Float64Array(DEGREE + 4);

/** The Chebyshev series of `scale` times the integral of the interpolant from −1, less the terms lost in rounding. */
export function integralOf(values: Float64Array, scale: number): number[] {
  const c = coefficients;
  for (let k = 0; k <= DEGREE; k += 2) {
    let even = 0;
    let odd = 0;
    for (let j = 0, at = k * (HALF + 1); j <= HALF; j++, at++) {
      even += TRANSFORM[at] * (values[DEGREE - j] + values[j]);
      if (k < DEGREE) odd += TRANSFORM[at + HALF + 1] * (values[DEGREE - j] - values[j]);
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
