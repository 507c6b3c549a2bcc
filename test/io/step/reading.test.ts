import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { expectNear, expectRelative } from '../../support/near.js';
import { assemblyText, CURVES, SOLIDS, SURFACES } from './samples.js';
import { fileOf, StepText, X, Y, Z } from './text.js';

const { PI } = Math;
const read = K.STEPControl.Read;
const volumeOf = (shape) => K.BRepGProp.VolumeProperties(shape).Mass();
const centreOf = (shape) => K.BRepGProp.VolumeProperties(shape).CentreOfMass().Coord();
const faultsOf = (shape) => [...new K.BRepCheckAnalyzer(shape)].map((fault) => fault.message);

describe('geometry', () => {
  test.each(Object.entries(SOLIDS))('%s', (_, [text, volume]) => {
    const shape = read(text);
    expect(shape.ShapeType()).toBe('solid');
    expect(faultsOf(shape)).toEqual([]);
    expectRelative(volumeOf(shape), volume, 1e-6);
  });

  test.each(Object.entries(SURFACES))('%s', (_, [text, area]) => {
    expect(faultsOf(read(text))).toEqual([]);
    expectRelative(K.BRepGProp.SurfaceProperties(read(text)).Mass(), area, 1e-7);
  });

  test.each(Object.entries(CURVES))('%s', (_, [text, length]) => {
    expectRelative(K.BRepGProp.LinearProperties(read(text)).Mass(), length, 1e-7);
  });

  test('exact geometry keeps its kinds and the least tolerance', () => {
    const edges = K.TopExp.MapShapes(read(SOLIDS['a cylinder from two circles'][0]), 'edge');
    expect(edges.map((edge) => new K.EdgeCurve(edge).GetType()).sort()).toEqual(['circle', 'circle', 'circle', 'line']);
    expect(edges.map((edge) => K.BRepTool.Tolerance(edge))).toEqual([1e-7, 1e-7, 1e-7, 1e-7]);
  });

  test('no one wrong flag changes a solid', () => {
    for (const name of ['a cylinder from two circles', 'a cone from one circle', 'a cube with a void']) {
      const [text, volume] = SOLIDS[name];
      for (const { index, 0: flag } of text.matchAll(/\.[TF]\./g)) {
        const shape = read(text.slice(0, index) + (flag === '.T.' ? '.F.' : '.T.') + text.slice(index + 3));
        expect(faultsOf(shape)).toEqual([]);
        expectRelative(volumeOf(shape), volume, 1e-9);
      }
    }
  });

  test('a solid that is not closed stays a shell', () => {
    expect(read(fileOf((s) => s.solid(s.cylinderFaces(1, 2).slice(1, 2)))).ShapeType()).toBe('shell');
  });

  test('triangles give way to the exact faces that they stand for', () => {
    const s = new StepText();
    const { shape } = s.product('part', [s.cube(1)]);
    const triangle = s.item(
      'TRIANGULATED_SURFACE_SET',
      s.item('COORDINATES_LIST', '3', [X, Y, Z]),
      '3',
      [],
      [],
      '((1,2,3))',
    );
    s.item(
      'SHAPE_REPRESENTATION_RELATIONSHIP',
      '$',
      s.item('TESSELLATED_SHAPE_REPRESENTATION', [triangle], s.context()),
      shape,
    );
    expect(read(`${s}`).ShapeType()).toBe('solid');
  });

  test('a shape needs no product', () => {
    const s = new StepText();
    s.item('FACETED_BREP_SHAPE_REPRESENTATION', [s.cube(1)], s.context());
    expectRelative(volumeOf(read(`${s}`)), 8, 1e-12);
  });

  test('the result is in the unit that is asked for', () => {
    const assembly = K.STEPCAFControl.Read(SOLIDS['a cone in inches and degrees'][0], { unit: 'cm' });
    expect([assembly.Unit(), assembly.FileUnit()]).toEqual(['cm', 'inch']);
    expectRelative(volumeOf(assembly.Shape()), (2.54 ** 3 * PI) / 3, 1e-9);
  });
});

describe('assemblies', () => {
  test.each([false, true])('parts have their places, names and colours (swapped: %s)', (isSwapped) => {
    const top = K.STEPCAFControl.Read(assemblyText({ isSwapped }));
    expect([top.Name(), ...top.Children().map((child) => child.Name())]).toEqual(['top', 'pins', 'plate']);
    const [left, right, plate] = top.Parts();
    expect([left, right, plate].map(({ name, instanceName, color }) => [name, instanceName, color])).toEqual([
      ['pin', 'left', [0, 0, 1]],
      ['pin', 'right', [1, 1, 0]],
      ['plate', undefined, [1, 0, 0]],
    ]);
    expect(left.shape.IsPartner(right.shape)).toBe(true);
    expectNear(centreOf(left.shape), [10, 0, 1001], 1e-9);
    expectNear(centreOf(right.shape), [21, 0, 1000], 1e-9);
    expectRelative(volumeOf(plate.shape), 50.8 ** 3, 1e-12);
    const face = K.TopExp.MapShapes(plate.shape, 'face')[1];
    expect([plate.faceColors.size, plate.faceColors.get(face), plate.faceTransparencies.get(face)]).toEqual([
      1,
      [0, 0.5, 0],
      0.25,
    ]);
  });

  test('a mapped shape that is no product belongs to the part, and may be scaled and mirrored', () => {
    const text = fileOf((s) => {
      const origin = s.axes([0, 1, 0]);
      const shape = s.item('SHAPE_REPRESENTATION', [origin, s.cube(1)], s.context());
      const operator = s.item(
        'CARTESIAN_TRANSFORMATION_OPERATOR_3D',
        "''",
        "''",
        '$',
        s.direction([0, -1, 0]),
        s.point([9, 0, 0]),
        2,
        '$',
      );
      return [s.mapped({ origin, shape }, s.axes()), s.mapped({ origin, shape }, operator)];
    });
    const [part, ...others] = K.STEPCAFControl.Read(text).Parts();
    const [plain, scaled] = part.shape.Children();
    expect([others, plain.IsPartner(scaled)]).toEqual([[], true]);
    expectNear([...centreOf(plain), ...centreOf(scaled), volumeOf(scaled)], [0, -1, 0, 9, 2, 0, 64], 1e-12);
  });
});

describe('text', () => {
  const named = (name) => fileOf((s) => s.cube(1)).replace("'part'", () => `'${name}'`);
  const nameOf = (data) => K.STEPCAFControl.Read(data).Name();

  test.each([
    ["it''s; /* no comment */", "it's; /* no comment */"],
    ["it's bare", "it's bare"],
    ['a\r\nb', 'ab'],
    ['\\X\\E9\\S\\d\\\\', 'éä\\'],
    ['\\PE\\\\S\\0', 'А'],
    ['\\X2\\03B1D83DDE00\\X0\\\\X4\\0001F600\\X0\\', 'α😀😀'],
    ['C:\\parts\\X', 'C:\\parts\\X'],
    [' ', 'id'],
  ])('the name %s', (spelt, name) => expect(nameOf(named(spelt))).toBe(name));

  test.each(['utf8', 'latin1', 'utf16le'] as const)('raw %s in a name', (encoding) => {
    expect(nameOf(Buffer.from(named('Größe'), encoding))).toBe('Größe');
  });

  const clean = assemblyText();
  test.each(
    Object.entries({
      'CR alone': clean.replaceAll('\n', '\r'),
      'a byte-order mark and comments': `\ufeff/* ISO-10303-21; */${clean.replaceAll(',', " /* ',; */ ,\t")}\x1a`,
      'lines cut at any column': clean.slice(0, 14) + clean.slice(14).replaceAll('\n', '').replace(/.{7}/g, '$&\r\n'),
      'lower case': clean.toLowerCase(),
      'short names': clean
        .replaceAll('CARTESIAN_POINT', 'CRTPNT')
        .replaceAll('SI_UNIT', 'SUNT')
        .replaceAll('=PRODUCT(', '=PRDCT('),
      'sparse numbers': clean.replace(/#\d+/g, '$&000000000'),
      'two data sections': clean.replace('\n#9=', "\nENDSEC;DATA('more',('AUTOMOTIVE_DESIGN'));#9="),
      'other spellings of numbers': clean.replaceAll('(1.,', '(+.1E+001,').replaceAll(',0.)', ',-0.D0)'),
    }),
  )('%s', (_, text) => expect(K.BRepTools.Write(read(text))).toBe(K.BRepTools.Write(read(clean))));

  test('progress rises to 1', () => {
    const shares: number[] = [];
    read(clean, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(10);
    expect([shares.at(-1), shares.every((share, i) => share > (shares[i - 1] ?? 0))]).toEqual([1, true]);
  });
});
