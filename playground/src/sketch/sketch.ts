import { zoomButtons } from '../shell/controls.js';
import { svg, watchSize } from '../shell/dom.js';
import { listen } from '../shell/gestures.js';
import type { XY } from '../shell/numbers.js';
import type { Report } from '../shell/report.js';
import type { Page } from '../shell/view.js';
import { Camera } from './camera.js';
import { Handles, tidy, type Handle } from './handles.js';
import { Pen } from './pen.js';

/** What is on the paper. */
export interface Scene {
  readonly handles: readonly Handle[];
  /** An element with the attribute `data-grip` drags the handle that it names. */
  draw(pen: Pen): void;
  /** What a tap on bare paper does. */
  add?(at: XY): void;
}

/** An answer, and how it looks on the paper. */
export type Study = Report & Pick<Scene, 'draw'>;

/** How many pixels from a handle a mouse and a finger may be, and still take it. */
const GRASP = { mouse: 13, touch: 24 };

/** Within this many pixels, a dragged point jumps to whole coordinates. That is how layouts are made exact. */
const MAGNET = 5;

/** Squared paper that can be panned and zoomed, with a scene on it. */
export class Sketch {
  private readonly camera = new Camera();
  private readonly handles = new Handles();
  private readonly drawing = svg('g', { 'aria-hidden': 'true' });
  private scene: Scene | undefined;
  /** Whether the user has panned or zoomed since the last fit. */
  private isMoved = false;

  constructor({ stage, signal, onJump }: Page) {
    const paper = svg('svg', { class: 'paper' }, this.drawing, this.handles.layer);
    const zoom = (factor: number): void => {
      const middle = this.camera.toPixel(this.camera.centre);
      this.pan(middle, middle, factor);
    };
    stage.prepend(
      paper,
      zoomButtons(zoom, () => this.fit()),
    );
    listen(paper, {
      grab: (at, event) => this.grab(at, event),
      pan: (from, to, factor) => this.pan(from, to, factor),
      tap: (at) => this.scene?.add?.(tidy(this.camera.toPlane(at))),
      doubleTap: (at) => this.handleNear(at, GRASP.touch)?.remove?.(),
    });
    onJump(() => this.fit());
    watchSize(stage, signal, (width, height) => {
      Object.assign(this.camera, { width, height });
      if (this.isMoved) this.redraw();
      else this.fit();
    });
  }

  /** Shows a scene. The first one is fitted to the screen. */
  show(scene: Scene): void {
    const isFirst = !this.scene;
    this.scene = scene;
    if (isFirst) this.fit();
    else this.redraw();
  }

  /** Brings every handle, circle and mark into view. */
  private fit(): void {
    const pen = new Pen(this.camera);
    this.scene?.draw(pen);
    this.camera.fit(this.scene?.handles.map(({ at }) => at) ?? [], pen.boxes);
    this.isMoved = false;
    this.redraw();
  }

  private redraw(): void {
    const pen = new Pen(this.camera);
    pen.grid();
    this.scene?.draw(pen);
    this.drawing.replaceChildren(...pen.drawn());
    this.handles.show(this.scene?.handles ?? [], this.camera);
  }

  private pan(from: XY, to: XY, factor?: number): void {
    this.camera.move(from, to, factor);
    this.isMoved = true;
    this.redraw();
  }

  private handleNear(pixel: XY, pixels: number): Handle | undefined {
    return this.handles.near(this.camera.toPlane(pixel), pixels / this.camera.scale);
  }

  private grab(pixel: XY, { pointerType, target }: PointerEvent): ((to: XY) => void) | undefined {
    const { camera, handles } = this;
    const handle =
      this.handleNear(pixel, pointerType === 'touch' ? GRASP.touch : GRASP.mouse) ??
      handles.named((target as SVGElement).dataset.grip);
    if (!handle) return undefined;
    handles.focus(handle);
    handle.select?.();
    const start = camera.toPlane(pixel);
    return (to) => {
      const now = camera.toPlane(to);
      const [x, y] = [handle.at[0] + now[0] - start[0], handle.at[1] + now[1] - start[1]];
      const whole: XY = [Math.round(x), Math.round(y)];
      const isCaught = Math.hypot(x - whole[0], y - whole[1]) < Math.min(MAGNET / camera.scale, 0.2);
      handles.named(handle.name)?.move(tidy(isCaught ? whole : [x, y]));
    };
  }
}
