import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';

const points = [[0, 0, 0], [1.5, 0, 0], [0, -2, 0], [0, 0, 3]]; // prettier-ignore
const indices = [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3];
const corners = indices.flatMap((i) => points[i]);
const facetOf = (three) =>
  `facet normal 0 0 0\nouter loop\n${three.map((p) => `vertex ${p.join(' ')}\n`).join('')}endloop\nendfacet\n`;
const facets = [0, 3, 6, 9].map((at) => facetOf(indices.slice(at, at + 3).map((i) => points[i])));
const text = `solid part\n${facets.join('')}endsolid part\n`;
const oneLine = text.replaceAll('\n', ' ');
const read = (data) => [...K.BRepTool.Triangulation(K.StlAPI.Read(data)).triangulation.nodes];

function binary(count = 4, title = 'x', tail = Buffer.alloc(0)) {
  const bytes = Buffer.alloc(284);
  bytes.write(title);
  bytes.writeUInt32LE(count, 80);
  corners.forEach((x, i) => bytes.writeFloatLE(x, 96 + 50 * Math.floor(i / 9) + 4 * (i % 9)));
  return Buffer.concat([bytes, tail]);
}

describe('the same triangles come of', () => {
  test.each(
    Object.entries({
      'one line': oneLine,
      'a line for each facet': text.replace(/\n(?!facet|endsolid)/g, ' '),
      'a line for each word': text.replace(/ (?!part)/g, '\n'),
      'CR line ends': text.replaceAll('\n', '\r'),
      'no-break spaces': text.replaceAll(' ', '\u00a0'),
      'those in Latin-1': Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1'),
      'a byte order mark': `\ufeff${text}`,
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'keywords in two words': text.replace(/end(facet|loop|solid)/g, 'end $1'),
      'keywords run together': text.replace(/(facet|outer|vertex) /g, '$1').replaceAll(' -', '-'),
      'no last line': text.replace('endsolid part\n', ''),
      'a title for a first line': text.replace('solid part', 'made by hand'),
      'no name': text.replaceAll(' part', ''),
      'a name padded with zeros': text.replace('part', 'part'.padEnd(90, '\0')),
      'a name of keywords': text.replaceAll('part', 'solid facet normal study, vertex 1 2 3'),
      'a name with a hash, on one line': oneLine.replaceAll('part', 'part #2'),
      'no normals': text.replaceAll(' normal 0 0 0', ''),
      'normals that are not numbers': text.replaceAll('normal 0 0 0', 'normal -1.#IND00 nan 1.#QNAN'),
      'no loops': text.replace(/outer loop\n|endloop\n/g, ''),
      'comments': text.replace(/vertex.*/g, '$& # a corner\n// vertex 9 9 9'),
      'colours': text.replace('part\n', 'part\ncolor 1 0 0\n').replace(/vertex.*/g, '$& 255 0 0'),
      "Fortran's numbers": text.replaceAll('1.5', '+.15D+01'),
      'hexadecimal numbers': text.replaceAll('1.5', '0x1.8p+0'),
      'several solids': `solid\nendsolid\n${facets.map((facet) => `solid a\n${facet}endsolid a\n`).join('')}`,
      'a trailer': `${text}written by some program\n\x1a`,
      'an ArrayBuffer': new Uint8Array(binary()).buffer,
      'a view into more bytes': Buffer.concat([Buffer.alloc(3), binary(), Buffer.from('more')]).subarray(3, -4),
      'a binary file with keywords in its title': binary(4, 'solid a facet normal endsolid a'),
      'a binary count of 0': binary(0, 'solid a'),
      'a padded binary file': binary(4, 'x', Buffer.alloc(228)),
      'a binary file with a trailer': binary(4, 'solid a', Buffer.from('endsolid a\n')),
    }), // prettier-ignore
  )('%s', (_, data) => expect(read(data)).toEqual(corners));
});

test('every double is read to the last digit, however it is written', () => {
  const spelling = fc
    .tuple(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), fc.integer(), fc.nat(20), fc.nat(3))
    .map(([x, n, digits, way]) => [`${x}`, x.toExponential(digits), (n / 977).toFixed(digits), `${n}E-${digits}`][way]);
  const property = fc.property(spelling, (word) => {
    expect(read(text.replace('1.5', word))[6]).toBe(Number(word));
  });
  fc.assert(property, { numRuns: 500 });
});

test.each(
  Object.entries({
    'cut short': text + text.slice(0, text.lastIndexOf('endloop')),
    'line 7 .* three corners': text.replace('endloop', 'vertex 1 1 1\nendloop'),
    'a point for any decimals, but found "1,5"': text.replace('1.5', '1,5'),
    'found "1.#INF"': text.replace('1.5', '1.#INF'),
    'too large': text.replace('1.5', '1e999'),
    'triangle 2 .* found "0"': text.replace(facets[1], facets[1].replace('1.5', '1 500')),
    'as the first corner has': text.replace('vertex 0', 'vertex 1 000'),
    'found "facte"': text.replace('facet normal', 'facte normal'),
    '"facet" before the corners': oneLine.replace('facet normal', 'facte normal'),
    'expected "solid" or the end': text + facets[0].slice(1),
    'expected text': Buffer.concat([Buffer.from(text), binary()]),
    'expected "facet" or "endsolid"': 'solid state physics\nis a field',
    'it starts with "ISO-10303-21;"': 'ISO-10303-21;\nHEADER;\n',
    empty: ' \n',
    '134 bytes': Buffer.alloc(134),
    '284 bytes, .* 2 triangles has 184': binary(2),
    '284 bytes, .* 9 triangles has 534': binary(9, 'solid a'),
    '277 bytes': binary(0).subarray(0, -7),
    'not an STL file': gzipSync(text),
    '184 bytes': Buffer.alloc(184, 'other\x01').fill(0, 60, 84),
  }),
)('what is damaged or foreign is refused: %s', (message, data) => {
  expect(() => K.StlAPI.Read(data)).toThrow(K.FormatError);
  expect(() => K.StlAPI.Read(data)).toThrow(new RegExp(message));
});

test('a file that is cut anywhere is refused, unless it is text that ends with a whole facet or solid', () => {
  for (const whole of [Buffer.from(text + text), binary(), binary(4, 'solid a')]) {
    for (let length = 0; length < whole.length; length++) {
      const data = whole.subarray(0, length);
      if (/(endfacet|endsolid.*)\s*$/.test(data))
        expect(read(data)).toHaveLength(9 * `${data}`.match(/endfacet/g).length);
      else expect(() => read(data), `${data}`).toThrow(K.FormatError);
    }
  }
});
