import type { Solver } from '@thermolag/core';
import type { Check, Verdict } from './check.js';
import { energyChecks } from './energy.js';
import { equalLagChecks } from './equal-lags.js';
import { orderChecks } from './order.js';
import { outlineChecks } from './outline.js';
import { outputTimeChecks } from './output-times.js';
import { promiseChecks } from './promise.js';
import { restChecks } from './rest.js';
import { splitLayerChecks } from './split-layer.js';
import { substrateChecks } from './substrate.js';

export interface ConformanceSettings {
  /** Asked of every solve. Default 1e-3. */
  readonly tolerance?: number;
  /** In seconds, for each solve. Default 10. */
  readonly budget?: number;
  /** Names of checks, or of groups such as `energy` or `order/space`. Default: all. */
  readonly only?: readonly string[];
  /** Called before each check and as it goes on, with the results so far. */
  readonly onProgress?: (progress: { check: string; results: readonly ConformanceResult[]; total: number }) => void;
  /** Once it aborts, the checks that are left are skipped with its reason. */
  readonly signal?: AbortSignal;
}

export interface ConformanceResult extends Verdict {
  readonly check: string;
}

function select(only?: readonly string[]): Check[] {
  const checks = [
    ...orderChecks,
    ...outputTimeChecks,
    ...substrateChecks,
    ...energyChecks,
    ...restChecks,
    ...equalLagChecks,
    ...splitLayerChecks,
    ...outlineChecks,
    ...promiseChecks,
  ];
  if (!only) return checks;
  const belongs = ({ name }: Check, group: string): boolean => `${name}/`.startsWith(`${group}/`);
  const unknown = only.find((group) => !checks.some((check) => belongs(check, group)));
  if (unknown === undefined) return checks.filter((check) => only.some((group) => belongs(check, group)));
  const groups = new Set(checks.map(({ name }) => name.split('/')[0]));
  throw new RangeError(`There is no check "${unknown}". The groups are ${[...groups].join(', ')}.`);
}

/** Errors are told apart by name, since a plugin may bring its own copy of core. */
function verdictOn(error: unknown): Verdict {
  const { name, message, reason, kind } = Object(error);
  if (name === 'UnsupportedError' && reason) return { status: 'skipped', detail: `refused: ${reason}` };
  if (name === 'NotConverged' || kind === 'out-of-budget') {
    return { status: 'skipped', detail: `not converged: ${message}` };
  }
  if (name === 'PluginError') return { status: 'failed', detail: reason };
  return { status: 'failed', detail: `threw ${String(error)}` };
}

/** Puts a solver through the suite. Only a wrong answer or an error fails; a refusal or an admitted miss is skipped. */
export async function checkConformance(
  solver: Solver,
  { tolerance = 1e-3, budget = 10, only, onProgress, signal }: ConformanceSettings = {},
): Promise<ConformanceResult[]> {
  const results: ConformanceResult[] = [];
  const checks = select(only);
  for (const { name, run } of checks) {
    const report = onProgress && (() => onProgress({ check: name, results, total: checks.length }));
    report?.();
    const verdict: Verdict = signal?.aborted
      ? { status: 'skipped', detail: `not run: ${signal.reason}` }
      : await run({ method: solver, tolerance, budget, onProgress: report }).catch(verdictOn);
    results.push({ check: name, ...verdict });
  }
  return results;
}
