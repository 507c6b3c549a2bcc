// A part of a surface with what its intersections with other surfaces learn of it.
import type { Box } from '../../bnd/box.js';
import { curveForm, isRevolved, type SurfaceForm } from '../../geom/analytic-form.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import { PlaneEvaluator } from '../../geom/evaluators/swept.js';
import { norm } from '../../gp/numbers.js';
import type { Xyz } from '../curve-part.js';
import { SurfacePart } from '../curve-surface/surface-part.js';
import { Elementary } from './elementary/elementary.js';
import { plus, xyzAt } from './vectors.js';

const operands = /* @__PURE__ */ new WeakMap<SurfacePart, Operand>();
const jet = /* @__PURE__ */ new Float64Array(3);

/** One of two bounded surfaces to be intersected. */
export class Operand {
  readonly form: SurfaceForm;
  readonly bounds: Bounds;
  readonly box: Readonly<Box>;
  readonly elementary: Elementary | undefined;

  constructor(readonly part: SurfacePart) {
    this.form = part.surface;
    this.bounds = part.bounds;
    this.box = part.box()!;
    this.elementary = part.distance && new Elementary(part.distance);
  }

  /** The point at shares of the ranges of u and v. */
  pointAtShares(s: number, t: number): Xyz {
    const { u1, u2, v1, v2 } = this.bounds;
    this.form.evaluate(u1 + s * (u2 - u1), v1 + t * (v2 - v1), 0, jet);
    return xyzAt(jet);
  }
}

/** The operand of a bounded part: the same one each time. */
export function operandOf(part: SurfacePart): Operand {
  let operand = operands.get(part);
  if (!operand) operands.set(part, (operand = new Operand(flatPart(part) ?? part)));
  return operand;
}

/** A level line that is turned about an axis sweeps a part of a plane. */
function flatPart({ surface, bounds }: SurfacePart): SurfacePart | undefined {
  if (surface.type !== 'revolution' || !isRevolved(surface)) return undefined;
  const line = curveForm(surface.profile);
  if (line.type !== 'line') return undefined;
  const [x, y, z, dx, dy, dz] = line.frame;
  if (Math.abs(dz) > 1e-14 * norm(dx, dy)) return undefined;
  const reach = Math.max(...[bounds.v1, bounds.v2].map((v) => norm(x + v * dx, y + v * dy)));
  const { frame } = surface;
  const plane = new PlaneEvaluator([...plus(xyzAt(frame), xyzAt(frame, 9), z), ...frame.slice(3)]);
  return new SurfacePart(plane, { u1: -reach, u2: reach, v1: -reach, v2: reach });
}
