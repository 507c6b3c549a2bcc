import { listed } from '../shell/code.js';
import { button, row } from '../shell/controls.js';
import type { Range } from '../shell/fields.js';
import type { XY } from '../shell/numbers.js';
import type { Binding } from '../shell/store.js';
import { tidy, type Handle } from './handles.js';

/** Points that the user can move, add and remove, within limits on their number. */
export class PointList {
  private points: readonly XY[] = [];

  constructor(
    private readonly noun: string,
    private readonly binding: Binding<readonly XY[]>,
    private readonly limits: Range,
  ) {
    binding.watch((points) => (this.points = points));
  }

  /** A handle for each point. */
  handles(): Handle[] {
    return this.points.map((at, i) => ({
      name: `${this.noun} ${i + 1}`,
      at,
      move: (to) => this.binding.set(this.points.with(i, to)),
      remove: () => this.remove(i),
    }));
  }

  /** Adds a point at the end. */
  add(at: XY): void {
    if (this.points.length < this.limits.max) this.binding.set([...this.points, at]);
  }

  /** Buttons that add a point and remove the last, for those who do not point. */
  buttons(): HTMLElement {
    const add = button(`Add ${this.noun}`, () => this.add(this.next()), 'plus');
    const remove = button('Remove', () => this.remove(this.points.length - 1), 'minus');
    this.binding.watch(({ length }) => {
      add.ariaDisabled = String(length >= this.limits.max);
      remove.ariaDisabled = String(length <= this.limits.min);
    });
    return row(add, remove);
  }

  /** The lines of code that make the points. */
  code(): string[] {
    const items = this.points.map(([x, y]) => `[${x}, ${y}]`);
    return listed(`const ${this.noun}s = `, items, items.length > 8 ? 6 : 8, '.map(([x, y]) => new Pnt2d(x, y));');
  }

  private remove(index: number): void {
    if (this.points.length > this.limits.min) this.binding.set(this.points.toSpliced(index, 1));
  }

  /** The last point, turned some way about the middle of them all, which keeps a new one in view. */
  private next(): XY {
    const { points } = this;
    const [cx, cy] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
    const [x, y] = points.at(-1)!;
    const [angle, radius] = [Math.atan2(y - cy, x - cx) + 0.6, Math.min(Math.hypot(x - cx, y - cy) || 1, 4.5)];
    return tidy([cx + radius * Math.cos(angle), cy + radius * Math.sin(angle)]);
  }
}
