import type { SolveSettings, Solver } from '@thermolag/core';

export type Range = readonly [number, number];

/** By field, or by the name of a series: one value for each output time. */
type Lists<Value> = Record<string, Value[]>;

/** Shaped like a solution's. */
export interface Outputs<Value = number> {
  readonly probes: Record<string, Lists<Value>>;
  readonly series: Lists<Value>;
}

export interface BoundsProgress {
  readonly stage: 'corners' | 'interior' | 'samples';
  /** In all stages so far. */
  readonly solves: number;
  /** Of this stage, where its length is known. */
  readonly fraction?: number;
}

export interface BoundsSettings extends Pick<SolveSettings, 'tolerance' | 'budget' | 'options' | 'signal'> {
  /** Of a list, the first that covers the problem at each point of the ranges. */
  readonly method: Solver | readonly Solver[];
  /** In place of the problem's: two ends, as numbers in SI or text with a unit, or a spread such as 0.05. */
  readonly ranges?: Readonly<Record<string, readonly [number | string, number | string] | number>>;
  /** The parameters that vary. By default, all that have a range. */
  readonly vary?: readonly string[];
  /** Probabilities, between 0 and 1. */
  readonly quantiles?: readonly number[];
  readonly sobol?: boolean;
  /** For quantiles and Sobol indices; rounded up to a power of two. Default 256. */
  readonly samples?: number;
  /** Of the samples' scrambling. Default 0. */
  readonly seed?: number;
  readonly onProgress?: (progress: BoundsProgress) => void;
}

/** With the parameters independent, and each uniform over its range. */
export interface Quantile extends Outputs {
  readonly probability: number;
  readonly standardError: Outputs;
}

/** Null where the output varies by less than the error of the solves. */
interface Shares extends Outputs<number | null> {
  readonly standardError: Outputs<number | null>;
}

/** The shares of each output's variance that one parameter causes. */
export interface SobolIndices {
  /** By itself. */
  readonly first: Shares;
  /** With all its interactions. */
  readonly total: Shares;
}

/** Plain data, in SI. `probes` and `series` are those at the problem's own values. */
export interface Bounds extends Outputs {
  readonly format: 1;
  readonly method: string;
  readonly converged: boolean;
  /** Of `lower` and `upper`, relative to `scales`: that of the solves, and what the search may have left. */
  readonly errorEstimate: number | null;
  readonly times: readonly number[];
  readonly stations?: readonly number[];
  /** Those that vary. */
  readonly parameters: Record<string, { readonly value: number; readonly range: Range }>;
  readonly lower: Outputs['probes'];
  readonly upper: Outputs['probes'];
  readonly lowerSeries: Outputs['series'];
  readonly upperSeries: Outputs['series'];
  /** The parameters that give each bound: `lower` and `upper` hold indices into `points`. */
  readonly extremes: { readonly points: Record<string, number>[]; readonly lower: Outputs; readonly upper: Outputs };
  /** Each field's largest over the ranges. */
  readonly scales: Record<string, number>;
  readonly quantiles?: readonly Quantile[];
  readonly sobol?: Record<string, SobolIndices>;
  readonly stats: { readonly solves: number; readonly samples: number; readonly seconds: number };
  readonly warnings: readonly string[];
}

/** What interval arithmetic gives, and how that stands to the envelope. */
export interface Intervals {
  readonly method: string;
  readonly converged: boolean;
  readonly errorEstimate: number | null;
  /** The smaller and the larger end, whichever way an interval is directed. */
  readonly lower: Outputs['probes'];
  readonly upper: Outputs['probes'];
  /** Whether all hold the envelope, to within the errors of both. Null where an error is too large to tell. */
  readonly encloses: boolean | null;
  /** How many intervals there are, how many run from high to low, and how many miss a part of the envelope. */
  readonly counts: { readonly all: number; readonly reversed: number; readonly missing: number };
  /** The widest miss for its field's scale, in the field's unit. `index` is that of the output time. */
  readonly worst?: { readonly probe: string; readonly field: string; readonly index: number; readonly by: number };
  readonly warnings: readonly string[];
}
