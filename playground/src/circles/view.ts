import { group, segments, titlesOf, when } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import { choice, points, type StateOf } from '../shell/fields.js';
import type { Store } from '../shell/store.js';
import { defineView } from '../shell/view.js';
import {
  asOneOf,
  declaration,
  drawFigure,
  figureBoxes,
  figureField,
  geometryOf,
  handlesOf,
  KINDS,
  type Figure,
  type Kind,
} from '../sketch/figure.js';
import { PointList } from '../sketch/point-list.js';
import { Sketch, type Study } from '../sketch/sketch.js';
import { fit } from './fit.js';
import { intersect, segment, tangents } from './toolbox.js';

/** A question about two figures, and the kinds that each may be. */
interface Tool {
  readonly title: string;
  readonly kinds: readonly (readonly Kind[])[];
  readonly ask: (...given: never[]) => Study;
}

const CURVES = ['line', 'circle'] as const;
const NAMES = ['a', 'b'] as const;

const TOOLS: Record<'intersect' | 'segment' | 'tangents', Tool> = {
  intersect: { title: 'Intersect', kinds: [CURVES, CURVES], ask: intersect },
  segment: { title: 'Segment', kinds: [['circle'], ['line']], ask: segment },
  tangents: { title: 'Tangents', kinds: [['circle'], ['point']], ask: tangents },
};
const TITLES = { fit: 'Fit', ...titlesOf(TOOLS) };

// prettier-ignore
const PROBES = [[4.9, 0.6], [3.2, 2.7], [1.5, 4.6], [-1.3, 3.6], [-3.9, 1.5], [-2.2, -1.3], [-0.9, -3.6], [3.1, -2.4]] as const;

const fields = {
  tool: choice('fit', TITLES),
  points: points(PROBES, 3, 60),
  a: figureField('circle,-1,0,3.5'),
  b: figureField('line,4,3,2,0.5'),
};

type State = StateOf<typeof fields>;

/** The kind and the numbers of one figure. */
function figureControls(store: Store<State>, name: (typeof NAMES)[number], index: number): HTMLElement {
  const figureOf = (state: State): Figure =>
    state.tool === 'fit' ? state[name] : asOneOf(TOOLS[state.tool].kinds[index], state[name]);
  const figure = store.derive(figureOf, (figure) => ({ [name]: figure }));
  const kind = store.derive<Kind>(
    (state) => figureOf(state).kind,
    (kind, state) => ({ [name]: { ...state[name], kind } }),
  );
  const choices = segments<string>(`Kind of ${name}`, kind, { line: KINDS.line, circle: KINDS.circle });
  const title = html('span');
  kind.watch((now) => (title.textContent = `${KINDS[now]} ${name}`));
  const kinds = when(store, ({ tool }) => tool === 'intersect', choices);
  return when(store, ({ tool }) => tool !== 'fit', group(title, kinds, figureBoxes(name, figure)));
}

/** Fitting a circle, and the other small tools. */
export const view = defineView<State>(
  'Fit a circle to measured points, cross it with a line or a circle, cut it, and touch it from a point.',
  fields,
  (page, store) => {
    const probes = new PointList('point', store.bind('points'), fields.points);
    page.controls.append(
      group('Tool', segments('Tool', store.bind('tool'), TITLES)),
      when(store, ({ tool }) => tool === 'fit', group('Points', ...probes.controls())),
      ...NAMES.map((name, i) => figureControls(store, name, i)),
    );
    const sketch = new Sketch(page);

    function showFit(state: State): void {
      const study = fit(state.points, probes.code());
      page.hint('Drag a point. Tap to add, double-tap to remove.');
      page.show(study);
      sketch.show({ handles: probes.handles(), draw: study.draw, add: (at) => probes.add(at) });
    }

    function showTool({ kinds, ask }: Tool, state: State): void {
      const given = NAMES.map((name, i) => ({ name, figure: asOneOf(kinds[i], state[name]) }));
      const study = ask(...given.map(({ figure }) => geometryOf(figure) as never));
      page.hint('Drag anything. A diamond turns a line or sizes a circle.');
      page.show({ ...study, code: [...given.map(({ name, figure }) => declaration(name, figure)), ...study.code] });
      sketch.show({
        handles: given.flatMap(({ name, figure }) => handlesOf(name, figure, (moved) => store.set({ [name]: moved }))),
        draw(pen) {
          for (const { name, figure } of given) drawFigure(pen, name, figure, 'bare');
          study.draw(pen);
        },
      });
    }

    store.watch((state) => (state.tool === 'fit' ? showFit(state) : showTool(TOOLS[state.tool], state)));
  },
);
