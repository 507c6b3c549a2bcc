// Mouse, pen, fingers and keys, turned into drags, taps, pans, pinches and steps.
import type { XY } from './numbers.js';

/** What gestures act on. All places are in pixels. */
export interface Surface {
  /** Takes hold of what is under a pointer, and gives what moves it; `undefined` on bare paper. */
  grab?(at: XY, event: PointerEvent): ((to: XY) => void) | undefined;
  /** Brings what is under one pixel to another, zoomed by a factor if it is a pinch or the wheel. */
  pan(from: XY, to: XY, factor?: number): void;
  /** A press on bare paper that did not move. */
  tap(at: XY): void;
  /** Two presses in quick succession on something that can be held. */
  doubleTap?(at: XY): void;
}

/** A press that moves fewer pixels than this is a tap. */
const SLOP = 4;

/** The most milliseconds between the taps of a double tap. */
const DOUBLE = 350;

interface Press {
  at: XY;
  isTap: boolean;
  drag: ((to: XY) => void) | undefined;
}

const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const midway = (a: XY, b: XY): XY => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

const ARROWS: Record<string, XY | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Takes a press of an arrow key, and gives its direction. The browser's shortcuts are left to it. */
export function arrowOf(event: KeyboardEvent): XY | undefined {
  const arrow = event.altKey || event.ctrlKey || event.metaKey ? undefined : ARROWS[event.key];
  if (arrow) event.preventDefault();
  return arrow;
}

/** Listens for gestures on an element. */
export function listen(
  element: Pick<HTMLElement, 'addEventListener' | 'getBoundingClientRect' | 'setPointerCapture'>,
  surface: Surface,
): void {
  const presses = new Map<number, Press>();
  let lastTap = { at: [0, 0] as XY, time: -Infinity };
  const placeOf = ({ clientX, clientY }: MouseEvent): XY => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    const at = placeOf(event);
    const drag = presses.size === 0 ? surface.grab?.(at, event) : undefined;
    // The browser would take the focus from what was grabbed.
    if (drag) event.preventDefault();
    // A second finger makes a pinch, whatever the first is on.
    for (const press of presses.values()) [press.isTap, press.drag] = [false, undefined];
    presses.set(event.pointerId, { at, isTap: presses.size === 0, drag });
    element.setPointerCapture(event.pointerId);
  });

  element.addEventListener('pointermove', (event) => {
    const press = presses.get(event.pointerId);
    const to = placeOf(event);
    if (!press || (press.isTap && distance(press.at, to) < SLOP)) return;
    const from = press.at;
    const other = [...presses.values()].find((each) => each !== press)?.at;
    press.at = to;
    press.isTap = false;
    if (press.drag) press.drag(to);
    else if (!other) surface.pan(from, to);
    else surface.pan(midway(from, other), midway(to, other), (distance(to, other) + 1) / (distance(from, other) + 1));
  });

  element.addEventListener('pointerup', ({ pointerId, timeStamp }) => {
    const press = presses.get(pointerId);
    presses.delete(pointerId);
    if (!press?.isTap) return;
    if (!press.drag) return surface.tap(press.at);
    const isSecond = timeStamp - lastTap.time < DOUBLE && distance(lastTap.at, press.at) < 4 * SLOP;
    lastTap = { at: press.at, time: isSecond ? -Infinity : timeStamp };
    if (isSecond) surface.doubleTap?.(press.at);
  });

  element.addEventListener('pointercancel', ({ pointerId }) => presses.delete(pointerId));

  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      surface.pan(placeOf(event), placeOf(event), Math.exp(-pixels / 500));
    },
    { passive: false },
  );
}
