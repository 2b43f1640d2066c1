// What the errors of a comparison are measured against.
import { analytic } from '@thermolag/analytic';
import type { Reference } from '@thermolag/benchmarks';
import type { Problem, Solution } from '@thermolag/core';
import type { SolveFlags } from './flags.js';
import type { Input } from './input.js';
import { solveWithProgress } from './progress.js';
import { formatError } from './text/numbers.js';

export interface Truth extends Reference {
  readonly kind: 'stored' | 'analytic' | 'best';
  /** A phrase that follows "measured against". */
  readonly description: string;
  /** Absent where the values are stored. */
  readonly solution?: Solution;
}

/** How much finer than the methods the analytic solution is asked to be, and the finest that is asked of it. */
const MARGIN = 1e-4;
const FINEST = 1e-10;

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** With its lists cut to the output times from index `from` up to `to`. */
export function overTimes<Values extends Pick<Reference, 'probes' | 'series'>>(
  whole: Values,
  from: number,
  to: number,
): Values {
  const cut = (lists: Reference['series']): Reference['series'] => mapValues(lists, (list) => list.slice(from, to));
  return { ...whole, probes: mapValues(whole.probes, cut), series: cut(whole.series) };
}

function truthOf(kind: Truth['kind'], solution: Solution, accuracy: number, description: string): Truth {
  const { probes, series, scales } = solution;
  return { kind, description, probes, series, scales, accuracy, solution };
}

export async function storedTruth(input: Input): Promise<Truth | undefined> {
  const benchmark = await input.benchmark();
  if (!benchmark) return undefined;
  const { name, reference } = benchmark;
  const description = `the stored reference of ${name}, accurate to ${formatError(reference.accuracy)}`;
  return { ...reference, kind: 'stored', description };
}

/** It serves if it is ten times finer than the tolerance. Where it refuses or fails, the next kind of truth is used. */
export async function analyticTruth(problem: Problem, { tolerance, budget }: SolveFlags): Promise<Truth | undefined> {
  const settings = { method: analytic, tolerance: Math.max(MARGIN * tolerance, FINEST), budget };
  const solution = await solveWithProgress(problem, settings).catch(() => undefined);
  const accuracy = solution?.errorEstimate ?? Infinity;
  if (!solution || accuracy > tolerance / 10) return undefined;
  const description = `the analytic solution at a tight tolerance, with an estimated error of ${formatError(accuracy)}`;
  return truthOf('analytic', solution, accuracy, description);
}

export function bestTruth(solutions: readonly Solution[]): Truth | undefined {
  const estimate = (solution: Solution): number => solution.errorEstimate ?? Infinity;
  const [best] = solutions.filter(({ converged }) => converged).sort((a, b) => estimate(a) - estimate(b));
  if (!best) return undefined;
  const description = `the best converged solution, by ${best.method}, with an estimated error of ${formatError(estimate(best))}`;
  return truthOf('best', best, estimate(best), description);
}
