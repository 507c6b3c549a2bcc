import { svg, type Attributes } from '../shell/dom.js';
import { clamp, format, multiples, niceStep, type XY } from '../shell/numbers.js';
import { pathThrough } from '../sketch/pen.js';

/** A rectangle of the stage, in pixels. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The least and the greatest value along an axis. */
export type Span = readonly [min: number, max: number];

/** Room for the caption and the numbers. */
const PAD = { left: 52, right: 16, top: 30, bottom: 22 };

/** A span about 0 that holds some values with a little to spare. */
export function spanOf(values: readonly number[]): Span {
  const [min, max] = [Math.min(0, ...values), Math.max(0, ...values)];
  const spare = 0.08 * (max - min) || 1;
  return [min - spare, max + spare];
}

/** A graph with a caption and numbered axes. What is drawn is cut off at its frame. */
export class Plot {
  readonly element: SVGElement;
  private readonly frame: Area;
  private readonly inside: SVGElement;

  /** @param yWords - How a y reads on its axis. */
  constructor(
    area: Area,
    caption: string,
    private readonly xs: Span,
    private readonly ys: Span,
    yWords = (y: number): string => format(y, 3, 0),
  ) {
    const { x, y, width, height } = (this.frame = {
      x: area.x + PAD.left,
      y: area.y + PAD.top,
      width: Math.max(area.width - PAD.left - PAD.right, 10),
      height: Math.max(area.height - PAD.top - PAD.bottom, 10),
    });
    this.inside = svg('svg', { x, y, width, height });
    this.element = svg('g', {}, svg('text', { x, y: y - 10, class: 'caption' }, caption), this.inside);

    const ticks = ([min, max]: Span, count: number): number[] => multiples(niceStep((max - min) / count), min, max);
    const number = (words: string, look: Attributes): void =>
      this.element.append(svg('text', { class: 'tick', ...look }, words));
    for (const value of ticks(xs, Math.max(width / 55, 3))) {
      this.upright(value, { class: value === 0 ? 'axis' : 'grid' });
      number(String(value), { x: x + this.toPixel([value, 0])[0], y: y + height + 14, 'text-anchor': 'middle' });
    }
    for (const value of ticks(ys, Math.max(height / 30, 4))) {
      this.level(value, { class: value === 0 ? 'axis' : 'grid' });
      number(yWords(value), { x: x - 6, y: y + this.toPixel([0, value])[1] + 4, 'text-anchor': 'end' });
    }
    this.element.append(svg('rect', { x, y, width, height, class: 'axis', fill: 'none' }));
  }

  /** The x under a pixel of the stage. */
  xAt(pixel: number): number {
    const [min, max] = this.xs;
    return clamp(min + ((max - min) * (pixel - this.frame.x)) / this.frame.width, min, max);
  }

  /** Straight strokes through points. */
  curve(points: readonly XY[], look: Attributes): void {
    this.inside.append(svg('path', { d: pathThrough(points.map((point) => this.toPixel(point))), ...look }));
  }

  /** A horizontal line. */
  level(y: number, look: Attributes): void {
    this.curve(
      this.xs.map((x) => [x, y]),
      look,
    );
  }

  /** A vertical line. */
  upright(x: number, look: Attributes): void {
    this.curve(
      this.ys.map((y) => [x, y]),
      look,
    );
  }

  /** A round mark. */
  dot(at: XY, r: number, look: Attributes): void {
    const [cx, cy] = this.toPixel(at);
    this.inside.append(svg('circle', { cx, cy, r, ...look }));
  }

  private toPixel([x, y]: XY): XY {
    const { xs, ys, frame } = this;
    const down = (frame.height * (ys[1] - y)) / (ys[1] - ys[0]);
    return [(frame.width * (x - xs[0])) / (xs[1] - xs[0]), clamp(down, -1e5, 1e5)];
  }
}
