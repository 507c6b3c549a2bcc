import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { open, type XY } from './support/tab.js';

test('a pole is dragged to make a parabola, whose length and sag are known', async () => {
  const tab = await open('curves?poles=-2,2,0,2,2,2&deflection=0&count=5');
  expect([await tab.answer(), await tab.figure('Chords'), await tab.figure('Arc between points')]).toEqual([
    4,
    '1',
    '1',
  ]);

  // y = 1.5 + x²/8, which hangs half a unit below its chord.
  await tab.drag([
    [0, 2],
    [0, 1],
  ]);
  const length = Math.sqrt(5) + 4 * Math.asinh(0.5);
  expect(await tab.answer()).toBeCloseTo(length, 8);
  expect(Number(await tab.figure('Arc between points'))).toBeCloseTo(length / 4, 5);
  expect([await tab.figure('Chords'), await tab.figure('Largest deviation')]).toEqual(['1', '0.5']);
  expect(await tab.page.locator('.spaced').count()).toBe(5);
  await checkShownCode(tab);
});

test('a closed spline of degree 1 is its polygon', async () => {
  const tab = await open('curves?poles=0,0,4,0,0,3&degree=1');
  await tab.page.getByRole('switch', { name: 'Closed' }).check();
  expect(await tab.answer()).toBe(12);
  await checkShownCode(tab);
});

test('the largest deviation is within the deflection, and not far within', async () => {
  const tab = await open('curves');
  for (const power of [-0.5, -1, -2, -3]) {
    await tab.slide('Deflection', power);
    const share = Number(await tab.figure('Largest deviation')) / Number(await tab.figure('Deflection allowed'));
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThan(0.8);
    const strokes = (await tab.page.getAttribute('.chords', 'd')).split('L').length - 1;
    expect(strokes).toBe(Number(await tab.figure('Chords')));
    await checkShownCode(tab);
  }
});

test('a spline of no length is told in words', async () => {
  const tab = await open('curves?poles=1,1,1,1,1,1');
  expect(await tab.note()).toContain('one place');
  await checkShownCode(tab);
});

test('a deviation just within its limit does not read as the limit', async () => {
  // A parabola sags by half the height of its middle pole.
  const tab = await open('curves?poles=-2,0,0,0.4999,2,0&deflection=0.25');
  expect(await tab.figure('Largest deviation')).toBe('0.24995');
  await checkShownCode(tab);
});

test('a tap adds a pole between those that shape the curve there, or past the nearer end', async () => {
  const tab = await open('curves');
  const [row, ring] = ['poles=-4,0,-2,0,0,0,2,0,4,0', 'closed=1&poles=4,0,0,4,-4,0,0,-4'];
  const cases: [query: string, at: XY, pole: number][] = [
    [row, [-3, 0], 2],
    [row, [1, 1], 4],
    [row, [-6, 1], 1],
    [row, [6, 1], 6],
    ...[1, 2, 3].flatMap((degree): typeof cases => [
      [`${ring}&degree=${degree}`, [2, 2], 2],
      [`${ring}&degree=${degree}`, [-2, -2], 4],
      [`${ring}&degree=${degree}`, [2, -2], 5],
    ]),
  ];
  for (const [query, at, pole] of cases) {
    await tab.go(`curves?${query}`);
    await tab.page.mouse.click(...(await tab.pixel(at)));
    expect(await tab.page.getAttribute('[data-selected]', 'data-name'), `${query} at ${at}`).toBe(`pole ${pole}`);
  }
});

test('at the limits, thousands of chords take few elements and few samples', async () => {
  const poles = Array.from({ length: 30 }, (_, i) => [1000 * Math.cos(2 * i), 1000 * Math.sin(2 * i)].map(Math.round));
  const tab = await open(`curves?poles=${poles}&closed=1&degree=2&count=100&deflection=0.001`);
  expect(Number(await tab.figure('Chords'))).toBeGreaterThan(5000);
  expect(await tab.page.locator('.paper *').count()).toBeLessThan(400);
  expect(await tab.code()).toContain('k < 4;');
  expect(Number(await tab.figure('Largest deviation'))).toBeGreaterThan(0.0009);
  await checkShownCode(tab);
});
