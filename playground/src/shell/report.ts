// What a view has found, and the pieces that it is told in.
import { html, type Child } from './dom.js';

/** The answer for one state of a view. */
export interface Report {
  /** The answer in a few words. */
  readonly headline: string;
  /** A sentence or two that explain it. */
  readonly note?: string;
  /** `'notice'` when there is no ordinary answer, and `'error'` when the input is refused. */
  readonly tone?: 'notice' | 'error';
  readonly details?: readonly Node[];
  /** The lines of a program that gives the answer, without its import of the kernel. */
  readonly code: readonly string[];
}

/** How many colours there are to tell curves apart. */
export const COLOURS = 18;

/** The colour numbered `index`, from 0. */
export function colour(index: number): string {
  return `var(--series-${index})`;
}

/** Words after a dot of colour. */
export function swatch(fill: string, words: string): HTMLElement {
  return html('span', { class: 'swatch', style: `--colour: ${fill}` }, words);
}

/** Figures by name. */
export function figures(entries: Record<string, string | number>): HTMLElement {
  const pairs = Object.entries(entries).map(([name, value]) =>
    html('div', {}, html('dt', {}, name), html('dd', {}, String(value))),
  );
  return html('dl', {}, ...pairs);
}

/** A table whose first column names the rows. */
export function table(heads: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const line = ([name, ...cells]: readonly Child[]): HTMLElement =>
    html('tr', {}, html('th', { scope: 'row' }, name), ...cells.map((cell) => html('td', {}, cell)));
  const head = html('tr', {}, ...heads.map((words) => html('th', { scope: 'col' }, words)));
  return html('table', {}, html('thead', {}, head), html('tbody', {}, ...rows.map(line)));
}

/** A heading among the details. */
export function heading(words: Child): HTMLElement {
  return html('h3', {}, words);
}

/** A remark among the details. */
export function remark(words: string): HTMLElement {
  return html('p', { class: 'remark' }, words);
}
