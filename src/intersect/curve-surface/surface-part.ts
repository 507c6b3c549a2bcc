import type { Box } from '../../bnd/box.js';
import { isRevolved, surfaceForm, type SurfaceForm } from '../../geom/analytic-form.js';
import { surfaceBox } from '../../geom/bounds/boxes.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { somewhereIn } from '../../geom/geometry.js';
import { TWO_PI } from '../../gp/numbers.js';
import { boundedRange, CurvePart, type Xyz } from '../curve-part.js';
import { isElementary, SignedDistance } from '../signed-distance.js';
import { Patch } from './patch.js';

/** A side of a part of a surface: the iso-curve on which u, or else v, has a value. */
export interface Border {
  readonly part: CurvePart;
  readonly isAtU: boolean;
  readonly value: number;
}

/** A surface within bounds, which may be open. It keeps what is learnt of it, so use one object for many curves. */
export class SurfacePart {
  readonly surface: SurfaceForm;
  readonly distance: SignedDistance | undefined;
  private root: Patch | undefined = undefined;
  private sides: readonly Border[] | undefined = undefined;

  constructor(
    surface: SurfaceEvaluator,
    readonly bounds: Bounds,
  ) {
    this.surface = surfaceForm(surface);
    this.distance = isElementary(this.surface) ? new SignedDistance(this.surface) : undefined;
  }

  /** A box round the part, unless it is unbounded. */
  box(): Readonly<Box> | undefined {
    return this.isBounded() ? (this.root?.box ?? surfaceBox(this.surface, this.bounds)) : undefined;
  }

  /** A patch that holds all of the part that is in a box. */
  patchWithin(box: Readonly<Box>): Patch {
    if (this.isBounded()) return (this.root ??= new Patch(this.surface, this.bounds));
    const { u1, u2, v1, v2 } = this.bounds;
    const jet = new Float64Array(3);
    const pointAt = (u: number, v: number): Xyz => (this.surface.evaluate(u, v, 0, jet), [jet[0], jet[1], jet[2]]);
    const [u, v] = [somewhereIn({ first: u1, last: u2 }), somewhereIn({ first: v1, last: v2 })];
    const [left, right] = boundedRange(u1, u2, (s) => pointAt(s, v), box);
    // Far along a profile that is slanted to the direction of an extrusion, v must go farther too.
    const ranges = [left, u, right].map((s) => boundedRange(v1, v2, (t) => pointAt(s, t), box));
    return new Patch(this.surface, {
      u1: left,
      u2: right,
      v1: Math.min(...ranges.flat()),
      v2: Math.max(...ranges.flat()),
    });
  }

  /** The sides at which the surface may end: not those that are open, nor the seam of a whole turn. */
  borders(): readonly Border[] {
    if (this.sides) return this.sides;
    const { surface } = this;
    const { u1, u2, v1, v2 } = this.bounds;
    const isRound = isRevolved(surface) && u2 - u1 >= TWO_PI;
    const isRing = surface.type === 'torus' && v2 - v1 >= TWO_PI;
    const border = (isAtU: boolean, value: number): Border => {
      const path = new LineEvaluator(isAtU ? [value, 0, 0, 0, 1, 0] : [0, value, 0, 1, 0, 0]);
      return {
        part: new CurvePart(new OnSurfaceEvaluator(path, surface), isAtU ? v1 : u1, isAtU ? v2 : u2),
        isAtU,
        value,
      };
    };
    return (this.sides = [
      ...(isRound ? [] : [u1, u2]).filter(Number.isFinite).map((u) => border(true, u)),
      ...(isRing ? [] : [v1, v2]).filter(Number.isFinite).map((v) => border(false, v)),
    ]);
  }

  private isBounded(): boolean {
    const { u1, u2, v1, v2 } = this.bounds;
    return u2 - u1 + (v2 - v1) < Infinity;
  }
}
