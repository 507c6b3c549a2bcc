import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { BRepBuilder, Cylinder, Dir, Plane, Pnt, StlAPI, Trsf, Vec, Wedge, Ax2 } from 'tscade';
import { expect, test } from 'vitest';
import { expectRelative } from '../support/near.js';
import { folder, run, save } from './run.js';

const OLD = 'solid precious\nendsolid precious\n';
const can = () => save('can.brep', new Cylinder(10, 20).Solid());

function volumeIn(path) {
  const p = new STLLoader().parse(new Uint8Array(readFileSync(path)).buffer).attributes.position.array;
  let volume = 0;
  // The columns under the triangles.
  for (let i = 0; i < p.length; i += 9) {
    const area = (p[i + 3] - p[i]) * (p[i + 7] - p[i + 1]) - (p[i + 6] - p[i]) * (p[i + 4] - p[i + 1]);
    volume += (area * (p[i + 2] + p[i + 5] + p[i + 8])) / 6;
  }
  return volume;
}

test.each([[[]], [['--ascii']]])('writes an STL file of the right volume, with %j', async (flags) => {
  const output = `${folder}/can.stl`;
  const result = await run(['mesh', can(), output, '--deflection', '0.001', '--angle', '0.3', ...flags]);
  expect(result).toEqual({ code: 0, err: '', out: expect.stringMatching(/can\.stl: \d+ triangles, within 0\.001 of/) });
  expect(readFileSync(output, 'latin1').startsWith('solid')).toBe(flags.length > 0);
  expectRelative(volumeIn(output), 2000 * Math.PI, 2e-4);
});

test('a failure leaves the output as it was, and nothing beside it', async () => {
  const output = save('old.stl', OLD);
  const endless = new BRepBuilder().MakeFace(new Plane(new Pnt(0, 0, 0), new Dir(0, 0, 1)));
  for (const [args, message] of [
    [[save('bad.brep', 'ISO-10303-21;'), output], /bad\.brep: line 1: the file is cut short/],
    [[can(), output, '--deflection', '1e-14'], /can\.brep: .*limit/],
    [[save('endless.brep', endless), output], /endless\.brep: .*face 1: .*unbounded/],
    [[save('wire.brep', new Cylinder(1, 1).TopWire()), output], /no faces/],
    [[output, output], /would replace it/],
    [[can(), `${folder}/nowhere/can.stl`], /nowhere\/can\.stl: no such file/],
    [[can(), folder], /not a regular file/],
  ]) {
    expect(await run(['mesh', ...args])).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  }
  expect(readFileSync(output, 'utf8')).toBe(OLD);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('replaces an STL file and keeps its mode, but nothing else', async () => {
  const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], indices: [0, 1, 2] };
  for (const old of ['', OLD, StlAPI.Write(triangle), StlAPI.Write(triangle, { ascii: true })]) {
    const output = save('replaced.stl', old);
    chmodSync(output, 0o766);
    expect((await run(['mesh', can(), output])).code).toBe(0);
    expect(lstatSync(output).mode & 0o777).toBe(0o766);
    expectRelative(volumeIn(output), 2000 * Math.PI, 0.02);
  }
  for (const old of ['ISO-10303-21;', 'solid state\nphysics', readFileSync(can()), Buffer.alloc(184)]) {
    const output = save('other.stl', old);
    expect(await run(['mesh', can(), output])).toEqual({
      code: 1,
      out: '',
      err: expect.stringMatching(/other\.stl: .*not an STL/),
    });
    expect(readFileSync(output)).toEqual(Buffer.from(old));
  }
  linkSync(can(), `${folder}/hard.stl`);
  expect((await run(['mesh', can(), `${folder}/hard.stl`])).err).toMatch(/would replace it/);
});

test('the deflection holds after rounding to single precision, or the file is refused', async () => {
  const output = `${folder}/far.stl`;
  const far = (shape, x) => [save('far.brep', shape.Moved(Trsf.Translation(new Vec(x, x, 0)))), output];
  const rod = new Cylinder(10, 20).Solid();
  expect((await run(['mesh', ...far(rod, 1e5), '--deflection', '0.02'])).out).toMatch(/within 0\.02 /);
  const p = new STLLoader().parse(new Uint8Array(readFileSync(output)).buffer).attributes.position.array;
  for (let i = 0; i < p.length; i += 3) {
    const k = i % 9 === 6 ? i - 6 : i + 3;
    if (p[i + 2] === p[k + 2]) continue;
    expect(Math.abs(Math.hypot((p[i] + p[k]) / 2 - 1e5, (p[i + 1] + p[k + 1]) / 2 - 1e5) - 10)).toBeLessThan(0.02);
  }
  expect(await run(['mesh', ...far(rod, 1e7)])).toEqual({
    code: 1,
    out: '',
    err: expect.stringMatching(/single precision.*--ascii/),
  });
  expect((await run(['mesh', ...far(rod, 1e7), '--ascii'])).code).toBe(0);
  const box = new Wedge(new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1)), 1, 2, 3).Solid();
  expect((await run(['mesh', ...far(box, 1e7)])).code).toBe(0);
});

test('writes through a link, and warns of an open shell', async () => {
  const [target, link] = [save('target.stl', ''), `${folder}/link.stl`];
  symlinkSync(target, link);
  const { err, code } = await run(['mesh', save('tube.brep', new Cylinder(1, 1).LateralFace()), link]);
  expect([code, lstatSync(link).isSymbolicLink()]).toEqual([0, true]);
  expect(readFileSync(target).length).toBeGreaterThan(84);
  expect(err).toMatch(/warning: the shell is open/);
});

test.each([
  [['a.brep'], /needs two files/],
  [['a.brep', 'b.STEP'], /must be an STL file/],
  [['a.brep', 'b.brep'], /must be an STL file/],
  [['a.brep', 'b.stl', '--angle', '15'], /radians/],
  [['a.brep', 'b.stl', '--deflection', '0'], /--deflection must be a positive number/],
])('refuses the command line %j', async (args, message) => {
  expect(await run(['mesh', ...args])).toEqual({ code: 2, out: '', err: expect.stringMatching(message) });
});
