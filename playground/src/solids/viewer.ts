import {
  DirectionalLight,
  HemisphereLight,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { zoomButtons } from '../shell/controls.js';
import { html, watchSize } from '../shell/dom.js';
import { arrowOf, listen } from '../shell/gestures.js';
import { clamp, radians, roundTo, type XY } from '../shell/numbers.js';
import type { Store } from '../shell/store.js';
import type { Page } from '../shell/view.js';
import { freeMaterials, Model } from './model.js';
import type { Survey } from './protocol.js';
import type { State } from './state.js';

/** Degrees of orbit for a pixel of drag, and for a press of an arrow key. */
const ORBIT = { pixel: 0.45, key: 10 };

/** The field of view, in degrees, and the distance from which it holds a ball of radius 1. */
const FIELD = 28;
const DISTANCE = 4;

/** The 3D picture of a shape. Dragging orbits it, and a tap picks a face. */
export class Viewer {
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(FIELD, 1, 0.5, 20);
  private readonly renderer: WebGLRenderer;
  private model: Model | undefined;
  /** The radius that fills the stage. */
  private frame = 0;
  /** How far the picture is moved from the middle of the stage, in pixels. */
  private shift: XY = [0, 0];
  private size: XY = [1, 1];
  private request = 0;

  /** A viewer on a page, or `undefined` in a browser that cannot draw in 3D. */
  static on(page: Page, store: Store<State>): Viewer | undefined {
    const label = 'The shape in 3D. The arrow keys orbit it.';
    const canvas = html('canvas', { class: 'paper', tabindex: 0, role: 'application', 'aria-label': label });
    const context = canvas.getContext('webgl2');
    return context ? new Viewer(page, store, canvas, context) : undefined;
  }

  private constructor(
    { stage, signal, onJump }: Page,
    private readonly store: Store<State>,
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearAlpha(0);
    const [sky, lamp] = [new HemisphereLight('#ffffff', '#6f7a98', 1.7), new DirectionalLight('#ffffff', 1.7)];
    sky.position.set(0, 0, 1);
    lamp.position.set(-2, 3, 0);
    this.camera.up.set(0, 0, 1);
    this.scene.add(sky, this.camera.add(lamp));

    const zoom = (factor: number): void => this.zoom(this.middle(), this.middle(), factor);
    stage.prepend(
      canvas,
      zoomButtons(zoom, () => this.fit()),
    );
    listen(canvas, {
      pan: (from, to, factor) => {
        if (factor !== undefined) this.zoom(from, to, factor);
        else this.orbit(ORBIT.pixel * (from[0] - to[0]), ORBIT.pixel * (to[1] - from[1]));
      },
      tap: (at) => this.pick(at),
    });
    canvas.addEventListener('keydown', (event) => {
      const arrow = arrowOf(event);
      if (arrow) this.orbit(-ORBIT.key * arrow[0], -ORBIT.key * arrow[1]);
    });
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
    watchSize(stage, signal, (width, height) => {
      this.size = [width, height];
      this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
      this.renderer.setSize(width, height, false);
      this.redraw();
    });
    store.watch(() => this.redraw());
    onJump(() => this.fit());
    signal.addEventListener('abort', () => {
      cancelAnimationFrame(this.request);
      this.model?.free();
      freeMaterials();
      this.renderer.dispose();
      // A page may have only a few contexts, and one that is merely dropped lasts until it is collected.
      this.renderer.forceContextLoss();
    });
  }

  /** Shows a shape, or none. One that only has new sizes keeps the scale of the last, as long as it fits. */
  show(survey: Survey | undefined, isNew = false): void {
    this.model?.removeFromParent().free();
    this.model = survey && new Model(survey);
    if (this.model) this.scene.add(this.model);
    if (isNew) this.fit();
    else this.redraw();
  }

  private fit(): void {
    [this.frame, this.camera.zoom, this.shift] = [0, 1, [0, 0]];
    this.redraw();
  }

  private middle(): XY {
    return [this.size[0] / 2, this.size[1] / 2];
  }

  private zoom(from: XY, to: XY, wanted: number): void {
    const factor = clamp(this.camera.zoom * wanted, 0.3, 100) / this.camera.zoom;
    const [x, y] = this.middle().map((middle, i) => to[i] - middle - factor * (from[i] - middle - this.shift[i]));
    this.camera.zoom *= factor;
    this.shift = [x, y];
    this.redraw();
  }

  private orbit(east: number, north: number): void {
    const [longitude, latitude] = this.store.state.eye;
    this.store.set({ eye: [roundTo((longitude + east) % 360, 0.1), roundTo(clamp(latitude + north, -89, 89), 0.1)] });
  }

  private pick([x, y]: XY): void {
    if (!this.model) return;
    this.arrange();
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / this.size[0] - 1, 1 - (2 * y) / this.size[1]), this.camera);
    this.store.set({ face: this.model.faceOn(ray), part: 0 });
  }

  /** Brings the camera and the model up to date with the state. */
  private arrange(): void {
    const { camera, model, size, shift } = this;
    const [longitude, latitude] = [radians(this.store.state.eye[0]), radians(clamp(this.store.state.eye[1], -89, 89))];
    const toward = new Vector3(Math.cos(longitude), Math.sin(longitude), Math.tan(latitude));
    camera.position.copy(toward.setLength(DISTANCE));
    camera.lookAt(0, 0, 0);
    // On a stage that is taller than wide, it is the width that must hold the shape.
    camera.fov = FIELD * Math.min(Math.max(size[1] / size[0], 1), 3);
    camera.setViewOffset(...size, -shift[0], -shift[1], ...size);
    if (model) {
      this.frame = Math.max(this.frame, model.radius);
      model.scale.setScalar(model.radius / this.frame);
      model.dress(this.store.state);
    }
    this.scene.updateMatrixWorld();
  }

  private redraw(): void {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => {
      this.arrange();
      this.renderer.render(this.scene, this.camera);
    });
  }
}
