// Where the curves and surfaces at a corner meet.
import { contradiction, type Node, type Pave } from '../../boolean/model/graph.js';
import type { OperandFace } from '../../boolean/model/operand.js';
import type { Tolerances } from '../../boolean/model/tolerances.js';
import { footFrom } from '../../build/pcurves/projection.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { nearestOnSurface } from '../../extrema/surface/nearest.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { Range } from '../../geom/geometry.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CurvePart } from '../../intersect/curve-part.js';
import { intersectCurveSurface } from '../../intersect/curve-surface/curve-surface.js';
import { SurfacePart } from '../../intersect/curve-surface/surface-part.js';
import { intersectSurfaces } from '../../intersect/surfaces/surface-surface.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';

const MAX_STEPS = 40;

/** A curve that is known by its points, with a parameter to start from and a step that is small beside its bends. */
export interface Path {
  pointAt(t: number): Pnt;
  readonly start: number;
  readonly step: number;
}

/** The parameters at which two paths on one surface cross, by Gauss and Newton. None if they do not, nearby. */
export function crossingOf(a: Path, b: Path, most: number): [number, number] | undefined {
  let [s, t] = [a.start, b.start];
  for (let step = 0; step < MAX_STEPS; step++) {
    const [p, q] = [a.pointAt(s), b.pointAt(t)];
    const gap = new Vec(p, q);
    const noise = 10 * ROUNDING_NOISE * (1 + Math.hypot(...p.Coord())) * (1 + step * step);
    if (gap.Magnitude() <= noise) return [s, t];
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

/** The part from one node to another of the curve in which a band meets a surface. It is the one that stays on the band. */
export function sectionBetween(
  band: SurfacePart,
  other: SurfacePart,
  from: Node,
  to: Node,
  tolerances: Tolerances,
  faces: readonly OperandFace[],
): Arc {
  const arcs: (Arc & { readonly length: number })[] = [];
  for (const { curve, first, last, error } of intersectSurfaces(band, other, CONFUSION, tolerances.accuracy).curves) {
    const [a, b] = [from, to].map(({ point }) => nearestOnCurve(curve.evaluator, point, first, last));
    if (Math.max(a.distance, b.distance) > tolerances.most) continue;
    const turn = curve.range.period * Math.sign(a.parameter - b.parameter);
    for (const t of new Set([b.parameter, b.parameter + turn])) {
      const inner = [0.25, 0.5, 0.75].map((share) => curve.Value(a.parameter + share * (t - a.parameter)).Coord());
      if (inner.some((point) => nearestOnSurface(band.surface, point, band.bounds).distance > tolerances.most))
        continue;
      arcs.push({
        curve,
        from: { t: a.parameter, node: from },
        to: { t, node: to },
        error,
        length: distanceOf(from.point, inner[1]),
      });
    }
  }
  return (
    arcs.sort((p, q) => p.length - q.length).at(0) ??
    contradiction('the blend cannot be trimmed at its end', from.point, faces)
  );
}
