// Any curve as a row of Bézier pieces: a spline's own, or stand-ins.
import { BoxTree } from '../../bnd/box-tree.js';
import { addPoint, diagonalOf, emptyBox, enlarge, type Box } from '../../bnd/box.js';
import type { CurveForm } from '../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { SplineEvaluator } from '../../geom/evaluators/spline.js';
import { Heap } from '../../math/heap.js';
import { intervalOf } from '../../math/search.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { distanceOf, magnitudeOf } from '../minimum.js';
import { combine, interpolate, interpolationScheme, isFixed, STAND_IN_DEGREE } from './interpolation.js';

/** The error at which a stand-in is good, as a share of its size. */
const GOOD_ERROR = 1e-11;

/** The error that will do once the halvings are used up, as a share of the curve's size. Single precision gives less. */
const TOLERABLE_ERROR = 1e-6;

/** The halvings for one curve, beside a few for each of its own pieces: enough for some thousands of windings. */
const MAX_HALVINGS = 30_000;

/** The pieces that a curve is cut into before any is judged. */
const LEAST_PIECES = 8;

/** A Bézier curve that is, or stands in for, a piece of a curve. */
export interface Piece {
  /** x, y, z and the weight of each pole. */
  readonly poles: readonly number[];
  readonly isRational: boolean;
  /** How far it may be from the curve, rounding apart. */
  readonly error: number;
  /** What `chain-minima.ts` keeps of it. */
  slope: Float64Array | undefined;
}

/** Pieces in a row, each made when it is first needed. They are numbered on through the turns of a periodic curve. */
export class Chain {
  readonly count: number;
  private readonly pieces: (Piece | undefined)[];
  private pieceBoxes: Box[] | undefined = undefined;
  private boxTree: BoxTree | undefined = undefined;

  constructor(
    private readonly stops: readonly number[],
    private readonly period: number,
    private readonly makePiece: (index: number) => Piece,
    private readonly makeBox: (index: number) => Box,
  ) {
    this.count = stops.length - 1;
    this.pieces = new Array<Piece | undefined>(this.count);
  }

  piece(index: number): Piece {
    const own = index - this.turnOf(index) * this.count;
    return (this.pieces[own] ??= this.makePiece(own));
  }

  /** The parameter at which a piece starts. */
  start(index: number): number {
    const turn = this.turnOf(index);
    return this.stops[index - turn * this.count] + turn * this.period;
  }

  /** The numbers of the first and the last piece of a range. */
  span(first: number, last: number): [number, number] {
    if (first === this.stops[0] && last === this.stops[this.count]) return [0, this.count - 1];
    const low = this.locate(first);
    const high = this.locate(last);
    return [low, high > low && this.start(high) >= last ? high - 1 : high];
  }

  /** The box of a piece. */
  box(index: number): Readonly<Box> {
    return this.boxes()[index - this.turnOf(index) * this.count];
  }

  /** The tree of the boxes of one turn. */
  tree(): BoxTree {
    return (this.boxTree ??= new BoxTree(this.boxes()));
  }

  /** The numbers from `low` to `high` that an item of the tree has. */
  numbersOf(item: number, low: number, high: number): number[] {
    const numbers: number[] = [];
    for (let i = item + this.count * Math.ceil((low - item) / this.count); i <= high; i += this.count) numbers.push(i);
    return numbers;
  }

  private boxes(): Box[] {
    if (this.pieceBoxes) return this.pieceBoxes;
    const boxes: Box[] = [];
    for (let i = 0; i < this.count; i++) boxes.push(this.makeBox(i));
    return (this.pieceBoxes = boxes);
  }

  private turnOf(index: number): number {
    return this.period > 0 ? Math.floor(index / this.count) : 0;
  }

  private locate(t: number): number {
    const turn = this.period > 0 ? Math.floor((t - this.stops[0]) / this.period) : 0;
    const index = turn * this.count + intervalOf(this.stops, t - turn * this.period);
    return this.period > 0 && this.start(index + 1) <= t ? index + 1 : index;
  }
}

const splineChains = /* @__PURE__ */ new WeakMap<CurveEvaluator, Chain>();
const chains = /* @__PURE__ */ new WeakMap<CurveEvaluator, { first: number; last: number; chain: Chain }[]>();

/** How many ranges of one curve keep their stand-ins. */
const KEPT_RANGES = 4;

/** A chain that covers a finite range of a curve. There is none if the curve is too wild for stand-ins to follow. */
export function chainOf(form: CurveForm, first: number, last: number): Chain | undefined {
  if (form.type !== 'spline') return rangeChain(form, first, last);
  let chain = splineChains.get(form);
  if (!chain) splineChains.set(form, (chain = splineChain(form)));
  return chain;
}

function rangeChain(form: CurveForm, first: number, last: number): Chain | undefined {
  const kept = chains.get(form) ?? [];
  const known = kept.find((entry) => entry.first === first && entry.last === last);
  if (known) return known.chain;
  const chain = form.type === 'line' ? lineChain(form, first, last) : standInChain(form, first, last);
  if (chain && isFixed(form)) chains.set(form, [{ first, last, chain }, ...kept.slice(0, KEPT_RANGES - 1)]);
  return chain;
}

/** A box round poles of four numbers each. */
export function boxOfPoles(poles: readonly number[], gap: number): Box {
  const box = emptyBox();
  for (let i = 0; i < poles.length; i += 4) addPoint(box, poles[i], poles[i + 1], poles[i + 2]);
  return enlarge(box, gap);
}

/** Poles of four numbers each, from the homogeneous ones that a `ControlNet` loads. */
export function unloaded(
  values: Float64Array,
  count: number,
  { poles: origin, stride }: SplineEvaluator['net'],
): number[] {
  const poles: number[] = [];
  for (let at = 0; at < count * stride; at += stride) {
    const w = stride === 4 ? values[at + 3] : 1;
    poles.push(origin[0] + values[at] / w, origin[1] + values[at + 1] / w, origin[2] + values[at + 2] / w, w);
  }
  return poles;
}

const buffer = /* @__PURE__ */ new Float64Array(104);

function splineChain({ knots, net }: SplineEvaluator): Chain {
  const { stops, degree } = knots;
  const makePiece = (index: number): Piece => {
    for (let j = 0; j <= degree; j++) net.load(knots.poleIndex(index, j), buffer, j * net.stride);
    const isBezier = stops.length === 2 && knots.multiplicities[0] > degree && knots.multiplicities[1] > degree;
    if (!isBezier && degree > 1) knots.toBezier(index, stops[index], stops[index + 1], buffer, 0, net.stride);
    return { poles: unloaded(buffer, degree + 1, net), isRational: net.stride === 4, error: 0, slope: undefined };
  };
  const makeBox = (index: number): Box => {
    const box = emptyBox();
    for (let j = 0; j <= degree; j++) {
      const at = 3 * knots.poleIndex(index, j);
      addPoint(box, net.poles[at], net.poles[at + 1], net.poles[at + 2]);
    }
    return box;
  };
  return new Chain(stops, knots.range.period, makePiece, makeBox);
}

function chainOfPieces(stops: readonly number[], pieces: readonly Piece[]): Chain {
  return new Chain(
    stops,
    0,
    (i) => pieces[i],
    (i) => boxOfPoles(pieces[i].poles, 2 * pieces[i].error),
  );
}

function lineChain(line: CurveEvaluator, first: number, last: number): Chain {
  const poles = [first, last].flatMap((t) => (line.evaluate(t, 0, buffer, t), [buffer[0], buffer[1], buffer[2], 1]));
  return chainOfPieces([first, last], [{ poles, isRational: false, error: 0, slope: undefined }]);
}

interface StandIn extends Piece {
  readonly from: number;
  readonly to: number;
}

function standIn(curve: CurveEvaluator, from: number, to: number): StandIn {
  const { nodes, checks } = interpolationScheme();
  const pointAt = (share: number): Float64Array => {
    curve.evaluate((1 - share) * from + share * to, 0, buffer, (from + to) / 2);
    return buffer;
  };
  const poles: number[] = [];
  for (const node of nodes) poles.push(pointAt(node)[0], buffer[1], buffer[2], 1);
  interpolate(poles, 0, 4);
  let error = Number.MIN_VALUE;
  for (const { at, basis } of checks) error = Math.max(error, distanceOf(combine(poles, 0, 4, basis), pointAt(at)));
  return { from, to, poles, isRational: false, error, slope: undefined };
}

/** Halves the worst piece until all are good. That also closes in on a corner or a jump that the curve did not declare. */
function standInChain(curve: CurveEvaluator, first: number, last: number): Chain | undefined {
  const stops = subdivide([first, ...curve.breaks(first, last, Infinity), last], 1, LEAST_PIECES);
  const shortest = 4 * ROUNDING_NOISE * Math.max(Math.abs(first), Math.abs(last));
  const pieces: StandIn[] = [];
  const rough = new Heap<StandIn>();
  const whole = emptyBox();
  const add = (from: number, to: number): void => {
    const piece = standIn(curve, from, to);
    const { poles, error } = piece;
    const size = diagonalOf(boxOfPoles(poles, 0));
    // No stand-in is better than the rounding of the points, and of the parameters at which they are taken.
    const travel = Math.min((size * Math.max(-from, to)) / (to - from), 1e8 * size);
    const good =
      GOOD_ERROR * size + ROUNDING_NOISE * (magnitudeOf(poles) + magnitudeOf(poles, 4 * STAND_IN_DEGREE) + travel);
    addPoint(whole, poles[0], poles[1], poles[2]);
    if (error > good && to - from > shortest) rough.push(-error, piece);
    else pieces.push(piece);
  };
  for (let i = 1; i < stops.length; i++) if (stops[i] > stops[i - 1]) add(stops[i - 1], stops[i]);
  for (let left = MAX_HALVINGS + 16 * stops.length; left > 0 && rough.leastKey() < 0; left--) {
    const { from, to } = rough.pop()!;
    add(from, (from + to) / 2);
    add((from + to) / 2, to);
  }
  if (-rough.leastKey() > TOLERABLE_ERROR * diagonalOf(whole)) return undefined;
  for (let piece = rough.pop(); piece; piece = rough.pop()) pieces.push(piece);
  if (pieces.some(({ error }) => !Number.isFinite(error))) return undefined;
  pieces.sort((a, b) => a.from - b.from);
  return chainOfPieces([...pieces.map(({ from }) => from), last], pieces);
}
