import { describe, expect, test } from 'vitest';
import * as K from 'tscade/standard';
import * as check from '../../src/standard/checks.js';
import { Outcome } from '../../src/standard/solutions.js';

test('every error is a KernelError that knows its name', () => {
  const errors = Object.entries(K).filter(([name]) => name.endsWith('Error'));
  expect(errors).toHaveLength(8);
  for (const [name, Kind] of errors) {
    expect(new Kind('why')).toBeInstanceOf(K.KernelError);
    expect(String(new Kind('why'))).toBe(`${name}: why`);
  }
});

test("Precision takes both Infinity and OCCT's 2e100 as open bounds", () => {
  expect([Infinity, -2e100, 1e99].map(K.Precision.IsInfinite)).toEqual([true, true, false]);
  expect([2e100, -2e100].map(K.Precision.IsPositiveInfinite)).toEqual([true, false]);
  expect([2e100, -Infinity].map(K.Precision.IsNegativeInfinite)).toEqual([false, true]);
});

describe('Solutions', () => {
  test('count from 1 and iterate', () => {
    const result = Outcome.done(['a', 'b']);
    expect([result.IsDone(), result.Status(), result.NbSolutions()]).toEqual([true, 'done', 2]);
    expect([result.ThisSolution(2), [...result]]).toEqual(['b', ['a', 'b']]);
    for (const index of [0, 1.5, 3, NaN]) expect(() => result.ThisSolution(index)).toThrow(K.OutOfRangeError);
  });

  test('name the cause when there is no result', () => {
    const result = Outcome.failed('degenerate', 'the points lie in a row');
    expect([result.IsDone(), result.Status()]).toEqual([false, 'degenerate']);
    for (const ask of [() => result.NbSolutions(), () => result.ThisSolution(1), () => [...result]]) {
      expect(ask).toThrow(new K.NotDoneError('no result (degenerate): the points lie in a row'));
    }
  });
});

test.each([
  [() => check.checkFinite('x', '1'), 'x must be a finite number, but is "1"'],
  [() => check.checkNumber('u', NaN), 'u must be a number, but is NaN'],
  [() => check.checkNonNegative('radius', -2), 'radius must be zero or more, but is -2'],
  [() => check.checkPositive('step', 0), 'step must be positive, but is 0'],
  [() => check.checkInteger('degree', 26, 1, 25), 'degree must be an integer from 1 to 25, but is 26'],
  [() => check.checkInstance('when', new Map(), Date, 'a Date'), 'when must be a Date, but is an instance of Map'],
  [() => check.checkOptions('options', { esp: 1 }, ['eps']), 'each key of options must be one of "eps", but is "esp"'],
  [() => check.checkOptions('options', [], ['eps']), 'options must be an object with any of eps, but is an array of 0'],
  [() => check.copyFinite('knots', [0, null]), 'knots[1] must be a finite number, but is null'],
  [() => check.copyFinite('knots', [0], 2), 'the length of knots must be at least 2, but is 1'],
])('a check names the argument, what was wanted and the value (%#)', (call, message) => {
  expect(call).toThrow(K.DomainError);
  expect(call).toThrow(message);
});
