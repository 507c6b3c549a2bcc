// What the meridian of a solid of revolution leaves to be closed, and which side of it is the inside.
// In its half plane, x is the distance from the axis and y the height along it.
import { curveForm, isConic } from '../geom/analytic-form.js';
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import { coordinateAt } from '../geom/evaluators/sampling.js';
import { Pnt } from '../gp/3d/pnt.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { Vec } from '../gp/3d/vec.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { greatest, least, turningValues } from '../brep/arcs.js';
import { standardAxes } from '../build/frames.js';
import { arrangeLoops, type LoopEdge } from '../build/loops.js';
import type { OneAxis } from './one-axis.js';

/** The ends of the meridian. */
export const BOTTOM = 0;
export const TOP = 1;

/** The ends of a meridian. Each array has an item for each end. */
export interface Outline {
  /** None at an unbounded end. */
  readonly points: readonly (Pnt2d | undefined)[];
  readonly isOnAxis: readonly boolean[];
  /** Whether a flat face starts at the end. It reaches to the axis, or if `isLevel` from the outer end to the inner. */
  readonly hasCap: readonly boolean[];
  readonly isClosed: boolean;
  /** Whether the ends are at one height, so that the solid does not reach the axis between them. */
  readonly isLevel: boolean;
  readonly tolerance: number;
}

/** Looks at the ends of a primitive's meridian. */
export function outlineOf(primitive: OneAxis): Outline {
  const tolerance = primitive.meridianTolerance();
  const bounds = [primitive.VMin(), primitive.VMax()];
  const isOpen = [primitive.VMinInfinite(), primitive.VMaxInfinite()];
  const points = bounds.map((v, end) => (isOpen[end] ? undefined : primitive.meridianAt(v)));
  const isOnAxis = bounds.map((v, end) => !isOpen[end] && primitive.MeridianOnAxis(v));
  const [bottom, top] = points;
  const isClosed = !!bottom && !!top && primitive.MeridianClosed();
  const isLevel = isClosed || (!!bottom && !!top && Math.abs(top.y - bottom.y) <= tolerance);
  const hasCap = points.map(
    (point, end) => !!point && !isOnAxis[end] && !isClosed && !(isLevel && point.x < points[1 - end]!.x),
  );
  return { points, isOnAxis, hasCap, isClosed, isLevel, tolerance };
}

/** Whether the inside is on the left of the meridian, as it is of one that runs upward. Throws if it bounds no solid. */
export function isInsideOnLeft(primitive: OneAxis, outline: Outline): boolean {
  const { isOnAxis, isClosed, isLevel, tolerance } = outline;
  const refuse = (fault: string): never => {
    const range = `from VMin = ${primitive.VMin()} to VMax = ${primitive.VMax()}`;
    throw new ConstructionError(`the meridian ${range} makes no solid: it ${fault}`);
  };
  const curve = curveForm(primitive.meridianEvaluator());
  const window = primitive.meridianWindow(curve.type === 'line' ? 1e12 : 100);
  const first = window[0] + primitive.meridianOffset;
  const last = window[1] + primitive.meridianOffset;
  const xs = turningValues(curve, 0, first, last);
  const ys = turningValues(curve, 1, first, last);
  if (least(xs) < -tolerance) refuse(`crosses the axis, to x = ${least(xs)}${primitive.meridianAdvice}`);
  if (Math.min(greatest(xs), greatest(ys) - least(ys)) <= CONFUSION) refuse('encloses nothing');
  // One that only rises or only falls can meet neither itself nor a flat face.
  if (ys.length === 2) return ys[TOP] > ys[BOTTOM];
  // Nor can a whole ellipse, which runs the way that its axes turn.
  if (isClosed && isConic(curve)) return curve.frame[3] * curve.frame[7] > curve.frame[4] * curve.frame[6];

  // The loop round the section goes along the meridian, and back by the flat faces and the axis.
  const [bottom, top] = [first, last].map((v) => new Pnt(coordinateAt(curve, 0, v), coordinateAt(curve, 1, v), 0));
  const onAxis = [bottom, top].map((point, end) => (isOnAxis[end] ? point : new Pnt(0, point.y, 0)));
  const corners = isClosed ? [bottom] : isLevel ? [top, bottom] : [top, onAxis[TOP], onAxis[BOTTOM], bottom];
  const loop = corners.map((to, i): LoopEdge => {
    const from = corners.at(i - 1)!;
    const ends = [from, to];
    if (i === 0) return { curve, first, last, isForward: true, ends };
    const line = new LineEvaluator([...from.Coord(), ...new Vec(from, to).Coord()]);
    return { curve: line, first: 0, last: 1, isForward: true, ends };
  });
  const fault = 'crosses itself, or passes through the flat face at an end';
  return arrangeLoops([loop], standardAxes(), tolerance, () => refuse(fault))[0].isCounterClockwise;
}
