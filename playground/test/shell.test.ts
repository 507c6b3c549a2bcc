import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { open, PHONE } from './support/tab.js';

const VIEWS = ['Tangents', 'Circles', 'Curves', 'Polynomials', 'Solids'];

test('only Solids loads three.js and a worker', async () => {
  const tab = await open('');
  for (const name of VIEWS) {
    await tab.page.getByRole('link', { name }).click();
    await tab.page.getByRole('heading', { name, level: 1 }).waitFor();
    await tab.settled();
    expect(await tab.page.evaluate(() => '__THREE__' in window)).toBe(name === 'Solids');
    expect(tab.requests.some((url) => url.includes('worker'))).toBe(name === 'Solids');
    await checkShownCode(tab);
  }
});

test('the state outlasts a reload, a visit to another view, and the way back', async () => {
  const tab = await open('tangents?b=line,3,0,1,2');
  await tab.drag([
    [3, 0],
    [3.37, 1.41],
  ]);
  // As a line again, b must not have a direction that the address has lost.
  await tab.choose('Kind of b', 'Point');
  await tab.page.getByRole('combobox').selectOption('Lin2dTanObl');
  await tab.slide('Angle', 45);
  const code = await tab.code();
  await tab.reload();
  expect(await tab.code()).toBe(code);

  await tab.page.getByRole('link', { name: 'Curves' }).click();
  await expect.poll(tab.headline).toContain('Length');
  await tab.page.goBack();
  await expect.poll(tab.code).toBe(code);
  await tab.page.goForward();
  await expect.poll(tab.headline).toContain('Length');
  await tab.page.getByRole('link', { name: 'Tangents' }).click();
  await expect.poll(tab.code).toBe(code);
  await tab.click('Reset this view');
  await expect.poll(() => new URL(tab.page.url()).hash).toBe('#tangents');
});

test('a damaged value gives way to the initial one, and the others are kept', async () => {
  const tab = await open('tangents');
  const damaged = {
    'tangents?qa=Outside':
      'make=__proto__&a=circle,1,2,-3&b=line,0,0,0,0&c=point,1e999,0&qb=constructor&radius=NaN&colours=1,1,0,2',
    'circles?tool=segment': 'points=1,2,3&a=%E0%A4%A&b=<script>alert(1)</script>',
    'curves?degree=2': `poles=${'1,'.repeat(999)}1&closed=yes&count=&deflection=Infinity`,
    'polynomials?order=C2': 'topic=toString&terms=many&t=0x&&&==?#',
    'solids?shape=sphere': 'radius=big&eye=1&face=-1&axes=2',
  };
  for (const [sound, rest] of Object.entries(damaged)) {
    await tab.go(sound);
    const code = await tab.code();
    await tab.go(`${sound}&${rest}`);
    expect(await tab.code()).toBe(code);
    await expect.poll(() => new URL(tab.page.url()).hash).toBe(`#${sound}`);
  }
  await tab.go('%%%?nowhere');
  expect(await tab.headline()).toBe('8 solutions');
});

test('awkward layouts in the address get an answer, and code that gives it', async () => {
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: -2, max: 2 }), weight: 6 },
    fc.constantFrom(1e-4, -1000, 1000),
  );
  const numbers = (count: number) => fc.array(number, { minLength: count, maxLength: count });
  const figure = fc.oneof(
    ...Object.entries({ point: 2, line: 4, circle: 3 }).map(([kind, n]) => numbers(n).map((all) => [kind, ...all])),
  );
  const points = fc.integer({ min: 2, max: 9 }).chain((count) => numbers(2 * count));
  const one = (words: string) => fc.constantFrom(...words.split(' '));
  const qualifier = one('Unqualified Outside Enclosed Enclosing');
  const make = one(
    'Circ2d3Tan Circ2d2TanRad Circ2d2TanOn Circ2dTanOnRad Circ2dTanCen Lin2d2Tan Lin2dTanPer Lin2dTanObl',
  );
  const states = {
    tangents: { make, a: figure, b: figure, c: figure, qa: qualifier, radius: number, angle: number },
    circles: { tool: one('fit intersect segment tangents'), points, a: figure, b: figure },
    curves: { poles: points, degree: one('1 2 3 7'), closed: one('0 1'), count: number, deflection: number },
  };
  const tab = await open('');
  for (const [view, state] of Object.entries(states)) {
    for (const values of fc.sample(fc.record(state), { seed: 1, numRuns: 40 })) {
      await tab.go(`${view}?${new URLSearchParams(values)}`);
      expect(await tab.page.innerHTML('main')).not.toMatch(/NaN|undefined|Infinity/);
      await checkShownCode(tab);
    }
  }
});

test('the code and the link are copied', async () => {
  const tab = await open('curves', { permissions: ['clipboard-read', 'clipboard-write'] });
  const clipboard = (): Promise<string> => tab.page.evaluate(() => navigator.clipboard.readText());
  await tab.slide('Degree', 2);
  await tab.click('Copy link');
  await expect.poll(clipboard).toMatch(/^http:.*#curves\?degree=2$/);
  await tab.click('Copy code');
  await expect.poll(clipboard).toBe(await tab.code());
});

test('the theme follows the system until it is switched, and is then kept', async () => {
  const tab = await open('', { colorScheme: 'dark' });
  const background = (): Promise<string> => tab.page.$eval('html', (root) => getComputedStyle(root).backgroundColor);
  expect(await background()).toBe('rgb(23, 26, 33)');
  await tab.click('Switch between light and dark');
  await tab.reload();
  expect(await background()).toBe('rgb(255, 255, 255)');
});

test('the keyboard alone adds, moves and removes a point', async () => {
  const tab = await open('circles?points=3,0,0,3,-3,0');
  const { keyboard } = tab.page;
  const focused = (): Promise<string> =>
    tab.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  async function tabTo(name: string): Promise<void> {
    for (let i = 0; i < 30 && !(await focused()).startsWith(name); i++) await keyboard.press('Tab');
    expect(await focused()).toContain(name);
  }
  await tabTo('Add point');
  await keyboard.press('Enter');
  expect(await tab.rows()).toHaveLength(4);
  await tabTo('point 4');
  await keyboard.press('Delete');
  for (const key of ['Shift+ArrowLeft', 'ArrowUp', 'ArrowUp']) await keyboard.press(key);
  expect(await focused()).toBe('point 3, at -4, 0.2');
  expect(await tab.code()).toContain('[3, 0], [0, 3], [-4, 0.2],\n');
});

test('on a phone each view fits the width, and each control has a name', async () => {
  const tab = await open('', PHONE);
  for (const name of VIEWS) {
    await tab.page.getByRole('link', { name }).tap();
    await tab.page.getByRole('heading', { name, level: 1 }).waitFor();
    await tab.settled();
    expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    const outline = await tab.page.locator('body').ariaSnapshot();
    expect(outline).not.toMatch(
      /- (button|slider|spinbutton|radio|radiogroup|switch|combobox|link|application)(?! "|group)/,
    );
  }
});

test('fingers drag, add, pinch, orbit and pick', async () => {
  const tab = await open('circles?points=4,0,0,3,-3,0', PHONE);
  await tab.swipe([await tab.pixel([4, 0])], [await tab.pixel([3, 0])]);
  await expect.poll(tab.headline).toBe('Radius 3');
  await tab.page.touchscreen.tap(...(await tab.pixel([0, -2])));
  expect(await tab.rows()).toHaveLength(4);

  const before = await tab.scale();
  const [x, y] = await tab.pixel([0, 0]);
  await tab.swipe(
    [
      [x - 20, y],
      [x + 20, y],
    ],
    [
      [x - 40, y],
      [x + 40, y],
    ],
  );
  await expect.poll(async () => (await tab.scale()) / before).toBeCloseTo(2, 1);
  expect(await tab.rows()).toHaveLength(4);

  await tab.go('solids?shape=cylinder&angle=360&eye=0,0');
  await tab.swipe([[x, y - 90]], [[x, y + 90]]);
  await tab.page.touchscreen.tap(x, y);
  expect(await tab.figure('Name')).toBe('TopFace()');
  expect(await tab.page.evaluate(() => scrollY)).toBe(0);
});

test.each(['Belt', 'Reset this view'])('Back returns to the layout that "%s" replaced', async (name) => {
  const tab = await open('tangents');
  await tab.drag([
    [2.7, -0.4],
    [4, -2],
  ]);
  const code = await tab.code();
  await tab.click(name);
  const replaced = await tab.code();
  expect(replaced).not.toBe(code);
  // A second press changes nothing, so it must not add to the history.
  await tab.click(name);
  await tab.page.goBack();
  await expect.poll(tab.code).toBe(code);
  await tab.page.goForward();
  await expect.poll(tab.code).toBe(replaced);
});

test('values are typed, and those between the steps of a slider are kept', async () => {
  const tab = await open('tangents?make=Circ2d2TanRad&radius=0.25');
  expect(await tab.code()).toContain('(a, b, 0.25)');
  expect(await tab.type('Radius', '3.14159')).toBe('3.14159');
  expect(await tab.type('x of a', '-2.125')).toBe('-2.125');
  expect(await tab.type('r of a', '-1')).toBe('0.05');
  await tab.choose('Kind of b', 'Line');
  expect([await tab.type('dy of b', '0'), await tab.type('dx of b', '0')]).toEqual(['0', '2']);
  await tab.reload();
  expect(await tab.code()).toContain('new Circ2d(new Pnt2d(-2.125, -0.3), 0.05)');
  expect(await tab.code()).toContain('(a, b, 3.14159)');
  expect([await tab.type('Radius', '99'), await tab.type('Radius', '')]).toEqual(['10', '10']);

  await tab.go('curves?deflection=-2');
  expect(await tab.figure('Deflection allowed')).toBe('0.01');
  expect([await tab.type('Deflection', '0.125'), await tab.type('Points', '7.4')]).toEqual(['0.125', '7']);
  await tab.type('y of the pole', '2.5');
  await tab.reload();
  expect(await tab.code()).toContain('new UniformDeflection(curve, 0.125)');
  expect(await tab.code()).toContain('[7, 2.5]');
});
