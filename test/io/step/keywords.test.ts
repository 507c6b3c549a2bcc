import { expect, test } from 'vitest';
import { readKeyword } from '../../../src/io/step/read/keywords.js';

function read(word: string) {
  const bytes = new TextEncoder().encode(`${word}(${' '.repeat(16)}`);
  const cursor = { text: new DataView(bytes.buffer), length: bytes.length, position: 0 };
  return [readKeyword(cursor, bytes), cursor.position];
}

test('keywords of every length are told apart, also with equal hashes and past the number remembered', () => {
  const prefixes = Array.from({ length: 20 }, (_, i) => 'AXIS2_PLACEMENT_3D_X'.slice(0, i));
  // 31·'A' + 'O' = 31·'B' + '0'.
  const words = [...prefixes, 'AO', 'B0', ...Array.from({ length: 5000 }, (_, i) => `TYPE_${i}`), ...prefixes];
  expect(words.map(read)).toEqual(words.map((word) => [word, word.length]));
});

test('a short name gives the full one', () => {
  expect(read('CRTPNT')).toEqual(['CARTESIAN_POINT', 6]);
});
