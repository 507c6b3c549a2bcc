import { checkBoolean, checkOptions } from '../standard/checks.js';
import { Algorithm } from '../standard/solutions.js';
import { recordsOf } from '../topo/copy.js';
import { checkShape, type Shape } from '../topo/shape.js';
import type { Fault } from './fault.js';
import { faultsOf } from './validity.js';

/**
 * Finds what is wrong with a shape: OCCT's `BRepCheck_Analyzer`. Each solution is one fault, and a valid shape has none.
 * A part that is placed often is checked once. It does not look for faces that cut through each other.
 */
export class BRepCheckAnalyzer extends Algorithm<Fault> {
  private readonly faults: readonly Fault[];

  /** With `strict`, tolerances must also be in order, as on all that the kernel makes: vertex ≥ edge ≥ face. */
  constructor(shape: Shape, options: { readonly strict?: boolean } = {}) {
    super();
    checkShape('shape', shape);
    const { strict = false } = checkOptions('options', options, ['strict']);
    this.faults = faultsOf(shape, { strict: checkBoolean('strict', strict) });
    this.succeed(this.faults.length);
  }

  /** Whether the shape has no fault; or a part of it, with the parts of that, wherever it is placed. */
  IsValid(part?: Shape): boolean {
    if (part === undefined) return this.faults.length === 0;
    const records = recordsOf(checkShape('part', part));
    return !this.faults.some(({ shape }) => records.has(shape.record));
  }

  /** @internal */
  protected solutionAt(offset: number): Fault {
    return this.faults[offset];
  }
}
