import * as K from 'tscade';
import { expect, test } from 'vitest';
import { faultsOf, inset, partsOf, spandrel, volumeOf } from '../blend/shapes.js';
import { expectRelative } from '../support/near.js';
import { runExample } from '../support/run-example.js';

const { PI, asin, sqrt } = Math;

/** The body without its neck is a smaller prism grown by a ball, whose volume Steiner's formula gives. */
function grownBy(r) {
  const arc = (25 ** 2 + 7.5 ** 2) / 15;
  const [radius, x, height] = [arc - 2.5, 22.5, 65];
  const [angle, y] = [asin(x / radius), sqrt(radius ** 2 - x ** 2) - (arc - 15)];
  const area = 4 * x * y + radius ** 2 * (2 * angle - Math.sin(2 * angle));
  const length = 4 * y + 4 * radius * angle;
  return area * height + r * (2 * area + length * height) + PI * r * r * (height + length / 2) + (4 / 3) * PI * r ** 3;
}

test('bottle.js has the volumes of its closed forms, and survives STEP', async () => {
  const { rounded, body, thread, bottle, step, printed } = await runExample('bottle');

  const cavity = grownBy(1.9) + PI * 6.9 ** 2 * 7.6 + 2 * PI * (6.9 + inset(0.6)) * spandrel(0.6);
  expectRelative(volumeOf(rounded), grownBy(2.5), 1e-7);
  expectRelative(volumeOf(body), grownBy(2.5) + PI * 7.5 ** 2 * 7 - cavity, 1e-6);
  expect(printed).toContain(`holds: ${(cavity / 1000).toFixed(2)} ml`);
  // Half ellipses of the mean width, over the depth. The loft's straight lines cut a little inside that.
  expectRelative(volumeOf(thread), PI * PI * 0.4375 * 7.6 * 0.45, 0.04);
  expect(faultsOf(bottle)).toEqual([]);

  const read = K.STEPControl.Read(step);
  expect(partsOf(read, 'solid')).toHaveLength(2);
  expect(faultsOf(read)).toEqual([]);
  expectRelative(volumeOf(read), volumeOf(bottle), 1e-5);
}, 60_000);
