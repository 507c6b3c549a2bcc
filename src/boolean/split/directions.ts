import { TWO_PI } from '../../gp/numbers.js';
import { bracketedRoot } from '../../math/roots.js';
import type { Use } from '../model/graph.js';
import type { OperandFace } from '../model/operand.js';

/** Pcurves that leave within this angle of each other are ordered by where they cross a circle, since tangents tie. */
export const NEARLY_TANGENT = 0.02;

/** One end of a use's pcurve: the parameter there, and that at the other end. */
export interface PCurveEnd {
  readonly use: Use;
  readonly near: number;
  readonly far: number;
}

/** Measures the directions of pcurves from a point of (u, v), with u and v scaled to lengths. */
export class Directions {
  readonly uScale: number;
  readonly vScale: number;

  constructor(
    face: OperandFace,
    private readonly u: number,
    private readonly v: number,
  ) {
    const { d1u, d1v } = face.domain.surface.D1(u, v);
    const speeds = [d1u.Magnitude(), d1v.Magnitude()];
    [this.uScale, this.vScale] = Math.min(...speeds) > 1e-6 * Math.max(...speeds) ? speeds : [1, 1];
  }

  /** Some ends in order round the point. */
  anticlockwise<T extends PCurveEnd>(ends: readonly T[]): T[] {
    const rays = ends.map((ray) => ({ ray, angle: this.tangentOf(ray) })).sort((a, b) => a.angle - b.angle);
    // Counting starts after the widest gap, so that no tie lies across the start.
    const gaps = rays.map(({ angle }, i) => angle - rays.at(i - 1)!.angle + (i === 0 ? TWO_PI : 0));
    for (const passed of rays.splice(0, gaps.indexOf(Math.max(...gaps))))
      rays.push({ ray: passed.ray, angle: passed.angle + TWO_PI });
    rays.sort((a, b) =>
      Math.abs(a.angle - b.angle) > NEARLY_TANGENT ? a.angle - b.angle : this.turnFrom(b.ray, a.ray),
    );
    return rays.map(({ ray }) => ray);
  }

  /** The angle at which a pcurve leaves. */
  tangentOf({ use, near, far }: PCurveEnd): number {
    const [u, v] = use.pcurve.jet(near, 0);
    const [s, t] = use.pcurve.jet(near + 1e-4 * (far - near), 0);
    return Math.atan2(this.vScale * (t - v), this.uScale * (s - u));
  }

  /** The angle from one pcurve to another on a circle. They do not cross, so it may be large, and clear of their errors. */
  turnFrom(a: PCurveEnd, b: PCurveEnd): number {
    const reachOf = (ray: PCurveEnd, share: number): number => Math.hypot(...this.offsetOf(ray, share));
    const radius = Math.min(reachOf(a, 0.25), reachOf(b, 0.25), reachOf(a, 0.5), reachOf(b, 0.5));
    const [[ax, ay], [bx, by]] = [a, b].map((ray) => {
      const miss = (share: number): number => reachOf(ray, share) - radius;
      return this.offsetOf(ray, miss(0) < 0 ? bracketedRoot(miss, 0, 0.25, miss(0), miss(0.25), 1e-12) : 0.25);
    });
    return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }

  /** Where a pcurve is at a share of the way from this end to the other. */
  offsetOf({ use, near, far }: PCurveEnd, share: number): [number, number] {
    const [u, v] = use.pcurve.jet(near + share * (far - near), 0);
    return [this.uScale * (u - this.u), this.vScale * (v - this.v)];
  }
}
