import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BracketedRoot, LinearSystem, Mat, SymmetricEigen, Vec } from 'tscade';
import { ax2, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

test.each([
  ['a simple root', (x) => x * x - 2, 0, 2, Math.SQRT2],
  ['a flat root', (x) => (x - 1) ** 9, -3, 10, 1],
  ['a jump', (x) => (x < 0.1 ? -1 : 1), 1, -1, 0.1],
  ['a root at 0', Math.cbrt, -1, 2, 0],
  ['a root at a bound', Math.sin, 0, 1, 0],
])('BracketedRoot finds %s to the last digits', (_, f, a, b, root) => {
  expectNear(new BracketedRoot(f, a, b).Root(), root, 1e-15);
});

test('BracketedRoot says when the bounds hold no change of sign', () => {
  expect(new BracketedRoot(Math.cosh, -1, 1).Status()).toBe('degenerate');
});

test('LinearSystem recovers a planted solution, whatever the scale of each row', () => {
  const numbers = (n) => fc.array(uniform(-1, 1), { minLength: n, maxLength: n });
  fc.assert(
    fc.property(fc.array(numbers(5), { minLength: 5, maxLength: 5 }), numbers(5), (rows, x) => {
      const matrix = rows.map((row, i) => row.map((a, j) => (a + ((i + 1) % 5 === j ? 6 : 0)) * 1e20 ** (i - 2)));
      const right = matrix.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
      expectNear(new LinearSystem(matrix, right).ThisSolution(1), x);
    }),
  );
  expect(new LinearSystem([[0]], [1]).Status()).toBe('degenerate');
  const singular = [1, 2, 3].map((i) => [0.1 * i, 0.1 * i + 0.3, 0.1 * i + 0.6]);
  expect(new LinearSystem(singular, [1, 2, 3]).Status()).toBe('degenerate');
});

test('SymmetricEigen recovers planted values, repeated ones too, with a right-handed set of vectors', () => {
  const values = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(ax2, values, fc.constantFrom(1e-100, 1, 1e100), (frame, [a, b, c], scale) => {
      const turn = new Mat(frame.xDirection, frame.yDirection, frame.direction);
      const matrix = turn.Multiplied(new Mat(a, 0, 0, 0, b, 0, 0, 0, c)).Multiplied(turn.Transposed());
      const pairs = [...new SymmetricEigen([1, 2, 3].map((i) => matrix.Row(i).Multiplied(scale).Coord()))];
      expectNear(
        pairs.map(({ value }) => value / scale),
        [a, b, c].sort((p, q) => p - q),
      );
      const vectors = pairs.map(({ vector }) => new Vec(...vector));
      vectors.forEach((v, i) => expectNear(matrix.Multiplied(v), v.Multiplied(pairs[i].value / scale)));
      expectNear(vectors[0].Crossed(vectors[1]), vectors[2]);
    }),
  );
});
