import { checkOneOf } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { SHAPE_TYPES, type ShapeType } from './kinds.js';
import { checkShape, type Shape, type ShapeOfType } from './shape.js';

/**
 * Walks through the sub-shapes of one kind, depth first, each placed and oriented as it is in the whole. A shared
 * sub-shape comes as often as it occurs: an edge between two faces, twice. Use it in `for … of`, or with OCCT's
 * `More`, `Current` and `Next`.
 */
export class Explorer<T extends ShapeType = ShapeType> implements Iterable<ShapeOfType[T]> {
  /** The kinds of shape to look into. */
  private readonly holders: readonly ShapeType[];
  /** The shapes from the whole down to the current one's holder, and the next part to look at in each. */
  private path!: Shape[];
  private cursors!: number[];
  private current: Shape | undefined = undefined;

  /**
   * @param toFind - The kind to find. The walk does not look into what it finds, and the shape itself may be found.
   * @param toAvoid - A kind not to look into: with `'face'`, the edges found are the free ones.
   */
  constructor(
    private readonly shape: Shape,
    private readonly toFind: T,
    private readonly toAvoid?: ShapeType,
  ) {
    checkShape('shape', shape);
    this.holders = SHAPE_TYPES.slice(0, SHAPE_TYPES.indexOf(checkOneOf('toFind', toFind, SHAPE_TYPES)));
    if (toAvoid !== undefined) checkOneOf('toAvoid', toAvoid, SHAPE_TYPES);
    this.ReInit();
  }

  /** Goes back to the first sub-shape. */
  ReInit(): void {
    this.path = [];
    this.cursors = [];
    if (this.shape.record.type === this.toFind) {
      this.current = this.shape;
      return;
    }
    if (this.looksInto(this.shape)) this.enter(this.shape);
    this.current = this.search();
  }

  /** Whether there is a current sub-shape. */
  More(): boolean {
    return this.current !== undefined;
  }

  /** The current sub-shape. Throws a `DomainError` unless `More()`. */
  Current(): ShapeOfType[T] {
    if (!this.current) throw new DomainError(`the explorer is past its last ${this.toFind}`);
    return this.current as ShapeOfType[T];
  }

  /** The current sub-shape, as `Current`. */
  Value(): ShapeOfType[T] {
    return this.Current();
  }

  /** Goes on to the next sub-shape. */
  Next(): void {
    this.current = this.search();
  }

  /** All the sub-shapes from the first, wherever `Next` has got to. */
  *[Symbol.iterator](): Iterator<ShapeOfType[T]> {
    for (const walk = new Explorer(this.shape, this.toFind, this.toAvoid); walk.More(); walk.Next())
      yield walk.Current();
  }

  private looksInto({ record }: Shape): boolean {
    return record.type !== this.toAvoid && this.holders.includes(record.type);
  }

  private enter(shape: Shape): void {
    this.path.push(shape);
    this.cursors.push(0);
  }

  private search(): Shape | undefined {
    const { path, cursors } = this;
    while (path.length > 0) {
      const top = path.length - 1;
      const { children } = path[top].record;
      if (cursors[top] >= children.length) {
        path.pop();
        cursors.pop();
        continue;
      }
      const child = children[cursors[top]++];
      if (child.record.type === this.toFind) return child.within(path[top]);
      if (this.looksInto(child)) this.enter(child.within(path[top]));
    }
    return undefined;
  }
}

/** Calls `visit` on every occurrence of a kind of sub-shape, placed and oriented. Quicker than iterating an `Explorer`. */
export function forEachShape<T extends ShapeType>(
  shape: Shape,
  type: T,
  visit: (found: ShapeOfType[T]) => void,
  toAvoid?: ShapeType,
): void {
  for (const walk = new Explorer(shape, type, toAvoid); walk.More(); walk.Next()) visit(walk.Current());
}
