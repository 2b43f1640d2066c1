// What `compare --all` measures, as plain data in SI. Every key is always there; what is lacking is null.
import type { Row } from '../comparison.js';
import type { Truth } from '../truth.js';

/** One solve of one problem by one scheme. */
export interface Run {
  readonly method: string;
  /** Whether its family picks this scheme for this problem and tolerance. */
  readonly picked: boolean;
  readonly tolerance: number;
  readonly budget: number;
  readonly status: Row['status'];
  readonly reason: string | null;
  readonly trueError: number | null;
  readonly errorEstimate: number | null;
  /** It claims the tolerance, and the reference says otherwise. */
  readonly disagrees: boolean;
  /** Of the energy, where the method keeps a balance. */
  readonly imbalance: number | null;
  readonly unknowns: number | null;
  readonly seconds: number | null;
}

export interface Order {
  readonly method: string;
  readonly declared: number | null;
  /** Null where too few levels lie above the reference's own error. */
  readonly observed: number | null;
  /** The true error of each level from 0, before extrapolation. */
  readonly errors: readonly number[];
}

export interface Published {
  readonly what: string;
  readonly paper: number;
  readonly ours: number | null;
  /** By a program that shares no code with ours. */
  readonly independent: number;
  readonly method: string | null;
  /** Whether our solve met the tolerance. */
  readonly converged: boolean;
  readonly note: string;
}

export interface Study {
  readonly name: string;
  readonly title: string;
  readonly source: string | null;
  readonly coverage: readonly { readonly method: string; readonly reason: string | null }[];
  readonly reference: Pick<Truth, 'kind' | 'description' | 'accuracy'> | null;
  /** The family that `run` takes at the survey's tolerance. */
  readonly choice: string | null;
  readonly runs: readonly Run[];
  readonly orders: readonly Order[];
  readonly published: readonly Published[];
}

export interface FitRow {
  /** A family, or `reference` for the values that come with a benchmark's trace. */
  readonly method: string;
  readonly status: Row['status'];
  readonly reason: string | null;
  readonly parameters: Readonly<Record<string, { readonly value: number; readonly standardError: number | null }>>;
  readonly solves: number | null;
  readonly seconds: number | null;
}

export interface Fits {
  readonly problem: string;
  readonly tolerance: number;
  /** As the problem's file gives them. */
  readonly units: Readonly<Record<string, string>>;
  readonly rows: readonly FitRow[];
}

export interface Survey {
  readonly format: 1;
  readonly quick: boolean;
  /** False in the files that are written while it runs. */
  readonly finished: boolean;
  readonly date: string;
  readonly seconds: number;
  readonly machine: Readonly<Record<string, string>>;
  readonly tolerance: number;
  readonly methods: readonly string[];
  readonly problems: readonly Study[];
  readonly fits: Fits | null;
}
