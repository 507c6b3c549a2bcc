// The direction of tangent × direction along a spline, right also where the tangent vanishes, as at a doubled pole.
// There the hodograph is (t − r)ᵐ·G(t) with G(r) ≠ 0. The factor is divided out, and only its sign is kept.
import { norm } from '../../gp/numbers.js';
import { bracketedRoot } from '../../math/roots.js';
import { bernsteinDerivative, bernsteinValue, BezierPiece, type ScaledBernstein } from './bezier-piece.js';
import type { SplineEvaluator } from './spline.js';

/** A t this near to a stationary point is at it, and the side is the caller's to choose. */
const AT_ROOT = 1e-12;

/** The normal on one piece. */
class PieceNormal {
  readonly from: number;
  readonly to: number;
  /** Whether all the poles of the piece are one. */
  readonly isPoint: boolean;
  /** The t of the stationary points, each as often as its multiplicity. */
  readonly roots: number[] = [];
  /** x, y and z of G, and of as many derivatives as have been asked for. G is empty if there is no normal. */
  readonly derivatives: ScaledBernstein[][];
  private noise: ScaledBernstein;

  constructor({ from, to, hodograph: v, noise }: BezierPiece, d: readonly number[]) {
    [this.from, this.to, this.noise] = [from, to, noise];
    this.isPoint = noise.every((level, i) => norm(v[0][i], v[1][i], v[2][i]) <= level);
    const crossed = (a: number, b: number): number[] => noise.map((_, i) => v[a][i] * d[b] - v[b][i] * d[a]);
    this.derivatives = [[crossed(1, 2), crossed(2, 0), crossed(0, 1)]];
    this.divideOut(0);
    this.divideOut(1);
    while (this.mayVanish() && this.candidates().some((r) => this.divideOut(r)));
  }

  /** Divides G by t − r for as long as it vanishes at r. Returns whether it did. */
  private divideOut(r: number): boolean {
    const before = this.roots.length;
    while (this.noise.length > 0) {
      const [x, y, z] = this.derivatives[0].map((c) => bernsteinValue(c, r, 1 - r));
      if (!(norm(x, y, z) <= bernsteinValue(this.noise, r, 1 - r))) break;
      this.derivatives[0] = this.derivatives[0].map((c) => quotient(c, r));
      this.noise = quotient(this.noise, r).map(Math.abs);
      this.roots.push(r);
    }
    return this.roots.length > before;
  }

  /** G cannot vanish if its coefficients all lie on one side of a plane. */
  private mayVanish(): boolean {
    const [x, y, z] = this.derivatives[0];
    const [a, b, c] = [x, y, z].map((row) => bernsteinValue(row, 0.5, 0.5));
    return x.some((_, i) => a * x[i] + b * y[i] + c * z[i] <= norm(a, b, c) * this.noise[i]);
  }

  /** The roots of G's largest coordinate and of its derivatives, the highest first: a multiple root is simple there. */
  private candidates(): number[] {
    const size = (c: ScaledBernstein): number => Math.max(...c.map(Math.abs));
    const chain = [this.derivatives[0].reduce((best, c) => (size(c) > size(best) ? c : best))];
    while (chain[0].length > 2) chain.unshift(bernsteinDerivative(chain[0]));
    let roots: number[] = [];
    return chain.flatMap((c) => {
      const f = (t: number): number => bernsteinValue(c, t, 1 - t);
      const stops = [0, ...roots, 1];
      roots = stops.slice(1).flatMap((b, i) => {
        const [fa, fb] = [f(stops[i]), f(b)];
        return Math.sign(fa) * Math.sign(fb) < 0 ? [bracketedRoot(f, stops[i], b, fa, fb, 0)] : [];
      });
      return roots;
    });
  }
}

/** c over t − r, which is t·(1 − r) − s·r. The division starts at the end from which errors do not grow. */
function quotient(c: ScaledBernstein, r: number): number[] {
  const q = new Array<number>(c.length - 1).fill(0);
  if (r > 0.5) for (let i = 0, last = 0; i < q.length; i++) q[i] = last = (last * (1 - r) - c[i]) / r;
  else for (let i = q.length, last = 0; i > 0; i--) q[i - 1] = last = (c[i] + last * r) / (1 - r);
  return q;
}

/** A vector along tangent × direction on a spline, which is nowhere zero. */
export class SplineNormal {
  private readonly pieces: (PieceNormal | undefined)[] = [];

  constructor(
    private readonly spline: SplineEvaluator,
    private readonly direction: readonly number[],
  ) {}

  /** Writes the vector and its derivatives up to `order`, from `out[4 * k]` on. Returns whether there is one. */
  evaluate(u: number, order: number, out: Float64Array, near: number): boolean {
    const { knots } = this.spline;
    const shift = knots.shift(near);
    const index = knots.locate(near - shift);
    const piece = this.pieceAt(index);
    if (!piece.isPoint) return write(piece, u - shift, order, out, near - shift);
    // Where the curve stands still for a whole piece, it keeps the normal with which it came, or will leave.
    out.fill(0, 0, 4 * order + 4);
    for (const step of [-1, 1]) {
      for (let i = index + step; i >= 0 && i < knots.stops.length - 1; i += step) {
        const other = this.pieceAt(i);
        if (!other.isPoint) return write(other, step < 0 ? other.to : other.from, 0, out, (other.from + other.to) / 2);
      }
    }
    return false;
  }

  /** Whether the curve stands still on the piece that holds `u`. */
  isStill(u: number): boolean {
    const { knots } = this.spline;
    return this.pieceAt(knots.locate(u - knots.shift(u))).isPoint;
  }

  private pieceAt(index: number): PieceNormal {
    return (this.pieces[index] ??= new PieceNormal(new BezierPiece(this.spline, index), this.direction));
  }
}

function write(piece: PieceNormal, u: number, order: number, out: Float64Array, near: number): boolean {
  const { from, to, roots, derivatives } = piece;
  const t = (u - from) / (to - from);
  const s = (to - u) / (to - from);
  let scale = 1;
  for (const r of roots) {
    const side = Math.abs(t - r) > AT_ROOT ? t - r : (near - from) / (to - from) - r;
    if (side < 0 || (side === 0 && r === 1)) scale = -scale;
  }
  for (let k = 0; k <= order; k++, scale /= to - from) {
    const g = (derivatives[k] ??= derivatives[k - 1].map(bernsteinDerivative));
    for (let d = 0; d < 3; d++) out[4 * k + d] = scale * bernsteinValue(g[d], t, s);
  }
  return derivatives[0][0].length > 0;
}
