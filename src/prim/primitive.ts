import { Ax2 } from '../gp/ax2.js';
import { checkInstance, checkPositive, reject } from '../standard/checks.js';
import { ConstructionError, DomainError } from '../standard/errors.js';
import { CONFUSION, isInfinite } from '../standard/precision.js';
import type { Shell, Solid } from '../topo/shape.js';
import { Assembler, toleranceAt } from './assembler.js';
import { PrimBuilder } from './prim-builder.js';

/**
 * What all primitives share. Each part is built when it is first asked for, and only once, so a face asked for alone
 * is the one in the shell. Once any part is built the primitive is fixed, and its setters throw a `DomainError`.
 */
export abstract class Primitive {
  private builder: PrimBuilder;
  private axes: Ax2;
  private assembler: Assembler | undefined = undefined;
  private solid: Solid | undefined = undefined;

  /** @internal */
  protected constructor(builder: PrimBuilder | undefined, axes: unknown) {
    this.builder = builder ?? new PrimBuilder();
    this.axes = checkInstance('axes', axes, Ax2, 'an Ax2');
  }

  /** The builder that makes the parts. */
  Builder(): PrimBuilder {
    return this.builder;
  }

  /** Has another builder make the parts. */
  SetBuilder(builder: PrimBuilder): void {
    checkInstance('builder', builder, PrimBuilder, 'a PrimBuilder');
    this.willChange('the builder');
    this.builder = builder;
  }

  /** The frame that places the primitive. */
  Axes(): Ax2 {
    return this.axes;
  }

  /** Places the primitive in another frame. */
  SetAxes(axes: Ax2): void {
    checkInstance('axes', axes, Ax2, 'an Ax2');
    this.willChange('the axes');
    this.axes = axes;
  }

  /** All the faces, pointing outward. */
  abstract Shell(): Shell;

  /** The solid within the shell. */
  Solid(): Solid {
    if (this.solid) return this.solid;
    const builder = this.builder.Builder();
    const solid = builder.MakeSolid();
    builder.Add(solid, this.Shell());
    return (this.solid = solid);
  }

  /** @internal About the largest coordinate in the primitive's own frame. */
  abstract size(): number;

  /** @internal Starts the building of parts. */
  protected newAssembler(): Assembler {
    const { x, y, z } = this.axes.location;
    const tolerance = toleranceAt(Math.abs(x) + Math.abs(y) + Math.abs(z) + this.size());
    return (this.assembler = new Assembler(this.builder, tolerance));
  }

  /** @internal Comes before any change: refuses it if parts are built, and otherwise forgets the plan for them. */
  protected willChange(what: string): void {
    if (this.assembler?.hasBuilt) throw new DomainError(`${what} cannot change once a part of the primitive is built`);
  }
}

/** A length large enough to make a solid. */
export function checkSize(name: string, value: unknown): number {
  const size = checkPositive(name, value);
  if (size <= CONFUSION) reject(name, size, `more than ${CONFUSION} to make a solid`, ConstructionError);
  return isInfinite(size) ? reject(name, size, 'less than 1e100, which stands for infinity') : size;
}

/** A part that was asked for by name. */
export function existing<T>(part: T | undefined, name: string, condition: string): T {
  if (part === undefined) throw new DomainError(`the primitive has no ${name}, which needs ${condition}`);
  return part;
}
