import { readFileSync } from 'node:fs';
import { Assembly, BRepPrimAPI, BRepTools, STEPCAFControl, STEPControl, Trsf, Vec } from 'tscade';
import { expect, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { open, PHONE, type Tab } from './support/tab.js';

const box = BRepPrimAPI.MakeBox(10, 10, 10);
const raised = (assembly: Assembly, z: number): Assembly => assembly.Moved(Trsf.Translation(new Vec(0, 0, z)));
const MARKUP = '<img src=x onerror=alert(1)>';

/** A blue block between two red ones, which are in a group. */
function tower(): string {
  const block = new Assembly({ name: 'block', shape: box, color: [1, 0, 0] });
  const ends = new Assembly({ name: 'ends', children: [block.Named('low'), raised(block, 20).Named('high')] });
  const middle = raised(new Assembly({ name: MARKUP, shape: box, color: [0, 0, 1] }), 10);
  return STEPCAFControl.Write(new Assembly({ name: 'tower', children: [ends, middle] }), { unit: 'inch' });
}

async function opened(text: string, options = {}): Promise<Tab> {
  const tab = await open('solids?eye=0,0&axes=0', options);
  await tab.drop('model.dat', text);
  await tab.settled();
  return tab;
}

/** Red, green and blue of the picture, on its upright middle line, at a share of its height. */
async function colourAt(tab: Tab, share: number): Promise<number[]> {
  const { x, y, width, height } = await tab.page.locator('canvas').boundingBox();
  const png = await tab.page.screenshot({ clip: { x: x + width / 2, y: y + share * height, width: 1, height: 1 } });
  return tab.page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [...png],
  );
}

async function hueAt(tab: Tab, share: number): Promise<string> {
  const [r, g, b] = await colourAt(tab, share);
  return r > 2 * Math.max(g, b) ? 'red' : b > 2 * Math.max(r, g) ? 'blue' : r > g && g > 1.5 * b ? 'picked' : 'other';
}

const huesOf = async (tab: Tab): Promise<string[]> => [
  await hueAt(tab, 0.22),
  await hueAt(tab, 0.5),
  await hueAt(tab, 0.78),
];
const names = (tab: Tab): Promise<string[]> => tab.page.locator('.tree .name:visible').allTextContents();

test('a STEP file is known by its contents, and shown with its colours and its tree', async () => {
  const text = tower();
  const tab = await opened(text);
  expect([await tab.answer(), await tab.figure('In the file')]).toEqual([3000, 'inch']);
  await expect.poll(() => huesOf(tab)).toEqual(['red', 'blue', 'red']);
  await checkShownCode(tab, { 'model.dat': text });

  expect(await names(tab)).toEqual(['tower', 'ends', MARKUP]);
  await tab.click('Parts of ends');
  expect(await names(tab)).toEqual(['tower', 'ends', 'block (low)', 'block (high)', MARKUP]);
  await tab.click('block (high)');
  await expect.poll(() => huesOf(tab)).toEqual(['picked', 'blue', 'red']);
  await tab.click(MARKUP);
  expect(await tab.note()).toContain(`Picked: ${MARKUP}, with 6 faces.`);
  expect(await tab.page.locator('.tree [aria-pressed=true]').allTextContents()).toEqual([MARKUP]);
  expect(await tab.page.locator('main img').count()).toBe(0);

  await tab.drop('box.brep', BRepTools.Write(box));
  await tab.settled();
  expect([await tab.answer(), await names(tab)]).toEqual([1000, []]);
});

test('what is behind a transparent part shows through it', async () => {
  const core = new Assembly({ shape: box, color: [1, 0, 0] });
  const pane = new Assembly({ shape: box, color: [0, 0, 1], transparency: 0.95 }).Moved(
    Trsf.Translation(new Vec(11, 0, 0)),
  );
  const tab = await opened(STEPCAFControl.Write(new Assembly({ children: [pane, core] })));
  await expect.poll(() => hueAt(tab, 0.5)).toBe('red');
});

test('the downloads keep the assembly', async () => {
  const tab = await opened(tower());
  const save = async (label: string): Promise<Buffer> => {
    const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.click(label)]);
    return readFileSync(await download.path());
  };
  expect(
    STEPCAFControl.Read(await save('STEP'))
      .Parts()
      .map(({ name }) => name),
  ).toEqual(['block', 'block', MARKUP]);
  expect((await save('glTF')).toString()).toMatch(/^glTF[^]*"name":"high"/);
});

test('a long list comes in batches, and a long name fits a phone', async () => {
  const block = new Assembly({ name: 'x'.repeat(200), shape: box });
  const children = Array.from({ length: 130 }, (_, i) => raised(block, 20 * i));
  const tab = await opened(STEPCAFControl.Write(new Assembly({ children })), PHONE);
  expect((await names(tab)).length).toBe(101);
  await tab.click('30 more');
  expect((await names(tab)).length).toBe(131);
  expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('what cannot be read is listed, and the rest cannot be saved as if it were whole', async () => {
  const text = tower().replace(/^#\d+=PLANE.*/m, '');
  const tab = await opened(text);
  expect(await tab.note()).toContain('Some of the file could not be read');
  expect(await tab.result()).toMatch(/Left out[^]*line \d+/i);
  expect(await tab.page.getByRole('button', { name: 'STEP', exact: true }).isDisabled()).toBe(true);
  await checkShownCode(tab, { 'model.dat': text });
  await tab.drop('cut.step', STEPControl.Write(box).slice(0, 900));
  await tab.settled();
  expect([await tab.headline(), await tab.note()]).toEqual([
    'This file cannot be shown',
    expect.stringMatching(/cut short/),
  ]);
});

test('a plane that is off its edges leaves no volume', async () => {
  const text = BRepTools.Write(box).replace(/(?<=\nSurfaces[^]*\n)1 0 0 10 (?=-?0 -?0 )/, '1 0 0 11 ');
  const tab = await opened(text);
  expect(await tab.note()).toContain('The shape is invalid, so there is no volume. The checker finds 4 faults.');
  expect(await tab.result()).toContain('An edge is 1 off its face');
  expect(await tab.headline()).toContain('Area');
  await checkShownCode(tab, { 'model.dat': text });
});
