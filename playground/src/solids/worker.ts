// Builds or reads a shape, meshes and measures it, and writes its files, all off the page's thread.
import { Assembly, BRepTools, FormatError, KernelError, RWGltf, STEPCAFControl, StlAPI, type Face } from 'tscade';
import bracket from '../../../examples/bracket.brep?url';
import { radians } from '../shell/numbers.js';
import { build, namedFaces, recipeOf } from './primitives.js';
import { factsOf, isStep } from './product.js';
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

/** What a source comes to. Any but a STEP file is an assembly of one part. */
interface Subject {
  readonly assembly: Assembly;
  readonly names?: [string, Face][];
  readonly isStep?: boolean;
}

async function subjectOf({ state, file, name }: Source): Promise<Subject> {
  const recipe = recipeOf(state);
  if (recipe) {
    const primitive = build(recipe, state);
    return { assembly: new Assembly({ name, shape: primitive.Solid() }), names: namedFaces(primitive) };
  }
  progress('Reading');
  const bytes = new Uint8Array(await (file ?? (await fetchSample())).arrayBuffer());
  if (!isStep(bytes)) return { assembly: new Assembly({ name, shape: BRepTools.Read(bytes) }) };
  const assembly = STEPCAFControl.Read(bytes, {
    partial: true,
    onProgress: (fraction) => progress('Reading', fraction),
  });
  const omission = assembly.Omissions().at(0);
  if (omission && assembly.Parts().length === 0) throw new FormatError(omission.message);
  return { assembly, isStep: true };
}

async function perform({ job, input }: Request): Promise<Survey | Blob> {
  if (job === 'stl') {
    progress('Writing');
    return new Blob([StlAPI.Write(input)]);
  }
  const { assembly, names = [], isStep } = await subjectOf(input);
  const angle = radians(input.state.turn);
  if (job === 'survey') {
    return { ...survey(assembly.Shape(), angle, names, progress), product: isStep ? factsOf(assembly) : undefined };
  }
  progress('Writing');
  if (job === 'glb') return new Blob([RWGltf.Write(assembly, { angle })]);
  return new Blob([job === 'step' ? STEPCAFControl.Write(assembly) : BRepTools.Write(assembly.Shape())]);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  perform(data)
    .then((output) => reply({ output }))
    .catch((error: Error) => reply({ error: error.message, isRefusal: error instanceof KernelError }));
});
