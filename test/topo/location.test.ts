import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { ax1, angle, pnt, trsf } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

const { Location, Trsf } = K;
const shift = (x, y = 0) => new Location(Trsf.Translation(new K.Vec(x, y, 0)));
const bases = [
  shift(1),
  new Location(Trsf.Rotation(new K.Ax1(new K.Pnt(1, 2, 0), new K.Dir(1, 1, 1)), 1)),
  new Location(Trsf.Mirror(new K.Pnt(0, 1, 0))),
];

/** A product of powers of a few locations, with the transformations that it applies, the last first. */
const product = fc
  .array(fc.tuple(fc.constantFrom(...bases), fc.integer({ min: -2, max: 2 })), { maxLength: 6 })
  .map((factors) => ({
    location: factors.reduce((all, [base, power]) => all.Multiplied(base.Powered(power)), new Location()),
    steps: factors.flatMap(([base, power]) =>
      Array(Math.abs(power)).fill(power > 0 ? base.Transformation() : base.Transformation().Inverted()),
    ),
  }));
const location = product.map((made) => made.location);

test('a product applies its right factor first', () => {
  fc.assert(
    fc.property(product, pnt, ({ location, steps }, point) => {
      expectNear(
        point.Transformed(location.Transformation()),
        steps.reduceRight((at, step) => at.Transformed(step), point),
        1e-11,
      );
    }),
  );
});

test('locations are a group, exactly', () => {
  fc.assert(
    fc.property(location, location, location, (a, b, c) => {
      expect(
        a
          .Multiplied(b)
          .Multiplied(c)
          .IsEqual(a.Multiplied(b.Multiplied(c))),
      ).toBe(true);
      expect(a.Multiplied(a.Inverted()).IsIdentity()).toBe(true);
      expect(a.Multiplied(b).Divided(b).IsEqual(a)).toBe(true);
      expect(a.Multiplied(b).Predivided(a).IsEqual(b)).toBe(true);
      expect(a.Powered(3).IsEqual(a.Multiplied(a).Multiplied(a))).toBe(true);
      expect(a.Powered(-2).Multiplied(a).IsEqual(a.Inverted())).toBe(true);
      expect(a.Multiplied(bases[0]).IsDifferent(a)).toBe(true);
    }),
  );
});

test('locations are compared by their factors, and not by their values', () => {
  fc.assert(fc.property(trsf, (value) => !new Location(value).IsEqual(new Location(value))));
  const [a, b] = [shift(1), shift(0, 1)];
  expect(a.Multiplied(b).IsEqual(b.Multiplied(a))).toBe(false);
  expect([new Location().IsIdentity(), new Location(new Trsf()).IsIdentity(), a.Powered(0).IsIdentity()]).toEqual([
    true,
    false,
    true,
  ]);
});

test('a high power of a turn is the turn by that many times the angle', () => {
  fc.assert(
    fc.property(ax1, angle, pnt, (axis, a, point) => {
      const turned = new Location(Trsf.Rotation(axis, a)).Powered(1e6).Transformation();
      expectNear(point.Transformed(turned), point.Rotated(axis, 1e6 * a), 1e-7);
    }),
  );
});

test('the longest product is worked out without deep recursion', () => {
  const longest = shift(1).Multiplied(shift(0, 2)).Powered(5000);
  expectNear(longest.Inverted().Transformation().TranslationPart(), [-5000, -10000, 0]);
  expect(() => longest.Multiplied(shift(3))).toThrow(/more than the limit of 10000 factors/);
});

test.each([
  [/trsf must be a Trsf/, () => new Location([1, 0, 0])],
  [/other must be a Location/, () => shift(1).Multiplied(new Trsf())],
  [/power must be an integer/, () => shift(1).Powered(0.5)],
  [/past the limit of 1000000/, () => shift(1).Powered(1001).Powered(1000)],
])('refuses with %s', (message, call) => expect(call).toThrow(message));
