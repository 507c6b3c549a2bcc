import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { BRepGProp, BRepTools, Torus } from 'tscade';
import { expect, test } from 'vitest';
import { expectRelative } from '../support/near.js';

const PROGRAM = `
  import { parentPort, workerData } from 'node:worker_threads';
  import { BRepGProp, BRepTools, IncrementalMesh } from '../../src/index.js';
  const shape = BRepTools.Read(workerData);
  const mesher = new IncrementalMesh(shape, 0.001);
  const mesh = mesher.ThisSolution(1);
  const answer = { volume: BRepGProp.VolumeProperties(shape).Mass(), text: BRepTools.Write(mesher.Shape()), mesh };
  parentPort.postMessage(answer, [mesh.positions.buffer, mesh.indices.buffer]);`;

test('the kernel runs in a worker, and shapes cross both ways as text', async () => {
  const stdin = { contents: PROGRAM, resolveDir: import.meta.dirname };
  const [{ text: code }] = buildSync({ stdin, bundle: true, platform: 'node', write: false }).outputFiles;
  const worker = new Worker(code, { eval: true, workerData: BRepTools.Write(new Torus(3, 1).Solid()) });
  const [{ volume, text, mesh }] = await once(worker, 'message');
  expectRelative(volume, 6 * Math.PI ** 2, 1e-9);
  expectRelative(BRepGProp.VolumeProperties(BRepTools.Read(text), { useTriangulation: true }).Mass(), volume, 2e-3);
  expect(mesh.indices).toBeInstanceOf(Uint32Array);
});
