// One task of a job array.
import { readFileSync } from 'node:fs';
import { InputError } from '@thermolag/core';
import type { Job } from '../job.js';
import { solveOnThreads } from '../pool.js';

/** What the tasks read. It holds the problem itself, so the user's files may change while they wait. */
export interface Submission {
  readonly format: 1;
  readonly job: Job;
  readonly pending: readonly number[];
  /** Task n solves this many of the pending points, from n × chunk on. */
  readonly chunk: number;
}

export async function runTask(file: string, task: number): Promise<void> {
  const { format, job, pending, chunk }: Submission = JSON.parse(readFileSync(file, 'utf8'));
  if (format !== 1) throw new InputError('This is not a submission of format 1.', 'Submit the sweep again.', { file });
  const cores = Number(process.env.SLURM_CPUS_PER_TASK) || 1;
  await solveOnThreads(job, pending.slice(task * chunk, (task + 1) * chunk), cores);
}
