import { expect, test } from 'vitest';
import * as K from 'tscade';
import { assemblyText, SOLIDS } from './samples.js';
import { fileOf, StepText } from './text.js';

const [cylinder] = SOLIDS['a cylinder from two circles'];
const partly = (text) => K.STEPCAFControl.Read(text, { partial: true });
const numberOf = (type) => Number(new RegExp(`#(\\d+)=${type}`).exec(cylinder)![1]);
const [vertex, circle] = [numberOf('VERTEX_POINT'), numberOf('CIRCLE')];

/** The header takes seven lines. */
const at = (entity) => `line ${entity + 7}, #${entity}: `;

function expectRefusal(text, message) {
  expect(() => K.STEPControl.Read(text)).toThrow(K.FormatError);
  expect(() => K.STEPControl.Read(text)).toThrow(message);
}

/** Products that each use the one before so many times. */
function tower(levels, uses) {
  const s = new StepText();
  const [context, place] = [s.context(), s.axes([1, 0, 0])];
  const products = Array.from({ length: levels }, (_, i) =>
    s.product('', i === levels - 1 ? [s.cube(1)] : [place], context),
  );
  for (let i = 1; i < levels; i++) for (let k = 0; k < uses; k++) s.use(products[i - 1], products[i], place);
  return { s, products, place };
}

test.each([
  ['nothing', '', 'the file is empty'],
  ["a file's name", 'part.step', "this is a file's name"],
  ['another format', 'solid cube', 'expected a STEP file\'s header, "ISO-10303-21;", but found "solid cube"'],
  ['no shape', `${new StepText()}`, 'the file holds no product and no shape'],
  ['a cut', cylinder.slice(0, cylinder.indexOf('#21=') + 9), 'line 28: the file is cut short: it ends after #20'],
  [
    'a missing point',
    cylinder.replace(`#${vertex - 1}=`, '#999='),
    `${at(vertex)}expected CARTESIAN_POINT, but found #${vertex - 1}, which is not in the file`,
  ],
  [
    'a wrong type',
    cylinder.replace(/(?<=VERTEX_POINT\('',)#\d+/, `#${circle}`),
    `${at(vertex)}expected CARTESIAN_POINT, but found #${circle}, which is of type CIRCLE`,
  ],
  [
    'a number given twice',
    cylinder.replace('ENDSEC;\nEND', `#${circle}=A();$&`),
    `#${circle}, which is also on line ${circle + 7}`,
  ],
  [
    'a curve on itself',
    cylinder.replace(/CIRCLE[^;]*/, `TRIMMED_CURVE('',#${circle},(0.),(1.),.T.,$)`),
    `${at(circle)}it refers to itself`,
  ],
  ['a lost comma', cylinder.replace('0.,0.,1.', '0,0 1.'), `${at(2)}expected "," or ")"`],
  ['an overflow', cylinder.replace('0.,0.,0.', '1.E999,0.,0.'), `${at(1)}expected a value, but found "1.E999`],
  ['a negative radius', cylinder.replace(/(?<=CIRCLE[^;]*)2\./, '-2.'), /^line \d+, #\d+: radius must be zero or more/],
  ['a solid that is not a boundary', fileOf((s) => s.item('CSG_SOLID', '$')), 'which is of type CSG_SOLID'],
  ['a solid in no shape', fileOf((s) => (s.cube(1), [])), 'the solid belongs to no shape'],
  ['deep lists', cylinder.replace('0.,0.,0.', '('.repeat(1e5)), 'lists are nested deeper than the limit of 32'],
  ['a deep assembly', `${tower(300, 1).s}`, 'nested deeper than the limit of 256'],
  ['too many instances', `${tower(40, 2).s}`, /more than the limit of \d+ instances/],
])('%s is refused', (_, text, message) => expectRefusal(text, message));

test('an assembly within itself is refused', () => {
  const { s, products, place } = tower(3, 1);
  s.use(products[2], products[0], place);
  expectRefusal(`${s}`, 'the references are circular');
});

test('mapped items that double at each level are refused', () => {
  const text = fileOf((s) => {
    const [origin, context] = [s.axes(), s.context()];
    let items = [s.cube(1)];
    for (let i = 0; i < 40; i++) {
      const shape = s.item('SHAPE_REPRESENTATION', items, context);
      items = [0, 1].map(() => s.mapped({ origin, shape }, origin));
    }
    return items;
  });
  expectRefusal(text, 'more than the limit of 50 times over');
});

test('partial gives the faces that can be built, as a shell, and lists the others', () => {
  const assembly = partly(cylinder.replace('CYLINDRICAL_SURFACE', 'HELICOID'));
  const face = numberOf('ADVANCED_FACE');
  expect(assembly.Omissions()).toEqual([
    { kind: 'unbuilt', entity: face, line: face + 7, message: expect.stringContaining('HELICOID') },
  ]);
  expect(['solid', 'face'].map((type) => K.TopExp.MapShapes(assembly.Shape(), type).length)).toEqual([0, 2]);
});

test('partial reads a cut file up to the cut', () => {
  const assembly = partly(cylinder.slice(0, -20));
  expect([assembly.Shape().ShapeType(), assembly.Omissions().length]).toEqual(['solid', 1]);
});

test('a part in another file is refused, or listed', () => {
  const s = new StepText();
  const [top, bolt] = [s.product('top', [s.cube(1)]), s.product('bolt', [])];
  s.use(top, bolt, top.origin);
  s.add('APPLIED_DOCUMENT_REFERENCE', s.add('DOCUMENT_FILE', "'bolt.stp'", "''", '$', '$', "''", '$'), "''", [
    bolt.definition,
  ]);
  expectRefusal(`${s}`, 'the shape of "bolt" is in another file, "bolt.stp"');
  expect(partly(`${s}`).Omissions()).toMatchObject([{ kind: 'external', file: 'bolt.stp' }]);
  expect(
    partly(`${s}`)
      .Children()
      .map((child) => child.Name()),
  ).toEqual(['bolt']);
});

test('a damaged colour is listed, and costs nothing else', () => {
  const assembly = K.STEPCAFControl.Read(assemblyText().replace("COLOUR_RGB('',0.", "COLOUR_RGB('',$"));
  expect([assembly.Parts().length, assembly.Omissions().length]).toEqual([3, 1]);
});
