// This file is bundled apart: piscina and the worker are found beside it.
import { join } from 'node:path';
import { Piscina } from 'piscina';

/** The script that starts this program. */
export const PROGRAM = join(__dirname, '../bin/thermolag.js');

export function createPool(threads: number): Piscina {
  return new Piscina({ filename: join(__dirname, 'sweep-worker.js'), minThreads: threads, maxThreads: threads });
}

/** How long a thread waits for the next level's frequencies before it ends and frees its memory, in milliseconds. */
const IDLE = 300;

export function createFrequencyPool(threads: number): Piscina {
  const filename = join(__dirname, 'frequency-worker.js');
  return new Piscina({ filename, minThreads: 0, maxThreads: threads, idleTimeout: IDLE });
}
