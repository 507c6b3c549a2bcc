import { button, group, row, segments, select, titlesOf, when } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import { slider } from '../shell/number-controls.js';
import type { Store } from '../shell/store.js';
import { defineView } from '../shell/view.js';
import { drawFigure, figureBoxes, handlesOf, KINDS } from '../sketch/figure.js';
import { Sketch } from '../sketch/sketch.js';
import { keepColours } from './colours.js';
import { CONSTRUCTIONS } from './constructions.js';
import { solve } from './solve.js';
import { argumentsOf, EXAMPLES, fields, NAMES, QUALIFIERS, type Argument, type State } from './state.js';

/** The kind, the numbers and the qualifier of one argument. */
function argumentControls(store: Store<State>, name: Argument['name'], index: number): HTMLElement {
  const argument = (state: State): Argument | undefined => argumentsOf(state).at(index);
  const kind = store.derive(
    (state) => argument(state)?.figure.kind ?? 'point',
    (kind, state) => ({ [name]: { ...state[name], kind } }),
  );
  const qualifier = store.derive(
    (state) => argument(state)?.qualifier ?? 'Unqualified',
    (qualifier) => ({ [`q${name}`]: qualifier }),
  );
  const figure = store.derive(
    (state) => argument(state)?.figure ?? state[name],
    (figure) => ({ [name]: figure }),
  );
  const kinds = segments(`Kind of ${name}`, kind, KINDS);
  const qualifiers = segments(`Qualifier of ${name}`, qualifier, QUALIFIERS);
  const role = html('span');
  const title = html('span', { class: 'argument' }, html('b', {}, name), ' ', role);
  const element = group(title, kinds, qualifiers, figureBoxes(name, figure));
  const offer = (choices: HTMLElement, values: readonly string[]): void => {
    for (const input of choices.querySelectorAll('input')) input.disabled = !values.includes(input.value);
  };
  store.watch((state) => {
    const now = argument(state);
    element.hidden = !now;
    if (!now) return;
    role.textContent = now.role.title;
    qualifiers.hidden = !now.role.isTouched;
    offer(kinds, now.role.kinds);
    offer(qualifiers, now.qualifiers);
  });
  return element;
}

/** The circles and lines that touch what is given. */
export const view = defineView<State>(
  'Every circle or line that touches what you give, on the sides that you allow.',
  fields,
  (page, store) => {
    const sketch = new Sketch(page);
    const examples = Object.entries(EXAMPLES).map(([title, query]) => button(title, () => page.jump(query)));
    const takes = (last: string) => (state: State) => CONSTRUCTIONS[state.make].last === last;
    page.controls.append(
      group(
        'Construction',
        select('Construction', store.bind('make'), titlesOf(CONSTRUCTIONS)),
        when(store, takes('radius'), slider('Radius', store.bind('radius'), fields.radius)),
        when(store, takes('angle'), slider('Angle', store.bind('angle'), fields.angle, '°')),
      ),
      ...NAMES.map((name, i) => argumentControls(store, name, i)),
      group('Examples', row(...examples)),
    );
    page.hint('Drag anything. The shaded side is the inside.');

    store.completeWith(keepColours);
    store.watch((state) => {
      const given = argumentsOf(state);
      const study = solve(state);
      page.show(study);
      sketch.show({
        handles: given.flatMap(({ name, figure }) => handlesOf(name, figure, (moved) => store.set({ [name]: moved }))),
        draw(pen) {
          for (const { name, figure, role } of given) drawFigure(pen, name, figure, role.isTouched ? 'solid' : 'guide');
          study.draw(pen);
        },
      });
    });
  },
);
