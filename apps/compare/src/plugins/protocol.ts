// What the program and a plugin's process say to each other.
import {
  InputError,
  SolveError,
  UnsupportedError,
  type FieldValues,
  type Point,
  type Problem,
  type ProblemData,
  type Progress,
  type SolutionData,
  type Solver,
  type SolveSettings,
} from '@thermolag/core';
import { PluginError } from '../failure.js';
import type { Unusable } from './exports.js';
import type { Remote } from './remote.js';

export interface Description extends Pick<Solver, 'id' | 'description' | 'order' | 'options'> {
  readonly schemes?: readonly Description[];
  readonly restores: boolean;
}

/** A solver of the module, or what its `restore` makes of a text. */
export interface Address {
  readonly id: string;
  readonly restored?: { readonly text: string; readonly file?: string };
}

export type Settings = Pick<SolveSettings, 'tolerance' | 'options' | 'resolution'> & { readonly budget: number };

/** A solution is known by the number that `solve` was given for it. */
export interface Operations {
  start(): void;
  /** `isRepeat`: another process has imported it, and shown what it prints then. */
  load(path: string, isRepeat: boolean): Promise<(Description | Unusable)[]>;
  /** Sets the problem of the operations that follow. */
  pose(data: ProblemData, changes: Pick<Problem, 'time' | 'output'>): void;
  describe(address: Address): Description;
  whyNot(address: Address): string | undefined;
  solve(address: Address, settings: Settings, solution: number): Promise<{ data: SolutionData; saves: boolean }>;
  /** The values at the first of the points, as many as it reads in a moment. */
  read(solution: number, points: readonly Point[], time?: number, fields?: readonly string[]): FieldValues[];
  lesion(solution: number): ReturnType<Remote['lesion']>;
  save(solution: number): string;
  forget(solution: number): void;
  /** Lets the timers that are about to fire do so. */
  settle(): Promise<void>;
}

export interface Request {
  readonly operation: keyof Operations;
  readonly parameters: readonly unknown[];
}

/** The members of core's errors, and of PluginError. */
export interface ErrorData {
  readonly name: string;
  readonly message: string;
  readonly reason?: string;
  readonly kind?: SolveError['kind'];
  readonly fault?: string;
  readonly remedy?: string;
  readonly location?: InputError['location'];
}

export type Reply =
  | { readonly type: 'value'; readonly value: unknown }
  | { readonly type: 'error'; readonly error: ErrorData }
  | { readonly type: 'progress'; readonly progress: Progress }
  /** The process is of no more use. */
  | { readonly type: 'lost'; readonly reason: string };

export function errorToData(error: unknown): ErrorData {
  const { name, message = String(error), reason, kind, fault, remedy, location } = Object(error);
  return JSON.parse(JSON.stringify({ name, message, reason, kind, fault, remedy, location }));
}

export function errorFromData(method: string, data: ErrorData): Error {
  const { name, message, reason = message, kind = 'diverged', fault = message, remedy = '', location } = data;
  if (name === 'InputError') return new InputError(fault, remedy, location);
  if (name === 'UnsupportedError') return new UnsupportedError(method, reason);
  if (name === 'SolveError') return Object.assign(new SolveError(kind, `${method}: ${message}`), { reason });
  return new PluginError(method, reason);
}
