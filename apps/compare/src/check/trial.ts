// Puts one scheme through the checks.
import { checkConformance, type ConformanceResult } from '@thermolag/benchmarks';
import { InputError, type Solver } from '@thermolag/core';
import { HUNG } from '../plugins/plugin-process.js';
import { isBroken } from '../plugins/remote.js';
import { ProgressLine } from '../progress.js';
import { checkReading, READING } from './reading.js';

export interface TrialFlags {
  readonly tolerance: number;
  readonly budget: number;
  readonly only?: readonly string[];
}

export interface Examination {
  readonly method: string;
  readonly status: 'passed' | 'failed' | 'unchecked';
  readonly counts: Record<ConformanceResult['status'], number>;
  readonly checks: readonly ConformanceResult[];
}

/** Each hang costs a whole budget, so the rest of the suite is given up after this many. */
const MOST_HANGS = 2;

async function runChecks(method: Solver, { tolerance, budget, only }: TrialFlags): Promise<ConformanceResult[]> {
  if (isBroken(method)) return [{ check: 'load', status: 'failed', detail: method.loadFault }];
  const line = new ProgressLine(process.stderr);
  const controller = new AbortController();
  const hangs = new Set<number>();
  try {
    const results = await checkConformance(method, {
      tolerance,
      budget,
      only: only?.filter((name) => name !== READING),
      signal: controller.signal,
      onProgress({ check, results, total }) {
        if (results.at(-1)?.detail.includes(HUNG)) hangs.add(results.length);
        if (hangs.size >= MOST_HANGS) controller.abort(`it has hung ${MOST_HANGS} times`);
        line.say(() => `${method.id}: ${check}, check ${results.length + 1} of ${total}`);
      },
    });
    if (controller.signal.aborted || only?.includes(READING) === false) return results;
    return [...results, await checkReading({ method, tolerance, budget })];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(error.message, `There is also ${READING}.`, { key: '--only' });
  } finally {
    line.clear();
  }
}

export async function examine(method: Solver, flags: TrialFlags): Promise<Examination> {
  const checks = await runChecks(method, flags);
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of checks) counts[status]++;
  const status = counts.failed ? 'failed' : counts.passed ? 'passed' : 'unchecked';
  return { method: method.id, status, counts, checks };
}
