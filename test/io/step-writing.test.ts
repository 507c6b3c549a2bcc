import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, test } from 'vitest';
import { cart, CURVES, mirror, scale, SHAPES, shift, turn } from './step-shapes.js';

const { Read, Write } = K.STEPControl;
const { LinearProperties, SurfaceProperties, VolumeProperties } = K.BRepGProp;
const box = K.BRepPrimAPI.MakeBox(1, 2, 3);
const throughFile = (assembly, options?) => K.STEPCAFControl.Read(K.STEPCAFControl.Write(assembly, options));
const count = (text, type) => text.split(`=${type}(`).length - 1;
const close = (values) => values.map((value) => expect.closeTo(value, 6));

/** The volume of the cone from a far point to a face. Its sign tells which way that faces. */
const coneOf = (shape) => new K.Vinert(new K.GPropFace(shape.Moved(shift(70, 130, 290))), new K.Pnt(0, 0, 0)).Mass();

/** What the parts of an assembly are called, where they are and how they look. */
const partsOf = (assembly) =>
  assembly.Parts().map(({ name, instanceName, shape, color, transparency, faceColors }) => ({
    labels: [name, instanceName, color, transparency, faceColors.values()],
    places: [shape, ...faceColors.keys()].flatMap((part) => SurfaceProperties(part).CentreOfMass().Coord()),
    volume: VolumeProperties(shape).Mass(),
  }));

function expectSameParts(got, wanted) {
  const near = ({ labels, places, volume }) => ({ labels, places: close(places), volume: expect.closeTo(volume, 6) });
  expect(partsOf(got)).toEqual(partsOf(wanted).map(near));
}

describe.each([
  ['as it is', new K.Trsf(), 1],
  ['turned, mirrored and doubled', turn.Multiplied(mirror).Multiplied(scale(2)), 2],
])('%s', (_, trsf, factor) => {
  test.each(Object.entries(SHAPES))('%s', (_, [make, area, volume, entity]) => {
    const shape = make().Moved(trsf);
    const text = Write(shape);
    const read = Read(text);
    expect(text).toMatch(new RegExp(`\\b${entity}\\(`));
    expect(SurfaceProperties(read).Mass() / (area * factor ** 2)).toBeCloseTo(1, 6);
    expect(SurfaceProperties(read).CentreOfMass().Distance(SurfaceProperties(shape).CentreOfMass())).toBeLessThan(1e-6);
    expect([...new K.BRepCheckAnalyzer(read)]).toEqual([]);
    if (volume) expect(VolumeProperties(read).Mass() / (volume * factor ** 3)).toBeCloseTo(1, 6);
    else expect(coneOf(K.TopExp.MapShapes(read, 'face')[0]) / coneOf(shape)).toBeCloseTo(1, 5);
  });

  test.each(Object.entries(CURVES))('the curve: %s', (_, [make, length, entity]) => {
    const shape = make().Moved(trsf);
    const text = Write(shape, { unit: 'inch' });
    const props = LinearProperties(Read(text));
    expect(text).toMatch(new RegExp(`\\b${entity}\\(`));
    expect(props.Mass() / (length * factor)).toBeCloseTo(1, 6);
    expect(props.CentreOfMass().Distance(LinearProperties(shape).CentreOfMass())).toBeLessThan(1e-6);
  });
});

test('a file has the form that the standard demands', () => {
  const tiny = K.BRepPrimAPI.MakeBox(1e-3, 1e22, 1.5e-5).Moved(shift(1e-9, 0, 0));
  for (const text of [K.STEPCAFControl.Write(cart()), Write(tiny)]) {
    expect(text).toMatch(/^ISO-10303-21;\nHEADER;\n[ -~\n]*\nENDSEC;\nEND-ISO-10303-21;\n$/);
    const defined = Array.from(text.matchAll(/^#(\d+)=/gm), ([, number]) => Number(number));
    expect(defined.sort((a, b) => a - b)).toEqual(defined.map((_, i) => i + 1));
    expect(Math.max(...text.match(/(?<=#)\d+/g).map(Number))).toBe(defined.length);
    for (const [, numbers] of text.matchAll(/(?:POINT|DIRECTION)\('',\((.*?)\)/g)) {
      expect(numbers).toMatch(/^(-?\d+\.\d*(E[-+]\d+)?(,|$)){3}$/);
    }
  }
});

test('the same input gives the same text, and the options go into the header', () => {
  const options = { timeStamp: new Date(86_400_000), author: "O'Neil", organization: 'Works', description: 'a cart' };
  const text = K.STEPCAFControl.Write(cart(), options);
  expect(K.STEPCAFControl.Write(cart(), options)).toBe(text);
  expect(text).toContain("(('a cart'),'2;1');\nFILE_NAME('cart','1970-01-02T00:00:00Z',('O''Neil'),('Works'),");
  expect(text).toContain("FILE_SCHEMA(('AUTOMOTIVE_DESIGN ");
  expect(Write(box, { schema: 'AP242' })).toContain("FILE_SCHEMA(('AP242_");
});

test('lengths are converted to the unit of the file', () => {
  for (const unit of ['um', 'cm', 'm', 'inch', 'foot', 7]) {
    const read = K.STEPCAFControl.Read(Write(box, { unit, shapeUnit: 'cm' }));
    expect([read.FileUnit(), VolumeProperties(read.Shape()).Mass()]).toEqual([unit, expect.closeTo(6000, 7)]);
  }
  expect(Write(K.BRepPrimAPI.MakeSphere(50.8), { unit: 'inch' })).toMatch(/SPHERICAL_SURFACE\('',#\d+,2\.\)/);
  expect(Write(K.BRepPrimAPI.MakeSphere(2), { shapeUnit: 'inch' })).toMatch(
    /'INCH'[^]*SPHERICAL_SURFACE\('',#\d+,2\.\)/,
  );
});

test('an assembly keeps its tree, names and colours, and a part is stored once for each hand', () => {
  const text = K.STEPCAFControl.Write(cart(), { unit: 'inch' });
  const read = K.STEPCAFControl.Read(text);
  expectSameParts(read, cart());
  expect(read.Children().map((child) => [child.Name(), child.InstanceName(), child.Children().length])).toEqual([
    ['plate', undefined, 0],
    ['axle', undefined, 2],
    ['axle', 'rear', 2],
    ['wheel', 'spare', 0],
  ]);
  expect(count(text, 'MANIFOLD_SOLID_BREP')).toBe(3);
});

test('any tree of placed, scaled and coloured products comes back', () => {
  const color = fc.option(fc.constantFrom([1, 0, 0], [0, 0.5, 1]), { nil: undefined });
  const use = fc.tuple(fc.nat(), fc.constantFrom(shift(5, 0, 0), turn, mirror, scale(0.5), scale(-2)), color);
  const products = fc.array(fc.tuple(color, fc.boolean(), fc.array(use, { maxLength: 2 })), { minLength: 1, maxLength: 4 }); // prettier-ignore
  const placed = (made, [index, trsf, color]) => {
    const instance = made[index % made.length].Moved(trsf);
    return color ? instance.Colored(color) : instance;
  };
  const property = fc.property(products, use, (list, top) => {
    const made = [new K.Assembly({ name: 'part', shape: box })];
    for (const [color, hasShape, uses] of list) {
      const children = uses.map((one) => placed(made, one));
      const shape = hasShape || uses.length === 0 ? box : undefined;
      made.push(new K.Assembly({ name: `product ${made.length}`, color, shape, children }));
    }
    const assembly = placed(made.slice(-1), top);
    expectSameParts(throughFile(assembly), assembly);
  });
  fc.assert(property, { numRuns: 40 });
});

test('a solid that a shape places often is stored once', () => {
  let shape = box;
  for (let i = 0; i < 12; i++) shape = K.BRepBuilderAPI.MakeCompound([shape, shape.Moved(shift(2 << i, 0, 0))]);
  const text = Write(shape);
  expect([count(text, 'MANIFOLD_SOLID_BREP'), count(text, 'MAPPED_ITEM')]).toEqual([1, 24]);
  expect(VolumeProperties(Read(text)).Mass()).toBeCloseTo(6 * 4096, 6);
});

test('names stay text whatever they hold', () => {
  const signs = fc.constantFrom(
    "'",
    '\\',
    '\\X2\\',
    '\\S\\',
    ';',
    '\n',
    '\0',
    '/*',
    '#1',
    "');",
    ' ',
    'é',
    '部',
    '😀',
    'ENDSEC;',
  );
  const property = fc.property(fc.array(signs), (parts) => {
    const name = `a${parts.join('')}`;
    const text = K.STEPCAFControl.Write(
      new K.Assembly({ name, children: [new K.Assembly({ shape: box }).Named(name)] }),
    );
    const read = K.STEPCAFControl.Read(text);
    expect([read.Name(), read.Parts()[0].instanceName, /^[ -~\n]*$/.test(text)]).toEqual([name, name, true]);
  });
  fc.assert(property, { numRuns: 40 });
});

test('solids, faces, edges and vertices go into one product together', () => {
  const [face, edge, vertex] = ['face', 'edge', 'vertex'].map((type) => K.TopExp.MapShapes(box.Moved(shift(9, 0, 0)), type)[0]); // prettier-ignore
  const read = K.STEPCAFControl.Read(Write(K.BRepBuilderAPI.MakeCompound([box, face, edge, vertex]), { name: 'all' }));
  expect(read.Parts().map(({ name }) => name)).toEqual(['all']);
  expect(['solid', 'face', 'edge', 'vertex'].map((type) => K.TopExp.MapShapes(read.Shape(), type).length)).toEqual([1, 7, 17, 15]); // prettier-ignore
});

test('triangles are written as AP242, and refused as AP214', () => {
  const triangles = K.StlAPI.Read(K.StlAPI.Write(new K.IncrementalMesh(box).ThisSolution(1))).Moved(mirror);
  const text = Write(triangles);
  expect([text.includes("(('AP242_"), VolumeProperties(Read(text)).Mass()]).toEqual([true, expect.closeTo(6, 9)]);
  expect(VolumeProperties(Read(Write(triangles.Reversed()))).Mass()).toBeCloseTo(-6, 9);
  expect(() => Write(triangles, { schema: 'AP214' })).toThrow(
    /schema must be 'AP242' for faces that have only triangles/,
  );
});

test('what cannot be written is refused with the cause', () => {
  expect(() => Write(new K.BRepBuilder().MakeFace(new K.Plane(K.gp.XOY())))).toThrow(/has an unbounded face/);
  expect(() => Write(box, { schema: 'AP203' })).toThrow(/schema/);
  expect(() => Write(box, { unit: 'furlong' })).toThrow(/unit/);
  expect(() => Write(box, { timeStamp: new Date(NaN) })).toThrow(/timeStamp/);
  expect(() => K.STEPCAFControl.Write(box)).toThrow(/an Assembly/);
});
