import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap, promisify } from 'node:util';
import { checkFileSize } from '../io/brep/source.js';
import { HEAD_SIZE } from '../io/stl/read.js';
import { FORMATS, type Format } from './formats.js';
import type { Terminal } from './terminal.js';

/** A file of more bytes takes a noticeable time to read. */
const LARGE = 10_000_000;
const STANDARD_INPUT = 0;
/** The signals by which a user or the system asks a command to end. */
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(path: string, terminal: Terminal): Promise<Uint8Array> {
  const file = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    checkFileSize(stats.size);
    if (stats.size > LARGE) terminal.announce(`${path}: reading`);
    // A pipe or a terminal that is inherited may be non-blocking, and only a stream waits for its data then.
    const isStream = path === '-' && !stats.isFile() && !stats.isDirectory();
    return await joined(isStream ? process.stdin : chunksOf(file, stats.size));
  } finally {
    if (path !== '-') closeSync(file);
  }
}

function* chunksOf(file: number, size: number): Generator<Buffer> {
  for (let length = size || 1 << 16; ; length = 1 << 16) {
    const chunk = Buffer.allocUnsafe(length);
    const count = readSync(file, chunk);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

/** A pipe tells no size beforehand, so the limit is held while reading. */
async function joined(source: Iterable<Buffer> | AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of source) {
    checkFileSize((total += chunk.length));
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** Whether an input, which may be `-`, is the file at another path, by whatever links. */
export function isSameFile(input: string, other: string): boolean {
  try {
    const a = input === '-' ? fstatSync(STANDARD_INPUT, { bigint: true }) : statSync(input, { bigint: true });
    const b = statSync(other, { bigint: true });
    return a.ino > 0 && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

/**
 * Throws unless a file may be written at a path: there is nothing yet, an empty file or one of the same format. It goes
 * by the contents, for an input from a pipe has no name. Returns what is there.
 */
export function checkReplaceable(path: string, format: Format): Stats | undefined {
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old) return void accessSync(dirname(path), constants.W_OK);
  if (!old.isFile()) throw new Error('it is not a regular file');
  // Renaming would get round a file's being read-only.
  accessSync(path, constants.W_OK);
  const file = openSync(path, 'r');
  try {
    const head = Buffer.alloc(HEAD_SIZE);
    if (old.size === 0 || FORMATS[format].starts(head.subarray(0, readSync(file, head)), old.size)) return old;
  } finally {
    closeSync(file);
  }
  throw new Error(`it exists and is not ${FORMATS[format].noun}, so it is not replaced`);
}

/** Writes a file under another name and then renames it, so that a failure or Ctrl-C leaves only what was there. */
export async function writeWhole(path: string, format: Format, chunks: Iterable<Uint8Array>): Promise<void> {
  const old = checkReplaceable(path, format);
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.tscade-${randomUUID()}.tmp`);
  const cleanUp = (): void => {
    rmSync(temporary, { force: true });
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  };
  // With no listener left the signal ends the process, which is how a shell knows to end its script too.
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  try {
    const file = openSync(temporary, 'wx', old?.mode);
    try {
      if (old) copyPermissions(old, file);
      // Listeners run only between writes that are awaited.
      for (const chunk of chunks) await promisify(writeFile)(file, chunk);
      await promisify(fsync)(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, target);
  } finally {
    cleanUp();
  }
}

/** The mode given to `open` is cut by the umask. */
function copyPermissions({ uid, gid, mode }: Stats, file: number): void {
  for (const change of [
    () => fchownSync(file, -1, gid),
    () => fchownSync(file, uid, -1),
    () => fchmodSync(file, mode),
  ]) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some file systems have no owners or modes.
    }
  }
}

/** Why something failed, in a few words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
