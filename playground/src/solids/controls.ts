import { button, group, row, select, toggle, when } from '../shell/controls.js';
import { slider } from '../shell/number-controls.js';
import type { Store } from '../shell/store.js';
import { ANGLES, PRIMITIVES, SIZES, type Size } from './primitives.js';
import { fields, SHAPES, type State } from './state.js';

/** The choice of shape, and the sliders of the chosen primitive. */
export function shapeControls(store: Store<State>, ...more: HTMLElement[]): HTMLElement {
  const shape = store.derive(
    (state) => state.shape,
    (shape) => ({ shape, face: 0, part: 0 }),
  );
  const sliders = (Object.keys(SIZES) as Size[]).map((size) =>
    when(
      store,
      (state) => PRIMITIVES[state.shape]?.sizes.includes(size) ?? false,
      slider(SIZES[size], store.bind(size), fields[size], size in ANGLES ? '°' : ''),
    ),
  );
  return group('Shape', select('Shape', shape, SHAPES), ...sliders, ...more);
}

/** What is shown of the shape. The buttons go through its faces, and through none. */
export function displayControls(store: Store<State>, faceCount: () => number): HTMLElement {
  const stepFace = (step: number) => (): void => {
    const count = faceCount();
    const now = store.state.face > count ? 0 : store.state.face;
    store.set({ face: (now + step + count + 1) % (count + 1), part: 0 });
  };
  return group(
    'Show',
    toggle('Centre and principal axes', store.bind('axes')),
    toggle('Triangles', store.bind('triangles')),
    slider('Mesh angle', store.bind('turn'), fields.turn, '°'),
    row(button('Previous face', stepFace(-1)), button('Next face', stepFace(1))),
  );
}
