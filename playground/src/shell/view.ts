// The frame that every view stands in: controls, a stage, the result and the code, with its state in the address.
import { readState, writeAddress } from './address.js';
import { highlighted, program } from './code.js';
import { copyButton, iconButton } from './controls.js';
import { html } from './dom.js';
import type { Fields } from './fields.js';
import type { Report } from './report.js';
import { Store } from './store.js';

/** One stay in a view. */
export interface Visit {
  readonly main: HTMLElement;
  readonly name: string;
  readonly title: string;
  readonly query: string;
  /** Fires when the user leaves. */
  readonly signal: AbortSignal;
  onAddress(hash: string): void;
}

/** Fills the page for a visit. */
export type View = (visit: Visit) => void;

/** The parts of the page that a view fills. */
export interface Page {
  readonly controls: HTMLElement;
  readonly stage: HTMLElement;
  /** Fires when the user leaves. */
  readonly signal: AbortSignal;
  /** Says, at the foot of the stage, what can be done there. */
  hint(words: string): void;
  show(report: Report): void;
  /** Calls back after the user has put the state back as it first was. */
  onReset(listener: () => void): void;
}

/** Browsers refuse to rewrite the address as often as a drag changes the state. */
const ADDRESS_DELAY = 200;

/** A view, from a sentence about it, the fields of its state, and what fills the page. */
export function defineView<S>(lead: string, fields: Fields<S>, mount: (page: Page, store: Store<S>) => void): View {
  return (visit) => {
    const store = new Store(readState(fields, visit.query));
    const page = layOut(visit, lead, () => store.set(readState(fields, '')));
    keepInAddress(visit, fields, store);
    mount(page, store);
  };
}

function keepInAddress<S>(visit: Visit, fields: Fields<S>, store: Store<S>): void {
  let timer: ReturnType<typeof setTimeout>;
  let written = location.hash;
  visit.signal.addEventListener('abort', () => clearTimeout(timer));
  store.watch((state) => {
    const hash = writeAddress(visit.name, fields, state);
    visit.onAddress(hash);
    clearTimeout(timer);
    timer = setTimeout(() => {
      // The user may have gone elsewhere an instant ago, with the event that says so still to come.
      if (location.hash === written) history.replaceState(null, '', (written = hash));
    }, ADDRESS_DELAY);
  });
}

function layOut({ main, title, signal }: Visit, lead: string, reset: () => void): Page {
  const controls = html('div', { class: 'fields' });
  const hint = html('p', { class: 'hint' });
  const stage = html('section', { class: 'stage', 'aria-label': 'Picture' }, hint);
  const [headline, note, details] = [html('h2'), html('p'), html('div', { class: 'details' })];
  const answer = html('div', { class: 'answer', role: 'status' }, headline, note);
  const code = html('code');
  const copy = copyButton('copy', 'Copy code', () => code.textContent);
  const resetButton = iconButton('reset', 'Reset this view', reset);
  const top = html('div', { class: 'top' }, html('h1', {}, title), resetButton);
  // Once the user has begun, the hint is only in the way.
  stage.addEventListener('pointerup', () => hint.classList.add('heeded'));
  main.replaceChildren(
    html('section', { class: 'controls', 'aria-label': 'Controls' }, top, html('p', { class: 'lead' }, lead), controls),
    stage,
    html('section', { class: 'result', 'aria-label': 'Result' }, answer, details),
    html(
      'section',
      { class: 'code', 'aria-label': 'Code' },
      html('div', { class: 'top' }, html('h2', {}, 'The code for this picture'), copy),
      html('pre', { tabindex: 0 }, code),
    ),
  );
  scrollTo(0, 0);

  const show = (report: Report): void => {
    say(headline, report.headline);
    say(note, report.note ?? '');
    answer.dataset.tone = report.tone ?? 'plain';
    details.replaceChildren(...(report.details ?? []));
    code.replaceChildren(...highlighted(program(report.code)));
  };
  return {
    controls,
    stage,
    signal,
    hint: (words) => say(hint, words),
    show,
    onReset: (listener) => resetButton.addEventListener('click', listener),
  };
}

/** Leaves unchanged words alone, or a screen reader would repeat them all through a drag. */
function say(element: HTMLElement, words: string): void {
  if (element.textContent !== words) element.textContent = words;
}
