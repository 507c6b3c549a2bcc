// The kernel and each view in the other two engines. The rest of the tests run in Chromium.
import type * as tscade from 'tscade';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { firefox, webkit, type Driver } from './support/other-browsers.js';
import type { XY } from './support/tab.js';

const { PI } = Math;

/** Runs in the browser. */
function tryKernel(kernel: typeof tscade): number[] {
  const {
    AbscissaPoint,
    BezierCurve2d,
    BRepGProp,
    BRepTools,
    Circ2d3Tan,
    IncrementalMesh,
    Pnt2d,
    StlAPI,
    Torus,
    Wedge,
  } = kernel;
  const corners = [new Pnt2d(0, 0), new Pnt2d(4, 0), new Pnt2d(0, 3)] as const;
  const parabola = new BezierCurve2d([new Pnt2d(-2, 2), new Pnt2d(0, 1), new Pnt2d(2, 2)]);
  const torus = BRepTools.Read(new TextEncoder().encode(BRepTools.Write(new Torus(4, 1).Solid())));
  const axes = new kernel.Ax2(new kernel.Pnt(0, 0, 0), new kernel.Dir(0, 0, 1));
  const box = new IncrementalMesh(new Wedge(axes, 1, 2, 3, 1).Solid(), { angle: 0.3 }).ThisSolution(1);
  return [
    new Circ2d3Tan(...corners).ThisSolution(1).Radius(),
    AbscissaPoint.Length(parabola),
    BRepGProp.VolumeProperties(torus).Mass(),
    StlAPI.Write(box).length,
  ];
}

/** A link, what its answer must be, and what its picture must hold. */
const VIEWS = [
  ['tangents', '8 solutions', '.solution'],
  ['circles?points=3,0,0,3,-3,0', 'Radius 3', '.solution'],
  ['curves?poles=0,0,4,0,0,3&degree=1&closed=1', 'Length 12', '.chords'],
  ['polynomials?order=C0&terms=2', '4 functions', '.function'],
  ['solids?shape=wedge', 'Volume 48', 'canvas, .blank:not([hidden])'],
];

describe.each([
  ['Firefox', firefox],
  ['WebKit', webkit],
])('%s', (_, start) => {
  let driver: Driver;
  const headline = (): Promise<string> => driver.evaluate(`document.querySelector('.answer h2')?.textContent`);
  const go = (hash: string): Promise<string> => driver.evaluate(`location.hash = '${hash}'`);

  beforeAll(async () => {
    driver = await start();
    await driver.goto(`${inject('url')}#circles`);
    await driver.evaluate(`void (window.faults = [], onerror = (text) => faults.push(text),
      onunhandledrejection = ({ reason }) => faults.push(String(reason)))`);
  }, 180_000);
  afterAll(() => driver?.close());

  test('the kernel gives the closed forms', async () => {
    const figures = await driver.evaluate(`import('${inject('url')}kernel/tscade.js').then(${tryKernel})`);
    const known = [2.5, Math.sqrt(5) + 4 * Math.asinh(0.5), 8 * PI * PI, 84 + 50 * 12];
    expect(figures).toEqual(known.map((value) => expect.closeTo(value, 7)));
  });

  test.each(VIEWS)('%s gives "%s" and a picture', async (hash, answer, drawn) => {
    await go(hash);
    await expect.poll(headline).toBe(answer);
    const box = `document.querySelector('.stage :is(${drawn})').getBoundingClientRect()`;
    expect(await driver.evaluate(`Math.min(${box}.width, ${box}.height)`)).toBeGreaterThan(20);
    expect(await driver.evaluate('faults')).toEqual([]);
  });

  test('a point is dragged', async () => {
    await go('circles?points=4,0,0,4,-4,0,2,1');
    await expect.poll(() => driver.evaluate(`document.querySelectorAll('.residual').length`)).toBe(4);
    const place = (n: number): Promise<XY> =>
      driver.evaluate(`(({ x, y, width, height }) => [x + width / 2, y + height / 2])(
        document.querySelector('[data-name="point ${n}"]').getBoundingClientRect())`);
    const [[x, top], [, middle]] = [await place(2), await place(1)];
    await driver.drag(await place(4), [x, 2 * middle - top]);
    await expect.poll(headline).toBe('Radius 4');
    expect(await driver.evaluate('faults')).toEqual([]);
  });
});
