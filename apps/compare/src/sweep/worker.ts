// Runs on a worker thread: solves and stores points until the queue is empty.
import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { InputError, problemFromData } from '@thermolag/core';
import { sweep, type SweepPoint } from '@thermolag/inverse';
import { brokeDown } from '../comparison.js';
import { withLesion } from '../lesion.js';
import { loadFamilies } from '../methods.js';
import { formatError } from '../text/numbers.js';
import { gridOf, type Values } from './design.js';
import { pickerFor, type Job } from './job.js';
import { IDLE, type Complaint, type Shift } from './shift.js';
import { failure, readPoint, storePoint, type Outcome } from './store.js';

// Standard output holds the result alone. A thread's own streams lose what is on its way when the thread ends.
for (const stream of [process.stdout, process.stderr]) {
  stream.write = (text: string | Uint8Array) => writeSync(2, Buffer.from(text)) > 0;
}
globalThis.console = new Console(process.stderr);

function outcomeOf({ tolerance }: Job, { values, problem, solution, error }: SweepPoint<Values>): Outcome {
  if (!solution) return failure(values, error);
  const data = withLesion(problem, solution).toJSON();
  if (solution.converged) return { values, status: 'converged', reason: null, solution: data };
  const reason = brokeDown(problem, solution)
    ? 'It broke down; the results before that are kept.'
    : `It did not reach the tolerance ${formatError(tolerance)}.`;
  return { values, status: 'not-converged', reason: [reason, ...solution.warnings].join(' '), solution: data };
}

/** Passes over what has been stored meanwhile: by an earlier run of a requeued task, or as a repeated row of the list. */
function* take({ job, queue, taken, stored, current }: Shift): Generator<Values> {
  const grid = gridOf(job.design);
  for (let place; (place = Atomics.add(taken, 0, 1)) < queue.length;) {
    const values = grid.at(queue[place]);
    Atomics.store(current, 0, queue[place]);
    if (!readPoint(job, values)) yield values;
    Atomics.store(current, 0, IDLE);
    Atomics.add(stored, 0, 1);
  }
}

export default async function work(shift: Shift): Promise<Complaint> {
  const { job } = shift;
  const { tolerance, budget, options } = job;
  try {
    const method = pickerFor(await loadFamilies(job.plugins, 'direct'), job);
    for await (const point of sweep(problemFromData(job.problem), take(shift), {
      method,
      tolerance,
      budget,
      options,
    })) {
      storePoint(job, outcomeOf(job, point));
      await yieldToEvents();
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: error.fault, remedy: error.remedy, location: error.location };
  }
}
