import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { BRepBuilderAPI, BRepGProp, BRepTools, Cylinder, Explorer, Pnt, Sphere, Torus } from 'tscade';
import { expect, onTestFinished, test } from 'vitest';
import { checkShownCode } from './support/shown-code.js';
import { near, open, type Tab } from './support/tab.js';

const { PI } = Math;
const BRACKET = new URL('../../examples/bracket.brep', import.meta.url);

const centreOf = async (tab: Tab): Promise<number[]> =>
  (await Promise.all(['x', 'y', 'z'].map((name) => tab.figure(name)))).map(Number);

async function middleOf(tab: Tab): Promise<[number, number]> {
  const { x, y, width, height } = await tab.page.locator('canvas').boundingBox();
  return [x + width / 2, y + height / 2];
}

async function save(tab: Tab, label: string): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.click(label)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Writes a file that lasts as long as the test, and gives its path. */
function onDisk(text: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'tscade-part-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'part.brep'), text);
  return join(folder, 'part.brep');
}

function rings(count: number): string {
  const all = Array.from({ length: count }, (_, i) => new Torus(new Pnt(0, 0, 3 * i), 5 + i / 100, 1).Solid());
  return BRepTools.Write(BRepBuilderAPI.MakeCompound(all));
}

test('each primitive follows its sliders, and has the volume and centre of its closed form', async () => {
  const tab = await open('solids?angle=360');
  const cases = [
    ['Cylinder', { Radius: 2, Height: 3 }, 12 * PI, [0, 0, 1.5]],
    ['Cone', { Radius: 3, 'Top radius': 0, Height: 4 }, 12 * PI, [0, 0, 1]],
    ['Sphere', { Radius: 3, 'Least latitude': -30, 'Greatest latitude': 30 }, 24.75 * PI, [0, 0, 0]],
    ['Wedge', { 'Length dx': 6, 'Width dy': 3, 'Height dz': 2, 'Far length ltx': 0 }, 18, [2, 1, 1]],
    ['Torus', { 'Major radius': 4, 'Minor radius': 2, Angle: 180 }, 16 * PI * PI, [0, 8.5 / PI, 0]],
  ] as const;
  for (const [label, sizes, volume, centre] of cases) {
    await tab.page.getByRole('combobox', { name: 'Shape' }).selectOption({ label });
    for (const [name, value] of Object.entries(sizes)) await tab.slide(name, value);
    expect(await tab.answer(), label).toBeCloseTo(volume, 3.9);
    expect(await centreOf(tab), label).toEqual(near([...centre], 5));
    await tab.click('Next face');
    await checkShownCode(tab);
  }
  await tab.go('solids?shape=revolution&face=1');
  expect(await tab.figure('Kind')).toBe('SurfaceOfRevolution');
  await checkShownCode(tab);
});

test('a box has the principal axes and moments of its closed form', async () => {
  const tab = await open('solids?shape=wedge&dx=6&dy=4&dz=2&ltx=6');
  expect(await tab.page.locator('tbody th').allTextContents()).toEqual(['80', '160', '208']);
  expect((await tab.rows()).flat().map(Math.abs)).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1]);
});

test('a cone with equal radii is shown as the cylinder that it is', async () => {
  const tab = await open('solids?shape=cone&radius=2&height=3&angle=360');
  await tab.slide('Top radius', 2);
  expect(await tab.answer()).toBeCloseTo(12 * PI, 4);
  expect(await tab.note()).toContain('Radius and Top radius are equal');
  await checkShownCode(tab);
  await tab.slide('Top radius', 0);
  expect(await tab.answer()).toBeCloseTo(4 * PI, 4);
});

test('the shape is drawn, orbited and picked', async () => {
  const tab = await open('solids?shape=cylinder&radius=2&height=5&angle=360&eye=0,0&axes=0');
  const { mouse, keyboard } = tab.page;
  const [x, y] = await middleOf(tab);
  const spot = (): Promise<Buffer> => tab.page.screenshot({ clip: { x, y: y - 30, width: 4, height: 4 } });
  const plain = await spot();
  await mouse.click(x, y + 10);
  expect([await tab.figure('Name'), await tab.figure('Kind')]).toEqual(['LateralFace()', 'CylindricalSurface']);
  expect(Number(await tab.figure('Face area'))).toBeCloseTo(20 * PI, 4);
  await expect.poll(async () => (await spot()).equals(plain)).toBe(false);

  await mouse.down();
  await mouse.move(x, y + 190, { steps: 3 });
  await mouse.up();
  expect(await tab.figure('Name')).toBe('LateralFace()');
  await tab.reload();
  await mouse.click(x, y);
  expect([await tab.figure('Name'), await tab.figure('Kind')]).toEqual(['TopFace()', 'Plane']);

  for (let i = 0; i < 17; i++) await keyboard.press('ArrowUp');
  await mouse.click(x, y);
  expect(await tab.figure('Name')).toBe('BottomFace()');
  await mouse.click(x - 300, y);
  expect(await tab.result()).not.toContain('Face area');
});

test('the downloads hold the shape', async () => {
  const tab = await open('solids?shape=wedge&dx=6&dy=4&dz=3&ltx=2');
  const brep = await save(tab, '.brep');
  expect(brep.name).toBe('Wedge.brep');
  expect(BRepGProp.VolumeProperties(BRepTools.Read(brep.bytes)).Mass()).toBeCloseTo(48, 9);

  const stl = await save(tab, 'STL');
  const corners = new STLLoader().parse(new Uint8Array(stl.bytes).buffer).getAttribute('position').array;
  let volume = 0;
  for (let i = 0; i < corners.length; i += 9) {
    const [ax, ay, az, bx, by, bz, cx, cy, cz] = corners.subarray(i, i + 9);
    volume += (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6;
  }
  expect([stl.name, corners.length / 9, volume]).toEqual(['Wedge.stl', 12, expect.closeTo(48, 5)]);
});

test('a dropped file is measured, and its name stays text', async () => {
  const tab = await open('solids');
  const name = `<img src=x onerror=alert(1)>'); throw 1; ('\\ \u2028.brep`;
  const text = BRepTools.Write(new Sphere(new Pnt(1e6, 2, 3), 3).Solid());
  await tab.drop(name, text);
  await tab.settled();
  expect(await tab.answer()).toBeCloseTo(36 * PI, 4);
  expect(await centreOf(tab)).toEqual([1e6, 2, 3]);
  expect(await tab.note()).toBe(`${name}, with 1 face.`);
  expect(await tab.page.locator('main img').count()).toBe(0);
  await tab.page.mouse.click(...(await middleOf(tab)));
  expect(await tab.figure('Kind')).toBe('SphericalSurface');
  await checkShownCode(tab, { [name]: text });

  await tab.reload();
  expect(await tab.headline()).toBe('No file is open');
});

test('the sample part gives the same as its file from the file chooser', async () => {
  const tab = await open('solids?shape=bracket');
  const result = await tab.result();
  await checkShownCode(tab, { 'bracket.brep': readFileSync(BRACKET, 'utf8') });
  await tab.go('solids?shape=file');
  const [chooser] = await Promise.all([tab.page.waitForEvent('filechooser'), tab.click('Open a STEP or .brep file')]);
  await chooser.setFiles({ name: 'bracket.brep', mimeType: 'text/plain', buffer: readFileSync(BRACKET) });
  await expect.poll(tab.result).toBe(result);
});

test('an open or inside-out shell shows no volume', async () => {
  const tab = await open('solids');
  const tube = new Cylinder(1, 2);
  const hidden = BRepBuilderAPI.MakeCompound([new Sphere(new Pnt(9, 0, 0), 5).Solid(), tube.Solid().Reversed()]);
  const cases = [
    [tube.LateralFace(), 'The shell is open', 'Area', 4 * PI],
    [tube.Solid().Reversed(), 'The shell is inside out', 'Area', 6 * PI],
    [hidden, 'A shell is inside out', 'Area', 106 * PI],
    [tube.TopWire(), 'There are no faces', 'Length', 2 * PI],
  ] as const;
  for (const [shape, reason, measure, size] of cases) {
    const text = BRepTools.Write(shape);
    await tab.drop('part.brep', text);
    await tab.settled();
    expect(await tab.note()).toContain(`${reason}, so there is no volume.`);
    expect(await tab.headline()).toContain(measure);
    expect(await tab.answer()).toBeCloseTo(size, 3.9);
    expect((await tab.result()) + (await tab.code())).not.toContain('Volume');
    await checkShownCode(tab, { 'part.brep': text });
  }
  await tab.drop('empty.brep', BRepTools.Write(BRepBuilderAPI.MakeCompound([])));
  await tab.settled();
  expect(await tab.headline()).toBe('Nothing to measure');
});

test('a bad file shows its error, and the next file is read', async () => {
  const tab = await open('solids');
  const good = BRepTools.Write(new Sphere(1).Solid());
  for (const text of ['', '<h1>no shape</h1>', good.slice(0, good.length / 2)]) {
    await tab.drop('bad.brep', text);
    await tab.settled();
    expect(await tab.headline()).toBe('This file cannot be shown');
    expect(() => BRepTools.Read(text)).toThrow((await tab.note()).replace('bad.brep: ', ''));
    expect(await tab.page.getByRole('button', { name: 'STL' }).isDisabled()).toBe(true);
  }
  await tab.drop('good.brep', good);
  await tab.settled();
  expect(await tab.answer()).toBeCloseTo((4 * PI) / 3, 5);
});

test('long work shows its progress, leaves the page live, and can be stopped', async () => {
  const tab = await open('solids?turn=3');
  await tab.drop('rings.brep', rings(400));
  await tab.page.waitForFunction(() => document.querySelector('progress').position > 0);
  expect(await tab.page.textContent('.progress span')).toBe('Meshing');
  await tab.click('Stop');
  expect(await tab.headline()).toBe('Stopped');
  await tab.page.getByRole('combobox', { name: 'Shape' }).selectOption('wedge');
  await expect.poll(tab.headline).toBe('Volume 48');
});

test('without WebGL the figures are still given', async () => {
  const tab = await open('solids?shape=wedge', {}, () => (HTMLCanvasElement.prototype.getContext = () => null));
  expect(await tab.headline()).toBe('Volume 48');
  expect(await tab.page.innerText('.stage')).toContain('cannot draw in 3D');
});

test('a file dragged in by the browser opens, however long it hovers', async () => {
  const tab = await open('solids?shape=wedge');
  const session = await tab.page.context().newCDPSession(tab.page);
  const [x, y] = await middleOf(tab);
  for (const moves of [1, 2, 3, 4, 5, 6]) {
    const data = { items: [], files: [onDisk(BRepTools.Write(new Sphere(moves).Solid()))], dragOperationsMask: 1 };
    await session.send('Input.dispatchDragEvent', { type: 'dragEnter', x, y, data });
    for (let i = 1; i <= moves; i++)
      await session.send('Input.dispatchDragEvent', { type: 'dragOver', x: x + i, y, data });
    expect(await tab.page.locator('.dropping').count()).toBe(1);
    await session.send('Input.dispatchDragEvent', { type: 'drop', x: x + moves, y, data });
    await expect.poll(() => tab.answer()).toBeCloseTo((4 * PI * moves ** 3) / 3, 3);
    expect(await tab.page.locator('.dropping').count()).toBe(0);
  }
  expect(tab.page.context().pages()).toHaveLength(1);
});

test('a part is meshed again after its download is saved over its file', async () => {
  const tab = await open('solids?shape=file');
  const path = onDisk(`${BRepTools.Write(new Sphere(3).Solid())}\n\n`);
  await tab.page.setInputFiles('[type=file]', path);
  await expect.poll(tab.headline).toContain('Volume');
  const triangles = Number(await tab.figure('Triangles'));
  writeFileSync(path, (await save(tab, '.brep')).bytes);
  await tab.slide('Mesh angle', 30);
  expect(await tab.answer()).toBeCloseTo(36 * PI, 3);
  expect(Number(await tab.figure('Triangles'))).toBeLessThan(triangles);
});

test('while a part is meshed again the downloads are off, and Stop leaves it as it was', async () => {
  const tab = await open('solids?shape=file&turn=30');
  await tab.drop('rings.brep', rings(150));
  await tab.settled();
  const [result, slider] = [await tab.result(), tab.page.getByRole('slider', { name: 'Mesh angle' })];
  await slider.fill('3');
  for (const name of ['STL', '.brep']) {
    expect(await tab.page.getByRole('button', { name, exact: true }).isDisabled()).toBe(true);
  }
  await tab.click('Stop');
  await tab.settled();
  expect([await tab.result(), await slider.inputValue()]).toEqual([result, '30']);
  expect(await tab.page.locator('.blank').isHidden()).toBe(true);
  // A binary STL file has a head of 84 bytes, and 50 for each triangle.
  expect((await save(tab, 'STL')).bytes.length).toBe(84 + 50 * Number(await tab.figure('Triangles')));
  expect([...new Explorer(BRepTools.Read((await save(tab, '.brep')).bytes), 'solid')]).toHaveLength(150);
});

test.each([
  ["the worker's script did not load", /worker-.*\.js/, undefined],
  ['the server answered with status 503', /bracket.*\.brep/, 503],
  ['the server could not be reached', /bracket.*\.brep/, undefined],
])('when %s, the page says so and can try again', async (cause, pattern, status) => {
  const tab = await open('tangents');
  const mend = await tab.spoil(pattern, status);
  await tab.go('solids?shape=bracket');
  expect([await tab.headline(), await tab.note()]).toEqual(['The work could not be done', `bracket.brep: ${cause}`]);
  await mend();
  await tab.click('Try again');
  await expect.poll(tab.headline).toContain('Volume');
});

test('leaving Solids gives up its WebGL context, and the next visit draws', async () => {
  const tab = await open('solids?shape=wedge');
  const context = await tab.page.evaluateHandle(() => document.querySelector('canvas').getContext('webgl2'));
  expect(await context.evaluate((gl) => gl.isContextLost())).toBe(false);
  await tab.go('curves');
  expect(await context.evaluate((gl) => gl.isContextLost())).toBe(true);

  await tab.go('solids?shape=sphere&angle=360&axes=0');
  const [x, y] = await middleOf(tab);
  const spot = (): Promise<Buffer> => tab.page.screenshot({ clip: { x, y, width: 4, height: 4 } });
  const plain = await spot();
  await tab.click('Next face');
  await expect.poll(async () => (await spot()).equals(plain)).toBe(false);
});
