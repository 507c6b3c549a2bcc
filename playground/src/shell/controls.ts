// Controls. Each is a native element underneath, so the keyboard and screen readers work with it.
import { html, type Child } from './dom.js';
import { icon, type Icon } from './icons.js';
import type { Binding, Store } from './store.js';

/** The words for each value of a choice. */
export type Options<T extends string> = Readonly<Record<T, string>>;

let radioGroups = 0;

/** The `title` of each entry of a table, as the words of a choice. */
export function titlesOf<T extends string>(table: Record<T, { readonly title: string }>): Options<T> {
  return Object.fromEntries(Object.keys(table).map((key) => [key, table[key as T].title])) as Options<T>;
}

/** A button with words, and perhaps an icon. */
export function button(label: string, act: () => void, picture?: Icon): HTMLButtonElement {
  const element = html('button', { type: 'button' }, picture ? icon(picture) : '', html('span', {}, label));
  element.addEventListener('click', act);
  return element;
}

/** A button that shows only an icon. */
export function iconButton(picture: Icon, label: string, act: () => void): HTMLButtonElement {
  const element = html('button', { type: 'button', class: 'square', title: label, 'aria-label': label }, icon(picture));
  element.addEventListener('click', act);
  return element;
}

/** A button that puts a text on the clipboard, and says whether it could. */
export function copyButton(picture: Icon, label: string, text: () => string): HTMLButtonElement {
  const element = button(label, () => void copy(), picture);
  const words = element.querySelector('span')!;
  words.ariaLive = 'polite';
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      words.textContent = 'Copied';
    } catch {
      words.textContent = 'Copying is blocked';
    }
    setTimeout(() => (words.textContent = label), 1500);
  }
  return element;
}

/** A drop-down list. */
export function select<T extends string>(label: string, value: Binding<T>, options: Options<T>): HTMLElement {
  const items = Object.entries<string>(options).map(([key, words]) => html('option', { value: key }, words));
  const list = html('select', { 'aria-label': label }, ...items);
  list.addEventListener('change', () => value.set(list.value as T));
  value.watch((now) => (list.value = now));
  return html('label', { class: 'select' }, html('span', {}, label), list);
}

/** A row of choices, of which one is on. */
export function segments<T extends string>(label: string, value: Binding<T>, options: Options<T>): HTMLElement {
  const name = `choice-${++radioGroups}`;
  const items = Object.entries<string>(options).map(([key, words]) => {
    const input = html('input', { type: 'radio', name, value: key });
    input.addEventListener('change', () => value.set(key as T));
    value.watch((now) => (input.checked = now === key));
    return html('label', {}, input, html('span', {}, words));
  });
  return html('div', { class: 'segments', role: 'radiogroup', 'aria-label': label }, ...items);
}

/** A switch. */
export function toggle(label: string, value: Binding<boolean>): HTMLElement {
  const input = html('input', { type: 'checkbox', role: 'switch' });
  input.addEventListener('change', () => value.set(input.checked));
  value.watch((now) => (input.checked = now));
  return html('label', { class: 'toggle' }, html('span', {}, label), input);
}

/** Controls under a heading. */
export function group(title: Child, ...children: Child[]): HTMLElement {
  return html('fieldset', {}, html('legend', {}, title), ...children);
}

/** Controls side by side. */
export function row(...children: Child[]): HTMLElement {
  return html('div', { class: 'row' }, ...children);
}

/** Shows an element only in the states that pass a test. */
export function when<S>(store: Store<S>, test: (state: S) => boolean, element: HTMLElement): HTMLElement {
  store.watch((state) => (element.hidden = !test(state)));
  return element;
}

/** The buttons in the corner of a stage that zoom it by a factor, and fit it to what it shows. */
export function zoomButtons(zoom: (factor: number) => void, fit: () => void): HTMLElement {
  return html(
    'div',
    { class: 'zoom' },
    iconButton('plus', 'Zoom in', () => zoom(1.4)),
    iconButton('minus', 'Zoom out', () => zoom(1 / 1.4)),
    iconButton('fit', 'Fit to the screen', fit),
  );
}
