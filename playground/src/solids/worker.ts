// Builds or reads a shape, meshes and measures it, and writes its files, all off the page's thread.
import { BRepTools, KernelError, StlAPI, type Face, type Shape } from 'tscade';
import bracket from '../../../examples/bracket.brep?url';
import { radians } from '../shell/numbers.js';
import { build, namedFaces, recipeOf } from './primitives.js';
import type { Progress, Reply, Request, Source, Survey } from './protocol.js';
import { survey } from './survey.js';

/** The least milliseconds between two reports on one task. */
const PACE = 50;

let told = { task: '', time: 0 };

const reply = (message: Reply): void => postMessage(message);

const progress: Progress = (task, fraction) => {
  const time = performance.now();
  if (task === told.task && time < told.time + PACE) return;
  told = { task, time };
  reply({ task, fraction });
};

async function fetchSample(): Promise<Response> {
  const response = await fetch(bracket).catch(() => undefined);
  if (response?.ok) return response;
  throw new Error(response ? `the server answered with status ${response.status}` : 'the server could not be reached');
}

async function shapeOf({ state, file }: Source): Promise<{ shape: Shape; names: [string, Face][] }> {
  const recipe = recipeOf(state);
  if (recipe) {
    const primitive = build(recipe, state);
    return { shape: primitive.Solid(), names: namedFaces(primitive) };
  }
  progress('Reading');
  const source = file ?? (await fetchSample());
  return { shape: BRepTools.Read(new Uint8Array(await source.arrayBuffer())), names: [] };
}

async function perform({ job, input }: Request): Promise<Survey | Blob> {
  if (job === 'survey') {
    const { shape, names } = await shapeOf(input);
    return survey(shape, radians(input.state.turn), names, progress);
  }
  const subject = job === 'stl' ? { mesh: input } : await shapeOf(input);
  progress('Writing');
  return new Blob(['mesh' in subject ? StlAPI.Write(subject.mesh) : BRepTools.Write(subject.shape)]);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  perform(data)
    .then((output) => reply({ output }))
    .catch((error: Error) => reply({ error: error.message, isRefusal: error instanceof KernelError }));
});
