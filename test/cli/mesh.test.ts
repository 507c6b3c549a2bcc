import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { BRepBuilder, Cylinder, Dir, Plane, Pnt } from 'tscade';
import { expect, test } from 'vitest';
import { expectRelative } from '../support/near.js';
import { folder, run, save } from './run.js';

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

test.each([[[]], [['--ascii']]])('writes an STL file of the right volume, with %j', (flags) => {
  const output = `${folder}/can.stl`;
  const result = run(['mesh', can(), output, '--deflection', '0.001', '--angle', '0.3', ...flags]);
  expect(result).toEqual({ code: 0, err: '', out: expect.stringMatching(/can\.stl: \d+ triangles, within 0\.001 of/) });
  expect(readFileSync(output, 'latin1').startsWith('solid')).toBe(flags.length > 0);
  expectRelative(volumeIn(output), 2000 * Math.PI, 2e-4);
});

test('a failure leaves the output as it was, and nothing beside it', () => {
  const output = save('old.stl', 'precious');
  const endless = new BRepBuilder().MakeFace(new Plane(new Pnt(0, 0, 0), new Dir(0, 0, 1)));
  for (const [args, message] of [
    [[save('bad.brep', 'ISO-10303-21;'), output], /bad\.brep: this is a STEP file/],
    [[can(), output, '--deflection', '1e-14'], /can\.brep: .*limit/],
    [[save('endless.brep', endless), output], /endless\.brep: .*face 1: .*unbounded/],
    [[save('wire.brep', new Cylinder(1, 1).TopWire()), output], /no faces/],
    [[output, output], /would replace it/],
    [[can(), `${folder}/nowhere/can.stl`], /nowhere\/can\.stl: no such file/],
    [[can(), folder], /not a regular file/],
  ]) {
    expect(run(['mesh', ...args])).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  }
  expect(readFileSync(output, 'utf8')).toBe('precious');
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('writes through a link, and warns of an open shell', () => {
  const [target, link] = [save('target.stl', ''), `${folder}/link.stl`];
  symlinkSync(target, link);
  const { err, code } = run(['mesh', save('tube.brep', new Cylinder(1, 1).LateralFace()), link]);
  expect([code, lstatSync(link).isSymbolicLink()]).toEqual([0, true]);
  expect(readFileSync(target).length).toBeGreaterThan(84);
  expect(err).toMatch(/warning: the shell is open/);
});

test.each([
  [['a.brep'], /needs two files/],
  [['a.brep', 'b.brep'], /must be an STL file/],
  [['a.brep', 'b.stl', '--angle', '15'], /radians/],
  [['a.brep', 'b.stl', '--deflection', '0'], /--deflection must be a positive number/],
])('refuses the command line %j', (args, message) => {
  expect(run(['mesh', ...args])).toEqual({ code: 2, out: '', err: expect.stringMatching(message) });
});
