import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BRepTools } from 'tscade';
import { afterAll } from 'vitest';
import { main } from '../../src/cli/main.js';

export const folder = mkdtempSync(join(tmpdir(), 'tscade-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Saves a shape or any contents in the folder, and returns the path. */
export function save(name, contents) {
  writeFileSync(join(folder, name), contents.ShapeType ? BRepTools.Write(contents) : contents);
  return join(folder, name);
}

/** Runs the command. */
export async function run(args, isTTY = false) {
  const result = { out: '', err: '', code: NaN };
  const stdout = { write: (text) => (result.out += text) };
  const stderr = { write: (text) => (result.err += text), isTTY, columns: 60 };
  result.code = await main(args, { stdout, stderr });
  return result;
}
