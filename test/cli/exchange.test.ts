import { existsSync, readFileSync } from 'node:fs';
import { validateBytes } from 'gltf-validator';
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { cart } from '../io/step-shapes.js';
import { folder, run, save } from './run.js';

const box = K.BRepPrimAPI.MakeBox(1, 2, 3);
const json = async (...args) => JSON.parse((await run([...args, '--json'])).out)[0];
const cartFile = () => save('cart.dat', K.STEPCAFControl.Write(cart(), { unit: 'inch' }));

/** A box whose top plane is moved up, and whose edges stay. */
function withMovedPlane(by) {
  const text = K.BRepTools.Write(box);
  const at = text.indexOf('\nSurfaces');
  return save('moved.brep', text.slice(0, at) + text.slice(at).replace(/^1 0 0 3 (?=-?0 -?0 )/m, `1 0 0 ${3 + by} `));
}

test('props takes STEP by its contents, and shows its unit and its parts', async () => {
  const { out } = await run(['props', cartFile()]);
  expect(out).toMatch(/unit +mm {2}\(the file is in inch\)\n/);
  expect(out).toMatch(/parts +1 × plate {2}\(volume 1600\)\n +3 × wheel {2}\(volume 78\.5398163 each\)\n +2 × wheel/);
  const found = await json('props', cartFile(), '--unit', 'cm', '--density', '2');
  expect(found).toMatchObject({
    unit: 'cm',
    fileUnit: 'inch',
    faults: [],
    volume: expect.closeTo(1.6 + Math.PI / 8, 7),
  });
  expect(found.parts[0]).toEqual({ name: 'plate', count: 1, volume: 1.6, mass: 3.2 });
});

test('the name of a part cannot steer the terminal', async () => {
  const { out } = await run(['props', save('name.step', K.STEPControl.Write(box, { name: 'a\x1b[2J\nb' }))]);
  expect(out).toContain('1 × a\\x1b[2J\\x0ab  (volume 6)');
});

test('a plane that is off its edges leaves no volume, unless it is off by a hair', async () => {
  const file = withMovedPlane(0.5);
  expect((await run(['props', file])).out).toMatch(/volume +none: the shape is invalid: an edge is 0\.5 off its face/);
  expect(await json('props', file)).toMatchObject({ volume: null, mass: null, centreOf: 'area' });
  expect((await json('props', file, '--no-check')).volume).toBeGreaterThan(6);
  const { volume, faults } = await json('props', withMovedPlane(1e-6));
  expect([volume, faults[0].kind]).toEqual([expect.closeTo(6, 5), 'edge-off-face']);
});

test('a plane that is off its edges is found behind a thousand sound faces too', async () => {
  const boxes = Array.from({ length: 170 }, (_, i) => K.BRepPrimAPI.MakeBox(1, 1, i + 1));
  const broken = K.BRepTools.Read(readFileSync(withMovedPlane(0.5)));
  const { volume, faults } = await json('props', save('many.brep', K.BRepBuilderAPI.MakeCompound([...boxes, broken])));
  expect([volume, faults.length]).toEqual([null, 4]);
});

test('props reports on a shape whose offset edge has a gap', async () => {
  const elbow = new K.BSplineCurve({
    poles: [0, 0, 0, 1, 0, 0, 1, 1, 0],
    knots: [0, 1, 2],
    multiplicities: [2, 1, 2],
    degree: 1,
  });
  const edge = K.BRepBuilderAPI.MakeEdge(new K.OffsetCurve(elbow, 0.5, K.gp.DZ()));
  const file = save('gap.brep', K.BRepBuilderAPI.MakeCompound([box, edge]));
  expect(await json('props', file)).toMatchObject({
    length: null,
    noLength: expect.stringMatching(/gap/),
    area: 22,
    volume: 6,
  });
  expect(await run(['props', save('gap.brep', edge)])).toEqual({
    code: 0,
    err: '',
    out: expect.stringMatching(/length +none: .*gap/),
  });
});

test('check lists the faults, and fails if there are any', async () => {
  const good = cartFile();
  expect(await run(['check', good, '--strict'])).toEqual({
    code: 0,
    err: '',
    out: `${good}\n  verdict            valid\n`,
  });
  const { code, out } = await run(['check', withMovedPlane(0.5), good]);
  expect([code, out]).toEqual([
    1,
    expect.stringMatching(/invalid, with 4 faults\n +faults +edge-off-face: [^]*valid\n$/),
  ]);
  const { valid, faults } = await json('check', withMovedPlane(0.5));
  expect([valid, faults.map(({ point }) => point[2])]).toEqual([false, [3.5, 3.5, 3.5, 3.5]]);
});

test('a damaged STEP file is refused, or with --partial read with a warning', async () => {
  const file = save('damaged.step', K.STEPCAFControl.Write(cart()).replace(/^#\d+=CYLINDRICAL_SURFACE.*/m, ''));
  expect(await run(['props', file])).toEqual({
    code: 1,
    out: '',
    err: expect.stringMatching(/damaged\.step: line \d+.*#\d+/),
  });
  expect(await run(['props', file, '--partial'])).toMatchObject({
    code: 0,
    err: expect.stringContaining('warning: left out'),
  });
  expect(await json('check', file, '--partial')).toMatchObject({ valid: false, omissions: [{ kind: 'unbuilt' }] });
});

test('convert goes from each format to each', async () => {
  const inputs = [save('box.brep', box), save('box.stp', K.STEPControl.Write(box)), `${folder}/box.stl`];
  expect((await run(['mesh', inputs[1], inputs[2]])).out).toMatch(/12 triangles/);
  for (const input of inputs) {
    for (const extension of ['step', 'brep', 'stl']) {
      expect(await run(['convert', input, `${folder}/out.${extension}`])).toMatchObject({ code: 0, err: '' });
      expect(await json('props', `${folder}/out.${extension}`)).toMatchObject({ area: 22, volume: 6 });
    }
    expect((await run(['convert', input, `${folder}/out.glb`])).code).toBe(0);
    expect((await validateBytes(new Uint8Array(readFileSync(`${folder}/out.glb`)))).issues.messages).toEqual([]);
  }
  expect((await run(['props', `${folder}/out.glb`])).err).toMatch(/glTF file, which can be written but not read/);
});

test('convert keeps the unit and the parts of STEP, and converts units when asked', async () => {
  const output = `${folder}/copy`;
  expect((await run(['convert', cartFile(), output, '--to', 'step', '--schema', 'ap242'])).out).toMatch(
    /STEP, in inch/,
  );
  expect(readFileSync(output, 'utf8')).toContain('AP242_');
  expect((await json('props', output)).parts).toEqual((await json('props', cartFile())).parts);
  await run(['convert', save('box.brep', box), `${folder}/cm.step`, '--input-unit', 'cm', '--unit', 'm']);
  expect(await json('props', `${folder}/cm.step`)).toMatchObject({
    fileUnit: 'm',
    volume: 6000,
    parts: [{ name: 'box' }],
  });
  await run(['convert', save('box.brep', box), `${folder}/mm.brep`, '--input-unit', 'cm', '--unit', 'mm']);
  expect((await json('props', `${folder}/mm.brep`)).volume).toBe(6000);
});

test('convert replaces neither its input nor a file of another format, and a failure leaves nothing', async () => {
  const input = save('same.step', K.STEPControl.Write(box));
  expect((await run(['convert', input, input])).err).toMatch(/the output would replace it/);
  for (const name of ['notes.step', 'notes.brep', 'notes.glb']) {
    expect((await run(['convert', input, save(name, 'my notes')])).err).toMatch(
      /exists and is not a.* file, so it is not/,
    );
    expect(readFileSync(`${folder}/${name}`, 'utf8')).toBe('my notes');
  }
  expect((await run(['convert', save('bad.step', 'ISO-10303-21;'), `${folder}/none.glb`])).code).toBe(1);
  expect(existsSync(`${folder}/none.glb`)).toBe(false);
});

test.each([
  [['check'], /check needs/],
  [['convert', 'a'], /needs two files/],
  [['convert', 'a', '-', '--to', 'stl'], /must be a file/],
  [['convert', 'a', 'b.gltf'], /must be named \.step, \.brep, \.stl or \.glb/],
  [['convert', 'a', 'b.step', '--to', 'stl'], /must be named as an STL file/],
  [['convert', 'a', 'b.step', '--ascii'], /--ascii does not apply to a STEP file/],
  [['convert', 'a', 'b.glb', '--unit', 'm'], /--unit does not apply/],
  [['props', 'a', '--unit', 'ell'], /--unit must be one of .*inch.*, but is "ell"/],
  [['constructor'], /expected the command/],
])('refuses the command line %j', async (args, message) => {
  expect(await run(args)).toEqual({ code: 2, out: '', err: expect.stringMatching(message) });
});
