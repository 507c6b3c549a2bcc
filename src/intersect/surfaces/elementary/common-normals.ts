// The places at which two elementary surfaces have a normal in common. A normal of a cone passes through its axis, and
// one of a torus through the circle along the middle of its tube, its spine: so this is a search in one angle.
import { norm, TWO_PI } from '../../../gp/numbers.js';
import { bracketedRoot } from '../../../math/roots.js';
import { waveRoots } from '../../../math/waves.js';
import type { Xyz } from '../../curve-part.js';
import type { Elementary } from './elementary.js';
import { across, blend, cross, dot, lengthOf, minus, plus, times, unit } from '../vectors.js';

/** A point of a spine counts as being on the other axis or spine within this share of the tube's radius. */
const ON_SPINE = 1e-4;

/** Meridians of the first surface, by their angles. */
export interface Meridians {
  /** Every isolated common normal starts on one of these, but for those of even order. */
  readonly sure: number[];
  /** Those may start on one of these, which are also exact for any of higher order. The likelier come first. */
  readonly likely: number[];
}

/** The angle about a surface's axis of a vector. */
export const angleOf = (surface: Elementary, vector: Xyz): number =>
  Math.atan2(dot(vector, surface.y), dot(vector, surface.x));

/** The meridians of a cylinder, cone or torus on which it has normals in common with a surface that is no harder. */
export function criticalMeridians(a: Elementary, b: Elementary): Meridians {
  const both = (angle: number): number[] => [angle, angle + Math.PI];
  const toAxis = angleOf(a, b.axis);
  const toCentre = angleOf(a, minus(b.origin, a.origin));
  if (b.type === 'plane' || b.type === 'sphere')
    return { sure: both(b.type === 'plane' ? toAxis : toCentre), likely: [] };
  if (a.type === 'torus') {
    const { sure, likely } = spineExtrema(a, b);
    return { sure, likely: [...both(toAxis), ...both(toAxis + Math.PI / 2), ...both(toCentre), ...likely] };
  }
  // The normal cos α·outward − sin α·axis must make the other's angle with the other axis.
  const reach = a.cos * norm(dot(b.axis, a.x), dot(b.axis, a.y));
  const sure = (b.sin === 0 ? [0] : [b.sin, -b.sin]).flatMap((sin) => {
    const turn = Math.acos((sin + a.sin * dot(a.axis, b.axis)) / reach);
    return Number.isNaN(turn) ? [] : [toAxis - turn, toAxis + turn];
  });
  return { sure, likely: both(toAxis) };
}

/**
 * With ρ the distance of a point of the spine from the other axis, its distance from the other surface, on the near
 * side of that axis or on the far one, is stationary where ρ·ρ′ = ±ρ·lean. The product of the two is a wave of degree 4.
 */
function spineExtrema(a: Elementary, b: Elementary): Meridians {
  const offset = minus(a.origin, b.origin);
  const [o, x, y] = [offset, a.x, a.y].map((v): Xyz => [dot(v, b.x), dot(v, b.y), dot(v, b.axis)]);
  const [leanX, leanY] = [a.x, a.y].map((v) => leanOf(b, offset, v));
  const slopeAt = (u: number, side: number): number => {
    const [cos, sin] = [Math.cos(u), Math.sin(u)];
    const p = o[0] + a.major * (cos * x[0] + sin * y[0]);
    const q = o[1] + a.major * (cos * x[1] + sin * y[1]);
    return (
      p * (cos * y[0] - sin * x[0]) + q * (cos * y[1] - sin * x[1]) - side * norm(p, q) * (cos * leanY - sin * leanX)
    );
  };
  if (b.type === 'cylinder') {
    const [sure, double, triple] = waveRoots((u) => slopeAt(u, 0), 2);
    return { sure, likely: [...triple, ...double] };
  }
  const [, double, triple, quadruple] = waveRoots((u) => slopeAt(u, 1) * slopeAt(u, -1), 4);
  const likely = [...quadruple, ...triple, ...double];
  // The roots of the product are too coarse where both factors are small, but they tell where to look.
  const stops = [0, 1, 2, 3, 4, 5, ...likely.map((u) => (u + TWO_PI) % TWO_PI)].sort((p, q) => p - q);
  stops.push(TWO_PI);
  const sure: number[] = [];
  for (const side of [1, -1]) {
    const slope = (u: number): number => slopeAt(u, side);
    const values = stops.map((u) => slope(u % TWO_PI));
    for (let i = 1; i < stops.length; i++) {
      if (values[i - 1] > 0 !== values[i] > 0)
        sure.push(bracketedRoot(slope, stops[i - 1], stops[i], values[i - 1], values[i], 0));
    }
  }
  return { sure, likely };
}

/** A normal from a point is square to a direction if the direction's part away from the axis is this. */
function leanOf(surface: Elementary, offset: Xyz, direction: Xyz): number {
  return surface.type === 'torus'
    ? dot(offset, direction) / surface.major
    : surface.slope * dot(surface.axis, direction);
}

/** The points of a meridian of `a` at which it may have a normal in common with `b`. */
export function criticalPoints(a: Elementary, b: Elementary, u: number): Xyz[] {
  const outward = a.outward(u);
  if (a.type === 'torus') {
    const centre = plus(a.origin, outward, a.major);
    const along = cross(a.axis, outward);
    return normalsThrough(b, centre, along, ON_SPINE * a.radius).flatMap((normal) => {
      const inPlane = across(normal, along);
      const length = lengthOf(inPlane);
      return length > 0.9 * lengthOf(normal)
        ? [1, -1].map((side) => plus(centre, inPlane, (side * a.radius) / length))
        : [];
    });
  }
  if (b.type === 'plane') return [];
  const start = plus(a.origin, outward, a.radius);
  const ruling = blend(outward, a.sin, a.axis, a.cos);
  const facing = b.type === 'sphere' ? ruling : cross(blend(outward, a.cos, a.axis, -a.sin), b.axis);
  const length = dot(minus(b.origin, start), facing) / dot(ruling, facing);
  return Number.isFinite(length) ? [plus(start, ruling, length)] : [];
}

/** The directions of a surface's normals through a point. Where there is no end of them, those square to `along`. */
function normalsThrough(surface: Elementary, point: Xyz, along: Xyz, nearness: number): Xyz[] {
  const { type, axis } = surface;
  const offset = minus(point, surface.origin);
  if (type === 'plane' || type === 'sphere') return [type === 'plane' ? axis : offset];
  const radial = across(offset, axis);
  const sides = [unit(radial), times(unit(radial), -1)];
  if (lengthOf(radial) <= nearness) {
    const flat = across(along, axis);
    const cos = leanOf(surface, offset, along) / lengthOf(flat);
    const sin = Math.sqrt(Math.max(0, 1 - cos * cos));
    sides.unshift(...[sin, -sin].map((s) => blend(unit(flat), cos, cross(axis, unit(flat)), s)));
  }
  return sides.flatMap((side) => {
    if (type !== 'torus') return [blend(side, surface.cos, axis, -surface.sin)];
    const normal = plus(offset, side, -surface.major);
    return lengthOf(normal) <= nearness ? [cross(along, cross(axis, side)), normal] : [normal];
  });
}
