import type { SolutionData, SolveSettings } from '@thermolag/core';

/** What a fit may adjust of one trace, which reads baseline + amplitude × (the field's change at t − timeZero). */
export type TraceAdjustment = 'amplitude' | 'baseline' | 'timeZero';

/** What one probe has read in time. */
export interface Trace {
  /** For messages. Default: the probe's. */
  readonly name?: string;
  readonly probe: string;
  /** A field of the probe, or a series such as `meltDepth`. Default: `T`. */
  readonly field?: string;
  /** In seconds, in order. Up to time zero the body is in its initial state. */
  readonly times: readonly number[];
  /** In SI, or in `unit`. */
  readonly values: readonly number[];
  /** Of a signal that only follows the field, such as `V`. Its amplitude must be free. */
  readonly unit?: string;
  readonly free?: readonly TraceAdjustment[];
  /** The reading before time zero, unless that is free. Default: the field's initial value, or 0 with a `unit`. */
  readonly baseline?: number;
  /** The trace's time at the problem's t = 0; where that is free, its first guess. Default 0. */
  readonly timeZero?: number;
  /** The standard deviation of a reading. It weighs the traces against each other, so give it for all or none. */
  readonly noise?: number;
  /** The parameters that differ in this trace's experiment: numbers in SI, or text with a unit. */
  readonly set?: Readonly<Record<string, number | string>>;
}

export interface FitProgress {
  readonly iteration: number;
  readonly solves: number;
  /** At the best values so far; null before the first solve has ended. */
  readonly residualDeviation: number | null;
}

export interface FitSettings extends Pick<SolveSettings, 'method' | 'options' | 'signal'> {
  /** The parameters to find. They start from the problem's values. */
  readonly vary: readonly string[];
  readonly traces: readonly Trace[];
  /** Bounds in SI, in place of a parameter's own `range`. */
  readonly ranges?: Readonly<Record<string, readonly [number, number]>>;
  /** Of each solve, relative to the field's scale. Default 1e-4. */
  readonly tolerance?: number;
  /** In seconds, for the whole fit; after it the best values so far are returned, unconverged. Default 20 minutes. */
  readonly budget?: number;
  /** The most steps. Default 100. */
  readonly iterations?: number;
  readonly onProgress?: (progress: FitProgress) => void;
}

/** In SI. What the data leave open altogether has no error and no interval. */
export interface FittedValue {
  readonly value: number;
  readonly standardError: number | null;
  /** Of 95 % confidence, by Student's t, cut at the bounds. */
  readonly interval: readonly [number, number] | null;
}

/** It has an entry for each adjustment that was free. */
export interface FittedTrace extends Partial<Readonly<Record<TraceAdjustment, FittedValue>>> {
  readonly name: string;
  readonly probe: string;
  readonly field: string;
  readonly unit?: string;
  readonly times: readonly number[];
  readonly measured: readonly number[];
  readonly fitted: readonly number[];
  /** The root mean square of measured − fitted. */
  readonly rms: number;
  /** For each varied parameter p, p ∂fitted/∂p at each time. Empty where the budget left no time for derivatives. */
  readonly sensitivities: Readonly<Record<string, readonly number[]>>;
}

/** The solution at the fitted values, for the first trace's experiment, and what the fit adds. Plain data, in SI. */
export interface Fit extends SolutionData {
  /** Whether a minimum was found, and the model there meets the tolerance. If not, the first warning says why. */
  readonly converged: boolean;
  readonly parameters: Readonly<Record<string, FittedValue>>;
  readonly traces: readonly FittedTrace[];
  /** Between all that was fitted. */
  readonly correlations: {
    readonly names: readonly string[];
    readonly matrix: readonly (readonly (number | null)[])[];
  };
  readonly statistics: {
    readonly readings: number;
    readonly degreesOfFreedom: number;
    /** RSS, of the residuals each divided by its trace's `noise`. */
    readonly sumOfSquares: number;
    /** √(RSS / (n − p)). */
    readonly residualDeviation: number;
    /** Akaike's criterion, n ln(RSS / n) + 2 (p + 1). */
    readonly aic: number;
    readonly iterations: number;
    readonly solves: number;
  };
}
