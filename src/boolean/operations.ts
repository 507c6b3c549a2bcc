// The public booleans. Each is a run of operations on two operands, one for each batch of its tools.
import { historyOfCopy, MakeShape, type History } from '../brep/history.js';
import { bakeScales } from '../brep/transform.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { Pln } from '../gp/3d/pln.js';
import { unify } from '../heal/unify.js';
import { DEFAULTS } from '../heal/unify/settings.js';
import { checkArray, checkBoolean, checkFunction, checkNonNegative, checkOptions } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { checkShape, type Shape } from '../topo/shape.js';
import { holding } from './assemble/rebuild.js';
import { batchesOf, bodiesOf, boxOf, faceAcross, isSolid } from './bodies.js';
import { combine, type Operation } from './combine.js';
import { verifySolid } from './verify.js';

/** How a boolean is done. */
export interface BooleanOptions {
  /** A gap that counts as none, on top of the shapes' own tolerances. By default 0. */
  readonly fuzzy?: number;
  /** Whether neighbouring faces on one surface are merged, and edges on one curve. By default they are. */
  readonly simplify?: boolean;
  /** Is told the share of the work that is done, from 0 to 1. What it throws ends the work, and is passed on. */
  readonly onProgress?: (fraction: number) => void;
}

/** What `Section` and `Splitter` take for a tool: a shape, or a whole plane. */
export type CuttingTool = Shape | Pln | Plane;

/** Progress is reported in steps of at least this. */
const PROGRESS_STEP = 0.001;

/** Carries what `onProgress` throws past the handlers of the kernel's own errors. */
class Stop extends Error {}

/** What the booleans share. OCCT's `BRepAlgoAPI_BooleanOperation`. */
export abstract class BooleanOperation extends MakeShape {
  /** @internal */
  protected constructor(
    operation: Operation,
    shape: Shape,
    tools: CuttingTool | readonly CuttingTool[],
    options: BooleanOptions = {},
  ) {
    super();
    checkShape('shape', shape);
    const takesPlanes = operation === 'split' || operation === 'section';
    const list = Array.from(
      checkArray('tools', Array.isArray(tools) ? (tools as CuttingTool[]) : [tools as CuttingTool]),
      (tool) =>
        takesPlanes && tool instanceof Plane
          ? tool.Pln()
          : takesPlanes && tool instanceof Pln
            ? tool
            : checkShape('each of tools', tool),
    );
    const {
      fuzzy = 0,
      simplify = true,
      onProgress,
    } = checkOptions('options', options, ['fuzzy', 'simplify', 'onProgress']);
    checkBoolean('simplify', simplify);
    if (onProgress !== undefined) checkFunction('onProgress', onProgress);
    const run = new Run(checkNonNegative('fuzzy', fuzzy), onProgress);
    try {
      const raw = run.perform(operation, shape, list);
      // The parts of a split face are on one surface, and must stay apart all the same.
      const unifyFaces = operation !== 'split' || raw.Children().every(isSolid);
      const merged = simplify ? unify(raw, { ...DEFAULTS, unifyFaces }) : undefined;
      this.finish(unwrapped(merged?.shape ?? raw, operation), ...run.steps, ...(merged ? [merged.history] : []));
    } catch (error) {
      if (error instanceof Stop) throw error.cause;
      if (!(error instanceof NotDoneError)) throw error;
      this.fail(run.hasStarted ? 'not-converged' : 'degenerate', error.message);
    }
    if (this.IsDone()) onProgress?.(1);
  }
}

class Run {
  readonly steps: History[] = [];
  /** Whether the arguments have been accepted. */
  hasStarted = false;
  private count = 1;
  private done = 0;
  private reported = -Infinity;

  constructor(
    private readonly fuzzy: number,
    private readonly onProgress: BooleanOptions['onProgress'],
  ) {}

  perform(operation: Operation, shape: Shape, given: readonly (Shape | Pln)[]): Shape {
    const takesSheets = operation === 'split' || operation === 'section';
    const objects = this.accept('the shape', shape, takesSheets);
    const box = given.some((tool) => tool instanceof Pln) && objects.length > 0 ? boxOf(objects) : undefined;
    const tools = given.flatMap((tool, i) =>
      tool instanceof Pln
        ? box
          ? faceAcross(tool, box)
          : []
        : this.accept(given.length > 1 ? `tool ${i + 1}` : 'the tool', tool, takesSheets),
    );
    checkKinds(operation, objects, tools);
    this.hasStarted = true;
    return holding('compound', this.bodiesFrom(operation, objects, tools));
  }

  private accept(name: string, shape: Shape, takesSheets: boolean): Shape[] {
    const baked = bakeScales(shape);
    if (baked.shape !== shape) this.steps.push(historyOfCopy(shape, baked));
    const bodies = bodiesOf(name, baked.shape);
    // As a solid, an open shell gets the checker's word on where it is open.
    for (const body of bodies)
      verifySolid(name, body.record.type === 'shell' && !takesSheets ? holding('solid', [body]) : body);
    return bodies;
  }

  private bodiesFrom(operation: Operation, objects: readonly Shape[], tools: readonly Shape[]): readonly Shape[] {
    const [own, foreign] = [objects, tools].map((bodies) => batchesOf(bodies, this.fuzzy));
    const inTurn = (each: Operation, [first = [], ...rest]: readonly (readonly Shape[])[]): readonly Shape[] =>
      rest.reduce((bodies, batch) => (bodies.length > 0 ? this.combine(each, bodies, batch) : bodies), first);
    if (operation === 'fuse') {
      this.count = own.length + foreign.length - 1;
      return inTurn('fuse', [...own, ...foreign]);
    }
    if (operation === 'common') {
      this.count = foreign.length - 1 + own.length;
      const all = inTurn('fuse', foreign);
      return all.length === 0 ? [] : own.flatMap((batch) => this.combine('common', batch, all));
    }
    this.count = own.length * foreign.length;
    if (operation !== 'section') return own.flatMap((batch) => inTurn(operation, [batch, ...foreign]));
    return own.flatMap((batch) => foreign.flatMap((other) => this.combine('section', batch, other)));
  }

  private combine(operation: Operation, object: readonly Shape[], tool: readonly Shape[]): readonly Shape[] {
    const { bodies, history } = combine(operation, object, tool, this.fuzzy, (share) =>
      this.report((this.done + share) / this.count),
    );
    this.done++;
    this.steps.push(history);
    return bodies;
  }

  private report(fraction: number): void {
    if (!this.onProgress || fraction < this.reported + PROGRESS_STEP) return;
    try {
      this.onProgress((this.reported = fraction));
    } catch (cause) {
      throw new Stop('stopped', { cause });
    }
  }
}

/** A compound, or the one solid or face that it holds. */
function unwrapped(compound: Shape, operation: Operation): Shape {
  return compound.NbChildren() === 1 && operation !== 'section' ? compound.Children()[0] : compound;
}

/** A solid is only combined with solids, and a face with faces or solids. Anything can cut or be cut in a section. */
function checkKinds(operation: Operation, objects: readonly Shape[], tools: readonly Shape[]): void {
  if (operation === 'split' || operation === 'section') return;
  const mixes = (bodies: readonly Shape[]): boolean => bodies.some(isSolid) && !bodies.every(isSolid);
  const isMixed =
    operation === 'fuse'
      ? mixes([...objects, ...tools])
      : mixes(tools) || (objects.some(isSolid) && !tools.every(isSolid));
  if (isMixed) throw new NotDoneError(`a ${operation} of a solid with a face has no volume: use Splitter or Section`);
}

/** The union of a shape and some tools. */
export class Fuse extends BooleanOperation {
  constructor(shape: Shape, tools: Shape | readonly Shape[], options?: BooleanOptions) {
    super('fuse', shape, tools, options);
  }
}

/** What is in a shape and in none of some tools. */
export class Cut extends BooleanOperation {
  constructor(shape: Shape, tools: Shape | readonly Shape[], options?: BooleanOptions) {
    super('cut', shape, tools, options);
  }
}

/** What is in a shape and in any of some tools. */
export class Common extends BooleanOperation {
  constructor(shape: Shape, tools: Shape | readonly Shape[], options?: BooleanOptions) {
    super('common', shape, tools, options);
  }
}

/** The edges in which the faces of a shape meet those of some tools, and the vertices where they only touch, as a compound. */
export class Section extends BooleanOperation {
  constructor(shape: Shape, tools: CuttingTool | readonly CuttingTool[], options?: BooleanOptions) {
    super('section', shape, tools, options);
  }
}

/** A shape in the parts that the faces of some tools cut it into. Neighbouring parts share their faces. */
export class Splitter extends BooleanOperation {
  constructor(shape: Shape, tools: CuttingTool | readonly CuttingTool[], options?: BooleanOptions) {
    super('split', shape, tools, options);
  }
}
