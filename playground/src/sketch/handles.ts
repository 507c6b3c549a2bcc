import { setAttributes, svg } from '../shell/dom.js';
import { REACH } from '../shell/fields.js';
import { arrowOf } from '../shell/gestures.js';
import { clamp, roundTo, type XY } from '../shell/numbers.js';
import type { Camera } from './camera.js';

/** A point that the user can move. */
export interface Handle {
  /** Tells it from the others, and is read out by screen readers. */
  readonly name: string;
  readonly at: XY;
  /** A lesser handle, which turns or sizes something. */
  readonly isMinor?: boolean;
  /** Whether it is the one that the controls act on. */
  readonly isSelected?: boolean;
  move(to: XY): void;
  select?(): void;
  remove?(): void;
}

/** A point within reach, in hundredths, so that the code and the address are short and exact. */
export function tidy([x, y]: XY): XY {
  return [roundTo(clamp(x, -REACH, REACH), 0.01), roundTo(clamp(y, -REACH, REACH), 0.01)];
}

/** The handles on the screen. Their elements outlive each drawing, so that one keeps the focus while it moves. */
export class Handles {
  readonly layer = svg('g');
  private readonly elements = new Map<string, SVGElement>();
  private handles: readonly Handle[] = [];

  /** The handle of a name. */
  named(name: string | undefined): Handle | undefined {
    return this.handles.find((handle) => handle.name === name);
  }

  /** The handle nearest a point, if one is within a distance. */
  near([x, y]: XY, within: number): Handle | undefined {
    const distance = ({ at }: Handle): number => Math.hypot(at[0] - x, at[1] - y);
    return this.handles.filter((handle) => distance(handle) <= within).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Gives a handle the keyboard. */
  focus({ name }: Handle): void {
    this.elements.get(name)?.focus({ preventScroll: true });
  }

  /** Shows these handles and no others. */
  show(handles: readonly Handle[], camera: Camera): void {
    this.handles = handles;
    for (const [name, element] of this.elements) {
      if (this.named(name)) continue;
      if (element === document.activeElement && handles.length > 0) this.focus(handles.at(-1)!);
      element.remove();
      this.elements.delete(name);
    }
    for (const { name, at, isMinor, isSelected } of handles) {
      setAttributes(this.elements.get(name) ?? this.create(name, isMinor), {
        transform: `translate(${camera.toPixel(at).join(' ')})`,
        'data-selected': isSelected,
        'aria-label': `${name}, at ${at.join(', ')}`,
      });
    }
  }

  private create(name: string, isMinor = false): SVGElement {
    const element = svg(
      'g',
      {
        class: 'handle',
        tabindex: 0,
        role: 'application',
        'aria-roledescription': 'point that arrow keys move',
        'data-name': name,
      },
      svg('circle', { class: 'halo', r: 13 }),
      isMinor ? svg('path', { class: 'knob', d: 'M-6 0L0 -6L6 0L0 6z' }) : svg('circle', { class: 'knob', r: 5.5 }),
    );
    element.addEventListener('keydown', (event) => press(this.named(name)!, event));
    this.elements.set(name, element);
    return this.layer.appendChild(element);
  }
}

function press(handle: Handle, event: KeyboardEvent): void {
  const arrow = arrowOf(event);
  const step = event.shiftKey ? 1 : 0.1;
  if (arrow) handle.move(tidy([handle.at[0] + step * arrow[0], handle.at[1] + step * arrow[1]]));
  else if (event.key === 'Delete' || event.key === 'Backspace') handle.remove?.();
}
