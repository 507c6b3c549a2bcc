import type { Circ2d, Lin2d } from 'tscade';
import { svg, type Attributes } from '../shell/dom.js';
import { multiples, niceStep, steps, type XY } from '../shell/numbers.js';
import type { Camera } from './camera.js';

/** Past this radius in pixels, browsers draw a circle visibly off its place. */
const HUGE = 4000;

/** The path through some pixels. */
export function pathThrough(pixels: readonly XY[]): string {
  return pixels.map(([x, y], i) => `${i === 0 ? 'M' : 'L'}${x.toFixed(2)} ${y.toFixed(2)}`).join('');
}

/** Draws geometry of the plane as SVG elements. Widths and sizes of marks are in pixels at any zoom. */
export class Pen {
  /** The corners of the box round each circle and mark that was drawn. */
  readonly boxes: XY[][] = [];
  private readonly discs: { radius: number; element: SVGElement }[] = [];
  private readonly elements: SVGElement[] = [];
  private readonly labels: SVGElement[] = [];

  constructor(private readonly camera: Camera) {}

  /** All that was drawn, from the bottom up: the discs from large to small, the strokes and marks, the labels. */
  drawn(): SVGElement[] {
    const discs = this.discs.toSorted((a, b) => b.radius - a.radius).map(({ element }) => element);
    return [...discs, ...this.elements, ...this.labels];
  }

  /** Straight strokes through points. */
  polyline(points: readonly XY[], look: Attributes): void {
    this.elements.push(svg('path', { d: pathThrough(points.map((point) => this.camera.toPixel(point))), ...look }));
  }

  /** A line from edge to edge of the screen, moved some pixels to its left. */
  line(line: Lin2d, look: Attributes, shift = 0): void {
    const { centre, reach, scale } = this.camera;
    const [x, y] = line.Location().Coord();
    const [dx, dy] = line.Direction().Coord();
    const foot = (centre[0] - x) * dx + (centre[1] - y) * dy;
    const left = shift / scale;
    const at = (u: number): XY => [x + u * dx - left * dy, y + u * dy + left * dx];
    this.polyline([at(foot - reach), at(foot + reach)], look);
  }

  /** A circle of any size. */
  circle(circle: Circ2d, look: Attributes): void {
    const { centre, reach, scale } = this.camera;
    const [x, y] = circle.Location().Coord();
    const radius = circle.Radius();
    this.boxes.push([
      [x - radius, y - radius],
      [x + radius, y + radius],
    ]);
    if (radius * scale < HUGE || radius < 2 * reach) return this.dot([x, y], radius * scale, look);
    const towards = Math.atan2(centre[1] - y, centre[0] - x);
    const half = Math.asin(reach / radius);
    const arc = steps(towards - half, towards + half, 48);
    this.polyline(
      arc.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
      look,
    );
  }

  /** The inside of a circle, unless that could fill the screen and leave no paper to pan by. */
  disc(circle: Circ2d, look: Attributes): void {
    const { reach, scale } = this.camera;
    const radius = circle.Radius();
    if (radius < reach)
      this.discs.push({ radius, element: this.round(circle.Location().Coord(), radius * scale, look) });
  }

  /** A round mark with a radius in pixels. */
  dot(at: XY, radius: number, look: Attributes): void {
    this.boxes.push([at]);
    this.elements.push(this.round(at, radius, look));
  }

  /** Round marks, however many, as one element. Those off the screen, or on top of the one before, are left out. */
  dots(points: readonly XY[], radius: number, look: Attributes): void {
    const { width, height } = this.camera;
    let [d, lastX, lastY] = ['', Infinity, Infinity];
    for (const point of points) {
      const [x, y] = this.camera.toPixel(point);
      if (x < 0 || x > width || y < 0 || y > height || Math.hypot(x - lastX, y - lastY) < radius) continue;
      d += `${pathThrough([[x, y]])}h0`;
      [lastX, lastY] = [x, y];
    }
    this.elements.push(svg('path', { d, 'stroke-width': 2 * radius, 'stroke-linecap': 'round', ...look }));
  }

  /** Words beside a point. */
  label(at: XY, words: string, look: Attributes = {}): void {
    const [x, y] = this.camera.toPixel(at);
    this.labels.push(svg('text', { x: x - 18, y: y - 8, class: 'label', ...look }, words));
  }

  /** Squared paper with its axes and their numbers. */
  grid(): void {
    const { camera } = this;
    const { width, height } = camera;
    const step = niceStep(36 / camera.scale);
    const [left, top] = camera.toPlane([0, 0]);
    const [right, bottom] = camera.toPlane([width, height]);
    const rule = (value: number, d: string): SVGElement => svg('path', { d, class: value === 0 ? 'axis' : 'grid' });
    for (const value of multiples(step, left, right)) {
      const [x] = camera.toPixel([value, 0]);
      this.elements.push(rule(value, `M${x} 0V${height}`));
      if (x > 30) this.elements.push(svg('text', { x: x + 4, y: 13, class: 'tick' }, String(value)));
    }
    for (const value of multiples(step, bottom, top)) {
      const [, y] = camera.toPixel([0, value]);
      this.elements.push(rule(value, `M0 ${y}H${width}`));
      if (y > 30) this.elements.push(svg('text', { x: 5, y: y - 4, class: 'tick' }, String(value)));
    }
  }

  private round(at: XY, r: number, look: Attributes): SVGElement {
    const [cx, cy] = this.camera.toPixel(at);
    return svg('circle', { cx, cy, r, ...look });
  }
}
