// Numbers that are typed or slid.
import { html } from './dom.js';
import type { NumberField, Range } from './fields.js';
import { clamp, powerOfTen } from './numbers.js';
import type { Binding } from './store.js';

/** A finger that has moved this many pixels has shown whether it slides or scrolls. */
const SWIPE = 8;

/** A box to type a number in. It then shows the number that was taken, which is within the range. */
export function numberBox(label: string, value: Binding<number>, { min, max }: Range): HTMLInputElement {
  const input = html('input', {
    type: 'number',
    step: 'any',
    min,
    max,
    title: `${min} to ${max}`,
    'aria-label': label,
  });
  let taken = '';
  value.watch((now) => (input.value = taken = String(now)));
  input.addEventListener('change', () => {
    if (Number.isFinite(input.valueAsNumber)) value.set(clamp(input.valueAsNumber, min, max));
    input.value = taken;
  });
  return input;
}

/** Boxes side by side, each after its symbol. */
export function numberRow(boxes: Record<string, HTMLInputElement>): HTMLElement {
  const labels = Object.entries(boxes).map(([symbol, box]) => html('label', {}, symbol, box));
  return html('div', { class: 'numbers' }, ...labels);
}

/**
 * Calls back with each value that the user slides to. Browsers move the thumb as soon as a finger lands, though it may
 * be about to scroll. So the thumb is put back, and the value waits until the finger goes sideways or turns out to tap.
 */
function onSlide(input: HTMLInputElement, slide: (place: number) => void): void {
  let finger: { start: Touch; thumb: string; waiting?: number; isScrolling?: boolean } | undefined;
  const on = (type: `touch${'start' | 'move' | 'end' | 'cancel'}`, listener: (touch: Touch) => void): void =>
    input.addEventListener(type, (event) => listener(event.changedTouches[0]), { capture: true, passive: true });
  const release = (): void => {
    if (finger?.waiting !== undefined && !finger.isScrolling) slide(finger.waiting);
    finger = undefined;
  };
  on('touchstart', (start) => (finger = { start, thumb: input.value }));
  on('touchmove', ({ screenX, screenY }) => {
    if (!finger || finger.isScrolling) return;
    const [across, down] = [Math.abs(screenX - finger.start.screenX), Math.abs(screenY - finger.start.screenY)];
    if (down >= SWIPE && down > across) finger.isScrolling = true;
    else if (across >= SWIPE) release();
  });
  on('touchend', release);
  on('touchcancel', () => (finger = undefined));
  input.addEventListener('input', () => {
    if (!finger) return slide(input.valueAsNumber);
    finger.waiting = input.valueAsNumber;
    input.value = finger.thumb;
  });
}

/** A slider, with a box in which its value can also be typed. */
export function slider(label: string, value: Binding<number>, field: NumberField, unit = ''): HTMLElement {
  const [toPlace, toValue] = field.isLogarithmic ? [Math.log10, powerOfTen] : [Number, Number];
  const [min, max] = [toPlace(field.min), toPlace(field.max)];
  const input = html('input', { type: 'range', min, max, step: field.step, 'aria-label': label });
  onSlide(input, (place) => value.set(toValue(place)));
  value.watch((now) => {
    const place = (input.valueAsNumber = toPlace(now));
    input.ariaValueText = `${now}${unit}`;
    input.style.setProperty('--filled', `${(100 * (place - min)) / (max - min)}%`);
  });
  const box = numberBox(label, { ...value, set: (typed) => value.set(field.read(String(typed))!) }, field);
  return html('div', { class: 'slider' }, html('span', {}, unit ? `${label} (${unit})` : label), box, input);
}
