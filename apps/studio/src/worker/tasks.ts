// All that a worker can be asked to do, and the messages that carry it.
import type { Row } from '@thermolag/compare/src/comparison.js';
import { fitTrace, preview } from './fit.js';
import { frame } from './frame.js';
import { read } from './read.js';
import { solveOne, tabulate } from './solve.js';

export const TASKS = { read, solve: solveOne, tabulate, frame, preview, fit: fitTrace };

export type Task = keyof typeof TASKS;
export type InputOf<Name extends Task> = Parameters<(typeof TASKS)[Name]>[0];
export type OutputOf<Name extends Task> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Fault {
  readonly status: Row['status'];
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;
}

export type Answer<Output> =
  { readonly output: Output; readonly fault?: never } | { readonly output?: never; readonly fault: Fault };

export type Message = Answer<unknown> | { readonly progress: string };
