import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { BRepTools } from '../io/brep-tools.js';
import { checkFileSize } from '../io/brep/source.js';
import type { Shape } from '../topo/shape.js';
import type { Terminal } from './terminal.js';

/** A file of more bytes takes a noticeable time to read. */
const LARGE = 10_000_000;

/** The shape in a .brep file, or in standard input for `-`. */
export function readShape(path: string, terminal: Terminal): Shape {
  const file = path === '-' ? 0 : openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    checkFileSize(size);
    if (size > LARGE) terminal.announce(`${path}: reading`);
    return BRepTools.Read(readAll(file, size));
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** A pipe tells no size beforehand, so the limit is held while reading. */
function readAll(file: number, size: number): Uint8Array {
  const chunks: Buffer[] = [];
  for (let total = 0; ;) {
    const chunk = Buffer.allocUnsafe(total === 0 && size > 0 ? size : 1 << 16);
    const count = readSync(file, chunk);
    if (count === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    checkFileSize((total += count));
    chunks.push(chunk.subarray(0, count));
  }
}

/** Whether two paths lead to one file. */
export function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

/** Writes a file under another name and then renames it, so that a failure leaves what was there. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.tscade-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode: old?.mode, flush: true });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Why something failed, in a few words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
