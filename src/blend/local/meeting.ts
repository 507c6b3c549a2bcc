// Where the curves and surfaces at a corner meet.
import type { Node, Pave } from '../../boolean/model/graph.js';
import { footFrom } from '../../build/pcurves/projection.js';
import { distanceOf } from '../../extrema/minimum.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { Range } from '../../geom/geometry.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { intersectCurveSurface } from '../../intersect/curve-surface/curve-surface.js';
import { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { CONFUSION } from '../../standard/precision.js';
import { SMOOTH_ANGLE, type Sector } from './fans.js';
import { contactNear, settledAt } from './sections.js';

const MAX_STEPS = 40;

/** The step of a path's parameter for its derivative, as a share of its range. */
const STEP = 1e-6;

/** A curve that is known by its points, with a parameter to start from and a step that is small beside its bends. */
export interface Path {
  readonly pointAt: (t: number) => Pnt;
  readonly start: number;
  readonly step: number;
}

/** The path that starts at one end of a range. Its step leads into the range. */
export function pathOf(
  pointAt: Path['pointAt'],
  { first, last }: { readonly first: number; readonly last: number },
  isStart: boolean,
): Path {
  return { pointAt, start: isStart ? first : last, step: STEP * (isStart ? last - first : first - last) };
}

/** A path that starts about a length farther into its range, but no more than half way. */
export function advanced({ pointAt, start, step }: Path, length: number): Path {
  const steps = Math.min(length / pointAt(start).Distance(pointAt(start + step)), 0.5 / STEP);
  return { pointAt, start: start + steps * step, step };
}

/** The parameter at which a path is at no height over a plane that is chosen anew for each point, by Newton's method. */
function levelOnPath(
  { pointAt, start, step }: Path,
  planeAt: (point: Pnt, chord: Vec) => readonly [origin: Pnt, normal: Vec],
): number | undefined {
  for (let count = 0, t = start; count < MAX_STEPS; count++) {
    const point = pointAt(t);
    const chord = new Vec(point, pointAt(t + step));
    const [origin, normal] = planeAt(point, chord);
    const height = normal.Dot(new Vec(origin, point));
    if (Math.abs(height) <= settledAt(count, point)) return t;
    if (!(Math.abs(normal.Dot(chord)) > SMOOTH_ANGLE * chord.Magnitude())) return undefined;
    t -= (step * height) / normal.Dot(chord);
  }
  return undefined;
}

/** The parameter at which a path comes nearest to a point that is by its start. */
export function nearestOnPath(path: Path, [x, y, z]: Xyz): number {
  return levelOnPath(path, (_, chord) => [new Pnt(x, y, z), chord.Normalized()]) ?? path.start;
}

/** The parameter at which a path pierces the surface of a face near a vertex. None if it runs along that. */
export function piercingOfPath(path: Path, { face, place: [u, v] }: Sector): number | undefined {
  return levelOnPath(path, (point) => {
    const foot = contactNear({ face, u, v }, point);
    return [foot.point, foot.normal];
  });
}

/** The parameters at which two paths on one surface cross, by Gauss and Newton. None if they do not, nearby. */
export function crossingOf(a: Path, b: Path, most: number): [number, number] | undefined {
  let [s, t] = [a.start, b.start];
  for (let step = 0; step < MAX_STEPS; step++) {
    const [p, q] = [a.pointAt(s), b.pointAt(t)];
    const gap = new Vec(p, q);
    const noise = settledAt(step, p);
    // The feet on a free-form surface may jitter by more than rounding.
    if (gap.Magnitude() <= (step < MAX_STEPS / 4 ? noise : most / 100)) return [s, t];
    const [da, db] = [new Vec(p, a.pointAt(s + a.step)), new Vec(q, b.pointAt(t + b.step))];
    const normal = da.Crossed(db);
    const square = normal.SquareMagnitude();
    if (!(square > 1e-14 * da.SquareMagnitude() * db.SquareMagnitude())) return undefined;
    const [ds, dt] = [gap.Crossed(db).Dot(normal) / square, gap.Crossed(da).Dot(normal) / square];
    // An edge with a loose tolerance passes over the surface, and leaves a gap that no step closes.
    if (Math.abs(ds) * da.Magnitude() + Math.abs(dt) * db.Magnitude() <= noise)
      return gap.Magnitude() <= most ? [s, t] : undefined;
    [s, t] = [s + ds * a.step, t + dt * b.step];
  }
  return undefined;
}

/** The parameter at which a part of a curve pierces a part of a surface, nearest to a point. */
export function piercingOf(
  curve: Curve,
  first: number,
  last: number,
  surface: SurfacePart,
  near: Node,
  tolerance: number,
): number | undefined {
  const { points } = intersectCurveSurface(new CurvePart(curve.evaluator, first, last), surface, tolerance);
  const away = ({ x, y, z }: (typeof points)[number]): number => distanceOf([x, y, z], near.point);
  return [...points].sort((p, q) => away(p) - away(q)).at(0)?.w;
}

/** A part of a surface that holds the feet of some points, and reaches past them by a share of its size. */
export function partAround(
  surface: Surface,
  places: readonly { readonly point: Pnt; readonly near: readonly number[] }[],
  margin: number,
): SurfacePart {
  const feet = places.map(({ point, near }) => footFrom(surface, point.Coord(), near[0], near[1]));
  const spanOf = (values: number[], { first, last, period }: Range): number[] => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const more = margin * (high - low) + CONFUSION;
    if (period === 0) return [Math.max(first, low - more), Math.min(last, high + more)];
    const room = Math.max(0, Math.min(more, (period - (high - low)) / 2));
    return [low - room, high + room];
  };
  const [[u1, u2], [v1, v2]] = [
    spanOf(
      feet.map(({ u }) => u),
      surface.uRange,
    ),
    spanOf(
      feet.map(({ v }) => v),
      surface.vRange,
    ),
  ];
  return new SurfacePart(surface.evaluator, { u1, u2, v1, v2 });
}

/** A part of a curve between two nodes. */
export interface Arc {
  readonly curve: Curve;
  readonly from: Pave;
  readonly to: Pave;
  readonly error: number;
}
