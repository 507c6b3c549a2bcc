import { clamp, type XY } from '../shell/numbers.js';

/** The part of the plane that is always in the fitted view, as half its width and height. */
const HOME: XY = [6.5, 5];

/** Pixels that are kept clear round the fitted view. */
const MARGIN = 24;

/** More pixels on its right, where the zoom buttons are. */
const BUTTONS = 44;

/** How many times the fitted view may grow to hold what was found. A circle that is nearly a line would dwarf the rest. */
const MOST_GROWTH = 8;

/** The middle and the size, along x and along y, of the box round some points and the middle of the plane. */
function boxOf(points: readonly XY[]): { middle: number; size: number }[] {
  return [0, 1].map((axis) => {
    const values = [-HOME[axis], HOME[axis], ...points.map((point) => point[axis])];
    const [min, max] = [Math.min(...values), Math.max(...values)];
    return { middle: (min + max) / 2, size: max - min };
  });
}

/** Which part of the plane is on the screen. In the plane y runs up; in pixels it runs down. */
export class Camera {
  width = 1;
  height = 1;
  centre: XY = [0, 0];
  /** Pixels to a unit of length. */
  scale = 1;

  /** Where a point is on the screen. */
  toPixel([x, y]: XY): XY {
    const { width, height, centre, scale } = this;
    return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
  }

  /** The point under a pixel. */
  toPlane([x, y]: XY): XY {
    const { width, height, centre, scale } = this;
    return [centre[0] + (x - width / 2) / scale, centre[1] - (y - height / 2) / scale];
  }

  /** The distance from the centre beyond which nothing is seen. */
  get reach(): number {
    return Math.hypot(this.width, this.height) / 2 / this.scale;
  }

  /** Zooms by a factor, and brings the point under one pixel to another. */
  move(from: XY, to: XY, factor = 1): void {
    const held = this.toPlane(from);
    this.scale = clamp(this.scale * factor, 0.02, 5000);
    const now = this.toPlane(to);
    this.centre = [this.centre[0] + held[0] - now[0], this.centre[1] + held[1] - now[1]];
  }

  /** Shows the middle of the plane, the points that were given, and each box that was found unless it reaches far off. */
  fit(given: readonly XY[], found: readonly (readonly XY[])[]): void {
    const box = boxOf(given);
    const reach = (MOST_GROWTH * Math.max(box[0].size, box[1].size)) / 2;
    const isNear = (point: XY): boolean => box.every(({ middle }, axis) => Math.abs(point[axis] - middle) <= reach);
    const [x, y] = boxOf([...given, ...found.filter((corners) => corners.every(isNear)).flat()]);
    const width = Math.max(this.width - 2 * MARGIN - BUTTONS, MARGIN);
    this.scale = Math.min(width / x.size, (this.height - 2 * MARGIN) / y.size);
    this.centre = [x.middle + BUTTONS / 2 / this.scale, y.middle];
  }
}
