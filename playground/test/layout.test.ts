import { expect, test } from 'vitest';
import { open, type XY } from './support/tab.js';

const VIEWS = ['tangents', 'circles', 'curves', 'polynomials', 'solids?face=1'];
const SMALL = [
  { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true },
  { viewport: { width: 1024, height: 768 }, hasTouch: true },
];

test.each(VIEWS)('in %s nothing covers the code, at any width', async (view) => {
  const tab = await open(view);
  const { page } = tab;
  for (const width of [390, 699, 700, 860, 1024, 1099, 1100, 1280]) {
    await page.setViewportSize({ width, height: 768 });
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    const [code, ...others] = await Promise.all(
      ['.code', '.stage', '.answer', '.controls', '.details'].map((part) => page.locator(part).boundingBox()),
    );
    for (const other of others) {
      const across = Math.min(code.x + code.width, other.x + other.width) - Math.max(code.x, other.x);
      const down = Math.min(code.y + code.height, other.y + other.height) - Math.max(code.y, other.y);
      expect(Math.min(across, down), `at ${width}`).toBeLessThan(1);
    }
    const copy = page.getByRole('button', { name: 'Copy code' });
    await copy.scrollIntoViewIfNeeded();
    expect(await tab.isInSight(copy), `at ${width}`).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test.each(SMALL)('at a width of $viewport.width the answer is in sight from every control', async (options) => {
  const tab = await open('', options);
  for (const view of VIEWS) {
    await tab.go(view);
    const groups = await tab.page.locator('fieldset:visible').all();
    expect(groups.length).toBeGreaterThan(1);
    for (const group of groups) {
      for (const block of ['start', 'end'] as const) {
        const control = group.locator('input:visible, select, button').last();
        await control.evaluate((element, block) => element.scrollIntoView({ block }), block);
        expect(await tab.isInSight(control), view).toBe(true);
        expect(await tab.isInSight(tab.page.locator('.answer')), view).toBe(true);
      }
    }
  }
  expect(await tab.note()).toContain('Face 1: LateralFace()');
});

test('a swipe that starts on a slider scrolls, and only a slide or a tap moves it', async () => {
  const tab = await open('curves', SMALL[0]);
  const slider = tab.page.getByRole('slider', { name: 'Degree' });
  const spot = async (share: number): Promise<XY> => {
    await slider.evaluate((element) => element.scrollIntoView({ block: 'end' }));
    const { x, y, width, height } = await slider.boundingBox();
    return [x + share * width, y + height / 2];
  };
  const path = ([x, y]: XY, [dx, dy]: XY): XY[][] =>
    [0, 1, 2, 3, 4, 5].map((k) => [[x + (k * dx) / 5, y + (k * dy) / 5]]);
  const swipe = ([from, ...rest]: XY[][]) => tab.swipe(from, ...rest);

  await tab.page.touchscreen.tap(...(await spot(0.03)));
  await expect.poll(tab.note).toContain('degree 1');
  await swipe(path(await spot(0.03), [170, 4]));
  await expect.poll(tab.note).toContain('degree 4');

  const start = await spot(0.8);
  const before = await tab.page.evaluate(() => scrollY);
  await swipe(path(start, [-10, -150]));
  await tab.page.waitForFunction((before) => scrollY > before + 50, before);
  expect(await tab.note()).toContain('degree 4');
  expect(await slider.inputValue()).toBe('4');
});

test.each([{ viewport: { width: 1280, height: 800 } }, ...SMALL])(
  'at a width of $viewport.width no handle starts under a button',
  async (options) => {
    const tab = await open('', options);
    for (const view of ['curves', 'curves?poles=-40,0,0,-9,30,9,30,5,30,0', 'circles?tool=intersect', 'tangents']) {
      await tab.go(view);
      const buttons = await tab.page.locator('.zoom').boundingBox();
      const rights = await tab.page.$$eval('.handle', (all) => all.map((one) => one.getBoundingClientRect().right));
      expect(Math.max(...rights), view).toBeLessThan(buttons.x);
    }
    await tab.go('curves');
    await tab.drag([
      [7, 3],
      [6, 1],
    ]);
    expect(await tab.code()).toContain('[6, 1]');
  },
);

test('a resize keeps a zoom, and Fit to the screen takes in the solutions', async () => {
  const tab = await open('tangents?make=Circ2d2TanRad&a=point,-1,0&b=point,1,0');
  await tab.click('Zoom in');
  const scale = await tab.scale();
  await tab.page.setViewportSize({ width: 1200, height: 700 });
  await expect
    .poll(() => tab.page.$eval('.paper .axis', (axis) => axis.getBBox().height - axis.ownerSVGElement.clientHeight))
    .toBeCloseTo(0, -0.5);
  expect(await tab.scale()).toBeCloseTo(scale, 2);

  await tab.slide('Radius', 10);
  await tab.click('Fit to the screen');
  const stage = await tab.page.locator('.stage').boundingBox();
  const [[left, top], [right, bottom]] = [await tab.pixel([-10, 19.95]), await tab.pixel([10, -19.95])];
  expect(Math.min(left - stage.x, stage.x + stage.width - right)).toBeGreaterThan(0);
  expect([top - stage.y, stage.y + stage.height - bottom]).toEqual([
    expect.closeTo(24, -0.5),
    expect.closeTo(24, -0.5),
  ]);

  // A circle that is nearly a line is left out, or nothing else could be seen.
  await tab.go('tangents?a=point,-4,4&b=point,0,-0.04&c=point,4,-4');
  expect(await tab.scale()).toBeGreaterThan(20);
});
