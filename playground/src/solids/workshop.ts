import { button } from '../shell/controls.js';
import { html, setAttributes } from '../shell/dom.js';
import type { Failure, Jobs, Reply } from './protocol.js';

type Input<J extends keyof Jobs> = Parameters<Jobs[J]>[0];

/** How a job ended. */
export type Outcome<T> = { readonly output: T } | Failure | 'stopped';

/** The page's end of the worker. It runs one job at a time, and shows its progress with a button to stop it. */
export class Workshop {
  private readonly task = html('span');
  private readonly bar = html('progress', { 'aria-label': 'Progress' });
  readonly panel = html(
    'div',
    { class: 'progress', hidden: true },
    this.task,
    this.bar,
    button('Stop', () => this.stop()),
  );

  private worker: Worker | undefined;
  private finish: ((outcome: Outcome<unknown>) => void) | undefined;

  /** Whether a job is under way. */
  get isBusy(): boolean {
    return this.finish !== undefined;
  }

  /** Runs a job, in place of any that is under way. The wait for its input counts as part of it. */
  run<J extends keyof Jobs>(job: J, input: Input<J> | Promise<Input<J>>): Promise<Outcome<ReturnType<Jobs[J]>>> {
    if (this.isBusy) this.stop();
    this.tell('Starting', undefined);
    this.panel.hidden = false;
    const worker = (this.worker ??= this.start());
    void Promise.resolve(input).then((input) => worker.postMessage({ job, input }));
    return new Promise((resolve) => (this.finish = resolve as (outcome: Outcome<unknown>) => void));
  }

  /** Ends the worker, and with it any job. The next job starts a new one. */
  stop(outcome: Outcome<never> = 'stopped'): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.end(outcome);
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('task' in data) this.tell(data.task, data.fraction);
      else this.end(data);
    });
    worker.addEventListener('error', ({ message }) => {
      const error = message ? `the worker failed (${message})` : "the worker's script did not load";
      if (worker === this.worker) this.stop({ error, isRefusal: false });
    });
    return worker;
  }

  private tell(task: string, fraction: number | undefined): void {
    this.task.textContent = task;
    setAttributes(this.bar, { value: fraction });
  }

  private end(outcome: Outcome<unknown>): void {
    this.panel.hidden = true;
    this.finish?.(outcome);
    this.finish = undefined;
  }
}
