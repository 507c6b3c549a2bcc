import { expect, test } from 'vitest';
import { runExample } from '../support/run-example.js';

test('tour.js measures the bracket, finds both fillets and measures the arc', async () => {
  const { printed } = await runExample('tour');
  // From a slow, separate integrator.
  expect(printed).toMatch(/volume +55961\.2968\n/);
  expect(printed).toContain(`centre ${Math.sqrt(48).toFixed(4)}  2.0000`);
  expect(printed).toContain(`centre -${Math.sqrt(48).toFixed(4)}  2.0000`);
  expect(printed).toMatch(/length +15\.7079632679,/);
  expect(printed).toMatch(/a third along +8\.6603 {2}5\.0000/);
});
