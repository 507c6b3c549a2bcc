// Sample parts that were modelled for this project and written by OCCT. Their figures come from a slow, separate
// integrator; each has a relative tolerance of 1e-9, or more where the gaps in the file allow no better.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The objects in a file that has one on each line. */
export const readLines = (url) =>
  readFileSync(url, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Each part's `name`, `path`, `size`, `counts`, `length`, `area` and `volume`. */
export const PARTS = readLines(new URL('figures.jsonl', import.meta.url)).map(({ file, ...figures }) => ({
  path: fileURLToPath(new URL(file, import.meta.url)),
  ...figures,
}));
