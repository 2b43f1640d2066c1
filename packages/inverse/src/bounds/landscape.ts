// What the search sees: many outputs over a unit cube, all of which one solve gives.

export interface Run {
  readonly point: readonly number[];
  readonly values: ArrayLike<number>;
}

export interface Landscape {
  readonly dimension: number;
  /** Every run so far. */
  readonly all: readonly Run[];
  /** Costs nothing where the point has been visited. */
  at(point: readonly number[]): Promise<Run>;
  /** Against which an output's error is measured; Infinity where it has no promise. */
  scaleOf(output: number): number;
}

/** One bound of one output, as a height to be raised. Its unit is the output's scale. */
export type Height = (run: Run) => number;

/** The first of the highest. */
export function highest(runs: readonly Run[], height: Height): Run {
  return runs.reduce((best, run) => (height(run) > height(best) ? run : best));
}
