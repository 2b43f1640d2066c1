import { failedRow } from '@thermolag/compare/src/comparison.js';
import { InputError } from '@thermolag/core';
import type { Say } from './solve.js';
import { TASKS, type Fault, type Message, type Task } from './tasks.js';

/** Between reports of progress, in milliseconds. */
const PACE = 150;

const send = (message: Message): void => postMessage(message);

function faultOf(error: unknown): Fault {
  const { status, reason = '' } = failedRow('', error);
  return { status, message: reason, ...(error instanceof InputError && error.location) };
}

addEventListener('message', async ({ data: { task, input } }: MessageEvent<{ task: Task; input: never }>) => {
  let due = performance.now() + PACE;
  const say: Say = (progress) => {
    if (performance.now() < due) return;
    due = performance.now() + PACE;
    send({ progress });
  };
  try {
    send({ output: await TASKS[task](input, say) });
  } catch (error) {
    send({ fault: faultOf(error) });
  }
});
