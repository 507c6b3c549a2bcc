import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { promised } from '../support/promised.js';
import { folder, run } from './run.js';

const root = resolve(import.meta.dirname, '../..');
const sessions = readFileSync(`${root}/docs/command.md`, 'utf8').matchAll(/^```console\n\$ tscade (.*?)\n(.*?)^```/gms);

test.each([...sessions].map((match) => match.slice(1)))(
  'tscade %s prints what the manual says',
  async (line, printed) => {
    const args = line
      .split(' ')
      .map((arg) => arg.replace(/^examples/, `${root}/$&`).replace(/.*\.(stl|step|glb)$/, `${folder}/$&`));
    expect((await run(args)).out.replace(`${root}/`, '').replace(`${folder}/`, '')).toEqual(promised(printed));
  },
);
