// A plane, a quadric or a torus in implicit form, with the lines and circles that cross it.
import { LineEvaluator } from '../../../geom/evaluators/analytic.js';
import { TWO_PI } from '../../../gp/numbers.js';
import { bracketedRoot } from '../../../math/roots.js';
import { waveRoots } from '../../../math/waves.js';
import type { Xyz } from '../../curve-part.js';
import { monotoneStops } from '../../curve-surface/conic-stops.js';
import { SignedDistance } from '../../signed-distance.js';
import type { Elementary } from './elementary.js';
import type { Operand } from '../operand.js';
import type { Ring } from '../trace/clues.js';
import type { Implicit } from '../trace/section.js';
import { between, blend, dot, minus, plus, times } from '../vectors.js';

/** The borders are moved out by this share of a part's size: no simple one, so that nothing special lies on them. */
const MARGIN = 0.0271828;

/** The circle centre + cos t·x + sin t·y, or the segment centre + t·x for t from −1 to 1. */
export interface Path {
  readonly centre: Xyz;
  readonly x: Xyz;
  readonly y?: Xyz;
}

/** A border of a surface, which lies in a plane that is normal to `outward`. */
export interface Rim extends Path {
  readonly outward: Xyz;
}

/** The whole of an elementary surface, or what is within some rims. */
export class ElementaryImplicit extends SignedDistance implements Implicit {
  readonly u = 0;
  readonly v = 0;

  constructor(
    readonly surface: Elementary,
    readonly rims: readonly Rim[],
  ) {
    super(surface.distance.form);
  }

  hint(): void {}

  outside(point: Xyz): number {
    let outside = -Infinity;
    for (const { centre, outward } of this.rims)
      outside = Math.max(outside, dot(point, outward) - dot(centre, outward));
    return outside;
  }

  stride(): number {
    return Infinity;
  }

  change(): number {
    return 0;
  }

  knotsBetween(): number[] {
    return [];
  }

  /** The most by which the gradient turns within a radius of the point last measured. */
  turnWithin(point: Xyz, radius: number): number {
    const { type, axis } = this.surface;
    if (type === 'cone' && Math.abs(dot(minus(point, this.surface.apexes()[0]), axis)) <= radius) return Infinity;
    const turn = radius < this.bendRadius ? Math.asin(radius / this.bendRadius) : Infinity;
    return type === 'torus' ? Math.SQRT2 * turn : turn;
  }

  /** The unit vector on the surface that leads out over a rim at one of its points. */
  outwardAt({ outward }: Rim, point: Xyz): Xyz {
    if (this.surface.type !== 'cone') return outward;
    const ruling = minus(point, this.surface.apexes()[0]);
    return times(ruling, this.surface.cos / dot(ruling, outward));
  }
}

/** The rims of a rectangle round a part of a plane, or two circles round one of a cylinder or cone. Others need none. */
export function rimsOf(operand: Operand, tolerance: number): Rim[] {
  const surface = operand.elementary!;
  const { type, origin, axis, x, y } = surface;
  if (type === 'sphere' || type === 'torus') return [];
  const [low, high] = [operand.pointAtShares(0, 0), operand.pointAtShares(1, 1)];
  const margin = (MARGIN * between(low, high) + 16 * tolerance) * surface.cos;
  const middle = blend(low, 0.5, high, 0.5);
  const halfAlong = (direction: Xyz): number => Math.abs(dot(minus(high, middle), direction)) + margin;
  const edge = (outward: Xyz, along: Xyz): Rim => ({
    centre: plus(middle, outward, halfAlong(outward)),
    x: times(along, halfAlong(along)),
    outward,
  });
  return [-1, 1].flatMap((side) => {
    if (type === 'plane') return [edge(times(x, side), y), edge(times(y, side), x)];
    const height = dot(minus(middle, origin), axis) + side * halfAlong(axis);
    return [{ ...parallelOf(surface, surface.radius + surface.slope * height, height), outward: times(axis, side) }];
  });
}

/** The circle about a surface's axis with a radius, at a height. */
export function parallelOf(surface: Elementary, radius: number, height: number): Required<Path> {
  return { centre: surface.onAxis(height), x: times(surface.x, radius), y: times(surface.y, radius) };
}

/** The point of a circle at an angle. */
export function pointOn({ centre, x, y }: Required<Path>, angle: number): Xyz {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    centre[0] + cos * x[0] + sin * y[0],
    centre[1] + cos * x[1] + sin * y[1],
    centre[2] + cos * x[2] + sin * y[2],
  ];
}

/** Where a path passes through a surface. */
export function crossings({ centre, x, y }: Path, surface: Elementary): Xyz[] {
  if (y) {
    const circle = { centre, x, y };
    const [angles] = waveRoots((angle) => surface.equationAt(pointOn(circle, angle)), 2);
    return angles.map((angle) => pointOn(circle, angle));
  }
  const gapAt = (t: number): number => surface.gapAt(plus(centre, x, t));
  const stops = monotoneStops(new LineEvaluator([...centre, ...x]), -1, 1, surface.distance);
  const gaps = stops.map(gapAt);
  const points: Xyz[] = [];
  for (let i = 1; i < stops.length; i++) {
    if (gaps[i - 1] > 0 === gaps[i] > 0) continue;
    points.push(plus(centre, x, bracketedRoot(gapAt, stops[i - 1], stops[i], gaps[i - 1], gaps[i], 0)));
  }
  return points;
}

/** The two circles of a cone or torus at a distance from an apex, with the gap to another surface. */
export function ringsAboutApex(surface: Elementary, apex: Xyz, radius: number, other: Implicit): Ring[] {
  const height = dot(minus(apex, surface.origin), surface.axis);
  return [-radius, radius].map((step) => {
    const v = Math.atan2(height, -surface.major) + step / surface.radius;
    const circle =
      surface.type === 'cone'
        ? parallelOf(surface, step * surface.sin, height + step * surface.cos)
        : parallelOf(surface, surface.major + surface.radius * Math.cos(v), surface.radius * Math.sin(v));
    const at: Ring['at'] = (share) => {
      const point = pointOn(circle, TWO_PI * share);
      return { point, gap: other.at(...point) };
    };
    return { isClosed: true, at };
  });
}
