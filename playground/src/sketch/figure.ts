// A point, line or circle that the user places: in the address, in the kernel, in the code and on the paper.
import { Circ2d, Dir2d, Lin2d, Pnt2d } from 'tscade';
import { FINEST, PLANE, readNumbers, REACH, type Field } from '../shell/fields.js';
import { numberBox, numberRow } from '../shell/number-controls.js';
import { clamp, roundTo, type XY } from '../shell/numbers.js';
import type { Binding } from '../shell/store.js';
import { tidy, type Handle } from './handles.js';
import type { Pen } from './pen.js';

/** The words for the kinds of figure. */
export const KINDS = { point: 'Point', line: 'Line', circle: 'Circle' };

/** A kind of figure. */
export type Kind = keyof typeof KINDS;

/** A figure has the numbers of every kind, so that it can change kind and back. */
export interface Figure {
  readonly kind: Kind;
  readonly at: XY;
  /** From `at` to the handle that turns a line. */
  readonly direction: XY;
  readonly radius: number;
}

const LEAST_RADIUS = 0.05;

/** For the numbers that the address does not hold. */
const USUAL = { direction: [2, 1], radius: 1.5 } as const;

/** A figure as `point,x,y`, `line,x,y,dx,dy` or `circle,x,y,radius`; `undefined` if the text is none of these. */
function readFigure(text: string): Figure | undefined {
  const [kind, ...words] = text.split(',');
  const [x, y, ...rest] = readNumbers(words.join()) ?? [];
  if (y === undefined) return undefined;
  const figure = { ...USUAL, at: [x, y] } as const;
  if (kind === 'point' && rest.length === 0) return { ...figure, kind };
  if (kind === 'circle' && rest.length === 1 && rest[0] >= LEAST_RADIUS) return { ...figure, kind, radius: rest[0] };
  if (kind === 'line' && rest.length === 2 && (rest[0] || rest[1])) {
    return { ...figure, kind, direction: [rest[0], rest[1]] };
  }
  return undefined;
}

/** The numbers that a figure of its kind needs, by their symbols. */
function numbersOf({ kind, at: [x, y], direction: [dx, dy], radius }: Figure): Record<string, number> {
  return { x, y, ...{ point: {}, line: { dx, dy }, circle: { r: radius } }[kind] };
}

/** A figure of a view's state, first as the text says. */
export function figureField(initial: string): Field<Figure> {
  const write = (figure: Figure): string => [figure.kind, ...Object.values(numbersOf(figure))].join();
  return { initial: readFigure(initial)!, read: readFigure, write };
}

/** Boxes in which the numbers of a figure are typed. A direction of 0, 0 is not taken. */
export function figureBoxes(name: string, binding: Binding<Figure>): HTMLElement {
  let figure: Figure;
  binding.watch((now) => (figure = now));
  const boxes = ['x', 'y', 'r', 'dx', 'dy'].map((symbol) => {
    const value: Binding<number> = {
      watch: (listener) => binding.watch((now) => listener(numbersOf(now)[symbol] ?? 0)),
      set(typed) {
        const numbers = Object.values({ ...numbersOf(figure), [symbol]: typed });
        binding.set(readFigure([figure.kind, ...numbers].join()) ?? figure);
      },
    };
    const box = numberBox(`${symbol} of ${name}`, value, symbol === 'r' ? { ...PLANE, min: LEAST_RADIUS } : PLANE);
    binding.watch((now) => (box.hidden = !(symbol in numbersOf(now))));
    return [symbol, box] as const;
  });
  return numberRow(Object.fromEntries(boxes));
}

/** The figure, as the first of some kinds if it is of none of them. */
export function asOneOf(kinds: readonly Kind[], figure: Figure): Figure {
  return kinds.includes(figure.kind) ? figure : { ...USUAL, at: figure.at, kind: kinds[0] };
}

/** The kernel's value for a figure. */
export function geometryOf({ kind, at, direction, radius }: Figure): Pnt2d | Lin2d | Circ2d {
  const point = new Pnt2d(...at);
  if (kind === 'point') return point;
  return kind === 'line' ? new Lin2d(point, new Dir2d(...direction)) : new Circ2d(point, radius);
}

/** The line of code that gives a name to `geometryOf(figure)`. */
export function declaration(name: string, { kind, at, direction, radius }: Figure): string {
  const point = `new Pnt2d(${at.join(', ')})`;
  const line = `new Lin2d(${point}, new Dir2d(${direction.join(', ')}))`;
  return `const ${name} = ${{ point, line, circle: `new Circ2d(${point}, ${radius})` }[kind]};`;
}

/** A handle that moves a figure, and one that turns a line or sizes a circle. */
export function handlesOf(name: string, figure: Figure, change: (figure: Figure) => void): Handle[] {
  const { kind, at, direction, radius } = figure;
  const place: Handle = { name, at, move: (to) => change({ ...figure, at: to }) };
  if (kind === 'point') return [place];

  const turn = (offset: XY): void => {
    if (offset[0] || offset[1]) change({ ...figure, direction: offset });
  };
  const size = (offset: XY): void =>
    change({ ...figure, radius: clamp(roundTo(Math.hypot(...offset), 0.01), LEAST_RADIUS, REACH) });
  const [what, [dx, dy], act] = kind === 'line' ? ['direction', direction, turn] : ['radius', [radius, 0], size];
  const move = (to: XY): void => act(tidy([to[0] - at[0], to[1] - at[1]]));
  const end: XY = [roundTo(at[0] + dx, FINEST), roundTo(at[1] + dy, FINEST)];
  return [place, { name: `${what} of ${name}`, at: end, isMinor: true, move }];
}

/** Draws a figure that can be dragged by its outline, and a circle by its inside too. A solid one has its inside shaded; a guide is dashed. */
export function drawFigure(pen: Pen, name: string, figure: Figure, style: 'solid' | 'bare' | 'guide'): void {
  const geometry = geometryOf(figure);
  for (const look of [{ class: `given ${style}` }, { class: 'grip', 'data-grip': name }]) {
    if (geometry instanceof Circ2d) pen.circle(geometry, look);
    else if (geometry instanceof Lin2d) pen.line(geometry, look);
  }
  if (geometry instanceof Circ2d) pen.disc(geometry, { class: 'grip disc', 'data-grip': name });
  if (geometry instanceof Lin2d && style === 'solid') pen.line(geometry, { class: 'inside' }, 6);
  pen.label(figure.at, name);
}
