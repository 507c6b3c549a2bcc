// The curves of two surfaces are where both signed distances are 0. This finds their points by Newton's method.
import type { ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import type { Pair } from '../pair.js';
import { times } from '../vectors.js';

const MAX_NEWTON_STEPS = 12;

/** Each of Newton's steps must be this share of the one before at most, or another branch is too near. */
const MAX_CONTRACTION = 0.3;

/** A surface as the tracer sees it: by the signed distance of points beside it. */
export interface Implicit {
  /** The unit normal at the foot of the point last measured. */
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  /** The parameters of that foot, where the surface needs any. */
  readonly u: number;
  readonly v: number;
  /** Says near which parameters the next foot is to be sought. */
  hint(u: number, v: number): void;
  /** The signed distance of a point: NaN if its foot is not found. */
  at(x: number, y: number, z: number): number;
  /** How far the point last measured is past the borders to which curves are followed: not positive within. */
  outside(point: Xyz): number;
  /** How far a step from the point last measured should go in a direction. */
  stride(direction: Xyz): number;
  /** The change from one value of u or v to another, the short way round a seam. */
  change(uOrV: ParametricDirection, from: number, to: number): number;
  /** The values on that way at which some derivative of the surface jumps. */
  knotsBetween(uOrV: ParametricDirection, from: number, to: number): number[];
}

/** The (u, v) on the first surface and on the second. */
export type Feet = readonly [number, number, number, number];

/** The feet on surfaces that need none. */
export const NO_FEET: Feet = [0, 0, 0, 0];

/** A point on or beside both surfaces. */
export interface Place {
  readonly point: Xyz;
  readonly feet: Feet;
}

/** A point of a curve. */
export interface Station extends Place {
  /** The unit tangent. As first found it is that of the cross product of the normals, and keeps so along a branch. */
  readonly tangent: Xyz;
  /** The sine of the angle between the surfaces. */
  readonly sine: number;
  readonly normals: readonly [Xyz, Xyz];
}

/** The same station on the way back. */
export function turned({ point, feet, tangent, sine, normals }: Station): Station {
  return { point, feet, tangent: times(tangent, -1), sine, normals };
}

/** Two surfaces, and the point of their curves that was last found. */
export class Section {
  x = NaN;
  y = NaN;
  z = NaN;
  /** The cross product of the normals there. */
  tx = NaN;
  ty = NaN;
  tz = NaN;
  /** The second of Newton's steps over the first: how far the guess was off, as a share of the way to other branches. */
  contraction = NaN;
  /** The rounding in a point, and that in the gap between the surfaces, which a small angle magnifies. */
  private readonly pointNoise: number = NaN;
  readonly gapNoise: number = NaN;

  /** @param span - The size of the numbers from which the gap is worked out. */
  constructor(
    readonly pair: Pair,
    readonly a: Implicit,
    readonly b: Implicit,
    span: number,
  ) {
    this.pointNoise = 8 * Number.EPSILON * pair.magnitude;
    this.gapNoise = 8 * Number.EPSILON * span;
  }

  /** How well a point of a curve can be known, where the surfaces meet at an angle with this sine. */
  noiseAt(sine: number): number {
    return this.pointNoise + this.gapNoise / sine;
  }

  hint(feet: Feet): void {
    this.a.hint(feet[0], feet[1]);
    this.b.hint(feet[2], feet[3]);
  }

  /** The feet of the points last measured. */
  feet(): Feet {
    return [this.a.u, this.a.v, this.b.u, this.b.v];
  }

  /** The greater of a point's distances from the surfaces. */
  errorAt([x, y, z]: Xyz): number {
    return Math.max(Math.abs(this.a.at(x, y, z)), Math.abs(this.b.at(x, y, z)));
  }

  /** The sine of the angle between the normals last measured. It sets their cross product. */
  sine(): number {
    const { a, b } = this;
    this.tx = a.ny * b.nz - a.nz * b.ny;
    this.ty = a.nz * b.nx - a.nx * b.nz;
    this.tz = a.nx * b.ny - a.ny * b.nx;
    return norm(this.tx, this.ty, this.tz);
  }

  /** How far a place is past the borders of either surface. */
  outside({ point, feet }: Place): number {
    this.hint(feet);
    return Math.max(this.a.outside(point), this.b.outside(point));
  }

  /**
   * Moves (x, y, z) on to a curve, within the plane that is normal to a unit vector.
   * @param reach - The longest first step.
   * @param precision - What error will do, if not the least that rounding allows.
   * @returns The product of that vector and the normals' cross product, or NaN if no curve is clearly the nearest.
   */
  solve([dx, dy, dz]: Xyz, reach: number, precision = 0): number {
    const { a, b } = this;
    let { x, y, z } = this;
    this.contraction = 0;
    for (let count = 0, before = NaN; count < MAX_NEWTON_STEPS; count++) {
      const f = a.at(x, y, z);
      const g = b.at(x, y, z);
      const mx = g * a.nx - f * b.nx, my = g * a.ny - f * b.ny, mz = g * a.nz - f * b.nz; // prettier-ignore
      this.sine();
      const volume = dx * this.tx + dy * this.ty + dz * this.tz;
      const sx = (my * dz - mz * dy) / volume, sy = (mz * dx - mx * dz) / volume, sz = (mx * dy - my * dx) / volume; // prettier-ignore
      const step = Math.sqrt(sx * sx + sy * sy + sz * sz);
      const noise = this.noiseAt(Math.abs(volume));
      if (!(step <= (count === 0 ? reach : MAX_CONTRACTION * before) + noise && noise < Infinity)) return NaN;
      this.x = x += sx;
      this.y = y += sy;
      this.z = z += sz;
      if (step <= noise) return volume;
      if (count === 1) this.contraction = step / before;
      if (step <= precision || step * step * step <= precision * before * before) return volume;
      before = step;
    }
    return NaN;
  }

  /** The same from a guess. */
  solveFrom(guess: Xyz, direction: Xyz, reach: number, precision = 0): number {
    this.x = guess[0];
    this.y = guess[1];
    this.z = guess[2];
    return this.solve(direction, reach, precision);
  }

  /** The point last found, with its tangent in the sense of the normals' cross product, or against it. */
  station(sense: number): Station {
    const { a, b } = this;
    const sine = this.sine();
    const scale = sense / sine;
    return {
      point: [this.x, this.y, this.z],
      feet: this.feet(),
      tangent: [scale * this.tx, scale * this.ty, scale * this.tz],
      sine,
      normals: [
        [a.nx, a.ny, a.nz],
        [b.nx, b.ny, b.nz],
      ],
    };
  }

  /** The station that is nearest to a place which is all but on a curve. */
  stationNear({ point, feet }: Place, reach: number): Station | undefined {
    this.hint(feet);
    this.errorAt(point);
    const sine = this.sine();
    const volume = this.solveFrom(point, times([this.tx, this.ty, this.tz], 1 / sine), reach);
    return volume > 0 ? this.station(1) : undefined;
  }
}
