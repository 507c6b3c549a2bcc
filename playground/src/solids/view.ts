import { button, group, row } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import type { Report } from '../shell/report.js';
import type { Store } from '../shell/store.js';
import { defineView, type Page } from '../shell/view.js';
import { displayControls, shapeControls } from './controls.js';
import { acceptFiles, download } from './files.js';
import { PRIMITIVES } from './primitives.js';
import type { Survey } from './protocol.js';
import { reportOf, sourceCode } from './report.js';
import { fields, SHAPES, type State } from './state.js';
import { Viewer } from './viewer.js';
import { Workshop } from './workshop.js';

/** What the worker is asked to survey. */
interface Order {
  readonly state: State;
  readonly file: File | undefined;
  /** The name of the primitive or of the file. */
  readonly name: string;
  /** All the numbers that the survey depends on. */
  readonly numbers: string;
}

/** The user's file, which outlasts a stay in another view. */
let opened: File | undefined;

function orderOf(state: State): Order {
  const recipe = PRIMITIVES[state.shape];
  const file = state.shape === 'file' ? opened : undefined;
  const name = recipe ? SHAPES[state.shape] : state.shape === 'bracket' ? 'bracket.brep' : (file?.name ?? 'part.brep');
  return { state, file, name, numbers: [state.turn, ...(recipe?.sizes ?? []).map((size) => state[size])].join() };
}

const isSameSource = (a: Order, b: Order | undefined): boolean => a.state.shape === b?.state.shape && a.file === b.file;

/** Keeps the page in step with the state, through the worker. */
class Solids {
  private readonly workshop = new Workshop();
  private readonly blank = html('p', { class: 'blank', hidden: true });
  private readonly saves = {
    stl: button('STL', () => void this.save('stl'), 'download'),
    brep: button('.brep', () => void this.save('brep'), 'download'),
  };
  private readonly viewer: Viewer | undefined;
  private ordered: Order | undefined;
  private shown: { readonly order: Order; readonly survey: Survey } | undefined;

  constructor(
    private readonly page: Page,
    private readonly store: Store<State>,
  ) {
    const opener = acceptFiles(page, (file) => {
      opened = file;
      store.set({ shape: 'file', face: 0 });
    });
    page.controls.append(
      shapeControls(store, ...opener),
      displayControls(store, () => this.shown?.survey.faces.length ?? 0),
      group('Download', row(this.saves.stl, this.saves.brep)),
    );
    page.stage.append(this.blank, this.workshop.panel);
    page.signal.addEventListener('abort', () => this.workshop.stop());
    this.viewer = Viewer.on(page, store);
    store.watch(() => {
      this.report();
      void this.catchUp();
    });
  }

  /** Orders a survey if the state needs one. A slider does not stop the one under way, so the shape follows it. */
  private async catchUp(): Promise<void> {
    const order = orderOf(this.store.state);
    const isNew = !isSameSource(order, this.ordered);
    if (this.page.signal.aborted || (!isNew && (this.workshop.isBusy || order.numbers === this.ordered!.numbers)))
      return;
    this.ordered = order;
    if (order.state.shape === 'file' && !order.file) {
      this.workshop.stop();
      const note = 'A file never leaves this browser, so a link cannot carry one.';
      return this.showNothing(order, { headline: 'No file is open', note, tone: 'notice' }, 'Drop a .brep file here');
    }
    if (isNew) this.showNothing(order, { headline: 'Working…', note: order.name });

    const outcome = await this.workshop.run('survey', { state: order.state, file: order.file });
    if (order !== this.ordered) return;
    if (outcome === 'stopped') {
      const note = `The work on ${order.name} was not finished.`;
      this.showNothing(order, { headline: 'Stopped', note, tone: 'notice' }, 'Choose a shape, or drop a .brep file');
    } else if ('error' in outcome) {
      const headline = PRIMITIVES[order.state.shape] ? 'These sizes make no solid' : 'This file cannot be shown';
      this.showNothing(order, { headline, note: `${order.name}: ${outcome.error}`, tone: 'error' }, headline);
    } else {
      this.viewer?.show(outcome.output, !this.shown);
      this.shown = { order, survey: outcome.output };
      this.setStage(this.viewer ? '' : 'This browser cannot draw in 3D. The figures and the downloads still work.');
      this.report();
    }
    return this.catchUp();
  }

  private report(): void {
    if (!this.shown) return;
    const { order, survey } = this.shown;
    this.page.show(reportOf(survey, { ...order.state, face: this.store.state.face }, order.name));
  }

  private showNothing({ state, name }: Order, report: Omit<Report, 'code'>, words = ''): void {
    this.shown = undefined;
    this.viewer?.show(undefined);
    this.setStage(words);
    this.page.show({ ...report, code: sourceCode(state, name) });
  }

  /** Puts words in place of the picture, and offers the downloads that make sense. */
  private setStage(words: string): void {
    const survey = this.shown?.survey;
    this.blank.textContent = words;
    this.blank.hidden = !words;
    this.page.hint(survey && !words ? 'Drag to orbit, tap a face to pick it, or drop a .brep file.' : '');
    this.saves.brep.disabled = !survey;
    // An STL file with faces missing would pass for a whole one.
    this.saves.stl.disabled = !survey || survey.failures.length > 0 || survey.faces.length === 0;
  }

  private async save(format: 'stl' | 'brep'): Promise<void> {
    if (!this.shown || this.workshop.isBusy) return;
    const { order } = this.shown;
    const outcome = await this.workshop.run('save', format);
    if (order !== this.ordered) return;
    // The shape has gone with the worker, and must be made again.
    if (outcome === 'stopped') this.ordered = undefined;
    else if ('output' in outcome) download(outcome.output, `${order.name.replace(/\.brep$/i, '')}.${format}`);
    else {
      const code = sourceCode(order.state, order.name);
      this.page.show({ headline: 'The file cannot be written', note: outcome.error, tone: 'error', code });
    }
    return this.catchUp();
  }
}

/** The primitives and the user's own parts, in 3D with their mass properties. */
export const view = defineView<State>(
  'Build a primitive or read a part, then mesh it and weigh it.',
  fields,
  (page, store) => new Solids(page, store),
);
