// A free-form surface is cut at its creases into tiles, on each of which the normal is continuous.
import { LineEvaluator } from '../../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../../geom/evaluators/curve-evaluator.js';
import { OnSurfaceEvaluator } from '../../../geom/evaluators/on-surface.js';
import { SplineEvaluator } from '../../../geom/evaluators/spline.js';
import { isRegular, type Bounds, type ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import { netOf, patchOf, rowAt, splineAlong, type Spline } from '../../../geom/splines/spline.js';
import { diagonalOf } from '../../../bnd/box.js';
import { CurvePart, type Xyz } from '../../curve-part.js';
import { SurfacePart } from '../../curve-surface/surface-part.js';
import { operandOf, type Operand } from '../operand.js';
import { between, cross, unit, xyzAt } from '../vectors.js';
import { Cell } from './cell.js';

/** Normals that differ by more than this angle make a crease. */
const CREASE = 1e-5;

/** Points within this share of a surface's size are one, where it closes or has a pole. */
const CLOSURE = 1e-9;

/** A surface takes no hint of the side of a crease, so it is evaluated this share of the range beside it. */
export const INSET = 1e-13;

/** Where a line across a surface is looked at. */
const SHARES = [0.03, 0.2, 0.37, 0.54, 0.71, 0.95];

const jet = /* @__PURE__ */ new Float64Array(9);
const tilings = /* @__PURE__ */ new WeakMap<Operand, Tile[]>();

/** A part of the line on which one parameter, `uOrV`, is at a level. The curve has the other parameter. */
export interface IsoLine {
  readonly uOrV: ParametricDirection;
  readonly level: number;
  readonly curve: CurvePart;
}

/** A side of a tile. One at a seam stands for both that meet there. */
export interface TileBorder extends IsoLine {
  /** −1 at the least parameter, and 1 at the greatest. */
  readonly sense: number;
  readonly kind: 'free' | 'crease' | 'seam' | 'pole';
}

/** The range of one parameter. */
export const rangeOf = (bounds: Bounds, uOrV: ParametricDirection): [number, number] =>
  uOrV === 0 ? [bounds.u1, bounds.u2] : [bounds.v1, bounds.v2];

/** The (u, v) of the point of a line at a parameter. */
export const placeOn = ({ uOrV, level }: Omit<IsoLine, 'curve'>, t: number): [number, number] =>
  uOrV === 0 ? [level, t] : [t, level];

/** A smooth part of a free-form surface. */
export class Tile {
  readonly sides: TileBorder[] = [];
  /** For u and for v: the period, if the tile closes smoothly, else 0. */
  readonly periods = [0, 0];
  /** For u and for v: the ends of the range, and the knots between. */
  readonly knots: readonly number[][];
  readonly size: number = NaN;
  readonly root: Cell;
  private readonly rows: (Spline | undefined)[] = [undefined, undefined];

  /** @param isCrease - Whether another tile starts at a side. */
  constructor(
    readonly operand: Operand,
    isCrease: (uOrV: ParametricDirection, sense: number) => boolean,
  ) {
    const { form, bounds } = operand;
    this.size = diagonalOf(operand.box);
    this.knots = ([0, 1] as const).map((uOrV) => {
      const [low, high] = rangeOf(bounds, uOrV);
      return [low, ...form.breaks(uOrV, low, high, Infinity), high];
    });
    for (const uOrV of [0, 1] as const) {
      const [low, high] = rangeOf(bounds, uOrV);
      const isSeam = jointOf(operand, uOrV, high, low) === 'smooth';
      if (isSeam) this.periods[uOrV] = high - low;
      for (const sense of isSeam ? [-1] : [-1, 1]) {
        const line = this.isoLine(uOrV, sense < 0 ? low : high, bounds);
        const points = SHARES.map((share) =>
          line.curve.pointAt(line.curve.first + share * (line.curve.last - line.curve.first)),
        );
        const isPole = points.every((point) => between(point, points[0]) <= CLOSURE * this.size);
        this.sides.push({
          ...line,
          sense,
          kind: isSeam ? 'seam' : isPole ? 'pole' : isCrease(uOrV, sense) ? 'crease' : 'free',
        });
      }
    }
    this.root = new Cell(this, bounds);
  }

  /** The line across some bounds on which a parameter is at a level. */
  isoLine(uOrV: ParametricDirection, level: number, bounds: Bounds): IsoLine {
    const { form } = this.operand;
    let curve: CurveEvaluator;
    if (form.type === 'spline') {
      const rows = (this.rows[uOrV] ??= splineAlong(patchOf(form), uOrV));
      curve = new SplineEvaluator(
        uOrV === 0 ? form.vKnots : form.uKnots,
        netOf({ values: rowAt(rows, level), stride: rows.stride }),
      );
    } else {
      curve = new OnSurfaceEvaluator(
        new LineEvaluator(uOrV === 0 ? [level, 0, 0, 0, 1, 0] : [0, level, 0, 1, 0, 0]),
        form,
      );
    }
    return { uOrV, level, curve: new CurvePart(curve, ...rangeOf(bounds, uOrV === 0 ? 1 : 0)) };
  }
}

/** The tiles of a free-form surface: the same ones each time. */
export function tilesOf(operand: Operand): Tile[] {
  let tiles = tilings.get(operand);
  if (tiles) return tiles;
  const { form, bounds } = operand;
  const cuts = ([0, 1] as const).map((uOrV) => {
    const [low, high] = rangeOf(bounds, uOrV);
    const creases = form
      .breaks(uOrV, low, high, 1)
      .filter((level) => jointOf(operand, uOrV, level, level) !== 'smooth');
    const seam = jointOf(operand, uOrV, high, low);
    // A tile must not meet itself at a crease.
    if (seam === 'crease' && creases.length === 0) creases.push(low + 0.4142 * (high - low));
    return { levels: [low, ...creases, high], isClosed: seam !== 'open' };
  });
  const [us, vs] = cuts.map(({ levels }) => levels);
  tiles = [];
  for (let i = 1; i < us.length; i++) {
    for (let j = 1; j < vs.length; j++) {
      const part = new SurfacePart(form, { u1: us[i - 1], u2: us[i], v1: vs[j - 1], v2: vs[j] });
      const isCrease = (uOrV: ParametricDirection, sense: number): boolean =>
        cuts[uOrV].isClosed || [i, j][uOrV] !== (sense < 0 ? 1 : cuts[uOrV].levels.length - 1);
      tiles.push(new Tile(us.length + vs.length === 4 ? operand : operandOf(part), isCrease));
    }
  }
  tilings.set(operand, tiles);
  return tiles;
}

/** How a surface that ends at one level of a parameter goes on from another. */
function jointOf(
  { form, bounds, box }: Operand,
  uOrV: ParametricDirection,
  before: number,
  after: number,
): 'smooth' | 'crease' | 'open' {
  const [low, high] = rangeOf(bounds, uOrV);
  const [first, last] = rangeOf(bounds, uOrV === 0 ? 1 : 0);
  const inset = INSET * Math.max(high - low, Math.abs(low), Math.abs(high));
  const sample = (level: number, t: number): [Xyz, Xyz | undefined] => {
    form.evaluate(...placeOn({ uOrV, level }, t), 1, jet);
    return [xyzAt(jet), isRegular(jet) ? unit(cross(xyzAt(jet, 3), xyzAt(jet, 6))) : undefined];
  };
  let isSmooth = true;
  for (const share of SHARES) {
    const [[p, m], [q, n]] = [before - inset, after + inset].map((level) =>
      sample(level, first + share * (last - first)),
    );
    if (between(p, q) > CLOSURE * diagonalOf(box)) return 'open';
    isSmooth &&= m !== undefined && n !== undefined && between(m, n) <= CREASE;
  }
  return isSmooth ? 'smooth' : 'crease';
}
