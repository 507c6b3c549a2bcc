// Builds or reads a shape, meshes and measures it, and writes its files, all off the page's thread.
import { BRepTools, StlAPI, type Face, type Mesh, type Shape } from 'tscade';
import bracket from '../../../examples/bracket.brep?url';
import { radians } from '../shell/numbers.js';
import { build, namedFaces, PRIMITIVES } from './primitives.js';
import type { Progress, Reply, Request } from './protocol.js';
import type { State } from './state.js';
import { survey } from './survey.js';

/** The least milliseconds between two reports on one task. */
const PACE = 50;

let last: { shape: Shape; mesh: Mesh };
let told = { task: '', time: 0 };

const reply = (message: Reply): void => postMessage(message);

const progress: Progress = (task, fraction) => {
  const time = performance.now();
  if (task === told.task && time < told.time + PACE) return;
  told = { task, time };
  reply({ task, fraction });
};

async function shapeOf(state: State, file: File | undefined): Promise<{ shape: Shape; names: [string, Face][] }> {
  const recipe = PRIMITIVES[state.shape];
  if (recipe) {
    const primitive = build(recipe, state);
    return { shape: primitive.Solid(), names: namedFaces(primitive) };
  }
  progress('Reading');
  const source = file ?? (await fetch(bracket));
  return { shape: BRepTools.Read(new Uint8Array(await source.arrayBuffer())), names: [] };
}

async function perform({ job, input }: Request): Promise<void> {
  if (job === 'save') {
    progress('Writing');
    return reply({ output: new Blob([input === 'stl' ? StlAPI.Write(last.mesh) : BRepTools.Write(last.shape)]) });
  }
  const { shape, names } = await shapeOf(input.state, input.file);
  const output = survey(shape, radians(input.state.turn), names, progress);
  last = { shape, mesh: output.mesh };
  reply({ output });
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  perform(data).catch((error: Error) => reply({ error: error.message }));
});
