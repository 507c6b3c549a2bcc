// An ellipse or a circle with a spline in its plane. In the coordinates in which the ellipse is the unit circle, a
// span (X, Y) / W meets it at the roots of X² + Y² − W², which the signs of its Bernstein coefficients isolate.
import { boxesMeet } from '../../bnd/box.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { norm, TWO_PI } from '../../gp/numbers.js';
import { binomial } from '../../math/binomial.js';
import { MAX_DEGREE } from '../../standard/limits.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { Arc } from '../arc.js';
import { resolvable, type CurvePart } from '../curve-part.js';
import { sortedBy } from '../findings.js';
import { STEEP } from '../gap.js';
import { clampAngle } from '../segments.js';
import type { CurveContacts, CurvePoint } from './contacts.js';

/** Roots that this many halvings leave together are taken for a tangency. */
const MAX_DEPTH = 8;

const WIDTH = 2 * MAX_DEGREE + 1;

/** The coefficients of the span, and after them those of a half at each depth. */
const coefficients = /* @__PURE__ */ new Float64Array(1024);
const local = /* @__PURE__ */ new Float64Array(128);
const jet = /* @__PURE__ */ new Float64Array(6);
const binomials: number[][] = [];

/**
 * The crossings of an ellipse and a spline, in either order, if all are plain. It is `undefined` for other curves, and
 * if there may be a tangency, an overlap or a touch at an end.
 */
export function crossEllipseAndSpline(a: CurvePart, b: CurvePart, tolerance: number): CurveContacts | undefined {
  const isSwapped = a.curve.type !== 'spline';
  const spline = isSwapped ? b : a;
  const ellipse = isSwapped ? a : b;
  const { type } = ellipse.curve;
  if (spline.curve.type !== 'spline' || (type !== 'circle' && type !== 'ellipse')) return undefined;
  if (ellipse.last - ellipse.first > TWO_PI) return undefined;
  const search = new Search(ellipse, resolvable(tolerance, spline.box()), isSwapped);
  for (const arc of spline.arcs()) if (!search.visit(arc)) return undefined;
  return { points: isSwapped ? sortedBy(search.points, (point) => point.onFirst) : search.points, overlaps: [] };
}

/** Each method that searches says whether all was plain. */
class Search {
  readonly points: CurvePoint[] = [];
  private readonly frame: readonly number[];
  private readonly box: number[];
  /** The rows that take a vector to X, to Y and to its height over the plane. */
  private readonly rows: readonly number[];
  /** The most that X² + Y² − 1 can be within the tolerance of the ellipse. */
  private readonly margin: number;

  constructor(
    private readonly ellipse: CurvePart,
    private readonly tolerance: number,
    private readonly isSwapped: boolean,
  ) {
    const f = (this.frame = (ellipse.curve as ConicEvaluator).frame);
    const x = f[4] * f[8] - f[5] * f[7], y = f[5] * f[6] - f[3] * f[8], z = f[3] * f[7] - f[4] * f[6]; // prettier-ignore
    const area = norm(x, y, z);
    const k = 1 / (area * area);
    // prettier-ignore
    const rows = (this.rows = [
      k * (f[7] * z - f[8] * y), k * (f[8] * x - f[6] * z), k * (f[6] * y - f[7] * x),
      k * (y * f[5] - z * f[4]), k * (z * f[3] - x * f[5]), k * (x * f[4] - y * f[3]),
      x / area, y / area, z / area,
    ]);
    const reach = tolerance * (norm(rows[0], rows[1], rows[2]) + norm(rows[3], rows[4], rows[5]));
    this.margin = reach * (2 + reach);
    const dx = norm(f[3], f[6]), dy = norm(f[4], f[7]), dz = norm(f[5], f[8]); // prettier-ignore
    this.box = [f[0] - dx, f[1] - dy, f[2] - dz, f[0] + dx, f[1] + dy, f[2] + dz];
  }

  visit(arc: Arc): boolean {
    if (!boxesMeet(arc.box(), this.box, this.tolerance)) return true;
    const { frame: f, rows: m } = this;
    const { poles } = arc;
    const degree = poles.length / 4 - 1;
    const scales = binomialsOf(degree);
    let heaviest = 0;
    let farthest = 1;
    for (let i = 0; i <= degree; i++) {
      const x = poles[4 * i] - f[0], y = poles[4 * i + 1] - f[1], z = poles[4 * i + 2] - f[2], w = poles[4 * i + 3]; // prettier-ignore
      if (!(Math.abs(m[6] * x + m[7] * y + m[8] * z) <= this.tolerance / 32 && w > 0)) return false;
      const p = m[0] * x + m[1] * y + m[2] * z, q = m[3] * x + m[4] * y + m[5] * z; // prettier-ignore
      local[3 * i] = scales[i] * w * p;
      local[3 * i + 1] = scales[i] * w * q;
      local[3 * i + 2] = scales[i] * w;
      heaviest = Math.max(heaviest, w);
      farthest = Math.max(farthest, p * p + q * q);
    }
    const divisors = binomialsOf(2 * degree);
    for (let k = 0; k <= 2 * degree; k++) {
      let sum = 0;
      for (let i = 3 * Math.max(0, k - degree), j = 3 * k - i; i <= j; i += 3, j -= 3) {
        sum += (i < j ? 2 : 1) * (local[i] * local[j] + local[i + 1] * local[j + 1] - local[i + 2] * local[j + 2]);
      }
      coefficients[k] = sum / divisors[k];
    }
    const margin = heaviest * heaviest * (this.margin + ROUNDING_NOISE * farthest);
    return this.isolate(arc, 2 * degree, 0, arc.first, arc.last, margin);
  }

  private isolate(arc: Arc, degree: number, depth: number, first: number, last: number, margin: number): boolean {
    const c = coefficients;
    const start = depth * WIDTH;
    const end = start + degree;
    if (!(Math.abs(c[start]) > margin && Math.abs(c[end]) > margin)) return false;
    // The polynomial passes each value within the margin as often as its coefficients do, or less by an even number.
    let passes = 0;
    let at = 0;
    for (let i = start; i < end; i++) {
      if (c[i] > margin !== c[i + 1] > margin) passes++;
      if (c[i] < -margin !== c[i + 1] < -margin) passes++;
      if (c[i] > 0 !== c[i + 1] > 0) at = i - start + c[i] / (c[i] - c[i + 1]);
    }
    if (passes === 0) return true;
    if (passes === 2 && c[start] * c[end] < 0) {
      return this.solve(arc, first, last, first + (at / degree) * (last - first), c[start] < 0);
    }
    if (depth === MAX_DEPTH) return false;
    // De Casteljau's algorithm leaves the right half in place, and the left half goes one deeper.
    for (let round = 0; round <= degree; round++) {
      c[start + WIDTH + round] = c[start];
      for (let i = start; i < end - round; i++) c[i] = (c[i] + c[i + 1]) / 2;
    }
    const middle = (first + last) / 2;
    if (!this.isolate(arc, degree, depth + 1, first, middle, margin)) return false;
    c.copyWithin(start + WIDTH, start, end + 1);
    return this.isolate(arc, degree, depth + 1, middle, last, margin);
  }

  /** Newton's method within a bracket. */
  private solve(arc: Arc, low: number, high: number, t: number, isRising: boolean): boolean {
    const { frame: f, rows: m, ellipse } = this;
    const lastStep = 1e-8 * (high - low);
    for (let step = 0, isLast = false; step < 30; step++) {
      arc.evaluate(t, jet);
      const x = jet[0] - f[0], y = jet[1] - f[1], z = jet[2] - f[2]; // prettier-ignore
      const p = m[0] * x + m[1] * y + m[2] * z, q = m[3] * x + m[4] * y + m[5] * z; // prettier-ignore
      const nx = p * m[0] + q * m[3], ny = p * m[1] + q * m[4], nz = p * m[2] + q * m[5]; // prettier-ignore
      const rate = nx * jet[3] + ny * jet[4] + nz * jet[5];
      if (isLast) {
        if (!(Math.abs(rate) > STEEP * norm(nx, ny, nz) * norm(jet[3], jet[4], jet[5]))) return false;
        const u = clampAngle(Math.atan2(q, p), ellipse.first, ellipse.last);
        if (u === ellipse.first || u === ellipse.last) {
          const end = ellipse.pointAt(u);
          return norm(end[0] - f[0] - x, end[1] - f[1] - y, end[2] - f[2] - z) > (2 * this.tolerance) / STEEP;
        }
        const { isSwapped } = this;
        this.points.push({
          onFirst: isSwapped ? u : t,
          onSecond: isSwapped ? t : u,
          x: jet[0],
          y: jet[1],
          z: jet[2],
          isTangent: false,
        });
        return true;
      }
      const value = (p * p + q * q - 1) / 2;
      if (value > 0 === isRising) high = t;
      else low = t;
      const next = t - value / rate;
      isLast = Math.abs(next - t) <= lastStep;
      t = next >= low && next <= high ? next : isLast ? t : (low + high) / 2;
    }
    return false;
  }
}

function binomialsOf(n: number): readonly number[] {
  return (binomials[n] ??= Array.from({ length: n + 1 }, (_, k) => binomial(n, k)));
}
