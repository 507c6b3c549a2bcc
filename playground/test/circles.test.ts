import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { near, numbersIn, open } from './support/tab.js';

test('points are dragged, added and removed, and the fit follows', async () => {
  const tab = await open('circles?points=4,0,0,3,-3,0');
  await tab.drag([
    [4, 0],
    [3, 0],
  ]);
  expect([await tab.answer(), await tab.figure('Centre'), await tab.figure('RMS residual')]).toEqual([3, '0, 0', '0']);

  await tab.page.mouse.click(...(await tab.pixel([0, -4])));
  expect(await tab.rows()).toHaveLength(4);
  await checkShownCode(tab);
  await tab.page.mouse.dblclick(...(await tab.pixel([0, -4])));
  expect([await tab.answer(), (await tab.rows()).length]).toEqual([3, 3]);
  // Three is the least.
  await tab.page.mouse.dblclick(...(await tab.pixel([0, 3])));
  expect(await tab.rows()).toHaveLength(3);

  await tab.drag([
    [0, 3],
    [0, 0],
  ]);
  expect(await tab.headline()).toBe('No circle fits');
  await checkShownCode(tab);
});

test('points by turns half a unit outside and inside a circle have those residuals', async () => {
  const tab = await open('circles?points=4.5,0,0,3.5,-4.5,0,0,-3.5');
  expect([await tab.answer(), await tab.figure('Largest residual')]).toEqual([4, '0.5']);
  expect((await tab.rows()).flat()).toEqual([0.5, -0.5, 0.5, -0.5]);
  expect(await tab.page.locator('.residual').count()).toBe(4);
  await checkShownCode(tab);
});

test('intersections', async () => {
  const tab = await open('circles?tool=intersect&a=circle,0,0,5&b=line,0,3,1,0');
  expect(await tab.rows()).toEqual([
    [-4, 3],
    [4, 3],
  ]);
  await checkShownCode(tab);
  await tab.drag([
    [0, 3],
    [0, 5],
  ]);
  expect([await tab.headline(), await tab.rows()]).toEqual(['1 common point', [[0, 5]]]);
  await tab.choose('Kind of a', 'Line');
  await tab.choose('Kind of b', 'Circle');
  expect(await tab.headline()).toBe('No common point');
  await checkShownCode(tab);
  await tab.go('circles?tool=intersect&a=circle,0,0,2&b=circle,0,0,2');
  expect(await tab.headline()).toBe('Infinitely many points');
  await checkShownCode(tab);
});

test('a chord at half the radius cuts off r²·(π/3 − √3/4), on either side', async () => {
  const tab = await open('circles?tool=segment&a=circle,0,0,4&b=line,5,2,1,0');
  for (const y of [2, -2]) {
    if (y < 0)
      await tab.drag([
        [5, 2],
        [5, y],
      ]);
    expect(await tab.answer()).toBeCloseTo(16 * (Math.PI / 3 - Math.sqrt(3) / 4), 6);
    const { y: top, height } = await tab.page.locator('.wash').boundingBox();
    expect(top + height / 2).toBeCloseTo((await tab.pixel([0, 1.5 * y]))[1], 0);
    await checkShownCode(tab);
  }
  await tab.drag([
    [5, -2],
    [5, 5],
  ]);
  expect(await tab.headline()).toBe('No segment');
  await checkShownCode(tab);
});

test('tangents from a point outside, on and inside a circle', async () => {
  const tab = await open('circles?tool=tangents&a=circle,0,0,3&b=point,-5,0');
  expect(numbersIn(await tab.figure('Length of each'))).toEqual([4]);
  expect((await tab.rows()).flat()).toEqual(near([-1.8, -2.4, -1.8, 2.4]));
  await checkShownCode(tab);
  await tab.drag([
    [-5, 0],
    [0, 3],
  ]);
  expect(await tab.headline()).toBe('1 tangent');
  await tab.drag([
    [0, 3],
    [0, 2],
  ]);
  expect(await tab.headline()).toBe('No tangent');
  await checkShownCode(tab);
});

test.each(['circles?points', 'curves?poles'])('in %s, Remove takes the point last dragged or tapped', async (start) => {
  const tab = await open(`${start}=4,0,2,3,-2,3,-4,0,-2,-3,2,-3`);
  await tab.drag([
    [2, 3],
    [2, 4],
  ]);
  await tab.click('Remove');
  expect(await tab.code()).toContain('  [4, 0], [-2, 3], [-4, 0], [-2, -3], [2, -3],\n');
  await tab.page.mouse.click(...(await tab.pixel([-4, 0])));
  expect(await tab.page.getAttribute('[data-selected]', 'aria-label')).toContain('3, at -4, 0');
  await tab.click('Remove');
  await tab.click('Remove');
  expect(await tab.code()).toContain('  [4, 0], [-2, 3], [-2, -3],\n');
});
