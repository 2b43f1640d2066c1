// One worker, which does one task at a time. A solver never yields, so to cancel is to end the worker.
import type { Answer, InputOf, Message, OutputOf, Task } from './worker/tasks.js';

interface Job {
  readonly task: Task;
  readonly input: unknown;
  readonly onProgress?: (progress: string) => void;
  readonly settle: (answer?: Answer<never>) => void;
}

/** In milliseconds. Outdated work may go on this long, since a new worker starts with cold code. */
const GRACE = 700;

let script: string;

/** Held in memory, so that the page goes on working when its server is gone. */
export async function loadWorkerScript(): Promise<void> {
  const response = await fetch('worker.js');
  if (!response.ok) throw new Error(`worker.js could not be loaded (${response.status}).`);
  script = URL.createObjectURL(new Blob([await response.text()], { type: 'text/javascript' }));
}

export class Lane {
  private worker?: Worker;
  private running?: Job;
  private waiting?: Job;
  private deadline?: ReturnType<typeof setTimeout>;

  /** Takes the place of any task that still waits. A task that is dropped or stopped gives undefined. */
  ask<Name extends Task>(
    task: Name,
    input: InputOf<Name>,
    onProgress?: Job['onProgress'],
  ): Promise<Answer<OutputOf<Name>> | undefined> {
    return new Promise((settle) => {
      this.waiting?.settle();
      this.waiting = { task, input, onProgress, settle };
      this.advance();
    });
  }

  /** Ends the running task unless it finishes soon. */
  hurry(): void {
    if (this.running) this.deadline ??= setTimeout(() => this.abandon(), GRACE);
  }

  cancel(): void {
    this.waiting?.settle();
    this.waiting = undefined;
    if (this.running) this.abandon();
  }

  close(): void {
    this.cancel();
    this.abandon();
  }

  private abandon(answer?: Answer<never>): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(answer);
  }

  private finish(answer?: Answer<never>): void {
    clearTimeout(this.deadline);
    this.running?.settle(answer);
    this.deadline = this.running = undefined;
    this.advance();
  }

  private advance(): void {
    if (this.running || !this.waiting) return;
    const { task, input } = (this.running = this.waiting);
    this.waiting = undefined;
    (this.worker ??= this.start()).postMessage({ task, input });
  }

  private start(): Worker {
    const worker = new Worker(script, { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Message>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) this.running?.onProgress?.(data.progress);
      else this.finish(data as Answer<never>);
    });
    worker.addEventListener('error', ({ message = 'The browser gave no reason.' }) => {
      if (worker === this.worker)
        this.abandon({ fault: { status: 'failed', message: `The worker ended. ${message}` } });
    });
    return worker;
  }
}
