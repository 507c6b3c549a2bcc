import { norm } from '../../gp/numbers.js';
import { gapBetween, senseOf, type Segment, type Xy } from '../../planar/profile/segment.js';
import { checkBoolean, checkNonNegative, checkOptions, checkPositive, reject } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { Shape } from '../../topo/shape.js';
import { millimetresIn, unitOfSize } from '../units.js';
import {
  axesOf,
  decimal,
  DRAWING_KEYS,
  drawingOf,
  type DrawingLayer,
  type DrawingOptions,
  type Path,
} from './drawing.js';

/** How to write SVG. Lengths are in the shape's unit. */
export interface SvgOptions extends DrawingOptions {
  /** The document's title. */
  readonly title?: string;
  /** The width of the lines: 0.1 mm by default. */
  readonly strokeWidth?: number;
  /** The space round the drawing: by default the width of a line. */
  readonly margin?: number;
  /** Whether faces are filled, as for engraving. By default there are only lines. */
  readonly fill?: boolean;
}

const STROKE_MILLIMETRES = 0.1;

/** The longest arc of one command. The ends of a half turn do not fix its centre well. */
const MAX_SWEEP = 2.1;

/** How often a polynomial piece is halved at most, in search of cubics. The error falls sixteenfold each time. */
const MAX_HALVINGS = 16;

const jet = /* @__PURE__ */ new Float64Array(6);

/**
 * Drawings as Scalable Vector Graphics.
 * @namespace
 */
export const SVG = {
  /**
   * The text of an SVG file with the edges of a planar shape or of several layers, at their true size and with y upward.
   * Lines, arcs, ellipses and polynomial splines up to cubics are exact. Throws a `ConstructionError` if they are not in
   * one plane.
   */
  Write(shape: Shape | readonly DrawingLayer[], options: SvgOptions = {}): string {
    checkOptions('options', options, [...DRAWING_KEYS, 'title', 'strokeWidth', 'margin', 'fill']);
    const { unit = 'mm', title, fill = false } = options;
    const millimetres = millimetresIn(unit);
    const { strokeWidth = STROKE_MILLIMETRES / millimetres, margin = strokeWidth } = options;
    checkPositive('strokeWidth', strokeWidth);
    checkNonNegative('margin', margin);
    checkBoolean('fill', fill);
    if (title !== undefined && typeof title !== 'string') reject('title', title, 'a string');
    const { layers, box, tolerance } = drawingOf(shape, options);

    // A view with no height shows nothing, not even a level line.
    const [width, height] = [0, 1].map((axis) => box[axis + 3] - box[axis] + 2 * margin || strokeWidth);
    const name = unitOfSize(millimetres);
    const physical = (length: number): string =>
      name === 'inch'
        ? `${decimal(length)}in`
        : name === 'cm'
          ? `${decimal(length)}cm`
          : `${decimal(length * millimetres)}mm`;
    const view = [box[0] - margin, -box[4] - margin, width, height].map(decimal).join(' ');
    const lines = [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<svg xmlns="http://www.w3.org/2000/svg" width="${physical(width)}" height="${physical(height)}" viewBox="${view}">`,
    ];
    if (title !== undefined) lines.push(`  <title>${escaped(title)}</title>`);
    for (const { name, color = 0, figures } of layers) {
      const paint = `#${color.toString(16).padStart(6, '0')}`;
      lines.push(`  <g fill="none" stroke="${paint}" stroke-width="${decimal(strokeWidth)}" stroke-linejoin="round">`);
      if (name !== undefined) lines.push(`    <title>${escaped(name)}</title>`);
      for (const { paths, isFace } of figures) {
        const data = paths.map((path) => pathData(path, tolerance)).join(' ');
        lines.push(`    <path d="${data}"${fill && isFace ? ` fill="${paint}" fill-rule="evenodd"` : ''}/>`);
      }
      lines.push('  </g>');
    }
    return `${lines.join('\n')}\n</svg>\n`;
  },
} as const;

/** Text as the content of an element. What XML cannot hold becomes the replacement character. */
function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"'\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The y of SVG runs down. */
function coordinates({ x, y }: Xy): string {
  return `${decimal(x)} ${decimal(-y)}`;
}

function pathData({ segments, isClosed }: Path, tolerance: number): string {
  const commands = segments.flatMap((segment) => commandsOf(segment, tolerance));
  return `M${coordinates(segments[0].start)} ${commands.join(' ')}${isClosed ? ' Z' : ''}`;
}

function commandsOf(segment: Segment, tolerance: number): string[] {
  const { curve, first, last } = segment;
  if (curve.type === 'line') return [`L${coordinates(segment.end)}`];
  if (curve.type === 'circle' || curve.type === 'ellipse') {
    const { x, y, ratio } = curve.type === 'circle' ? { x: curve.radius(), y: 0, ratio: 1 } : axesOf(curve);
    const shape = [norm(x, y), ratio * norm(x, y), (-180 * Math.atan2(y, x)) / Math.PI].map(decimal).join(' ');
    const count = Math.ceil((last - first) / MAX_SWEEP);
    const ends = Array.from({ length: count }, (_, i) => segment.at(first + ((i + 1) * (last - first)) / count));
    return ends.map((end) => `A${shape} 0 ${senseOf(curve) > 0 ? 0 : 1} ${coordinates(end)}`);
  }
  const stops = [first, ...curve.breaks(first, last, Infinity), last];
  return stops.slice(1).flatMap((to, i) => cubics(segment, stops[i], to, tolerance, MAX_HALVINGS));
}

/** Hermite's cubics, halved until they are within the tolerance. For a piece that is a cubic, the first is exact. */
function cubics(segment: Segment, from: number, to: number, tolerance: number, halvings: number): string[] {
  const middle = (from + to) / 2;
  const polesAt = (t: number, step: number): Xy[] => {
    segment.curve.evaluate(t, 1, jet, middle);
    return [0, step / 3].map((reach) => ({ x: jet[0] + reach * jet[3], y: jet[1] + reach * jet[4] }));
  };
  const [[a, b], [d, c]] = [polesAt(from, to - from), polesAt(to, from - to)];
  const allowed = 0.8 * tolerance + ROUNDING_NOISE * norm(a.x, a.y);
  const isClose = [1, 2, 3, 4, 5, 6, 7].every((eighths) => {
    const [t, s] = [eighths / 8, 1 - eighths / 8];
    const along = (axis: 'x' | 'y'): number =>
      s * s * (s * a[axis] + 3 * t * b[axis]) + t * t * (3 * s * c[axis] + t * d[axis]);
    return gapBetween({ x: along('x'), y: along('y') }, segment.at(from + t * (to - from))) <= allowed;
  });
  if (isClose) return [`C${[b, c, d].map(coordinates).join(' ')}`];
  if (halvings === 0)
    throw new NotDoneError(`no cubics are within ${tolerance} of an edge, near x = ${a.x}, y = ${a.y} of the drawing`);
  return [
    ...cubics(segment, from, middle, tolerance, halvings - 1),
    ...cubics(segment, middle, to, tolerance, halvings - 1),
  ];
}
