import * as K from 'tscade';
import { describe, expect, test } from 'vitest';
import { alongX, alongZ, box, cone, cylinder, expectSolid, partsOf, pnt, sphere, torus } from './support.js';
import { trial } from './trial.js';

const { PI, sqrt } = Math;
const turn = K.Trsf.Rotation(new K.Ax1(pnt(3, -1, 2), new K.Dir(1, 2, 3)), 0.7);

const CASES = [
  [
    'cubes side by side become one box',
    'Fuse',
    box(0, 0, 0, 1, 1, 1),
    box(1, 0, 0, 1, 1, 1),
    2,
    { face: 6, edge: 12, vertex: 8 },
  ],
  [
    'cubes that share part of a face',
    'Fuse',
    box(0, 0, 0, 1, 1, 1),
    box(0.1, 0.1, 1, 1, 1, 1),
    2,
    { solid: 1, face: 12 },
  ],
  ['cubes that share an edge stay two', 'Fuse', box(0, 0, 0, 1, 1, 1), box(1, 1, 0, 1, 1, 1), 2, { solid: 2 }],
  ['cubes that touch have nothing in common', 'Common', box(0, 0, 0, 1, 1, 1), box(1, 0, 0, 1, 1, 1), 0, { face: 0 }],
  ['a corner cut flush', 'Cut', box(0, 0, 0, 2, 2, 2), box(0.5, 0.5, 0.5, 1.5, 1.5, 1.5), 4.625, { face: 9 }],
  [
    'a ball inside a box leaves a void',
    'Cut',
    box(-2, -2, -2, 4, 4, 4),
    sphere(1),
    64 - (4 * PI) / 3,
    { solid: 1, shell: 2 },
  ],
  [
    'a slab through a ball leaves two caps',
    'Cut',
    sphere(1),
    box(-0.25, -1, -1, 0.5, 2, 2),
    0.84375 * PI,
    { solid: 2, face: 4 },
  ],
  [
    'a plane through the poles and the seam of a ball',
    'Common',
    sphere(1),
    box(-2, 0, -2, 4, 2, 4),
    (2 * PI) / 3,
    { face: 2 },
  ],
  [
    'a hole that touches four walls parts the corners',
    'Cut',
    box(-1, -1, 0, 2, 2, 1),
    cylinder(1, 1),
    4 - PI,
    { solid: 4 },
  ],
  [
    'a void that touches a wall along a line',
    'Cut',
    box(-1, -2, -1, 3, 4, 3),
    cylinder(1, 1),
    36 - PI,
    { solid: 1, shell: 2 },
  ],
  ['a hole that touches one wall', 'Cut', box(-1, -2, 0, 3, 4, 1), cylinder(1, 1), 12 - PI, { solid: 1 }],
  [
    'equal cylinders on one axis, with other seams',
    'Fuse',
    cylinder(1, 2),
    cylinder(new K.Ax2(pnt(0, 0, 3), K.gp.DZ().Reversed(), K.gp.DY()), 1, 2),
    3 * PI,
    { face: 3 },
  ],
  [
    'equal cylinders that cross',
    'Fuse',
    cylinder(10, 40),
    cylinder(alongX(-20, 0, 20), 10, 40),
    8000 * PI - 16000 / 3,
    { solid: 1 },
  ],
  ["Viviani's window", 'Common', sphere(2), cylinder(alongZ(1, 0, -3), 1, 6), (16 * (3 * PI - 4)) / 9, { solid: 1 }],
  [
    'tori that touch along a circle',
    'Fuse',
    torus(24, 8),
    torus(alongZ(0, 0, 16), 24, 8),
    6144 * PI * PI,
    { solid: 2 },
  ],
  ['a ball in the tube of a torus', 'Common', torus(3, 1), sphere(alongZ(0, 3, 0), 1), (4 * PI) / 3, { solid: 1 }],
  ['a cone with its apex on a face', 'Cut', box(-2, -2, 0, 4, 4, 2), cone(1, 0, 2), 32 - (2 * PI) / 3, { solid: 1 }],
  ['a plane through the apex of a cone', 'Common', cone(1, 0, 2), box(0, -2, -1, 2, 4, 4), PI / 3, { face: 3 }],
  [
    'a ring drilled from a ball',
    'Cut',
    sphere(2),
    cylinder(alongX(-3, 0, 0), 1, 6),
    (PI * (2 * sqrt(3)) ** 3) / 6,
    { solid: 1 },
  ],
];

describe.each([
  ['as they are', (shape) => shape, 1],
  ['placed', (shape) => shape.Moved(turn), 1],
  ['turned, with rounding', (shape) => K.BRepBuilderAPI.Transform(shape, turn), 1],
  ['mirrored and scaled', (shape) => shape.Moved(K.Trsf.Scale(pnt(1, 2, 3), -25.4)), 25.4 ** 3],
])('%s', (_, move, factor) => {
  test.each(CASES)('%s', (_, operation, a, b, volume, counts) => {
    expectSolid(new K[operation](move(a), move(b)).Shape(), factor * volume, counts);
  });
});

test.each([
  ['box', box(0, 0, 0, 1, 2, 3), 6],
  ['ball', sphere(1), (4 * PI) / 3],
  ['torus', torus(3, 1), 6 * PI * PI],
  ['cone', cone(1, 0, 3), PI],
])('a %s with itself', (_, shape, volume) => {
  for (const twin of [shape, K.BRepTools.Read(K.BRepTools.Write(shape))]) {
    expectSolid(new K.Fuse(shape, twin).Shape(), volume, { face: partsOf(shape, 'face').length });
    expectSolid(new K.Common(shape, twin).Shape(), volume);
    expect(new K.Cut(shape, twin).Shape().NbChildren()).toBe(0);
  }
});

test('tools may overlap each other', () => {
  const plate = box(0, 0, 0, 10, 4, 1);
  const slots = [1, 2, 3].map((x) => box(x, 1, -1, 2, 2, 3));
  expectSolid(new K.Cut(plate, slots).Shape(), 32, { face: 10 });
  expectSolid(new K.Common(plate, slots).Shape(), 8, { face: 6 });
  expectSolid(new K.Fuse(plate, K.BRepBuilderAPI.MakeCompound(slots)).Shape(), 56, { face: 16 });
});

test('three equal cylinders have the tricylinder in common', () => {
  const alongY = new K.Ax2(pnt(0, -2, 0), K.gp.DY());
  const two = new K.Common(cylinder(alongZ(0, 0, -2), 1, 4), cylinder(alongX(-2, 0, 0), 1, 4)).Shape();
  expectSolid(new K.Common(two, cylinder(alongY, 1, 4)).Shape(), 16 - 8 * Math.SQRT2, { solid: 1 });
});

test('a solid in the void of another stays a solid of its own', () => {
  const hollow = new K.Cut(sphere(3), sphere(2)).Shape();
  const core = new K.Cut(sphere(1), sphere(0.5)).Shape();
  const both = new K.Fuse(hollow, core).Shape();
  expectSolid(both, (4 * PI * (27 - 8 + 1 - 0.125)) / 3, { solid: 2 });
  expect(partsOf(both, 'solid').map((solid) => solid.NbChildren())).toEqual([2, 2]);
});

test('the solids of a compound are cut each on its own', () => {
  const pair = K.BRepBuilderAPI.MakeCompound([box(0, 0, 0, 2, 2, 2), box(2, 0, 0, 2, 2, 2)]);
  expectSolid(new K.Cut(pair, cylinder(alongX(-1, 1, 1), 0.5, 6)).Shape(), 16 - PI, { solid: 2 });
});

test('an empty compound is the empty set', () => {
  const [none, cube] = [K.BRepBuilderAPI.MakeCompound([]), box(0, 0, 0, 1, 1, 1)];
  for (const made of [new K.Fuse(none, cube), new K.Cut(cube, none), new K.Cut(cube, [])]) expectSolid(made.Shape(), 1);
  for (const made of [new K.Common(cube, none), new K.Cut(none, cube)]) expect(made.Shape().NbChildren()).toBe(0);
});

test('a fuzzy value closes a gap', () => {
  const [a, b] = [box(0, 0, 0, 1, 1, 1), box(1.001, 0, 0, 1, 1, 1)];
  expect([0, 0.002].map((fuzzy) => partsOf(new K.Fuse(a, b, { fuzzy }).Shape(), 'solid').length)).toEqual([2, 1]);
});

test('without simplify, faces on one plane stay apart', () => {
  expectSolid(new K.Fuse(box(0, 0, 0, 1, 1, 1), box(1, 0, 0, 1, 1, 1), { simplify: false }).Shape(), 2, { face: 10 });
});

test('tolerances do not creep along a chain of exact cuts', () => {
  let part = K.BRepBuilderAPI.Transform(box(0, 0, 0, 21, 3, 1), turn);
  for (let x = 1; x <= 20; x++) part = new K.Cut(part, cylinder(alongZ(x, 0, 0).Transformed(turn), 0.5, 1)).Shape();
  expectSolid(part, 63 - (20 * PI) / 8);
  expect(new Set(partsOf(part, 'vertex').map((vertex) => K.BRepTool.Tolerance(vertex)))).toEqual(new Set([1e-7]));
});

test('random pairs and chains are right, and hardly any is refused', () => {
  const first = 100 * Number(process.env.SEED ?? 0);
  const tallies = Array.from({ length: 60 }, (_, i) => trial(first + i));
  const operations = tallies.reduce((sum, tally) => sum + tally.operations, 0);
  expect(tallies.flatMap(({ refusals }) => refusals).length).toBeLessThanOrEqual(operations / 100);
});

// In the first, an attempt at a tight tolerance loses whole sections. In the others, a section passes close by a pole.
test.each([1109, 1099, 1409, 1676, 2359])('the trial of seed %i is right, and nothing is refused', (seed) => {
  expect(trial(seed).refusals).toEqual([]);
});

test.each([58, 2449])('a tool may pass through a point at which two solids touch, as with seed %i', (seed) => {
  expect(trial(seed).refusals).toEqual([]);
});
