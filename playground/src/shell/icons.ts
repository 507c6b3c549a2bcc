import { svg } from './dom.js';

const ring = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  tangents: `${ring(7, 10.5, 5.5)}${ring(15.1, 13, 3)}M1.5 16h17`,
  circles: `${ring(10, 10, 7)}M2 15.5L18 9`,
  curves: `M3 16C6 -3 13 23 17 4${ring(3, 16, 1)}${ring(17, 4, 1)}`,
  polynomials: 'M2 10h16M2 17C7 -14 13 34 18 3',
  solids: 'M10 2l7 4v8l-7 4l-7 -4v-8zM3 6l7 4l7 -4M10 10v8',
  link: 'M8 12l4 -4M9 5.5l1.5 -1.5a3.5 3.5 0 0 1 5.5 5.5l-1.5 1.5M11 14.5l-1.5 1.5a3.5 3.5 0 0 1 -5.5 -5.5l1.5 -1.5',
  copy: 'M7 7h10v10h-10zM13 7v-4h-10v10h4',
  theme: `${ring(10, 10, 7)}M10 3v14M10 7l3 -3M10 11l5.5 -5.5M10 15l6.5 -6.5`,
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  fit: 'M3 7v-4h4M13 3h4v4M17 13v4h-4M7 17h-4v-4',
  download: 'M10 3v10M6 9l4 4l4 -4M4 17h12',
  open: 'M10 13v-10M6 7l4 -4l4 4M4 17h12',
  reset: 'M4 3v4h4M4.3 7a6.5 6.5 0 1 1 -0.6 4.5',
};

/** The name of an icon. */
export type Icon = keyof typeof PATHS;

/** A line icon in the colour of the text. */
export function icon(name: Icon): SVGElement {
  return svg('svg', { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
}
