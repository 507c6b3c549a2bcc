// Every measure is a sum of weight · (1, P, P·Pᵀ) over curves or surfaces, with P taken from an origin in the part.
//
//   measure   weight, for the tangent T or N = Su × Sv   each point then stands for
//   length    |T|                                        itself
//   area      |N|                                        itself
//   cone      P · N                                      the ray from the origin to it
//   prism     (P · n)(N · n)                             the column from a plane through the origin, with normal n
//
// Over a closed surface both the cones and the prisms add up to the volume within it.
import type { Dir } from '../../gp/dir.js';
import type { Trsf } from '../../gp/trsf.js';
import type { Body } from './body.js';
import { axesOf, Moments } from './moments.js';
import { gaussStencil, type StencilFamily } from './stencil.js';

/** What is measured, and how. */
export interface Task {
  readonly measure: 'length' | 'area' | 'cone' | 'prism';
  /** The normal of a prism's plane. */
  readonly normal?: Dir;
  /** Other rules than Gauss's. With them, no face is done in closed form. */
  readonly stencils?: StencilFamily;
  /** Whether to leave the knots of surfaces for the adaptive rules to find. */
  readonly ignoresSpans?: boolean;
  /** Whether only the mass need be accurate. */
  readonly isMassOnly?: boolean;
}

/** The samples that refinement may take in any job, and for each further piece of it. They bound the time. */
const BUDGET = 4_000_000;
const BUDGET_PER_PIECE = 20_000;

/** One run of a task: its goal, what it may still spend, and the origin as seen from the geometry at hand. */
export class Job {
  readonly measure: Task['measure'];
  readonly isVolume: boolean;
  readonly stencil: StencilFamily;
  /** The sums of the edge or face at hand, in its own frame. */
  readonly sums = new Moments();
  budget = BUDGET;
  x = 0;
  y = 0;
  z = 0;
  /** The size of the coordinates at hand, which sets their rounding. */
  far = 0;
  private nx = 0;
  private ny = 0;
  private nz = 0;

  /** @param tolerance - The error allowed to each piece, relative to its own size. */
  constructor(
    readonly task: Task,
    readonly tolerance: number,
  ) {
    this.measure = task.measure;
    this.isVolume = task.measure === 'cone' || task.measure === 'prism';
    this.stencil = task.stencils ?? gaussStencil;
  }

  /** Starts on geometry that `trsf` places in the body. The origin is taken to the geometry, which stays as it is. */
  enter(body: Body, trsf: Trsf | undefined): Moments {
    const { normal } = this.task;
    if (normal) ({ x: this.nx, y: this.ny, z: this.nz } = trsf ? normal.Transformed(trsf.Inverted()) : normal);
    ({ x: this.x, y: this.y, z: this.z } = body);
    if (trsf) this.unplace(trsf.m);
    this.far = Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.z);
    return this.sums.clear();
  }

  /** Adds the sums to the body. A mirror keeps their sign. */
  leave(body: Body, trsf: Trsf | undefined, sign: number): void {
    const { sums } = this;
    // Rounding moves each point by ε·(far + reach). The mass changes by that times its rim: the area of a volume, and
    // for an area or a length about what a square or a segment has.
    const rim = this.isVolume ? 3 * sums.extent : this.measure === 'area' ? 4 * Math.sqrt(sums.extent) : 2;
    const reach = Math.sqrt(sums.reach);
    sums.noise += Number.EPSILON * ((this.far + reach) * rim + 8 * sums.extent * (this.isVolume ? reach : 1));
    body.moments.add(trsf ? sums.turn(axesOf(trsf.m)) : sums, sign * this.densityUnder(trsf));
  }

  /** The factor by which a transformation multiplies the measure. */
  densityUnder(trsf: Trsf | undefined): number {
    const scale = trsf ? Math.abs(trsf.ScaleFactor()) : 1;
    return this.isVolume ? scale * scale * scale : this.measure === 'area' ? scale * scale : scale;
  }

  /** Adds a sample of a surface: a point from the origin, and its N times the weight of the rule. */
  addSurfacePoint(
    into: Moments,
    weight: number,
    x: number,
    y: number,
    z: number,
    nx: number,
    ny: number,
    nz: number,
  ): void {
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const { measure } = this;
    let density = area;
    if (measure === 'cone') density = x * nx + y * ny + z * nz;
    else if (measure === 'prism') density = this.heightOf(x, y, z) * this.heightOf(nx, ny, nz);
    into.addPoint(weight * density, x, y, z);
    into.extent += Math.abs(weight) * area;
  }

  /** Turns the sums over a body's surface into those over its rays or columns. */
  finish({ moments }: Body): void {
    // Along a ray the cross-section grows as t², and a moment of degree k as tᵏ more.
    if (this.measure === 'cone') moments.scale(1 / 3, 1 / 4, 1 / 5);
    else if (this.task.normal) fillColumns(moments, this.task.normal);
  }

  /** Grants the samples for one more piece. */
  grant(): void {
    this.budget = Math.min(Math.max(this.budget, 0) + BUDGET_PER_PIECE, BUDGET);
  }

  private heightOf(x: number, y: number, z: number): number {
    return x * this.nx + y * this.ny + z * this.nz;
  }

  /** By Cramer's rule: the transpose would do only as far as the rows of a matrix from a file are perpendicular. */
  private unplace(m: readonly number[]): void {
    const x = this.x - m[3];
    const y = this.y - m[7];
    const z = this.z - m[11];
    const determinant = (ax: number, ay: number, az: number, b: number, c: number): number =>
      ax * (m[b + 4] * m[c + 8] - m[b + 8] * m[c + 4]) +
      ay * (m[b + 8] * m[c] - m[b] * m[c + 8]) +
      az * (m[b] * m[c + 4] - m[b + 4] * m[c]);
    const whole = determinant(m[0], m[4], m[8], 1, 2);
    this.x = determinant(x, y, z, 1, 2) / whole;
    this.y = determinant(x, y, z, 2, 0) / whole;
    this.z = determinant(x, y, z, 0, 1) / whole;
  }
}

/** Along a column the height h has the mean h/2, and its square h²/3. What lies across the column stays. */
function fillColumns(m: Moments, { x, y, z }: Dir): void {
  const first = (m.x * x + m.y * y + m.z * z) / 2;
  m.x -= first * x;
  m.y -= first * y;
  m.z -= first * z;
  // With a = S·n: S − (n·aᵀ + a·nᵀ)/2 + n·nᵀ·(n·a)/3, written as S − n·bᵀ − b·nᵀ.
  const ax = m.xx * x + m.xy * y + m.xz * z;
  const ay = m.xy * x + m.yy * y + m.yz * z;
  const az = m.xz * x + m.yz * y + m.zz * z;
  const along = (ax * x + ay * y + az * z) / 6;
  const [bx, by, bz] = [ax / 2 - along * x, ay / 2 - along * y, az / 2 - along * z];
  m.xx -= 2 * x * bx;
  m.yy -= 2 * y * by;
  m.zz -= 2 * z * bz;
  m.xy -= x * by + y * bx;
  m.xz -= x * bz + z * bx;
  m.yz -= y * bz + z * by;
}
