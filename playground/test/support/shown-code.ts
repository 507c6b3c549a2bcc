import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import type { Tab } from './tab.js';

type Printed = string | number;

/** Runs a program as a module, in a folder with some files, and gives the values of each `console.log`. */
export async function run(code: string, files: Record<string, string> = {}): Promise<Printed[][]> {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'tscade-shown-'))];
  for (const [name, text] of Object.entries({ ...files, 'shown.js': code })) writeFileSync(join(folder, name), text);
  const printed: Printed[][] = [];
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed.push(values));
  process.chdir(folder);
  try {
    await import(join(folder, 'shown.js'));
  } finally {
    log.mockRestore();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
  return printed;
}

/** Whether a text is a value rounded to the digits that the text has. A bare 0 stands for rounding error. */
function reads(text: string, value: Printed): boolean {
  if (typeof value === 'string') return text === value;
  const [, places = '', exponent = '0'] = /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?$/.exec(text) ?? [];
  const unit = 10 ** (Number(exponent) - places.length);
  // Trailing zeros are not shown, so a short text must still be right to three digits.
  const allowed =
    text === '0' ? 1e-7 : Math.min(0.51 * unit, places.length === 3 ? Infinity : 0.0051 * Math.abs(value));
  return Math.abs(Number(text) - value) <= allowed;
}

/**
 * Runs the code on the page. What it prints must be what its `// →` comments say, and those must stand in the result.
 * What it prints besides must be the table, row for row.
 */
export async function checkShownCode(tab: Tab, files?: Record<string, string>): Promise<void> {
  const code = await tab.code();
  const printed = await run(code, files);
  expect(printed.length, code).toBeGreaterThan(0);
  const promised = Array.from(code.matchAll(/\/\/ → (.*)/g), ([, text]) => text.split(' '));
  const result = (await tab.result()).replace(/No (solution|tangent|common point)/, '0');
  const onScreen = result.split(/[\s,]+/).map((word) => word.replace(/\.$/, ''));
  for (const word of promised.flat()) if (/\d/.test(word)) expect(onScreen, code).toContain(word);

  const table = await tab.page.$$eval('tbody tr', (rows) =>
    rows.map((row) => Array.from(row.children, (cell) => cell.textContent)),
  );
  const expected = /^for .*console\.log|^ +console\.log/m.test(code) ? [...promised, ...table] : promised;
  expect(printed.length, code).toBe(expected.length);
  printed.forEach((values, line) => {
    const texts = expected[line].slice(-values.length);
    values.forEach((value, i) => expect(reads(texts[i], value), `${texts[i]} for ${value} in\n${code}`).toBe(true));
  });
}
