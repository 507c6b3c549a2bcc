// A survey in words, figures and code.
import { log, quoted } from '../shell/code.js';
import { counted, fixed, format, radiansCode } from '../shell/numbers.js';
import { figures, heading, remark, swatch, table, type Report } from '../shell/report.js';
import { labelOf } from './part-tree.js';
import { buildCode, recipeOf } from './primitives.js';
import type { Body, Survey } from './protocol.js';
import type { State } from './state.js';

/** The colours of the principal axes. */
export const AXIS_COLOURS = ['#e5366a', '#12a873', '#3d6df5'];

/** The colour of the picked face. */
export const PICKED_COLOUR = '#ffa94d';

const CALLS = { Volume: 'VolumeProperties', Area: 'SurfaceProperties', Length: 'LinearProperties' };

/** The faults, failures or omissions that are spelt out. */
const MOST_LISTED = 3;

/** Some of the details, and the code that gives them. */
type Part = Required<Pick<Report, 'details' | 'code'>>;

/** The lines that leave the shape in `shape`. `name` is that of its file. */
export function sourceCode(state: State, name: string, survey?: Survey): string[] {
  const isStep = survey ? !!survey.product : /\.ste?p$/i.test(name);
  const options = survey?.product?.omissions.length ? ', { partial: true }' : '';
  const recipe = recipeOf(state);
  const reading = [
    "import { readFileSync } from 'node:fs';",
    '',
    `const shape = ${isStep ? 'STEPControl' : 'BRepTools'}.Read(readFileSync(${quoted(name)})${options});`,
  ];
  return recipe ? buildCode(recipe, state) : reading;
}

function facePart({ faces, digits }: Survey, index: number): Part & Pick<Report, 'note'> {
  if (index < 1 || index > faces.length) return { details: [], code: [] };
  const { name, kind, area } = faces[index - 1];
  const size = format(area, digits, 0);
  return {
    note: `Face ${index}: ${name ?? kind}, area ${size}.`,
    details: [
      heading(swatch(PICKED_COLOUR, `Face ${index} of ${faces.length}`)),
      figures({ ...(name && { Name: name }), Kind: kind, 'Face area': size }),
    ],
    code: [
      `const face = ${name ? `primitive.${name}` : `[...new Explorer(shape, 'face')][${index - 1}]`};`,
      log('BRepGProp.SurfaceProperties(face).Mass()', size),
    ],
  };
}

function bodyPart(body: Body, { area, digits }: Survey): Part {
  const { measure, mass, moments, axes } = body;
  // A coordinate is right to a share of the body's size, and a moment to a share of the largest.
  const [largest, share] = [Math.max(...moments), 10 ** -digits];
  const centre = body.centre.map((value) => format(value, digits, share * Math.sqrt(largest / mass)));
  const spread = moments.map((value) => format(value, Math.min(digits, 5), share * largest));
  const skin = measure === 'Volume' ? format(area, digits, 0) : undefined;
  const rows = axes.map((axis, i) => [swatch(AXIS_COLOURS[i], spread[i]), ...axis.map(fixed)]);
  return {
    details: [
      ...(skin ? [heading('Surface'), figures({ Area: skin })] : []),
      heading(measure === 'Volume' ? 'Centre of mass' : `Centre of the ${measure.toLowerCase()}`),
      figures({ x: centre[0], y: centre[1], z: centre[2] }),
      heading('Principal axes'),
      table(['Moment', 'x', 'y', 'z'], rows),
      ...(body.hasEqualMoments ? [remark('Axes of equal moments can be turned freely about the centre.')] : []),
    ],
    code: [
      `const props = BRepGProp.${CALLS[measure]}(shape);`,
      log('props.Mass()', format(mass, digits, 0)),
      log('...props.CentreOfMass().Coord()', ...centre),
      'const { ixx, iyy, izz } = props.PrincipalProperties().Moments();',
      log('ixx, iyy, izz', ...spread),
      ...(skin ? [log('BRepGProp.SurfaceProperties(shape).Mass()', skin)] : []),
    ],
  };
}

/** The first few of some messages under a heading, if there are any. */
function listing(title: string, messages: readonly string[]): HTMLElement[] {
  const more = messages.length - MOST_LISTED;
  const lines = [...messages.slice(0, MOST_LISTED), ...(more > 0 ? [`And ${more} more`] : [])];
  return lines.length > 0 ? [heading(title), ...lines.map((line) => remark(`${line}.`))] : [];
}

function faultPart({ faults }: Survey): Part {
  const code = faults.length > 0 ? [log('new BRepCheckAnalyzer(shape).NbSolutions()', faults.length)] : [];
  return { details: listing('Faults', faults), code };
}

function productPart({ product }: Survey, index: number): Part & Pick<Report, 'note'> {
  if (!product) return { details: [], code: [] };
  const { fileUnit = 'none', parts, omissions } = product;
  const part = index > 0 ? parts.at(index - 1) : undefined;
  const units = figures({
    'Shown in': 'mm',
    'In the file': typeof fileUnit === 'number' ? `${fileUnit} mm` : fileUnit,
  });
  return {
    note: part && `Picked: ${labelOf(part)}, with ${counted(part.faces[1] - part.faces[0], 'face')}.`,
    details: [...listing('Left out', omissions), heading('Unit'), units],
    code: [],
  };
}

function meshPart({ mesh, failures }: Survey, turn: number): Part {
  const triangles = mesh.indices.length / 3;
  const causes = failures.slice(0, MOST_LISTED).map(({ index, cause }) => remark(`Face ${index}: ${cause}.`));
  return {
    details: [heading('Mesh'), figures({ Triangles: triangles }), ...causes],
    code: [
      `const mesher = new IncrementalMesh(shape, { angle: ${radiansCode(turn)} });`,
      log(`mesher.${failures.length > 0 ? 'PartialMesh()' : 'ThisSolution(1)'}.indices.length / 3`, triangles),
    ],
  };
}

/** What was found out about a shape. */
export function reportOf(survey: Survey, state: State, name: string): Report {
  const { body, noVolume, faces, failures, faults, digits } = survey;
  const product = productPart(survey, state.part);
  const isIncomplete = !!survey.product?.omissions.length;
  const picked = facePart(survey, state.face);
  const parts = [
    picked,
    faultPart(survey),
    product,
    ...(body ? [bodyPart(body, survey)] : []),
    meshPart(survey, state.turn),
  ];
  const sentences = [
    `${name}, with ${counted(faces.length, 'face')}.`,
    recipeOf(state)?.note,
    isIncomplete ? 'Some of the file could not be read, and is left out.' : '',
    noVolume ? `${noVolume}, so there is no volume.` : '',
    faults.length > 0 ? `The checker finds ${counted(faults.length, 'fault')}.` : '',
    failures.length > 0 ? `${counted(failures.length, 'face')} could not be meshed.` : '',
    picked.note,
    product.note,
  ];
  return {
    headline: body ? `${body.measure} ${format(body.mass, digits, 0)}` : 'Nothing to measure',
    note: sentences.filter(Boolean).join(' '),
    tone: noVolume || isIncomplete || failures.length > 0 ? 'notice' : undefined,
    details: parts.flatMap((part) => part.details),
    code: [...sourceCode(state, name, survey), ...parts.flatMap((part) => part.code)],
  };
}
