import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { near, open, type Tab, type XY } from './support/tab.js';

const coloursOf = (tab: Tab): Promise<[string, string][]> =>
  tab.page.$$eval('.solution', (all) => all.map((one) => [one.dataset.branch, getComputedStyle(one).stroke]));

const byRadius = (rows: number[][]): number[][] => rows.toSorted((a, b) => a[2] - b[2]);

test('the sides of a 3-4-5 triangle have an incircle of radius 1, and excircles of 2, 3 and 6', async () => {
  const tab = await open('tangents?a=line,0,0,1,0&b=line,0,3,4,-3&c=line,0,1,0,-1');
  expect(await tab.headline()).toBe('4 solutions');
  expect(byRadius(await tab.rows())).toEqual([
    [1, 1, 1],
    [-2, 2, 2],
    [3, -3, 3],
    [6, 6, 6],
  ]);
  expect(await tab.page.locator('.contact').count()).toBe(12);

  await tab.choose('Qualifier of a', 'Enclosed');
  await tab.choose('Qualifier of b', 'Outside');
  await tab.choose('Qualifier of c', 'Enclosed');
  expect(await tab.rows()).toEqual([[1, 1, 1]]);
  await checkShownCode(tab);

  // The circle and its points of tangency are drawn where they belong.
  const drawn = await tab.page.$$eval('.solution, .contact', (all) =>
    all.map((one) => one.getBoundingClientRect()).map(({ x, y, width, height }) => [x + width / 2, y + height / 2]),
  );
  const places: XY[] = [
    [1, 1],
    [1, 0],
    [1.6, 1.8],
    [0, 1],
  ];
  for (const [i, place] of places.entries()) expect(drawn[i]).toEqual(near(await tab.pixel(place), 0));
});

test('a fillet follows a circle that is dragged and sized, and a line that is dragged and turned', async () => {
  const tab = await open('tangents?make=Circ2d2TanRad&a=line,-5,-3,2,0&qa=Enclosed&b=circle,2,0,1&qb=Outside');
  const centres = async (): Promise<number[][]> => (await tab.rows()).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  await tab.drag([
    [2, 0],
    [0, 2],
  ]);
  await tab.drag([
    [1, 2],
    [3, 2],
  ]);
  expect(await centres()).toEqual([
    [-4, -1, 2],
    [4, -1, 2],
  ]);
  // By its outline, away from its handles.
  await tab.drag([
    [5, -3],
    [5, -4],
  ]);
  expect(await centres()).toEqual([
    [-3, -2, 2],
    [3, -2, 2],
  ]);
  await tab.drag([
    [-3, -4],
    [-5, -2],
  ]);
  await tab.choose('Qualifier of a', 'Outside');
  expect(await centres()).toEqual([
    [-3, -2, 2],
    [-3, 6, 2],
  ]);
  await checkShownCode(tab);
});

test('a solution keeps its colour through a drag, while others come and go', async () => {
  const tab = await open('tangents?a=circle,-3,0,1.5&b=circle,3,0,1&c=circle,0,3,1');
  let before = new Map(await coloursOf(tab));
  const counts = new Set<number>();
  const path = Array.from({ length: 25 }, (_, i): XY => [-i / 4, 3 - i / 6]);
  await tab.drag(path, async () => {
    const now = new Map(await coloursOf(tab));
    for (const [key, colour] of now) if (before.has(key)) expect(colour, key).toBe(before.get(key));
    expect(new Set(now.values()).size).toBe(now.size);
    counts.add(now.size);
    before = now;
  });
  expect([...counts]).toEqual(expect.arrayContaining([8, 4]));
});

test('"none" and "infinitely many" are told in words', async () => {
  const tab = await open('tangents');
  await tab.click('None');
  expect(await tab.headline()).toBe('No solution');
  await checkShownCode(tab);
  await tab.click('Endless');
  expect(await tab.headline()).toBe('Infinitely many solutions');
  expect(await tab.page.locator('.solution').count()).toBe(0);
  await checkShownCode(tab);
});

test('the code gives the table for every construction, kind and qualifier on offer', async () => {
  const tab = await open('tangents');
  const list = tab.page.getByRole('combobox', { name: 'Construction' });
  const makes = await list.locator('option').evaluateAll((options) => options.map((option) => option.value));
  expect(makes).toHaveLength(9);
  for (const make of makes) {
    await tab.click('Reset this view');
    await list.selectOption(make);
    expect(await tab.code()).toContain(`new ${make}(`);
    await checkShownCode(tab);
    for (const radio of await tab.page
      .getByRole('radiogroup', { name: / of [ab]$/ })
      .getByRole('radio')
      .all()) {
      if (await radio.isDisabled()) continue;
      await radio.dispatchEvent('click');
      await checkShownCode(tab);
    }
  }
});

test('a link gives the colours that its sender saw', async () => {
  const tab = await open('tangents');
  for (const to of [
    [-1.5, 0.5],
    [0, -4],
    [5, 0],
  ] as XY[]) {
    await tab.go('tangents');
    await tab.drag([[0.2, 3.6], [0, 2], to]);
    const colours = await coloursOf(tab);
    expect(colours.length).toBeGreaterThan(1);
    await tab.reload();
    expect(await coloursOf(tab)).toEqual(colours);
  }
});

test('with the centre on a circle, a colour stays with its circle though the key changes', async () => {
  const tab = await open('tangents?make=Circ2d2TanOn&a=circle,4,-3,1&b=circle,3,-1,3&c=circle,1.2,1,2.13');
  const circles = async () => {
    const [colours, rows] = [await coloursOf(tab), await tab.rows()];
    return colours.map(([key, colour], i) => ({ key, colour, x: rows[i][0], y: rows[i][1] }));
  };
  const before = await circles();
  await tab.page.locator('[data-name="c"]').press('ArrowRight');
  const after = await circles();
  const heirs = before.map(({ x, y }) =>
    after.reduce((a, b) => (Math.hypot(a.x - x, a.y - y) < Math.hypot(b.x - x, b.y - y) ? a : b)),
  );
  expect(heirs.map(({ key }) => key)).not.toEqual(before.map(({ key }) => key));
  expect(heirs.map(({ colour }) => colour)).toEqual(before.map(({ colour }) => colour));
  expect(new Set(after.map(({ colour }) => colour)).size).toBe(after.length);
  expect(await tab.result()).toContain('digit can change');
  await tab.reload();
  expect(await circles()).toEqual(after);
});

test('a circle is dragged by its inside, and the smaller of two first', async () => {
  const tab = await open('tangents?make=Lin2d2Tan&a=circle,0,0,1.5&b=circle,0,1,4');
  await tab.drag([
    [-0.5, -0.5],
    [-1.5, -0.5],
  ]);
  await tab.drag([
    [2, 3],
    [3, 3],
  ]);
  expect(await tab.code()).toContain('a = new Circ2d(new Pnt2d(-1, 0), 1.5)');
  expect(await tab.code()).toContain('b = new Circ2d(new Pnt2d(1, 1), 4)');
});

test('solutions with one centre and the same letters keep their colours apart', async () => {
  const tab = await open('tangents?make=Circ2d2TanOn&a=circle,2,-2,4&b=circle,1.6,-0.3,4&c=circle,-2,-1,2.5');
  const inOrderOfSize = async (): Promise<string[]> => {
    const [colours, rows] = [await coloursOf(tab), await tab.rows()];
    return byRadius(rows).map((row) => colours[rows.indexOf(row)][1]);
  };
  const colours = await inOrderOfSize();
  expect(colours).toHaveLength(6);
  for (const x of ['1.61', '1.62', '1.63', '1.64', '1.65', '1.66']) {
    await tab.type('x of b', x);
    expect(await inOrderOfSize()).toEqual(colours);
  }
});
