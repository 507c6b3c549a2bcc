import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { file, record, refusal, vertex } from './support.js';

const { Read, Write } = K.BRepTools;
const text = readFileSync(new URL('fixtures/v3.brep', import.meta.url), 'latin1');
const utf16 = (string) => Buffer.from(string, 'utf16le');
const utf32 = (string) => Buffer.from(Uint32Array.from(string, (letter: string) => letter.charCodeAt(0)).buffer);

test.each(
  Object.entries({
    'as bytes': Buffer.from(text),
    'as part of a larger buffer': Buffer.from(`Curves${text}TShapes`).subarray(6, -7),
    'with a byte-order mark': Buffer.from(`\ufeff${text}`),
    'as a string with a byte-order mark': `\ufeff${text}`,
    'in UTF-16': utf16(`\ufeff${text}`),
    'in UTF-16 with no mark': utf16(text),
    'in big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
    'in big-endian UTF-16 with no mark': utf16(text).swap16(),
    'in UTF-32': utf32(`\ufeff${text}`),
    'in big-endian UTF-32': utf32(`\ufeff${text}`).swap32(),
    'with CRLF': text.replaceAll('\n', '\r\n'),
    'with CR': text.replaceAll('\n', '\r'),
    'with tabs and runs of spaces': text.replaceAll(' ', ' \t '),
    'with indented and blank lines': `\n\n${text.replaceAll('\n', '  \n\n  ')}`,
    'with no-break spaces': text.replaceAll(' ', '\u00a0'),
    'with one no-break space, in Latin-1': Buffer.from(text.replace('TShapes ', 'TShapes\u00a0'), 'latin1'),
    'with no first line': text.slice(text.indexOf('CASCADE')),
    'with no last line end': text.trimEnd(),
    'with a NUL, a 0 or a DOS mark after the end': `${text}\0 0\n\x1a`,
  }),
)('a file reads the same %s', (_, data) => expect(Write(Read(data))).toBe(Write(Read(text))));

const binaryStl = Buffer.alloc(134, 'x').fill(0, 80);
binaryStl.writeUInt32LE(1, 80);

test.each([
  ['empty', ''],
  ['empty', Buffer.from('\ufeff \r\n')],
  ['empty', utf16('\ufeff')],
  ['empty', file({ TShapes: [] }, { whole: '*' })],
  ['STEP', 'ISO-10303-21;\nHEADER;\n'],
  ['STEP', utf16('\ufeffISO-10303-21;\nHEADER;\n')],
  ['STL', 'solid part\nendsolid part\n'],
  ['STL', binaryStl],
  ['IGES', `${' '.repeat(72)}S      1\n`],
  ['binary', Buffer.from('\nOpen CASCADE Topology V1 (c)\nLocations 1\n\x01\0\0\xf0?', 'latin1')],
  ['compressed', gzipSync(text)],
  ["file's name", 'parts/bracket.brep'],
  ['line 1: expected a .brep file\'s header, "CASCADE Topology V1" to "V3", but found "<svg>"', '<svg>\n</svg>'],
])('a foreign file is named: %s', (word, data) => expect(refusal(data)).toContain(word));

describe('a damaged file', () => {
  const edge = (geometry) => [record('Ed', `1e-07 1 1 0 ${geometry} 0`)];
  const triangle = (corners) => [`3 1 0 0 0  0 0 0  1 0 0  0 1 0  ${corners}`];

  test.each([
    ['line 3: expected version V1, V2 or V3, but found V4', file({}, { version: 4 })],
    ['line 6: expected the section "Curves", but found "Kurven"', file({}).replace('Curves', 'Kurven')],
    [
      'line 6: expected the number of records in the section, but found "-1"',
      file({}).replace('Curves 0', 'Curves -1'),
    ],
    [
      'line 7: expected the kind of a curve, 1 to 9, but found "Polygon3D"',
      file({}).replace('Curves 0', 'Curves 2000000000'),
    ],
    ['line 7: expected the kind of a curve, 1 to 9, but found "10"', file({ Curves: ['10'] })],
    ["line 7: a direction's length must be positive, but is 0", file({ Curves: ['1 0 0 0 0 0 0'] })],
    ['line 6: radius must be zero or more, but is -1', file({ Curve2ds: ['2 0 0 1 0 0 1 -1'] })],
    ['line 6: knots[1] must be above the knot before it', file({ Curve2ds: ['7 0 0 1 2 2  0 0 1 1  1 2 0 2'] })],
    ['line 6: the number of poles must be 2', file({ Curve2ds: ['7 0 0 1 3 2  0 0 1 1 2 2  0 2 1 2'] })],
    [
      'line 6: expected multiplicities that add up to at most 4 for these poles, but found 5',
      file({ Curve2ds: ['7 0 0 1 2 3  0 0 1 1  0 2 1 1 2 2'] }),
    ],
    ['line 6: weights[1] must be positive, but is 0', file({ Curve2ds: ['6 1 1  0 0 1  1 1 0'] })],
    ['line 5: the matrix must scale all directions alike', file({ Locations: ['1 1 0 0 0  0 2 0 0  0 0 1 0'] })],
    ['line 5: the matrix must scale all directions alike', file({ Locations: [`1${' 0'.repeat(12)}`] })],
    ['line 5: expected the number of an earlier location, 0 to 0, but found "1"', file({ Locations: ['2 1 1 0'] })],
    ['line 11: expected the number of a node, 1 to 3, but found "4"', file({ Triangulations: triangle('1 2 4') })],
    ['line 11: expected the number of a node, 1 to 3, but found "0"', file({ Triangulations: triangle('0 1 2') })],
    ['line 11: expected the number of a node, 1 to 3, but found "1.5"', file({ Triangulations: triangle('1.5 2 3') })],
    [
      'line 15: the polygon names node 9 of a triangulation of 3 nodes',
      file({ PolygonOnTriangulations: ['2 1 9 p 0 0'], Triangulations: triangle('1 2 3'), TShapes: edge('6 1 1 0') }),
    ],
    [
      'line 13: expected the number of a curve, of which there is none, but found "1"',
      file({ TShapes: edge('1 1 0 0 1') }),
    ],
    ['line 13: expected a tolerance of 0 or more, but found -1', file({ TShapes: [record('Ve', '-1 0 0 0 0 0')] })],
    ['line 12: expected a shape: Ve, Ed, Wi, Fa, Sh, So, CS or Co, but found "Xx"', file({ TShapes: [record('Xx')] })],
    ['line 16: expected a shape\'s seven flags, but found "0101200"', file({}).replace('0101000', '0101200')],
    [
      'line 15: expected the number of an earlier shape, of which there is none, but found "1"',
      file({ TShapes: [record('Co', '', '+1 0')] }),
    ],
    [
      'line 21: a component of type vertex cannot go into a shape of type shell',
      file({ TShapes: [vertex(), record('Sh', '', '+2 0')] }),
    ],
    ['line 18: expected the number of a location, 0 to 0, but found "7"', file({}, { whole: '+1 7' })],
    ['line 17: expected the whole shape, such as "+1 0", but the file ends', file({}, { whole: '' })],
    ['line 29: expected the end of the file, but found a second shape', file({}) + file({})],
  ])('%s', (message, data) => expect(refusal(data)).toContain(message));

  test('has its lines counted alike with any line ends', () => {
    const damaged = file({ Curves: ['1 0 0 0 one 0 0'] });
    const forms = [damaged, damaged.replaceAll('\n', '\r\n'), damaged.replaceAll('\n', '\r'), utf16(damaged)];
    for (const form of forms) expect(refusal(form)).toMatch(/^line 7: /);
  });

  test('is refused wherever it is cut short', () => {
    for (let end = 1; end < text.trimEnd().length; end++)
      expect(refusal(text.slice(0, end))).toMatch(/^line \d+: expected /);
  });

  test('gives a FormatError that names a line, or a shape that can be written and read again', () => {
    const words = text.split(/(?<=\s)/);
    const word = fc.oneof(
      fc.constantFrom(...words),
      fc.constantFrom('', '-1 ', '1e300 ', '2e+100 ', '1e-300 ', '999999 ', '\0', 'é'),
    );
    const property = fc.property(
      fc.array(fc.tuple(fc.noBias(fc.nat(words.length - 1)), word), { minLength: 1, maxLength: 3 }),
      (edits) => {
        const damaged = edits.reduce((all, [at, put]) => all.with(at, put), words).join('');
        const message = refusal(damaged);
        if (message !== 'not refused') return void expect(message).toMatch(/^line \d+: /);
        const written = Write(Read(damaged));
        expect(Write(Read(written))).toBe(written);
      },
    );
    fc.assert(property, { numRuns: 2000 });
  });
});
