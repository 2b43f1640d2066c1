// The frequencies are independent. The library solves them in turn, unless a program lends it threads.
import type { RunContext } from '@thermolag/core';
import { solveFrequency } from './frequency.js';
import type { FrequencyResult, FrequencyTask } from './task.js';

/** Each thread answers a task with `solveFrequency(task)`. Tasks and results survive a structured clone. */
export interface FrequencyPool {
  readonly threads: number;
  /** Gives up the task when the signal is aborted. */
  run(task: FrequencyTask, signal: AbortSignal): Promise<FrequencyResult>;
}

/** How often the budget is checked while the threads work, in milliseconds. */
const PULSE = 200;

let lent: FrequencyPool | undefined;

/** From now on `bem/convolution` solves its frequencies in this pool; without one, in turn. The results are the same. */
export function lendThreads(pool?: FrequencyPool): void {
  lent = pool;
}

/** The results in the order of the tasks, of which at most `atOnce` are made and solved at a time. */
export async function solveAll(
  tasks: readonly (() => FrequencyTask)[],
  atOnce: number,
  run: RunContext,
): Promise<FrequencyResult[]> {
  const pool = lent;
  const threads = Math.min(pool?.threads ?? 1, atOnce, tasks.length);
  if (!pool || threads < 2) return tasks.map((task, i) => solveFrequency(task(), () => run.progress(i / tasks.length)));
  const [results, stop] = [[] as FrequencyResult[], new AbortController()];
  let [next, done] = [0, 0];
  const work = async (): Promise<void> => {
    for (; next < tasks.length && !stop.signal.aborted; done++) {
      const index = next++;
      results[index] = await pool.run(tasks[index](), stop.signal);
    }
  };
  const pulse = setInterval(() => {
    try {
      run.progress(done / tasks.length);
    } catch (error) {
      stop.abort(error);
    }
  }, PULSE);
  await Promise.all(Array.from({ length: threads }, () => work().catch((error: unknown) => stop.abort(error))));
  clearInterval(pulse);
  stop.signal.throwIfAborted();
  return results;
}
