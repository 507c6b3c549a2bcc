import { group, segments, titlesOf, when } from '../shell/controls.js';
import { svg, watchSize } from '../shell/dom.js';
import { slider } from '../shell/number-controls.js';
import { roundTo } from '../shell/numbers.js';
import { defineView } from '../shell/view.js';
import { basisOf } from './basis.js';
import type { Plot } from './plot.js';
import { reductionOf } from './reduction.js';
import { FAMILIES, fields, ORDERS, SHAPES, TOPICS, type Graphs, type State } from './state.js';

/** The Jacobi bases, and degree reduction. */
export const view = defineView<State>(
  'The bases that OCCT approximates in. Dropping their last terms lowers the degree at a known cost.',
  fields,
  (page, store) => {
    const basis = group(
      'Basis',
      segments('Basis', store.bind('family'), FAMILIES),
      slider('Jacobi terms', store.bind('terms'), fields.terms),
      slider('Derivative', store.bind('derivative'), fields.derivative),
      slider('Parameter t', store.bind('t'), fields.t),
    );
    const reduction = group(
      'Function',
      segments('Function', store.bind('shape'), titlesOf(SHAPES)),
      slider('Tolerance', store.bind('tolerance'), fields.tolerance),
    );
    page.controls.append(
      group('Show', segments('Show', store.bind('topic'), TOPICS)),
      group('Held at the ends', segments('Held at the ends', store.bind('order'), ORDERS)),
      when(store, ({ topic }) => topic === 'basis', basis),
      when(store, ({ topic }) => topic === 'reduce', reduction),
    );

    const paper = svg('svg', { class: 'paper graphs', role: 'img', 'aria-label': 'Graphs of the result' });
    page.stage.prepend(paper);
    let graphs: Graphs | undefined;
    let plots: Plot[] = [];
    let area = { x: 0, y: 0, width: 0, height: 0 };
    const redraw = (): void => {
      plots = graphs?.draw(area) ?? [];
      paper.replaceChildren(...plots.map(({ element }) => element));
    };
    watchSize(page.stage, page.signal, (width, height) => {
      area = { ...area, width, height: height - 4 };
      redraw();
    });
    store.watch((state) => {
      graphs = state.topic === 'basis' ? basisOf(state, (only) => store.set({ only })) : reductionOf(state);
      page.show(graphs);
      redraw();
    });

    const probe = ({ buttons, clientX }: PointerEvent): void => {
      if (buttons !== 1 || store.state.topic !== 'basis') return;
      store.set({ t: roundTo(plots[0].xAt(clientX - paper.getBoundingClientRect().left), fields.t.step) });
    };
    paper.addEventListener('pointermove', probe);
    paper.addEventListener('pointerdown', (event) => {
      paper.setPointerCapture(event.pointerId);
      probe(event);
    });
  },
);
