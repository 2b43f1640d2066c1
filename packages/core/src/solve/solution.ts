import type { Point } from '../problem/geometry-types.js';
import type { FieldValues, LossHistory, ProbeValues, Resolution } from './solver.js';

/** In J/m² for a slab, J/m for a cylinder and J for a sphere, at each output time. */
export interface EnergyBalance {
  /** Since t = 0. */
  readonly stored: number[];
  /** The integral of the problem's `sources`, taken apart from any solver. */
  readonly absorbed: number[];
  /** Net heat received through the boundaries, from perfusion and from metabolism. */
  readonly exchanged: number[];
  /** The largest |stored - absorbed - exchanged|, relative to the heat in play. */
  readonly imbalance: number;
}

/** A solution as plain data, in SI: what `--json` prints and result.json holds. */
export interface SolutionData {
  readonly format: 1;
  readonly method: string;
  readonly converged: boolean;
  /** Relative to each field's scale; null where the solve ended before it could be estimated. */
  readonly errorEstimate: number | null;
  readonly times: readonly number[];
  /** With vessels: the z of the cross-sections, over which the lists then run. */
  readonly stations?: readonly number[];
  readonly probes: ProbeValues;
  readonly series: Record<string, number[]>;
  /** The scale of each field, to which the tolerance refers. */
  readonly scales: Record<string, number>;
  readonly energy?: EnergyBalance;
  /** Passing it to `solve` repeats this discretisation. With `extrapolation`, the level below is combined with it at that order. */
  readonly resolution: Resolution & { readonly extrapolation?: number };
  readonly stats: { readonly unknowns: number; readonly steps: number; readonly seconds: number };
  readonly warnings: readonly string[];
  /** Of a solver that trains. */
  readonly losses?: readonly LossHistory[];
}

export interface Solution extends SolutionData {
  /** The fields at any point and time, or with vessels at any z. The tolerance is checked at the probes and output times only. */
  at(point: Point, time?: number): FieldValues;
  /** Of a solver that trains: the text of a file, from which the solver's `restore` goes on. */
  readonly save?: () => string;
  toJSON(): SolutionData;
}
