// What the program and a worker thread share. Workers take points from one counter, so no message passes for a point.
import type { Job } from './job.js';

/** A worker's `current` when it holds no point. */
export const IDLE = -1;

export interface Shift {
  readonly job: Job;
  /** The indices of the points to solve. */
  readonly queue: Int32Array;
  /** Each holds one number in shared memory: how many points have been taken from the queue, and how many are stored. */
  readonly taken: Int32Array;
  readonly stored: Int32Array;
  /** The point that this worker is solving, which is to blame if the worker dies. */
  readonly current: Int32Array;
}

/** Why a worker could not go on, other than for a point. An InputError loses its class between threads. */
export type Complaint = { readonly fault: string; readonly remedy: string; readonly location: object } | undefined;

export function shared(values: readonly number[]): Int32Array {
  const array = new Int32Array(new SharedArrayBuffer(values.length * Int32Array.BYTES_PER_ELEMENT));
  array.set(values);
  return array;
}
