import { expect, test } from 'vitest';
import * as K from 'tscade';
import { countsOf, expectSound, volumeOf } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import { standard } from './samples.js';

const SIDES = ['XMin', 'XMax', 'YMin', 'YMax', 'ZMin', 'ZMax'];
const FORMS = [
  ['box', [2, 3, 4], 24, [6, 12, 8]],
  ['right wedge', [2, 3, 4, 1], 18, [6, 12, 8]],
  ['prism', [2, 3, 4, 0], 12, [5, 9, 6]],
  ['roof', [0, 0, 0, 2, 0, 2, 3, 4, 2, 2], 12, [5, 9, 6]],
  ['pyramid', [0, 0, 0, 2, 1, 2, 3, 4, 2, 1], 8, [5, 8, 5]],
];
const pairs = SIDES.flatMap((a) => SIDES.filter((b) => a[0] !== b[0]).map((b) => [a, b]));
const triples = pairs.flatMap(([a, b]) => SIDES.filter((c) => c[0] !== a[0] && c[0] !== b[0]).map((c) => [a, b, c]));

test.each(FORMS)('a %s has its volume, with or without a builder', (_, sizes, volume, counts) => {
  for (const wedge of [new K.Wedge(standard, ...sizes), new K.GWedge(new K.PrimBuilder(), standard, ...sizes)]) {
    expect(countsOf(wedge.Solid())).toEqual(counts);
    expectRelative(volumeOf(wedge.Solid()), volume);
  }
});

test.each(FORMS)('a %s is sound with any sides open, and has just the parts that it says', (_, sizes) => {
  for (let mask = 0; mask < 64; mask++) {
    const wedge = new K.Wedge(standard, ...sizes);
    SIDES.forEach((side, i) => mask & (1 << i) && wedge.Open(side));
    expect(SIDES.map((side) => wedge.IsInfinite(side))).toEqual(SIDES.map((_, i) => (mask & (1 << i)) !== 0));
    expectSound(wedge.Shell(), { open: mask > 0 });
    const single = SIDES.map((side) => [side]);
    for (const [kind, names] of Object.entries({ Face: single, Wire: single, Edge: pairs, Vertex: triples })) {
      const named = new K.ShapeMap();
      for (const name of names) {
        if (wedge[`Has${kind}`](...name)) named.set(wedge[kind](...name), true);
        else expect(() => wedge[kind](...name)).toThrow(K.DomainError);
      }
      const held = K.TopExp.MapShapes(wedge.Shell(), kind.toLowerCase());
      expect(held.every((part) => named.has(part))).toBe(true);
      expect(named.size).toBe(held.length);
    }
  }
});

test('planes, lines and points meet as their names say', () => {
  const wedge = new K.Wedge(new K.Ax2(new K.Pnt(1, 2, 3), new K.Dir(1, 1, 1)), -1, -2, -3, 0, 1, 4, 5, 6, 2, 7);
  for (const [a, b, c] of triples) {
    const point = wedge.Point(a, b, c);
    expectNear([wedge.Plane(a).Distance(point), wedge.Line(a, b).Distance(point)], [0, 0]);
    expectNear(K.BRepTool.Pnt(wedge.Vertex(a, b, c)), point);
  }
  const names = ['XMin', 'YMin', 'ZMin', 'Z2Min', 'X2Min', 'XMax', 'YMax', 'ZMax', 'Z2Max', 'X2Max'];
  expect(names.map((name) => wedge[`Get${name}`]())).toEqual([-1, -2, -3, 0, 1, 4, 5, 6, 2, 7]);
});

test('Close undoes Open, until a part is built', () => {
  const wedge = new K.Wedge(standard, 1, 2, 3);
  wedge.Open('YMax');
  expect(wedge.HasFace('YMax')).toBe(false);
  wedge.Close('YMax');
  expectRelative(volumeOf(wedge.Solid()), 6);
  expect(() => wedge.Open('XMin')).toThrow(/cannot change/);
});

test.each([
  [/dy must be positive/, () => new K.Wedge(standard, 1, 0, 1)],
  [/ltx must be zero or more/, () => new K.Wedge(standard, 1, 1, 1, -1)],
  [/zMax − zMin/, () => new K.Wedge(standard, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1)],
  [/x2Max must be at least x2Min/, () => new K.Wedge(standard, 0, 0, 0, 0, 2, 1, 1, 1, 1, 1)],
  [/xMax must be a finite number/, () => new K.Wedge(standard, 0, 0, 0, 0, 0)],
  [/axes must be an Ax2/, () => new K.Wedge(1, 2, 3)],
  [/direction must be one of/, () => new K.Wedge(standard, 1, 1, 1).Face('Top')],
  [/d2 must be on another axis/, () => new K.Wedge(standard, 1, 1, 1).Edge('XMin', 'XMax')],
  [/d3 must be on another axis/, () => new K.Wedge(standard, 1, 1, 1).Point('XMin', 'YMax', 'YMin')],
])('refuses with %s', (message, call) => {
  expect(call).toThrow(K.KernelError);
  expect(call).toThrow(message);
});
