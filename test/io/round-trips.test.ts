import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { curves, helix, surfaces, within } from '../geom/samples.js';
import { randomSolids } from '../prim/samples.js';
import { trsf } from '../support/arbitraries.js';
import { countsOf, expectSound } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import { throughFile } from './support.js';

const { BRepTool, BRepTools } = K;
const builder = new K.BRepBuilder();
const fractions = [0, 0.3, 1];

function expectStable(shape, options?) {
  const text = BRepTools.Write(shape, options);
  expect(BRepTools.Write(BRepTools.Read(text), options)).toBe(text);
}

test.each(Object.entries(curves).filter(([name]) => name !== 'on a surface'))(
  'a %s comes back bit for bit',
  (_, curve) => {
    const face = builder.MakeFace(surfaces.cylinder);
    const edge = builder.MakeEdge();
    builder.UpdateEdge(edge, curve, ...(curve.Dimension() === 2 ? [face] : []));
    const shape = K.BRepBuilderAPI.MakeCompound([edge, face]);
    const [readEdge, readFace] = throughFile(shape).Children();
    const read = (BRepTool.Curve(readEdge) ?? BRepTool.CurveOnSurface(readEdge, readFace)).curve;
    const points = (of) => fractions.map((f) => of.Value(within(of.FirstParameter(), of.LastParameter(), f)));
    expect(points(read)).toEqual(points(curve));
    expectStable(shape);
  },
);

test.each(Object.entries(surfaces))('a %s comes back bit for bit', (_, surface) => {
  const points = (of) =>
    fractions.map((f) => (({ u1, u2, v1, v2 }) => of.Value(within(u1, u2, f), within(v1, v2, f)))(of.Bounds()));
  expect(points(BRepTool.Surface(throughFile(builder.MakeFace(surface))))).toEqual(points(surface));
  expectStable(builder.MakeFace(surface));
});

test('reading and writing a random assembly again changes nothing', () => {
  const solid = fc.oneof(...Object.values(randomSolids)).map((made) => made.solid);
  const property = fc.property(solid, trsf, trsf, fc.constantFrom(1, 2, 3), (part, a, b, version) => {
    const pair = K.BRepBuilderAPI.MakeCompound([
      part.Moved(a),
      part.Moved(b).Moved(new K.Location(a).Powered(-2)).Reversed(),
    ]);
    expectStable(K.BRepBuilderAPI.MakeCompound([pair, pair.Moved(b), part]), { version });
  });
  fc.assert(property, { numRuns: 60 });
});

test('a part that is placed many times is written once, and stays shared', () => {
  const ball = new K.Sphere(1).Solid();
  const step = new K.Location(K.Trsf.Translation(new K.Vec(3, 0, 0)));
  const row = K.BRepBuilderAPI.MakeCompound([0, 1, 2].map((i) => ball.Moved(step.Powered(i))));
  expect(BRepTools.Write(row)).toContain('\nSurfaces 1\n');
  const [first, , last] = throughFile(row).Children();
  expect([first.IsPartner(last), first.IsSame(last)]).toEqual([true, false]);
  expectNear(last.Location().Transformation().TranslationPart(), [6, 0, 0]);
});

// Files that an earlier release wrote, which every later one must open. Never write them again. Each is of a cylinder of
// radius 1 and height 2; that cylinder again, doubled in size; the ring that a parabolic arch, 2 wide and 1 high, sweeps
// at the radius 3; and a face of one triangle, which has normals in V3.
describe.each([1, 2, 3])('the kept file of V%d', (version) => {
  const text = readFileSync(new URL(`fixtures/v${version}.brep`, import.meta.url), 'latin1');

  test('has its known shapes', () => {
    expect(text).toContain(`Topology V${version}`);
    const [small, large, ring, triangle] = BRepTools.Read(text).Children();
    expect(small.IsPartner(large)).toBe(true);
    expect([small, ring].map(countsOf)).toEqual([
      [3, 3, 2],
      [2, 3, 2],
    ]);
    [2, 16, 8].forEach((share, i) => {
      expectSound([small, large, ring][i]);
      expectRelative(K.BRepGProp.VolumeProperties([small, large, ring][i]).Mass(), share * Math.PI, 1e-9);
    });
    const { triangulation } = BRepTool.Triangulation(triangle);
    expectNear(triangulation.Node(3), [0, 4, 0]);
    expect(triangulation.HasNormals()).toBe(version === 3);
  });

  test('is written again as it is, but for the scale in a location', () => {
    const unscaled = text.replace(/^2 0 0 (.*)\n0 2 0 (.*)\n0 0 2 /m, '1 0 0 $1\n0 1 0 $2\n0 0 1 ');
    expect(BRepTools.Write(BRepTools.Read(unscaled), { version })).toBe(unscaled);
    expectRelative(
      K.BRepGProp.VolumeProperties(throughFile(BRepTools.Read(text)).Children()[1]).Mass(),
      16 * Math.PI,
      1e-9,
    );
  });
});

test.each([
  [/shape must be a Shape/, () => BRepTools.Write('box')],
  [/version must be one of 1, 2, 3, but is 4/, () => BRepTools.Write(builder.MakeWire(), { version: 4 })],
  [/triangles must be true or false/, () => BRepTools.Write(builder.MakeWire(), { triangles: 0 })],
  [/each key of options must be one of/, () => BRepTools.Write(builder.MakeWire(), { triangle: false })],
  [/each curve of shape must be a line, a conic/, () => BRepTools.Write(builder.MakeEdge(new K.UserCurve(helix)))],
  [/data must be a file's contents/, () => BRepTools.Read(undefined)],
  [/data must be a file's contents/, () => BRepTools.Read([1, 2])],
])('refuses with %s', (message, call) => expect(call).toThrow(message));
