// The frames that carry a profile along a curve.
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { Dir } from '../../gp/3d/dir.js';
import { dotAt, norm } from '../../gp/numbers.js';
import { gaussRule } from '../../math/quadrature/gauss.js';
import { countUpTo } from '../../math/search.js';
import { MAX_TURN } from '../legs/leg.js';
import { refuse } from '../refusal.js';
import type { SpineCurve } from './spine.js';

/** How a frame follows a curve: with the least rotation, as Frenet's, not turning at all, or only about a direction. */
export type Trihedron = 'corrected-frenet' | 'frenet' | 'fixed' | Dir;

/** A further turn about the tangent, between two parameters. Unless it is even, it starts and ends gently. */
export interface Twist {
  readonly angle: number;
  readonly from: number;
  readonly to: number;
  readonly isEven: boolean;
}

/** The halvings after which a tangent that still jumps is taken for a cusp. */
const MAX_HALVINGS = 30;

/** Below this sine, two directions leave a frame undefined. */
const PARALLEL = 1e-9;

/** A frame is twelve numbers, and these are where its axes start. Z is along the curve, or as near as the rule allows. */
const X = 3, Y = 6, Z = 9; // prettier-ignore

/** A frame that moves along a curve, and a little beyond its ends. */
export class MovingFrame {
  /** Parameters from first to last, the knots among them, between which the curve turns little. */
  readonly stops: number[];
  /** The frame of least rotation at each stop. */
  private readonly table: Float64Array[] = [];
  private readonly jet = new Float64Array(9);

  constructor(
    readonly curve: SpineCurve,
    readonly trihedron: Trihedron,
    readonly twist?: Twist,
  ) {
    const { form, first, last } = curve;
    const coarse = subdivide([first, ...form.breaks(first, last, Infinity), last], 2, 12);
    this.stops = [first];
    for (let i = 1; i < coarse.length; i++) this.addStops(coarse[i - 1], coarse[i], 0);
    if (trihedron === 'corrected-frenet') this.fillTable();
    else if (trihedron !== 'fixed') this.checkSteady();
  }

  /** Where the frame's derivative may jump. */
  breaks(): number[] {
    const { form, first, last } = this.curve;
    return form.breaks(first, last, this.trihedron === 'frenet' ? 3 : this.trihedron === 'fixed' ? 1 : 2);
  }

  /** Writes the origin and the X, Y and Z axes. At a break, `near` tells the side. */
  evaluate(s: number, out: Float64Array, near = s): void {
    const { trihedron, twist } = this;
    const jet = this.jetAt(s, near);
    for (let d = 0; d < 3; d++) {
      out[d] = jet[d];
      out[Z + d] = trihedron === 'fixed' ? Number(d === 2) : jet[3 + d];
    }
    normalise(out, Z);
    if (trihedron === 'corrected-frenet') {
      const stop = Math.max(0, Math.min(countUpTo(this.stops, s), this.stops.length) - 1);
      this.transport(stop, s, out);
    } else if (trihedron === 'frenet') {
      cross(out, Y, out, Z, jet, 6);
      const bend = normalise(out, Y) * (this.curve.last - this.curve.first);
      if (!(bend > PARALLEL * norm(jet[3], jet[4], jet[5]))) this.refuseAt(s);
      cross(out, X, out, Y, out, Z);
    } else {
      out.set(trihedron === 'fixed' ? [0, 1, 0] : [trihedron.x, trihedron.y, trihedron.z], Y);
      cross(out, X, out, Y, out, Z);
      if (!(normalise(out, X) > PARALLEL)) this.refuseAt(s);
      cross(out, Z, out, X, out, Y);
    }
    if (!twist) return;
    const share = (s - twist.from) / (twist.to - twist.from);
    const t = Math.max(0, Math.min(1, share));
    turn(out, twist.angle * (twist.isEven ? share : t * t * t * (10 + t * (6 * t - 15))));
  }

  /** The point and two derivatives. Beyond an end, the curve goes on as the parabola that has them there. */
  private jetAt(s: number, near: number): Float64Array {
    const { curve, jet } = this;
    const t = Math.max(curve.first, Math.min(curve.last, s));
    curve.form.evaluate(t, 2, jet, curve.within(near));
    for (let d = 0, h = s - t; h !== 0 && d < 3; d++) {
      jet[d] += h * (jet[3 + d] + (h * jet[6 + d]) / 2);
      jet[3 + d] += h * jet[6 + d];
    }
    return jet;
  }

  private addStops(from: number, to: number, halvings: number): void {
    const middle = (from + to) / 2;
    const [a, b, c] = [from, middle, to].map((t) => this.curve.tangentAt(t));
    if (a.Angle(b) + b.Angle(c) <= MAX_TURN) return void this.stops.push(to);
    if (halvings === MAX_HALVINGS) refuse('the spine turns back on itself', this.curve.pointAt(middle));
    this.addStops(from, middle, halvings + 1);
    this.addStops(middle, to, halvings + 1);
  }

  private fillTable(): void {
    this.stops.forEach((s, i) => {
      const frame = new Float64Array(12);
      frame.set(this.curve.tangentAt(s).Coord(), Z);
      if (i > 0) this.transport(i - 1, s, frame);
      else {
        cross(frame, X, Math.abs(frame[Z]) < 0.6 ? [1, 0, 0] : [0, 1, 0], 0, frame, Z);
        normalise(frame, X);
        cross(frame, Y, frame, Z, frame, X);
      }
      this.table.push(frame);
    });
  }

  /**
   * Carries X and Y from a stop to the tangent T in `out`. The shortest rotation from the stop's tangent A to T is off
   * the frame of least rotation by the area that the arc from A to T sweeps on the unit sphere, ∫ A·(T × T′)/(1 + A·T).
   */
  private transport(stop: number, s: number, out: Float64Array): void {
    const [start, from] = [this.table[stop], this.stops[stop]];
    const { nodes, weights } = gaussRule(4);
    const half = (s - from) / 2;
    let area = 0;
    for (let i = 0; half !== 0 && i < nodes.length; i++) {
      const t = from + half * (1 + nodes[i]);
      const jet = this.jetAt(t, t);
      const speed = norm(jet[3], jet[4], jet[5]);
      cross(jet, 0, jet, 3, jet, 6);
      area += (half * weights[i] * dotAt(start, Z, jet, 0)) / (speed * (speed + dotAt(start, Z, jet, 3)));
    }
    const share = dotAt(start, X, out, Z) / (1 + dotAt(start, Z, out, Z));
    for (let d = 0; d < 3; d++) out[X + d] = start[X + d] - share * (start[Z + d] + out[Z + d]);
    normalise(out, X);
    cross(out, Y, out, Z, out, X);
    turn(out, area);
  }

  /** Refuses a frame that flips over between two stops, as Frenet's does at an inflection. */
  private checkSteady(): void {
    const [before, after] = [new Float64Array(12), new Float64Array(12)];
    subdivide(this.stops, 2, 1).forEach((s, i) => {
      this.evaluate(s, after);
      if (i > 0 && dotAt(before, X, after, X) < -0.5) this.refuseAt(s);
      before.set(after);
    });
  }

  private refuseAt(s: number): never {
    const cause = this.trihedron === 'frenet' ? 'is straight, and has no Frenet frame' : 'runs along the binormal';
    return refuse(`the spine ${cause}`, this.curve.pointAt(this.curve.within(s)));
  }
}

function cross(out: Float64Array, at: number, a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): void {
  out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
}

/** Makes a vector a unit one, and returns the length that it had. */
function normalise(values: Float64Array, at: number): number {
  const length = norm(values[at], values[at + 1], values[at + 2]);
  for (let d = 0; d < 3; d++) values[at + d] /= length;
  return length;
}

/** Turns a frame about its Z axis. */
function turn(frame: Float64Array, angle: number): void {
  const cos = Math.cos(angle), sin = Math.sin(angle); // prettier-ignore
  for (let d = 0; d < 3; d++) {
    const x = frame[X + d];
    frame[X + d] = cos * x + sin * frame[Y + d];
    frame[Y + d] = cos * frame[Y + d] - sin * x;
  }
}
