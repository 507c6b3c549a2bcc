// Plane curves cut into arcs that only rise or only fall, each of which a level line meets at most once.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { bracketedRoot } from '../math/roots.js';
import { coordinateAt, jetBeside, turningPoints } from '../geom/evaluators/sampling.js';

/** A part of a curve in the XY plane, as one stretch of a boundary. */
export interface Stretch {
  readonly curve: CurveEvaluator;
  readonly first: number;
  readonly last: number;
  /** Whether the boundary runs along it from `first` to `last`. */
  readonly isForward: boolean;
  /** The y of its first and last points, where they must be exactly those of the stretches that it meets. */
  readonly levels?: readonly [number, number];
}

/** A part of a curve along which y rises from `bottom`, at the parameter `low`, to `top`, at `high`. */
export class Arc {
  constructor(
    private readonly curve: CurveEvaluator,
    private readonly low: number,
    private readonly high: number,
    readonly bottom: number,
    readonly top: number,
    /** Whether the boundary runs up it. */
    readonly isUpward: boolean,
  ) {}

  /** Whether it is a part of a line. */
  get isStraight(): boolean {
    return this.curve instanceof LineEvaluator;
  }

  /** The x at a level, with the angle, from 0 to π, at which the arc rises through that level. */
  crossing(y: number): { readonly x: number; readonly angle: number } {
    const { curve, low, high } = this;
    const miss = (t: number): number => coordinateAt(curve, 1, t) - y;
    const [below, above] = [miss(low), miss(high)];
    const t = below >= 0 ? low : above <= 0 ? high : bracketedRoot(miss, low, high, below, above, 0);
    const jet = jetBeside(curve, t, (low + high) / 2);
    const angle = Math.atan2(Math.abs(jet[4]), high > low ? jet[3] : -jet[3]);
    return { x: coordinateAt(curve, 0, t), angle };
  }
}

/** The arcs of a stretch. What is level has none. */
export function arcsOf({ curve, first, last, isForward, levels }: Stretch): Arc[] {
  const stops = turningPoints(curve, 1, first, last);
  const heights = stops.map((t) => coordinateAt(curve, 1, t));
  if (levels) [heights[0], heights[stops.length - 1]] = levels;
  const arcs: Arc[] = [];
  for (let i = 1; i < stops.length; i++) {
    if (heights[i] === heights[i - 1]) continue;
    const rises = heights[i] > heights[i - 1];
    const [low, high] = rises ? [i - 1, i] : [i, i - 1];
    arcs.push(new Arc(curve, stops[low], stops[high], heights[low], heights[high], rises === isForward));
  }
  return arcs;
}

/** Whether a point is on the left of a boundary: whether the nearest arc on its level has it on that side. */
export function isOnLeft(boundary: readonly Arc[], x: number, y: number): boolean {
  let nearest = Infinity;
  let isInside = false;
  for (const arc of boundary) {
    if (y < arc.bottom || y >= arc.top) continue;
    const offset = arc.crossing(y).x - x;
    if (Math.abs(offset) >= nearest) continue;
    nearest = Math.abs(offset);
    isInside = offset > 0 === arc.isUpward;
  }
  return isInside;
}
