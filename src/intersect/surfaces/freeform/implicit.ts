// A tile in implicit form. The distance of a point is measured from its foot, which is followed from one point to the next.
import type { SurfaceForm } from '../../../geom/analytic-form.js';
import type { ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../../gp/numbers.js';
import { bracketedRoot } from '../../../math/roots.js';
import { countUpTo } from '../../../math/search.js';
import type { Xyz } from '../../curve-part.js';
import type { Ring } from '../trace/clues.js';
import type { Implicit } from '../trace/section.js';
import { across, between, lengthOf, times, unit, xyzAt } from '../vectors.js';
import { INSET, placeOn, rangeOf, type TileBorder, type Tile } from './tile.js';

const MAX_FOOT_STEPS = 16;

/** A foot is found when it would move by less than this share of the tile's size, whose square is lost in rounding. */
const FOOT_PRECISION = 1e-8;

/** A step along a curve crosses about this many knot spans at most, and this share of a range. */
const MAX_SPANS = 1.5;
const MAX_SHARE = 0.3;

/** A ring that is not closed reaches past the sides by this share of its range, to meet curves that run along them. */
const RING_OVERLAP = 0.03;

/** A tile that goes on past its sides: round a seam, and else as its Taylor polynomial of the second degree. */
export class TileImplicit implements Implicit {
  nx = NaN;
  ny = NaN;
  nz = NaN;
  u = NaN;
  v = NaN;
  /** The point and the two derivatives at (u, v). */
  readonly jet = new Float64Array(18);
  private isFresh = false;
  private du = NaN;
  private dv = NaN;
  private readonly form: SurfaceForm;
  /** The least and the greatest u, then v, at which the surface is evaluated. */
  private readonly limits: number[];

  constructor(readonly tile: Tile) {
    this.form = tile.operand.form;
    this.limits = ([0, 1] as const).flatMap((uOrV) => {
      const [low, high] = rangeOf(tile.operand.bounds, uOrV);
      const inset = tile.periods[uOrV] > 0 ? 0 : INSET * Math.max(high - low, Math.abs(low), Math.abs(high));
      return [low + inset, high - inset];
    });
  }

  hint(u: number, v: number): void {
    if (u === this.u && v === this.v) return;
    this.u = u;
    this.v = v;
    this.isFresh = false;
  }

  /** Goes to (u, v), and gives the point there. */
  moveTo(u: number, v: number): Xyz {
    this.hint(u, v);
    this.refresh();
    return xyzAt(this.jet);
  }

  at(x: number, y: number, z: number): number {
    const { jet, limits } = this;
    this.refresh();
    for (let count = 0; count < MAX_FOOT_STEPS; count++) {
      const ex = x - jet[0], ey = y - jet[1], ez = z - jet[2]; // prettier-ignore
      const height = ex * this.nx + ey * this.ny + ez * this.nz;
      const drift = norm(ex - height * this.nx, ey - height * this.ny, ez - height * this.nz);
      if (count > 0 && drift <= FOOT_PRECISION * this.tile.size + 1e-5 * Math.abs(height)) return height;
      this.resolve(ex, ey, ez);
      const excess = Math.max(Math.abs(this.du) / (limits[1] - limits[0]), Math.abs(this.dv) / (limits[3] - limits[2]));
      if (!(excess < Infinity)) break;
      const share = Math.min(1, MAX_SHARE / excess);
      this.hint(this.u + share * this.du, this.v + share * this.dv);
      this.refresh();
    }
    return NaN;
  }

  outside(): number {
    const [du, dv] = [this.excess(0), this.excess(1)];
    if (du === 0 && dv === 0) return 0;
    this.refresh();
    return Math.max(Math.abs(du) * lengthOf(xyzAt(this.jet, 3)), Math.abs(dv) * lengthOf(xyzAt(this.jet, 6)));
  }

  stride([x, y, z]: Xyz): number {
    this.refresh();
    this.resolve(x, y, z);
    return Math.min(this.reach(0) / Math.abs(this.du), this.reach(1) / Math.abs(this.dv));
  }

  knotsBetween(uOrV: ParametricDirection, from: number, to: number): number[] {
    const [knots, period] = [this.tile.knots[uOrV], this.tile.periods[uOrV]];
    const end = from + this.change(uOrV, from, to);
    const [low, high] = from < end ? [from, end] : [end, from];
    const shifted = period > 0 ? knots.slice(1).map((knot) => knot + period * Math.ceil((low - knot) / period)) : knots;
    return shifted.filter((knot) => knot > low && knot < high);
  }

  change(uOrV: ParametricDirection, from: number, to: number): number {
    const period = this.tile.periods[uOrV];
    return to - from - (period > 0 ? period * Math.round((to - from) / period) : 0);
  }

  /** The unit vector that leads out over a side, at a parameter along it. */
  outwardAt(side: TileBorder, t: number): Xyz {
    this.moveTo(...placeOn(side, t));
    const [out, along] = side.uOrV === 0 ? [3, 6] : [6, 3];
    return times(unit(across(xyzAt(this.jet, out), unit(xyzAt(this.jet, along)))), side.sense);
  }

  /** The ring at a distance from a side that is a pole, with the gap to another surface. */
  ringAbout(pole: TileBorder, radius: number, gapAt: (point: Xyz) => number): Ring {
    const { uOrV, sense, level, curve } = pole;
    const centre = curve.pointAt(curve.first);
    const [low, high] = rangeOf(this.tile.operand.bounds, uOrV);
    const far = level - (sense * (high - low)) / 2;
    const isClosed = this.tile.periods[1 - uOrV] > 0;
    const overlap = isClosed ? 0 : RING_OVERLAP;
    const at: Ring['at'] = (share) => {
      const t = curve.first + (share * (1 + 2 * overlap) - overlap) * (curve.last - curve.first);
      const pointAt = (s: number): Xyz => this.moveTo(...placeOn({ uOrV, level: s }, t));
      const excess = (s: number): number => between(pointAt(s), centre) - radius;
      const beyond = excess(far);
      const point = pointAt(beyond > 0 ? bracketedRoot(excess, level, far, -radius, beyond, 0) : far);
      return { point, gap: gapAt(point) };
    };
    return { isClosed, at };
  }

  /** The parameter, brought into the range if that is a period. */
  private wrapped(uOrV: ParametricDirection): number {
    const [t, low, period] = [uOrV === 0 ? this.u : this.v, this.limits[2 * uOrV], this.tile.periods[uOrV]];
    return period > 0 ? t - period * Math.floor((t - low) / period) : t;
  }

  /** How far a parameter is past its range. */
  private excess(uOrV: ParametricDirection): number {
    const t = this.wrapped(uOrV);
    return t - Math.min(Math.max(t, this.limits[2 * uOrV]), this.limits[2 * uOrV + 1]);
  }

  /** How far one step may take a parameter. */
  private reach(uOrV: ParametricDirection): number {
    const knots = this.tile.knots[uOrV];
    const i = Math.min(Math.max(countUpTo(knots, this.wrapped(uOrV)), 1), knots.length - 1);
    const range = knots[knots.length - 1] - knots[0];
    return Math.min(MAX_SPANS * Math.max(knots[i] - knots[i - 1], range / (4 * knots.length)), MAX_SHARE * range);
  }

  /** Sets (du, dv) to the step that moves the point most nearly by a vector. */
  private resolve(x: number, y: number, z: number): void {
    const { jet: j } = this;
    const uu = j[3] * j[3] + j[4] * j[4] + j[5] * j[5];
    const uv = j[3] * j[6] + j[4] * j[7] + j[5] * j[8];
    const vv = j[6] * j[6] + j[7] * j[7] + j[8] * j[8];
    const p = x * j[3] + y * j[4] + z * j[5];
    const q = x * j[6] + y * j[7] + z * j[8];
    this.du = (p * vv - q * uv) / (uu * vv - uv * uv);
    this.dv = (q * uu - p * uv) / (uu * vv - uv * uv);
  }

  private refresh(): void {
    if (this.isFresh) return;
    this.isFresh = true;
    const { jet: j } = this;
    const du = this.excess(0);
    const dv = this.excess(1);
    const isPast = du !== 0 || dv !== 0;
    this.form.evaluate(this.wrapped(0) - du, this.wrapped(1) - dv, isPast ? 2 : 1, j);
    for (let i = 0; isPast && i < 3; i++) {
      const [inU, inV] = [du * j[9 + i] + dv * j[12 + i], du * j[12 + i] + dv * j[15 + i]];
      j[i] += du * (j[3 + i] + inU / 2) + dv * (j[6 + i] + inV / 2);
      j[3 + i] += inU;
      j[6 + i] += inV;
    }
    const x = j[4] * j[8] - j[5] * j[7], y = j[5] * j[6] - j[3] * j[8], z = j[3] * j[7] - j[4] * j[6]; // prettier-ignore
    const length = norm(x, y, z);
    this.nx = x / length;
    this.ny = y / length;
    this.nz = z / length;
  }
}
