// What only a process of its own can show: standard input, signals and the size of the heap.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, watch } from 'node:fs';
import { buildSync } from 'esbuild';
import { BRepBuilder, Cylinder, Sphere, Trsf, Vec } from 'tscade';
import { expect, test } from 'vitest';
import { folder, save } from './run.js';

const command = `${folder}/cli.mjs`;
buildSync({ entryPoints: [`${import.meta.dirname}/../../src/cli/bin.ts`], outfile: command, bundle: true, platform: 'node', format: 'esm' }); // prettier-ignore

function start(args, stdin = 'ignore', flags = []) {
  const child = spawn(process.execPath, [...flags, command, ...args], { stdio: [stdin, 'pipe', 'pipe'] });
  let text = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (text += chunk));
  return { child, ended: once(child, 'close').then(([code, signal]) => ({ code, signal, text })) };
}

/** A file of 10 to a power of placed copies of a part. */
function copies(part, power) {
  const builder = new BRepBuilder();
  for (let level = 0; level < power; level++) {
    const row = builder.MakeCompound();
    for (let i = 0; i < 10; i++) builder.Add(row, part.Moved(Trsf.Translation(new Vec(3 * i * 10 ** level, 0, 0))));
    part = row;
  }
  return save('copies.brep', part);
}

test.skipIf(process.platform === 'win32')('waits for standard input that is non-blocking', async () => {
  // Making the stream sets the flag. Its first turn of the event loop comes once the command has begun to read.
  const prelude = save('prelude.cjs', 'process.stdin; setTimeout(() => console.log("waiting"), 100);');
  const { child, ended } = start(['props', '-'], 'pipe', ['--require', prelude]);
  await once(child.stdout, 'data');
  child.stdin.end(readFileSync(save('can.brep', new Cylinder(1, 1).Solid())));
  expect(await ended).toMatchObject({ code: 0, text: expect.stringMatching(/volume +3\.14159/) });
});

test('does not replace the file that is its standard input', async () => {
  const path = save('input.stl', new Cylinder(1, 1).Solid());
  const [before, file] = [readFileSync(path), openSync(path, 'r')];
  expect(await start(['mesh', '-', path], file).ended).toMatchObject({
    code: 1,
    text: expect.stringMatching(/would replace it/),
  });
  closeSync(file);
  expect(readFileSync(path)).toEqual(before);
});

test.skipIf(process.platform === 'win32')('leaves nothing behind after Ctrl-C', async () => {
  const empty = `${folder}/empty`;
  mkdirSync(empty);
  const watcher = watch(empty);
  const { child, ended } = start(['mesh', copies(new Sphere(1).Solid(), 3), `${empty}/balls.stl`, '--ascii']);
  await once(watcher, 'change');
  watcher.close();
  child.kill('SIGINT');
  expect(await ended).toEqual({ code: null, signal: 'SIGINT', text: '' });
  expect(readdirSync(empty)).toEqual([]);
});

test('measures many placed solids in a small heap, and refuses at once what would not fit', async () => {
  const measured = (part, power) => start(['props', copies(part, power)], 'ignore', ['--max-old-space-size=32']).ended;
  const can = new Cylinder(1, 1);
  expect((await measured(can.Solid(), 5)).text).toMatch(/100000 solids.* 300000 edges.*\n +length +1356637\.06/);
  expect(await measured(can.TopFace(), 6)).toMatchObject({
    code: 1,
    text: expect.stringMatching(/max-old-space-size/),
  });
});

test('writes text that is larger than its heap', async () => {
  const args = ['mesh', copies(new Cylinder(1, 1).Solid(), 3), `${folder}/cans.stl`, '--ascii', '--angle', '0.15'];
  expect(await start(args, 'ignore', ['--max-old-space-size=24']).ended).toMatchObject({ code: 0 });
  expect(readFileSync(`${folder}/cans.stl`).length).toBeGreaterThan(24e6);
});
