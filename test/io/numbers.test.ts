import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { file, record, refusal, throughFile, vertex } from './support.js';

/** Reads words as the parameters of a polyline, which are kept bit for bit. */
function read(words) {
  const polygon = `${words.length} 1 0 ${'0 0 0 '.repeat(words.length)}${words.join(' ')}`;
  const edge = K.BRepTools.Read(file({ Polygon3D: [polygon], TShapes: [record('Ed', '0 1 1 0 5 1 0 0')] }));
  return [...K.BRepTool.Polygon3D(edge).polygon.parameters];
}

const expectAsNumber = (words) => expect(read(words)).toEqual(words.map(Number));
const many = (arbitrary, count = 20_000) => fc.sample(fc.noBias(arbitrary), count);
const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
const finite = { noNaN: true, noDefaultInfinity: true };
const modest = fc.double({ min: 1e-40, max: 1e12, ...finite });

test('any double, in the shortest digits', () => expectAsNumber(many(fc.double(finite)).map(String)));

test.each([6, 15, 16, 17, 18, 21, 40])('doubles of usual sizes, in %d digits', (precision) => {
  expectAsNumber(many(modest, 5000).map((value, i) => (i % 2 ? value : -value).toPrecision(precision)));
});

test('any run of digits, with or without a sign, a point and an exponent', () => {
  const exponent = fc
    .tuple(fc.constantFrom('e', 'E', 'e+', 'e-', 'E-', 'e-0'), digits(1, 2))
    .map((parts) => parts.join(''));
  const fraction = digits(0, 30).map((text) => `.${text}`);
  const word = fc.tuple(
    fc.constantFrom('', '', '-', '+'),
    digits(1, 12),
    ...[fraction, exponent].map((part) => fc.option(part)),
  );
  expectAsNumber(many(word).map((parts) => parts.join('')));
});

test('decimals on and beside the midpoint of two doubles', () => {
  const words = many(fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 24, max: 60 })), 3000).flatMap(
    ([mantissa, bits]) => {
      // (2m + 1) / 2^bits has exactly so many decimal places.
      const exact = ((2n * mantissa + 1n) * 5n ** BigInt(bits)).toString().padStart(bits + 1, '0');
      const text = `${exact.slice(0, -bits)}.${exact.slice(-bits)}`;
      return [text, `${text}1`, `${text.slice(0, -1)}4`, text.slice(0, 19), text.slice(0, 22), text.slice(0, 27)];
    },
  );
  expectAsNumber(words);
});

test('the corners of the format', () => {
  expectAsNumber([
    '0',
    '-0',
    '-0.0',
    '.5',
    '5.',
    '+5',
    '007',
    '1e5',
    '1e+005',
    '1e-007',
    '1e-0007',
    '999999999',
    '1234567890',
  ]);
  expectAsNumber(['9007199254740993', '5e-324', '2.2250738585072011e-308', '1e-400', `0.${'0'.repeat(300)}1`]);
  expect(read(['1.79769313486232e+308', '-1.79769313486232e+308'])).toEqual([Number.MAX_VALUE, -Number.MAX_VALUE]);
});

test.each([
  'nan',
  'NaN',
  'inf',
  'Infinity',
  '1e999',
  '1,5',
  '1.2.3',
  '1e',
  '1e+',
  '-',
  '.',
  '--1',
  '0x10',
  '1_0',
  '1.5f',
  '1.#INF',
  '1.23:4',
  '1.23/4',
])('%s is no number', (word) =>
  expect(refusal(file({ TShapes: [vertex(`0 ${word} 0`)] }))).toBe(
    `line 14: expected a coordinate of a point, but found "${word}"`,
  ),
);

test('a number with a foreign character in it, or a million digits, is refused', () => {
  for (const word of ['1.2é345', '1.2345678−9', `1.${'1'.repeat(1e6)}`]) {
    expect(refusal(file({ TShapes: [vertex(`0 ${word} 0`)] }))).toMatch(
      /^line 14: expected a coordinate of a point, but found ".{1,30}"$/,
    );
  }
});

test('numbers are written in the fewest digits that give them back', () => {
  const parameters = [...many(fc.double(finite), 2000), -0, 0.1, 1 / 3];
  const edge = new K.BRepBuilder().MakeEdge(
    new K.Polygon3D({ nodes: new Float64Array(3 * parameters.length), parameters }),
  );
  expect([...K.BRepTool.Polygon3D(throughFile(edge)).polygon.parameters]).toEqual(parameters);
  expect(K.BRepTools.Write(edge)).toContain(' -0 0.1 0.3333333333333333\n');
});
