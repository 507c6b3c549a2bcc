/** Where the command writes: `process`, or a stand-in. */
export interface Streams {
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean; readonly columns?: number };
}

/** Work that ends within so many milliseconds shows no progress, and longer work shows it so often. */
const PATIENCE = 300;
const INTERVAL = 100;

/** Text with its control characters spelt out, so that a file's name can neither break a line nor steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Results, one-line errors and a line of progress, which never run into each other. */
export class Terminal {
  private nextProgress = Date.now() + PATIENCE;
  private showsProgress = false;

  constructor(private readonly streams: Streams) {}

  /** Writes a result to standard output. */
  print(text: string): void {
    this.clear();
    this.streams.stdout.write(`${text}\n`);
  }

  /** Writes one line to standard error. */
  complain(text: string): void {
    this.clear();
    this.streams.stderr.write(`tscade: ${printable(text)}\n`);
  }

  /** Shows how far a task has come, once the work has proved long. */
  progress(task: string, fraction?: number): void {
    if (Date.now() < this.nextProgress) return;
    this.announce(fraction === undefined ? task : `${task} ${Math.floor(100 * fraction)}%`);
  }

  /** Shows at once what is going on, if standard error is a terminal. */
  announce(text: string): void {
    const { stderr } = this.streams;
    if (!stderr.isTTY) return;
    stderr.write(`\r${printable(text).slice(1 - (stderr.columns || 80))}\x1b[K`);
    this.showsProgress = true;
    this.nextProgress = Date.now() + INTERVAL;
  }

  private clear(): void {
    if (this.showsProgress) this.streams.stderr.write('\r\x1b[K');
    this.showsProgress = false;
  }
}
