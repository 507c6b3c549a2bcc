import { checkAx2, type Ax2 } from '../gp/3d/ax2.js';
import { checkKind } from '../gp/kind.js';
import { checkInstance, checkPositive, reject } from '../standard/checks.js';
import { ConstructionError, DomainError } from '../standard/errors.js';
import { CONFUSION, isInfinite } from '../standard/precision.js';
import type { Shape, Shell, Solid } from '../topo/shape.js';
import { PrimBuilder } from '../build/prim-builder.js';

/**
 * What all primitives share. Each part is built when it is first asked for, and only once, so a face asked for alone
 * is the one in the shell. Once any part is built the primitive is fixed, and its setters throw a `DomainError`.
 */
export abstract class Primitive {
  /** @internal How the parts are to be built, worked out when first needed and forgotten at each change. */
  protected partsPlan: unknown;
  #builder: PrimBuilder;
  #axes: Ax2;
  #solid: Solid | undefined;
  #isFixed = false;

  /** @internal Takes the builder, if there is one, and the axes off the front of a constructor's arguments. */
  protected constructor(args: unknown[]) {
    this.#builder = args[0] instanceof PrimBuilder ? (args.shift() as PrimBuilder) : new PrimBuilder();
    this.#axes = checkAxes(args.shift());
  }

  /** The builder that makes the parts. */
  Builder(): PrimBuilder {
    return this.#builder;
  }

  /** Has another builder make the parts. */
  SetBuilder(builder: PrimBuilder): void {
    this.#builder = this.takeIn('builder', checkInstance('builder', builder, PrimBuilder, 'a PrimBuilder'));
  }

  /** The frame that places the primitive. In a left-handed `Ax3` it is the mirror image, and still faces outward. */
  Axes(): Ax2;
  /** OCCT's form of `SetAxes`. */
  Axes(axes: Ax2): Ax2;
  Axes(axes?: Ax2): Ax2 {
    if (axes !== undefined) this.SetAxes(axes);
    return this.#axes;
  }

  /** Places the primitive in another frame. */
  SetAxes(axes: Ax2): void {
    this.#axes = this.takeIn('axes', checkAxes(axes));
  }

  /** All the faces, pointing outward. */
  abstract Shell(): Shell;

  /** The solid within the shell. */
  Solid(): Solid {
    if (this.#solid) return this.#solid;
    const builder = this.#builder.Builder();
    const solid = builder.MakeSolid();
    builder.Add(solid, this.Shell());
    return (this.#solid = solid);
  }

  /** @internal A setting on its way in, which is refused once a part is out. */
  protected takeIn<T>(name: string, value: T): T {
    if (this.#isFixed) throw new DomainError(`${name} cannot change once a part of the primitive is built`);
    this.partsPlan = undefined;
    return value;
  }

  /** @internal A part on its way out, which fixes the primitive. */
  protected handOut<T extends Shape>(name: string, part: T | undefined): T {
    if (!part) throw new DomainError(`the primitive has no ${name}`);
    this.#isFixed = true;
    return part;
  }
}

/** A frame as an `Ax2`, but for a left-handed one, which has no such twin and stays as it is. */
function checkAxes(value: unknown): Ax2 {
  const frame = checkKind('axes', value, 'an Ax2 or Ax3');
  return frame.isRightHanded() ? checkAx2('axes', frame) : (frame as Ax2);
}

/** A length large enough to make a solid. */
export function checkSize(name: string, value: unknown): number {
  const size = checkPositive(name, value);
  if (size <= CONFUSION) reject(name, size, `more than ${CONFUSION} to make a solid`, ConstructionError);
  return isInfinite(size) ? reject(name, size, 'less than 1e100, which stands for infinity') : size;
}
