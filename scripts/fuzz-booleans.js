// npm run fuzz:booleans -- [COUNT [FIRST_SEED [FAMILY]]]: many trials of test/boolean/trial.js on the built package.
// Each refusal and each wrong result is printed with its seed, and `recipeOf(seed)` gives the primitives.
import { FAMILIES, trial } from '../test/boolean/trial.js';

const [count = 3000, first = 0] = process.argv.slice(2, 4).map(Number);
const tallies = Object.fromEntries(
  FAMILIES.map((family) => [family, { operations: 0, refused: 0, wrong: 0, 'slowest trial, ms': 0 }]),
);
for (let seed = first; seed < first + count; seed++) {
  const family = FAMILIES[seed % FAMILIES.length];
  if (!family.match(process.argv[4] ?? '')) continue;
  const [tally, start] = [tallies[family], performance.now()];
  try {
    const { operations, refusals } = trial(seed);
    tally.operations += operations;
    tally.refused += refusals.length;
    if (refusals.length > 0) console.log(`seed ${seed}, ${family}: ${refusals.length} refused; ${refusals[0]}`);
  } catch (error) {
    tally.wrong++;
    console.log(`seed ${seed}, ${family}: WRONG: ${error.stack.split('\n', 2).join(' ')}`);
    process.exitCode = 1;
  }
  tally['slowest trial, ms'] = Math.max(tally['slowest trial, ms'], Math.round(performance.now() - start));
}
console.table(tallies);
