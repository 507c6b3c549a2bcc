import { expect, test } from 'vitest';
import { Dir2d, sharedDir2d } from '../../src/gp/2d/dir2d.js';
import { Dir, sharedDir } from '../../src/gp/3d/dir.js';

const VALUES = [-2, -1, -0.5, -0, 0, 1e-300, 0.5, 1, 2];

test('a shared direction is the one that the constructor gives', () => {
  for (const x of VALUES) {
    for (const y of VALUES) {
      if (Math.hypot(x, y) > 0.1) expect(sharedDir2d(x, y)).toEqual(new Dir2d(x, y));
      for (const z of VALUES) if (Math.hypot(x, y, z) > 0.1) expect(sharedDir(x, y, z)).toEqual(new Dir(x, y, z));
    }
  }
});

test('one along an axis is made once, and a null one is refused', () => {
  expect(sharedDir(0, -1, 0)).toBe(sharedDir(-0, -1, 0));
  expect(sharedDir2d(0, 1)).toBe(sharedDir2d(-0, 1));
  expect(() => sharedDir(0, 0, 0)).toThrow(/length/);
  expect(() => sharedDir2d(0, 0)).toThrow(/length/);
});
