import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { near, open } from './support/tab.js';

test('the bases for C0 are known in closed form', async () => {
  const tab = await open('polynomials?order=C0&terms=2');
  // Three quarters of the way across is t = 0.5.
  const { x, y, width } = await tab.page.locator('.paper rect').boundingBox();
  await tab.page.mouse.click(x + 0.75 * width, y + 50);
  const [j0, j1] = [Math.sqrt(15) / 4, (0.5 * Math.sqrt(105)) / 4];
  expect((await tab.rows()).flat()).toEqual(near([0.25, 0.75, 0.75 * j0, 0.75 * j1], 5));
  expect(await tab.page.locator('.function').count()).toBe(4);
  await checkShownCode(tab);

  await tab.choose('Basis', 'Jacobi');
  expect((await tab.rows()).flat()).toEqual(near([j0, j1], 5));
  await tab.slide('Derivative', 1);
  expect((await tab.rows()).flat()).toEqual(near([0, 2 * j1], 5));
  await checkShownCode(tab);
});

test.each(['wave', 'peak', 'kink'])('reducing the %s keeps the error within its bound', async (shape) => {
  const tab = await open(`polynomials?topic=reduce&shape=${shape}`);
  for (const order of ['C0', 'C1', 'C2']) {
    await tab.choose('Held at the ends', order);
    const degrees = [];
    for (const power of [0, -1, -2, -8]) {
      await tab.slide('Tolerance', power);
      const [error, bound] = [Number(await tab.figure('Largest')), Number(await tab.figure('MaxError'))];
      expect(error).toBeLessThanOrEqual(bound);
      expect(bound).toBeLessThanOrEqual(10 ** power);
      degrees.push(await tab.answer());
      await checkShownCode(tab);
    }
    expect(degrees).toEqual([...new Set(degrees)].sort((a, b) => a - b));
  }
});

test('each function has a colour of its own, and can be singled out', async () => {
  const tab = await open('polynomials?order=C2&terms=12');
  const shown = (): Promise<string[]> =>
    tab.page.$$eval('.function', (all) =>
      all.map((one) => getComputedStyle(one)).flatMap(({ opacity, stroke }) => (opacity === '1' ? stroke : [])),
    );
  const colours = await shown();
  expect(new Set(colours).size).toBe(18);
  await tab.click('W·J₉');
  expect(await shown()).toEqual([colours[15]]);
  await tab.page.keyboard.press('Enter');
  expect(await shown()).toEqual(colours);
});
