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
  /** Leaves the state for that of a query, such as an example's. The browser's Back returns to it. */
  jump(query: string): void;
  /** Calls back after each jump. Reset is one. */
  onJump(listener: () => void): void;
}

/** Browsers refuse to rewrite the address as often as a drag changes the state. */
const ADDRESS_DELAY = 200;

/** A view, from a sentence about it, the fields of its state, and what fills the page. */
export function defineView<S>(lead: string, fields: Fields<S>, mount: (page: Page, store: Store<S>) => void): View {
  return (visit) => {
    const store = new Store(readState(fields, visit.query));
    const addEntry = keepInAddress(visit, fields, store);
    const listeners: (() => void)[] = [];
    const jump = (query: string): void => {
      const state = readState(fields, query);
      addEntry(state);
      store.replace(state);
      for (const listener of listeners) listener();
    };
    mount({ ...layOut(visit, lead, () => jump('')), jump, onJump: (listener) => listeners.push(listener) }, store);
  };
}

/** Has the address follow the state. Gives a function that starts a new entry of the history for a state. */
function keepInAddress<S>(visit: Visit, fields: Fields<S>, store: Store<S>): (state: S) => void {
  const hashOf = (state: S): string => writeAddress(visit.name, fields, state);
  let timer: ReturnType<typeof setTimeout>;
  let written = location.hash;
  const write = (): void => {
    // The user may have gone elsewhere an instant ago, with the event that says so still to come.
    if (location.hash === written) history.replaceState(null, '', (written = hashOf(store.state)));
  };
  visit.signal.addEventListener('abort', () => clearTimeout(timer));
  store.watch((state) => {
    visit.onAddress(hashOf(state));
    clearTimeout(timer);
    timer = setTimeout(write, ADDRESS_DELAY);
  });
  return (state) => {
    write();
    if (hashOf(state) !== written) history.pushState(null, '', (written = hashOf(state)));
  };
}

function layOut({ main, title, signal }: Visit, lead: string, reset: () => void): Omit<Page, 'jump' | 'onJump'> {
  const controls = html('div', { class: 'fields' });
  const hint = html('p', { class: 'hint' });
  const stage = html('section', { class: 'stage', 'aria-label': 'Picture' }, hint);
  const [headline, note] = [html('h2'), html('p')];
  const details = html('section', { class: 'details', 'aria-label': 'Details of the result' });
  const answer = html('div', { class: 'answer', role: 'status' }, headline, note);
  const code = html('code');
  const copy = copyButton('copy', 'Copy code', () => code.textContent);
  const top = html('div', { class: 'top' }, html('h1', {}, title), iconButton('reset', 'Reset this view', reset));
  // Once the user has begun, the hint is only in the way.
  stage.addEventListener('pointerup', () => hint.classList.add('heeded'));
  main.replaceChildren(
    html(
      'div',
      { class: 'panels' },
      html(
        'section',
        { class: 'controls', 'aria-label': 'Controls' },
        top,
        html('p', { class: 'lead' }, lead),
        controls,
      ),
      html('div', { class: 'picture' }, stage, answer),
      details,
    ),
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
    // A button among the details hands the focus on to the one that takes its place.
    const focused = details.querySelector(':focus')?.id;
    details.replaceChildren(...(report.details ?? []));
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    code.replaceChildren(...highlighted(program(report.code)));
  };
  return { controls, stage, signal, hint: (words) => say(hint, words), show };
}

/** Leaves unchanged words alone, or a screen reader would repeat them all through a drag. */
function say(element: HTMLElement, words: string): void {
  if (element.textContent !== words) element.textContent = words;
}
