// This file is bundled apart: piscina and the worker are found beside it.
import { join } from 'node:path';
import { Piscina } from 'piscina';

/** The script that starts this program. */
export const PROGRAM = join(__dirname, '../bin/thermolag.js');

export function createPool(threads: number): Piscina {
  return new Piscina({ filename: join(__dirname, 'sweep-worker.js'), minThreads: threads, maxThreads: threads });
}
