import * as K from 'tscade';
import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { alongZ, areaOf, box, cylinder, expectSolid, faultsOf, partsOf, pnt, sphere, volumeOf } from './support.js';

const { PI } = Math;
const { MakeCompound, MakeEdge, MakeFace, MakePolygon, MakeWire } = K.BRepBuilderAPI;
const rectangle = (x, y, w, h, z = 0) =>
  MakeFace(MakePolygon([pnt(x, y, z), pnt(x + w, y, z), pnt(x + w, y + h, z), pnt(x, y + h, z)], true));
const disc = (x, y, r) => MakeFace(MakeWire([MakeEdge(new K.Circle(alongZ(x, y, 0), r))]));
const level = (z) => new K.Pln(pnt(0, 0, z), K.gp.DZ());
const lengthOf = (shape) => K.BRepGProp.LinearProperties(shape).Mass();
const faceAt = (shape, ...xyz) =>
  partsOf(shape, 'face').find(
    (face) =>
      K.BRepGProp.SurfaceProperties(face)
        .CentreOfMass()
        .Distance(pnt(...xyz)) < 1e-9,
  );

test('a slanting section of a cylinder is one exact ellipse', () => {
  const edges = partsOf(
    new K.Section(cylinder(alongZ(0, 0, -20), 3, 40), new K.Pln(pnt(), new K.Dir(0.6, 0, 0.8))).Shape(),
    'edge',
  );
  expect(edges.map((edge) => new K.EdgeCurve(edge).GetType())).toEqual(['ellipse']);
  expectNear(areaOf(MakeFace(MakeWire(edges))), (9 * PI) / 0.8, 1e-9);
});

test('a section has the edges that lie in the tool, and the points that only touch it', () => {
  expectNear(lengthOf(new K.Section(box(0, 0, 0, 1, 2, 3), level(3)).Shape()), 6);
  expectNear(lengthOf(new K.Section(box(0, 0, 0, 1, 2, 3), [level(1), new K.Plane(level(2)), level(9)]).Shape()), 12);
  const touch = new K.Section(sphere(1), box(1, -1, -1, 1, 2, 2)).Shape().Children();
  expectNear(
    touch.map((vertex) => K.BRepTool.Pnt(vertex)),
    [1, 0, 0],
  );
});

test('the parts of a split share their faces', () => {
  const parts = new K.Splitter(box(0, 0, 0, 4, 2, 3), [level(1), new K.Pln(pnt(1, 0, 0), K.gp.DX())]).Shape();
  expectSolid(parts, 24, { solid: 4, face: 20 });
  expectNear(
    partsOf(parts, 'solid')
      .map(volumeOf)
      .sort((a, b) => a - b),
    [2, 4, 6, 12],
  );
});

test('a solid splits a solid, and a face that does not reach across splits nothing', () => {
  const cube = box(-2, -2, -2, 4, 4, 4);
  const parts = partsOf(new K.Splitter(cube, sphere(1)).Shape(), 'solid');
  expectNear(
    parts.map(volumeOf).sort((a, b) => a - b),
    [(4 * PI) / 3, 64 - (4 * PI) / 3],
    1e-8,
  );
  expectSolid(new K.Splitter(cube, rectangle(-3, -3, 3, 6)).Shape(), 64, { solid: 1, face: 6 });
});

test.each([
  ['Fuse', rectangle(0, 0, 2, 2), rectangle(1, 1, 2, 2).Reversed(), 7, 1],
  ['Fuse', rectangle(0, 0, 2, 2), rectangle(5, 0, 1, 1), 5, 2],
  ['Cut', rectangle(-2, -2, 4, 4), disc(0, 0, 1), 16 - PI, 1],
  ['Cut', rectangle(-1, -1, 2, 2), disc(0, 0, 1), 4 - PI, 4],
  ['Common', disc(0, 0, 1), disc(1, 0, 1), (2 * PI) / 3 - Math.sqrt(3) / 2, 1],
  ['Common', rectangle(-2, -2, 4, 4), sphere(1), PI, 1],
  ['Cut', rectangle(-2, -2, 4, 4), box(0, 0, 0, 3, 3, 3), 12, 1],
  ['Splitter', rectangle(-2, -2, 4, 4), disc(2, 0, 1), 16, 2],
])('%s of a face (%#)', (operation, face, tool, area, count) => {
  const made = new K[operation](face, tool).Shape();
  expect(faultsOf(made)).toEqual([]);
  expectNear([areaOf(made), partsOf(made, 'face').length], [area, count], 1e-9);
});

test('the history follows faces, and tells which gave rise to a section', () => {
  const [block, drill] = [box(0, 0, 0, 4, 4, 2), cylinder(alongZ(2, 2, -1), 1, 4)];
  const [top, side, bore, tip] = [
    faceAt(block, 2, 2, 2),
    faceAt(block, 0, 2, 1),
    faceAt(drill, 2, 2, 1),
    faceAt(drill, 2, 2, 3),
  ];
  const cut = new K.Cut(block, drill);
  expectNear(
    [top, bore].flatMap((face) => cut.Modified(face).map(areaOf)),
    [16 - PI, 4 * PI],
    1e-9,
  );
  expect([top, side, bore, tip].map((face) => cut.IsDeleted(face))).toEqual([false, false, false, true]);
  expect(cut.Modified(side)).toEqual([]);
  expect(cut.Modified(block)[0].IsSame(cut.Shape())).toBe(true);
  expectNear(
    [top, bore, side].map((face) => lengthOf(MakeCompound(cut.Generated(face)))),
    [2 * PI, 4 * PI, 0],
    1e-9,
  );
});

test('the history goes through merged faces, several tools and baked scales', () => {
  const cubes = [
    box(0, 0, 0, 1, 1, 1),
    box(1, 0, 0, 1, 1, 1),
    box(0.75, 0, 0, 0.5, 0.5, 0.5).Moved(K.Trsf.Scale(pnt(), 2)),
  ];
  const fuse = new K.Fuse(cubes[0], cubes.slice(1));
  const tops = cubes.map((cube, i) => fuse.Modified(faceAt(cube, [0.5, 1.5, 2][i], 0.5, 1)));
  expectNear(tops.flat().map(areaOf), [2.5, 2.5, 2.5]);
  expect(fuse.IsDeleted(faceAt(cubes[0], 1, 0.5, 0.5))).toBe(true);
});

test('the arguments are unchanged, their untouched faces are shared, and the result is always the same', () => {
  const [block, drill] = [box(0, 0, 0, 4, 4, 2), cylinder(alongZ(2, 2, 1), 1, 1)];
  const texts = () => [block, drill].map((shape) => K.BRepTools.Write(shape));
  const before = texts();
  const [made, again] = [0, 1].map(() => new K.Cut(block, drill).Shape());
  expect(texts()).toEqual(before);
  expect(K.BRepTools.Write(made)).toBe(K.BRepTools.Write(again));
  expect(partsOf(block, 'face').filter((face) => partsOf(made, 'face').some((kept) => kept.IsSame(face)))).toHaveLength(
    5,
  );
});

test('progress rises to 1, and what its listener throws is passed on', () => {
  const [plate, holes] = [box(0, 0, 0, 9, 2, 1), [1, 2, 3].map((x) => cylinder(alongZ(x, 1, 0), 0.6, 1))];
  const seen = [];
  new K.Cut(plate, holes, { onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect([seen[0], seen.at(-1), seen.length > 10]).toEqual([0, 1, true]);
  const stop = new K.NotDoneError('enough');
  const onProgress = (fraction) => {
    if (fraction > 0.5) throw stop;
  };
  expect(() => new K.Cut(plate, holes, { onProgress })).toThrow(stop);
});

test('what is no solid is refused, with the reason', () => {
  const cube = box(0, 0, 0, 2, 2, 2);
  const builder = new K.BRepBuilder();
  const [shell, solid] = [builder.MakeShell(), builder.MakeSolid()];
  for (const face of partsOf(cube, 'face').slice(1)) builder.Add(shell, face);
  builder.Add(solid, shell);
  for (const [shape, tool, reason] of [
    [solid, sphere(1), /the shape .*(open|free)/],
    [sphere(1), shell, /the tool .*(open|free)/],
    [cube.Reversed(), sphere(1), /the shape .*(inside out|inward)/],
    [cube, rectangle(0, 0, 1, 1), /solid with a face/],
    [cube, MakeEdge(pnt(), pnt(1)), /loose edge/],
  ]) {
    const made = new K.Cut(shape, tool);
    expect(made.Status()).toBe('degenerate');
    expect(() => made.Shape()).toThrow(reason);
  }
});

test('a result can be written, though its argument stores no pcurves on a plane', () => {
  const made = new K.Cut(rectangle(-2, -2, 4, 4), disc(2, 0, 1)).Shape();
  expectNear(areaOf(K.BRepTools.Read(K.BRepTools.Write(made))), 16 - PI / 2, 1e-9);
});

test('fitted pcurves that are tangent to a rim stay clear of it', () => {
  // The bore's section touches both rims of the rod, and in (u, v) the rims are the lines v = 0 and v = 2.
  const made = new K.Cut(cylinder(2, 2), cylinder(new K.Ax2(pnt(0, -3, 1), K.gp.DY()), 1, 6)).Shape();
  const walls = partsOf(made, 'face').filter((face) => K.BRepTool.Surface(face).Radius?.() === 2);
  const fitted = walls
    .flatMap((face) => partsOf(face, 'edge').map((edge) => K.BRepTool.CurveOnSurface(edge, face)))
    .filter(({ curve }) => curve.GetType() === 'bspline');
  const heights = fitted.flatMap(({ curve, first, last }) =>
    [0, 1e-5, 1e-4, 1 - 1e-4, 1 - 1e-5, 1].map((share) => curve.Value(first + share * (last - first)).y),
  );
  expect(fitted.length).toBeGreaterThan(0);
  expect(heights.filter((v) => v < 1e-8 || v > 2 - 1e-8)).toEqual([]);
});
