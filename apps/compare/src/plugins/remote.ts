// What the rest of the program knows of a plugin that runs in another process. Every run loads this file.
import type { FieldValues, Lesion, Point, Solution, Solver } from '@thermolag/core';
import type { PluginError } from '../failure.js';

/** Of a plugin's solution: what is better done where it lives than point by point. */
export interface Remote {
  /** `onBatch` is called now and then, and may throw to stop. */
  atAll(points: readonly Point[], time?: number, fields?: readonly string[], onBatch?: () => void): FieldValues[];
  lesion(): { readonly lesion?: Lesion | null; readonly warnings: readonly string[] };
  /** What has gone wrong since the solve: in `at`, or in a timer or a promise that the plugin left behind. */
  fault(): PluginError | undefined;
}

export interface Broken extends Solver {
  readonly loadFault: string;
}

export function remoteOf(solution: Solution): Remote | undefined {
  return (solution as { remote?: Remote }).remote;
}

/** Throws if the solution is that of a plugin which has gone wrong since. */
export function assertSound(solution: Solution): void {
  const fault = remoteOf(solution)?.fault();
  if (fault) throw fault;
}

/** Whether it stands for a plugin that did not load. */
export function isBroken(solver: Solver): solver is Broken {
  return 'loadFault' in solver;
}
