// Each problem is built round a circle that solves it, so the answer is known.
import fc from 'fast-check';
import * as K from 'tscade';
import { expect, test } from 'vitest';
import { angle, pnt2d, uniform } from '../support/arbitraries.js';

const toward = (p, a, distance) => new K.Pnt2d(p.x + distance * Math.cos(a), p.y + distance * Math.sin(a));
const lineAcross = (p, a) => new K.Lin2d(p, new K.Dir2d(-Math.sin(a), Math.cos(a)));

/** A point, a line, or a circle of a signed radius, that touches the circle about `centre` at an angle. */
function touching(centre, radius, a, size) {
  if (size === 0) return toward(centre, a, radius);
  if (size === Infinity) return lineAcross(toward(centre, a, radius), a);
  return new K.Circ2d(toward(centre, a, radius + size), Math.abs(size));
}

function gap(circle, argument) {
  const [centre, radius] = [circle.Location(), circle.Radius()];
  if (!(argument instanceof K.Circ2d)) return Math.abs(argument.Distance(centre) - radius);
  const distance = argument.Location().Distance(centre);
  return Math.min(...[1, -1].map((sign) => Math.abs(distance - Math.abs(radius + sign * argument.Radius()))));
}

const size = fc.constantFrom(0, Infinity, 0.3, 7, 1e4, -1e4, 1e6, -1e6, 1e8, -1e8);

test('huge arguments and huge circles of centres cost no more digits than their own numbers lack', () => {
  const sizes = fc.tuple(size, size, fc.constantFrom(Infinity, 3, 1e4, 1e6, 1e8));
  fc.assert(
    fc.property(
      pnt2d,
      uniform(1, 5),
      angle,
      uniform(0.5, 3),
      uniform(0.4, 2.7),
      sizes,
      (centre, radius, a, apart, slant, [p, q, r]) => {
        const [first, second] = [touching(centre, radius, a, p), touching(centre, radius, a + apart, q)];
        const on = touching(centre, 0, a + apart / 2 + Math.PI / 2 + slant, r);
        const found = [...new K.Circ2d2TanOn(first, second, on)];
        const reach = Math.max(100, ...[p, q, r].filter(Number.isFinite).map(Math.abs));
        expect(Math.min(...found.map((circle) => circle.Location().Distance(centre)))).toBeLessThan(2e-14 * reach);
        for (const circle of found) {
          const miss = Math.max(gap(circle, first), gap(circle, second), on.Distance(circle.Location()));
          expect(miss).toBeLessThan(1e-7 + 4e-15 * Math.max(reach, circle.Radius()));
        }
      },
    ),
    { numRuns: 2000 },
  );
});

test.each([
  ['two points', new K.Pnt2d(-0.5, 0), new K.Pnt2d(0.5, 0), Math.hypot(100, 0.5)],
  ['two equal circles', ...[-2, 2].map((x) => new K.Circ2d(new K.Pnt2d(x, 0), 1)), Math.hypot(100, 2) - 1],
  ['two circles that touch', new K.Circ2d(new K.Pnt2d(0, -1), 1), new K.Circ2d(new K.Pnt2d(0, -3), 3), 100],
])('a line that is nearly the bisector of %s still crosses it', (_, first, second, radius) => {
  const found = new K.Circ2d2TanOn(first, second, new K.Lin2d(new K.Pnt2d(0, 100), new K.Dir2d(1e-8, 1)));
  expect(Math.min(...[...found].map((circle) => Math.abs(circle.Radius() - radius)))).toBeLessThan(1e-4);
});
