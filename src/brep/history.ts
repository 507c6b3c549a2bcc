// What became of the parts of an operation's arguments, so that an application can carry names and colours along.
import { Algorithm } from '../standard/solutions.js';
import { firstSightings, ShapeMap } from '../topo/shape-map.js';
import { checkShape, type Shape } from '../topo/shape.js';
import type { ShapeCopy } from './transform.js';

/** One step of an operation. Each function takes a part of the step's input, in any orientation. */
export interface History {
  /** The parts of the same kind that stand for it: none if it is gone, and `undefined` if it is left as it was. */
  imagesOf(part: Shape): readonly Shape[] | undefined;
  /** The new parts that it gave rise to, as an edge does to the face that it sweeps. */
  generatedBy?(part: Shape): readonly Shape[] | undefined;
}

/** A step whose history is written down part by part. */
export class RecordedHistory implements History {
  readonly images = new ShapeMap<Shape, readonly Shape[]>();
  private readonly generated = new ShapeMap<Shape, Shape[]>();

  imagesOf(part: Shape): readonly Shape[] | undefined {
    return this.images.get(part);
  }

  generatedBy(part: Shape): readonly Shape[] | undefined {
    return this.generated.get(part);
  }

  /** Notes that a part gave rise to a new one. */
  addGenerated(source: Shape, made: Shape): void {
    if (!this.generated.get(source)?.push(made)) this.generated.set(source, [made]);
  }
}

/** The step that copies one shape, and leaves the parts of any other as they are. */
export function historyOfCopy(original: Shape, copy: ShapeCopy<Shape>): History {
  let parts: ShapeMap<Shape, Shape> | undefined;
  return { imagesOf: (part) => ((parts ??= partsOf(original)).has(part) ? [copy.imageOf(part)] : undefined) };
}

/** What the operations that make a shape share: one solution, and its history. OCCT's `BRepBuilderAPI_MakeShape`. */
export abstract class MakeShape extends Algorithm<Shape> {
  private made: Shape | undefined = undefined;
  private steps: readonly History[] = [];
  private parts: ShapeMap<Shape, Shape> | undefined = undefined;

  /** The result. Throws a `NotDoneError` that says what went wrong, and where, unless `IsDone()`. */
  Shape(): Shape {
    return this.ThisSolution(1);
  }

  /** The parts of the result that have taken the place of a part of an argument: none if that is unchanged, or gone. */
  Modified(shape: Shape): Shape[] {
    return this.follow(shape).images.filter((image) => !image.IsSame(shape));
  }

  /** The new parts of the result that a part of an argument gave rise to. */
  Generated(shape: Shape): Shape[] {
    return this.follow(shape).generated;
  }

  /** Whether the result has neither a part of an argument nor anything in its place. */
  IsDeleted(shape: Shape): boolean {
    return this.follow(shape).images.length === 0;
  }

  /** @internal Ends the work with a shape, and the steps that led to it. */
  protected finish(shape: Shape, ...steps: History[]): void {
    this.made = shape;
    this.parts = undefined;
    this.steps = steps;
    this.succeed(1);
  }

  /** @internal */
  protected solutionAt(): Shape {
    return this.made!;
  }

  /** Takes a part through all steps, and gives what is left of it as the result has it. */
  private follow(shape: Shape): { images: Shape[]; generated: Shape[] } {
    let [images, generated] = [[checkShape('shape', shape)], [] as Shape[]];
    const parts = (this.parts ??= partsOf(this.Shape()));
    for (const step of this.steps) {
      const advance = (list: Shape[]): Shape[] => list.flatMap((part) => step.imagesOf(part) ?? part);
      generated = [
        ...advance(generated),
        ...[...images, ...generated].flatMap((part) => step.generatedBy?.(part) ?? []),
      ];
      [images, generated] = [advance(images), generated].map((list) => list.filter(firstSightings()));
    }
    const inResult = (list: Shape[]): Shape[] => list.flatMap((part) => parts.get(part) ?? []);
    return { images: inResult(images), generated: inResult(generated) };
  }
}

function partsOf(shape: Shape): ShapeMap<Shape, Shape> {
  const parts = new ShapeMap<Shape, Shape>();
  const add = (part: Shape): void => {
    if (parts.has(part)) return;
    parts.set(part, part);
    for (const child of part.record.children) add(child.within(part));
  };
  add(shape);
  return parts;
}
