// What the meridian of a solid of revolution leaves to be closed, and which side of it is the inside.
// In its half plane, x is the distance from the axis and y the height along it.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { Pnt2d } from '../gp/pnt2d.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import type { Stretch } from './arcs.js';
import { toleranceAt } from './assembler.js';
import { arrangeLoops, TILT } from './loops.js';
import type { OneAxis } from './one-axis.js';

/** An end of the meridian. */
export type End = typeof BOTTOM | typeof TOP;
export const BOTTOM = 0;
export const TOP = 1;

/** The ends of a meridian. Each pair is indexed by `End`. */
export interface Outline {
  /** None at an unbounded end. */
  readonly points: readonly (Pnt2d | undefined)[];
  readonly isOnAxis: readonly boolean[];
  /** Whether a flat face starts at the end. It reaches to the axis, or if `isLevel` to the other end. */
  readonly hasCap: readonly boolean[];
  readonly isClosed: boolean;
  /** Whether the ends are at one height, so that the solid does not reach the axis between them. */
  readonly isLevel: boolean;
}

/** Looks at the ends of a primitive's meridian. */
export function outlineOf(primitive: OneAxis): Outline {
  const bottom = primitive.VMinInfinite() ? undefined : primitive.meridianAt(primitive.VMin());
  const top = primitive.VMaxInfinite() ? undefined : primitive.meridianAt(primitive.VMax());
  const isOnAxis = [
    bottom !== undefined && primitive.MeridianOnAxis(primitive.VMin()),
    top !== undefined && primitive.MeridianOnAxis(primitive.VMax()),
  ];
  const hasCap = [bottom !== undefined && !isOnAxis[BOTTOM], top !== undefined && !isOnAxis[TOP]];
  let isClosed = false;
  let isLevel = false;
  if (bottom && top) {
    isClosed = primitive.MeridianClosed();
    isLevel = isClosed || Math.abs(top.y - bottom.y) <= toleranceAt(primitive.size());
    hasCap[BOTTOM] &&= !isClosed && !(isLevel && bottom.x < top.x);
    hasCap[TOP] &&= !isClosed && !(isLevel && top.x < bottom.x);
  }
  return { points: [bottom, top], isOnAxis, hasCap, isClosed, isLevel };
}

/**
 * Whether the inside is on the left of the meridian, as it is of one that runs upward. Of a simple meridian that is
 * the sign of the area ∮ x dy of the section, to which the caps and the axis add nothing.
 * Throws if the meridian bounds no solid.
 */
export function isInsideOnLeft(primitive: OneAxis, outline: Outline): boolean {
  const tolerance = toleranceAt(primitive.size());
  const refuse = (fault: string): never => {
    const range = `from VMin = ${primitive.VMin()} to VMax = ${primitive.VMax()}`;
    throw new ConstructionError(`the meridian ${range} makes no solid: ${fault}`);
  };
  const points = primitive.meridianSamples().map((v) => primitive.meridianAt(v));
  let area = 0;
  let radius = 0;
  let climb = 0;
  for (let i = 0; i < points.length; i++) {
    const { x, y } = points[i];
    if (x < -tolerance) refuse(`it crosses the axis, to x = ${x}`);
    radius = Math.max(radius, x);
    if (i === 0) continue;
    area += ((x + points[i - 1].x) / 2) * (y - points[i - 1].y);
    climb += Math.abs(y - points[i - 1].y);
  }
  if (radius <= CONFUSION || climb <= CONFUSION) refuse('it encloses nothing');
  const curve = primitive.freeMeridian?.();
  if (curve && outline.points.every(Boolean)) {
    const section = sectionOf(curve, primitive.VMin(), primitive.VMax(), outline);
    const [lie] = arrangeLoops([section], tolerance, () => refuse('it crosses itself, or passes through a flat face'));
    return lie.isCounterClockwise;
  }
  if (Math.abs(area) <= 1e-15 * radius * climb) refuse('it encloses nothing');
  for (const end of [BOTTOM, TOP]) {
    if (!outline.hasCap[end]) continue;
    const hub = outline.isLevel ? outline.points[1 - end]!.x : 0;
    if (crossesCap(points, hub, outline.points[end]!, tolerance)) {
      refuse(`it passes through the flat face at ${end === TOP ? 'VMax' : 'VMin'}`);
    }
  }
  return area > 0;
}

/** The loop round the section, tilted for `arrangeLoops`: up the meridian, and back by the caps and the axis. */
function sectionOf(meridian: CurveEvaluator, first: number, last: number, outline: Outline): Stretch[] {
  const [cos, sin] = [Math.cos(TILT), Math.sin(TILT)];
  const tilt = [cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0];
  const stretch = (curve: CurveEvaluator, first: number, last: number, from: Pnt2d, to: Pnt2d): Stretch => {
    const levels = [sin * from.x + cos * from.y, sin * to.x + cos * to.y] as const;
    return { curve: mapped(curve, tilt), first, last, isForward: true, levels };
  };
  const [bottom, top] = outline.points as Pnt2d[];
  if (outline.isClosed) return [stretch(meridian, first, last, bottom, bottom)];
  const hubOf = (end: End, point: Pnt2d): Pnt2d => (outline.isOnAxis[end] ? point : new Pnt2d(0, point.y));
  const way = outline.isLevel ? [top, bottom] : [top, hubOf(TOP, top), hubOf(BOTTOM, bottom), bottom];
  const lines = way.slice(1).map((to, i) => {
    const { x, y } = way[i];
    return stretch(new LineEvaluator([x, y, 0, to.x - x, to.y - y, 0]), 0, 1, way[i], to);
  });
  return [stretch(meridian, first, last, bottom, top), ...lines];
}

/** Whether a polyline goes through the height of `rim` between the radius `hub` and the rim. */
function crossesCap(points: readonly Pnt2d[], hub: number, rim: Pnt2d, tolerance: number): boolean {
  let before: Pnt2d | undefined;
  for (const point of points) {
    if (Math.abs(point.y - rim.y) <= tolerance) continue;
    if (before && before.y > rim.y !== point.y > rim.y) {
      const x = before.x + ((point.x - before.x) * (rim.y - before.y)) / (point.y - before.y);
      if (x > hub && x < rim.x) return true;
    }
    before = point;
  }
  return false;
}
