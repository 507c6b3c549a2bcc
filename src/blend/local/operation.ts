// What the public fillets, chamfers and offsets share.
import { holding } from '../../boolean/assemble/rebuild.js';
import { bodiesOf, isSolid } from '../../boolean/bodies.js';
import { Operand } from '../../boolean/model/operand.js';
import { verifySolid } from '../../boolean/verify.js';
import { historyOfCopy, MakeShape, type History } from '../../brep/history.js';
import { bakeScales } from '../../brep/transform.js';
import { checkArray, reject } from '../../standard/checks.js';
import { KernelError, NotDoneError } from '../../standard/errors.js';
import { Explorer } from '../../topo/explorer.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { checkShape, checkShapeOf, type Shape } from '../../topo/shape.js';

/**
 * Changes one solid, adds the history of that to `steps`, and gives the solids that take its place.
 * @param imageOf - Finds a part of the caller's shape in the solid, whose scales have been baked.
 */
export type SolidChange = (solid: Operand, steps: History[], imageOf: (part: Shape) => Shape) => readonly Shape[];

/** An operation on each solid of a shape. OCCT's `BRepFilletAPI_LocalOperation`. */
export abstract class LocalOperation extends MakeShape {
  /** @internal */
  protected constructor(shape: Shape, change: SolidChange) {
    super();
    const baked = bakeScales(shape);
    const steps: History[] = [];
    let isAccepted = false;
    try {
      const bodies = bodiesOf('the shape', baked.shape);
      if (!bodies.every(isSolid))
        throw new NotDoneError('the shape must be made of solids, but has a loose face or an open shell');
      for (const body of bodies) verifySolid('the shape', body);
      isAccepted = true;
      const solids = bodies.flatMap((body) =>
        change(new Operand('the shape', [body]), steps, (part) => baked.imageOf(part)),
      );
      if (steps.length === 0)
        this.fail('degenerate', bodies.length > 0 ? 'none of the edges is sharp' : 'the shape has no solid');
      else
        this.finish(
          solids.length === 1 ? solids[0] : holding('compound', solids),
          historyOfCopy(shape, baked),
          ...steps,
        );
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      this.fail(isAccepted ? 'not-converged' : 'degenerate', error.message);
    }
  }
}

/** One part of a shape or a list of at least `least`, as a list. Each must be of a kind, and in the shape. */
export function partsIn(shape: Shape, type: 'edge' | 'face', given: Shape | readonly Shape[], least = 1): Shape[] {
  const own = new ShapeMap<Shape, true>();
  for (const part of new Explorer(checkShape('shape', shape), type)) own.set(part, true);
  const name = least === 0 ? 'openFaces' : `${type}s`;
  const list = Array.isArray(given) ? checkArray<Shape>(name, given, least) : [given as Shape];
  return Array.from(list, (part) =>
    own.has(checkShapeOf(type, part, `each of ${name}`)) ? part : reject(`each of ${name}`, part, 'a part of shape'),
  );
}
