import { listed } from '../shell/code.js';
import { button, row } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import { FINEST, PLANE, type Range } from '../shell/fields.js';
import { numberBox, numberRow } from '../shell/number-controls.js';
import { roundTo, type XY } from '../shell/numbers.js';
import type { Binding } from '../shell/store.js';
import { tidy, type Handle } from './handles.js';

/** Points that the user can move, add and remove, within limits on their number. */
export class PointList {
  private points: readonly XY[] = [];
  /** The point that the user last touched. It is known by identity, as its number changes when others come and go. */
  private touched: XY | undefined;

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
      isSelected: i === this.selected,
      move: (to) => this.put(i, to),
      select: () => this.put(i, at),
      remove: () => this.remove(i),
    }));
  }

  /** Adds a point before the one of an index, or at the end. */
  add(at: XY, index = this.points.length): void {
    if (this.points.length >= this.limits.max) return;
    this.touched = at;
    this.binding.set(this.points.toSpliced(index, 0, at));
  }

  /** The coordinates of the selected point, and buttons that add a point and remove the selected one. */
  controls(): HTMLElement[] {
    const [x, y] = [0, 1].map((axis) => numberBox(`${'xy'[axis]} of the ${this.noun}`, this.coordinate(axis), PLANE));
    const name = html('span');
    const coordinates = numberRow({ x, y });
    coordinates.prepend(name);
    const add = button(`Add ${this.noun}`, () => this.add(this.next()), 'plus');
    const remove = button('Remove', () => this.remove(this.selected), 'minus');
    this.binding.watch(({ length }) => {
      name.textContent = `${this.noun} ${this.selected + 1}`;
      remove.title = `Remove ${name.textContent}`;
      add.ariaDisabled = String(length >= this.limits.max);
      remove.ariaDisabled = String(length <= this.limits.min);
    });
    return [coordinates, row(add, remove)];
  }

  /** The lines of code that make the points. */
  code(): string[] {
    const items = this.points.map(([x, y]) => `[${x}, ${y}]`);
    return listed(`const ${this.noun}s = `, items, items.length > 8 ? 6 : 8, '.map(([x, y]) => new Pnt2d(x, y));');
  }

  /** The index of the point last touched, or failing that of the last point. */
  private get selected(): number {
    const index = this.points.findIndex((point) => point === this.touched);
    return index < 0 ? this.points.length - 1 : index;
  }

  private coordinate(axis: number): Binding<number> {
    return {
      watch: (listener) => this.binding.watch((points) => listener(points[this.selected][axis])),
      set: (value) => {
        const [x, y] = this.points[this.selected].with(axis, roundTo(value, FINEST));
        this.put(this.selected, [x, y]);
      },
    };
  }

  private put(index: number, at: XY): void {
    this.touched = at;
    this.binding.set(this.points.with(index, at));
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
