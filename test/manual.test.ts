// Every `ts` block of the README and the manual is a whole program. Each is type-checked and run, and what it logs
// must be what its `// →` comments say. There, "…" stands for any further text.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { format } from 'node:util';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { promised } from './support/promised.js';

const root = resolve(import.meta.dirname, '..');
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');

// Inside the project, so that the programs find its packages.
const scratch = mkdtempSync(join(root, '.manual-'));
const programs = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({
      title: `${page}, example ${i + 1}`,
      file: join(scratch, `${page.replace(/\W/g, '-')}-${i + 1}.ts`),
      code,
    })),
  );

beforeAll(() => {
  for (const { file, code } of programs) writeFileSync(file, `${code}\nexport {};\n`);
  mkdirSync(join(scratch, 'examples'));
  copyFileSync(join(root, 'examples/bracket.brep'), join(scratch, 'examples/bracket.brep'));
  process.chdir(scratch);
});

afterAll(() => {
  process.chdir(root);
  rmSync(scratch, { recursive: true });
});

test('the examples type-check', () => {
  const { compilerOptions } = JSON.parse(read('tsconfig.json'));
  const paths = {
    '@kninnug/constrainautor': [join(root, 'src/mesh/delaunay/constrainautor.d.ts')],
    tscade: [join(root, 'src/index.ts')],
    'tscade/*': [join(root, 'src/subpaths/*.ts')],
  };
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, paths }, root);
  const files = programs.map(({ file }) => file);
  const program = ts.createProgram(files, options);
  const faults = programs.flatMap(({ title, file }) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(file))
      .map((fault) => `${title}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`),
  );
  expect(faults).toEqual([]);
});

test.each(programs.map((program) => [program.title, program]))('%s prints what it says', async (_, { file, code }) => {
  const printed = [];
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed.push(format(...values)));
  await import(file).finally(() => log.mockRestore());
  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, text]) => promised(text));
  expect(printed.map((text) => text.replace(/\s+/g, ' '))).toEqual(expected);
});

test.each(pages.filter((page) => page.endsWith('.md')))('the links in %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(root, target))) return true;
    return anchor && ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
