// Every measure is a sum of weight · (1, P, P·Pᵀ) over curves or surfaces, with P taken from an origin in the part.
//
//   measure   weight, for the tangent T or N = Su × Sv   each point then stands for
//   length    |T|                                        itself
//   area      |N|                                        itself
//   cone      P · N                                      the ray from the origin to it
//   prism     (P · n)(N · n)                             the column from a plane through the origin, with normal n
//
// Over a closed surface both the cones and the prisms add up to the volume within it.
import type { Dir } from '../../gp/3d/dir.js';
import type { Trsf } from '../../gp/3d/trsf.js';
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
/** An edge or face on which the samples have run out this often gets no more. */
const MAX_SHORTFALLS = 50;

/** One run of a task: its goal, what it may still spend, and the origin as seen from the geometry at hand. */
export class Job {
  readonly measure: Task['measure'];
  readonly isVolume: boolean;
  readonly stencil: StencilFamily;
  /** The sums of the edge or face at hand, in its own frame. */
  readonly sums = new Moments();
  budget = BUDGET;
  /** Whether some piece had to stop short for want of samples. */
  isSpent = false;
  x = 0;
  y = 0;
  z = 0;
  /** The size of the coordinates at hand, which sets their rounding. */
  far = 0;
  private shortfalls = 0;
  private trsf: Trsf | undefined = undefined;
  private inverse: Trsf | undefined = undefined;
  private normal: Dir | undefined = undefined;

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
  enter({ origin }: Body, trsf: Trsf | undefined): void {
    // Neighbouring faces mostly have one placement.
    if (trsf !== this.trsf) [this.trsf, this.inverse] = [trsf, trsf?.Inverted()];
    const { inverse } = this;
    const { normal } = this.task;
    this.normal = inverse ? normal?.Transformed(inverse) : normal;
    ({ x: this.x, y: this.y, z: this.z } = inverse ? origin.Transformed(inverse) : origin);
    this.far = Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.z);
    this.sums.clear();
    this.shortfalls = 0;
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
    if (this.normal) addColumn(into, this.normal, weight, x, y, z, nx, ny, nz);
    else into.addPoint(weight * (this.isVolume ? x * nx + y * ny + z * nz : area), x, y, z);
    into.extent += Math.abs(weight) * area;
  }

  /** Turns the sums over a body's surface into those over its rays. Columns were summed as such. */
  finish({ moments }: Body): void {
    // Along a ray the cross-section grows as t², and a moment of degree k as tᵏ more.
    if (this.measure === 'cone') moments.scale(1 / 3, 1 / 4, 1 / 5);
  }

  /** Grants the samples for one more piece. */
  grant(): void {
    if (this.budget <= 0 && ++this.shortfalls > MAX_SHORTFALLS) return;
    this.budget = Math.min(Math.max(this.budget, 0) + BUDGET_PER_PIECE, BUDGET);
  }
}

/** The column under a sample. Apart from `addSurfacePoint`, so that that is small enough to inline. */
function addColumn(
  into: Moments,
  n: Dir,
  weight: number,
  x: number,
  y: number,
  z: number,
  nx: number,
  ny: number,
  nz: number,
): void {
  const height = x * n.x + y * n.y + z * n.z;
  into.addSegment(
    weight * height * (nx * n.x + ny * n.y + nz * n.z),
    x,
    y,
    z,
    -height * n.x,
    -height * n.y,
    -height * n.z,
  );
}
