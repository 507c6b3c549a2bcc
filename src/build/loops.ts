// How closed loops lie in a plane: which way each turns, which are holes, and whether any cross.
//
// A level line sweeps upward, and keeps the arcs that it meets in order from left to right (Shamos and Hoey). Loops
// that cross have two arcs that are neighbours at some level and swap sides, or that meet the line out of turn:
//
//        ╭───────────────────╮
//     ───↓───────↑───↓───────↑───    Along the line the inside starts at every even place, and ends at every odd one.
//        │       ╰───╯       │       So the first arc of a loop tells its sense, and all its other arcs must agree.
//        ╰───────────────────╯
import { curveForm } from '../geom/analytic-form.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapped } from '../geom/evaluators/mapped.js';
import type { Ax2 } from '../gp/3d/ax2.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Trsf } from '../gp/3d/trsf.js';
import { bracketedRoot } from '../math/roots.js';
import { arcsOf, crossing, greatest, least, turningValues, type Arc } from '../brep/arcs.js';

/** The turn to give a drawing before the sweep. It leaves no edge level that anyone is likely to draw. */
const TILT = 0.618034;

/** The steps in which two arcs are compared. Within one, they are taken to be parallel at most once. */
const STEPS = 8;

/** A part of a curve, as a part of a loop. */
export interface LoopEdge {
  readonly curve: CurveEvaluator;
  readonly first: number;
  readonly last: number;
  /** Whether the loop runs along it from `first` to `last`. */
  readonly isForward: boolean;
  /** Its points at `first` and `last`, exactly as the edges that it meets have them. */
  readonly ends: readonly Pnt[];
}

/** The sense of a loop, and its place among the others. */
export interface LoopNesting {
  readonly isCounterClockwise: boolean;
  /** Whether it is within an odd number of the others. */
  readonly isHole: boolean;
}

/** An arc of a loop, with its least and greatest x. */
type Entry = Arc & { readonly loop: number; readonly xMin: number; readonly xMax: number };

/**
 * The sense and nesting of each loop in the XY plane of a frame. Loops may touch, and overlap by `tolerance`. Where two
 * cross, or one crosses itself, `refuse` gets their indices. The edges of a loop may come in any order.
 */
export function arrangeLoops(
  loops: readonly (readonly LoopEdge[])[],
  frame: Ax2,
  tolerance: number,
  refuse: (loop: number, other: number) => never,
): LoopNesting[] {
  const toPlane = Trsf.Transformation(frame.Rotated(frame.Axis(), TILT));
  const entries: Entry[] = [];
  loops.forEach((edges, loop) => {
    for (const { curve, first, last, isForward, ends } of edges) {
      const levels = ends.map((point) => point.Transformed(toPlane).y);
      for (const arc of arcsOf(curveForm(mapped(curve, toPlane.m)), first, last, isForward, levels)) {
        const xs = turningValues(arc.curve, 0, Math.min(arc.low, arc.high), Math.max(arc.low, arc.high));
        entries.push({ loop, xMin: least(xs), xMax: greatest(xs), ...arc });
      }
    }
  });
  const starts = entries.slice().sort((a, b) => a.bottom - b.bottom);
  const ends = entries.sort((a, b) => a.top - b.top);
  const nestings: LoopNesting[] = [];
  const met: Entry[] = [];

  const isBefore = (a: Entry, b: Entry): boolean => {
    if (a.xMax < b.xMin || b.xMax < a.xMin) return a.xMax < b.xMin;
    const [left, right] = separation(a, b);
    if (left > tolerance && right > tolerance) refuse(a.loop, b.loop);
    return left > right;
  };
  const insert = (entry: Entry): void => {
    let low = 0;
    for (let high = met.length; low < high;) {
      const middle = (low + high) >> 1;
      if (isBefore(entry, met[middle])) high = middle;
      else low = middle + 1;
    }
    met.splice(low, 0, entry);
  };
  /** Takes an arc off the line, and returns those that it was between. */
  const remove = (entry: Entry, level: number): Entry[] => {
    const at = met.indexOf(entry);
    met.splice(at, 1);
    if (at > 0 && at < met.length && Math.min(met[at - 1].top, met[at].top) > level) isBefore(met[at - 1], met[at]);
    return met.slice(Math.max(at - 1, 0), at + 1);
  };
  const checkTurn = (at: number): void => {
    const { isUpward, loop } = met[at];
    const isOdd = at % 2 === 1;
    const nesting = (nestings[loop] ??= { isCounterClockwise: !isUpward, isHole: isOdd });
    if ((isUpward === isOdd) === (nesting.isCounterClockwise !== nesting.isHole)) return;
    const neighbour = [met[at - 1], met[at + 1]].find((entry) => entry && entry.loop !== loop);
    refuse(loop, neighbour?.loop ?? loop);
  };

  for (let start = 0, end = 0; end < ends.length;) {
    const level = Math.min(ends[end].top, starts.at(start)?.bottom ?? Infinity);
    const changed: Entry[] = [];
    while (ends.at(end)?.top === level) changed.push(...remove(ends[end++], level));
    for (; starts.at(start)?.bottom === level; start++) {
      insert(starts[start]);
      changed.push(starts[start]);
    }
    const places = changed.map((entry) => met.indexOf(entry)).filter((at) => at >= 0);
    places.sort((a, b) => a - b).forEach(checkTurn);
  }
  return loops.map((_, loop) => nestings[loop] ?? refuse(loop, loop));
}

/**
 * How far `a` gets to each side of `b` on the levels that both reach, measured across the flatter of the two. It gets
 * farthest at an end, or where the two are parallel.
 */
function separation(a: Arc, b: Arc): [left: number, right: number] {
  const bottom = Math.max(a.bottom, b.bottom);
  const top = Math.min(a.top, b.top);
  const steps = a.curve.type === 'line' && b.curve.type === 'line' ? 1 : STEPS;
  let [left, right] = [0, 0];
  /** Takes in the gap at a level, and returns the angle between the arcs there. */
  const look = (level: number): number => {
    const [p, q] = [crossing(a, level), crossing(b, level)];
    const gap = (p.x - q.x) * Math.min(Math.sin(p.angle), Math.sin(q.angle));
    left = Math.max(left, -gap);
    right = Math.max(right, gap);
    return p.angle - q.angle;
  };
  for (let k = 1, from = bottom, before = look(bottom); k <= steps; k++) {
    const to = bottom + ((top - bottom) * k) / steps;
    const after = look(to);
    if (before * after < 0) bracketedRoot(look, from, to, before, after, 1e-7 * (to - from));
    [from, before] = [to, after];
  }
  return [left, right];
}
