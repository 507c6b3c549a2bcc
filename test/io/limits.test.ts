// Each limit is met from both sides: a file within it is read, and one past it is refused by the limit's name.
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { expectNear } from '../support/near.js';
import { file, record, refusal, throughFile, vertex } from './support.js';

const { Read } = K.BRepTools;
const LINE = '1 0 0 0 1 0 0';
const PLANE = '1 0 0 0 0 0 1 1 0 0 0 1 0';
const MOVES = ['1 1 0 0 1  0 1 0 0  0 0 1 0', '1 1 0 0 0  0 1 0 1  0 0 1 0'];

/** A vertex under so many levels of compounds, each with the level below at each of these locations. */
function nested(levels, locations = [0]) {
  const level = (i) => record('Co', '', locations.map((location) => `+${levels + 1 - i} ${location}`).join(' '));
  return file({ Locations: MOVES, TShapes: [vertex(), ...Array.from({ length: levels }, (_, i) => level(i))] });
}

const bezier = (degree) => file({ Curve2ds: [`6 0 ${degree} ${'0 1 '.repeat(degree + 1)}`] });
const placed = (...products) => file({ Locations: [...MOVES, ...products] }, { whole: `+1 ${2 + products.length}` });

test.each([
  ['shapes are nested deeper than the limit of 1000', (n) => nested(n - 1), 1000, 50_000],
  [
    'geometry is nested deeper than the limit of 32',
    (n) => file({ Curves: ['9 1 0 0 1 '.repeat(n - 1) + LINE] }),
    32,
    1e5,
  ],
  [
    'geometry is nested deeper than the limit of 32',
    (n) => file({ Curve2ds: [`${'8 0 1 '.repeat(n - 1)}1 0 0 1 0`] }),
    32,
    1e5,
  ],
  [
    'geometry is nested deeper than the limit of 32',
    (n) => file({ Surfaces: ['11 1 '.repeat(n - 1) + PLANE] }),
    32,
    1e5,
  ],
  ['a degree within the limit, 1 to 25', bezier, 25, 1e5],
  ['a power of a location within the limit, -1000000 to 1000000', (n) => placed(`2 1 ${-n} 0`), 1e6, 1e15],
  ['a location has more than the limit of 10000 factors', (n) => placed(`2 ${'1 1 2 1 '.repeat(n)}0`), 5000, 1e5],
  ['of a location is past the limit of 1000000', (n) => placed('2 1 1000 0', `2 3 ${n} 0`), 1000, 1e6],
  ['a location has more than the limit of 10000 factors', (n) => placed('2 1 1 2 1 0', `2 3 ${n} 0`), 5000, 1e6],
  ['more than the limit of 20000000 instances', (n) => nested(n, [1, 2]), 23, 60],
])('%s', (message, make, most, farPast) => {
  expect(refusal(make(most))).toBe('not refused');
  for (const size of [most + 1, farPast]) expect(refusal(make(size))).toMatch(new RegExp(`^line \\d+: .*${message}`));
});

test('a file past 500 MB is refused unread', () => {
  expect(refusal(new Uint8Array(500_000_001))).toBe('the file is larger than the limit of 500 MB');
});

test('many long products of locations are refused', () => {
  const products = ['2 1 1 2 1 0', '2 3 4000 0', ...Array(200).fill('2 1 1 4 1 0')];
  expect(refusal(placed(...products))).toContain('more than the limit of 1000000 factors');
});

test('a face of many edges that is placed many times is refused', () => {
  const uses = (number, count) => `+${number} 0 `.repeat(count);
  const TShapes = [
    record('Ed', '0 1 1 0 0'),
    record('Wi', '', uses(4, 1000)),
    record('Fa', '0 0 0 0', uses(3, 1000)),
    record('Sh', '', uses(2, 1000)),
  ];
  expect(refusal(file({ TShapes }))).toContain('more than the limit of 400000000 instances of sub-shapes');
});

test.each([
  ['Curves', (n) => `7 0 0 3 ${n} 2`],
  ['Curves', (n) => `7 0 0 1 2 ${n}`],
  ['Surfaces', (n) => `9 1 1 0 0 3 3 1000 ${n / 1000} 2 2`],
  ['Polygon3D', (n) => `${n} 0 0`],
  ['PolygonOnTriangulations', (n) => `${n}`],
  ['Triangulations', (n) => `${n} 1 0 0 0`],
])('no room is taken for a count in %s that is only claimed', (section, claim) => {
  const before = process.memoryUsage().arrayBuffers;
  expect(refusal(file({ [section]: [claim(1e7)] }))).toMatch(/^line \d+: expected (a|the number of a) /);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e6);
  expect(refusal(file({ [section]: [claim(2e9)] }))).toContain('within the limit of 10000000');
});

test('shapes nested to the limit can be walked, written, copied, bounded and measured', () => {
  const deep = Read(nested(999, [1]));
  expect(K.TopExp.MapShapes(deep)).toHaveLength(1000);
  expectNear(K.BRepTool.Pnt(K.TopExp.MapShapes(K.BRepTools.Clean(throughFile(deep)), 'vertex')[0]), [999, 0, 0]);
  expectNear(K.BRepBndLib.Add(deep).CornerMin(), [999, 0, 0]);
  expect(K.BRepGProp.VolumeProperties(deep).Mass()).toBe(0);
});

test('a record too large for the shared room is read whole', () => {
  const nodes = Array.from({ length: 90_000 }, (_, i) => i / 8);
  const edge = new K.BRepBuilder().MakeEdge(new K.Polygon3D({ nodes }));
  expectNear(K.BRepTool.Polygon3D(throughFile(edge)).polygon.nodes, nodes, 0);
});
