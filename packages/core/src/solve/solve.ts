import type { Solver } from './solver.js';

export interface Progress {
  readonly method: string;
  readonly level: number;
  /** Of this level. */
  readonly fraction: number;
  /** From the levels before. */
  readonly errorEstimate: number | null;
}

export interface SolveSettings {
  readonly method: Solver;
  /** Relative to each field's scale. Default 1e-3. */
  readonly tolerance?: number;
  /** In seconds; after it the solve returns its best, unconverged. Default 20 minutes. */
  readonly budget?: number;
  /** The scheme's own settings, as numbers in SI or as text with a unit. */
  readonly options?: Readonly<Record<string, number | string>>;
  /** A solution's `resolution`, to repeat its discretisation without refining or estimating the error. */
  readonly resolution?: import('./solution.js').SolutionData['resolution'];
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
