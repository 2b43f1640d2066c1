// This file is bundled apart: the thread's script is found beside it.
import { join } from 'node:path';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';

/** The ends of one process's channel. The first number of `bell` counts the replies. */
export interface Line {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

let thread: Worker | undefined;

/** Starts a process for a plugin. It ends when it is sent `null`, or with the program. */
export function openLine(): Line {
  thread ??= new Worker(join(__dirname, 'plugin-thread.js'));
  thread.unref();
  const { port1, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  thread.postMessage({ port: port2, bell } satisfies Line, [port2]);
  return { port: port1, bell };
}
