import { button, group, row } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import type { Report } from '../shell/report.js';
import type { Store } from '../shell/store.js';
import { defineView, type Page } from '../shell/view.js';
import { displayControls, shapeControls } from './controls.js';
import { acceptFiles, download, type Opened } from './files.js';
import { hasSameNumbers, isSameSource, orderOf, sourceOf, stemOf, type Order } from './order.js';
import { PartTree } from './part-tree.js';
import { PRIMITIVES } from './primitives.js';
import type { Failure, Survey } from './protocol.js';
import { reportOf, sourceCode } from './report.js';
import { fields, type State } from './state.js';
import { Viewer } from './viewer.js';
import { Workshop } from './workshop.js';

/** The user's file, which outlasts a stay in another view. */
let opened: Opened | undefined;

function headlineOf({ state }: Order, { isRefusal }: Failure): string {
  if (!isRefusal) return 'The work could not be done';
  return PRIMITIVES[state.shape] ? 'These sizes make no solid' : 'This file cannot be shown';
}

/** Keeps the page in step with the state, through the worker. */
class Solids {
  private readonly workshop = new Workshop();
  private readonly words = html('p');
  private readonly retry = button('Try again', () => this.tryAgain(), 'reset');
  private readonly blank = html('div', { class: 'blank', hidden: true }, this.words, this.retry);
  private readonly saves = {
    stl: button('STL', () => void this.save('stl'), 'download'),
    glb: button('glTF', () => void this.save('glb'), 'download'),
    step: button('STEP', () => void this.save('step'), 'download'),
    brep: button('.brep', () => void this.save('brep'), 'download'),
  };
  private readonly tree: PartTree;
  private readonly viewer: Viewer | undefined;
  private ordered: Order | undefined;
  private shown: { readonly order: Order; readonly survey: Survey } | undefined;

  constructor(
    private readonly page: Page,
    private readonly store: Store<State>,
  ) {
    const opener = acceptFiles(page, (file) => {
      opened = file;
      store.set({ shape: 'file', face: 0, part: 0 });
    });
    this.tree = new PartTree(store);
    page.controls.append(
      shapeControls(store, ...opener),
      this.tree.element,
      displayControls(store, () => this.shown?.survey.faces.length ?? 0),
      group('Download', row(this.saves.step, this.saves.brep), row(this.saves.stl, this.saves.glb)),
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
    const order = orderOf(this.store.state, opened);
    const isNew = !isSameSource(order, this.ordered);
    if (this.page.signal.aborted) return;
    if (!isNew && (this.workshop.isBusy || hasSameNumbers(order, this.ordered!))) return this.offerSaves();
    this.ordered = order;
    if (order.state.shape === 'file' && !order.file) {
      this.workshop.stop();
      const note = 'A file never leaves this browser, so a link cannot carry one.';
      return this.showNothing(
        order,
        { headline: 'No file is open', note, tone: 'notice' },
        'Drop a STEP or .brep file here',
      );
    }
    if (isNew || !this.shown) this.showNothing(order, { headline: 'Working…', note: order.name });

    const work = this.workshop.run('survey', sourceOf(order));
    this.offerSaves();
    const outcome = await work;
    if (order !== this.ordered || this.page.signal.aborted) return;
    if (outcome === 'stopped') {
      this.showStopped(order);
    } else if ('error' in outcome) {
      const [headline, note] = [headlineOf(order, outcome), `${order.name}: ${outcome.error}`];
      this.showNothing(order, { headline, note, tone: 'error' }, headline, !outcome.isRefusal);
    } else {
      this.viewer?.show(outcome.output, !this.shown);
      if (!this.shown) this.tree.show(outcome.output.product?.parts);
      this.shown = { order, survey: outcome.output };
      this.setStage(this.viewer ? '' : 'This browser cannot draw in 3D. The figures and the downloads still work.');
      this.report();
    }
    return this.catchUp();
  }

  private tryAgain(): void {
    this.ordered = undefined;
    void this.catchUp();
  }

  private report(): void {
    if (!this.shown) return;
    const { order, survey } = this.shown;
    const { face, part } = this.store.state;
    this.page.show(reportOf(survey, { ...order.state, face, part }, order.name));
  }

  /** A shape that is on show stays, and the sliders go back to it. */
  private showStopped(order: Order): void {
    this.ordered = this.shown?.order ?? orderOf(this.store.state, opened);
    if (this.shown) return this.store.set(this.ordered.numbers);
    const note = `The work on ${order.name} was not finished.`;
    this.showNothing(
      order,
      { headline: 'Stopped', note, tone: 'notice' },
      'Choose a shape, or drop a STEP or .brep file',
      true,
    );
  }

  private showNothing({ state, name }: Order, report: Omit<Report, 'code'>, words = '', canRetry = false): void {
    this.shown = undefined;
    this.viewer?.show(undefined);
    this.tree.show();
    this.setStage(words, canRetry);
    this.offerSaves();
    this.page.show({ ...report, code: sourceCode(state, name) });
  }

  /** Puts words in place of the picture, or with none, shows it. */
  private setStage(words: string, canRetry = false): void {
    this.words.textContent = words;
    this.retry.hidden = !canRetry;
    this.blank.hidden = !words;
    this.page.hint(this.shown && !words ? 'Drag to orbit, tap a face to pick it, or drop a STEP or .brep file.' : '');
  }

  /** Offers the downloads that make sense, and none while the worker is busy. */
  private offerSaves(): void {
    const survey = this.shown?.survey;
    const { brep, step, stl, glb } = this.saves;
    // A file with parts or faces missing would pass for a whole one.
    brep.disabled = step.disabled = !survey || !!survey.product?.omissions.length;
    stl.disabled = glb.disabled = brep.disabled || survey!.failures.length > 0 || survey!.faces.length === 0;
    // Unlike `disabled`, this leaves the focus on the button that was pressed.
    for (const save of Object.values(this.saves)) save.ariaDisabled = this.workshop.isBusy ? 'true' : null;
  }

  private async save(format: keyof typeof this.saves): Promise<void> {
    if (!this.shown || this.workshop.isBusy) return;
    const { order, survey } = this.shown;
    this.report();
    const work = format === 'stl' ? this.workshop.run('stl', survey.mesh) : this.workshop.run(format, sourceOf(order));
    this.offerSaves();
    const outcome = await work;
    if (order !== this.ordered) return;
    if (outcome === 'stopped') return this.catchUp();
    if ('output' in outcome) download(outcome.output, `${stemOf(order.name)}.${format}`);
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
